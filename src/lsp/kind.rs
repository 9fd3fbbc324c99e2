//! What an open document is. Editors also send files that only look like Haskell, and those must get no errors.

use crate::diagnostic::Diagnostic;
use crate::mini::Language;
use crate::project::FileKind;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Module,
    /// A settings file or the input of another tool, which the workspace reports on.
    Other,
    Small(Language),
    /// Something that offside has nothing to say about.
    Foreign,
}

impl Kind {
    /// `language` is the client's name for the language of the document.
    pub(super) fn of(path: &Path, language: &str) -> Kind {
        let is_haskell = path
            .extension()
            .and_then(|it| it.to_str())
            .is_some_and(|it| it.contains("hs"));
        let is_copy = crate::libraries::Cache::of_user()
            .is_some_and(|cache| path.starts_with(cache.sources()));
        match (FileKind::of(path), Language::of_file(path)) {
            _ if is_copy => Kind::Foreign,
            (FileKind::Module, Some(small)) => Kind::Small(small),
            (FileKind::Module, None)
                if is_haskell || language.contains("haskell") || language.is_empty() =>
            {
                Kind::Module
            }
            (FileKind::Module | FileKind::InputOf("another tool"), _) => Kind::Foreign,
            _ => Kind::Other,
        }
    }

    /// The extension that a document which is no file would have, by the client's name for its language.
    pub(super) fn extension(language: &str) -> Option<&'static str> {
        match language {
            "lhaskell" | "literate haskell" | "literate-haskell" | "haskell-literate" => {
                Some("lhs")
            }
            "haskell" => Some("hs"),
            "cabal" => Some("cabal"),
            _ => Language::ALL
                .iter()
                .find(|small| small.name() == language)
                .map(|small| small.extension()),
        }
    }

    /// The diagnostics of a document that the workspace does not read.
    pub(super) fn diagnostics(self, text: &str) -> Option<Vec<Diagnostic>> {
        match self {
            Kind::Module | Kind::Other => None,
            Kind::Small(language) => Some(Vec::from_iter(
                language.check(text).err().map(|error| *error),
            )),
            Kind::Foreign => Some(Vec::new()),
        }
    }
}
