//! The tree as Haskell that needs neither layout nor fixities.
//!
//! The tree keeps the user's parentheses, so the only ones added are those around operator applications.

mod data;
mod decl;
mod expr;
mod header;
mod literal;
mod pat;
mod pragma;
mod ty;
mod writer;

use crate::syntax::ast::{CommentKind, Module};
use writer::{Lines, Printer};

/// The program with explicit braces and semicolons, and with every operator application in parentheses.
///
/// It keeps the `LANGUAGE` and `OPTIONS_GHC` pragmas and drops comments. It means the same with all indentation
/// removed, except in the body of a quasi-quotation, which is copied as it is. An operator whose fixity was not known
/// is grouped as `infixl 9`.
///
/// ```
/// let parsed = offside::parse_program("main = do\n  print $ 1 + 2 * 3");
/// assert_eq!(offside::print::haskell(parsed.module()), "{\nmain = do {\n  (print $ (1 + (2 * 3)))\n}\n}\n");
/// ```
pub fn haskell(module: &Module) -> String {
    let mut printer = Printer::new(module);
    for options in compiler_options(module) {
        printer.put((options, "\n"));
    }
    for word in &module.pragmas {
        printer.put(("{-# LANGUAGE ", word.as_str(), " #-}\n"));
    }
    let between = (!module.imports.is_empty() && !module.declarations.is_empty()).then_some(";");
    printer.put((
        module.header,
        "{",
        Lines(module.imports),
        between,
        Lines(module.declarations),
        "\n}\n",
    ));
    printer.finish()
}

/// The `OPTIONS_GHC` pragmas in force, which are those before the first token. They may turn extensions on.
fn compiler_options(module: &Module) -> impl Iterator<Item = &str> {
    let code = module
        .roots()
        .first()
        .map_or(u32::MAX, |&root| module.span(root).start);
    let pragmas = module
        .comments
        .iter()
        .take_while(move |comment| comment.span.start < code);
    pragmas
        .filter(|comment| comment.kind == CommentKind::Pragma)
        .map(|comment| module.text(comment.text))
        .filter(|text| {
            let word = text
                .trim_start_matches("{-#")
                .split_whitespace()
                .next()
                .unwrap_or_default();
            word.eq_ignore_ascii_case("OPTIONS_GHC") || word.eq_ignore_ascii_case("OPTIONS")
        })
}
