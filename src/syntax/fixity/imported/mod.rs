//! The fixity of an imported operator: from a table of libraries, or followed through the project's own modules.

mod known;
mod outline;

#[cfg(feature = "project")]
pub(crate) use outline::OutlineImport;
pub(crate) use outline::{Entry, Export, Key, Outline, Parent, has_implicit_prelude};

use super::Fixity;
use crate::source::deep;
use crate::syntax::ast::{Module, is_constructor, split_qualifier};
use crate::syntax::options::Options;
use outline::ImportHead;
use rustc_hash::FxHashMap;
use std::sync::{Arc, RwLock};

/// A module of the project, as the project numbers them.
pub(crate) type ModuleId = usize;

/// What an import refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Project(ModuleId),
    /// A library's module of that name.
    Library,
    /// Something that cannot be read, or cannot be told.
    Unknown,
}

/// What the project knows of other modules. `()` knows none.
pub(crate) trait ModuleFixities {
    /// What an import in `importer` refers to. `None` is the module being parsed.
    fn origin(&self, importer: Option<ModuleId>, module: &str, package: Option<&str>) -> Origin;

    /// The outline of a module, which may have to be read first.
    fn outline(&self, module: ModuleId) -> Option<Arc<Outline>>;

    /// The fixity of an operator, as written in `module`, if the interface of an import surely supplies it.
    fn exact(&self, _module: &Module, _operator: &str, _is_type: bool) -> Option<Fixity> {
        None
    }

    /// Where to keep answers for the other modules of the same run.
    fn memo(&self) -> Option<&Memo> {
        None
    }
}

/// How each module exports each operator, as far as any search has found out. It holds while no file changes.
#[derive(Default)]
pub(crate) struct Memo(RwLock<FxHashMap<(ModuleId, Key), Option<Supply>>>);

impl ModuleFixities for () {
    fn origin(&self, _: Option<ModuleId>, _: &str, package: Option<&str>) -> Origin {
        if package.is_none_or(|package| package == "base") {
            Origin::Library
        } else {
            Origin::Unknown
        }
    }

    fn outline(&self, _: ModuleId) -> Option<Arc<Outline>> {
        None
    }
}

/// The fixity of an operator, as written, that `module` does not define, and whether it is certain.
///
/// In a valid program every import that supplies a name supplies the same one, so the first sure source settles it.
pub(crate) fn imported_fixity(
    module: &Module,
    options: &Options,
    project: &dyn ModuleFixities,
    operator: &str,
    is_type: bool,
) -> Option<(Fixity, bool)> {
    let (qualifier, name) = split_qualifier(operator);
    if let Some(fixity) = options
        .fixities
        .get(name)
        .copied()
        .or_else(|| project.exact(module, operator, is_type))
    {
        return Some((fixity, true));
    }
    let prelude = has_implicit_prelude(module).then_some((ImportHead::PRELUDE, None));
    let written = module
        .nodes(module.imports())
        .map(|import| (ImportHead::new(module, import), Some(import)));
    let imports = prelude.into_iter().chain(written).map(|(head, import)| {
        (
            head,
            import
                .into_iter()
                .flat_map(|import| outline::import_entries(module, import)),
        )
    });
    // A constructor operator in a type is a promoted data constructor if no type has its name.
    let namespaces = [is_type]
        .into_iter()
        .chain((is_type && is_constructor(name)).then_some(false));
    let supply = surest(namespaces.map(|is_type| {
        let mut search = Search {
            project,
            name,
            is_type,
            key: Key::new(name, is_type),
            exports: FxHashMap::default(),
            met_cycle: false,
        };
        let built_in = search.in_table(known::BUILT_IN, Trust::Certain);
        built_in.or_else(|| search.imported(None, imports.clone(), |head| head.is_under(qualifier)))
    }))?;
    Some((supply.fixity, supply.trust == Trust::Certain))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    /// An import that cannot be read may supply the usual operator of this name.
    Guess,
    Likely,
    Certain,
}

/// One way that the operator may come.
#[derive(Clone, Copy)]
struct Supply {
    fixity: Fixity,
    parent: Parent,
    trust: Trust,
}

impl Supply {
    fn at_most(self, trust: Trust) -> Supply {
        Supply {
            trust: self.trust.min(trust),
            ..self
        }
    }
}

/// The first of the most trusted. It asks for no more once one is certain.
fn surest(supplies: impl Iterator<Item = Option<Supply>>) -> Option<Supply> {
    let mut best: Option<Supply> = None;
    for supply in supplies.flatten() {
        if supply.trust == Trust::Certain {
            return Some(supply);
        }
        best = best
            .filter(|best| best.trust >= supply.trust)
            .or(Some(supply));
    }
    best
}

impl ImportHead<'_> {
    /// Whether its names can be written with this qualifier, or with none.
    fn is_under(&self, qualifier: Option<&str>) -> bool {
        qualifier.map_or(!self.qualified, |qualifier| qualifier == self.qualifier)
    }
}

/// The search for one operator.
struct Search<'a> {
    project: &'a dyn ModuleFixities,
    name: &'a str,
    is_type: bool,
    key: Key,
    /// The answer of each module asked so far, so that a cycle or a diamond of re-exports costs nothing.
    /// It is `None` while that module is still being searched.
    exports: FxHashMap<ModuleId, Option<Option<Supply>>>,
    /// After that, an answer may depend on where the search began, and is not passed on.
    met_cycle: bool,
}

impl Search<'_> {
    fn in_table(&self, table: known::Table, trust: Trust) -> Option<Supply> {
        let mut groups = table.iter().copied().flatten();
        let group = groups
            .find(|group| group.is_type == self.is_type && group.names.contains(&self.name))?;
        let parent = group
            .parent
            .map_or(Parent::None, |parent| Parent::Type(Key::new(parent, true)));
        Some(Supply {
            fixity: group.fixity,
            parent,
            trust,
        })
    }

    /// How the operator comes through the `chosen` imports of `importer`.
    fn imported<'h, E: Iterator<Item = Entry> + Clone>(
        &mut self,
        importer: Option<ModuleId>,
        imports: impl Iterator<Item = (ImportHead<'h>, E)> + Clone,
        chosen: impl Fn(&ImportHead<'h>) -> bool,
    ) -> Option<Supply> {
        let imports = imports.filter(|(head, _)| chosen(head));
        // The tables come first, since they spare the reading of any file.
        let from_tables = surest(imports.clone().map(|(head, entries)| {
            let supply = self.in_table(known::table(head.module)?, Trust::Certain)?;
            let supply = self.admitted(supply, head.hiding, entries)?;
            (self.project.origin(importer, head.module, head.package) == Origin::Library)
                .then_some(supply)
        }));
        let from_others = imports.map(|(head, entries)| {
            let is_named = |entry| entry == Entry::Name(self.key);
            if !head.hiding
                && !entries
                    .clone()
                    .any(|entry| is_named(entry) || matches!(entry, Entry::MembersOf(_)))
            {
                return None;
            }
            let supply = match self.project.origin(importer, head.module, head.package) {
                // An `.hs-boot` file need not declare the fixity.
                Origin::Project(id) if head.source => {
                    self.exported(id, head.module)?.at_most(Trust::Likely)
                }
                Origin::Project(id) => self.exported(id, head.module)?,
                Origin::Library if known::table(head.module).is_some() => return None,
                Origin::Library | Origin::Unknown => self.guess(head.module)?,
            };
            self.admitted(supply, head.hiding, entries)
        });
        surest([from_tables].into_iter().chain(from_others))
    }

    /// What a module that cannot be read probably supplies.
    fn guess(&self, module: &str) -> Option<Supply> {
        let related = known::table(module).or_else(|| known::family(module));
        related
            .and_then(|table| self.in_table(table, Trust::Likely))
            .or_else(|| self.in_table(known::USUAL, Trust::Guess))
    }

    /// What is left of `supply` after an import list.
    fn admitted(
        &self,
        supply: Supply,
        hiding: bool,
        entries: impl Iterator<Item = Entry>,
    ) -> Option<Supply> {
        let listed = entries
            .filter_map(|entry| self.covers(entry, supply.parent))
            .max();
        match (hiding, listed) {
            (false, listed) => listed.map(|trust| supply.at_most(trust)),
            (true, None) => Some(supply),
            (true, Some(Trust::Certain)) => None,
            (true, Some(_)) => Some(supply.at_most(Trust::Likely)),
        }
    }

    /// How surely an entry of a list names the operator.
    fn covers(&self, entry: Entry, parent: Parent) -> Option<Trust> {
        match entry {
            Entry::Name(key) => (key == self.key).then_some(Trust::Certain),
            Entry::MembersOf(_) if parent == Parent::Unknown => Some(Trust::Likely),
            Entry::MembersOf(key) => (parent == Parent::Type(key)).then_some(Trust::Certain),
        }
    }

    /// How the project's module `id`, imported as `name`, exports the operator.
    fn exported(&mut self, id: ModuleId, name: &str) -> Option<Supply> {
        if let Some(&answer) = self.exports.get(&id) {
            self.met_cycle |= answer.is_none();
            return answer.flatten();
        }
        let memo = self.project.memo();
        if let Some(answer) =
            memo.and_then(|memo| memo.0.read().ok()?.get(&(id, self.key)).copied())
        {
            return answer;
        }
        self.exports.insert(id, None);
        let answer = match self
            .project
            .outline(id)
            .filter(|outline| *outline.name == *name)
        {
            Some(outline) => deep(|| {
                surest(
                    outline
                        .exports
                        .iter()
                        .map(|export| self.through(id, &outline, export)),
                )
            }),
            None => self.guess(name),
        };
        self.exports.insert(id, Some(answer));
        if let Some(mut known) = memo
            .filter(|_| !self.met_cycle)
            .and_then(|memo| memo.0.write().ok())
        {
            known.insert((id, self.key), answer);
        }
        answer
    }

    /// How one entry of an export list supplies the operator.
    fn through(&mut self, id: ModuleId, outline: &Outline, export: &Export) -> Option<Supply> {
        let own = || {
            let (fixity, parent, sure) = outline.own(self.key)?;
            Some(Supply {
                fixity,
                parent,
                trust: if sure { Trust::Certain } else { Trust::Likely },
            })
        };
        let imports = outline
            .imports
            .iter()
            .map(|import| (import.head(), import.entries.iter().copied()));
        match export {
            Export::Module(name) => (*name == outline.name).then(own).flatten().or_else(|| {
                self.imported(Some(id), imports, |head| {
                    !head.qualified && head.qualifier == &**name
                })
            }),
            Export::Entry {
                entry: Entry::Name(key),
                ..
            } if *key != self.key => None,
            Export::Entry { qualifier, entry } => {
                let qualifier = qualifier.as_deref();
                let is_own = qualifier.is_none_or(|qualifier| qualifier == &*outline.name);
                let supply = match (*entry, is_own.then(own).flatten()) {
                    (_, Some(own)) => own,
                    // The members of the module's own type are its own too, so no import need be read.
                    (Entry::MembersOf(parent), None) if is_own && outline.own(parent).is_some() => {
                        return None;
                    }
                    (Entry::MembersOf(_), None) => self.imported(Some(id), imports, |head| {
                        qualifier.is_none() || head.is_under(qualifier)
                    })?,
                    (Entry::Name(_), None) => {
                        self.imported(Some(id), imports, |head| head.is_under(qualifier))?
                    }
                };
                self.covers(*entry, supply.parent)
                    .map(|trust| supply.at_most(trust))
            }
        }
    }
}

#[cfg(test)]
mod tests;
