//! How each pattern and guard splits the values that reach it.

use super::values::{Fact, State, Tag, Value};
use super::{Checker, Split};
use crate::check::scope::Meaning;
use crate::check::types::Con;
use crate::interface::built_in::{self, Shape};
use crate::interface::{Entity, EntityId};
use crate::known::Known;
use crate::source::deep;
use crate::syntax::ast::{
    Body, Decl, DeclKind, Expr, ExprKind, Id, Literal, LiteralKind, Name, Node, Pat, PatKind,
};
use crate::syntax::extensions::Extension;
use std::hash::{BuildHasher, Hash, Hasher};

/// The most parts that an expression may have and still be compared with others.
const COMPARED: usize = 60;

/// The most characters of a string that are matched one by one.
const SPELT: usize = 200;

impl<'a> Checker<'_, '_, 'a> {
    fn head(&self, id: EntityId) -> Option<Tag<'a>> {
        self.warner.types.world.entity(id).map(Tag::Constructor)
    }

    /// Splits by whether a value starts with something.
    pub(super) fn test(
        &mut self,
        value: Value,
        head: Option<Tag<'a>>,
        states: Vec<State>,
    ) -> Split {
        let Some(head) = head.filter(|_| self.fuel > 0) else {
            return self.opaque(states);
        };
        let mut split = Split::default();
        for state in states {
            let decides = |fact: Fact<'a>| {
                if fact.head.is(head) {
                    Some(fact.holds)
                } else {
                    (fact.holds && fact.head.excludes(head)).then_some(false)
                }
            };
            self.fuel = self.fuel.saturating_sub(1 + state.count as usize / 16);
            let known = self.values.about(state, value).find_map(decides);
            match known {
                Some(true) => split.matched.push(state),
                Some(false) => split.fallen.push(state),
                None => {
                    split.matched.push(self.values.with(
                        state,
                        Fact {
                            value,
                            head,
                            holds: true,
                        },
                    ));
                    let other = self.values.with(
                        state,
                        Fact {
                            value,
                            head,
                            holds: false,
                        },
                    );
                    split
                        .fallen
                        .extend((!self.is_exhausted(other, value, head)).then_some(other));
                }
            }
        }
        split
    }

    /// Any value may match or not, and nothing can be said of what is missing.
    fn opaque(&mut self, states: Vec<State>) -> Split {
        self.is_vague = true;
        Split {
            matched: states.clone(),
            fallen: states,
        }
    }

    pub(super) fn condition(&mut self, expr: Id<Expr>, states: Vec<State>) -> Split {
        let (value, truth) = (
            self.value_of(expr),
            self.warner.types.world.known(Known::True),
        );
        let name = if let ExprKind::Var { name } | ExprKind::Con { name } =
            self.warner.module[expr].kind
        {
            Some(name)
        } else {
            None
        };
        self.is_vague |=
            name.is_some_and(|name| matches!(self.warner.resolved.meaning(name), Meaning::Unknown));
        self.test(value, truth.and_then(|id| self.head(id)), states)
    }

    pub(super) fn patterns(
        &mut self,
        patterns: impl Iterator<Item = (Id<Pat>, Value)>,
        states: Vec<State>,
    ) -> Split {
        patterns.fold(
            Split {
                matched: states,
                fallen: Vec::new(),
            },
            |split, (pattern, value)| {
                self.then(split, |this, states| this.pattern(pattern, value, states))
            },
        )
    }

    fn then(
        &mut self,
        mut first: Split,
        next: impl FnOnce(&mut Self, Vec<State>) -> Split,
    ) -> Split {
        let second = deep(|| next(self, std::mem::take(&mut first.matched)));
        first.fallen.extend(second.fallen);
        Split {
            matched: self.bounded(second.matched),
            fallen: self.bounded(first.fallen),
        }
    }

    fn bind(&mut self, name: Name, value: Value) {
        if let Meaning::Variable(id) = self.warner.resolved.meaning(name) {
            self.values.variables.insert(id, value);
        }
    }

    fn pattern(&mut self, id: Id<Pat>, value: Value, states: Vec<State>) -> Split {
        let (module, types, all) = (self.warner.module, self.warner.types, |matched| Split {
            matched,
            fallen: Vec::new(),
        });
        let ty = self.warner.facts.patterns.get(&id).copied();
        self.values.origin(value).ty = self.values.origin(value).ty.or(ty);
        let is_list = ty.is_some_and(|ty| types.argument_of(Con::LIST, ty).is_some());
        let is_overloaded = module.has_extension(Extension::OverloadedLists) && !is_list;
        match module[id].kind {
            PatKind::Wildcard
            | PatKind::Lazy { .. }
            | PatKind::TypeArgument { .. }
            | PatKind::EmbeddedType { .. } => all(states),
            PatKind::Var { name } => {
                self.bind(name, value);
                all(states)
            }
            PatKind::As { name, inner } => {
                self.bind(name, value);
                self.pattern(inner, value, states)
            }
            PatKind::Paren { inner } | PatKind::Bang { inner } | PatKind::Typed { inner, .. } => {
                deep(|| self.pattern(inner, value, states))
            }
            PatKind::Con { name, .. } if is_overloaded && module.name(name) == "[]" => {
                self.opaque(states)
            }
            PatKind::Con { name, arguments } => {
                let arguments = module
                    .ids(arguments)
                    .filter(|&it| !matches!(module[it].kind, PatKind::TypeArgument { .. }));
                self.constructor(
                    id,
                    value,
                    self.warner.constructor(name),
                    arguments.enumerate().collect(),
                    states,
                )
            }
            PatKind::Infix {
                left,
                operator,
                right,
                guessed: false,
            } => self.constructor(
                id,
                value,
                self.warner.constructor(module[operator]),
                vec![(0, left), (1, right)],
                states,
            ),
            PatKind::Record { name, fields, .. } => {
                let (entity, mut parts) = (self.warner.constructor(name), Vec::new());
                for field in module.nodes(fields) {
                    let is_it = |it: &crate::interface::Argument| {
                        it.field
                            .as_ref()
                            .is_some_and(|(own, _)| **own == *module.split_name(field.name).1)
                    };
                    match (
                        entity.and_then(|it| Some((it, it.arguments()?.iter().position(is_it)?))),
                        field.pattern,
                    ) {
                        (Some((_, position)), Some(pattern)) => parts.push((position, pattern)),
                        (Some((entity, position)), None) => {
                            let part = self.values.field(value, Tag::Constructor(entity), position);
                            self.bind(field.name, part);
                        }
                        (None, _) => {}
                    }
                }
                for (entity, &(position, variable)) in self
                    .warner
                    .resolved
                    .wildcards
                    .get(&id.into())
                    .into_iter()
                    .flatten()
                    .filter_map(|it| Some((entity?, it)))
                {
                    let part = self.values.field(value, Tag::Constructor(entity), position);
                    self.values.variables.insert(variable, part);
                }
                self.constructor(id, value, entity, parts, states)
            }
            PatKind::Tuple { items, unboxed } => {
                let shape = if unboxed {
                    Shape::UnboxedConstructor
                } else {
                    Shape::TupleConstructor
                };
                self.constructor(
                    id,
                    value,
                    types.world.entity(shape.of(items.len())),
                    module.ids(items).enumerate().collect(),
                    states,
                )
            }
            PatKind::List { items } if !is_overloaded => self.list(
                value,
                module.ids(items),
                states,
                |this, item, value, states| this.pattern(item, value, states),
            ),
            PatKind::Literal { literal, negated } => self.literal(
                literal,
                negated.then(|| self.warner.text(module[id].span)),
                is_list,
                value,
                states,
            ),
            PatKind::View { function, inner } => {
                let digest = self
                    .digest(function)
                    .map(|digest| digest ^ rustc_hash::FxBuildHasher.hash_one(value));
                let result = self.shared(digest);
                self.pattern(inner, result, states)
            }
            PatKind::Or { alternatives } => module.ids(alternatives).fold(
                Split {
                    matched: Vec::new(),
                    fallen: states,
                },
                |mut split, alternative| {
                    let own = deep(|| self.pattern(alternative, value, split.fallen));
                    split.matched.extend(own.matched);
                    Split {
                        matched: self.bounded(split.matched),
                        fallen: own.fallen,
                    }
                },
            ),
            // It may fail, but GHC cannot say on what either.
            PatKind::NPlusK { .. } => Split {
                matched: states.clone(),
                fallen: states,
            },
            _ => self.opaque(states),
        }
    }

    fn constructor(
        &mut self,
        id: Id<Pat>,
        value: Value,
        entity: Option<&'a Entity>,
        parts: Vec<(usize, Id<Pat>)>,
        states: Vec<State>,
    ) -> Split {
        let split = self.test(value, entity.map(Tag::Constructor), states);
        let Some(entity) = entity else { return split };
        self.refinement(id, entity);
        let parts: Vec<(Id<Pat>, Value)> = parts
            .into_iter()
            .map(|(position, part)| {
                (
                    part,
                    self.values.field(value, Tag::Constructor(entity), position),
                )
            })
            .collect();
        self.then(split, |this, states| {
            this.patterns(parts.into_iter(), states)
        })
    }

    fn list<T>(
        &mut self,
        mut value: Value,
        items: impl Iterator<Item = T>,
        states: Vec<State>,
        item: fn(&mut Self, T, Value, Vec<State>) -> Split,
    ) -> Split {
        let (mut split, Some(cons)) = (
            Split {
                matched: states,
                fallen: Vec::new(),
            },
            self.head(built_in::CONS),
        ) else {
            return Split::default();
        };
        for next in items {
            let (first, rest) = (
                self.values.field(value, cons, 0),
                self.values.field(value, cons, 1),
            );
            split = self.then(split, |this, states| this.test(value, Some(cons), states));
            (split, value) = (
                self.then(split, |this, states| item(this, next, first, states)),
                rest,
            );
        }
        self.then(split, |this, states| {
            this.test(value, this.head(built_in::NIL), states)
        })
    }

    fn literal(
        &mut self,
        literal: Literal,
        negated: Option<&'a str>,
        is_list: bool,
        value: Value,
        states: Vec<State>,
    ) -> Split {
        let text = negated.unwrap_or(self.warner.module.text(literal.text));
        let inner = text
            .get(1..text.len().saturating_sub(1))
            .unwrap_or_default();
        match literal.kind {
            LiteralKind::String if is_list && !inner.contains('\\') && inner.len() <= SPELT => {
                let letters = inner.split_inclusive(|_| true);
                self.list(value, letters, states, |this, letter, value, states| {
                    this.test(value, Some(Tag::Letter(letter)), states)
                })
            }
            // It cannot be the empty list, and that is all that matters for what is missing.
            LiteralKind::String if is_list => {
                let split = self.test(value, self.head(built_in::CONS), states);
                self.then(split, |this, states| {
                    this.test(value, Some(Tag::Literal(text)), states)
                })
            }
            LiteralKind::Char => self.test(value, Some(Tag::Letter(inner)), states),
            _ => self.test(value, Some(Tag::Literal(text)), states),
        }
    }

    /// Takes note of a binding such as `x = Just y`.
    pub(super) fn define(&mut self, decl: &Decl) {
        let (module, DeclKind::Function { name, clauses }) = (self.warner.module, decl.kind) else {
            return;
        };
        if let Some(Body::Plain { expr }) = module
            .nodes(clauses)
            .next()
            .filter(|it| it.patterns.is_empty())
            .map(|it| module[it.rhs].body)
        {
            let value = self.value_of(expr);
            self.bind(name, value);
        }
    }

    pub(super) fn value_of(&mut self, id: Id<Expr>) -> Value {
        let (module, world, mut head, mut arguments) =
            (self.warner.module, self.warner.types.world, id, Vec::new());
        let constructor = loop {
            head = match module[head].kind {
                ExprKind::Paren { inner } | ExprKind::Typed { expr: inner, .. } => inner,
                ExprKind::App { function, argument } => {
                    arguments.insert(0, argument);
                    function
                }
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    guessed: false,
                } if arguments.is_empty() => {
                    arguments = vec![left, right];
                    operator
                }
                ExprKind::Tuple { items, unboxed } if arguments.is_empty() => {
                    arguments = module.ids(items).collect();
                    break world.entity(
                        if unboxed {
                            Shape::UnboxedConstructor
                        } else {
                            Shape::TupleConstructor
                        }
                        .of(items.len()),
                    );
                }
                ExprKind::Con { name } => break self.warner.constructor(name),
                ExprKind::Var { name } if arguments.is_empty() => {
                    match self.warner.resolved.meaning(name) {
                        Meaning::Variable(variable) => {
                            let value = self
                                .values
                                .variables
                                .get(&variable)
                                .copied()
                                .unwrap_or_else(|| self.values.fresh());
                            return *self.values.variables.entry(variable).or_insert(value);
                        }
                        Meaning::Global(entry)
                            if &*entry.name == "otherwise" && !world.is_source(entry.id.module) =>
                        {
                            break world.known(Known::True).and_then(|id| world.entity(id));
                        }
                        _ => break None,
                    }
                }
                _ => break None,
            };
        };
        let is_whole = |it: &&Entity| matches!(&it.definition, crate::interface::Definition::Constructor(it) if it.arguments.len() == arguments.len());
        let Some(constructor) = constructor.filter(is_whole) else {
            return self.shared(self.digest(id));
        };
        let fields: Vec<Value> = arguments
            .into_iter()
            .map(|argument| deep(|| self.value_of(argument)))
            .collect();
        self.values.built(Tag::Constructor(constructor), &fields)
    }

    fn shared(&mut self, digest: Option<u64>) -> Value {
        let fresh = self.values.fresh();
        let value = digest.map_or(fresh, |digest| {
            *self.values.expressions.entry(digest).or_insert(fresh)
        });
        self.is_assuming |= value != fresh;
        value
    }

    /// Two expressions with one digest have one value.
    fn digest(&self, id: Id<Expr>) -> Option<u64> {
        let (module, mut hasher) = (self.warner.module, xxhash_rust::xxh3::Xxh3Default::new());
        for (count, node) in module.subtree(id).enumerate() {
            let (Node::Expr(id), true) = (node, count < COMPARED) else {
                return None;
            };
            match module[id].kind {
                ExprKind::Paren { .. } => {}
                ExprKind::Var { name } | ExprKind::Con { name } => {
                    match self.warner.resolved.meaning(name) {
                        Meaning::Variable(id) => {
                            self.values.variables.get(&id).ok_or(id).hash(&mut hasher)
                        }
                        _ => module.name(name).hash(&mut hasher),
                    }
                }
                ExprKind::Literal { literal } => module.text(literal.text).hash(&mut hasher),
                ExprKind::Tuple { items, .. } | ExprKind::List { items } => {
                    (std::mem::discriminant(&module[id].kind), items.len()).hash(&mut hasher)
                }
                kind @ (ExprKind::App { .. }
                | ExprKind::Infix { .. }
                | ExprKind::Negate { .. }
                | ExprKind::LeftSection { .. }
                | ExprKind::RightSection { .. }) => {
                    std::mem::discriminant(&kind).hash(&mut hasher);
                }
                _ => return None,
            }
        }
        Some(hasher.finish())
    }
}
