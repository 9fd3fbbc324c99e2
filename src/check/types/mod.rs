//! One arena for the types and kinds of a check.
//!
//! Nodes never change and are never freed, so a [`Ty`] stays valid through any rollback. Only variables have state.
//! Every method takes `&self`, so that types can be built inside one another.

mod binding;
mod constructors;
mod doubts;
mod inspect;
mod kinds;
mod matching;
mod multiplicity;
mod origin;
mod print;
mod rewrite;
mod stored;
mod table;
mod unify;
mod variables;

pub(crate) use constructors::Con;
pub(crate) use doubts::Excuse;
pub(crate) use inspect::Scheme;
pub(crate) use matching::{Matcher, Overlay};
pub(crate) use origin::{Cause, Construct, Origin, OriginId, Reason, Site};
pub(crate) use print::Printer;
pub(crate) use rewrite::Substitution;
pub(crate) use table::{Part, PartId, Table, TableReader, TableWriter};
pub(crate) use unify::{Clash, Fault, Rules};
pub(crate) use variables::{Level, Meta, Range, Snapshot, Var};

use super::world::World;
use crate::interface::built_in::{self, Shape};
use crate::interface::{EntityId, Literal};
use crate::source::Span;
use constructors::{Constructors, Form};
use doubts::Doubts;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::RefCell;
use variables::Variables;

/// A type, and the piece of the program that this use of it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ty {
    node: u32,
    pub(crate) origin: OriginId,
}

pub(crate) type Tys = SmallVec<[Ty; 4]>;

impl Ty {
    const fn at(node: u32) -> Ty {
        Ty {
            node,
            origin: OriginId(0),
        }
    }

    /// Outside this module an unknown type takes an [`Excuse`].
    const UNKNOWN: Ty = Ty::at(0);
    /// `Type`
    pub(crate) const STAR: Ty = Ty::at(1);
    pub(crate) const CONSTRAINT: Ty = Ty::at(2);

    /// The same type, as coming from `origin`.
    pub(crate) fn from(self, origin: OriginId) -> Ty {
        Ty { origin, ..self }
    }

    /// The same type, as coming from `origin` unless it has an origin already.
    #[inline]
    pub(crate) fn or_from(self, origin: OriginId) -> Ty {
        if self.origin == OriginId(0) {
            self.from(origin)
        } else {
            self
        }
    }

    /// Whether the two are the very same node. Equal types need not be.
    #[inline]
    pub(crate) fn is(self, other: Ty) -> bool {
        self.node == other.node
    }
}

/// The arguments of a synonym or family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arguments {
    start: u32,
    len: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    /// It fits everything, and makes unknown whatever is still open in the type that it meets.
    Unknown,
    /// A unification variable.
    Meta(Meta),
    /// A skolem, or the variable of a `forall`.
    Var(Var),
    Con(Con),
    /// Equal literals have the same number.
    Literal(u32),
    App(Ty, Ty),
    /// A synonym with all its arguments. [`Types::view`] sees through it.
    Synonym(Con, Arguments),
    /// A type family with all its arguments. It never decomposes.
    Family(Con, Arguments),
    Forall(Var, Ty),
    /// `constraint => body`
    Qualified(Ty, Ty),
}

/// What a type holds, short of following its variables. They let a walk pass over most of it.
mod has {
    pub(super) const META: u8 = 1;
    pub(super) const VAR: u8 = 2;
    pub(super) const FAMILY: u8 = 4;
    pub(super) const FORALL: u8 = 8;
    pub(super) const UNKNOWN: u8 = 16;
    /// Its head is a synonym or family that lacks arguments. This is not passed on from an argument.
    pub(super) const PARTIAL: u8 = 32;
    pub(super) const VARIABLES: u8 = META | VAR;
}

/// For a type that no number of arguments is known to give the kind `Type`.
const NEVER: u8 = u8::MAX;

#[derive(Clone, Copy)]
struct Cell {
    node: Node,
    flags: u8,
    /// After how many more arguments its kind is `Type`. This spares most types the working out of a kind.
    remaining: u8,
}

#[derive(Default)]
struct Literals {
    all: Vec<Literal>,
    nodes: FxHashMap<Literal, Ty>,
}

pub(crate) struct Types<'a> {
    pub(crate) world: &'a World<'a>,
    cells: RefCell<Vec<Cell>>,
    /// What each [`Arguments`] is a range of. After those of a synonym stands its expansion, once that is known.
    lists: RefCell<Vec<Ty>>,
    literals: RefCell<Literals>,
    origins: RefCell<Vec<Origin>>,
    variables: Variables<'a>,
    constructors: Constructors<'a>,
    doubts: Doubts,
    has_met_multiplicity: std::cell::Cell<bool>,
}

impl<'a> Types<'a> {
    pub(crate) fn new(world: &'a World<'a>) -> Types<'a> {
        let types = Types {
            world,
            cells: RefCell::new(Vec::with_capacity(4096)),
            lists: RefCell::default(),
            literals: RefCell::default(),
            origins: RefCell::new(Vec::with_capacity(1024)),
            variables: Variables::default(),
            constructors: Constructors::default(),
            doubts: Doubts::default(),
            has_met_multiplicity: false.into(),
        };
        types.add(Node::Unknown, has::UNKNOWN, NEVER);
        types.add_first_constructors();
        types
    }

    #[inline]
    fn add(&self, node: Node, flags: u8, remaining: u8) -> Ty {
        let mut cells = self.cells.borrow_mut();
        cells.push(Cell {
            node,
            flags,
            remaining,
        });
        Ty::at(cells.len() as u32 - 1)
    }

    #[inline]
    fn cell(&self, ty: Ty) -> Cell {
        self.cells.borrow()[ty.node as usize]
    }

    #[inline]
    fn flags(&self, ty: Ty) -> u8 {
        self.cell(ty).flags & !has::PARTIAL
    }

    pub(crate) fn origin(&self, span: Span, cause: Cause) -> OriginId {
        let mut origins = self.origins.borrow_mut();
        origins.push(Origin { span, cause });
        OriginId(origins.len() as u32)
    }

    pub(crate) fn origin_of(&self, ty: Ty) -> Option<Origin> {
        Some(self.origins.borrow()[ty.origin.0.checked_sub(1)? as usize])
    }

    /// A type, as coming from a piece of the program.
    pub(crate) fn sourced(&self, ty: Ty, span: Span, cause: Cause) -> Ty {
        ty.from(self.origin(span, cause))
    }

    pub(crate) fn app(&self, function: Ty, argument: Ty) -> Ty {
        let head = self.cell(function);
        if head.flags & has::PARTIAL != 0 {
            return self.app_of_partial(function, argument);
        }
        // An unknown type may be a synonym, so nothing says that it stays an application.
        if head.flags & has::UNKNOWN != 0 && self.is_unknown(function) {
            return function;
        }
        let remaining = if matches!(head.remaining, 0 | NEVER) {
            NEVER
        } else {
            head.remaining - 1
        };
        self.add(
            Node::App(function, argument),
            head.flags | self.flags(argument),
            remaining,
        )
    }

    pub(crate) fn apply(&self, head: Ty, arguments: &[Ty]) -> Ty {
        arguments
            .iter()
            .fold(head, |function, &argument| self.app(function, argument))
    }

    /// An entity with arguments.
    pub(crate) fn named(&self, id: EntityId, arguments: &[Ty]) -> Ty {
        self.applied(self.con(id), arguments)
    }

    pub(crate) fn applied(&self, con: Con, arguments: &[Ty]) -> Ty {
        match self.form(con) {
            Form::Synonym { arity, .. } | Form::Family { arity }
                if arity > 0 && arguments.len() >= arity =>
            {
                self.apply(
                    self.saturated(con, &arguments[..arity]),
                    &arguments[arity..],
                )
            }
            _ => self.apply(self.con_type(con), arguments),
        }
    }

    pub(crate) fn function(&self, argument: Ty, result: Ty) -> Ty {
        self.app(self.app(self.con_type(Con::ARROW), argument), result)
    }

    pub(crate) fn functions(&self, arguments: &[Ty], result: Ty) -> Ty {
        arguments
            .iter()
            .rfold(result, |result, &argument| self.function(argument, result))
    }

    pub(crate) fn list(&self, element: Ty) -> Ty {
        self.app(self.con_type(Con::LIST), element)
    }

    pub(crate) fn tuple(&self, items: &[Ty]) -> Ty {
        self.named(Shape::Tuple.of(items.len()), items)
    }

    /// An unboxed tuple or sum.
    pub(crate) fn unboxed(&self, shape: Shape, items: &[Ty]) -> Ty {
        let reps = items.iter().map(|&item| self.representation_of(item));
        self.named(
            shape.of(items.len()),
            &reps.chain(items.iter().copied()).collect::<Tys>(),
        )
    }

    /// `'[items]`, whose items have this kind.
    pub(crate) fn promoted_list(&self, kind: Ty, items: &[Ty]) -> Ty {
        let nil = self.named(built_in::NIL, &[kind]);
        items.iter().rfold(nil, |rest, &item| {
            self.named(built_in::CONS, &[kind, item, rest])
        })
    }

    pub(crate) fn forall(&self, var: Var, body: Ty) -> Ty {
        let flags = has::FORALL | self.flags(body) | self.flags(self.var_kind(var));
        self.add(
            Node::Forall(var, body),
            flags,
            if self.cell(body).remaining == 0 {
                0
            } else {
                NEVER
            },
        )
    }

    pub(crate) fn qualified(&self, constraint: Ty, body: Ty) -> Ty {
        let flags = has::FORALL | self.flags(body) | self.flags(constraint);
        self.add(
            Node::Qualified(constraint, body),
            flags,
            if self.cell(body).remaining == 0 {
                0
            } else {
                NEVER
            },
        )
    }

    /// `forall vars. context => body`
    pub(crate) fn quantified(&self, vars: &[Var], context: &[Ty], body: Ty) -> Ty {
        let body = context
            .iter()
            .rfold(body, |body, &constraint| self.qualified(constraint, body));
        vars.iter().rfold(body, |body, &var| self.forall(var, body))
    }

    pub(crate) fn literal(&self, literal: Literal) -> Ty {
        let Literals { all, nodes } = &mut *self.literals.borrow_mut();
        *nodes.entry(literal).or_insert_with_key(|literal| {
            all.push(literal.clone());
            self.add(Node::Literal(all.len() as u32 - 1), 0, NEVER)
        })
    }

    pub(crate) fn symbol(&self, text: &str) -> Ty {
        self.literal(Literal::Symbol(text.into()))
    }

    pub(crate) fn as_literal(&self, ty: Ty) -> Option<Literal> {
        let Node::Literal(number) = self.view(ty) else {
            return None;
        };
        Some(self.literals.borrow().all[number as usize].clone())
    }

    /// The arguments of a synonym or family that came from `origin`.
    pub(crate) fn arguments(&self, arguments: Arguments, origin: OriginId) -> Tys {
        let lists = self.lists.borrow();
        lists[arguments.start as usize..][..arguments.len as usize]
            .iter()
            .map(|ty| ty.or_from(origin))
            .collect()
    }

    /// Follows variables that stand for something.
    #[inline(always)]
    pub(crate) fn resolve(&self, ty: Ty) -> Ty {
        if matches!(self.cell(ty).node, Node::Meta(_) | Node::Var(_)) {
            self.follow::<false>(ty)
        } else {
            ty
        }
    }

    /// Follows variables and synonyms.
    #[inline(always)]
    pub(crate) fn expand(&self, ty: Ty) -> Ty {
        let is_indirect = matches!(
            self.cell(ty).node,
            Node::Meta(_) | Node::Var(_) | Node::Synonym(..)
        );
        if is_indirect {
            self.follow::<true>(ty)
        } else {
            ty
        }
    }

    #[inline(never)]
    fn follow<const SYNONYMS: bool>(&self, mut ty: Ty) -> Ty {
        loop {
            let next = match self.cell(ty).node {
                Node::Meta(meta) => self.binding(meta),
                Node::Var(var) => self.assumption(var),
                Node::Synonym(con, arguments) if SYNONYMS => Some(self.expansion(con, arguments)),
                _ => None,
            };
            match next {
                Some(next) => ty = next.or_from(ty.origin),
                None => return ty,
            }
        }
    }

    /// The outermost form of a type, past variables and synonyms. Parts with no origin get that of the whole.
    #[inline]
    pub(crate) fn view(&self, ty: Ty) -> Node {
        self.node(self.expand(ty))
    }

    /// The outermost form of a type as it stands.
    #[inline]
    pub(crate) fn node(&self, ty: Ty) -> Node {
        let part = |part: Ty| part.or_from(ty.origin);
        match self.cell(ty).node {
            Node::App(function, argument) => Node::App(part(function), part(argument)),
            Node::Forall(var, body) => Node::Forall(var, part(body)),
            Node::Qualified(constraint, body) => Node::Qualified(part(constraint), part(body)),
            other => other,
        }
    }
}
