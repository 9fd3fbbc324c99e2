//! What follows from a class constraint: `Ord a` gives `Eq a`.

use super::Solver;
use crate::check::types::{Con, Ty, Var};
use crate::interface::built_in::Shape;
use crate::source::deep;

/// How often a class may stand among its own superclasses, as it can with UndecidableSuperClasses.
const UNROLLINGS: usize = 3;

impl Solver<'_> {
    /// The constraints that follow from a context: its own, and their superclasses.
    pub(crate) fn consequences(&self, context: &[Ty]) -> Vec<Ty> {
        let mut found = Vec::new();
        context.iter().for_each(|&constraint| {
            self.unfold(constraint, (&[], &[]), &mut Vec::new(), &mut found)
        });
        found
    }

    /// `under` are the binders and the context of the quantified constraint that `constraint` is the head of.
    fn unfold(
        &self,
        constraint: Ty,
        under: (&[Var], &[Ty]),
        path: &mut Vec<Con>,
        found: &mut Vec<Ty>,
    ) {
        let types = self.types;
        if types.is_polymorphic(constraint) {
            let scheme = types.scheme(constraint);
            let (vars, context) = (
                [under.0, &scheme.vars].concat(),
                [under.1, &scheme.context].concat(),
            );
            return deep(|| self.unfold(scheme.body, (&vars, &context), path, found));
        }
        let (whole, class) = (
            types.quantified(under.0, under.1, constraint),
            types.head_con(constraint),
        );
        let is_tuple =
            class.is_some_and(|class| matches!(types.shape(class), Some((Shape::Constraints, _))));
        if !is_tuple {
            if found
                .iter()
                .any(|&other| types.head_con(other) == class && types.equal(other, whole))
            {
                return;
            }
            found.push(whole);
        }
        let Some(class) = class
            .filter(|class| is_tuple || path.iter().filter(|it| *it == class).count() < UNROLLINGS)
        else {
            return;
        };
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
