//! Dependency order.

/// The strongly connected components of a graph, each after those that it has edges to, and each in ascending order.
///
/// This is Tarjan's algorithm with a stack of its own, so a chain of any length is safe.
pub(crate) fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The earliest place on `path` that each node reaches, counted from 1.
    let mut reach = vec![UNSEEN; edges.len()];
    let (mut found, mut path) = (Vec::new(), Vec::new());
    // Each node being visited, its place on `path`, and how many of its edges have been followed.
    let mut visits: Vec<(usize, usize, usize)> = Vec::new();
    for root in 0..edges.len() {
        let mut next = (reach[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = next.take() {
                path.push(node);
                reach[node] = path.len();
                visits.push((node, path.len(), 0));
            }
            let Some((node, place, followed)) = visits.last_mut() else {
                break;
            };
            match edges[*node].get(*followed) {
                Some(&target) if reach[target] == UNSEEN => next = Some(target),
                Some(&target) => {
                    reach[*node] = reach[*node].min(reach[target]);
                    *followed += 1;
                }
                None => {
                    if reach[*node] == *place {
                        let mut component = path.split_off(*place - 1);
                        component.iter().for_each(|&member| reach[member] = DONE);
                        component.sort_unstable();
                        found.push(component);
                    }
                    visits.pop();
                }
            }
        }
    }
    found
}

/// Whether a component leads back to itself.
pub(crate) fn is_cycle(component: &[usize], edges: &[Vec<usize>]) -> bool {
    component.len() > 1 || edges[component[0]].contains(&component[0])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dependencies_come_first_and_cycles_stay_together() {
        let edges = [vec![1], vec![2, 3], vec![1], vec![], vec![4, 0]];
        let found = components(&edges);
        assert_eq!(found, [vec![3], vec![1, 2], vec![0], vec![4]]);
        assert_eq!(
            found
                .iter()
                .map(|part| is_cycle(part, &edges))
                .collect::<Vec<_>>(),
            [false, true, false, true]
        );
    }
}
