//! A workflow command that GitHub Actions shows as an annotation.

use super::{File, escape};
use crate::diagnostic::{Diagnostic, Severity};

pub(crate) fn render(file: &File<'_>, diagnostic: &Diagnostic) -> String {
    let command = match diagnostic.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "notice",
    };
    let (start, end) = (
        file.lines.position(diagnostic.span.start),
        file.lines.position(diagnostic.span.end),
    );
    let mut place = format!(
        "file={},line={},endLine={}",
        property(file.name),
        start.line,
        end.line
    );
    // GitHub takes columns only for an annotation on one line.
    if start.line == end.line {
        place += &format!(",col={},endColumn={}", start.column, end.column);
    }
    let mut message = diagnostic.message.clone();
    for label in &diagnostic.labels {
        let at = file.lines.position(label.span.start);
        message += &format!("\n{}:{}: {}", at.line, at.column, label.message);
    }
    for hint in &diagnostic.hints {
        message += &format!("\nhint: {hint}");
    }
    format!(
        "::{command} {place},title={}::{}\n",
        diagnostic.code,
        data(&message)
    )
}

/// An annotation of the whole run, for an input that could not be checked.
pub(crate) fn failure(message: &str) -> String {
    format!("::error::{}\n", data(message))
}

/// A raw line feed would let the rest of the text start a command of its own.
fn data(text: &str) -> String {
    escape::lines(text).replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
