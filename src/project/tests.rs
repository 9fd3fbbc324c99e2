use super::*;
use crate::check::Purpose;
use std::fs;

/// The codes of the errors in a file.
fn errors(workspace: &Workspace, path: &Path) -> Vec<&'static str> {
    let analysis = workspace.analyse_for(path, Purpose::Diagnose).unwrap();
    analysis
        .diagnostics
        .iter()
        .filter(|found| found.is_error())
        .map(|found| found.code)
        .collect()
}

#[test]
fn a_change_reaches_the_modules_that_depend_on_it() {
    let folder = tempfile::tempdir().unwrap();
    let [a, b, c] = ["A.hs", "B.hs", "C.hs"].map(|name| folder.path().join(name));
    fs::write(&a, "module A where\nimport B\na = not b\n").unwrap();
    fs::write(&b, "module B where\nimport C\nb = c\n").unwrap();
    let mut workspace = Workspace::default();
    assert!(errors(&workspace, &a).is_empty());

    fs::write(&c, "module C where\nc = 'c'\n").unwrap();
    workspace.invalidate(&c);
    assert_eq!(errors(&workspace, &a).len(), 1);
    assert_eq!(workspace.module_path(&a, "C"), Some(c.clone()));

    workspace.set_text(&c, Some("module C where\nc = True\n".into()));
    assert!(errors(&workspace, &a).is_empty());

    workspace.set_text(&c, Some("module C where\nimport A\nc = True\n".into()));
    assert_eq!(
        [&a, &c, &a].map(|path| errors(&workspace, path)),
        [["import-cycle"]; 3]
    );

    workspace.set_text(&c, None);
    assert!(errors(&workspace, &c).is_empty());
    assert_eq!(errors(&workspace, &a).len(), 1);
}

#[test]
fn an_unsaved_package_file_counts() {
    let folder = tempfile::tempdir().unwrap();
    let [package, module] = ["p.cabal", "A.hs"].map(|name| folder.path().join(name));
    fs::write(&package, "library\n").unwrap();
    fs::write(
        &module,
        "module A where\nf :: () -> ()\nf = \\case () -> ()\n",
    )
    .unwrap();
    let mut workspace = Workspace::default();
    assert_eq!(errors(&workspace, &module), ["extension-required"]);
    workspace.set_text(
        &package,
        Some("library\n  default-language: GHC2024\n".into()),
    );
    assert!(errors(&workspace, &module).is_empty());
}

/// In a test, reading a module that has this in it panics.
pub(crate) const FAULT: &str = "{- a fault of offside's own -}";

#[test]
fn a_panic_names_its_file_and_spares_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["A.hs", "B.hs", "C.hs"].map(|name| folder.path().join(name));
    fs::write(
        &paths[0],
        "module A where\nimport B\na = 1 <+> 2 <+> 3\nwrong = not 'a'\n",
    )
    .unwrap();
    fs::write(&paths[1], format!("module B where\n{FAULT}\n")).unwrap();
    fs::write(&paths[2], "module C where\n").unwrap();
    let reports = Workspace::default().check(&paths);
    let codes = |report: &Report| Vec::from_iter(report.diagnostics.iter().map(|found| found.code));
    let [Ok(importer), Err(fault), Ok(other)] = &reports[..] else {
        panic!("{reports:?}")
    };
    assert_eq!(
        (codes(importer), codes(other)),
        (vec!["not-checked", "type-mismatch"], vec![])
    );
    assert!(
        fault.to_string().contains("B.hs: this is a bug in offside"),
        "{fault}"
    );
}

#[test]
fn a_check_that_is_cancelled_inside_a_module_leaves_nothing_behind() {
    use std::sync::atomic::Ordering;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("A.hs");
    fs::write(&path, "module A where\nwrong = not 'a'\n").unwrap();
    let workspace = Workspace::default();
    let id = workspace.module_at(&path);

    workspace.cancellation.store(true, Ordering::Relaxed);
    let run = run::Run::new(&workspace, FxHashMap::default());
    let stopped = run.analyse(id, Purpose::Navigate, &|| {}).unwrap_err();
    assert_eq!(stopped.kind(), io::ErrorKind::Interrupted);
    assert!(workspace.unit(id).exports.get().is_none());

    workspace.cancellation.store(false, Ordering::Relaxed);
    assert_eq!(errors(&workspace, &path), ["type-mismatch"]);
}
