//! A package file against the modules of its package, and the fixes that edit it.

use crate::support::{Run, folder_with, offside_in};
use serde_json::Value;
use std::fs;

/// A package `p` with these sections.
fn cabal(sections: &str) -> String {
    format!("cabal-version: 3.0\nname: p\nversion: 1\n{sections}")
}

/// Each error and warning, as its file, its severity and its code.
fn problems(run: &Run) -> Vec<String> {
    let objects = run
        .stdout
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let shown =
        |it: Value| ["file", "severity", "code"].map(|key| it[key].as_str().unwrap().to_owned());
    let lines = objects.map(|it| shown(it).join(" "));
    lines
        .filter(|line| !line.ends_with("not-checked"))
        .collect()
}

const JSON: [&str; 3] = ["check", "--message-format", "json"];

fn problems_in(files: &[(&str, &str)]) -> Vec<String> {
    problems(&offside_in(folder_with(files).path(), &JSON))
}

const NONE: [&str; 0] = [];

/// Checks that the first file is the only one to change, and that no problem is left. Gives its text.
fn mended(files: &[(&str, &str)], expected: &[&str]) -> String {
    let folder = folder_with(files);
    assert_eq!(problems(&offside_in(folder.path(), &JSON)), expected);
    let run = offside_in(
        folder.path(),
        &[&JSON[..], &["--fix", "--unsafe-fixes"]].concat(),
    );
    assert_eq!(problems(&run), NONE);
    let text = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    for (name, old) in &files[1..] {
        assert_eq!(text(name), *old);
    }
    text(files[0].0)
}

const LIBRARY: &str = "library\n  exposed-modules: A\n  build-depends: base\n";

#[test]
fn missing_dependencies_are_named_and_added() {
    let module = "module A where\nimport Data.Map ()\nimport Data.Set ()\nimport Data.Text ()\n";
    let expected = ["A.hs error unknown-module"; 3];
    let text = mended(&[("p.cabal", &cabal(LIBRARY)), ("A.hs", module)], &expected);
    assert!(
        text.ends_with("build-depends: base, containers, text\n"),
        "{text}"
    );

    let hpack = "dependencies:\n- base\nlibrary:\n  source-dirs: src\n";
    let expected = ["src/A.hs error unknown-module"; 3];
    let text = mended(&[("package.yaml", hpack), ("src/A.hs", module)], &expected);
    assert!(
        text.starts_with("dependencies:\n- base\n- containers\n- text\nlibrary"),
        "{text}"
    );
}

#[test]
fn a_component_with_no_dependency_lacks_the_prelude() {
    let package = cabal("library\n  exposed-modules: A\n");
    let files = [("p.cabal", &*package), ("A.hs", "module A where\n")];
    let text = mended(&files, &["A.hs error unknown-module"]);
    assert_eq!(text, cabal(LIBRARY));
}

#[test]
fn a_fix_in_the_package_file_is_kept_apart_in_json_and_stays_within_what_was_named() {
    let package = cabal(LIBRARY);
    let folder = folder_with(&[
        ("p.cabal", &package),
        ("A.hs", "module A where\nimport Data.Aeson\n"),
    ]);
    let arguments = [&JSON[..], &["--fix", "--unsafe-fixes", "A.hs"]].concat();
    let run = offside_in(folder.path(), &arguments);
    assert!(run.stderr.contains("p.cabal was not fixed"), "{run:?}");
    assert_eq!(
        fs::read_to_string(folder.path().join("p.cabal")).unwrap(),
        package
    );
    let error: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(error["fixes"], serde_json::json!([]));
    let fix = &error["package_fix"];
    assert_eq!(
        (&fix["file"], &fix["safe"]),
        (&"p.cabal".into(), &false.into())
    );
    assert_eq!(fix["edits"][0]["text"], ", aeson");
    assert_eq!(fix["edits"][0]["span"]["start"]["line"], 6);
}

#[test]
fn a_misspelt_package_is_only_an_error_if_nothing_else_could_supply_the_import() {
    let module = ("A.hs", "module A where\nimport Data.Map ()\n");
    let package = |more: &str| cabal(&LIBRARY.replace("base", &format!("base, {more}")));
    let text = mended(
        &[("p.cabal", &package("contaners < 9")), module],
        &["A.hs error unknown-module"],
    );
    assert_eq!(text, package("containers < 9"));
    let doubtful = problems_in(&[("p.cabal", &package("contaners, other")), module]);
    assert_eq!(doubtful, ["A.hs warning unknown-module"]);
    assert_eq!(
        problems_in(&[("p.cabal", &package("containers2")), module]),
        NONE
    );
}

#[test]
fn unlisted_modules_are_listed_by_a_safe_fix_unless_another_build_may_lack_them() {
    let others = [
        ("B.hs", "module B where\nimport C\n"),
        ("C.hs", "module C where\n"),
    ];
    for (pragma, listed) in [("", true), ("{-# LANGUAGE CPP #-}\n", false)] {
        let module = format!("{pragma}module A where\nimport B\n");
        let folder = folder_with(&[
            ("p.cabal", &cabal(LIBRARY)),
            ("A.hs", &module),
            others[0],
            others[1],
        ]);
        let left = problems(&offside_in(
            folder.path(),
            &[&JSON[..], &["--fix"]].concat(),
        ));
        let text = fs::read_to_string(folder.path().join("p.cabal")).unwrap();
        assert_eq!(text.contains("other-modules: B, C\n"), listed, "{text}");
        assert_eq!(left.is_empty(), listed);
    }
    let silenced = cabal(LIBRARY) + "  ghc-options: -Wno-missing-home-modules\n";
    let files = [
        ("p.cabal", &*silenced),
        ("A.hs", "module A where\nimport C\n"),
        others[1],
    ];
    assert_eq!(problems_in(&files), NONE);
}

#[test]
fn a_listed_module_needs_a_file_unless_the_build_may_write_it() {
    let listing = cabal(LIBRARY) + "  other-modules: Parser\n";
    let module = ("A.hs", "module A where\n");
    let expected = ["p.cabal error missing-module"];
    assert_eq!(
        mended(&[("p.cabal", &listing), module], &expected),
        cabal(LIBRARY)
    );
    let misspelt = mended(
        &[
            ("p.cabal", &listing),
            module,
            ("Parsers.hs", "module Parsers where\n"),
        ],
        &expected,
    );
    assert!(misspelt.ends_with("Parsers\n"), "{misspelt}");

    for source in ["Parser.y", "Parser.hsc", "Parser.hs.in"] {
        assert_eq!(
            problems_in(&[("p.cabal", &listing), module, (source, "")]),
            NONE
        );
    }
    for package in [
        listing.clone() + "  autogen-modules: Parser\n",
        listing.replace("Parser", "Paths_p"),
        listing.replace("version: 1", "version: 1\nbuild-type: Custom"),
        listing.replace("  other-modules", "  if os(plan9)\n    other-modules"),
        listing.clone() + "  buildable: False\n",
    ] {
        assert_eq!(
            problems_in(&[("p.cabal", &package), module]),
            NONE,
            "{package}"
        );
    }
    let sparse = problems_in(&[
        ("p.cabal", &listing),
        module,
        (".git/info/sparse-checkout", ""),
    ]);
    assert_eq!(sparse, ["p.cabal warning missing-module"]);
    let folder = folder_with(&[("p.cabal", &listing), module]);
    assert_eq!(offside_in(folder.path(), &["check", "A.hs"]).code, 0);
}

#[test]
fn modules_stay_listed_when_it_is_their_folder_that_is_wrong() {
    let sound = cabal(LIBRARY) + "  hs-source-dirs: src\n";
    let module = ("src/A.hs", "module A where\n");
    let misspelt = sound.replace("hs-source", "hs-sorce");
    let expected = [
        "p.cabal error missing-module",
        "p.cabal warning invalid-package",
    ];
    assert_eq!(mended(&[("p.cabal", &misspelt), module], &expected), sound);

    let folder = folder_with(&[("p.cabal", &cabal(LIBRARY)), module]);
    let run = offside_in(folder.path(), &["check", "--diff", "--unsafe-fixes"]);
    assert_eq!(run.stdout, "");
}

const WITH_TEST: &str = "\
library
  hs-source-dirs: src
  exposed-modules: A
  other-modules: Inner
  build-depends: base
test-suite t
  type: exitcode-stdio-1.0
  hs-source-dirs: test
  main-is: Main.hs
  build-depends: base, p
";

const SOURCES: [(&str, &str); 2] = [
    ("src/A.hs", "module A where\nimport Inner\nmade = T\n"),
    (
        "src/Inner.hs",
        "module Inner where\ndata T = T\nuse T = ()\n",
    ),
];

#[test]
fn a_test_suite_sees_only_what_its_library_exposes() {
    let test = (
        "test/Main.hs",
        "import A\nimport Inner\nmain = print (use made)\n",
    );
    let files = [
        ("p.cabal", &*cabal(WITH_TEST)),
        SOURCES[0],
        SOURCES[1],
        test,
    ];
    let text = mended(&files, &["test/Main.hs error unknown-module"]);
    assert_eq!(text, cabal(&WITH_TEST.replace("A\n  other-modules:", "A,")));

    let apart = text.replace("base, p", "base");
    let files = [("p.cabal", &*apart), SOURCES[0], SOURCES[1], test];
    assert_eq!(
        mended(&files, &["test/Main.hs error unknown-module"; 2]),
        text
    );
}

#[test]
fn a_second_copy_of_a_module_is_blamed_only_where_its_types_meet_the_first() {
    let sound = cabal(&WITH_TEST.replace("A\n  other-modules:", "A,"))
        + "library extra\n  hs-source-dirs: extra\n  exposed-modules: E\n  build-depends: base, p\n";
    let sound = sound.replacen("base, p", "base, p, extra", 1);
    let twice = sound.replace("dirs: test", "dirs: test src\n  other-modules: Inner");
    let files = |test| {
        let extra = ("extra/E.hs", "module E where\nimport Inner\nother = T\n");
        [
            ("p.cabal", &*twice),
            SOURCES[0],
            SOURCES[1],
            extra,
            ("test/Main.hs", test),
        ]
    };
    assert_eq!(
        problems_in(&files("import Inner\nmain = print (use T)\n")),
        NONE
    );
    let meeting = files("import E\nimport Inner\nmain = print (use other)\n");
    assert_eq!(
        mended(&meeting, &["test/Main.hs error type-mismatch"]),
        sound
    );
}

#[test]
fn mixins_decide_what_can_be_imported() {
    let check = |mixins: &str, import: &str| {
        let package =
            cabal(&LIBRARY.replace("base", &format!("base, containers\n  mixins: {mixins}")));
        problems_in(&[
            ("p.cabal", &package),
            ("A.hs", &format!("module A where\nimport {import} ()\n")),
        ])
    };
    let refused = ["A.hs error unknown-module"];
    assert_eq!(check("containers (Data.Map as Map)", "Map"), NONE);
    assert_eq!(check("containers (Data.Map as Map)", "Data.Map"), refused);
    assert_eq!(
        check("containers (Data.Map as Map), containers", "Data.Set"),
        NONE
    );
    assert_eq!(check("containers hiding (Data.Set)", "Data.Set"), refused);
    assert_eq!(
        check("text hiding (Data.Text)", "Data.Set"),
        ["p.cabal error invalid-package"]
    );
}

#[test]
fn a_packages_own_prelude_is_the_implicit_one() {
    let package = cabal(&LIBRARY.replace(": A", ": A, Prelude"));
    let prelude = "module Prelude (Bool (..), answer) where\nimport Data.Bool\nanswer = True\n";
    let folder = folder_with(&[
        ("p.cabal", &package),
        ("Prelude.hs", prelude),
        (
            "A.hs",
            "module A where\nfine = [answer, False]\nwrong = not\n",
        ),
    ]);
    let run = offside_in(folder.path(), &["check", "--message-format", "short"]);
    assert!(
        run.stdout.starts_with("A.hs:3:9: error") && run.stdout.lines().count() == 1,
        "{run:?}"
    );
}

#[test]
fn a_plugin_turns_the_errors_that_it_could_explain_into_a_note() {
    let check = |plugin: &str, code: &str| {
        let module = format!("{{-# OPTIONS_GHC -fplugin {plugin} #-}}\nmodule A where\n{code}\n");
        let run = offside_in(folder_with(&[("A.hs", &module)]).path(), &JSON);
        (run.code, run.stdout.contains("not-checked"))
    };
    let (error, note, clean) = ((1, false), (0, true), (0, false));
    assert_eq!(check("Own", "a = b == c == do {}"), note);
    assert_eq!(check("Own", "a = (").0, 1);
    assert_eq!(check("GHC.TypeLits.Normalise", "a = not 'a'"), note);
    assert_eq!(check("GHC.TypeLits.Normalise", "a = b"), error);
    assert_eq!(check("GHC.TypeLits.Normalise", "a = ()"), clean);
    assert_eq!(check("Test.Inspection.Plugin", "a = not 'a'"), error);
}
