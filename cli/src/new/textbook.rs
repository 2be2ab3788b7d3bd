//! A grammar in textbook notation in; a .grm with the same productions and lexer out.

use takin::base::{FastMap, FastSet};
use takin::grammar::{Grammar, PatternKind, quote_literal};
use takin::pipeline::{Analysis, Table};
use takin::read::syntax::{Alternative, Outcome, Part, PartKind, SymbolName, Syntax};

use super::ast::names::{Namer, word};

pub fn grm(syntax: &Syntax, grammar: &Grammar, analysis: &Analysis) -> String {
    let writer = Writer::new(grammar);
    let mut text = writer.switches(analysis) + "\n" + &writer.lexer(syntax) + "%%\n";
    let mut bodies: FastMap<&str, Vec<String>> = FastMap::default();
    for rule in &syntax.rules {
        let useful = rule.alternatives.iter().filter_map(|it| writer.alternative(it));
        bodies.entry(&rule.name.text).or_default().extend(useful);
    }
    for name in syntax.rules.iter().map(|rule| rule.name.text.as_str()) {
        if let Some((name, bodies)) = writer.names.get(name).zip(bodies.remove(name)) {
            text += &format!("{name}\n    : {}\n    ;\n\n", bodies.join("\n    | "));
        }
    }
    text.trim_end().to_owned() + "\n"
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// Useless rules have none, and are left out with all that mention them.
    names: FastMap<&'a str, String>,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut namer = Namer::reserving(["error"]);
        let tokens = grammar.tokens.iter().skip(3).filter(|it| !it.is_literal).map(|it| &it.name);
        let rules = grammar.rules.iter().skip(grammar.starts.len()).map(|rule| &rule.name);
        let names = tokens.chain(rules).map(|name| (name.as_str(), namer.fresh(word(name))));
        Self { grammar, names: names.collect() }
    }

    fn switches(&self, analysis: &Analysis) -> String {
        let settings = &self.grammar.settings;
        let start = &self.names[self.grammar.rules[self.grammar.starts[0]].name.as_str()];
        let mut text = format!("%algorithm {}\n%start {start}\n", settings.algorithm);
        text.extend(settings.no_rewrite.then_some("%no_rewrite\n"));
        let counts = match &analysis.table {
            Table::Lr(table) => [table.shift_reduce_count(), table.reduce_reduce_count()],
            Table::Ll(table) => [table.conflicts.len(), 0],
            Table::Operator(table) => [table.conflicts.len(), 0],
        };
        let expected = ["%expect", "%expect_rr"].into_iter().zip(counts).filter(|it| it.1 > 0);
        text.extend(expected.map(|(directive, count)| format!("{directive} {count}\n")));
        text
    }

    fn lexer(&self, syntax: &Syntax) -> String {
        let (mut text, mut declared) = (String::new(), FastSet::default());
        // A token is declared with its pattern, not with its own name as a literal.
        let mut rules: Vec<_> = syntax.lexer_rules.iter().collect();
        rules.sort_by_key(|rule| matches!(rule.pattern.kind, PatternKind::Literal(_)));
        for rule in rules {
            let pattern = match &rule.pattern.kind {
                PatternKind::Literal(text) => format!("{text:?}"),
                PatternKind::Regex(it) if it.contains('"') => format!("r#\"{it}\"#"),
                PatternKind::Regex(it) | PatternKind::RightLinear(it) => format!("r\"{it}\""),
            };
            let Outcome::Token(token) = &rule.outcome else {
                text += &format!("%skip {pattern}\n");
                continue;
            };
            let is_implied =
                token.is_literal && rule.pattern.kind == PatternKind::Literal(token.text.clone());
            if let Some(name) = self.symbol(token).filter(|_| !is_implied) {
                let is_new = !token.is_literal && declared.insert(&token.text);
                text +=
                    &format!("%{} {name} = {pattern}\n", if is_new { "token" } else { "match" });
            }
        }
        text
    }

    fn symbol(&self, symbol: &SymbolName) -> Option<String> {
        match symbol.is_literal {
            true => Some(quote_literal(&symbol.text)),
            false => self.names.get(symbol.text.as_str()).cloned(),
        }
    }

    /// `None` if it derives no sentence.
    fn alternative(&self, alternative: &Alternative) -> Option<String> {
        let parts = alternative.parts.iter().map(|part| self.part(part));
        let mut words = parts.collect::<Option<Vec<_>>>()?;
        words.retain(|word| !word.is_empty());
        Some(if words.is_empty() { "%empty".to_owned() } else { words.join(" ") })
    }

    fn part(&self, part: &Part) -> Option<String> {
        let optional = |inner, sign| Some(self.part(inner).map_or(String::new(), |it| it + sign));
        match &part.kind {
            PartKind::Symbol(symbol) => self.symbol(symbol),
            PartKind::Optional(inner) => optional(inner, "?"),
            PartKind::ZeroOrMore(inner) => optional(inner, "*"),
            PartKind::OneOrMore(inner) => Some(self.part(inner)? + "+"),
            PartKind::Group { alternatives, .. } => {
                let useful: Vec<_> =
                    alternatives.iter().filter_map(|it| self.alternative(it)).collect();
                (!useful.is_empty()).then(|| format!("({})", useful.join(" | ")))
            }
            PartKind::Call { .. } | PartKind::MidRule { .. } => None,
        }
    }
}
