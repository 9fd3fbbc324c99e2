//! A last look at the errors of a module, so that one mistake gives one error, at the mistake.
//!
//! An error is found at a use, but if every use of a definition disagrees with it, the definition is the likelier
//! mistake. That can only be told once all the uses have been seen.

use super::Report;
use crate::check::ErrorCause;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::Module;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::interface::Stored;
use std::sync::Arc;

/// How many of the uses an error that has been moved to a definition marks.
const USES_MARKED: usize = 3;

/// How many uses have to give the same wrong number of arguments before a declaration is doubted.
const AGAINST_DECLARATION: usize = 2;

/// A place that may be the real cause of an error.
pub(crate) struct Suspect {
    /// Where the error is.
    pub(crate) error: Span,
    pub(crate) place: Span,
    pub(crate) charge: Charge,
    /// How many errors have to bring that charge against it.
    pub(crate) needed: usize,
    /// What to say at the place.
    pub(crate) message: String,
    /// What to say at the error's old place.
    pub(crate) label: String,
    pub(crate) hint: Option<String>,
}

impl Suspect {
    /// The declaration of a type or a constructor that the use at `error` gives `given` arguments.
    pub(crate) fn of_arity(
        error: Span,
        declaration: Span,
        given: usize,
        message: String,
    ) -> Suspect {
        Suspect {
            error,
            place: declaration,
            charge: Charge::Arguments(given),
            needed: AGAINST_DECLARATION,
            message,
            label: format!("this gives it {given}"),
            hint: None,
        }
    }
}

/// What an error holds against a place. Errors only add up if they hold the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Charge {
    /// It has one type, and a use needs another.
    Types { has: Shown, needed: Shown },
    /// It has this type, which is no number.
    NoNumber(Shown),
    /// It asks for this constraint, which a use does not provide.
    Constraint(Shown),
    /// It is a parameter that no use gives.
    Parameter,
    /// It declares something that a use gives so many arguments.
    Arguments(usize),
}

/// A type as the user tells it from others: by its parts, and by the names of its variables.
pub(crate) type Shown = (Stored, Vec<String>);

impl Report {
    pub(crate) fn suspect(&mut self, suspect: Suspect) {
        self.suspects.push(suspect);
    }

    /// Says that a use agrees with the declaration at `place`.
    pub(crate) fn acquit(&mut self, place: Span) {
        self.acquitted.insert(place);
    }

    /// Says that the error at `error` only matters if it is the first in its top-level declaration.
    pub(crate) fn consequent(&mut self, error: Span) {
        self.consequent.insert(error);
    }

    pub(crate) fn review(&mut self, module: &Module) {
        self.convict();
        let declarations: Vec<Span> = module
            .nodes(module.declarations())
            .map(|decl| decl.span)
            .collect();
        let declaration = |error: &Diagnostic| {
            let place = module.anchor(error.span);
            declarations.partition_point(|span| span.start <= place.start)
        };
        let certain = self
            .errors
            .iter()
            .filter(|error| !self.consequent.contains(&error.span));
        let mut faulty: FxHashSet<usize> = certain.map(declaration).collect();
        self.errors.retain(|error| {
            !self.consequent.contains(&error.span) || faulty.insert(declaration(error))
        });
    }

    /// Replaces the errors that accuse one place by one error there.
    fn convict(&mut self) {
        let positions = self.errors.iter().enumerate();
        let mut standing: FxHashMap<Span, usize> = positions
            .map(|(position, error)| (error.span, position))
            .collect();
        let mut moved = FxHashSet::default();
        let mut convicted = FxHashSet::default();
        let mut verdicts = Vec::new();
        for mut accusers in self.cases() {
            accusers.retain(|suspect| standing.contains_key(&suspect.error));
            let Some(first) = accusers.first().filter(|it| accusers.len() >= it.needed) else {
                continue;
            };
            if convicted.insert(first.place) {
                verdicts.push(verdict(&self.errors[standing[&first.error]], &accusers));
            }
            moved.extend(accusers.iter().filter_map(|it| standing.remove(&it.error)));
        }

        // Any other error that marks a convicted place follows from it too.
        let follows =
            |error: &Diagnostic| error.labels.iter().any(|it| convicted.contains(&it.span));
        let errors = std::mem::take(&mut self.errors).into_iter().enumerate();
        let kept = errors.filter(|(position, error)| !moved.contains(position) && !follows(error));
        self.errors = kept.map(|(_, error)| error).chain(verdicts).collect();
    }

    /// The suspects that bring one charge against one place, for each such pair in order of place.
    fn cases(&self) -> Vec<Vec<&Suspect>> {
        let mut positions: FxHashMap<(Span, &Charge), usize> = FxHashMap::default();
        let mut cases: Vec<Vec<&Suspect>> = Vec::new();
        for suspect in self
            .suspects
            .iter()
            .filter(|it| !self.acquitted.contains(&it.place))
        {
            let position = *positions
                .entry((suspect.place, &suspect.charge))
                .or_insert(cases.len());
            if position == cases.len() {
                cases.push(Vec::new());
            }
            cases[position].push(suspect);
        }
        cases.sort_by_key(|accusers| accusers[0].place);
        cases
    }
}

/// The error at a place that these accuse. `original` is the first accuser's own.
fn verdict(original: &Diagnostic, accusers: &[&Suspect]) -> Diagnostic {
    let first = accusers[0];
    let mut error = Diagnostic {
        span: first.place,
        message: first.message.clone(),
        caption: String::new(),
        labels: Vec::new(),
        hints: Vec::from_iter(first.hint.clone()),
        fixes: Vec::new(),
        ..original.clone()
    };
    for suspect in accusers.iter().take(USES_MARKED) {
        error = error.label(suspect.error, &suspect.label);
    }
    error.caused_by(Arc::new(ErrorCause::Moved(Box::new(original.clone()))))
}
