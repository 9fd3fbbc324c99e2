//! The value that an expression stands for, so that two matches on one value agree.
//!
//! ```haskell
//! f x | Just _ <- g x = 1
//!     | Nothing <- g x = 2   -- complete, since both guards look at one value
//! ```

use super::Checker;
use super::values::{Tag, Value};
use crate::check::model::{Meaning, VariableId};
use crate::interface::{Definition, Entity, built_in};
use crate::known::{Function, Known};
use crate::source::deep;
use crate::syntax::ast::{Body, Decl, DeclKind, Expr, ExprKind, Id, LiteralKind, Node};
use crate::syntax::extensions::Extension;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash, Hasher};
use std::mem::discriminant;
use xxhash_rust::xxh3::Xxh3Default;

/// The most parts that an expression may have and still be compared with others.
const MOST_PARTS: usize = 60;

impl<'a> Checker<'_, '_, 'a> {
    /// Takes note of a binding such as `x = Just y`.
    pub(super) fn define(&mut self, decl: &Decl) {
        let module = self.module;
        if let DeclKind::Function { name, clauses } = decl.kind
            && let Some(clause) = module.nodes(clauses).next()
            && clause.patterns.is_empty()
            && let Body::Plain { expr } = module[clause.rhs].body
        {
            let value = self.value_of(expr);
            self.bind(name, value);
        }
    }

    pub(super) fn value_of(&mut self, id: Id<Expr>) -> Value {
        let (head, mut arguments) = self.unapplied(id);
        let constructor = match self.module[head].kind {
            ExprKind::Con { name } => self.semantics.constructor_named(name),
            ExprKind::Tuple { items, unboxed } if arguments.is_empty() => {
                arguments = self.module.ids(items).collect();
                self.tuple_constructor(items.len(), unboxed)
            }
            ExprKind::List { .. } | ExprKind::Literal { .. } if arguments.is_empty() => {
                let written = self.written_out(head);
                return written.unwrap_or_else(|| self.shared(self.digest(id)));
            }
            ExprKind::Var { name } if arguments.is_empty() => match self.semantics.meaning(name) {
                Meaning::Variable(variable) => return self.value_of_variable(variable),
                Meaning::Global(entry)
                    if self.semantics.is_function(entry, Function::Otherwise) =>
                {
                    self.semantics.known_entity(Known::True)
                }
                _ => None,
            },
            _ => None,
        };
        let is_saturated = |entity: &&Entity| match &entity.definition {
            Definition::Constructor(it) => it.arguments.len() == arguments.len(),
            _ => false,
        };
        let Some(constructor) = constructor.filter(is_saturated) else {
            return self.shared(self.digest(id));
        };
        let fields = arguments.into_iter();
        let fields: Vec<Value> = fields.map(|it| deep(|| self.value_of(it))).collect();
        self.values.built(Tag::Constructor(constructor), &fields)
    }

    /// A list or a literal that is written out, as in `let x : _ = [1, 2]`.
    fn written_out(&mut self, id: Id<Expr>) -> Option<Value> {
        let module = self.module;
        match module[id].kind {
            ExprKind::List { items } if !module.has_extension(Extension::OverloadedLists) => {
                if items.len() > MOST_PARTS {
                    return None;
                }
                let items = module.ids(items).map(|it| deep(|| self.value_of(it)));
                let items: Vec<Value> = items.collect();
                self.list_of(&items)
            }
            ExprKind::Literal { literal } => match literal.kind {
                LiteralKind::String if !module.has_extension(Extension::OverloadedStrings) => {
                    let string = module.plain_value(literal);
                    let string = string.filter(|it| it.len() <= MOST_PARTS)?;
                    let letters = string.split_inclusive(|_| true).map(Tag::Letter);
                    let letters: Vec<Value> =
                        letters.map(|it| self.values.built(it, &[])).collect();
                    self.list_of(&letters)
                }
                LiteralKind::Char => {
                    let letter = Tag::Letter(module.plain_value(literal)?);
                    Some(self.values.built(letter, &[]))
                }
                LiteralKind::Integer => {
                    let text = module.text(literal.text);
                    let is_negated = false;
                    Some(self.values.built(Tag::Literal { text, is_negated }, &[]))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn list_of(&mut self, items: &[Value]) -> Option<Value> {
        let (cons, nil) = self.tag(built_in::CONS).zip(self.tag(built_in::NIL))?;
        let mut list = self.values.built(nil, &[]);
        for &item in items.iter().rev() {
            list = self.values.built(cons, &[item, list]);
        }
        Some(list)
    }

    /// The head of a prefix or infix call and its arguments, through parentheses and annotations.
    fn unapplied(&self, mut head: Id<Expr>) -> (Id<Expr>, Vec<Id<Expr>>) {
        let mut arguments = Vec::new();
        loop {
            head = match self.module[head].kind {
                ExprKind::Paren { inner } | ExprKind::Typed { expr: inner, .. } => inner,
                ExprKind::App { function, argument } => {
                    arguments.push(argument);
                    function
                }
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    guessed: false,
                } if arguments.is_empty() => {
                    arguments = vec![right, left];
                    operator
                }
                _ => break,
            };
        }
        arguments.reverse();
        (head, arguments)
    }

    fn value_of_variable(&mut self, variable: VariableId) -> Value {
        if let Some(&known) = self.values.variables.get(&variable) {
            return known;
        }
        let fresh = self.values.fresh();
        self.values.variables.insert(variable, fresh);
        fresh
    }

    /// What the function of a view pattern makes of a value.
    pub(super) fn result_of(&mut self, function: Id<Expr>, argument: Value) -> Value {
        let digest = self.digest(function);
        self.shared(digest.map(|it| it ^ FxBuildHasher.hash_one(argument)))
    }

    /// The one value of all expressions with this digest.
    fn shared(&mut self, digest: Option<u64>) -> Value {
        let fresh = self.values.fresh();
        let Some(digest) = digest else { return fresh };
        let value = *self.values.expressions.entry(digest).or_insert(fresh);
        self.is_assuming |= value != fresh;
        value
    }

    /// Two expressions with one digest have one value. A large one, or one that binds, has none.
    fn digest(&self, id: Id<Expr>) -> Option<u64> {
        use ExprKind::*;
        let module = self.module;
        let hasher = &mut Xxh3Default::new();
        for (count, node) in module.subtree(id).enumerate() {
            let kind = match node {
                Node::Expr(id) if count < MOST_PARTS => module[id].kind,
                _ => return None,
            };
            match kind {
                Paren { .. } => {}
                Var { name } | Con { name } => match self.semantics.meaning(name) {
                    Meaning::Variable(id) => self.values.variables.get(&id).ok_or(id).hash(hasher),
                    _ => module.name(name).hash(hasher),
                },
                Literal { literal } => module.text(literal.text).hash(hasher),
                Tuple { items, .. } | List { items } => {
                    (discriminant(&kind), items.len()).hash(hasher)
                }
                App { .. }
                | Infix { .. }
                | Negate { .. }
                | LeftSection { .. }
                | RightSection { .. } => {
                    discriminant(&kind).hash(hasher);
                }
                _ => return None,
            }
        }
        Some(hasher.finish())
    }
}
