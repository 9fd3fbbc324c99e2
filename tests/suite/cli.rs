//! The command line: flags, formats, exit codes and streams.

use crate::support::{command, folder_with, offside, offside_in, root, run, updates_golden};
use serde_json::{Value, json};

const GOOD: &str = "x = 'x'\n";
const UNCLOSED: &str = "x = (1 + 2\n";

#[test]
fn the_exit_code_and_the_summary_tell_the_worst_that_happened() {
    let folder = folder_with(&[
        ("Good.hs", GOOD),
        ("Bad.hs", UNCLOSED),
        ("Open.hs", "import Unknown\nx = y\n"),
        ("empty/a.txt", ""),
    ]);
    let cases: [(&[&str], i32, &str); 7] = [
        (&["Good.hs"], 0, "checked 1 file: no errors"),
        (
            &["--syntax-only", "Good.hs"],
            0,
            "checked 1 file (syntax only): no errors",
        ),
        (
            &["Open.hs"],
            0,
            "checked 1 file: no errors; 1 module not checked in full",
        ),
        (
            &["--syntax-only"],
            1,
            "checked 3 files (syntax only): 1 error in 1 file",
        ),
        (
            &["--syntax-only", "Missing.hs", "Bad.hs"],
            2,
            "checked 1 file (syntax only): 1 error; 1 path could not be read",
        ),
        (
            &["Missing.hs"],
            2,
            "checked nothing; 1 path could not be read",
        ),
        (&["empty"], 0, "checked nothing: found no source files"),
    ];
    for (arguments, code, summary) in cases {
        let run = offside_in(folder.path(), &[&["check"], arguments].concat());
        assert_eq!(
            (run.code, run.stderr.lines().last()),
            (code, Some(summary)),
            "{arguments:?}"
        );
    }
}

#[test]
fn wrong_usage_exits_2_and_names_the_cause() {
    let cases: [(&[&str], &str); 15] = [
        (&["Cargo.toml"], "run 'offside check Cargo.toml'"),
        (&["check", "-j0"], "from 1 up"),
        (&["check", "-XLambdaCas", "-"], "LambdaCase"),
        (&["check", "--ghc-version", "nine", "-"], "not a version"),
        (&["check", "-D", "=1", "-"], "name of a macro"),
        (&["check", "--\u{202e}.hs"], "--<U+202E>.hs"),
        (&["check", "--threads", "0", "-"], "--threads"),
        (&["check", "--exclude", "[z-a]", "examples"], "[z-a]"),
        (
            &["check", "--stdin-filename", "A.hs", "examples"],
            "needs `-`",
        ),
        (&["check", "-e", "x = 1", "-"], "not both"),
        (&["parse", "examples"], "cannot read examples"),
        (&["types", "examples/sample.calc"], "calc has no types"),
        (&["eval", "-e", "1"], "does not run Haskell"),
        (
            &["eval", "--trace", "examples/sample.calc"],
            "`--trace` is for arith",
        ),
        (&["eval", "--set", "x=1", "examples/sample.bool"], "x=true"),
    ];
    for (arguments, cause) in cases {
        let run = offside(arguments, "");
        assert!(
            run.code == 2 && run.stdout.is_empty() && run.stderr.contains(cause),
            "{arguments:?}: {run:?}"
        );
    }
}

#[test]
fn each_format_names_the_same_place() {
    let output = |format: &str| {
        offside(
            &[
                "check",
                "--syntax-only",
                "--message-format",
                format,
                "--stdin-filename",
                "A.hs",
                "-",
            ],
            UNCLOSED,
        )
        .stdout
    };
    assert!(
        output("human")
            .starts_with("error[unclosed-bracket]: this `(` is never closed\n  ┌─ A.hs:1:5\n")
    );
    assert_eq!(
        output("short"),
        "A.hs:1:5: error: this `(` is never closed\n"
    );
    assert!(output("github").starts_with(
        "::error file=A.hs,line=1,endLine=1,col=5,endColumn=6,title=unclosed-bracket::"
    ));
    let object: Value = serde_json::from_str(&output("json")).unwrap();
    assert_eq!(
        [&object["file"], &object["severity"], &object["code"]],
        ["A.hs", "error", "unclosed-bracket"]
    );
    assert_eq!(
        object["span"],
        json!({"start": {"line": 1, "column": 5}, "end": {"line": 1, "column": 6}})
    );
    let log: Value = serde_json::from_str(&output("sarif")).unwrap();
    assert_eq!(
        log["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["region"]["startColumn"],
        5
    );
}

#[test]
fn a_sarif_log_is_whole_with_no_results_and_admits_an_unreadable_file() {
    let log: Value = serde_json::from_str(
        &offside(&["check", "--message-format", "sarif", "Missing.hs"], "").stdout,
    )
    .unwrap();
    assert_eq!(log["runs"][0]["results"], json!([]));
    assert_eq!(
        log["runs"][0]["invocations"][0]["executionSuccessful"],
        false
    );
}

#[test]
fn a_folder_is_reported_in_order_without_what_is_ignored() {
    let names = [
        "B.hs",
        "A.hs",
        "src/C.hs",
        "gen/D.hs",
        "dist-newstyle/E.hs",
        ".stack-work/F.hs",
        "old/G.hs",
    ];
    let folder = folder_with(
        &[
            &names.map(|name| (name, UNCLOSED))[..],
            &[(".gitignore", "gen/\n")],
        ]
        .concat(),
    );
    for threads in ["1", "3"] {
        let run = offside_in(
            folder.path(),
            &[
                "check",
                "--syntax-only",
                "--message-format=short",
                "--exclude",
                "old",
                "-j",
                threads,
            ],
        );
        let files: Vec<&str> = run
            .stdout
            .lines()
            .map(|line| line.split(':').next().unwrap())
            .collect();
        assert_eq!(files, ["A.hs", "B.hs", "src/C.hs"]);
    }
}

#[test]
fn haskell_options_reach_the_parser() {
    let include = folder_with(&[("level.h", "#define LEVEL 2\n")]);
    let include = include.path().to_str().unwrap();
    let unless = |condition: &str| {
        format!("{{-# LANGUAGE CPP #-}}\n#include \"level.h\"\n#if !({condition})\n)\n#endif\n")
    };
    let cases: [(&[&str], String); 5] = [
        (&["-XLambdaCase"], "f = \\case { _ -> 1 }\n".to_owned()),
        (&["--all-extensions"], "f = \\case { _ -> 1 }\n".to_owned()),
        (&["-D", "LEVEL=2", "-DFAST"], unless("LEVEL == 2 && FAST")),
        (&["-I", include], unless("LEVEL == 2")),
        (
            &["--ghc-version", "9.6"],
            unless("__GLASGOW_HASKELL__ == 906"),
        ),
    ];
    for (flags, text) in cases {
        assert_eq!(
            offside(&["check", "--syntax-only", "-"], &text).code,
            1,
            "{text}"
        );
        assert_eq!(
            offside(&[&["check", "--syntax-only", "-"], flags].concat(), &text).code,
            0,
            "{flags:?}"
        );
    }
}

#[test]
fn standard_input_takes_the_package_of_its_file_name() {
    let package = "name: p\nversion: 1\nlibrary\n  default-extensions: LambdaCase\n";
    let folder = folder_with(&[("p.cabal", package), ("A.hs", UNCLOSED)]);
    let code = |flags: &[&str]| {
        let arguments = [
            &["check", "--syntax-only", "--stdin-filename", "A.hs", "-"],
            flags,
        ]
        .concat();
        run(
            command(&arguments).current_dir(folder.path()),
            b"f = \\case { _ -> 1 }\n",
        )
        .code
    };
    assert_eq!((code(&[]), code(&["--no-project"])), (0, 1));
}

#[test]
fn quiet_prints_errors_and_nothing_else() {
    let run = offside(&["check", "--quiet", "-"], "import Unknown\nx = y\n");
    assert_eq!(
        (run.code, run.stdout.as_str(), run.stderr.as_str()),
        (0, "", "")
    );
    let run = offside(&["check", "--quiet", "-"], UNCLOSED);
    assert!(
        run.code == 1 && run.stdout.contains("never closed") && run.stderr.is_empty(),
        "{run:?}"
    );
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    let has_color = |when: &str| {
        run(
            command(&["check", "--color", when, "-"]).env("NO_COLOR", "1"),
            b"(",
        )
        .stdout
        .contains('\u{1b}')
    };
    assert_eq!(
        [has_color("always"), has_color("auto"), has_color("never")],
        [true, false, false]
    );
    assert!(!offside(&["check", "-"], UNCLOSED).stdout.contains('\u{1b}'));
}

#[test]
fn a_closed_pipe_changes_neither_the_exit_code_nor_the_summary() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = run(
        command(&["check", "--syntax-only", "-"]).stdout(writer),
        UNCLOSED.as_bytes(),
    );
    assert_eq!(
        (run.code, run.stderr.as_str()),
        (1, "checked 1 file (syntax only): 1 error\n")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_a_failure() {
    let full = std::fs::File::options()
        .write(true)
        .open("/dev/full")
        .unwrap();
    let run = run(command(&["parse", "-"]).stdout(full), GOOD.as_bytes());
    assert!(
        run.code == 2 && run.stderr.contains("cannot write to standard output"),
        "{run:?}"
    );
}

#[test]
fn parse_prints_the_tree_and_keeps_errors_out_of_it() {
    assert!(
        offside(&["parse", "--format", "haskell", "-"], "x = 1 + 2 * 3")
            .stdout
            .contains("(1 + (2 * 3))")
    );
    let run = offside(
        &["parse", "--format", "json", "-"],
        &format!("{GOOD}y = )\n"),
    );
    let tree: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(
        (run.code, &tree["declarations"][0]["name"]["text"]),
        (1, &json!("x"))
    );
    assert!(run.stderr.contains("<stdin>:2:"), "{run:?}");
    assert_eq!(
        offside(&["parse", "--format", "haskell", "-"], UNCLOSED).stdout,
        ""
    );
}

#[test]
fn lex_shows_layout_on_request() {
    let texts = |flags: &[&str]| {
        let run = offside(
            &[&["lex", "-"], flags].concat(),
            "x = let y = 1 in y\nz = 2\n",
        );
        run.stdout
            .lines()
            .map(|line| line.rsplit(' ').next().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(texts(&[]), "x = let y = 1 in y z = 2");
    assert_eq!(texts(&["--layout"]), "{ x = let { y = 1 } in y ; z = 2 }");
}

#[test]
fn types_lists_each_top_level_name() {
    let run = offside(&["types", "-"], "yes = not False\na <+> b = a && b\n");
    assert_eq!(
        (run.code, run.stdout.as_str()),
        (0, "yes :: Bool\n(<+>) :: Bool -> Bool -> Bool\n")
    );
}

#[test]
fn completions_and_man_pages_know_the_flags() {
    assert!(
        offside(&["completions", "bash"], "")
            .stdout
            .contains("--syntax-only")
    );
    assert!(offside(&["man"], "").stdout.contains(".TH offside 1"));
    assert!(
        offside(&["man", "check"], "")
            .stdout
            .contains(r"\-\-syntax\-only")
    );
}

/// Splits a command line as a shell would, for the quoting that the docs use.
fn arguments(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for c in line.chars() {
        match (c, quote) {
            ('\'' | '"', None) => quote = Some(c),
            (c, Some(open)) if c == open => quote = None,
            (' ', None) => words.push(String::new()),
            (c, _) => words.last_mut().unwrap().push(c),
        }
    }
    words
}

#[test]
fn the_picture_in_the_readme_is_true() {
    let text = "module Mean where\n\nmean :: [Double] -> Double\nmean xs = sum xs / length xs\n";
    let folder = folder_with(&[("Mean.hs", text)]);
    let transcript = |flags: &[&str]| {
        let run = offside_in(
            folder.path(),
            &[&["check", "--color", "always"], flags, &["Mean.hs"]].concat(),
        );
        format!(
            "\x1b[1m$ offside {} Mean.hs\x1b[0m\n{}",
            [&["check"], flags].concat().join(" "),
            run.stdout
        )
    };
    let screen = transcript(&[]) + &transcript(&["--unsafe-fixes", "--diff"]);
    let picture = anstyle_svg::Term::new()
        .palette(anstyle_svg::WIN10_CONSOLE)
        .render_svg(screen.trim_end());
    let path = root().join("docs/error.svg");
    if updates_golden() {
        std::fs::write(&path, &picture).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        picture,
        "UPDATE_GOLDEN=1 cargo test draws it again"
    );
}

#[test]
fn the_transcripts_in_the_docs_are_true() {
    for page in ["cli.md", "small-languages.md", "checking.md"] {
        let page = std::fs::read_to_string(root().join("docs").join(page)).unwrap();
        let blocks = page
            .split("```console\n")
            .skip(1)
            .map(|rest| rest.split("```").next().unwrap());
        let transcripts: Vec<&str> = blocks
            .flat_map(|block| block.split("$ offside ").skip(1))
            .collect();
        assert!(!transcripts.is_empty());
        for (line, expected) in transcripts
            .iter()
            .map(|transcript| transcript.split_once('\n').unwrap())
        {
            let run = offside(
                &arguments(line)
                    .iter()
                    .map(String::as_str)
                    .collect::<Vec<_>>(),
                "",
            );
            assert_eq!(run.stdout + &run.stderr, expected, "offside {line}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_that_the_shell_opened_is_read() {
    for path in ["/dev/stdin", "/dev/fd/0"] {
        let checked = offside(
            &["check", "--message-format", "short", path, path],
            UNCLOSED,
        );
        assert_eq!(
            checked.stdout,
            format!("{path}:1:5: error: this `(` is never closed\n")
        );
        assert_eq!(offside(&["types", path], GOOD).stdout, "x :: Char\n");
    }
}

#[test]
fn github_shows_a_file_that_cannot_be_read() {
    let run = offside(&["check", "--message-format", "github", "100%\n.hs"], "");
    assert!(
        run.stdout
            .starts_with("::error::cannot read 100%25%0A.hs: "),
        "{run:?}"
    );
}

#[test]
fn a_code_may_be_pasted_as_a_message_shows_it() {
    assert!(
        offside(&["explain", "error[unclosed-bracket]:"], "")
            .stdout
            .starts_with("# unclosed-bracket\n")
    );
}

#[test]
fn a_module_whose_name_starts_with_a_dash_is_no_flag() {
    let folder = folder_with(&[("-w.hs", "x = not 'c'\n")]);
    let run = offside_in(folder.path(), &["check", "-w.hs", "--quiet"]);
    assert_eq!(run.code, 1, "{}", run.stderr);
    assert!(run.stdout.contains("-w.hs"), "{}", run.stdout);
}
