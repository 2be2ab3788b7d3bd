//! Graphs, and tables too, in Graphviz's language.

use std::io::{self, Write};

use crate::view::{Cell, Document, Edge, Graph, Mark, Node, visible};

pub fn graph(output: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    writeln!(output, "digraph {{\n  label=\"{}\";\n  rankdir=LR;", quoted(&graph.title))?;
    for node in &graph.nodes {
        writeln!(output, "  {} [{}];", node.id, attributes(node).join(", "))?;
        if node.is_start {
            writeln!(output, "  start{0} [shape=point];\n  start{0} -> {0};", node.id)?;
        }
    }
    for Edge { from, to, label } in &graph.edges {
        writeln!(output, "  {from} -> {to} [label=\"{}\"];", quoted(label))?;
    }
    writeln!(output, "}}")
}

fn attributes(node: &Node) -> Vec<String> {
    let title = quoted(&node.title);
    let mut attributes = vec![if node.lines.is_empty() {
        format!("shape=oval, label=\"{title}\"")
    } else {
        let lines: String = node.lines.iter().map(|line| quoted(line) + "\\l").collect();
        format!("shape=box, label=\"{title}\\n{lines}\"")
    }];
    attributes.extend(node.caption.iter().map(|it| format!("xlabel=\"{}\"", quoted(it))));
    attributes.extend(node.is_accepting.then(|| "peripheries=2".to_owned()));
    attributes.extend(node.has_conflict.then(|| "color=red".to_owned()));
    attributes
}

/// Each table is a node, so that `dot` can make a picture of it.
pub fn document(output: &mut dyn Write, document: &Document) -> io::Result<()> {
    writeln!(output, "digraph {{\n  node [shape=plain];")?;
    for (index, table) in document.tables.iter().chain(&document.legends).enumerate() {
        let width = table.columns.len();
        writeln!(
            output,
            "  {index} [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\">"
        )?;
        let title = markup(&table.title);
        writeln!(output, "    <tr><td colspan=\"{width}\"><b>{title}</b></td></tr>")?;
        let titles = table.columns.iter().map(|it| data(Some(&it.title.as_str().into())));
        writeln!(output, "    <tr>{}</tr>", titles.collect::<String>())?;
        for row in &table.rows {
            writeln!(output, "    <tr>{}</tr>", row.spread(width).map(data).collect::<String>())?;
        }
        writeln!(output, "  </table>>];")?;
    }
    writeln!(output, "}}")
}

fn data(cell: Option<&Cell>) -> String {
    let Some(cell) = cell else { return "<td></td>".to_owned() };
    let colour = match cell.mark {
        Mark::Plain => "",
        Mark::Conflict => " bgcolor=\"pink\"",
        Mark::Error => " bgcolor=\"lightyellow\"",
    };
    format!("<td{colour}>{}</td>", markup(&cell.text()))
}

/// Graphviz reads backslashes and entities in every label, of either kind.
fn literal(text: &str) -> String {
    visible(text).replace('\\', "\\\\").replace('&', "&amp;")
}

fn quoted(text: &str) -> String {
    literal(text).replace('"', "\\\"")
}

fn markup(text: &str) -> String {
    literal(text).replace('<', "&lt;").replace('>', "&gt;").replace(']', "&#93;")
}
