//! Models of Template Haskell: what a well-known splice is documented to make. Nothing is run.
//!
//! A model only reads the splice. Scope then declares the names, and inference gives them types.
//! A splice that a model cannot follow in full is not modelled at all, and gets a note.

mod attach;
mod call;
mod callee;
mod constants;
mod derivers;
mod effects;
mod expansion;
mod expressions;
mod files;
mod lens;
mod persistent;
mod plan;
mod quoted;
mod reading;
mod recursion_schemes;
#[cfg(test)]
mod tests;
mod unbox;
mod yesod;

pub(crate) use attach::attach;
pub(crate) use files::{NoFile, PackageFiles};
pub(super) use files::{anchor_diagnostic, report_faults};

pub(super) use call::{call_of, is_empty, quoted_expression};
pub(super) use callee::Callee;
pub(super) use constants::known_constants;
pub(super) use expansion::{Constructor, Declaration, Expansion, Term};
pub(super) use expressions::{Collection, ExpressionModel};
pub(super) use plan::*;
pub(super) use reading::{Reading, Surroundings, TopLevel, Translator, read};
pub(super) use yesod::subsite_uses;

use crate::known::Splicer;
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Module, Name};

/// What a model may ask about the module that a splice stands in.
pub(super) struct Site<'s, 'a> {
    pub(super) module: &'a Module,
    /// What a variable means, if it is a library's function with a model.
    pub(super) splicer: &'s dyn Fn(Name) -> Option<Splicer>,
    pub(super) callee: callee::FindCallee<'s, 'a>,
    /// Whether an import brings in a type of this name, with no qualifier.
    pub(super) imports_type: &'s dyn Fn(&str) -> bool,
    /// How many parameters a data type has, if it is imported or is declared by the module.
    pub(super) arity_of_type: &'s dyn Fn(Name) -> Option<usize>,
}

/// What the declaration splice at `span` makes, if a model can say that from its text alone.
pub(super) fn expand(site: &Site<'_, '_>, splice: Id<Expr>, span: Span) -> Option<Expansion> {
    persistent::expand(site, splice, span).or_else(|| yesod::expand(site, splice, span))
}

/// Whether a generated name can be that of a function.
fn is_variable(name: &str) -> bool {
    name.starts_with(|letter: char| {
        letter == '_' || letter.is_alphabetic() && !letter.is_uppercase()
    })
}

/// A name with its first letter in lower case.
fn lowered(name: &str) -> String {
    let mut letters = name.chars();
    let first = letters.next().into_iter().flat_map(char::to_lowercase);
    first.chain(letters).collect()
}

/// A name with its first letter in upper case.
fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// Reads a quasi-quotation as persistent's models and as Yesod's routes.
#[cfg(fuzzing)]
pub(crate) fn read_quotation(module: &crate::syntax::ast::Module, id: Id<Expr>) {
    if let Some((_, text)) = quoted::Quoted::quasi_quotation(module, id) {
        persistent::schema::entities(text);
        yesod::routes::routes(text).and_then(|routes| yesod::routes::overlap(&routes));
    }
}
