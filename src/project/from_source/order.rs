//! Work on every core, each piece after those that it depends on.

use crate::project::lock;
use std::num::NonZeroUsize;
use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::thread;

struct State {
    /// The pieces that wait for nothing, and have not been begun.
    ready: Vec<usize>,
    /// For each piece, how many of its dependencies are not done.
    awaited: Vec<usize>,
    busy: usize,
    failure: Option<String>,
}

/// What a piece of work is given.
pub(super) struct Turn<'a, T> {
    pub(super) position: usize,
    /// Those of the pieces that it depends on are there.
    pub(super) results: &'a [OnceLock<T>],
    /// How many threads it may use, as the other pieces leave some cores idle.
    pub(super) threads: NonZeroUsize,
}

/// Gives the result of each piece. One that is in a cycle, or behind one, has none. The first
/// failure stops the rest.
pub(super) fn run<T: Send + Sync>(
    dependencies: &[Vec<usize>],
    work: impl Fn(Turn<'_, T>) -> Result<T, String> + Sync,
) -> Result<Vec<Option<T>>, String> {
    let pieces = 0..dependencies.len();
    let mut dependants = vec![Vec::new(); dependencies.len()];
    for (piece, own) in dependencies.iter().enumerate() {
        own.iter().for_each(|&it| dependants[it].push(piece));
    }
    let results: Vec<OnceLock<T>> = pieces.clone().map(|_| OnceLock::new()).collect();
    let state = Mutex::new(State {
        ready: pieces.filter(|&it| dependencies[it].is_empty()).collect(),
        awaited: dependencies.iter().map(Vec::len).collect(),
        busy: 0,
        failure: None,
    });
    let changed = Condvar::new();
    let cores = thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let worker = || {
        while let Some((position, rivals)) = next(&state, &changed) {
            let turn = Turn {
                position,
                results: &results,
                threads: NonZeroUsize::new(cores / rivals).unwrap_or(NonZeroUsize::MIN),
            };
            // Even a panic must let the other workers go.
            let outcome = crate::project::confined(|| Ok(work(turn)));
            let mut state = lock(&state);
            state.busy -= 1;
            match outcome.unwrap_or_else(|bug| Err(bug.to_string())) {
                Ok(result) => {
                    results[position].get_or_init(|| result);
                    state.release(&dependants[position]);
                }
                Err(failure) => _ = state.failure.get_or_insert(failure),
            }
            changed.notify_all();
        }
    };
    thread::scope(|scope| {
        for _ in 1..cores {
            // If the system has no more threads to give, those that there are do the work.
            drop(thread::Builder::new().spawn_scoped(scope, worker));
        }
        worker();
    });
    let failure = lock(&state).failure.take();
    match failure {
        Some(failure) => Err(failure),
        None => Ok(results.into_iter().map(OnceLock::into_inner).collect()),
    }
}

/// Waits for a piece. With it comes the number that can be worked on now, itself among them.
fn next(state: &Mutex<State>, changed: &Condvar) -> Option<(usize, usize)> {
    let mut state = lock(state);
    while state.failure.is_none() {
        if let Some(piece) = state.ready.pop() {
            state.busy += 1;
            return Some((piece, state.busy + state.ready.len()));
        } else if state.busy == 0 {
            break;
        }
        state = changed.wait(state).unwrap_or_else(PoisonError::into_inner);
    }
    None
}

impl State {
    fn release(&mut self, dependants: &[usize]) {
        for &dependant in dependants {
            self.awaited[dependant] -= 1;
            if self.awaited[dependant] == 0 {
                self.ready.push(dependant);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_piece_sees_its_dependencies_and_a_cycle_is_left_out() {
        let dependencies = [vec![1, 2], vec![2], vec![], vec![4], vec![3], vec![3, 0]];
        let sum = |turn: Turn<'_, usize>| {
            let own = dependencies[turn.position].iter();
            Ok(1 + own
                .map(|&it| turn.results[it].get().unwrap())
                .sum::<usize>())
        };
        let expected = [Some(4), Some(2), Some(1), None, None, None];
        assert_eq!(run(&dependencies, sum).unwrap(), expected);
    }

    #[test]
    fn a_failure_stops_what_depends_on_it() {
        let work = |turn: Turn<'_, ()>| Err(format!("piece {}", turn.position));
        assert_eq!(run(&[vec![1], vec![]], work), Err("piece 1".to_owned()));
    }
}
