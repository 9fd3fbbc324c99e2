//! Types of two indexes in one form, and whether two of them are the same.

use super::Verdict;
use crate::interface::{
    Binder, Definition, Entity, EntityId, Libraries, Literal, Stored, Visibility, built_in,
};
use crate::libraries::embedded::PACKAGES;
use crate::libraries::set::LibrarySet;
use crate::source::deep;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

/// A type with no synonym, whose entities go by name, since the two indexes give them other ids.
#[derive(Clone)]
pub(super) enum Term {
    Unknown,
    Var(Rc<Variable>),
    Con(Rc<str>),
    Literal(Literal),
    App(Rc<(Term, Term)>),
    Scheme(Rc<Scheme>),
}

pub(super) struct Variable {
    /// No other of the same index has it.
    number: usize,
    kind: Term,
    visibility: Visibility,
}

/// `forall variables. context => body`
#[derive(Default)]
pub(super) struct Scheme {
    /// Those whose order a user can see.
    variables: Vec<Rc<Variable>>,
    context: Vec<Term>,
    body: Vec<Term>,
}

/// One of the two indexes.
pub(super) struct Side<'a> {
    pub(super) set: &'a LibrarySet,
    variables: Cell<usize>,
}

/// Whether GHC comes with a package. Its entities move between modules from release to release.
pub(super) fn is_shipped(package: &str) -> bool {
    package == "ghc-internal" || PACKAGES.iter().any(|(name, _)| *name == package)
}

impl<'a> Side<'a> {
    pub(super) fn new(set: &'a LibrarySet) -> Side<'a> {
        Side {
            set,
            variables: Cell::new(0),
        }
    }

    pub(super) fn entity(&self, id: EntityId) -> Option<&'a Entity> {
        built_in::entity(id).or_else(|| self.set.module(id.module)?.entity(id))
    }

    /// What an entity is called in both indexes.
    pub(super) fn name(&self, id: EntityId) -> Option<String> {
        let entity = self.entity(id)?;
        if entity.as_data().is_some_and(|it| it.instance_of.is_some()) {
            return Some("(a data instance)".to_owned());
        }
        Some(match self.set.module(id.module) {
            Some(home) if !is_shipped(home.package()) => format!("{}.{}", home.name(), entity.name),
            _ => entity.name.to_string(),
        })
    }

    fn bind(&self, binder: &Binder, scope: &mut Vec<Term>) -> Rc<Variable> {
        let variable = Rc::new(Variable {
            kind: self.term(&binder.kind, scope),
            number: self.variables.replace(self.variables.get() + 1),
            visibility: binder.visibility,
        });
        scope.push(Term::Var(Rc::clone(&variable)));
        variable
    }

    pub(super) fn term(&self, ty: &Stored, scope: &[Term]) -> Term {
        let (head, arguments) = ty.spine();
        let arguments = arguments.iter().map(|it| deep(|| self.term(it, scope)));
        let mut arguments: Vec<Term> = arguments.collect();
        let head = match head {
            Stored::Unknown | Stored::App(_) => Term::Unknown,
            Stored::Var(at) => scope.get(*at as usize).cloned().unwrap_or(Term::Unknown),
            Stored::Con(id) => match self.entity(*id).map(|entity| &entity.definition) {
                Some(Definition::Synonym { arity, body }) if *arity as usize <= arguments.len() => {
                    deep(|| self.term(body, arguments.drain(..*arity as usize).as_slice()))
                }
                _ => self
                    .name(*id)
                    .map_or(Term::Unknown, |it| Term::Con(it.into())),
            },
            Stored::Literal(literal) => Term::Literal(literal.clone()),
            Stored::Forall(_) | Stored::Qualified(_) => self.quantified(head, scope),
        };
        let head = without_build_details(head, &mut arguments);
        let apply = |function, argument| Term::App(Rc::new((function, argument)));
        arguments.into_iter().fold(head, apply)
    }

    fn quantified(&self, mut ty: &Stored, scope: &[Term]) -> Term {
        let mut scope = scope.to_vec();
        let mut scheme = Scheme::default();
        loop {
            ty = match ty {
                Stored::Forall(parts) => {
                    let variable = self.bind(&parts.0, &mut scope);
                    if variable.visibility != Visibility::Inferred {
                        scheme.variables.push(variable);
                    }
                    &parts.1
                }
                Stored::Qualified(parts) => {
                    scheme.context.push(self.term(&parts.0, &scope));
                    &parts.1
                }
                _ => break,
            };
        }
        match deep(|| self.term(ty, &scope)) {
            // A synonym has hidden more of the same scheme.
            Term::Scheme(inner) => {
                scheme.variables.extend(inner.variables.iter().cloned());
                scheme.context.extend(inner.context.iter().cloned());
                scheme.body.clone_from(&inner.body);
            }
            body => scheme.body.push(body),
        }
        Term::Scheme(Rc::new(scheme))
    }

    /// An instance or an equation, in which the order of the variables means nothing.
    pub(super) fn rule<'s>(
        &self,
        binders: &[Binder],
        context: &[Stored],
        body: impl IntoIterator<Item = &'s Stored>,
    ) -> Term {
        let mut scope = Vec::new();
        for binder in binders {
            self.bind(binder, &mut scope);
        }
        Term::Scheme(Rc::new(Scheme {
            variables: Vec::new(),
            context: context.iter().map(|it| self.term(it, &scope)).collect(),
            body: body.into_iter().map(|it| self.term(it, &scope)).collect(),
        }))
    }

    /// The superclasses of a class, or the body of a synonym, over its parameters in their order.
    pub(super) fn over(&self, count: usize, context: &[Stored], body: &[Stored]) -> Term {
        let parameter = |position: usize| Term::Con(format!("#{position}").into());
        let scope: Vec<Term> = (0..count).map(parameter).collect();
        let terms = |types: &[Stored]| types.iter().map(|it| self.term(it, &scope)).collect();
        Term::Scheme(Rc::new(Scheme {
            variables: Vec::new(),
            context: terms(context),
            body: terms(body),
        }))
    }
}

/// A generic representation holds two things that a build decides, and its source does not: the id
/// of the unit, and whether a strict field is unpacked.
fn without_build_details(head: Term, arguments: &mut [Term]) -> Term {
    match (&head, arguments) {
        (Term::Con(name), [_, _, unit, ..]) if **name == *"MetaData" => {
            *unit = Term::Con("unit".into())
        }
        (Term::Con(name), _) if **name == *"DecidedUnpack" => {
            return Term::Con("DecidedStrict".into());
        }
        _ => {}
    }
    head
}

/// Compares what GHC has with what was read from source.
pub(super) fn verdict(built: &Term, read: &Term) -> Verdict {
    match Pairing::default().fits(built, read) {
        false => Verdict::Wrong,
        true if read.has_unknown() && !built.has_unknown() => Verdict::Unknown,
        true => Verdict::Agrees,
    }
}

/// Which variable of the source each of GHC's has turned out to be.
#[derive(Clone, Default)]
struct Pairing(FxHashMap<usize, usize>);

impl Pairing {
    fn fits(&mut self, built: &Term, read: &Term) -> bool {
        deep(|| match (built, read) {
            (Term::Unknown, _) | (_, Term::Unknown) => true,
            (Term::Var(one), Term::Var(other)) => self.pairs(one, other),
            (Term::Con(one), Term::Con(other)) => one == other,
            (Term::Literal(one), Term::Literal(other)) => one == other,
            (Term::App(one), Term::App(other)) => {
                self.fits(&one.0, &other.0) && self.fits(&one.1, &other.1)
            }
            (Term::Scheme(one), Term::Scheme(other)) => self.schemes_fit(one, other),
            (Term::Scheme(one), _) if one.is_bare() => self.fits(&one.body[0], read),
            (_, Term::Scheme(other)) if other.is_bare() => self.fits(built, &other.body[0]),
            _ => read.is_headless(),
        })
    }

    fn pairs(&mut self, built: &Variable, read: &Variable) -> bool {
        match self.0.get(&built.number) {
            Some(&paired) => paired == read.number,
            None if self.0.values().any(|&taken| taken == read.number) => false,
            None => {
                self.0.insert(built.number, read.number);
                self.fits(&built.kind, &read.kind)
            }
        }
    }

    fn schemes_fit(&mut self, built: &Scheme, read: &Scheme) -> bool {
        // What is unknown may stand for more variables and constraints.
        let is_whole = !read.has_unknown();
        let mut variables = built.variables.iter().zip(&read.variables);
        let have_same_variables = !is_whole
            || built.variables.len() == read.variables.len()
                && variables.all(|(one, other)| self.pairs(one, other));
        let mut bodies = built.body.iter().zip(&read.body);
        have_same_variables
            && built.body.len() == read.body.len()
            && bodies.all(|(one, other)| self.fits(one, other))
            && read.context.iter().all(|other| {
                other.is_headless() || built.context.iter().any(|one| self.tries(one, other))
            })
            && (!is_whole
                || built
                    .context
                    .iter()
                    .all(|one| read.context.iter().any(|it| self.tries(one, it))))
    }

    /// A failure leaves nothing paired.
    fn tries(&mut self, built: &Term, read: &Term) -> bool {
        let mut trial = self.clone();
        let fits = trial.fits(built, read);
        if fits {
            *self = trial;
        }
        fits
    }
}

impl Scheme {
    fn is_bare(&self) -> bool {
        self.variables.is_empty() && self.context.is_empty() && self.body.len() == 1
    }

    fn has_unknown(&self) -> bool {
        self.context.iter().chain(&self.body).any(Term::has_unknown)
    }
}

impl Term {
    fn has_unknown(&self) -> bool {
        deep(|| match self {
            Term::Unknown => true,
            Term::Var(variable) => variable.kind.has_unknown(),
            Term::Con(_) | Term::Literal(_) => false,
            Term::App(parts) => parts.0.has_unknown() || parts.1.has_unknown(),
            Term::Scheme(scheme) => scheme.has_unknown(),
        })
    }

    /// Whether it is something unknown, applied to any arguments.
    fn is_headless(&self) -> bool {
        match self {
            Term::App(parts) => deep(|| parts.0.is_headless()),
            _ => matches!(self, Term::Unknown),
        }
    }
}

/// It shows every invisible argument, since the difference may lie in one.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        deep(|| match self {
            Term::Unknown => f.write_str("_"),
            Term::Var(variable) => write!(f, "t{}", variable.number),
            Term::Con(name) => f.write_str(name),
            Term::Literal(literal) => write!(f, "{literal:?}"),
            Term::App(parts) if matches!(parts.1, Term::App(_) | Term::Scheme(_)) => {
                write!(f, "{} ({})", parts.0, parts.1)
            }
            Term::App(parts) => write!(f, "{} {}", parts.0, parts.1),
            Term::Scheme(scheme) => {
                for variable in &scheme.variables {
                    write!(f, "forall (t{} :: {}). ", variable.number, variable.kind)?;
                }
                scheme
                    .context
                    .iter()
                    .try_for_each(|it| write!(f, "{it} => "))?;
                let body: Vec<String> = scheme.body.iter().map(Term::to_string).collect();
                f.write_str(&body.join(", "))
            }
        })
    }
}
