//! The rules that only refuse: what is well kinded, but may not be written all the same.

mod ambiguity;
mod boot;
mod classes;
mod families;
mod foreign;
mod instances;
mod ranks;
mod representations;
mod sizes;
mod superclasses;

pub(super) use ambiguity::determined_injectively;
pub(in crate::check) use boot::check_against_boot;
pub(super) use families::check_equation;
pub(super) use foreign::check_foreign;
pub(super) use instances::check_instance;
pub(super) use ranks::TypeContext;
pub(super) use sizes::is_smaller;
pub(super) use superclasses::check_superclass_sources;

use super::Context;
use super::declarations::{Declared, check_needs};
use crate::check::gates::ExtensionUse;
use crate::check::types::Ty;
use crate::check::violation::Restriction;
use crate::check::violation::Violation;
use crate::source::Span;
use crate::syntax::extensions::Extension;

impl Context<'_> {
    /// Checks the whole of a signature. Its ambiguity waits for the instances, if they are not all declared yet.
    pub(super) fn validate(&mut self, ty: Ty, span: Span) {
        self.check_ranks(ty, span, TypeContext::Signature);
        match &mut self.postponed {
            Some(postponed) => postponed.push((ty, span)),
            None => self.check_ambiguity(ty, span),
        }
    }

    /// An instance is the same everywhere, so it cannot depend on what is bound where it is used.
    pub(super) fn refuse_implicit(&mut self, constraint: Ty, span: Span, place: &'static str) {
        if !self.is_written_out(constraint) {
            return;
        }
        let parts = self.solver.consequences(&[constraint]);
        let mut classes = parts.iter().filter_map(|&part| self.types.head_con(part));
        if classes.any(|class| self.solver.is_implicit_parameter(class)) {
            self.refuse(span, Restriction::ImplicitParameter(place));
        }
    }

    /// Whether a constraint is an implicit parameter or a tuple, and no class that leads to one.
    fn is_written_out(&self, constraint: Ty) -> bool {
        self.types.head_con(constraint).is_some_and(|class| {
            self.solver.is_implicit_parameter(class) || self.types.shape(class).is_some()
        })
    }

    /// Refuses what is described, unless an extension is on. Returns whether it is.
    pub(super) fn require(&mut self, extension: Extension, span: Span, what: &'static str) -> bool {
        self.has(extension) || {
            self.refuse(span, Violation::Extension(extension, what));
            false
        }
    }

    /// Asks for an extension whose lack changes no type. The gates name it once for the module.
    pub(super) fn gate(&mut self, extension: Extension, span: Span, what: &'static str) {
        if !self.has(extension) {
            self.report.extension_uses.push(ExtensionUse {
                extension,
                span,
                what,
            });
        }
    }
}

/// Checks the declarations of a module, now that all its instances are known.
pub(super) fn check_declarations<'a>(cx: &mut Context<'a>, declared: &Declared<'a>) {
    for (ty, span) in cx.postponed.take().unwrap_or_default() {
        cx.definition(span, |cx| cx.check_ambiguity(ty, span));
    }
    if cx.is_thorough {
        for expansion in &cx.scope.own.expansions {
            super::declarations::check_instances(cx, expansion);
        }
        for model in &cx.scope.own.models {
            cx.definition(model.span, |cx| check_needs(cx, model));
        }
        for class in &declared.classes {
            cx.definition(class.name.span, |cx| classes::check_class(cx, class));
        }
    }
}
