//! The pragmas that are part of the grammar.

use super::{Binder, Expr, Id, List, Literal, Name, Namespace, Text, Type};
use crate::source::Span;

tree! {
    /// A pragma that stands as a declaration.
    pub enum Pragma {
        /// `inlining phase name`, as in `INLINE [1] f`, with `CONLIKE` if `conlike`.
        Inline { inlining: Inlining, conlike: bool, phase: Option<Phase>, name: Name },
        /// `SPECIALISE inlining phase foralls expr :: types`
        Specialise {
            inlining: Option<Inlining>,
            phase: Option<Phase>,
            foralls: RuleForalls,
            expr: Id<Expr>,
            types: List<Type>,
        },
        /// `SPECIALISE instance ty`
        SpecialiseInstance { ty: Id<Type> },
        /// `MINIMAL formula`
        Minimal { formula: Option<Id<Formula>> },
        /// `COMPLETE names :: ty`
        Complete { names: List<Name>, ty: Option<Name> },
        /// `SCC name label`
        Scc { name: Name, label: Option<Literal> },
        /// `ANN name expr`, `ANN type name expr` if `of_type`, or `ANN module expr` with no name.
        Annotation { of_type: bool, name: Option<Name>, expr: Id<Expr> },
        /// `RULES rules`
        Rules { rules: List<Rule> },
        /// `WARNING warnings`, or `DEPRECATED warnings` if `deprecated`.
        Warnings { deprecated: bool, warnings: List<Warning> },
    }

    /// The word that starts an inlining pragma.
    pub enum Inlining {
        /// `INLINE`
        Inline,
        /// `NOINLINE`
        NoInline,
        /// `INLINABLE`
        Inlinable,
        /// `OPAQUE`
        Opaque,
    }

    /// The optimiser phases in which a pragma applies: `[1]`, `[~1]` or `[~]`.
    pub struct Phase {
        /// Whether it has a `~`.
        pub before: bool,
        /// The number, as written.
        pub number: Option<Text>,
    }

    /// A pragma that lets an instance overlap with others.
    pub enum Overlap {
        /// `OVERLAPPABLE`
        Overlappable,
        /// `OVERLAPPING`
        Overlapping,
        /// `OVERLAPS`
        Overlaps,
        /// `INCOHERENT`
        Incoherent,
    }

    /// `"name" phase foralls left = right`
    pub struct Rule {
        /// Where it stands.
        pub span: Span,
        /// Its name, a string.
        pub name: Literal,
        /// When it applies.
        pub phase: Option<Phase>,
        /// Its variables.
        pub foralls: RuleForalls,
        /// What is rewritten.
        pub left: Id<Expr>,
        /// What that becomes.
        pub right: Id<Expr>,
    }

    /// `forall types. forall terms.` in a rule.
    pub struct RuleForalls {
        /// The type variables, if there are two `forall`s.
        pub types: Option<List<Binder>>,
        /// The term variables.
        pub terms: List<RuleBinder>,
    }

    /// `x` or `(x :: ty)` after `forall` in a rule.
    pub struct RuleBinder {
        /// Where it stands.
        pub span: Span,
        /// The variable.
        pub name: Name,
        /// Its type, if given.
        pub ty: Option<Id<Type>>,
    }

    /// One entry of a `WARNING` or `DEPRECATED` pragma.
    pub struct Warning {
        /// Where it stands.
        pub span: Span,
        /// Whether the pragma is `DEPRECATED`.
        pub deprecated: bool,
        /// The string after `in`.
        pub category: Option<Literal>,
        /// The keyword before the names.
        pub namespace: Option<Namespace>,
        /// What it is about. There are none on a module, an export or an instance.
        pub names: List<Name>,
        /// The lines of the message, each a string literal.
        pub messages: List<Expr>,
    }

    /// Which methods an instance must define.
    pub struct Formula {
        /// Where it stands.
        pub span: Span,
        /// Its form.
        pub kind: FormulaKind,
    }

    /// The forms of a `MINIMAL` formula.
    pub enum FormulaKind {
        /// `name`
        Method { name: Name },
        /// `parts`, separated by `,`.
        All { parts: List<Formula> },
        /// `parts`, separated by `|`.
        Any { parts: List<Formula> },
        /// `(inner)`
        Paren { inner: Id<Formula> },
    }
}
