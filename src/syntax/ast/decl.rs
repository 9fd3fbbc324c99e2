//! Declarations.

use super::*;
use crate::source::Span;
use crate::syntax::fixity::Fixity;

tree! {
    /// A declaration at the top level, or in a class, an instance, a `let` or a `where`.
    pub struct Decl {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: DeclKind,
    }

    /// The forms of declaration.
    pub enum DeclKind {
        /// The adjacent `clauses` of the function `name`. `x = 1` is one clause with no patterns.
        Function { name: Name, clauses: List<Clause> },
        /// `%multiplicity pattern rhs`, where the pattern is more than a variable or has a multiplicity.
        PatternBinding { multiplicity: Option<Id<Type>>, pattern: Id<Pat>, rhs: Id<Rhs> },
        /// `name = value`, the name spelled with its `?`.
        ImplicitBinding { name: Name, value: Id<Expr> },
        /// `names :: ty`
        Signature { names: List<Name>, ty: Id<Type> },
        /// `default names :: ty`, in a class.
        DefaultSignature { names: List<Name>, ty: Id<Type> },
        /// `fixity namespace names`, as in `infixl 6 +, -`.
        Fixity { fixity: Fixity, namespace: Option<Namespace>, names: List<Name> },
        /// `keyword c_type context => head body`. The C type is a `CTYPE` pragma, as written.
        Data { keyword: DataKeyword, c_type: Option<Text>, context: Option<Id<Type>>, head: Head, body: DataBody },
        /// `keyword instance c_type forall binders. context => head body`, also in an instance.
        DataInstance {
            keyword: DataKeyword,
            c_type: Option<Text>,
            binders: Option<List<Binder>>,
            context: Option<Id<Type>>,
            head: Id<Type>,
            body: DataBody,
        },
        /// `type head = ty`
        Synonym { head: Head, ty: Id<Type> },
        /// `type name :: kind`
        KindSignature { name: Name, kind: Id<Type> },
        /// `type family head :: kind`, or `… = result | injectivity`, followed by `equations`; also in a class.
        TypeFamily {
            head: Head,
            kind: Option<Id<Type>>,
            result: Option<Id<Binder>>,
            injectivity: Option<Id<Dependency>>,
            equations: FamilyEquations,
        },
        /// `data family head :: kind`, also in a class.
        DataFamily { head: Head, kind: Option<Id<Type>> },
        /// `type instance equation`, also in an instance or as a default in a class.
        TypeInstance { equation: Id<Equation> },
        /// `type role name roles`
        Roles { name: Name, roles: List<Name> },
        /// `class context => head | dependencies where body`
        Class { context: Option<Id<Type>>, head: Head, dependencies: List<Dependency>, body: List<Decl> },
        /// `instance warning overlap ty where body`. The type includes any `forall` and context.
        Instance { warning: Option<Id<Warning>>, overlap: Option<Overlap>, ty: Id<Type>, body: List<Decl> },
        /// `deriving strategy instance warning overlap ty`, with `via via` in place of a strategy.
        Deriving {
            strategy: Option<Strategy>,
            via: Option<Id<Type>>,
            warning: Option<Id<Warning>>,
            overlap: Option<Overlap>,
            ty: Id<Type>,
        },
        /// `default class (types)`
        Default { class: Option<Name>, types: List<Type> },
        /// `foreign import convention safety entity name :: ty`, or `foreign export` if `export`.
        Foreign {
            export: bool,
            convention: Id<Name>,
            safety: Option<Id<Name>>,
            entity: Option<Literal>,
            name: Name,
            ty: Id<Type>,
        },
        /// `pattern name parameters = pattern` if `bidirectional`, or else `… <- pattern where builders`.
        ///
        /// `form` says how the left side is written. Each builder is a `PatternBinding` of the synonym.
        PatternSynonym {
            name: Name,
            form: SynonymForm,
            parameters: List<Name>,
            bidirectional: bool,
            pattern: Id<Pat>,
            builders: Option<List<Decl>>,
        },
        /// `pattern names :: ty`
        PatternSignature { names: List<Name>, ty: Id<Type> },
        /// `{-# pragma #-}`
        Pragma { pragma: Pragma },
        /// `expr` at the top level: a splice, with or without its `$`, or a quasi-quotation.
        Splice { expr: Id<Expr> },
        /// A top-level declaration with a syntax error, which may have been meant to define any of `names`.
        ///
        /// If `open`, it may have been an import or a splice, and so have brought any other name too.
        Error { names: List<Name>, open: bool },
    }

    /// One equation of a function, or one alternative of a `case`.
    pub struct Clause {
        /// Where it stands.
        pub span: Span,
        /// The function's name in this equation. An alternative has none.
        pub name: Option<Name>,
        /// Whether the name stands between the first two patterns.
        pub infix: bool,
        /// The arguments.
        pub patterns: List<Pat>,
        /// What follows them.
        pub rhs: Id<Rhs>,
    }

    /// The right side of an equation or alternative.
    pub struct Rhs {
        /// Where it stands, from its first `=`, `->` or `|`.
        pub span: Span,
        /// The value.
        pub body: Body,
        /// The declarations after `where`, if there is one.
        pub bindings: Option<List<Decl>>,
    }

    /// The value of a right side.
    pub enum Body {
        /// `= expr`
        Plain { expr: Id<Expr> },
        /// `alternatives`, each being `| guards = body`.
        Guarded { alternatives: List<Guarded> },
    }

    /// `| guards = body`, or with `->`.
    pub struct Guarded {
        /// Where it stands.
        pub span: Span,
        /// The conditions.
        pub guards: List<Stmt>,
        /// The value if all of them hold.
        pub body: Id<Expr>,
    }

    /// The ways to write the left side of a pattern synonym.
    pub enum SynonymForm {
        /// `P a b`
        Prefix,
        /// `a :+ b`
        Infix,
        /// `P {a, b}`
        Record,
    }
}
