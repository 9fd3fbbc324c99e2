//! From what the solver has generalised to the type of each binding.

use super::Terms;
use super::partial_signatures::Partials;
use crate::check::scope::VariableId;
use crate::check::solve::{Generalised, Goal};
use crate::check::types::{Cause, Ty, Types, Var};
use crate::interface::Visibility;
use crate::source::limits;
use rustc_hash::{FxHashMap, FxHashSet};

/// The constraints of an inferred context, and which of them each variable is in.
#[derive(Default)]
pub(super) struct Constraints {
    all: Vec<Ty>,
    /// Positions in `all`. Under `None` are those with no generalised variable, such as `?x :: Int`.
    by_var: FxHashMap<Option<Var>, Vec<usize>>,
}

impl Constraints {
    fn add(&mut self, constraint: Ty, vars: &[Var]) {
        let position = self.all.len();
        self.all.push(constraint);
        if vars.is_empty() {
            self.by_var.entry(None).or_default().push(position);
        }
        for &var in vars {
            self.by_var.entry(Some(var)).or_default().push(position);
        }
    }

    fn on(&self, var: Option<Var>) -> &[usize] {
        self.by_var.get(&var).map_or(&[], Vec::as_slice)
    }
}

/// The variables and the context of one binding, in the order in which its type leads to them.
struct Quantifiers<'q, 'a> {
    types: &'q Types<'a>,
    generalised: &'q Generalised,
    constraints: &'q Constraints,
    vars: Vec<Var>,
    context: Vec<Ty>,
    seen_vars: FxHashSet<Var>,
    seen_constraints: FxHashSet<usize>,
}

impl Quantifiers<'_, '_> {
    fn add_variables_of(&mut self, ty: Ty) {
        for var in self.types.free_vars(ty) {
            if self.generalised.vars.contains(&var) && self.seen_vars.insert(var) {
                self.vars.push(var);
            }
        }
    }

    /// Adds those that are new, by the names of their classes, as GHC prints them.
    fn add_constraints(&mut self, positions: &[usize]) {
        let types = self.types;
        let unseen = positions
            .iter()
            .filter(|&&at| self.seen_constraints.insert(at));
        let mut new: Vec<Ty> = unseen.map(|&at| self.constraints.all[at]).collect();
        new.sort_by_key(|&it| types.head_con(it).map(|class| types.con_name(class)));
        for constraint in new {
            self.add_variables_of(constraint);
            self.context.push(constraint);
        }
    }
}

impl<'a> Terms<'_, 'a> {
    /// The inferred context, in which each constraint remembers what asked for it.
    pub(super) fn constraints(
        &mut self,
        generalised: &Generalised,
        owner: Option<VariableId>,
        partials: &Partials<'a>,
    ) -> Constraints {
        let types = self.types;
        let written = partials.values().map(|partial| &partial.context);
        let allowed: Vec<Ty> = written
            .flat_map(|it| self.cx.solver.consequences(it))
            .collect();
        self.specify_written_variables(generalised, partials);
        let is_limited = partials.values().any(|partial| !partial.is_open);
        let mut found = Constraints::default();
        let own_variables = |constraint: Ty| {
            let mut vars = types.free_vars(constraint);
            vars.retain(|var| generalised.vars.contains(var));
            vars
        };
        for &given in partials.values().flat_map(|partial| &partial.given) {
            found.add(types.zonk(given), &own_variables(given));
        }
        for &(constraint, wanted, is_hopeless) in &generalised.context {
            // `f :: a -> _` has no context, so what its body needs stays an error.
            if is_limited && !allowed.iter().any(|&own| types.equal(own, constraint)) {
                self.cx
                    .solver
                    .want(Goal::Holds(constraint), wanted.span, wanted.reason);
                continue;
            }
            let cause = if is_hopeless {
                Cause::Hopeless(wanted.reason)
            } else {
                Cause::Need(owner.map_or(0, |id| id.0 as u32))
            };
            found.add(
                types.sourced(constraint, wanted.span, cause),
                &own_variables(constraint),
            );
        }
        found
    }

    /// The `a` of `f :: a -> _` can be given with `@`, unlike a variable that is inferred.
    fn specify_written_variables(&self, generalised: &Generalised, partials: &Partials<'a>) {
        for &(_, ty) in partials.values().flat_map(|partial| &partial.scope) {
            if let Some(var) = self.types.as_var(ty)
                && generalised.vars.contains(&var)
            {
                self.types.set_visibility(var, Visibility::Specified);
            }
        }
    }

    /// Quantifies a type over the generalised variables that it has, and the constraints that those lead to.
    pub(super) fn quantified(
        &self,
        body: Ty,
        generalised: &Generalised,
        constraints: &Constraints,
        written: &[Var],
        is_alone: bool,
    ) -> Ty {
        let types = self.types;
        let body = types.zonk(body);
        let mut own = Quantifiers {
            types,
            generalised,
            constraints,
            vars: Vec::new(),
            context: Vec::new(),
            seen_vars: FxHashSet::default(),
            seen_constraints: FxHashSet::default(),
        };
        // `f @Int` goes by the order of the signature.
        for &var in written {
            own.add_variables_of(types.var_type(var));
        }
        own.add_variables_of(body);
        // The list grows as it is read: `C a b` leads from `a` to `b`.
        let mut next = 0;
        while let Some(&var) = own.vars.get(next) {
            own.add_constraints(constraints.on(Some(var)));
            next += 1;
        }
        // A binding on its own takes the rest too, so that an ambiguous constraint is not lost.
        if is_alone {
            own.add_constraints(&Vec::from_iter(0..constraints.all.len()));
        } else {
            own.add_constraints(constraints.on(None));
        }
        if own.vars.len() > limits::TYPE_VARIABLES {
            return types.too_large();
        }
        let vars = types.well_scoped(&own.vars);
        types
            .quantified(&vars, &own.context, body)
            .or_from(body.origin)
    }
}
