//! A Haskell front end: it parses and checks real code in milliseconds, with no GHC installed.
//!
//! [`parse_program`] gives a typed [tree](ast) and diagnostics. It never fails, and does no I/O.
//!
//! ```
//! let source = "import Data.List (sort)\nmain = print (sort [2, 1]\n";
//! let parsed = offside::parse_program(source);
//!
//! let module = parsed.module();
//! let imports: Vec<&str> = module.nodes(module.imports()).map(|import| module.name(import.module)).collect();
//! assert_eq!(imports, ["Data.List"]);
//!
//! let error = &parsed.diagnostics()[0];
//! assert_eq!(error.message, "this `(` is never closed");
//! assert!(offside::parse_program(&error.fixes[0].apply(source)).into_result().is_ok());
//! ```
//!
//! - [`Options`] sets extensions, macros and imported fixities, for [`parse_program_with`].
//! - [`check_program`] checks names and types too.
//! - [`format`](fn@format) lays a module out as Ormolu or Fourmolu would.
//! - `Workspace`, behind the feature `project`, reads whole projects from disk.
//! - [`print`](mod@print) turns a tree back into text, and [`Diagnostic::render`] draws the carets.
//! - [`mini`] has five small teaching languages on the same design.
//!
//! The default features, `cli` and `lsp`, build the `offside` command. A library needs neither, and can set
//! `default-features = false`.

#![cfg_attr(
    not(feature = "lsp"),
    allow(
        dead_code,
        unused_imports,
        reason = "the command and the server use the rest"
    )
)]

mod check;
#[cfg(feature = "cli")]
mod cli;
mod diagnostic;
mod evidence;
mod format;
#[cfg(feature = "lsp")]
mod ide;
mod interface;
mod known;
mod libraries;
mod lint;
#[cfg(feature = "lsp")]
mod lsp;
pub mod mini;
mod pipeline;
#[cfg(feature = "project")]
mod project;
mod repair;
mod source;
mod syntax;
mod unify;
mod warn;

pub use check::{Model, Role, Symbol, Type, TypeForm};
#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use diagnostic::{Diagnostic, Edit, Fix, Label, Severity, explain};
pub use format::{FormatError, FormatOptions, InvalidSetting, Style, format, format_with};
pub use pipeline::{
    Checked, Occurrence, TopLevel, analyse_parsed, check_parsed, check_program, check_program_with,
    lint_program,
};
#[cfg(feature = "project")]
pub use project::{Analysis, BadQuery, Match, Report, Unreadable, Workspace};
pub use source::{GhcVersion, LineIndex, Position, Span, decode};
pub use syntax::extensions::{Edition, Extension, Extensions, UnknownExtension};
pub use syntax::fixity::{Associativity, Fixity};
pub use syntax::options::{IncludeLoader, Options};

pub use syntax::{
    Fragment, ParseError, Parsed, Token, ast, lexes_without_error, parse_expression, parse_program,
    parse_program_with, parse_type, print, tokens,
};
#[cfg(all(fuzzing, feature = "project"))]
pub use {
    libraries::fuzzing::{read_dump, read_index, read_installed},
    project::fuzzing::{
        fix_module, read_archive, read_package, read_snapshot, read_style, read_templates,
    },
    project::read_results,
};
