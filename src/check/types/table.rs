//! Types that outlive their arena, free variables and all.
//!
//! An interface holds closed types, as trees. The types inside a module share their parts and their
//! variables, so they are kept as one table, in which each part comes after those that it holds.

use super::{Node, Range, Ty, Types, Tys};
use crate::interface::{EntityId, Literal, Visibility};
use crate::source::deep;
use rustc_hash::FxHashMap;

/// A type in a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PartId(u32);

#[derive(Debug)]
pub(crate) enum Part {
    Unknown,
    /// An unknown type that is shown by its name.
    Unread(Box<str>),
    /// A unification variable that nothing has decided.
    Open {
        hint: Box<str>,
        kind: Option<PartId>,
    },
    Variable {
        name: Box<str>,
        kind: PartId,
        visibility: Visibility,
    },
    Named(EntityId),
    Literal(Literal),
    /// A head that is no application, and each argument with whether a user would write it.
    Applied(PartId, Box<[(PartId, bool)]>),
    /// A variable, and the type that it is bound in.
    Forall(PartId, PartId),
    /// `constraint => body`
    Qualified(PartId, PartId),
}

#[derive(Debug, Default)]
pub(crate) struct Table {
    parts: Vec<Part>,
    /// For each part, whether nothing in it is unknown.
    known: Vec<bool>,
}

impl Table {
    pub(crate) fn part(&self, id: PartId) -> &Part {
        &self.parts[id.0 as usize]
    }

    pub(crate) fn is_known(&self, id: PartId) -> bool {
        self.known[id.0 as usize]
    }

    /// Every entity that a type in the table names.
    pub(crate) fn entities(&self) -> impl Iterator<Item = EntityId> {
        self.parts.iter().filter_map(|part| match part {
            Part::Named(id) => Some(*id),
            _ => None,
        })
    }

    fn add(&mut self, part: Part) -> PartId {
        let is_known = match &part {
            Part::Unknown | Part::Unread(_) => false,
            Part::Applied(head, arguments) => {
                let is_known =
                    |&(id, is_visible): &(PartId, bool)| !is_visible || self.is_known(id);
                self.is_known(*head) && arguments.iter().all(is_known)
            }
            Part::Forall(_, body) => self.is_known(*body),
            Part::Qualified(constraint, body) => self.is_known(*constraint) && self.is_known(*body),
            Part::Open { .. } | Part::Variable { .. } | Part::Named(_) | Part::Literal(_) => true,
        };
        self.parts.push(part);
        self.known.push(is_known);
        PartId(self.parts.len() as u32 - 1)
    }
}

/// Copies types from an arena into a table. A node is copied once, however many types hold it.
pub(crate) struct TableWriter<'t, 'a> {
    types: &'t Types<'a>,
    table: Table,
    copied: FxHashMap<u32, PartId>,
    named: FxHashMap<EntityId, PartId>,
}

impl<'t, 'a> TableWriter<'t, 'a> {
    pub(crate) fn new(types: &'t Types<'a>) -> TableWriter<'t, 'a> {
        TableWriter {
            types,
            table: Table::default(),
            copied: FxHashMap::default(),
            named: FxHashMap::default(),
        }
    }

    pub(crate) fn finish(self) -> Table {
        self.table
    }

    pub(crate) fn write(&mut self, ty: Ty) -> PartId {
        let ty = self.types.resolve(ty);
        if let Some(&id) = self.copied.get(&ty.node) {
            return id;
        }
        let id = deep(|| self.write_application(ty));
        self.copied.insert(ty.node, id);
        id
    }

    fn write_application(&mut self, ty: Ty) -> PartId {
        let types = self.types;
        let mut head = ty;
        let mut arguments = Tys::new();
        while let Node::App(function, argument) = types.cell(head).node {
            arguments.push(argument);
            head = types.resolve(function);
        }
        arguments.reverse();

        let con = match types.cell(head).node {
            Node::Con(con) => Some(con),
            Node::Synonym(con, own) | Node::Family(con, own) => {
                arguments.insert_from_slice(0, &types.arguments(own, Default::default()));
                Some(con)
            }
            _ => None,
        };
        let head = match con {
            Some(con) => self.write_constructor(con),
            None if arguments.is_empty() => self.write_other(head),
            None => self.write(head),
        };
        if arguments.is_empty() {
            return head;
        }
        let visible = con.map(|con| types.visibilities(types.con_kind(con), arguments.len()));
        let is_visible = |position: usize| visible.as_ref().is_none_or(|all| all[position]);
        let arguments = (arguments.iter().enumerate())
            .map(|(position, &argument)| (self.write(argument), is_visible(position)))
            .collect();
        self.table.add(Part::Applied(head, arguments))
    }

    fn write_constructor(&mut self, con: super::Con) -> PartId {
        let types = self.types;
        let id = types.con_id(con);
        match id.filter(|_| !matches!(types.form(con), super::Form::Unread)) {
            Some(id) => *(self.named.entry(id)).or_insert_with(|| self.table.add(Part::Named(id))),
            None => self.table.add(Part::Unread(types.con_name(con).into())),
        }
    }

    fn write_other(&mut self, ty: Ty) -> PartId {
        let types = self.types;
        let part = match types.cell(ty).node {
            Node::Meta(meta) => Part::Open {
                hint: types.meta_hint(meta).into(),
                kind: types.meta(meta).kind.map(|kind| self.write(kind)),
            },
            Node::Var(var) => Part::Variable {
                name: types.var_name(var).into(),
                kind: self.write(types.var_kind(var)),
                visibility: types.visibility(var),
            },
            Node::Forall(var, body) => {
                Part::Forall(self.write(types.var_type(var)), self.write(body))
            }
            Node::Qualified(constraint, body) => {
                Part::Qualified(self.write(constraint), self.write(body))
            }
            _ => types.as_literal(ty).map_or(Part::Unknown, Part::Literal),
        };
        self.table.add(part)
    }
}

/// Copies types from a table into an arena, each when it is first asked for.
pub(crate) struct TableReader<'a> {
    table: &'a Table,
    copied: FxHashMap<PartId, Ty>,
}

impl<'a> TableReader<'a> {
    pub(crate) fn new(table: &'a Table) -> TableReader<'a> {
        TableReader {
            table,
            copied: FxHashMap::default(),
        }
    }

    pub(crate) fn read(&mut self, types: &Types<'a>, id: PartId) -> Ty {
        if let Some(&ty) = self.copied.get(&id) {
            return ty;
        }
        let ty = deep(|| self.read_part(types, self.table.part(id)));
        self.copied.insert(id, ty);
        ty
    }

    fn read_part(&mut self, types: &Types<'a>, part: &'a Part) -> Ty {
        match part {
            Part::Unknown => Ty::UNKNOWN,
            Part::Unread(name) => types.unread_type(name),
            Part::Open { hint, kind } => {
                let kind = kind.map(|kind| self.read(types, kind));
                types.new_meta(kind, Range::Monotype, hint)
            }
            Part::Variable {
                name,
                kind,
                visibility,
            } => types.var_type(types.skolem(name, self.read(types, *kind), *visibility)),
            Part::Named(id) => types.con_type(types.con(*id)),
            Part::Literal(literal) => types.literal(literal.clone()),
            Part::Applied(head, arguments) => {
                let read = |&(argument, _): &(PartId, bool)| self.read(types, argument);
                let arguments: Tys = arguments.iter().map(read).collect();
                match self.table.part(*head) {
                    Part::Named(id) => types.named(*id, &arguments),
                    _ => types.apply(self.read(types, *head), &arguments),
                }
            }
            Part::Forall(variable, body) => match types.as_var(self.read(types, *variable)) {
                Some(var) => types.forall(var, self.read(types, *body)),
                None => Ty::UNKNOWN,
            },
            Part::Qualified(constraint, body) => {
                types.qualified(self.read(types, *constraint), self.read(types, *body))
            }
        }
    }
}
