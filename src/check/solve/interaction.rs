//! What stuck constraints say about one another.
//!
//! With `class C a b | a -> b`, the wanteds `C Int x` and `C Int y` make `x` and `y` the same.

use super::improve::at;
use super::{Goal, Solver, State, Wanted};
use crate::check::types::{Con, Ty, Tys};
use rustc_hash::FxHashMap;

/// A stuck constraint that others may say something about: the types that determine, and those that they determine.
struct Determination {
    position: usize,
    constraint: Ty,
    from: Tys,
    to: Tys,
}

impl Solver<'_> {
    /// Lets the stuck constraints improve one another. Returns whether that taught anything.
    pub(super) fn improve_together(&mut self, stuck: &mut [Wanted]) -> bool {
        let types = self.types;
        if stuck.len() < 2 {
            return false;
        }
        let mut groups: FxHashMap<(Con, usize, u64), Vec<Determination>> = FxHashMap::default();
        let mut learnt = false;
        for position in 0..stuck.len() {
            self.enter_givens(stuck[position].within);
            for (con, number, own) in self.determinations(position, stuck[position].goal) {
                let digest = own.from.iter().fold(0, |digest: u64, &ty| {
                    digest.rotate_left(7) ^ types.digest(ty)
                });
                let group = groups.entry((con, number, digest)).or_default();
                let is_related = |other: &&Determination| {
                    self.are_under_one_fence(stuck[other.position].within, stuck[position].within)
                        && types.all_equal(&other.from, &own.from)
                };
                let Some(other) = group.iter().find(is_related) else {
                    group.push(own);
                    continue;
                };
                let snapshot = types.snapshot();
                if !self.hint(other.to.iter().copied().zip(own.to))
                    && stuck[position].state == State::Open
                {
                    stuck[position].state = State::Contradicted(other.constraint);
                }
                learnt |= types.has_learnt_since(snapshot);
            }
        }
        learnt
    }

    /// Lets a wanted `F a ~ t`, which waits for a variable, put `t` for `F a` in the others. Returns whether one did.
    pub(super) fn rewrite_together(&mut self, stuck: &mut [Wanted]) -> bool {
        let (types, mut has_changed) = (self.types, false);
        self.leave_givens();
        let is_open = |wanted: &Wanted| {
            wanted.state == State::Open
                && wanted
                    .goal
                    .types()
                    .into_iter()
                    .any(|it| types.has_family(it))
        };
        let open: Vec<usize> = (0..stuck.len())
            .filter(|&position| is_open(&stuck[position]))
            .collect();
        for &position in open.iter().filter(|_| open.len() > 1) {
            let Wanted {
                goal: Goal::Equal(one, other),
                within,
                ..
            } = stuck[position]
            else {
                continue;
            };
            let is_rule = |&(left, right): &(Ty, Ty)| {
                types.as_family(left).is_some()
                    && types.has_metas(left)
                    && !self.contains(right, left)
            };
            let Some((left, right)) = [(one, other), (other, one)].into_iter().find(is_rule) else {
                continue;
            };
            for &other in open.iter().filter(|&&other| other != position) {
                let is_inside = self
                    .implications
                    .outwards(stuck[other].within)
                    .any(|id| id == within);
                if is_inside
                    && stuck[other]
                        .goal
                        .types()
                        .into_iter()
                        .any(|ty| self.contains(ty, left))
                    && self.spend()
                {
                    let mut replace = |family: Ty| types.equal(family, left).then_some(right);
                    stuck[other]
                        .goal
                        .types_mut()
                        .for_each(|ty| *ty = types.replace_families(*ty, &mut replace));
                    has_changed = true;
                }
            }
        }
        has_changed
    }

    /// Each way in which some types of a constraint determine others, by its class or family and a number.
    fn determinations(&mut self, position: usize, goal: Goal) -> Vec<(Con, usize, Determination)> {
        let (types, mut found) = (self.types, Vec::new());
        let constraints = match goal {
            Goal::Holds(constraint)
                if types
                    .head_con(constraint)
                    .is_some_and(|it| self.is_implicit_parameter(it)) =>
            {
                vec![constraint]
            }
            Goal::Holds(constraint) if self.may_improve(constraint) => self.improvers(constraint),
            Goal::Equal(one, other) => {
                vec![types.applied(Con::EQUAL, &[types.kind_of(one), one, other])]
            }
            _ => Vec::new(),
        };
        for constraint in constraints {
            let mut add = |con: Con, number: usize, from: Tys, to: Tys| {
                found.push((
                    con,
                    number,
                    Determination {
                        position,
                        constraint,
                        from,
                        to,
                    },
                ));
            };
            match types.as_applied(constraint) {
                Some((Con::EQUAL | Con::HETEROGENEOUS, sides))
                    if let [.., one, other] = sides[..] =>
                {
                    for (application, result) in [(one, other), (other, one)] {
                        let Some((con, arguments)) = types.as_family(application) else {
                            continue;
                        };
                        let family = types.entity(con).and_then(|entity| entity.as_family());
                        let injective =
                            at(&arguments, family.map_or(&[], |family| &family.injective));
                        add(con, 0, arguments, Tys::from_slice(&[result]));
                        if !injective.is_empty() {
                            add(con, 1, Tys::from_slice(&[result]), injective);
                        }
                    }
                }
                Some((class, arguments)) => {
                    for (number, dependency) in self.dependencies(class).iter().enumerate() {
                        add(
                            class,
                            number,
                            at(&arguments, &dependency.from),
                            at(&arguments, &dependency.to),
                        );
                    }
                }
                None => {}
            }
        }
        found
    }
}
