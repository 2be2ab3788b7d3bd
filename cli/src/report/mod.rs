//! `takin report`: a grammar, and perhaps an input, in; one HTML page out.
//!
//! The files here make the page's data, which `page/script/data.d.ts` describes from the other
//! side. The page draws itself from that, and only as much as is being looked at.

mod characters;
mod conflicts;
mod diagrams;
mod drawing;
mod grammar;
mod growth;
mod lexer;
mod lists;
mod lr;
mod overview;
mod page;
mod parse;
mod routes;
mod steps;
mod table;
mod tree;
mod witness;

use std::path::Path;

use serde::Serialize;
use takin::grammar::Format;
use takin::pipeline::{self, Analysis};
use takin::read::syntax::Syntax;

use crate::arguments;
use crate::check::method_title;
use crate::console::{Console, Failure, Outcome};
use crate::limits;
use crate::load::Loaded;
use crate::parse::{Input, Machine};
use crate::show::grammar::followed;
use crate::view::Names;
use grammar::Grammar;
use lists::Lists;

#[derive(Serialize)]
struct Report {
    title: String,
    version: &'static str,
    method: &'static str,
    classes: Vec<overview::GrammarClass>,
    findings: Vec<overview::Finding>,
    /// A sentence for each thing that was left out.
    cuts: Vec<String>,
    tokens: Vec<grammar::Token>,
    terminals: Vec<u32>,
    /// The grammar that the table and the steps speak of.
    grammar: Grammar,
    /// The grammar as written, if LL(1) had to rewrite it.
    #[serde(skip_serializing_if = "Option::is_none")]
    original: Option<Grammar>,
    diagrams: Vec<diagrams::Diagram>,
    entries: Vec<grammar::ErrorEntry>,
    table: table::Table,
    conflicts: Vec<conflicts::ConflictGroup>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lexer: Option<lexer::Lexer>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parse: Option<parse::Parse>,
    lists: Lists,
}

/// The page is written whenever there is a table: conflicts and errors in the input are what it
/// is there to show. They still decide the exit status.
pub fn run(arguments: &arguments::Report, console: &Console) -> Outcome {
    let mut loaded = Loaded::new(&arguments.grammar, &arguments.options, console)?;
    loaded.pipeline.inputs.extend(arguments.input.file.clone());
    loaded.check_output(Some(&arguments.output))?;
    let analysis = loaded.analyse_in_passing(console);
    let (Some(syntax), Some(grammar), Some(analysis)) =
        (&loaded.syntax, &loaded.grammar, &analysis)
    else {
        return Err(Failure::Reported);
    };
    check_states(analysis)?;
    let names = Names::new(grammar);
    let mut report =
        console.with_progress("drawing", || Report::new(&loaded, syntax, &names, analysis));
    let mut verdict = loaded.verdict();
    let has_input = arguments.input.file.is_some() || arguments.input.text.is_some();
    if has_input && verdict.is_ok() {
        let machine = Machine::new(grammar, analysis, loaded.entry);
        verdict = report.add_parse(arguments, &machine, &followed(&names, analysis), console)?;
    } else if has_input {
        report.cuts.push("The input was not parsed, because the grammar has errors.".to_owned());
    }
    let page = page::assemble(&report.title, &report.to_json()?);
    console.deliver(Some(&arguments.output), page.as_bytes())?;
    report.cuts.iter().for_each(|cut| console.note(cut));
    verdict
}

fn check_states(analysis: &Analysis) -> Outcome {
    match &analysis.table {
        pipeline::Table::Lr(table) if table.states.len() > limits::REPORT_STATES => {
            Err(Failure::Usage(format!(
                "the automaton has {} states, and the limit for a report is {}; try \
                 --algorithm ielr, or `takin show GRAMMAR states --state N`",
                table.states.len(),
                limits::REPORT_STATES
            )))
        }
        _ => Ok(()),
    }
}

impl Report {
    fn new(loaded: &Loaded, syntax: &Syntax, names: &Names, analysis: &Analysis) -> Self {
        let (written, sources) = (names.grammar, loaded.sources());
        let (mut lists, mut cuts) = (Lists::default(), Vec::new());
        let (tabled, sets, is_rewritten) = match &analysis.table {
            pipeline::Table::Ll(it) => (&it.rewritten.grammar, &it.sets, it.rewritten.is_changed),
            _ => (written, &analysis.sets, false),
        };
        let listed = names.over(if is_rewritten { written } else { tabled });
        // Without its lex file, a yacc grammar has only a stand-in that matches its literals.
        let has_lexer = written.settings.format != Format::Yacc || written.settings.lex_order;
        let lexer =
            analysis.lexer.as_ref().filter(|_| has_lexer && !written.lexer.rules.is_empty());
        Self {
            title: file_name(&sources.files.first().expect("the grammar was read").path),
            version: env!("CARGO_PKG_VERSION"),
            method: method_title(written.settings.algorithm),
            classes: overview::classes(written),
            findings: overview::findings(&loaded.pipeline, &mut cuts),
            tokens: grammar::tokens(names),
            terminals: written.terminals().map(|token| token.0).collect(),
            grammar: Grammar::new(tabled, sets, sources, &mut lists),
            original: is_rewritten
                .then(|| Grammar::new(written, &analysis.sets, sources, &mut lists)),
            diagrams: diagrams::diagrams(syntax, &listed, &mut cuts),
            entries: grammar::error_entries(names),
            table: table::Table::new(names, analysis, &mut lists),
            conflicts: conflicts::conflicts(names, analysis),
            lexer: lexer.map(|lexer| lexer::Lexer::new(names, sources, lexer, &mut cuts)),
            parse: None,
            cuts,
            lists,
        }
    }

    /// Fails if the input cannot be read, and otherwise gives the verdict on it.
    fn add_parse(
        &mut self,
        arguments: &arguments::Report,
        machine: &Machine,
        names: &Names,
        console: &Console,
    ) -> Outcome<Outcome> {
        let input = Input::read(&arguments.input, arguments.options.encoding, machine, console)?;
        self.cuts.extend(machine.idle_hooks(&input));
        let parse = || parse::Parse::new(machine, names, &input, &mut self.cuts);
        let parse = self.parse.insert(console.with_progress("parsing", parse));
        if parse.is_accepted() {
            return Ok(Ok(()));
        }
        console.note(format_args!("{} is rejected; the report shows why", input.name));
        Ok(Err(Failure::Reported))
    }

    fn to_json(&self) -> Outcome<String> {
        let json = serde_json::to_string(self).expect("the data has no map with odd keys");
        if json.len() > limits::REPORT_BYTES {
            return Err(Failure::Usage(format!(
                "the report would take {} MiB, and the limit is {} MiB; `takin show` prints its \
                 parts one at a time",
                json.len() >> 20,
                limits::REPORT_BYTES >> 20
            )));
        }
        Ok(json)
    }
}

/// Without its folders, which are no business of whoever the page is handed to.
fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
