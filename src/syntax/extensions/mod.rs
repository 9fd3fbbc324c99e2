//! Language extensions and editions, as GHC treats them.

mod editions;
mod flags;
mod names;
mod releases;
mod required;
mod set;

pub use editions::Edition;
pub use flags::UnknownExtension;
pub(crate) use flags::{Flag, Flags};
pub use names::Extension;
pub(crate) use required::{
    ExtensionOff, extension_required, language_pragma, place_pragma_edits, place_pragma_fixes,
};
pub use set::Extensions;
