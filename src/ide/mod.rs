//! What an editor offers, as plain functions over a [`Workspace`](crate::Workspace). Nothing here knows the protocol.

pub(crate) mod actions;
pub(crate) mod calls;
pub(crate) mod completion;
pub(crate) mod declared;
pub(crate) mod documentation;
mod layout;
pub(crate) mod library_source;
pub(crate) mod references;
pub(crate) mod rename;
pub(crate) mod unfinished;
