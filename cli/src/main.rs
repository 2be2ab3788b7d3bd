//! The `takin` program. Each command has a module; `load`, `text`, `view` and `console` serve them all.

mod arguments;
mod check;
mod console;
mod generate;
mod import;
mod limits;
mod load;
mod new;
mod parse;
mod report;
mod show;
mod text;
mod view;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use takin::base::on_large_stack;

use arguments::{Arguments, Command};
use console::{Console, Outcome};

fn main() -> ExitCode {
    let Arguments { command, color } = Arguments::parse();
    let console = Console::new(color);
    on_large_stack(&|| console.conclude(run(&command, &console)))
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
