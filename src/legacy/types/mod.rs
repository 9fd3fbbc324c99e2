//! Types as inference handles them: nodes in an arena, each handle remembering where its type came from.
//!
//! [`Node::Unknown`] is what keeps errors true. It fits everything, and it spreads to every unification variable that
//! it meets, so nothing is ever concluded from the lack of an equation that unreadable code might have supplied.

mod inspect;
mod print;
mod scheme;
mod stored;
mod unify;

pub(super) use print::{Printer, spare_name};
pub(super) use unify::{Clash, Fault};

use super::interface::{Address, Entity, Key, Knowledge, Sort};
use crate::source::limits;
use crate::unify::{Table, Terms, Var};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::Arc;

/// Refers to the piece of the program that a type came from. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct OriginId(pub(super) u32);

/// A type, and where it came from. A part with no origin of its own has that of the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ty {
    pub(super) node: u32,
    pub(super) origin: OriginId,
}

impl Ty {
    pub(super) const UNKNOWN: Ty = Ty::plain(0);
    pub(super) const ARROW: Ty = Ty::plain(1);
    pub(super) const LIST: Ty = Ty::plain(2);
    /// The kind of ordinary types.
    pub(super) const STAR: Ty = Ty::plain(3);
    /// The kind of constraints.
    pub(super) const CONSTRAINT: Ty = Ty::plain(4);

    const fn plain(node: u32) -> Ty {
        Ty { node, origin: OriginId(0) }
    }

    pub(super) fn from(self, origin: OriginId) -> Ty {
        Ty { origin, ..self }
    }

    pub(super) fn or_from(self, origin: OriginId) -> Ty {
        if self.origin == OriginId::default() { self.from(origin) } else { self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Node {
    /// Fits everything. It may hold the type as written, to show.
    Unknown(Option<Ty>),
    Var(Var),
    /// A variable of a signature, seen from the code that must work for every choice of it.
    Rigid(usize),
    /// A variable under its `forall`.
    Bound(usize),
    Con(usize),
    App(Ty, Ty),
    /// A use of a synonym, and what it stands for.
    Alias {
        shown: Ty,
        real: Ty,
    },
    Forall(usize),
}

/// `forall binders. context => body`
#[derive(Clone, Debug)]
pub(super) struct Scheme {
    pub(super) binders: Vec<Ty>,
    pub(super) context: Vec<Ty>,
    pub(super) body: Ty,
    /// Whether the binders are exactly those that type applications fill, in order.
    pub(super) specified: bool,
}

/// A rigid or bound variable.
pub(super) struct Variable {
    pub(super) name: Arc<str>,
    /// For a rigid one, the level outside which it may not be mentioned.
    pub(super) level: u32,
    /// Whether generalisation made it.
    inferred: bool,
    /// What stands for it in the substitution that is under way.
    image: Option<Ty>,
}

const HAS_VAR: u8 = 1;
const HAS_RIGID: u8 = 2;
const HAS_BOUND: u8 = 4;
const HAS_UNKNOWN: u8 = 8;

#[derive(Clone, Copy)]
struct Cell {
    node: Node,
    /// Which sorts of leaf it has, not looking through variables.
    flags: u8,
    /// Its size as a tree, not looking through variables.
    size: u16,
    /// The last walk that visited it.
    stamp: u32,
}

struct Cells(Vec<Cell>);

impl Terms for Cells {
    type Term = Ty;

    fn as_var(&self, term: Ty) -> Option<Var> {
        if let Node::Var(var) = self.0[term.node as usize].node { Some(var) } else { None }
    }

    fn parts(&self, term: Ty, parts: &mut Vec<Ty>) {
        match self.0[term.node as usize].node {
            Node::App(function, argument) => parts.extend([argument, function]),
            Node::Alias { real, .. } => parts.push(real),
            _ => {}
        }
    }
}

/// Every type of one check.
pub(super) struct Types {
    cells: Cells,
    pub(super) table: Table<Ty>,
    /// The name that each unification variable would like to be shown with, as an index into `variables`.
    hints: Vec<Option<u32>>,
    entities: Vec<Arc<Entity>>,
    /// The node of each type constructor.
    interned: FxHashMap<Key, Ty>,
    /// The node of each synonym without parameters.
    aliases: FxHashMap<Address, Ty>,
    built_in: FxHashMap<Box<str>, Ty>,
    pub(super) variables: Vec<Variable>,
    schemes: Vec<Scheme>,
    stamp: u32,
    /// Counts each time that something was let pass for lack of knowledge.
    pub(super) doubts: u32,
    /// Set where unknown equalities may hold. Rigid variables then fit anything, and the unification variables before
    /// this one learn nothing.
    pub(super) refined: Option<Var>,
    /// What was let pass since this was last taken, if the user should be told.
    pub(super) skipped: Option<&'static str>,
}

const TOO_LARGE: &str = "types past the size limit";

impl Types {
    pub(super) fn new() -> Types {
        let mut types = Types {
            cells: Cells(Vec::new()),
            table: Table::default(),
            hints: Vec::new(),
            entities: Vec::new(),
            interned: FxHashMap::default(),
            aliases: FxHashMap::default(),
            built_in: FxHashMap::default(),
            variables: Vec::new(),
            schemes: Vec::new(),
            stamp: 0,
            doubts: 0,
            refined: None,
            skipped: None,
        };
        types.add(Node::Unknown(None));
        for name in ["->", "[]", "Type", "Constraint"] {
            types.built_in(name);
        }
        types
    }

    fn cell(&self, ty: Ty) -> &Cell {
        &self.cells.0[ty.node as usize]
    }

    fn add(&mut self, node: Node) -> Ty {
        let join = |(flags, size): (u8, u16), part: &Ty| {
            (flags | self.cell(*part).flags, size.saturating_add(self.cell(*part).size))
        };
        let (flags, size) = match node {
            Node::Unknown(shown) => shown.iter().fold((HAS_UNKNOWN, 1), join),
            Node::Var(_) => (HAS_VAR, 1),
            Node::Rigid(_) => (HAS_RIGID, 1),
            Node::Bound(_) => (HAS_BOUND, 1),
            Node::Con(_) => (0, 1),
            Node::App(one, other) | Node::Alias { shown: one, real: other } => [one, other].iter().fold((0, 1), join),
            Node::Forall(index) => {
                self.schemes[index].context.iter().chain([&self.schemes[index].body]).fold((0, 1), join)
            }
        };
        self.cells.0.push(Cell { node, flags, size, stamp: 0 });
        Ty::plain(self.cells.0.len() as u32 - 1)
    }

    /// How many parts a type as it was declared has, counting those of the synonyms in it.
    pub(super) fn size(&self, ty: Ty) -> usize {
        self.cell(ty).size.into()
    }

    /// The type itself if it is within the size limit, or else the unknown type.
    pub(super) fn limited(&mut self, ty: Ty) -> Ty {
        if self.size(ty) <= limits::TYPE_SIZE {
            return ty;
        }
        self.skipped = Some(TOO_LARGE);
        self.give_up(ty);
        Ty::UNKNOWN
    }

    pub(super) fn fresh(&mut self) -> Ty {
        self.hints.push(None);
        let var = self.table.fresh();
        self.add(Node::Var(var))
    }

    /// The unification variable that will be made next.
    pub(super) fn next_var(&self) -> Var {
        Var(self.hints.len() as u32)
    }

    /// The name of the variable that a unification variable was made for, if it says more than `a` or `b` would.
    fn hint(&self, var: Var) -> Option<Arc<str>> {
        let name = &self.variables[self.hints[var.0 as usize]? as usize].name;
        (!matches!(&**name, "a" | "b" | "c" | "d")).then(|| name.clone())
    }

    fn variable(&mut self, name: Arc<str>) -> usize {
        self.variables.push(Variable { name, level: self.table.current_level(), inferred: false, image: None });
        self.variables.len() - 1
    }

    pub(super) fn bound(&mut self, name: Arc<str>) -> Ty {
        let index = self.variable(name);
        self.add(Node::Bound(index))
    }

    /// The name of a bound or rigid variable.
    pub(super) fn name_of(&self, variable: Ty) -> Arc<str> {
        match self.cell(variable).node {
            Node::Bound(index) | Node::Rigid(index) => self.variables[index].name.clone(),
            _ => "_".into(),
        }
    }

    /// A type constructor or class as a node of its own, whatever it stands for.
    fn bare(&mut self, entity: &Arc<Entity>) -> Ty {
        self.entities.push(entity.clone());
        self.add(Node::Con(self.entities.len() - 1))
    }

    /// A type constructor or class. Two are the same if their nodes are.
    pub(super) fn con(&mut self, entity: &Arc<Entity>) -> Ty {
        if let Some(&ty) = self.interned.get(&entity.key) {
            return ty;
        }
        let ty = self.bare(entity);
        self.interned.insert(entity.key, ty);
        ty
    }

    /// A type constructor that is part of the syntax, such as `(,)`, or the class `~`.
    pub(super) fn built_in(&mut self, name: &str) -> Ty {
        if let Some(&ty) = self.built_in.get(name) {
            return ty;
        }
        let sort = if name == "~" { Sort::Class(Knowledge::All) } else { Sort::Data(Knowledge::All) };
        let ty = self.con(&Entity::homeless(name, sort));
        self.built_in.insert(name.into(), ty);
        ty
    }

    /// An unknown type that is shown as `name`.
    pub(super) fn opaque(&mut self, name: &str) -> Ty {
        self.named(&Entity::homeless(name, Sort::Unknown), &[])
    }

    pub(super) fn app(&mut self, function: Ty, argument: Ty) -> Ty {
        // An unknown head may be a synonym or a family, so nothing follows from its arguments either.
        if let Node::Unknown(Some(shown)) = self.cell(function).node {
            let shown = self.add(Node::App(shown, argument));
            return self.add(Node::Unknown(Some(shown)));
        }
        self.add(Node::App(function, argument))
    }

    pub(super) fn apply(&mut self, head: Ty, arguments: &[Ty]) -> Ty {
        arguments.iter().fold(head, |function, &argument| self.app(function, argument))
    }

    pub(super) fn function(&mut self, argument: Ty, result: Ty) -> Ty {
        self.apply(Ty::ARROW, &[argument, result])
    }

    pub(super) fn functions(&mut self, arguments: &[Ty], result: Ty) -> Ty {
        arguments.iter().rev().fold(result, |result, &argument| self.function(argument, result))
    }

    pub(super) fn list(&mut self, element: Ty) -> Ty {
        self.app(Ty::LIST, element)
    }

    pub(super) fn tuple(&mut self, items: &[Ty]) -> Ty {
        let head = self.built_in(&tuple_name(items.len()));
        self.apply(head, items)
    }
}

/// The name of the constructor of tuples with this many items.
pub(super) fn tuple_name(size: usize) -> Cow<'static, str> {
    match size {
        0 => "()".into(),
        2 => "(,)".into(),
        _ => format!("({})", ",".repeat(size - 1)).into(),
    }
}

/// How many items the tuple constructor of this name has.
pub(super) fn tuple_size(name: &str) -> Option<usize> {
    let commas = name.strip_prefix('(')?.strip_suffix(')')?;
    commas.bytes().all(|byte| byte == b',').then_some(if commas.is_empty() { 0 } else { commas.len() + 1 })
}
