//! Whether what one release declares can stand for what another does.

use super::release::Release;
use crate::interface::*;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;

/// A type with no synonym, in which no two binders have the same number.
#[derive(Clone, PartialEq)]
enum Term {
    Unknown,
    Var(usize),
    Con(EntityId),
    Literal(Literal),
    App(Rc<(Term, Term)>),
    Forall(usize, Rc<Term>),
    Qualified(Rc<(Term, Term)>),
}

impl Term {
    fn apply(self, arguments: impl IntoIterator<Item = Term>) -> Term {
        arguments.into_iter().fold(self, |function, argument| {
            Term::App(Rc::new((function, argument)))
        })
    }

    fn spine(&self) -> (&Term, Vec<Term>) {
        let Term::App(parts) = self else {
            return (self, Vec::new());
        };
        let (head, mut arguments) = parts.0.spine();
        arguments.push(parts.1.clone());
        (head, arguments)
    }
}

/// `forall variables. context => body`
#[derive(Default)]
pub(super) struct Scheme {
    variables: Vec<usize>,
    context: Vec<Term>,
    body: Vec<Term>,
}

/// What the variables of the more general side stand for, once that is known.
type Images = FxHashMap<usize, Option<Term>>;

pub(super) struct Comparer<'a> {
    /// The first that has a synonym or a class says what it means.
    releases: &'a [Release],
    /// Of each variable.
    kinds: RefCell<Vec<Term>>,
}

impl<'a> Comparer<'a> {
    pub(super) fn new(releases: &'a [Release]) -> Comparer<'a> {
        Comparer {
            releases,
            kinds: RefCell::default(),
        }
    }

    fn entity(&self, id: EntityId) -> Option<&'a Entity> {
        built_in::entity(id).or_else(|| self.releases.iter().find_map(|release| release.entity(id)))
    }

    fn bind(&self, binder: &Binder, scope: &mut Vec<Term>) -> usize {
        let kind = self.term(&binder.kind, scope);
        let mut kinds = self.kinds.borrow_mut();
        scope.push(Term::Var(kinds.len()));
        kinds.push(kind);
        kinds.len() - 1
    }

    fn term(&self, ty: &Stored, scope: &[Term]) -> Term {
        let (head, arguments) = ty.spine();
        let mut arguments: Vec<Term> = arguments
            .iter()
            .map(|argument| self.term(argument, scope))
            .collect();
        let head = match head {
            Stored::Unknown | Stored::App(_) => Term::Unknown,
            Stored::Var(position) => scope
                .get(*position as usize)
                .cloned()
                .unwrap_or(Term::Unknown),
            Stored::Con(id) => match self.entity(*id).map(|entity| &entity.definition) {
                Some(Definition::Synonym { arity, body }) if *arity as usize <= arguments.len() => {
                    self.term(body, arguments.drain(..*arity as usize).as_slice())
                }
                _ => Term::Con(*id),
            },
            Stored::Literal(literal) => Term::Literal(literal.clone()),
            Stored::Forall(parts) => {
                let mut scope = scope.to_vec();
                Term::Forall(
                    self.bind(&parts.0, &mut scope),
                    Rc::new(self.term(&parts.1, &scope)),
                )
            }
            Stored::Qualified(parts) => Term::Qualified(Rc::new((
                self.term(&parts.0, scope),
                self.term(&parts.1, scope),
            ))),
        };
        head.apply(arguments)
    }

    pub(super) fn scheme(&self, binders: &[Binder], context: &[Stored], body: &[Stored]) -> Scheme {
        let mut scope = Vec::new();
        let variables = binders
            .iter()
            .map(|binder| self.bind(binder, &mut scope))
            .collect();
        let terms = |types: &[Stored]| types.iter().map(|ty| self.term(ty, &scope)).collect();
        Scheme {
            variables,
            context: terms(context),
            body: terms(body),
        }
    }

    fn signature(&self, ty: &Stored) -> Scheme {
        let (mut scheme, mut rest) = (Scheme::default(), self.term(ty, &[]));
        loop {
            rest = match rest {
                Term::Forall(variable, body) => {
                    scheme.variables.push(variable);
                    Term::clone(&body)
                }
                Term::Qualified(parts) => {
                    scheme.context.push(parts.0.clone());
                    parts.1.clone()
                }
                body => {
                    return Scheme {
                        body: vec![body],
                        ..scheme
                    };
                }
            };
        }
    }

    fn matches(&self, general: &Term, specific: &Term, images: &mut Images) -> bool {
        match (general, specific) {
            (Term::Unknown, _) | (_, Term::Unknown) => true,
            (Term::Var(variable), _) if let Some(image) = images.get(variable).cloned() => {
                match image {
                    Some(image) => self.matches(&image, specific, &mut Images::default()),
                    None => {
                        images.insert(*variable, Some(specific.clone()));
                        let Term::Var(other) = specific else {
                            return true;
                        };
                        let [kind, other_kind] =
                            [variable, other].map(|it| self.kinds.borrow()[*it].clone());
                        self.matches(&kind, &other_kind, images)
                    }
                }
            }
            (Term::App(one), Term::App(other)) | (Term::Qualified(one), Term::Qualified(other)) => {
                self.matches(&one.0, &other.0, images) && self.matches(&one.1, &other.1, images)
            }
            (Term::Forall(variable, one), Term::Forall(other_variable, other)) => {
                images.insert(*variable, Some(Term::Var(*other_variable)));
                self.matches(one, other, images)
            }
            _ => general == specific,
        }
    }

    /// Adds a constraint and all its superclasses.
    fn add_given(&self, constraint: Term, givens: &mut Vec<Term>) {
        if let (Term::Con(class), arguments) = constraint.spine() {
            let superclasses = self
                .entity(*class)
                .and_then(Entity::as_class)
                .map_or(&[][..], |it| &it.superclasses);
            superclasses
                .iter()
                .for_each(|superclass| self.add_given(self.term(superclass, &arguments), givens));
        }
        givens.push(constraint);
    }

    /// `None` unless the body of `specific` is an instance of that of `general`. Otherwise, for each constraint of
    /// `general`, whether it holds wherever those of `specific` do.
    pub(super) fn implied(&self, general: &Scheme, specific: &Scheme) -> Option<Vec<bool>> {
        let mut images: Images = general
            .variables
            .iter()
            .map(|&variable| (variable, None))
            .collect();
        let mut pairs = general.body.iter().zip(&specific.body);
        if general.body.len() != specific.body.len()
            || !pairs.all(|(one, other)| self.matches(one, other, &mut images))
        {
            return None;
        }
        let mut givens = Vec::new();
        specific
            .context
            .iter()
            .for_each(|constraint| self.add_given(constraint.clone(), &mut givens));
        let holds = |wanted: &Term| {
            let (class, arguments) = wanted.spine();
            // The only implicit parameter in these libraries is the call stack, which every caller has.
            let is_stack = matches!(class, Term::Con(id) if self.entity(*id).is_some_and(|it| &*it.name == "IP"));
            // A function that a release generalised has an instance for the type that it had.
            let is_generalised = matches!(arguments.last(), Some(Term::Var(variable))
                if matches!(images.get(variable), Some(Some(image)) if matches!(image.spine().0, Term::Con(_))));
            is_stack
                || is_generalised
                || givens
                    .iter()
                    .any(|given| self.matches(wanted, given, &mut images.clone()))
        };
        Some(general.context.iter().map(holds).collect())
    }

    /// Whether every use of a value of type `specific` is one of a value of type `general`.
    pub(super) fn subsumes(&self, general: &Stored, specific: &Stored) -> bool {
        let implied = || self.implied(&self.signature(general), &self.signature(specific));
        general == specific || implied().is_some_and(|implied| !implied.contains(&false))
    }

    /// Whether two types, over the same `bound` variables, are the same.
    pub(super) fn is_same(&self, bound: usize, one: &Stored, other: &Stored) -> bool {
        let binder = Binder {
            name: "".into(),
            kind: Stored::Unknown,
            visibility: Visibility::Specified,
        };
        let mut scope = Vec::new();
        (0..bound).for_each(|_| _ = self.bind(&binder, &mut scope));
        self.matches(
            &self.term(one, &scope),
            &self.term(other, &scope),
            &mut Images::default(),
        )
    }
}
