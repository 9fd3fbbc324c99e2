//! The REPL, with piped input.

use crate::support::{Run, command, folder_with, offside, run};

fn session(lang: &str, lines: &[&str]) -> Run {
    offside(&["repl", "--lang", lang], &lines.join("\n"))
}

#[test]
fn piped_input_gets_answers_and_no_prompts() {
    let run = session("calc", &["1 + 2", "", "(3 *", "  4)", ":quit", "5"]);
    assert_eq!(
        (run.code, run.stdout.as_str(), run.stderr.as_str()),
        (0, "3\n12\n", "")
    );
}

#[test]
fn an_error_keeps_the_session_and_sets_the_exit_code() {
    let run = session(
        "calc",
        &[
            "1 / 0",
            "1 +",
            "",
            ":frob",
            ":lang cobol",
            ":type 1",
            "7",
            "(1",
        ],
    );
    assert_eq!((run.code, run.stdout.as_str()), (1, "7\n"));
    let errors = [
        "division by zero",
        "end of input",
        "no command `:frob`",
        "no language",
        "no types",
        "never closed",
    ];
    assert!(
        errors.iter().all(|error| run.stderr.contains(error)),
        "{}",
        run.stderr
    );
}

#[test]
fn lambda_keeps_definitions_and_operators() {
    let lines = [
        "# a comment",
        r"twice = \f x -> f (f x)",
        r"postfix 9 ! = \n -> n * n;",
        r"twice (\n -> n!) 3",
        ":t twice",
    ];
    assert_eq!(session("lambda", &lines).stdout, "81\n(a -> a) -> a -> a\n");
}

#[test]
fn a_definition_without_a_type_spoils_only_its_own_uses() {
    let run = session("lambda", &[r"self = \x -> x x;", ":type 1", ":type self"]);
    assert_eq!(run.stdout, "Int\n");
    assert!(
        run.stderr.contains("infinite type") && run.stderr.contains("<repl>:1:"),
        "{}",
        run.stderr
    );
}

#[test]
fn commands_show_and_switch() {
    let lines = [
        ":lang",
        ":parse a or b and c",
        ":lex not",
        ":load examples/sample.lam",
        ":lang",
        "(next two)!",
    ];
    assert_eq!(
        session("boolean", &lines).stdout,
        "boolean\na or (b and c)\n2:1     not          not\n2\n8\nlambda\n3\n"
    );
    assert_eq!(
        session("haskell", &[":parse a + b"]).stdout,
        "Infix(Var a, Var +, Var b)\n"
    );
    assert!(
        session("haskell", &[":help"])
            .stdout
            .contains("offside does not run Haskell")
    );
}

#[test]
fn haskell_answers_an_expression_with_its_type() {
    let lines = [
        "import Data.Char (toUpper)",
        "shout = map toUpper",
        "shout \"a\"",
        "let shout = not",
        ":type shout",
    ];
    let run = offside(&["repl"], &lines.join("\n"));
    assert_eq!(
        run.stdout, "shout \"a\" :: [Char]\nshout :: Bool -> Bool\n",
        "{}",
        run.stderr
    );
    assert_eq!(
        run.stderr,
        "note: offside does not run Haskell, so it answers an expression with its type\n"
    );
}

#[test]
fn haskell_input_goes_on_over_several_lines() {
    let signature = [
        "size :: [a] -> Int",
        "infix 4 `size`",
        "size = length",
        "it = size",
        ":t it",
    ];
    let block = ["main = do", "  print 1", "  print 2", "", ":t main"];
    let braces = [
        ":{",
        "isZero 0 = True",
        "isZero _ = False",
        ":}",
        ":t [isZero 1,",
        "  True]",
    ];
    let run = session("haskell", &[&signature[..], &block, &braces].concat());
    assert_eq!(
        run.stdout, "it :: [a] -> Int\nmain :: IO ()\n[isZero 1,\n  True] :: [Bool]\n",
        "{}",
        run.stderr
    );
}

#[test]
fn a_later_line_may_add_a_guard_or_a_clause() {
    let guards = [
        "pick b | b = 'y'",
        "       | otherwise = undefined",
        ":t pick",
    ];
    let clauses = ["first [] = 'z'", "first (x : _) = x", ":t first"];
    let replaced = ["same x = not x", "same x = x", ":t same"];
    let unindented = ["data Side = Port |", "Starboard", ":t Starboard"];
    let run = session("haskell", &[guards, clauses, replaced, unindented].concat());
    let expected =
        "pick :: Bool -> Char\nfirst :: [Char] -> Char\nsame :: a -> a\nStarboard :: Side\n";
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (expected, ""));
}

#[test]
fn a_haskell_error_points_into_the_typed_text_and_defines_nothing() {
    let run = session(
        "haskell",
        &["x = True", "x = not 'c'", "x && missing", ":t x"],
    );
    assert_eq!(run.stdout, "x :: Bool\n");
    assert!(
        run.stderr.contains("<repl>:1:9") && run.stderr.contains("1 │ x && missing"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_loaded_module_is_in_scope_with_its_imports() {
    let main = "module Main (main) where\nimport Shapes\nhidden = Dot\nmain = pure ()\n";
    let folder = folder_with(&[
        ("Main.hs", main),
        ("Shapes.hs", "module Shapes where\ndata Shape = Dot\n"),
    ]);
    let run = run(
        command(&["repl"]).current_dir(folder.path()),
        b":load Main.hs\n:t [hidden, Dot]\n",
    );
    assert_eq!(
        run.stdout, "loaded 2 declarations from Main.hs\n[hidden, Dot] :: [Shape]\n",
        "{}",
        run.stderr
    );
    assert_eq!(
        std::fs::read_to_string(folder.path().join("Main.hs")).unwrap(),
        main
    );
}

#[test]
fn set_turns_an_extension_on() {
    let run = offside(
        &["repl"],
        ":set -XLambdaCase -XMultiWayIf\n:t \\case () -> 'x'\n:set -Wall\n",
    );
    assert_eq!(run.stdout, "\\case () -> 'x' :: () -> Char\n");
    assert_eq!(
        run.stderr,
        "error: :set takes only Haskell extensions, as in :set -XLambdaCase\n"
    );
}
