//! The shape of a definition that a splice in another module may call, such as
//! `deriveBoth n = (<>) <$> makeLenses n <*> deriveJSON options n`.
//!
//! It keeps only what decides which well-known generators are called, and for which names.

use super::{EntityId, Entry};
use crate::syntax::ast::{Expr, Id, Strategy};
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::sync::Arc;

/// An expression.
#[derive(Debug, Hash)]
pub(crate) enum Recipe {
    /// Anything that has no other form here.
    Unknown,
    Local(Arc<str>),
    Global(Global),
    /// `'name` or `''Name`
    Quoted(Entry),
    Text(Arc<str>),
    Char(char),
    Number(usize),
    List(Vec<Recipe>),
    Tuple(Vec<Recipe>),
    Apply(Box<Recipe>, Vec<Recipe>),
    /// Its clauses all have as many patterns. With none, it is the value of the first that holds.
    Function(Vec<Clause>),
    /// `[d| instance C $(conT n) |]`
    Instances(Vec<QuotedInstance>),
    /// Any other quotation, in the splice itself. No interface has one.
    Quotation(Id<Expr>),
}

/// A top-level variable or constructor.
#[derive(Debug, Hash)]
pub(crate) struct Global {
    /// `None` if its module cannot be read, or if it stands for syntax.
    pub(crate) id: Option<EntityId>,
    pub(crate) package: Arc<str>,
    pub(crate) name: Arc<str>,
}

#[derive(Debug, Hash)]
pub(crate) struct Clause {
    pub(crate) patterns: Vec<Pattern>,
    /// Those of its `where`, which may mention each other.
    pub(crate) bindings: Vec<(Arc<str>, Recipe)>,
    /// Each value, after the conditions that guard it.
    pub(crate) alternatives: Vec<(Vec<Recipe>, Recipe)>,
}

#[derive(Debug, Hash)]
pub(crate) enum Pattern {
    Any,
    Variable(Arc<str>),
    Char(char),
    List(Vec<Pattern>),
    Tuple(Vec<Pattern>),
    /// A constructor of `base`, such as `Just` or `:`.
    Constructor(Arc<str>, Vec<Pattern>),
}

/// An instance with no context and no variable.
#[derive(Debug, Hash)]
pub(crate) struct QuotedInstance {
    pub(crate) head: QuotedType,
    pub(crate) methods: Methods,
}

/// Where the methods of a quoted instance come from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Methods {
    Written,
    /// A standalone `deriving`. An instance with no body is as if it were derived by `anyclass`.
    Derived(Option<Strategy>),
}

impl Hash for Methods {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        if let Methods::Derived(strategy) = self {
            strategy.as_ref().map(discriminant).hash(state);
        }
    }
}

#[derive(Debug, Hash)]
pub(crate) enum QuotedType {
    /// A type or class, with the arguments that are written.
    Named(EntityId, Vec<QuotedType>),
    Splice(Recipe),
}
