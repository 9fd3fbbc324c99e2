//! One JSON object on one line. Fields may be added, never removed.

use super::{File, escape};
use crate::diagnostic::{Diagnostic, Edit, Fix, Label};
use crate::source::Span;
use serde_json::{Value, json};

pub(crate) fn render(file: &File<'_>, diagnostic: &Diagnostic) -> String {
    let position = |offset: u32| {
        let position = file.lines.position(offset);
        json!({"line": position.line, "column": position.column})
    };
    let span = |span: Span| json!({"start": position(span.start), "end": position(span.end)});
    let label = |label: &Label| json!({"span": span(label.span), "message": label.message});
    let edit = |edit: &Edit| json!({"span": span(edit.span), "text": edit.text});
    let fix = |fix: &Fix| json!({"message": fix.message, "edits": fix.edits.iter().map(edit).collect::<Value>()});
    let object = json!({
        "file": file.name,
        "severity": diagnostic.severity.to_string(),
        "code": diagnostic.code,
        "message": diagnostic.message,
        "span": span(diagnostic.span),
        "caption": diagnostic.caption,
        "labels": diagnostic.labels.iter().map(label).collect::<Value>(),
        "hints": diagnostic.hints,
        "fixes": diagnostic.fixes.iter().map(fix).collect::<Value>(),
    });
    escape::json(&format!("{object}\n"))
}
