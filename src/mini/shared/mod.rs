//! What the five languages have in common, so that each states only its tokens, its tree and its meaning.

pub(crate) mod lex;
pub(crate) mod limits;
pub(crate) mod number;
mod parse;
pub(crate) mod session;
mod tree;

pub(crate) use lex::Tokens;
pub(crate) use limits::Budget;
pub(crate) use parse::{Builder, Parsed};
pub(crate) use tree::{Id, Part, Tree};

use super::EvalOptions;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use std::fmt::Debug;

/// The error that stops a program.
pub(crate) type Fault = Box<Diagnostic>;

/// A small language, implemented by the type of its tree's nodes.
pub(crate) trait Definition: Sized + 'static {
    type Token: for<'s> logos::Logos<'s, Source = str, Extras = (), Error = lex::Mistake>
        + Copy
        + Debug;
    /// What one input of the REPL leaves for the next.
    type State: Default;

    /// The terminals of the grammar that a message sums up as "an expression".
    const EXPRESSION: &[&str];

    /// Refines the tokens before they are parsed.
    fn classify(
        tokens: Tokens<Self::Token>,
        _text: &str,
        _state: &Self::State,
    ) -> Tokens<Self::Token> {
        tokens
    }

    /// Runs the generated parser.
    fn parse(
        builder: &mut Builder<'_, Self>,
        tokens: Tokens<Self::Token>,
    ) -> Parsed<Id, Self::Token>;

    /// The name of this construct.
    fn kind(&self) -> &'static str;

    /// How this node is written. That is all the printer and the walker know of it.
    fn parts<'a>(&'a self, tree: &'a Tree<Self>) -> Vec<Part<'a>>;

    /// The type of the program, in a language that has types.
    fn check(_tree: &Tree<Self>, _root: Id, _state: &Self::State) -> Result<Option<String>, Fault> {
        Ok(None)
    }

    /// Runs the program and prints its value.
    fn eval(
        tree: &Tree<Self>,
        root: Id,
        state: &mut Self::State,
        run: &mut Run<'_>,
    ) -> Result<(), Fault>;
}

/// One evaluation: its options, the work it may still do, and where its output goes.
pub(crate) struct Run<'a> {
    pub(crate) options: &'a EvalOptions,
    pub(crate) budget: Budget,
    output: &'a mut dyn FnMut(&str),
}

impl Run<'_> {
    /// Prints a line for the node at `span`. Printing is work too, so that output has an end.
    pub(crate) fn print(&mut self, line: &str, span: Span) -> Result<(), Fault> {
        self.budget.spend(line.len() / 8, span)?;
        (self.output)(line);
        Ok(())
    }
}

/// Includes the parser generated from `grammar/NAME.lalrpop`, as the module `grammar`.
macro_rules! grammar {
    ($name:literal) => {
        #[allow(clippy::all, unused_imports)]
        mod grammar {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
    };
}
pub(crate) use grammar;
