//! The open documents, their analyses, and which of them need new diagnostics.

use super::client::Client;
use super::kind::Kind;
use super::positions::Positions;
use super::uri;
use crate::check::Purpose;
use crate::ide::OpenModule;
use crate::ide::unfinished::Understood;
use crate::project::{Analysis, Config, Workspace};
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How far the diagnostics that the client shows are behind. The greatest is refreshed first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lag {
    None,
    /// Another file has changed, which this one may depend on.
    Neighbour,
    /// Its own text has changed.
    Edited,
}

pub(super) struct Document {
    pub(super) uri: Uri,
    pub(super) kind: Kind,
    pub(super) version: i32,
    pub(super) text: String,
    pub(super) lag: Lag,
    /// These two are made when they are first needed, and dropped at any change.
    diagnosed: Option<Analysis>,
    understood: Option<Understood>,
}

/// What a request has to know of a module.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// Any analysis will do.
    Tree,
    /// What its names mean, and their types. This never searches for a fix.
    Names,
    /// Its diagnostics, with their fixes.
    Fixes,
}

impl Document {
    fn analysis(&self, need: Need) -> Option<&Analysis> {
        let understood = self.understood.as_ref().map(|it| &it.analysis);
        match need {
            Need::Tree => understood.or(self.diagnosed.as_ref()),
            Need::Names => understood,
            Need::Fixes => self.diagnosed.as_ref(),
        }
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
        self.document.understood.as_ref()
    }
}

pub(super) struct Documents {
    pub(super) client: Client,
    pub(super) workspace: Workspace,
    pub(super) open: BTreeMap<PathBuf, Document>,
    /// Whether the files that are not open may have other diagnostics by now.
    pub(super) is_project_behind: bool,
}

impl Documents {
    pub(super) fn new(client: Client, config: Config) -> Documents {
        Documents {
            client,
            workspace: Workspace::with_config(config),
            open: BTreeMap::new(),
            is_project_behind: false,
        }
    }

    pub(super) fn open(
        &mut self,
        TextDocumentItem {
            uri,
            language_id,
            version,
            text,
        }: TextDocumentItem,
    ) {
        let mut path = uri::to_path(&uri);
        if let Some(extension) = Kind::extension(&language_id).filter(|_| uri::is_virtual(&path)) {
            path.add_extension(extension);
        }
        let kind = Kind::of(&path, &language_id);
        self.open.insert(
            path.clone(),
            Document {
                uri,
                kind,
                version,
                text,
                lag: Lag::Edited,
                diagnosed: None,
                understood: None,
            },
        );
        self.hand_over(&path);
        self.reread_unless_watched();
    }

    /// The path that a document is kept under.
    pub(super) fn path(&self, uri: &Uri) -> PathBuf {
        let open = self.open.iter().find(|(_, document)| document.uri == *uri);
        open.map_or_else(|| uri::to_path(uri), |(path, _)| path.clone())
    }

    pub(super) fn change(
        &mut self,
        uri: &Uri,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) {
        let path = self.path(uri);
        let Some(document) = self
            .open
            .get_mut(&path)
            .filter(|document| document.version <= version)
        else {
            return;
        };
        for change in changes {
            match change
                .range
                .map(|range| Positions::new(&document.text, self.client.encoding).span(range))
            {
                Some(span) => document.text.replace_range(span.range(), &change.text),
                None => document.text = change.text,
            }
        }
        document.version = version;
        document.lag = Lag::Edited;
        self.hand_over(&path);
    }

    pub(super) fn close(&mut self, path: &Path) {
        self.open.remove(path);
        self.hand_over(path);
    }

    pub(super) fn changed_on_disk(&mut self, path: &Path) {
        if self.workspace.invalidate(path) {
            self.outdate();
        }
    }

    /// A client that watches no files never says what other programs changed, so all is read again now and then.
    pub(super) fn reread_unless_watched(&mut self) {
        if !self.client.watches_files {
            self.workspace.reload();
            self.outdate();
        }
    }

    fn hand_over(&mut self, path: &Path) {
        self.workspace.set_text(
            path,
            self.open.get(path).map(|document| document.text.clone()),
        );
        self.outdate();
    }

    pub(super) fn outdate(&mut self) {
        self.is_project_behind = true;
        for document in self.open.values_mut() {
            document.diagnosed = None;
            document.understood = None;
            document.lag = document.lag.max(Lag::Neighbour);
        }
    }

    /// The open modules that belong to a package.
    pub(super) fn claimed_modules(&self) -> impl Iterator<Item = &Path> {
        let modules = self.open.iter().filter(|(_, it)| it.kind == Kind::Module);
        modules
            .map(|(path, _)| path.as_path())
            .filter(|path| self.workspace.is_claimed(path))
    }

    /// The document that most needs new diagnostics.
    pub(super) fn furthest_behind(&self) -> Option<(&Path, Lag)> {
        let lags = self
            .open
            .iter()
            .map(|(path, document)| (path.as_path(), document.lag));
        lags.filter(|&(_, lag)| lag != Lag::None)
            .max_by_key(|&(_, lag)| lag)
    }

    pub(super) fn caught_up(&mut self, path: &Path) {
        if let Some(document) = self.open.get_mut(path) {
            document.lag = Lag::None;
        }
    }

    /// Does some work, in which the workspace gives up once `stop` is set.
    pub(super) fn until<T>(
        &mut self,
        stop: &Arc<AtomicBool>,
        work: impl FnOnce(&mut Documents) -> T,
    ) -> T {
        self.workspace.cancellation = Arc::clone(stop);
        let result = work(self);
        self.workspace.cancellation = Arc::default();
        result
    }

    /// Analyses an open module, unless that has been done since the last change.
    pub(super) fn view<'a>(&'a mut self, path: &'a Path, need: Need) -> Option<View<'a>> {
        let document = self
            .open
            .get_mut(path)
            .filter(|it| it.kind == Kind::Module)?;
        match need {
            _ if document.analysis(need).is_some() => {}
            Need::Tree | Need::Names => {
                document.understood = Understood::new(&self.workspace, path)
            }
            Need::Fixes => {
                document.diagnosed = self.workspace.analyse_for(path, Purpose::Diagnose).ok()
            }
        }
        let document = self.open.get(path)?;
        let analysis = document.analysis(need)?;
        let positions = Positions::new(&document.text, self.client.encoding);
        Some(View {
            client: self.client,
            path,
            document,
            analysis,
            positions,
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
mod tests {
    use super::*;
    use serde_json::json;

    /// One open module, whose error only a search can find the fix of.
    fn with_swapped_arguments() -> (Documents, PathBuf) {
        let config = Config {
            no_project: true,
            ..Config::default()
        };
        let mut documents = Documents::new(Client::new(&json!({})), config);
        let text = "module A where\nx :: String\nx = replicate 'a' (length \"abc\")\n";
        let item =
            json!({ "uri": "untitled:1", "languageId": "haskell", "version": 1, "text": text });
        documents.open(serde_json::from_value(item).unwrap());
        let path = documents.open.keys().next().unwrap().clone();
        (documents, path)
    }

    fn has_fix(documents: &mut Documents, path: &Path, need: Need) -> Option<bool> {
        let view = documents.view(path, need)?;
        Some(!view.analysis.diagnostics()[0].fixes.is_empty())
    }

    #[test]
    fn fixes_are_only_searched_for_when_they_are_needed() {
        let (mut documents, path) = with_swapped_arguments();
        let needs = [Need::Tree, Need::Names, Need::Fixes];
        let found = needs.map(|need| has_fix(&mut documents, &path, need));
        assert_eq!(found, [Some(false), Some(false), Some(true)]);
    }

    #[test]
    fn work_that_was_stopped_is_done_again_and_not_kept() {
        let (mut documents, path) = with_swapped_arguments();
        let stop = Arc::new(AtomicBool::new(true));
        assert_eq!(
            documents.until(&stop, |it| has_fix(it, &path, Need::Fixes)),
            None
        );
        assert_eq!(has_fix(&mut documents, &path, Need::Fixes), Some(true));
    }
}
