//! The tree of implications: what is given at each place in the program.

use super::Solver;
use crate::check::types::{Con, Level, Node, Rules, Ty};
use crate::known::Known;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ImplicationId(u32);

#[derive(Default)]
pub(super) struct Implication {
    pub(super) outer: Option<ImplicationId>,
    /// Its skolems are the variables of this level.
    pub(super) level: Level,
    /// Its own givens, with their superclasses, and with tuples taken apart.
    pub(super) givens: Vec<Ty>,
    /// Whether unknown constraints are given here, which may be equalities.
    pub(super) veiled: bool,
    /// Whether unknown constraints may be given here or further out, so that none can be called unmet.
    pub(super) lenient: bool,
    /// Whether a known given, here or further out, may be an equality.
    equalities: bool,
    /// What holds for unification before the solver has looked into the givens.
    rules: Rules,
}

impl Implication {
    /// The level of the innermost given that may be an equality.
    pub(super) fn fence(&self) -> Level {
        self.rules.fence
    }
}

pub(super) struct Implications {
    all: Vec<Implication>,
    current: ImplicationId,
}

impl Implications {
    pub(super) fn new() -> Implications {
        Implications {
            all: vec![Implication::default()],
            current: ImplicationId(0),
        }
    }

    pub(super) fn get(&self, id: ImplicationId) -> &Implication {
        &self.all[id.0 as usize]
    }

    /// An implication and those around it, from the inside out.
    pub(super) fn outwards(&self, id: ImplicationId) -> impl Iterator<Item = ImplicationId> {
        std::iter::successors(Some(id), |&id| self.get(id).outer)
    }

    /// Adds an implication with no givens, one level inside `outer`.
    pub(super) fn add(&mut self, outer: ImplicationId) -> ImplicationId {
        let Implication {
            level,
            lenient,
            equalities,
            rules,
            ..
        } = *self.get(outer);
        let (givens, level) = (Vec::new(), level + 1);
        self.all.push(Implication {
            outer: Some(outer),
            level,
            givens,
            veiled: false,
            lenient,
            equalities,
            rules,
        });
        ImplicationId(self.all.len() as u32 - 1)
    }
}

impl Solver<'_> {
    pub(crate) fn current(&self) -> ImplicationId {
        self.implications.current
    }

    /// Goes one level in. Skolems that are made from here on belong to the new implication.
    pub(crate) fn enter(&mut self) -> ImplicationId {
        let inner = self.implications.add(self.current());
        self.return_to(inner);
        inner
    }

    pub(crate) fn return_to(&mut self, id: ImplicationId) {
        self.implications.current = id;
        self.types.set_level(self.implications.get(id).level);
    }

    /// What unification has to respect here.
    pub(crate) fn rules(&self) -> Rules {
        self.implications.get(self.current()).rules
    }

    /// Whether a given here may be an equality, so that only the solver can tell that two types differ.
    pub(crate) fn is_under_equalities(&self) -> bool {
        self.implications.get(self.current()).equalities
    }

    /// Whether a constraint in `earlier` may improve one in `later`: no equality is given to the first alone.
    pub(super) fn are_under_one_fence(&self, earlier: ImplicationId, later: ImplicationId) -> bool {
        let apart = |one: ImplicationId, other: ImplicationId| {
            let own = self.implications.outwards(one);
            own.take_while(move |&id| self.implications.outwards(other).all(|outer| outer != id))
        };
        let is_fence = |id: ImplicationId| {
            self.implications.get(id).rules.fence == self.implications.get(id).level
        };
        earlier == later || !apart(earlier, later).any(is_fence)
    }

    /// Takes constraints as given in the current implication, which has to be new.
    pub(crate) fn assume(&mut self, context: &[Ty]) {
        self.assume_in(self.current(), context);
    }

    pub(super) fn assume_in(&mut self, id: ImplicationId, context: &[Ty]) {
        let (types, givens) = (self.types, self.consequences(context));
        let implication = &mut self.implications.all[id.0 as usize];
        for &given in &givens {
            match types.view(types.head(types.scheme(given).body)) {
                Node::Unknown => (implication.veiled, implication.lenient) = (true, true),
                Node::Con(con) if types.known_as(con) == Some(Known::Unsatisfiable) => {
                    implication.equalities = true
                }
                Node::Con(Con::EQUAL | Con::HETEROGENEOUS | Con::COERCIBLE) => {
                    implication.equalities = true
                }
                Node::Con(_) => continue,
                _ => implication.equalities = true,
            }
            implication.rules = Rules {
                fence: implication.level,
                refined: true,
            };
        }
        implication.givens.extend(givens);
    }

    /// Takes anything as given in the current implication, as a pattern of an unknown constructor may. Unless it is
    /// `veiled`, that does not make outer variables untouchable.
    pub(crate) fn assume_anything(&mut self, veiled: bool) {
        let implication = &mut self.implications.all[self.implications.current.0 as usize];
        (implication.lenient, implication.rules.refined) = (true, true);
        if veiled {
            (implication.veiled, implication.rules.fence) = (true, implication.level);
        }
    }
}
