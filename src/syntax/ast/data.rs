//! The parts of type and class declarations.

use super::{Binder, Id, List, Name, Type};
use crate::source::Span;

tree! {
    /// The name and parameters that a type or class declaration introduces.
    pub struct Head {
        /// The type or class.
        pub name: Name,
        /// Whether the name stands between the first two parameters.
        pub infix: bool,
        /// The parameters.
        pub binders: List<Binder>,
    }

    /// The keyword of a data declaration.
    pub enum DataKeyword {
        /// `data`
        Data,
        /// `newtype`
        Newtype,
        /// `type data`
        TypeData,
    }

    /// What follows the head of a data declaration.
    pub struct DataBody {
        /// The kind after `::`.
        pub kind: Option<Id<Type>>,
        /// Whether the constructors follow `where`.
        pub gadt: bool,
        /// The constructors.
        pub constructors: List<Constructor>,
        /// The `deriving` clauses.
        pub derivings: List<Deriving>,
    }

    /// The declaration of a data constructor.
    pub struct Constructor {
        /// Where it stands.
        pub span: Span,
        /// The variables after `forall`. In GADT syntax they are part of the type instead.
        pub binders: Option<List<Binder>>,
        /// The context before `=>`. In GADT syntax it is part of the type instead.
        pub context: Option<Id<Type>>,
        /// Its form.
        pub kind: ConstructorKind,
    }

    /// The forms of constructor declaration.
    pub enum ConstructorKind {
        /// `name fields`
        Prefix { name: Name, fields: List<Type> },
        /// `left name right`
        Infix { left: Id<Type>, name: Name, right: Id<Type> },
        /// `name { fields }`
        Record { name: Name, fields: List<FieldDecl> },
        /// `names :: ty`
        Gadt { names: List<Name>, ty: Id<Type> },
    }

    /// `names :: ty` in a record declaration.
    pub struct FieldDecl {
        /// Where it stands.
        pub span: Span,
        /// The fields.
        pub names: List<Name>,
        /// The multiplicity after `%`.
        pub multiplicity: Option<Id<Type>>,
        /// Their type.
        pub ty: Id<Type>,
    }

    /// `deriving strategy (classes) via ty`
    pub struct Deriving {
        /// Where it stands.
        pub span: Span,
        /// The keyword before the classes.
        pub strategy: Option<Strategy>,
        /// The classes.
        pub classes: List<Type>,
        /// Whether they stand in parentheses.
        pub parenthesised: bool,
        /// The type after `via`.
        pub via: Option<Id<Type>>,
    }

    /// How an instance is derived.
    pub enum Strategy {
        /// `stock`
        Stock,
        /// `newtype`
        Newtype,
        /// `anyclass`
        Anyclass,
    }

    /// The equations that a type family is declared with.
    pub enum FamilyEquations {
        /// None: instances are declared separately.
        Open,
        /// `where equations`
        Closed { equations: List<Equation> },
        /// `where ..`, in an `.hs-boot` file.
        Abstract,
    }

    /// `forall binders. left = right`, an equation of a type family.
    pub struct Equation {
        /// Where it stands.
        pub span: Span,
        /// The variables after `forall`.
        pub binders: Option<List<Binder>>,
        /// The family and its arguments.
        pub left: Id<Type>,
        /// The result.
        pub right: Id<Type>,
    }

    /// `from -> to`: a functional dependency, or the injectivity of a type family.
    pub struct Dependency {
        /// Where it stands.
        pub span: Span,
        /// The variables that determine.
        pub from: List<Name>,
        /// The variables that are determined.
        pub to: List<Name>,
    }
}
