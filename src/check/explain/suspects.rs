//! The definitions and signatures that may be the real cause of a mismatch at a use.

use super::Explainer;
use crate::check::report::Suspect;
use crate::check::scope::VariableId;
use crate::check::types::{Cause, Clash, Origin, Ty};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Id, Node, Type, TypeKind};

/// How many uses have to disagree with a written type, in the same way, before it is doubted.
const AGAINST_WRITTEN: usize = 3;

impl Explainer<'_, '_> {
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
        for (own, other, own_shown, other_shown) in sides {
            let Some(origin) = self
                .types
                .origin_of(own)
                .filter(|origin| origin.cause.is_declared())
            else {
                continue;
            };
            let label = format!("here it has to be {other_shown}");
            if let Some(hint) = self.stray_variable(own, other, origin) {
                let message =
                    format!("the signature says {own_shown}, but the code needs {other_shown}");
                return self
                    .report
                    .suspect(Suspect::new(site, origin.span, 1, message, label).hint(hint));
            } else if origin.cause != Cause::Method {
                let message = format!("this says {own_shown}, but several uses need {other_shown}");
                self.report.suspect(Suspect::new(
                    site,
                    origin.span,
                    AGAINST_WRITTEN,
                    message,
                    label,
                ));
            }
        }
        subject
            .into_iter()
            .for_each(|subject| self.suspect_definition(site, subject, clash, shown));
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
        if name.len() > 2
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
        (signature.map(mentions) == Some(1) && (is_rival || name.len() > 2))
            .then(|| format!("nothing else in the signature is `{name}`"))
    }

    /// A binding without a signature is doubted if no use agrees with it, and more than a guess is against it.
    fn suspect_definition(
        &mut self,
        site: Span,
        subject: VariableId,
        clash: Clash,
        [expected, found]: [&str; 2],
    ) {
        let (types, variable) = (self.types, &self.resolved.variables[subject.0]);
        let Some(definition) = variable
            .definition
            .filter(|it| variable.signature.is_none() && !it.contains(site))
        else {
            return;
        };
        let origin = types
            .origin_of(clash.found)
            .filter(|it| !it.cause.is_declared() && !site.contains(it.span));
        let is_unused = |span: Span| {
            self.resolved
                .variables
                .iter()
                .any(|it| it.span == span && it.uses == 0)
        };
        let is_trusted =
            |origin: Origin| origin.cause.is_declared() || origin.cause == Cause::Imported;
        let (name, label) = (
            quoted(variable.name),
            format!("here {expected} is expected"),
        );
        match origin {
            Some(Origin {
                span,
                cause: Cause::Parameter,
            }) if definition.contains(span) && is_unused(span) => {
                let message = format!(
                    "this parameter makes {name} a function, but it is used as if it had no such parameter"
                );
                let suspect = Suspect::new(site, span, variable.uses, message, label);
                self.report
                    .suspect(suspect.hint("the parameter is never used: remove it"));
            }
            _ if variable.uses > 1 || types.origin_of(clash.expected).is_some_and(is_trusted) => {
                // A use of a name in another definition is a long way from what is wrong with this one.
                let is_near = |origin: &Origin| {
                    definition.contains(origin.span)
                        || matches!(origin.cause, Cause::Literal | Cause::Expression)
                        || self.is_constructor_at(origin.span)
                };
                let (place, message) = match origin.filter(is_near) {
                    Some(origin) => (
                        origin.span,
                        format!(
                            "this puts {found} in the type of {name}, but its use needs {expected}"
                        ),
                    ),
                    None => (
                        variable.span,
                        format!(
                            "{name} is defined with {found} in its type, but its use needs {expected}"
                        ),
                    ),
                };
                self.report
                    .suspect(Suspect::new(site, place, variable.uses, message, label));
            }
            _ => {}
        }
    }
}
