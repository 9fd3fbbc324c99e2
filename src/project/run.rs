//! One request to a workspace, and the trees that it has parsed ahead of their turn.

use super::discover::Driver;
use super::modules::{Shape, Unit};
use super::results::Shelf;
use super::{Workspace, confined, lock};
use crate::syntax::fixity::imported::{Memo, ModuleId, Outline};
use crate::syntax::options::Options;
use crate::syntax::{self, Unresolved};
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::io;
use std::sync::{Arc, Mutex};

/// How many bytes of source may wait, as trees, for their turn. Past this a module is parsed again instead.
const WAITING: usize = 4 * 1024 * 1024;

/// One request to a workspace, for one file or many.
pub(super) struct Run<'a> {
    pub(super) fixities: Memo,
    pub(super) workspace: &'a Workspace,
    /// Whether it is the search for dead code, which needs no diagnostics.
    pub(super) wants_uses: bool,
    /// The results of earlier runs, if those are kept.
    pub(super) shelf: Option<Shelf>,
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

pub(super) struct Loaded {
    pub(super) text: String,
    pub(super) options: Options,
    pub(super) tree: Unresolved,
    /// If `text` is not the file's own, but what a tool that finds tests would put in its place.
    pub(super) driver: Option<Driver>,
}

impl Loaded {
    pub(super) fn new(text: String, options: Options) -> Loaded {
        Loaded {
            tree: syntax::parse_unresolved(&text, &options),
            text,
            options,
            driver: None,
        }
    }
}

impl<'a> Run<'a> {
    pub(super) fn new(workspace: &'a Workspace, targets: FxHashMap<OsString, usize>) -> Run<'a> {
        Run {
            fixities: Memo::default(),
            workspace,
            wants_uses: false,
            shelf: Shelf::of(workspace),
            targets,
            waiting: Mutex::default(),
        }
    }

    /// The position of a module in the request, if it is there.
    pub(super) fn position(&self, id: ModuleId) -> Option<usize> {
        let unit = self.workspace.unit(id);
        self.targets
            .get(unit.path.as_os_str())
            .copied()
            .filter(|_| self.workspace.module_at(&unit.path) == id)
    }

    fn read(&self, unit: &Unit) -> io::Result<(String, Options)> {
        let text = self.workspace.unit_source(&unit.path)?;
        #[cfg(test)]
        assert!(!text.contains(super::tests::FAULT));
        let options = self.workspace.unit_options(unit, &text);
        Ok((text, options))
    }

    fn parse_text(&self, unit: &Unit, text: String, options: Options) -> Loaded {
        self.workspace
            .with_tests_found(&unit.path, Loaded::new(text, options))
    }

    fn load(&self, unit: &Unit) -> io::Result<Loaded> {
        let (text, options) = self.read(unit)?;
        Ok(self.parse_text(unit, text, options))
    }

    fn shape_of(&self, unit: &Unit, loaded: &Loaded) -> Shape {
        let outline = Arc::new(Outline::of(loaded.tree.module()));
        let driver = loaded.driver.as_ref();
        let written = driver.map_or(&loaded.text, |driver| &driver.written.text);
        Shape {
            scope: self
                .workspace
                .scope(&unit.path, unit.owner(), &outline.name),
            outline,
            digest: super::files::digest(written),
            size: written.len(),
            searched: driver.map(|driver| driver.folder.clone()),
            recalled: None,
        }
    }

    /// The shape of a module. If that takes a parse, the tree is kept for the module's own turn.
    pub(super) fn shape<'u>(&self, id: ModuleId, unit: &'u Unit) -> Option<&'u Shape> {
        let parse = || {
            // A fault is reported when the module's own turn meets it again.
            let (text, options) = confined(|| self.read(unit)).ok()?;
            if let Some(shape) = self.recall_shape(unit, &text) {
                return Some(shape);
            }
            let loaded = confined(|| Ok(self.parse_text(unit, text, options))).ok()?;
            let shape = confined(|| Ok(self.shape_of(unit, &loaded))).ok()?;
            let has_turn = !self.workspace.config.syntax_only
                || self.targets.contains_key(unit.path.as_os_str());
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
    pub(super) fn take(&self, id: ModuleId, unit: &Unit) -> io::Result<Loaded> {
        let mut fresh = None;
        unit.shape.get_or_init(|| {
            fresh
                .insert(self.load(unit))
                .as_ref()
                .ok()
                .map(|it| self.shape_of(unit, it))
        });
        let waiting = || {
            let mut waiting = lock(&self.waiting);
            waiting
                .modules
                .remove(&id)
                .inspect(|loaded| waiting.bytes -= loaded.text.len())
                .map(Ok)
        };
        fresh.or_else(waiting).unwrap_or_else(|| self.load(unit))
    }

    /// The modules that must be checked before this one. For a `SOURCE` import that is an `.hs-boot` file.
    pub(super) fn dependencies(&self, id: ModuleId) -> Vec<ModuleId> {
        let unit = self.workspace.unit(id);
        unit.suppliers.get_or_init(|| {
            let Some(Shape { outline, scope, .. }) = self.shape(id, &unit) else {
                return Vec::new();
            };
            let imports = outline.imports.iter();
            imports
                .map(|it| {
                    self.workspace
                        .supplier(scope, &it.module, it.package.as_deref(), it.source)
                })
                .collect()
        });
        unit.dependencies()
            .map(|(_, dependency)| dependency)
            .collect()
    }
}
