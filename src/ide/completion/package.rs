//! Completion in a `.cabal` file.

use super::{Completions, Kind, words};
use crate::project::{PackageWord, Workspace, package_word};
use std::path::Path;

#[rustfmt::skip]
const AT_TOP_LEVEL: &[&str] = &[
    "cabal-version", "name", "version", "synopsis", "description", "license", "license-file", "author", "maintainer",
    "copyright", "category", "homepage", "bug-reports", "build-type", "tested-with", "extra-source-files",
    "extra-doc-files", "data-files", "library", "executable", "test-suite", "benchmark", "common", "flag",
    "source-repository",
];

#[rustfmt::skip]
const IN_SECTION: &[&str] = &[
    "import", "build-depends", "exposed-modules", "other-modules", "hs-source-dirs", "main-is", "default-language",
    "default-extensions", "other-extensions", "ghc-options", "cpp-options", "type", "autogen-modules",
    "reexported-modules", "build-tool-depends", "mixins", "include-dirs", "c-sources", "buildable", "if", "else",
];

const EDITIONS: &[&str] = &["GHC2021", "GHC2024", "Haskell2010", "Haskell98"];

pub(crate) fn complete_package(
    workspace: &Workspace,
    path: &Path,
    text: &str,
    offset: u32,
) -> Completions {
    let Some((word, span)) = package_word(text, offset) else {
        return Completions::default();
    };
    let listed = |words: &[&str]| words.iter().map(|&it| it.to_owned()).collect();
    let (words, kind) = match word {
        PackageWord::Field { is_nested: false } => (listed(AT_TOP_LEVEL), Kind::Keyword),
        PackageWord::Field { is_nested: true } => (listed(IN_SECTION), Kind::Keyword),
        PackageWord::Value { field } => match field.as_str() {
            "build-depends" => (workspace.known_packages(path), Kind::Module),
            "exposed-modules" | "other-modules" => (workspace.modules_below(path), Kind::Module),
            "default-extensions" | "other-extensions" => (words::extensions(), Kind::Keyword),
            "ghc-options" => (words::warning_flags(), Kind::Keyword),
            "default-language" => (listed(EDITIONS), Kind::Keyword),
            _ => return Completions::default(),
        },
    };
    words::containing(words, kind, text, span)
}
