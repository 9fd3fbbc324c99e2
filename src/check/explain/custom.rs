//! The text of a `TypeError`, which the author of a library wrote.

use super::Explainer;
use crate::check::types::{Printer, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::CUSTOM_TYPE_ERROR;
use crate::interface::Literal;
use crate::known::Known;
use crate::source::Span;

/// How many bytes of the text are shown.
const LONGEST: usize = 2_000;

impl Explainer<'_, '_> {
    /// Its first line is the message, and each other is a hint.
    pub(super) fn custom_error(&self, span: Span, message: Ty) -> Diagnostic {
        let (types, mut text, mut pending) = (self.types, String::new(), vec![Some(message)]);
        let mut printer = Printer::new(types, &[message]);
        for _ in 0..LONGEST {
            let Some(part) = pending.pop().filter(|_| text.len() < LONGEST) else {
                break;
            };
            let Some(part) = part else {
                text.push('\n');
                continue;
            };
            match (types.head_known(part), &types.spine(part).1[..]) {
                (Some(Known::ErrorText), &[own])
                    if let Some(Literal::Symbol(own)) = types.as_literal(own) =>
                {
                    text.push_str(&own[..own.floor_char_boundary(LONGEST)]);
                }
                (Some(Known::ShowType | Known::ErrorText), &[.., shown]) => {
                    text.push_str(&printer.show(shown))
                }
                (Some(Known::Beside), &[left, right]) => pending.extend([Some(right), Some(left)]),
                (Some(Known::Above), &[upper, lower]) => {
                    pending.extend([Some(lower), None, Some(upper)])
                }
                _ => text.push_str(&printer.show(part)),
            }
        }
        let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let error = Diagnostic::error(
            CUSTOM_TYPE_ERROR,
            span,
            lines.next().unwrap_or("this type is not allowed"),
        );
        lines.fold(
            error.caption("a `TypeError` in the types of this says so"),
            Diagnostic::hint,
        )
    }
}
