//! Two types that should be one.

use super::{Cause, Origin};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{INFINITE_TYPE, TYPE_MISMATCH};
use crate::legacy::infer::Checker;
use crate::legacy::scope::VariableId;
use crate::legacy::types::{Clash, Fault, Node, Printer, Ty};
use crate::source::{Span, limits};

/// What has the type that was found.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Site {
    Expression,
    Pattern,
    Signature,
}

impl Checker<'_> {
    /// Makes the type of the expression at `span` what is expected of it, or reports that it cannot be.
    pub(in crate::legacy::infer) fn fit(&mut self, span: Span, expected: Ty, found: Ty) -> bool {
        self.fit_at(Site::Expression, span, expected, found)
    }

    pub(in crate::legacy::infer) fn fit_pattern(&mut self, span: Span, value: Ty, pattern: Ty) -> bool {
        self.fit_at(Site::Pattern, span, value, pattern)
    }

    pub(in crate::legacy::infer) fn fit_signature(&mut self, span: Span, expected: Ty, written: Ty) -> bool {
        self.fit_at(Site::Signature, span, expected, written)
    }

    fn fit_at(&mut self, site: Site, span: Span, expected: Ty, found: Ty) -> bool {
        let (result, subject) = (self.types.unify(expected, found), self.blame.subject.take());
        self.note_skipped(span);
        let Err(clash) = result else { return true };
        if self.is_repeat(&[clash.expected, clash.found]) && subject.is_none() {
            self.fail();
        } else {
            self.error(|this| this.mismatch(site, span, subject, [expected, found], clash));
        }
        // From here on both fit anything, as far as they are still open.
        self.types.give_up(expected);
        self.types.give_up(found);
        false
    }

    /// Whether one of these types was inferred from something that an earlier error has already put in doubt.
    pub(super) fn is_repeat(&mut self, types: &[Ty]) -> bool {
        let inferred = types.iter().filter(|&&ty| self.origin_of(ty).is_some_and(|origin| !origin.cause.is_declared()));
        let origins: Vec<_> = inferred.map(|ty| ty.origin).collect();
        let repeat = origins.iter().any(|origin| self.blame.origins.contains(origin));
        if !self.trying {
            self.blame.origins.extend(origins);
        }
        repeat
    }

    fn mismatch(
        &mut self,
        site: Site,
        span: Span,
        variable: Option<VariableId>,
        types: [Ty; 2],
        clash: Clash,
    ) -> Diagnostic {
        let [expected, found] = types.map(|ty| self.types.resolve(ty));
        let mut printer = Printer::new(&mut self.types, &[expected, found]);
        let [wanted, actual, wanted_part, actual_part] =
            [expected, found, clash.expected, clash.found].map(|ty| printer.quote(&mut self.types, ty));
        if clash.fault == Fault::Different && self.report.errors.len() < limits::ERRORS_SHOWN {
            self.suspect_mismatch(span, variable, clash, [&wanted_part, &actual_part]);
        }
        // An earlier error leaves unknown parts behind.
        if [expected, found].into_iter().any(|ty| self.types.has_unknown_part(ty)) {
            self.report.consequent(span);
        }
        let cause = self
            .origin_of(expected)
            .filter(|origin| origin.span == span || origin.span.contains(span))
            .map(|origin| origin.cause);
        let subject = match self.scope.text.get(span.range()) {
            Some("do") => "this `do` block".to_owned(),
            _ => self.subject(span, "this expression"),
        };
        let message = match (site, clash.fault, cause) {
            (_, Fault::Infinite, _) => {
                format!("{wanted_part} and {actual_part} cannot be the same type, because one contains the other")
            }
            (_, Fault::Escape(variable), _) => {
                format!(
                    "the type {} is only known inside its pattern or signature, but is used outside",
                    printer.quote(&mut self.types, variable)
                )
            }
            (Site::Pattern, ..) => {
                format!("{} matches {actual}, but the value is {wanted}", self.subject(span, "this pattern"))
            }
            (Site::Signature, ..) => format!("this signature says {actual}, but {wanted} is expected"),
            (.., Some(Cause::Condition)) => format!("a condition has to be `Bool`, but {subject} is {actual}"),
            (.., Some(Cause::Generator)) => format!("a generator draws from a list, but {subject} is {actual}"),
            (.., Some(Cause::Statement)) => {
                format!("a statement of this `do` block has to be {wanted}, but {subject} is {actual}")
            }
            _ => format!("{subject} is {actual}, but {wanted} is expected"),
        };
        let code = if clash.fault == Fault::Infinite { INFINITE_TYPE } else { TYPE_MISMATCH };
        let caption = match (clash.fault, site) {
            (Fault::Different, _) if actual != actual_part || wanted != wanted_part => {
                format!("this has {actual_part} where {wanted_part} is expected")
            }
            (Fault::Different, Site::Pattern) => format!("this matches {actual}"),
            (Fault::Different, _) => format!("this is {actual}"),
            _ => format!("this is {actual}, and {wanted} is expected"),
        };
        let mut error = Diagnostic::error(code, span, message).caption(caption);
        if self
            .origin_of(expected)
            .is_some_and(|origin| matches!(origin.cause, Cause::FirstBranch | Cause::FirstElement))
        {
            error = self.with_origin(error, expected, &wanted);
        }
        for (part, shown) in [(clash.expected, &wanted_part), (clash.found, &actual_part)] {
            // What lies within the marked text, or within a branch that is marked, needs no mark of its own.
            let marked = |origin: Span| error.labels.iter().any(|label| label.span.contains(origin));
            let obvious =
                |origin: Origin| marked(origin.span) || origin.span.start == span.start && span.contains(origin.span);
            if !self.origin_of(part).is_some_and(obvious) {
                error = self.with_origin(error, part, shown);
            }
        }
        if let Some(matched) = self
            .blame
            .matched
            .filter(|&matched| site == Site::Pattern && !error.labels.iter().any(|label| matched.contains(label.span)))
        {
            error = error.label(matched, "this is the value");
        }
        match (clash.fault, site) {
            (Fault::Different, Site::Expression) => self.with_conversion_hint(error, expected, found, clash),
            (Fault::Different, _) => self.with_rigid_hint(error, clash),
            _ => error,
        }
    }

    pub(super) fn with_rigid_hint(&mut self, error: Diagnostic, clash: Clash) -> Diagnostic {
        let rigid = [clash.expected, clash.found].map(|ty| matches!(self.types.view(ty), Node::Rigid(_)));
        let names = [clash.expected, clash.found].map(|ty| self.show(ty));
        match rigid {
            [true, true] if names[0] == names[1] => error.hint(format!(
                "each signature has its own {}: to share it, start the outer signature with `forall`",
                names[0]
            )),
            [true, true] => {
                error.hint(format!("the caller may choose different types for {} and {}", names[0], names[1]))
            }
            [true, false] => error.hint(format!("the code has to work whatever type {} is", names[0])),
            [false, true] => error.hint(format!("the code has to work whatever type {} is", names[1])),
            [false, false] => error,
        }
    }
}
