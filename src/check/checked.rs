//! The result of a check.

use super::interface::SourceInterface;
use super::report::Gap;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use std::fmt;
use std::sync::Arc;

/// What checking a module found.
pub struct Checked {
    pub(super) diagnostics: Vec<Diagnostic>,
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only projects import modules"))]
    pub(super) interface: Arc<SourceInterface>,
    pub(super) types: Vec<TopLevel>,
    /// What its `not-checked` note is about, with the most telling first.
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the command sums them up"))]
    pub(crate) gaps: Vec<Gap>,
    pub(super) clues: Vec<(Span, super::report::Clue)>,
    /// Sorted by place.
    #[cfg_attr(not(feature = "lsp"), allow(dead_code, reason = "only an editor asks about names"))]
    pub(super) names: Vec<NameInfo>,
}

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

/// One occurrence of a name.
#[cfg_attr(not(feature = "lsp"), allow(dead_code, reason = "only an editor asks about names"))]
pub(crate) struct NameInfo {
    pub(crate) span: Span,
    pub(crate) name: String,
    pub(crate) ty: Option<String>,
    pub(crate) definition: Option<Definition>,
}

#[cfg_attr(not(feature = "lsp"), allow(dead_code, reason = "only an editor asks about names"))]
pub(crate) struct Definition {
    /// `None` for the module that was checked.
    pub(crate) module: Option<Arc<str>>,
    pub(crate) span: Span,
}

impl Checked {
    pub(super) fn new(interface: SourceInterface, types: Vec<TopLevel>, names: Vec<NameInfo>) -> Checked {
        Checked {
            diagnostics: Vec::new(),
            interface: Arc::new(interface),
            types,
            names,
            gaps: Vec::new(),
            clues: Vec::new(),
        }
    }

    /// The result for a module of which nothing is known.
    pub(super) fn unknown(name: &str) -> Checked {
        Checked::new(SourceInterface::unreadable(name), Vec::new(), Vec::new())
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

    #[cfg(feature = "cli")]
    pub(crate) fn interface(&self) -> &Arc<SourceInterface> {
        &self.interface
    }

    /// The name that covers a byte offset.
    #[cfg(feature = "lsp")]
    pub(crate) fn name_at(&self, offset: u32) -> Option<&NameInfo> {
        let after = self.names.partition_point(|name| name.span.start <= offset);
        self.names[..after].last().filter(|name| offset < name.span.end)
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
