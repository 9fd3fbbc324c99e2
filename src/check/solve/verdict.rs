//! Why a constraint does not hold, as data. What may hold by something unknown is let pass here, with a note.

use super::overlap::Choice;
use super::{Goal, Rule, Solver, State, Wanted};
use crate::check::types::{Clash, Con, Node, Overlay, Rules, Ty};
use crate::interface::Visibility;
use crate::interface::{EntityId, Literal};
use crate::known::Known;
use crate::source::Span;

/// A constraint that does not hold. Its types are copies, which nothing changes any more.
#[derive(Clone, Debug)]
pub(crate) struct Unsolved {
    pub(crate) wanted: Wanted,
    pub(crate) why: Why,
}

/// An instance or equation that was tried.
#[derive(Clone, Debug)]
pub(crate) struct Rival {
    /// The class or family with its arguments.
    pub(crate) head: Ty,
    /// Where it stands, if it is in the module being checked.
    pub(crate) span: Option<Span>,
}

#[derive(Clone, Debug)]
pub(crate) enum Why {
    Clash(Clash),
    /// This application of a family does not reduce.
    Irreducible(Ty, Blocked),
    /// This variable is from outside a pattern that refines types, and only the inside says what it is.
    Untouchable(Ty),
    /// No instance fits. These are for the same type constructor, or else near.
    NoInstance(Vec<Rival>),
    Ambiguous,
    /// It asks for a whole number, and the constraint from this place for a fraction.
    WholeAndFractional(Span),
    Overlapping(Vec<Rival>),
    /// A functional dependency sets it against this given, instance or other wanted constraint.
    Contradicts(Ty),
    /// The message of a `TypeError`.
    Custom(Ty),
    /// This newtype cannot be unwrapped, since its constructor is not in scope.
    HiddenConstructor(EntityId),
    NotCoercible,
    /// The record type has this field, but it is not in scope or has no selector.
    HiddenField(EntityId),
    /// No binding or signature provides the implicit parameter.
    Unbound,
    Endless,
}

/// Why a family does not reduce.
#[derive(Clone, Debug)]
pub(crate) enum Blocked {
    /// Nothing says what one of its arguments is.
    Undetermined,
    /// None of its equations fits.
    NoEquation,
    /// This equation neither fits nor can be ruled out.
    Undecided(Rival),
}

impl Why {
    /// Whether more would have to be known of a variable. Any other failure may be what left it unknown.
    pub(crate) fn is_lack_of_information(&self) -> bool {
        matches!(
            self,
            Why::Ambiguous | Why::Untouchable(_) | Why::Irreducible(_, Blocked::Undetermined)
        )
    }
}

impl Unsolved {
    fn types_mut(&mut self) -> Vec<&mut Ty> {
        let mut all: Vec<&mut Ty> = self
            .wanted
            .goal
            .types_mut()
            .chain(self.wanted.root.types_mut())
            .collect();
        match &mut self.why {
            Why::Clash(clash) => all.extend(clash.types_mut()),
            Why::Irreducible(ty, _)
            | Why::Untouchable(ty)
            | Why::Contradicts(ty)
            | Why::Custom(ty) => all.push(ty),
            _ => {}
        }
        all
    }
}

/// How many instances a failure lists.
const RIVALS: usize = 3;

impl<'a> Solver<'a> {
    /// Says why each of some constraints that have been settled does not hold. Their variables become unknown.
    pub(crate) fn verdicts(&mut self, stuck: &[Wanted]) -> Vec<Unsolved> {
        let (types, level) = (self.types, self.types.level());
        let (mut unsolved, mut open, mut stuck) = (
            Vec::<Unsolved>::new(),
            rustc_hash::FxHashSet::default(),
            stuck.to_vec(),
        );
        stuck.sort_by_key(|wanted| wanted.span.start);
        for wanted in &stuck {
            self.enter_givens(wanted.within);
            let mut found = Unsolved {
                wanted: *wanted,
                why: self.why(wanted),
            };
            if matches!(found.why, Why::Ambiguous)
                && let Some(other) = self.fractional_rival(wanted, &stuck)
            {
                found.why = Why::WholeAndFractional(other);
            }
            // One signature would settle all the constraints on a variable.
            if matches!(found.why, Why::Ambiguous)
                && self
                    .metas_of(wanted.goal)
                    .into_iter()
                    .filter(|&meta| open.insert(meta))
                    .count()
                    == 0
                && !unsolved.is_empty()
            {
                self.leave_givens();
                continue;
            }
            // Under a given equality, the types as they were written say more than what they were rewritten to.
            let is_refined = types.assumptions() > 0;
            if let (true, Why::Clash(clash)) = (is_refined, &mut found.why) {
                types.preserve(clash.types_mut());
            }
            self.leave_givens();
            types.preserve(found.types_mut());
            unsolved.push(found);
        }
        stuck
            .iter()
            .flat_map(|wanted| wanted.goal.types())
            .for_each(|ty| types.abandon(ty));
        types.set_level(level);

        unsolved
    }

    /// Where another constraint asks for a fraction of the variable that this one wants a whole number of.
    fn fractional_rival(&self, wanted: &Wanted, stuck: &[Wanted]) -> Option<Span> {
        use Known::*;
        let types = self.types;
        let demand = |wanted: &Wanted| {
            let Goal::Holds(constraint) = wanted.goal else {
                return None;
            };
            Some((
                types.head_known(constraint)?,
                types.as_meta(*types.spine(constraint).1.last()?)?,
            ))
        };
        let (_, own) = demand(wanted).filter(|(class, _)| *class == Integral)?;
        let is_rival = |other: &&Wanted| matches!(demand(other), Some((Fractional | Floating | RealFrac | RealFloat, meta)) if meta == own);
        stuck.iter().find(is_rival).map(|other| other.span)
    }

    /// Whether no instance could meet a class constraint, whatever its variables become.
    pub(super) fn is_hopeless(&mut self, wanted: &Wanted) -> bool {
        let types = self.types;
        let Goal::Holds(constraint) = wanted.goal else {
            return false;
        };
        let Some((class, arguments)) = types.as_applied(constraint) else {
            return false;
        };
        let is_open = |&argument: &Ty| {
            matches!(
                types.view(types.head(argument)),
                Node::Meta(_) | Node::Family(..)
            )
        };
        let may_fit = |rule: &std::rc::Rc<Rule<'a>>| {
            let head = rule.head(types);
            let is_flexible = |var| head.vars.contains(&var);
            !Overlay::with(types, &is_flexible).are_apart(&head.arguments, &arguments)
        };
        !types
            .visible_arguments(class, &arguments)
            .last()
            .is_some_and(is_open)
            && !self
                .tables
                .candidates(class, &arguments)
                .iter()
                .any(may_fit)
    }

    /// The message of a `TypeError` or `Unsatisfiable` that a goal has come to.
    pub(super) fn custom_error(&self, goal: Goal) -> Option<Ty> {
        let types = self.types;
        if let Goal::Holds(constraint) = goal
            && types.head_known(constraint) == Some(Known::Unsatisfiable)
        {
            return types.spine(constraint).1.last().copied();
        }
        let families = goal.types().into_iter().flat_map(|ty| types.families(ty));
        let mut errors = families.filter_map(|family| types.as_family(family));
        errors
            .find(|(con, _)| types.known_as(*con) == Some(Known::TypeError))?
            .1
            .last()
            .copied()
    }

    fn why(&mut self, wanted: &Wanted) -> Why {
        if let Some(message) = self.custom_error(wanted.goal) {
            return Why::Custom(self.normalise(message));
        }
        match (wanted.state, wanted.goal) {
            (State::Exhausted { .. }, _) => Why::Endless,
            (State::Contradicted(other), Goal::Holds(_)) => Why::Contradicts(other),
            (_, Goal::Holds(constraint)) => self.why_not_held(wanted, constraint),
            (_, Goal::Equal(expected, found)) => self.why_not_equal(expected, found),
            (_, Goal::Coercible(one, other)) => {
                match [one, other]
                    .into_iter()
                    .find_map(|side| self.newtype_constructor(side))
                {
                    Some(constructor) if !(self.in_scope)(&constructor.name, constructor.id) => {
                        Why::HiddenConstructor(constructor.id)
                    }
                    _ if [one, other]
                        .iter()
                        .any(|&side| self.types.as_meta(side).is_some()) =>
                    {
                        Why::Ambiguous
                    }
                    _ => Why::NotCoercible,
                }
            }
        }
    }

    fn why_not_equal(&mut self, expected: Ty, found: Ty) -> Why {
        let (types, snapshot) = (self.types, self.types.snapshot());
        let rules = Rules {
            refined: false,
            ..self.inert.frame().rules
        };
        let clash = self
            .equate(expected, found)
            .err()
            .or_else(|| types.unify_reduced(expected, found, rules).err());
        types.rollback(snapshot);
        let (sides, is_family) = ([found, expected], |side: &Ty| {
            types.as_family(*side).is_some()
        });
        let open = sides
            .into_iter()
            .filter(is_family)
            .find(|&side| types.has_metas(side));
        let untouchable = sides.into_iter().find(|&side| {
            types
                .as_meta(side)
                .is_some_and(|it| types.meta_level(it) < rules.fence)
        });
        // Generalisation has made a skolem of what only the inside could have settled.
        let is_generalised = |side: &Ty| {
            types.as_var(*side).is_some_and(|var| {
                types.visibility(var) == Visibility::Inferred && types.var_level(var) < rules.fence
            })
        };
        if let Some(variable) = sides.into_iter().find(is_generalised) {
            return Why::Untouchable(variable);
        }
        match (
            clash,
            untouchable,
            open.or(sides.into_iter().find(is_family)),
        ) {
            (Some(clash), ..) => Why::Clash(clash),
            (_, Some(variable), _) => Why::Untouchable(variable),
            (.., Some(family)) => Why::Irreducible(family, self.why_blocked(family)),
            _ => Why::Clash(Clash::different(expected, found)),
        }
    }

    fn rival(&self, rule: &Rule<'a>) -> Rival {
        let head = self
            .types
            .applied(rule.owner, &rule.head(self.types).arguments);
        Rival {
            head,
            span: (rule.module == self.types.world.home).then(|| rule.span()),
        }
    }

    fn why_blocked(&mut self, application: Ty) -> Blocked {
        let types = self.types;
        let Some((family, arguments)) = types.as_family(application) else {
            return Blocked::NoEquation;
        };
        if types
            .visible_arguments(family, &arguments)
            .iter()
            .any(|&argument| types.has_metas(argument))
        {
            return Blocked::Undetermined;
        }
        let may_fit = |rule: &&Rule<'a>| {
            !Overlay::new(types).are_apart(&rule.head(types).arguments, &arguments)
        };
        let closed = self.tables.closed(family);
        closed
            .iter()
            .find(may_fit)
            .map_or(Blocked::NoEquation, |rule| {
                Blocked::Undecided(self.rival(rule))
            })
    }

    fn why_not_held(&mut self, wanted: &Wanted, constraint: Ty) -> Why {
        let types = self.types;
        let Some((class, arguments)) = types.as_applied(constraint) else {
            return match types.as_family(constraint) {
                Some(_) => Why::Irreducible(constraint, self.why_blocked(constraint)),
                None if types.has_metas(constraint) => Why::Ambiguous,
                None => Why::NoInstance(Vec::new()),
            };
        };
        if self.is_implicit_parameter(class) {
            return Why::Unbound;
        }
        if let (Some(Known::HasField), &[.., label, record, _]) =
            (types.known_as(class), &arguments[..])
            && matches!(types.as_literal(label), Some(Literal::Symbol(_)))
            && types.head_con(record).is_some()
        {
            return self
                .field_of(label, record)
                .map_or(Why::NoInstance(Vec::new()), |field| {
                    Why::HiddenField(field.id)
                });
        }
        let is_open = types.has_metas(constraint);
        if let Choice::Several(rules) = self.choose(class, constraint, &arguments)
            && !is_open
        {
            return Why::Overlapping(
                rules
                    .iter()
                    .take(RIVALS)
                    .map(|rule| self.rival(rule))
                    .collect(),
            );
        }
        if is_open && (!self.is_hopeless(wanted) || self.may_become_given(class, &arguments)) {
            return Why::Ambiguous;
        }
        Why::NoInstance(self.near_misses(class, &arguments))
    }

    /// The instances of a class that have the same constructors at the heads of their arguments.
    fn near_misses(&mut self, class: Con, arguments: &[Ty]) -> Vec<Rival> {
        let is_concrete = arguments
            .last()
            .is_some_and(|&last| self.types.head_con(last).is_some());
        let rules = if is_concrete {
            self.tables.candidates(class, arguments)
        } else {
            Default::default()
        };
        rules
            .iter()
            .take(RIVALS)
            .map(|rule| self.rival(rule))
            .collect()
    }
}
