//! All that offside knows of particular libraries, by full name.
//!
//! A user's own `Text` or `head` is never taken for a library's: each name here comes with its
//! package and a module that exports it.

mod functions;
mod language;
mod modules;

pub(crate) use functions::Function;
pub(crate) use language::Known;
pub(crate) use modules::{COMMON, is_abbreviation};
