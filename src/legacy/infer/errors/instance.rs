//! Constraints that nothing meets, in plain words.

use super::hints::{FRACTIONAL, WHOLE};
use super::{Cause, Origin};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::{AMBIGUOUS_TYPE, MISSING_INSTANCE};
use crate::diagnostic::words::quoted;
use crate::legacy::infer::Checker;
use crate::legacy::infer::classes::{BY_FIELDS, Need, Reason};
use crate::legacy::interface::Entity;
use crate::legacy::report::Suspect;
use crate::legacy::types::{Node, OriginId, Printer, Ty};
use rustc_hash::FxHashMap;

/// How many of the first [`PLAIN_WORDS`] are about numbers.
const NUMERIC: usize = 7;

/// What the types of a class are, and what a type outside it is not.
const PLAIN_WORDS: &[(&str, &str, &str)] = &[
    ("Num", "a number", "is not a number"),
    ("Real", "a real number", "is not one"),
    ("Integral", "a whole number", "is not one"),
    ("Fractional", "a fractional number", "is not one"),
    ("RealFrac", "a fractional number", "is not one"),
    ("Floating", "a floating-point number", "is not one"),
    ("RealFloat", "a floating-point number", "is not one"),
    ("Eq", "to test for equality", "has no `Eq` instance"),
    ("Ord", "to put values in order", "has no `Ord` instance"),
    ("Show", "to turn a value into text", "has no `Show` instance"),
    ("Read", "to parse a value", "has no `Read` instance"),
    ("Enum", "to count through values", "has no `Enum` instance"),
    ("Foldable", "a container such as a list", "is not one"),
    ("Monad", "a monad", "is not one"),
    ("IsString", "a string type", "is not one"),
];

impl Checker<'_> {
    /// Reports needs that nothing can meet.
    pub(in crate::legacy::infer) fn missing_instances(&mut self, mut unmet: Vec<Need>) {
        // What is unknown may be a variable that a binding would have quantified over, with the constraint.
        for need in unmet.extract_if(.., |need| self.types.has_unknown_part(need.predicate)).collect::<Vec<_>>() {
            self.types.give_up(need.predicate);
        }
        let culprits: Vec<Option<Ty>> = unmet.iter().map(|need| self.culprit(need)).collect();
        let mut weights: FxHashMap<OriginId, usize> = FxHashMap::default();
        for (need, culprit) in unmet.iter().zip(&culprits) {
            *weights.entry(culprit.map(|culprit| culprit.origin).unwrap_or_default()).or_default() += need.weight;
        }
        for (need, culprit) in unmet.iter().zip(culprits) {
            let class = self.types.head(need.predicate);
            match self.types.entity(class).cloned() {
                Some(entity) if !self.is_known_fault(class, culprit) => self.error(|this| {
                    let error = this.describe_missing(need, &entity, culprit);
                    culprit.into_iter().for_each(|culprit| {
                        this.suspect_missing(&error, need, &entity, culprit, weights[&culprit.origin])
                    });
                    error
                }),
                _ => self.fail(),
            }
        }
        unmet.iter().for_each(|need| self.types.give_up(need.predicate));
    }

    /// The type that lacks an instance, as coming from where its head does.
    fn culprit(&mut self, need: &Need) -> Option<Ty> {
        let Node::App(_, last) = self.types.view(need.predicate) else { return None };
        let head = self.types.head(last);
        Some(self.types.resolve(last).from(head.origin))
    }

    /// Doubts what made the type, if several places want a number of it, or the definition that asks for the class.
    fn suspect_missing(&mut self, error: &Diagnostic, need: &Need, class: &Entity, culprit: Ty, weight: usize) {
        let (ty, predicate) = (self.show(culprit), self.show(need.predicate));
        let numeric = PLAIN_WORDS[..NUMERIC].iter().find(|(name, ..)| class.is(name));
        let suspect = match (self.origin_of(culprit), self.origin_of(need.root), numeric) {
            (Some(Origin { span, cause }), _, Some((_, what, _)))
                if span != error.span
                    && !self.types.is_one_of(culprit, &[WHOLE, FRACTIONAL, &["->"]].concat())
                    && match cause {
                        Cause::Literal | Cause::Expression | Cause::Pattern => {
                            weight > 1 || need.reason != Reason::Literal
                        }
                        Cause::Use => weight > 1,
                        _ => false,
                    } =>
            {
                let subject = self.subject(span, "this");
                let is_value = cause != Cause::Use || self.is_constructor_at(span);
                let verb = if is_value { "is" } else { "works on" };
                let message = format!("{subject} {verb} {ty}, but {what} is needed");
                Suspect::new(error.span, span, 1, message, format!("this needs {what}"))
            }
            (Some(origin), Some(Origin { span, cause: Cause::Need(owner) }), _) if origin.cause.is_declared() => {
                let variable = &self.resolved.variables[owner.0];
                let message = format!(
                    "{} needs {predicate}, which no use of {} provides",
                    self.subject(span, "this"),
                    quoted(variable.name)
                );
                Suspect::new(error.span, span, variable.uses, message, format!("here it is used at {ty}"))
            }
            _ => return,
        };
        self.report.suspect(error.hints.first().into_iter().fold(suspect, Suspect::hint));
    }

    /// Whether an error has been given for the same mistake.
    fn is_known_fault(&mut self, class: Ty, culprit: Option<Ty>) -> bool {
        let Some(culprit) = culprit.filter(|_| !self.trying) else { return false };
        let head = self.types.head(culprit);
        let own = self.types.entity(head).is_none_or(|entity| !entity.home.library)
            && !self.types.is_one_of(class, &["Num", "Fractional"]);
        // A function where a value should be is what a wrong number of arguments leaves behind.
        let after_error = self.failures > self.blame.failures_before && self.types.as_function(culprit).is_some();
        after_error || own && !self.blame.instances.insert((class.node, head.node)) || self.is_repeat(&[culprit])
    }

    fn describe_missing(&mut self, need: &Need, class: &Entity, culprit: Option<Ty>) -> Diagnostic {
        let mut printer = Printer::new(&mut self.types, &[need.root, need.predicate]);
        let (predicate, root) =
            (printer.quote(&mut self.types, need.predicate), printer.quote(&mut self.types, need.root));
        // A constraint that could never hold is the fault of the code that first asked for it.
        let (span, reason) = match self.origin_of(need.root) {
            Some(Origin { span, cause: Cause::Hopeless(reason) }) => (span, reason),
            _ => (need.span, need.reason),
        };
        let asker = match reason {
            Reason::Use | Reason::Literal | Reason::Deriving => self.subject(span, "this"),
            Reason::Syntax(what) => what.to_owned(),
            Reason::Superclass => "this instance".to_owned(),
        };
        let Some(culprit) = culprit else {
            let message = if class.is("Removed") {
                format!("{asker} has been removed from its library")
            } else {
                format!("{asker} needs {predicate}, which has no instance")
            };
            return Diagnostic::error(MISSING_INSTANCE, span, message);
        };
        let ty = printer.quote(&mut self.types, culprit);
        let head = self.types.head(culprit);
        let rigid = matches!(self.types.view(head), Node::Rigid(_) | Node::Bound(_));
        let words = PLAIN_WORDS.iter().find(|(name, ..)| class.is(name));
        let message = match (reason, words) {
            (Reason::Superclass, _) => format!("this instance needs an instance of its superclass, {predicate}"),
            (Reason::Deriving, _) => {
                format!("{asker} cannot be derived, because there is no instance {predicate} for a field")
            }
            _ if rigid => format!("{asker} needs {predicate}, which the signature does not provide"),
            (Reason::Literal, Some((_, what, _)))
                if self.origin_of(culprit).is_some_and(|origin| origin.cause == Cause::Applied) =>
            {
                format!("{asker} is {what}, not a function, but it is given an argument")
            }
            (Reason::Literal, _) if class.is("IsString") => format!("{asker} is a string, but {ty} is expected"),
            (Reason::Literal, Some((_, what, _))) => format!("{asker} is {what}, but {ty} is expected"),
            (_, Some((_, what, lack))) => format!("{asker} needs {what}, but {ty} {lack}"),
            (_, None) => format!("{asker} needs an instance {predicate}, and there is none"),
        };
        let caption = if root == predicate || reason == Reason::Deriving {
            format!("this needs {predicate}")
        } else {
            format!("this needs {root}, and so {predicate}")
        };
        let mut error =
            self.with_origin(Diagnostic::error(MISSING_INSTANCE, span, message).caption(caption), culprit, &ty);
        if span != need.span {
            error = error.label(need.span, "it is used here, where there is no such instance");
        } else if self.origin_of(need.root).is_some_and(|origin| matches!(origin.cause, Cause::Need(_))) {
            error = self.with_origin(error, need.root, &root);
        }
        self.with_instance_hint(error, class, culprit, &predicate, reason)
    }

    fn with_instance_hint(
        &mut self,
        error: Diagnostic,
        class: &Entity,
        culprit: Ty,
        predicate: &str,
        reason: Reason,
    ) -> Diagnostic {
        let among = |names: &[&str]| names.iter().any(|name| class.is(name));
        let head = self.types.head(culprit);
        let declared = self.types.entity(head).filter(|entity| !entity.home.library).cloned();
        let applied = self.origin_of(culprit).is_some_and(|origin| origin.cause == Cause::Applied);
        let hint = match declared {
            Some(entity) if among(BY_FIELDS) => {
                format!("add `deriving ({})` to the declaration of `{}`", class.name, entity.name)
            }
            _ if matches!(self.types.view(head), Node::Rigid(_)) => {
                format!("add {predicate} to the constraints before `=>`")
            }
            _ if reason == Reason::Superclass => {
                format!("declare `instance {}` as well", &predicate[1..predicate.len() - 1])
            }
            _ if self.types.as_function(culprit).is_some() && !applied && reason != Reason::Literal => {
                "it is a function: an argument may be missing".to_owned()
            }
            _ if among(&["Fractional", "Floating", "RealFrac"]) && self.types.is_one_of(culprit, WHOLE) => {
                let division = self.scope.text.get(error.span.range()) == Some("/");
                format!(
                    "convert the whole number with `fromIntegral`{}",
                    if division { ", or divide with `div`" } else { "" }
                )
            }
            _ if class.is("Integral") && self.types.is_one_of(culprit, FRACTIONAL) => {
                "make it a whole number with `round`, `floor` or `ceiling`".to_owned()
            }
            _ if self.scope.text.get(error.span.range()) == Some("+") && self.types.is_one_of(culprit, &["[]"]) => {
                "lists and strings are joined with `++`".to_owned()
            }
            _ => return error,
        };
        error.hint(hint)
    }

    pub(in crate::legacy::infer) fn ambiguous_type(&mut self, need: &Need) {
        self.error(|this| {
            let (asker, predicate) = (this.subject(need.span, "this"), this.show(need.predicate));
            Diagnostic::error(AMBIGUOUS_TYPE, need.span, format!("nothing says which type {asker} is used at"))
                .caption(format!("this needs {predicate}, which many types have"))
                .hint("add a signature that says which type you mean")
        });
    }
}
