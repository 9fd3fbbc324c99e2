//! What an open document is. Editors also send files that only look like Haskell, and those must get no errors.

use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::mini::Language;
use crate::project;
use crate::source::Span;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Module,
    /// A `.cabal` or `package.yaml`, which the workspace reports on.
    Package,
    Small(Language),
    /// The input of this tool, which makes Haskell from it.
    InputOf(&'static str),
    /// Some other settings, such as a `cabal.project`.
    Settings,
}

impl Kind {
    /// `language` is the client's name for the language of the document.
    pub(super) fn of(path: &Path, language: &str) -> Kind {
        match path.extension().and_then(|extension| extension.to_str()) {
            _ if project::is_package_file(path) => Kind::Package,
            Some("hsc") => Kind::InputOf("hsc2hs"),
            Some("chs") => Kind::InputOf("c2hs"),
            Some("x") => Kind::InputOf("Alex"),
            Some("y" | "ly") => Kind::InputOf("Happy"),
            Some("hsig" | "lhsig") => Kind::InputOf("Backpack"),
            _ if language.contains("cabal") || language == "yaml" => Kind::Settings,
            _ => Language::of_file(path).map_or(Kind::Module, Kind::Small),
        }
    }

    /// The diagnostics of a document that the workspace does not analyse.
    pub(super) fn diagnostics(self, text: &str) -> Option<Vec<Diagnostic>> {
        Some(match self {
            Kind::Module | Kind::Package => return None,
            Kind::Small(language) => Vec::from_iter(language.check(text).err().map(|error| *error)),
            Kind::InputOf(tool) => {
                let message = format!("not checked: this file is for {tool}, and is not plain Haskell");
                vec![Diagnostic::new(Severity::Note, NOT_CHECKED, Span::at(0), message)]
            }
            Kind::Settings => Vec::new(),
        })
    }
}
