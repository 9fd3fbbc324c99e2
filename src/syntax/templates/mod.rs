//! Reads templates: the little languages that libraries embed Haskell in.
//!
//! Each reader gives `None` for text that it does not understand, or that its library refuses.

mod css;
mod hamlet;
mod haskell;
mod interpolated;
mod json;
mod messages;
mod patterns;
mod reader;
mod simple;
#[cfg(test)]
mod tests;

pub(crate) use messages::MESSAGE_PREFIX;

use super::ast::{Language, Module, Node, Part, Text};
use reader::Reader;

/// Where the text of a template is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Origin {
    /// The body of a quasi-quotation.
    Quoted(Text),
    /// The whole of an attached file.
    Attached(Text),
}

/// Adds the Haskell in a template to a module that is not yet resolved, and its operator chains
/// to `chains`.
pub(super) fn read(
    module: &mut Module,
    chains: &mut Vec<Node>,
    language: Language,
    origin: Origin,
) -> Option<Vec<Part>> {
    // As during the parse, the module's store holds only new spellings while nodes are added.
    let text = std::mem::take(&mut module.text);
    let mut reader = Reader::new(&text, module, origin);
    let parts = match language {
        Language::Hamlet => reader.hamlet(),
        Language::Lucius => reader.lucius(),
        Language::LuciusMixin => reader.lucius_mixin(),
        Language::Cassius => reader.cassius(),
        Language::Shakespeare => reader.shakespeare(interpolated::SHAKESPEARE),
        Language::Codegen => reader.shakespeare(interpolated::CODEGEN),
        Language::Interpolated => reader.interpolated(),
        Language::Dollars => reader.dollars(),
        Language::Json => reader.json(),
        Language::Messages => reader.messages(),
        Language::Plain => Some(Vec::new()),
    };
    if parts.is_some() {
        chains.append(&mut reader.chains);
    }
    let spelled = std::mem::replace(&mut module.text, text);
    module.text.push_str(&spelled);
    parts
}
