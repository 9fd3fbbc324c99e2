//! Regroups one left-leaning chain of operators (Report, section 10.6), reusing its nodes.

use super::{Associativity, Fixity};
use crate::source::Span;
use crate::syntax::ast::*;

/// A fixity, and whether it is known rather than assumed.
pub(super) type Known = (Fixity, bool);

pub(super) const NEGATION: Known = (Fixity::new(Associativity::Left, 6), true);

/// The nodes that operators join: expressions, patterns and types.
pub(super) trait Chained: Stored {
    type Operator: Copy;

    fn span(&self) -> Span;
    fn split(&self) -> Option<(Id<Self>, Self::Operator, Id<Self>)>;
    fn joined(
        span: Span,
        left: Id<Self>,
        operator: Self::Operator,
        right: Id<Self>,
        guessed: bool,
    ) -> Self;
    /// `None` for `_`.
    fn name(module: &Module, operator: Self::Operator) -> Option<Name>;

    /// The operand of a minus sign that takes part in the chain.
    fn negated(&self) -> Option<Id<Self>> {
        None
    }

    /// This negation, with another operand.
    fn negating(self, _span: Span, _operand: Id<Self>) -> Self {
        self
    }
}

macro_rules! infix_parts {
    ($kind:ident) => {
        fn span(&self) -> Span {
            self.span
        }

        fn split(&self) -> Option<(Id<Self>, Self::Operator, Id<Self>)> {
            let $kind::Infix {
                left,
                operator,
                right,
                ..
            } = self.kind
            else {
                return None;
            };
            Some((left, operator, right))
        }

        fn joined(
            span: Span,
            left: Id<Self>,
            operator: Self::Operator,
            right: Id<Self>,
            guessed: bool,
        ) -> Self {
            Self {
                span,
                kind: $kind::Infix {
                    left,
                    operator,
                    right,
                    guessed,
                },
            }
        }
    };
}

impl Chained for Expr {
    type Operator = Id<Expr>;
    infix_parts!(ExprKind);

    fn name(module: &Module, operator: Id<Expr>) -> Option<Name> {
        let (ExprKind::Var { name } | ExprKind::Con { name }) = module[operator].kind else {
            return None;
        };
        Some(name)
    }

    fn negated(&self) -> Option<Id<Expr>> {
        let ExprKind::Negate {
            operand,
            lexical: false,
        } = self.kind
        else {
            return None;
        };
        Some(operand)
    }

    fn negating(self, span: Span, operand: Id<Expr>) -> Expr {
        Expr {
            span,
            kind: ExprKind::Negate {
                operand,
                lexical: false,
            },
        }
    }
}

impl Chained for Pat {
    type Operator = Id<Name>;
    infix_parts!(PatKind);

    fn name(module: &Module, operator: Id<Name>) -> Option<Name> {
        Some(module[operator])
    }
}

impl Chained for Type {
    type Operator = Id<Type>;
    infix_parts!(TypeKind);

    fn name(module: &Module, operator: Id<Type>) -> Option<Name> {
        let (TypeKind::Var { name } | TypeKind::Con { name, .. }) = module[operator].kind else {
            return None;
        };
        Some(name)
    }
}

/// An operator of a chain, or with no `name` a minus sign.
#[derive(Clone, Copy)]
pub(super) struct Sign {
    pub(super) span: Span,
    pub(super) name: Option<Name>,
    pub(super) known: Known,
}

/// An operator or minus sign that still waits for its right operand.
#[derive(Clone, Copy)]
enum Waiting<T: Chained> {
    Infix(Id<T>, T::Operator),
    Minus(T),
}

/// The working space, kept from chain to chain.
pub(super) struct Regrouper<T: Chained> {
    /// Each operator with its right operand, the last first.
    links: Vec<(T::Operator, Id<T>, Sign)>,
    /// The nodes to build the new tree from. The root is used last, so that its parent still finds it.
    spare: Vec<Id<T>>,
    /// With the position of each in the chain.
    waiting: Vec<(Waiting<T>, Sign, usize)>,
}

impl<T: Chained> Regrouper<T> {
    pub(super) fn new() -> Regrouper<T> {
        Regrouper {
            links: Vec::new(),
            spare: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// Regroups the chain at `root`, and gives the first two signs that cannot stand together, if any.
    pub(super) fn regroup(
        &mut self,
        module: &mut Module,
        root: Id<T>,
        mut fixity: impl FnMut(&Module, Name) -> Known,
    ) -> Option<(Sign, Sign)> {
        let (mut operand, mut guessed) = (root, false);
        while let Some((left, operator, right)) = module[operand].split() {
            let name = T::name(module, operator);
            let known = name.map_or((Fixity::DEFAULT, false), |name| fixity(module, name));
            guessed |= !known.1;
            self.links.push((
                operator,
                right,
                Sign {
                    span: name.map_or(Span::default(), |name| name.span),
                    name,
                    known,
                },
            ));
            self.spare.push(operand);
            operand = left;
        }
        let mut conflict = None;
        for position in (0..).step_by(2) {
            if let Some(inner) = module[operand].negated() {
                let start = module[operand].span().start;
                let minus = Sign {
                    span: Span::new(start, start + 1),
                    name: None,
                    known: NEGATION,
                };
                if let Some(&(_, before, _)) = self.waiting.last()
                    && before.known.1
                    && before.known.0.precedence >= NEGATION.0.precedence
                {
                    conflict = conflict.or(Some((before, minus)));
                }
                self.waiting
                    .push((Waiting::Minus(module[operand]), minus, position));
                self.spare.push(operand);
                operand = inner;
            }
            let next = self.links.pop();
            let place = position + 1;
            while let Some(&(waiting, before, earlier)) = self.waiting.last() {
                if let Some((_, _, after)) = next {
                    match binds_first(before.known.0, after.known.0) {
                        Some(false) => break,
                        // With an unknown operator between them, the two may never meet.
                        None if before.known.1
                            && after.known.1
                            && (!guessed || place - earlier <= 2) =>
                        {
                            conflict = conflict.or(Some((before, after)));
                        }
                        _ => {}
                    }
                }
                self.waiting.pop();
                operand = self.build(module, waiting, operand, guessed || conflict.is_some());
            }
            let Some((operator, right, sign)) = next else {
                break;
            };
            self.waiting
                .push((Waiting::Infix(operand, operator), sign, place));
            operand = right;
        }
        conflict
    }

    fn build(
        &mut self,
        module: &mut Module,
        waiting: Waiting<T>,
        right: Id<T>,
        guessed: bool,
    ) -> Id<T> {
        let end = module[right].span().end;
        let node = match waiting {
            Waiting::Infix(left, operator) => T::joined(
                Span::new(module[left].span().start, end),
                left,
                operator,
                right,
                guessed,
            ),
            Waiting::Minus(minus) => minus.negating(Span::new(minus.span().start, end), right),
        };
        let id = self.spare.pop().unwrap_or(right);
        *module.get_mut(id) = node;
        id
    }
}

/// Whether the operator on the left takes the operand between the two, or `None` if neither may.
fn binds_first(left: Fixity, right: Fixity) -> Option<bool> {
    match (
        left.precedence.cmp(&right.precedence),
        left.associativity,
        right.associativity,
    ) {
        (order, ..) if order.is_ne() => Some(order.is_gt()),
        (_, Associativity::Left, Associativity::Left) => Some(true),
        (_, Associativity::Right, Associativity::Right) => Some(false),
        _ => None,
    }
}
