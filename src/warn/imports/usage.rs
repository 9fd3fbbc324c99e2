//! Which import GHC credits with each use of a name.

use super::Context;
use crate::check::Role;
use crate::check::model::{Export, Lookup, ResolvedImport, Target, implied};
use crate::evidence::{Qualifier, Use};
use crate::interface::Sort;
use crate::interface::{EntityId, Entry, Space};
use crate::syntax::ast::{Item, ItemKind};
use rustc_hash::FxHashSet;

/// Rebound syntax may stand for these or not, by the shape of a statement or a pattern.
const OPTIONAL_REBINDINGS: [&str; 4] = [">>=", ">>", "==", ">="];

/// What the module takes from one import.
#[derive(Clone, Default)]
pub(super) struct Usage<'a> {
    pub(super) names: FxHashSet<&'a str>,
    /// Those of them that are, or may be, used as constructors.
    pub(super) constructors: FxHashSet<&'a str>,
    /// The types and classes whose children are used.
    pub(super) parents: FxHashSet<&'a str>,
    /// Whether a name that is not known may be from it.
    pub(super) is_vague: bool,
    /// Whether the export list may pass on something of it that is not known.
    is_passed_on: bool,
    /// The uses that it could serve, and that another import is credited with.
    pub(super) passed_over: Vec<Use<'a>>,
}

impl<'a> Usage<'a> {
    pub(super) fn is_used(&self) -> bool {
        !self.names.is_empty() || self.is_passed_on
    }

    fn credit(&mut self, entry: &'a Entry) {
        self.names.insert(&entry.name);
        if matches!(
            entry.sort,
            Sort::Constructor | Sort::PatternSynonym | Sort::Unknown
        ) {
            self.constructors.insert(&entry.name);
        }
        self.parents
            .extend(entry.parent.as_ref().map(|parent| &*parent.name));
    }
}

struct Tally<'t, 'c, 'a> {
    cx: &'t Context<'c, 'a>,
    imports: &'a [ResolvedImport<'a>],
    usage: Vec<Usage<'a>>,
    seen: FxHashSet<(EntityId, Qualifier<'a>)>,
    /// The qualifiers of the unknown names so far.
    asked: FxHashSet<Qualifier<'a>>,
}

/// One for each import.
pub(super) fn tally<'a>(cx: &Context<'_, 'a>) -> Vec<Usage<'a>> {
    let imports = cx.semantics.imports();
    let mut tally = Tally {
        cx,
        imports,
        usage: vec![Usage::default(); imports.len()],
        seen: FxHashSet::default(),
        asked: FxHashSet::default(),
    };
    tally.written_uses();
    tally.unwritten_uses();
    tally.exports();
    if cx.evidence.all_coercions_seen().is_err() {
        tally.listed_newtype_constructors();
    }
    if cx.evidence.may_use_any_field() {
        tally
            .usage
            .iter_mut()
            .for_each(|usage| usage.is_vague = true);
    }
    tally.usage
}

impl<'a> Tally<'_, '_, 'a> {
    fn written_uses(&mut self) {
        let semantics = self.cx.semantics;
        for reference in semantics.references() {
            if !matches!(reference.role, Role::Use | Role::Label | Role::Export) {
                continue;
            }
            let (written, name) = self.cx.module.split_name(reference.name);
            // A method that an instance defines may be in scope under any qualifier, but an import
            // that has it as it is written comes first.
            let as_written = Qualifier::Written(written);
            let qualifier = match reference.target {
                _ if !reference.is_indirect => as_written,
                Target::Entity(space, entry)
                    if !self.offers(space, name, entry.id, as_written).is_empty() =>
                {
                    as_written
                }
                _ => Qualifier::Any,
            };
            match reference.target {
                Target::Entity(space, entry) => self.certain(space, name, entry.id, qualifier),
                Target::Unknown(space) => self.unknown(space, name, qualifier),
                Target::Local(_) => {}
            }
        }
    }

    fn unwritten_uses(&mut self) {
        let semantics = self.cx.semantics;
        for entry in implied::certain_uses(semantics) {
            if OPTIONAL_REBINDINGS.contains(&&*entry.name) {
                self.possible(entry);
            } else {
                self.certain(Space::Value, &entry.name, entry.id, Qualifier::Any);
            }
        }
        for entry in implied::possible_uses(semantics) {
            self.possible(entry);
        }
        if &*semantics.interface().name == "Main"
            && let Lookup::Found(main) = semantics.lookup(Space::Value, "main")
        {
            self.certain(Space::Value, "main", main.id, Qualifier::Written(None));
        }
    }

    /// `import N (Segment (Segment))` may be there for a `coerce` behind an unknown type.
    fn listed_newtype_constructors(&mut self) {
        for (import, usage) in self.imports.iter().zip(&mut self.usage) {
            if import.hiding {
                continue;
            }
            for entry in import.names.in_space(Space::Value) {
                if import.shows(Space::Value, entry)
                    && self.cx.evidence.is_newtype_constructor(entry)
                {
                    usage.credit(entry);
                }
            }
        }
    }

    fn exports(&mut self) {
        let module = self.cx.module;
        let items = module.header().and_then(|header| header.exports);
        let is_vague = |&position: &usize| {
            let import = &self.imports[position];
            import.open || !import.assumed.is_empty()
        };
        let vague: Vec<usize> = (0..self.imports.len()).filter(is_vague).collect();
        let mut listed = self.cx.semantics.listed_exports().iter().peekable();
        for item in items.into_iter().flat_map(|items| module.nodes(items)) {
            while let Some(export) = listed.next_if(|export| export.item == item.span) {
                self.export(item, export);
            }
            for &position in &vague {
                self.vague_export(item, position);
            }
        }
    }

    /// What an item exports without naming it.
    fn export(&mut self, item: &Item, export: &Export) {
        let Export { space, id, .. } = *export;
        match item.kind {
            // `module M` exports what is in scope both as `M.x` and as `x`.
            ItemKind::Module { name } => {
                for qualifier in [Some(self.cx.module.name(name)), None] {
                    self.certain(space, &export.name, id, Qualifier::Written(qualifier));
                }
            }
            ItemKind::Entity { name, members, .. } => {
                let is_parent = space == Space::Type && self.cx.base_name(name) == &*export.name;
                if members.is_some() && !is_parent {
                    self.certain(space, &export.name, id, Qualifier::Any);
                }
            }
        }
    }

    /// `module M` and `T (..)` may pass on anything of an import that is not fully known.
    fn vague_export(&mut self, item: &Item, position: usize) {
        let import = &self.imports[position];
        let may_pass_on = match item.kind {
            ItemKind::Module { .. } => true,
            ItemKind::Entity { members, .. } => members.is_some() && import.open,
        };
        if may_pass_on {
            let usage = &mut self.usage[position];
            usage
                .names
                .extend(import.assumed.iter().map(|&(_, name)| name));
            usage.is_passed_on = true;
            usage.is_vague = true;
        }
    }

    /// The imports that offer an entity, each with its own entry for it.
    fn offers(
        &self,
        space: Space,
        name: &str,
        id: EntityId,
        qualifier: Qualifier<'a>,
    ) -> Vec<(usize, &'a Entry)> {
        let suppliers = self.cx.semantics.suppliers_of(qualifier.alias(), name);
        let answering = suppliers.filter(|(_, import)| qualifier.admits(import));
        let offer = |(position, import): (usize, &'a ResolvedImport<'a>)| {
            Some((position, import.visible_with_id(space, name, id)?))
        };
        answering.filter_map(offer).collect()
    }

    /// Credits the import that GHC does: one with no list before one with, and otherwise the first.
    fn certain(&mut self, space: Space, name: &str, id: EntityId, qualifier: Qualifier<'a>) {
        if self.cx.semantics.owns(id) || !self.seen.insert((id, qualifier)) {
            return;
        }
        let mut offers = self.offers(space, name, id, qualifier);
        offers.sort_by_key(|&(position, _)| {
            let import = &self.imports[position];
            let has_list = !import.hiding;
            let spells_out = has_list && import.names_explicitly(space, name);
            (has_list, spells_out, import.import.is_some())
        });
        // An import that only has it in some versions is credited, and so is the next.
        let mut is_supplied = false;
        for (position, entry) in offers {
            let usage = &mut self.usage[position];
            if is_supplied {
                usage.passed_over.push(Use {
                    space,
                    entry,
                    qualifier,
                });
            } else {
                usage.credit(entry);
                is_supplied = !entry.optional;
            }
        }
    }

    /// Credits every import that offers a value which may be used.
    fn possible(&mut self, entry: &Entry) {
        for (position, entry) in self.offers(Space::Value, &entry.name, entry.id, Qualifier::Any) {
            self.usage[position].credit(entry);
        }
    }

    fn unknown(&mut self, space: Space, name: &'a str, qualifier: Qualifier<'a>) {
        // Imports of which nothing is known may be left out of the suppliers, so the first unknown
        // name under a qualifier asks them all.
        let semantics = self.cx.semantics;
        let candidates: Vec<(usize, &ResolvedImport<'a>)> =
            match (self.asked.insert(qualifier), qualifier.alias()) {
                (true, Some(alias)) => semantics.imports_as(alias),
                (true, None) => self.imports.iter().enumerate().collect(),
                (false, alias) => semantics.suppliers_of(alias, name).collect(),
            };
        for (position, import) in candidates {
            let may_be = |space: Space| {
                import.may_supply(space, name) || import.visible(space, name).next().is_some()
            };
            // An unknown name in a type may be a promoted constructor.
            if qualifier.admits(import) && (may_be(space) || may_be(Space::Value)) {
                let usage = &mut self.usage[position];
                usage.names.insert(name);
                import
                    .visible(space, name)
                    .for_each(|entry| usage.credit(entry));
                usage.is_vague |= import.open;
            }
        }
    }
}
