//! Types and kinds, which share one syntax.

use super::{Expr, FieldDecl, Id, List, Literal, Name};
use crate::source::Span;

tree! {
    /// A type, kind or constraint.
    pub struct Type {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: TypeKind,
    }

    /// The forms of type.
    pub enum TypeKind {
        /// `name`, as in `a`.
        Var { name: Name },
        /// `name`, as in `Maybe`, `(+)`, `()`, `[]` or `(->)`, after a `'` if `ticked`.
        Con { ticked: bool, name: Name },
        /// `_`
        Wildcard,
        /// `*`, the kind of ordinary types.
        Star,
        /// `literal`
        Literal { literal: Literal },
        /// `function argument`
        App { function: Id<Type>, argument: Id<Type> },
        /// `function @argument`
        KindApp { function: Id<Type>, argument: Id<Type> },
        /// `left operator right`, grouped by fixity. The operator is a `Con`, a `Var` or a `Wildcard`, and `guessed`
        /// is as in [`ExprKind::Infix`](super::ExprKind::Infix).
        Infix { left: Id<Type>, operator: Id<Type>, right: Id<Type>, guessed: bool },
        /// `argument %multiplicity -> result`, or `argument ⊸ result` if `lollipop`.
        Function { argument: Id<Type>, multiplicity: Option<Id<Type>>, lollipop: bool, result: Id<Type> },
        /// `context => body`. Several constraints are a `Tuple`.
        Qualified { context: Id<Type>, body: Id<Type> },
        /// `forall binders. body`, or with `->` if `visible`.
        Forall { binders: List<Binder>, visible: bool, body: Id<Type> },
        /// `(inner)`
        Paren { inner: Id<Type> },
        /// `(items)`, or `(# items #)` if `unboxed`, after a `'` if `ticked`.
        Tuple { ticked: bool, items: List<Type>, unboxed: bool },
        /// `(# alternatives #)`, separated by `|`.
        Sum { alternatives: List<Type> },
        /// `[element]`
        List { element: Id<Type> },
        /// `[items]` as a promoted list, which is `ticked` or has two or more.
        PromotedList { ticked: bool, items: List<Type> },
        /// `ty :: kind`
        Kinded { ty: Id<Type>, kind: Id<Type> },
        /// `name :: ty`, the name spelled with its `?`.
        ImplicitParameter { name: Id<Name>, ty: Id<Type> },
        /// A constructor's field `ty`, marked `UNPACK` or `NOUNPACK` (`unpack`) and `!` or `~` (`strict`).
        Annotated { unpack: Option<bool>, strict: Option<bool>, ty: Id<Type> },
        /// `{ fields }`, as the argument of a constructor in GADT syntax.
        Record { fields: List<FieldDecl> },
        /// `expr`, which is a splice or a quasi-quotation.
        Splice { expr: Id<Expr> },
        /// Something that an error was reported for.
        Error,
    }

    /// The place that binds a type variable: `a`, `(a :: k)`, `{a}` or `@a`.
    pub struct Binder {
        /// Where it stands.
        pub span: Span,
        /// The variable, which may be `_`.
        pub name: Name,
        /// Its kind, if given.
        pub kind: Option<Id<Type>>,
        /// Whether it stands in braces.
        pub inferred: bool,
        /// Whether it follows `@`.
        pub invisible: bool,
    }
}
