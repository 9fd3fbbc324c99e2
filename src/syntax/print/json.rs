//! The tree as JSON. It is written directly, since a `serde_json::Value` as deep as the tree could not be dropped.

use crate::diagnostic::render::escape;
use crate::source::{LineIndex, Span, deep};
use crate::syntax::ast::Module;
use crate::syntax::ast::reflect::{Part, Value};
use crate::syntax::fixity::Associativity;
use std::fmt::Write;

/// The tree as one line of JSON. `source` must be the text that was parsed.
///
/// The object has `language` (the words of the `LANGUAGE` pragmas), `header`, `imports`, `declarations` and
/// `comments`. Each node has the name of its [`ast`](crate::ast) type as `node`, the name of its variant as `tag`, and
/// the fields of both. A name is its `text` and its `span`. Lines and columns start at 1.
///
/// ```
/// let source = "x = 1";
/// let json = offside::print::json(offside::parse_program(source).module(), source);
/// assert!(json.contains(r#""tag":"Function","name":{"text":"x","span":{"start":{"line":1,"column":1}"#));
/// ```
pub fn json(module: &Module, source: &str) -> String {
    let mut writer = Writer {
        module,
        lines: LineIndex::new(source),
        out: String::new(),
    };
    _ = write!(
        writer.out,
        "{{\"language\":{}",
        serde_json::Value::from(module.pragmas.as_slice())
    );
    writer.field("header", module.header.value(module));
    writer.field("imports", module.imports.value(module));
    writer.field("declarations", module.declarations.value(module));
    writer.field(
        "comments",
        Value::List(
            module
                .comments
                .iter()
                .map(|comment| comment.value(module))
                .collect(),
        ),
    );
    writer.out.push_str("}\n");
    escape::json(&writer.out)
}

struct Writer<'a> {
    module: &'a Module,
    lines: LineIndex<'a>,
    out: String,
}

impl Writer<'_> {
    fn value(&mut self, value: Value) {
        match value {
            Value::Absent => self.out.push_str("null"),
            Value::Flag(flag) => _ = write!(self.out, "{flag}"),
            Value::Number(number) => _ = write!(self.out, "{number}"),
            Value::Span(span) => self.span(span),
            Value::Text(text) => self.string(self.module.text(text)),
            Value::Name(name) => {
                self.out.push_str("{\"text\":");
                self.string(self.module.name(name));
                self.field("span", Value::Span(name.span));
                self.out.push('}');
            }
            Value::Fixity(fixity) => {
                let side = match fixity.associativity {
                    Associativity::Left => "Left",
                    Associativity::Right => "Right",
                    Associativity::None => "None",
                };
                _ = write!(
                    self.out,
                    "{{\"associativity\":\"{side}\",\"precedence\":{}}}",
                    fixity.precedence
                );
            }
            Value::Node(node) => deep(|| self.node(self.module.describe(node))),
            Value::List(items) => {
                self.out.push('[');
                for (position, item) in items.into_iter().enumerate() {
                    if position > 0 {
                        self.out.push(',');
                    }
                    self.value(item);
                }
                self.out.push(']');
            }
            Value::Record(tag, fields) if fields.is_empty() => self.string(tag),
            Value::Record(tag, fields) => {
                _ = write!(self.out, "{{\"tag\":\"{tag}\"");
                self.fields(fields);
                self.out.push('}');
            }
        }
    }

    /// The variant in a node's `kind` is merged into the node, which halves the nesting.
    fn node(&mut self, description: Value) {
        let Value::Record(node, fields) = description else {
            return self.value(description);
        };
        _ = write!(self.out, "{{\"node\":\"{node}\"");
        for (key, value) in fields {
            match value {
                Value::Record(tag, fields) if key == "kind" => {
                    _ = write!(self.out, ",\"tag\":\"{tag}\"");
                    self.fields(fields);
                }
                value => self.field(key, value),
            }
        }
        self.out.push('}');
    }

    fn fields(&mut self, fields: Vec<(&'static str, Value)>) {
        fields
            .into_iter()
            .for_each(|(key, value)| self.field(key, value));
    }

    fn field(&mut self, key: &str, value: Value) {
        self.out.extend([",\"", key, "\":"]);
        self.value(value);
    }

    fn span(&mut self, span: Span) {
        for (opening, offset) in [("{\"start\"", span.start), (",\"end\"", span.end)] {
            let position = self.lines.position(offset);
            _ = write!(
                self.out,
                "{opening}:{{\"line\":{},\"column\":{}}}",
                position.line, position.column
            );
        }
        self.out.push('}');
    }

    fn string(&mut self, text: &str) {
        _ = write!(self.out, "{}", serde_json::Value::from(text));
    }
}
