//! Runs other programs, and knows where the benchmark's files are.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, io};

use crate::failure::{Failure, Result, check};

/// The folder of the benchmark's sources.
pub fn sources() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The target folder in which this program was built.
pub fn target() -> Result<PathBuf> {
    let program = env::current_exe()?;
    Ok(program.ancestors().nth(2).expect("programs are in TARGET/PROFILE").to_owned())
}

/// A folder for generated files.
pub fn work_folder(name: &str) -> Result<PathBuf> {
    let folder = target()?.join("work").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// `cargo SUBCOMMAND` in `folder`. A compiler cache would falsify build times, so none is used. Nor
/// is incremental compilation, which cargo would give Takin, found by its path, and no peer.
pub fn cargo(subcommand: &str, folder: &Path, target: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.args([subcommand, "--quiet"]).env("CARGO_TARGET_DIR", target);
    command.current_dir(folder).env("RUSTC_WRAPPER", "").env("CARGO_INCREMENTAL", "0");
    command
}

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> Result<String> {
    let name = Path::new(command.get_program()).file_name().unwrap_or_default();
    let name = name.display().to_string();
    let output = command.output().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Failure::Missing(format!("`{name}`")),
        _ => error.into(),
    })?;
    check(output.status.success(), || {
        let errors = String::from_utf8_lossy(&output.stderr);
        format!("`{name}` ended with {}\n{command:?}\n{errors}", output.status)
    })?;
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The wall time of a command.
pub fn time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    run(command)?;
    Ok(start.elapsed())
}

/// The least wall time of each command, which take turns.
pub fn best_times<const N: usize>(
    mut commands: [&mut Command; N],
    rounds: usize,
) -> Result<[Duration; N]> {
    let mut best = [Duration::MAX; N];
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            *best = time(command)?.min(*best);
        }
    }
    Ok(best)
}

/// The peak resident memory of a command, in bytes, by GNU time.
pub fn peak_memory(command: &Command) -> Result<f64> {
    let log = work_folder("memory")?.join("peak");
    let mut timed = Command::new("time");
    timed.args(["--format=%M", "--output"]).arg(&log);
    run(timed.arg(command.get_program()).args(command.get_args()))?;
    let [kibibytes] = numbers(&fs::read_to_string(log)?)?;
    Ok(kibibytes as f64 * 1024.0)
}

/// Reads a line that a program printed.
pub fn numbers<const N: usize>(line: &str) -> Result<[u64; N]> {
    let words = line.split_whitespace().map(|word| word.parse().ok());
    let numbers = words.collect::<Option<Vec<u64>>>().and_then(|all| all.try_into().ok());
    numbers.ok_or_else(|| Failure::Broken(format!("expected {N} numbers, not {line:?}")))
}
