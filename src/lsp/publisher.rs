//! The diagnostics that the client is showing, so that they can be cleared and are not sent twice.

use super::transport::notify;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{DiagnosticSeverity, PublishDiagnosticsParams, Uri};
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Publisher {
    /// Only the files that have some.
    shown: BTreeMap<PathBuf, PublishDiagnosticsParams>,
}

impl Publisher {
    pub(super) fn shows_any(&self, file: &Path) -> bool {
        self.shown.contains_key(file)
    }

    pub(super) fn shows_errors(&self, file: &Path) -> bool {
        let shown = self.shown.get(file).into_iter();
        let mut all = shown.flat_map(|it| &it.diagnostics);
        all.any(|it| it.severity == Some(DiagnosticSeverity::ERROR))
    }

    /// Sends them even if they are no news, as the answer to an edit.
    pub(super) fn send(&mut self, file: &Path, params: PublishDiagnosticsParams) -> io::Result<()> {
        if params.diagnostics.is_empty() {
            self.shown.remove(file);
        } else {
            self.shown.insert(file.to_owned(), params.clone());
        }
        notify::<PublishDiagnostics>(params)
    }

    pub(super) fn update(
        &mut self,
        file: &Path,
        params: PublishDiagnosticsParams,
    ) -> io::Result<()> {
        let shown = self.shown.get(file).map_or(&[][..], |it| &it.diagnostics);
        if shown == params.diagnostics {
            return Ok(());
        }
        self.send(file, params)
    }

    pub(super) fn clear(&mut self, file: &Path, uri: Uri) -> io::Result<()> {
        self.send(file, PublishDiagnosticsParams::new(uri, Vec::new(), None))
    }

    /// Clears the diagnostics of all other files.
    pub(super) fn retain(&mut self, is_kept: impl Fn(&Path) -> bool) -> io::Result<()> {
        let gone: Vec<_> = self.shown.extract_if(.., |it, _| !is_kept(it)).collect();
        gone.into_iter()
            .try_for_each(|(file, params)| self.clear(&file, params.uri))
    }
}
