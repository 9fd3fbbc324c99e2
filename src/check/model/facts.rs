//! What inference records about the parts of a module.

use crate::check::types::Ty;
use crate::interface::EntityId;
use crate::source::Span;
use crate::syntax::ast::{Expr, Id, Pat};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Its types are read at the end of the check, when all is known about them. They are in the
/// check's arena while that lasts, and in a table after it.
pub(crate) struct Facts<T = Ty> {
    /// Whether `names`, `expressions` and `patterns` have every node. Without it, a check records
    /// only what the warnings ask about.
    pub(crate) is_detailed: bool,
    /// The type or kind of each name, before it is instantiated.
    pub(crate) names: Vec<(Span, T)>,
    /// The type of each expression where it stands. The head of a call has its instantiated type.
    pub(crate) expressions: FxHashMap<Id<Expr>, T>,
    /// The module's own top-level values, if their types are to be listed. Unlike those in its
    /// interface, these types still have the names of what is unknown.
    pub(crate) declared: FxHashMap<EntityId, T>,
    /// By the number of each variable.
    pub(crate) variables: Vec<Option<T>>,
    /// What a pattern is matched against. It always has those that look into a value.
    pub(crate) patterns: FxHashMap<Id<Pat>, T>,
    /// The subject of each `case` with no alternatives.
    pub(crate) subjects: FxHashMap<Id<Expr>, T>,
    /// Each statement that binds nothing, with its monad and its result.
    pub(crate) statements: Vec<(Id<Expr>, T, T)>,
    pub(crate) constructions: Vec<Id<Expr>>,
    /// The integer literals that may be out of range, negations, and the ranges with the types of
    /// their elements.
    pub(crate) numbers: Vec<(Id<Expr>, T)>,
    /// Each type that was chosen by default, after the constraints that it had to meet.
    pub(crate) defaulted: Vec<(Vec<Demand>, T)>,
    /// Each constraint that a given has met, in the order of the text. It is only kept for
    /// `-Wredundant-constraints`.
    pub(crate) met: Option<Vec<(Span, T)>>,
    /// The constructors and fields that `coerce` or the record dot may have needed.
    pub(crate) consulted: FxHashMap<EntityId, Arc<str>>,
    /// The top-level variables whose types were left for their uses to decide, by the monomorphism
    /// restriction.
    pub(crate) restricted: Vec<EntityId>,
    /// Whether nothing in the module was let pass.
    pub(crate) is_whole: bool,
    /// Whether its names or types have an error.
    pub(crate) has_errors: bool,
}

/// A place that asks for a class of a type that nothing decides.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub(crate) span: Span,
    pub(crate) is_literal: bool,
}

impl<T: Copy> Facts<T> {
    pub(in crate::check) fn new(is_detailed: bool) -> Facts<T> {
        Facts {
            is_detailed,
            names: Vec::new(),
            expressions: FxHashMap::default(),
            declared: FxHashMap::default(),
            variables: Vec::new(),
            patterns: FxHashMap::default(),
            subjects: FxHashMap::default(),
            statements: Vec::new(),
            constructions: Vec::new(),
            numbers: Vec::new(),
            defaulted: Vec::new(),
            met: None,
            consulted: FxHashMap::default(),
            restricted: Vec::new(),
            is_whole: false,
            has_errors: false,
        }
    }

    /// The same facts, with their types in another form.
    pub(super) fn map<U>(&self, convert: &mut dyn FnMut(T) -> U) -> Facts<U> {
        Facts {
            is_detailed: self.is_detailed,
            names: map_pairs(self.names.iter().copied(), convert),
            expressions: map_pairs(self.expressions.clone(), convert),
            declared: map_pairs(self.declared.clone(), convert),
            variables: (self.variables.iter().map(|ty| ty.map(&mut *convert))).collect(),
            patterns: map_pairs(self.patterns.clone(), convert),
            subjects: map_pairs(self.subjects.clone(), convert),
            statements: (self.statements.iter())
                .map(|&(id, monad, result)| (id, convert(monad), convert(result)))
                .collect(),
            constructions: self.constructions.clone(),
            numbers: map_pairs(self.numbers.iter().copied(), convert),
            defaulted: map_pairs(self.defaulted.iter().cloned(), convert),
            met: (self.met.as_ref()).map(|met| map_pairs(met.iter().copied(), convert)),
            consulted: self.consulted.clone(),
            restricted: self.restricted.clone(),
            is_whole: self.is_whole,
            has_errors: self.has_errors,
        }
    }
}

fn map_pairs<K, T, U, C: FromIterator<(K, U)>>(
    pairs: impl IntoIterator<Item = (K, T)>,
    convert: &mut dyn FnMut(T) -> U,
) -> C {
    (pairs.into_iter().map(|(key, ty)| (key, convert(ty)))).collect()
}
