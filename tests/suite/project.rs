//! Whole projects through the binary: finding files, packages, imports and preprocessing.

use crate::support::{Run, folder_with, golden_paths, offside_in};
use std::fs;
use std::path::Path;

fn check(folder: &Path, arguments: &[&str]) -> Run {
    offside_in(
        folder,
        &[&["check", "--message-format", "short"], arguments].concat(),
    )
}

/// Each error as its file and line.
fn errors(run: &Run) -> Vec<String> {
    let lines = run.stdout.lines().filter(|line| line.contains(": error"));
    lines
        .map(|line| line.split(':').take(2).collect::<Vec<_>>().join(":"))
        .collect()
}

fn errors_in(files: &[(&str, &str)]) -> Vec<String> {
    let run = check(folder_with(files).path(), &[]);
    assert_eq!(run.code, i32::from(!errors(&run).is_empty()), "{run:?}");
    errors(&run)
}

const NONE: [&str; 0] = [];

#[test]
fn goldens() {
    golden_paths("input", |path| {
        let run = match path.is_dir() {
            true => offside_in(path, &["check"]),
            false => offside_in(
                path.parent().unwrap(),
                &["check", path.file_name().unwrap().to_str().unwrap()],
            ),
        };
        format!("{}exit {}\n", run.stdout, run.code)
    });
}

#[test]
fn a_package_configures_its_modules() {
    let cabal = "name: p\nlibrary\n hs-source-dirs: src\n default-extensions: CPP LambdaCase\n include-dirs: include\n \
                 cpp-options: -DTWO=2\n";
    let hpack = "name: p\ndefault-extensions: [CPP, LambdaCase]\ncpp-options: -DTWO=2\n\
                 library: {source-dirs: src, include-dirs: include}\n";
    let module = "module A where\n#include \"one.h\"\nf :: Bool -> Int\nf = \\case { True -> ONE; _ -> TWO }\n";
    for package in [("p.cabal", cabal), ("package.yaml", hpack)] {
        let folder = folder_with(&[
            package,
            ("src/A.hs", module),
            ("include/one.h", "#define ONE 1"),
        ]);
        assert_eq!(check(&folder.path().join("src"), &["A.hs"]).stdout, "");
        assert_eq!(check(folder.path(), &["--no-project"]).code, 1);
        assert_eq!(check(folder.path(), &["-X", "NoLambdaCase"]).code, 1);
    }
}

#[test]
fn package_yaml_wins_over_the_cabal_file_that_it_made() {
    let module = (
        "A.hs",
        "module A where\nf :: () -> ()\nf = \\case () -> ()\n",
    );
    let hpack = ("package.yaml", "library: {default-extensions: LambdaCase}");
    assert_eq!(
        errors_in(&[
            module,
            hpack,
            (
                "p.cabal",
                "-- generated from package.yaml by hpack\nlibrary\n"
            )
        ]),
        NONE
    );
    assert_eq!(
        errors_in(&[module, hpack, ("p.cabal", "library\n")]),
        ["A.hs:3"]
    );
}

#[test]
fn a_broken_package_is_reported_once_and_blames_no_module() {
    let module = "f = proc x -> g -< x\n";
    let files = [
        ("p.cabal", "library\n default-extensions Arrows\n"),
        ("A.hs", module),
        ("B.hs", module),
    ];
    assert_eq!(errors_in(&files), ["p.cabal:2"]);
}

#[test]
fn types_cross_from_a_library_to_its_test_suite() {
    let cabal = "name: p\nlibrary\n hs-source-dirs: src\n exposed-modules: A.B\n\
                 test-suite t\n hs-source-dirs: test\n main-is: t.hs\n build-depends: base, p\n";
    let library = "module A.B where\nyes :: Bool\nyes = True\n";
    let test = "import A.B\nmain :: IO ()\nmain = putStrLn yes\n";
    assert_eq!(
        errors_in(&[
            ("p.cabal", cabal),
            ("src/A/B.hs", library),
            ("test/t.hs", test)
        ]),
        ["test/t.hs:3"]
    );
}

#[test]
fn a_shared_module_is_read_with_the_macros_of_its_importer() {
    let cabal = "library\n hs-source-dirs: src\n exposed-modules: A\n\
                 test-suite t\n hs-source-dirs: test src\n main-is: t.hs\n cpp-options: -DTESTING\n";
    let shared = "{-# LANGUAGE CPP #-}\nmodule A where\n#ifdef TESTING\nsecret = \"\"\n#endif\n";
    let test = "import A (secret)\nmain = putStrLn secret\n";
    assert_eq!(
        errors_in(&[
            ("p.cabal", cabal),
            ("src/A.hs", shared),
            ("test/t.hs", test)
        ]),
        NONE
    );
}

#[test]
fn an_import_in_doubt_may_supply_anything() {
    let empty = "module B where\n";
    for (fields, import, others) in [
        (
            "build-depends: base\n mixins: base hiding (Data.List)",
            "import Data.List (x)",
            vec![],
        ),
        (
            "build-depends: another-base",
            "import Data.List (x)",
            vec![],
        ),
        (
            "default-extensions: PackageImports",
            "import \"other\" B (x)",
            vec![("B.hs", empty)],
        ),
        (
            "other-modules: B",
            "import B (x)",
            vec![("B.hs", empty), ("B.y", "")],
        ),
        (
            "",
            "import B (x)",
            vec![("B.hs", "module Other where\nimport A\n")],
        ),
        (
            "",
            "import B (x)",
            vec![("B.hs", "{-# OPTIONS_GHC -F -pgmF make-b #-}\n")],
        ),
    ] {
        let (cabal, module) = (
            format!("library\n {fields}\n"),
            format!("module A where\n{import}\n"),
        );
        assert_eq!(
            errors_in(&[vec![("p.cabal", &*cabal), ("A.hs", &*module)], others].concat()),
            NONE,
            "{fields}"
        );
    }
    assert_eq!(
        errors_in(&[("A.hs", "module A where\nimport B (x)\n"), ("B.hs", empty)]),
        ["A.hs:2"]
    );
}

#[test]
fn a_module_with_no_package_finds_imports_under_its_root() {
    let files = [
        ("src/A/B.hs", "module A.B where\nimport C (x)\n"),
        ("src/C.lhs", "> module C where\n"),
    ];
    assert_eq!(errors_in(&files), ["src/A/B.hs:2"]);
}

#[test]
fn a_module_for_another_system_may_refuse_this_one() {
    let module = (
        "A.hs",
        "{-# LANGUAGE CPP #-}\nmodule A where\n#error unknown platform\n",
    );
    assert_eq!(
        errors_in(&[
            module,
            ("p.cabal", "library\n if os(plan9)\n  other-modules: A\n")
        ]),
        NONE
    );
    assert_eq!(
        errors_in(&[module, ("p.cabal", "library\n other-modules: A\n")]),
        ["A.hs:3"]
    );
}

#[test]
fn a_module_for_another_compiler_may_not_check_with_this_one() {
    let package = (
        "p.cabal",
        "library\n if impl(ghc < 7.4)\n  other-modules: A\n",
    );
    let old = "module A where\nimport Control.Monad.ST (unsafeInterleaveST)\n";
    assert_eq!(errors_in(&[package, ("A.hs", old)]), NONE);
    let broken = "module A where\nx = (1\n";
    assert_eq!(errors_in(&[package, ("A.hs", broken)]), ["A.hs:2"]);
}

#[test]
fn a_configure_script_may_define_what_an_error_asks_for() {
    let module = "{-# LANGUAGE CPP #-}\nmodule A where\n#ifndef SIZE\n#error no size\n#endif\n";
    let package = "build-type: Configure\nlibrary\n other-modules: A\n";
    assert_eq!(errors_in(&[("p.cabal", package), ("A.hs", module)]), NONE);
}

#[test]
fn two_dashes_in_the_name_of_a_flag_start_no_comment() {
    let package = "flag net--GT-3 -- newer\n default: True\n\
        library\n other-modules: A\n if flag(net--GT-3) -- newer\n  default-extensions: LambdaCase\n";
    let module = "module A where\nf = \\case () -> ()\n";
    assert_eq!(errors_in(&[("p.cabal", package), ("A.hs", module)]), NONE);
}

#[test]
fn an_equation_is_found_beside_any_type_that_it_has() {
    let family = "{-# LANGUAGE TypeFamilyDependencies #-}\nmodule Family where\n\
        type family Draft a = draft | draft -> a\ndata Sketch = Sketch\n\
        finish :: Draft a -> a\nfinish = undefined\n";
    let instances = "{-# LANGUAGE TypeFamilies #-}\nmodule Art where\nimport Family\n\
        data Painting deriving Show\ntype instance Draft Painting = Sketch\n\
        data Frame\ntype instance Draft [[[[Frame]]]] = Bool\n";
    let errors = |user: &str| {
        errors_in(&[
            ("Family.hs", family),
            ("Art.hs", instances),
            ("User.hs", user),
        ])
    };
    let start = "module User where\nimport Art\nimport Family\n";
    assert_eq!(errors(&format!("{start}x = show (finish Sketch)\n")), NONE);
    assert_eq!(
        errors(&format!("{start}x = finish True :: [[[[Frame]]]]\n")),
        NONE
    );
    assert_eq!(
        errors(&format!("{start}x = finish 'c' :: [[[[Frame]]]]\n")),
        ["User.hs:4"]
    );
}

#[test]
fn a_plain_import_lets_a_source_import_see_the_whole_module() {
    let errors = |imports: &str| {
        errors_in(&[
            (
                "A.hs",
                "module A where\none, two :: Int\none = 1\ntwo = 2\n",
            ),
            ("A.hs-boot", "module A where\none :: Int\n"),
            (
                "B.hs",
                &format!("module B where\nimport {{-# SOURCE #-}} A (two)\n{imports}"),
            ),
        ])
    };
    assert_eq!(errors("import qualified A\n"), NONE);
    assert_eq!(errors(""), ["B.hs:2"]);
}

#[test]
fn a_boot_file_breaks_a_cycle() {
    let (a, user) = (
        ("A.hs", "module A where\nimport B\na :: Int\na = b\n"),
        ("C.hs", "module C where\nimport A\n"),
    );
    assert_eq!(
        errors_in(&[a, user, ("B.hs", "module B where\nimport A\nb = a\n")]),
        ["A.hs:2", "B.hs:2"]
    );
    let b = ("B.hs", "module B where\nimport {-# SOURCE #-} A\nb = a\n");
    assert_eq!(
        errors_in(&[a, user, b, ("A.hs-boot", "module A where\na :: Int\n")]),
        NONE
    );
}

#[test]
fn the_order_is_the_same_on_any_number_of_threads() {
    let module = |n: usize| {
        format!(
            "module M{n} where\nimport M{}\nimport M{}\nx{n} = not 'x'\n",
            n + 1,
            n * 7 % 45
        )
    };
    let files: Vec<_> = (0..40).map(|n| (format!("M{n}.hs"), module(n))).collect();
    let folder = folder_with(
        &files
            .iter()
            .map(|(name, text)| (name.as_str(), text.as_str()))
            .collect::<Vec<_>>(),
    );
    let alone = check(folder.path(), &["--threads", "1"]);
    assert_eq!(
        errors(&alone)
            .iter()
            .filter(|error| error.ends_with(":4"))
            .count(),
        files.len()
    );
    assert_eq!(
        check(folder.path(), &["--threads", "5"]).stdout,
        alone.stdout
    );
}

#[test]
fn a_walk_skips_what_is_ignored_built_or_excluded() {
    let names = [
        "b/A.hs",
        "a.hs",
        "gen/A.hs",
        "dist-newstyle/A.hs",
        ".stack-work/A.hs",
        "b/old/A.hs",
        "notes.txt",
    ];
    let folder = folder_with(
        &[
            names.map(|name| (name, ")")).as_slice(),
            &[(".gitignore", "gen/")],
        ]
        .concat(),
    );
    assert_eq!(
        errors(&check(folder.path(), &["--exclude", "b/old"])),
        ["a.hs:1", "b/A.hs:1"]
    );
    assert_eq!(
        errors(&check(
            folder.path(),
            &["gen/A.hs", "b", "./b/A.hs", "--exclude", "old"]
        )),
        ["gen/A.hs:1", "b/A.hs:1"]
    );
}

#[test]
fn a_gitignore_above_the_repository_does_not_count() {
    let folder = folder_with(&[
        (".gitignore", "*"),
        ("repository/.git/HEAD", ""),
        ("repository/A.hs", ")"),
    ]);
    assert_eq!(
        errors(&check(&folder.path().join("repository"), &[])),
        ["A.hs:1"]
    );
}

#[cfg(unix)]
#[test]
fn odd_files_are_reported_and_the_rest_is_checked() {
    use std::os::unix::{fs::symlink, net::UnixListener};
    let folder = folder_with(&[("Binary.hs", "\x7fELF\x02\x01\0\0"), ("Z.hs", ")")]);
    let at = |name: &str| folder.path().join(name);
    symlink(".", at("loop")).unwrap();
    symlink("Loop.hs", at("Loop.hs")).unwrap();
    let _socket = UnixListener::bind(at("Socket.hs")).unwrap();
    fs::File::create(at("Huge.hs"))
        .unwrap()
        .set_len(65 << 20)
        .unwrap();
    let run = check(folder.path(), &[]);
    assert_eq!(errors(&run), ["Binary.hs:1", "Huge.hs:1", "Z.hs:1"]);
    assert!(
        run.stderr.contains("cannot read Loop.hs")
            && run.stderr.contains("Socket.hs: it is not a regular file")
    );
    assert_eq!(run.code, 2);
}

#[test]
fn a_file_gives_the_same_result_however_it_was_saved() {
    let text = "{-# LANGUAGE CPP #-}\n#define A \\\n  'λ'\nx = A\ny = not x\n";
    let utf16 = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    let saved = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.trim_end().into(),
    ];
    let folder = folder_with(&[("A.hs", text)]);
    let clean = check(folder.path(), &[]);
    assert_eq!(errors(&clean), ["A.hs:5"]);
    for bytes in saved
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16, [text.as_bytes(), b"-- caf\xe9"].concat()])
    {
        fs::write(folder.path().join("A.hs"), bytes).unwrap();
        assert_eq!(check(folder.path(), &[]).stdout, clean.stdout);
    }
}

#[test]
fn a_boot_file_gives_its_types_and_has_to_agree_with_its_module() {
    let (a, boot) = (
        "module A where\nimport B\na :: Int\na = 1\n",
        ("A.hs-boot", "module A where\na :: Int\n"),
    );
    let b = |text: &str| format!("module B where\nimport {{-# SOURCE #-}} A\n{text}\n");
    assert_eq!(
        errors_in(&[("A.hs", a), boot, ("B.hs", &b("b = not a"))]),
        ["B.hs:3"]
    );
    assert_eq!(
        errors_in(&[("A.hs", &a.replace("Int", "Word")), boot, ("B.hs", &b(""))]),
        ["A.hs:4"]
    );
}

#[test]
fn generated_modules_have_their_types() {
    let cabal = (
        "my-p.cabal",
        "name: my-p\nlibrary\n build-depends: base\n exposed-modules: A, Paths_my_p, Grammar\n",
    );
    let grammar = (
        "Grammar.y",
        "{\nmodule Grammar where\n}\n%%\nA : 'a' { 1 }\n{\nparse :: String -> Int\n}\n",
    );
    let module = "module A where\nimport Paths_my_p\nimport Grammar\na = getDataDir >>= print . parse\n\
                  b = not version\nc = parse 'c'\nd = show not\n";
    assert_eq!(
        errors_in(&[cabal, grammar, ("A.hs", module)]),
        ["A.hs:5", "A.hs:6", "A.hs:7"]
    );
}

#[test]
fn an_import_that_no_dependency_supplies_is_an_error_once_all_are_known() {
    let module = (
        "A.hs",
        "module A where\nimport Data.Map\nimport Data.Lsit\n",
    );
    let cabal = |dependencies: &str| {
        format!("library\n exposed-modules: A\n build-depends: {dependencies}\n")
    };
    assert_eq!(
        errors_in(&[("p.cabal", &cabal("base")), module]),
        ["A.hs:2", "A.hs:3"]
    );
    assert_eq!(
        errors_in(&[("p.cabal", &cabal("base, elsewhere")), module]),
        NONE
    );
}

#[test]
fn notes_are_summed_up_and_can_be_denied() {
    let unread = "import Elsewhere\nx = anything\n";
    let excused = format!("-- offside: allow unchecked\n{unread}");
    let folder = folder_with(&[
        ("A.hs", unread),
        ("B.hs", &excused),
        ("Setup.hs", unread),
        ("C.hs", "x = ()\n"),
    ]);
    let brief = offside_in(folder.path(), &["check"]);
    assert!(brief.stdout.is_empty() && brief.code == 0, "{brief:?}");
    assert!(brief.stderr.contains(
        "1 of 4 modules checked in full; in the rest:\n     3  `Elsewhere` cannot be read\n"
    ));
    assert_eq!(
        offside_in(folder.path(), &["check", "--verbose"])
            .stdout
            .matches("note[not-checked]")
            .count(),
        3
    );
    assert_eq!(
        offside_in(folder.path(), &["check", "--deny-unchecked"]).code,
        1
    );
    assert_eq!(
        offside_in(
            folder.path(),
            &["check", "--deny-unchecked", "--exclude", "A.hs"]
        )
        .code,
        0
    );
}

#[test]
fn a_librarys_interface_can_be_printed() {
    let run = crate::support::offside(&["interface", "Data.Maybe"], "");
    assert!(
        run.stdout
            .contains("fromMaybe :: forall a. a -> Maybe a -> a\n"),
        "{}",
        run.stdout
    );
    assert_eq!(
        crate::support::offside(&["interface", "Elsewhere"], "").code,
        2
    );
}
