//! Types that remember where they came from, with their unification and printing.

use crate::mini::shared::limits::TYPE_LENGTH;
use crate::mini::shared::{Budget, Fault};
use crate::source::{Span, deep};
use crate::unify::{Occurs, Table, Terms, Var};
use rustc_hash::FxHashMap;
use std::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Type(u32);

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Int,
    Bool,
    Function(Type, Type),
    Variable(Var),
}

/// The text that a type came from, and the words that go before the type in a label there.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) span: Span,
    pub(super) why: &'static str,
}

/// A type, with the variables that each use may choose afresh.
#[derive(Clone)]
pub(super) struct Scheme(pub(super) Vec<Var>, pub(super) Type);

/// Why two types cannot be made the same.
pub(super) enum Clash {
    Mismatch { expected: Type, found: Type },
    Infinite { variable: Type, within: Type },
    Limit(Fault),
}

#[derive(Default)]
struct Arena {
    nodes: Vec<(Shape, Origin)>,
    /// How many nodes were made or visited since the budget was last charged.
    work: Cell<usize>,
}

impl Terms for Arena {
    type Term = Type;

    fn as_var(&self, term: Type) -> Option<Var> {
        if let Shape::Variable(var) = self.nodes[term.0 as usize].0 {
            Some(var)
        } else {
            None
        }
    }

    fn parts(&self, term: Type, parts: &mut Vec<Type>) {
        self.work.update(|work| work + 1);
        if let Shape::Function(from, to) = self.nodes[term.0 as usize].0 {
            parts.extend([from, to]);
        }
    }
}

#[derive(Default)]
pub(super) struct Types {
    arena: Arena,
    table: Table<Type>,
    budget: Budget,
}

impl Types {
    pub(super) fn add(&mut self, shape: Shape, span: Span, why: &'static str) -> Type {
        self.arena.work.update(|work| work + 1);
        self.arena.nodes.push((shape, Origin { span, why }));
        Type(self.arena.nodes.len() as u32 - 1)
    }

    pub(super) fn fresh(&mut self, span: Span) -> Type {
        let var = self.table.fresh();
        self.add(Shape::Variable(var), span, "this is")
    }

    /// What `ty` stands for by now.
    pub(super) fn resolve(&mut self, ty: Type) -> (Type, Shape, Origin) {
        let ty = self.table.resolve(&self.arena, ty);
        let (shape, origin) = self.arena.nodes[ty.0 as usize];
        (ty, shape, origin)
    }

    /// Pays for the work done so far, since a few `let`s can make a type of exponential size.
    pub(super) fn charge(&mut self, span: Span) -> Result<(), Fault> {
        self.budget.spend(self.arena.work.take() + 1, span)
    }

    /// Makes the two types the same. On a clash nothing is changed, so later definitions can still be checked.
    pub(super) fn unify<E>(
        &mut self,
        expected: Type,
        found: Type,
        span: Span,
        report: impl FnOnce(&mut Types, Clash) -> E,
    ) -> Result<(), E> {
        let snapshot = self.table.snapshot();
        let result = self
            .unify_parts(expected, found, span)
            .map_err(|clash| report(self, clash));
        match result {
            Ok(()) => self.table.commit(snapshot),
            Err(_) => self.table.rollback(snapshot),
        }
        result
    }

    fn unify_parts(&mut self, expected: Type, found: Type, span: Span) -> Result<(), Clash> {
        self.charge(span).map_err(Clash::Limit)?;
        let ((expected, left, _), (found, right, _)) =
            (self.resolve(expected), self.resolve(found));
        let mut bind = |var: Var, variable: Type, within: Type| {
            self.table
                .bind(&self.arena, var, within)
                .map_err(|Occurs| Clash::Infinite { variable, within })
        };
        match (left, right) {
            _ if expected == found => Ok(()),
            (Shape::Variable(var), _) => bind(var, expected, found),
            (_, Shape::Variable(var)) => bind(var, found, expected),
            (Shape::Int, Shape::Int) | (Shape::Bool, Shape::Bool) => Ok(()),
            // A function that is handed over must accept what its receiver will give it, so the roles swap.
            (Shape::Function(given, wanted), Shape::Function(accepted, result)) => deep(|| {
                self.unify_parts(accepted, given, span)
                    .and_then(|()| self.unify_parts(wanted, result, span))
            }),
            _ => Err(Clash::Mismatch { expected, found }),
        }
    }

    /// Starts a definition.
    pub(super) fn enter(&mut self) {
        self.table.enter();
    }

    /// Ends a definition, and generalises its type.
    pub(super) fn leave(&mut self, inferred: Result<Type, Fault>) -> Result<Scheme, Fault> {
        self.table.leave();
        let ty = inferred?;
        let mut variables = self.table.unbound_in(&self.arena, ty);
        variables.retain(|&var| self.table.is_local(var));
        Ok(Scheme(variables, ty))
    }

    /// A copy of the scheme's type with fresh variables. The copy keeps its origins.
    pub(super) fn instantiate(&mut self, Scheme(variables, ty): &Scheme, span: Span) -> Type {
        if variables.is_empty() {
            return *ty;
        }
        let fresh = variables
            .iter()
            .map(|&var| (var, self.fresh(span)))
            .collect();
        self.copy(*ty, &fresh, &mut FxHashMap::default())
    }

    fn copy(
        &mut self,
        ty: Type,
        fresh: &FxHashMap<Var, Type>,
        copies: &mut FxHashMap<Type, Type>,
    ) -> Type {
        match self.resolve(ty) {
            (ty, Shape::Variable(var), _) => fresh.get(&var).copied().unwrap_or(ty),
            (ty, Shape::Int | Shape::Bool, _) => ty,
            (ty, _, _) if copies.contains_key(&ty) => copies[&ty],
            (ty, Shape::Function(from, to), Origin { span, why }) => {
                let shape = deep(|| {
                    Shape::Function(self.copy(from, fresh, copies), self.copy(to, fresh, copies))
                });
                let copy = self.add(shape, span, why);
                copies.insert(ty, copy);
                copy
            }
        }
    }

    /// `ty` as text, which stops soon after `TYPE_LENGTH`. `names` numbers the variables already shown.
    pub(super) fn show(&mut self, ty: Type, names: &mut FxHashMap<Var, usize>) -> String {
        let mut text = String::new();
        self.write(ty, false, names, &mut text);
        text
    }

    fn write(
        &mut self,
        ty: Type,
        is_argument: bool,
        names: &mut FxHashMap<Var, usize>,
        text: &mut String,
    ) {
        match self.resolve(ty).1 {
            _ if text.len() > TYPE_LENGTH => {}
            Shape::Int => *text += "Int",
            Shape::Bool => *text += "Bool",
            Shape::Variable(var) => {
                let next = names.len();
                let number = *names.entry(var).or_insert(next);
                text.push(char::from(b'a' + (number % 26) as u8));
                if number >= 26 {
                    *text += &(number / 26).to_string();
                }
            }
            Shape::Function(from, to) => deep(|| {
                text.extend(is_argument.then_some('('));
                self.write(from, true, names, text);
                *text += " -> ";
                self.write(to, false, names, text);
                text.extend(is_argument.then_some(')'));
            }),
        }
    }
}
