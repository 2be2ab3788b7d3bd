//! A grammar while it is being rewritten, and its conversion to a [`Rewritten`].
//!
//! The user's rules keep their numbers in a draft, and new rules come after them.

use super::{Derivation, Marker, Part, Rewritten};
use crate::base::{FastMap, FastSet, Id, IdVec, Sort};
use crate::grammar::{
    Grammar, LexerSpec, Production, ProductionId, Rule, RuleId, RuleOrigin, Semantics, TypeId,
    Value,
};

/// `E'''` is followed by `E'4`.
const MOST_PRIMES: usize = 3;

pub struct Draft {
    pub rules: IdVec<RuleId, DraftRule>,
    pub starts: Vec<RuleId>,
    pub is_changed: bool,
}

pub struct DraftRule {
    pub source: RuleId,
    pub derivation: Derivation,
    pub alternatives: Vec<Vec<Part>>,
}

impl Draft {
    pub fn new(grammar: &Grammar) -> Self {
        let marked = |&id: &ProductionId| {
            let symbols = grammar.productions[id].symbols.iter().map(|&symbol| Part::from(symbol));
            symbols.chain((!grammar.is_augmented(id)).then_some(Part::Marker(id))).collect()
        };
        let rules = grammar.rules.iter_with_ids().map(|(source, rule)| DraftRule {
            source,
            derivation: Derivation::Original,
            alternatives: rule.productions.iter().map(marked).collect(),
        });
        let augmented = grammar.productions.iter().take(grammar.starts.len());
        Self {
            rules: rules.collect(),
            starts: augmented.map(|production| production.rule).collect(),
            is_changed: false,
        }
    }

    /// A new rule made from `parent`, with no alternatives yet.
    pub fn add_rule(&mut self, parent: RuleId, derivation: Derivation) -> RuleId {
        self.is_changed = true;
        let source = self.rules[parent].source;
        self.rules.push(DraftRule { source, derivation, alternatives: Vec::new() })
    }

    /// Drops the rules that are no longer reached, and orders and names the rest.
    pub fn finish(self, grammar: &Grammar) -> Rewritten {
        let order = self.reachable_in_order(grammar);
        let mut numbers = IdVec::filled(RuleId(0), self.rules.len());
        for (number, &rule) in order.iter().enumerate() {
            numbers[rule] = RuleId::new(number);
        }
        let mut rewritten = Rewritten {
            grammar: Grammar {
                tokens: grammar.tokens.clone(),
                rules: IdVec::default(),
                productions: IdVec::default(),
                starts: grammar.starts.iter().map(|&start| numbers[start]).collect(),
                lexer: LexerSpec::default(),
                error_entries: Vec::new(),
                semantics: Semantics::default(),
                settings: grammar.settings.clone(),
            },
            source_rules: order.iter().map(|&rule| self.rules[rule].source).collect(),
            derivations: order.iter().map(|&rule| self.rules[rule].derivation).collect(),
            source_productions: IdVec::default(),
            markers: IdVec::default(),
            is_changed: self.is_changed,
        };
        let (mut names, mut previous_source) = (Names::new(grammar), None);
        for &rule in &order {
            let DraftRule { source, derivation, ref alternatives } = self.rules[rule];
            let mut new = Rule { productions: Vec::new(), ..grammar.rules[source].clone() };
            new.value_type = TypeId::UNIT;
            // The loop of a list that was dissolved takes its name.
            let is_first = previous_source.replace(source) != Some(source);
            if !(derivation == Derivation::Original
                || is_first && new.origin == RuleOrigin::Repetition)
            {
                new.name = names.primed(&grammar.rules[source].name);
                new.origin = RuleOrigin::Fragment;
                new.docs.clear();
            }
            let id = rewritten.grammar.rules.push(new);
            for parts in alternatives {
                let source = self.source_production(parts);
                add_production(grammar, &mut rewritten, id, source, parts, &numbers);
            }
        }
        rewritten
    }

    /// The augmented rules, then each of the user's with those made from it.
    fn reachable_in_order(&self, grammar: &Grammar) -> Vec<RuleId> {
        let mut is_reached = IdVec::filled(false, self.rules.len());
        let mut order = self.starts.clone();
        let mut next = 0;
        while let Some(&rule) = order.get(next) {
            next += 1;
            for &part in self.rules[rule].alternatives.iter().flatten() {
                if let Part::Rule(used) = part
                    && !std::mem::replace(&mut is_reached[used], true)
                {
                    order.push(used);
                }
            }
        }
        order[grammar.starts.len()..].arrange_by_key(|&rule| (self.rules[rule].source, rule));
        order
    }

    /// That of the first marker, which for a common prefix is found in its remainder.
    fn source_production<'a>(&'a self, mut parts: &'a [Part]) -> Option<ProductionId> {
        loop {
            if let Some(production) = parts.iter().find_map(|part| part.marker()) {
                return Some(production);
            }
            match parts.last() {
                Some(&Part::Rule(rule)) if self.rules[rule].derivation == Derivation::Remainder => {
                    parts = &self.rules[rule].alternatives[0];
                }
                _ => return None,
            }
        }
    }
}

fn add_production(
    grammar: &Grammar,
    rewritten: &mut Rewritten,
    rule: RuleId,
    source: Option<ProductionId>,
    parts: &[Part],
    numbers: &IdVec<RuleId, RuleId>,
) {
    let (mut symbols, mut markers) = (Vec::new(), Vec::new());
    for &part in parts {
        match part {
            Part::Marker(production) => {
                markers.push(Marker { position: symbols.len(), production });
            }
            Part::Rule(used) => symbols.extend(Part::Rule(numbers[used]).symbol()),
            Part::Token(_) => symbols.extend(part.symbol()),
        }
    }
    let new = &mut rewritten.grammar;
    let span = source.map_or(new.rules[rule].span, |source| grammar.productions[source].span);
    let id = new.productions.push(Production {
        rule,
        symbol_spans: vec![span; symbols.len()],
        symbols,
        precedence_token: None,
        explicit_precedence: None,
        span,
        context: Vec::new(),
        value: Value::UNIT,
    });
    new.rules[rule].productions.push(id);
    rewritten.source_productions.push(source);
    rewritten.markers.push(markers);
}

/// Hands out `E'`, `E''`, ..., passing over the names that the grammar has.
struct Names<'a> {
    taken: FastSet<String>,
    primes: FastMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn new(grammar: &Grammar) -> Self {
        let rules = grammar.rules.iter().filter(|rule| rule.origin != RuleOrigin::Augmented);
        let names = rules.map(|it| &it.name).chain(grammar.tokens.iter().map(|it| &it.name));
        Self { taken: names.cloned().collect(), primes: FastMap::default() }
    }

    fn primed(&mut self, name: &'a str) -> String {
        let (stem, closer) = match name.strip_suffix('>') {
            Some(stem) if name.starts_with('<') => (stem, ">"),
            _ => (name, ""),
        };
        let primes = self.primes.entry(name).or_default();
        loop {
            *primes += 1;
            let candidate = match *primes {
                count @ ..=MOST_PRIMES => format!("{stem}{}{closer}", "'".repeat(count)),
                count => format!("{stem}'{count}{closer}"),
            };
            if self.taken.insert(candidate.clone()) {
                return candidate;
            }
        }
    }
}
