//! Which constructors a record update is about.

use super::Terms;
use crate::check::scope::Lookup;
use crate::check::types::Ty;
use crate::check::violation::Record;
use crate::interface::{Definition, Entity, EntityId, Space};
use crate::source::Change;
use crate::syntax::ast::Name;
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The owners of some fields are remembered if there are more than this.
const FEW: usize = 16;

/// The constructors, or pattern synonyms, that have some fields.
#[derive(Default)]
pub(super) struct Owners<'a> {
    ids: FxHashSet<EntityId>,
    /// By the type that they belong to.
    by_parent: FxHashMap<EntityId, Vec<&'a Entity>>,
}

/// The owners of each list of fields that many records share.
pub(super) type Crowds<'a> = FxHashMap<Vec<&'a str>, Rc<Owners<'a>>>;

impl<'a> Terms<'_, 'a> {
    /// The constructors, or the pattern synonym, that each field of a name may belong to. `None` if that is not known.
    fn owners(&mut self, name: Name) -> Option<Rc<Owners<'a>>> {
        let scope = self.cx.scope;
        let text = self.module.name(name);
        let (fields, may_be_other) = scope.fields(text);
        let may_be_shared = self.has(Extension::DuplicateRecordFields);
        if fields.is_empty() {
            match scope.lookup(Space::Value, text) {
                _ if may_be_other => self.explain_field(Lookup::Unknown, name),
                Lookup::Found(_) | Lookup::Ambiguous => {
                    self.cx.refuse(name.span, Record::NotAField { name: text });
                }
                found => self.explain_field(found, name),
            }
            return None;
        }
        // An unknown import may have the field that is meant.
        if may_be_shared && may_be_other {
            self.explain_field(Lookup::Unknown, name);
            return None;
        }
        // From GHC 9.8, the other fields of the update may say which is meant.
        let is_disambiguated = self.has(Extension::DisambiguateRecordFields)
            && !self.cx.is_before(Change::UpdatesDisambiguateFields);
        if !may_be_shared && !is_disambiguated && fields.len() > 1 {
            self.explain_field(scope.lookup_field(text), name);
            return None;
        }
        if let Some(owners) = self.crowds.get(&[text][..]) {
            return Some(Rc::clone(owners));
        }
        let world = self.types.world;
        let mut owners = Vec::new();
        for field in fields.iter() {
            let Definition::Field(own) = &world.entity(field.id)?.definition else {
                return None;
            };
            owners.extend(own.constructors.iter().filter_map(|&id| world.entity(id)));
        }
        Some(self.gather(&[text], owners))
    }

    /// The constructors that have every one of some fields.
    fn common_owners(&mut self, names: &[Name]) -> Option<Rc<Owners<'a>>> {
        // Each name is looked up, so that each gets its error.
        let each: Vec<_> = names.iter().map(|&name| self.owners(name)).collect();
        let each: Vec<Rc<Owners<'a>>> = each.into_iter().collect::<Option<_>>()?;
        let fewest = each.iter().min_by_key(|owners| owners.ids.len())?;
        if each.len() == 1 {
            return Some(Rc::clone(fewest));
        }
        let texts: Vec<&str> = names.iter().map(|&name| self.module.name(name)).collect();
        if let Some(owners) = self.crowds.get(&texts) {
            return Some(Rc::clone(owners));
        }
        let has_all = |owner: &&Entity| each.iter().all(|owners| owners.ids.contains(&owner.id));
        let candidates = fewest.by_parent.values().flatten().copied();
        Some(self.gather(&texts, candidates.filter(has_all).collect()))
    }

    fn gather(&mut self, fields: &[&'a str], all: Vec<&'a Entity>) -> Rc<Owners<'a>> {
        let mut owners = Owners::default();
        for owner in all {
            owners.ids.insert(owner.id);
            let parent = self.parent_of(owner);
            owners.by_parent.entry(parent).or_default().push(owner);
        }
        let owners = Rc::new(owners);
        if owners.ids.len() > FEW {
            self.crowds.insert(fields.to_vec(), Rc::clone(&owners));
        }
        owners
    }

    /// The type of a constructor. A pattern synonym stands for itself.
    fn parent_of(&self, owner: &Entity) -> EntityId {
        self.cx.data_of(owner).map_or(owner.id, |(data, _)| data.id)
    }

    /// The constructors that have all the fields of an update. Where several types do, the types around it choose.
    pub(super) fn updated(
        &mut self,
        names: &[Name],
        record: Ty,
        expected: Ty,
    ) -> Option<Vec<&'a Entity>> {
        let types = self.types;
        let module = self.module;
        let owners = self.common_owners(names)?;
        let Some(first) = owners.by_parent.values().next() else {
            let span = names[0].span.to(names[names.len() - 1].span);
            let fields = names.iter().map(|&name| module.name(name)).collect();
            self.cx.refuse(span, Record::NoConstructorHasAll { fields });
            return None;
        };
        if owners.by_parent.len() == 1 {
            return Some(first.clone());
        }
        // Under DuplicateRecordFields, `(p :: Person) { name = … }` says whose `name` it is.
        let mut around = [expected, record].into_iter();
        let known = around.find_map(|ty| self.cx.solver.representation(ty));
        let known = known.filter(|_| self.has(Extension::DuplicateRecordFields));
        if let Some(chosen) = known.and_then(|(data, _)| owners.by_parent.get(&data.id)) {
            return Some(chosen.clone());
        }
        if !types.has_unknown(types.function(record, expected)) {
            let field = module.name(names[0]);
            self.cx
                .refuse(names[0].span, Record::AmbiguousUpdate { field });
        }
        None
    }
}
