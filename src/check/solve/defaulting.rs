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
    /// Whether an instance may be chosen though a given could come to fit, as under IncoherentInstances.
    pub(crate) incoherent: bool,
    /// Whether a variable that closed types determine is never generalised, as from GHC 9.6.
    pub(crate) keeps_determined: bool,
    /// Whether GHC is told to go deeper than it would, so that our own limit proves nothing.
    pub(crate) unlimited: bool,
    /// Whether a given equality that cannot hold proves nothing, not even itself, as before GHC 9.8.
    pub(crate) ignores_contradictions: bool,
    /// Whether an unknown type may have hidden what a variable is, so that a guess at it could be wrong.
    pub(crate) is_in_doubt: bool,
}

/// The constraints that are a class on one variable alone.
type Demands = Vec<(Con, Wanted)>;

/// Whether a class that is not numeric is enough for a default under ExtendedDefaultRules: `show []`.
fn is_interactive(class: Known) -> bool {
    use Known::*;
    matches!(class, Show | Eq | Ord | Foldable | Traversable)
}

/// Whether the Report's rule allows a default beside this class.
fn is_standard(class: Known) -> bool {
    use Known::*;
    class.is_numeric()
        || is_interactive(class)
        || matches!(
            class,
            Enum | Ix | Bounded | Read | Semigroup | Monoid | IsString
        )
        || matches!(
            class,
            Functor | Applicative | Monad | Alternative | MonadPlus
        )
}

impl Solver<'_> {
    /// Solves constraints for good, with defaults where they are needed. Gives back those that still do not hold.
    pub(crate) fn settle(&mut self, wanted: Vec<Wanted>) -> Vec<Wanted> {
        let mut stuck = self.simplify(wanted);
        while !stuck.is_empty() {
            let snapshot = self.types.snapshot();
            let has_defaulted = self.default_representations(&stuck)
                || self.default_classes(&stuck)
                || self.default_equalities(&stuck);
            if !has_defaulted {
                if self.effort.last_resort {
                    break;
                }
                // One more round, in which the choices that were waiting are made.
                self.effort.last_resort = true;
            }
            stuck = self.simplify(stuck);
            self.effort.last_resort &= !self.types.has_learnt_since(snapshot);
        }
        self.effort.last_resort = false;
        stuck
    }

    fn default_representations(&self, stuck: &[Wanted]) -> bool {
        let metas: Vec<Meta> = stuck.iter().flat_map(|it| self.metas_of(it.goal)).collect();
        let mut has_defaulted = false;
        for meta in metas {
            has_defaulted |= self.types.is_open(meta) && self.types.default_representation(meta);
        }
        has_defaulted
    }

    /// Makes an untouchable variable equal to what it has to be, since nothing outside has a say any more.
    fn default_equalities(&self, stuck: &[Wanted]) -> bool {
        let types = self.types;
        let settles = |wanted: &Wanted| match wanted.goal {
            Goal::Equal(one, other) if wanted.goal.any_type(|ty| types.as_meta(ty).is_some()) => {
                let snapshot = types.snapshot();
                types.unify_reduced(one, other, Rules::default()).is_ok()
                    && types.has_learnt_since(snapshot)
            }
            _ => false,
        };
        self.defaults.equalities && stuck.iter().any(settles)
    }

    /// In `show 1`, the variable of `(Show a, Num a)` becomes `Integer`.
    fn default_classes(&mut self, stuck: &[Wanted]) -> bool {
        let mut demands: BTreeMap<Meta, Demands> = BTreeMap::new();
        let mut in_other_forms: FxHashSet<Meta> = FxHashSet::default();
        for wanted in stuck {
            match self.as_class_on_variable(wanted.goal) {
                Some((class, meta)) => demands.entry(meta).or_default().push((class, *wanted)),
                None => in_other_forms.extend(self.metas_of(wanted.goal)),
            }
        }
        // The Report gives no default to a variable that is also in the likes of `C a b` or `C [a]`.
        if !self.defaults.extended && self.defaults.named.is_empty() {
            demands.retain(|meta, _| !in_other_forms.contains(meta));
        }
        let mut has_defaulted = false;
        for (meta, demands) in demands {
            has_defaulted |= self.default(meta, &demands);
        }
        has_defaulted
    }

    fn as_class_on_variable(&self, goal: Goal) -> Option<(Con, Meta)> {
        let Goal::Holds(constraint) = goal else {
            return None;
        };
        let (class, arguments) = self.types.as_applied(constraint)?;
        let [argument] = self.types.visible_arguments(class, &arguments)[..] else {
            return None;
        };
        Some((class, self.types.as_meta(argument)?))
    }

    /// The types that may be tried for a variable with these constraints.
    fn candidates(&self, demands: &Demands) -> Vec<Ty> {
        let mut found = Vec::new();
        for (class, list) in &self.defaults.named {
            if demands.iter().any(|(own, _)| own == class) {
                found.extend(list);
            }
        }
        if self.takes_numeric_default(demands) {
            match &self.defaults.declared {
                Some(declared) => found.extend(declared),
                None => found.extend(self.standard_defaults()),
            }
        }
        found
    }

    /// The Report asks for one numeric class and no class of the user's. GHCi asks for less.
    fn takes_numeric_default(&self, demands: &Demands) -> bool {
        let classes = || demands.iter().map(|&(class, _)| self.types.known_as(class));
        let is_numeric =
            |class: Known| class.is_numeric() || self.defaults.strings && class == Known::IsString;
        if self.defaults.extended {
            return classes()
                .flatten()
                .any(|class| is_numeric(class) || is_interactive(class));
        }
        classes().flatten().any(is_numeric) && classes().all(|class| class.is_some_and(is_standard))
    }

    /// The list of a module with no `default` declaration.
    fn standard_defaults(&self) -> Vec<Ty> {
        let types = self.types;
        let mut list = Vec::new();
        if self.defaults.extended {
            list.extend([types.tuple(&[]), types.con_type(Con::LIST)]);
        }
        list.extend([Known::Integer, Known::Double].map(|known| types.known(known, &[])));
        if self.defaults.strings {
            list.push(types.known(Known::String, &[]));
        }
        list
    }

    /// Gives a variable the first candidate that meets all its constraints. Returns whether it did.
    fn default(&mut self, meta: Meta, demands: &Demands) -> bool {
        let types = self.types;
        let wanted: Vec<Wanted> = demands.iter().map(|&(_, wanted)| wanted).collect();
        // A message that says where the type came from is best put at a literal.
        let literal = wanted.iter().find(|it| it.reason == Reason::Literal);
        let origin = types.origin(literal.unwrap_or(&wanted[0]).span, Cause::Default);
        let variable = types.meta_type(meta);
        for candidate in self.candidates(demands) {
            let snapshot = types.snapshot();
            let fits = types
                .unify(variable, candidate.from(origin), Rules::default())
                .is_ok();
            if fits && self.simplify(wanted.clone()).is_empty() {
                self.defaulted.push((demands.clone(), candidate));
                return types.has_learnt_since(snapshot);
            }
            types.rollback(snapshot);
        }
        false
    }
}
