//! The tree as an indented outline.

use super::start_line;
use crate::diagnostic::render::escape;
use crate::source::deep;
use crate::syntax::ast::reflect::Value;
use crate::syntax::ast::{Module, Node};

/// A node whose text is no longer than this stays on one line.
const WIDTH: usize = 90;

/// The tree as an outline for a person to read, without spans or comments. Its layout may change between versions.
///
/// ```
/// let parsed = offside::parse_program("double x = 2 * x");
/// assert_eq!(
///     offside::print::tree(parsed.module()),
///     "Function double([Clause double([Var x], Rhs(Infix(Literal 2, Var *, Var x)))])\n"
/// );
/// ```
pub fn tree(module: &Module) -> String {
    module
        .roots()
        .into_iter()
        .map(|root| outline(module, root))
        .collect()
}

/// One node and all inside it, as [`tree`] shows them.
pub(crate) fn outline(module: &Module, node: Node) -> String {
    let mut out = String::new();
    write_node(&mut out, module, node, 0);
    out + "\n"
}

/// One node: its form with the names and flags that it holds, and its children.
#[derive(Default)]
struct Outline {
    form: &'static str,
    details: String,
    fields: Vec<Field>,
    /// Whether a field has been left out so far.
    gap: bool,
}

struct Field {
    role: &'static str,
    /// Whether its position alone would not tell its role.
    needs_role: bool,
    children: Children,
}

enum Children {
    One(Node),
    Many(Vec<Node>),
}

impl Outline {
    fn of(module: &Module, node: Node) -> Outline {
        let mut outline = Outline::default();
        outline.add(module, "kind", module.describe(node));
        outline
    }

    fn add(&mut self, module: &Module, role: &'static str, value: Value) {
        match value {
            // These two flags are optional, so `false` says something.
            Value::Flag(false) if matches!(role, "strict" | "unpack") => self.detail(role, "false"),
            Value::Span(_) | Value::Flag(false) => {}
            Value::Absent => self.gap = true,
            Value::Flag(true) => self.detail("name", role),
            Value::Number(number) => self.detail(role, &number.to_string()),
            Value::Text(text) => self.detail(role, module.text(text)),
            Value::Name(name) => self.detail(role, module.name(name)),
            Value::Fixity(fixity) => self.detail("name", &fixity.to_string()),
            Value::Node(node) => self.field(role, Children::One(node)),
            Value::List(items) => self.list(module, role, &items),
            Value::Record("Literal", fields) if role != "kind" => {
                let text = fields.into_iter().filter(|(field, _)| *field == "text");
                text.for_each(|(_, text)| self.add(module, role, text));
            }
            Value::Record(form, fields) => {
                match role {
                    "kind" | "pragma" => self.form = form,
                    _ if fields.is_empty() => self.detail(role, form),
                    _ => {}
                }
                fields
                    .into_iter()
                    .for_each(|(role, value)| self.add(module, role, value));
            }
        }
    }

    fn list(&mut self, module: &Module, role: &'static str, items: &[Value]) {
        let (mut names, mut nodes) = (Vec::new(), Vec::new());
        for item in items {
            match *item {
                Value::Name(name) => names.push(module.name(name)),
                Value::Node(node) => nodes.push(node),
                _ => {}
            }
        }
        if names.is_empty() {
            self.field(role, Children::Many(nodes));
        } else {
            self.detail(role, &names.join(","));
        }
    }

    fn detail(&mut self, role: &str, text: &str) {
        self.details.push(' ');
        if !matches!(role, "name" | "names" | "literal") {
            self.details.extend([role, "="]);
        }
        self.details.push_str(&escape::line(text));
    }

    fn field(&mut self, role: &'static str, children: Children) {
        self.fields.push(Field {
            role,
            needs_role: self.gap,
            children,
        });
    }
}

fn write_node(out: &mut String, module: &Module, node: Node, depth: usize) {
    if fits(out, |out, limit| write_flat(out, module, node, limit)) {
        return;
    }
    let outline = Outline::of(module, node);
    out.extend([outline.form, &outline.details]);
    for field in &outline.fields {
        start_line(out, depth + 1);
        out.extend([field.role, ":"]);
        match &field.children {
            Children::One(child) => {
                out.push(' ');
                deep(|| write_node(out, module, *child, depth + 1));
            }
            Children::Many(children) => {
                let on_one_line = |out: &mut String, limit| {
                    out.push(' ');
                    write_flat_list(out, module, children, limit)
                };
                if !fits(out, on_one_line) {
                    for &child in children {
                        start_line(out, depth + 2);
                        deep(|| write_node(out, module, child, depth + 2));
                    }
                }
            }
        }
    }
}

/// Keeps what `write` adds only if it stays within the width.
fn fits(out: &mut String, write: impl FnOnce(&mut String, usize) -> Option<()>) -> bool {
    let start = out.len();
    let fitted = write(out, start + WIDTH).is_some() && out.len() <= start + WIDTH;
    if !fitted {
        out.truncate(start);
    }
    fitted
}

/// Gives up once `out` is longer than `limit`, which also bounds the recursion.
fn write_flat(out: &mut String, module: &Module, node: Node, limit: usize) -> Option<()> {
    let outline = Outline::of(module, node);
    out.extend([outline.form, &outline.details]);
    (out.len() <= limit).then_some(())?;
    for (position, field) in outline.fields.iter().enumerate() {
        out.push_str(if position == 0 { "(" } else { ", " });
        if field.needs_role {
            out.extend([field.role, ": "]);
        }
        match &field.children {
            Children::One(child) => write_flat(out, module, *child, limit)?,
            Children::Many(children) => write_flat_list(out, module, children, limit)?,
        }
    }
    if !outline.fields.is_empty() {
        out.push(')');
    }
    Some(())
}

fn write_flat_list(out: &mut String, module: &Module, nodes: &[Node], limit: usize) -> Option<()> {
    out.push('[');
    for (position, &node) in nodes.iter().enumerate() {
        if position > 0 {
            out.push_str(", ");
        }
        write_flat(out, module, node, limit)?;
    }
    out.push(']');
    Some(())
}
