//! Questions about where names come from, and about the uses that no name in the text shows.

use super::VariableId;
use super::{Export, Group, Meaning, Reference, ResolvedImport, Semantics};
use crate::interface::{Argument, Entity, EntityId, Entry, Interface, ModuleId};
use crate::interface::{Names, Parent, Space, built_in};
use crate::known::{Function, Known};
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Name, Node};

/// The top level.
impl<'a> Semantics<'a> {
    /// What the module declares.
    pub(crate) fn own_names(&self) -> &'a Names {
        &self.scope.own.names
    }

    pub(crate) fn owns(&self, id: EntityId) -> bool {
        self.scope.owns(id)
    }

    /// Where the name of an entity is declared, if it is one of the module's own.
    pub(crate) fn own_place(&self, id: EntityId) -> Option<Span> {
        self.scope.own.span(id)
    }

    /// The entity that a name declares. A second declaration of the same name declares none.
    pub(crate) fn declared_by(&self, name: Name) -> Option<EntityId> {
        self.scope.own.id(name)
    }

    /// The arguments of a constructor or a pattern synonym.
    pub(crate) fn arguments_of(&self, id: EntityId) -> Option<&'a [Argument]> {
        self.scope.arguments(id)
    }

    /// The position of a field among the arguments of a constructor.
    pub(crate) fn position_of_field(
        &self,
        arguments: &'a [Argument],
        label: &str,
    ) -> Option<usize> {
        let (position, _) = self.scope.field_among(arguments, label)?;
        Some(position)
    }

    /// The imports that may supply a name, with their positions. With no qualifier, those for any.
    pub(crate) fn suppliers_of(
        &self,
        qualifier: Option<&str>,
        name: &str,
    ) -> impl Iterator<Item = (usize, &'a ResolvedImport<'a>)> + use<'a> {
        self.scope.suppliers(qualifier, name)
    }

    /// The imports whose names have this qualifier, with their positions.
    pub(crate) fn imports_as(&self, alias: &str) -> Vec<(usize, &'a ResolvedImport<'a>)> {
        self.scope.with_alias(alias).collect()
    }

    /// Every entry of a name that is in scope, under any qualifier.
    pub(crate) fn entries_named(
        &self,
        space: Space,
        name: &str,
    ) -> impl Iterator<Item = &'a Entry> {
        self.scope.anywhere(space, name)
    }

    /// The constructors, fields or methods of a type or class that are in scope, under any qualifier.
    pub(crate) fn children_of(&self, parent: &Parent) -> Vec<(Space, &'a Entry)> {
        self.scope.children(parent)
    }

    /// The field that a label means, if no other may be meant.
    pub(crate) fn only_field_named(&self, label: &str) -> Option<&'a Entry> {
        let (known, may_be_more) = self.scope.fields(label);
        (known.len() == 1 && !may_be_more).then(|| known[0])
    }

    /// What the items of the export list bring, in their order.
    pub(crate) fn listed_exports(&self) -> &'a [Export] {
        self.listed
    }

    /// The references in the top-level declaration at this position.
    pub(crate) fn references_in(&self, position: usize) -> &[Reference<'a>] {
        let all = self.references();
        let first = all.partition_point(|it| it.within < Some(position));
        let count = all[first..].partition_point(|it| it.within == Some(position));
        &all[first..first + count]
    }

    /// The constructor or pattern synonym that a name in an expression or a pattern means.
    pub(crate) fn constructor_named(&self, name: Name) -> Option<&'a Entity> {
        self.entity(match self.meaning(name) {
            Meaning::Global(entry) => entry.id,
            _ => built_in::spelled(Space::Value, self.module().name(name))?,
        })
    }

    /// A module that the imports lead to, however indirectly, or this one.
    pub(crate) fn interface_of(&self, id: ModuleId) -> Option<&'a dyn Interface> {
        if id == self.interface.id {
            return Some(&**self.interface);
        }
        self.types.world.module(id)
    }

    /// Whether an entity is declared in the user's own code, and not in a library.
    pub(crate) fn is_users(&self, id: EntityId) -> bool {
        self.types.world.is_source(id.module)
    }

    /// What the language's rules know an entry as.
    pub(crate) fn known_as(&self, entry: &Entry) -> Option<Known> {
        self.types.world.recognise(&entry.name, entry.id)
    }

    /// The entity that the language's rules know, if these libraries have it.
    pub(crate) fn known_entity(&self, known: Known) -> Option<&'a Entity> {
        self.entity(self.types.world.known(known)?)
    }

    /// Whether an entry is this function of `base`, and no namesake.
    pub(crate) fn is_function(&self, entry: &Entry, function: Function) -> bool {
        let (module, name) = function.address();
        let exports_it = |base: &dyn Interface| {
            let mut namesakes = base.exports().get(Space::Value, name);
            namesakes.any(|it| it.id == entry.id)
        };
        &*entry.name == name
            && self
                .types
                .world
                .standard("base", module)
                .is_some_and(exports_it)
    }
}

/// Variables.
impl<'a> Semantics<'a> {
    /// The bindings of the top level.
    pub(crate) fn top_level_group(&self) -> &'a Group {
        &self.resolved.groups[0]
    }

    /// The bindings of each `let` and `where`.
    pub(crate) fn local_groups(&self) -> &'a [Group] {
        &self.resolved.groups[1..]
    }

    pub(crate) fn top_level_variables(&self) -> impl Iterator<Item = VariableId> + use<> {
        (0..self.top_level_group().inner).map(VariableId)
    }

    pub(crate) fn local_variables(&self) -> impl Iterator<Item = VariableId> + use<> {
        (self.top_level_group().inner..self.resolved.variables.len()).map(VariableId)
    }

    /// Each use of a variable inside a binding.
    pub(crate) fn variables_used_by(&self, binding: &super::Binding) -> &'a [VariableId] {
        &self.resolved.uses[binding.uses.clone()]
    }

    /// Each record with a `..`, and for each field that this stands for, its position and variable.
    pub(crate) fn filled_records(&self) -> impl Iterator<Item = (Node, &'a [(usize, VariableId)])> {
        let all = self.resolved.wildcards.iter();
        all.map(|(&record, filled)| (record, &filled[..]))
    }

    /// What the `..` of one record stands for.
    pub(crate) fn wildcard_of(&self, record: impl Into<Node>) -> &'a [(usize, VariableId)] {
        let filled = self.resolved.wildcards.get(&record.into());
        filled.map_or(&[], Vec::as_slice)
    }

    /// The field at a position of the constructor of a record with a `..`.
    pub(crate) fn wildcard_field(&self, record: Node, position: usize) -> Option<&'a Entry> {
        self.scope.wildcard_field(self.resolved, record, position)
    }

    /// What syntax stands for under RebindableSyntax or a qualified `do`, such as `>>=`.
    pub(crate) fn rebound(&self) -> impl Iterator<Item = Meaning<'a>> {
        self.resolved.rebound.values().copied()
    }

    /// The constructors and fields in scope that `coerce` or the record dot may have needed.
    pub(crate) fn consulted(&self) -> impl Iterator<Item = &'a Entry> {
        let consulted = self.facts.consulted.iter();
        consulted.filter_map(|(&id, name)| self.scope.value_with_id(name, id))
    }

    /// Whether `coerce` or the record dot asked for anything, in scope or not.
    pub(crate) fn has_consulted(&self) -> bool {
        !self.facts.consulted.is_empty()
    }
}

/// What was not read.
impl<'a> Semantics<'a> {
    /// Whether some uses of the module's variables may have been missed.
    pub(crate) fn may_lack_uses(&self) -> bool {
        self.resolved.incomplete || self.resolved.has_generated_code
    }

    /// The record constructions whose `..` may stand for more than is known.
    pub(crate) fn unsure_wildcards(&self) -> impl Iterator<Item = Id<Expr>> {
        self.resolved.unsure_wildcards.iter().copied()
    }

    /// The declaration splices, in order.
    pub(crate) fn declaration_splices(&self) -> &'a [Span] {
        &self.scope.own.splices
    }

    /// The digest of the splices that have no model, if a build of another text says what they make.
    pub(crate) fn splices_digest(&self) -> Option<u64> {
        self.scope.own.splices_digest
    }

    /// The splices whose results are known, each with the type that it is about.
    pub(crate) fn modelled_splices(&self) -> impl Iterator<Item = (Span, EntityId)> {
        let models = self.scope.own.models.iter();
        models.filter_map(|it| Some((it.span, it.subject?)))
    }
}
