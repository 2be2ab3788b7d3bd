//! Turns a real yacc grammar into equal grammars for Takin and LALRPOP, so that none of other
//! people's need be kept here. Bison reads it; we read Bison's XML report.

mod read;
mod sentences;
mod write;

#[derive(Clone, Default)]
pub struct Grammar {
    /// The first one's rule is the start. A rule's productions are together.
    productions: Vec<Production>,
    /// Loosest first: a directive such as `left`, and its tokens.
    precedence: Vec<(String, Vec<String>)>,
}

#[derive(Clone, Default)]
struct Production {
    rule: String,
    symbols: Vec<Symbol>,
    precedence: Option<String>,
}

#[derive(Clone)]
enum Symbol {
    /// Every token becomes a literal: this is its text.
    Token(String),
    Rule(String),
}

impl Grammar {
    pub fn size(&self) -> usize {
        self.productions.len()
    }

    /// A grammar `count` times as large: a keyword chooses among copies with rules of their own.
    pub fn repeated(&self, count: usize) -> Self {
        let renamed = |rule: &str, copy| format!("{rule}_{copy}");
        let choice = |copy| {
            let start = Symbol::Rule(renamed(&self.productions[0].rule, copy));
            let symbols = vec![Symbol::Token(format!("copy{copy}")), start];
            Production { rule: "Copies".to_owned(), symbols, precedence: None }
        };
        let mut productions: Vec<Production> = (0..count).map(choice).collect();
        for copy in 0..count {
            for mut production in self.productions.iter().cloned() {
                production.rule = renamed(&production.rule, copy);
                for symbol in &mut production.symbols {
                    if let Symbol::Rule(rule) = symbol {
                        *rule = renamed(rule, copy);
                    }
                }
                productions.push(production);
            }
        }
        Self { productions, precedence: self.precedence.clone() }
    }
}
