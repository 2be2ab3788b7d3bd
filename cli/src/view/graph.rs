//! A directed graph with text on its nodes and edges.

#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// What edges call it: the number of its state or rule.
    pub id: u32,
    pub title: String,
    /// What it holds, such as a state's items. A node without lines is drawn round.
    pub lines: Vec<String>,
    /// Text to put beside it, such as the token that it accepts.
    pub caption: Option<String>,
    pub is_start: bool,
    pub is_accepting: bool,
    pub has_conflict: bool,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub label: String,
}
