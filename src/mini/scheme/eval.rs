//! Evaluates `quote` and arithmetic.

use super::{Datum, flatten};
use crate::diagnostic::codes::{Code, check, mini as codes};
use crate::diagnostic::{Diagnostic, words};
use crate::mini::shared::{Budget, Fault, Id, Tree, number::Op};
use crate::source::deep;
use num_bigint::BigInt;

pub(super) enum Value {
    Number(BigInt),
    /// Anything else is a part of the program itself.
    Datum(Id),
}

impl Value {
    fn of(tree: &Tree<Datum>, id: Id) -> Value {
        if let Datum::Number(number) = &tree[id] {
            Value::Number(BigInt::clone(number))
        } else {
            Value::Datum(id)
        }
    }

    pub(super) fn print(&self, tree: &Tree<Datum>) -> String {
        match self {
            Value::Number(number) => number.to_string(),
            Value::Datum(id) => tree.print(*id),
        }
    }
}

fn error(tree: &Tree<Datum>, code: Code, id: Id, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(code, tree.span(id), message)
}

pub(super) fn value(tree: &Tree<Datum>, id: Id, budget: &mut Budget) -> Result<Value, Fault> {
    let data = |error: Diagnostic| Err(error.hint("put `'` before it to use it as data").into());
    let (items, tail) = match &tree[id] {
        Datum::List(items, tail) => flatten(tree, items, *tail),
        Datum::Atom(name) => {
            return data(error(
                tree,
                check::NOT_IN_SCOPE,
                id,
                format!("{} has no value", words::quoted(name)),
            ));
        }
        Datum::Number(_) | Datum::String(_) | Datum::Bool(_) => return Ok(Value::of(tree, id)),
    };
    let (Some((&head, arguments)), None) = (items.split_first(), tail) else {
        let what = if tail.is_some() {
            "a dotted list"
        } else {
            "an empty list"
        };
        return data(error(
            tree,
            codes::CANNOT_EVALUATE,
            id,
            format!("cannot evaluate {what}"),
        ));
    };
    let name = tree.print(head);
    match (Op::named(&name), arguments) {
        (Some(op), _) => arithmetic(tree, id, op, arguments, budget).map(Value::Number),
        (None, &[quoted]) if name == "quote" => Ok(Value::of(tree, quoted)),
        (None, _) if name == "quote" => {
            let message = format!(
                "`quote` takes one argument, but has {}",
                words::count(arguments.len(), "argument")
            );
            Err(error(tree, codes::CANNOT_EVALUATE, id, message).into())
        }
        (None, _) => {
            let error = error(
                tree,
                codes::UNKNOWN_FUNCTION,
                head,
                format!("unknown function {}", words::quoted(&name)),
            );
            Err(error
                .hint("the functions are `+`, `-`, `*`, `/`, `mod` and `quote`")
                .into())
        }
    }
}

fn arithmetic(
    tree: &Tree<Datum>,
    call: Id,
    op: Op,
    arguments: &[Id],
    budget: &mut Budget,
) -> Result<BigInt, Fault> {
    let (mut result, rest) = match (op, arguments) {
        (Op::Add, _) | (Op::Subtract, [_]) => (BigInt::ZERO, arguments),
        (Op::Multiply, _) => (BigInt::from(1), arguments),
        (_, [first, rest @ ..]) => (number(tree, *first, budget)?, rest),
        (_, []) => {
            let message = format!("`{}` needs at least one argument", op.symbol());
            return Err(error(tree, codes::CANNOT_EVALUATE, call, message).into());
        }
    };
    for &argument in rest {
        result = op.apply(
            &result,
            &number(tree, argument, budget)?,
            tree.span(argument),
            budget,
        )?;
    }
    Ok(result)
}

fn number(tree: &Tree<Datum>, id: Id, budget: &mut Budget) -> Result<BigInt, Fault> {
    match deep(|| value(tree, id, budget))? {
        Value::Number(number) => Ok(number),
        other => {
            let message = format!(
                "expected a number, but this is {}",
                words::quoted(&other.print(tree))
            );
            Err(error(tree, codes::WRONG_VALUE, id, message).into())
        }
    }
}
