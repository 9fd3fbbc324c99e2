//! Edits that change how a program is written, and not what it does.
//!
//! Each refactoring first asks the tree whether it applies at the place, which is cheap. Only then does it ask the
//! `evidence` whether all that it rests on is in sight, and check a copy with its edits ([`trial`]).

mod code;
mod importers;
pub(crate) mod modules;
pub(crate) mod qualifiers;
mod scene;
mod trial;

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
