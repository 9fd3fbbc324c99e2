use super::*;
use crate::diagnostic::Edit;
use crate::syntax::ast::Node;
use crate::syntax::extensions::Extension;
use crate::syntax::options::Options;
use crate::syntax::{parse_program, parse_program_with};

const CPP: &str = "{-# LANGUAGE CPP #-}\n";

fn span_of(text: &str, part: &str) -> Span {
    let start = text.find(part).expect("the part is in the text");
    Span::of(start..start + part.len())
}

/// The text after the edits that `make` gives. Every line ending must lead to the same.
fn edited(text: &str, make: impl Fn(SourceText<'_>) -> Option<Vec<Edit>>) -> Option<String> {
    let [plain, others @ ..] = ["\n", "\r\n", "\r"].map(|ending| {
        let text = text.replace('\n', ending);
        let options = Options::default().literate(text.starts_with('>'));
        let parsed = parse_program_with(&text, &options);
        let source = SourceText::new(&text, &parsed);
        (ending, make(source).map(|edits| source.edited(&edits)))
    });
    for (ending, result) in others {
        assert_eq!(result, plain.1.as_ref().map(|it| it.replace('\n', ending)));
    }
    plain.1
}

fn replaced(text: &str, old: &str, new: &str) -> Option<String> {
    edited(text, |source| {
        source.realigned([Edit::new(span_of(source.text, old), new)])
    })
}

fn with_import(text: &str) -> Option<String> {
    edited(text, |it| Some(vec![it.add_import("L", "import L")?]))
}

#[test]
fn tokens_lie_where_the_user_wrote_them() {
    let text = format!("{CPP}#define TWO 1 + 1\n#if 0\nx = 1\n#endif\ny =\t{{- c -}} TWO\n");
    let parsed = parse_program(&text);
    assert!(parsed.record.tokens.get().is_none());
    let source = SourceText::new(&text, &parsed);
    let listed: Vec<_> = source
        .tokens()
        .iter()
        .map(|it| (source.spelling(it), source.snippet(it.span), it.is_typed))
        .collect();
    let (one, plus) = (("1", "TWO", false), ("+", "TWO", false));
    assert_eq!(listed, [("y", "y", true), ("=", "=", true), one, plus, one]);

    let comment = span_of(&text, "{- c -}");
    assert_eq!(source.lines().column(comment.start), 9);
    assert_eq!(source.comments_in(comment).len(), 1);
    assert!(source.tokens_in(comment).is_empty());
    assert_eq!(
        source.token_before(comment.end).unwrap().kind,
        TokenKind::Equals
    );
    assert_eq!(
        source.token_after(comment.start).unwrap().kind,
        TokenKind::Integer
    );
    assert_eq!(source.tokens_between(comment.start, 0), 2);
    assert_eq!(source.lines().tab_widths(source.tabs()), [5]);
}

#[test]
fn blocks_end_where_the_parser_ends_them() {
    let text = "f = (case x of A -> 1) + 2\ng = ) do a\n         b\nh = let y = 1 in y where\n";
    let parsed = parse_program(text);
    let source = SourceText::new(text, &parsed);
    let inner = source.blocks().iter().filter(|block| block.column > 1);
    let inner: Vec<_> = inner
        .map(|it| source.snippet(source.block_span(it)))
        .collect();
    assert_eq!(inner, ["A -> 1", "a\n         b", "y = 1"]);
}

#[test]
fn lines_move_with_their_block() {
    let nested = "f x = do let a = 1\n             b = 2\n         g $ do\n           c\nh = 1\n";
    let moved =
        "f _x = do let a = 1\n              b = 2\n          g $ do\n            c\nh = 1\n";
    assert_eq!(replaced(nested, "x", "_x").unwrap(), moved);
    assert_eq!(replaced(moved, "_x", "x").unwrap(), nested);

    let hanging = "f x = do\n  a\n  b\n";
    assert_eq!(
        replaced(hanging, "x", "xs").unwrap(),
        "f xs = do\n  a\n  b\n"
    );
    let first_item = "f = do a\n       b\n";
    assert_eq!(
        replaced(first_item, "a", "_ <- a").unwrap(),
        "f = do _ <- a\n       b\n"
    );
    let tabs = "f xs = do\ta\n\t\tb\ng ys = do a\n\t  b\n";
    assert_eq!(replaced(tabs, "xs", "x").unwrap(), tabs.replace("xs", "x"));
    assert!(
        replaced(tabs, "ys", "y")
            .unwrap()
            .ends_with("g y = do a\n         b\n")
    );
    let bird = "> f x = do a\n>          b\n";
    assert_eq!(
        replaced(bird, "x", "_x").unwrap(),
        "> f _x = do a\n>           b\n"
    );
}

#[test]
fn a_line_that_ends_a_block_goes_on_ending_it() {
    let text = "f long = do a\n         <|> b\n";
    assert_eq!(
        replaced(text, "long", "x").unwrap(),
        "f x = do a\n        <|> b\n"
    );
}

#[test]
fn lines_of_another_branch_cannot_move() {
    let inside = format!("{CPP}f x = do a\n#if 0\n         b\n#endif\n         c\n");
    assert_eq!(replaced(&inside, "x", "_x"), None);
    let after = format!("{CPP}f x = do a\n#if 0\n         b\n#endif\ng = 1\n");
    assert_eq!(replaced(&after, "x", "_x"), None);
    let apart = format!("{CPP}f x = do a\n         b\n#if 0\ng = 1\n#endif\n");
    assert!(replaced(&apart, "x", "_x").is_some());
}

#[test]
fn an_import_goes_where_every_branch_has_it() {
    let cases = [
        "import A\n@-- about Z\nimport Z\n",
        "import Z\nimport A {- two\nlines -}\n@x = 1\n",
        "module M where\n@\n-- | Doc.\nx = 1\n",
        "import A\n@#if 1\nimport B\n#endif\n",
        "module M where\n@#if 1\nimport B\n#endif\n",
        "import A\n@import B\n#if 0\n  hiding (x)\n#endif\n",
        "#if 0\n{-# LANGUAGE Strict #-}\n#endif\n@\n#if 0\ny = 1\n#endif\nx = 1\n",
        "#if 1\nmodule M where\nimport A\n@#endif\n",
    ];
    for case in cases.map(|case| format!("{CPP}{case}")) {
        let (before, after) = (
            case.replace("@\n", "").replace('@', ""),
            case.replace('@', "import L\n"),
        );
        assert_eq!(with_import(&before), Some(after));
    }
    assert_eq!(
        with_import("> import A\n").unwrap(),
        "> import A\n> import L\n"
    );
    assert_eq!(with_import("module M where { import A }\n"), None);
}

#[test]
fn removing_items_keeps_comments() {
    let without = |text: &str, is_removed: [bool; 3]| {
        edited(text, |source| {
            let items = ["aa", "bb", "cc"].map(|item| span_of(source.text, item));
            let edits = source.remove_items(&items, &is_removed);
            assert!(!source.deletes_comment(&edits));
            Some(edits)
        })
        .unwrap()
    };
    assert_eq!(
        without("import M (aa, bb, cc)\n", [true, false, true]),
        "import M (bb)\n"
    );
    let commented = "import M (aa -- a, b\n  , bb, cc)\n";
    assert_eq!(
        without(commented, [false, true, false]),
        "import M (aa -- a, b\n   , cc)\n"
    );
}

#[test]
fn whole_lines_come_and_go() {
    let text = "import A\nimport B -- b\nx = 1\n";
    let remove = |part| {
        edited(text, |it| {
            Some(vec![it.remove_lines(span_of(it.text, part))])
        })
    };
    assert_eq!(remove("import A").unwrap(), "import B -- b\nx = 1\n");
    assert_eq!(remove("import B").unwrap(), "import A\n -- b\nx = 1\n");
    let added = edited(text, |it| {
        let binding = span_of(it.text, "x = 1");
        Some(vec![
            it.add_pragma(Extension::GADTs),
            it.insert_lines_before(binding.start, &["x :: Int"])?,
            it.insert_lines_after(binding, binding, &["y = 2"])?,
        ])
    });
    let expected = "{-# LANGUAGE GADTs #-}\nimport A\nimport B -- b\nx :: Int\nx = 1\ny = 2\n";
    assert_eq!(added.unwrap(), expected);
}

#[test]
fn nodes_are_found_by_place() {
    let text = "a = 1\nb = f @Int x (g y)\n";
    let parsed = parse_program(text);
    let module = parsed.module();
    let Some(Node::Expr(call)) = module.node_at(span_of(text, "f @Int x (g y)")) else {
        panic!("the call is an expression");
    };
    let spine = module.spine(call);
    assert_eq!(module[spine.head].span, span_of(text, "f"));
    assert_eq!(spine.arguments.len(), 2);
    assert!(module.is_atom(spine.arguments[1]) && !module.is_atom(call));
    let second = module.ids(module.declarations()).nth(1);
    assert_eq!(module.declaration_at(span_of(text, "y").start), second);
    assert_eq!(module.node_at(span_of(text, "x (")), None);
}

#[test]
fn unread_text_is_known_by_its_words() {
    let text = format!(
        "{CPP}#if 0\n{{-# LANGUAGE Strict #-}}\n#define OLD(p) p inBody\nx = M.left \"string\" -- comment\n\
         #endif\n#define DROP(a) 1\ny = DROP(argument)\nz = seen\n"
    );
    let parsed = parse_program(&text);
    let unread = parsed.unread();
    for word in ["left", "inBody", "argument"] {
        assert!(unread.mentions(word), "{word}");
    }
    for word in ["p", "string", "comment", "seen"] {
        assert!(!unread.mentions(word), "{word}");
    }
    assert!(unread.mentions_qualifier("M") && unread.mentions_extension(Extension::Strict));
    assert!(unread.is_conditional(span_of(&text, "left")));
    assert!(!unread.is_conditional(span_of(&text, "seen")));
    assert!(unread.is_generated(span_of(&text, "y = DROP(argument)")));
    assert!(!unread.lacks_header() && !unread.pastes_tokens());

    let pasted = parse_program(&format!(
        "{CPP}#define GET(n) get/**/n\n#if 0\nx = GET(Line)\n#endif\n"
    ));
    assert!(pasted.unread().mentions("getLine") && !pasted.unread().mentions("getChar"));
    let header = parse_program(&format!("{CPP}#if 0\n#include \"other.h\"\n#endif\n"));
    assert!(header.unread().lacks_header());
    assert!(parse_program("x = 1").unread().is_empty());
}
