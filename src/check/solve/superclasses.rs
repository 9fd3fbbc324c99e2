//! What follows from a class constraint: `Ord a` gives `Eq a`.

use super::Solver;
use crate::check::report::Gap;
use crate::check::types::{Con, Ty, Var};
use crate::interface::built_in::Shape;
use crate::source::{deep, limits};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// How often a class may stand among its own superclasses, as it can with UndecidableSuperClasses.
const UNROLLINGS: usize = 3;

/// The binders and the context of the quantified constraint that another is the head of.
///
/// They carry over to a superclass: `forall a. Ord (f a)` gives `forall a. Eq (f a)`.
#[derive(Clone, Copy, Default)]
struct Under<'t> {
    vars: &'t [Var],
    context: &'t [Ty],
}

/// The consequences that have been found so far.
#[derive(Default)]
struct Found {
    all: Vec<Ty>,
    classes: FxHashMap<Option<Con>, OfClass>,
    /// How many of them are superclasses.
    implied: usize,
    is_cut_short: bool,
}

#[derive(Default)]
struct OfClass {
    found: SmallVec<[Ty; 2]>,
    /// How many of its constraints lead to the one at hand.
    open: usize,
}

impl Solver<'_> {
    /// The constraints that follow from a context: its own, and their superclasses.
    pub(crate) fn consequences(&self, context: &[Ty]) -> Vec<Ty> {
        let mut found = Found::default();
        for &constraint in context {
            self.unfold(constraint, Under::default(), false, &mut found);
        }
        if found.is_cut_short {
            self.superclass_limit.set(limits::LATER_SUPERCLASSES);
            // It may give anything, so nothing is reported that the rest could have met.
            found.all.push(self.types.past_limit(Gap::SOLVER_STEPS));
        }
        found.all
    }

    /// Adds a constraint and its superclasses to `found`.
    fn unfold(&self, constraint: Ty, under: Under<'_>, is_implied: bool, found: &mut Found) {
        let types = self.types;
        if types.is_polymorphic(constraint) {
            let scheme = types.scheme(constraint);
            let under = Under {
                vars: &[under.vars, &scheme.vars].concat(),
                context: &[under.context, &scheme.context].concat(),
            };
            return deep(|| self.unfold(scheme.body, under, is_implied, found));
        }
        let whole = types.quantified(under.vars, under.context, constraint);
        let class = types.head_con(constraint);
        // `(Eq a, Show a)` is a class whose superclasses are its parts. Only those are kept.
        let shape = class.and_then(|class| types.shape(class));
        let is_tuple = matches!(shape, Some((Shape::Constraints, _)));
        let implied = |found: &mut Found, is_implied: bool| {
            for superclass in self.superclasses(constraint, true) {
                deep(|| self.unfold(superclass, under, is_implied, found));
            }
        };
        if is_tuple {
            return implied(found, is_implied);
        }
        let of_class = found.classes.entry(class).or_default();
        if of_class.found.iter().any(|&it| types.equal(it, whole)) {
            return;
        } else if is_implied && found.implied >= self.superclass_limit.get() {
            found.is_cut_short = true;
            return;
        }
        of_class.found.push(whole);
        found.all.push(whole);
        found.implied += usize::from(is_implied);
        if class.is_some() && of_class.open < UNROLLINGS {
            of_class.open += 1;
            implied(found, true);
            found.classes.entry(class).or_default().open -= 1;
        }
    }

    /// The direct superclasses of a class constraint, with those of other versions of the class if `optional`.
    pub(crate) fn superclasses(&self, constraint: Ty, optional: bool) -> Vec<Ty> {
        let types = self.types;
        let Some((con, arguments)) = types.as_applied(constraint) else {
            return Vec::new();
        };
        let Some(class) = types.entity(con).and_then(|entity| entity.as_class()) else {
            return Vec::new();
        };
        let stored = class
            .superclasses
            .iter()
            .chain(class.optional_superclasses.iter().filter(|_| optional));
        stored
            .map(|superclass| {
                types
                    .thaw(superclass, &mut arguments.to_vec())
                    .or_from(constraint.origin)
            })
            .collect()
    }
}
