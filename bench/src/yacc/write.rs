//! Writes a grammar for each tool. Every production's action builds a node of its own kind from
//! the values of its rules: `Node` is in `templates/main.rs`.

use super::{Grammar, Production, Symbol};

impl Grammar {
    pub fn to_grm(&self) -> String {
        let rules = self.rules(
            |rule| format!("{rule} -> Node :"),
            "|",
            ";",
            |number, production| {
                let symbols =
                    production.symbols_with(|position, rule| format!("v{position}={rule}"));
                format!("{symbols}{} {{ {} }}", production.prec(), production.action(number))
            },
        );
        format!("%code {{ use crate::Node; }}\n%skip r\"\\s+\"\n{}%%\n{rules}", self.levels())
    }

    /// For a grammar that does not rely on precedence.
    pub fn to_lalrpop(&self) -> String {
        let rules = self.rules(
            |rule| format!("{rule}: Node = {{"),
            ",",
            "};",
            |number, production| {
                let symbols =
                    production.symbols_with(|position, rule| format!("<v{position}:{rule}>"));
                format!("{symbols} => {}", production.action(number))
            },
        );
        let start = &self.productions[0].rule;
        format!("use crate::Node;\ngrammar;\npub Start = {start};\n{rules}")
    }

    pub(super) fn to_yacc(&self) -> String {
        let rules = self.rules(
            |rule| format!("{rule} :"),
            "|",
            ";",
            |_, production| production.symbols_with(|_, rule| rule.to_owned()) + &production.prec(),
        );
        format!("{}%%\n{rules}", self.levels())
    }

    fn levels(&self) -> String {
        let line = |(directive, tokens): &(String, Vec<String>)| {
            let tokens: Vec<String> = tokens.iter().map(|token| format!("{token:?}")).collect();
            format!("%{directive} {}\n", tokens.join(" "))
        };
        self.precedence.iter().map(line).collect()
    }

    fn rules(
        &self,
        head: fn(&str) -> String,
        separator: &str,
        end: &str,
        write: fn(usize, &Production) -> String,
    ) -> String {
        let numbered: Vec<(usize, &Production)> = self.productions.iter().enumerate().collect();
        let rule = |productions: &[(usize, &Production)]| {
            let lines: Vec<String> = productions.iter().map(|&(at, it)| write(at, it)).collect();
            let body = lines.join(&format!("\n  {separator} "));
            format!("{}\n    {body}\n  {end}\n", head(&productions[0].1.rule))
        };
        numbered.chunk_by(|(_, left), (_, right)| left.rule == right.rule).map(rule).collect()
    }
}

impl Production {
    fn symbols_with(&self, write_rule: fn(usize, &str) -> String) -> String {
        let symbols = self.symbols.iter().enumerate().map(|(position, symbol)| match symbol {
            Symbol::Token(text) => format!("{text:?}"),
            Symbol::Rule(rule) => write_rule(position, rule),
        });
        symbols.collect::<Vec<_>>().join(" ")
    }

    fn prec(&self) -> String {
        self.precedence.as_ref().map(|token| format!(" %prec {token:?}")).unwrap_or_default()
    }

    fn action(&self, number: usize) -> String {
        let rules = self.symbols.iter().enumerate().filter(|(_, it)| matches!(it, Symbol::Rule(_)));
        let children: Vec<String> = rules.map(|(position, _)| format!("v{position}")).collect();
        let tokens = self.symbols.len() - children.len();
        format!("Node::new({number}, {tokens}, vec![{}])", children.join(", "))
    }
}
