//! The tuned and packed tables against LALRPOP's own, on random streams of tokens.

#[path = "../../../grammar/fallbacks.rs"]
mod fallbacks;

use super::tables::{self, Action};
use crate::syntax::lexer::Kind;
use reference::Reference;
use std::collections::BTreeSet;

#[allow(unused, clippy::all, reason = "LALRPOP wrote most of it")]
mod reference {
    use super::{Kind, fallbacks::FALLBACKS};
    use __state_machine::SimulatedReduce;

    include!(concat!(env!("OUT_DIR"), "/haskell_reference.rs"));

    mod __state_machine {
        pub(super) enum SimulatedReduce {
            Reduce {
                states_to_pop: usize,
                nonterminal_produced: usize,
            },
            Accept,
        }
    }

    /// A stack of LALRPOP's states.
    #[derive(Clone)]
    pub(super) struct Reference(pub(super) Vec<i16>);

    /// The action on a token, given some of the fallbacks. It is a shift if positive, and a reduction if negative.
    fn action(state: i16, column: usize, fallbacks: &[(Kind, Kind)]) -> i16 {
        let own = __action(state, column);
        let Some(place) = fallbacks
            .iter()
            .position(|&(token, _)| token as usize == column)
        else {
            return own;
        };
        let other = action(state, fallbacks[place].1 as usize, &fallbacks[..place]);
        if own == 0 || own < 0 && other > 0 {
            other
        } else {
            own
        }
    }

    impl Reference {
        /// The rules that are reduced before a token is shifted, each with its length. `None` if it is refused.
        pub(super) fn feed(&mut self, column: usize) -> Option<Vec<(usize, usize)>> {
            let mut rules = Vec::new();
            loop {
                let next = action(*self.0.last()?, column, FALLBACKS);
                if next >= 0 {
                    self.0.push(next - 1);
                    return (next > 0).then_some(rules);
                }
                let SimulatedReduce::Reduce {
                    states_to_pop,
                    nonterminal_produced,
                } = __simulate_reduce(-next - 1)
                else {
                    return None;
                };
                rules.push(((-next - 1) as usize, states_to_pop));
                self.0.truncate(self.0.len() - states_to_pop);
                self.0.push(__goto(*self.0.last()?, nonterminal_produced));
            }
        }
    }
}

/// As [`Reference::feed`], with the tuned tables.
fn feed(states: &mut Vec<u16>, column: usize) -> Option<Vec<(usize, usize)>> {
    let mut rules = Vec::new();
    loop {
        match tables::action(*states.last()?, column) {
            Action::Refuse => return None,
            Action::Shift(next) => {
                states.push(next);
                return Some(rules);
            }
            Action::Reduce(rule) => {
                let (length, result) = tables::shape(rule);
                rules.push((rule, length));
                states.truncate(states.len() - length);
                states.push(tables::goto(*states.last()?, result));
            }
        }
    }
}

#[test]
fn the_tuned_tables_agree_with_lalrpops_own() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut met: Vec<u32> = vec![0; tables::STATES];
    let (mut run, mut skipped) = (BTreeSet::new(), BTreeSet::new());
    for _ in 0..400 {
        let (mut theirs, mut ours) = (Reference(vec![0]), vec![0]);
        for _ in 0..60 {
            let mut accepted = Vec::new();
            for column in 0..tables::TOKENS {
                let (mut theirs, mut ours) = (theirs.clone(), ours.clone());
                let (expected, found) = (theirs.feed(column), feed(&mut ours, column));
                assert_eq!(
                    expected.is_some(),
                    found.is_some(),
                    "token {column} after {ours:?}"
                );
                let (Some(expected), Some(found)) = (expected, found) else {
                    continue;
                };
                // The same rules run in the same order, but for some with one symbol.
                let mut rest = found.iter().peekable();
                skipped.extend(
                    expected
                        .iter()
                        .filter(|rule| rest.next_if_eq(rule).is_none())
                        .copied(),
                );
                assert_eq!(rest.next(), None, "token {column} after {ours:?}");
                run.extend(found);
                accepted.push((theirs, ours));
            }
            // A state that has seldom been met is likelier, so that the streams spread over the grammar.
            let rarity = |states: &[u16]| met[usize::from(states[states.len() - 1])];
            let next = accepted
                .into_iter()
                .min_by_key(|(_, ours)| (rarity(ours) + 1) * random.u32(1..64));
            let Some(next) = next else { break };
            (theirs, ours) = next;
            ours.iter()
                .rev()
                .take(2)
                .for_each(|&state| met[usize::from(state)] += 1);
        }
    }
    assert!(
        skipped.iter().all(|&(_, length)| length == 1),
        "{skipped:?}"
    );
    assert!(run.len() > 300, "only {} rules were run", run.len());
}
