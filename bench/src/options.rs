//! The command line.

use std::env;
use std::fmt::Write;
use std::path::PathBuf;

use crate::failure::{Failure, Result};
use crate::parts;

const USAGE: &str = "\
Usage: takin-bench [PART...] [OPTIONS]

Options:
  --json FOLDER    .json files to parse (default: generated ones)
  --lua FOLDER     .lua files to parse (default: those of Debian's lua-penlight and luarocks)
  --corpus FOLDER  holds postgres.y and cmake_java.y (default: $TAKIN_CORPUS)
  --only TEXT      measure only the work whose name contains TEXT, in any case
  --rounds N       turns that each contender takes (default: 10)

Parts (default: all):";

pub struct Options {
    parts: Vec<String>,
    pub json: Option<PathBuf>,
    pub lua: Option<PathBuf>,
    corpus: Option<PathBuf>,
    pub only: String,
    pub rounds: usize,
}

impl Options {
    pub fn from_arguments() -> std::result::Result<Self, String> {
        let corpus = env::var_os("TAKIN_CORPUS").map(PathBuf::from);
        let (parts, only) = (Vec::new(), String::new());
        let mut options = Self { parts, json: None, lua: None, corpus, only, rounds: 10 };
        let mut arguments = env::args().skip(1);
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
            match argument.as_str() {
                "--json" => options.json = Some(value()?.into()),
                "--lua" => options.lua = Some(value()?.into()),
                "--corpus" => options.corpus = Some(value()?.into()),
                "--only" => options.only = value()?.to_lowercase(),
                "--rounds" => {
                    let rounds = value()?.parse().ok().filter(|&rounds| rounds > 0);
                    options.rounds = rounds.ok_or("--rounds needs a positive number")?;
                }
                name if parts::ALL.iter().any(|part| part.name == name) => {
                    options.parts.push(argument);
                }
                _ => return Err(usage()),
            }
        }
        Ok(options)
    }

    pub fn wants(&self, part: &str) -> bool {
        self.parts.is_empty() || self.parts.iter().any(|name| name == part)
    }

    /// The turns for work that takes seconds.
    pub fn slow_rounds(&self) -> usize {
        self.rounds.div_ceil(4)
    }

    /// The absolute path of one of the real grammars.
    pub fn corpus_file(&self, name: &str) -> Result<PathBuf> {
        let path = self.corpus.as_ref().and_then(|folder| folder.join(name).canonicalize().ok());
        path.ok_or_else(|| Failure::Missing(format!("--corpus, a folder with {name}")))
    }
}

fn usage() -> String {
    parts::ALL.iter().fold(USAGE.to_owned(), |mut text, part| {
        let _ = write!(text, "\n  {:<10} {}", part.name, part.summary);
        text
    })
}
