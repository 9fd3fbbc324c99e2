//! arith: booleans and natural numbers, with small-step evaluation and two types.

use super::shared::Part::{Child, Operand, Text, Value};
use super::shared::{Builder, Definition, Fault, Id, Parsed, Part, Run, Tokens, Tree, lex};
use crate::diagnostic::{Diagnostic, codes, words};
use crate::source::deep;
use logos::{FilterResult, Lexer};

super::shared::grammar!("arith");

#[derive(logos::Logos, Clone, Copy, Debug)]
#[logos(error = lex::Mistake, skip r"[ \t\r\n\f]+", skip(r"--[^\r\n]*", allow_greedy = true))]
pub(crate) enum Token {
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("0")]
    Zero,
    #[token("succ")]
    Succ,
    #[token("pred")]
    Pred,
    #[token("iszero")]
    IsZero,
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// No rule accepts this. It is here so that `succ0` is one word, not two tokens.
    #[regex("[A-Za-z0-9_]+", priority = 1)]
    Word,
    #[token("{-", nested_comment)]
    Comment,
}

/// Nesting is beyond a regular expression, so the rest of the comment is skipped here.
fn nested_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), lex::Mistake> {
    let (rest, mut at, mut depth) = (lexer.remainder().as_bytes(), 0, 1);
    while depth > 0 {
        match rest.get(at..at + 2) {
            Some(b"{-") => (at, depth) = (at + 2, depth + 1),
            Some(b"-}") => (at, depth) = (at + 2, depth - 1),
            Some(_) => at += 1,
            None => return FilterResult::Error(lex::Mistake::UnclosedComment),
        }
    }
    lexer.bump(at);
    FilterResult::Skip
}

#[derive(Clone, Copy)]
pub(crate) enum Term {
    Bool(bool),
    Zero,
    Succ(Id),
    Pred(Id),
    IsZero(Id),
    If(Id, Id, Id),
}

impl Definition for Term {
    type Token = Token;
    type State = ();

    const EXPRESSION: &[&str] = &["true", "false", "0", "succ", "pred", "iszero", "if", "("];

    fn parse(builder: &mut Builder<'_, Term>, tokens: Tokens<Token>) -> Parsed<Id, Token> {
        grammar::ExprParser::new().parse(builder, tokens)
    }

    fn kind(&self) -> &'static str {
        match self {
            Term::Bool(_) => "boolean",
            Term::Zero => "zero",
            Term::Succ(_) => "succ",
            Term::Pred(_) => "pred",
            Term::IsZero(_) => "iszero",
            Term::If(..) => "if",
        }
    }

    fn parts(&self, _: &Tree<Term>) -> Vec<Part<'_>> {
        match *self {
            Term::Bool(ref value) => vec![Value(value)],
            Term::Zero => vec![Text("0")],
            Term::Succ(x) | Term::Pred(x) | Term::IsZero(x) => {
                vec![Text(self.kind()), Text(" "), Operand(x)]
            }
            Term::If(c, x, y) => vec![
                Text("if "),
                Child(c),
                Text(" then "),
                Child(x),
                Text(" else "),
                Child(y),
            ],
        }
    }

    fn check(tree: &Tree<Term>, root: Id, (): &()) -> Result<Option<String>, Fault> {
        Ok(Some(format!("{:?}", type_of(tree, root)?)))
    }

    fn eval(tree: &Tree<Term>, root: Id, (): &mut (), run: &mut Run<'_>) -> Result<(), Fault> {
        let mut machine = Machine {
            tree: tree.clone(),
            root,
            run,
        };
        machine.reduce(root)?;
        machine.print()
    }
}

/// Rewrites a copy of the tree in place, one step at a time.
struct Machine<'a, 'r> {
    tree: Tree<Term>,
    root: Id,
    run: &'a mut Run<'r>,
}

impl Machine<'_, '_> {
    /// Takes steps inside the term at `id`, leftmost first, until it is a value.
    fn reduce(&mut self, id: Id) -> Result<Term, Fault> {
        loop {
            let term = self.tree[id];
            let (Term::Succ(operand)
            | Term::Pred(operand)
            | Term::IsZero(operand)
            | Term::If(operand, ..)) = term
            else {
                return Ok(term);
            };
            let next = match (term, deep(|| self.reduce(operand))?) {
                (Term::Succ(_), Term::Zero | Term::Succ(_)) => return Ok(term),
                (Term::Pred(_), Term::Zero) => Term::Zero,
                (Term::Pred(_), Term::Succ(number)) => self.tree[number],
                (Term::IsZero(_), Term::Zero) => Term::Bool(true),
                (Term::IsZero(_), Term::Succ(_)) => Term::Bool(false),
                (Term::If(_, x, y), Term::Bool(holds)) => {
                    let branch = if holds { x } else { y };
                    self.step(id, self.tree[branch], branch)?;
                    continue;
                }
                _ => return Err(self.stuck(id, operand)),
            };
            self.step(id, next, id)?;
            return Ok(next);
        }
    }

    /// Puts `next`, which was written at `origin`, in the place of `id`.
    fn step(&mut self, id: Id, next: Term, origin: Id) -> Result<(), Fault> {
        if self.run.options.trace {
            self.print()?;
        }
        self.tree.replace(id, next, self.tree.span(origin));
        Ok(())
    }

    fn print(&mut self) -> Result<(), Fault> {
        self.run
            .print(&self.tree.print(self.root), self.tree.span(self.root))
    }

    fn stuck(&self, id: Id, operand: Id) -> Fault {
        let needed = if let Term::If(..) = self.tree[id] {
            "`true` or `false`"
        } else {
            "a number"
        };
        let (term, value) = (
            words::quoted(&self.tree.print(id)),
            words::quoted(&self.tree.print(operand)),
        );
        Diagnostic::error(
            codes::mini::CANNOT_EVALUATE,
            self.tree.span(id),
            format!("cannot evaluate {term}"),
        )
        .caption(format!(
            "`{}` needs {needed}, but has {value}",
            self.tree[id].kind()
        ))
        .into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    Bool,
    Nat,
}

fn type_of(tree: &Tree<Term>, id: Id) -> Result<Type, Fault> {
    // `part` must have the type `expected`, because of the term at `cause`.
    let expect = |part: Id, expected: Type, cause: Id, why: &str| -> Result<(), Fault> {
        let found = type_of(tree, part)?;
        if found == expected {
            return Ok(());
        }
        let message = format!("expected `{expected:?}`, but this is `{found:?}`");
        let error = Diagnostic::error(codes::check::TYPE_MISMATCH, tree.span(part), message);
        Err(error
            .caption(format!("this is `{found:?}`"))
            .label(tree.span(cause), format!("{why} `{expected:?}`"))
            .into())
    };
    deep(|| match tree[id] {
        Term::Bool(_) => Ok(Type::Bool),
        Term::Zero => Ok(Type::Nat),
        Term::Succ(x) | Term::Pred(x) => {
            expect(x, Type::Nat, id, "the operand must be").map(|()| Type::Nat)
        }
        Term::IsZero(x) => expect(x, Type::Nat, id, "the operand must be").map(|()| Type::Bool),
        Term::If(c, x, y) => {
            expect(c, Type::Bool, id, "the condition must be")?;
            let first = type_of(tree, x)?;
            expect(y, first, x, "the first branch is").map(|()| first)
        }
    })
}
