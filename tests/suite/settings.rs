//! Projects of several packages, scripts, `offside.toml`, and the corners of package files.

use crate::support::{command, folder_with, offside_in};
use std::fs;
use std::io::{BufRead, BufReader};

/// Each diagnostic as its file, line and severity.
fn found(files: &[(&str, &str)], arguments: &[&str]) -> Vec<String> {
    let run = offside_in(
        folder_with(files).path(),
        &[&["check", "--message-format", "short"], arguments].concat(),
    );
    let place = |line: &str| {
        line.split(':')
            .enumerate()
            .filter(|(at, _)| [0, 1, 3].contains(at))
            .map(|(_, part)| part)
            .collect::<Vec<_>>()
            .join(":")
    };
    run.stdout.lines().map(place).collect()
}

const NONE: [&str; 0] = [];
const CASES: &str = "module A where\nf :: () -> ()\nf = \\case () -> ()\n";

const TWO_PACKAGES: [(&str, &str); 4] = [
    (
        "libs/core/core.cabal",
        "name: core\nversion: 2.1\nflag text\n  default: False\nlibrary\n  exposed-modules: Core\n  \
        reexported-modules: base:Data.Char as Letters\n  build-depends: base\n  default-extensions: CPP\n  if flag(text)\n    cpp-options: -DTEXT\n",
    ),
    (
        "libs/core/Core.hs",
        "module Core where\n#ifdef TEXT\nx = \"x\"\n#else\nx = ()\n#endif\n",
    ),
    (
        "app/app.cabal",
        "name: app\nexecutable app\n  main-is: Main.hs\n  build-depends: base, core\n  default-extensions: CPP\n",
    ),
    (
        "app/Main.hs",
        "import Core\nimport Letters\n#if MIN_VERSION_core(2,2,0)\n#error\n#endif\nmain = putStr (map toUpper x)\n",
    ),
];

#[test]
fn a_project_file_joins_packages_and_sets_their_flags() {
    let with = |files: &[(&str, &str)]| found(&[&TWO_PACKAGES, files].concat(), &["app"]);
    assert_eq!(
        with(&[("cabal.project", "packages: app, libs/*/*.cabal")]),
        ["app/Main.hs:6: error"]
    );
    assert_eq!(
        with(&[("stack.yaml", "packages: [app]\nextra-deps: [libs/core]")]),
        ["app/Main.hs:6: error"]
    );
    let packages = (
        "cabal.project",
        "packages:\n  app/\n  libs/{core,other}\nimport: more.project\n",
    );
    for more in [
        "package core\n  flags: +text",
        "constraints: core +text",
        "if impl(ghc < 8)\n  flags: -text\nelse\n  flags: text",
    ] {
        assert_eq!(with(&[packages, ("more.project", more)]), NONE, "{more}");
    }
    assert_eq!(
        with(&[
            packages,
            ("more.project", "flags: -text"),
            ("cabal.project.local", "package *\n  ghc-options: -DTEXT")
        ]),
        NONE
    );
    assert_eq!(
        with(&[(
            "stack.yaml",
            "packages: [app, libs/core]\nflags: {core: {text: true}}"
        )]),
        NONE
    );
    assert_eq!(
        with(&[packages]),
        ["cabal.project:4: error", "app/Main.hs:6: error"]
    );
}

#[test]
fn bounds_and_freeze_files_decide_the_version_macros() {
    let module = (
        "A.hs",
        "{-# LANGUAGE CPP #-}\nmodule A where\n#if MIN_VERSION_text(2,0,0)\n#error\n#endif\n",
    );
    let package = |bound: &str| {
        format!("name: p\nlibrary\n  exposed-modules: A\n  build-depends: base, text {bound}\n")
    };
    assert_eq!(found(&[module, ("p.cabal", &package("< 2"))], &[]), NONE);
    assert_eq!(
        found(&[module, ("p.cabal", &package("< 3"))], &[]),
        ["A.hs:4: error"]
    );
    let frozen = (
        "cabal.project.freeze",
        "constraints: any.base ==4.18.0.0,\n  any.text ==1.2.5.0",
    );
    assert_eq!(
        found(
            &[
                module,
                ("p.cabal", &package("< 3")),
                ("cabal.project", "packages: ."),
                frozen
            ],
            &[]
        ),
        NONE
    );
}

#[test]
fn mixins_rename_and_hide_modules() {
    let package = "name: p\nlibrary own\n  hs-source-dirs: own\n  exposed-modules: House\n  build-depends: base\n\
        library\n  exposed-modules: A\n  build-depends: base, own, containers\n  \
        mixins: base hiding (Prelude), own (House as Prelude), containers (Data.Map as Table)\n";
    let house = (
        "own/House.hs",
        "module House (Bool, yes) where\nyes = True\n",
    );
    let module = "module A where\nimport Table\nx = singleton yes yes\ny = not\n";
    assert_eq!(
        found(&[("p.cabal", package), house, ("A.hs", module)], &[]),
        ["A.hs:4: error"]
    );
}

#[test]
fn each_way_to_write_a_package_turns_the_extension_on() {
    let library = "name: p\nlibrary\n  exposed-modules: A\n";
    for rest in [
        "  if true\n    default-extensions: LambdaCase\n  default-extensions: NoLambdaCase\n",
        "  default-extensions:\n    { LambdaCase }\n",
        "  if false\n    default-extensions: LambdaCase\n  else\n    buildable: False\n",
    ] {
        assert_eq!(
            found(
                &[("A.hs", CASES), ("p.cabal", &format!("{library}{rest}"))],
                &[]
            ),
            NONE,
            "{rest}"
        );
    }
    let others = [
        ("A.hs", CASES),
        ("more/a.yaml", "- !include b.yaml"),
        ("more/b.yaml", "x: &all [LambdaCase]"),
        ("more/c.yaml", "default-extensions: LambdaCase"),
    ];
    for text in [
        "_more: !include more/a.yaml\nlibrary: {default-extensions: *all}",
        "defaults: {local: more/c.yaml}\nlibrary: {}",
        "library:\n  verbatim: |\n    default-extensions: LambdaCase",
        "description: \"one\ntwo\"\nlibrary:\n  default-extensions:\t[\n  LambdaCase, !x,\n  ]",
    ] {
        assert_eq!(
            found(&[&others[..], &[("package.yaml", text)]].concat(), &[]),
            NONE,
            "{text}"
        );
    }
    let generated = (
        "p.cabal",
        "-- generated from package.yaml by hpack\nlibrary\n  default-extensions: LambdaCase\n",
    );
    assert_eq!(
        found(
            &[("A.hs", CASES), generated, ("package.yaml", "library: [")],
            &[]
        ),
        ["package.yaml:1: warning"]
    );
}

#[test]
fn a_program_starts_where_its_package_says() {
    let with = |main: &str| {
        found(
            &[
                ("package.yaml", &format!("executable: {{main: {main}}}")),
                ("Main.hs", "module Main (run) where\nrun = print ()\n"),
            ],
            &[],
        )
    };
    assert_eq!(
        (with("Main.run"), with("Main.walk")),
        (vec![], vec!["Main.hs:1: error".to_owned()])
    );
}

#[test]
fn a_missing_source_folder_is_named() {
    assert_eq!(
        found(
            &[
                ("p.cabal", "name: p\nlibrary\n  hs-source-dirs: scr\n"),
                ("src/A.hs", "")
            ],
            &[]
        ),
        ["p.cabal:3: warning"]
    );
}

#[test]
fn a_script_has_its_own_options_and_dependencies() {
    let code =
        "import Data.Map ()\nimport Data.Text ()\nmain = pure () >>= \\case () -> print ()\n";
    for (header, line) in [
        (
            "{- cabal:\nbuild-depends: base, containers\ndefault-extensions: LambdaCase\n-}",
            7,
        ),
        (
            "-- stack script --resolver lts-22.0 --package containers --ghc-options -XLambdaCase",
            4,
        ),
    ] {
        assert_eq!(
            found(
                &[("s.hs", &format!("#!/usr/bin/env x\n{header}\n{code}"))],
                &[]
            ),
            [format!("s.hs:{line}: error")]
        );
    }
}

#[test]
fn only_the_haskell_in_other_files_is_read() {
    let files = [
        (
            "p.cabal",
            "name: p\nlibrary\n  exposed-modules: A, Limits\n",
        ),
        (
            "Limits.hsc",
            "module Limits where\n#include <limits.h>\ntop :: Int\ntop = #{const INT_MAX}\n",
        ),
        ("A.hs", "module A where\nimport Limits\nx = not top\n"),
        ("cabal.project", "packages: ."),
        ("G.y", "%%\nA : 'a' { 1 }\n"),
    ];
    assert_eq!(
        found(&files, &["A.hs", "cabal.project", "G.y"]),
        ["A.hs:3: error", "G.y:1: note"]
    );
}

#[test]
fn a_fix_in_markdown_lands_inside_the_fence() {
    let package = (
        "p.cabal",
        "name: p\nexecutable p\n  main-is: R.lhs\n  ghc-options: -pgmL markdown-unlit\n",
    );
    let folder = folder_with(&[
        package,
        (
            "R.lhs",
            "> quote\n\n1. Step\n   ```haskell\n   main = pure () >>= \\case () -> print ()\n   ```\n",
        ),
    ]);
    assert_eq!(
        offside_in(folder.path(), &["check", "--fix", "--unsafe-fixes"]).code,
        0
    );
    assert!(
        fs::read_to_string(folder.path().join("R.lhs"))
            .unwrap()
            .contains("```haskell\n   {-# LANGUAGE LambdaCase #-}\n   main")
    );
}

#[test]
fn unclaimed_files_are_summed_up_with_the_line_that_excludes_them() {
    let folder = folder_with(&[
        ("p.cabal", "library\n  hs-source-dirs: src\n"),
        ("src/A.hs", ""),
        ("test/data/a.hs", "("),
        ("test/data/b/c.hs", "("),
    ]);
    let run = offside_in(folder.path(), &["check"]);
    assert!(
        run.code == 1 && run.stdout.is_empty() && run.stderr.contains("test: 2 errors"),
        "{run:?}"
    );
    assert!(
        offside_in(folder.path(), &["check", "--verbose"])
            .stdout
            .contains("test/data/a.hs")
    );
    let line = run
        .stderr
        .lines()
        .find_map(|line| line.split_once("offside.toml: "))
        .unwrap()
        .1;
    fs::write(folder.path().join("offside.toml"), line).unwrap();
    assert_eq!(
        [&["check"][..], &["check", "test/data/a.hs"]].map(|arguments| offside_in(
            folder.path(),
            arguments
        )
        .code),
        [0, 1]
    );
}

/// A package with a stray file inside it and one beside it, and a script.
fn with_stray_files() -> tempfile::TempDir {
    folder_with(&[
        ("p/p.cabal", "library\n  hs-source-dirs: src\n"),
        ("p/src/A.hs", "module A where"),
        ("p/test/data/a.hs", "("),
        ("examples/old.hs", "("),
        // What cabal builds is not searched, whatever its folder is called.
        ("p/out/cache/plan.json", ""),
        ("p/out/build/Paths_p.hs", "("),
        (
            "script.hs",
            "{- cabal:\nbuild-depends: base\n-}\nmain = pure ()\n",
        ),
    ])
}

#[track_caller]
fn assert_summary(folder: &std::path::Path, arguments: &str, code: i32, summary: &str) {
    let run = offside_in(folder, &arguments.split(' ').collect::<Vec<&str>>());
    assert_eq!(
        (run.code, run.stderr.lines().last()),
        (code, Some(summary)),
        "{run:?}"
    );
}

#[test]
fn claimed_only_passes_over_stray_files_and_is_named_when_it_would_help() {
    let folder = with_stray_files();
    let folder = folder.path();
    let advice = "checked 4 files: 2 errors in 2 files; \
                  only files that no component claims have errors, and `--claimed-only` passes over those";
    let clean = "checked 2 files: no errors; 2 files passed over";
    assert_summary(folder, "check", 1, advice);
    assert_summary(folder, "check --message-format json", 1, advice);
    assert_summary(folder, "check --claimed-only", 0, clean);
    assert_summary(folder, "check examples", 1, "checked 1 file: 1 error");

    fs::write(folder.join("offside.toml"), "claimed-only = true").unwrap();
    assert_summary(folder, "check", 0, clean);
    assert_summary(
        folder,
        "check examples/old.hs",
        1,
        "checked 1 file: 1 error",
    );
    // The flag would not help with a file that is named.
    assert_summary(
        folder,
        "check examples/old.hs p/src",
        1,
        "checked 2 files: 1 error in 1 file",
    );
    assert_summary(
        folder,
        "check --force-exclude examples/old.hs",
        0,
        "checked nothing; 1 file passed over",
    );

    fs::write(folder.join("offside.toml"), "claimed-only = 1").unwrap();
    assert!(
        offside_in(folder, &["check"])
            .stdout
            .contains("expected `true` or `false`")
    );
    fs::remove_file(folder.join("offside.toml")).unwrap();
    fs::write(folder.join("p/src/A.hs"), "(").unwrap();
    assert_summary(folder, "check", 1, "checked 4 files: 3 errors in 3 files");
}

#[test]
fn force_exclude_holds_for_files_that_are_named() {
    let folder = with_stray_files();
    let folder = folder.path();
    fs::write(folder.join("offside.toml"), "exclude = [\"/examples\"]").unwrap();
    let files = "examples/old.hs ./p/test/data/a.hs p/src/A.hs";
    let check = |flags: &str, code, summary| {
        assert_summary(folder, &format!("check {flags} {files}"), code, summary)
    };
    check("--exclude data", 1, "checked 3 files: 2 errors in 2 files");
    let advice = "checked 2 files: 1 error in 1 file; 1 file passed over; \
                  only files that no component claims have errors, and `--claimed-only` passes over those";
    check("--force-exclude", 1, advice);
    for glob in ["data", "p/test/", "./p/test/data/a.hs"] {
        let summary = "checked 1 file: no errors; 2 files passed over";
        check(&format!("--force-exclude --exclude {glob}"), 0, summary);
    }
    let nothing = "checked nothing; 1 file passed over";
    assert_summary(
        folder,
        "check --force-exclude --stdin-filename examples/new.hs -",
        0,
        nothing,
    );
    assert_summary(
        &folder.join("p"),
        "check --force-exclude --exclude x ../examples/old.hs",
        0,
        nothing,
    );
}

#[test]
fn annotations_have_paths_from_the_root_of_the_repository() {
    let folder = folder_with(&[
        (".git/HEAD", ""),
        ("a/b/A.hs", "("),
        ("a/sub/.git", ""),
        ("a/sub/B.hs", "("),
    ]);
    let absolute = folder.path().join("a/b/A.hs");
    for (start, given, expected) in [
        ("a/b", "A.hs", "a/b/A.hs"),
        ("a/b", "../sub", "a/sub/B.hs"),
        ("a", absolute.to_str().unwrap(), "a/b/A.hs"),
        ("..", absolute.to_str().unwrap(), "a/b/A.hs"),
        ("a", "-e(", "<expression>"),
    ] {
        let said = |format| {
            offside_in(
                &folder.path().join(start),
                &["check", "--message-format", format, given],
            )
            .stdout
        };
        assert!(
            said("github").starts_with(&format!("::error file={expected},")),
            "{given}"
        );
        let uri = expected.replace('<', "%3C").replace('>', "%3E");
        assert!(
            said("sarif").contains(&format!("\"uri\": \"{uri}\"")),
            "{given}"
        );
    }
    let short = offside_in(
        &folder.path().join("a/b"),
        &["check", "--message-format", "short"],
    );
    assert!(short.stdout.starts_with("A.hs:"), "{short:?}");
}

/// Every key of version 1 of the format. Later releases have to read it as it stands.
const PREFERENCES: &str = "# café\nexclude = [\"junk\"]\nghc-version = \"9.4\"\nextensions = [\"CPP\"]\nmacros = [\"LEVEL=2\"]\ninclude-dirs = [\"inc\"]\n\
    warnings = [\"-Wmissing-signatures\"]\n\n[[overrides]]\nfiles = [\"new/**\"]\nextensions = [\"LambdaCase\"]\n";

#[test]
fn preferences_apply_by_glob_and_flags_win() {
    let versions =
        "#include \"one.h\"\n#if __GLASGOW_HASKELL__ == 904 && LEVEL == ONE + 1\nx = ()\n#endif\n";
    let files = [
        ("offside.toml", PREFERENCES),
        ("junk/J.hs", "("),
        ("new/A.hs", CASES),
        ("old/A.hs", CASES),
        ("V.hs", versions),
        ("inc/one.h", "#define ONE 1"),
    ];
    assert_eq!(found(&files, &[]), ["V.hs:3: warning", "old/A.hs:3: error"]);
    assert_eq!(
        found(&files, &["-XNoLambdaCase", "-DLEVEL=3"]),
        ["new/A.hs:3: error", "old/A.hs:3: error"]
    );
}

#[test]
fn settings_files_mean_the_same_however_they_are_saved() {
    let utf16 = |text: &str| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    for (name, text) in [
        (
            "offside.toml",
            "# café\nextensions = [\n  'LambdaCase',\n]\n",
        ),
        (
            "cabal.project",
            "-- café\npackages: .\npackage p\n  ghc-options: -XLambdaCase\n",
        ),
        (
            "stack.yaml",
            "# café\nghc-options:\n  $locals: -XLambdaCase\n",
        ),
    ] {
        let output = |bytes: Vec<u8>| {
            let folder = folder_with(&[("p.cabal", "name: p\nlibrary\n"), ("A.hs", CASES)]);
            fs::write(folder.path().join(name), bytes).unwrap();
            offside_in(folder.path(), &["check"]).stdout
        };
        let (marked, latin) = (
            format!("\u{feff}{text}"),
            text.chars().map(|c| c as u8).collect(),
        );
        for bytes in [
            text.into(),
            utf16(&marked),
            marked.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            latin,
        ] {
            assert_eq!(output(bytes), "", "{name}");
        }
        assert!(
            output(utf16(text)).contains("UTF-16 with no byte-order mark"),
            "{name}"
        );
    }
}

#[test]
fn watch_checks_again_after_each_save() {
    let folder = folder_with(&[
        ("A.hs", "module A where\nimport B\na = not b\n"),
        ("B.hs", "module B where\nb = True\n"),
    ]);
    let mut child = command(&["check", "--watch", "A.hs"])
        .current_dir(folder.path())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap())
        .lines()
        .map(Result::unwrap);
    for (summary, next) in [
        ("no errors", "'b'"),
        ("1 error", "False"),
        ("no errors", "True"),
    ] {
        assert!(
            lines.any(|line| line.ends_with(summary))
                && lines.any(|line| line.starts_with("waiting"))
        );
        fs::write(
            folder.path().join("B.hs"),
            format!("module B where\nb = {next}\n"),
        )
        .unwrap();
    }
    child.kill().unwrap();
    child.wait().unwrap();
}
