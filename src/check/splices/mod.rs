//! Models of Template Haskell: what a well-known splice is documented to make. Nothing is run.
//!
//! A model only reads the splice. Scope then declares the names, and inference gives them types.
//! A splice that a model cannot follow in full is not modelled at all, and gets a note.

mod call;
mod lens;

pub(super) use call::{call_of, is_empty};
pub(super) use lens::{Made, Maker, Model, request};

use crate::known::Splicer;
use crate::syntax::ast::{Module, Name};

/// What a model may ask about the module that a splice stands in.
pub(super) struct Site<'s, 'a> {
    pub(super) module: &'a Module,
    /// What a variable means, if it is a library's function with a model.
    pub(super) splicer: &'s dyn Fn(Name) -> Option<Splicer>,
}

/// A name with its first letter in lower case.
fn lowered(name: &str) -> String {
    let mut letters = name.chars();
    let first = letters.next().into_iter().flat_map(char::to_lowercase);
    first.chain(letters).collect()
}
