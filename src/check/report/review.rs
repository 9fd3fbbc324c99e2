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

use std::collections::BTreeMap;
use std::sync::Arc;

/// How many of the uses an error that has been moved to a definition marks.
const USES_MARKED: usize = 3;

/// A place that may be the real cause of an error.
pub(crate) struct Suspect {
    /// Where the error is.
    error: Span,
    place: Span,
    /// How many errors have to accuse it in the same words.
    needed: usize,
    /// What to say at the place.
    message: String,
    /// What to say at the error's old place.
    label: String,
    hint: Option<String>,
}

impl Suspect {
    pub(crate) fn new(
        error: Span,
        place: Span,
        needed: usize,
        message: String,
        label: String,
    ) -> Suspect {
        Suspect {
            error,
            place,
            needed,
            message,
            label,
            hint: None,
        }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Suspect {
        Suspect {
            hint: Some(hint.into()),
            ..self
        }
    }
}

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
            declarations.partition_point(|span| span.start <= error.span.start)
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
        let mut standing: FxHashMap<Span, usize> = self
            .errors
            .iter()
            .enumerate()
            .map(|(index, error)| (error.span, index))
            .collect();
        let mut cases: BTreeMap<(Span, &str), Vec<&Suspect>> = BTreeMap::new();
        for suspect in self
            .suspects
            .iter()
            .filter(|suspect| !self.acquitted.contains(&suspect.place))
        {
            cases
                .entry((suspect.place, &suspect.message))
                .or_default()
                .push(suspect);
        }
        let (mut moved, mut verdicts, mut convicted) =
            (FxHashSet::default(), Vec::new(), FxHashSet::default());
        for ((place, message), mut accusers) in cases {
            accusers.retain(|suspect| standing.contains_key(&suspect.error));
            let Some(first) = accusers
                .first()
                .filter(|first| accusers.len() >= first.needed)
            else {
                continue;
            };
            let original = &self.errors[standing[&first.error]];
            moved.extend(
                accusers
                    .iter()
                    .filter_map(|suspect| standing.remove(&suspect.error)),
            );
            if convicted.insert(place) {
                let error = Diagnostic {
                    span: place,
                    message: message.to_owned(),
                    caption: String::new(),
                    labels: Vec::new(),
                    hints: Vec::from_iter(first.hint.clone()),
                    fixes: Vec::new(),
                    ..original.clone()
                };
                let error =
                    error.caused_by(Arc::new(ErrorCause::Moved(Box::new(original.clone()))));
                let marked = accusers.iter().take(USES_MARKED);
                verdicts.push(marked.fold(error, |error, suspect| {
                    error.label(suspect.error, &suspect.label)
                }));
            }
        }
        // Any other error that marks a convicted place follows from it too.
        let follows = |error: &Diagnostic| {
            error
                .labels
                .iter()
                .any(|label| convicted.contains(&label.span))
        };
        let kept = std::mem::take(&mut self.errors).into_iter().enumerate();
        self.errors = kept
            .filter(|(index, error)| !moved.contains(index) && !follows(error))
            .map(|(_, error)| error)
            .collect();
        self.errors.extend(verdicts);
    }
}
