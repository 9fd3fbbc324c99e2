//! A variable that is not in scope, and the binder that may have been meant for it.

use super::{Resolver, VariableId};
use crate::check::scope::Lookup;

use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, FixKind, Label};
use crate::interface::Space;
use crate::source::limits;
use crate::syntax::ast::{Binder, Name, Type, TypeKind, is_constructor, split_qualifier};
use crate::syntax::extensions::Extension;

/// How many of the innermost locals are considered for a missing name, and how many of them are marked.
const CONSIDERED: usize = 40;
const MARKED: usize = 3;

/// An error in the binders of the scope being resolved, which may be why a variable is missing.
#[derive(Clone, Copy)]
pub(super) struct Fault<'a> {
    pub(super) error: usize,
    /// The one missing name that it accounts for, once there is one.
    pub(super) name: Option<&'a str>,
}

/// A missing variable's error, and the locals that were in scope there.
pub(super) struct Unbound {
    error: usize,
    locals: Vec<VariableId>,
}

impl<'a> Resolver<'_, 'a> {
    /// Reports an error in binders, and holds it to account for a variable that is missing in their scope.
    pub(super) fn faulty_binders(&mut self, error: Diagnostic) {
        // A second fault in the same left side is the same mistake.
        let same =
            |other: &Diagnostic| other.span.contains(error.span) || error.span.contains(other.span);
        if self
            .fault
            .is_some_and(|fault| same(&self.report.errors[fault.error]))
        {
            return;
        }
        self.report.error(error);
        self.fault = Some(Fault {
            error: self.report.errors.len() - 1,
            name: None,
        });
    }

    /// Says why a name in an expression or pattern means nothing known.
    pub(super) fn unresolved(&mut self, found: Lookup, name: Name, text: &'a str) {
        let missing = matches!(found, Lookup::Missing);
        let local = missing && !is_constructor(text) && split_qualifier(text).0.is_none();
        if let Some(fault) = self
            .fault
            .as_mut()
            .filter(|fault| local && fault.name.is_none_or(|name| name == text))
        {
            if fault.name.replace(text).is_none() {
                let label = Label {
                    span: name.span,
                    message: format!("nothing binds {}", quoted(text)),
                };
                self.report.errors[fault.error].labels.push(label);
            }
            return;
        }
        let error = self.report.errors.len();
        self.scope
            .explain(found, Space::Value, name, self.locals.names(), self.report);
        let imports = |error: &Diagnostic| {
            error
                .fixes
                .iter()
                .any(|fix| fix.kind == FixKind::LikelyImport)
        };
        if local
            && error < limits::ERRORS_SHOWN
            && self
                .report
                .errors
                .get(error)
                .is_some_and(|error| !imports(error))
        {
            let locals = self
                .locals
                .since(self.locals.len().saturating_sub(CONSIDERED))
                .map(|(_, id)| id)
                .collect();
            self.unbound.push(Unbound { error, locals });
        }
    }

    /// Marks the locals that look misnamed: those that nothing uses, or else those that hide another name.
    pub(super) fn mark_misnamed(&mut self) {
        for Unbound { error, locals } in std::mem::take(&mut self.unbound) {
            let variables = || locals.iter().rev().map(|id| &self.resolved.variables[id.0]);
            let unused = variables()
                .filter(|variable| variable.uses == 0 && !variable.name.starts_with('_'));
            let hiding = variables().filter(|variable| {
                let twice = variables()
                    .any(|other| other.name == variable.name && other.span < variable.span);
                variable.uses > 0
                    && (twice
                        || matches!(
                            self.scope.lookup(Space::Value, variable.name),
                            Lookup::Found(_)
                        ))
            });
            let unused = unused.map(|variable| {
                (
                    variable.span,
                    format!("{} is bound here, but never used", quoted(variable.name)),
                )
            });
            let hiding = hiding.map(|variable| {
                (
                    variable.span,
                    format!("this hides another {}", quoted(variable.name)),
                )
            });
            let labels = unused
                .chain(hiding)
                .take(MARKED)
                .map(|(span, message)| Label { span, message });
            self.report.errors[error].labels.extend(labels);
        }
    }

    /// Whether a name in an expression may be a type, given as a required type argument.
    pub(super) fn may_be_type(&self, text: &'a str) -> bool {
        let module = self.module;
        let variables = || {
            module.arenas.of::<Type>().iter().filter_map(|ty| {
                if let TypeKind::Var { name } = ty.kind {
                    Some(name)
                } else {
                    None
                }
            })
        };
        let binders = || {
            module
                .arenas
                .of::<Binder>()
                .iter()
                .map(|binder| binder.name)
        };
        module.has_extension(Extension::RequiredTypeArguments)
            && (!matches!(self.scope.lookup(Space::Type, text), Lookup::Missing)
                || self
                    .type_variables
                    .get_or_init(|| {
                        variables()
                            .chain(binders())
                            .map(|name| module.name(name))
                            .collect()
                    })
                    .contains(text))
    }
}
