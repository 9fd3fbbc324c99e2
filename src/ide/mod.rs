//! What an editor offers, as plain functions over a [`Workspace`]. Nothing here knows the protocol.

pub(crate) mod actions;
mod analysis;
pub(crate) mod calls;
pub(crate) mod cases;
pub(crate) mod completion;
pub(crate) mod documentation;
pub(crate) mod hierarchy;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod instances;
mod library_source;
pub(crate) mod markup;
pub(crate) mod navigation;
pub(crate) mod outline;
pub(crate) mod ranges;
pub(crate) mod refactor;
pub(crate) mod references;
pub(crate) mod rename;
pub(crate) mod search;
pub(crate) mod unfinished;

use crate::project::{Analysis, Workspace};
use crate::syntax::ast::is_operator;
use std::path::{Path, PathBuf};

/// The module that a question is about.
#[derive(Clone, Copy)]
pub(crate) struct OpenModule<'a> {
    pub(crate) workspace: &'a Workspace,
    pub(crate) path: &'a Path,
    pub(crate) analysis: &'a Analysis,
}

/// A name as it stands alone or before its arguments.
fn in_prefix_form(name: &str) -> String {
    if is_operator(name) {
        format!("({name})")
    } else {
        name.to_owned()
    }
}

/// A file, with the text that the spans of an answer are in.
pub(crate) struct Source {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
}
