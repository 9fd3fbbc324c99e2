//! One module, from its file to its diagnostics.

use super::modules::{Exports, Unit};
use super::neighbours::{Fixities, Neighbours};
use super::run::{Loaded, Run};
use super::{Analysis, lock};
use crate::check::{self, Purpose, Request, Supplied};
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::diagnostic::codes::input::{CPP_MESSAGE, WRONG_MODULE_NAME};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit, Severity, limit_errors};
use crate::interface::Space;
use crate::pipeline::{self, Checked};
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::fixity::imported::ModuleId;
use crate::syntax::options::Options;
use crate::syntax::{self, Parsed};
use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering;

impl Run<'_> {
    pub(super) fn parse(&self, id: ModuleId) -> io::Result<(String, Parsed)> {
        let unit = self.workspace.unit(id);
        let Loaded {
            text,
            options,
            tree,
        } = self.take(id, &unit)?;
        let parsed = tree.resolve(
            &text,
            &options,
            &Fixities {
                run: self,
                unit: &unit,
                supplied: None,
            },
        );
        Ok((text, parsed))
    }

    /// Checks a module whose dependencies have been checked, and records its interface.
    pub(super) fn analyse(&self, id: ModuleId, purpose: Purpose) -> io::Result<Analysis> {
        let unit = self.workspace.unit(id);
        self.workspace.checks.fetch_add(1, Ordering::Relaxed);
        let analysis = super::confined(|| {
            self.take(id, &unit)
                .map(|loaded| self.check(&unit, loaded, purpose))
        });
        let checked = analysis
            .as_ref()
            .ok()
            .and_then(|analysis| analysis.checked.as_ref());
        let interface = checked.map(|checked| Arc::clone(checked.interface()));
        unit.exports.get_or_init(|| Exports {
            interface,
            cycle: None,
            inputs: self.workspace.inputs(&unit),
        });
        analysis
    }

    /// Checks another text in the place of a module's own, and remembers nothing of it.
    pub(super) fn trial(
        &self,
        neighbours: &Neighbours<'_>,
        text: &str,
        options: &Options,
        purpose: Purpose,
    ) -> (Parsed, Checked) {
        let tree = syntax::parse_unresolved(text, options);
        self.with_request(neighbours, text, tree, options, purpose, pipeline::check)
    }

    /// Finds the imports of such a text, and hands it to `check`.
    pub(super) fn with_request<T>(
        &self,
        neighbours: &Neighbours<'_>,
        text: &str,
        tree: syntax::Unresolved,
        options: &Options,
        purpose: Purpose,
        check: impl FnOnce(&Request<'_>) -> T,
    ) -> (Parsed, T) {
        let supplied = Supplied::new(tree.module(), neighbours);
        let parsed = tree.resolve(
            text,
            options,
            &Fixities {
                run: self,
                unit: neighbours.unit,
                supplied: Some(&supplied),
            },
        );
        let checked = check(&Request {
            parsed: &parsed,
            text,
            imports: neighbours,
            supplied: &supplied,
            purpose,
        });
        (parsed, checked)
    }

    fn check(
        &self,
        unit: &Unit,
        Loaded {
            text,
            options,
            tree,
        }: Loaded,
        purpose: Purpose,
    ) -> Analysis {
        let neighbours = Neighbours {
            run: self,
            unit,
            libraries: self.workspace.libraries(&unit.path, unit.home()),
        };
        let supplied =
            (!self.workspace.config.syntax_only).then(|| Supplied::new(tree.module(), &neighbours));
        let parsed = tree.resolve(
            &text,
            &options,
            &Fixities {
                run: self,
                unit,
                supplied: supplied.as_ref(),
            },
        );
        let mut diagnostics = parsed.diagnostics().to_vec();
        let mut checked = None;
        if unit.home().packages.iter().any(|package| !package.complete) {
            // Any error might be syntax that the unread part of the package file turns on.
            diagnostics
                .iter_mut()
                .for_each(|found| found.severity = found.severity.max(Severity::Warning));
            let reason = "this file was only parsed, with guessed extensions, as its package file was not understood";
            diagnostics.push(Diagnostic::new(
                Severity::Note,
                NOT_CHECKED,
                Span::at(0),
                reason,
            ));
        } else if let Some(supplied) = &supplied {
            let mut result = pipeline::check(&Request {
                parsed: &parsed,
                text: &text,
                imports: &neighbours,
                supplied,
                purpose,
            });
            if neighbours.libraries.view.set().is_damaged() {
                lock(&self.workspace.notices)
                    .insert("the index is damaged; run `offside index`".to_owned());
                result = Checked::of(check::unchecked(
                    &parsed,
                    "the index of the libraries is damaged",
                ));
            }
            let recheck = |text: &str, focus: Option<Span>| {
                let (parsed, checked) =
                    self.trial(&neighbours, text, &options, purpose.trial(focus));
                (parsed, checked.outcome)
            };
            if purpose.shows_errors() {
                crate::repair::mend(&text, &parsed, &mut result.outcome, &recheck);
            }
            diagnostics = checked.insert(result).diagnostics().to_vec();
            diagnostics.extend(
                unit.exports
                    .get()
                    .and_then(|exports| exports.cycle.as_ref()?.error(parsed.module())),
            );
            diagnostics.extend(wrong_name(unit, parsed.module(), &text));
            diagnostics.extend(
                checked
                    .as_ref()
                    .and_then(|checked| missing_start(unit, parsed.module(), checked)),
            );
        }
        let script = unit
            .owner()
            .map(|owner| &owner.package)
            .filter(|package| package.path == unit.path);
        diagnostics.extend(
            script
                .into_iter()
                .flat_map(|script| script.diagnostics.clone()),
        );
        if unit.owner().is_some_and(|owner| owner.component().dormant) {
            // A module for another configuration may well refuse to be built in this one.
            let refusals = diagnostics
                .iter_mut()
                .filter(|found| found.code == CPP_MESSAGE.name());
            refusals.for_each(|found| found.severity = Severity::Warning);
        }
        let (flags, version) = (
            parsed.settings.warnings,
            parsed.settings.ghc_version.unwrap_or_default(),
        );
        for found in diagnostics.iter_mut().filter(|found| {
            found.severity == Severity::Warning && !self.workspace.config.warnings.is_empty()
        }) {
            found.severity =
                if Warning::of_code(found.code).is_some_and(|it| flags.is_fatal(it, version)) {
                    Severity::Error
                } else {
                    found.severity
                };
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        limit_errors(
            &mut diagnostics,
            parsed.omitted + checked.as_ref().map_or(0, |_| parsed.late.omitted),
        );
        Analysis {
            text,
            parsed,
            checked,
            diagnostics,
        }
    }
}

/// The error for a header that names another module than the package file expects there.
fn wrong_name(unit: &Unit, module: &Module, text: &str) -> Option<Diagnostic> {
    let (name, expected) = (
        module.header()?.name,
        unit.owner()?.component().listed_name(&unit.path)?,
    );
    let written = module.name(name);
    (written != expected && text.get(name.span.range()) == Some(written)).then(|| {
        let message = format!(
            "this module is called {}, but its file is that of {}",
            quoted(written),
            quoted(&expected)
        );
        Diagnostic::error(WRONG_MODULE_NAME, name.span, message).fix(
            format!("call it {}", quoted(&expected)),
            [Edit::new(name.span, expected)],
        )
    })
}

/// The error for a module that lacks the function which `-main-is` names in it.
fn missing_start(unit: &Unit, module: &Module, checked: &Checked) -> Option<Diagnostic> {
    let (component, interface) = (unit.owner()?.component(), checked.interface());
    let (home, function) = component
        .start
        .as_ref()
        .filter(|_| component.lists(&unit.path))?;
    let is_missing = *interface.name == **home
        && !interface.exports.open
        && !interface.exports.contains(Space::Value, function);
    let message = format!(
        "the package file starts the program at {}, which {} does not export",
        quoted(function),
        quoted(home)
    );
    is_missing.then(|| {
        Diagnostic::error(
            NOT_IN_SCOPE,
            module
                .header()
                .map_or(Span::at(0), |header| header.name.span),
            message,
        )
    })
}
