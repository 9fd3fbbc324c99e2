//! Expressions and statements.

use super::{Binder, Clause, Decl, Guarded, Id, List, Literal, Name, Pat, Text, Type};
use crate::source::Span;

tree! {
    /// An expression, or a command of arrow notation.
    pub struct Expr {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: ExprKind,
    }

    /// The forms of expression.
    pub enum ExprKind {
        /// `name`, as in `x`, `M.x` or `(+)`.
        Var { name: Name },
        /// `name`, as in `Just`, `(:)`, `()` or `[]`.
        Con { name: Name },
        /// `_`
        Hole,
        /// `name`, spelled with its `?`.
        ImplicitParameter { name: Name },
        /// `name`, spelled with its `#`.
        Label { name: Name },
        /// `literal`
        Literal { literal: Literal },
        /// `function argument`
        App { function: Id<Expr>, argument: Id<Expr> },
        /// `function @argument`
        TypeApp { function: Id<Expr>, argument: Id<Type> },
        /// `left operator right`, grouped by fixity. The operator is a `Var`, a `Con` or a `Hole`.
        ///
        /// `guessed` is set throughout a chain whose grouping depends on an unknown or conflicting fixity.
        Infix { left: Id<Expr>, operator: Id<Expr>, right: Id<Expr>, guessed: bool },
        /// `-operand`. It is `lexical` if LexicalNegation binds it tighter than application.
        Negate { operand: Id<Expr>, lexical: bool },
        /// `operand operator`, inside a `Paren`.
        LeftSection { operand: Id<Expr>, operator: Id<Expr> },
        /// `operator operand`, inside a `Paren`.
        RightSection { operator: Id<Expr>, operand: Id<Expr> },
        /// `(inner)`
        Paren { inner: Id<Expr> },
        /// `(items)`, or `(# items #)` if `unboxed`.
        Tuple { items: List<Expr>, unboxed: bool },
        /// The gap in a tuple section.
        Missing,
        /// `(# | value | #)`, in place `position` (from 0) of `arity`.
        Sum { position: u32, arity: u32, value: Id<Expr> },
        /// `[items]`, with at least one.
        List { items: List<Expr> },
        /// `[from, then .. to]`
        Range { from: Id<Expr>, then: Option<Id<Expr>>, to: Option<Id<Expr>> },
        /// `[body | statements]`
        Comprehension { body: Id<Expr>, statements: List<Stmt> },
        /// `\patterns -> body`
        Lambda { patterns: List<Pat>, body: Id<Expr> },
        /// `\case alternatives`, or `\cases alternatives` if `plural`.
        LambdaCase { plural: bool, alternatives: List<Clause> },
        /// `let bindings in body`
        Let { bindings: List<Decl>, body: Id<Expr> },
        /// `if condition then consequent else alternative`
        If { condition: Id<Expr>, consequent: Id<Expr>, alternative: Id<Expr> },
        /// `if alternatives`, each being `| guards -> body`.
        MultiIf { alternatives: List<Guarded> },
        /// `case subject of alternatives`
        Case { subject: Id<Expr>, alternatives: List<Clause> },
        /// `qualifier.do statements`, or `mdo` if `recursive`.
        Do { qualifier: Option<Id<Name>>, recursive: bool, statements: List<Stmt> },
        /// `base { fields }`, ending in `..` if `wildcard`. It builds a record if `base` is a `Con`, else updates one.
        Record { base: Id<Expr>, fields: List<FieldBinding>, wildcard: bool },
        /// `record.field`
        GetField { record: Id<Expr>, field: Id<Name> },
        /// `(.fields)`, as in `(.a.b)`.
        Projection { fields: List<Name> },
        /// `expr :: ty`
        Typed { expr: Id<Expr>, ty: Id<Type> },
        /// `{-# SCC label #-} body`. The label is a string or a name, as written.
        Scc { label: Text, body: Id<Expr> },
        /// `static body`
        Static { body: Id<Expr> },
        /// `type ty`, as a required type argument.
        EmbeddedType { ty: Id<Type> },
        /// `argument %multiplicity -> result`, as a required type argument.
        FunctionType { argument: Id<Expr>, multiplicity: Option<Id<Type>>, result: Id<Expr> },
        /// `context => body`, as a required type argument.
        QualifiedType { context: Id<Expr>, body: Id<Expr> },
        /// `forall binders. body`, or with `->` if `visible`, as a required type argument.
        ForallType { binders: List<Binder>, visible: bool, body: Id<Expr> },
        /// `[| body |]`, or `[|| body ||]` if `typed`.
        QuoteExpr { typed: bool, body: Id<Expr> },
        /// `[p| body |]`
        QuotePat { body: Id<Pat> },
        /// `[t| body |]`
        QuoteType { body: Id<Type> },
        /// `[d| body |]`
        QuoteDecls { body: List<Decl> },
        /// `'name`, or `''name` if `of_type`.
        QuoteName { of_type: bool, name: Name },
        /// `$body`, or `$$body` if `typed`.
        Splice { typed: bool, body: Id<Expr> },
        /// `[quoter|body|]`
        QuasiQuote { quoter: Id<Name>, body: Text },
        /// `proc pattern -> command`
        Proc { pattern: Id<Pat>, command: Id<Expr> },
        /// `left -< right`, or `left >- right` if `reversed`. The tail is doubled if `higher_order`.
        ArrowApp { left: Id<Expr>, right: Id<Expr>, reversed: bool, higher_order: bool },
        /// `(| operator commands |)`
        ArrowForm { operator: Id<Expr>, commands: List<Expr> },
        /// Something that an error was reported for.
        Error,
    }

    /// `field = value` in a record construction or update.
    pub struct FieldBinding {
        /// Where it stands.
        pub span: Span,
        /// The field, followed by any nested ones, as in `a.b = 1`.
        pub path: List<Name>,
        /// The value, or `None` for a pun.
        pub value: Option<Id<Expr>>,
    }

    /// A statement of a `do`, a qualifier of a comprehension, or a guard.
    pub struct Stmt {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: StmtKind,
    }

    /// The forms of statement.
    pub enum StmtKind {
        /// `expr`
        Expr { expr: Id<Expr> },
        /// `pattern <- expr`
        Bind { pattern: Id<Pat>, expr: Id<Expr> },
        /// `let bindings`
        Let { bindings: List<Decl> },
        /// `rec statements`
        Rec { statements: List<Stmt> },
        /// `branches`, separated by `|`: the only statement of a parallel comprehension.
        Parallel { branches: List<Branch> },
        /// `then using by key`
        Transform { using: Id<Expr>, key: Option<Id<Expr>> },
        /// `then group by key using using`
        Group { key: Option<Id<Expr>>, using: Id<Expr> },
    }

    /// One side of a parallel comprehension.
    pub struct Branch {
        /// Where it stands.
        pub span: Span,
        /// Its qualifiers.
        pub statements: List<Stmt>,
    }
}
