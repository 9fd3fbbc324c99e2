//! Generalisation: which variables and constraints an inferred type is quantified over.

use super::{Goal, ImplicationId, Solver, State, Wanted};
use crate::check::types::{Con, Level, Meta, Range, Ty, Var};
use crate::interface::Visibility;
use rustc_hash::FxHashSet;

/// What a group of bindings may be quantified over.
#[derive(Clone, Copy)]
pub(crate) struct Quantify {
    /// Whether it may have a context. Under the monomorphism restriction it may not.
    pub(crate) constraints: bool,
    /// Whether a constraint may be on more than variables.
    pub(crate) flexible: bool,
    /// Whether it may have kind variables.
    pub(crate) kinds: bool,
}

#[derive(Default)]
pub(crate) struct Generalised {
    pub(crate) vars: FxHashSet<Var>,
    /// Each constraint, with what asked for it, and whether no instance could ever meet it.
    pub(crate) context: Vec<(Ty, Wanted, bool)>,
}

impl Solver<'_> {
    /// Generalises the types of the bindings that were checked in `inner`, whose constraints are those since `mark`.
    /// The solver is back outside it. What is not quantified over goes on waiting.
    pub(crate) fn generalise(
        &mut self,
        inner: ImplicationId,
        mark: usize,
        bodies: &[Ty],
        quantify: Quantify,
    ) -> Generalised {
        let (types, outer) = (self.types, self.types.level());
        let wanted = self.take(mark);
        let stuck = self.simplify(wanted);
        let (mut candidates, mut left): (Vec<Wanted>, Vec<Wanted>) =
            stuck.into_iter().partition(|it| self.floats_to(it, inner));
        // An equality that something unknown may meet could have been all that settles its variables.
        for wanted in left.extract_if(.., |it| {
            self.implications.get(it.within).lenient && matches!(it.goal, Goal::Equal(..))
        }) {
            wanted
                .goal
                .types()
                .into_iter()
                .for_each(|ty| types.abandon(ty));
        }
        if !quantify.constraints {
            candidates
                .iter()
                .flat_map(|it| self.metas_of(it.goal))
                .for_each(|meta| types.promote(meta, outer));
        }
        self.keep_determined(&candidates, outer);

        let is_local = |meta: &Meta| types.meta_level(*meta) > outer;
        let mut metas: Vec<Meta> = bodies
            .iter()
            .flat_map(|&body| types.metas(body))
            .filter(is_local)
            .collect();
        let mut chosen: FxHashSet<Meta> = FxHashSet::default();
        metas.retain(|&meta| chosen.insert(meta));
        let mut picked = Vec::new();
        loop {
            let is_linked = |wanted: &mut Wanted| {
                quantify.constraints
                    && self.is_quantifiable(wanted, quantify)
                    && (self.is_implicit(wanted)
                        || self
                            .metas_of(wanted.goal)
                            .iter()
                            .any(|meta| chosen.contains(meta)))
            };
            let more: Vec<Wanted> = candidates.extract_if(.., is_linked).collect();
            if more.is_empty() {
                break;
            }
            metas.extend(
                more.iter()
                    .flat_map(|it| self.metas_of(it.goal))
                    .filter(|meta| is_local(meta) && chosen.insert(*meta)),
            );
            picked.extend(more);
        }

        let hopeless: Vec<bool> = picked
            .iter()
            .map(|wanted| self.is_hopeless(wanted))
            .collect();
        // The name that some library gave a variable means little, unless it is one like `m` or `f`.
        let is_plain = |&meta: &Meta| {
            types.range(meta) != Range::Variable
                && types.as_function(types.meta_kind(meta)).is_none()
        };
        metas
            .iter()
            .copied()
            .filter(|&meta| !types.meta_hint(meta).is_empty())
            .filter(is_plain)
            .for_each(|meta| types.forget_hint(meta));
        let vars = self.quantify_over(&metas, outer + 1, quantify.kinds);
        let constraints: Vec<Ty> = picked
            .iter()
            .map(|wanted| types.zonk(self.as_constraint(wanted.goal)))
            .collect();
        let kept = self.minimal(&constraints);
        let context = Vec::from_iter(
            kept.into_iter()
                .map(|position| (constraints[position], picked[position], hopeless[position])),
        );
        self.assume_in(
            inner,
            &context
                .iter()
                .map(|(constraint, ..)| *constraint)
                .collect::<Vec<Ty>>(),
        );
        self.put_back(left.into_iter().chain(candidates));
        Generalised {
            vars: vars.into_iter().collect(),
            context,
        }
    }

    pub(in crate::check) fn metas_of(&self, goal: Goal) -> Vec<Meta> {
        goal.types()
            .into_iter()
            .flat_map(|ty| self.types.metas(ty))
            .collect()
    }

    pub(crate) fn as_constraint(&self, goal: Goal) -> Ty {
        let types = self.types;
        match goal {
            Goal::Holds(constraint) => constraint,
            Goal::Equal(one, other) => types.applied(Con::EQUAL, &[types.kind_of(one), one, other]),
            Goal::Coercible(one, other) => {
                types.applied(Con::COERCIBLE, &[types.kind_of(one), one, other])
            }
        }
    }

    /// Whether a constraint means the same in `target`: it is under no equality there, and has no skolem from inside.
    pub(crate) fn floats_to(&self, wanted: &Wanted, target: ImplicationId) -> bool {
        let (types, from, to) = (
            self.types,
            self.implications.get(wanted.within),
            self.implications.get(target),
        );
        let is_inside = |ty: Ty| {
            types
                .free_vars(ty)
                .iter()
                .any(|&var| types.var_level(var) > to.level)
        };
        wanted.state == State::Open
            && (wanted.within == target
                || from.fence() <= to.level && !wanted.goal.types().into_iter().any(is_inside))
    }

    fn is_implicit(&self, wanted: &Wanted) -> bool {
        matches!(wanted.goal, Goal::Holds(it) if self.types.head_con(it).is_some_and(|class| self.is_implicit_parameter(class)))
    }

    fn is_quantifiable(&self, wanted: &Wanted, quantify: Quantify) -> bool {
        let types = self.types;
        match wanted.goal {
            Goal::Equal(one, other) => {
                types.as_family(one).is_some() || types.as_family(other).is_some()
            }
            Goal::Coercible(one, other) => {
                types.head_con(one).is_none() || types.head_con(other).is_none()
            }
            Goal::Holds(constraint) => match types.as_applied(constraint) {
                Some((class, arguments))
                    if !quantify.flexible && !self.is_implicit_parameter(class) =>
                {
                    types
                        .visible_arguments(class, &arguments)
                        .iter()
                        .all(|&it| types.head_con(it).is_none() && types.as_family(it).is_none())
                }
                _ => self.custom_error(wanted.goal).is_none(),
            },
        }
    }

    /// Keeps at the outer level each variable that outer types determine, by a dependency or an equality.
    fn keep_determined(&mut self, candidates: &[Wanted], outer: Level) {
        let types = self.types;
        let mut rules: Vec<(Vec<Ty>, Vec<Ty>)> = Vec::new();
        for wanted in candidates.iter().filter(|wanted| {
            outer > 0
                || !self
                    .metas_of(wanted.goal)
                    .iter()
                    .all(|&it| types.meta_level(it) > 0)
        }) {
            for constraint in self.consequences(&[self.as_constraint(wanted.goal)]) {
                match types.as_applied(constraint) {
                    Some((Con::EQUAL, sides)) if let [_, one, other] = sides[..] => {
                        rules.extend([(vec![one], vec![other]), (vec![other], vec![one])]);
                    }
                    Some((class, arguments)) if !self.is_implicit_parameter(class) => {
                        let at = |positions: &[u32]| {
                            positions
                                .iter()
                                .filter_map(|&it| arguments.get(it as usize).copied())
                                .collect()
                        };
                        rules.extend(
                            self.dependencies(class)
                                .iter()
                                .map(|it| (at(&it.from), at(&it.to))),
                        );
                    }
                    _ => {}
                }
            }
        }
        let is_fixed = |ty: &Ty| {
            types
                .metas(*ty)
                .iter()
                .all(|&meta| types.meta_level(meta) <= outer)
        };
        while let Some(position) = rules.iter().position(|(from, _)| from.iter().all(is_fixed)) {
            let determined = rules
                .swap_remove(position)
                .1
                .into_iter()
                .filter(|&ty| !types.has_family(ty));
            determined
                .flat_map(|ty| types.metas(ty))
                .for_each(|meta| types.promote(meta, outer));
        }
    }

    /// Turns unification variables into skolems of a level. One that is a representation takes its default instead, and
    /// so does one that is a kind, unless `kinds` may be quantified over.
    pub(crate) fn quantify_over(&self, metas: &[Meta], level: Level, kinds: bool) -> Vec<Var> {
        let types = self.types;
        let is_open = |meta: Meta| types.as_meta(types.meta_type(meta)) == Some(meta);
        metas
            .iter()
            .filter(|&&meta| types.range(meta) != Range::Variable)
            .for_each(|&meta| _ = types.default_representation(meta));
        if !kinds {
            let in_kinds = metas
                .iter()
                .filter(|&&meta| is_open(meta))
                .flat_map(|&meta| types.metas(types.meta_kind(meta)));
            for meta in in_kinds.collect::<Vec<Meta>>() {
                if is_open(meta) && metas.contains(&meta) && types.meta_kind(meta).is(Ty::STAR) {
                    types.assign(meta, Ty::STAR);
                }
            }
        }
        let (outer, mut vars) = (types.level(), Vec::new());
        types.set_level(level);
        for &meta in metas.iter().filter(|&&meta| is_open(meta)) {
            let var = types.skolem(
                types.meta_hint(meta),
                types.meta_kind(meta),
                Visibility::Inferred,
            );
            types.assign(meta, types.var_type(var));
            vars.push(var);
        }
        types.set_level(outer);
        vars.iter().for_each(|&var| types.settle_kind(var));
        vars
    }

    /// The positions of the constraints that are neither repeated nor superclasses of others.
    pub(crate) fn minimal(&self, context: &[Ty]) -> Vec<usize> {
        let types = self.types;
        let mut covered: rustc_hash::FxHashMap<u64, Vec<Ty>> = Default::default();
        let implied = context
            .iter()
            .flat_map(|&constraint| self.consequences(&self.superclasses(constraint, false)));
        implied.for_each(|constraint| {
            covered
                .entry(types.digest(constraint))
                .or_default()
                .push(constraint)
        });
        let is_new = |&position: &usize| {
            let others = covered.entry(types.digest(context[position])).or_default();
            let is_new = !others
                .iter()
                .any(|&other| types.equal(other, context[position]));
            others.push(context[position]);
            is_new
        };
        (0..context.len()).filter(is_new).collect()
    }
}
