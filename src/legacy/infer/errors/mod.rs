//! Where types come from, and the errors that say so.

mod arity;
mod hints;
mod instance;
mod mismatch;
mod suspects;

use super::Checker;
use super::classes::Reason;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::quoted;
use crate::legacy::scope::VariableId;
use crate::legacy::types::{OriginId, Printer, Ty};
use crate::source::{Span, limits};
use rustc_hash::FxHashSet;

/// A piece of the program that a type came from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub(super) span: Span,
    pub(super) cause: Cause,
}

/// What sort of piece it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Cause {
    #[default]
    Nothing,
    Signature,
    /// A type in a `data`, `type` or `class` declaration.
    Declaration,
    Instance,
    /// A method whose class is declared elsewhere.
    Method,
    /// A name of the library.
    Use,
    /// A name of another module of the user's.
    Imported,
    Literal,
    Pattern,
    /// A pattern that makes its clause or lambda a function.
    Parameter,
    /// A call that makes its head a function.
    Applied,
    /// A list, tuple, section or `do` block.
    Expression,
    Update,
    Condition,
    Generator,
    Statement,
    FirstBranch,
    FirstElement,
    Main,
    Default,
    /// What put a constraint in the inferred type of this variable.
    Need(VariableId),
    /// The same, for a constraint that no instance could meet.
    Hopeless(Reason),
}

/// What has been blamed so far, so that one mistake gives one error.
#[derive(Default)]
pub(super) struct Blame {
    /// How many errors there had been when the current top-level definition began.
    failures_before: usize,
    /// The origins that have been on the wrong side of an error.
    origins: FxHashSet<OriginId>,
    /// The class and type constructor of each missing instance that a `deriving` clause would supply.
    instances: FxHashSet<(u32, u32)>,
    /// The variable whose use, or call, is about to be fitted.
    pub(super) subject: Option<VariableId>,
    /// The expression that the patterns being checked take apart.
    pub(super) matched: Option<Span>,
    /// The name of the function clause that is being checked, and the type of its right side.
    pub(super) clause: Option<(Span, Ty)>,
    pub(super) repairs_tried: usize,
    /// The type of the argument that the repair being tried has added.
    pub(super) added: Option<Ty>,
}

impl Cause {
    /// Whether the user wrote the type down, rather than the checker inferring it.
    fn is_declared(self) -> bool {
        matches!(self, Cause::Signature | Cause::Declaration | Cause::Instance | Cause::Method)
    }
}

impl Blame {
    pub(super) fn start_definition(&mut self, failures: usize) {
        self.failures_before = failures;
    }

    pub(super) fn may_try_repairs(&self) -> bool {
        self.repairs_tried < limits::ERRORS_SHOWN
    }
}

impl Checker<'_> {
    pub(super) fn origin_of(&self, ty: Ty) -> Option<Origin> {
        Some(self.origins[ty.origin.0 as usize]).filter(|origin| origin.cause != Cause::Nothing)
    }

    /// A type in backticks.
    pub(super) fn show(&mut self, ty: Ty) -> String {
        Printer::new(&mut self.types, &[ty]).quote(&mut self.types, ty)
    }

    /// The user's text in backticks.
    pub(super) fn excerpt(&self, span: Span) -> String {
        quoted(self.scope.text.get(span.range()).unwrap_or_default())
    }

    /// The user's text in backticks if it is short, or else `otherwise`.
    fn subject(&self, span: Span, otherwise: &str) -> String {
        const LONGEST: usize = 30;
        let text =
            self.scope.text.get(span.range()).filter(|text| text.len() <= LONGEST && !text.contains(['\n', '`']));
        text.map_or_else(|| otherwise.to_owned(), quoted)
    }

    /// Whether the text at `span` is a constructor, which is a value as plain as a literal.
    fn is_constructor_at(&self, span: Span) -> bool {
        self.scope
            .text
            .get(span.range())
            .is_some_and(|text| text.starts_with(|first: char| first.is_uppercase() || first == '['))
    }

    /// Whether the text at `span` is a synonym or a variable that only leads to the type `shown`.
    fn spells_otherwise(&self, span: Span, shown: &str) -> bool {
        let written = self.scope.text.get(span.range()).unwrap_or_default();
        written.chars().all(char::is_alphanumeric) && shown.trim_matches('`').split(' ').next() != Some(written)
    }

    /// Marks where a type came from, unless the error already marks that place. `shown` is the type in backticks.
    fn with_origin(&self, error: Diagnostic, ty: Ty, shown: &str) -> Diagnostic {
        let Some(Origin { span, cause }) = self.origin_of(ty) else { return error };
        if span == error.span || error.labels.iter().any(|label| label.span == span) {
            return error;
        }
        let message = match cause {
            Cause::Nothing => return error,
            Cause::Signature if self.spells_otherwise(span, shown) => {
                format!("{shown} comes from this part of the signature")
            }
            Cause::Signature => format!("the signature says {shown}"),
            Cause::Declaration if self.spells_otherwise(span, shown) => {
                format!("{shown} comes from this part of the declaration")
            }
            Cause::Declaration => format!("the declaration says {shown}"),
            Cause::Instance => format!("the instance is for {shown}"),
            Cause::Method => format!("the class says {shown} for this method"),
            Cause::Use | Cause::Imported => format!("{shown} comes from the type of {}", self.excerpt(span)),
            Cause::Literal | Cause::Expression => format!("this is {shown}"),
            Cause::Pattern => format!("this pattern matches {shown}"),
            Cause::Parameter => "this argument makes it a function".to_owned(),
            Cause::Applied => "it is applied here, so it is a function".to_owned(),
            Cause::Update => format!("these fields belong to {shown}"),
            Cause::Condition => "this is a condition, so it is `Bool`".to_owned(),
            Cause::Generator => "a generator draws from a list".to_owned(),
            Cause::Statement => "this is a statement of a `do` block".to_owned(),
            Cause::FirstBranch => format!("the first branch is {shown}"),
            Cause::FirstElement => format!("the first element is {shown}"),
            Cause::Main => "`main` has to be an `IO` action".to_owned(),
            Cause::Default => format!("this number's type defaults to {shown}"),
            Cause::Need(_) | Cause::Hopeless(_) => format!("this is what needs {shown}"),
        };
        error.label(span, message)
    }
}
