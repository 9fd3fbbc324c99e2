//! Turns a diagnostic into text, for a person or for another program.

pub(crate) mod escape;
mod excerpt;
#[cfg(feature = "project")]
pub(crate) mod github;
pub(crate) mod human;
#[cfg(feature = "project")]
pub(crate) mod json;
#[cfg(feature = "project")]
pub(crate) mod sarif;
#[cfg(feature = "project")]
pub(crate) mod short;

use super::Diagnostic;
use crate::source::LineIndex;

/// The file that diagnostics are about. Make it once for all of them, since it indexes the text.
pub(crate) struct File<'a> {
    name: &'a str,
    text: &'a str,
    lines: LineIndex<'a>,
}

impl<'a> File<'a> {
    pub(crate) fn new(name: &'a str, text: &'a str) -> File<'a> {
        File {
            name,
            text,
            lines: LineIndex::new(text),
        }
    }
}

impl Diagnostic {
    /// The message as `offside check` shows it, with the source lines and carets, and without colour.
    ///
    /// `source` must be the text that the diagnostic is about. Control characters in it are shown escaped, so the
    /// result is safe to print to a terminal.
    pub fn render(&self, file_name: &str, source: &str) -> String {
        human::render(&File::new(file_name, source), self, false)
    }
}

#[cfg(test)]
mod tests;
