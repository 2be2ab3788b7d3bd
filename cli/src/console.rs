//! Standard output, standard error and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::ColorChoice;
use takin::base::{Diagnostic, Sources, write_whole};

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input has errors, which have been printed. Status 1.
    Reported,
    /// Wrong usage, or a file that cannot be read or written. Status 2.
    Usage(String),
    /// Standard output took no more. A closed pipe is a quiet success; all else is status 2.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Console {
    /// Whether standard error takes colour.
    pub colours_errors: bool,
    /// Whether standard output does.
    pub colours_output: bool,
}

impl Console {
    pub fn new(choice: ColorChoice) -> Self {
        let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let colours = |is_terminal: bool| match choice {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => is_terminal && takes_escapes() && !is_refused,
        };
        Self {
            colours_errors: colours(io::stderr().is_terminal()),
            colours_output: colours(io::stdout().is_terminal()),
        }
    }

    /// Lets `write` print to standard output, through a buffer.
    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
        let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        write(&mut output)?;
        Ok(output.flush()?)
    }

    /// Writes a file whole or not at all. With no path, or `-`, it is standard output.
    pub fn deliver(&self, path: Option<&Path>, contents: &[u8]) -> Outcome {
        match path.filter(|path| path.as_os_str() != "-") {
            None => self.print(|output| output.write_all(contents)),
            Some(path) => write_whole(path, contents).map_err(|cause| {
                Failure::Usage(format!("cannot write {}: {cause}", path.display()))
            }),
        }
    }

    /// Prints to standard error. If that fails there is nowhere left to say so.
    pub fn tell(&self, text: &str) {
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn note(&self, message: impl Display) {
        let heading = if self.colours_errors { "\x1b[1;32mnote\x1b[0m" } else { "note" };
        self.tell(&format!("{heading}: {message}\n"));
    }

    /// Does `work`, which must print nothing. Past a second, a terminal shows what is going on.
    pub fn with_progress<T>(&self, activity: &str, work: impl FnOnce() -> T) -> T {
        if !io::stderr().is_terminal() {
            return work();
        }
        std::thread::scope(|scope| {
            let (_is_working, ending) = mpsc::channel::<()>();
            scope.spawn(move || {
                let (mut seconds, mut line) = (0, String::new());
                while ending.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout)
                {
                    seconds += 1;
                    line = format!("\r{activity}... {seconds} s");
                    self.tell(&line);
                }
                if seconds > 0 {
                    self.tell(&format!("\r{}\r", " ".repeat(line.len())));
                }
            });
            work()
        })
    }

    /// Prints what is left to say, and gives the exit status.
    pub fn conclude(&self, outcome: Outcome) -> ExitCode {
        let message = match outcome {
            Ok(()) => return ExitCode::SUCCESS,
            Err(Failure::Reported) => return ExitCode::from(1),
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Err(Failure::Output(error)) => format!("cannot write to standard output: {error}"),
            Err(Failure::Usage(message)) => message,
        };
        let error = Diagnostic::error(message).render(&Sources::default(), self.colours_errors);
        self.tell(&format!("{error}\n"));
        ExitCode::from(2)
    }
}

/// Windows' old console prints escape sequences as they are. Its successors announce themselves.
fn takes_escapes() -> bool {
    match std::env::var_os("TERM") {
        Some(terminal) => terminal != "dumb",
        None => ["WT_SESSION", "TERM_PROGRAM"].iter().any(|name| std::env::var_os(name).is_some()),
    }
}
