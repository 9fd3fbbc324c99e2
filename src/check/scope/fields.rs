//! Finding a field, in time that does not grow with the width of its record or with the number of its namesakes.

use super::Scope;
use crate::interface::{Argument, EntityId, Entry, Space};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// Up to this many fields, or namesakes, a search of them all is quicker than a table.
const FEW: usize = 16;

/// The fields that go by a name, and whether an unknown one may too.
type Namesakes<'a> = (Rc<[&'a Entry]>, bool);

#[derive(Default)]
pub(super) struct FieldTables<'a> {
    /// For each wide constructor, by the address of its arguments.
    positions: RefCell<FxHashMap<*const Argument, FxHashMap<&'a str, usize>>>,
    namesakes: RefCell<FxHashMap<Box<str>, Namesakes<'a>>>,
}

fn label(argument: &Argument) -> Option<&str> {
    argument.field.as_ref().map(|(name, _)| &**name)
}

impl<'a> Scope<'a> {
    /// The position and the entity of a field among the arguments of a constructor.
    pub(crate) fn field_among(
        &self,
        arguments: &'a [Argument],
        name: &str,
    ) -> Option<(usize, EntityId)> {
        let position = if arguments.len() <= FEW {
            arguments.iter().position(|it| label(it) == Some(name))?
        } else {
            let labels = || {
                let numbered = arguments.iter().enumerate().rev();
                numbered.filter_map(|(position, it)| Some((label(it)?, position)))
            };
            let mut tables = self.field_tables.positions.borrow_mut();
            let table = tables.entry(arguments.as_ptr());
            *table.or_insert_with(|| labels().collect()).get(name)?
        };
        Some((position, arguments[position].field.as_ref()?.1))
    }

    pub(in crate::check) fn fields(&self, name: &str) -> Namesakes<'a> {
        let mut known = self.field_tables.namesakes.borrow_mut();
        if let Some(namesakes) = known.get(name) {
            return namesakes.clone();
        }
        let (candidates, maybe) = self.candidates(Space::Value, name);
        let entries = candidates.iter().map(|candidate| candidate.entry);
        let fields: Rc<[&Entry]> = entries.filter(|entry| entry.is_field()).collect();
        if fields.len() > FEW {
            known.insert(name.into(), (Rc::clone(&fields), maybe));
        }
        (fields, maybe)
    }

    /// The entry of a value, if it is in scope under any qualifier.
    pub(in crate::check) fn value_with_id(&self, name: &str, id: EntityId) -> Option<&'a Entry> {
        let imported = || {
            let mut suppliers = self.suppliers(None, name);
            suppliers.find_map(|(_, source)| source.visible_with_id(Space::Value, name, id))
        };
        let mut own = self.own.names.with_id(Space::Value, name, id);
        own.next().or_else(imported)
    }
}
