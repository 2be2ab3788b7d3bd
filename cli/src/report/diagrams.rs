//! The rules as they were written in; a railroad diagram of each out, with its EBNF as loops.
//!
//! The railroad crate lays them out and escapes their text. The depth of the recursion here is
//! that of the brackets in a rule, which the readers limit.

use railroad::{
    Choice, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};
use serde::Serialize;
use takin::base::FastMap;
use takin::grammar::{RuleId, RuleOrigin, TokenId};
use takin::read::syntax::{Alternative, Part, PartKind, STANDARD_TEMPLATES, SymbolName, Syntax};

use crate::limits;
use crate::view::{Names, visible};

/// In pixels. A longer alternative goes on in the next row.
const ROW_WIDTH: i64 = 620;

type Track = Box<dyn Node>;

#[derive(Serialize)]
pub struct Diagram {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<u32>,
    svg: String,
}

pub fn diagrams(syntax: &Syntax, names: &Names, cuts: &mut Vec<String>) -> Vec<Diagram> {
    let yard = Yard::new(syntax, names);
    let mut alternatives: FastMap<&str, Vec<&Alternative>> = FastMap::default();
    for rule in &syntax.rules {
        alternatives.entry(&rule.name.text).or_default().extend(&rule.alternatives);
    }
    let (mut diagrams, mut bytes) = (Vec::new(), 0);
    for rule in &syntax.rules {
        let Some(alternatives) = alternatives.remove(rule.name.text.as_str()) else { continue };
        let id = yard.rules.get(rule.name.text.as_str()).map(|it| it.0);
        if id.is_none() && !rule.is_inline && rule.parameters.is_empty() {
            continue; // Lowering dropped it as useless.
        }
        let track: [Track; 3] =
            [Box::new(SimpleStart), yard.choice(&alternatives), Box::new(SimpleEnd)];
        let svg = railroad::Diagram::new(Sequence::new(track.into())).to_string();
        bytes += svg.len();
        if bytes > limits::REPORT_DIAGRAM_BYTES {
            cuts.push(format!(
                "The rules from `{}` on have no railroad diagram: the limit for diagrams is {} MiB.",
                rule.name.text,
                limits::REPORT_DIAGRAM_BYTES >> 20
            ));
            break;
        }
        let parameters = rule.parameters.iter().map(|it| it.text.clone()).collect();
        diagrams.push(Diagram { name: call(&rule.name.text, parameters), rule: id, svg });
    }
    diagrams
}

/// What the names in a rule stand for.
struct Yard<'a> {
    names: &'a Names<'a>,
    rules: FastMap<&'a str, RuleId>,
    /// By text, and whether that is a literal's.
    tokens: FastMap<(&'a str, bool), TokenId>,
    /// The standard templates that the grammar does not define for itself.
    lists: Vec<&'static str>,
}

impl<'a> Yard<'a> {
    fn new(syntax: &Syntax, names: &'a Names<'a>) -> Self {
        let rules = names.grammar.rules.iter_with_ids();
        let written = rules.filter(|(_, rule)| rule.origin == RuleOrigin::Written);
        let mut tokens = FastMap::default();
        for (id, token) in names.grammar.tokens.iter_with_ids() {
            tokens.insert((token.name.as_str(), token.is_literal), id);
            tokens.extend(token.spelling.as_deref().map(|spelling| ((spelling, true), id)));
        }
        let is_standard = |name: &&str| syntax.rules.iter().all(|rule| rule.name.text != *name);
        Self {
            names,
            rules: written.map(|(id, rule)| (rule.name.as_str(), id)).collect(),
            tokens,
            lists: STANDARD_TEMPLATES.into_iter().filter(is_standard).collect(),
        }
    }

    fn choice(&self, alternatives: &[&Alternative]) -> Track {
        let mut tracks: Vec<Track> = alternatives.iter().map(|it| self.rows(&it.parts)).collect();
        if tracks.len() == 1 { tracks.remove(0) } else { Box::new(Choice::new(tracks)) }
    }

    fn rows(&self, parts: &[Part]) -> Track {
        let (mut rows, mut width) = (Vec::<Sequence<Track>>::new(), 0);
        for track in parts.iter().filter_map(|part| self.part(part)) {
            let own = track.width();
            match rows.last_mut() {
                Some(row) if width + own <= ROW_WIDTH => _ = row.push(track),
                _ => {
                    rows.push(Sequence::new(vec![track]));
                    width = 0;
                }
            }
            width += own + 10;
        }
        match rows.len() {
            0 => Box::new(Empty),
            1 => Box::new(rows.remove(0)),
            _ => Box::new(Stack::new(rows)),
        }
    }

    /// A mid-rule action matches nothing, and is not drawn.
    fn part(&self, part: &Part) -> Option<Track> {
        Some(match &part.kind {
            PartKind::Symbol(name) => self.symbol(name),
            PartKind::Optional(inner) => Box::new(Optional::new(self.part(inner)?)),
            PartKind::OneOrMore(inner) => Box::new(Repeat::new(self.part(inner)?, Empty)),
            PartKind::ZeroOrMore(inner) => {
                Box::new(Optional::new(Repeat::new(self.part(inner)?, Empty)))
            }
            PartKind::Group { alternatives, .. } => self.choice(&Vec::from_iter(alternatives)),
            PartKind::Call { name, arguments } => match &arguments[..] {
                [item, separator] if self.lists.contains(&name.text.as_str()) => {
                    self.list(&name.text, item, separator)?
                }
                _ => Box::new(NonTerminal::new(words(part))),
            },
            PartKind::MidRule { .. } => return None,
        })
    }

    fn list(&self, template: &str, item: &Part, separator: &Part) -> Option<Track> {
        let items: Track = Box::new(Repeat::new(self.part(item)?, self.part(separator)?));
        Some(match template {
            "sep1" => items,
            "sep" => Box::new(Optional::new(items)),
            _ => {
                let last: Track = Box::new(Optional::new(self.part(separator)?));
                Box::new(Optional::new(Sequence::new(vec![items, last])))
            }
        })
    }

    fn symbol(&self, name: &SymbolName) -> Track {
        let text = name.text.as_str();
        if let Some(rule) = self.rules.get(text).filter(|_| !name.is_literal) {
            return Box::new(Link::new(NonTerminal::new(label(text)), format!("#rule-{}", rule.0)));
        }
        match self.tokens.get(&(text, name.is_literal)) {
            Some(&token) => {
                let terminal = Terminal::new(label(self.names.token(token)));
                Box::new(Link::new(terminal, format!("#token-{}", token.0)))
            }
            None if name.is_literal => Box::new(Terminal::new(label(text))),
            None => Box::new(NonTerminal::new(label(text))),
        }
    }
}

/// Without the characters that XML forbids.
fn label(text: &str) -> String {
    visible(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// A template's call, much as it was written.
fn words(part: &Part) -> String {
    match &part.kind {
        PartKind::Symbol(name) => label(&name.text),
        PartKind::Optional(inner) => words(inner) + "?",
        PartKind::ZeroOrMore(inner) => words(inner) + "*",
        PartKind::OneOrMore(inner) => words(inner) + "+",
        PartKind::Group { .. } | PartKind::MidRule { .. } => "(…)".to_owned(),
        PartKind::Call { name, arguments } => {
            call(&name.text, arguments.iter().map(words).collect())
        }
    }
}

fn call(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { label(name) } else { format!("{name}({})", arguments.join(", ")) }
}
