//! What a check left out, and the one note that says so.

use super::listed;
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Severity};
use crate::interface::Interface;
use crate::source::Span;

/// A reason why part of a module is not checked. The most telling come first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Gap {
    /// Nothing is checked, for this reason.
    Everything(&'static str),
    /// This module cannot be read.
    Import(String),
    /// Part of this library could not be read from its source.
    Library(String),
    /// A splice in this module is not run.
    Splice(String),
    /// Code that uses this is skipped.
    Feature(&'static str),
    /// This name of a library differs between its versions.
    Version(String),
    /// This module has a declaration with an error.
    Broken(String),
    /// The type or meaning of this name is not known.
    Name(String),
    /// Some type in this definition could not be worked out.
    Definition,
}

impl Gap {
    pub(crate) const TYPE_SIZE: Gap = Gap::Feature("types past the size limit");
    pub(crate) const SOLVER_STEPS: Gap = Gap::Feature("constraints past the solver's limit");
    pub(crate) const STOPPED: Gap = Gap::Everything("the check was cancelled");

    /// Why too little is known about a name from this module of a library.
    pub(crate) fn in_library(module: Option<&dyn Interface>, name: &str) -> Gap {
        match module {
            Some(module) if module.unread().is_some() => Gap::Library(module.package().to_owned()),
            _ => Gap::Version(name.to_owned()),
        }
    }

    fn rank(&self) -> u8 {
        match self {
            Gap::Everything(_) => 0,
            Gap::Import(_) => 1,
            Gap::Library(_) => 2,
            Gap::Splice(_) => 3,
            Gap::Feature(_) => 4,
            Gap::Version(_) => 5,
            Gap::Broken(_) => 6,
            Gap::Name(_) => 7,
            Gap::Definition => 8,
        }
    }

    /// Whether it may be no more than what an error or another gap leaves behind.
    pub(crate) fn is_secondary(&self) -> bool {
        matches!(self, Gap::Broken(_) | Gap::Name(_) | Gap::Definition)
    }
}

/// Each gap, with the first place that showed it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gaps(Vec<(Gap, Span)>);

/// How many gaps of one sort are kept. The note lists only a few.
const KEPT: usize = 100;

impl Gaps {
    pub(crate) fn add(&mut self, gap: Gap, span: Span) {
        let alike = || {
            self.0
                .iter()
                .filter(|(other, _)| other.rank() == gap.rank())
        };
        if alike().count() < KEPT && alike().all(|(other, _)| *other != gap) {
            self.0.push((gap, span));
        }
    }

    pub(crate) fn extend(&mut self, others: Gaps) {
        others
            .0
            .into_iter()
            .for_each(|(gap, span)| self.add(gap, span));
    }

    /// Drops the gap for an import that has an error, which says it all.
    pub(crate) fn forget_import(&mut self, module: &str) {
        self.0
            .retain(|(gap, _)| !matches!(gap, Gap::Import(own) if own == module));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The gaps that are worth telling. In a module that `is_wrong`, a name may only be unknown because of the error.
    pub(crate) fn telling(mut self, is_wrong: bool) -> Gaps {
        self.0.sort_by_key(|(gap, span)| (gap.rank(), *span));
        let first = self
            .0
            .first()
            .map(|(gap, _)| (gap.rank(), gap.is_secondary()));
        self.0.retain(|(gap, _)| match first {
            Some((0, _)) => gap.rank() == 0,
            Some((rank, true)) => gap.rank() == rank && !is_wrong,
            _ => !gap.is_secondary(),
        });
        self
    }

    pub(crate) fn into_causes(self) -> Vec<Gap> {
        self.0.into_iter().map(|(gap, _)| gap).collect()
    }

    /// The note for the gaps that are [telling](Gaps::telling), in the module called `own`.
    pub(crate) fn note(&self, own: &str) -> Option<Diagnostic> {
        let (first, span) = self.0.first()?;
        let message = match first {
            Gap::Everything(reason) => {
                format!("names and types were not checked, because {reason}")
            }
            _ => {
                let sorts = self
                    .0
                    .chunk_by(|(one, _), (other, _)| one.rank() == other.rank());
                let reasons: Vec<String> = sorts.map(|gaps| reason(gaps, own)).collect();
                format!("not checked in full: {}", reasons.join("; "))
            }
        };
        Some(Diagnostic::new(Severity::Note, NOT_CHECKED, *span, message))
    }
}

/// The words for some gaps of one sort.
fn reason(gaps: &[(Gap, Span)], own: &str) -> String {
    let subject = |(gap, _): &(Gap, Span)| match gap {
        Gap::Splice(module) if module == own => "this module".to_owned(),
        Gap::Import(name)
        | Gap::Library(name)
        | Gap::Splice(name)
        | Gap::Version(name)
        | Gap::Broken(name)
        | Gap::Name(name) => quoted(name),
        Gap::Everything(words) | Gap::Feature(words) => (*words).to_owned(),
        Gap::Definition => String::new(),
    };
    let subjects = listed(&gaps.iter().map(subject).collect::<Vec<String>>());
    match gaps[0].0 {
        Gap::Import(_) => format!("{subjects} cannot be read"),
        Gap::Library(_) => format!("part of the source of {subjects} could not be read"),
        Gap::Splice(_) => format!("the Template Haskell in {subjects} is not run"),
        Gap::Everything(_) | Gap::Feature(_) => format!("offside does not check {subjects}"),
        Gap::Version(_) => format!("the versions of a library differ on {subjects}"),
        Gap::Broken(_) => format!("there is an error in {subjects}"),
        Gap::Name(_) => format!("too little is known about {subjects}"),
        Gap::Definition => "some types in this definition could not be worked out".to_owned(),
    }
}
