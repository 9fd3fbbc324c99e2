//! The result of parsing.

use super::ast::{Comment, Module};
use super::options::Settings;
use super::text::TextRecord;
use crate::diagnostic::{Diagnostic, Errors};
use std::fmt;

/// A tree, and all that was found wrong on the way to it.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub(crate) module: Module,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// How many errors are left out of them.
    pub(crate) omitted: usize,
    /// Faults of syntax that GHC's parser lets through, and so only the full check reports.
    pub(crate) late: Errors,
    /// Whether the text was not parsed at all, so that the tree is empty.
    pub(crate) refused: bool,
    pub(crate) settings: Settings,
    pub(crate) work: Work,
    pub(super) record: TextRecord,
}

/// What a parse cost, counted in tokens read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Work {
    pub(crate) reading: usize,
    /// The search for the causes of its errors.
    pub(crate) recovery: usize,
}

impl Parsed {
    /// The tree. It holds every declaration that is sound.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The errors, warnings and notes, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The comments, and the pragmas that are not part of the grammar, in source order.
    pub fn comments(&self) -> &[Comment] {
        &self.module.comments
    }

    /// The tree, if the whole text was parsed without an error.
    ///
    /// ```
    /// let module = offside::parse_program("main = print 1").into_result()?;
    /// assert_eq!(module.declarations().len(), 1);
    /// assert!(offside::parse_program("main = print (1").into_result().is_err());
    /// # Ok::<(), offside::ParseError>(())
    /// ```
    pub fn into_result(self) -> Result<Module, ParseError> {
        if self.refused || self.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(ParseError {
                diagnostics: self.diagnostics,
            });
        }
        Ok(self.module)
    }

    /// The faults of syntax that GHC finds only after parsing, if there are any.
    pub(crate) fn into_late_error(self) -> Option<ParseError> {
        let diagnostics = self.late.kept;
        (diagnostics.iter().any(Diagnostic::is_error)).then_some(ParseError { diagnostics })
    }
}

/// Why a text gave no sound tree.
#[derive(Clone, Debug)]
pub struct ParseError {
    diagnostics: Vec<Diagnostic>,
}

impl ParseError {
    /// The errors, with any warnings and notes, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for ParseError {}
