//! The order of work: every module after those that it imports, on any number of threads.
//!
//! A worker *visits* a module to learn its imports, and *checks* it once they all have an interface, which is mostly
//! before their bodies are checked. No worker waits for a module while there is other work. Checks come before visits,
//! so few parsed modules wait at a time, and the check that the most code waits for comes first.

use super::run::Run;
use super::timings::Timings;
use super::{Analysis, deadlock, lock};
use crate::check::Purpose;
use crate::diagnostic::words::quoted;
use crate::syntax::fixity::imported::ModuleId;
use rustc_hash::FxHashMap;
use std::collections::BinaryHeap;
use std::io;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::Instant;

/// The work that is left of one run.
pub(super) struct Schedule<'a> {
    run: &'a Run<'a>,
    /// The absolute path of each file that was asked for.
    targets: &'a [PathBuf],
    /// `None` if only a report is wanted.
    purpose: Option<Purpose>,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// The positions of the targets that have not been started, with the next one last.
    to_start: Vec<usize>,
    to_visit: Vec<ModuleId>,
    /// Each with its weight.
    to_check: BinaryHeap<(usize, ModuleId)>,
    /// Every module that has been met.
    nodes: FxHashMap<ModuleId, Node>,
    busy: usize,
    idle: usize,
    stopped: bool,
    timings: Timings,
}

#[derive(Default)]
struct Node {
    /// How many of its imports have no interface yet.
    awaited: usize,
    /// Those that await it.
    dependants: Vec<ModuleId>,
    /// The bytes of source in the longest chain that is known to start with it.
    weight: usize,
}

enum Task {
    Start(usize),
    Visit(ModuleId),
    Check(ModuleId),
}

/// Takes the analysis of a file that was asked for, with its position in the request. It gets none if the report that
/// the module has kept will do.
pub(super) type Finish<'a> = dyn FnMut(usize, ModuleId, Option<io::Result<Analysis>>) + 'a;

impl<'a> Schedule<'a> {
    pub(super) fn new(
        run: &'a Run<'a>,
        targets: &'a [PathBuf],
        purpose: Option<Purpose>,
    ) -> Schedule<'a> {
        Schedule {
            run,
            targets,
            purpose,
            state: Mutex::new(State {
                to_start: (0..targets.len()).rev().collect(),
                ..State::default()
            }),
            changed: Condvar::new(),
        }
    }

    /// Starts with the largest files. One that came last would keep a thread busy while the others had nothing to do.
    pub(super) fn start_with_largest(&self, count: usize) {
        let size = |&position: &usize| self.targets[position].metadata().map_or(0, |it| it.len());
        let mut largest: Vec<usize> = (0..self.targets.len()).collect();
        largest.sort_by_cached_key(size);
        largest.drain(..largest.len().saturating_sub(count));
        let to_start = &mut lock(&self.state).to_start;
        to_start.retain(|position| !largest.contains(position));
        to_start.extend(largest);
    }

    /// Does tasks until there are none left. Any number of threads may call it at once.
    pub(super) fn work(&self, finish: &mut Finish<'_>) {
        // Even a panic must let the other workers go.
        let _leaving = StopOnDrop(self);
        let mut finished_one = false;
        while let Some(task) = self.next(std::mem::replace(&mut finished_one, true)) {
            match task {
                Task::Start(position) => self.start(position, finish),
                Task::Visit(id) => self.visit(id),
                Task::Check(id) => self.check(id, finish),
            }
        }
    }

    /// Says how much work the run was, and how far more threads could shorten it.
    pub(super) fn timings(&self) -> Option<String> {
        let timings = &lock(&self.state).timings;
        let (chain, last) = timings.last?;
        let unit = self.run.workspace.unit(last);
        Some(format!(
            "the modules took {:.1} ms in all; the longest chain of them took {:.1} ms, and ends in {}",
            timings.total.as_secs_f64() * 1e3,
            chain.as_secs_f64() * 1e3,
            quoted(&unit.outline()?.name),
        ))
    }

    pub(super) fn stop(&self) {
        lock(&self.state).stopped = true;
        self.changed.notify_all();
    }

    fn next(&self, finished_one: bool) -> Option<Task> {
        let mut state = lock(&self.state);
        state.busy -= usize::from(finished_one);
        while !state.stopped && !self.run.workspace.cancellation.load(Ordering::Relaxed) {
            if let Some(task) = state.pop() {
                state.busy += 1;
                if state.idle > 0 && state.to_check.len() + state.to_visit.len() > 0 {
                    self.changed.notify_one();
                }
                return Some(task);
            }
            if state.busy > 0 {
                state.idle += 1;
                state = self
                    .changed
                    .wait(state)
                    .unwrap_or_else(PoisonError::into_inner);
                state.idle -= 1;
                continue;
            }
            // Whatever still waits is in a cycle, or behind one.
            let stuck: Vec<ModuleId> = state
                .nodes
                .iter()
                .filter(|(_, node)| node.awaited > 0)
                .map(|(&id, _)| id)
                .collect();
            deadlock::settle(self.run.workspace, &stuck)
                .into_iter()
                .for_each(|id| state.release(id));
            state.stopped = state.to_check.is_empty();
        }
        None
    }

    fn start(&self, position: usize, finish: &mut Finish<'_>) {
        let id = self.run.workspace.module_at(&self.targets[position]);
        if self.run.workspace.config.syntax_only {
            finish(
                position,
                id,
                Some(
                    self.run
                        .analyse(id, self.purpose.unwrap_or(Purpose::Diagnose), &|| {}),
                ),
            );
        } else if lock(&self.state).meet(id) {
            self.visit(id);
        }
    }

    fn visit(&self, id: ModuleId) {
        let began = Instant::now();
        let dependencies = self.run.dependencies(id);
        let unit = self.run.workspace.unit(id);
        let size = unit
            .shape
            .get()
            .and_then(Option::as_ref)
            .map_or(0, |it| it.size);
        let mut state = lock(&self.state);
        state.timings.parsed(id, began.elapsed());
        let node = state.nodes.entry(id).or_default();
        node.weight += size;
        let weight = node.weight;
        let mut awaited = 0;
        // A module's interface is recorded before its dependants are released, and that needs the lock.
        for dependency in dependencies
            .into_iter()
            .filter(|&it| self.run.workspace.unit(it).exports.get().is_none())
        {
            if state.meet(dependency) {
                state.to_visit.push(dependency);
            }
            let node = state.nodes.entry(dependency).or_default();
            node.dependants.push(id);
            node.weight = node.weight.max(weight);
            awaited += 1;
        }
        state.nodes.entry(id).or_default().awaited = awaited;
        if awaited == 0 {
            state.to_check.push((weight, id));
        }
    }

    fn check(&self, id: ModuleId, finish: &mut Finish<'_>) {
        let position = self.run.position(id);
        let unit = self.run.workspace.unit(id);
        self.run.workspace.revive(&unit);
        self.run.recall(&unit);
        let purpose = match position {
            None => unit.exports.get().is_none().then_some(Purpose::Import),
            Some(_) => self
                .purpose
                .or_else(|| unit.report.get().is_none().then_some(Purpose::Diagnose)),
        };
        let imports = unit.dependencies().map(|(_, import)| import);
        let (start, began) = (lock(&self.state).timings.start(id, imports), Instant::now());
        let offered = || {
            let mut state = lock(&self.state);
            state.timings.offered(id, start + began.elapsed());
            state.release(id);
            if state.idle > 0 && !state.to_check.is_empty() {
                self.changed.notify_one();
            }
        };
        let analysis = purpose.map(|purpose| self.run.analyse(id, purpose, &offered));
        if unit.exports.get().is_none() {
            // It was cancelled. Even if the flag is cleared again, its dependants must not begin.
            self.stop();
        }
        let mut state = lock(&self.state);
        state.timings.checked(id, start, began.elapsed());
        state.release(id);
        drop(state);
        if let (Some(Ok(analysis)), Some(purpose)) = (&analysis, purpose) {
            self.run.record(&unit, analysis, purpose);
        }
        if let Some(position) = position {
            finish(position, id, analysis);
        }
    }
}

impl State {
    fn pop(&mut self) -> Option<Task> {
        self.to_check
            .pop()
            .map(|(_, id)| Task::Check(id))
            .or_else(|| self.to_visit.pop().map(Task::Visit))
            .or_else(|| self.to_start.pop().map(Task::Start))
    }

    /// Returns whether the module is new.
    fn meet(&mut self, id: ModuleId) -> bool {
        let known = self.nodes.len();
        self.nodes.entry(id).or_default();
        self.nodes.len() > known
    }

    /// Lets those that await a module go on.
    fn release(&mut self, id: ModuleId) {
        for dependant in std::mem::take(&mut self.nodes.entry(id).or_default().dependants) {
            let node = self.nodes.entry(dependant).or_default();
            node.awaited -= 1;
            if node.awaited == 0 {
                self.to_check.push((node.weight, dependant));
            }
        }
    }
}

struct StopOnDrop<'a, 'b>(&'a Schedule<'b>);

impl Drop for StopOnDrop<'_, '_> {
    fn drop(&mut self) {
        self.0.stop();
    }
}
