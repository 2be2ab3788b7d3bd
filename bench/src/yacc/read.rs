//! Reads `bison --xml`, which has one element a line.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use super::{Grammar, Production, Symbol};
use crate::failure::{Failure, Result};
use crate::process;

impl Grammar {
    pub fn read(path: &Path) -> Result<Self> {
        Ok(read(path)?.0)
    }

    /// LALRPOP refuses conflicts, so the productions that lose one are left out, until none does.
    pub fn read_without_conflicts(path: &Path) -> Result<Self> {
        let (mut grammar, mut losers) = read(path)?;
        while !losers.is_empty() {
            for index in losers.into_iter().rev() {
                grammar.productions.remove(index);
            }
            let path = process::work_folder("yacc")?.join("reduced.y");
            fs::write(&path, grammar.to_yacc())?;
            (grammar, losers) = read(&path)?;
        }
        Ok(grammar)
    }
}

/// The useful productions, and the indexes of those that lose a conflict.
fn read(path: &Path) -> Result<(Grammar, BTreeSet<usize>)> {
    let folder = process::work_folder("yacc")?;
    let flags = ["-Wnone", "--xml=report.xml", "-o", "parser.c"];
    process::run(Command::new("bison").args(flags).arg(path).current_dir(&folder))?;
    let report = fs::read_to_string(folder.join("report.xml"))?;
    let (grammar, automaton) = report
        .split_once("</grammar>")
        .ok_or_else(|| Failure::Broken("Bison's report has no grammar".to_owned()))?;

    let mut productions = productions(grammar);
    // Bison numbers its own first production 0, and puts the useless ones last.
    let start = productions.remove(0).symbols.remove(0);
    let losers = elements(automaton, "reduction")
        .filter(|line| attribute(line, "enabled") == Some("false"))
        .filter_map(|line| attribute(line, "rule")?.parse::<usize>().ok()?.checked_sub(1));
    match start {
        Symbol::Rule(start) if start == productions[0].rule => {
            Ok((Grammar { productions, precedence: precedence(grammar) }, losers.collect()))
        }
        _ => Err(Failure::Broken(format!("the first rule of {} is not its start", path.display()))),
    }
}

fn productions(grammar: &str) -> Vec<Production> {
    let tokens: BTreeSet<&str> =
        elements(grammar, "terminal").filter_map(|line| attribute(line, "name")).collect();
    let symbol = |name| match tokens.contains(name) {
        true => Symbol::Token(spelling(name)),
        false => Symbol::Rule(rule_name(name)),
    };
    let rules = grammar.split("<rule ").skip(1);
    rules
        .filter(|rule| attribute(rule, "usefulness") != Some("useless-in-grammar"))
        .map(|rule| Production {
            rule: contents(rule, "lhs").map(rule_name).collect(),
            symbols: contents(rule, "symbol").map(symbol).collect(),
            precedence: attribute(rule, "percent_prec").map(spelling),
        })
        .collect()
}

fn precedence(grammar: &str) -> Vec<(String, Vec<String>)> {
    let mut levels = BTreeMap::<u32, (String, Vec<String>)>::new();
    for line in elements(grammar, "terminal") {
        let Some(level) = attribute(line, "prec").and_then(|it| it.parse().ok()) else { continue };
        let (directive, tokens) = levels.entry(level).or_default();
        *directive = attribute(line, "assoc").unwrap_or("precedence").to_owned();
        tokens.extend(attribute(line, "name").map(spelling));
    }
    levels.into_values().collect()
}

/// A quoted token is its own text, and a named one its name in lower case.
fn spelling(token: &str) -> String {
    let token = token.replace("&quot;", "").replace("&lt;", "<").replace("&gt;", ">");
    token.replace("&amp;", "&").trim_matches('\'').to_lowercase()
}

/// A name that every tool takes, which clashes with no Rust keyword or type.
fn rule_name(name: &str) -> String {
    let name = name.strip_prefix("Rule_").unwrap_or(name);
    format!("Rule_{}", name.replace(|it: char| !it.is_ascii_alphanumeric(), "_"))
}

/// The lines that open an element, each from after its name.
fn elements<'a>(xml: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let opened = xml.lines().filter_map(move |it| it.trim().strip_prefix('<')?.strip_prefix(name));
    opened.filter(|rest| rest.starts_with([' ', '>']))
}

fn contents<'a>(xml: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    elements(xml, name).filter_map(|rest| Some(rest.strip_prefix('>')?.split_once('<')?.0))
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    let (_, rest) = element.lines().next()?.split_once(&format!(" {name}=\""))?;
    Some(rest.split_once('"')?.0)
}
