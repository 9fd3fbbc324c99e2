//! Templates, the files that splices read, and the service in `examples` that has both.

use crate::splices::{Package, copy_files, expect_installed};
use crate::support::{command, folder_with, offside_in, root, run};
use offside::Workspace;
use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// A package with the module `A`, which passes for shakespeare. Its templates are read and their
/// names resolved with no index, though their types are unknown.
pub fn stand_in(module: &str) -> Vec<(&str, &str)> {
    vec![
        ("p.cabal", include_str!("../golden/input/templates/p.cabal")),
        (
            "Hamlet.hs",
            include_str!("../golden/input/templates/Hamlet.hs"),
        ),
        ("A.hs", module),
    ]
}

const HEADER: &str =
    "{-# LANGUAGE QuasiQuotes, TemplateHaskell #-}\nmodule A (page) where\nimport Hamlet\n";

#[test]
fn a_use_in_a_template_counts_for_warnings() {
    let module = format!(
        "{HEADER}import Data.Char (ord)\nimport Data.List (sort)\n\
         page used unused = [shamlet|\n$forall idle <- used\n  #{{ord helper}}\n|]\nhelper = 'a'\n"
    );
    let folder = folder_with(&stand_in(&module));
    let arguments = ["check", "-Wextra", "--message-format", "short", "A.hs"];
    let said = offside_in(folder.path(), &arguments).stdout;
    let warnings: Vec<&str> = said.lines().filter(|it| it.contains("warning")).collect();
    assert!(
        matches!(warnings[..], [one, other] if one.contains("Data.List") && other.contains("`unused`")),
        "{said}"
    );
}

#[test]
fn an_edit_to_a_template_reaches_its_module() {
    let module = format!("{HEADER}page title = $(shamletFile \"page.hamlet\")\n");
    let folder = folder_with(&stand_in(&module));
    let template = folder.path().join("page.hamlet");
    let mut workspace = Workspace::default();
    let errors = |workspace: &Workspace| -> Vec<String> {
        let analysis = workspace.analyse(&folder.path().join("A.hs")).unwrap();
        let errors = analysis.diagnostics().iter().filter(|it| it.is_error());
        errors.map(|it| it.message.clone()).collect()
    };
    assert_eq!(
        errors(&workspace),
        ["there is no `page.hamlet` for this splice to read"]
    );

    fs::write(&template, "<h1>#{title}\n").unwrap();
    assert!(workspace.invalidate(&template));
    assert!(errors(&workspace).is_empty());

    workspace.set_text(&template, Some("<h1>\n  #{name}\n".to_owned()));
    assert_eq!(
        errors(&workspace),
        ["page.hamlet:2:5: `name` is not in scope"]
    );
}

#[cfg(unix)]
#[test]
fn a_partial_copy_of_a_package_may_lack_a_template() {
    let module = format!("{HEADER}page title = $(shamletFile \"page.hamlet\")\n");
    let exit_code = |listed: &str| {
        let folder = folder_with(&stand_in(&module));
        let path = folder.path().join("p.cabal");
        let text = fs::read_to_string(&path).unwrap();
        let field = format!("\nextra-source-files: {listed}\nlibrary");
        fs::write(&path, text.replacen("\nlibrary", &field, 1)).unwrap();
        offside_in(folder.path(), &["check", "A.hs"]).code
    };
    assert_eq!(exit_code("page.hamlet A.hs"), 1);
    assert_eq!(exit_code("page.hamlet NEWS.md"), 0);
}

#[cfg(unix)]
#[test]
fn a_file_outside_the_package_is_not_read() {
    let outside = folder_with(&[("page.hamlet", "#{undefinedName}\n")]);
    let target = outside.path().join("page.hamlet");
    for path in ["link.hamlet", target.to_str().unwrap()] {
        let module = format!("{HEADER}page = $(shamletFile {path:?})\n");
        let folder = folder_with(&stand_in(&module));
        std::os::unix::fs::symlink(&target, folder.path().join("link.hamlet")).unwrap();
        let checked = offside_in(folder.path(), &["check", "A.hs"]);
        assert_eq!(checked.code, 0, "{checked:?}");
        assert!(checked.stdout.contains("is not run"), "{checked:?}");
    }
}

#[test]
#[ignore = "needs GHC with shakespeare"]
fn shakespeare_is_modelled() {
    let package = Package::depending_on(&["shakespeare"]);
    package.compare("hamlet.hs");
    package.compare("shakespeare.hs");
}

#[test]
#[ignore = "needs GHC with aeson and other libraries"]
fn interpolators_are_modelled() {
    let libraries = [
        "aeson",
        "aeson-qq",
        "here",
        "heredoc",
        "interpolate",
        "neat-interpolation",
        "string-interpolate",
        "string-qq",
    ];
    let package = Package::depending_on(&libraries);
    package.compare("interpolators.hs");
}

#[test]
#[ignore = "needs GHC with aeson and other libraries"]
fn a_site_of_several_modules_and_files_is_modelled() {
    let libraries = [
        "aeson",
        "data-default",
        "persistent",
        "template-haskell",
        "yesod",
        "yesod-core",
        "yesod-static",
    ];
    let package = Package::depending_on(&libraries);
    let package = package.with_files("site");
    package.compare("persistent-files.hs");
    package.compare("yesod-site.hs");
    package.compare("yesod-parameters.hs");
}

/// A copy of `examples/library-desk`.
struct Desk(TempDir);

impl Desk {
    fn offside(&self, arguments: &[&str]) -> Vec<Value> {
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("splices");
        let mut offside = command(arguments);
        offside
            .current_dir(self.0.path())
            .env("OFFSIDE_CACHE", cache);
        let said = run(&mut offside, b"");
        assert!(said.code <= 1, "{said:?}");
        let lines = said.stdout.lines().filter(|it| it.starts_with('{'));
        lines.map(|it| serde_json::from_str(it).unwrap()).collect()
    }

    fn check(&self) -> Vec<Value> {
        self.offside(&["check", "--message-format", "json"])
    }

    fn ghc_accepts(&self, build: &Path) -> bool {
        let mut ghc = Command::new("ghc");
        ghc.args([
            "-v0",
            "-w",
            "-XGHC2021",
            "-XOverloadedStrings",
            "-dynamic",
            "-no-link",
        ])
        .args([
            "-isrc",
            "-itest",
            "Desk.Application",
            "Desk.PolicySpec",
            "-outputdir",
        ])
        .arg(build);
        ghc.current_dir(self.0.path())
            .output()
            .unwrap()
            .status
            .success()
    }
}

#[test]
#[ignore = "needs GHC with hspec and other libraries"]
fn the_example_is_checked_in_full_and_its_mistakes_are_found() {
    expect_installed(&["hspec", "lens", "persistent", "yesod-core"]);
    let desk = Desk(TempDir::new().unwrap());
    let build = TempDir::new().unwrap();
    copy_files(&root().join("examples/library-desk"), desk.0.path());
    desk.offside(&["index"]);
    assert_eq!(desk.check(), [] as [Value; 0]);
    assert!(desk.ghc_accepts(build.path()));

    let mistakes = fs::read_to_string(root().join("tests/splices/desk-mistakes.txt")).unwrap();
    let mut faults = Vec::new();
    for line in mistakes.lines().filter(|it| !it.starts_with('#')) {
        let [file, old, new, place, code] = line.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("this line needs five parts: {line}");
        };
        let path = desk.0.path().join(file);
        let original = fs::read_to_string(&path).unwrap();
        fs::write(&path, original.replacen(old, new, 1)).unwrap();
        let found = desk.check();
        let is_expected = |it: &Value| it["file"] == place && it["code"] == code;
        if desk.ghc_accepts(build.path()) {
            faults.push(format!("{line}: GHC accepts it"));
        } else if !found.iter().any(is_expected) {
            faults.push(format!("{line}: {}", Value::from(found)));
        }
        fs::write(&path, original).unwrap();
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
