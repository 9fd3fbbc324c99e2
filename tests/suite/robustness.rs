//! No text makes the parser or the checker panic, overflow a stack, or point outside the text.

use crate::support::{files_under, root};
use crate::typed_program;
use offside::ast::{Module, Node, Visitor, Walk};
use offside::{
    Diagnostic, Options, Severity, Span, check_program_with, decode, parse_program,
    parse_program_with, print,
};

/// Every Haskell fixture.
fn fixtures() -> Vec<String> {
    let paths = ["tests/golden", "examples"]
        .into_iter()
        .flat_map(|folder| files_under(&root().join(folder)));
    let haskell = paths.filter(|path| path.extension().is_some_and(|extension| extension == "hs"));
    haskell
        .map(|path| decode(&std::fs::read(path).unwrap()).into_owned())
        .collect()
}

fn assert_inside(text: &str, span: Span) {
    assert!(
        text.get(span.range()).is_some(),
        "{span:?} is not a part of {text:?}"
    );
}

fn assert_sound_diagnostics(text: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert_inside(text, diagnostic.span);
        diagnostic
            .labels
            .iter()
            .for_each(|label| assert_inside(text, label.span));
        for fix in &diagnostic.fixes {
            fix.edits
                .iter()
                .for_each(|edit| assert_inside(text, edit.span));
            assert!(
                fix.edits
                    .is_sorted_by(|first, next| first.span.end <= next.span.start),
                "{fix:?} in {text:?}"
            );
        }
    }
    assert!(
        diagnostics
            .iter()
            .filter(|found| found.is_error())
            .is_sorted_by_key(|error| error.span.start),
        "{text:?}"
    );
}

/// A child lies inside its parent, and siblings are in order.
fn assert_nested(text: &str, module: &Module, parent: Span, children: &[Node]) {
    let spans: Vec<Span> = children.iter().map(|&child| module.span(child)).collect();
    spans.iter().for_each(|&span| assert_inside(text, span));
    assert!(
        spans.iter().all(|&span| parent.contains(span)),
        "{spans:?} leave {parent:?} in {text:?}"
    );
    // What one macro produces all has the span of its use.
    let in_order = spans.is_sorted_by(|first, next| first.end <= next.start);
    assert!(
        in_order || module.has_extension(offside::Extension::CPP),
        "{spans:?} are out of order in {text:?}"
    );
}

fn assert_survives(text: &str, options: &Options) {
    let parsed = parse_program_with(text, options);
    let module = parsed.module();
    for root in module.roots() {
        assert_inside(text, module.span(root));
    }
    module
        .descendants()
        .for_each(|node| assert_nested(text, module, module.span(node), &module.children(node)));
    parsed
        .comments()
        .iter()
        .for_each(|comment| assert_inside(text, comment.span));
    assert_sound_diagnostics(text, parsed.diagnostics());
    // A broken text sets off a search for fixes, which is slow unoptimised. So the usual run checks a sample.
    if effort() > 1
        || parsed.diagnostics().is_empty() && text.len().is_multiple_of(5)
        || text.len().is_multiple_of(37)
    {
        assert_sound_diagnostics(text, check_program_with(text, options).diagnostics());
    }
}

/// How many times more than usual the random tests run.
fn effort() -> usize {
    std::env::var("OFFSIDE_TEST_EFFORT").map_or(1, |times| times.parse().unwrap())
}

fn options(all_extensions: bool) -> Options {
    Options::default().all_extensions(all_extensions)
}

fn assert_prefixes_survive(text: &str) {
    // Inside a word, one prefix is like the next.
    let is_inner = |at: usize| {
        text[..at].ends_with(char::is_alphanumeric) && text[at..].starts_with(char::is_alphanumeric)
    };
    let ends =
        (0..=text.len()).filter(|&at| text.is_char_boundary(at) && (effort() > 1 || !is_inner(at)));
    ends.for_each(|end| assert_survives(&text[..end], &options(end % 2 == 0)));
}

#[test]
fn every_prefix_of_each_fixture() {
    let (fixtures, threads) = (
        &fixtures(),
        std::thread::available_parallelism().map_or(1, usize::from),
    );
    std::thread::scope(|scope| {
        for first in 0..threads {
            scope.spawn(move || {
                fixtures
                    .iter()
                    .skip(first)
                    .step_by(threads)
                    .for_each(|text| assert_prefixes_survive(text))
            });
        }
    });
}

#[test]
fn random_edits() {
    const PIECES: &[&str] = &[
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ";",
        "`",
        "\"",
        "'",
        "\\",
        "\n",
        "\n  ",
        "\t",
        "\r",
        " ",
        "=",
        "->",
        "<-",
        "::",
        "=>",
        "|",
        "@",
        "!",
        "-",
        "--",
        "{-",
        "-}",
        "{-#",
        "#-}",
        " where ",
        " let ",
        " in ",
        " do ",
        " of ",
        " if ",
        " case ",
        "λ",
        "é",
        "→",
        "“",
        "\u{1a}",
        "#",
        "$",
        ".",
        "..",
        "[|",
        "|]",
        "[q|",
        "(#",
        "0x",
        "\nimport ",
        "\nmodule ",
        "\ndata ",
        "//",
        "/*",
    ];
    let (fixtures, mut random) = (fixtures(), fastrand::Rng::with_seed(1));
    for _ in 0..2000 * effort() {
        let mut text = random.choice(&fixtures).unwrap().clone();
        for _ in 0..random.usize(1..5) {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + random.usize(..6));
            text.replace_range(
                start..end,
                if random.bool() {
                    ""
                } else {
                    random.choice(PIECES).unwrap()
                },
            );
        }
        assert_survives(&text, &options(random.bool()));
    }
}

#[test]
fn random_bytes() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..1000 * effort() {
        let highest = if random.bool() { 0x7E } else { 0xFF };
        let bytes: Vec<u8> = (0..random.usize(..80))
            .map(|_| random.u8(9..=highest))
            .collect();
        assert_survives(&decode(&bytes), &options(random.bool()));
    }
}

#[test]
fn well_typed_programs_get_no_error_and_no_note() {
    for seed in 0..60 * effort() as u64 {
        let text = typed_program::generate(seed);
        let checked = offside::check_program(&text);
        assert!(
            checked
                .diagnostics()
                .iter()
                .all(|found| found.severity == Severity::Warning),
            "{:#?}\n{text}",
            checked.diagnostics()
        );
    }
}

#[test]
#[ignore = "needs GHC"]
fn ghc_agrees_that_those_programs_are_well_typed() {
    let folder = tempfile::tempdir().unwrap();
    let mut ghc = std::process::Command::new("ghc");
    for seed in 0..10 * effort() as u64 {
        std::fs::write(
            folder.path().join(format!("P{seed}.hs")),
            typed_program::generate(seed),
        )
        .unwrap();
        ghc.arg(format!("P{seed}"));
    }
    let output = ghc
        .args(["-v0", "-w", "-fno-code"])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
}

struct Count(usize);

impl Visitor for Count {
    fn enter(&mut self, _: &Module, _: Node) -> Walk {
        self.0 += 1;
        Walk::Into
    }
}

/// Takes valid text through every stage, on a thread with the default stack.
fn assert_all_stages_cope(text: String, least_nodes: usize) {
    let stages = move || {
        let parsed = parse_program(&text);
        assert_eq!(parsed.diagnostics(), []);
        let mut count = Count(0);
        parsed.module().visit(&mut count);
        assert!(count.0 >= least_nodes);
        for printed in [
            print::tree(parsed.module()),
            print::haskell(parsed.module()),
            print::json(parsed.module(), &text),
        ] {
            assert!(printed.len() > least_nodes);
        }
        assert!(
            !offside::check_program(&text)
                .diagnostics()
                .iter()
                .any(Diagnostic::is_error)
        );
    };
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(stages)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn long_generated_code() {
    const LENGTH: usize = 100_000;
    assert_all_stages_cope(format!("x = [{}'a']", "'a', ".repeat(LENGTH)), LENGTH);
    assert_all_stages_cope(format!("x = {}[]", "'a' : ".repeat(LENGTH)), LENGTH);
    assert_all_stages_cope(
        format!("main :: IO ()\nmain = do\n{}", "  main\n".repeat(LENGTH)),
        LENGTH,
    );
    assert_all_stages_cope(format!("x = \"{}\"", "a".repeat(10_000_000)), 1);
}

#[test]
fn deep_nesting_below_the_limit() {
    const DEPTH: usize = 10_000;
    let nested = |open: &str, middle: &str, close: &str| {
        format!("{}{middle}{}", open.repeat(DEPTH), close.repeat(DEPTH))
    };
    assert_all_stages_cope(format!("x = {}", nested("(", "()", ")")), DEPTH);
    assert_all_stages_cope(format!("f {} = ()", nested("(", "_", ")")), DEPTH);
    assert_all_stages_cope(format!("type T = {}", nested("(", "Int", ")")), DEPTH);
    assert_all_stages_cope(
        format!("x = {}", nested("if True then () else ", "()", "")),
        DEPTH,
    );
    assert_all_stages_cope(
        format!("x = {}", nested("let { y = ", "()", " } in y")),
        DEPTH,
    );
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let parsed = parse_program(&format!("x = {}", "(".repeat(200_000)));
    assert_eq!(
        parsed
            .diagnostics()
            .iter()
            .map(|error| error.code)
            .collect::<Vec<_>>(),
        ["limit-exceeded"]
    );
    assert!(parsed.into_result().is_err());
}

/// The distinct codes of the errors and notes of a module that has `body` after the extensions for type-level code.
fn verdicts(body: &str) -> Vec<&'static str> {
    let text = format!(
        "{{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}}\nmodule M where\n{body}"
    );
    let checked = offside::check_program(&text);
    let codes = checked
        .diagnostics()
        .iter()
        .filter(|it| it.severity != Severity::Warning)
        .map(|it| it.code);
    Vec::from_iter(codes.collect::<std::collections::BTreeSet<_>>())
}

/// A text for each number from 1, with that for `@`, and one less for `%`.
fn repeated(count: usize, text: &str) -> String {
    (1..=count)
        .map(|it| {
            text.replace('@', &it.to_string())
                .replace('%', &(it - 1).to_string())
        })
        .collect()
}

#[test]
fn a_search_that_branches_for_ever_is_one_error() {
    let body = "class C a where c :: a -> Int\ninstance (C [a], C (Maybe a)) => C a\nx = c 'a'\n";
    assert_eq!(verdicts(body), ["endless-constraint"]);
}

#[test]
fn valid_code_of_exponential_size_gets_a_note_and_no_error() {
    let family = "import GHC.TypeLits\ntype family F (n :: Nat) :: Nat where { F 0 = 1; F 1 = 1; F n = F (n - 1) + F (n - 2) }\n";
    assert_eq!(
        verdicts(&format!("{family}x = natVal @(F 60) undefined\n")),
        [""; 0]
    );
    let distinct = "import GHC.TypeLits\ntype family G (n :: Nat) (path :: Nat) :: Nat where \
        { G 0 path = path; G n path = G (n - 1) (path + path) + G (n - 1) (path + path + 1) }\n";
    assert_eq!(
        verdicts(&format!("{distinct}x = natVal @(G 60 1) undefined\n")),
        ["not-checked"]
    );
    assert_eq!(
        verdicts(&format!("x0 = id\n{}", repeated(60, "x@ = (x%, x%)\n"))),
        ["not-checked"]
    );
}

#[test]
fn a_list_pattern_that_is_rebound_to_a_function_of_its_own_group_gets_no_error() {
    let checked = offside::check_program(
        "{-# LANGUAGE OverloadedLists, RebindableSyntax #-}\nmodule M where\nimport Prelude\n\
         toList (Just items) = items\n[only] = Just \"a\"\n",
    );
    let codes: Vec<&str> = checked.diagnostics().iter().map(|it| it.code).collect();
    assert_eq!(codes, ["not-checked"]);
}

#[test]
fn very_many_instances_equations_and_imports_are_told_apart() {
    let types = format!("data T0\n{}", repeated(300, "data T@\n"));
    let instances = format!(
        "{types}class C a where c :: a\n{}",
        repeated(300, "instance C [T@]\n")
    );
    assert_eq!(verdicts(&format!("{instances}x = c :: [T7]\n")), [""; 0]);
    assert_eq!(
        verdicts(&format!("{instances}x = c :: [T0]\n")),
        ["missing-instance"]
    );
    assert_eq!(
        verdicts(&format!("{instances}instance C [a]\nx = c :: [T7]\n")),
        ["overlapping-instances"]
    );

    let family = format!(
        "{types}type family F a where\n{}  F a = Int\n",
        repeated(300, "  F [T@] = Bool\n")
    );
    assert_eq!(
        verdicts(&format!("{family}x = (True, 1) :: (F [T300], F [T0])\n")),
        [""; 0]
    );
    assert_eq!(
        verdicts(&format!("{family}f :: a -> F [a] -> Int\nf _ n = n\n")),
        ["type-mismatch"]
    );

    let imports = format!(
        "{}import Data.Char (ord)\n",
        repeated(300, "import qualified Data.List as L@\n")
    );
    assert_eq!(
        verdicts(&format!("{imports}x = L7.sort [ord 'a']\n")),
        [""; 0]
    );
    assert_eq!(
        verdicts(&format!("{imports}x = L7.ord\n")),
        ["not-in-scope"]
    );
    assert_eq!(
        verdicts(&format!("{imports}import Elsewhere\nx = unknown\n")),
        ["not-checked"]
    );

    let unread = repeated(1100, "import qualified Far@ as F@\n");
    assert_eq!(
        verdicts(&format!("{unread}x = F9.y\ndata T = T\nz = show T\n")),
        ["not-checked"]
    );
    assert_eq!(verdicts(&format!("{unread}x = y\n")), ["not-in-scope"]);
    let text = format!(
        "{{-# OPTIONS_GHC -Wunused-imports #-}}\n{}main = y\n",
        repeated(300, "import Far@\n")
    );
    assert_eq!(
        offside::check_program(&text).diagnostics().len(),
        1,
        "any of them may supply `y`"
    );
}
