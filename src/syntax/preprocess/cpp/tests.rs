use super::super::{Prepared, prepare};
use crate::source::GhcVersion;
use crate::source::Span;
use crate::syntax::extensions::Extension;
use crate::syntax::options::{IncludeLoader, Options};
use std::io;
use std::path::{Path, PathBuf};

struct Headers;

impl IncludeLoader for Headers {
    fn load(&self, name: &str, _: Option<&Path>) -> io::Result<(PathBuf, String)> {
        let text = match name {
            "defs.h" => "#pragma once\n#define ONE \\\r\n 1\r\nincluded",
            "self.h" => "#include \"self.h\"\n",
            "broken.h" => "#else\n",
            _ => return Err(io::ErrorKind::NotFound.into()),
        };
        Ok((name.into(), text.to_owned()))
    }
}

fn options() -> Options {
    Options::default()
        .enable(Extension::CPP)
        .include_loader(Headers)
}

fn run(source: &str) -> Prepared<'_> {
    prepare(source, &options())
}

#[track_caller]
fn gives(source: &str, expected: &str) {
    let prepared = run(source);
    assert_eq!(prepared.diagnostics, []);
    assert_eq!(prepared.text.trim(), expected);
}

/// Each diagnostic as its severity, its code and the text under its caret.
fn problems(source: &str) -> Vec<String> {
    run(source)
        .diagnostics
        .iter()
        .map(|d| format!("{} {} {}", d.severity, d.code, &source[d.span.range()]))
        .collect()
}

#[test]
fn macros_work_on_text() {
    gives(
        "#define A 1\nA A.A xA 1A \"A\" f' A g' A",
        "1 1.1 xA 11 \"A\" f' A g' 1",
    );
    gives(
        "#define F(a,b) a/**/b \"a\"\nF(x,(y,z)) F",
        "x(y,z) \"x\" F",
    );
    gives("#define F(a) \"a\"\nF(\"s\")", "\"\\\"s\\\"\"");
    gives("#define F(a) [a]\n#define G F\nG\n (F(1\n2))", "[[1 2]]");
    gives("#define A 1\n#undef A\nA __LINE__", "A 3");
    gives("#define E() e\nE() a /* b\n */c \\  \nd", "e a c d");
}

#[test]
fn a_hash_that_starts_no_directive_is_haskell() {
    gives("#-}\n#) # x\n #if\n#label", "#-}\n#) # x\n #if\n#label");
}

#[test]
fn one_branch_is_taken() {
    gives(
        "#if 0\n#if (\n#error no\n#else\na\n#endif\n#elif 1\nb\n#elif 1/0\nc\n# else\nd\n#endif x",
        "b",
    );
    gives(
        "#ifndef A\r\n#define A\r\n#endif\r\n#ifdef A\r\n[A]\r\n#endif\r\n",
        "[]",
    );
}

#[test]
fn conditions_follow_c() {
    for condition in [
        "1 + 2 * 3 == 7 && -1 < 0 && 7 % 4 - 1 - 1 == 1",
        "(0x10 >> 2 | 010) == 12L && 'a' == 97 && ~0 == -1",
        "1 ? 2 : 0 ? 0 : 1 / 0",
        "!UNKNOWN && !defined UNKNOWN && defined(__GLASGOW_HASKELL__) /* a\n b */ || 1 / 0",
        "MIN_TOOL_VERSION_alex(9,9,9) && MIN_TOOL_VERSION_ghc(9,14,1) && !MIN_TOOL_VERSION_ghc(9,16,0)",
        "MIN_VERSION_text(9,9,9) && defined(MIN_VERSION_text)",
        "MIN_VERSION_base(4,22,0) && !MIN_VERSION_base(5,0,0) && MIN_VERSION_GLASGOW_HASKELL(9,14,1,0)",
        "WORD_SIZE_IN_BITS == SIZEOF_HSWORD * 8 && TAG_MASK",
    ] {
        gives(
            &format!("#include <MachDeps.h>\n#if {condition}\nyes\n#endif"),
            "yes",
        );
    }
}

#[test]
fn the_version_of_ghc_can_be_set() {
    let source = "__GLASGOW_HASKELL__\n#if MIN_VERSION_base(4,16,0) || MIN_VERSION_GLASGOW_HASKELL(9,0,3,0)\nnew\n#endif";
    assert_eq!(
        prepare(source, &options().ghc_version(GhcVersion::new(9, 0, 2)))
            .text
            .trim(),
        "900"
    );
}

#[test]
fn includes_bring_text_and_macros() {
    gives(
        "#define NAME \"defs.h\"\n#include NAME\n#include \"defs.h\"\nONE",
        "included\n\n1",
    );
    assert_eq!(
        problems("#include \"broken.h\"\n"),
        ["error cpp-syntax #include \"broken.h\""]
    );
}

#[test]
fn what_follows_from_a_missing_include_is_no_error() {
    assert_eq!(
        problems("#include \"config.h\"\n#if !HAVE(x)\n#error no x\n#endif"),
        [
            "warning missing-include #include \"config.h\"",
            "warning cpp-message #error no x"
        ]
    );
}

#[test]
fn mistakes_have_a_caret() {
    for (source, caret) in [
        ("x\n#if 1\ny", "#if 1"),
        ("#endif", "#endif"),
        ("#if 1\n#else\n#elif 1\n#endif", "#elif 1"),
        ("#if 1 +\n#endif", "#if 1 +"),
        ("#if F(1)\n#endif", "#if F(1)"),
        ("#define F(a,a)", "#define F(a,a)"),
        ("#define F(a) \\\n a\nx = F(1,2)", "F(1,2)"),
        ("#define F(a) a\nx = F(y')", "F"),
        ("-- src/*.hs", "/*"),
    ] {
        assert_eq!(problems(source), [format!("error cpp-syntax {caret}")]);
    }
}

#[test]
fn a_string_gap_is_kept_only_where_joining_would_break_it() {
    gives("\"a\\\\\n \\b\" \"c\\\n d\"", "\"a\\ \\b\" \"c d\"");
    assert_eq!(
        problems("\"hello \\\n  \\world\""),
        ["warning cpp-syntax \\"]
    );
}

#[test]
fn runaway_input_is_refused() {
    let doubling: String = (1..30)
        .map(|n| format!("#define A{n}(x) A{}(x/**/x)\n", n - 1))
        .collect();
    let doubling = format!("{doubling}A29({})", "x".repeat(100));
    for source in [
        "#define A A\nA",
        "#define F(x) F(x)\nF(1)",
        "#include \"self.h\"",
        &doubling,
    ] {
        let prepared = run(source);
        assert!(prepared.refused);
        assert_eq!(prepared.diagnostics[0].code, "limit-exceeded");
    }
    assert_eq!(
        problems(&format!("#if {}\n#endif", "(".repeat(100_000))).len(),
        1
    );
}

#[test]
fn spans_lead_back_to_the_user_s_text() {
    let source = "#define F(a) \\\n  [a]\nleft F(1) /* c */ right\n#include \"defs.h\"\n";
    let prepared = run(source);
    let map = prepared.map.unwrap();
    let origin = |word: &str| {
        let start = prepared.text.find(word).unwrap();
        let span = Span::of(start..start + word.len());
        (&source[map.span(span).range()], map.is_verbatim(span))
    };
    assert_eq!(origin("right"), ("right", true));
    assert_eq!(origin("]"), ("F(1)", false));
    assert_eq!(origin("left ["), ("left F(1)", false));
    assert_eq!(origin("included"), ("#include \"defs.h\"", false));
}

#[test]
fn any_text_ends_with_its_spans_in_order() {
    #[rustfmt::skip]
    const PARTS: [&str; 36] = [
        "\n", "\n", "\n", "\r\n", "\\\n", " ", "\n#define ", "\n#define F(a) ", "\n#define A ", "\n#if ", "\n#else",
        "\n#endif", "\n#include \"defs.h\"", "\n#undef ", "A", "F", "F(", "a", "(", ")", ",", "'", "\"", "\\", "/*", "*/",
        "λ", "1", "defined", "#", "{-# LANGUAGE ", "{-# OPTIONS -X", "#-}", "{-", "\n> ", "\u{feff}",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..5000 {
        let source: String = (0..random.usize(..30))
            .map(|_| PARTS[random.usize(..PARTS.len())])
            .collect();
        let prepared = prepare(&source, &options().literate(round % 8 == 0));
        assert!(
            prepared
                .diagnostics
                .iter()
                .all(|d| source.get(d.span.range()).is_some()),
            "{source:?}"
        );
        let Some(map) = &prepared.map else { continue };
        let mut previous = Span::at(0);
        for (at, character) in prepared
            .text
            .char_indices()
            .filter(|(_, character)| *character != ' ')
        {
            let span = Span::of(at..at + character.len_utf8());
            let origin = map.span(span);
            let typed = source
                .get(origin.range())
                .unwrap_or_else(|| panic!("{source:?}"));
            assert!(
                previous.start <= origin.start && previous.end <= origin.end,
                "{source:?}"
            );
            assert!(
                !map.is_verbatim(span) || typed == character.to_string(),
                "{source:?}"
            );
            previous = origin;
        }
    }
}
