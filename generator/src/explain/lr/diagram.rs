//! A derivation drawn in text: the symbols in a row, and under them a bracket for each rule.
//!
//! ```text
//! expr '+' expr • '*' expr
//!          └─ expr ──────┘
//! └─ expr ───────────────┘
//! ```

use super::Derivation;
use crate::grammar::Grammar;

/// A sentence longer than this on one side of the conflict is cut short.
const MOST_WORDS: usize = 30;

/// `'a' 'b' • 'c'`.
pub fn sentence(grammar: &Grammar, derivation: &Derivation) -> String {
    let [before, after] = derivation.sentence();
    let cut = before.len().saturating_sub(MOST_WORDS);
    let mut words = Vec::from_iter((cut > 0).then(|| "…".to_owned()));
    words.extend(before[cut..].iter().map(|&it| grammar.quoted(it)));
    words.push("•".to_owned());
    words.extend(after.iter().take(MOST_WORDS).map(|&it| grammar.quoted(it)));
    words.extend((after.len() > MOST_WORDS).then(|| "…".to_owned()));
    words.join(" ")
}

/// The lines of the derivation's outline, from its focus down.
pub fn diagram(grammar: &Grammar, derivation: &Derivation) -> Vec<String> {
    let mut canvas = Canvas { rows: vec![(String::new(), 0)], open: Vec::new() };
    let nodes = &derivation.nodes;
    let mut has_dot = false;
    for at in derivation.outline() {
        let node = &nodes[at];
        canvas.close_before(at);
        // The dot goes between brackets where it can: after those that end, before those that begin.
        let first_leaf =
            (at..node.end).find(|&it| nodes[it].children.is_empty() || nodes[it].is_outline_leaf);
        if !has_dot && first_leaf == Some(derivation.dot) {
            has_dot = true;
            canvas.word("•");
        }
        let name = grammar.quoted(node.symbol);
        if node.is_outline_leaf {
            canvas.word(&name);
            continue;
        }
        canvas.open(name, node.end, node.children.len() == 1);
        if node.children.is_empty() {
            canvas.word("ε");
        }
    }
    canvas.close_before(nodes.len());
    if !has_dot && derivation.dot >= nodes[derivation.focus].end {
        canvas.word("•");
    }
    canvas.rows.into_iter().map(|(text, _)| text.trim_end().to_owned()).collect()
}

struct Bracket {
    name: String,
    /// One past its last node.
    end: usize,
    column: usize,
    row: usize,
    /// How many rules above it, one on another, have nothing but the next.
    chain: usize,
    is_unit: bool,
    has_bracket_inside: bool,
}

struct Canvas {
    /// Each row's text and width. The first has the symbols.
    rows: Vec<(String, usize)>,
    open: Vec<Bracket>,
}

impl Canvas {
    fn next_column(&self) -> usize {
        let width = self.rows[0].1;
        width + usize::from(width > 0)
    }

    fn word(&mut self, word: &str) {
        self.write(0, self.next_column(), word);
    }

    fn open(&mut self, name: String, end: usize, is_unit: bool) {
        let outer = self.open.last_mut();
        let chain = outer.map_or(0, |outer| {
            outer.has_bracket_inside = true;
            if outer.is_unit { outer.chain + 1 } else { 0 }
        });
        let column = self.next_column();
        self.open.push(Bracket {
            name,
            end,
            column,
            row: 1,
            chain,
            is_unit,
            has_bracket_inside: false,
        });
    }

    fn close_before(&mut self, node: usize) {
        while let Some(bracket) = self.open.pop_if(|it| it.end <= node) {
            // Of a long chain of such rules, the ends say enough.
            let is_hidden = bracket.chain > 1 && bracket.is_unit && bracket.has_bracket_inside;
            if !is_hidden {
                self.draw(&bracket);
            }
            if let Some(outer) = self.open.last_mut() {
                outer.row = outer.row.max(bracket.row + usize::from(!is_hidden));
            }
        }
    }

    fn draw(&mut self, bracket: &Bracket) {
        let least = bracket.column + width(&bracket.name) + 2;
        let right = self.rows[0].1.max(least);
        let text = match right - least {
            spare @ 0..3 => format!("└{}{}┘", bracket.name, "─".repeat(spare)),
            spare => format!("└─ {} {}┘", bracket.name, "─".repeat(spare - 3)),
        };
        self.write(0, right, "");
        self.write(bracket.row, bracket.column, &text);
    }

    fn write(&mut self, row: usize, column: usize, text: &str) {
        self.rows.resize(self.rows.len().max(row + 1), (String::new(), 0));
        let (line, filled) = &mut self.rows[row];
        *line += &" ".repeat(column - *filled);
        *line += text;
        *filled = column + width(text);
    }
}

/// Columns on a terminal, where the characters of East Asian scripts take two.
fn width(text: &str) -> usize {
    text.chars().map(takin_runtime::internal::width).sum()
}
