//! A Haskell front end.

mod diagnostic;
mod source;
mod unify;

pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity, explain};
pub use source::{LineIndex, Position, Span};
