//! Ways in for the fuzzer.

use super::package::{Lock, Project};
use super::{FormatSettings, PREFERENCES, StyleChoice, Workspace, linting};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Expr, ExprKind, Language, Node};
use crate::syntax::extensions::Extension;
use crate::syntax::options::Options;
use crate::syntax::{Origin, parse_unresolved};
use std::path::{Path, PathBuf};

const FOLDER: &str = "/nowhere";

/// Reads `text` as each kind of settings file, and gives what was said about it.
pub fn read_package(text: &str) -> Vec<Diagnostic> {
    let mut workspace = Workspace::default();
    let paths = [
        "a.cabal",
        "package.yaml",
        "cabal.project",
        "stack.yaml",
        PREFERENCES,
    ]
    .map(|name| Path::new(FOLDER).join(name));
    paths
        .iter()
        .for_each(|path| workspace.set_text(path, Some(text.to_owned())));
    paths
        .iter()
        .flat_map(|path| workspace.settings_reports(path, true))
        .flat_map(|report| report.diagnostics)
        .collect()
}

/// The same for the settings of the formatter and the linter.
pub fn read_style(text: &str) -> Vec<Diagnostic> {
    let mut workspace = Workspace::default();
    let at = |name: &str| Path::new(FOLDER).join(name);
    for name in ["fourmolu.yaml", ".ormolu", linting::HLINT] {
        workspace.set_text(&at(name), Some(text.to_owned()));
    }
    let mut reports = workspace.settings_reports(&at(linting::HLINT), true);
    let mut settings = FormatSettings::new(&workspace, StyleChoice::default());
    settings.options(&at("A.hs"));
    reports.append(&mut settings.reports);
    reports.into_iter().flat_map(|it| it.diagnostics).collect()
}

/// Reads `text` as a snapshot of Stack's and as its lock file. Counts those that it is.
pub fn read_snapshot(text: &str) -> usize {
    let folder = Path::new(FOLDER);
    usize::from(Project::of_snapshot(text, folder).is_ok())
        + usize::from(Lock::parse(text, folder).is_ok())
}

/// The path of each file that an archive would unpack to, unless it is refused.
pub fn read_archive(bytes: &[u8]) -> Vec<PathBuf> {
    let contents = super::sources::ArchiveReader::of_repository().read(bytes);
    contents.unwrap_or_default().into_keys().collect()
}

/// Reads the quasi-quotations of a module in each language of templates, and as models and routes.
pub fn read_templates(text: &str) -> Vec<Diagnostic> {
    use Language::*;
    let options = Options::default().enable(Extension::QuasiQuotes);
    let mut tree = parse_unresolved(text, &options);
    let expression = |node: Node| match node {
        Node::Expr(id) => Some(id),
        _ => None,
    };
    let expressions: Vec<_> = tree.module().descendants().filter_map(expression).collect();
    for id in expressions {
        let Expr { kind, .. } = tree.module()[id];
        let ExprKind::QuasiQuote { body, .. } = kind else {
            continue;
        };
        crate::check::read_quotation(tree.module(), id);
        for language in [
            Hamlet,
            Lucius,
            LuciusMixin,
            Cassius,
            Shakespeare,
            Codegen,
            Interpolated,
            Dollars,
            Json,
            Messages,
        ] {
            tree.read_template(id, &[(language, Origin::Quoted(body))]);
        }
    }
    tree.resolve(text, &options, &()).diagnostics().to_vec()
}

/// What `--fix` makes of a module, and how many errors it has before and after.
pub fn fix_module(text: &str, allows_unsafe: bool) -> (String, [usize; 2]) {
    let path = Path::new(FOLDER).join("A.hs");
    let mut workspace = Workspace::default();
    workspace.set_text(&path, Some(text.to_owned()));
    let check = |workspace: &Workspace| {
        let report = workspace.check(std::slice::from_ref(&path)).remove(0);
        report.expect("it is no bug of offside's")
    };
    let before = check(&workspace);
    if before.diagnostics.is_empty() {
        return (text.to_owned(), [0, 0]);
    }
    let (fixed, _) = workspace.fixed(&before, std::slice::from_ref(&path), allows_unsafe);
    let errors = [before, check(&workspace)];
    let count =
        |report: super::Report| report.diagnostics.iter().filter(|it| it.is_error()).count();
    (fixed, errors.map(count))
}
