//! The open documents, their analyses, and which of them need new diagnostics.

use super::client::Client;
use super::kind::Kind;
use super::positions::Positions;
use super::uri;
use crate::check::Purpose;
use crate::ide::OpenModule;
use crate::project::{Analysis, Config, Workspace};
use crate::syntax::ast::Module;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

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
    /// Dropped at any change, with whether it knows the type and definition of each name.
    analysis: Option<(Analysis, bool)>,
    /// A tree that has its broken declarations too.
    repaired: Option<Module>,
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

    /// The tree, with the declaration that is being typed if that can be guessed.
    pub(super) fn tree(&self) -> &Module {
        self.document
            .repaired
            .as_ref()
            .unwrap_or(self.analysis.parsed.module())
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
                analysis: None,
                repaired: None,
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
        (document.version, document.lag) = (version, Lag::Edited);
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
            (document.analysis, document.lag) = (None, document.lag.max(Lag::Neighbour));
        }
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

    /// Analyses an open module if it has changed. Finding out about `names` costs more, so only some requests do.
    pub(super) fn view<'a>(&'a mut self, path: &'a Path, names: bool) -> Option<View<'a>> {
        let document = self
            .open
            .get_mut(path)
            .filter(|document| document.kind == Kind::Module)?;
        if !document
            .analysis
            .as_ref()
            .is_some_and(|&(_, has_names)| has_names || !names)
        {
            let mut analysis = self
                .workspace
                .analyse_for(
                    path,
                    if names {
                        Purpose::Analyse
                    } else {
                        Purpose::Diagnose
                    },
                )
                .ok()?;
            document.repaired = names
                .then(|| crate::ide::unfinished::fill_in(&self.workspace, path, &mut analysis))
                .flatten();
            document.analysis = Some((analysis, names));
        }
        let document = self.open.get(path)?;
        let (analysis, _) = document.analysis.as_ref()?;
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
