//! scheme: a reader for Scheme data, with `quote` and arithmetic.

mod eval;
mod string;

use super::shared::Part::{Child, Text, Value};
use super::shared::{Builder, Definition, Fault, Id, Parsed, Part, Run, Tokens, Tree, lex};
use crate::source::Span;
use num_bigint::BigInt;
use std::rc::Rc;
pub(super) use string::Literal;

super::shared::grammar!("scheme");

#[derive(logos::Logos, Clone, Copy, Debug)]
#[logos(error = lex::Mistake, skip r"[ \t\r\n\f]+", skip(r";[^\r\n]*", allow_greedy = true))]
#[logos(subpattern initial = r"[A-Za-z!#$%&|*+/:<=>?@^_~-]")]
pub(crate) enum Token {
    #[regex("(?&initial)((?&initial)|[0-9])*", priority = 1)]
    Atom,
    #[regex("[+-]?[0-9]+")]
    Number,
    #[token("\"", string::rest)]
    String,
    #[token("True")]
    #[token("#t")]
    True,
    #[token("False")]
    #[token("#f")]
    False,
    #[token("'")]
    Quote,
    #[token(".")]
    Dot,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// No rule accepts this. It is here so that `12ab` and `1.5` are not read as several items of a list.
    #[regex(r"[0-9]+(?&initial)((?&initial)|[0-9])*")]
    #[regex(r"[+-]?[0-9]+\.[0-9]+")]
    Malformed,
}

pub(crate) enum Datum {
    Atom(Rc<str>),
    Number(Rc<BigInt>),
    String(Literal),
    Bool(bool),
    /// The items, and what follows the dot.
    List(Vec<Id>, Option<Id>),
}

impl Builder<'_, Datum> {
    fn string(&mut self, start: u32, end: u32) -> Parsed<Id, Token> {
        let literal = Literal::read(self.text, Span::new(start, end))?;
        Ok(self.add(start, Datum::String(literal), end))
    }

    fn quote(&mut self, start: u32, quoted: Id, end: u32) -> Id {
        let keyword = self.add(start, Datum::Atom("quote".into()), start + 1);
        self.add(start, Datum::List(vec![keyword, quoted], None), end)
    }
}

/// The items and the tail of a list, where `(a . (b c))` is `(a b c)`.
fn flatten(tree: &Tree<Datum>, items: &[Id], mut tail: Option<Id>) -> (Vec<Id>, Option<Id>) {
    let mut items = items.to_vec();
    while let Some(Datum::List(more, rest)) = tail.map(|tail| &tree[tail]) {
        items.extend(more);
        tail = *rest;
    }
    (items, tail)
}

impl Definition for Datum {
    type Token = Token;
    type State = ();

    const EXPRESSION: &[&str] = &["name", "number", "string", "True", "False", "'", "("];

    fn parse(builder: &mut Builder<'_, Datum>, tokens: Tokens<Token>) -> Parsed<Id, Token> {
        grammar::ExprParser::new().parse(builder, tokens)
    }

    fn kind(&self) -> &'static str {
        match self {
            Datum::Atom(_) => "atom",
            Datum::Number(_) => "number",
            Datum::String(_) => "string",
            Datum::Bool(_) => "boolean",
            Datum::List(_, None) => "list",
            Datum::List(_, Some(_)) => "dotted-list",
        }
    }

    fn parts(&self, tree: &Tree<Datum>) -> Vec<Part<'_>> {
        match self {
            Datum::Atom(name) => vec![Text(name)],
            Datum::Number(number) => vec![Value(number)],
            Datum::String(literal) => vec![Value(literal)],
            Datum::Bool(value) => vec![Text(if *value { "True" } else { "False" })],
            Datum::List(items, tail) => {
                let (items, tail) = flatten(tree, items, *tail);
                let items = items
                    .into_iter()
                    .flat_map(|item| [Text(" "), Child(item)])
                    .skip(1);
                let tail = tail.into_iter().flat_map(|tail| [Text(" . "), Child(tail)]);
                [Text("(")]
                    .into_iter()
                    .chain(items)
                    .chain(tail)
                    .chain([Text(")")])
                    .collect()
            }
        }
    }

    fn eval(tree: &Tree<Datum>, root: Id, (): &mut (), run: &mut Run<'_>) -> Result<(), Fault> {
        let value = eval::value(tree, root, &mut run.budget)?;
        run.print(&value.print(tree), tree.span(root))
    }
}
