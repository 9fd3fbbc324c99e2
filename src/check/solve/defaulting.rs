//! What settles the variables that nothing else does: section 4.3.4 of the Report, and GHC's additions to it.

use super::{Goal, Solver, Wanted};
use crate::check::types::{Cause, Con, Meta, Reason, Rules, Ty};
use crate::known::Known;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// The rules of defaulting in a module.
#[derive(Default)]
pub(crate) struct Defaults {
    /// The types of its `default` declaration.
    pub(crate) declared: Option<Vec<Ty>>,
    /// The types of each `default` declaration that names a class.
    pub(crate) named: Vec<(Con, Vec<Ty>)>,
    pub(crate) extended: bool,
    pub(crate) strings: bool,
    /// Whether a variable that only has to equal a type, or be coercible to it, becomes that type, as from GHC 9.12.
    pub(crate) equalities: bool,
    /// Whether GHC is told to go deeper than it would, so that our own limit proves nothing.
    pub(crate) unlimited: bool,
    /// Whether a given equality that cannot hold proves nothing, not even itself, as before GHC 9.8.
    pub(crate) sceptical: bool,
}

/// The constraints that are a class on one variable alone.
type Demands = Vec<(Con, Wanted)>;

impl Solver<'_> {
    /// Solves constraints for good, with defaults where they are needed. Gives back those that still do not hold.
    pub(crate) fn settle(&mut self, wanted: Vec<Wanted>) -> Vec<Wanted> {
        let mut stuck = self.simplify(wanted);
        while !stuck.is_empty() {
            let snapshot = self.types.snapshot();
            if !self.default_representations(&stuck)
                && !self.default_classes(&stuck)
                && !self.default_equalities(&stuck)
            {
                if self.effort.last_resort {
                    break;
                }
                self.effort.last_resort = true;
            }
            stuck = self.simplify(stuck);
            self.effort.last_resort &= !self.types.has_learnt_since(snapshot);
        }
        self.effort.last_resort = false;
        stuck
    }

    fn default_representations(&self, stuck: &[Wanted]) -> bool {
        let types = self.types;
        let metas: Vec<Meta> = stuck
            .iter()
            .flat_map(|wanted| self.metas_of(wanted.goal))
            .collect();
        let is_open = |meta: Meta| types.as_meta(types.meta_type(meta)) == Some(meta);
        metas
            .into_iter()
            .filter(|&meta| is_open(meta) && types.default_representation(meta))
            .count()
            > 0
    }

    /// Makes an untouchable variable equal to what it has to be, since nothing outside has a say any more.
    fn default_equalities(&self, stuck: &[Wanted]) -> bool {
        let types = self.types;
        let settles = |wanted: &&Wanted| match wanted.goal {
            Goal::Equal(one, other) if types.as_meta(one).or(types.as_meta(other)).is_some() => {
                let snapshot = types.snapshot();
                types.unify_reduced(one, other, Rules::default()).is_ok()
                    && types.has_learnt_since(snapshot)
            }
            _ => false,
        };
        self.defaults.equalities && stuck.iter().find(settles).is_some()
    }

    fn default_classes(&mut self, stuck: &[Wanted]) -> bool {
        let types = self.types;
        let (mut demands, mut entangled): (BTreeMap<Meta, Demands>, FxHashSet<Meta>) =
            Default::default();
        for wanted in stuck {
            if let Goal::Holds(constraint) = wanted.goal
                && let Some((class, arguments)) = types.as_applied(constraint)
                && let [argument] = types.visible_arguments(class, &arguments)[..]
                && let Some(meta) = types.as_meta(argument)
            {
                demands.entry(meta).or_default().push((class, *wanted));
            } else {
                entangled.extend(self.metas_of(wanted.goal));
            }
        }
        let is_lax = self.defaults.extended || !self.defaults.named.is_empty();
        demands.retain(|meta, _| is_lax || !entangled.contains(meta));
        demands
            .into_iter()
            .filter(|(meta, demands)| self.default(*meta, demands))
            .count()
            > 0
    }

    /// The types that may be tried for a variable with these constraints.
    fn candidates(&self, demands: &Demands) -> Vec<Ty> {
        use Known::*;
        let (
            types,
            Defaults {
                declared,
                named,
                extended,
                strings,
                ..
            },
        ) = (self.types, &self.defaults);
        let classes = || demands.iter().map(|&(class, _)| types.known_as(class));
        let is_numeric = |class: Option<Known>| {
            class.is_some_and(|it| it.is_numeric() || *strings && it == IsString)
        };
        let is_interactive = |class| {
            is_numeric(class) || matches!(class, Some(Show | Eq | Ord | Foldable | Traversable))
        };
        let is_standard = |class| {
            is_interactive(class)
                || matches!(
                    class,
                    Some(Enum | Ix | Bounded | Read | Semigroup | Monoid | IsString)
                )
                || matches!(
                    class,
                    Some(Functor | Applicative | Monad | Alternative | MonadPlus)
                )
        };
        let is_demanded =
            |(class, _): &&(Con, Vec<Ty>)| demands.iter().any(|(own, _)| own == class);
        let mut found: Vec<Ty> = named
            .iter()
            .filter(is_demanded)
            .flat_map(|(_, list)| list)
            .copied()
            .collect();
        if if *extended {
            classes().any(is_interactive)
        } else {
            classes().any(is_numeric) && classes().all(is_standard)
        } {
            found.extend(declared.clone().unwrap_or_else(|| {
                let containers = [types.tuple(&[]), types.con_type(Con::LIST)]
                    .into_iter()
                    .filter(|_| *extended);
                let plain = [Integer, Double]
                    .into_iter()
                    .chain(strings.then_some(String));
                containers
                    .chain(plain.map(|known| types.known(known, &[])))
                    .collect()
            }));
        }
        found
    }

    fn default(&mut self, meta: Meta, demands: &Demands) -> bool {
        let types = self.types;
        let literal = demands
            .iter()
            .find(|(_, wanted)| wanted.reason == Reason::Literal)
            .unwrap_or(&demands[0]);
        let origin = types.origin(literal.1.span, Cause::Default);
        for candidate in self.candidates(demands) {
            let snapshot = types.snapshot();
            if types
                .unify(
                    types.meta_type(meta),
                    candidate.from(origin),
                    Rules::default(),
                )
                .is_ok()
                && self
                    .simplify(demands.iter().map(|(_, wanted)| *wanted).collect())
                    .is_empty()
            {
                self.defaulted.push((demands.clone(), candidate));
                return types.has_learnt_since(snapshot);
            }
            types.rollback(snapshot);
        }
        false
    }
}
