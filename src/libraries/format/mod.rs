//! The binary format of embedded and indexed libraries. `docs/library.md` draws it.
//!
//! Everything is laid out to be read in part: a [catalog] leads to a [unit], a unit to a [module], and a module to one
//! entity or one group of instances.

mod bytes;
pub(super) mod catalog;
#[cfg(feature = "project")]
pub(super) mod checked;
mod codec;
#[cfg(feature = "project")]
mod collections;
mod entities;
pub(super) mod module;
pub(super) mod unit;

pub(super) use bytes::is_other_format;
pub(crate) use bytes::{checksum, seal, unseal};
pub(crate) use codec::{Codec, Decoder, Encoder, choice, record};
