//! A type of the wrong kind.

use super::Explainer;
use crate::check::failure::Mismatch;
use crate::check::report::{Suspect, arguments};
use crate::check::types::{Fault, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::KIND_MISMATCH;
use crate::diagnostic::words::count;
use crate::interface::EntityId;
use crate::source::Span;

impl Explainer<'_, '_> {
    pub(super) fn kind_mismatch(&mut self, span: Span, mismatch: &Mismatch) -> Diagnostic {
        let (types, written) = (self.types, self.excerpt(span));
        let (wanted, wanted_result) = types.parameters(mismatch.expected, usize::MAX);
        let (taken, result) = types.parameters(mismatch.found, usize::MAX);
        let [expected, found] = self.told_apart([mismatch.expected, mismatch.found]);
        let is_type = |kind: Ty| {
            types
                .argument_of(crate::check::types::Con::TYPE, kind)
                .is_some()
        };
        let is_constraint = is_type(wanted_result) && types.is_constraint_kind(result);
        let message = match mismatch.clash.fault {
            Fault::Infinite => format!("{written} would need a kind that contains itself"),
            Fault::Escape(variable) => {
                format!(
                    "the kind of {written} would mention {}, outside its scope",
                    self.show(variable)
                )
            }
            _ if is_constraint => {
                format!("{written} is a class constraint, but a type is expected")
            }
            _ if types.is_constraint_kind(wanted_result) && is_type(result) => {
                format!("{written} is a type, but a class constraint is expected")
            }
            _ if taken.len() > wanted.len() => {
                format!(
                    "{written} needs {}",
                    count(taken.len() - wanted.len(), "more type argument")
                )
            }
            _ if taken.len() < wanted.len() => {
                format!(
                    "{written} takes {}, but a type that takes {} is expected",
                    arguments(taken.len()),
                    wanted.len()
                )
            }
            _ => format!("{written} has the kind {found}, but {expected} is expected"),
        };
        let error = Diagnostic::error(KIND_MISMATCH, span, message)
            .caption(format!("its kind is {found}, not {expected}"));
        if is_constraint {
            return error.hint("a constraint goes before `=>`, as in `Show a => a -> String`");
        }
        self.with_declaration(
            error,
            mismatch
                .around
                .declared
                .filter(|_| taken.len() != wanted.len()),
        )
    }

    /// Marks the declaration of a type that is given the wrong number of arguments. If every use agrees, it is wrong.
    pub(super) fn with_declaration(
        &mut self,
        error: Diagnostic,
        used: Option<(EntityId, usize)>,
    ) -> Diagnostic {
        let types = self.types;
        let Some((id, given)) = used else {
            return error;
        };
        let Some(declaration) = self.scope.own.span(id) else {
            return error;
        };
        let con = types.con(id);
        let takes = arguments(
            types
                .parameters(types.scheme(types.con_kind(con)).body, usize::MAX)
                .0
                .len(),
        );
        let message = format!(
            "the type `{}` takes {takes}, but every use gives it {given}",
            types.con_name(con)
        );
        self.report
            .suspect(Suspect::of_arity(error.span, declaration, given, message));
        error.label(declaration, format!("as declared here, it takes {takes}"))
    }
}
