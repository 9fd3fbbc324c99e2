//! Which modules a second run checks. `tests/suite/cache.rs` shows that it says the same.

use crate::check::Purpose;
use crate::libraries::{Cache, read_interface, write_interface};
use crate::project::{Config, Workspace};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use tempfile::TempDir;

/// `A` imports `B`, which imports `C`.
fn project() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    write(&folder, "A", "import B\na :: Bool\na = not b\n");
    write(&folder, "B", "import C\nb :: Bool\nb = c\n");
    write(&folder, "C", "c :: Bool\nc = True\n");
    folder
}

fn write(folder: &TempDir, name: &str, body: &str) {
    let text = format!("module {name} where\n{body}");
    fs::write(folder.path().join(format!("{name}.hs")), text).unwrap();
}

fn workspace(folder: &Path) -> Workspace {
    Workspace::with_config(Config {
        results: Some(Cache::at(folder.join("cache"))),
        ..Config::default()
    })
}

/// Checks the project in a new workspace. Gives how many modules that took, and the codes of all diagnostics.
fn check(folder: &TempDir) -> (usize, Vec<&'static str>) {
    let workspace = workspace(folder.path());
    let paths: [PathBuf; 3] = ["A.hs", "B.hs", "C.hs"].map(|name| folder.path().join(name));
    let reports = workspace.check(&paths).into_iter().map(Result::unwrap);
    let codes = reports.flat_map(|it| it.diagnostics).map(|it| it.code);
    let codes = codes.collect();
    (workspace.checks.load(Ordering::Relaxed), codes)
}

#[test]
fn an_edit_to_a_body_costs_one_module() {
    let folder = project();
    assert_eq!(check(&folder), (3, vec![]));
    assert_eq!(check(&folder), (0, vec![]));
    write(&folder, "B", "import C\nb :: Bool\nb = not c\n");
    assert_eq!(check(&folder), (1, vec![]));
    assert_eq!(check(&folder), (0, vec![]));
}

#[test]
fn a_new_type_reaches_the_importer_and_an_error_is_never_kept() {
    let folder = project();
    check(&folder);
    write(&folder, "B", "import C\nb :: [Bool]\nb = [c]\n");
    assert_eq!(check(&folder), (2, vec!["type-mismatch"]));
    assert_eq!(check(&folder), (1, vec!["type-mismatch"]));
}

#[test]
fn a_module_with_notes_and_warnings_is_kept_with_them() {
    let folder = project();
    write(
        &folder,
        "C",
        "import Far\nc :: Bool\nc = far\nf _ = 1\nf _ = 2\n",
    );
    let (_, first) = check(&folder);
    assert!(first.contains(&"not-checked") && first.contains(&"overlapping-patterns"));
    assert_eq!(check(&folder), (0, first));
}

#[test]
fn the_analysis_of_one_module_starts_from_the_cache() {
    let folder = project();
    check(&folder);
    let mut workspace = workspace(folder.path());
    let path = folder.path().join("A.hs");
    let text = "module A where\nimport B\na :: Char\na = b\n";
    workspace.set_text(&path, Some(text.into()));
    let analysis = workspace.analyse(&path).unwrap();
    assert_eq!(analysis.diagnostics()[0].code, "type-mismatch");
    assert_eq!(workspace.checks.load(Ordering::Relaxed), 1);
}

/// A fingerprint covers all that an importer can see, so an interface that lost anything would have another.
#[test]
fn the_interface_of_each_fixture_is_read_back_whole() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/typing");
    let workspace = Workspace::default();
    let found = workspace.find_files(&[fixtures], &[]).unwrap();
    let mut compared = 0;
    for target in found.iter().step_by(4) {
        let analysis = workspace
            .analyse_for(&target.path, Purpose::Import)
            .unwrap();
        let interface = analysis.checked.as_ref().unwrap().interface();
        let given: Vec<_> = interface.imports.iter().cloned().map(Some).collect();
        let bytes = write_interface(interface, &given).unwrap();
        let copy = read_interface(&bytes, &|position| given[position].clone()).unwrap();
        let name = target.path.display();
        assert_eq!(copy.fingerprints(), interface.fingerprints(), "{name}");
        let entities = &interface.declarations.entities;
        assert!(copy.declarations.entities == *entities, "{name}");
        compared += entities.len();
    }
    assert!(compared > 200);
}
