//! In what the language leaves out, though its types would fit.

use super::Explainer;
use crate::check::violation::Restriction;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::Code;
use crate::diagnostic::codes::check::*;
use crate::diagnostic::codes::syntax::{INVALID_PATTERN, INVALID_TYPE};
use crate::diagnostic::words::quoted;
use crate::source::Span;

impl<'a> Explainer<'_, 'a> {
    pub(super) fn restriction(&self, span: Span, violation: &Restriction<'a>) -> Diagnostic {
        let error = |code: Code, message: &str| Diagnostic::error(code, span, message);
        match *violation {
            Restriction::RevealingCommand => error(
                INVALID_PATTERN,
                "a pattern in a `proc` cannot match a constructor that hides or refines a type",
            )
            .hint("match it in an ordinary expression, to the right of `-<`"),
            Restriction::Ungeneralisable { variable } => error(
                INVALID_TYPE,
                &format!(
                    "this type cannot be generalised: it has an invisible argument whose kind mentions {}",
                    quoted(variable)
                ),
            )
            .hint("bind a variable for that argument, and give it with `@`"),
            Restriction::Uninferrable => error(
                INVALID_TYPE,
                "nothing says what one of the kinds or invisible arguments in this type is",
            )
            .hint("add a kind signature, or give the argument with `@`"),
            Restriction::ConstraintInKind => error(INVALID_TYPE, "a kind cannot have a context"),
            Restriction::ImplicitParameter(place) => error(
                INVALID_TYPE,
                &format!("an implicit parameter, such as `HasCallStack`, cannot stand in {place}"),
            )
            .hint("put it in the signatures of the methods"),
            Restriction::QuantifiedHead => error(
                INVALID_TYPE,
                "a quantified constraint has to end in one class, equality or variable",
            ),
            Restriction::UnusedBinder(variable) => error(
                INVALID_INSTANCE,
                &format!(
                    "the `forall` binds {}, which the left side does not use",
                    quoted(variable)
                ),
            ),
            Restriction::NotEnumeration(ty) => error(
                INVALID_TYPE,
                &format!(
                    "`tagToEnum#` has to give a known enumeration, and {} is not one",
                    self.show(ty)
                ),
            ),
            Restriction::NotStatic(variable) => error(
                INVALID_TYPE,
                &format!(
                    "`static` cannot use {}, whose value is only known when the program runs",
                    quoted(variable)
                ),
            ),
            Restriction::ShadowsTerm(variable) => error(
                NOT_IN_SCOPE,
                &format!(
                    "{} is a value here, so under RequiredTypeArguments it is no new type variable",
                    quoted(variable)
                ),
            )
            .hint("bind it with `forall`, or give it another name"),
            Restriction::HiddenInResult(variable) => error(
                INVALID_TYPE,
                &format!(
                    "the result of this pattern synonym mentions {}, which it hides",
                    quoted(variable)
                ),
            ),
        }
    }
}
