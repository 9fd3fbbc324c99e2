//! The parsers, each from text to a tree that is then dropped.

use crate::inputs::Input;
use std::cell::RefCell;

pub struct Parser {
    pub name: &'static str,
    pub accepts: fn(&Input) -> bool,
    /// Whether it may skip much of a file that it refuses.
    pub stops_early: bool,
}

pub const PARSERS: [Parser; 4] = [
    Parser {
        name: "offside",
        accepts: offside,
        stops_early: false,
    },
    Parser {
        name: "offside-lexer",
        accepts: offside_lexer,
        stops_early: false,
    },
    Parser {
        name: "tree-sitter-haskell",
        accepts: tree_sitter,
        stops_early: false,
    },
    Parser {
        name: "bhc-parser",
        accepts: bhc,
        stops_early: true,
    },
];

fn offside(input: &Input) -> bool {
    !offside::parse_program_with(&input.text, &input.options)
        .diagnostics()
        .iter()
        .any(offside::Diagnostic::is_error)
}

fn offside_lexer(input: &Input) -> bool {
    offside::lexes_without_error(&input.text, &input.options)
}

fn tree_sitter(input: &Input) -> bool {
    thread_local! {
        static PARSER: RefCell<tree_sitter::Parser> = RefCell::new({
            let mut parser = tree_sitter::Parser::new();
            parser.set_language(&tree_sitter_haskell::LANGUAGE.into()).expect("the grammar fits the library");
            parser
        });
    }
    PARSER
        .with_borrow_mut(|parser| parser.parse(&input.text, None))
        .is_some_and(|tree| !tree.root_node().has_error())
}

fn bhc(input: &Input) -> bool {
    let parse = || bhc_parser::parse_module(&input.text, bhc_span::FileId::new(0));
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(parse)).is_ok_and(
        |(module, diagnostics)| {
            module.is_some() && !diagnostics.iter().any(|diagnostic| diagnostic.is_error())
        },
    )
}
