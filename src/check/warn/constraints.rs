//! Constraints that are not needed, or that an instance would simplify.

use super::Warner;
use crate::check::solve::Solver;
use crate::check::types::{Matcher, Printer, Ty};
use crate::diagnostic::warnings::Warning;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::DeclKind;
use crate::syntax::extensions::Extension;

impl<'a> Warner<'_, 'a> {
    pub(super) fn constraints(&mut self, solver: &mut Solver<'a>) {
        let (module, resolved, types) = (self.module, self.resolved, self.types);
        let met = self.subject.facts.met.as_ref().filter(|_| self.is_whole);
        for (variable, ty) in resolved
            .variables
            .iter()
            .zip(&self.subject.facts.variables)
            .take(resolved.groups[0].inner)
        {
            let (Some((_, written)), Some(ty), Some(definition)) = (
                variable.signature.filter(|_| !variable.is_inferred),
                ty,
                variable.definition,
            ) else {
                continue;
            };
            let context = types.scheme(*ty).context;
            met.iter().for_each(|met| {
                self.redundant(&context, module[written].span, definition, met, solver)
            });
            if self.is_on(Warning::SimplifiableClassConstraints)
                && !module.has_extension(Extension::MonoLocalBinds)
            {
                context.into_iter().for_each(|constraint| {
                    self.simplifiable(constraint, module[written].span, solver)
                });
            }
        }
        let Some(met) = met else { return };
        for instance in self
            .subject
            .interface
            .declarations
            .instances
            .values()
            .flatten()
        {
            let Some(decl) = self.declaration_at(instance.span) else {
                continue;
            };
            let DeclKind::Instance { ty, .. } = decl.kind else {
                continue;
            };
            // The interface does not outlive the arena, so its types are read from the copy that the world keeps.
            let (instance, mut images) = (types.world.keep_instance(instance.clone()), Vec::new());
            instance
                .binders
                .iter()
                .for_each(|binder| _ = types.thaw_binder(binder, &mut images));
            let context: Vec<Ty> = instance
                .context
                .iter()
                .map(|constraint| types.thaw(constraint, &mut images))
                .collect();
            self.redundant(&context, module[ty].span, decl.span, met, solver);
        }
    }

    /// `met` has each constraint of the module that a given was used for, by its place.
    fn redundant(
        &mut self,
        context: &[Ty],
        signature: Span,
        body: Span,
        met: &[(Span, Ty)],
        solver: &Solver<'a>,
    ) {
        let types = self.types;
        let met = &met[met.partition_point(|(span, _)| span.start < body.start)
            ..met.partition_point(|(span, _)| span.start <= body.end)];
        let names = |ty: Ty| {
            types
                .free_vars(ty)
                .into_iter()
                .map(|var| types.var_name(var))
                .collect::<Vec<&str>>()
        };
        // Anything else may be there for what it says about the types, and not for its methods.
        let is_plain = |ty: Ty| {
            let class = types.head_entity(ty).filter(|it| {
                it.id.module != crate::interface::built_in::MODULE
                    && Some(it.id) != types.world.implicit_parameter()
            });
            class
                .and_then(|it| it.as_class())
                .is_some_and(|it| it.dependencies.is_empty())
                && !matches!(
                    types.head_known(ty),
                    Some(Known::Typeable | Known::Unsatisfiable)
                )
        };
        let is_alike = |own: Ty, other: Ty| {
            types.head_con(own) == types.head_con(other)
                && (names(other).is_empty()
                    || names(own).iter().any(|name| names(other).contains(name))
                    || names(own).is_empty())
        };
        let has_equalities = context.iter().any(|&it| !is_plain(it))
            || self.module.has_extension(Extension::MonoLocalBinds);
        for (position, &constraint) in context.iter().enumerate() {
            let implied = solver.consequences(&[constraint]);
            let others: Vec<Ty> = context
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != position)
                .map(|(_, &ty)| ty)
                .collect();
            let is_implied = solver
                .consequences(&others)
                .into_iter()
                .any(|other| types.equal(other, constraint));
            let is_met = |own: Ty| {
                met.iter().any(|&(_, other)| {
                    is_alike(own, other)
                        || has_equalities && types.head_con(own) == types.head_con(other)
                })
            };
            if is_plain(constraint)
                && implied.iter().all(|&it| is_plain(it))
                && (is_implied || !is_met(constraint) && !implied.iter().any(|&it| is_met(it)))
            {
                let shown = Printer::new(types, &[constraint]).quote(constraint);
                self.warn(
                    Warning::RedundantConstraints,
                    signature,
                    format!("the constraint {shown} is not needed"),
                );
            }
        }
    }

    fn simplifiable(&mut self, constraint: Ty, signature: Span, solver: &mut Solver<'a>) {
        let types = self.types;
        let Some((class, arguments)) = types
            .as_applied(constraint)
            .filter(|(_, all)| all.iter().any(|&it| types.as_var(it).is_none()))
        else {
            return;
        };
        if types.entity(class).and_then(|it| it.as_class()).is_none()
            || types
                .visible_arguments(class, &arguments)
                .iter()
                .all(|&it| types.as_var(it).is_some())
        {
            return;
        }
        let rules = solver.tables.candidates(class, &arguments);
        let fits = |rule: &&std::rc::Rc<crate::check::solve::Rule<'a>>| {
            Matcher::new(types, &rule.head(types).vars)
                .matches_all(&rule.head(types).arguments, &arguments)
        };
        if rules
            .iter()
            .all(|rule| rule.overlap() == Default::default() && !rule.is_optional())
            && rules.iter().filter(fits).count() == 1
        {
            let shown = Printer::new(types, &[constraint]).quote(constraint);
            self.warn(
                Warning::SimplifiableClassConstraints,
                signature,
                format!("an instance matches the constraint {shown}: write what that instance needs instead"),
            );
        }
    }
}
