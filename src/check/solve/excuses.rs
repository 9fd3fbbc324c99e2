//! Constraints that code out of sight may meet. They are let pass with a note, and are no errors.

use super::{Goal, Rule, Solver, State, Wanted};
use crate::check::report::Gap;
use crate::check::types::{Con, Excuse, Node, Overlay, Reason, Ty};
use crate::interface::{EntityId, FamilyForm, ModuleId, Unseen};
use crate::known::Known;
use crate::source::Span;

/// A constraint or the application of a family, for which no instance or equation was found.
struct Missing {
    /// The class or family.
    owner: Con,
    /// The entities in it, starting with the owner.
    mentioned: Vec<EntityId>,
    /// Whether it is a numeric class, or comes from a literal. Few splices declare those.
    is_numeric: bool,
    /// Whether an import could well supply it.
    is_importable: bool,
}

impl<'a> Solver<'a> {
    /// Takes away the constraints that something unknown may meet. Returns whether there were any.
    pub(crate) fn let_pass(&mut self, stuck: &mut Vec<Wanted>) -> bool {
        let types = self.types;
        let level = types.level();
        let mut excused = Vec::new();
        for wanted in std::mem::take(stuck) {
            self.enter_givens(wanted.within);
            match self.excuse(&wanted) {
                Some(excuse) => excused.push((wanted.goal, excuse)),
                None => stuck.push(wanted),
            }
        }
        self.leave_givens();
        types.set_level(level);
        for &(goal, excuse) in &excused {
            for ty in goal.types() {
                types.give_up(ty, excuse);
            }
        }
        !excused.is_empty()
    }

    fn excuse(&mut self, wanted: &Wanted) -> Option<Excuse> {
        let types = self.types;
        if self.is_clash_of_constructors(wanted.goal) {
            return None;
        }
        let frame = self.inert.frame();
        if self.implications.get(wanted.within).may_give_anything
            || frame.may_give_anything
            || wanted.goal.any_type(|ty| types.has_unknown(ty))
        {
            return Some(types.accounted_for());
        }
        if let State::Exhausted { is_endless } = wanted.state {
            let is_certain = is_endless && !self.defaults.unlimited && !frame.rules.refined;
            return (!is_certain).then(|| types.excuse(Gap::SOLVER_STEPS, wanted.span));
        }
        let mut subjects = self.subjects(wanted.goal);
        if subjects
            .iter()
            .any(|&subject| self.has_unknown_rule(subject))
        {
            return Some(types.accounted_for());
        }
        // No other module can add an equation to a closed family.
        subjects
            .retain(|&subject| types.as_family(subject).is_none() || self.is_open_family(subject));
        let gap = subjects.into_iter().find_map(|subject| {
            self.unseen_for(subject, wanted)
                .or_else(|| self.unread_library_for(subject))
        })?;
        Some(types.excuse(gap, wanted.span))
    }

    /// Whether a goal is like `Int ~ Bool`, which nothing out of sight can make true.
    fn is_clash_of_constructors(&mut self, goal: Goal) -> bool {
        let Goal::Equal(one, other) = goal else {
            return false;
        };
        let Err(clash) = self.equate(one, other) else {
            return false;
        };
        self.types.head_con(clash.expected).is_some() && self.types.head_con(clash.found).is_some()
    }

    /// The parts of a goal that an instance or equation could apply to: its families, and its class.
    fn subjects(&self, goal: Goal) -> Vec<Ty> {
        let parts = goal.types().into_iter();
        let mut subjects: Vec<Ty> = parts.flat_map(|ty| self.types.families(ty)).collect();
        if let Goal::Holds(constraint) = goal {
            subjects.push(constraint);
        }
        subjects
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
    fn unseen_for(&mut self, subject: Ty, wanted: &Wanted) -> Option<Gap> {
        let unseen = self.types.world.unseen();
        if unseen.is_empty() {
            return None;
        }
        let missing = self.missing(subject, wanted.reason)?;
        let is_above = self.stages.is_above_unknown(wanted.span);
        let is_later = |code: &Unseen| {
            is_above
                && matches!(code, Unseen::Splice { module, .. } if *module == self.types.world.home)
        };
        let mut in_sight = unseen.iter().filter(|code| !is_later(code));
        in_sight.find_map(|code| self.gap_in(code, &missing))
    }

    /// `None` if no code would declare an instance for `subject`.
    fn missing(&self, subject: Ty, reason: Reason) -> Option<Missing> {
        let types = self.types;
        let (owner, arguments) = types
            .as_applied(subject)
            .or_else(|| types.as_family(subject))?;
        let known = types.known_as(owner);
        let visible = types.visible_arguments(owner, &arguments);
        // Nobody writes `instance Show a`.
        let is_bare = |&argument: &Ty| matches!(types.view(types.head(argument)), Node::Var(_));
        if self.is_implicit_parameter(owner) || known.is_some() && visible.iter().all(is_bare) {
            return None;
        }
        let cons = types.cons(subject).into_iter();
        Some(Missing {
            owner,
            mentioned: cons.filter_map(|con| types.con_id(con)).collect(),
            is_numeric: reason == Reason::Literal || known.is_some_and(Known::is_numeric),
            is_importable: !self.is_beyond_imports(owner, &visible),
        })
    }

    /// What to note, if some unread `code` may declare what is missing.
    fn gap_in(&self, code: &Unseen, missing: &Missing) -> Option<Gap> {
        match code {
            Unseen::Module(name) => missing.is_importable.then(|| Gap::Import(name.to_string())),
            Unseen::TooMany => Some(Gap::Feature(
                "instances, when this much code cannot be read",
            )),
            Unseen::Broken(name) => Some(Gap::Broken(name.to_string())),
            // Its class is unknown, so a name is all that there is to go by.
            Unseen::Instance { of, named } => {
                let may_fit =
                    named.is_empty() || named.iter().any(|id| missing.mentioned.contains(id));
                let is_namesake = self.types.con_name(missing.owner) == &**of;
                (may_fit && is_namesake).then(|| Gap::Name(of.to_string()))
            }
            Unseen::Splice {
                module,
                module_name,
                named,
            } => self
                .may_be_spliced(*module, named, missing)
                .then(|| Gap::Splice(module_name.to_string())),
        }
    }

    /// Whether a general instance may have to give way to one that a splice makes for a type of its
    /// module, as optics' generic label does to that of `declareFieldLabels`.
    pub(super) fn may_be_overlapped(&self, rule: &Rule<'a>, constraint: Ty, place: Span) -> bool {
        let types = self.types;
        let unseen = types.world.unseen();
        if !rule.overlap().overlappable || unseen.is_empty() {
            return false;
        }
        let mentioned = Vec::from_iter(
            types
                .cons(constraint)
                .into_iter()
                .skip(1)
                .filter_map(|con| types.con_id(con)),
        );
        unseen.iter().any(|code| match &**code {
            Unseen::Splice { module, .. }
                if *module == types.world.home && self.stages.is_above_unknown(place) =>
            {
                false
            }
            Unseen::Splice { module, named, .. } => mentioned
                .iter()
                .any(|id| id.module == *module || named.contains(id)),
            _ => false,
        })
    }

    /// Whether a splice in `module`, which names some entities, may declare what is missing.
    fn may_be_spliced(&self, module: ModuleId, named: &[EntityId], missing: &Missing) -> bool {
        let world = self.types.world;
        let is_at_hand = |id: &EntityId| {
            id.module == module
                || named.contains(id)
                || !missing.is_numeric && world.is_source(id.module)
        };
        // `deriveJSON` declares instances of the classes of its own package.
        let package = |id: &EntityId| world.module(id.module).map(|module| module.package());
        let owners_package = missing.mentioned.first().and_then(package);
        let is_its_class = self.types.known_as(missing.owner).is_none()
            && named.iter().any(|id| package(id) == owners_package);
        is_its_class || missing.mentioned.iter().any(is_at_hand)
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
