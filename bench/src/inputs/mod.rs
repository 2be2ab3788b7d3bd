//! The texts to parse. Generated ones are seeded, and so the same in every run.

pub mod expressions;
pub mod json;
pub mod lua;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::failure::{Failure, Result};
use crate::process;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub bytes: u64,
    /// What parsing it must give, if that is known without parsing it.
    pub result: Option<u64>,
}

impl Input {
    fn write(name: &str, text: &str, result: Option<u64>) -> Result<Self> {
        let path = process::work_folder("inputs")?.join(name.replace(' ', "-"));
        fs::write(&path, text)?;
        Ok(Self { name: name.to_owned(), path, bytes: text.len() as u64, result })
    }

    /// In MB/s.
    pub fn speed(&self, time: Duration) -> f64 {
        self.bytes as f64 / 1e6 / time.as_secs_f64()
    }
}

/// The files of a folder that have an extension, in order. There must be some.
fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == extension));
    paths.sort();
    if paths.is_empty() {
        return Err(Failure::Broken(format!("no .{extension} file in {}", folder.display())));
    }
    Ok(paths)
}
