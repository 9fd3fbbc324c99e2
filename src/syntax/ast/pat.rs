//! Patterns.

use super::{Expr, Id, List, Literal, Name, Type};
use crate::source::Span;

tree! {
    /// A pattern.
    pub struct Pat {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: PatKind,
    }

    /// The forms of pattern.
    pub enum PatKind {
        /// `_`
        Wildcard,
        /// `name`
        Var { name: Name },
        /// `name arguments`, as in `Just x`, `()` or `[]`.
        Con { name: Name, arguments: List<Pat> },
        /// `left operator right`, grouped by fixity. `guessed` is as in [`ExprKind::Infix`](super::ExprKind::Infix).
        Infix { left: Id<Pat>, operator: Id<Name>, right: Id<Pat>, guessed: bool },
        /// `name { fields }`, ending in `..` if `wildcard`.
        Record { name: Name, fields: List<FieldPat>, wildcard: bool },
        /// `literal`, after a minus sign if `negated`.
        Literal { negated: bool, literal: Literal },
        /// `name + literal`
        NPlusK { name: Id<Name>, literal: Literal },
        /// `(inner)`
        Paren { inner: Id<Pat> },
        /// `(items)`, or `(# items #)` if `unboxed`.
        Tuple { items: List<Pat>, unboxed: bool },
        /// `(# | value | #)`, in place `position` (from 0) of `arity`.
        Sum { position: u32, arity: u32, value: Id<Pat> },
        /// `[items]`, with at least one.
        List { items: List<Pat> },
        /// `name@inner`
        As { name: Name, inner: Id<Pat> },
        /// `~inner`
        Lazy { inner: Id<Pat> },
        /// `!inner`
        Bang { inner: Id<Pat> },
        /// `function -> inner`
        View { function: Id<Expr>, inner: Id<Pat> },
        /// `inner :: ty`
        Typed { inner: Id<Pat>, ty: Id<Type> },
        /// `alternatives`, separated by `;`.
        Or { alternatives: List<Pat> },
        /// `@ty`, among the arguments of a constructor, function or lambda.
        TypeArgument { ty: Id<Type> },
        /// `type ty`, for a required type argument.
        EmbeddedType { ty: Id<Type> },
        /// `expr`, which is a splice or a quasi-quotation.
        Splice { expr: Id<Expr> },
        /// Something that an error was reported for.
        Error,
    }

    /// `field = pattern` in a record pattern.
    pub struct FieldPat {
        /// Where it stands.
        pub span: Span,
        /// The field.
        pub name: Name,
        /// The pattern, or `None` for a pun.
        pub pattern: Option<Id<Pat>>,
    }
}
