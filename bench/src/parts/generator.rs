//! The generator itself, on PostgreSQL's grammar.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::failure::{Result, check};
use crate::options::Options;
use crate::process::{self, best_times, peak_memory};
use crate::report::{Report, Row, Target, Unit};
use crate::scratch::{self, Crate, Profile};
use crate::yacc::Grammar;

pub fn run(options: &Options, report: &mut Report) -> Result {
    let postgres = options.corpus_file("postgres.y")?;
    let rounds = options.slow_rounds();
    report.measure("Generate postgres.y", |report| optimised(report, &postgres, rounds));
    report.measure("Generate from build.rs", |report| unoptimised(report, &postgres, rounds));
    report.measure("Generate ten times PostgreSQL", |report| tenfold(report, &postgres, rounds));
    Ok(())
}

fn optimised(report: &mut Report, postgres: &Path, rounds: usize) -> Result {
    let (mut takin, mut bison) = (takin_generate(postgres)?, bison(postgres)?);
    let [ours, theirs] = best_times([&mut takin, &mut bison], rounds)?;
    check_output("parser.rs")?;
    let row = Row::time("`takin generate` on postgres.y, IELR", ours);
    report.add(row.beside("Bison", theirs.as_secs_f64()).target(Target::AtMost(0.2)));
    let row = Row::new("`takin generate` on postgres.y, memory", Unit::Bytes, peak_memory(&takin)?);
    report.add(row.beside("Bison", peak_memory(&bison)?).target(Target::AtMost(2.0)));
    Ok(())
}

/// Runs as a program what a build script would, compiled as build scripts are.
fn unoptimised(report: &mut Report, postgres: &Path, rounds: usize) -> Result {
    let script = Crate::new("build-script", &format!("[dependencies]\n{}", scratch::takin()))?;
    script.write("src/main.rs", &format!("fn main() {{ takin::build({postgres:?}); }}"))?;
    script.build(Profile::Debug)?;
    let mut takin = Command::new(script.program(Profile::Debug));
    takin.env("OUT_DIR", process::work_folder("generated")?);
    let [ours, theirs] = best_times([&mut takin, &mut bison(postgres)?], rounds)?;
    check_output("postgres.rs")?;
    let row = Row::time("postgres.y from an unoptimised build.rs", ours);
    report.add(row.beside("Bison", theirs.as_secs_f64()).target(Target::AtMost(3.0)));
    Ok(())
}

fn tenfold(report: &mut Report, postgres: &Path, rounds: usize) -> Result {
    let grammar = Grammar::read(postgres)?;
    let generate = |name: &str, grammar: &Grammar| {
        let path = process::work_folder("generated")?.join(name);
        fs::write(&path, grammar.to_grm())?;
        takin_generate(&path)
    };
    let large = grammar.repeated(10);
    let commands = [&mut generate("once.grm", &grammar)?, &mut generate("tenfold.grm", &large)?];
    let [once, tenfold] = best_times(commands, rounds)?;
    check_output("parser.rs")?;
    let work = format!("`takin generate` on ten PostgreSQLs, {} productions", large.size());
    let row = Row::time(work, tenfold).beside("one", once.as_secs_f64());
    report.add(row.target(Target::AtMost(12.0)));
    Ok(())
}

/// The command, with the program built as `cargo install` builds it.
fn takin_generate(grammar: &Path) -> Result<Command> {
    let target = process::work_folder("cli")?;
    let mut build = process::cargo("build", &process::sources().join(".."), &target);
    process::run(build.args(["--release", "--package", "takin-cli"]))?;
    let mut command = Command::new(target.join(format!("release/takin{EXE_SUFFIX}")));
    command.arg("generate").arg(grammar).args(["--algorithm", "ielr", "-o"]);
    command.arg(process::work_folder("generated")?.join("parser.rs"));
    Ok(command)
}

fn bison(grammar: &Path) -> Result<Command> {
    let mut command = Command::new("bison");
    command.arg(grammar).args(["-Wnone", "-Dlr.type=ielr", "-o"]);
    command.arg(process::work_folder("generated")?.join("parser.c"));
    Ok(command)
}

/// Sees that a parser was written, and removes it so that the next check cannot find a stale one.
fn check_output(name: &str) -> Result {
    let path = process::work_folder("generated")?.join(name);
    let source = fs::read_to_string(&path).unwrap_or_default();
    check(source.contains("fn parse"), || format!("no parser was written to {name}"))?;
    Ok(fs::remove_file(path)?)
}
