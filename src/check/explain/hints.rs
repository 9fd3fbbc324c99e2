//! Hints at the conversion that a mismatch seems to lack.

use super::Explainer;
use crate::check::failure::Mismatch;
use crate::check::types::{Cause, Clash, Node, Ty};
use crate::diagnostic::Diagnostic;
use crate::known::{Known, TextType};
use crate::syntax::ast::ExprKind;

pub(super) const WHOLE: &[Known] = &[Known::Int, Known::Integer, Known::Word, Known::Natural];
pub(super) const FRACTIONAL: &[Known] = &[Known::Double, Known::Float];

impl Explainer<'_, '_> {
    fn is_string(&self, ty: Ty) -> bool {
        self.text_type(ty) == Some(TextType::String)
    }

    /// Whether `outer` is `inner` inside a type that passes a test.
    fn wraps(&self, outer: Ty, inner: Ty, test: impl Fn(Ty) -> bool) -> bool {
        matches!(self.types.view(outer), Node::App(wrapper, content) if test(wrapper) && self.types.could_unify(content, inner))
    }

    pub(super) fn with_conversion_hint(
        &mut self,
        error: Diagnostic,
        mismatch: &Mismatch,
    ) -> Diagnostic {
        let (
            types,
            Mismatch {
                expected,
                found,
                clash,
                around,
                ..
            },
        ) = (self.types, *mismatch);
        let (parameters, result) = types.parameters(expected, usize::MAX);
        let is_function = types.as_function(found).is_some();
        if let Some((name, _)) = around
            .clause
            .filter(|_| !parameters.is_empty() && !is_function)
            && types.could_unify(result, found)
        {
            self.report.consequent(error.span);
            return error.label(
                name,
                "this clause has fewer parameters than its type has arguments",
            );
        }
        let (is_io, is_maybe) = (
            |ty: Ty| self.is(ty, &[Known::IO]),
            |ty: Ty| self.is(ty, &[Known::Maybe]),
        );
        let is_action =
            |ty: Ty| is_io(ty) || self.is(ty, &[Known::ST]) || types.as_var(ty).is_some();
        let is_plain = !is_function && !is_io(found);
        let is_number = |ty: Ty| self.is(ty, WHOLE) || self.is(ty, FRACTIONAL);
        let is_text = |ty: Ty| {
            matches!(
                self.text_type(ty),
                Some(TextType::Text | TextType::LazyText)
            )
        };
        let texts = self.text_type(found).zip(self.text_type(expected));
        let hint = match () {
            () if self.is(found, WHOLE) && is_number(expected) => {
                "numbers are never converted silently: use `fromIntegral`"
            }
            () if self.is(found, FRACTIONAL) && self.is(expected, WHOLE) => {
                "make it a whole number with `round`, `floor` or `ceiling`"
            }
            () if self.is(found, FRACTIONAL) && self.is(expected, FRACTIONAL) => {
                "numbers are never converted silently: use `realToFrac`"
            }
            () if self.is_string(expected)
                && (is_number(found) || self.is(found, &[Known::Bool])) =>
            {
                "turn it into text with `show`"
            }
            () if self.is_string(found)
                && is_text(expected)
                && matches!(
                    self.expression_at(error.span),
                    Some(ExprKind::Literal { .. })
                ) =>
            {
                "a literal can be `Text` with the OverloadedStrings extension, or by `pack`"
            }
            () if self.is_string(found) && is_text(expected) => {
                "turn a `String` into `Text` with `pack`"
            }
            () if self.is_string(expected) && is_text(found) => {
                "turn `Text` into a `String` with `unpack`"
            }
            () if texts.is_some_and(|(found, expected)| found.is_twin_of(expected)) => {
                "one is strict and the other lazy: convert it with `fromStrict` or `toStrict`"
            }
            () if self.wraps(found, expected, is_io) => {
                "this is an action: get its result with `<-` in a `do` block"
            }
            () if is_plain && self.wraps(expected, found, is_action) => match around.bind {
                Some((pattern, expr)) if expr == error.span => {
                    let pattern = self.subject(pattern, "`x`");
                    return error.hint(format!(
                        "it is a plain value: name it with `let {} = …`",
                        pattern.trim_matches('`')
                    ));
                }
                _ => "it is a plain value: make it an action with `return`",
            },
            () if is_plain && self.wraps(expected, found, is_maybe) => "wrap it in `Just`",
            () if self.wraps(found, expected, is_maybe) => {
                "it may be `Nothing`: handle that with `case`, `maybe` or `fromMaybe`"
            }
            () if self.is_string(expected) && self.is(found, &[Known::Char]) => {
                "a string goes in double quotes, and `[c]` is the string of one character"
            }
            () => return self.with_rigid_hint(error, clash),
        };
        error.hint(hint)
    }

    pub(super) fn with_rigid_hint(&self, error: Diagnostic, clash: Clash) -> Diagnostic {
        let (types, sides) = (self.types, [clash.expected, clash.found]);
        let (vars, names) = (sides.map(|ty| types.as_var(ty)), self.show_all(sides));
        let hidden = (0..2)
            .find(|&side| vars[side].is_some() && self.comes_from(sides[side], Cause::Existential));
        match (vars, hidden) {
            (_, Some(side)) => error.hint(format!("a constructor hides {}, which could be any type", names[side])),
            ([Some(one), Some(other)], _) if types.var_name(one) == types.var_name(other) => error.hint(format!(
                "each signature has its own `{}`: to share it, start the outer signature with `forall`",
                types.var_name(one)
            )),
            ([Some(_), Some(_)], _) => {
                error.hint(format!("the caller may choose different types for {} and {}", names[0], names[1]))
            }
            ([Some(_), None], _) => error.hint(format!("the code has to work whatever type {} is", names[0])),
            ([None, Some(_)], _) => error.hint(format!("the code has to work whatever type {} is", names[1])),
            ([None, None], _) => error,
        }
    }
}
