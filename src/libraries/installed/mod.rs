//! What is on the user's machine: a GHC, its package databases, and what cabal or Stack left of a build.

pub(super) mod build;
pub(super) mod cabal;
pub(super) mod database;
pub(super) mod environment;
pub(super) mod files;
pub(super) mod ghc;
pub(super) mod output;
pub(super) mod settings;
pub(super) mod stack;
pub(super) mod stamp;
