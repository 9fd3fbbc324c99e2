//! The language server, driven through the pipes of the real binary.

mod capabilities;
mod completion;
mod diagnostics;
mod editing;
mod editor;
mod formatting;
mod freshness;
mod indexes;
mod lints;
mod moving;
mod navigation;
mod protocol;
mod queries;
mod refactoring;
