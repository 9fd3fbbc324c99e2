//! One module, from its file to its diagnostics.

use super::audit::Importer;
use super::modules::{Exports, Unit};
use super::neighbours::{Early, Fixities, Neighbours};
use super::offer::Offer;
use super::run::{Loaded, Run};
use super::{Analysis, lock};
use crate::check::{self, Purpose, Request, Supplied};
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::diagnostic::codes::input::{CPP_MESSAGE, WRONG_MODULE_NAME};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit, Severity, limit_errors};
use crate::interface::{Built, SourceInterface, Space};
use crate::lint::{Settings, Task};
use crate::pipeline::{self, Checked, Checker};
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::extensions::Extension;
use crate::syntax::fixity::imported::ModuleId;
use crate::syntax::options::Options;
use crate::syntax::text::SourceText;
use crate::syntax::{Parsed, Unresolved};
use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering;

impl Run<'_> {
    pub(super) fn parse(&self, id: ModuleId) -> io::Result<(String, Parsed)> {
        let unit = self.workspace.unit(id);
        let loaded = self.take(id, &unit)?;
        let Loaded {
            text,
            options,
            tree,
            ..
        } = match loaded.driver {
            Some(driver) => *driver.written,
            None => loaded,
        };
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
    ///
    /// It is an error if the run is cancelled during the check, which then records nothing, or
    /// during the search for fixes, so that no one keeps diagnostics that lack some.
    ///
    /// `offered` is called if the interface is recorded before the check ends.
    pub(super) fn analyse(
        &self,
        id: ModuleId,
        purpose: Purpose,
        offered: &dyn Fn(),
    ) -> io::Result<Analysis> {
        let unit = self.workspace.unit(id);
        let record = |interface: Option<&Arc<SourceInterface>>| {
            unit.exports.get_or_init(|| Exports {
                offer: interface.cloned().map(Offer::of),
                cycle: None,
                inputs: self.workspace.inputs(&unit),
            });
        };
        let early = |interface: &Arc<SourceInterface>| {
            record(Some(interface));
            offered();
        };
        self.workspace.checks.fetch_add(1, Ordering::Relaxed);
        let analysis = super::confined(|| {
            let mut loaded = self.take(id, &unit)?;
            let Some(driver) = loaded.driver.take() else {
                return Ok(self.check(&unit, loaded, purpose, Some(&early)));
            };
            let generated = self.check(&unit, loaded, purpose, None);
            Ok(driver.analysis(generated, |written| {
                self.check(&unit, written, purpose, None)
            }))
        });
        let checked = analysis.as_ref().ok().and_then(|it| it.checked.as_ref());
        if checked.is_some_and(|it| it.outcome.was_stopped()) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        record(checked.map(Checked::interface));
        let was_repaired = purpose.seeks_fixes() && checked.is_some_and(|it| it.outcome.is_wrong);
        if was_repaired && self.workspace.cancellation.load(Ordering::Relaxed) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        analysis
    }

    /// Hands another text to `check` in the place of a module's own, and remembers nothing of it.
    pub(super) fn with_request<T>(
        &self,
        neighbours: &Neighbours<'_>,
        text: &str,
        mut tree: Unresolved,
        options: &Options,
        purpose: Purpose,
        check: impl FnOnce(&Request<'_>) -> T,
    ) -> (Parsed, T) {
        let supplied = Supplied::new(tree.module(), neighbours);
        check::attach(&mut tree, &supplied, neighbours);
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

    /// What the splices of a module made when it was built, from a text that has changed since.
    pub(super) fn leftovers(
        &self,
        neighbours: &Neighbours<'_>,
        name: &str,
    ) -> Option<Arc<dyn Built>> {
        let (build, bytes) = neighbours.libraries.view.earlier_build(name)?;
        let text = crate::source::decode(&bytes);
        let options = self.workspace.unit_options(neighbours.unit, &text);
        let tree = crate::syntax::parse_unresolved(&text, &options);
        let check = |request: &Request<'_>| check::leftovers(request, build);
        self.with_request(neighbours, &text, tree, &options, Purpose::Import, check)
            .1
    }

    fn with_checker<T>(
        &self,
        neighbours: &Neighbours<'_>,
        options: &Options,
        work: impl FnOnce(&Checker<'_>) -> T,
    ) -> T {
        let resolve = |tree: Unresolved, text: &str, supplied: &Supplied<'_>| {
            let fixities = Fixities {
                run: self,
                unit: neighbours.unit,
                supplied: Some(supplied),
            };
            tree.resolve(text, options, &fixities)
        };
        work(&Checker {
            options,
            imports: neighbours,
            resolve: &resolve,
        })
    }

    fn check(
        &self,
        unit: &Unit,
        loaded: Loaded,
        purpose: Purpose,
        early: Option<Early<'_>>,
    ) -> Analysis {
        let Loaded {
            text,
            options,
            mut tree,
            ..
        } = loaded;
        let config = &self.workspace.config;
        let neighbours = self.neighbours(unit);
        neighbours.early.set(early);
        let supplied = (!config.syntax_only).then(|| Supplied::new(tree.module(), &neighbours));
        if let Some(supplied) = &supplied {
            check::attach(&mut tree, supplied, &neighbours);
        }
        let fixities = Fixities {
            run: self,
            unit,
            supplied: supplied.as_ref(),
        };
        let parsed = tree.resolve(&text, &options, &fixities);

        let is_understood = unit.home().packages.iter().all(|package| package.complete);
        let checked = supplied.as_ref().filter(|_| is_understood).map(|supplied| {
            let request = Request {
                parsed: &parsed,
                text: &text,
                imports: &neighbours,
                supplied,
                purpose,
            };
            self.check_and_repair(&request, &neighbours, &options)
        });
        let mut diagnostics = match &checked {
            Some(checked) => {
                let source = SourceText::new(&text, &parsed);
                let mut diagnostics = with_errors_of_package(unit, source, checked);
                if purpose.shows_errors()
                    && let Some(importer) = Importer::of(self.workspace, unit)
                {
                    importer.review(parsed.module(), &mut diagnostics);
                }
                diagnostics
            }
            None if is_understood => parsed.diagnostics().to_vec(),
            None => only_parsed(&parsed),
        };
        diagnostics.extend(errors_of_script(unit));
        set_severities(&mut diagnostics, unit, &parsed, !config.warnings.is_empty());
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        let omitted_late = checked.as_ref().map_or(0, |_| parsed.late.omitted);
        limit_errors(&mut diagnostics, parsed.omitted + omitted_late);
        if let Some(findings) = checked.as_ref().and_then(|it| it.lints.as_ref()) {
            diagnostics.extend_from_slice(&findings.hints);
            diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        }
        Analysis {
            text,
            parsed,
            checked,
            diagnostics,
        }
    }

    fn check_and_repair(
        &self,
        request: &Request<'_>,
        neighbours: &Neighbours<'_>,
        options: &Options,
    ) -> Checked {
        let settings = self.workspace.lints_of(neighbours.unit);
        let usual = Settings::default();
        let task = match &settings {
            _ if self.wants_uses => {
                Some(Task::Uses(settings.as_ref().map_or(&usual, |it| &it.lints)))
            }
            settings => settings.as_ref().map(|it| Task::Hints(&it.lints)),
        };
        let mut checked = pipeline::check_and_lint(request, task);
        neighbours.early.set(None);
        if neighbours.libraries.view.set().is_damaged() {
            let notice = "the index is damaged; run `offside index`";
            lock(&self.workspace.notices).insert(notice.to_owned());
            let reason = "the index of the libraries is damaged";
            checked = Checked::of(check::unchecked(request.parsed, reason));
        }
        if request.purpose.seeks_fixes() && !self.workspace.only_lints() {
            let source = SourceText::new(request.text, request.parsed);
            self.with_checker(neighbours, options, |it| {
                it.repair(
                    source,
                    &mut checked,
                    request.purpose,
                    &self.workspace.cancellation,
                )
            });
        }
        checked
    }
}

/// The diagnostics of a module whose package file was not understood.
fn only_parsed(parsed: &Parsed) -> Vec<Diagnostic> {
    let mut diagnostics = parsed.diagnostics().to_vec();
    // Any error might be syntax that the unread part of the package file turns on.
    for found in &mut diagnostics {
        found.severity = found.severity.max(Severity::Warning);
    }
    let reason = "this file was only parsed, with guessed extensions, as its package file was not understood";
    diagnostics.push(Diagnostic::new(
        Severity::Note,
        NOT_CHECKED,
        Span::at(0),
        reason,
    ));
    diagnostics
}

/// What the check found, and what is wrong with the module's place in its package.
fn with_errors_of_package(
    unit: &Unit,
    source: SourceText<'_>,
    checked: &Checked,
) -> Vec<Diagnostic> {
    let module = source.module();
    let cycle = unit
        .exports
        .get()
        .and_then(|exports| exports.cycle.as_ref());
    let mut diagnostics = checked.diagnostics().to_vec();
    diagnostics.extend(cycle.and_then(|cycle| cycle.error(module)));
    diagnostics.extend(wrong_name(unit, source));
    diagnostics.extend(missing_start(unit, module, checked));
    diagnostics
}

/// What is wrong with the package description that a script has in a comment.
fn errors_of_script(unit: &Unit) -> Vec<Diagnostic> {
    let package = unit.owner().map(|owner| &owner.package);
    let script = package.filter(|package| package.path == unit.path);
    script
        .map(|script| script.diagnostics.clone())
        .unwrap_or_default()
}

/// Why a module that is wrong here may be right where it is built, with another GHC or other macros.
fn other_build(unit: &Unit, parsed: &Parsed) -> Option<&'static str> {
    let owner = unit.owner()?;
    let is_refusal = |found: &Diagnostic| found.is_error() && found.has_code(CPP_MESSAGE);
    if owner.component().dormant {
        Some("the package file does not build this module here")
    } else if owner.package.is_configured && parsed.diagnostics.iter().any(is_refusal) {
        Some("the `configure` script may define macros that this module needs")
    } else {
        None
    }
}

fn set_severities(
    diagnostics: &mut [Diagnostic],
    unit: &Unit,
    parsed: &Parsed,
    heeds_werror: bool,
) {
    let other_build = other_build(unit, parsed);
    let is_of_syntax = |found: &Diagnostic| {
        // With CPP, a macro that only the other build has may stand for any syntax.
        let mut from_parser = parsed.diagnostics.iter();
        !parsed.module().has_extension(Extension::CPP)
            && from_parser.any(|it| it.span == found.span)
    };
    let version = parsed.settings.ghc_version.unwrap_or_default();
    let is_fatal = |warning: Warning| parsed.settings.warnings.is_fatal(warning, version);
    for found in diagnostics {
        if let Some(reason) = other_build.filter(|_| found.is_error() && !is_of_syntax(found)) {
            found.severity = Severity::Warning;
            found
                .hints
                .push(format!("this is only a warning, since {reason}"));
            found.fixes.clear();
        }
        let warning = Warning::of_code(found.code).filter(|_| found.severity == Severity::Warning);
        if heeds_werror && warning.is_some_and(is_fatal) {
            found.severity = Severity::Error;
        }
    }
}

/// The error for a header that names another module than the package file expects there.
fn wrong_name(unit: &Unit, source: SourceText<'_>) -> Option<Diagnostic> {
    let module = source.module();
    let name = module.header()?.name;
    let expected = unit.owner()?.component().listed_name(&unit.path)?;
    let written = module.name(name);
    (written != expected && source.is_plain(name.span)).then(|| {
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
