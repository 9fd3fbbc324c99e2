//! A Haskell front end.

mod check;
#[cfg(feature = "cli")]
mod cli;
mod diagnostic;
#[cfg(feature = "lsp")]
mod lsp;
pub mod mini;
#[cfg(feature = "cli")]
mod project;
mod source;
mod syntax;
mod unify;

pub use check::{Checked, TopLevel, check_program, check_program_with};
#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity, explain};
#[cfg(all(fuzzing, feature = "cli"))]
pub use project::read_package;
pub use source::{LineIndex, Position, Span, decode};
pub use syntax::extensions::{Edition, Extension, Extensions, UnknownExtension};
pub use syntax::fixity::{Associativity, Fixity};
pub use syntax::options::{GhcVersion, IncludeLoader, Options};
pub use syntax::{ParseError, Parsed, ast, lexes_without_error, parse_program, parse_program_with, print};
