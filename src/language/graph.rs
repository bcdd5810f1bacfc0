//! Strongly connected components, by Tarjan's algorithm without recursion.

/// The components of a graph, each after all of those that it points to.
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // A node's place on `open`, from 1, lowered to the least place that it reaches.
    let mut low = vec![UNSEEN; successors.len()];
    let mut open = Vec::new();
    let mut found = Vec::new();
    for root in 0..successors.len() {
        let mut path = Vec::new();
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some(&mut (node, place, ref mut edge)) = path.last_mut() else { break };
            match successors[node].get(*edge) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[node] = low[node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[node] == place {
                        let component = open.split_off(place - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// For each node, the place of its component in `components`.
pub fn component_numbers(components: &[Vec<usize>]) -> Vec<usize> {
    let mut numbers = vec![0; components.iter().map(Vec::len).sum()];
    for (number, component) in components.iter().enumerate() {
        component.iter().for_each(|&member| numbers[member] = number);
    }
    numbers
}

pub fn has_cycle(successors: &[Vec<usize>]) -> bool {
    components(successors).iter().any(|group| group.len() > 1 || successors[group[0]].contains(&group[0]))
}
