//! Drops the rules that derive no sentence, then those that no start symbol reaches, as Bison does.

use crate::base::{BitSet, Diagnostic, Diagnostics, FileId, IdVec, Severity};
use crate::grammar::{Format, Grammar, Production, RuleId, RuleOrigin, Symbol, TokenId};

pub fn remove(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    let productive = grammar.deriving(|_| true);
    let is_sound = |production: &Production| rules_in(production).all(|it| productive[it]);
    let reachable = reachable(grammar, &is_sound);
    report(grammar, &productive, &reachable, diagnostics);
    if diagnostics.has_errors() {
        return;
    }
    let productions = std::mem::take(&mut grammar.productions).into_vec();
    let productions =
        productions.into_iter().filter(|it| reachable.contains(it.rule) && is_sound(it));
    grammar.productions = productions.collect();
    renumber(grammar, &reachable);
}

fn rules_in(production: &Production) -> impl Iterator<Item = RuleId> + '_ {
    production.symbols.iter().filter_map(|&symbol| match symbol {
        Symbol::Rule(rule) => Some(rule),
        Symbol::Token(_) => None,
    })
}

fn reachable(grammar: &Grammar, is_sound: &dyn Fn(&Production) -> bool) -> BitSet<RuleId> {
    let mut found = BitSet::new(grammar.rules.len());
    let mut pending: Vec<RuleId> = grammar.rules.ids().take(grammar.starts.len()).collect();
    while let Some(rule) = pending.pop() {
        if found.insert(rule) {
            let productions =
                grammar.rules[rule].productions.iter().map(|&it| &grammar.productions[it]);
            pending.extend(productions.filter(|it| is_sound(it)).flat_map(rules_in));
        }
    }
    found
}

fn report(
    grammar: &Grammar,
    productive: &IdVec<RuleId, bool>,
    reachable: &BitSet<RuleId>,
    diagnostics: &mut Diagnostics,
) {
    let is_strict = grammar.settings.format == Format::Grm;
    let mentioned = self::reachable(grammar, &|_| true);
    for (id, rule) in grammar.rules.iter_with_ids() {
        if !matches!(rule.origin, RuleOrigin::Written | RuleOrigin::Template) {
            continue;
        }
        if !productive[id] {
            let is_fatal = is_strict || grammar.starts.contains(&id);
            let severity = if is_fatal { Severity::Error } else { Severity::Warning };
            diagnostics.push(unproductive(grammar, id, productive, severity));
        } else if !reachable.contains(id) && rule.origin == RuleOrigin::Written {
            // In a .grm, a rule that only a faulty one leads to is not at fault, and an included
            // file may be a library.
            if is_strict && (mentioned.contains(id) || rule.span.file != FileId::MAIN) {
                continue;
            }
            let start = &grammar.rules[grammar.starts[0]].name;
            diagnostics.push(
                Diagnostic::warning(format!(
                    "`{}` is unreachable from the start symbol `{start}`",
                    rule.name
                ))
                .label(rule.span, "this rule is dropped")
                .help("use it in another rule, make it a start symbol, or remove it"),
            );
        }
    }
}

fn unproductive(
    grammar: &Grammar,
    id: RuleId,
    productive: &IdVec<RuleId, bool>,
    severity: Severity,
) -> Diagnostic {
    let rule = &grammar.rules[id];
    let message = format!("`{}` is unproductive: no input can match it", rule.name);
    let mut diagnostic = Diagnostic::new(severity, message).at(rule.span);
    for &production in rule.productions.iter().take(3) {
        let production = &grammar.productions[production];
        let is_endless = |symbol: &Symbol| matches!(*symbol, Symbol::Rule(it) if !productive[it]);
        if let Some(position) = production.symbols.iter().position(is_endless) {
            diagnostic = diagnostic.label(production.symbol_spans[position], "this never ends");
        }
    }
    diagnostic.help("add an alternative that ends the recursion")
}

fn renumber(grammar: &mut Grammar, kept: &BitSet<RuleId>) {
    let mut new_ids: IdVec<RuleId, RuleId> = IdVec::filled(RuleId(0), grammar.rules.len());
    let old_rules = std::mem::take(&mut grammar.rules).into_vec();
    for (id, mut rule) in new_ids.ids().zip(old_rules).filter(|(id, _)| kept.contains(*id)) {
        rule.productions.clear();
        new_ids[id] = grammar.rules.push(rule);
    }
    grammar.tokens[TokenId::END].is_used = true;
    for id in grammar.productions.ids() {
        let production = &mut grammar.productions[id];
        production.rule = new_ids[production.rule];
        grammar.rules[production.rule].productions.push(id);
        for symbol in production.symbols.iter_mut().chain(&mut production.context) {
            match symbol {
                Symbol::Rule(rule) => *rule = new_ids[*rule],
                Symbol::Token(token) => grammar.tokens[*token].is_used = true,
            }
        }
    }
    grammar.starts.iter_mut().for_each(|rule| *rule = new_ids[*rule]);
    // An entry whose rule is gone must not come to apply everywhere.
    grammar.error_entries.retain_mut(|entry| {
        let is_general = entry.within.is_empty();
        entry.within =
            entry.within.iter().filter(|&&it| kept.contains(it)).map(|&it| new_ids[it]).collect();
        is_general || !entry.within.is_empty()
    });
}
