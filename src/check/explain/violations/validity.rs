//! In what is well kinded, but not allowed.

use super::Explainer;
use crate::check::violation::{Consistency, Growth, Validity};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::Code;
use crate::diagnostic::codes::check::*;
use crate::diagnostic::codes::syntax::{INVALID_DECLARATION, INVALID_TYPE};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::extensions::{Extension, extension_required};

/// An error that UndecidableInstances takes away.
fn undecidable(span: Span, message: String) -> Diagnostic {
    Diagnostic {
        message,
        ..extension_required(Extension::UndecidableInstances, span, "")
    }
}

impl<'a> Explainer<'_, 'a> {
    pub(super) fn validity(&self, span: Span, violation: &Validity<'a>) -> Diagnostic {
        let error = |code: Code, message: String| Diagnostic::error(code, span, message);
        match *violation {
            Validity::Polymorphic(place) => {
                error(INVALID_TYPE, format!("a type with `forall` or a context cannot stand in {place}"))
                    .hint("wrap it in a `newtype`")
            }
            Validity::FamilyInHead(family) => error(
                INVALID_INSTANCE,
                format!("an instance cannot be for {}, because that is a type family", self.show(family)),
            )
            .hint("nothing can be matched against a family: write the type that it stands for"),
            Validity::BuiltInClass(class) => {
                error(INVALID_INSTANCE, format!("only the compiler declares instances of {}", quoted(class)))
            }
            Validity::RealField => {
                error(INVALID_INSTANCE, "this `HasField` instance could clash with a real field".to_owned())
                    .hint("it has to be for a `data` or `newtype` type, and for a label that is not one of its fields")
            }
            Validity::MayNotEnd { part, head, why } => {
                let [part, head] = self.show_all([part, head]);
                let cause = match why {
                    Growth::Size => format!("{part} is no smaller than {head}"),
                    Growth::Repeats(variable) => format!("`{variable}` occurs more often in {part} than in {head}"),
                    Growth::Family => format!("{part} has a type family inside"),
                };
                undecidable(span, format!("this needs the UndecidableInstances extension, because {cause}"))
                    .caption("working it out might never end")
            }
            Validity::Uncovered { class, variable, is_liberal: true } => undecidable(
                span,
                format!(
                    "this needs the UndecidableInstances extension, because only its context determines `{variable}`, as `{class}` demands"
                ),
            ),
            Validity::Uncovered { class, variable, .. } => error(
                INVALID_INSTANCE,
                format!("this instance breaks a functional dependency of `{class}`: nothing determines `{variable}`"),
            ),
            Validity::Conflict { own, other, place, rule } => {
                let [own, other] = self.show_all([own, other]);
                let message = match rule {
                    Consistency::Dependency => format!("the instances {own} and {other} break a functional dependency"),
                    Consistency::Equations => format!("the instances for {own} and {other} overlap, and disagree"),
                    Consistency::Injectivity => {
                        format!("{own} and {other} may have the same result, but the family is injective")
                    }
                };
                place
                    .into_iter()
                    .fold(error(INVALID_INSTANCE, message), |error, place| error.label(place, "the other is here"))
            }
            Validity::NotInjective { family, variable } => {
                let lost = variable.map_or_else(|| "its arguments".to_owned(), quoted);
                error(
                    INVALID_INSTANCE,
                    format!(
                        "{} is injective, but the result of this equation does not determine {lost}",
                        quoted(family)
                    ),
                )
            }
            Validity::Unbound(variable) => error(
                INVALID_INSTANCE,
                format!("the left side of this equation does not determine {}", quoted(variable)),
            ),
            Validity::DefaultArguments => {
                error(INVALID_INSTANCE, "the default of a family has to be for distinct variables".to_owned())
            }
            Validity::Telescope { variable, later } => {
                error(KIND_MISMATCH, format!("the kind of `{variable}` mentions `{later}`, which is bound after it"))
                    .hint(format!("put `{later}` first"))
            }
            Validity::Constrained(name) => error(
                INVALID_TYPE,
                format!("the constructor {} has a context, so it cannot be used as a type", quoted(name)),
            ),
            Validity::Representation(ty) => {
                let [ty, kind] = self.show_all([ty, self.types.kind_of(ty)]);
                error(
                    KIND_MISMATCH,
                    format!("a value of type {ty} cannot be bound or passed, because its size is not known"),
                )
                .caption(format!("its kind is {kind}"))
            }
            Validity::Unlifted(place) => {
                error(INVALID_DECLARATION, format!("a value of an unlifted type cannot be bound {place}"))
            }
            Validity::OverloadedPattern(name) => error(
                INVALID_DECLARATION,
                format!("{} is bound by a pattern, so its signature cannot have a context", quoted(name)),
            )
            .hint("define it on its own, or turn on NoMonomorphismRestriction"),
            Validity::Unmarshallable { ty, is_result } => {
                let verb = if is_result { "return" } else { "pass" };
                error(INVALID_TYPE, format!("a foreign call cannot {verb} {}", self.show(ty)))
                    .hint("it takes numbers, `Char`, `Bool` and pointers, and newtypes of those whose constructors are in scope")
            }
            Validity::ForeignForm(form) => {
                error(INVALID_TYPE, format!("a foreign declaration of this sort needs {form}"))
            }
            Validity::Boot { name, promised: Some(ty) } => {
                error(BOOT_MISMATCH, format!("{} is not what the `.hs-boot` file says", quoted(name)))
                    .caption(format!("there it is declared with {}", self.show(ty)))
            }
            Validity::Boot { name, .. } => {
                error(BOOT_MISMATCH, format!("the `.hs-boot` file exports {}, but this module does not", quoted(name)))
            }
            Validity::BootInstance(head) => error(
                BOOT_MISMATCH,
                format!("the `.hs-boot` file has an instance {}, but this module does not", self.show(head)),
            ),
            Validity::Bundle { synonym, parent } => error(
                TYPE_MISMATCH,
                format!(
                    "{} cannot be exported as part of {}, which is not the data type that it matches",
                    quoted(synonym),
                    quoted(parent)
                ),
            ),
            Validity::DefaultSignature(name) => error(
                TYPE_MISMATCH,
                format!("the default signature of {} can differ from its signature only in the context", quoted(name)),
            ),
            Validity::UnusedByRule(name) => {
                error(INVALID_DECLARATION, format!("the left side of this rule does not use {}", quoted(name)))
            }
        }
    }
}
