//! What a worker does for the projects of the open modules: the diagnostics of their other files, the state of
//! their indexes, and the index of names.

use super::diagnostics::of_file;
use super::documents::Documents;
use super::indexer::Root;
use super::kind::Kind;
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::{Diagnostic, Severity};
use crate::project::{Report, Standing, Target, Unreadable, remedy};
use lsp_types::PublishDiagnosticsParams;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

/// The first three come as the work goes on, and one of the others ends it.
pub(super) enum Finding {
    Roots(BTreeSet<Root>),
    File(PathBuf, PublishDiagnosticsParams),
    /// Some of the problems of a settings file. All of them come near the end.
    Early(PathBuf, PublishDiagnosticsParams),
    /// An index is not as it was read, so nothing was checked.
    NewIndex,
    Diagnosed {
        files: BTreeSet<PathBuf>,
        /// What to say of the indexes. `None` while a settings file is not saved, since no index is made for that.
        advice: Option<BTreeSet<String>>,
    },
    Ended,
}

/// The open modules that belong to a package.
fn claimed(documents: &Documents) -> impl Iterator<Item = &Path> {
    let modules = documents.of_kind(Kind::Module);
    modules.filter(|path| documents.workspace.is_claimed(path))
}

/// The modules that are not open, of each project that has an open one.
fn closed_modules(documents: &Documents) -> Vec<Target> {
    let workspace = &documents.workspace;
    let mut targets: Vec<Target> = Vec::new();
    for path in claimed(documents) {
        if targets.iter().all(|target| target.path != path) {
            targets.extend(workspace.neighbourhood(path));
        }
    }
    targets.retain(|it| !documents.open.contains_key(&it.path) && workspace.is_claimed(&it.path));
    targets
}

/// Checks all that is not open. `lacking` are the open modules that lack some library.
pub(super) fn diagnose(
    documents: &Documents,
    mut lacking: Vec<PathBuf>,
    send: &dyn Fn(Finding),
) -> Finding {
    let workspace = &documents.workspace;
    if workspace.has_new_index() {
        return Finding::NewIndex;
    }
    let roots = claimed(documents).map(|path| Root::at(workspace.root(path)));
    send(Finding::Roots(roots.collect()));

    let mut settings = settings_of_open(documents);
    for (path, report) in &settings.0 {
        if let Some(params) = of_file(documents, path, &report.text, &report.diagnostics) {
            send(Finding::Early(path.clone(), params));
        }
    }

    let mut files = BTreeSet::new();
    let mut publish = |report: Report| {
        if let Some(params) = of_file(documents, &report.path, &report.text, &report.diagnostics) {
            files.insert(report.path.clone());
            send(Finding::File(report.path, params));
        }
    };
    let readable =
        |result: Result<Report, Unreadable>| result.map_or_else(Unreadable::report_of_bug, Some);
    workspace.check_files(&closed_modules(documents), readable, |report| {
        match report {
            Some(report) if report.standing == Standing::Settings => settings.add(report),
            Some(mut report) => {
                if remedy::may_help(report.gaps.first()) {
                    lacking.push(report.path.clone());
                }
                report.diagnostics.retain(is_shown_when_closed);
                publish(report);
            }
            None => {}
        }
        ControlFlow::Continue(())
    });
    settings.0.into_values().for_each(publish);

    let mut open_settings = documents.of_kind(Kind::Other);
    let is_saved = open_settings.all(|path| workspace.is_as_saved(path) || !path.exists());
    let advice = is_saved.then(|| advice(documents, &lacking));
    Finding::Diagnosed { files, advice }
}

/// With no index, most modules have a note that they are not checked in full. That is said once instead.
fn is_shown_when_closed(found: &Diagnostic) -> bool {
    !(found.has_code(NOT_CHECKED) && found.severity == Severity::Note)
}

/// One report for each settings file, from the several that there may be.
#[derive(Default)]
struct Settings(BTreeMap<PathBuf, Report>);

impl Settings {
    fn add(&mut self, report: Report) {
        let Some(known) = self.0.get_mut(&report.path) else {
            self.0.insert(report.path.clone(), report);
            return;
        };
        for found in report.diagnostics {
            if !known.diagnostics.contains(&found) {
                known.diagnostics.push(found);
            }
        }
    }
}

/// The reports on the settings files that are open, and on those that govern an open module.
fn settings_of_open(documents: &Documents) -> Settings {
    let mut settings = Settings::default();
    let modules = documents.of_kind(Kind::Module);
    for path in documents.of_kind(Kind::Other).chain(modules) {
        let reports = documents.workspace.settings_reports(path, true);
        reports.into_iter().for_each(|it| settings.add(it));
    }
    settings
}

/// Why an index was passed over, or else what would give the `lacking` modules their libraries.
fn advice(documents: &Documents, lacking: &[PathBuf]) -> BTreeSet<String> {
    let notices = documents.workspace.notices();
    if !notices.is_empty() {
        return notices.into_iter().collect();
    }
    let remedies = documents.workspace.remedies(lacking);
    let advice = remedies.iter().map(remedy::advice);
    advice
        .map(|it| format!("some modules are not checked in full: {it}"))
        .collect()
}

/// Brings the index of names up to date, so that no search has to.
pub(super) fn index_names(documents: &mut Documents) -> Finding {
    documents.workspace.keep_to_one_thread();
    let targets = closed_modules(documents).into_iter();
    let paths: Vec<PathBuf> = targets.map(|target| target.path).collect();
    documents.workspace.mentions(&paths, |_| true);
    Finding::Ended
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ide::references::references;
    use crate::ide::search::search;
    use crate::lsp::client::Client;
    use crate::lsp::documents::Need;
    use serde_json::json;
    use std::cell::RefCell;
    use tempfile::TempDir;

    /// A package with these three modules. Only the first is open.
    fn package(bodies: [&str; 3]) -> (TempDir, Documents, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let write =
            |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
        write(
            "p.cabal",
            "name: p\nlibrary\n  exposed-modules: A, B, C\n  build-depends: base\n",
        );
        for (name, body) in ["A", "B", "C"].into_iter().zip(bodies) {
            write(
                &format!("{name}.hs"),
                &format!("module {name} where\n{body}\n"),
            );
        }
        let mut documents = Documents::new(Client::new(&json!({})), Default::default());
        let path = edit(&mut documents, &folder.path().join("A.hs"), bodies[0]);
        (folder, documents, path)
    }

    fn edit(documents: &mut Documents, path: &Path, body: &str) -> PathBuf {
        let uri = crate::lsp::uri::from_path(path);
        let text = format!("module A where\n{body}\n");
        let item = json!({ "uri": uri, "languageId": "haskell", "version": 1, "text": text });
        documents.open(serde_json::from_value(item).unwrap())
    }

    #[test]
    fn a_panic_in_one_module_is_shown_there_and_spares_the_others() {
        let (_folder, documents, path) =
            package(["import B", crate::project::tests::FAULT, "c = not 'c'"]);
        assert!(documents.view(&path, Need::Fixes).is_some());
        let shown = RefCell::new(Vec::new());
        diagnose(&documents, Vec::new(), &|finding| match finding {
            Finding::File(path, params) if path.extension().unwrap() == "hs" => {
                shown.borrow_mut().extend(params.diagnostics)
            }
            _ => {}
        });
        let [faulty, other] = &shown.into_inner()[..] else {
            panic!("there are two other modules")
        };
        assert!(faulty.message.contains("B.hs: this is a bug in offside"));
        assert_eq!(json!(other.code), "type-mismatch");
    }

    #[test]
    fn a_search_checks_only_the_modules_whose_names_may_have_changed() {
        let (_folder, mut documents, path) = package([
            "size :: Int\nsize = 1",
            "import A\nb = size",
            "size = ()\nc = size",
        ]);
        index_names(&mut documents);
        // How many places name the first `size`, and how many modules were checked to find them.
        let mut after = |body: &str| {
            edit(&mut documents, &path, body);
            let view = documents.view(&path, Need::Names).unwrap();
            let before = documents.workspace.modules_checked();
            let found = references(view.module(), "module A where\n".len() as u32, true).unwrap();
            assert_eq!(search(&documents.workspace, &[], &[&path], "siz").len(), 2);
            let places: usize = found.iter().map(|(_, spans)| spans.len()).sum();
            (places, documents.workspace.modules_checked() - before)
        };
        assert_eq!(after("size :: Int\nsize = 1"), (3, 0));
        assert_eq!(after("size :: Int\nsize = 1 + size"), (4, 0));
        // Its importer is checked for its interface, and then for its names.
        assert_eq!(after("size :: Word\nsize = 1"), (3, 2));
    }
}
