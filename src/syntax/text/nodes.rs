//! The nodes at a place, and the parts of a call.

use crate::source::Span;
use crate::syntax::ast::{
    Decl, Expr, ExprKind, Id, ItemKind, Module, Name, Node, Pat, PatKind, Stored, Type, TypeKind,
};

/// A prefix call, taken apart: `f x y` has the head `f` and the arguments `x` and `y`.
#[derive(Clone, Debug)]
pub(crate) struct Spine<T> {
    pub(crate) head: Id<T>,
    /// In order. Those after an `@` are not among them.
    pub(crate) arguments: Vec<Id<T>>,
}

impl Module {
    /// The nodes that hold `span`, the outermost first. Of two that both touch an empty span, the
    /// earlier is taken.
    pub(crate) fn path_to(&self, span: Span) -> Vec<Node> {
        let mut path = Vec::new();
        let near = self
            .declaration_at(span.start)
            .filter(|_| span.start < span.end);
        let near = near
            .map(Node::Decl)
            .filter(|&decl| self.span(decl).contains(span));
        let mut candidates = near.map_or_else(|| self.roots(), |decl| vec![decl]);
        while let Some(&node) = candidates.iter().find(|&&it| self.span(it).contains(span)) {
            path.push(node);
            candidates = self.children(node);
        }
        path
    }

    /// The innermost node whose span is just `span`.
    pub(crate) fn node_at(&self, span: Span) -> Option<Node> {
        let innermost = self.path_to(span).pop()?;
        (self.span(innermost) == span).then_some(innermost)
    }

    /// The innermost expression that holds `span`.
    pub(crate) fn expression_around(&self, span: Span) -> Option<Id<Expr>> {
        let mut inside_out = self.path_to(span).into_iter().rev();
        inside_out.find_map(|node| match node {
            Node::Expr(id) => Some(id),
            _ => None,
        })
    }

    /// The top-level declaration that holds `offset`, at either end too.
    pub(crate) fn declaration_at(&self, offset: u32) -> Option<Id<Decl>> {
        Some(self.nth(self.declarations(), self.position_of_declaration(offset)?))
    }

    /// The position of that declaration among the others.
    pub(crate) fn position_of_declaration(&self, offset: u32) -> Option<usize> {
        let list = self.declarations();
        let (mut low, mut high) = (0, list.len());
        while low < high {
            let middle = low.midpoint(high);
            if self[self.nth(list, middle)].span.start <= offset {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let last = low.checked_sub(1)?;
        (offset <= self[self.nth(list, last)].span.end).then_some(last)
    }

    /// The `M` of each `module M` in the export list.
    pub(crate) fn exported_modules(&self) -> impl Iterator<Item = Name> {
        let lists = self.header().and_then(|header| header.exports).into_iter();
        let items = lists.flat_map(|items| self.nodes(items));
        items.filter_map(|item| match item.kind {
            ItemKind::Module { name } => Some(name),
            ItemKind::Entity { .. } => None,
        })
    }

    /// Takes a prefix call apart. Anything else is a head with no arguments.
    pub(crate) fn spine(&self, call: Id<Expr>) -> Spine<Expr> {
        let mut head = call;
        let mut arguments = Vec::new();
        loop {
            head = match self[head].kind {
                ExprKind::App { function, argument } => {
                    arguments.push(argument);
                    function
                }
                ExprKind::TypeApp { function, .. } => function,
                _ => break,
            };
        }
        arguments.reverse();
        Spine { head, arguments }
    }

    /// As [`Module::spine`], for a type such as `Map k v`.
    pub(crate) fn type_spine(&self, ty: Id<Type>) -> Spine<Type> {
        let mut head = ty;
        let mut arguments = Vec::new();
        loop {
            head = match self[head].kind {
                TypeKind::App { function, argument } => {
                    arguments.push(argument);
                    function
                }
                TypeKind::KindApp { function, .. } => function,
                _ => break,
            };
        }
        arguments.reverse();
        Spine { head, arguments }
    }

    /// The name at the head of a type, under any parentheses, `forall` and context.
    pub(crate) fn head_of_type(&self, mut ty: Id<Type>) -> Option<Name> {
        loop {
            ty = match self[ty].kind {
                TypeKind::Con { name, .. } => return Some(name),
                TypeKind::App { function, .. } | TypeKind::KindApp { function, .. } => function,
                TypeKind::Infix { operator, .. } => operator,
                TypeKind::Paren { inner } | TypeKind::Kinded { ty: inner, .. } => inner,
                TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } => body,
                _ => return None,
            };
        }
    }

    /// Every node of one type, in no useful order. It is far quicker than a walk.
    pub(crate) fn all<T: Stored>(&self) -> &[T] {
        self.arenas.of()
    }

    /// The function or operator that an expression applies directly, if it is a call or a section.
    pub(crate) fn applied(&self, call: Id<Expr>) -> Option<Id<Expr>> {
        match self[call].kind {
            ExprKind::App { function, .. } | ExprKind::TypeApp { function, .. } => Some(function),
            ExprKind::Infix { operator, .. }
            | ExprKind::LeftSection { operator, .. }
            | ExprKind::RightSection { operator, .. } => Some(operator),
            _ => None,
        }
    }

    /// What is inside any parentheses around an expression.
    pub(crate) fn without_parentheses(&self, mut id: Id<Expr>) -> Id<Expr> {
        while let ExprKind::Paren { inner } = self[id].kind {
            id = inner;
        }
        id
    }

    /// Whether a node needs no parentheses to be an argument. Only expressions, patterns and types can be.
    pub(crate) fn is_atom(&self, node: impl Into<Node>) -> bool {
        match node.into() {
            Node::Expr(id) => is_atomic_expression(&self[id]),
            Node::Pat(id) => is_atomic_pattern(&self[id]),
            Node::Type(id) => is_atomic_type(&self[id]),
            _ => false,
        }
    }
}

fn is_atomic_expression(expr: &Expr) -> bool {
    use ExprKind::*;
    matches!(
        expr.kind,
        Var { .. }
            | Con { .. }
            | Hole
            | ImplicitParameter { .. }
            | Label { .. }
            | Literal { .. }
            | Paren { .. }
            | Tuple { .. }
            | Sum { .. }
            | List { .. }
            | Range { .. }
            | Comprehension { .. }
            | Record { .. }
            | GetField { .. }
            | Projection { .. }
            | QuoteExpr { .. }
            | QuotePat { .. }
            | QuoteType { .. }
            | QuoteDecls { .. }
            | QuoteName { .. }
            | Splice { .. }
            | QuasiQuote { .. }
    )
}

fn is_atomic_pattern(pattern: &Pat) -> bool {
    use PatKind::*;
    match pattern.kind {
        Con { arguments, .. } => arguments.is_empty(),
        Literal { negated, .. } => !negated,
        Infix { .. } | NPlusK { .. } | View { .. } | Typed { .. } | Or { .. } => false,
        EmbeddedType { .. } | Error => false,
        _ => true,
    }
}

fn is_atomic_type(ty: &Type) -> bool {
    use TypeKind::*;
    matches!(
        ty.kind,
        Var { .. }
            | Con { .. }
            | Wildcard
            | Star
            | Literal { .. }
            | Paren { .. }
            | Tuple { .. }
            | Sum { .. }
            | List { .. }
            | PromotedList { .. }
            | Splice { .. }
    )
}
