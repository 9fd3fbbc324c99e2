//! A Haskell front end.

mod diagnostic;
pub mod mini;
mod source;
mod syntax;
mod unify;

pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity, explain};
pub use source::{LineIndex, Position, Span, decode};
pub use syntax::extensions::{Edition, Extension, Extensions, UnknownExtension};
pub use syntax::fixity::{Associativity, Fixity};
pub use syntax::options::{GhcVersion, IncludeLoader, Options};
pub use syntax::{ParseError, Parsed, ast, parse_program, parse_program_with, print};
