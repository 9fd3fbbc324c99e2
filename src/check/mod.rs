//! Names and types.

pub(crate) mod interface;
