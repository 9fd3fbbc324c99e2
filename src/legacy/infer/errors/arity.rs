//! Functions with more arguments than their types allow.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{TOO_MANY_ARGUMENTS, TYPE_MISMATCH};
use crate::diagnostic::words::quoted;
use crate::legacy::infer::Checker;
use crate::legacy::report::arguments;
use crate::legacy::types::Ty;
use crate::source::Span;
use crate::syntax::ast::Name;

/// How many arguments a type takes, and how many the code has.
type Counts = (usize, usize);

impl Checker<'_> {
    /// The function at `head`, of type `whole`, gives `result` before the argument at `extra`.
    pub(in crate::legacy::infer) fn too_many_arguments(
        &mut self,
        head: Span,
        extra: Span,
        (taken, given): Counts,
        whole: Ty,
        result: Ty,
    ) {
        let result = self.types.resolve(result);
        if self.is_repeat(&[result]) {
            return self.fail();
        }
        self.error(|this| {
            let (name, shown, rest) = (this.subject(head, "this expression"), this.show(whole), this.show(result));
            let error = match taken {
                0 => Diagnostic::error(
                    TOO_MANY_ARGUMENTS,
                    head,
                    format!("{name} is {rest}, not a function, but it is given {}", arguments(given)),
                )
                .caption("this is not a function")
                .label(extra, "this is taken as its argument"),
                _ => Diagnostic::error(
                    TOO_MANY_ARGUMENTS,
                    extra,
                    format!("{name} takes {}, but it is given {given}", arguments(taken)),
                )
                .caption("one too many")
                .label(head, format!("its type is {shown}")),
            };
            this.with_origin(error, result, &rest)
        });
    }

    pub(in crate::legacy::infer) fn too_many_patterns(
        &mut self,
        name: Name,
        extra: Span,
        (taken, given): Counts,
        whole: Ty,
        result: Ty,
    ) {
        self.error(|this| {
            let (function, shown, rest) = (quoted(this.module.name(name)), this.show(whole), this.show(result));
            let message = format!(
                "{function} is defined with {}, but its type {shown} takes {}",
                arguments(given),
                arguments(taken)
            );
            let result = this.types.resolve(result);
            this.with_origin(
                Diagnostic::error(TOO_MANY_ARGUMENTS, extra, message).caption("one too many"),
                result,
                &rest,
            )
        });
    }

    pub(in crate::legacy::infer) fn unexpected_function(
        &mut self,
        lambda: Span,
        (taken, given): Counts,
        whole: Ty,
        result: Ty,
    ) {
        self.error(|this| {
            let (shown, rest) = (this.show(whole), this.show(result));
            let message = match taken {
                0 => format!("this is a function, but {shown} is expected"),
                _ => format!("this function takes {}, but the expected type {shown} takes {taken}", arguments(given)),
            };
            let result = this.types.resolve(result);
            this.with_origin(Diagnostic::error(TYPE_MISMATCH, lambda, message), result, &rest)
        });
    }
}
