//! An index that is made from the source of the libraries, with no GHC.
//!
//! `project::from_source` checks each library, and hands its interfaces to the [`Shelf`], which
//! turns them into the format that GHC's dump gives ([`modules`]). The embedded libraries and those
//! on the shelf make one set ([`members`]), and a [`record`] says which of them a package uses.

mod contexts;
mod library;
mod members;
mod modules;
pub(in crate::libraries) mod record;
mod shelf;

pub(crate) use library::{Library, Recipe};
pub(crate) use modules::ReadModule;
pub(crate) use shelf::{Outcome, Shelf, Uses};
