//! Real Lua, whole and damaged. LALRPOP's parser decides what is valid.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use fastrand::Rng;
use with_lalrpop::is_lua;
use with_lalrpop::lexers::Lua;

use super::{Input, files_in};
use crate::failure::{Failure, Result, check};
use crate::process;

/// Source files that every contender's grammar covers.
pub struct Sources(Vec<Source>);

struct Source {
    text: String,
    /// Not empty.
    tokens: Vec<Range<usize>>,
}

impl Sources {
    pub fn read(folder: Option<&Path>) -> Result<Self> {
        let paths = folder.map_or_else(debian_files, |folder| files_in(folder, "lua"))?;
        let sources: Vec<Source> = paths.iter().filter_map(|path| Source::read(path)).collect();
        eprintln!("Using {} of {} Lua files", sources.len(), paths.len());
        check(!sources.is_empty(), || "no Lua file can be used".to_owned())?;
        Ok(Self(sources))
    }

    /// All the files as one chunk.
    pub fn joined(&self) -> Result<Input> {
        let blocks: Vec<String> =
            self.0.iter().map(|it| format!("do\n{}\nend\n", it.text)).collect();
        Input::write("Lua source", &blocks.concat(), None)
    }

    /// Writes a folder of files in which one token is deleted, inserted or replaced so as to make
    /// a syntax error, each with its original.
    pub fn mutants(&self, count: usize) -> Result<PathBuf> {
        fs::remove_dir_all(process::work_folder("mutants")?)?;
        let folder = process::work_folder("mutants")?;
        let mut random = Rng::with_seed(3);
        let candidates = std::iter::repeat_with(|| {
            let source = &self.0[random.usize(..self.0.len())];
            (source.mutate(&mut random), &source.text)
        });
        let faulty = candidates.filter(|(text, _)| !is_lua(text) && token_spans(text).is_some());
        for (index, (text, original)) in faulty.take(count).enumerate() {
            fs::write(folder.join(format!("{index}.faulty")), text)?;
            fs::write(folder.join(format!("{index}.original")), original)?;
        }
        Ok(folder)
    }

    /// The files' tokens, in random order.
    pub fn garbage(&self, megabytes: usize) -> Result<Input> {
        let (mut random, mut text) = (Rng::with_seed(4), String::new());
        while text.len() < megabytes * 1_000_000 {
            text += self.0[random.usize(..self.0.len())].random_token(&mut random);
            text.push(if random.u8(..10) == 0 { '\n' } else { ' ' });
        }
        Input::write(&format!("{megabytes} MB of garbage"), &text, None)
    }
}

impl Source {
    fn read(path: &Path) -> Option<Self> {
        let mut text = fs::read_to_string(path).ok()?;
        if text.starts_with('#') {
            text.insert_str(0, "--");
        }
        let tokens = token_spans(&text)?;
        (is_lua(&text) && !tokens.is_empty()).then_some(Self { text, tokens })
    }

    fn random_token(&self, random: &mut Rng) -> &str {
        &self.text[self.tokens[random.usize(..self.tokens.len())].clone()]
    }

    fn mutate(&self, random: &mut Rng) -> String {
        let Range { start, end } = self.tokens[random.usize(..self.tokens.len())];
        let (new, resume) = match random.u8(..3) {
            0 => ("", end),
            1 => (self.random_token(random), start),
            _ => (self.random_token(random), end),
        };
        format!("{} {new} {}", &self.text[..start], &self.text[resume..])
    }
}

fn token_spans(text: &str) -> Option<Vec<Range<usize>>> {
    with_lalrpop::tokens::<Lua>(text).map(|it| it.ok().map(|(start, _, end)| start..end)).collect()
}

/// The packages list most files several times, through links.
fn debian_files() -> Result<Vec<PathBuf>> {
    let need = "--lua, or Debian's lua-penlight and luarocks";
    let listing = process::run(Command::new("dpkg").args(["-L", "lua-penlight", "luarocks"]))
        .map_err(|_| Failure::Missing(need.to_owned()))?;
    let paths = listing.lines().filter(|line| line.ends_with(".lua"));
    let paths: BTreeSet<PathBuf> = paths.filter_map(|path| fs::canonicalize(path).ok()).collect();
    Ok(paths.into_iter().collect())
}
