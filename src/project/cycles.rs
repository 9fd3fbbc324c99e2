//! Import cycles.

use super::Workspace;
use super::modules::{Exports, Unit};
use crate::check::graph;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::input::IMPORT_CYCLE;
use crate::diagnostic::words::quoted;
use crate::syntax::ast::Module;
use crate::syntax::fixity::imported::ModuleId;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::sync::Arc;

/// How many modules of a cycle a message names.
const NAMED: usize = 8;

/// A cycle of imports, as one of its members sees it.
#[derive(Clone)]
pub(super) struct Cycle {
    own: String,
    /// The first modules on the way back to this one.
    names: Vec<String>,
    length: usize,
}

impl Cycle {
    /// The error at the import that starts the cycle. The implicit import of a Prelude has no place for one.
    pub(super) fn error(&self, module: &Module) -> Option<Diagnostic> {
        let mut imported = module.nodes(module.imports()).filter(|import| !import.source).map(|import| import.module);
        let span = imported.find(|&name| module.name(name) == self.names[0])?.span;
        let own = quoted(&self.own);
        if self.length == 1 {
            return Some(Diagnostic::error(IMPORT_CYCLE, span, format!("{own} imports itself")));
        }
        let more = if self.length > NAMED { format!(", and so on back to {own}") } else { String::new() };
        let names: Vec<String> = self.names.iter().map(|name| quoted(name)).collect();
        let message = format!("the imports form a cycle: {own} imports {}{more}", names.join(", which imports "));
        let hint = "move what they share into a new module, or import an `.hs-boot` file with `{-# SOURCE #-}`";
        Some(Diagnostic::error(IMPORT_CYCLE, span, message).hint(hint))
    }
}

/// Finds the cycles among modules that wait for each other, and returns their members. Each is given no interface, so
/// that nothing need wait for it any longer.
pub(super) fn settle(workspace: &Workspace, stuck: &[ModuleId]) -> Vec<ModuleId> {
    let units: Vec<Arc<Unit>> = stuck.iter().map(|&id| workspace.unit(id)).collect();
    let places: FxHashMap<ModuleId, usize> = stuck.iter().copied().zip(0..).collect();
    // With `sure`, an import counts only if the file found for it has the name that was asked for.
    let edges = |sure: bool| -> Vec<Vec<usize>> {
        let of = |unit: &Unit| {
            let edges = unit.dependencies().filter_map(|(index, id)| Some((index, *places.get(&id)?)));
            let is_meant = |&(index, to): &(usize, usize)| {
                unit.outline().is_some_and(|outline| *outline.imports[index].module == *name(&units[to]))
            };
            edges.filter(|edge| !sure || is_meant(edge)).map(|(_, to)| to).collect()
        };
        units.iter().map(|unit| of(unit)).collect()
    };
    let sure = edges(true);
    for cycle in cycles(&sure) {
        for &member in &cycle {
            let route = route(member, &cycle, &sure);
            let names = route.iter().take(NAMED).map(|&place| name(&units[place]).to_owned()).collect();
            let found = Cycle { own: name(&units[member]).to_owned(), names, length: route.len() };
            units[member].exports.get_or_init(|| Exports { cycle: Some(found), ..Exports::default() });
        }
    }
    let members: Vec<usize> = cycles(&edges(false)).flatten().collect();
    for &member in &members {
        units[member].exports.get_or_init(Exports::default);
    }
    members.into_iter().map(|member| stuck[member]).collect()
}

fn cycles(edges: &[Vec<usize>]) -> impl Iterator<Item = Vec<usize>> {
    graph::components(edges).into_iter().filter(|component| graph::is_cycle(component, edges))
}

fn name(unit: &Unit) -> &str {
    unit.outline().map_or("", |outline| &outline.name)
}

/// The shortest way from `start` back to itself, without `start` at its beginning. `members` is sorted.
fn route(start: usize, members: &[usize], edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reached_from = FxHashMap::default();
    let mut pending = VecDeque::from([start]);
    while let Some(from) = pending.pop_front().filter(|_| !reached_from.contains_key(&start)) {
        for &to in edges[from].iter().filter(|to| members.binary_search(to).is_ok()) {
            reached_from.entry(to).or_insert_with(|| {
                pending.push_back(to);
                from
            });
        }
    }
    let back = std::iter::successors(Some(start), |at| reached_from.get(at).copied().filter(|&from| from != start));
    let mut route: Vec<usize> = back.collect();
    route.reverse();
    route
}
