//! What may be bound and passed: a value has to have one representation, and an unlifted one cannot be lazy.

use super::Terms;
use crate::check::scope::{Binding, Group};
use crate::check::types::{Node, Ty};
use crate::check::violation::Validity;
use crate::source::Span;
use crate::syntax::ast::DeclKind;

impl Terms<'_, '_> {
    /// Notes a value that is bound or passed. Its type is looked at when the definition has had its say.
    pub(super) fn hold(&mut self, span: Span, ty: Ty) {
        // A given equality may say what the representation is.
        let is_plain = !self.cx.solver.is_under_equalities();
        self.held
            .iter_mut()
            .filter(|_| is_plain)
            .for_each(|held| held.push((span, ty)));
    }

    pub(super) fn check_held(&mut self) {
        let types = self.types;
        let is_open = |ty: Ty| {
            let mut is_open = false;
            types.each_part(types.representation_of(ty), &mut |_, node| {
                is_open |= matches!(node, Node::Var(_))
            });
            is_open
        };
        let held = self.held.as_mut().map(std::mem::take).unwrap_or_default();
        if let Some((span, ty)) = held
            .into_iter()
            .find(|&(_, ty)| types.as_meta(ty).is_none() && is_open(ty))
        {
            self.cx
                .refuse(span, Validity::Representation(self.cx.kept(ty)));
        }
    }

    pub(super) fn check_unlifted(&mut self, group: &Group, binding: &Binding) {
        let types = self.types;
        for &id in binding.variables.iter().filter(|_| {
            !matches!(
                self.module[binding.decl].kind,
                DeclKind::PatternSynonym { .. }
            )
        }) {
            let Some(scheme) = self.variables[id.0].ty.map(|ty| types.scheme(ty)) else {
                continue;
            };
            let place = match () {
                () if !scheme.context.is_empty() || !types.is_unlifted(scheme.body) => continue,
                () if self.is_top_level(group) => "at the top level",
                () if self.resolved.uses[binding.uses.clone()].contains(&id) => {
                    "in terms of itself"
                }
                () => continue,
            };
            self.cx.refuse(
                self.resolved.variables[id.0].span,
                Validity::Unlifted(place),
            );
        }
    }
}
