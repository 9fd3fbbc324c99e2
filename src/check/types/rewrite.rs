//! New types from old: substitution, and the writing out of what variables stand for.

use super::{Con, Meta, Node, Range, Ty, Types, Tys, Var, has};
use crate::interface::built_in;
use crate::source::deep;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Types to put in the place of variables. A later pair hides an earlier one.
#[derive(Clone, Default)]
pub(crate) struct Substitution(SmallVec<[(Var, Ty); 6]>);

impl Substitution {
    pub(crate) fn new(vars: &[Var], images: &[Ty]) -> Substitution {
        Substitution(vars.iter().copied().zip(images.iter().copied()).collect())
    }

    pub(crate) fn add(&mut self, var: Var, image: Ty) {
        self.0.push((var, image));
    }

    pub(crate) fn get(&self, var: Var) -> Option<Ty> {
        self.0
            .iter()
            .rev()
            .find(|(own, _)| *own == var)
            .map(|&(_, image)| image)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// One pass that copies a type, and shares the parts that it leaves alone.
struct Rewriter<'t, 'a, F> {
    types: &'t Types<'a>,
    substitution: Substitution,
    /// The flags of the parts that may change.
    wanted: u8,
    /// Gives what a part becomes, if that is not a matter of its own parts.
    replace: F,
    steps: usize,
}

impl<F: FnMut(Ty, Node) -> Option<Ty>> Rewriter<'_, '_, F> {
    fn rewrite(&mut self, written: Ty) -> Ty {
        let types = self.types;
        if types.flags(written) & self.wanted == 0 {
            return written;
        }
        if types.is_past_limit(&mut self.steps) {
            return Ty::UNKNOWN;
        }
        if let Node::Var(var) = types.cell(written).node
            && let Some(image) = self.substitution.get(var)
        {
            return image.or_from(written.origin);
        }
        let ty = types.resolve(written);
        if !ty.is(written) {
            return deep(|| self.rewrite(ty));
        }
        // What is replaced under a `forall` has to have the copy of its variable.
        let is_replaced = self.wanted != has::VARIABLES
            && matches!(types.cell(ty).node, Node::Family(..) | Node::Synonym(..));
        let ty = if is_replaced {
            types.substitute(ty, &self.substitution)
        } else {
            ty
        };
        let node = types.cell(ty).node;
        (self.replace)(ty, node)
            .unwrap_or_else(|| deep(|| self.parts(ty, node)))
            .or_from(ty.origin)
    }

    fn parts(&mut self, ty: Ty, node: Node) -> Ty {
        let types = self.types;
        match node {
            Node::App(function, argument) => match (self.rewrite(function), self.rewrite(argument))
            {
                same if same == (function, argument) => ty,
                (function, argument) => types
                    .sort(function, argument)
                    .unwrap_or_else(|| types.app(function, argument)),
            },
            Node::Qualified(constraint, body) => {
                match (self.rewrite(constraint), self.rewrite(body)) {
                    same if same == (constraint, body) => ty,
                    (constraint, body) => types.qualified(constraint, body),
                }
            }
            Node::Synonym(con, arguments) | Node::Family(con, arguments) => {
                let old = types.arguments(arguments, Default::default());
                let new: Tys = old.iter().map(|&argument| self.rewrite(argument)).collect();
                if new == old {
                    ty
                } else {
                    types.saturated(con, &new)
                }
            }
            // A binder is always copied, so that none can capture a variable of an image.
            Node::Forall(var, body) => {
                let copy = types.skolem(
                    types.var_name(var),
                    self.rewrite(types.var_kind(var)),
                    types.visibility(var),
                );
                self.substitution.add(var, types.var_type(copy));
                let body = self.rewrite(body);
                self.substitution.0.pop();
                types.forall(copy, body)
            }
            _ => ty,
        }
    }
}

impl<'a> Types<'a> {
    fn rewrite(
        &self,
        ty: Ty,
        substitution: Substitution,
        wanted: u8,
        replace: impl FnMut(Ty, Node) -> Option<Ty>,
    ) -> Ty {
        let mut rewriter = Rewriter {
            types: self,
            substitution,
            wanted: wanted | has::VARIABLES,
            replace,
            steps: 0,
        };
        let result = rewriter.rewrite(ty);
        if rewriter.steps > self.size_limit() {
            self.too_large()
        } else {
            result
        }
    }

    /// `Type` or `Constraint`, if that is what an application comes to.
    fn sort(&self, function: Ty, argument: Ty) -> Option<Ty> {
        let sort = match self.cell(function).node {
            Node::Con(Con::TYPE) => Ty::STAR,
            Node::Con(Con::CONSTRAINT) => Ty::CONSTRAINT,
            _ => return None,
        };
        self.equal(argument, self.named(built_in::LIFTED_REP, &[]))
            .then_some(sort)
    }

    pub(crate) fn substitute(&self, ty: Ty, substitution: &Substitution) -> Ty {
        if substitution.is_empty() || self.flags(ty) & has::VARIABLES == 0 {
            return ty;
        }
        self.rewrite(ty, substitution.clone(), 0, |_, _| None)
    }

    pub(crate) fn substitute_all(&self, types: &[Ty], substitution: &Substitution) -> Vec<Ty> {
        types
            .iter()
            .map(|&ty| self.substitute(ty, substitution))
            .collect()
    }

    /// A type with what each of its variables stands for written out.
    pub(crate) fn zonk(&self, ty: Ty) -> Ty {
        self.rewrite(ty, Substitution::default(), 0, |_, _| None)
    }

    /// Puts `replace(application)` in the place of each outermost application of a family, where that gives a type.
    pub(crate) fn replace_families(&self, ty: Ty, replace: &mut dyn FnMut(Ty) -> Option<Ty>) -> Ty {
        self.rewrite(
            ty,
            Substitution::default(),
            has::FAMILY,
            |part, node| match node {
                Node::Family(..) => replace(part),
                Node::Synonym(con, _) if self.hides_family(con) => {
                    let expansion = self.expand(part);
                    let new = deep(|| self.replace_families(expansion, replace));
                    Some(if new.is(expansion) { part } else { new })
                }
                _ => None,
            },
        )
    }

    fn hides_family(&self, synonym: Con) -> bool {
        matches!(self.form(synonym), super::Form::Synonym { flags, .. } if flags & has::FAMILY != 0)
    }

    /// Copies types as they are now, so that nothing learnt or undone later changes them. A variable that two of them
    /// share stays shared.
    pub(crate) fn preserve<'t>(&self, types: impl IntoIterator<Item = &'t mut Ty>) {
        let mut copies: FxHashMap<Meta, Ty> = FxHashMap::default();
        let mut copy = |_, node: Node| {
            let Node::Meta(meta) = node else { return None };
            let info = self.meta(meta);
            Some(
                *copies
                    .entry(meta)
                    .or_insert_with(|| self.new_meta(info.kind, Range::Monotype, info.hint)),
            )
        };
        for ty in types {
            *ty = self.rewrite(*ty, Substitution::default(), 0, &mut copy);
        }
    }

    /// Adds a new unification variable for `var` to a substitution, and gives it.
    pub(crate) fn instantiate_var(
        &self,
        var: Var,
        range: Range,
        substitution: &mut Substitution,
    ) -> Ty {
        let meta = self.fresh_named(
            self.substitute(self.var_kind(var), substitution),
            range,
            self.var_name(var),
        );
        substitution.add(var, meta);
        meta
    }

    /// Adds a new skolem for `var` to a substitution, and gives it.
    pub(crate) fn skolemise_var(&self, var: Var, substitution: &mut Substitution) -> Var {
        let kind = self.substitute(self.var_kind(var), substitution);
        let skolem = self.skolem(self.var_name(var), kind, self.visibility(var));
        substitution.add(var, self.var_type(skolem));
        skolem
    }

    /// A new unification variable, for a monotype, in the place of each of `vars`.
    pub(crate) fn instantiate_all(&self, vars: &[Var]) -> Substitution {
        let mut substitution = Substitution::default();
        for &var in vars {
            self.instantiate_var(var, Range::Monotype, &mut substitution);
        }
        substitution
    }

    /// A new skolem in the place of each of `vars`.
    pub(crate) fn skolemise_all(&self, vars: &[Var]) -> Substitution {
        let mut substitution = Substitution::default();
        for &var in vars {
            self.skolemise_var(var, &mut substitution);
        }
        substitution
    }

    /// The body of `forall var. body`, with `image` for its variable.
    pub(crate) fn open(&self, var: Var, body: Ty, image: Ty) -> Ty {
        self.substitute(body, &Substitution::new(&[var], &[image]))
    }

    /// A type with every synonym that has variables expanded.
    pub(crate) fn without_synonyms(&self, ty: Ty) -> Ty {
        let mut expansions = 0;
        self.expanded(ty, &mut expansions)
    }

    fn expanded(&self, ty: Ty, expansions: &mut usize) -> Ty {
        self.rewrite(ty, Substitution::default(), has::FORALL, |part, node| {
            let Node::Synonym(..) = node else { return None };
            if self.is_past_limit(expansions) {
                return Some(self.too_large());
            }
            Some(deep(|| self.expanded(self.expand(part), expansions)))
        })
    }
}
