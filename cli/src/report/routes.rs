//! dagre's edges in; edges that pass through no state out.
//!
//! dagre puts the states in columns, and gives an edge one point in each column it crosses and in
//! each gap. Straight lines between such points cut the corners of wide states. So here an edge
//! runs level for the whole width of a column, and changes height only in the gaps.

use takin::base::FastMap;

use super::drawing::{Drawing, DrawnEdge, DrawnNode, RADIUS, Shape, width_of};

/// How far an edge runs level beyond a column, so that its head meets a state squarely.
const CLEARANCE: i32 = 10;

pub const LOOP_HEIGHT: i32 = 17;

type Point = (i32, i32);

pub fn tidy(Drawing { nodes, edges, .. }: &mut Drawing, shape: Shape) {
    let mut half_widths: FastMap<i32, i32> = FastMap::default();
    let labels = edges
        .iter()
        .map(|it| (if it.from == it.to { nodes[it.from].x } else { it.x }, width_of(&it.label)));
    for (x, width) in nodes.iter().map(|it| (it.x, it.width + 2 * CLEARANCE)).chain(labels) {
        let half = half_widths.entry(x).or_default();
        *half = (width / 2).max(*half);
    }
    let ports = ports(edges, nodes, shape);
    for (edge, [leaves, enters]) in edges.iter_mut().zip(ports) {
        let (from, to) = (&nodes[edge.from], &nodes[edge.to]);
        if edge.from == edge.to {
            hang_loop(edge, from);
            continue;
        }
        let direction = (to.x - from.x).signum();
        let half = |x: i32| direction * half_widths.get(&x).copied().unwrap_or(0);
        let mut points = vec![leaves, (from.x + half(from.x), leaves.1)];
        for &(x, y) in &edge.points[1..edge.points.len() - 1] {
            points.extend([(x - half(x), y), (x + half(x), y)]);
        }
        points.extend([(to.x - half(to.x), enters.1), enters]);
        points.dedup();
        edge.points = points;
    }
}

/// Where each edge leaves and enters. The edges on one side of a state are spread over it, in the
/// order in which they do not cross.
fn ports(edges: &[DrawnEdge], nodes: &[DrawnNode], shape: Shape) -> Vec<[Point; 2]> {
    let mut ends = Vec::new();
    for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| edge.from != edge.to) {
        let direction = (nodes[edge.to].x - nodes[edge.from].x).signum();
        ends.push((edge.from, direction, edge.points[1].1, index, 0));
        ends.push((edge.to, -direction, edge.points[edge.points.len() - 2].1, index, 1));
    }
    ends.sort_unstable();
    let mut ports = vec![[(0, 0); 2]; edges.len()];
    for side in ends.chunk_by(|one, other| (one.0, one.1) == (other.0, other.1)) {
        let count = side.len() as i32;
        for (rank, &(node, direction, _, index, end)) in (1..).zip(side) {
            let node = &nodes[node];
            let down = node.height * rank / (count + 1) - node.height / 2;
            let inset = match shape {
                Shape::Box => 0,
                Shape::Circle => RADIUS - (RADIUS * RADIUS - down * down).isqrt(),
            };
            ports[index][end] = (node.x + direction * (node.width / 2 - inset), node.y + down);
        }
    }
    ports
}

/// dagre leaves room for a loop and its label under the state, but does not join them to it.
fn hang_loop(edge: &mut DrawnEdge, node: &DrawnNode) {
    let (x, foot) = (node.x, node.y + node.height / 2 - 1);
    let bottom = foot + LOOP_HEIGHT;
    edge.points = vec![(x + 6, foot), (x + 14, bottom), (x - 14, bottom), (x - 6, foot)];
    (edge.x, edge.y) = (x, bottom + 9);
}
