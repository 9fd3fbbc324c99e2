//! The work that nobody is waiting for: indexing libraries, and checking the files that are not open.

use super::documents::Documents;
use super::transport::{notify, send};
use crate::libraries::Cache;
use crate::project::{Report, Standing, Target, Unreadable};
use lsp_server::{Notification, Request};
use lsp_types::{LogMessageParams, MessageType, notification::LogMessage};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::io::{self, BufRead, BufReader};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::JoinHandle;

#[derive(Default)]
pub(super) struct Indexer {
    pub(super) is_off: bool,
    /// The projects that it has been started for.
    started: BTreeSet<PathBuf>,
    /// Gives whether the index has changed.
    running: Option<JoinHandle<bool>>,
}

impl Indexer {
    pub(super) fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Takes in a finished index, and starts on the next project that has an open module.
    pub(super) fn advance(&mut self, documents: &mut Documents) {
        if let Some(done) = self.running.take_if(|running| running.is_finished())
            && done.join().unwrap_or(false)
        {
            documents.workspace.reload();
            documents.outdate();
        }
        if self.is_off || self.is_running() {
            return;
        }
        let mut roots = documents
            .claimed_modules()
            .map(|path| documents.workspace.root(path));
        if let Some(root) = roots.find(|root| !self.started.contains(root)) {
            let token = documents
                .client
                .shows_progress
                .then(|| format!("offside-index-{}", self.started.len()));
            self.started.insert(root.clone());
            self.running = std::thread::Builder::new()
                .spawn(move || index(root, token))
                .ok();
        }
    }
}

/// Runs `offside index`, in a process of its own, and passes on what it says. Gives whether an index has changed.
fn index(root: PathBuf, token: Option<String>) -> bool {
    let stamp = || Cache::of_user().map(|cache| cache.stamp());
    let before = stamp();
    let Ok(mut child) = start_indexing(&root) else {
        return false;
    };
    let progress = Progress::begin(token, "Indexing libraries");
    let output = child.stderr.take().map(BufReader::new);
    for message in output
        .into_iter()
        .flat_map(|it| it.lines().map_while(Result::ok))
    {
        progress.send(json!({ "kind": "report", "message": message }));
        let typ = MessageType::INFO;
        _ = notify::<LogMessage>(LogMessageParams { typ, message });
    }
    progress.send(json!({ "kind": "end" }));
    _ = child.wait();
    stamp() != before
}

fn start_indexing(root: &Path) -> io::Result<Child> {
    Command::new(std::env::current_exe()?)
        .arg("index")
        .arg(root)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
}

/// Work that the client shows, if it has a token.
struct Progress(Option<String>);

impl Progress {
    fn begin(token: Option<String>, title: &str) -> Progress {
        if let Some(token) = &token {
            let method = "window/workDoneProgress/create".to_owned();
            _ = send(Request::new(
                token.clone().into(),
                method,
                json!({ "token": token }),
            ));
        }
        let progress = Progress(token);
        progress.send(json!({ "kind": "begin", "title": title }));
        progress
    }

    fn send(&self, value: Value) {
        if let Some(token) = &self.0 {
            let params = json!({ "token": token, "value": value });
            _ = send(Notification::new("$/progress".to_owned(), params));
        }
    }
}

/// The errors of the modules of each package that has an open one. It stops early if the workspace is cancelled.
pub(super) fn project_reports(documents: &Documents) -> Vec<Report> {
    let workspace = &documents.workspace;
    let mut targets: Vec<Target> = Vec::new();
    for path in documents.claimed_modules() {
        if targets.iter().all(|target| target.path != path) {
            targets.extend(workspace.neighbourhood(path));
        }
    }
    targets.retain(|target| {
        !documents.open.contains_key(&target.path) && workspace.is_claimed(&target.path)
    });
    let errors_of = |mut report: Report| {
        report
            .diagnostics
            .retain(crate::diagnostic::Diagnostic::is_error);
        report
    };
    let keep = |result: Result<Report, Unreadable>| {
        result.map_or_else(Unreadable::report_of_bug, |it| Some(errors_of(it)))
    };
    let mut reports = Vec::new();
    workspace.check_files(&targets, keep, |report| {
        reports.extend(report.filter(|report| report.standing == Standing::Module));
        ControlFlow::Continue(())
    });
    reports
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lsp::client::Client;
    use crate::lsp::documents::Need;
    use serde_json::json;

    #[test]
    fn a_panic_in_one_module_is_shown_there_and_spares_the_others() {
        let folder = tempfile::tempdir().unwrap();
        let write =
            |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
        write(
            "p.cabal",
            "name: p\nlibrary\n  exposed-modules: A, B, C\n  build-depends: base\n",
        );
        write("A.hs", "module A where\nimport B\n");
        write(
            "B.hs",
            &format!("module B where\n{}\n", crate::project::tests::FAULT),
        );
        write("C.hs", "module C where\nc = not 'c'\n");
        let (mut documents, open) = (
            Documents::new(Client::new(&json!({})), Default::default()),
            folder.path().join("A.hs"),
        );
        let uri = crate::lsp::uri::from_path(&open);
        let item = json!({ "uri": uri, "languageId": "haskell", "version": 1, "text": "module A where\nimport B\n" });
        documents.open(serde_json::from_value(item).unwrap());
        assert!(documents.view(&open, Need::Fixes).is_some());
        let [faulty, other] = &project_reports(&documents)[..] else {
            panic!("there are two other modules")
        };
        assert!(
            faulty.diagnostics[0]
                .message
                .contains("B.hs: this is a bug in offside")
        );
        assert_eq!(other.diagnostics[0].code, "type-mismatch");
    }
}
