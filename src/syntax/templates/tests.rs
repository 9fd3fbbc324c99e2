//! The readers on their own. `tests/suite/templates.rs` compares them with the libraries.

use super::Origin;
use crate::syntax::ast::{Expr, ExprKind, Id};
use crate::syntax::ast::{Language, Module, Template};
use crate::syntax::options::Options;
use crate::syntax::parse_unresolved;

const LANGUAGES: [Language; 10] = [
    Language::Hamlet,
    Language::Lucius,
    Language::LuciusMixin,
    Language::Cassius,
    Language::Shakespeare,
    Language::Codegen,
    Language::Interpolated,
    Language::Dollars,
    Language::Json,
    Language::Messages,
];

/// The text of each expression and pattern in a template. `None` if it is not read.
fn pieces(language: Language, template: &str) -> Option<Vec<String>> {
    let text = format!("{{-# LANGUAGE QuasiQuotes #-}}\nit = [q|{template}|]\n");
    let options = Options::default();
    let mut tree = parse_unresolved(&text, &options);
    let (splice, origin) = quotation(tree.module())?;
    tree.read_template(splice, &[(language, origin)]);
    let parsed = tree.resolve(&text, &options, &());
    let module = parsed.module();
    assert_eq!(module.declarations().len(), 1);
    let nodes = module.template(splice).map(Template::nodes)?;
    Some(
        nodes
            .map(|it| text[module.span(it).range()].to_owned())
            .collect(),
    )
}

fn quotation(module: &Module) -> Option<(Id<Expr>, Origin)> {
    let mut all = module.all::<Expr>().iter().enumerate();
    all.find_map(|(index, expr)| match expr.kind {
        ExprKind::QuasiQuote { body, .. } => Some((Id::new(index as u32), Origin::Quoted(body))),
        _ => None,
    })
}

#[test]
fn each_language_finds_its_haskell() {
    let cases: [(Language, &str, &[&str]); 8] = [
        (
            Language::Hamlet,
            "$forall (a, _) <- f $ g x\r\n  <p :b:.c d=@{R 1}>#\\{no} _{é}\r\n$# #{no}\r\n",
            &["(a, _)", "f $ g x", "b", "R 1", "é"],
        ),
        (
            Language::Lucius,
            "@a: 1; p { ^{m} b: #{a} #{c} /* #{no} */ }",
            &["m", "c"],
        ),
        (
            Language::Cassius,
            "p\n  ^{m}\n  b: ^{no} @?{u}",
            &["m", "u"],
        ),
        (
            Language::Shakespeare,
            "#{a + b} ^{c} _{no}",
            &["a + b", "c"],
        ),
        (
            Language::Interpolated,
            "#{a + b * c} \\#{no} #{\\x -> x}",
            &["a + b * c", "\\x -> x"],
        ),
        (Language::Dollars, "$a ${b} $$no ${ no}", &["a", "b"]),
        (
            Language::Json,
            "{$k: [#{v}, \"#{no}\"], a: -1.5}",
            &["k", "v"],
        ),
        (
            Language::Messages,
            "# no\nHi a@Text: #{f a}\n",
            &["Hi a@Text", "f a"],
        ),
    ];
    for (language, template, expected) in cases {
        assert_eq!(pieces(language, template).unwrap(), expected, "{template}");
    }
}

#[test]
fn what_a_library_refuses_is_not_read() {
    let nested: String = (0..5_000)
        .map(|depth| format!("{}<p>\n", " ".repeat(depth)))
        .collect();
    let brackets = format!("#{{{}a{}}}", "(".repeat(50_000), ")".repeat(50_000));
    for template in [
        "#{a + b + c}",
        "$else",
        "$case a\n  <p>",
        "$for a <- b",
        "<p",
        &nested,
        &brackets,
    ] {
        assert_eq!(pieces(Language::Hamlet, template), None, "{template:.40}");
    }
    assert_eq!(pieces(Language::Lucius, "p { color }"), None);
    assert_eq!(pieces(Language::Interpolated, "#{a where a = 1}"), None);
    assert_eq!(pieces(Language::Interpolated, "#{a; b = 1}"), None);
    assert_eq!(pieces(Language::Json, "[1,"), None);
}

#[test]
fn no_text_makes_a_reader_panic() {
    let words = [
        "\n", "\n  ", " ", "\t", "é", "a", "B", "1", "#{", "@{", "^{", "$", "{", "}", "(", ")",
        "[", "<", ">", ":", ";", ",", ".", "..", "@", "\"", "'", "\\", "/*", "*/", "=", "<-", "-",
        "--", "$of ", "$with ", "$if ", "<!--", "(:)", "@media ",
    ];
    let mut random = fastrand::Rng::with_seed(23);
    for _ in 0..3_000 {
        let length = random.usize(..10);
        let text: String = (0..length)
            .map(|_| words[random.usize(..words.len())])
            .collect();
        for language in LANGUAGES {
            pieces(language, &text);
        }
    }
}
