//! What is on the user's machine: a GHC, and its package databases.

pub(super) mod database;
pub(super) mod files;
pub(super) mod ghc;
