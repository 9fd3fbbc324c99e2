//! What the checker knows of an error beside its words, for the search for a fix.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) enum Clue {
    /// The two types of a mismatch, or the parts of them that differ.
    Types { expected: Outline, found: Outline },
    /// One of the types has a `forall`.
    Polymorphic,
    /// A constraint on a variable that the signature or instance around `binder` binds.
    Constraint { constraint: String, binder: Span },
    /// The type that is declared at `declaration` has no instance of a class.
    Instance { class: String, declaration: Span },
    /// Nothing says which instance of this class is meant.
    Ambiguous { class: String },
    /// The modules that export a name which is not in scope, the likeliest first, each with the item that imports it.
    Exporters(Vec<(String, String)>),
    /// The type that a hole has to have, in backticks.
    Hole(String),
    /// The error has been moved here from a use, where it was this.
    Moved(Box<Diagnostic>),
}

/// As much of a type as the choice of a conversion depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outline {
    String,
    Text,
    LazyText,
    Bytes,
    LazyBytes,
    /// The key of an aeson object.
    Key,
    Function,
    Other,
}
