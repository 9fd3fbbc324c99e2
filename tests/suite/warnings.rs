//! Warnings, their flags, and `--fix`.

use crate::support::{Run, folder_with, golden_paths, offside_in};
use offside::{GhcVersion, Options, check_program_with};
use std::fs;

#[test]
fn goldens() {
    golden_paths("warnings", |path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let version = if name == "Newer.hs" {
            "9.10.3"
        } else {
            "9.6.6"
        };
        offside_in(
            path.parent().unwrap(),
            &["check", "-Weverything", "--ghc-version", version, name],
        )
        .stdout
    });
}

/// The lines that get a warning, with only that one turned on.
fn lines(flag: &str, text: &str) -> Vec<usize> {
    let checked = check_program_with(
        text,
        &Options::default()
            .warning_flag("-w")
            .warning_flag(&format!("-W{flag}")),
    );
    assert!(
        checked.diagnostics().iter().all(|found| !found.is_error()),
        "{text}\n{checked:?}"
    );
    let found = checked
        .diagnostics()
        .iter()
        .filter(|found| found.code == flag);
    found
        .map(|found| text[..found.span.start as usize].matches('\n').count() + 1)
        .collect()
}

#[test]
fn coverage_knows_types_guards_and_outer_matches() {
    let extensions = "{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns, DataKinds #-}";
    for (text, is_complete) in [
        (
            "f x | Just _ <- g x = 1 | Nothing <- g x = 2\ng = Just",
            true,
        ),
        ("f = case [1, 2] of [x, _] -> x", true),
        ("f = case [1, 2] of [x] -> x", false),
        ("f = case 3 of 3 -> ()", true),
        ("f = case \"ab\" of 'a' : _ -> 1", true),
        ("f = case \"ab\" of 'b' : _ -> 1", false),
        ("f x | x > 0 = 1 | x <= 0 = 2", false),
        ("f Nothing = 0\nf x = case x of Just y -> y", true),
        (
            "f a b = case (a, b) of { (True, _) -> 1; (_, True) -> 2; (False, False) -> 3 }",
            true,
        ),
        ("f \"\" = 0\nf (_ : _) = 1", true),
        ("f \"a\" = 0\nf \"b\" = 1\nf [] = 2", false),
        ("f (reverse -> []) = 0\nf (reverse -> _ : _) = 1", true),
        ("data V\ndata T = A | B !V\nf A = 1", true),
        ("data V\ndata T = A | B V\nf A = 1", false),
        (
            "data T a where { I :: T Int; B :: T Bool }\nf :: T a -> T a -> ()\nf I I = ()\nf B B = ()",
            true,
        ),
        (
            "data T a where { I :: T Int; B :: T Bool }\nf :: T a -> T b -> ()\nf I I = ()\nf B B = ()",
            false,
        ),
        (
            "pattern N = Nothing\n{-# COMPLETE N, Just #-}\nf N = 0\nf (Just x) = x",
            true,
        ),
        ("pattern N = Nothing\nf N = 0\nf (Just x) = x", false),
        ("f :: Bool -> ()\nf x = case x of {}", false),
        ("import Elsewhere\nf Unknown = 1", true),
    ] {
        assert_eq!(
            lines("incomplete-patterns", &format!("{extensions}\n{text}\n")).is_empty(),
            is_complete,
            "{text}"
        );
    }
}

#[test]
fn a_match_with_too_many_cases_is_given_up() {
    let row = |at: usize| {
        (0..60)
            .map(|column| if column / 2 == at { " True" } else { " _" })
            .collect::<String>()
    };
    let clauses = |count: usize| {
        (0..count)
            .map(|at| format!("f{} = ()\n", row(at)))
            .collect::<String>()
    };
    assert_eq!(
        (
            lines("incomplete-patterns", &clauses(3)),
            lines("incomplete-patterns", &clauses(30))
        ),
        (vec![1], vec![])
    );
}

#[test]
fn an_import_is_unused_only_if_nothing_may_use_it() {
    for (text, unused) in [
        ("import Data.List\nx = map", &[1][..]),
        (
            "import Data.List (sort)\nimport Data.List\nx :: [()]\nx = sort []",
            &[1],
        ),
        (
            "import Data.Coerce\nimport Data.Monoid (Sum (..))\nf :: Sum Int -> Int\nf = coerce",
            &[],
        ),
        ("module M (module Data.Char) where\nimport Data.Char", &[]),
        ("import Data.Char ()\nimport Prelude hiding (id)", &[]),
        ("import Elsewhere\nimport Data.Char\nx = unknown", &[2]),
        (
            "{-# LANGUAGE QuasiQuotes #-}\nimport Elsewhere\nimport Data.Char\nx = [q|ord|]",
            &[],
        ),
    ] {
        assert_eq!(
            lines("unused-imports", &format!("{text}\n")),
            unused,
            "{text}"
        );
    }
}

#[test]
fn flags_apply_in_order_and_only_the_command_line_makes_errors() {
    let package = (
        "p.cabal",
        "name: p\nlibrary\n  exposed-modules: A\n  ghc-options: -Wall -Werror\n",
    );
    let outcome = |pragma: &str, toml: &str, flags: &[&str]| {
        let module = format!("{{-# OPTIONS_GHC {pragma} #-}}\nmodule A where\nx = ()\n");
        let run = offside_in(
            folder_with(&[package, ("A.hs", &module), ("offside.toml", toml)]).path(),
            &[&["check"], flags].concat(),
        );
        (run.stdout.contains("missing-signatures"), run.code)
    };
    let off = "warnings = ['-Wno-missing-signatures']";
    assert_eq!(outcome("", "", &[]), (true, 0));
    assert_eq!(outcome("", off, &[]), (false, 0));
    assert_eq!(outcome("", off, &["-fwarn-missing-signatures"]), (true, 0));
    assert_eq!(outcome("-w", "", &["-Wall"]), (false, 0));
    assert_eq!(outcome("", "", &["-w", "-W"]), (false, 0));
    assert_eq!(outcome("", "", &["-Werror"]), (true, 1));
    assert_eq!(outcome("-Wwarn", "", &["-Werror"]), (true, 0));
}

pub fn fixed(bytes: &[u8], flags: &[&str]) -> (Vec<u8>, Run) {
    let folder = folder_with(&[]);
    fs::write(folder.path().join("A.hs"), bytes).unwrap();
    let run = offside_in(folder.path(), &[&["check", "-Wall"], flags].concat());
    (fs::read(folder.path().join("A.hs")).unwrap(), run)
}

#[test]
fn a_fix_that_another_build_might_not_survive_is_unsafe() {
    let branches =
        "{-# LANGUAGE CPP #-}\nmodule A where\nimport Data.Char (ord)\n#if 0\nx = ord\n#endif\n";
    let newer =
        "module A (f) where\nimport Data.List (foldl')\nf :: [Int] -> Int\nf = foldl' (+) 0\n";
    for text in [branches, newer] {
        let flags = ["--fix", "--ghc-version", "9.10", "--unsafe-fixes"];
        assert_eq!(fixed(text.as_bytes(), &flags[..3]).0, text.as_bytes());
        assert!(
            !String::from_utf8(fixed(text.as_bytes(), &flags).0)
                .unwrap()
                .contains("import"),
            "{text}"
        );
    }
}

#[test]
fn unsafe_fixes_add_stubs_and_mend_errors() {
    let text = "module A where\ndata T = T {a :: Int, b :: Int}\ninstance Semigroup T\nt :: T\nt = T {a = 1}\nf :: Maybe Int -> Int\nf (Just x) = abs -x\n";
    let (bytes, run) = fixed(text.as_bytes(), &["--fix", "--unsafe-fixes"]);
    assert_eq!(
        run.stderr.lines().last(),
        Some("checked 1 file: no errors"),
        "{run:?}"
    );
    let mended = String::from_utf8(bytes).unwrap();
    assert!(
        [
            "where\n  (<>) = undefined\n",
            "{a = 1, b = undefined}",
            "abs (-x)\nf Nothing = undefined\n"
        ]
        .iter()
        .all(|it| mended.contains(it)),
        "{mended}"
    );
}

#[test]
fn a_splice_hides_only_the_defaults_that_it_could_change() {
    let text = "{-# LANGUAGE TemplateHaskell #-}\nmodule A where\nimport Elsewhere\nn = 1\nb = 1 == 2\nc = $every\n";
    assert_eq!(lines("type-defaults", text), [5]);
}

#[test]
fn a_lazy_pattern_of_a_statement_is_reported_there() {
    assert_eq!(
        lines(
            "incomplete-uni-patterns",
            "main = do\n  ~(c : _) <- getLine\n  print c\n"
        ),
        [2]
    );
}

#[test]
fn only_an_equality_in_scope_hides_a_missing_constructor() {
    let start = "{-# LANGUAGE GADTs, ConstraintKinds, UndecidableSuperClasses #-}\n\
        data T a where { I :: T Int; B :: T Bool }\n";
    for (text, is_reported) in [
        ("f :: T a -> ()\nf I = () -- takes ~ 5 ms", true),
        (
            "g :: a ~ b => a -> b\ng x = x\nf :: T a -> ()\nf I = g ()",
            true,
        ),
        ("f :: a~Int => T a -> ()\nf I = ()", false),
        (
            "type Whole a = a~Int\nf :: Whole a => T a -> ()\nf I = ()",
            false,
        ),
        ("class a~Int => C a\nf :: C a => T a -> ()\nf I = ()", false),
        (
            "class C a where f :: T a -> ()\ninstance a~Int => C a where f I = ()",
            false,
        ),
    ] {
        let found = lines("incomplete-patterns", &format!("{start}{text}\n"));
        assert_eq!(!found.is_empty(), is_reported, "{text}");
    }
}

#[test]
fn a_namesake_is_not_taken_for_a_function_of_the_library() {
    let guarded = "f () = 'a'\nf () | considerAccessible = 'b'\n";
    let own = format!("considerAccessible = True\n{guarded}");
    assert_eq!(lines("overlapping-patterns", &own), [3]);
    let imported = format!("import GHC.Exts\n{guarded}");
    assert_eq!(lines("overlapping-patterns", &imported), [0; 0]);
}

#[test]
fn the_category_of_a_warning_decides_its_flag() {
    let library = "module L where\na = (); b = (); c = ()\n\
        {-# WARNING in \"x-partial\" a \"fails\" #-}\n\
        {-# WARNING in \"x-other\" b \"slow\" #-}\n\
        {-# WARNING c \"old\" #-}\n";
    let user = "module M where\nimport L\nx = (a, b, c)\n";
    let folder = folder_with(&[("L.hs", library), ("M.hs", user)]);
    let flags = [
        "check",
        "--ghc-version",
        "9.10",
        "--message-format",
        "short",
    ];
    let said = offside_in(folder.path(), &flags).stdout;
    assert_eq!(said.lines().count(), 2, "{said}");
    assert!(
        said.contains("`a` is partial") && said.contains("`c` is deprecated"),
        "{said}"
    );
}

#[test]
fn an_error_leaves_the_warnings_that_do_not_depend_on_it() {
    let start = "module M (f, g) where\nimport Data.Char (toUpper)\nf\t(Just x) y = x\n";
    let codes = |rest: &str| {
        let options = Options::default().warning_flag("-Wall");
        let checked = check_program_with(&format!("{start}{rest}\n"), &options);
        let warnings = checked.diagnostics().iter().filter(|it| !it.is_error());
        assert!(warnings.clone().all(|it| it.fixes.is_empty()));
        let mut codes: Vec<&str> = warnings.map(|it| it.code).collect();
        codes.sort_unstable();
        codes
    };
    assert_eq!(
        codes("{-# INLNE g #-}\ng z = (not"),
        ["unrecognised-pragmas"]
    );
    assert_eq!(
        codes("g z = toUper 'c'"),
        ["incomplete-patterns", "tabs", "unused-matches"]
    );
    assert_eq!(
        codes("g z = not 'c'"),
        [
            "incomplete-patterns",
            "tabs",
            "unused-imports",
            "unused-matches"
        ]
    );
}

#[test]
fn a_rule_or_an_equation_can_be_an_orphan() {
    let rules = "data T = T\nf :: Int -> Int\nf x = x\ng :: T -> T\ng x = x\n\
        {-# RULES \"own\" forall x. f (f x) = x #-}\n\
        {-# RULES \"own type\" forall x. id x = g x #-}\n\
        {-# RULES \"orphan\" forall x. abs x = f x #-}\n";
    assert_eq!(lines("orphans", rules), [8]);

    let from_a_macro = "{-# LANGUAGE CPP #-}\n\
        #define TWICE(name) {-# RULES \"twice\" forall x. name (name x) = x #-}\n\
        f :: Int -> Int\nf x = x\nTWICE(f)\nTWICE(negate)\n";
    assert_eq!(lines("orphans", from_a_macro), [6]);

    let equations = "{-# LANGUAGE TypeFamilies, DataKinds #-}\nimport Data.Type.Ord\ndata T\n\
        type instance Compare (a :: T) b = EQ\ntype instance Compare (a :: Bool) b = EQ\n";
    let count = |version: GhcVersion| {
        let options = Options::default()
            .ghc_version(version)
            .warning_flag("-Worphans");
        let checked = check_program_with(equations, &options);
        let codes = checked.diagnostics().iter().map(|it| it.code);
        codes.collect::<Vec<&str>>()
    };
    assert_eq!(count(GhcVersion::new(9, 6, 6)), [] as [&str; 0]);
    assert_eq!(count(GhcVersion::new(9, 10, 3)), ["orphans"]);
}

#[test]
fn a_pattern_binding_sees_how_its_value_is_built() {
    let text = "f x = y + z where\n  y : _ = 1 : x\n  z : _ = x\n";
    assert_eq!(lines("incomplete-uni-patterns", text), [3]);
}

#[test]
fn a_method_is_credited_to_the_import_that_has_it_as_it_is_written() {
    let text = "import qualified Text.Read as R\nimport Text.Read (readPrec)\n\
        data T = T\ninstance Read T where readPrec = R.pfail\n";
    assert_eq!(lines("unused-imports", text), [] as [usize; 0]);
}
