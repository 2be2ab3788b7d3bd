//! Builds the contenders' programs and races them. `../worker` has the protocol they speak.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::failure::{Result, check};
use crate::inputs::Input;
use crate::process::{self, run};

/// How long a contender repeats its job in one turn.
const TURN_MILLISECONDS: &str = "40";

/// A contender's program.
pub struct Program(PathBuf);

/// A program with one of its jobs.
pub struct Contender {
    pub name: &'static str,
    program: PathBuf,
    job: String,
}

impl Program {
    /// Builds a package of this workspace.
    pub fn rust(package: &str) -> Result<Self> {
        let target = process::target()?;
        let mut build = process::cargo("build", process::sources(), &target);
        run(build.args(["--release", "--package", package]))?;
        Ok(Self(target.join("release").join(format!("{package}{EXE_SUFFIX}"))))
    }

    /// Builds the C program for one language.
    pub fn bison(language: &str) -> Result<Self> {
        let sources = process::sources().join("contenders/bison");
        let folder = process::work_folder(&format!("bison-{language}"))?;
        let tool = |line: &str, file: &str| {
            let (name, flags) = line.split_once(' ').expect("a tool and its flags");
            let mut command = Command::new(name);
            run(command.args(flags.split(' ')).arg(sources.join(file)).current_dir(&folder))
        };
        tool("bison -o parser.c", &format!("{language}.y"))?;
        tool("flex -Cf -8 --never-interactive --noyywrap -o lexer.c", &format!("{language}.l"))?;
        tool("gcc -O3 -I. -o with-bison", "main.c")?;
        Ok(Self(folder.join("with-bison")))
    }

    pub fn job(&self, name: &'static str, job: impl Into<String>) -> Contender {
        Contender { name, program: self.0.clone(), job: job.into() }
    }
}

impl Contender {
    pub fn command(&self, input: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(&self.job).arg(input);
        command
    }

    /// The job's result, and its best time in one turn.
    pub fn take_turn(&self, input: &Input) -> Result<(u64, Duration)> {
        let output = run(self.command(&input.path).arg(TURN_MILLISECONDS))?;
        let [result, nanoseconds] = process::numbers(&output)?;
        Ok((result, Duration::from_nanos(nanoseconds)))
    }
}

/// Each contender's best speed on `input`, in MB/s. They take turns, so that a busy moment on the
/// machine slows all alike. All must give the same result, and the right one where that is known.
pub fn race(contenders: &[Contender], input: &Input, rounds: usize) -> Result<Vec<f64>> {
    let mut speeds = vec![0.0; contenders.len()];
    let mut expected = input.result;
    for _ in 0..rounds {
        for (contender, speed) in contenders.iter().zip(&mut speeds) {
            let (result, time) = contender.take_turn(input)?;
            let expected = *expected.get_or_insert(result);
            check(result == expected, || {
                format!("{} gave {result}, not {expected}", contender.name)
            })?;
            *speed = input.speed(time).max(*speed);
        }
    }
    Ok(speeds)
}
