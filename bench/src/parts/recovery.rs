//! Recovery from syntax errors in Lua. Takin and grmtools have the same productions, and neither
//! has error rules or costs.

use std::path::Path;
use std::time::Duration;

use crate::contenders::{Contender, Program};
use crate::failure::{Result, check};
use crate::inputs::lua::Sources;
use crate::options::Options;
use crate::process;
use crate::report::{Report, Row, Target, Unit};

const MUTANTS: usize = 1_200;

pub fn run(options: &Options, report: &mut Report) -> Result {
    let sources = Sources::read(options.lua.as_deref())?;
    report.measure("Recover from one wrong token", |report| mutants(report, &sources));
    report.measure("Recover from garbage", |report| garbage(options, report, &sources));
    Ok(())
}

/// Each runs once: the time is a sum over many files, and grmtools' is mostly its own time limit.
fn mutants(report: &mut Report, sources: &Sources) -> Result {
    let folder = sources.mutants(MUTANTS)?;
    let takin = Tally::of(&Program::rust("with-takin")?.job("Takin", "recover"), &folder)?;
    let peer = Tally::of(&Program::rust("with-grmtools")?.job("grmtools", "recover"), &folder)?;

    let percent = |files: u64| 100.0 * files as f64 / MUTANTS as f64;
    let row = |work: &str, files| Row::new(work, Unit::Percent, percent(files));
    let single = || row("One wrong Lua token: exactly one error reported", takin.single);
    report.add(single().beside("grmtools", percent(peer.single)).target(Target::AtLeast(1.0)));
    report.add(single().beside("a floor of", 95.0).target(Target::AtLeast(1.0)));
    let finished = row("One wrong Lua token: a value returned", takin.finished);
    report.add(finished.beside("grmtools", percent(peer.finished)));
    let restored = row("One wrong Lua token: the original kinds restored", takin.restored);
    report.add(restored.beside("grmtools", percent(peer.restored)));
    let time = Row::time(format!("One wrong Lua token: time for {MUTANTS} files"), takin.time);
    report.add(time.beside("grmtools", peer.time.as_secs_f64()).target(Target::AtMost(0.2)));
    Ok(())
}

/// Numbers of files, and their total time.
#[derive(Default)]
struct Tally {
    single: u64,
    finished: u64,
    restored: u64,
    time: Duration,
}

impl Tally {
    fn of(contender: &Contender, folder: &Path) -> Result<Self> {
        let (name, output) = (contender.name, process::run(&mut contender.command(folder))?);
        check(output.lines().count() == MUTANTS, || format!("{name} left files out"))?;
        let mut tally = Self::default();
        for (index, line) in output.lines().enumerate() {
            let [errors, finished, restored, nanoseconds] = process::numbers(line)?;
            check(errors > 0, || format!("{name} found no error in {index}.faulty"))?;
            tally.single += u64::from(errors == 1);
            tally.finished += finished;
            tally.restored += restored;
            tally.time += Duration::from_nanos(nanoseconds);
        }
        Ok(tally)
    }
}

fn garbage(options: &Options, report: &mut Report, sources: &Sources) -> Result {
    let takin = Program::rust("with-takin")?.job("Takin", "garbage");
    let inputs = [sources.garbage(1)?, sources.garbage(10)?];
    let mut best = [Duration::MAX; 2];
    for _ in 0..options.slow_rounds() {
        for (input, best) in inputs.iter().zip(&mut best) {
            let (last_error, time) = takin.take_turn(input)?;
            check(last_error > input.bytes / 100 * 99, || {
                format!("recovery reported nothing after byte {last_error} of {}", input.name)
            })?;
            *best = time.min(*best);
        }
    }
    let [small, large] = best;
    let row = Row::time("Recover through 1 MB of shuffled Lua tokens", small);
    report.add(row.beside("a limit of", 1.0).target(Target::AtMost(1.0)));
    let row = Row::time("Recover through 10 MB of them", large);
    report.add(row.beside("1 MB in", small.as_secs_f64()).target(Target::AtMost(12.0)));
    Ok(())
}
