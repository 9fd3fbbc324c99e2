//! The files that splices name: how a check asks for them, and how it speaks of places in them.

use crate::check::report::Report;
use crate::diagnostic::codes::check::{INVALID_TEMPLATE, MISSING_FILE};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Elsewhere, Label};
use crate::source::{LineIndex, Span};
use crate::syntax::ast::{Content, Module, NamedFile};
use std::path::PathBuf;
use std::sync::Arc;

/// The files of the package that a module is in. A name is a path from the top of that package,
/// which is where Cabal runs GHC.
pub(crate) trait PackageFiles {
    /// The path and the text of a file.
    fn text(&self, name: &str) -> Result<(PathBuf, String), NoFile>;

    /// Whether a file is there. It is not read.
    fn find(&self, name: &str) -> Result<(), NoFile>;

    /// The files in a folder at any depth, in order, each by its path from that folder.
    fn files_under(&self, name: &str) -> Result<Vec<String>, NoFile>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoFile {
    /// A build would not find it either.
    Missing,
    /// It is outside the package, cannot be read, or may be made by the build.
    OutOfSight,
}

/// Reports what went wrong when the files were attached and the templates were read.
pub(in crate::check) fn report_faults(module: &Module, report: &mut Report) {
    for &(place, message) in &module.template_faults {
        report.error(Diagnostic::error(
            INVALID_TEMPLATE,
            module[place].span,
            message,
        ));
    }
    for file in &module.files {
        if let Content::Missing = file.content {
            let message = format!("there is no {} for this splice to read", quoted(&file.name));
            let error = Diagnostic::error(MISSING_FILE, module[file.literal].span, message);
            report.error(
                error.hint("in a package, the path starts at the folder of the package file"),
            );
        }
    }
}

/// Leaves a diagnostic with places in the module's own text only. One that is about an attached
/// file moves to the string that names that file, and keeps its true place as `elsewhere`.
pub(in crate::check) fn anchor_diagnostic(module: &Module, found: &mut Diagnostic) {
    let is_own = |span: Span| !span.is_attached();
    found
        .fixes
        .retain(|fix| fix.edits.iter().all(|edit| is_own(edit.span)));
    if let Some((file, span)) = module.file_at(found.span).filter(|_| found.is_error()) {
        found.elsewhere = in_its_file(module, found).map(Arc::new);
        found.message = format!("{}: {}", place_in(module, file, span), found.message);
        found.caption.clear();
        found.cause = Default::default();
    }
    found.span = module.anchor(found.span);
    found.labels.retain(|label| is_own(label.span));
}

/// `templates/home.hamlet:3:7`, or the line itself of a text that is part of another module.
fn place_in(module: &Module, file: &NamedFile, span: Span) -> String {
    let Content::Text { path, text } = &file.content else {
        return file.name.clone();
    };
    let text = module.text(*text);
    let lines = LineIndex::new(text);
    if path.is_none() {
        let line = &text[lines.line_range(lines.line_of(span.start))];
        let words: Vec<&str> = line.split_whitespace().collect();
        return format!("in {}", quoted(&words.join(" ")));
    }
    let place = lines.position(span.start);
    format!("{}:{}:{}", file.name, place.line, place.column)
}

/// An error as it reads beside the text of the attached file that it is about.
fn in_its_file(module: &Module, found: &Diagnostic) -> Option<Elsewhere> {
    let (file, span) = module.file_at(found.span)?;
    let Content::Text { path, text } = &file.content else {
        return None;
    };
    let in_same_file = |label: &Label| {
        let (other, span) = module.file_at(label.span)?;
        std::ptr::eq(file, other).then(|| Label {
            span,
            message: label.message.clone(),
        })
    };
    let diagnostic = Diagnostic {
        span,
        labels: found.labels.iter().filter_map(in_same_file).collect(),
        fixes: Vec::new(),
        cause: Default::default(),
        ..found.clone()
    };
    Some(Elsewhere {
        path: path.clone()?,
        text: module.text(*text).to_owned(),
        diagnostic,
    })
}
