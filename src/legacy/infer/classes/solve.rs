//! Constraints that are given, constraints that are needed, and how the one meets the other.

use super::BY_FIELDS;
use super::table::{Choice, Fit, compare};
use crate::legacy::infer::Checker;
use crate::legacy::interface::{Definition, Entity, Knowledge, Sort};
use crate::legacy::types::{Node, OriginId, Ty, tuple_size};
use crate::source::{Span, limits};
use rustc_hash::FxHashMap;

/// The class constraints of one signature or pattern, with their superclasses.
#[derive(Default)]
pub(crate) struct Givens {
    outer: Option<usize>,
    /// Each with the node of its class.
    predicates: Vec<(u32, Ty)>,
}

/// What asks for a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// The type of a name.
    Use,
    Literal,
    /// A piece of syntax, by its description.
    Syntax(&'static str),
    Superclass,
    Deriving,
}

/// A constraint that has to hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Need {
    pub(crate) predicate: Ty,
    /// The constraint that instances have reduced to this one.
    pub(crate) root: Ty,
    pub(crate) span: Span,
    pub(crate) reason: Reason,
    pub(crate) givens: usize,
    /// Whether something unknown may meet it, so that it is never an error.
    pub(crate) lenient: bool,
    /// Whether no instance can fit it, whatever its variables become.
    pub(crate) hopeless: bool,
    /// How many places in the code ask for it.
    pub(crate) weight: usize,
    depth: usize,
}

pub(super) enum Step {
    /// It holds if these do.
    Reduced(Vec<Ty>),
    Equal(Ty, Ty),
    /// It waits for a unification variable.
    Stuck,
    Missing,
    /// It is taken to hold.
    Unsure,
}

impl Checker<'_> {
    pub(in crate::legacy::infer) fn need(&mut self, predicate: Ty, span: Span, reason: Reason) {
        let (givens, lenient) = (self.context.givens, self.context.lenient);
        self.needs.push(Need {
            predicate,
            root: predicate,
            span,
            reason,
            givens,
            lenient,
            hopeless: false,
            weight: 1,
            depth: 0,
        });
    }

    /// Needs an instance of one of the classes that the syntax refers to.
    pub(in crate::legacy::infer) fn need_core(&mut self, class: &'static str, ty: Ty, span: Span, reason: Reason) {
        let class = self.core(class);
        let predicate = self.types.app(class, ty);
        self.need(predicate, span, reason);
    }

    /// The direct superclasses of a class constraint, or `None` if it is something else.
    pub(super) fn superclasses(&mut self, predicate: Ty) -> Option<Vec<Ty>> {
        let (head, mut arguments) = self.types.spine(predicate);
        let class = self.types.entity(head)?.clone();
        let Some(Definition::Class { superclasses, .. }) = class.definition.get() else { return None };
        Some(superclasses.iter().map(|superclass| self.types.thaw(superclass, &mut arguments)).collect())
    }

    /// The class constraints that follow from a context, and whether it also holds something that is not understood.
    pub(super) fn consequences(&mut self, context: &[Ty]) -> (Vec<(u32, Ty)>, bool) {
        let (mut found, mut pending, mut unknown): (Vec<(u32, Ty)>, _, _) = (Vec::new(), context.to_vec(), false);
        while let Some(predicate) = pending.pop() {
            let (head, arguments) = self.types.spine(predicate);
            if found
                .iter()
                .any(|&(class, other)| class == head.node && compare(&mut self.types, other, predicate) == Fit::Yes)
            {
                continue;
            }
            if self.types.entity(head).is_some_and(|entity| tuple_size(&entity.name).is_some()) {
                pending.extend(arguments);
            } else if let Some(superclasses) = self.superclasses(predicate).filter(|_| found.len() < limits::TYPE_SIZE)
            {
                found.push((head.node, predicate));
                pending.extend(superclasses);
            } else {
                unknown = true;
            }
        }
        (found, unknown)
    }

    /// Takes a context as given, until the end of the enclosing [`Checker::nested`].
    pub(in crate::legacy::infer) fn assume(&mut self, context: &[Ty]) {
        let (predicates, unknown) = self.consequences(context);
        if !predicates.is_empty() {
            self.givens.push(Givens { outer: Some(self.context.givens), predicates });
            self.context.givens = self.givens.len() - 1;
        }
        if unknown {
            let span = context.iter().find_map(|&predicate| self.origin_of(predicate)).map(|origin| origin.span);
            if self.report.errors.is_empty() && !self.report.has_gaps() {
                self.skip("what follows from an equality or a quantified constraint", span.unwrap_or_default());
            }
            self.refine();
        }
    }

    fn by_givens(&mut self, class: Ty, predicate: Ty, innermost: usize) -> Fit {
        let (mut best, mut next) = (Fit::No, Some(innermost));
        while let Some(givens) = next.map(|index| &self.givens[index]).filter(|_| best != Fit::Yes) {
            for &(_, given) in givens.predicates.iter().filter(|(other, _)| *other == class.node) {
                best = best.min(compare(&mut self.types, given, predicate));
            }
            next = givens.outer;
        }
        best
    }

    pub(super) fn step(&mut self, predicate: Ty, givens: usize, span: Span) -> Step {
        let (head, arguments) = self.types.spine(predicate);
        let Some(class) = self.types.entity(head).cloned() else { return Step::Unsure };
        let knowledge = match (&class.sort, class.definition.get(), &arguments[..]) {
            (_, _, &[left, right]) if class.is("~") => return Step::Equal(left, right),
            (Sort::Class(knowledge), Some(Definition::Class { dependent: false, arity, .. }), _)
                if *arity == arguments.len() =>
            {
                *knowledge
            }
            _ if tuple_size(&class.name).is_some() => return Step::Reduced(arguments),
            _ => return self.unsure(&class, span),
        };
        let by_givens = self.by_givens(head, predicate, givens);
        let last = arguments.last().map(|&last| self.types.head(last));
        match (by_givens, last.map(|last| self.types.view(last))) {
            (Fit::Yes, _) => return Step::Reduced(Vec::new()),
            (Fit::Unsure, _) | (_, Some(Node::Unknown(_) | Node::Forall(_))) => return Step::Unsure,
            (Fit::NotYet, _) | (_, Some(Node::Var(_))) => return Step::Stuck,
            _ if knowledge != Knowledge::None => {}
            _ if arguments.len() < 2 || self.types.vars(predicate).is_empty() => return Step::Reduced(Vec::new()),
            _ => return Step::Unsure,
        }
        let key = last.and_then(|last| self.types.entity(last)).map(|entity| entity.key);
        match self.instances.choose(&mut self.types, class.key, key, &arguments) {
            Choice::One(context) => Step::Reduced(context),
            Choice::Overlapping => {
                self.skip("overlapping instances", span);
                Step::Unsure
            }
            Choice::Undecided(Fit::NotYet) => Step::Stuck,
            Choice::Undecided(Fit::No) if let Some(context) = self.tuple_instance(head, &class, &arguments) => {
                Step::Reduced(context)
            }
            Choice::Undecided(Fit::No) => {
                let mut heads = arguments.iter().filter_map(|&argument| self.types.head_entity(argument));
                let partly_known = heads.any(|entity| !matches!(entity.sort, Sort::Data(Knowledge::All)))
                    || self.types.has_unknown(predicate);
                if self.instances.more || partly_known || knowledge != Knowledge::All {
                    self.unsure(&class, span)
                } else {
                    Step::Missing
                }
            }
            Choice::Undecided(_) if self.types.vars(predicate).is_empty() => Step::Unsure,
            Choice::Undecided(_) => self.unsure(&class, span),
        }
    }

    /// The context of one of the instances that section 6.1.4 of the Report gives to tuples.
    fn tuple_instance(&mut self, head: Ty, class: &Entity, arguments: &[Ty]) -> Option<Vec<Ty>> {
        const LARGEST: usize = 15;
        let (tuple, items) = self.types.spine(*arguments.first()?);
        let size = self.types.entity(tuple).and_then(|entity| tuple_size(&entity.name))?;
        let standard = BY_FIELDS.iter().any(|name| class.is(name)) && !class.is("Enum");
        (standard && size <= LARGEST).then(|| items.into_iter().map(|item| self.types.app(head, item)).collect())
    }

    fn unsure(&mut self, class: &Entity, span: Span) -> Step {
        self.unsure_of(&class.name, span);
        Step::Unsure
    }

    /// Solves what can be solved, reports what never can be, and gives back what waits for a unification variable.
    pub(in crate::legacy::infer) fn simplify(&mut self, mut needs: Vec<Need>) -> Vec<Need> {
        loop {
            let (waiting, learned) = self.simplify_once(needs);
            if !learned {
                return waiting;
            }
            needs = waiting;
        }
    }

    /// Also says whether any unification variable may have been bound.
    fn simplify_once(&mut self, mut pending: Vec<Need>) -> (Vec<Need>, bool) {
        let (mut waiting, mut learned, mut seen) =
            (Vec::<Need>::new(), false, FxHashMap::<_, Option<usize>>::default());
        let mut budget = pending.len().saturating_mul(limits::TYPE_SIZE);
        pending.reverse();
        while let Some(need) = pending.pop() {
            // A need that has been seen is not solved again, but it adds weight to the first if that is unmet.
            let mut key = None;
            if let Node::App(class, argument) = self.types.view(need.predicate) {
                let (class, argument) = (self.types.expand(class), self.types.expand(argument));
                let origin = if self.types.is_var(argument) { OriginId::default() } else { argument.origin };
                key = Some((class.node, argument.from(origin), need.givens, need.lenient));
            }
            if let Some(&earlier) = key.and_then(|key| seen.get(&key)) {
                if let Some(earlier) = earlier.and_then(|earlier| waiting.get_mut(earlier)) {
                    earlier.weight += need.weight;
                }
                continue;
            }
            let unmet = waiting.len();
            budget = budget.saturating_sub(1);
            let exhausted = budget == 0 || need.depth > limits::CLASS_DEPTH;
            if exhausted {
                self.skip("instances that need each other without end", need.span);
            }
            match if exhausted { Step::Unsure } else { self.step(need.predicate, need.givens, need.span) } {
                Step::Reduced(context) => {
                    pending.extend(context.into_iter().rev().map(|predicate| Need {
                        predicate,
                        depth: need.depth + 1,
                        ..need
                    }));
                }
                Step::Stuck => waiting.push(need),
                Step::Missing if !need.lenient => waiting.push(Need { hopeless: true, ..need }),
                Step::Equal(left, right) if !need.lenient => {
                    learned = true;
                    self.fit(need.span, left, right);
                }
                Step::Missing | Step::Equal(..) | Step::Unsure => {
                    learned |= !self.types.vars(need.predicate).is_empty();
                    self.types.give_up(need.predicate);
                }
            }
            seen.extend(key.map(|key| (key, Some(unmet).filter(|&unmet| unmet < waiting.len()))));
        }
        // A binding without a signature may yet take a need with variables into its own context.
        let unmet =
            waiting.extract_if(.., |need| need.hopeless && self.types.vars(need.predicate).is_empty()).collect();
        self.missing_instances(unmet);
        (waiting, learned)
    }

    /// Leaves out the constraints that are repeated, or that are superclasses of others.
    pub(in crate::legacy::infer) fn minimal_context(&mut self, context: Vec<Ty>) -> Vec<Ty> {
        let supers: Vec<Ty> = context.iter().filter_map(|&predicate| self.superclasses(predicate)).flatten().collect();
        let (mut covered, mut kept) = (self.consequences(&supers).0, Vec::new());
        for predicate in context {
            let class = self.types.head(predicate).node;
            if !covered.iter().any(|&(other_class, other)| {
                other_class == class && compare(&mut self.types, other, predicate) == Fit::Yes
            }) {
                covered.push((class, predicate));
                kept.push(predicate);
            }
        }
        kept
    }
}
