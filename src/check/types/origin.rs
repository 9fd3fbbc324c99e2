//! Where types and constraints come from.

use crate::interface::EntityId;
use crate::source::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct OriginId(pub(super) u32);

/// A piece of the program that a type came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) span: Span,
    pub(crate) cause: Cause,
}

/// What sort of piece it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Signature,
    /// A type in a `data`, `type` or `class` declaration.
    Declaration,
    Instance,
    /// A method whose class is declared elsewhere.
    Method,
    /// A name of a library.
    Use,
    /// A name of another module of the user's.
    Imported,
    Literal,
    Pattern,
    /// A pattern that makes its clause or lambda a function.
    Parameter,
    /// A call that makes its head a function.
    Applied,
    /// A list, tuple, section or `do` block.
    Expression,
    Update,
    Condition,
    /// A place in a template, which takes one type.
    Template,
    Generator,
    Statement,
    FirstBranch,
    FirstElement,
    Main,
    Default,
    /// A constructor pattern that hides this type.
    Existential,
    /// What put a constraint in the inferred type of the variable with this number.
    Need(u32),
    /// The same, for a constraint that no instance could meet.
    Hopeless(Reason),
}

impl Cause {
    /// Whether the user wrote the type down, rather than the checker inferring it.
    pub(crate) fn is_declared(self) -> bool {
        matches!(
            self,
            Cause::Signature | Cause::Declaration | Cause::Instance | Cause::Method
        )
    }
}

/// What asks for a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// The type of a name.
    Use,
    Literal,
    Syntax(Construct),
    Superclass,
    /// A field of a type whose instance is derived.
    Deriving,
    /// An instance that is derived from that of another type.
    DerivingVia,
    /// A method that an instance leaves to a default with a signature of its own.
    DefaultMethod(EntityId),
    /// A signature has to determine its own variables.
    Ambiguity,
    /// The type found at a place has to be the one expected.
    Fit(Site),
}

/// A piece of syntax that stands for the methods of a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Construct {
    Negation,
    Range,
    List,
    Label,
    Do,
    RecursiveDo,
    Comprehension,
    FailablePattern,
    LiteralPattern,
    NPlusK,
    RecordDot,
    ImplicitParameter,
    Quotation,
    Lifting,
    Template,
    Interpolation,
    /// Hamlet's `$forall`.
    Loop,
    Static,
    Command,
    Default,
}

/// What has the type that was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    Expression,
    Pattern,
    Signature,
    /// A type, whose kind it is.
    Type,
}
