//! What follows from a class constraint: `Ord a` gives `Eq a`.

use super::Solver;
use crate::check::types::{Con, Ty, Var};
use crate::interface::built_in::Shape;
use crate::source::deep;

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

impl Solver<'_> {
    /// The constraints that follow from a context: its own, and their superclasses.
    pub(crate) fn consequences(&self, context: &[Ty]) -> Vec<Ty> {
        let mut found = Vec::new();
        for &constraint in context {
            self.unfold(constraint, Under::default(), &mut Vec::new(), &mut found);
        }
        found
    }

    /// Adds a constraint and its superclasses to `found`. `path` has the classes that led to it.
    fn unfold(&self, constraint: Ty, under: Under<'_>, path: &mut Vec<Con>, found: &mut Vec<Ty>) {
        let types = self.types;
        if types.is_polymorphic(constraint) {
            let scheme = types.scheme(constraint);
            let under = Under {
                vars: &[under.vars, &scheme.vars].concat(),
                context: &[under.context, &scheme.context].concat(),
            };
            return deep(|| self.unfold(scheme.body, under, path, found));
        }
        let whole = types.quantified(under.vars, under.context, constraint);
        let class = types.head_con(constraint);
        // `(Eq a, Show a)` is a class whose superclasses are its parts. Only those are kept.
        let shape = class.and_then(|class| types.shape(class));
        let is_tuple = matches!(shape, Some((Shape::Constraints, _)));
        if !is_tuple {
            let is_same = |&other: &Ty| types.head_con(other) == class && types.equal(other, whole);
            if found.iter().any(is_same) {
                return;
            }
            found.push(whole);
        }
        let Some(class) = class else { return };
        if !is_tuple && path.iter().filter(|&&it| it == class).count() >= UNROLLINGS {
            return;
        }
        path.push(class);
        for superclass in self.superclasses(constraint, true) {
            deep(|| self.unfold(superclass, under, path, found));
        }
        path.pop();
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
