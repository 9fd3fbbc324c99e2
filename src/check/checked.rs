//! The result of a check.

use super::occurrences::Details;
use super::report::Gap;
use crate::diagnostic::Diagnostic;
use crate::interface::SourceInterface;
use crate::source::Span;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// What checking a module found.
pub struct Checked {
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) interface: Arc<SourceInterface>,
    pub(super) types: Vec<TopLevel>,
    /// What its `not-checked` note is about, with the most telling first.
    pub(crate) gaps: Vec<Gap>,
    pub(super) clues: Vec<(Span, super::report::Clue)>,
    pub(crate) details: Details,
    /// How many constraints it neither solved nor gave an error for.
    pub(super) let_pass: usize,
}

// A trait object in the interface hides these. All that changes behind it is caches, which a panic leaves empty.
impl UnwindSafe for Checked {}
impl RefUnwindSafe for Checked {}

/// A top-level binding and its type. It is displayed as a signature.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TopLevel {
    /// The name, in parentheses if it is an operator.
    pub name: String,
    /// The type as GHCi would show it, with `_` for a part that is not known.
    pub ty: String,
    /// Where the name is defined.
    pub span: Span,
}

impl Checked {
    pub(super) fn new(interface: SourceInterface, types: Vec<TopLevel>) -> Checked {
        Checked {
            diagnostics: Vec::new(),
            interface: Arc::new(interface),
            types,
            details: Details::default(),
            let_pass: 0,
            gaps: Vec::new(),
            clues: Vec::new(),
        }
    }

    /// The result for a module of which nothing is known.
    pub(super) fn unknown(name: &str) -> Checked {
        Checked::new(SourceInterface::unreadable(name), Vec::new())
    }

    /// The errors, warnings and notes, in source order.
    ///
    /// A note with the code `not-checked` says what was left out, if anything was.
    ///
    /// ```
    /// let checked = offside::check_program("import Data.Aeson\nname = encode \"x\"\n");
    /// assert_eq!(checked.diagnostics()[0].message, "not checked in full: `Data.Aeson` cannot be read");
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The top-level bindings, in source order.
    pub fn types(&self) -> &[TopLevel] {
        &self.types
    }

    #[cfg(feature = "project")]
    pub(crate) fn interface(&self) -> &Arc<SourceInterface> {
        &self.interface
    }
}

impl fmt::Debug for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checked")
            .field("diagnostics", &self.diagnostics)
            .field("types", &self.types)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for TopLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} :: {}", self.name, self.ty)
    }
}
