//! The open documents and their analyses. A request gets a snapshot of them, which no later edit changes.

use super::client::Client;
use super::kind::Kind;
use super::memo::Memo;
use super::positions::Positions;
use super::uri;
use crate::check::Purpose;
use crate::diagnostic::Diagnostic;
use crate::ide::OpenModule;
use crate::ide::unfinished::Understood;
use crate::project::{Analysis, Config, Workspace};
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// One state of a document. A change that it can see puts another in its place.
pub(super) struct Document {
    pub(super) uri: Uri,
    pub(super) kind: Kind,
    pub(super) version: i32,
    pub(super) text: String,
    /// Each of these is made by the first thread that needs it.
    parsed: Memo<Analysis>,
    understood: Memo<Understood>,
    diagnosed: Memo<Analysis>,
}

/// What a request has to know of a module.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// Any analysis will do, so this waits for no check.
    Tree,
    /// What its names mean, and their types. This never searches for a fix.
    Names,
    /// Its diagnostics, with their fixes.
    Fixes,
}

impl Document {
    fn new(uri: Uri, kind: Kind, version: i32, text: String) -> Arc<Document> {
        Arc::new(Document {
            uri,
            kind,
            version,
            text,
            parsed: Memo::default(),
            understood: Memo::default(),
            diagnosed: Memo::default(),
        })
    }

    fn analysis(&self, workspace: &Workspace, path: &Path, need: Need) -> Option<&Analysis> {
        let understand = || Understood::new(workspace, path);
        let diagnose = || workspace.analyse_for(path, Purpose::Diagnose).ok();
        match need {
            Need::Tree => {
                let understood = self.understood.get().map(|it| &it.analysis);
                let parse = || workspace.analyse_syntax(path);
                let checked = understood.or(self.diagnosed.get());
                checked.or_else(|| self.parsed.get_or_make(workspace, parse))
            }
            Need::Names => Some(&self.understood.get_or_make(workspace, understand)?.analysis),
            Need::Fixes => self.diagnosed.get_or_make(workspace, diagnose),
        }
    }

    /// The diagnostics of a module, without waiting for a search for their fixes.
    pub(super) fn preview(&self, workspace: &Workspace, path: &Path) -> Option<Vec<Diagnostic>> {
        if let Some(analysis) = self.diagnosed.get() {
            return Some(analysis.diagnostics().to_vec());
        }
        let analysis = workspace.analyse_for(path, Purpose::Preview).ok()?;
        let diagnostics = analysis.diagnostics().to_vec();
        // With no error there is nothing to search for, so the whole check would give the same.
        let is_wrong = analysis.checked.iter().any(|it| it.outcome.is_wrong);
        if !is_wrong && !diagnostics.iter().any(Diagnostic::is_error) {
            self.diagnosed.offer(workspace, analysis);
        }
        Some(diagnostics)
    }
}

/// A module as it is now, with all that a request needs.
pub(super) struct View<'a> {
    pub(super) client: Client,
    pub(super) path: &'a Path,
    pub(super) document: &'a Document,
    pub(super) analysis: &'a Analysis,
    pub(super) positions: Positions<'a>,
    pub(super) documents: &'a Documents,
}

impl View<'_> {
    pub(super) fn module(&self) -> OpenModule<'_> {
        OpenModule {
            workspace: &self.documents.workspace,
            path: self.path,
            analysis: self.analysis,
        }
    }

    /// It is there if the view was made for [`Need::Names`].
    pub(super) fn understood(&self) -> Option<&Understood> {
        self.document.understood.get()
    }
}

pub(super) struct Documents {
    pub(super) client: Client,
    pub(super) workspace: Workspace,
    pub(super) open: BTreeMap<PathBuf, Arc<Document>>,
    /// The folders that the user has opened in the editor.
    pub(super) folders: Vec<PathBuf>,
}

impl Documents {
    pub(super) fn new(client: Client, config: Config) -> Documents {
        Documents {
            client,
            workspace: Workspace::with_config(config),
            open: BTreeMap::new(),
            folders: Vec::new(),
        }
    }

    /// All as it is now, for another thread. The work on it stops once `stop` is set.
    pub(super) fn snapshot(&self, stop: Arc<AtomicBool>) -> Documents {
        Documents {
            client: self.client,
            workspace: self.workspace.snapshot(stop),
            open: self.open.clone(),
            folders: self.folders.clone(),
        }
    }

    /// Gives the path that the document is kept under.
    pub(super) fn open(&mut self, item: TextDocumentItem) -> PathBuf {
        let mut path = uri::to_path(&item.uri);
        let extension = Kind::extension(&item.language_id);
        if let Some(extension) = extension.filter(|_| uri::is_virtual(&path)) {
            path.add_extension(extension);
        }
        let kind = Kind::of(&path, &item.language_id);
        self.put(
            &path,
            Document::new(item.uri, kind, item.version, item.text),
        );
        path
    }

    /// The path that a document is kept under.
    pub(super) fn path(&self, uri: &Uri) -> PathBuf {
        let open = self.open.iter().find(|(_, document)| document.uri == *uri);
        open.map_or_else(|| uri::to_path(uri), |(path, _)| path.clone())
    }

    /// Returns whether the document is open, and was no newer.
    pub(super) fn change(
        &mut self,
        path: &Path,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) -> bool {
        let Some(old) = self.open.get(path).filter(|it| it.version <= version) else {
            return false;
        };
        let mut text = old.text.clone();
        for change in changes {
            match change.range {
                Some(range) => {
                    let span = Positions::new(&text, self.client.encoding).span(range);
                    text.replace_range(span.range(), &change.text);
                }
                None => text = change.text,
            }
        }
        self.put(
            path,
            Document::new(old.uri.clone(), old.kind, version, text),
        );
        true
    }

    pub(super) fn close(&mut self, path: &Path) {
        self.open.remove(path);
        self.workspace.set_text(path, None);
    }

    fn put(&mut self, path: &Path, document: Arc<Document>) {
        self.workspace.set_text(path, Some(document.text.clone()));
        self.open.insert(path.to_owned(), document);
    }

    /// Call it after each change to the workspace. It drops the analyses of the modules that can see the change,
    /// and gives their paths. The one that was `edited` has none to drop.
    pub(super) fn drop_doubtful(&mut self, edited: Option<&Path>) -> Vec<PathBuf> {
        let mut doubtful = Vec::new();
        for (path, it) in &mut self.open {
            let is_other_module = it.kind == Kind::Module && Some(&**path) != edited;
            if is_other_module && !self.workspace.is_settled(path) {
                *it = Document::new(it.uri.clone(), it.kind, it.version, it.text.clone());
                doubtful.push(path.clone());
            }
        }
        doubtful
    }

    /// The paths of the open documents of one kind.
    pub(super) fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Path> {
        let documents = self.open.iter().filter(move |(_, it)| it.kind == kind);
        documents.map(|(path, _)| path.as_path())
    }

    /// Analyses an open module, unless that has been done since the last change that it can see.
    pub(super) fn view<'a>(&'a self, path: &'a Path, need: Need) -> Option<View<'a>> {
        let document = self.open.get(path).filter(|it| it.kind == Kind::Module)?;
        Some(View {
            client: self.client,
            path,
            document,
            analysis: document.analysis(&self.workspace, path, need)?,
            positions: Positions::new(&document.text, self.client.encoding),
            documents: self,
        })
    }

    /// The URI and the positions of any file, open or not. `text` is what the workspace read for it.
    pub(super) fn locate<'a>(&self, path: &Path, text: &'a str) -> Option<(Uri, Positions<'a>)> {
        Some(match self.open.get(path) {
            Some(document) => (
                document.uri.clone(),
                Positions::new(text, self.client.encoding),
            ),
            None => (
                uri::from_path(path)?,
                Positions::on_disk(text, self.client.encoding),
            ),
        })
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use serde_json::json;

    /// Only a search can find the fix of its error.
    const SWAPPED: &str = "x :: String\nx = replicate 'a' (length \"abc\")";

    /// Opens a module in a folder that does not exist, with this text after its header.
    pub(in crate::lsp) fn open(documents: &mut Documents, name: &str, body: &str) -> PathBuf {
        let uri = format!("file:///nowhere/{name}.hs");
        let text = format!("module {name} where\n{body}\n");
        let item = json!({ "uri": uri, "languageId": "haskell", "version": 1, "text": text });
        documents.open(serde_json::from_value(item).unwrap())
    }

    pub(in crate::lsp) fn none_open() -> Documents {
        let config = Config {
            no_project: true,
            ..Config::default()
        };
        Documents::new(Client::new(&json!({})), config)
    }

    fn has_fix(documents: &Documents, path: &Path, need: Need) -> Option<bool> {
        let view = documents.view(path, need)?;
        Some(!view.analysis.diagnostics()[0].fixes.is_empty())
    }

    #[test]
    fn fixes_are_only_searched_for_when_they_are_needed() {
        let mut documents = none_open();
        let path = open(&mut documents, "A", SWAPPED);
        assert!(documents.view(&path, Need::Tree).is_some());
        assert_eq!(documents.workspace.modules_checked(), 0);

        let preview = documents.open[&path].preview(&documents.workspace, &path);
        assert!(preview.unwrap()[0].fixes.is_empty());
        let found = [Need::Names, Need::Fixes].map(|need| has_fix(&documents, &path, need));
        assert_eq!(found, [Some(false), Some(true)]);
    }

    #[test]
    fn work_that_was_stopped_is_done_again_and_not_kept() {
        let mut documents = none_open();
        let path = open(&mut documents, "A", SWAPPED);
        let stopped = documents.snapshot(Arc::new(AtomicBool::new(true)));
        assert_eq!(has_fix(&stopped, &path, Need::Fixes), None);
        assert_eq!(has_fix(&documents, &path, Need::Fixes), Some(true));
    }

    #[test]
    fn an_edit_drops_only_the_analyses_that_can_see_it() {
        let mut documents = none_open();
        let modules = [
            ("A", "a = ()"),
            ("B", "import A"),
            ("C", "import B"),
            ("D", ""),
        ];
        let paths = modules.map(|(name, body)| open(&mut documents, name, body));
        for path in &paths {
            assert!(documents.view(path, Need::Names).is_some());
        }
        let edited = open(&mut documents, "B", "import A\nb = a");
        assert_eq!(documents.drop_doubtful(Some(&edited)), [&*paths[2]]);
        let is_kept = paths.map(|path| documents.open[&path].understood.get().is_some());
        assert_eq!(is_kept, [true, false, false, true]);
    }

    #[test]
    fn a_snapshot_answers_for_the_text_as_it_was() {
        let mut documents = none_open();
        open(&mut documents, "A", "a = True");
        let path = open(&mut documents, "B", "import A\nb = not a");
        let snapshot = documents.snapshot(Arc::default());
        let edited = open(&mut documents, "A", "a = ()");
        documents.drop_doubtful(Some(&edited));
        let errors = |it: &Documents| {
            it.view(&path, Need::Names)
                .unwrap()
                .analysis
                .diagnostics()
                .len()
        };
        assert_eq!([errors(&snapshot), errors(&documents)], [0, 1]);
    }
}
