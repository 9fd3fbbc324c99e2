//! The definition of each small language, row by row, through the command line.

use crate::support::{Run, folder_with, offside, offside_in};
use serde_json::Value;

fn run(command: &[&str], lang: &str, text: &str) -> Run {
    offside(&[command, &["--lang", lang, "-e", text]].concat(), "")
}

fn prints(command: &[&str], lang: &str, rows: &[(&str, &str)]) {
    for (text, expected) in rows {
        let run = run(command, lang, text);
        assert_eq!(
            (run.code, run.stdout.trim_end()),
            (0, *expected),
            "{text}: {}",
            run.stderr
        );
    }
}

/// Each row is a program, words of its message, the column of its caret, and the text that is marked there.
fn refuses(command: &str, lang: &str, rows: &[(&str, &str, u64, &str)]) {
    for &(text, words, column, under) in rows {
        let error = only_error(command, lang, text);
        assert!(
            error["message"].as_str().unwrap().contains(words),
            "{error}"
        );
        assert_eq!(error["span"]["start"]["column"], column, "{error}");
        assert_eq!(marked(text, &error["span"]), under, "{error}");
    }
}

fn only_error(command: &str, lang: &str, text: &str) -> Value {
    let run = run(&[command, "--message-format", "json"], lang, text);
    assert_eq!(run.code, 1, "{text}: {run:?}");
    serde_json::from_str(if command == "check" {
        &run.stdout
    } else {
        &run.stderr
    })
    .unwrap()
}

fn marked<'a>(text: &'a str, span: &Value) -> &'a str {
    let [start, end] =
        ["start", "end"].map(|side| span[side]["column"].as_u64().unwrap() as usize - 1);
    &text[start..end]
}

#[test]
fn calc() {
    prints(
        &["eval"],
        "calc",
        &[
            ("1+2", "3"),
            ("1+2*3", "7"),
            ("10-3-2", "5"),
            ("2*-3", "-6"),
            ("-7/2", "-4"),
        ],
    );
    refuses(
        "eval",
        "calc",
        &[
            ("1/0", "division by zero", 3, "0"),
            ("123xyz", "unexpected", 4, "x"),
        ],
    );
}

#[test]
fn boolean() {
    let rows = [
        ("x or y and z", "x or (y and z)"),
        ("x and y and z", "(x and y) and z"),
        ("not x and y", "(not x) and y"),
    ];
    prints(&["parse", "--format", "source"], "boolean", &rows);
    prints(
        &["parse"],
        "boolean",
        &[("truexx", "variable truexx"), ("notx", "variable notx")],
    );
    prints(
        &["eval", "--set", "x=true", "--set", "y=false"],
        "boolean",
        &[("x and not y", "true")],
    );
    let rows = [
        ("x and y and", "unexpected end of input", 12, ""),
        (
            "x true",
            "expected `and`, `or` or the end of input",
            3,
            "true",
        ),
    ];
    refuses("parse", "boolean", &rows);
}

#[test]
fn arith() {
    let rows = [
        ("succ (succ 0)", "succ (succ 0)"),
        ("iszero 0", "true"),
        ("if false then true else false", "false"),
        ("iszero (pred (succ (succ 0)))", "false"),
        ("pred (succ 0)", "0"),
        ("pred 0", "0"),
    ];
    prints(&["eval"], "arith", &rows);
    let steps = "if iszero 0 then pred 0 else 0\nif true then pred 0 else 0\npred 0\n0";
    prints(
        &["eval", "--trace"],
        "arith",
        &[("if iszero 0 then pred 0 else 0", steps)],
    );
    prints(&["check"], "arith", &[("iszero 0", "Bool")]);
    let stuck = ["iszero false", "if 0 then true else false"]
        .map(|text| (text, "cannot evaluate", 1, text));
    refuses("eval", "arith", &stuck);
}

#[test]
fn lambda_evaluates() {
    let rows = [
        (r"(\x -> x + 1) 2", "3"),
        (r"let f = \x -> x * x in f 3 - 1", "8"),
        ("x = 4; print x * 2; x", "8\n4"),
        (r"infixr 8 ~ = \a b -> a - b; 9 ~ 4 ~ 1", "6"),
        (r"postfix 9 ! = \a -> a * a; 1 + 3!", "10"),
    ];
    prints(&["eval"], "lambda", &rows);
    let rows = [
        (r"\x -> x + ", "unexpected end of input", 10, ""),
        (r"(\x -> x x) (\x -> x x)", "step limit reached", 22, "x"),
    ];
    refuses("eval", "lambda", &rows);
}

#[test]
fn lambda_infers_types() {
    prints(
        &["check"],
        "lambda",
        &[(r"let id = \x -> x in if id True then id 1 else 2", "Int")],
    );
    let mismatch = r"let f = \x y -> x y in f 2 3";
    refuses(
        "check",
        "lambda",
        &[
            (mismatch, "a function, but found `Int`", 26, "2"),
            (r"\x -> x x", "infinite type", 9, "x"),
        ],
    );
    assert_eq!(
        marked(
            mismatch,
            &only_error("check", "lambda", mismatch)["labels"][0]["span"]
        ),
        "x y"
    );
}

#[test]
fn scheme() {
    let rows = [
        ("(mod 30 9)", "3"),
        ("(+ 1 (* 2 3) 4)", "11"),
        ("(+)", "0"),
        ("(*)", "1"),
        ("(- 10 3 2)", "5"),
        ("(- 5)", "-5"),
        (r#"'(a "b" . 3)"#, r#"(a "b" . 3)"#),
    ];
    prints(&["eval"], "scheme", &rows);
    refuses(
        "eval",
        "scheme",
        &[
            (r#"(+ 1 "a")"#, "expected a number", 6, r#""a""#),
            ("(frob 1)", "unknown function", 2, "frob"),
        ],
    );
}

#[test]
fn the_extension_chooses_the_language_of_each_sample() {
    let values = [
        ("calc", "14285714285714285705"),
        ("bool", "true  true  | false"),
        ("arith", "succ (succ 0)"),
        ("lam", "8"),
        ("scm", "2794"),
    ];
    for (extension, last_line) in values {
        let path = format!("examples/sample.{extension}");
        assert_eq!(
            offside(&["eval", &path], "").stdout.lines().last(),
            Some(last_line)
        );
        for command in ["check", "parse", "lex"] {
            assert_eq!(offside(&[command, &path], "").code, 0, "{command} {path}");
        }
    }
}

#[test]
fn tokens_and_trees_have_their_places() {
    prints(
        &["lex"],
        "calc",
        &[(
            "1 +\n 20",
            "1:1     number       1\n1:3     plus         +\n2:2     number       20",
        )],
    );
    let text = "-(1) * 2 + 3";
    let tree: Value =
        serde_json::from_str(&run(&["parse", "--format", "json"], "calc", text).stdout).unwrap();
    assert_eq!(tree["kind"], "add");
    assert_eq!(marked(text, &tree["children"][0]["span"]), "-(1) * 2");
    assert_eq!(tree["children"][1]["text"], "3");
}

#[test]
fn a_folder_is_searched_for_a_small_language_only_on_request() {
    let folder = folder_with(&[
        ("A.hs", "x = 'x'\n"),
        ("a.lam", "1"),
        ("b.lam", "True"),
        ("guix.scm", "`(,x)"),
    ]);
    assert_eq!(
        offside_in(folder.path(), &["check"]).stderr,
        "checked 1 file: no errors\n"
    );
    assert_eq!(
        offside_in(folder.path(), &["check", "--lang", "lambda"]).stdout,
        "a.lam: Int\nb.lam: Bool\n"
    );
}
