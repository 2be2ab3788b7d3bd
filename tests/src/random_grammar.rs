//! Small random grammars, as `.grm` or `.y` text.
//!
//! Rules are `A`, `B`, ... with `A` the start, and tokens are the literals `'a'`, `'b'`, ... Every
//! rule is productive and reachable, and no rule has the same alternative twice.

use fastrand::Rng;

/// The bounds on a random grammar. Each count is drawn from one up to its bound.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub rules: u8,
    pub tokens: u8,
    pub alternatives: usize,
    pub symbols: usize,
    /// Whether it has `%left` lines and their like, and `%prec`.
    pub precedence: bool,
    /// Whether a rule may derive itself, which a `.grm` refuses.
    pub cycles: bool,
}

impl Default for Shape {
    fn default() -> Self {
        Self { rules: 5, tokens: 4, alternatives: 3, symbols: 4, precedence: false, cycles: false }
    }
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// A capital letter is a rule, a small one a token.
    pub symbols: Vec<char>,
    pub precedence: Option<char>,
}

#[derive(Clone, Debug)]
pub struct RandomGrammar {
    pub rules: Vec<Vec<Alternative>>,
    /// Each line's directive and tokens.
    pub precedence: Vec<(&'static str, Vec<char>)>,
}

impl RandomGrammar {
    pub fn new(rng: &mut Rng, shape: Shape) -> Self {
        loop {
            let mut grammar = Self { rules: random_rules(rng, shape), precedence: Vec::new() };
            if shape.precedence {
                grammar.add_precedence(rng);
            }
            if !grammar.tokens().is_empty() && (shape.cycles || !grammar.is_cyclic()) {
                return grammar;
            }
        }
    }

    /// With no actions and no `%skip`, so a sentence is its letters side by side. Declarations
    /// can be put in front. It is also the text of a yacc file.
    pub fn text(&self) -> String {
        let quote = |&symbol: &char| match symbol {
            'a'..='z' => format!(" '{symbol}'"),
            _ => format!(" {symbol}"),
        };
        let mut text = String::new();
        for (directive, tokens) in &self.precedence {
            text += &format!("{directive}{}\n", String::from_iter(tokens.iter().map(quote)));
        }
        text += "%%\n";
        for (name, alternatives) in ('A'..).zip(&self.rules) {
            text.push(name);
            for (at, alternative) in alternatives.iter().enumerate() {
                text += if at == 0 { " :" } else { " |" };
                text.extend(alternative.symbols.iter().map(quote));
                if alternative.symbols.is_empty() {
                    text += " %empty";
                }
                text.extend(alternative.precedence.map(|token| format!(" %prec '{token}'")));
            }
            text += " ;\n";
        }
        text
    }

    /// The tokens that the rules use.
    pub fn tokens(&self) -> Vec<char> {
        let is_used =
            |token: &char| self.rules.iter().flatten().any(|it| it.symbols.contains(token));
        ('a'..='z').filter(is_used).collect()
    }

    fn add_precedence(&mut self, rng: &mut Rng) {
        let mut tokens = self.tokens();
        rng.shuffle(&mut tokens);
        tokens.retain(|_| rng.u8(..6) > 0);
        for &token in &tokens {
            match self.precedence.last_mut() {
                Some((_, line)) if rng.u8(..3) == 0 => line.push(token),
                _ => {
                    let directives = ["%left", "%left", "%right", "%nonassoc", "%precedence"];
                    self.precedence.push((directives[rng.usize(..directives.len())], vec![token]));
                }
            }
        }
        for alternative in self.rules.iter_mut().flatten() {
            if rng.u8(..4) == 0 {
                alternative.precedence = rng.choice(&tokens).copied();
            }
        }
    }

    fn is_cyclic(&self) -> bool {
        let productions = || {
            let rules = ('A'..).zip(&self.rules);
            rules.flat_map(|(name, all)| all.iter().map(move |it| (name, &it.symbols)))
        };
        let mut nullable = Vec::new();
        for _ in &self.rules {
            for (name, symbols) in productions() {
                if symbols.iter().all(|it| nullable.contains(it)) && !nullable.contains(&name) {
                    nullable.push(name);
                }
            }
        }
        // Rules that derive a lone rule of this set: what never leaves it leads to a cycle.
        let mut looping: Vec<char> = ('A'..).take(self.rules.len()).collect();
        for _ in &self.rules {
            let derives_one = |symbols: &[char]| {
                (0..symbols.len()).any(|at| {
                    let mut others = symbols[..at].iter().chain(&symbols[at + 1..]);
                    looping.contains(&symbols[at]) && others.all(|it| nullable.contains(it))
                })
            };
            looping = productions().filter(|it| derives_one(it.1)).map(|it| it.0).collect();
        }
        !looping.is_empty()
    }
}

fn random_rules(rng: &mut Rng, shape: Shape) -> Vec<Vec<Alternative>> {
    let (count, tokens) = (rng.u8(1..=shape.rules), rng.u8(1..=shape.tokens).max(2));
    let mut rules: Vec<Vec<Vec<char>>> = Vec::new();
    for rule in 0..count {
        let mut alternatives = Vec::new();
        for at in 0..rng.usize(1..=shape.alternatives) {
            // The first alternative names only later rules, which makes every rule productive.
            let allowed = if at == 0 { rule + 1..count } else { 0..count };
            let length = if rng.u8(..8) == 0 { 0 } else { rng.usize(1..=shape.symbols) };
            let symbols = (0..length).map(|_| match allowed.is_empty() || rng.u8(..5) < 3 {
                true => char::from(b'a' + rng.u8(..tokens)),
                false => char::from(b'A' + rng.u8(allowed.clone())),
            });
            alternatives.push(symbols.collect());
        }
        // Two rules with one alternative are what tell the LR methods apart.
        if rule > 0 && rng.u8(..4) == 0 {
            let other = rng.usize(..rules.len());
            alternatives.extend(rng.choice(&rules[other]).cloned());
        }
        rules.push(alternatives);
    }
    for rule in 1..count {
        let (name, earlier) = (char::from(b'A' + rule), &mut rules[..usize::from(rule)]);
        if !earlier.iter().flatten().flatten().any(|&symbol| symbol == name) {
            let alternatives = &mut earlier[rng.usize(..earlier.len())];
            let chosen = rng.usize(..alternatives.len());
            let at = rng.usize(..=alternatives[chosen].len());
            alternatives[chosen].insert(at, name);
        }
    }
    let finish = |mut alternatives: Vec<Vec<char>>| {
        alternatives.sort();
        alternatives.dedup();
        rng.shuffle(&mut alternatives);
        alternatives.into_iter().map(|symbols| Alternative { symbols, precedence: None }).collect()
    };
    rules.into_iter().map(finish).collect()
}
