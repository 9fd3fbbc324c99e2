//! The Haskell program that prints interface files, and the reading of what it prints.

mod declaration;
mod names;
pub(super) mod read;
mod run;
mod types;
mod wired;
mod words;

pub(super) use read::Failure;
pub(super) use run::{Dumper, PROGRAM, Surroundings, compile};

#[cfg(test)]
mod tests;
