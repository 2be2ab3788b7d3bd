//! What a parser costs its crate: build time, emitted source and binary size.

use std::time::Duration;

use crate::failure::Result;
use crate::options::Options;
use crate::report::{Report, Row, Target, Unit};
use crate::scratch::{self, Crate, Profile};
use crate::yacc::Grammar;

const TAKIN_JSON: &str = include_str!("../../contenders/takin/src/json.grm");
const LOGOS_JSON: &str = include_str!("../../contenders/lalrpop/src/json.lalrpop");
const LALRPOP_JSON: &str = include_str!("../../templates/json.lalrpop");

/// A JSON text, and its number of values.
const SAMPLE: (&str, usize) = (r#"{"a": [1, 2.5e3, "x\n"], "b": null}"#, 6);

pub fn run(options: &Options, report: &mut Report) -> Result {
    report.measure("Clean build of a JSON crate", |report| clean_build(options, report));
    report.measure("Binary size of a JSON crate", binary_size);
    report.measure("Compile Java's grammar", |report| java(options, report));
    report.measure("Compile PostgreSQL's grammar", |report| postgres(options, report));
    Ok(())
}

fn clean_build(options: &Options, report: &mut Report) -> Result {
    let crates =
        [with_takin("json-takin", TAKIN_JSON)?, with_lalrpop("json-lalrpop", LALRPOP_JSON)?];
    let mut best = [Duration::MAX; 2];
    for _ in 0..options.slow_rounds().min(2) {
        for (one, best) in crates.iter().zip(&mut best) {
            *best = one.build_from_clean()?.min(*best);
        }
    }
    let row = Row::time("Clean debug build of a JSON crate", best[0]);
    report.add(row.beside("LALRPOP", best[1].as_secs_f64()).target(Target::AtMost(0.5)));
    Ok(())
}

fn binary_size(report: &mut Report) -> Result {
    let size = |one: &Crate| -> Result<f64> {
        one.build(Profile::Release)?;
        Ok(one.program(Profile::Release).metadata()?.len() as f64)
    };
    let empty = Crate::new("empty", "")?;
    empty.write("src/main.rs", &main("", "Ok::<_, String>(text.len())"))?;
    let empty = size(&empty)?;
    let growth = |one: Crate| -> Result<f64> {
        let size = size(&one)?;
        one.expect(SAMPLE.0, SAMPLE.1)?;
        Ok(size - empty)
    };
    let takin = growth(with_takin("json-takin", TAKIN_JSON)?)?;
    let row = Row::new("Stripped JSON binary, over an empty one", Unit::Bytes, takin)
        .beside("LALRPOP", growth(with_lalrpop("json-lalrpop", LALRPOP_JSON)?)?)
        .beside("LALRPOP with logos", growth(with_logos()?)?);
    report.add(row.target(Target::AtMost(0.05)));
    Ok(())
}

fn java(options: &Options, report: &mut Report) -> Result {
    let grammar = Grammar::read_without_conflicts(&options.corpus_file("cmake_java.y")?)?;
    let takin = with_takin("java-takin", &grammar.to_grm())?;
    let lalrpop = with_lalrpop("java-lalrpop", &grammar.to_lalrpop())?;
    let (ours, theirs) = (takin.rebuild()?, lalrpop.rebuild()?);
    check_sentences(&takin, &grammar)?;
    check_sentences(&lalrpop, &grammar)?;

    let work = format!("Java, {} productions", grammar.size());
    let row =
        Row::new(format!("{work}: source emitted"), Unit::Bytes, takin.emitted_bytes()? as f64);
    report.add(row.beside("LALRPOP", lalrpop.emitted_bytes()? as f64).target(Target::AtMost(0.25)));
    let row = Row::time(format!("{work}: release build"), ours);
    report.add(row.beside("LALRPOP", theirs.as_secs_f64()).target(Target::AtMost(1.0 / 3.0)));
    Ok(())
}

fn postgres(options: &Options, report: &mut Report) -> Result {
    let grammar = Grammar::read(&options.corpus_file("postgres.y")?)?;
    let takin = with_takin("postgres-takin", &grammar.to_grm())?;
    let time = takin.rebuild()?;
    check_sentences(&takin, &grammar)?;
    let row = Row::time(format!("PostgreSQL, {} productions: release build", grammar.size()), time);
    report.add(row.beside("a limit of", 60.0).target(Target::AtMost(1.0)));
    Ok(())
}

fn check_sentences(parser: &Crate, grammar: &Grammar) -> Result {
    grammar.sentences().take(20).try_for_each(|words| parser.expect(&words.join(" "), words.len()))
}

fn with_takin(name: &'static str, grammar: &str) -> Result<Crate> {
    let (runtime, generator) = (scratch::takin_runtime(), scratch::takin());
    let new =
        Crate::new(name, &format!("[dependencies]\n{runtime}\n[build-dependencies]\n{generator}"))?;
    new.write("build.rs", r#"fn main() { takin::build("src/parser.grm"); }"#)?;
    new.write("src/parser.grm", grammar)?;
    new.write(
        "src/main.rs",
        &main("takin_runtime::include_grammar!(parser);", "parser::parse(&text)"),
    )?;
    Ok(new)
}

/// LALRPOP as it comes, with its own lexer.
fn with_lalrpop(name: &'static str, grammar: &str) -> Result<Crate> {
    let dependencies = "[dependencies]
        lalrpop-util = { version = '0.23', features = ['lexer', 'unicode'] }
        [build-dependencies]
        lalrpop = '0.23'";
    let new = Crate::new(name, dependencies)?;
    new.write("build.rs", LALRPOP_SCRIPT)?;
    new.write("src/parser.lalrpop", grammar)?;
    new.write("src/main.rs", &main(LALRPOP_MODULE, "parser::StartParser::new().parse(&text)"))?;
    Ok(new)
}

const LALRPOP_SCRIPT: &str = "fn main() { lalrpop::process_src().unwrap(); }";
const LALRPOP_MODULE: &str = "lalrpop_util::lalrpop_mod!(parser);";

fn with_logos() -> Result<Crate> {
    let dependencies = "[dependencies]
        lalrpop-util = '0.23'
        logos = '0.16'
        [build-dependencies]
        lalrpop = '0.23'";
    let new = Crate::new("json-logos", dependencies)?;
    new.write("build.rs", LALRPOP_SCRIPT)?;
    new.write("src/parser.lalrpop", LOGOS_JSON)?;
    new.write("src/lexers.rs", include_str!("../../contenders/lalrpop/src/lexers/json.rs"))?;
    let parse = r#"parser::ValueParser::new()
        .parse(logos::Lexer::new(&*text).spanned().map(|(it, at)| Ok((at.start, it?, at.end))))
        .map_err(|error| format!("{error:?}"))"#;
    new.write("src/main.rs", &main(&format!("{LALRPOP_MODULE} mod lexers;"), parse))?;
    Ok(new)
}

fn main(items: &str, parse: &str) -> String {
    include_str!("../../templates/main.rs").replace("ITEMS!();", items).replace("PARSE!()", parse)
}
