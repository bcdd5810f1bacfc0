//! Strongly connected components, by Tarjan's algorithm without recursion. Linear time.

/// The components of a graph given as lists of successors. Each comes after all that it leads to.
pub fn components(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const DONE: usize = usize::MAX;
    // For each visited node, the lowest place in `open` that it is known to reach.
    let mut low: Vec<Option<usize>> = vec![None; graph.len()];
    let mut open = Vec::new();
    let mut found = Vec::new();
    for root in 0..graph.len() {
        let mut path = Vec::from_iter(low[root].is_none().then_some((root, 0, 0)));
        while let Some((node, place, edge)) = path.pop() {
            if low[node].is_none() {
                low[node] = Some(place);
                open.push(node);
            }
            match graph[node].get(edge) {
                Some(&next) if low[next].is_none() => path.extend([(node, place, edge), (next, open.len(), 0)]),
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    path.push((node, place, edge + 1));
                }
                None if low[node] == Some(place) => {
                    open[place..].iter().for_each(|&member| low[member] = Some(DONE));
                    found.push(open.split_off(place));
                }
                None => {}
            }
        }
    }
    found
}
