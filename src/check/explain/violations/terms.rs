//! In records, expressions and patterns.

use super::{Explainer, with_nearest};
use crate::check::report::{arguments, listed};
use crate::check::violation::{Record, Term};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::Code;
use crate::diagnostic::codes::check::*;
use crate::diagnostic::codes::syntax::{
    INVALID_DECLARATION, INVALID_EXPRESSION, INVALID_PATTERN, INVALID_TYPE,
};
use crate::diagnostic::words::quoted;
use crate::source::Span;

fn names(names: &[&str]) -> String {
    listed(
        &names
            .iter()
            .map(|name| quoted(name))
            .collect::<Vec<String>>(),
    )
}

pub(super) fn record(span: Span, violation: &Record<'_>) -> Diagnostic {
    let error = |code: Code, message: String| Diagnostic::error(code, span, message);
    match *violation {
        Record::UnknownField {
            constructor,
            field,
            ref others,
        } => {
            let message = format!(
                "the constructor {} has no field {}",
                quoted(constructor),
                quoted(field)
            );
            with_nearest(error(UNKNOWN_FIELD, message), field, others)
        }
        Record::GivenTwice { field, first } => error(
            DUPLICATE_DEFINITION,
            format!("the field {} is given twice", quoted(field)),
        )
        .label(first, "first given here"),
        Record::MissingStrict {
            constructor,
            ref fields,
        } => {
            let verb = if fields.len() == 1 { "is" } else { "are" };
            error(
                MISSING_FIELD,
                format!(
                    "{} is built without a value for {}, which {verb} strict",
                    quoted(constructor),
                    names(fields)
                ),
            )
        }
        Record::NotAField { name } => error(
            UNKNOWN_FIELD,
            format!("{} is not a field of any record", quoted(name)),
        ),
        Record::NoConstructorHasAll { ref fields } => error(
            UNKNOWN_FIELD,
            format!("no constructor has all of the fields {}", names(fields)),
        ),
        Record::AmbiguousUpdate { field } => error(
            AMBIGUOUS_NAME,
            format!("more than one type has the field {}", quoted(field)),
        )
        .hint("give the record a signature, or qualify the field"),
        Record::EscapingSelector { field } => error(
            TYPE_MISMATCH,
            format!(
                "{} cannot be used as a function, because its type mentions a hidden type",
                quoted(field)
            ),
        )
        .hint("get at it with a pattern"),
        Record::NoFields { constructor } => error(
            UNKNOWN_FIELD,
            format!(
                "{} has no fields for `..` to stand for",
                quoted(constructor)
            ),
        ),
    }
}

impl<'a> Explainer<'_, 'a> {
    pub(super) fn term(&self, span: Span, violation: &Term<'a>) -> Diagnostic {
        let error = |code: Code, message: &str| Diagnostic::error(code, span, message);
        match *violation {
            Term::MainUndefined => {
                error(MISSING_BINDING, "the module `Main` does not define `main`")
                    .hint("define `main :: IO ()`, or give the module another name")
            }
            Term::MainNotExported => {
                error(MISSING_BINDING, "the module `Main` does not export `main`")
            }
            Term::NeedlessTypeArgument { ty, is_inferred } => {
                let error = error(
                    TOO_MANY_ARGUMENTS,
                    &format!(
                        "an expression of type {} takes no type argument",
                        self.show(ty)
                    ),
                );
                if is_inferred {
                    error.hint("only a variable that a signature names can be given with `@`")
                } else {
                    error
                }
            }
            Term::NeedlessTypePattern => error(
                TOO_MANY_ARGUMENTS,
                "there is no type variable for this pattern to name",
            ),
            Term::TypeAsValue => error(
                INVALID_EXPRESSION,
                &format!(
                    "{} is a type, but a value is expected",
                    self.subject(span, "this")
                ),
            ),
            Term::ValueAsType => error(
                INVALID_TYPE,
                &format!(
                    "{} is a value, but a type is expected",
                    self.subject(span, "this")
                ),
            ),
            Term::LazyExistential => error(
                INVALID_PATTERN,
                "a lazy pattern cannot match a constructor that hides the type of a field",
            )
            .hint("use `case`, with no `~`"),
            Term::Unidirectional { synonym } => error(
                INVALID_EXPRESSION,
                &format!(
                    "the pattern synonym {} can only be used in patterns",
                    self.name_of(synonym)
                ),
            )
            .hint("it is defined with `<-` and has no `where`"),
            Term::NotInvertible => error(
                INVALID_PATTERN,
                "this part of a two-way pattern synonym cannot be read as an expression",
            )
            .hint("define the synonym with `<-`, and say after `where` how it is built"),
            Term::OtherBuilder { synonym } => error(
                INVALID_DECLARATION,
                &format!(
                    "each clause after this `where` has to start with {}",
                    quoted(synonym)
                ),
            ),
            Term::RecursiveSynonym { name } => error(
                CYCLIC_DECLARATION,
                &format!(
                    "the pattern synonym {} is defined in terms of itself",
                    quoted(name)
                ),
            ),
            Term::SynonymArity { name, takes, given } => error(
                CONSTRUCTOR_ARITY,
                &format!(
                    "{} is defined with {}, but its signature has {takes}",
                    quoted(name),
                    arguments(given)
                ),
            ),
            Term::NotRebound { name } => error(
                NOT_IN_SCOPE,
                &format!("this stands for `{name}`, which is not in scope"),
            ),
            Term::NotACommand => error(
                INVALID_EXPRESSION,
                "this is an expression, but a command is expected",
            )
            .hint("feed a value to an arrow with `-<`"),
        }
    }
}
