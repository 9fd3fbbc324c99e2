//! The entities that the types of a check mention. Each is read when it is first met, and its kind when first needed.

use super::{Arguments, NEVER, Node, Substitution, Ty, Types, Tys, Var, has};
use crate::interface::built_in::{self, Shape};
use crate::interface::{Definition, Entity, EntityId, Family, FamilyForm, Stored};
use crate::known::Known;
use crate::source::deep;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// A type constructor, class, synonym or family, or a promoted data constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Con(u32);

impl Con {
    const STAR: Con = Con(0);
    const LIFTED_CONSTRAINT: Con = Con(1);
    pub(crate) const ARROW: Con = Con(2);
    pub(crate) const LIST: Con = Con(3);
    pub(crate) const TYPE: Con = Con(4);
    pub(crate) const CONSTRAINT: Con = Con(5);
    pub(crate) const EQUAL: Con = Con(6);
    pub(crate) const HETEROGENEOUS: Con = Con(7);
    pub(crate) const COERCIBLE: Con = Con(8);
    /// The arrow with a multiplicity.
    pub(crate) const FUN: Con = Con(9);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Two applications of it are equal only if their arguments are. A data family is of this form too.
    Plain,
    /// `flags` are those of its body, but for its parameters.
    Synonym {
        arity: usize,
        flags: u8,
    },
    Family {
        arity: usize,
    },
    /// A name of which nothing is known. It stays only to be shown.
    Unread,
}

#[derive(Clone)]
struct Info<'a> {
    id: Option<EntityId>,
    name: &'a str,
    /// Nothing while its declaration is being checked.
    entity: Option<&'a Entity>,
    known: Option<Known>,
    form: Form,
    ty: Ty,
    kind: Option<Ty>,
    /// The parameters and the body of a synonym.
    meaning: Option<(Rc<[Var]>, Ty)>,
}

#[derive(Default)]
pub(super) struct Constructors<'a> {
    all: RefCell<Vec<Info<'a>>>,
    by_id: RefCell<FxHashMap<EntityId, Con>>,
}

/// How many arguments give something of this kind the kind `Type`.
fn remaining(mut kind: &Stored) -> u8 {
    for count in 0..NEVER {
        kind = match (kind, kind.spine()) {
            (Stored::Con(built_in::STAR), _) => return count,
            (Stored::Forall(forall), _) => &forall.1,
            (_, (Stored::Con(built_in::ARROW), [_, result])) => result,
            _ => break,
        };
    }
    NEVER
}

impl<'a> Types<'a> {
    /// Makes the constants of [`Ty`] and [`Con`], in their order.
    pub(super) fn add_first_constructors(&self) {
        use built_in::*;
        for (id, con) in [
            (STAR, Con::STAR),
            (LIFTED_CONSTRAINT, Con::LIFTED_CONSTRAINT),
        ] {
            self.reserve(Some(id), "");
            let ty = self.add(Node::Synonym(con, self.store(&[])), 0, 0);
            self.change(con, |info| {
                (info.ty, info.form) = (ty, Form::Synonym { arity: 0, flags: 0 })
            });
        }
        for id in [
            ARROW,
            LIST,
            TYPE,
            CONSTRAINT,
            EQUAL,
            HETEROGENEOUS,
            COERCIBLE,
            FUN,
        ] {
            self.con(id);
        }
        for (id, con, sort) in [
            (STAR, Con::STAR, TYPE),
            (LIFTED_CONSTRAINT, Con::LIFTED_CONSTRAINT, CONSTRAINT),
        ] {
            let entity = built_in::entity(id);
            let body = self.named(sort, &[self.named(LIFTED_REP, &[])]);
            self.change(con, |info| {
                (info.entity, info.name) = (entity, entity.map_or("", |entity| &entity.name));
                info.meaning = Some((Rc::new([]), body));
            });
        }
    }

    fn change(&self, con: Con, change: impl FnOnce(&mut Info<'a>)) {
        change(&mut self.constructors.all.borrow_mut()[con.0 as usize]);
    }

    #[inline]
    fn read<T>(&self, con: Con, read: impl FnOnce(&Info<'a>) -> T) -> T {
        read(&self.constructors.all.borrow()[con.0 as usize])
    }

    /// A constructor that is unknown until it is given a form.
    fn reserve(&self, id: Option<EntityId>, name: &'a str) -> Con {
        let mut all = self.constructors.all.borrow_mut();
        let form = Form::Unread;
        let ty = Ty::UNKNOWN;
        all.push(Info {
            id,
            name,
            entity: None,
            known: None,
            form,
            ty,
            kind: None,
            meaning: None,
        });
        let con = Con(all.len() as u32 - 1);
        self.constructors
            .by_id
            .borrow_mut()
            .extend(id.map(|id| (id, con)));
        con
    }

    pub(crate) fn con(&self, id: EntityId) -> Con {
        if let Some(&con) = self.constructors.by_id.borrow().get(&id) {
            return con;
        }
        let con = self.reserve(Some(id), "_");
        if let Some(entity) = self.world.entity(id) {
            deep(|| self.describe(con, entity));
        }
        con
    }

    fn describe(&self, con: Con, entity: &'a Entity) {
        let mut meaning = None;
        let mut form = Form::Plain;
        match &entity.definition {
            _ if con == Con::FUN => form = Form::Synonym { arity: 1, flags: 0 },
            Definition::Synonym { arity, body } => {
                let parameters: Rc<[Var]> =
                    (0..*arity).map(|_| self.binder("", Ty::UNKNOWN)).collect();
                let body = self.thaw(
                    body,
                    &mut parameters.iter().map(|&var| self.var_type(var)).collect(),
                );
                form = Form::Synonym {
                    arity: *arity as usize,
                    flags: self.flags(body) & !has::VARIABLES,
                };
                meaning = Some((parameters, body));
            }
            Definition::Family(Family {
                form: FamilyForm::Open | FamilyForm::Closed(_),
                arity,
                ..
            }) => {
                form = Form::Family {
                    arity: *arity as usize,
                };
            }
            _ => {}
        }
        let known = self.world.recognise(&entity.name, entity.id);
        self.change(con, |info| {
            (info.name, info.entity, info.known, info.meaning) =
                (&entity.name, Some(entity), known, meaning);
        });
        self.give_form(con, form, remaining(&entity.ty));
    }

    fn give_form(&self, con: Con, form: Form, remaining: u8) {
        let flags = if form == Form::Plain { 0 } else { has::PARTIAL };
        let ty = self.add(Node::Con(con), flags, remaining);
        self.change(con, |info| (info.form, info.ty) = (form, ty));
        if let Form::Synonym { arity: 0, .. } | Form::Family { arity: 0 } = form {
            let ty = self.saturated(con, &[]);
            self.change(con, |info| info.ty = ty);
        }
    }

    /// Gives a type of the module being checked a kind, while the rest of it is not known. A family has an `arity`.
    pub(crate) fn announce(&self, id: EntityId, name: &'a str, kind: Ty, arity: Option<usize>) {
        let known = self.constructors.by_id.borrow().get(&id).copied();
        let con = known.unwrap_or_else(|| self.reserve(Some(id), name));
        self.change(con, |info| (info.name, info.kind) = (name, Some(kind)));
        self.give_form(
            con,
            arity.map_or(Form::Plain, |arity| Form::Family { arity }),
            self.arguments_to_star(kind),
        );
    }

    /// Whether a type of the module being checked has been given a kind yet.
    pub(crate) fn is_announced(&self, con: Con) -> bool {
        self.read(con, |info| info.kind.is_some() || info.entity.is_some())
    }

    /// Whether a type is a synonym or family that lacks arguments.
    pub(crate) fn is_partial(&self, ty: Ty) -> bool {
        let cell = self.cell(ty);
        cell.flags & has::PARTIAL != 0
            && !matches!(cell.node, Node::Synonym(..) | Node::Con(Con::FUN))
    }

    /// Makes a type of the module being checked unknown, since its declaration has an error.
    pub(crate) fn renounce(&self, id: EntityId, name: &'a str) {
        let con = self.con(id);
        let ty = self.unread_type(name);
        self.change(con, |info| {
            (info.form, info.ty, info.kind) = (Form::Unread, ty, Some(Ty::UNKNOWN))
        });
    }

    /// Adds an entity of the module being checked, or replaces it.
    pub(crate) fn define(&self, entity: Entity) -> &'a Entity {
        let entity = self.world.define(entity);
        let con = self.constructors.by_id.borrow().get(&entity.id).copied();
        if let Some(con) = con {
            self.describe(con, entity);
        }
        entity
    }

    /// An unknown type that is shown by its name, and with any arguments that it gets.
    pub(super) fn unread_type(&self, name: &'a str) -> Ty {
        self.saturated(self.reserve(None, name), &[])
    }

    /// An entity that the language refers to, with arguments.
    pub(crate) fn known(&self, known: Known, arguments: &[Ty]) -> Ty {
        self.world
            .known(known)
            .map_or(Ty::UNKNOWN, |id| self.named(id, arguments))
    }

    #[inline]
    pub(super) fn form(&self, con: Con) -> Form {
        self.read(con, |info| info.form)
    }

    #[inline]
    pub(crate) fn con_type(&self, con: Con) -> Ty {
        self.read(con, |info| info.ty)
    }

    pub(crate) fn con_name(&self, con: Con) -> &'a str {
        self.read(con, |info| info.name)
    }

    pub(crate) fn con_id(&self, con: Con) -> Option<EntityId> {
        self.read(con, |info| info.id)
    }

    pub(crate) fn entity(&self, con: Con) -> Option<&'a Entity> {
        self.read(con, |info| info.entity)
    }

    pub(crate) fn known_as(&self, con: Con) -> Option<Known> {
        self.read(con, |info| info.known)
    }

    pub(crate) fn shape(&self, con: Con) -> Option<(Shape, usize)> {
        built_in::shape(self.con_id(con)?)
    }

    /// How many arguments a synonym or type family has to have, with the invisible ones.
    pub(crate) fn arity(&self, con: Con) -> Option<usize> {
        match self.form(con) {
            Form::Synonym { arity, .. } | Form::Family { arity } => Some(arity),
            Form::Plain | Form::Unread => None,
        }
    }

    pub(crate) fn con_kind(&self, con: Con) -> Ty {
        if let Some(kind) = self.read(con, |info| info.kind) {
            return kind;
        }
        let kind = match (self.shape(con), self.entity(con)) {
            (Some((Shape::Unboxed, size)), _) => self.unboxed_kind(Known::TupleRep, size),
            (Some((Shape::Sum, size)), _) => self.unboxed_kind(Known::SumRep, size),
            _ if con == Con::FUN => {
                let multiplicity = self.known(Known::Multiplicity, &[]);
                self.function(multiplicity, self.con_kind(Con::ARROW))
            }
            (_, Some(entity)) => self.thaw(&entity.ty, &mut Vec::new()),
            (_, None) => Ty::UNKNOWN,
        };
        self.change(con, |info| info.kind = Some(kind));
        kind
    }

    fn store(&self, arguments: &[Ty]) -> Arguments {
        let mut lists = self.lists.borrow_mut();
        let start = lists.len() as u32;
        lists.extend_from_slice(arguments);
        lists.push(Ty::UNKNOWN);
        Arguments {
            start,
            len: arguments.len() as u32,
        }
    }

    /// A synonym or family with exactly its arguments.
    pub(super) fn saturated(&self, con: Con, arguments: &[Ty]) -> Ty {
        if con == Con::FUN {
            self.has_met_multiplicity.set(true);
        }
        let stored = self.store(arguments);
        let head = self.cell(self.con_type(con)).remaining;
        let flags = arguments
            .iter()
            .fold(0, |flags, &argument| flags | self.flags(argument));
        let taken = u8::try_from(arguments.len()).unwrap_or(NEVER);
        let remaining = head
            .checked_sub(taken)
            .filter(|_| head != NEVER)
            .unwrap_or(NEVER);
        match self.form(con) {
            Form::Family { .. } => {
                self.add(Node::Family(con, stored), flags | has::FAMILY, remaining)
            }
            Form::Synonym { flags: own, .. } => {
                self.add(Node::Synonym(con, stored), flags | own, remaining)
            }
            Form::Plain | Form::Unread => self.add(
                Node::Synonym(con, stored),
                flags | has::UNKNOWN | has::PARTIAL,
                NEVER,
            ),
        }
    }

    /// Gives one more argument to a synonym or family that lacks some, or to an unknown name.
    pub(super) fn app_of_partial(&self, function: Ty, argument: Ty) -> Ty {
        let mut head = function;
        let mut arguments = Tys::from_slice(&[argument]);
        while let Node::App(inner, earlier) = self.cell(head).node {
            arguments.insert(0, earlier);
            head = inner;
        }
        match self.cell(head).node {
            Node::Con(con) if self.arity(con) == Some(arguments.len()) => {
                self.saturated(con, &arguments)
            }
            Node::Synonym(con, earlier) => {
                arguments.insert_from_slice(0, &self.arguments(earlier, Default::default()));
                self.saturated(con, &arguments)
            }
            _ => self.add(
                Node::App(function, argument),
                self.cell(function).flags | self.flags(argument),
                NEVER,
            ),
        }
        .or_from(function.origin)
    }

    /// What a synonym with these arguments stands for.
    pub(super) fn expansion(&self, con: Con, arguments: Arguments) -> Ty {
        let slot = (arguments.start + arguments.len) as usize;
        let known = self.lists.borrow()[slot];
        if !known.is(Ty::UNKNOWN) {
            return known;
        }
        // It changes when its multiplicity becomes known, and so is not kept.
        if con == Con::FUN {
            return self.expanded_arrow(self.arguments(arguments, Default::default())[0]);
        }
        let Some((parameters, body)) = self.read(con, |info| info.meaning.clone()) else {
            return Ty::UNKNOWN;
        };
        let images = self.arguments(arguments, Default::default());
        let mut expansion = self.substitute(body, &Substitution::new(&parameters, &images));
        // A chain of synonyms is then walked once, and not at each use.
        if let Node::Synonym(inner, arguments) = self.cell(expansion).node
            && inner != Con::FUN
        {
            let further = crate::source::deep(|| self.expansion(inner, arguments));
            if !further.is(Ty::UNKNOWN) {
                expansion = further.or_from(expansion.origin);
            }
        }
        self.lists.borrow_mut()[slot] = expansion;
        expansion
    }
}
