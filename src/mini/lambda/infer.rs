//! Hindley-Milner inference. A mismatch marks where each of its two types came from.

use super::tree::{Lambda, Name};
use super::types::{Clash, Scheme, Shape, Type, Types};
use crate::diagnostic::{Diagnostic, codes, words};
use crate::mini::shared::limits::{self, TYPE_LENGTH};
use crate::mini::shared::{Fault, Id, Tree};
use crate::source::{Span, deep};
use rustc_hash::FxHashMap;

/// The type of the program's final expression, after the `earlier` definitions of a REPL.
pub(super) fn program(
    tree: &Tree<Lambda>,
    root: Id,
    earlier: &[(Id, Id)],
) -> Result<Option<String>, Fault> {
    let mut checker = Checker {
        tree,
        types: Types::default(),
        scope: FxHashMap::default(),
    };
    for &(name, expression) in earlier {
        let scheme = checker.definition(expression);
        checker.bind(name, scheme);
    }
    let (statements, result) = tree.program(root);
    for &line in statements {
        let (name, expression) = tree.statement(line);
        let scheme = checker.definition(expression)?;
        name.into_iter()
            .for_each(|name| checker.bind(name, Ok(scheme.clone())));
    }
    let Some(result) = result else {
        return Ok(None);
    };
    let ty = checker.infer(result)?;
    let text = checker.types.show(ty, &mut FxHashMap::default());
    if text.len() > TYPE_LENGTH {
        let message =
            format!("the type of this is longer than the limit of {TYPE_LENGTH} characters");
        return Err(limits::exceeded(tree.span(result), message));
    }
    Ok(Some(text))
}

struct Checker<'a> {
    tree: &'a Tree<Lambda>,
    types: Types,
    /// Each meaning of a name, innermost last. An earlier definition that has no type holds its error.
    scope: FxHashMap<&'a Name, Vec<Result<Scheme, Fault>>>,
}

impl Checker<'_> {
    fn bind(&mut self, name: Id, scheme: Result<Scheme, Fault>) {
        self.scope
            .entry(self.tree.name(name))
            .or_default()
            .push(scheme);
    }

    fn definition(&mut self, expression: Id) -> Result<Scheme, Fault> {
        self.types.enter();
        let inferred = self.infer(expression);
        self.types.leave(inferred)
    }

    fn infer_with(&mut self, name: Id, scheme: Scheme, body: Id) -> Result<Type, Fault> {
        self.bind(name, Ok(scheme));
        let inferred = self.infer(body);
        self.scope.entry(self.tree.name(name)).or_default().pop();
        inferred
    }

    fn infer(&mut self, id: Id) -> Result<Type, Fault> {
        let span = self.tree.span(id);
        self.types.charge(span)?;
        deep(|| match self.tree[id] {
            Lambda::Variable(ref name) => {
                match self.scope.get(name).and_then(|meanings| meanings.last()) {
                    Some(Ok(scheme)) => Ok(self.types.instantiate(scheme, span)),
                    Some(Err(error)) => Err(error.clone()),
                    None => self
                        .built_in(name, span)
                        .ok_or_else(|| self.tree.not_in_scope(id)),
                }
            }
            Lambda::Number(_) => Ok(self.types.add(Shape::Int, span, "this is")),
            Lambda::Bool(_) => Ok(self.types.add(Shape::Bool, span, "this is")),
            Lambda::Function(parameter, body) => {
                let from = self.types.fresh(self.tree.span(parameter));
                let to = self.infer_with(parameter, Scheme(Vec::new(), from), body)?;
                Ok(self.types.add(Shape::Function(from, to), span, "this is"))
            }
            Lambda::Apply(function, x)
            | Lambda::Prefix(function, x)
            | Lambda::Postfix(x, function) => self.call(function, &[x], span),
            Lambda::Infix(x, op, y) => self.call(op, &[x, y], span),
            Lambda::Let(name, x, body) => {
                let scheme = self.definition(x)?;
                self.infer_with(name, scheme, body)
            }
            Lambda::If(condition, x, y) => {
                let boolean = self.types.add(
                    Shape::Bool,
                    self.tree.span(condition),
                    "a condition must be",
                );
                self.expect(condition, boolean)?;
                let first = self.infer(x)?;
                self.expect(y, first).map(|()| first)
            }
            Lambda::Assign(..) | Lambda::Print(_) | Lambda::Declare(..) | Lambda::Program(..) => {
                unreachable!("the grammar puts no statement in an expression")
            }
        })
    }

    fn built_in(&mut self, name: &Name, span: Span) -> Option<Type> {
        let result = match &*name.text {
            "+" | "-" | "*" => Shape::Int,
            "==" => Shape::Bool,
            _ => return None,
        };
        let operand = self.types.add(Shape::Int, span, "this operator takes");
        let result = self.types.add(result, span, "this operator gives");
        let partial = self
            .types
            .add(Shape::Function(operand, result), span, "this is");
        Some(
            self.types
                .add(Shape::Function(operand, partial), span, "this is"),
        )
    }

    /// The type of the call at `span`.
    fn call(&mut self, function: Id, arguments: &[Id], span: Span) -> Result<Type, Fault> {
        let mut callee = self.infer(function)?;
        for &argument in arguments {
            let (from, to) = (self.types.fresh(span), self.types.fresh(span));
            let needed = self
                .types
                .add(Shape::Function(from, to), span, "this call needs");
            self.unify(needed, callee, self.tree.span(function))?;
            self.expect(argument, from)?;
            callee = to;
        }
        Ok(callee)
    }

    fn expect(&mut self, id: Id, expected: Type) -> Result<(), Fault> {
        let found = self.infer(id)?;
        self.unify(expected, found, self.tree.span(id))
    }

    fn unify(&mut self, expected: Type, found: Type, span: Span) -> Result<(), Fault> {
        self.types.unify(expected, found, span, |types, clash| {
            report(types, clash, span)
        })
    }
}

/// The error for a clash that was noticed at `span`.
fn report(types: &mut Types, clash: Clash, span: Span) -> Fault {
    let mut names = FxHashMap::default();
    let mut describe = |ty: Type| {
        (
            words::quoted(&types.show(ty, &mut names)),
            types.resolve(ty),
        )
    };
    let (code, message, sides) = match clash {
        Clash::Limit(error) => return error,
        Clash::Infinite { variable, within } => {
            let (variable, within) = (describe(variable), describe(within));
            let message = format!(
                "infinite type: {} would have to be {}",
                variable.0, within.0
            );
            (codes::check::INFINITE_TYPE, message, [within, variable])
        }
        Clash::Mismatch { expected, found } => {
            let sides = [found, expected]
                .map(describe)
                .map(|(text, ty)| match ty.1 {
                    Shape::Function(..) => ("a function".to_owned(), ty),
                    _ => (text, ty),
                });
            (
                codes::check::TYPE_MISMATCH,
                format!("expected {}, but found {}", sides[1].0, sides[0].0),
                sides,
            )
        }
    };
    let mut error = Diagnostic::error(code, span, message);
    for (text, (_, _, origin)) in sides {
        let remark = format!("{} {text}", origin.why);
        error = if origin.span == span && error.caption.is_empty() {
            error.caption(remark)
        } else {
            error.label(origin.span, remark)
        };
    }
    error.into()
}
