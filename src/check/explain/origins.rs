//! The marks that say where a type came from.

use super::Explainer;
use crate::check::types::{Cause, Origin, Ty};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::split_qualifier;
use crate::syntax::text::TokenKind;

impl Explainer<'_, '_> {
    pub(super) fn comes_from(&self, ty: Ty, cause: Cause) -> bool {
        self.types
            .origin_of(ty)
            .is_some_and(|origin| origin.cause == cause)
    }

    /// Whether the code at `span` starts with a constructor or a list, which is as plain as a literal.
    pub(super) fn is_constructor_at(&self, span: Span) -> bool {
        let first = self.scope.home.source.token_at(span.start);
        first.is_some_and(|token| matches!(token.kind, TokenKind::Con | TokenKind::OpenBracket))
    }

    /// Whether the code at `span` is a synonym or a variable that only leads to `ty`.
    fn spells_otherwise(&self, span: Span, ty: Ty) -> bool {
        let source = self.scope.home.source;
        let [word] = source.tokens_in(span) else {
            return false;
        };
        let is_name = matches!(word.kind, TokenKind::Con | TokenKind::Var);
        is_name && self.head_name(ty) != Some(split_qualifier(source.spelling(word)).1)
    }

    /// Marks where a type came from, unless the error already marks that place. `shown` is the type in backticks.
    pub(super) fn with_origin(&self, error: Diagnostic, ty: Ty, shown: &str) -> Diagnostic {
        let Some(Origin { span, cause }) = self.types.origin_of(ty) else {
            return error;
        };
        if span == error.span || error.labels.iter().any(|label| label.span == span) {
            return error;
        }
        let message = match cause {
            Cause::Signature if self.spells_otherwise(span, ty) => {
                format!("{shown} comes from this part of the signature")
            }
            Cause::Signature => format!("the signature says {shown}"),
            Cause::Declaration if self.spells_otherwise(span, ty) => {
                format!("{shown} comes from this part of the declaration")
            }
            Cause::Declaration => format!("the declaration says {shown}"),
            Cause::Instance => format!("the instance is for {shown}"),
            Cause::Method => format!("the class says {shown} for this method"),
            Cause::Use | Cause::Imported => {
                format!("{shown} comes from the type of {}", self.excerpt(span))
            }
            Cause::Literal | Cause::Expression => format!("this is {shown}"),
            Cause::Pattern => format!("this pattern matches {shown}"),
            Cause::Parameter => "this argument makes it a function".to_owned(),
            Cause::Applied => "it is applied here, so it is a function".to_owned(),
            Cause::Update => format!("these fields belong to {shown}"),
            Cause::Condition => "this is a condition, so it is `Bool`".to_owned(),
            Cause::Template => format!("the template needs {shown} here"),
            Cause::Generator => "a generator draws from a list".to_owned(),
            Cause::Statement => "this is a statement of a `do` block".to_owned(),
            Cause::FirstBranch => format!("the first branch is {shown}"),
            Cause::FirstElement => format!("the first element is {shown}"),
            Cause::Main => "`main` has to be an `IO` action".to_owned(),
            Cause::Default => format!("this number's type defaults to {shown}"),
            Cause::Existential => format!("this constructor hides the type {shown}"),
            Cause::Need(_) | Cause::Hopeless(_) => format!("this is what needs {shown}"),
        };
        error.label(span, message)
    }
}
