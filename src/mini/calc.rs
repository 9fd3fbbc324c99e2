//! calc: integer arithmetic.

use super::shared::Part::{Operand, Text, Value};
use super::shared::{
    Budget, Builder, Definition, Fault, Id, Parsed, Part, Run, Tokens, Tree, lex, number::Op,
};
use crate::source::deep;
use num_bigint::BigInt;
use std::rc::Rc;

super::shared::grammar!("calc");

#[derive(logos::Logos, Clone, Copy, Debug)]
#[logos(error = lex::Mistake, skip r"[ \t\r\n\f]+")]
pub(crate) enum Token {
    #[regex("[0-9]+")]
    Number,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

pub(crate) enum Calc {
    Number(Rc<BigInt>),
    Negate(Id),
    Binary(Id, Op, Id),
}

impl Definition for Calc {
    type Token = Token;
    type State = ();

    const EXPRESSION: &[&str] = &["number", "-", "("];

    fn parse(builder: &mut Builder<'_, Calc>, tokens: Tokens<Token>) -> Parsed<Id, Token> {
        grammar::ExprParser::new().parse(builder, tokens)
    }

    fn kind(&self) -> &'static str {
        match self {
            Calc::Number(_) => "number",
            Calc::Negate(_) => "negate",
            Calc::Binary(_, op, _) => op.name(),
        }
    }

    fn parts(&self, _: &Tree<Calc>) -> Vec<Part<'_>> {
        match self {
            Calc::Number(number) => vec![Value(number)],
            Calc::Negate(x) => vec![Text("-"), Operand(*x)],
            Calc::Binary(x, op, y) => vec![
                Operand(*x),
                Text(" "),
                Text(op.symbol()),
                Text(" "),
                Operand(*y),
            ],
        }
    }

    fn eval(tree: &Tree<Calc>, root: Id, (): &mut (), run: &mut Run<'_>) -> Result<(), Fault> {
        let result = value(tree, root, &mut run.budget)?;
        run.print(&result.to_string(), tree.span(root))
    }
}

fn value(tree: &Tree<Calc>, id: Id, budget: &mut Budget) -> Result<BigInt, Fault> {
    deep(|| match tree[id] {
        Calc::Number(ref number) => Ok(BigInt::clone(number)),
        Calc::Negate(x) => Ok(-value(tree, x, budget)?),
        Calc::Binary(x, op, y) => op.apply(
            &value(tree, x, budget)?,
            &value(tree, y, budget)?,
            tree.span(y),
            budget,
        ),
    })
}
