//! Functions and types with more arguments than they allow.

use super::Explainer;
use crate::check::failure::{Applied, Excess};
use crate::check::report::arguments;
use crate::check::types::{Con, Node};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{KIND_MISMATCH, TOO_MANY_ARGUMENTS, TYPE_MISMATCH};
use crate::source::Span;

impl Explainer<'_, '_> {
    pub(super) fn excess(&mut self, extra: Span, excess: &Excess) -> Option<Diagnostic> {
        let Excess {
            of,
            taken,
            given,
            whole,
            result,
        } = *excess;
        let (result, [shown, rest]) = (self.types.resolve(result), self.show_all([whole, result]));
        let too_many = |message: String| {
            Diagnostic::error(TOO_MANY_ARGUMENTS, extra, message).caption("one too many")
        };
        let error = match of {
            Applied::Call(_) if self.is_repeat(&[result]) => return None,
            Applied::Call(head) if taken == 0 => {
                let name = self.subject(head, "this expression");
                // A synonym might well hide a function, so the message says what it stands for.
                let plain = self.types.without_synonyms(result);
                let meaning = match self.types.as_applied(plain) {
                    _ if !matches!(self.types.node(result), Node::Synonym(..)) => String::new(),
                    Some((Con::LIST, parts)) if let [element] = parts[..] => {
                        format!(", which is a list of {}", self.show_all([element])[0])
                    }
                    _ => format!(", which is {}", self.show_all([plain])[0]),
                };
                let message = format!(
                    "{name} is {rest}{meaning}, not a function, but it is given {}",
                    arguments(given)
                );
                Diagnostic::error(TOO_MANY_ARGUMENTS, head, message)
                    .caption("this is not a function")
                    .label(extra, "this is taken as its argument")
            }
            Applied::Call(head) => {
                let name = self.subject(head, "this expression");
                too_many(format!(
                    "{name} takes {}, but it is given {given}",
                    arguments(taken)
                ))
                .label(head, format!("its type is {shown}"))
            }
            Applied::Clause(name) => {
                let (name, given, taken) = (self.excerpt(name), arguments(given), arguments(taken));
                too_many(format!(
                    "{name} is defined with {given}, but its type {shown} takes {taken}"
                ))
            }
            Applied::Lambda => {
                let message = match taken {
                    0 => format!("this is a function, but {shown} is expected"),
                    _ => {
                        format!(
                            "this function takes {}, but the expected type {shown} takes {taken}",
                            arguments(given)
                        )
                    }
                };
                Diagnostic::error(TYPE_MISMATCH, extra, message)
            }
            Applied::Type(head, own) => {
                let message = format!(
                    "the type {} takes {}, but is given {given}",
                    self.excerpt(head),
                    arguments(taken)
                );
                let error =
                    Diagnostic::error(KIND_MISMATCH, extra, message).caption("one too many");
                return Some(self.with_declaration(error, own.zip(Some(given))));
            }
        };
        Some(self.with_origin(error, result, &rest))
    }
}
