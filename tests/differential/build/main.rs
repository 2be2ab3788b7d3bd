//! Writes each grammar's parser twice, as direct code and as tables, and the list of them all.
//! A new case is a new file in `grammars/`.

mod random;

use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;
use takin::analyse::lr::find_loop;
use takin::emit;
use takin::grammar::Backend;
use takin::pipeline::{Options, Pipeline, Table};
use takin_tests::random_grammar::Shape;

/// What every grammar starts with.
const PREAMBLE: &str = "%code { use crate::log::*; }\n%error Refusal\n%param log: &'input Log\n";

const LR_LOOP: &str = "rt::run_lr(self, &TABLES, entry)";

const BOTTOM_UP: [&str; 4] = ["ielr", "ielr", "lalr", "slr"];

/// The grammars that are LL(1) too.
const TOP_DOWN: [&str; 2] = ["json", "modes"];

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let mut cases = String::new();
    let mut paths: Vec<PathBuf> =
        fs::read_dir("grammars").unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for path in paths {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&path).unwrap();
        let mut variants = vec![(name.to_owned(), text.clone())];
        if TOP_DOWN.contains(&name) {
            variants.push((format!("{name}_ll1"), format!("%algorithm ll1\n{text}")));
        }
        for (name, text) in variants {
            cases += &write_case(&name, &text).unwrap_or_else(|error| panic!("{error}"));
        }
    }

    cases += &write_case("many_productions", &many_productions()).unwrap();

    // With TAKIN_SEED set, other grammars are tried.
    println!("cargo::rerun-if-env-changed=TAKIN_SEED");
    let mut rng = Rng::with_seed(env::var("TAKIN_SEED").map_or(7, |seed| seed.parse().unwrap()));
    let small = Shape { precedence: true, ..Shape::default() };
    let large = Shape { rules: 14, tokens: 8, alternatives: 5, ..small };
    let top_down = Shape { rules: 6, tokens: 16, ..Shape::default() };
    for number in 0..34 {
        cases += &loop {
            let text = match number {
                0..12 => random::grammar(&mut rng, small, 3, &BOTTOM_UP),
                12..16 => random::grammar(&mut rng, large, 8, &BOTTOM_UP),
                16..24 => random::lexer(&mut rng),
                _ => random::grammar(&mut rng, top_down, 4, &["ll1"]),
            };
            if let Ok(case) = write_case(&format!("random{number}"), &text) {
                break case;
            }
        };
    }
    write("cases.rs", &format!("cases! {{\n{cases}}}\n"));
}

/// So many that the tables' reductions are split over functions, and share their pops.
fn many_productions() -> String {
    let mut text = String::from("%skip ' '\n%%\nany -> Node : '.' { log.node(0, &[]) }");
    for number in 0..210 {
        let (symbols, value) = match number % 30 {
            0 => ("a=any b=boxed", "a.then(&b)".to_owned()),
            1 => ("b=boxed a=any", "b.then(&a)".to_owned()),
            _ => ("a=any", format!("a.then(&{number}_u64)")),
        };
        text += &format!("\n  | \"k{}\" {symbols} \"e{}\" {{ {value} }}", number % 30, number / 30);
    }
    text + " ;\nboxed -> Box<Node> : '&' any { Box::new($2) } ;\n"
}

/// The line of `cases!`. LR conflicts are resolved as yacc does, unless the parser then loops.
fn write_case(name: &str, text: &str) -> Result<String, String> {
    let text = format!("{PREAMBLE}{text}");
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load_text(&format!("{name}.grm"), &text, &Options::default());
    let built = grammar.and_then(|grammar| {
        let analysis = pipeline.analyse(&grammar)?;
        let ends = match &analysis.table {
            Table::Lr(table) => find_loop(&grammar, &analysis.sets, table).is_none(),
            _ => !pipeline.diagnostics.has_errors(),
        };
        (ends && analysis.lexer.is_some()).then_some((grammar, analysis))
    });
    let (mut grammar, analysis) = built.ok_or_else(|| pipeline.rendered_diagnostics(false))?;
    for (backend, suffix) in [(Backend::Direct, "direct"), (Backend::Tables, "tables")] {
        grammar.settings.backend = backend;
        let mut source = emit::output::source(&emit::parser(&grammar, &analysis));
        assert_eq!(source.contains("fn run_direct"), backend == Backend::Direct, "{name}");
        if backend == Backend::Direct {
            // The comparison would be empty if direct code quietly left the work to the tables.
            source = source.replace(LR_LOOP, "unreachable!()");
            assert!(!source.contains("rt::run_l"), "{name}");
        }
        write(&format!("{name}_{suffix}.rs"), &source);
    }
    write(&format!("{name}.grm"), &text);
    let starts: Vec<&str> = grammar.starts.iter().map(|&it| &*grammar.rules[it].name).collect();
    Ok(format!("    {name}: {};\n", starts.join(" ")))
}

fn write(name: &str, text: &str) {
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(name), text).unwrap();
}
