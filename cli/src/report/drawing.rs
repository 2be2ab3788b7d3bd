//! An automaton's states and edges in; their places on the page out.
//!
//! The layout is dagre's (after Gansner, Koutsofios, North and Vo, "A Technique for Drawing
//! Directed Graphs", 1993), from left to right. Text is measured in the columns of a fixed-width
//! font, with the measures that drawing.js draws by.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::routes;
use crate::limits;

const COLUMN: f64 = 7.3;
const LINE: i32 = 16;
const HEADING: i32 = 22;
const PADDING: i32 = 9;
pub const RADIUS: i32 = 16;
/// It has room for the arrow into a start state.
const MARGIN: i32 = 28;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Box,
    Circle,
}

/// Places are the centres of things, in pixels.
#[derive(Serialize)]
pub struct Drawing {
    width: i32,
    height: i32,
    pub nodes: Vec<DrawnNode>,
    pub edges: Vec<DrawnEdge>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DrawnNode {
    pub id: u32,
    /// Whether it only names a state that is drawn elsewhere.
    pub is_reference: bool,
    pub is_start: bool,
    pub is_accepting: bool,
    /// Each has a text, and a remark in a second column.
    pub lines: Vec<(String, String)>,
    /// How many of the lines are an LR state's kernel.
    pub kernel: usize,
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

/// It joins two nodes by their indexes. An automaton has at most one from one state to another.
#[derive(Default, Serialize)]
pub struct DrawnEdge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub x: i32,
    pub y: i32,
    pub points: Vec<(i32, i32)>,
}

/// Past this size a picture is a tangle, and slow to lay out.
pub fn is_drawable(states: usize, edges: usize) -> bool {
    states <= limits::REPORT_DRAWN_STATES && edges <= limits::REPORT_DRAWN_EDGES
}

impl Drawing {
    /// Gives a size and a place to every node, and a route to every edge.
    pub fn new(mut nodes: Vec<DrawnNode>, edges: Vec<DrawnEdge>, shape: Shape) -> Self {
        nodes.iter_mut().for_each(|node| node.measure(shape));
        let mut drawing = Self { width: 0, height: 0, nodes, edges };
        drawing.lay_out();
        routes::tidy(&mut drawing, shape);
        drawing.crop();
        drawing
    }

    fn lay_out(&mut self) {
        let options = GraphOptions { directed: true, multigraph: true, compound: true };
        let mut graph = Graph::with_options(options);
        for (index, node) in self.nodes.iter().enumerate() {
            let (width, height) = (node.width.into(), node.height.into());
            graph.set_node(index.to_string(), Some(NodeLabel { width, height, ..<_>::default() }));
        }
        // dagre puts the first edge of a state lowest.
        for edge in self.edges.iter().rev() {
            let height = if edge.from == edge.to { LINE + routes::LOOP_HEIGHT } else { LINE };
            let (width, height) = (width_of(&edge.label).into(), height.into());
            let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..<_>::default() };
            graph.set_edge(edge.from.to_string(), edge.to.to_string(), Some(label), None);
        }
        let (rankdir, nodesep, edgesep, ranksep) = (RankDir::LR, 10.0, 6.0, 70.0);
        let options = LayoutOptions { rankdir, nodesep, edgesep, ranksep, ..<_>::default() };
        dagre::layout(&mut graph, Some(options));

        let pixel = |place: Option<f64>| place.unwrap_or_default().round() as i32;
        for (index, node) in self.nodes.iter_mut().enumerate() {
            let placed = graph.node(&index.to_string()).expect("layout keeps every node");
            (node.x, node.y) = (pixel(placed.x), pixel(placed.y));
        }
        for edge in &mut self.edges {
            let placed = graph.edge(&edge.from.to_string(), &edge.to.to_string(), None);
            let placed = placed.expect("layout keeps every edge");
            (edge.x, edge.y) = (pixel(placed.x), pixel(placed.y));
            let points = placed.points.iter().map(|it| (pixel(Some(it.x)), pixel(Some(it.y))));
            edge.points = points.collect();
        }
    }

    /// Moves everything to the top left corner, and finds the size.
    fn crop(&mut self) {
        let nodes = self.nodes.iter().map(|it| (it.x, it.y, it.width / 2, it.height / 2));
        let labels = self.edges.iter().map(|it| (it.x, it.y, width_of(&it.label) / 2, 0));
        let points = self.edges.iter().flat_map(|it| &it.points).map(|&(x, y)| (x, y, 0, 0));
        let (mut left, mut top, mut right, mut bottom) = (i32::MAX, i32::MAX, i32::MIN, i32::MIN);
        for (x, y, across, down) in nodes.chain(labels).chain(points) {
            (left, right) = (left.min(x - across - MARGIN), right.max(x + across + MARGIN));
            (top, bottom) = (top.min(y - down - MARGIN), bottom.max(y + down + MARGIN));
        }
        (self.width, self.height) = (right - left, bottom - top);
        let shift = |x: &mut i32, y: &mut i32| (*x, *y) = (*x - left, *y - top);
        self.nodes.iter_mut().for_each(|node| shift(&mut node.x, &mut node.y));
        for edge in &mut self.edges {
            shift(&mut edge.x, &mut edge.y);
            edge.points.iter_mut().for_each(|(x, y)| shift(x, y));
        }
    }
}

impl DrawnNode {
    fn measure(&mut self, shape: Shape) {
        let line = |(text, remark): &(String, String)| match remark.as_str() {
            "" => width_of(text),
            _ => width_of(text) + width_of(remark) + PADDING,
        };
        let widest = self.lines.iter().map(line).max().unwrap_or(0);
        (self.width, self.height) = match shape {
            Shape::Box if self.is_reference => (width_of("I00") + PADDING, LINE + 2),
            Shape::Box => {
                let heading = width_of(if self.is_accepting { "I00 accept" } else { "I00" });
                let height = HEADING + LINE * self.lines.len() as i32 + PADDING / 2;
                (widest.max(heading) + 2 * PADDING, height)
            }
            Shape::Circle if widest == 0 => (2 * RADIUS, 2 * RADIUS),
            Shape::Circle => (width_of(&self.id.to_string()) + widest + RADIUS, 2 * RADIUS),
        };
    }
}

/// With a little room at its sides.
pub fn width_of(text: &str) -> i32 {
    (text.width() as f64 * COLUMN) as i32 + 6
}
