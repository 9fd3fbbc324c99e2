//! The index: the interfaces of a project's dependencies, as its own GHC gives them, kept in a cache.
//!
//! To make one, [`choose`] finds the unit for each dependency, [`survey`] their closure and the key of each file,
//! [`store`] makes the files that are not yet there, and [`assemble`] lists them in a [`manifest`]. [`open`] reads it.
//! With no GHC, [`source`] makes one from the libraries' source.

mod advice;
mod assemble;
mod cache;
mod choose;
mod make;
pub(super) mod manifest;
mod open;
mod results;
pub(super) mod source;
mod stand_in;
mod store;
mod survey;

pub(crate) use cache::Cache;
pub(crate) use choose::{ComponentOutline, Member, PackageOutline};
pub(crate) use make::{Request, Shortfall, clean, index, shortfall};
pub(crate) use manifest::Subject;
pub(crate) use open::{Importer, Indexes};
pub(crate) use source::{Library, Outcome, ReadModule, Recipe, Shelf, Uses};
pub(crate) use store::{INTERRUPTED, Observer};

#[cfg(all(test, unix))]
mod tests;
