//! The instances in scope, and which of them fit a constraint.

use crate::legacy::interface::{CORE, Instance, InstanceKey, Instances, Key, Stored};
use crate::legacy::scope::Scope;
use crate::legacy::types::{Node, Ty, Types};
use crate::legacy::{Mode, library};
use crate::source::{deep, limits};
use crate::syntax::ast::DeclKind;
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(crate) struct InstanceTable {
    imported: Vec<Arc<Instances>>,
    pub(super) own: Instances,
    /// Which of the imported sets have each key that has been asked for.
    holders: FxHashMap<InstanceKey, Vec<usize>>,
    /// Whether code that cannot be read may have declared other instances.
    pub(crate) more: bool,
}

/// How well one type fits another. The worst part of a type decides for the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Yes,
    /// It depends on what a unification variable becomes.
    NotYet,
    /// It depends on something unknown.
    Unsure,
    No,
}

/// What the instances say about a constraint.
pub(super) enum Choice {
    /// One fits, and needs this context.
    One(Vec<Ty>),
    Overlapping,
    Undecided(Fit),
}

impl InstanceTable {
    pub(crate) fn new(scope: &Scope, mode: Mode) -> InstanceTable {
        let module = scope.module;
        // Literals and `do` use the library's classes, whatever is imported.
        let implicit = [(CORE, true), ("Data.String", module.has_extension(Extension::OverloadedStrings))];
        let implicit = implicit
            .into_iter()
            .filter(|(_, used)| *used && mode != Mode::Library)
            .filter_map(|(name, _)| library::load(name));
        let mut seen = FxHashSet::default();
        let mut interfaces: Vec<_> = scope.sources.iter().map(|source| &source.interface).collect();
        implicit.for_each(|interface| interfaces.push(interface));
        let sets = interfaces.iter().flat_map(|interface| &interface.instances);
        let imported = sets.filter(|set| seen.insert(Arc::as_ptr(set))).cloned().collect();
        let broken = module.nodes(module.declarations()).any(|decl| matches!(decl.kind, DeclKind::Error { .. }));
        let more = broken || scope.own.open || interfaces.iter().any(|interface| interface.more_instances);
        InstanceTable { imported, own: Instances::default(), holders: FxHashMap::default(), more }
    }

    /// Every set of instances that an importer sees, and whether there may be more.
    pub(crate) fn finish(mut self) -> (Vec<Arc<Instances>>, bool) {
        if !self.own.by_head.is_empty() {
            self.imported.push(Arc::new(self.own));
        }
        (self.imported, self.more)
    }

    fn index(&mut self, key: InstanceKey) {
        let holders =
            || (0..self.imported.len()).filter(|&set| self.imported[set].by_head.contains_key(&key)).collect();
        self.holders.entry(key).or_insert_with(holders);
    }

    fn under(&self, key: InstanceKey) -> impl Iterator<Item = &Instance> {
        let imported = self.holders.get(&key).into_iter().flatten().map(|&set| &*self.imported[set]);
        [&self.own].into_iter().chain(imported).filter_map(move |set| set.by_head.get(&key)).flatten()
    }

    /// Whether a class has an instance for any type at all, such as `instance C a`.
    pub(crate) fn has_catch_all(&mut self, class: Key) -> bool {
        self.index((class, None));
        self.under((class, None)).next().is_some()
    }

    /// `head` is the type constructor of the last argument, if it has one.
    pub(super) fn choose(&mut self, types: &mut Types, class: Key, head: Option<Key>, arguments: &[Ty]) -> Choice {
        let keys = [head.map(|head| (class, Some(head))), Some((class, None))];
        keys.into_iter().flatten().for_each(|key| self.index(key));
        let (mut chosen, mut waiting) = (None, false);
        for instance in keys.into_iter().flatten().flat_map(|key| self.under(key)) {
            let Some(patterns) = &instance.arguments else { return Choice::Undecided(Fit::Unsure) };
            let mut matcher = Matcher { types, images: vec![None; instance.variables], budget: limits::TYPE_SIZE };
            let fits = patterns.iter().zip(arguments).map(|(pattern, &argument)| matcher.pattern(pattern, argument));
            match fits.max().unwrap_or(Fit::Yes) {
                Fit::Yes if chosen.is_some() => return Choice::Overlapping,
                Fit::Yes => chosen = Some((instance, matcher.images)),
                Fit::NotYet => waiting = true,
                Fit::Unsure => return Choice::Undecided(Fit::Unsure),
                Fit::No => {}
            }
        }
        match chosen {
            _ if waiting => Choice::Undecided(Fit::NotYet),
            None => Choice::Undecided(Fit::No),
            Some((instance, images)) => {
                // A variable that only the context has is for a functional dependency to determine.
                let mut images = images.into_iter().map(|image| image.unwrap_or(Ty::UNKNOWN)).collect();
                Choice::One(instance.context.iter().map(|predicate| types.thaw(predicate, &mut images)).collect())
            }
        }
    }
}

/// Whether two types are the same, without making them so.
pub(super) fn compare(types: &mut Types, one: Ty, other: Ty) -> Fit {
    Matcher { types, images: Vec::new(), budget: limits::TYPE_SIZE }.same(one, other)
}

struct Matcher<'t> {
    types: &'t mut Types,
    /// What each variable of the instance stands for.
    images: Vec<Option<Ty>>,
    budget: usize,
}

impl Matcher<'_> {
    fn pattern(&mut self, pattern: &Stored, ty: Ty) -> Fit {
        match pattern {
            Stored::Bound(index) => match self.images[*index] {
                Some(image) => self.same(image, ty),
                None => {
                    self.images[*index] = Some(ty);
                    Fit::Yes
                }
            },
            Stored::Con(entity) => {
                let con = self.types.con(entity);
                self.same(con, ty)
            }
            Stored::App(parts) => self.application(parts, ty),
            Stored::Unknown | Stored::Forall(_) => Fit::Unsure,
        }
    }

    fn application(&mut self, parts: &[Stored], ty: Ty) -> Fit {
        match (parts, self.types.view(ty)) {
            ([head], _) => self.pattern(head, ty),
            ([rest @ .., last], Node::App(function, argument)) => {
                deep(|| self.application(rest, function).max(self.pattern(last, argument)))
            }
            (_, Node::Var(_)) => Fit::NotYet,
            (_, Node::Unknown(_) | Node::Forall(_)) => Fit::Unsure,
            _ => Fit::No,
        }
    }

    fn same(&mut self, one: Ty, other: Ty) -> Fit {
        self.budget = self.budget.saturating_sub(1);
        match (self.types.view(one), self.types.view(other)) {
            _ if self.budget == 0 => Fit::Unsure,
            (Node::Unknown(_) | Node::Forall(_), _) | (_, Node::Unknown(_) | Node::Forall(_)) => Fit::Unsure,
            (Node::App(function, argument), Node::App(other_function, other_argument)) => {
                deep(|| match self.same(function, other_function) {
                    Fit::No => Fit::No,
                    fit => fit.max(self.same(argument, other_argument)),
                })
            }
            (one, other) if one == other => Fit::Yes,
            (Node::Var(_), _) | (_, Node::Var(_)) => Fit::NotYet,
            _ => Fit::No,
        }
    }
}
