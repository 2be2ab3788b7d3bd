//! `takin check`: a grammar in; its diagnostics and a summary out.

pub mod classes;

use std::io::{self, Write};

use serde_json::{Value, json};
use takin::Algorithm;
use takin::base::{Diagnostic, Severity, Sources, counted};
use takin::grammar::Grammar;
use takin::pipeline::{Analysis, Table};

use crate::arguments::Check;
use crate::console::{Console, Outcome};
use crate::load::Loaded;
use crate::view::visible;
use crate::view::write::json::Object;
use classes::Verdict;

pub fn run(arguments: &Check, console: &Console) -> Outcome {
    let mut loaded = Loaded::new(&arguments.grammar, &arguments.options, console)?;
    let analysis = loaded.analyse(console);
    loaded.print_diagnostics(console);
    let grammar = loaded.grammar.as_ref();
    let to_judge = grammar.filter(|_| arguments.classes);
    let verdicts = to_judge.map(|it| console.with_progress("classifying", || classes::judge(it)));
    let summary = Summary { arguments, loaded: &loaded, analysis, verdicts };
    console.print(|output| match arguments.json {
        true => summary.write_json(output),
        false => summary.write_text(output),
    })?;
    loaded.verdict()
}

/// A method's name as textbooks write it.
pub fn method_title(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Ielr => "IELR(1)",
        Algorithm::Lalr => "LALR(1)",
        Algorithm::Lr1 => "LR(1)",
        Algorithm::Slr => "SLR(1)",
        Algorithm::Lr0 => "LR(0)",
        Algorithm::Ll1 => "LL(1)",
        Algorithm::Descent => "Recursive descent",
        Algorithm::Operator => "Operator precedence",
        other => other.name(),
    }
}

/// What is counted of a table. Only LR tables have states, and conflicts of two kinds.
#[derive(Clone, Copy, Default)]
struct Counts {
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    conflicts: usize,
}

impl Counts {
    fn of(table: &Table) -> Self {
        match table {
            Table::Lr(table) => {
                let shift_reduce = table.shift_reduce_count();
                let reduce_reduce = table.reduce_reduce_count();
                let (states, conflicts) = (table.states.len(), shift_reduce + reduce_reduce);
                Self { states, shift_reduce, reduce_reduce, conflicts }
            }
            Table::Ll(table) => Self { conflicts: table.conflicts.len(), ..Self::default() },
            Table::Operator(table) => Self { conflicts: table.conflicts.len(), ..Self::default() },
        }
    }
}

/// Rules, productions and tokens, without those that Takin adds to every grammar.
fn sizes(grammar: &Grammar) -> [(&'static str, usize); 3] {
    let added = grammar.starts.len();
    [
        ("rule", grammar.rules.len() - added),
        ("production", grammar.productions.len() - added),
        ("token", grammar.terminals().count() - 1),
    ]
}

struct Summary<'a> {
    arguments: &'a Check,
    loaded: &'a Loaded,
    analysis: Option<Analysis>,
    verdicts: Option<Vec<Verdict>>,
}

impl Summary<'_> {
    fn algorithm(&self) -> Algorithm {
        let declared = self.loaded.syntax.as_ref().map(|syntax| syntax.settings.algorithm);
        declared.or(self.arguments.options.algorithm).unwrap_or_default()
    }

    fn count(&self, severity: Severity) -> usize {
        self.loaded.pipeline.diagnostics.count(severity)
    }

    fn write_text(&self, output: &mut dyn Write) -> io::Result<()> {
        let findings = [(Severity::Error, "error"), (Severity::Warning, "warning")]
            .map(|(severity, noun)| (noun, self.count(severity)));
        let findings = listed(findings.into_iter().filter(|&(_, count)| count > 0));
        let verdict = if findings.is_empty() { "ok" } else { &findings };
        writeln!(output, "{}: {verdict}", self.arguments.grammar.display())?;
        if let Some(grammar) = &self.loaded.grammar {
            writeln!(output, "Grammar: {}", listed(sizes(grammar).into_iter()))?;
        }
        if let Some(analysis) = &self.analysis {
            writeln!(output, "{}: {}", method_title(self.algorithm()), describe(&analysis.table))?;
        }
        if let Some(verdicts) = &self.verdicts {
            let width = verdicts.iter().map(|it| it.class.len()).max().unwrap_or(0);
            writeln!(output)?;
            for verdict in verdicts {
                writeln!(output, "{:width$}  {}", verdict.class, visible(&verdict.to_string()))?;
            }
        }
        Ok(())
    }

    /// What could not be counted, since an error came first, is `null`.
    fn write_json(&self, output: &mut dyn Write) -> io::Result<()> {
        let counts = self.analysis.as_ref().map(|analysis| Counts::of(&analysis.table));
        let mut object = Object::new(output);
        object.member("ok", self.count(Severity::Error) == 0)?;
        object.member("algorithm", self.algorithm().name())?;
        object.member("states", counts.map(|it| it.states))?;
        object.member("shift_reduce", counts.map(|it| it.shift_reduce))?;
        object.member("reduce_reduce", counts.map(|it| it.reduce_reduce))?;
        object.member("conflicts", counts.map(|it| it.conflicts))?;
        for (index, key) in ["rules", "productions", "tokens"].into_iter().enumerate() {
            object.member(key, self.loaded.grammar.as_ref().map(|it| sizes(it)[index].1))?;
        }
        object.member("errors", self.count(Severity::Error))?;
        object.member("warnings", self.count(Severity::Warning))?;
        let diagnostics = self.loaded.pipeline.diagnostics.list.iter();
        object.array("diagnostics", diagnostics.map(|it| finding(it, self.loaded.sources())))?;
        if let Some(verdicts) = &self.verdicts {
            let entry = |it: &Verdict| json!({"class": it.key, "name": it.class, "member": it.is_member, "reason": it.reason});
            object.array("classes", verdicts.iter().map(entry))?;
        }
        object.finish()
    }
}

fn listed(counts: impl Iterator<Item = (&'static str, usize)>) -> String {
    counts.map(|(noun, count)| counted(count, noun)).collect::<Vec<_>>().join(", ")
}

fn describe(table: &Table) -> String {
    let Counts { states, shift_reduce, reduce_reduce, conflicts } = Counts::of(table);
    let conflicts = match (table, conflicts) {
        (_, 0) => "no conflicts".to_owned(),
        (Table::Lr(_), _) => {
            format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce conflicts")
        }
        _ => counted(conflicts, "conflict"),
    };
    match table {
        Table::Lr(_) => format!("{}, {conflicts}", counted(states, "state")),
        Table::Ll(table) if !table.left_recursions.is_empty() => {
            format!("left-recursive, {conflicts}")
        }
        Table::Ll(table) if table.rewritten.is_changed => {
            let [rules, productions, _] = sizes(&table.rewritten.grammar);
            format!("rewritten to {}, {conflicts}", listed([rules, productions].into_iter()))
        }
        _ => conflicts,
    }
}

fn finding(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let span = diagnostic.labels.first().map(|label| label.span);
    let place = span.map(|span| sources[span.file].line_and_column(span.start));
    json!({
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "file": span.map(|span| sources[span.file].path.to_string_lossy()),
        "line": place.map(|(line, _)| line),
        "column": place.map(|(_, column)| column),
        "message": diagnostic.message,
    })
}
