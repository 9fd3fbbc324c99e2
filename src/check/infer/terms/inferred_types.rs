//! From what the solver has generalised to the type of each binding.

use super::Terms;
use super::partial_signatures::Partial;
use crate::check::scope::VariableId;
use crate::check::solve::{Generalised, Goal};
use crate::check::types::{Cause, Ty, Var};
use crate::interface::Visibility;
use rustc_hash::{FxHashMap, FxHashSet};

/// The constraints of an inferred context, and which of them each variable is in.
pub(super) struct Constraints {
    all: Vec<Ty>,
    by_var: FxHashMap<Option<Var>, Vec<usize>>,
}

impl<'a> Terms<'_, 'a> {
    /// The inferred context, in which each constraint remembers what asked for it.
    pub(super) fn constraints(
        &mut self,
        generalised: &Generalised,
        owner: Option<VariableId>,
        partials: &FxHashMap<VariableId, Partial<'a>>,
    ) -> Constraints {
        let (types, mut found) = (
            self.types,
            Constraints {
                all: Vec::new(),
                by_var: FxHashMap::default(),
            },
        );
        let allowed: Vec<Ty> = partials
            .values()
            .flat_map(|it| self.cx.solver.consequences(&it.context))
            .collect();
        for var in partials
            .values()
            .flat_map(|it| &it.scope)
            .filter_map(|&(_, ty)| types.as_var(ty))
        {
            if generalised.vars.contains(&var) {
                types.set_visibility(var, Visibility::Specified);
            }
        }
        for &(constraint, wanted, is_hopeless) in &generalised.context {
            if partials.values().any(|it| !it.is_open)
                && !allowed.iter().any(|&own| types.equal(own, constraint))
            {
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
            let vars: Vec<Var> = types
                .free_vars(constraint)
                .into_iter()
                .filter(|var| generalised.vars.contains(var))
                .collect();
            for var in vars
                .iter()
                .copied()
                .map(Some)
                .chain(vars.is_empty().then_some(None))
            {
                found.by_var.entry(var).or_default().push(found.all.len());
            }
            found
                .all
                .push(types.sourced(constraint, wanted.span, cause));
        }
        found
    }

    /// Quantifies a type over the generalised variables that it has, and the constraints that those lead to.
    pub(super) fn quantified(
        &self,
        body: Ty,
        generalised: &Generalised,
        constraints: &Constraints,
        is_alone: bool,
    ) -> Ty {
        let (types, body) = (self.types, self.types.zonk(body));
        let mut seen: FxHashSet<Var> = FxHashSet::default();
        let mut add = |ty: Ty, vars: &mut Vec<Var>| {
            vars.extend(
                types
                    .free_vars(ty)
                    .into_iter()
                    .filter(|var| generalised.vars.contains(var) && seen.insert(*var)),
            );
        };
        let (mut vars, mut context, mut taken) = (Vec::new(), Vec::new(), FxHashSet::default());
        add(body, &mut vars);
        let mut take = |positions: &[usize], context: &mut Vec<Ty>, vars: &mut Vec<Var>| {
            let mut new: Vec<Ty> = positions
                .iter()
                .filter(|&&it| taken.insert(it))
                .map(|&it| constraints.all[it])
                .collect();
            new.sort_by_key(|&constraint| {
                types
                    .head_con(constraint)
                    .map(|class| types.con_name(class))
            });
            new.iter().for_each(|&constraint| add(constraint, vars));
            context.extend(new);
        };
        let mut next = 0;
        while let Some(&var) = vars.get(next) {
            take(
                constraints
                    .by_var
                    .get(&Some(var))
                    .map_or(&[], Vec::as_slice),
                &mut context,
                &mut vars,
            );
            next += 1;
        }
        let rest = if is_alone {
            (0..constraints.all.len()).collect()
        } else {
            constraints.by_var.get(&None).cloned().unwrap_or_default()
        };
        take(&rest, &mut context, &mut vars);
        if vars.len() > crate::source::limits::TYPE_VARIABLES {
            return types.too_large();
        }
        types
            .quantified(&types.well_scoped(&vars), &context, body)
            .or_from(body.origin)
    }
}
