//! The public `Workspace`: what it tells a tool, and how little it checks again.

use crate::support::folder_with;
use offside::{Role, Workspace};
use std::fs;
use std::path::Path;

fn diagnostics(workspace: &Workspace, folder: &Path) -> Vec<String> {
    let reports = workspace
        .check(&workspace.files(folder).unwrap())
        .into_iter()
        .map(Result::unwrap);
    reports
        .flat_map(|report| {
            Vec::from_iter(
                report
                    .diagnostics()
                    .iter()
                    .map(|found| format!("{:?} {found:?}", report.path())),
            )
        })
        .collect()
}

#[test]
fn only_the_modules_that_can_see_a_change_are_checked_again() {
    let base = |signature: &str, body: &str, field: &str| {
        format!("module A where\n{body}\nf :: {signature}\nf = undefined\ndata T = T {field}\n")
    };
    let folder = folder_with(&[
        ("A.hs", &base("Int", "", "Int")),
        (
            "B.hs",
            "module B (g, t) where\nimport A\ng :: String\ng = show f\nt = T 1\n",
        ),
        ("C.hs", "module C where\nimport B\nh = g\n"),
        ("D.hs", "module D where\n"),
    ]);
    let mut workspace = Workspace::new();
    let mut checks = |name: &str, text: String| {
        let before = workspace.modules_checked();
        workspace.set_text(&folder.path().join(name), Some(text));
        assert_eq!(diagnostics(&workspace, folder.path()), [""; 0]);
        workspace.modules_checked() - before
    };
    assert_eq!(checks("A.hs", base("Int", "", "Int")), 4);
    assert_eq!(checks("A.hs", base("Int", "", "Int")), 0);
    assert_eq!(
        checks(
            "A.hs",
            base("Int", "-- All else moves down.\n", "Int").replace("undefined", "1 + 2")
        ),
        1
    );
    assert_eq!(checks("A.hs", base("Bool", "", "Int")), 2);
    assert_eq!(checks("A.hs", base("Bool", "", "Word")), 3);
    assert_eq!(
        checks("Unrelated.hs", "module Unrelated where\n".to_owned()),
        0
    );
}

#[test]
fn any_series_of_changes_ends_as_a_fresh_run_does() {
    const NAMES: [&str; 5] = ["A", "B", "C", "Sub.D", "Sub.E"];
    let mut random = fastrand::Rng::with_seed(13);
    let (folder, mut workspace) = (folder_with(&[]), Workspace::new());
    for step in 0..300 {
        let mut pick = |choices: &[&'static str]| choices[random.usize(..choices.len())];
        let (name, [one, other]) = (pick(&NAMES), [pick(&NAMES), pick(&NAMES)]);
        let value = pick(&["True", "'c'", "X.v", "not X.v", "show Y.t", "VALUE", "("]);
        let (deriving, exports) = (
            pick(&["", "deriving Show"]),
            pick(&["", "", "(v, t)", "(v)"]),
        );
        let module = format!(
            "{{-# LANGUAGE CPP #-}}\nmodule {name} {exports} where\n#include \"h.h\"\n{}import qualified {one} as X\n{}import qualified {other} as Y\n\
             data T = T {deriving}\nt = T\nv = {value}\n",
            if one < name || step % 9 == 0 {
                ""
            } else {
                "-- "
            },
            if other < name { "" } else { "-- " },
        );
        let (file, text) = match pick(&[
            "h.h",
            "p.cabal",
            "offside.toml",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
        ]) {
            "h.h" => (
                "h.h".to_owned(),
                pick(&["#define VALUE True", "#define VALUE ()"]).to_owned(),
            ),
            "p.cabal" => (
                "p.cabal".to_owned(),
                pick(&[
                    "library\n",
                    "library\n  ghc-options: -Wall\n  hs-source-dirs: . Sub\n",
                ])
                .to_owned(),
            ),
            "offside.toml" => (
                "offside.toml".to_owned(),
                pick(&["include-dirs = ['.']", "macros = ['VALUE=False']"]).to_owned(),
            ),
            _ => (name.replace('.', "/") + ".hs", module),
        };
        let path = folder.path().join(file);
        if random.usize(..7) == 0 {
            drop(fs::remove_file(&path));
        } else {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, text).unwrap();
        }
        workspace.invalidate(&path);
        if random.bool() {
            assert_eq!(
                diagnostics(&workspace, folder.path()),
                diagnostics(&Workspace::new(), folder.path()),
                "step {step}"
            );
        }
    }
}

#[test]
fn an_analysis_says_what_names_mean_and_what_types_parts_have() {
    let text = "module B where\nimport A (size)\nf xs = size (reverse xs) + 1\n";
    let folder = folder_with(&[
        (
            "A.hs",
            "module A (size) where\nsize :: String -> Int\nsize = length\n",
        ),
        ("B.hs", text),
    ]);
    let workspace = Workspace::new();
    let [a, b] = ["A.hs", "B.hs"].map(|name| workspace.analyse(&folder.path().join(name)).unwrap());
    let at = |part: &str| b.occurrence_at(text.rfind(part).unwrap() as u32).unwrap();
    assert_eq!(
        (
            at("size").symbol.as_ref(),
            at("size").role,
            at("size)").role
        ),
        (a.exports().first(), Role::Use, Role::Import)
    );
    assert_eq!(
        at("xs").symbol.as_ref().unwrap().binder,
        Some(at("xs =").span)
    );
    assert_eq!(at("reverse").ty.as_deref(), Some("[a] -> [a]"));
    assert_eq!(b.type_at(at("reverse").span).unwrap().1, "[Char] -> [Char]");
    assert_eq!(
        b.type_at(offside::Span::new(at("size").span.start, at("xs").span.end))
            .unwrap()
            .1,
        "Int"
    );
}

#[test]
fn an_untouched_module_does_not_lead_back_to_an_old_interface() {
    for imports in ["import X\nimport Far", "import Far\nimport X"] {
        let folder = folder_with(&[
            ("X.hs", "module X where\nx = 'x'\n"),
            ("Near.hs", "module Near where\nimport X ()\n"),
            ("Far.hs", "module Far where\nimport Near ()\n"),
            (
                "Top.hs",
                &format!("module Top where\n{imports}\ny = not x\n"),
            ),
        ]);
        let mut workspace = Workspace::new();
        assert_eq!(diagnostics(&workspace, folder.path()).len(), 1);
        workspace.set_text(
            &folder.path().join("X.hs"),
            Some("module X where\nx = True\n".into()),
        );
        assert_eq!(diagnostics(&workspace, folder.path()), [""; 0]);
    }
}

#[test]
fn a_new_branch_in_an_import_changes_which_fixes_are_safe() {
    let library = |signature: &str| {
        format!("{{-# LANGUAGE CPP #-}}\nmodule A where\n#define X\n{signature}\nsize = 2\n")
    };
    let folder = folder_with(&[
        ("B.hs", "module B (size) where\nimport A\n"),
        (
            "C.hs",
            "{-# OPTIONS_GHC -Wall #-}\nmodule C where\nimport B\nbig = size\n",
        ),
    ]);
    let mut workspace = Workspace::new();
    let mut is_safe = |signature: &str| {
        workspace.set_text(&folder.path().join("A.hs"), Some(library(signature)));
        let found = diagnostics(&workspace, folder.path());
        assert_eq!(found.len(), 1, "{found:?}");
        found[0].contains("safe: true")
    };
    assert!(is_safe("size :: Int"));
    assert!(!is_safe("#ifdef X\nsize :: Int\n#endif"));
    assert!(is_safe("size :: Int"));
}
