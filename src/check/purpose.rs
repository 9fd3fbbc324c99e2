//! What a check is for, which decides how much of the work is done.

use crate::source::Span;

/// Why a module is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// To import it. Code that cannot affect its interface is passed over.
    Import,
    /// For its errors and warnings.
    Diagnose,
    /// As `Diagnose`, but with no search for fixes, so that an editor can show the errors at once.
    Preview,
    /// As `Diagnose`, and for the types of its top-level bindings.
    ListTypes,
    /// As `ListTypes`, by GHCi's rules: no monomorphism restriction, more defaulting, no `main`.
    Interact,
    /// As `ListTypes`, and for a model of what each name means and what type each part has.
    Analyse,
    /// For that model alone, as a hover needs it.
    Navigate,
    /// For the types around a word that is being typed. Another definition is only looked into if
    /// others depend on it for its type.
    Complete { focus: Span },
    /// The text is a guess, such as a candidate for a fix, so only its errors matter.
    Trial {
        /// Whether it follows GHCi's rules.
        is_interactive: bool,
    },
}

impl Purpose {
    /// The purpose for trying another text in the place of one that was checked for this.
    pub(crate) fn trial(self) -> Purpose {
        Purpose::Trial {
            is_interactive: self.is_interactive(),
        }
    }

    /// Whether code is checked for its errors, and not only for the types that it exports.
    pub(crate) fn finds_errors(self) -> bool {
        self != Purpose::Import
    }

    /// Whether failures are put into words.
    pub(crate) fn words_errors(self) -> bool {
        !matches!(self, Purpose::Import | Purpose::Complete { .. })
    }

    /// Whether a person will read the errors, so that it is worth a search to make them better.
    pub(crate) fn shows_errors(self) -> bool {
        !matches!(
            self,
            Purpose::Import | Purpose::Navigate | Purpose::Complete { .. } | Purpose::Trial { .. }
        )
    }

    pub(crate) fn seeks_fixes(self) -> bool {
        self.shows_errors() && self != Purpose::Preview
    }

    pub(crate) fn shows_warnings(self) -> bool {
        self.shows_errors() && !self.is_interactive()
    }

    pub(crate) fn lists_types(self) -> bool {
        matches!(self, Purpose::ListTypes | Purpose::Interact) || self.keeps_model()
    }

    /// Whether the type of every name, expression and pattern is recorded.
    pub(crate) fn records_types(self) -> bool {
        self.keeps_model() || matches!(self, Purpose::Complete { .. })
    }

    /// Whether those types outlive the check.
    pub(crate) fn keeps_model(self) -> bool {
        matches!(self, Purpose::Analyse | Purpose::Navigate)
    }

    pub(crate) fn is_interactive(self) -> bool {
        match self {
            Purpose::Trial { is_interactive } => is_interactive,
            _ => self == Purpose::Interact,
        }
    }

    pub(crate) fn focus(self) -> Option<Span> {
        match self {
            Purpose::Complete { focus } => Some(focus),
            _ => None,
        }
    }
}
