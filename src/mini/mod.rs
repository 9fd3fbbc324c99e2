//! Five small teaching languages, built like the Haskell front end: a logos lexer, a LALRPOP grammar, a tree in an
//! arena, and errors with a caret.
//!
//! ```
//! use offside::mini::Language;
//!
//! assert_eq!(Language::Calc.eval("1 + 2 * 3")?, "7");
//! assert_eq!(Language::Boolean.parse("x or y and z")?.to_string(), "x or (y and z)");
//! assert_eq!(Language::Lambda.check(r"\f x -> f x")?.as_deref(), Some("(a -> b) -> a -> b"));
//! assert_eq!(Language::Scheme.eval("(frob 1)").unwrap_err().code, "unknown-function");
//! # Ok::<(), Box<offside::Diagnostic>>(())
//! ```

mod arith;
mod boolean;
mod calc;
mod lambda;
mod scheme;
mod shared;
mod syntax;

pub(crate) use shared::session::Session;
pub use syntax::{Node, Syntax, Token};

use crate::diagnostic::Diagnostic;
use shared::session::start;
use std::collections::BTreeMap;

/// One of the small languages. Each stops at its first error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Integer arithmetic.
    Calc,
    /// Boolean formulas.
    Boolean,
    /// Booleans and natural numbers, evaluated in small steps.
    Arith,
    /// A lambda calculus with type inference and declared operators.
    Lambda,
    /// Scheme data, with `quote` and arithmetic.
    Scheme,
}

/// How to evaluate a program.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EvalOptions {
    /// In arith: print the term before each step.
    pub trace: bool,
    /// In boolean: the values of variables. Any others get a truth table.
    pub variables: BTreeMap<String, bool>,
}

impl Language {
    /// Every language.
    pub const ALL: &[Language] = &[
        Language::Calc,
        Language::Boolean,
        Language::Arith,
        Language::Lambda,
        Language::Scheme,
    ];

    /// The name that `--lang` takes, such as `lambda`.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// The extension of its files, such as `lam`.
    pub fn extension(self) -> &'static str {
        self.names().1
    }

    /// Whether [`Language::check`] checks types, and not only syntax.
    pub fn has_types(self) -> bool {
        matches!(self, Language::Arith | Language::Lambda)
    }

    /// The language that the extension of a file stands for.
    #[cfg(feature = "project")]
    pub(crate) fn of_file(path: &std::path::Path) -> Option<Language> {
        let extension = path.extension()?;
        Language::ALL
            .iter()
            .copied()
            .find(|language| extension == language.extension())
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Language::Calc => ("calc", "calc"),
            Language::Boolean => ("boolean", "bool"),
            Language::Arith => ("arith", "arith"),
            Language::Lambda => ("lambda", "lam"),
            Language::Scheme => ("scheme", "scm"),
        }
    }

    /// The tokens of `source`, without comments.
    pub fn lex(self, source: &str) -> Result<Vec<Token>, Box<Diagnostic>> {
        self.session().lex(source)
    }

    /// The tree of `source`.
    pub fn parse(self, source: &str) -> Result<Syntax, Box<Diagnostic>> {
        self.session().parse(source)
    }

    /// Parses `source`, and gives its type if it has one.
    pub fn check(self, source: &str) -> Result<Option<String>, Box<Diagnostic>> {
        self.session().check(source)
    }

    /// Runs `source`, and gives the lines that it prints. The last is its value.
    pub fn eval(self, source: &str) -> Result<String, Box<Diagnostic>> {
        let mut lines = Vec::new();
        self.eval_with(source, &EvalOptions::default(), |line| {
            lines.push(line.to_owned())
        })?;
        Ok(lines.join("\n"))
    }

    /// Runs `source`, and hands each line to `print` as it is made.
    pub fn eval_with(
        self,
        source: &str,
        options: &EvalOptions,
        mut print: impl FnMut(&str),
    ) -> Result<(), Box<Diagnostic>> {
        self.session().eval(source, options, &mut print)
    }

    pub(crate) fn session(self) -> Box<dyn Session> {
        match self {
            Language::Calc => start::<calc::Calc>(),
            Language::Boolean => start::<boolean::Formula>(),
            Language::Arith => start::<arith::Term>(),
            Language::Lambda => start::<lambda::tree::Lambda>(),
            Language::Scheme => start::<scheme::Datum>(),
        }
    }
}

#[cfg(test)]
mod round_trip;
