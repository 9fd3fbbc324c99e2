//! Constraints that code out of sight may meet. They are let pass with a note, and are no errors.

use super::{Goal, Rule, Solver, State, Wanted};
use crate::check::report::Gap;
use crate::check::types::{Con, Excuse, Node, Overlay, Reason, Ty};
use crate::interface::{EntityId, FamilyForm, Unseen};
use crate::known::Known;

impl<'a> Solver<'a> {
    /// Takes away the constraints that something unknown may meet. Returns whether there were any.
    pub(crate) fn let_pass(&mut self, stuck: &mut Vec<Wanted>) -> bool {
        let (types, level, before) = (self.types, self.types.level(), stuck.len());
        let mut excused = Vec::new();
        stuck.retain(|wanted| {
            self.enter_givens(wanted.within);
            self.excuse(wanted)
                .inspect(|&excuse| excused.push((wanted.goal, excuse)))
                .is_none()
        });
        self.leave_givens();
        types.set_level(level);
        for (goal, excuse) in excused {
            goal.types()
                .into_iter()
                .for_each(|ty| types.give_up(ty, excuse));
        }
        stuck.len() < before
    }

    fn excuse(&mut self, wanted: &Wanted) -> Option<Excuse> {
        let (types, parts) = (self.types, wanted.goal.types());
        let clash = if let Goal::Equal(one, other) = wanted.goal {
            self.equate(one, other).err()
        } else {
            None
        };
        // Nothing that is given can make two different constructors equal.
        if clash.is_some_and(|it| {
            types.head_con(it.expected).is_some() && types.head_con(it.found).is_some()
        }) {
            return None;
        }
        if self.implications.get(wanted.within).lenient
            || self.inert.frame().lenient
            || parts.iter().any(|&ty| types.has_unknown(ty))
        {
            return Some(types.accounted_for());
        }
        if let State::Exhausted { is_endless } = wanted.state {
            let is_certain =
                is_endless && !self.defaults.unlimited && !self.inert.frame().rules.refined;
            return (!is_certain).then(|| types.excuse(Gap::SOLVER_STEPS, wanted.span));
        }
        let mut subjects: Vec<Ty> = parts.iter().flat_map(|&ty| types.families(ty)).collect();
        subjects.extend(if let Goal::Holds(constraint) = wanted.goal {
            Some(constraint)
        } else {
            None
        });
        if subjects
            .iter()
            .any(|&subject| self.has_unknown_rule(subject))
        {
            return Some(types.accounted_for());
        }
        subjects
            .retain(|&subject| types.as_family(subject).is_none() || self.is_open_family(subject));
        let gap = subjects.into_iter().find_map(|subject| {
            self.unseen_for(subject, wanted.reason)
                .or_else(|| self.unread_library_for(subject))
        })?;
        Some(types.excuse(gap, wanted.span))
    }

    /// Whether an instance or equation that has an unknown part may apply.
    fn has_unknown_rule(&mut self, subject: Ty) -> bool {
        let types = self.types;
        let Some((owner, arguments)) = types
            .as_applied(subject)
            .or_else(|| types.as_family(subject))
        else {
            return false;
        };
        let may_apply = |rule: &Rule<'a>| {
            let own = &rule.head(types).arguments;
            own.iter().any(|&argument| types.has_unknown(argument))
                && !Overlay::new(types).are_apart(own, &arguments)
        };
        self.tables.closed(owner).iter().any(may_apply)
            || self
                .tables
                .candidates(owner, &arguments)
                .iter()
                .any(|it| may_apply(it))
    }

    fn is_open_family(&self, application: Ty) -> bool {
        let entity = self
            .types
            .as_family(application)
            .and_then(|(con, _)| self.types.entity(con));
        entity
            .and_then(|entity| entity.as_family())
            .is_some_and(|family| family.form == FamilyForm::Open)
    }

    /// The code that was not read, if any, which could well declare an instance or equation for a constraint or family.
    fn unseen_for(&mut self, subject: Ty, reason: Reason) -> Option<Gap> {
        let (types, world) = (self.types, self.types.world);
        let unseen = world.unseen();
        let (owner, arguments) = types
            .as_applied(subject)
            .or_else(|| types.as_family(subject))
            .filter(|_| !unseen.is_empty())?;
        let (known, visible) = (
            types.known_as(owner),
            types.visible_arguments(owner, &arguments),
        );
        // Nobody gives the classes of the language an instance for a bare variable.
        let is_bare = |&argument: &Ty| matches!(types.view(types.head(argument)), Node::Var(_));
        if self.is_implicit_parameter(owner) || known.is_some() && visible.iter().all(is_bare) {
            return None;
        }
        let ids: Vec<EntityId> = types
            .cons(subject)
            .into_iter()
            .filter_map(|con| types.con_id(con))
            .collect();
        let is_basic = reason == Reason::Literal || known.is_some_and(Known::is_numeric);
        let is_plausible = !self.is_beyond_imports(owner, &visible);
        unseen.iter().find_map(|unseen| match &**unseen {
            Unseen::Module(name) => is_plausible.then(|| Gap::Import(name.to_string())),
            Unseen::TooMany => Some(Gap::Feature(
                "instances, when this much code cannot be read",
            )),
            Unseen::Broken(name) => Some(Gap::Broken(name.to_string())),
            Unseen::Instance { of, named } => {
                let may_fit = named.is_empty() || named.iter().any(|id| ids.contains(id));
                (may_fit && types.con_name(owner) == &**of).then(|| Gap::Name(of.to_string()))
            }
            Unseen::Splice {
                module,
                module_name,
                named,
            } => {
                let is_at_hand = |id: &EntityId| {
                    id.module == *module
                        || named.contains(id)
                        || !is_basic && world.is_source(id.module)
                };
                // A splice's function may well declare instances of the classes of its own package.
                let package =
                    |id: &EntityId| world.module(id.module).map(|module| module.package());
                let is_its_class = known.is_none()
                    && named
                        .iter()
                        .any(|id| package(id) == ids.first().and_then(package));
                (is_its_class || ids.iter().any(is_at_hand))
                    .then(|| Gap::Splice(module_name.to_string()))
            }
        })
    }

    /// Whether no module that this one imports would declare an instance of a class, or of a family, for these types.
    pub(super) fn is_beyond_imports(&self, owner: Con, arguments: &[Ty]) -> bool {
        use Known::*;
        let types = self.types;
        let is_own = |con: Con| {
            types
                .con_id(con)
                .is_some_and(|id| id.module == types.world.home)
        };
        let (Some(class), &[argument]) = (types.known_as(owner), arguments) else {
            return is_own(owner);
        };
        let element = types.argument_of(Con::LIST, argument).unwrap_or(argument);
        let is_plain = matches!(types.head_known(element), Some(Bool | Char))
            || matches!(
                types.head_known(argument),
                Some(Int | Integer | Word | Natural | Double | Float)
            );
        types.as_meta(argument).is_some()
            || types.head_con(argument).is_some_and(is_own)
            || class.is_numeric() && is_plain
    }
}
