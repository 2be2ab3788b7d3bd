//! Time should follow the input's size, and memory its depth alone.

use std::fs;

use crate::contenders::{Program, race};
use crate::failure::Result;
use crate::inputs::{Input, json};
use crate::options::Options;
use crate::process::peak_memory;
use crate::report::{Report, Row, Target, Unit};

pub fn run(options: &Options, report: &mut Report) -> Result {
    report.measure("Parse 1, 10 and 100 MB of JSON", |report| {
        let takin = [Program::rust("with-takin")?.job("Takin", "json-default")];
        let mut speeds = [0.0_f64; 3];
        let sized =
            |megabytes: usize| json::records(&format!("{megabytes} MB"), megabytes * 1_000_000);
        let inputs = [sized(1)?, sized(10)?, sized(100)?];
        for _ in 0..options.rounds {
            for (input, speed) in inputs.iter().zip(&mut speeds) {
                *speed = speed.max(race(&takin, input, 1)?[0]);
            }
        }
        let row = Row::new("Parse 100 MB of JSON", Unit::MegabytesPerSecond, speeds[2]);
        let row = row.beside("1 MB at", speeds[0]).beside("10 MB at", speeds[1]);
        report.add(row.target(Target::AtLeast(0.8)));

        // All that the process holds, apart from the text.
        let memory = |input: &Input| -> Result<f64> {
            Ok(peak_memory(&takin[0].command(&input.path))? - input.bytes as f64)
        };
        let least = memory(&inputs[0])?;
        let row = Row::new("Memory beyond the text, 100 MB", Unit::Bytes, memory(&inputs[2])?);
        report.add(row.beside("1 MB", least).target(Target::AtMost(1.2)));
        let deep = memory(&json::nested(1_000_000)?)?;
        let row = Row::new("Memory beyond the text, a million brackets deep", Unit::Bytes, deep);
        report.add(row.beside("1 MB, shallow", least));
        Ok(fs::remove_file(&inputs[2].path)?)
    });
    Ok(())
}
