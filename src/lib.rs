//! A Haskell front end.

mod diagnostic;
mod source;

pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity};
pub use source::{LineIndex, Position, Span};
