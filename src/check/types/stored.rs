//! Types on their way into the arena from an interface, and out again.

use super::{Node, Ty, Types, Tys, Var};
use crate::interface::{Binder, Stored};
use crate::source::deep;

/// One pass that stores types.
struct Freezer<'t, 'a> {
    types: &'t Types<'a>,
    bound: Vec<Var>,
    keeps_synonyms: bool,
    steps: usize,
}

impl Freezer<'_, '_> {
    fn freeze(&mut self, ty: Ty) -> Stored {
        let types = self.types;
        if types.is_past_limit(&mut self.steps) {
            return Stored::Unknown;
        }
        let is_sort = |ty: Ty| ty.is(Ty::STAR) || ty.is(Ty::CONSTRAINT);
        let keeps_synonyms = self.keeps_synonyms;
        let look = |ty: Ty| {
            if keeps_synonyms || is_sort(types.resolve(ty)) {
                types.resolve(ty)
            } else {
                types.expand(ty)
            }
        };
        let mut head = look(ty);
        let mut arguments = Tys::new();
        while let Node::App(function, argument) = types.cell(head).node {
            arguments.push(argument);
            head = look(function);
        }
        let named = |con| types.con_id(con).map_or(Stored::Unknown, Stored::Con);
        let head = match types.cell(head).node {
            Node::Var(var) => self
                .bound
                .iter()
                .rposition(|&own| own == var)
                .map_or(Stored::Unknown, |at| Stored::Var(at as u32)),
            Node::Con(con) => named(con),
            Node::Literal(_) => types
                .as_literal(head)
                .map_or(Stored::Unknown, Stored::Literal),
            Node::Synonym(con, own) | Node::Family(con, own) => {
                arguments.extend(types.arguments(own, Default::default()).into_iter().rev());
                named(con)
            }
            Node::Forall(var, body) => {
                let binder = self.bind(var);
                let body = deep(|| self.freeze(body));
                self.bound.pop();
                Stored::forall(binder, body)
            }
            Node::Qualified(constraint, body) => {
                deep(|| Stored::qualified(self.freeze(constraint), self.freeze(body)))
            }
            Node::Unknown | Node::Meta(_) | Node::App(..) => Stored::Unknown,
        };
        if arguments.is_empty() {
            return head;
        }
        let arguments = arguments
            .into_iter()
            .rev()
            .map(|argument| deep(|| self.freeze(argument)));
        Stored::App([head].into_iter().chain(arguments).collect())
    }

    fn bind(&mut self, var: Var) -> Binder {
        let types = self.types;
        let kind = self.freeze(types.var_kind(var));
        self.bound.push(var);
        Binder {
            name: types.var_name(var).into(),
            kind,
            visibility: types.visibility(var),
        }
    }
}

impl<'a> Types<'a> {
    /// A stored type, with `images` for the variables of its declaration.
    pub(crate) fn thaw(&self, stored: &'a Stored, images: &mut Vec<Ty>) -> Ty {
        match stored {
            Stored::Unknown => Ty::UNKNOWN,
            Stored::Var(position) => images
                .get(*position as usize)
                .copied()
                .unwrap_or(Ty::UNKNOWN),
            Stored::Con(id) => self.con_type(self.con(*id)),
            Stored::Literal(literal) => self.literal(literal.clone()),
            Stored::App(_) => {
                let (head, arguments) = stored.spine();
                let arguments: Tys = deep(|| {
                    arguments
                        .iter()
                        .map(|argument| self.thaw(argument, images))
                        .collect()
                });
                match head {
                    Stored::Con(id) => self.named(*id, &arguments),
                    Stored::App(_) => Ty::UNKNOWN,
                    _ => self.apply(self.thaw(head, images), &arguments),
                }
            }
            Stored::Forall(forall) => {
                let var = self.thaw_binder(&forall.0, images);
                let body = deep(|| self.thaw(&forall.1, images));
                images.pop();
                self.forall(var, body)
            }
            Stored::Qualified(parts) => {
                deep(|| self.qualified(self.thaw(&parts.0, images), self.thaw(&parts.1, images)))
            }
        }
    }

    /// Makes a variable for a binder, and adds it to `images`.
    pub(crate) fn thaw_binder(&self, binder: &'a Binder, images: &mut Vec<Ty>) -> Var {
        let var = self.skolem(
            &binder.name,
            self.thaw(&binder.kind, images),
            binder.visibility,
        );
        images.push(self.var_type(var));
        var
    }

    /// A new unification variable for each binder.
    pub(crate) fn fresh_for(&self, binders: &'a [Binder]) -> Vec<Ty> {
        let mut images = Vec::with_capacity(binders.len());
        for binder in binders {
            let kind = self.thaw(&binder.kind, &mut images);
            images.push(self.fresh_named(kind, super::Range::Monotype, &binder.name));
        }
        images
    }

    fn freeze_with(&self, ty: Ty, bound: &[Var], keeps_synonyms: bool) -> Stored {
        let mut freezer = Freezer {
            types: self,
            bound: bound.to_vec(),
            keeps_synonyms,
            steps: 0,
        };
        let stored = freezer.freeze(ty);
        if freezer.steps > self.size_limit() {
            self.too_large();
            return Stored::Unknown;
        }
        stored
    }

    /// A type as an interface holds it. `bound` are the variables of its declaration, and any other is unknown.
    pub(crate) fn freeze(&self, ty: Ty, bound: &[Var]) -> Stored {
        self.freeze_with(ty, bound, true)
    }

    /// As [`Types::freeze`], for the head of an instance or equation, which holds no synonym.
    pub(crate) fn freeze_expanded(&self, ty: Ty, bound: &[Var]) -> Stored {
        self.freeze_with(ty, bound, false)
    }

    pub(crate) fn freeze_binders(&self, vars: &[Var]) -> Vec<Binder> {
        let mut freezer = Freezer {
            types: self,
            bound: Vec::new(),
            keeps_synonyms: true,
            steps: 0,
        };
        vars.iter().map(|&var| freezer.bind(var)).collect()
    }
}
