//! Why a constraint does not hold, as data. What may hold by something unknown is let pass here, with a note.

use super::overlap::Choice;
use super::{Goal, Rule, Solver, State, Wanted};
use crate::check::types::{Clash, Con, Meta, Node, Overlay, Rules, Ty, Var};
use crate::interface::Visibility;
use crate::interface::{EntityId, Literal};
use crate::known::Known;
use crate::source::Span;
use rustc_hash::FxHashSet;
use std::rc::Rc;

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
    /// This instance would fit, but this splice makes it or stands before it.
    Late {
        instance: Span,
        splice: Span,
    },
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
        let types = self.types;
        let level = types.level();
        let mut stuck = stuck.to_vec();
        stuck.sort_by_key(|wanted| wanted.span.start);
        let mut unsolved = Vec::new();
        let mut ambiguous = FxHashSet::default();
        for &wanted in &stuck {
            self.enter_givens(wanted.within);
            let why = self.why_among(&wanted, &stuck);
            if matches!(why, Why::Ambiguous) {
                // One signature would settle all the constraints on a variable, so it is told once.
                let told = ambiguous.len();
                ambiguous.extend(self.metas_of(wanted.goal));
                if ambiguous.len() == told && !unsolved.is_empty() {
                    self.leave_givens();
                    continue;
                }
            }
            unsolved.push(self.preserved(Unsolved { wanted, why }));
        }
        for ty in stuck.iter().flat_map(|wanted| wanted.goal.types()) {
            types.abandon(ty);
        }
        types.set_level(level);
        unsolved
    }

    fn why_among(&mut self, wanted: &Wanted, stuck: &[Wanted]) -> Why {
        match self.why(wanted) {
            Why::Ambiguous if let Some(other) = self.fractional_rival(wanted, stuck) => {
                Why::WholeAndFractional(other)
            }
            why => why,
        }
    }

    /// Copies the types of a failure, and leaves its givens.
    fn preserved(&mut self, mut failure: Unsolved) -> Unsolved {
        // Under `a ~ Int`, the parts that clash are kept as rewritten, and the rest as written.
        if let Why::Clash(clash) = &mut failure.why
            && self.types.assumptions() > 0
        {
            self.types.preserve(clash.types_mut());
        }
        self.leave_givens();
        self.types.preserve(failure.types_mut());
        failure
    }

    /// Where another constraint asks for a fraction of the variable that this one wants a whole number of.
    ///
    /// In `div n 2 / 3`, no default could help, so to call it ambiguous would mislead.
    fn fractional_rival(&self, wanted: &Wanted, stuck: &[Wanted]) -> Option<Span> {
        use Known::*;
        let (Integral, own) = self.known_class_on_variable(wanted)? else {
            return None;
        };
        let is_rival = |other: &&Wanted| match self.known_class_on_variable(other) {
            Some((Fractional | Floating | RealFrac | RealFloat, meta)) => meta == own,
            _ => false,
        };
        stuck.iter().find(is_rival).map(|other| other.span)
    }

    fn known_class_on_variable(&self, wanted: &Wanted) -> Option<(Known, Meta)> {
        let Goal::Holds(constraint) = wanted.goal else {
            return None;
        };
        let class = self.types.head_known(constraint)?;
        let (_, arguments) = self.types.spine(constraint);
        Some((class, self.types.as_meta(*arguments.last()?)?))
    }

    /// Whether no instance could meet a class constraint, whatever its variables become: `Num (a -> b)`.
    pub(super) fn is_hopeless(&mut self, wanted: &Wanted) -> bool {
        let types = self.types;
        let Goal::Holds(constraint) = wanted.goal else {
            return false;
        };
        let Some((class, arguments)) = types.as_applied(constraint) else {
            return false;
        };
        if let Some(&last) = types.visible_arguments(class, &arguments).last()
            && let Node::Meta(_) | Node::Family(..) = types.view(types.head(last))
        {
            return false;
        }
        self.tables
            .candidates(class, &arguments)
            .iter()
            .all(|rule| {
                let head = rule.head(types);
                let is_flexible = |var| head.vars.contains(&var);
                Overlay::with(types, &is_flexible).are_apart(&head.arguments, &arguments)
            })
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
            // In `Assert (n <=? 3) (TypeError …)`, an unknown type may have hidden what `n` is.
            let is_open = wanted.goal.any_type(|ty| self.types.has_metas(ty));
            if is_open && self.defaults.is_in_doubt {
                return Why::Ambiguous;
            }
            return Why::Custom(self.normalise(message));
        }
        match (wanted.state, wanted.goal) {
            (State::Exhausted { .. }, _) => Why::Endless,
            (State::Contradicted(other), Goal::Holds(_)) => Why::Contradicts(other),
            (_, Goal::Holds(constraint)) => self.why_not_held(wanted, constraint),
            (_, Goal::Equal(expected, found)) => self.why_not_equal(expected, found),
            (_, Goal::Coercible(one, other)) => self.why_not_coercible([one, other]),
        }
    }

    fn why_not_coercible(&mut self, sides: [Ty; 2]) -> Why {
        let constructor = sides
            .into_iter()
            .find_map(|side| self.newtype_constructor(side));
        if let Some(constructor) = constructor
            && !(self.in_scope)(&constructor.name, constructor.id)
        {
            return Why::HiddenConstructor(constructor.id);
        }
        let types = self.types;
        let is_open = |&side: &Ty| match self.defaults.is_in_doubt {
            true => types.as_meta(types.head(side)).is_some(),
            false => types.as_meta(side).is_some(),
        };
        if sides.iter().any(is_open) {
            return Why::Ambiguous;
        }
        Why::NotCoercible
    }

    fn why_not_equal(&mut self, expected: Ty, found: Ty) -> Why {
        let types = self.types;
        let clash = self.clash_of(expected, found);
        let side = |test: &dyn Fn(Ty) -> bool| [found, expected].into_iter().find(|&ty| test(ty));
        let level = self.inert.frame().rules.equality_level;

        // Generalisation has made a skolem of what only the inside could have settled.
        let is_generalised = |var: Var| {
            types.visibility(var) == Visibility::Inferred && types.var_level(var) < level
        };
        if let Some(variable) = side(&|ty| types.as_var(ty).is_some_and(is_generalised)) {
            return Why::Untouchable(variable);
        }
        if let Some(clash) = clash {
            return Why::Clash(clash);
        }
        let is_untouchable = |meta: Meta| types.meta_level(meta) < level;
        if let Some(variable) = side(&|ty| types.as_meta(ty).is_some_and(is_untouchable)) {
            return Why::Untouchable(variable);
        }
        // Of two families, one that waits for a variable is the likelier cause.
        let is_family = |ty: Ty| types.as_family(ty).is_some();
        match side(&|ty| is_family(ty) && types.has_metas(ty)).or_else(|| side(&is_family)) {
            Some(family) => Why::Irreducible(family, self.why_blocked(family)),
            None => Why::Clash(Clash::different(expected, found)),
        }
    }

    /// Where two types differ, now that no given will refine them further. It changes nothing.
    fn clash_of(&mut self, expected: Ty, found: Ty) -> Option<Clash> {
        let types = self.types;
        let snapshot = types.snapshot();
        let rules = Rules {
            refined: false,
            ..self.inert.frame().rules
        };
        let clash = match self.equate(expected, found) {
            Err(clash) => Some(clash),
            Ok(_) => types.unify_reduced(expected, found, rules).err(),
        };
        types.rollback(snapshot);
        clash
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
        if let Choice::Several(rules) = self.choose(class, constraint, &arguments, wanted.span)
            && !is_open
        {
            return Why::Overlapping(self.rivals(&rules));
        }
        if let Some((instance, splice)) = self.late_instance(class, &arguments, wanted.span) {
            return Why::Late { instance, splice };
        }
        if is_open && (!self.is_hopeless(wanted) || self.may_become_given(class, &arguments)) {
            return Why::Ambiguous;
        }
        Why::NoInstance(self.near_misses(class, &arguments))
    }

    /// The instances of a class that have the same constructors at the heads of their arguments.
    fn near_misses(&mut self, class: Con, arguments: &[Ty]) -> Vec<Rival> {
        let last = arguments.last();
        if last.is_none_or(|&last| self.types.head_con(last).is_none()) {
            return Vec::new();
        }
        let rules = self.tables.candidates(class, arguments);
        self.rivals(&rules)
    }

    fn rivals(&self, rules: &[Rc<Rule<'a>>]) -> Vec<Rival> {
        let listed = rules.iter().take(RIVALS);
        listed.map(|rule| self.rival(rule)).collect()
    }
}
