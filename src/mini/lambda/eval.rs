//! Untyped call-by-value evaluation, with closures.

use super::State;
use super::tree::{Lambda, Name, Operator};
use crate::diagnostic::{Diagnostic, codes, words};
use crate::mini::shared::limits::{self, DEPTH};
use crate::mini::shared::{Budget, Fault, Id, Run, Tree, number};
use crate::source::deep;
use num_bigint::BigInt;
use std::{fmt, mem, rc::Rc};

#[derive(Clone)]
enum Value {
    Number(Rc<BigInt>),
    Bool(bool),
    Closure {
        parameter: Id,
        body: Id,
        scope: Scope,
    },
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Bool(value) => f.write_str(if *value { "True" } else { "False" }),
            Value::Closure { .. } => f.write_str("<function>"),
        }
    }
}

/// The values of names, innermost first.
#[derive(Clone, Default)]
pub(super) struct Scope(Option<Rc<Binding>>);

struct Binding {
    name: Id,
    value: Value,
    outer: Scope,
}

impl Drop for Binding {
    /// A program can chain closures to any length, and dropping them recurses.
    fn drop(&mut self) {
        let rest = (
            mem::replace(&mut self.value, Value::Bool(false)),
            mem::take(&mut self.outer),
        );
        deep(|| drop(rest));
    }
}

impl Scope {
    fn with(self, name: Id, value: Value) -> Scope {
        Scope(Some(Rc::new(Binding {
            name,
            value,
            outer: self,
        })))
    }

    /// The value of `name`, and how many bindings were passed on the way.
    fn find(&self, tree: &Tree<Lambda>, name: &Name) -> (Option<Value>, usize) {
        let (mut scope, mut passed) = (self, 0);
        while let Some(binding) = &scope.0 {
            if tree.name(binding.name) == name {
                return (Some(binding.value.clone()), passed);
            }
            (scope, passed) = (&binding.outer, passed + 1);
        }
        (None, passed)
    }
}

pub(super) fn program(
    tree: &Tree<Lambda>,
    root: Id,
    state: &mut State,
    run: &mut Run<'_>,
) -> Result<(), Fault> {
    let (statements, result) = tree.program(root);
    for &line in statements.iter().chain(&result) {
        let (name, expression) = tree.statement(line);
        let value = Machine {
            tree,
            budget: &mut run.budget,
            depth: 0,
        }
        .value(expression, &state.values)?;
        let Some(name) = name else {
            run.print(&value.to_string(), tree.span(line))?;
            continue;
        };
        state.values = mem::take(&mut state.values).with(name, value);
        state.definitions.push((name, expression));
        if let Lambda::Declare(Operator { fixity, .. }, _) = tree[line] {
            state.fixities.declare(&tree.name(name).text, fixity);
        }
    }
    Ok(())
}

struct Machine<'a> {
    tree: &'a Tree<Lambda>,
    budget: &'a mut Budget,
    depth: usize,
}

/// An expression in tail position is handed back, not evaluated, so that a loop needs no stack.
enum Step {
    Done(Value),
    Then(Id, Scope),
}

impl Machine<'_> {
    fn value(&mut self, id: Id, scope: &Scope) -> Result<Value, Fault> {
        self.finish(Step::Then(id, scope.clone()))
    }

    fn finish(&mut self, mut step: Step) -> Result<Value, Fault> {
        loop {
            let (id, scope) = match step {
                Step::Done(value) => return Ok(value),
                Step::Then(id, scope) => (id, scope),
            };
            if self.depth > DEPTH {
                let message = format!("this recurses deeper than the limit of {DEPTH} levels");
                return Err(limits::exceeded(self.tree.span(id), message));
            }
            self.budget.spend(1, self.tree.span(id))?;
            self.depth += 1;
            step = deep(|| self.step(id, scope))?;
            self.depth -= 1;
        }
    }

    fn step(&mut self, id: Id, scope: Scope) -> Result<Step, Fault> {
        Ok(match self.tree[id] {
            Lambda::Variable(_) => Step::Done(
                self.look_up(id, &scope)?
                    .ok_or_else(|| self.tree.not_in_scope(id))?,
            ),
            Lambda::Number(ref number) => Step::Done(Value::Number(number.clone())),
            Lambda::Bool(value) => Step::Done(Value::Bool(value)),
            Lambda::Function(parameter, body) => Step::Done(Value::Closure {
                parameter,
                body,
                scope,
            }),
            Lambda::Apply(function, x)
            | Lambda::Prefix(function, x)
            | Lambda::Postfix(x, function) => {
                let callee = self.value(function, &scope)?;
                self.call(callee, function, x, &scope)?
            }
            Lambda::Let(name, x, body) => {
                let value = self.value(x, &scope)?;
                Step::Then(body, scope.with(name, value))
            }
            Lambda::If(condition, x, y) => match self.value(condition, &scope)? {
                Value::Bool(holds) => Step::Then(if holds { x } else { y }, scope),
                other => return Err(self.wrong("`True` or `False`", &other, condition)),
            },
            Lambda::Infix(x, op, y) => match self.look_up(op, &scope)? {
                Some(declared) => {
                    let first = self.call(declared, op, x, &scope)?;
                    let partial = self.finish(first)?;
                    self.call(partial, op, y, &scope)?
                }
                None => Step::Done(self.built_in(x, op, y, &scope)?),
            },
            Lambda::Assign(..) | Lambda::Print(_) | Lambda::Declare(..) | Lambda::Program(..) => {
                unreachable!("the grammar puts no statement in an expression")
            }
        })
    }

    fn look_up(&mut self, id: Id, scope: &Scope) -> Result<Option<Value>, Fault> {
        let name = self.tree.name(id);
        let (value, passed) = scope.find(self.tree, name);
        // A search is free until the scope or the name is long.
        self.budget.spend(
            (passed + 1).saturating_mul(name.text.len() / 64 + 1) / 32,
            self.tree.span(id),
        )?;
        Ok(value)
    }

    /// Applies `callee`, which is the value of the text at `function`.
    fn call(
        &mut self,
        callee: Value,
        function: Id,
        argument: Id,
        outer: &Scope,
    ) -> Result<Step, Fault> {
        match callee {
            Value::Closure {
                parameter,
                body,
                scope,
            } => Ok(Step::Then(
                body,
                scope.with(parameter, self.value(argument, outer)?),
            )),
            other => Err(self.wrong("a function", &other, function)),
        }
    }

    fn built_in(&mut self, x: Id, op: Id, y: Id, scope: &Scope) -> Result<Value, Fault> {
        let (left, right) = (self.number(x, scope)?, self.number(y, scope)?);
        let span = self.tree.span(y);
        Ok(match number::Op::named(&self.tree.name(op).text) {
            Some(op) => Value::Number(op.apply(&left, &right, span, self.budget)?.into()),
            None => self
                .budget
                .spend(number::cost(&left), span)
                .map(|()| Value::Bool(left == right))?,
        })
    }

    fn number(&mut self, id: Id, scope: &Scope) -> Result<Rc<BigInt>, Fault> {
        match self.value(id, scope)? {
            Value::Number(number) => Ok(number),
            other => Err(self.wrong("a number", &other, id)),
        }
    }

    fn wrong(&self, expected: &str, found: &Value, id: Id) -> Fault {
        let found = if let Value::Closure { .. } = found {
            "a function".to_owned()
        } else {
            words::quoted(&found.to_string())
        };
        let message = format!("expected {expected}, but this is {found}");
        Diagnostic::error(codes::mini::WRONG_VALUE, self.tree.span(id), message).into()
    }
}
