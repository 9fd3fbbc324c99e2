//! boolean: formulas, and their truth tables.

use super::shared::Part::{Operand, Text, Value};
use super::shared::limits::{self, TABLE_VARIABLES};
use super::shared::{Builder, Definition, Fault, Id, Parsed, Part, Run, Tokens, Tree, lex};
use crate::source::deep;
use rustc_hash::FxHashMap;
use std::rc::Rc;

super::shared::grammar!("boolean");

#[derive(logos::Logos, Clone, Copy, Debug)]
#[logos(error = lex::Mistake, skip r"[ \t\r\n\f]+", skip(r"#[^\r\n]*", allow_greedy = true))]
pub(crate) enum Token {
    // The longest match wins, so `truexx` is a name.
    #[regex("[A-Za-z]+")]
    Name,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("not")]
    Not,
    #[token("and")]
    And,
    #[token("or")]
    Or,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

pub(crate) enum Formula {
    Constant(bool),
    Variable(Rc<str>),
    Not(Id),
    And(Id, Id),
    Or(Id, Id),
}

impl Definition for Formula {
    type Token = Token;
    type State = ();

    const EXPRESSION: &[&str] = &["name", "true", "false", "not", "("];

    fn parse(builder: &mut Builder<'_, Formula>, tokens: Tokens<Token>) -> Parsed<Id, Token> {
        grammar::ExprParser::new().parse(builder, tokens)
    }

    fn kind(&self) -> &'static str {
        match self {
            Formula::Constant(_) => "boolean",
            Formula::Variable(_) => "variable",
            Formula::Not(_) => "not",
            Formula::And(..) => "and",
            Formula::Or(..) => "or",
        }
    }

    fn parts(&self, _: &Tree<Formula>) -> Vec<Part<'_>> {
        match self {
            Formula::Constant(value) => vec![Value(value)],
            Formula::Variable(name) => vec![Text(name)],
            Formula::Not(x) => vec![Text("not "), Operand(*x)],
            Formula::And(x, y) => vec![Operand(*x), Text(" and "), Operand(*y)],
            Formula::Or(x, y) => vec![Operand(*x), Text(" or "), Operand(*y)],
        }
    }

    fn eval(tree: &Tree<Formula>, root: Id, (): &mut (), run: &mut Run<'_>) -> Result<(), Fault> {
        let span = tree.span(root);
        let mut values: Values<'_> = run
            .options
            .variables
            .iter()
            .map(|(name, value)| (name.as_str(), *value))
            .collect();
        let free = free_variables(tree, root, &values)?;
        if free.is_empty() {
            return run.print(&value(tree, root, &values).to_string(), span);
        }
        // Paid before the first row, so that a table too large to finish is not begun.
        run.budget
            .spend(tree.walk(root).count() << free.len(), span)?;
        run.print(&row(&free, |name| name, "result"), span)?;
        let word = |value: bool| if value { "true" } else { "false" };
        for bits in 0..1_u32 << free.len() {
            values.extend(
                free.iter()
                    .rev()
                    .enumerate()
                    .map(|(place, &name)| (name, bits >> place & 1 == 1)),
            );
            run.print(
                &row(
                    &free,
                    |name| word(values[name]),
                    word(value(tree, root, &values)),
                ),
                span,
            )?;
        }
        Ok(())
    }
}

type Values<'a> = FxHashMap<&'a str, bool>;

fn value(tree: &Tree<Formula>, id: Id, values: &Values<'_>) -> bool {
    deep(|| match tree[id] {
        Formula::Constant(value) => value,
        Formula::Variable(ref name) => values[&**name],
        Formula::Not(x) => !value(tree, x, values),
        Formula::And(x, y) => value(tree, x, values) && value(tree, y, values),
        Formula::Or(x, y) => value(tree, x, values) || value(tree, y, values),
    })
}

/// The variables that have no value, in the order they first appear.
fn free_variables<'a>(
    tree: &'a Tree<Formula>,
    root: Id,
    values: &Values<'_>,
) -> Result<Vec<&'a str>, Fault> {
    let mut free: Vec<&str> = Vec::new();
    for (id, _) in tree.walk(root) {
        let Formula::Variable(name) = &tree[id] else {
            continue;
        };
        if !values.contains_key(&**name) && !free.contains(&&**name) {
            free.push(name);
        }
        if free.len() > TABLE_VARIABLES {
            let message = format!(
                "a truth table has at most {TABLE_VARIABLES} free variables, and this is one more"
            );
            return Err(limits::exceeded(tree.span(id), message));
        }
    }
    Ok(free)
}

fn row<'a>(names: &[&'a str], cell: impl Fn(&'a str) -> &'a str, result: &str) -> String {
    let mut row = String::new();
    for name in names {
        row += cell(name);
        row += &" ".repeat(name.len().max("false".len()) + 1 - cell(name).len());
    }
    row + "| " + result
}
