//! The binary format of embedded and indexed libraries. `docs/library.md` draws it.
//!
//! Everything is laid out to be read in part: a [catalog] leads to a [unit], a unit to a [module], and a module to one
//! entity or one group of instances.

mod bytes;
pub(super) mod catalog;
mod codec;
mod entities;
pub(super) mod module;
pub(super) mod unit;

pub(super) use bytes::{checksum, is_other_format, seal, unseal};
pub(super) use codec::{Codec, Decoder, Encoder, record};
