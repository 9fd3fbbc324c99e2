//! What may be bound and passed: a value has to have one representation, and an unlifted one cannot be lazy.

use super::Terms;
use crate::check::scope::{Binding, Group};
use crate::check::types::{Node, Ty};
use crate::check::violation::Validity;
use crate::source::Span;

impl Terms<'_, '_> {
    /// Notes a value that is bound or passed. Its type is looked at when the definition has had its say.
    pub(super) fn hold(&mut self, span: Span, ty: Ty) {
        // A given equality may say what the representation is.
        if !self.types.is_plainly_lifted(ty) && !self.cx.solver.is_under_equalities() {
            self.held.push((span, ty));
        }
    }

    /// Refuses the first value of this definition whose representation is not fixed.
    ///
    /// `f :: forall r (a :: TYPE r). a -> a; f x = x` cannot be compiled: `x` has no one size.
    pub(super) fn check_held(&mut self) {
        for index in 0..self.held.len() {
            let (span, ty) = self.held[index];
            if self.is_representation_polymorphic(ty) {
                let violation = Validity::Representation(self.cx.kept(ty));
                self.cx.refuse(span, violation);
                break;
            }
        }
        self.held.clear();
    }

    fn is_representation_polymorphic(&mut self, ty: Ty) -> bool {
        let types = self.types;
        if types.is_plainly_lifted(ty) || types.as_meta(ty).is_some() {
            return false;
        }
        // With `type instance Rep [a] = LiftedRep`, the kind `TYPE (Rep [a])` is fixed.
        let representation = self.cx.solver.normalised(types.representation_of(ty));
        let mut has_variable = false;
        types.each_part(representation, &mut |_, node| {
            has_variable |= matches!(node, Node::Var(_));
        });
        has_variable
    }

    /// An unlifted value is computed where it is bound, so `n = 1#` cannot wait at the top level.
    pub(super) fn check_unlifted(&mut self, group: &Group, binding: &Binding) {
        if self.is_synonym(binding) {
            return;
        }
        for &id in &binding.variables {
            let Some(ty) = self.variables[id.0].ty else {
                continue;
            };
            // With a context it is a function of a dictionary, and so lifted.
            let scheme = self.types.scheme(ty);
            if !scheme.context.is_empty() || !self.types.is_unlifted(scheme.body) {
                continue;
            }
            let place = if self.is_top_level(group) {
                "at the top level"
            } else if self.uses_of(binding).contains(&id) {
                "in terms of itself"
            } else {
                continue;
            };
            let span = self.resolved.variables[id.0].span;
            self.cx.refuse(span, Validity::Unlifted(place));
        }
    }
}
