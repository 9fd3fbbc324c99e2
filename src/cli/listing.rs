//! The text of listings: tokens, types, and the tree of a small language.

use crate::diagnostic::render::{escape, json};
use crate::mini::{Node, Syntax, Token};
use crate::pipeline::TopLevel;
use crate::source::{LineIndex, Span};
use crate::syntax::print::start_line;

pub(super) fn lexemes(source: &str, lexemes: &[crate::syntax::Token]) -> String {
    let lines = LineIndex::new(source);
    let class = |lexeme: &crate::syntax::Token| {
        if lexeme.inserted {
            "layout"
        } else {
            lexeme.class
        }
    };
    lexemes
        .iter()
        .map(|lexeme| token_line(&lines, lexeme.span, class(lexeme), &lexeme.text))
        .collect()
}

pub(super) fn tokens(source: &str, tokens: &[Token]) -> String {
    let lines = LineIndex::new(source);
    tokens
        .iter()
        .map(|token| {
            token_line(
                &lines,
                token.span,
                &token.class,
                &source[token.span.range()],
            )
        })
        .collect()
}

fn token_line(lines: &LineIndex<'_>, span: Span, class: &str, text: &str) -> String {
    let at = lines.position(span.start);
    format!(
        "{:<7} {class:<12} {}\n",
        format!("{}:{}", at.line, at.column),
        escape::line(text)
    )
}

pub(super) fn types(names: &[TopLevel]) -> String {
    names
        .iter()
        .map(|name| escape::lines(&format!("{} :: {}\n", name.name, name.ty)))
        .collect()
}

pub(super) fn outline(syntax: &Syntax) -> String {
    let mut out = String::new();
    for node in syntax.nodes() {
        if node.depth > 0 {
            start_line(&mut out, node.depth);
        }
        out += node.kind;
        out.extend(node.text.iter().flat_map(|text| [" ", text]));
    }
    out + "\n"
}

/// Written directly, since a `serde_json::Value` as deep as the tree could not be dropped.
pub(super) fn json(source: &str, syntax: &Syntax) -> String {
    let (lines, nodes, mut out) = (LineIndex::new(source), syntax.nodes(), String::new());
    for (
        index,
        Node {
            kind,
            text,
            span,
            depth,
        },
    ) in nodes.iter().enumerate()
    {
        let (text, span) = (
            serde_json::Value::from(text.as_deref()),
            json::span(&lines, *span),
        );
        out += &format!(r#"{{"kind":"{kind}","text":{text},"span":{span},"children":["#);
        let next = nodes.get(index + 1).map(|next| next.depth);
        let ended = depth + 1 - next.unwrap_or(0);
        out += &"]}".repeat(ended);
        out.extend((ended > 0 && next.is_some()).then_some(','));
    }
    out + "\n"
}
