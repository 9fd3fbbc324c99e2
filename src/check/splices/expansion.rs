//! What a model says that a splice declares: the heads and signatures, with no code.

use crate::interface::{Constant, EntityId};
use crate::known::{Address, Known};
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::extensions::Extension;
use std::sync::Arc;

/// All that one splice declares.
#[derive(Debug)]
pub(in crate::check) struct Expansion {
    pub(in crate::check) span: Span,
    /// A synonym comes before any other that mentions it.
    pub(in crate::check) declarations: Vec<Declaration>,
    /// What the module has to turn on for the generated code.
    pub(in crate::check) extensions: Vec<Extension>,
}

/// Each is quantified over the variables that it mentions.
#[derive(Debug)]
pub(in crate::check) enum Declaration {
    Data {
        name: Arc<str>,
        parameters: Vec<&'static str>,
        constructors: Vec<Constructor>,
    },
    Synonym {
        name: Arc<str>,
        body: Term,
    },
    /// `data instance family arguments = constructors`, or a `newtype instance`.
    DataInstance {
        family: Address,
        arguments: Vec<Term>,
        is_newtype: bool,
        constructors: Vec<Constructor>,
    },
    /// `type instance left = right`
    TypeInstance {
        left: Term,
        right: Term,
    },
    Instance {
        context: Vec<Term>,
        head: Term,
        /// The constraints that its methods need, each with the place to blame.
        needs: Vec<(Term, Span)>,
    },
    /// A class in a `deriving` clause, with the type that it is applied to.
    Derived {
        head: Term,
        span: Span,
    },
    Value {
        name: Arc<str>,
        context: Vec<Term>,
        ty: Term,
    },
    /// No declaration, but text that the library surely refuses.
    Refused {
        span: Span,
        message: String,
        /// The other place that it is at odds with, and the words for that.
        label: Option<(Span, &'static str)>,
    },
    /// No declaration, but what a splice in another module may need to know of a value.
    Constant {
        name: Arc<str>,
        value: Constant,
    },
    /// No declaration, but a value that the generated code uses, at some instance of this type.
    Use {
        name: Arc<str>,
        /// The text that asks for it.
        span: Span,
        /// What the instance around the use provides.
        given: Vec<Term>,
        context: Vec<Term>,
        ty: Term,
    },
}

#[derive(Debug)]
pub(in crate::check) struct Constructor {
    pub(in crate::check) name: Arc<str>,
    pub(in crate::check) fields: Vec<Field>,
    /// Its own result, as in GADT syntax.
    pub(in crate::check) result: Option<Term>,
}

#[derive(Debug)]
pub(in crate::check) struct Field {
    pub(in crate::check) label: Option<Arc<str>>,
    pub(in crate::check) is_strict: bool,
    pub(in crate::check) ty: Term,
}

/// A type in generated code.
#[derive(Clone, Debug)]
pub(in crate::check) enum Term {
    /// A name in the user's text. It means whatever is in scope.
    Written(Name),
    /// A type that this module declares.
    Own(Arc<str>),
    /// A library's type, in scope or not.
    Library(Address),
    Known(Known),
    /// Any other type or class, in scope or not.
    Entity(EntityId),
    /// The type of the field at a position of a constructor that has no type variable.
    FieldOf(EntityId, usize),
    /// The type that such a constructor builds.
    ResultOf(EntityId),
    /// The `App` of `Route App`.
    ArgumentOf(Box<Term>),
    /// A variable of the kind `Type`.
    Var(&'static str),
    /// A variable of the kind `Type -> Type`.
    Functor(&'static str),
    /// A parameter of the user's type, of any kind. A value that is used has to suit any choice.
    Parameter(&'static str),
    Symbol(Arc<str>),
    Natural(u64),
    Unit,
    List(Box<Term>),
    Pair(Box<[Term; 2]>),
    Function(Box<[Term; 2]>),
    App(Box<[Term; 2]>),
}

impl Term {
    /// This type with one more argument.
    pub(super) fn of(self, argument: impl Into<Term>) -> Term {
        Term::App(Box::new([self, argument.into()]))
    }

    /// `self -> result`
    pub(super) fn to(self, result: impl Into<Term>) -> Term {
        Term::Function(Box::new([self, result.into()]))
    }

    pub(in crate::check) fn has_written(&self) -> bool {
        let mut has_written = false;
        self.each_leaf(&mut |leaf| has_written |= matches!(leaf, Term::Written(_)));
        has_written
    }

    /// Calls `visit` with each name, variable and literal, from left to right.
    pub(in crate::check) fn each_leaf<'t>(&'t self, visit: &mut impl FnMut(&'t Term)) {
        let mut pending = vec![self];
        while let Some(term) = pending.pop() {
            match term {
                Term::List(inner) | Term::ArgumentOf(inner) => pending.push(inner),

                Term::Pair(parts) | Term::Function(parts) | Term::App(parts) => {
                    pending.extend(parts.iter().rev())
                }
                leaf => visit(leaf),
            }
        }
    }
}

impl From<Address> for Term {
    fn from(address: Address) -> Term {
        Term::Library(address)
    }
}

impl From<Known> for Term {
    fn from(known: Known) -> Term {
        Term::Known(known)
    }
}

/// `head argument`
pub(super) fn apply(head: impl Into<Term>, argument: impl Into<Term>) -> Term {
    head.into().of(argument)
}

impl Field {
    /// A lazy field with no name.
    pub(super) fn plain(ty: Term) -> Field {
        Field {
            label: None,
            is_strict: false,
            ty,
        }
    }
}

impl Constructor {
    pub(super) fn new(name: impl Into<Arc<str>>, fields: Vec<Field>) -> Constructor {
        Constructor {
            name: name.into(),
            fields,
            result: None,
        }
    }
}

impl Declaration {
    pub(super) fn value(name: impl Into<Arc<str>>, ty: Term) -> Declaration {
        Declaration::Value {
            name: name.into(),
            context: Vec::new(),
            ty,
        }
    }

    pub(in crate::check) fn constructors(&self) -> &[Constructor] {
        match self {
            Declaration::Data { constructors, .. }
            | Declaration::DataInstance { constructors, .. } => constructors,
            _ => &[],
        }
    }

    /// Every type in it.
    pub(in crate::check) fn terms(&self) -> Vec<&Term> {
        let mut terms = match self {
            Declaration::Data { .. }
            | Declaration::Constant { .. }
            | Declaration::Refused { .. } => Vec::new(),
            Declaration::Synonym { body: term, .. } | Declaration::Derived { head: term, .. } => {
                vec![term]
            }
            Declaration::DataInstance { arguments, .. } => arguments.iter().collect(),
            Declaration::TypeInstance { left, right } => vec![left, right],
            Declaration::Instance {
                context,
                head,
                needs,
            } => {
                let needs = needs.iter().map(|(need, _)| need);
                context.iter().chain([head]).chain(needs).collect()
            }
            Declaration::Value { context, ty, .. } | Declaration::Use { context, ty, .. } => {
                context.iter().chain([ty]).collect()
            }
        };
        for constructor in self.constructors() {
            terms.extend(constructor.fields.iter().map(|field| &field.ty));
            terms.extend(&constructor.result);
        }
        terms
    }
}

impl Expansion {
    pub(in crate::check) fn each_leaf<'t>(&'t self, mut visit: impl FnMut(&'t Term)) {
        for term in self.declarations.iter().flat_map(Declaration::terms) {
            term.each_leaf(&mut visit);
        }
    }

    /// The names in it that the user wrote.
    pub(in crate::check) fn written_names(&self) -> Vec<Name> {
        let mut names = Vec::new();
        self.each_leaf(|leaf| {
            if let Term::Written(name) = leaf {
                names.push(*name);
            }
        });
        names
    }
}
