//! Modules that wait for each other, because their imports form a cycle.

use super::Workspace;
use super::cycle::Cycle;
use super::modules::{Exports, Unit};
use crate::check::graph;
use crate::syntax::fixity::imported::ModuleId;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::sync::Arc;

/// Finds the cycles among modules that wait for each other, and returns their members. Each is given no interface, so
/// that nothing need wait for it any longer.
pub(super) fn settle(workspace: &Workspace, stuck: &[ModuleId]) -> Vec<ModuleId> {
    let units: Vec<Arc<Unit>> = stuck.iter().map(|&id| workspace.unit(id)).collect();
    let places: FxHashMap<ModuleId, usize> = stuck.iter().copied().zip(0..).collect();
    // With `sure`, an import counts only if the file found for it has the name that was asked for.
    let edges = |sure: bool| -> Vec<Vec<usize>> {
        let of = |unit: &Unit| {
            let edges = unit
                .dependencies()
                .filter_map(|(index, id)| Some((index, *places.get(&id)?)));
            let is_meant = |&(index, to): &(usize, usize)| {
                unit.outline()
                    .is_some_and(|outline| *outline.imports[index].module == *name(&units[to]))
            };
            edges
                .filter(|edge| !sure || is_meant(edge))
                .map(|(_, to)| to)
                .collect()
        };
        units.iter().map(|unit| of(unit)).collect()
    };
    let sure = edges(true);
    for cycle in cycles(&sure) {
        for &member in &cycle {
            let route = route(member, &cycle, &sure);
            let found = Cycle::new(
                name(&units[member]),
                route.iter().map(|&place| name(&units[place])),
            );
            units[member].exports.get_or_init(|| Exports {
                cycle: Some(found),
                ..Exports::default()
            });
        }
    }
    let members: Vec<usize> = cycles(&edges(false)).flatten().collect();
    for &member in &members {
        units[member].exports.get_or_init(Exports::default);
    }
    members.into_iter().map(|member| stuck[member]).collect()
}

fn cycles(edges: &[Vec<usize>]) -> impl Iterator<Item = Vec<usize>> {
    graph::components(edges)
        .into_iter()
        .filter(|component| graph::is_cycle(component, edges))
}

fn name(unit: &Unit) -> &str {
    unit.outline().map_or("", |outline| &outline.name)
}

/// The shortest way from `start` back to itself, without `start` at its beginning. `members` is sorted.
fn route(start: usize, members: &[usize], edges: &[Vec<usize>]) -> Vec<usize> {
    let mut reached_from = FxHashMap::default();
    let mut pending = VecDeque::from([start]);
    while let Some(from) = pending
        .pop_front()
        .filter(|_| !reached_from.contains_key(&start))
    {
        for &to in edges[from]
            .iter()
            .filter(|to| members.binary_search(to).is_ok())
        {
            reached_from.entry(to).or_insert_with(|| {
                pending.push_back(to);
                from
            });
        }
    }
    let back = std::iter::successors(Some(start), |at| {
        reached_from.get(at).copied().filter(|&from| from != start)
    });
    let mut route: Vec<usize> = back.collect();
    route.reverse();
    route
}
