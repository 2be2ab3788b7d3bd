//! `takin show`: an analysed grammar in; one of its intermediate results out, as a view.
//!
//! A grammar with conflicts is shown too, since that is when one wants to look.

pub mod grammar;
pub mod lexer;
pub mod sets;
pub mod states;
pub mod table;

use takin::analyse::lr::{LrTable, StateId};
use takin::base::limits;
use takin::pipeline::{Analysis, Table};

use crate::arguments::{Automaton, Format, Show, Subject};
use crate::console::{Console, Failure, Outcome};
use crate::load::Loaded;
use crate::view::{Document, Graph, Names, write};

enum View {
    Document(Document),
    Graph(Graph),
}

pub fn run(arguments: &Show, console: &Console) -> Outcome {
    check_usage(arguments)?;
    let mut loaded = Loaded::new(&arguments.grammar, &arguments.options, console)?;
    let analysis = loaded.analyse_in_passing(console);
    let (grammar, analysis) = loaded.grammar.as_ref().zip(analysis).ok_or(Failure::Reported)?;
    let names = match arguments.format {
        Format::Json => Names::for_json(grammar),
        _ => Names::new(grammar),
    };
    let view = console.with_progress("laying out", || view(arguments, &names, &analysis))?;
    console.print(|output| match &view {
        View::Graph(graph) => write::dot::graph(output, graph),
        View::Document(it) => write::document(output, it, arguments.format, console.colours_output),
    })?;
    loaded.verdict()
}

fn check_usage(&Show { subject, state, automaton, .. }: &Show) -> Outcome {
    if state.is_some() && !matches!(subject, Subject::States | Subject::Table) {
        return Err(Failure::Usage("--state goes with `states` or `table`".into()));
    }
    if automaton.is_some() && subject != Subject::Lexer {
        return Err(Failure::Usage("--automaton goes with `lexer`".into()));
    }
    Ok(())
}

fn view(arguments: &Show, names: &Names, analysis: &Analysis) -> Outcome<View> {
    let is_graph = arguments.format == Format::Dot;
    let chosen = || choose_states(names, analysis, arguments.state);
    Ok(View::Document(match arguments.subject {
        Subject::Grammar if is_graph => return Ok(View::Graph(grammar::graph(names, analysis))),
        Subject::Grammar => grammar::document(names, analysis),
        Subject::Sets => sets::tables(names, analysis).into(),
        Subject::States => {
            let (table, states) = chosen()?;
            let listing = states::Listing::new(names, &analysis.sets, table, &states)?;
            if is_graph {
                return Ok(View::Graph(listing.graph()));
            }
            vec![listing.table()].into()
        }
        Subject::Table => match (&analysis.table, arguments.state) {
            (Table::Ll(ll), None) => table::predictive(names, ll),
            (Table::Operator(operator), None) => table::relations(names, operator),
            _ => chosen().and_then(|(lr, states)| table::action_and_goto(names, lr, &states))?,
        },
        Subject::Lexer => return lexer_view(arguments, names, analysis),
    }))
}

fn lexer_view(arguments: &Show, names: &Names, analysis: &Analysis) -> Outcome<View> {
    if names.grammar.semantics.external.is_some() {
        return Err(Failure::Usage(
            "the grammar's lexer is %external: there is none to show".into(),
        ));
    }
    let built = analysis.lexer.as_ref().ok_or(Failure::Reported)?;
    let stage = |automaton| lexer::Stage::new(names, built, automaton);
    let automata = match (arguments.automaton, arguments.format) {
        (chosen, Format::Dot) => {
            return Ok(View::Graph(stage(chosen.unwrap_or(Automaton::Minimal)).graph()));
        }
        (Some(chosen), _) => vec![chosen],
        (None, Format::Csv) => vec![Automaton::Minimal],
        (None, _) => vec![Automaton::Nfa, Automaton::Dfa, Automaton::Minimal],
    };
    let tables = automata.into_iter().map(|automaton| stage(automaton).table());
    Ok(View::Document(tables.collect::<Outcome<Vec<_>>>()?.into()))
}

fn choose_states<'a>(
    names: &Names,
    analysis: &'a Analysis,
    state: Option<u32>,
) -> Outcome<(&'a LrTable, Vec<StateId>)> {
    let Table::Lr(table) = &analysis.table else {
        let algorithm = names.grammar.settings.algorithm;
        let remedy = "show its `table`, or choose an LR method, as in --algorithm slr";
        return Err(Failure::Usage(format!("the method `{algorithm}` has no states: {remedy}")));
    };
    let last = table.states.len() as u32 - 1;
    match state {
        None => Ok((table, table.states.ids().collect())),
        Some(state) if state <= last => Ok((table, vec![StateId(state)])),
        Some(state) => {
            Err(Failure::Usage(format!("there is no state {state}: the states are 0 to {last}")))
        }
    }
}

fn too_large(what: &str, remedy: &str) -> Failure {
    let limit = limits::TABLE_CELLS;
    Failure::Usage(format!("{what} would pass the limit of {limit} cells: {remedy}"))
}
