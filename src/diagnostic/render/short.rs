//! One line in GHC's form, which editors already understand.

use super::{File, escape};
use crate::diagnostic::Diagnostic;
use crate::source::Position;

pub(crate) fn render(file: &File<'_>, diagnostic: &Diagnostic) -> String {
    let Position { line, column } = file.lines.position(diagnostic.span.start);
    let (name, message) = (escape::line(file.name), escape::line(&diagnostic.message));
    format!(
        "{name}:{line}:{column}: {}: {message}\n",
        diagnostic.severity
    )
}
