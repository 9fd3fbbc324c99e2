//! The givens around the constraint being solved, sorted by what they are good for.
//!
//! A given equality on a skolem is made true, by assuming that the skolem stands for the other side, until the solver
//! leaves its implication. One on a family becomes an equation.

use super::{ImplicationId, Solver};
use crate::check::types::{Con, Level, Rules, Scheme, Ty, Tys};
use crate::known::Known;

#[derive(Clone)]
pub(super) enum Given {
    Class(Con, Tys),
    Quantified(Scheme),
    /// A constraint whose head is a variable or a family.
    Irreducible(Ty),
    /// The application of a family, and what it equals.
    Equation(Ty, Ty),
    Coercion(Ty, Ty),
    /// An equality that cannot hold, so that the code under it is never reached.
    Contradiction(Ty, Ty),
}

/// One implication that the solver is inside.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    id: ImplicationId,
    /// How many givens and assumptions there were before it.
    givens: usize,
    assumptions: usize,
    pub(super) rules: Rules,
    /// Whether a given has an unknown part, and so may say anything.
    pub(super) lenient: bool,
    /// Whether `Unsatisfiable` is given, from which everything follows.
    pub(super) absurd: bool,
}

#[derive(Default)]
pub(super) struct Inert {
    /// The innermost come last.
    pub(super) givens: Vec<Given>,
    frames: Vec<Frame>,
    /// The implication that was last entered.
    at: Option<ImplicationId>,
    /// An equation that is being looked at again, and so is not to be used.
    pub(super) withheld: Option<usize>,
}

impl Inert {
    pub(super) fn frame(&self) -> Frame {
        self.frames.last().copied().unwrap_or_default()
    }

    /// The innermost implication that has givens.
    pub(super) fn innermost(&self) -> ImplicationId {
        self.frame().id
    }

    /// Whether the givens of an implication are all in force.
    pub(super) fn includes(&self, id: ImplicationId) -> bool {
        id == ImplicationId::default() || self.frames.iter().any(|frame| frame.id == id)
    }
}

/// How often the givens are gone over for what new equalities make of them.
const PASSES: usize = 8;

impl Solver<'_> {
    /// Puts in force the givens of an implication and of those around it, and no others.
    pub(super) fn enter_givens(&mut self, id: ImplicationId) {
        if self.inert.at != Some(id) {
            let has_givens = |&id: &ImplicationId| {
                self.implications.get(id).veiled || !self.implications.get(id).givens.is_empty()
            };
            let mut path: Vec<ImplicationId> =
                self.implications.outwards(id).filter(has_givens).collect();
            path.reverse();
            let shared = self
                .inert
                .frames
                .iter()
                .zip(&path)
                .take_while(|(frame, id)| frame.id == **id)
                .count();
            self.keep_frames(shared);
            path[shared..].iter().for_each(|&id| self.push_frame(id));
            self.inert.at = Some(id);
        }
        self.types.set_level(self.implications.get(id).level);
    }

    pub(super) fn leave_givens(&mut self) {
        self.keep_frames(0);
        self.inert.at = None;
    }

    fn keep_frames(&mut self, count: usize) {
        if let Some(&first) = self.inert.frames.get(count) {
            self.inert.givens.truncate(first.givens);
            self.types.retract(first.assumptions);
            self.inert.frames.truncate(count);
        }
    }

    fn push_frame(&mut self, id: ImplicationId) {
        let (types, implication) = (self.types, self.implications.get(id));
        let (level, mut pending) = (implication.level, implication.givens.clone());
        let mut frame = Frame {
            id,
            givens: self.inert.givens.len(),
            assumptions: types.assumptions(),
            ..self.inert.frame()
        };
        if implication.veiled {
            frame.rules = Rules {
                fence: level,
                refined: true,
            };
        }
        self.inert.frames.push(frame);
        types.set_level(level);
        let mut equalities = Vec::new();
        for _ in 0..PASSES {
            pending
                .drain(..)
                .for_each(|given| self.add_given(given, level, &mut equalities));
            if equalities.is_empty() {
                break;
            }
            while let Some((one, other)) = equalities.pop().filter(|_| self.spend()) {
                self.add_equality(one, other, level, &mut equalities);
            }
            self.revisit(&mut pending, &mut equalities);
        }
        // An irreducible given may yet turn out to be an equality.
        for position in frame.givens..self.inert.givens.len() {
            if let Given::Irreducible(given) = self.inert.givens[position]
                && self.is_irreducible(given)
            {
                self.raise_fence(&[given], level);
            }
        }
    }

    fn is_irreducible(&mut self, constraint: Ty) -> bool {
        let constraint = self.normalise(constraint);
        self.types.head_con(constraint).is_none()
    }

    pub(super) fn change_frame(&mut self, change: impl FnOnce(&mut Frame)) {
        self.inert
            .frames
            .last_mut()
            .into_iter()
            .for_each(|frame| frame.rules.refined = true);
        if let Some(frame) = self.inert.frames.last_mut() {
            change(frame);
        }
    }

    /// Makes the variables from outside `level` untouchable, if a given equality on these types says anything of one.
    pub(super) fn raise_fence(&mut self, sides: &[Ty], level: Level) {
        let types = self.types;
        let is_outer = |&ty: &Ty| {
            types.has_metas(ty)
                || types
                    .free_vars(ty)
                    .iter()
                    .any(|&var| types.var_level(var) < level)
        };
        let fence = if sides.iter().any(is_outer) { level } else { 0 };
        self.change_frame(|frame| frame.rules.fence = frame.rules.fence.max(fence));
    }

    fn add_given(&mut self, written: Ty, level: Level, equalities: &mut Vec<(Ty, Ty)>) {
        let types = self.types;
        if types.is_polymorphic(written) {
            return self
                .inert
                .givens
                .push(Given::Quantified(types.scheme(written)));
        }
        let given = self.normalise(written);
        if types.has_unknown(given) {
            self.change_frame(|frame| frame.lenient = true);
        }
        let Some((class, arguments)) = types
            .as_applied(given)
            .filter(|_| !types.is_polymorphic(given))
        else {
            let given = if types.is_polymorphic(given) {
                Given::Quantified(types.scheme(given))
            } else {
                Given::Irreducible(given)
            };
            return self.inert.givens.push(given);
        };
        match (class, &arguments[..]) {
            (Con::EQUAL, &[_, one, other]) => equalities.push((one, other)),
            (Con::HETEROGENEOUS, &[kind, other_kind, one, other]) => {
                equalities.extend([(one, other), (kind, other_kind)])
            }
            (Con::COERCIBLE, &[_, one, other]) => {
                self.raise_fence(&[one, other], level);
                self.add_coercion(one, other, equalities);
            }
            // It has only now become a class, so its superclasses are new.
            _ if types.head_con(written).is_none() => {
                self.consequences(&[given])
                    .into_iter()
                    .for_each(|part| self.add_class_part(part, level, equalities));
            }
            _ if types.known_as(class) == Some(Known::Unsatisfiable) => {
                self.change_frame(|frame| frame.absurd = true)
            }
            _ => self.inert.givens.push(Given::Class(class, arguments)),
        }
    }

    fn add_class_part(&mut self, part: Ty, level: Level, equalities: &mut Vec<(Ty, Ty)>) {
        if self.spend() {
            crate::source::deep(|| self.add_given(part, level, equalities));
        }
    }

    /// Finds what the newest equalities make of the earlier givens.
    fn revisit(&mut self, pending: &mut Vec<Ty>, equalities: &mut Vec<(Ty, Ty)>) {
        let types = self.types;
        for position in 0..self.inert.givens.len() {
            match self.inert.givens[position].clone() {
                // An unknown type equals nothing, so its constraint would be added again on every pass.
                Given::Equation(given, _) | Given::Irreducible(given)
                    if types.has_unknown(given) => {}
                Given::Equation(family, result) => {
                    self.inert.withheld = Some(position);
                    let (reduced, result) = (self.normalise(family), self.normalise(result));
                    self.inert.withheld = None;
                    if !types.equal(reduced, family) && !types.equal(reduced, result) {
                        equalities.push((reduced, result));
                    }
                }
                Given::Class(class, arguments)
                    if arguments.iter().any(|&argument| types.has_family(argument)) =>
                {
                    let reduced: Tys = arguments
                        .iter()
                        .map(|&argument| self.normalise(argument))
                        .collect();
                    let is_vague = reduced.iter().any(|&argument| types.has_unknown(argument));
                    if !is_vague && self.spend() && !self.is_given(class, &reduced) {
                        self.inert.givens.push(Given::Class(class, reduced));
                    }
                }
                Given::Irreducible(given) => match self.normalise(given) {
                    reduced if types.head_con(reduced).is_some() => {
                        pending.extend(self.consequences(&[reduced]))
                    }
                    reduced if !types.equal(reduced, given) => pending.push(reduced),
                    _ => {}
                },
                _ => {}
            }
        }
        pending.retain(|&given| match types.as_applied(given) {
            Some((Con::EQUAL | Con::HETEROGENEOUS, sides)) if let [.., one, other] = sides[..] => {
                !types.equal(one, other)
            }
            Some((class, arguments)) => !self.is_given(class, &arguments),
            None => !self.is_given_irreducible(given),
        });
    }

    pub(super) fn is_given(&self, class: Con, arguments: &[Ty]) -> bool {
        let is_it = |given: &Given| matches!(given, Given::Class(own, given) if *own == class && self.types.all_equal(given, arguments));
        self.inert.givens.iter().rev().any(is_it)
    }

    pub(super) fn is_given_irreducible(&self, constraint: Ty) -> bool {
        let is_it = |given: &Given| matches!(given, Given::Irreducible(given) if self.types.equal(*given, constraint));
        self.inert.givens.iter().any(is_it)
    }
}
