//! The interface of a module that was checked from its source, as bytes.
//!
//! Unlike a library's, it keeps its places, and all else that an importer could notice.

use super::codec::{Codec, Decoder, Encoder, choice, record};
use crate::interface::recipe::{
    Clause, Global, Methods, Pattern, QuotedInstance, QuotedType, Recipe,
};
use crate::interface::*;
use crate::source::deep;
use crate::syntax::ast::Strategy;
use rustc_hash::FxHashMap;
use std::sync::Arc;

record! {
    Declarations { entities, instances, equations, complete_sets, constants, recipes, defaults }
    Variation {
        is_near_cpp, entities, inferred_from, exports, replaceable, may_export_more,
        instance_heads, has_unread_instances, orphans, imports
    }
    PersistSettings {
        is_generic, omits_prefixes, has_lenses, capitalises_key_fields, omits_entity_json,
        field_naming, constructor_naming, implicit_key, derived
    }
    NamingCase { entity, pieces }
    RouteTable { text, file }
    Global { id, package, name }
    Clause { patterns, bindings, alternatives }
    QuotedInstance { head, methods }
}

choice!(Constant { 0 WidgetFile, 1 PersistSettings(settings), 2 Routes(table) });
choice!(Naming { 0 Joined, 1 Cases(cases) });
choice!(NamePiece { 0 Entity, 1 Column, 2 Literal(text) });
choice!(Methods { 0 Written, 1 Derived(strategy) });
choice!(Strategy { 0 Stock, 1 Newtype, 2 Anyclass });
choice!(QuotedType { 0 Named(id, arguments), 1 Splice(recipe) });
choice!(Pattern {
    0 Any,
    1 Variable(name),
    2 Char(character),
    3 List(items),
    4 Tuple(items),
    5 Constructor(name, arguments),
});

impl Codec for Recipe {
    fn put(&self, out: &mut Encoder) {
        deep(|| match self {
            // No interface has a quotation.
            Recipe::Unknown | Recipe::Quotation(_) => out.byte(0),
            Recipe::Local(name) => out.byte(1).put(name),
            Recipe::Global(global) => out.byte(2).put(global),
            Recipe::Quoted(entry) => out.byte(3).put(entry),
            Recipe::Text(text) => out.byte(4).put(text),
            Recipe::Char(character) => out.byte(5).put(character),
            Recipe::Number(number) => out.byte(6).put(number),
            Recipe::List(items) => out.byte(7).put(items),
            Recipe::Tuple(items) => out.byte(8).put(items),
            Recipe::Apply(function, arguments) => out.byte(9).put(&**function).put(arguments),
            Recipe::Function(clauses) => out.byte(10).put(clauses),
            Recipe::Instances(instances) => out.byte(11).put(instances),
        });
    }

    fn get(input: &mut Decoder<'_>) -> Option<Recipe> {
        Some(match input.byte()? {
            0 => Recipe::Unknown,
            1 => Recipe::Local(input.get()?),
            2 => Recipe::Global(input.get()?),
            3 => Recipe::Quoted(input.get()?),
            4 => Recipe::Text(input.get()?),
            5 => Recipe::Char(input.get()?),
            6 => Recipe::Number(input.get()?),
            7 => Recipe::List(input.get()?),
            8 => Recipe::Tuple(input.get()?),
            9 => Recipe::Apply(Box::new(input.nested(Decoder::get)?), input.get()?),
            10 => Recipe::Function(input.get()?),
            11 => Recipe::Instances(input.get()?),
            _ => return None,
        })
    }
}

impl Codec for Names {
    fn put(&self, out: &mut Encoder) {
        out.put(&self.open)
            .put(&self.copied)
            .put(&self.iter().count());
        for (space, entry) in self.iter() {
            out.put(&space).put(entry);
        }
    }

    fn get(input: &mut Decoder<'_>) -> Option<Names> {
        let (open, copied) = input.get()?;
        let entries: Vec<(Space, Entry)> = input.get()?;
        let mut names = Names::with_capacity(entries.len());
        (names.open, names.copied) = (open, copied);
        for (space, entry) in entries {
            names.insert(space, entry);
        }
        Some(names)
    }
}

/// One of the source modules that an interface imports.
enum Import {
    /// By its position among the interfaces that the check was given.
    Given(usize),
    /// The stand-in for a module of this name.
    Unreadable(Arc<str>),
}

choice!(Import { 0 Given(position), 1 Unreadable(name) });

/// Code that was not read. Importers tell repeats by their addresses, so what is shared stays so.
enum Unread {
    Own(Arc<Unseen>),
    /// The position of an import, and a position in its own list.
    Inherited(usize, usize),
}

choice!(Unread { 0 Own(unseen), 1 Inherited(import, position) });

/// `given` has what each import offered to the check. `None` if the interface has another import.
pub(crate) fn write_interface(
    interface: &SourceInterface,
    given: &[Option<Arc<SourceInterface>>],
) -> Option<Vec<u8>> {
    let numbered = given.iter().zip(0..);
    let positions: FxHashMap<*const SourceInterface, usize> = numbered
        .filter_map(|(given, position)| Some((Arc::as_ptr(given.as_ref()?), position)))
        .collect();
    let import = |import: &Arc<SourceInterface>| match positions.get(&Arc::as_ptr(import)) {
        Some(&position) => Some(Import::Given(position)),
        None => (import.is_stand_in()).then(|| Import::Unreadable(Arc::clone(&import.name))),
    };
    let imports: Vec<Import> = (interface.imports.iter().map(import)).collect::<Option<_>>()?;

    let mut inherited = FxHashMap::default();
    for (import, source) in interface.imports.iter().enumerate() {
        for (position, unseen) in source.unseen.iter().enumerate() {
            inherited.insert(Arc::as_ptr(unseen), (import, position));
        }
    }
    let unread = |unseen: &Arc<Unseen>| match inherited.get(&Arc::as_ptr(unseen)) {
        Some(&(import, position)) => Unread::Inherited(import, position),
        None => Unread::Own(Arc::clone(unseen)),
    };

    let mut out = Encoder::exact();
    out.put(&interface.id)
        .put(&interface.name)
        .put(&interface.package)
        .put(&interface.boot)
        .put(&interface.warning)
        .put(&interface.variation)
        .put(&interface.exports)
        .put(&interface.declarations)
        .put(&interface.orphans)
        .put(&imports)
        .put(&Vec::from_iter(interface.unseen.iter().map(unread)));
    Some(out.finish())
}

/// Reads it back. `given` gives the interface at a position, which has to offer the same as it did.
pub(crate) fn read_interface(
    bytes: &[u8],
    given: &dyn Fn(usize) -> Option<Arc<SourceInterface>>,
) -> Option<SourceInterface> {
    let input = &mut Decoder::exact(bytes)?;
    let mut interface = SourceInterface::empty(input.get()?, input.text()?);
    interface.package = input.get()?;
    interface.boot = input.get()?;
    interface.warning = input.get()?;
    interface.variation = input.get()?;
    interface.exports = input.get()?;
    interface.declarations = input.get()?;
    interface.orphans = input.get()?;
    for import in input.get::<Vec<Import>>()? {
        interface.imports.push(match import {
            Import::Given(position) => given(position)?,
            Import::Unreadable(name) => Arc::new(SourceInterface::unreadable(&name)),
        });
    }
    for unread in input.get::<Vec<Unread>>()? {
        interface.unseen.push(match unread {
            Unread::Own(unseen) => unseen,
            Unread::Inherited(import, position) => {
                Arc::clone(interface.imports.get(import)?.unseen.get(position)?)
            }
        });
    }
    interface.closure = Closure::of(interface.imports.iter().collect());
    Some(interface)
}
