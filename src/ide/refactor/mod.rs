//! Edits that change how a program is written, and not what it does.
//!
//! Each refactoring first asks the tree whether it applies at the place, which is cheap. Only then does it ask the
//! `evidence` whether all that it rests on is in sight, and check a copy with its edits ([`trial`]).

mod bindings;
mod code;
mod explicit_import;
mod extract;
mod importers;
mod imports;
mod inline;
mod missing;
pub(crate) mod modules;
mod qualified_import;
pub(crate) mod qualifiers;
mod records;
mod scene;
mod substitute;
mod trial;
mod unused;
mod writer;

use super::OpenModule;
use crate::diagnostic::{Diagnostic, Edit};
use crate::evidence::Doubt;
use crate::project::Analysis;
use crate::source::Span;
use scene::Scene;
use std::fmt;
use std::path::Path;

const NO_LAYOUT: &str = "the lines of a block cannot all be moved to keep its layout";

/// Why a refactoring that applies at a place cannot be made.
#[derive(Clone, Debug)]
pub(crate) struct Refusal(String);

/// A refactoring that applies at a place.
pub(crate) struct Refactoring {
    pub(crate) title: String,
    pub(crate) edits: Result<Vec<Edit>, Refusal>,
}

/// What an editor groups refactorings by, and may ask for alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    /// It supplies what is missing.
    Fix,
    Extract,
    Inline,
    Rewrite,
}

type Offer = fn(&Scene<'_, '_>) -> Option<Refactoring>;

const ALL: [(Family, Offer); 11] = [
    (Family::Fix, missing::define),
    (Family::Fix, missing::import_from_project),
    (Family::Fix, records::add_fields),
    (Family::Extract, extract::to_local),
    (Family::Extract, extract::to_top_level),
    (Family::Inline, inline::inline),
    (Family::Rewrite, explicit_import::make_explicit),
    (Family::Rewrite, qualified_import::make_qualified),
    (Family::Rewrite, unused::export),
    (Family::Rewrite, unused::delete),
    (Family::Rewrite, records::expand_wildcard),
];

/// The refactorings of the wanted families that apply to a selection, or to a cursor.
pub(crate) fn refactorings(
    open: OpenModule<'_>,
    selection: Span,
    is_wanted: &dyn Fn(Family) -> bool,
) -> Vec<(Family, Refactoring)> {
    let source = open.analysis.source();
    let mut wanted = Vec::from(ALL);
    wanted.retain(|&(family, _)| is_wanted(family));
    let touching = Span::new(selection.start.saturating_sub(1), selection.end + 1);
    if wanted.is_empty() || source.tokens_in(touching).is_empty() || has_syntax_error(open.analysis)
    {
        return Vec::new();
    }
    let offered = Scene::open(open, selection, |scene| {
        let offer = |(family, offer): (Family, Offer)| Some((family, offer(scene)?));
        wanted.into_iter().filter_map(offer).collect()
    });
    offered.unwrap_or_default()
}

fn has_syntax_error(analysis: &Analysis) -> bool {
    let mut diagnostics = analysis.parsed().diagnostics().iter();
    diagnostics.any(Diagnostic::is_error)
}

impl Refusal {
    fn in_file(self, path: &Path) -> Refusal {
        Refusal(format!("in {}, {self}", modules::file_name(path)))
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<String> for Refusal {
    fn from(why: String) -> Refusal {
        Refusal(why)
    }
}

impl From<&str> for Refusal {
    fn from(why: &str) -> Refusal {
        Refusal(why.to_owned())
    }
}

impl From<Doubt> for Refusal {
    fn from(doubt: Doubt) -> Refusal {
        Refusal(doubt.to_string())
    }
}
