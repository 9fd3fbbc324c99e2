//! A SARIF 2.1.0 log: one document for a whole run.

use super::{File, escape};
use crate::diagnostic::{Diagnostic, Edit, Fix, explain};
use crate::source::Span;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::path::{MAIN_SEPARATOR, Path};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

#[derive(Default)]
pub(crate) struct Log {
    results: Vec<Value>,
    codes: BTreeSet<&'static str>,
    failures: Vec<Value>,
}

impl Log {
    pub(crate) fn add(&mut self, file: &File<'_>, diagnostic: &Diagnostic) {
        let artifact = json!({"uri": uri(file.name)});
        let place =
            |span: Span| json!({"artifactLocation": artifact, "region": region(file, span)});
        let related = diagnostic.labels.iter().enumerate().map(
            |(id, label)| json!({"id": id, "physicalLocation": place(label.span), "message": message(&label.message)}),
        );
        let replacement = |edit: &Edit| json!({"deletedRegion": region(file, edit.span), "insertedContent": {"text": edit.text}});
        let fix = |fix: &Fix| {
            let replacements: Value = fix.edits.iter().map(replacement).collect();
            let change = json!({"artifactLocation": artifact, "replacements": replacements});
            json!({"description": message(&fix.message), "artifactChanges": [change]})
        };
        let hints: String = diagnostic
            .hints
            .iter()
            .map(|hint| format!("\nhint: {hint}"))
            .collect();
        self.codes.insert(diagnostic.code);
        self.results.push(json!({
            "ruleId": diagnostic.code,
            "level": diagnostic.severity.to_string(),
            "message": message(&format!("{}{hints}", diagnostic.message)),
            "locations": [{"physicalLocation": place(diagnostic.span)}],
            "relatedLocations": related.collect::<Value>(),
            "fixes": diagnostic.fixes.iter().map(fix).collect::<Value>(),
        }));
    }

    pub(crate) fn append(&mut self, other: Log) {
        self.results.extend(other.results);
        self.codes.extend(other.codes);
        self.failures.extend(other.failures);
    }

    /// Records that some input could not be checked, so that the log does not pass for a clean run.
    pub(crate) fn add_failure(&mut self, text: &str) {
        self.failures
            .push(json!({"level": "error", "message": message(text)}));
    }

    pub(crate) fn finish(self) -> String {
        let rules: Value = self.codes.into_iter().map(rule).collect();
        let run = json!({
            "tool": {"driver": {"name": "offside", "version": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "invocations": [{"executionSuccessful": self.failures.is_empty(), "toolExecutionNotifications": self.failures}],
            "columnKind": "unicodeCodePoints",
            "results": self.results,
        });
        escape::json(&format!(
            "{:#}\n",
            json!({"$schema": SCHEMA, "version": "2.1.0", "runs": [run]})
        ))
    }
}

fn rule(code: &str) -> Value {
    let Some(help) = explain(code).map(double_braces) else {
        return json!({"id": code});
    };
    let summary = help
        .split("\n\n")
        .next()
        .unwrap_or(&help)
        .replace('\n', " ");
    let first = summary
        .split_inclusive(". ")
        .next()
        .unwrap_or_default()
        .trim_end();
    json!({ "id": code, "shortDescription": { "text": first }, "fullDescription": {"text": summary}, "help": {"text": help, "markdown": help}})
}

/// In a SARIF message `{0}` is a placeholder and `[text](target)` a link. The user's text must make neither.
fn message(text: &str) -> Value {
    let text = double_braces(&escape::lines(text));
    let is_link = text.contains("](");
    json!({"text": if is_link { text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]") } else { text }})
}

fn double_braces(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

fn region(file: &File<'_>, span: Span) -> Value {
    let (start, end) = (
        file.lines.position(span.start),
        file.lines.position(span.end),
    );
    json!({"startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column})
}

/// A relative reference for a relative path, so that a viewer finds the file in its own checkout.
fn uri(name: &str) -> String {
    let path = name.replace(MAIN_SEPARATOR, "/");
    let encode = |byte: u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    let encoded: String = path.bytes().map(encode).collect();
    if Path::new(name).is_absolute() {
        format!("file:///{}", encoded.trim_start_matches('/'))
    } else {
        encoded
    }
}
