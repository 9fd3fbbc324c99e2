//! Every integration test, in one binary so that it is linked once. Each module is a topic.
#![cfg(feature = "cli")]

mod cache;
mod checking;
mod cli;
mod comments;
mod discovery;
mod disk_changes;
mod explain;
mod extensions;
mod fixity;
mod format;
mod from_source;
mod generators;
mod index;
mod layers;
mod ledger;
mod lint;
#[cfg(feature = "lsp")]
mod lsp;
mod mini;
mod package_files;
mod printing;
mod project;
mod random_program;
mod repairs;
mod repl;
mod robustness;
mod safe_fixes;
mod search;
mod settings;
mod small_languages;
mod sources;
mod splices;
mod support;
mod syntax;
mod templates;
mod typed_program;
mod typing;
mod warnings;
mod watch;
mod wide;
mod workspace;
mod wrappers;
mod writing;
