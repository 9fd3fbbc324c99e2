//! lambda: a lambda calculus with statements, declared operators and Hindley-Milner types.

mod eval;
pub(super) mod fixity;
mod infer;
pub(super) mod lexer;
pub(super) mod operators;
pub(super) mod tree;
mod types;

use super::shared::{Builder, Definition, Fault, Id, Parsed, Part, Run, Tokens, Tree};
use lexer::Token;
use tree::Lambda;

super::shared::grammar!("lambda");

/// What the statements that have run leave behind.
#[derive(Default)]
pub(crate) struct State {
    fixities: fixity::Fixities,
    values: eval::Scope,
    /// Each name with the expression that defined it. Evaluation is untyped, so types are inferred only on demand.
    definitions: Vec<(Id, Id)>,
}

impl Definition for Lambda {
    type Token = Token;
    type State = State;

    const EXPRESSION: &[&str] = &[
        "name", "number", "prefix", "True", "False", "let", "if", "\\", "(", "print", "fixity",
    ];

    fn classify(tokens: Tokens<Token>, text: &str, state: &State) -> Tokens<Token> {
        lexer::classify(tokens, text, state.fixities.clone())
    }

    fn parse(builder: &mut Builder<'_, Lambda>, tokens: Tokens<Token>) -> Parsed<Id, Token> {
        grammar::ProgramParser::new().parse(builder, tokens)
    }

    fn kind(&self) -> &'static str {
        self.construct()
    }

    fn parts(&self, _: &Tree<Lambda>) -> Vec<Part<'_>> {
        self.layout()
    }

    fn check(tree: &Tree<Lambda>, root: Id, state: &State) -> Result<Option<String>, Fault> {
        infer::program(tree, root, &state.definitions)
    }

    fn eval(
        tree: &Tree<Lambda>,
        root: Id,
        state: &mut State,
        run: &mut Run<'_>,
    ) -> Result<(), Fault> {
        eval::program(tree, root, state, run)
    }
}
