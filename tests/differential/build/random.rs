//! Random grammars with actions of every shape, and random lexers.

use fastrand::Rng;
use takin_tests::random_grammar::{Alternative, RandomGrammar, Shape};
use takin_tests::random_pattern::pattern;

/// Two types that note their drops, one that is `Copy`, and none.
const TYPES: [&str; 5] = ["Node", "Node", "Box<Node>", "u64", "()"];

pub fn grammar(rng: &mut Rng, shape: Shape, fewest_rules: usize, algorithms: &[&str]) -> String {
    let grammar = loop {
        let grammar = RandomGrammar::new(rng, shape);
        if grammar.rules.len() >= fewest_rules {
            break grammar;
        }
    };
    let algorithm = rng.choice(algorithms).unwrap();
    let reductions = rng.choice(["most", "most", "consistent", "accepting"]).unwrap();
    let starts = rng.choice(["A", "A", "A B"]).unwrap();
    let mut text = format!("%algorithm {algorithm}\n%default_reductions {reductions}\n");
    text += &format!("%start {starts}\n%skip r\" +\"\n");
    for token in grammar.tokens().into_iter().filter(|_| rng.u8(..3) == 0) {
        text += &format!("%token '{token}' -> Node {{ log.node(0, &[&$text, &$span]) }}\n");
    }
    let plain = grammar.text();
    text += &plain[..plain.find("%%").unwrap()];
    text += "%%\n";

    let types: Vec<&str> = grammar.rules.iter().map(|_| rng.choice(TYPES).unwrap()).collect();
    let mut actions = Actions { uses_spans: rng.bool(), rng, types: &types, count: 0 };
    for ((name, alternatives), own_type) in ('A'..).zip(&grammar.rules).zip(&types) {
        let alternatives: Vec<_> =
            alternatives.iter().map(|it| actions.alternative(it, own_type)).collect();
        text += &format!("{name} -> {own_type}\n  : {}\n  ;\n", alternatives.join("\n  | "));
    }
    text
}

struct Actions<'a> {
    rng: &'a mut Rng,
    types: &'a [&'a str],
    uses_spans: bool,
    count: u32,
}

impl Actions<'_> {
    fn alternative(&mut self, alternative: &Alternative, own_type: &str) -> String {
        let (mut text, mut inputs, mut passed) = (String::new(), Vec::new(), None);
        for (at, &symbol) in alternative.symbols.iter().enumerate() {
            if at > 0 && self.rng.u8(..16) == 0 {
                text += &format!("{{ {}; }} ", self.node(&inputs));
            }
            let is_rule = symbol.is_ascii_uppercase();
            text +=
                &format!("x{at}={} ", if is_rule { symbol.into() } else { format!("{symbol:?}") });
            inputs.extend((self.rng.u8(..4) > 0).then(|| format!("&x{at}")));
            inputs.extend(self.wants_span().then(|| format!("&$span(x{at})")));
            if is_rule && self.types[usize::from(symbol as u8 - b'A')] == own_type {
                passed = Some(at);
            }
        }
        text.extend(alternative.precedence.map(|token| format!("%prec '{token}' ")));
        inputs.extend(self.wants_span().then(|| "&$span".to_owned()));
        let check = if self.rng.u8(..8) == 0 { ".checked()?" } else { "" };
        let node = self.node(&inputs) + check;
        let value = match (own_type, passed) {
            (_, Some(at)) if self.rng.bool() => format!("x{at}"),
            ("Node", _) => node,
            ("Box<Node>", _) => format!("Box::new({node})"),
            ("u64", _) => node + ".digest()",
            _ => node + ";",
        };
        format!("{text}{{ {value} }}")
    }

    fn wants_span(&mut self) -> bool {
        self.uses_spans && self.rng.u8(..4) == 0
    }

    fn node(&mut self, inputs: &[String]) -> String {
        self.count += 1;
        format!("log.node({}, &[{}])", self.count, inputs.join(", "))
    }
}

/// A grammar of any tokens in any order.
pub fn lexer(rng: &mut Rng) -> String {
    let mut rules = Vec::new();
    if rng.bool() {
        let case = rng.choice(["", "nocase "]).unwrap();
        for _ in 0..8 {
            let word: String = (0..rng.usize(1..5)).map(|_| rng.char('a'..='c')).collect();
            rules.push(format!("{case}\"{word}\""));
        }
        rules.push(rng.choice([r#"r"[a-cA-C1]+""#, r#"r"[^ \n]+""#, r#"r"\w+""#]).unwrap().into());
    }
    for _ in 0..rng.usize(1..5) {
        rules.push(format!("r\"{}\"", pattern(rng)));
    }
    let skips = [r"\s+", " ", r"[ \n]+a?", r" +|\{[^\n]*\n"];
    let mut text = format!("%skip r\"{}\"\n", rng.choice(skips).unwrap());
    let mut all = String::from("%%\nall : %empty");
    for (number, rule) in rules.iter().enumerate() {
        text += &format!("%token T{number} = {rule}\n");
        all += &format!("\n  | all x=T{number} {{ log.node({number}, &[&x]); }}");
    }
    text + &all + " ;\n"
}
