//! Runs Bison, and reads its automaton from the reports.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use roxmltree::{Document, Node};

pub struct Automaton {
    /// Those that are not useless, by number, without the `$accept` rule: left side, then right.
    pub rules: Vec<(usize, Vec<String>)>,
    /// The code of each character literal.
    pub codes: HashMap<String, u32>,
    pub states: Vec<State>,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

#[derive(Default)]
pub struct State {
    /// Rule and dot.
    pub kernel: Vec<(usize, usize)>,
    pub transitions: HashMap<String, usize>,
    pub errors: Vec<String>,
    /// The cells that reduce by another rule than the default.
    pub reductions: HashMap<String, usize>,
    pub default_reduction: Option<usize>,
    /// Bison lists none for a state that has only one thing to do.
    pub lookaheads: Vec<(usize, Vec<String>)>,
}

/// `method` is a value of `lr.type`. Reports are written to `folder`.
pub fn run(grammar: &Path, method: &str, folder: &Path) -> Automaton {
    let report = report(grammar, method, folder, &["--xml=parser.xml"]);
    let xml = std::fs::read(folder.join("parser.xml")).unwrap();
    let xml = String::from_utf8_lossy(&xml);
    let document = Document::parse(&xml).unwrap();
    let root = document.root_element();
    let rules = at(root, &["grammar", "rules"])
        .filter(|it| text(*it, "usefulness") != "useless-in-grammar");
    let rules = rules.map(|rule| {
        let left = rule.first_element_child().into_iter();
        let symbols = left.chain(at(rule, &["rhs"])).filter_map(|it| it.text().map(str::to_owned));
        (number(rule, "number"), symbols.collect::<Vec<_>>())
    });
    let terminals = at(root, &["grammar", "terminals"]);
    Automaton {
        rules: rules.filter(|(_, symbols)| symbols[0] != "$accept").collect(),
        codes: terminals
            .map(|it| (text(it, "name").into(), number(it, "token-number") as u32))
            .collect(),
        states: at(root, &["automaton"]).map(state).collect(),
        shift_reduce: conflicts(&report, " shift/reduce"),
        reduce_reduce: conflicts(&report, " reduce/reduce"),
    }
}

pub fn state_count(grammar: &Path, method: &str, folder: &Path) -> usize {
    let report = report(grammar, method, folder, &[]);
    report.lines().filter_map(|line| line.strip_prefix("State ")?.parse::<usize>().ok()).count()
}

/// Bison writes its report even if `%expect` is then not met, so its status is not looked at.
fn report(grammar: &Path, method: &str, folder: &Path, flags: &[&str]) -> String {
    let _ = std::fs::remove_file(folder.join("parser.output"));
    let output = Command::new("bison")
        .args(["-Wnone", "--report=state", "--report-file=parser.output", "-o", "parser.c"])
        .args([&format!("-Flr.type={method}"), "-Flr.default-reduction=most"])
        .args(flags)
        .arg(grammar)
        .current_dir(folder)
        // The parser itself is not wanted, and making it takes most of the time.
        .env("M4", "true")
        .env("LC_ALL", "C")
        .output()
        .expect("bison is installed");
    let report = std::fs::read(folder.join("parser.output"));
    let report = report.unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    String::from_utf8_lossy(&report).into_owned()
}

/// The sum over the lines `State 7 conflicts: 2 shift/reduce, 1 reduce/reduce`.
fn conflicts(report: &str, kind: &str) -> usize {
    let lines = report.lines().filter(|line| line.starts_with("State "));
    let counts =
        lines.filter_map(|line| line.split_once(" conflicts: ")).flat_map(|it| it.1.split(", "));
    counts.filter_map(|count| count.strip_suffix(kind)?.parse::<usize>().ok()).sum()
}

fn state(node: Node) -> State {
    let mut state = State::default();
    for item in at(node, &["itemset"]) {
        let (rule, dot) = (number(item, "rule-number"), number(item, "dot"));
        if dot > 0 || rule == 0 {
            state.kernel.push((rule, dot));
        }
        if item.first_element_child().is_some() {
            let symbols = at(item, &["lookaheads"]).map(|it| it.text().unwrap().to_owned());
            state.lookaheads.push((rule, symbols.collect()));
        }
    }
    let transitions = at(node, &["actions", "transitions"]);
    state
        .transitions
        .extend(transitions.map(|it| (text(it, "symbol").into(), number(it, "state"))));
    state.errors.extend(at(node, &["actions", "errors"]).map(|it| text(it, "symbol").into()));
    for reduction in
        at(node, &["actions", "reductions"]).filter(|it| text(*it, "enabled") == "true")
    {
        match (text(reduction, "symbol"), text(reduction, "rule").parse()) {
            (_, Err(_accept)) => {}
            ("$default", Ok(rule)) => state.default_reduction = Some(rule),
            (symbol, Ok(rule)) => drop(state.reductions.insert(symbol.to_owned(), rule)),
        }
    }
    state
}

/// The child elements of the element at the end of `path`.
fn at<'a>(mut node: Node<'a, 'a>, path: &[&str]) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
    for name in path {
        node = node.children().find(|it| it.has_tag_name(*name)).unwrap();
    }
    node.children().filter(Node::is_element)
}

fn text<'a>(node: Node<'a, '_>, attribute: &str) -> &'a str {
    node.attribute(attribute).unwrap()
}

fn number(node: Node, attribute: &str) -> usize {
    text(node, attribute).parse().unwrap()
}
