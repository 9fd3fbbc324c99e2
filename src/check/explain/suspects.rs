//! The definitions and signatures that may be the real cause of a mismatch at a use.

use super::Explainer;
use crate::check::report::{Charge, Shown, Suspect};
use crate::check::scope::VariableId;
use crate::check::types::{Cause, Clash, Origin, Ty};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Id, Node, Type, TypeKind};

/// How many uses have to disagree with a written type, in the same way, before it is doubted.
const AGAINST_WRITTEN: usize = 3;

/// A type variable with a longer name may be meant as a type.
const SHORT_NAME: usize = 2;

impl Explainer<'_, '_> {
    pub(super) fn as_shown(&self, ty: Ty) -> Shown {
        let types = self.types;
        let variables = types.free_vars(ty);
        let names = variables.iter().map(|&var| types.var_name(var).to_owned());
        (types.freeze(ty, &variables), names.collect())
    }

    fn charge(&self, has: Ty, needed: Ty) -> Charge {
        Charge::Types {
            has: self.as_shown(has),
            needed: self.as_shown(needed),
        }
    }

    /// `shown` are the expected and the found part of the clash, in backticks.
    pub(super) fn suspect_mismatch(
        &mut self,
        site: Span,
        subject: Option<VariableId>,
        clash: Clash,
        shown: [&str; 2],
    ) {
        let sides = [
            (clash.expected, clash.found, shown[0], shown[1]),
            (clash.found, clash.expected, shown[1], shown[0]),
        ];
        for (own, other, says, needs) in sides {
            let Some(origin) = self
                .types
                .origin_of(own)
                .filter(|it| it.cause.is_declared())
            else {
                continue;
            };
            let mut suspect = Suspect {
                error: site,
                place: origin.span,
                charge: self.charge(own, other),
                needed: AGAINST_WRITTEN,
                message: format!("this says {says}, but several uses need {needs}"),
                label: format!("here it has to be {needs}"),
                hint: self.stray_variable(own, other, origin),
            };
            if suspect.hint.is_some() {
                suspect.needed = 1;
                suspect.message = format!("the signature says {says}, but the code needs {needs}");
                return self.report.suspect(suspect);
            }
            if origin.cause != Cause::Method {
                self.report.suspect(suspect);
            }
        }
        if let Some(suspect) =
            subject.and_then(|it| self.doubtful_definition(site, it, clash, shown))
        {
            self.report.suspect(suspect);
        }
    }

    /// Why a type variable of a signature looks like a slip of the pen, if it does.
    fn stray_variable(&self, own: Ty, other: Ty, origin: Origin) -> Option<String> {
        let (types, module) = (self.types, self.scope.module);
        let name = types.var_name(
            types
                .as_var(own)
                .filter(|_| origin.cause == Cause::Signature)?,
        );
        let other_names = [
            self.head_name(other),
            types.head_con(other).map(|con| types.con_name(con)),
        ];
        if name.len() > SHORT_NAME
            && other_names
                .into_iter()
                .flatten()
                .any(|it| it.eq_ignore_ascii_case(name))
        {
            return Some(format!(
                "a type starts with a capital: `{name}` is a variable, which stands for any type"
            ));
        }
        let is_it = |node: &Node| matches!(node, Node::Type(id) if matches!(module[*id].kind, TypeKind::Var { name: own } if module.name(own) == name));
        let mentions = |id: Id<Type>| module.subtree(id).filter(is_it).count();
        let signature = module
            .arenas
            .of::<Decl>()
            .iter()
            .find_map(|decl| match decl.kind {
                DeclKind::Signature { ty, .. } if module[ty].span.contains(origin.span) => Some(ty),
                _ => None,
            });
        let is_rival = types
            .as_var(other)
            .is_some_and(|var| types.var_name(var) != name);
        (signature.map(mentions) == Some(1) && (is_rival || name.len() > SHORT_NAME))
            .then(|| format!("nothing else in the signature is `{name}`"))
    }

    /// A binding without a signature is doubted if no use agrees with it, and more than a guess is
    /// against it.
    fn doubtful_definition(
        &self,
        site: Span,
        subject: VariableId,
        clash: Clash,
        [expected, found]: [&str; 2],
    ) -> Option<Suspect> {
        let types = self.types;
        let variable = &self.resolved.variables[subject.0];
        let definition = variable.definition.filter(|it| !it.contains(site))?;
        if variable.signature.is_some() {
            return None;
        }
        let name = quoted(variable.name);
        let accuse = |place: Span, charge: Charge, message: String| Suspect {
            error: site,
            place,
            charge,
            needed: variable.uses,
            message,
            label: format!("here {expected} is expected"),
            hint: None,
        };
        let origin = types.origin_of(clash.found);
        let origin = origin.filter(|it| !it.cause.is_declared() && !site.contains(it.span));

        // `limit x = 10`, and every use is `limit + 1`.
        if let Some(Origin {
            span,
            cause: Cause::Parameter,
        }) = origin
            && definition.contains(span)
            && self
                .resolved
                .variables
                .iter()
                .any(|it| it.span == span && it.uses == 0)
        {
            let message = format!(
                "this parameter makes {name} a function, but it is used as if it had no such parameter"
            );
            let hint = Some("the parameter is never used: remove it".to_owned());
            return Some(Suspect {
                hint,
                ..accuse(span, Charge::Parameter, message)
            });
        }

        let is_trusted =
            |origin: Origin| origin.cause.is_declared() || origin.cause == Cause::Imported;
        if variable.uses <= 1 && !types.origin_of(clash.expected).is_some_and(is_trusted) {
            return None;
        }
        // A use of a name in another definition is a long way from what is wrong with this one.
        let is_near = |origin: &Origin| {
            definition.contains(origin.span)
                || matches!(origin.cause, Cause::Literal | Cause::Expression)
                || self.is_constructor_at(origin.span)
        };
        let (place, fault) = match origin.filter(is_near) {
            Some(origin) => (
                origin.span,
                format!("this puts {found} in the type of {name}"),
            ),
            None => (
                variable.span,
                format!("{name} is defined with {found} in its type"),
            ),
        };
        let message = format!("{fault}, but its use needs {expected}");
        Some(accuse(
            place,
            self.charge(clash.found, clash.expected),
            message,
        ))
    }
}
