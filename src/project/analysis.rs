//! One module, from its file to its diagnostics.

use super::modules::{Exports, Shape, Unit};
use super::neighbours::{Fixities, Neighbours};
use super::{Analysis, Workspace, lock};
use crate::check::{self, Supplied, Wanted};
use crate::check::{Checked, interface::Space};
use crate::diagnostic::codes::check::NOT_CHECKED;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::diagnostic::codes::input::{CPP_MESSAGE, WRONG_MODULE_NAME};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit, Severity, limit_errors};
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::fixity::imported::{Memo, ModuleId, Outline};
use crate::syntax::options::Options;
use crate::syntax::{self, Parsed, Unresolved};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

/// How many bytes of source may wait, as trees, for their turn. Past this a module is parsed again instead.
const WAITING: usize = 4 * 1024 * 1024;

/// One request to a workspace, for one file or many.
pub(super) struct Run<'a> {
    pub(super) fixities: Memo,
    pub(super) workspace: &'a Workspace,
    /// The position in the request of each file, by its absolute path.
    targets: FxHashMap<OsString, usize>,
    waiting: Mutex<Waiting>,
}

/// Modules that were parsed for their outline, and will be needed again.
#[derive(Default)]
struct Waiting {
    modules: FxHashMap<ModuleId, Loaded>,
    bytes: usize,
}

struct Loaded {
    text: String,
    options: Options,
    tree: Unresolved,
}

impl<'a> Run<'a> {
    pub(super) fn new(workspace: &'a Workspace, targets: FxHashMap<OsString, usize>) -> Run<'a> {
        Run { fixities: Memo::default(), workspace, targets, waiting: Mutex::default() }
    }

    /// The position of a module in the request, if it is there.
    pub(super) fn position(&self, id: ModuleId) -> Option<usize> {
        let unit = self.workspace.unit(id);
        self.targets.get(unit.path.as_os_str()).copied().filter(|_| self.workspace.module_at(&unit.path) == id)
    }

    fn load(&self, unit: &Unit) -> io::Result<Loaded> {
        let text = self.workspace.unit_source(&unit.path)?;
        let options = self.workspace.unit_options(unit, &text);
        Ok(Loaded { tree: syntax::parse_unresolved(&text, &options), text, options })
    }

    fn shape_of(&self, unit: &Unit, loaded: &Loaded) -> Shape {
        let outline = Arc::new(Outline::of(loaded.tree.module()));
        Shape {
            scope: self.workspace.scope(&unit.path, unit.owner(), &outline.name),
            outline,
            digest: super::files::digest(&loaded.text),
        }
    }

    /// The shape of a module. If that takes a parse, the tree is kept for the module's own turn.
    pub(super) fn shape<'u>(&self, id: ModuleId, unit: &'u Unit) -> Option<&'u Shape> {
        let parse = || {
            let loaded = self.load(unit).ok()?;
            let shape = self.shape_of(unit, &loaded);
            let has_turn = !self.workspace.config.syntax_only || self.targets.contains_key(unit.path.as_os_str());
            let mut waiting = lock(&self.waiting);
            if has_turn && waiting.bytes < WAITING {
                waiting.bytes += loaded.text.len();
                waiting.modules.insert(id, loaded);
            }
            Some(shape)
        };
        unit.shape.get_or_init(parse).as_ref()
    }

    /// The tree of a module, parsed now unless it is waiting.
    fn take(&self, id: ModuleId, unit: &Unit) -> io::Result<Loaded> {
        let mut fresh = None;
        unit.shape.get_or_init(|| fresh.insert(self.load(unit)).as_ref().ok().map(|it| self.shape_of(unit, it)));
        let waiting = || {
            let mut waiting = lock(&self.waiting);
            waiting.modules.remove(&id).inspect(|loaded| waiting.bytes -= loaded.text.len()).map(Ok)
        };
        fresh.or_else(waiting).unwrap_or_else(|| self.load(unit))
    }

    /// The modules that must be checked before this one. For a `SOURCE` import that is an `.hs-boot` file.
    pub(super) fn dependencies(&self, id: ModuleId) -> Vec<ModuleId> {
        let unit = self.workspace.unit(id);
        unit.suppliers.get_or_init(|| {
            let Some(Shape { outline, scope, .. }) = self.shape(id, &unit) else { return Vec::new() };
            let imports = outline.imports.iter();
            imports.map(|it| self.workspace.supplier(scope, &it.module, it.package.as_deref(), it.source)).collect()
        });
        unit.dependencies().map(|(_, dependency)| dependency).collect()
    }

    pub(super) fn parse(&self, id: ModuleId) -> io::Result<(String, Parsed)> {
        let unit = self.workspace.unit(id);
        let Loaded { text, options, tree } = self.take(id, &unit)?;
        let parsed = tree.resolve(&text, &options, &Fixities { run: self, unit: &unit, supplied: None });
        Ok((text, parsed))
    }

    /// Checks a module whose dependencies have been checked, and records its interface.
    pub(super) fn analyse(&self, id: ModuleId, wanted: Wanted) -> io::Result<Analysis> {
        let unit = self.workspace.unit(id);
        self.workspace.checks.fetch_add(1, Ordering::Relaxed);
        // A fault in one module must not keep the others from being checked.
        let attempt = AssertUnwindSafe(|| self.take(id, &unit).map(|loaded| self.check(&unit, loaded, wanted)));
        let analysis = catch_unwind(attempt).unwrap_or_else(|_| Err(io::Error::other(super::Bug)));
        let checked = analysis.as_ref().ok().and_then(|analysis| analysis.checked.as_ref());
        let interface = checked.map(|checked| Arc::clone(checked.interface()));
        unit.exports.get_or_init(|| Exports { interface, cycle: None, inputs: self.workspace.inputs(&unit) });
        analysis
    }

    /// Checks another text in the place of a module's own, and remembers nothing of it.
    pub(super) fn trial(
        &self,
        neighbours: &Neighbours<'_>,
        text: &str,
        options: &Options,
        wanted: Wanted,
    ) -> (Parsed, Checked) {
        let tree = syntax::parse_unresolved(text, options);
        let supplied = Supplied::new(tree.module(), neighbours);
        let parsed =
            tree.resolve(text, options, &Fixities { run: self, unit: neighbours.unit, supplied: Some(&supplied) });
        let checked = check::check_module(&parsed, text, neighbours, &supplied, wanted);
        (parsed, checked)
    }

    fn check(&self, unit: &Unit, Loaded { text, options, tree }: Loaded, wanted: Wanted) -> Analysis {
        let neighbours =
            Neighbours { run: self, unit, libraries: self.workspace.libraries(&unit.path, unit.home()), probe: None };
        let supplied = (!self.workspace.config.syntax_only).then(|| Supplied::new(tree.module(), &neighbours));
        let parsed = tree.resolve(&text, &options, &Fixities { run: self, unit, supplied: supplied.as_ref() });
        let mut diagnostics = parsed.diagnostics().to_vec();
        let mut checked = None;
        if unit.home().packages.iter().any(|package| !package.complete) {
            // Any error might be syntax that the unread part of the package file turns on.
            diagnostics.iter_mut().for_each(|found| found.severity = found.severity.max(Severity::Warning));
            let reason = "this file was only parsed, with guessed extensions, as its package file was not understood";
            diagnostics.push(Diagnostic::new(Severity::Note, NOT_CHECKED, Span::at(0), reason));
        } else if let Some(supplied) = &supplied {
            let mut result = check::check_module(&parsed, &text, &neighbours, supplied, wanted);
            if neighbours.libraries.view.set().is_damaged() {
                lock(&self.workspace.notices).insert("the index is damaged; run `offside index`".to_owned());
                result = check::unchecked(&parsed, "the index of the libraries is damaged");
            }
            let recheck = |text: &str, trial: Wanted| {
                self.trial(&neighbours, text, &options, Wanted { interactive: wanted.interactive, ..trial })
            };
            check::mend(&text, &parsed, &mut result, &recheck);
            diagnostics = checked.insert(result).diagnostics().to_vec();
            diagnostics.extend(unit.exports.get().and_then(|exports| exports.cycle.as_ref()?.error(parsed.module())));
            diagnostics.extend(wrong_name(unit, parsed.module(), &text));
            diagnostics.extend(checked.as_ref().and_then(|checked| missing_start(unit, parsed.module(), checked)));
        }
        let script = unit.owner().map(|owner| &owner.package).filter(|package| package.path == unit.path);
        diagnostics.extend(script.into_iter().flat_map(|script| script.diagnostics.clone()));
        if unit.owner().is_some_and(|owner| owner.component().dormant) {
            // A module for another configuration may well refuse to be built in this one.
            let refusals = diagnostics.iter_mut().filter(|found| found.code == CPP_MESSAGE.name());
            refusals.for_each(|found| found.severity = Severity::Warning);
        }
        let (flags, version) = (parsed.settings.warnings, parsed.settings.ghc_version.unwrap_or_default());
        for found in diagnostics
            .iter_mut()
            .filter(|found| found.severity == Severity::Warning && !self.workspace.config.warnings.is_empty())
        {
            found.severity = if Warning::of_code(found.code).is_some_and(|it| flags.is_fatal(it, version)) {
                Severity::Error
            } else {
                found.severity
            };
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        limit_errors(&mut diagnostics, 0);
        Analysis { text, parsed, checked, diagnostics }
    }
}

/// The error for a header that names another module than the package file expects there.
fn wrong_name(unit: &Unit, module: &Module, text: &str) -> Option<Diagnostic> {
    let (name, expected) = (module.header()?.name, unit.owner()?.component().listed_name(&unit.path)?);
    let written = module.name(name);
    (written != expected && text.get(name.span.range()) == Some(written)).then(|| {
        let message =
            format!("this module is called {}, but its file is that of {}", quoted(written), quoted(&expected));
        Diagnostic::error(WRONG_MODULE_NAME, name.span, message)
            .fix(format!("call it {}", quoted(&expected)), [Edit::new(name.span, expected)])
    })
}

/// The error for a module that lacks the function which `-main-is` names in it.
fn missing_start(unit: &Unit, module: &Module, checked: &Checked) -> Option<Diagnostic> {
    let (component, interface) = (unit.owner()?.component(), checked.interface());
    let (home, function) = component.start.as_ref().filter(|_| component.lists(&unit.path))?;
    let is_missing =
        *interface.name == **home && !interface.exports.open && !interface.exports.contains(Space::Value, function);
    let message =
        format!("the package file starts the program at {}, which {} does not export", quoted(function), quoted(home));
    is_missing.then(|| {
        Diagnostic::error(NOT_IN_SCOPE, module.header().map_or(Span::at(0), |header| header.name.span), message)
    })
}
