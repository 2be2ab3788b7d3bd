//! A group's fix, in the words and the notation of the user's grammar.

use super::{Declarations, Example, ExampleKind, Fix, Group};
use crate::analyse::lr::LrTable;
use crate::explain::lists::{spoken_list, token_list};
use crate::grammar::{Algorithm, Format, Grammar, RuleId, RuleOrigin, Symbol};

impl Group {
    /// What the user can do, the best first.
    pub fn advice(&self, grammar: &Grammar, table: &LrTable) -> Vec<String> {
        let format = grammar.settings.format;
        let mut helps = vec![match &self.fix {
            Some(Fix::UseIelr) => return vec![use_ielr(format, table.algorithm)],
            Some(Fix::Declare(lines)) if format != Format::Textbook => declare(grammar, lines),
            Some(Fix::Associate(tokens)) => format!(
                "`%precedence` does not say how equals group: declare {} with `%left`, `%right` \
                 or `%nonassoc`",
                token_list(grammar, tokens)
            ),
            Some(Fix::InlineOperators(rules)) if format != Format::Textbook => format!(
                "a production takes its precedence from a token of its own: {}, then order the \
                 operators with `%left` and `%right`",
                inline(grammar, rules)
            ),
            Some(
                Fix::InlineOperators(_) | Fix::Declare(Declarations { orders_operators: true, .. }),
            ) => "write a rule for each level of precedence: `E -> E + T | T`, `T -> T * F | F`"
                .to_owned(),
            Some(Fix::Inline(rules)) => {
                format!("{}, so that the parser can decide later", inline(grammar, rules))
            }
            Some(Fix::Declare(_)) | None => self.rewrite(grammar),
        }];
        helps.extend(self.accept(grammar, table));
        helps
    }

    /// What to do when no declaration will serve.
    fn rewrite(&self, grammar: &Grammar) -> String {
        let Example { clash, kind, derivations } = &self.example;
        if *kind != ExampleKind::Ambiguous {
            return format!(
                "the parser sees only `{}` when it must choose: let the alternatives share their \
                 rules up to the token that tells them apart",
                grammar.quoted(Symbol::Token(clash.token))
            );
        }
        let whole = grammar.name(derivations[0].nodes[derivations[0].focus].symbol);
        let rule = &grammar.rules[grammar.productions[clash.rejected].rule];
        let advice = format!("let `{whole}` match this text in only one way");
        if clash.is_shift_reduce() || rule.origin == RuleOrigin::Repetition {
            return format!("{advice}, or mark where `{}` ends with a token", rule.name);
        }
        advice
    }

    /// How to keep yacc's choice. If the grammar has the directive, the miscount says it.
    fn accept(&self, grammar: &Grammar, table: &LrTable) -> Option<String> {
        let (settings, clash) = (&grammar.settings, self.example.clash);
        let (choice, declared, count) = match clash.preferred {
            None => ("shift", settings.expect_shift_reduce, table.shift_reduce_count()),
            Some(_) => (
                "take the earlier production",
                settings.expect_reduce_reduce,
                table.reduce_reduce_count(),
            ),
        };
        let directive = expect_directive(settings.format, clash.is_shift_reduce());
        let all = if count > self.clashes.len() { ", here and in the other conflicts" } else { "" };
        (declared.is_none() && settings.format != Format::Textbook)
            .then(|| format!("or, to always {choice}{all}, declare `{directive} {count}`"))
    }
}

pub fn expect_directive(format: Format, is_shift_reduce: bool) -> &'static str {
    match format {
        _ if is_shift_reduce => "%expect",
        Format::Yacc => "%expect-rr",
        Format::Grm | Format::Textbook => "%expect_rr",
    }
}

fn use_ielr(format: Format, algorithm: Algorithm) -> String {
    let cause = match algorithm {
        Algorithm::Lr0 => "LR(0)'s lack of lookahead",
        Algorithm::Slr => "SLR's use of FOLLOW sets",
        _ => "LALR's merging of states",
    };
    let switch = match format {
        Format::Grm => "%algorithm ielr",
        Format::Yacc => "%define lr.type ielr",
        Format::Textbook => "--algorithm ielr",
    };
    format!("only {cause} causes this: use ielr (`{switch}`)")
}

fn declare(grammar: &Grammar, lines: &Declarations) -> String {
    let mut text = match lines.orders_operators {
        true => "declare how the operators group; a later line binds tighter:",
        false => "to let the shift win, declare:",
    }
    .to_owned();
    let has_lines = grammar.tokens.iter().any(|token| token.precedence.is_some());
    let present = (has_lines && !lines.orders_operators)
        .then(|| "// the present precedence lines".to_owned());
    for line in lines.before.iter().chain(&present).chain(&lines.after) {
        text += &format!("\n    {line}");
    }
    if has_lines && lines.orders_operators {
        text += "\neach in its place among the present precedence lines";
    }
    if !lines.marked.is_empty() {
        let marked = lines.marked.iter().map(|&it| grammar.describe(it, None));
        text += &format!("\nand put `%prec {}` on {}", lines.mark, spoken_list(marked.collect()));
    }
    text
}

fn inline(grammar: &Grammar, rules: &[RuleId]) -> String {
    let (mut marked, mut written_out, mut steps) = (Vec::new(), Vec::new(), Vec::new());
    for rule in rules.iter().map(|&rule| &grammar.rules[rule]) {
        match rule.origin {
            RuleOrigin::MidRule => {
                steps.push(format!("move the mid-rule action `{}` further on", rule.name))
            }
            RuleOrigin::Written | RuleOrigin::Template
                if grammar.settings.format == Format::Grm =>
            {
                marked.push(rule.name.clone());
            }
            _ => written_out.push(rule.name.clone()),
        }
    }
    if !marked.is_empty() {
        steps.push(format!("mark {} `%inline`", spoken_list(marked)));
    }
    if !written_out.is_empty() {
        steps.push(format!(
            "inline {} (write the alternatives out at each use)",
            spoken_list(written_out)
        ));
    }
    steps.join(", and ")
}
