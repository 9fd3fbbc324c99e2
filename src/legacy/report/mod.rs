//! What a check has to say: its errors, and what it left out.

mod review;

pub(super) use review::Suspect;

use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Severity};
use crate::source::Span;
use rustc_hash::FxHashSet;

/// A reason why part of a module is not checked. The most telling come first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    /// Nothing is checked, for this reason.
    Everything(&'static str),
    /// No types are checked, for this reason.
    Types(&'static str),
    /// This module cannot be read.
    Import(String),
    /// Code that uses this is skipped.
    Feature(&'static str),
    /// The type or meaning of this name is not known.
    Name(String),
    /// Some type in this definition could not be worked out.
    Definition,
}

#[derive(Default)]
pub(super) struct Report {
    pub(super) errors: Vec<Diagnostic>,
    /// Each gap, with the first place that showed it.
    gaps: Vec<(Gap, Span)>,
    suspects: Vec<Suspect>,
    /// The declarations that some use agrees with.
    acquitted: FxHashSet<Span>,
    /// The places of the errors that another in the same declaration is likely to have caused.
    consequent: FxHashSet<Span>,
}

/// How many modules or names the note lists.
const LISTED: usize = 4;

impl Report {
    pub(super) fn error(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    pub(super) fn gap(&mut self, gap: Gap, span: Span) {
        let full = matches!(gap, Gap::Name(_)) && self.gaps.len() > LISTED;
        if !full && self.gaps.iter().all(|(other, _)| *other != gap) {
            self.gaps.push((gap, span));
        }
    }

    pub(super) fn feature(&mut self, feature: &'static str, span: Span) {
        self.gap(Gap::Feature(feature), span);
    }

    pub(super) fn has_gaps(&self) -> bool {
        !self.gaps.is_empty()
    }

    /// The one note that says what was not checked, and why. In a module that `is_wrong`, a name may only be unknown
    /// because of the error.
    pub(super) fn note(&self, is_wrong: bool) -> Option<Diagnostic> {
        let (first, span) = self.gaps.iter().min_by_key(|(gap, span)| (rank(gap), *span))?;
        let message = match first {
            Gap::Everything(reason) => format!("names and types were not checked, because {reason}"),
            Gap::Types(reason) => format!("types were not checked, because {reason}"),
            Gap::Name(_) | Gap::Definition if is_wrong => return None,
            Gap::Definition => "not checked in full: some types in this definition could not be worked out".to_owned(),
            _ => format!("not checked in full: {}", self.reasons().join("; ")),
        };
        Some(Diagnostic::new(Severity::Note, NOT_CHECKED, *span, message))
    }

    fn reasons(&self) -> Vec<String> {
        let (mut imports, mut features, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for (gap, _) in &self.gaps {
            match gap {
                Gap::Import(module) => imports.push(quoted(module)),
                Gap::Feature(feature) => features.push((*feature).to_owned()),
                Gap::Name(name) => names.push(quoted(name)),
                Gap::Everything(_) | Gap::Types(_) | Gap::Definition => {}
            }
        }
        let mut reasons = Vec::new();
        if !imports.is_empty() {
            reasons.push(format!("{} cannot be read", listed(&imports)));
        }
        if !features.is_empty() {
            reasons.push(format!("offside does not check {}", listed(&features)));
        }
        if reasons.is_empty() {
            reasons.push(format!("too little is known about {}", listed(&names[..names.len().min(LISTED)])));
        }
        reasons
    }
}

fn rank(gap: &Gap) -> u8 {
    match gap {
        Gap::Everything(_) => 0,
        Gap::Types(_) => 1,
        Gap::Import(_) => 2,
        Gap::Feature(_) => 3,
        Gap::Name(_) => 4,
        Gap::Definition => 5,
    }
}

/// "a", "a and b", or "a, b, c, d and 3 more".
pub(super) fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] if items.len() <= LISTED + 1 => format!("{} and {last}", rest.join(", ")),
        _ => format!("{} and {} more", items[..LISTED].join(", "), items.len() - LISTED),
    }
}

/// "no arguments", "1 argument" or "2 arguments".
pub(super) fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}
