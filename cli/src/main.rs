//! The `takin` program. Each command has a module; `load`, `text`, `view` and `console` serve them all.

mod arguments;
mod check;
mod console;
mod generate;
mod import;
mod load;
mod new;
mod parse;
mod report;
mod show;
mod text;
mod view;

use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser};
use takin::base::limits;

use arguments::{Arguments, Command};
use console::{Console, Outcome};

fn main() -> ExitCode {
    let Arguments { command, color } = Arguments::parse();
    let console = Console::new(color);
    let work = || console.conclude(run(&command, &console));
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(limits::WORKER_STACK_BYTES);
        match worker.spawn_scoped(scope, work) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Under a cap on address space, the main stack still does for all but the deepest Rust.
            Err(_) => work(),
        }
    })
}

fn run(command: &Command, console: &Console) -> Outcome {
    match command {
        Command::Check(arguments) => check::run(arguments, console),
        Command::Parse(arguments) => parse::run(arguments, console),
        Command::Show(arguments) => show::run(arguments, console),
        Command::Generate(arguments) => generate::run(arguments, console),
        Command::Import(arguments) => import::run(arguments, console),
        Command::Report(arguments) => report::run(arguments, console),
        Command::New(arguments) => new::run(arguments, console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "takin", &mut script);
            console.deliver(None, &script)
        }
    }
}
