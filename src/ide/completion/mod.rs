//! What could stand where a word is being typed.
//!
//! An editor may take the first offer at a press of Enter, so a wrong one harms typing. There is none where the user
//! makes a word up, and a word that is whole already comes first.

mod clause;
mod names;
mod package;
mod place;
mod qualified;
mod rank;
mod usage;
mod words;

pub(crate) use package::complete_package;

use super::unfinished::Draft;
use crate::check::model::Declared;
use crate::diagnostic::Edit;
use crate::interface::Sort;
use crate::project::Workspace;
use crate::source::Span;
use crate::syntax::options::Options;
use crate::syntax::text::{Cursor, SourceText, TypedWord};
use place::{Place, Sought};
use std::path::Path;

#[derive(Default)]
pub(crate) struct Completions {
    /// The part of the text that each of them replaces.
    pub(crate) span: Span,
    /// The likeliest first.
    pub(crate) items: Vec<Completion>,
}

pub(crate) struct Completion {
    pub(crate) label: String,
    pub(crate) kind: Kind,
    /// Its type, and where it would be imported from.
    pub(crate) detail: Option<String>,
    pub(crate) import: Option<Edit>,
    /// What it names, if that is at the top level of some module.
    pub(crate) declared: Option<Declared>,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Name(Sort),
    Module,
    Keyword,
}

/// A word that is being typed in a module.
#[derive(Clone, Copy)]
struct Typing<'a> {
    workspace: &'a Workspace,
    path: &'a Path,
    options: &'a Options,
    source: SourceText<'a>,
    word: TypedWord<'a>,
}

pub(crate) fn complete(workspace: &Workspace, path: &Path, text: &str, offset: u32) -> Completions {
    let options = &workspace.options(path);
    let original = Draft::new(text.to_owned(), options);
    let source = original.source();
    match source.cursor(offset) {
        Cursor::Elsewhere => Completions::default(),
        Cursor::Pragma { name, word } => {
            words::containing(words::in_pragma(name), Kind::Keyword, text, word)
        }
        Cursor::Code(word) => {
            let typing = Typing {
                workspace,
                path,
                options,
                source,
                word,
            };
            in_code(typing, &original)
        }
    }
}

fn in_code(typing: Typing<'_>, original: &Draft<'_>) -> Completions {
    let word = typing.word;
    let (place, site) = place::find(typing, original);
    let mut offers = match &place {
        Place::Module => {
            let typed = Span::new(word.span.start, word.letters_span.end);
            let mut modules = typing.workspace.importable(typing.path);
            modules.push("qualified".to_owned());
            return words::containing(modules, Kind::Module, &original.text, typed);
        }
        Place::ImportItem { module, parent } => names::of_import(typing, module, parent.as_deref()),
        Place::Names(sought) => site
            .map(|site| names::at(typing, sought, site))
            .unwrap_or_default(),
        Place::Keywords(_) => Vec::new(),
    };
    if matches!(
        place,
        Place::Keywords(_) | Place::Names(Sought::Constructor | Sought::Method)
    ) && let Some(clause) = clause::next_clause(typing)
    {
        offers.retain(|it| it.completion.label != clause.completion.label);
        offers.push(clause);
    }
    offers.extend(words::keywords(&place, word));
    Completions {
        span: word.letters_span,
        items: rank::in_order(offers),
    }
}
