//! The work that nobody is waiting for: indexing libraries, and checking the files that are not open.

use super::documents::Documents;
use super::kind::Kind;
use super::transport::{notify, send};
use crate::project::{Report, Standing, Target, Unreadable};
use lsp_server::{Notification, Request};
use lsp_types::{LogMessageParams, MessageType, notification::LogMessage};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::{Command, Stdio};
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
        if self
            .running
            .take_if(|running| running.is_finished())
            .is_some_and(|done| done.join().unwrap_or(false))
        {
            documents.workspace.reload();
            documents.outdate();
        }
        let claimed = documents.open.iter().filter(|(path, it)| {
            !self.is_off
                && self.running.is_none()
                && it.kind == Kind::Module
                && documents.workspace.is_claimed(path)
        });
        if let Some(root) = claimed
            .map(|(path, _)| documents.workspace.root(path))
            .find(|root| !self.started.contains(root))
        {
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

/// Runs `offside index`, in a process of its own, and passes on what it says.
fn index(root: PathBuf, token: Option<String>) -> bool {
    let progress = |value: Value| {
        token.iter().for_each(|token| {
            _ = send(Notification::new(
                "$/progress".to_owned(),
                json!({ "token": token, "value": value }),
            ))
        })
    };
    let start = |program: PathBuf| {
        Command::new(program)
            .arg("index")
            .arg(&root)
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
    };
    let Ok(mut child) = std::env::current_exe().and_then(start) else {
        return false;
    };
    token.iter().for_each(|token| {
        _ = send(Request::new(
            token.clone().into(),
            "window/workDoneProgress/create".to_owned(),
            json!({ "token": token }),
        ))
    });
    progress(json!({ "kind": "begin", "title": "Indexing libraries" }));
    let mut is_changed = false;
    for line in child
        .stderr
        .take()
        .into_iter()
        .flat_map(|output| BufReader::new(output).lines().map_while(Result::ok))
    {
        is_changed |= line.starts_with("indexed ");
        progress(json!({ "kind": "report", "message": line }));
        _ = notify::<LogMessage>(LogMessageParams {
            typ: MessageType::INFO,
            message: line,
        });
    }
    progress(json!({ "kind": "end" }));
    child.wait().is_ok() && is_changed
}

/// The errors of the modules of each package that has an open one. It stops early if the workspace is cancelled.
pub(super) fn project_reports(documents: &Documents) -> Vec<Report> {
    let (workspace, mut targets, mut reports) =
        (&documents.workspace, Vec::<Target>::new(), Vec::new());
    for (path, _) in documents
        .open
        .iter()
        .filter(|(path, it)| it.kind == Kind::Module && workspace.is_claimed(path))
    {
        if targets.iter().all(|target| target.path != *path) {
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
        assert!(documents.view(&open, false).is_some());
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
