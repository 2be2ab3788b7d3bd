//! Crates made on the spot, to measure what a user's build costs. They have Cargo's default
//! profiles, but stripped, and the versions of this workspace's lock file.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::failure::{Result, check};
use crate::process::{self, run};

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Crate {
    name: &'static str,
    folder: PathBuf,
    /// Shared, so that dependencies are compiled once.
    target: PathBuf,
}

/// The line of a manifest that depends on the generator.
pub fn takin() -> String {
    format!("takin = {{ path = {:?} }}", process::sources().join("../generator"))
}

pub fn takin_runtime() -> String {
    format!("takin-runtime = {{ path = {:?} }}", process::sources().join("../runtime"))
}

impl Crate {
    /// `dependencies` are the last sections of the manifest.
    pub fn new(name: &'static str, dependencies: &str) -> Result<Self> {
        let folder = process::work_folder(&format!("crates/{name}"))?;
        fs::create_dir_all(folder.join("src"))?;
        fs::copy(process::sources().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let new = Self { name, folder, target: process::work_folder("crates/target")? };
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]");
        new.write(
            "Cargo.toml",
            &format!("{package}\n[profile.release]\nstrip = true\n{dependencies}"),
        )?;
        Ok(new)
    }

    pub fn write(&self, path: &str, text: &str) -> Result {
        Ok(fs::write(self.folder.join(path), text)?)
    }

    pub fn build(&self, profile: Profile) -> Result<Duration> {
        process::time(&mut self.cargo("build", profile))
    }

    /// The time of a first debug build, dependencies included but not their download.
    pub fn build_from_clean(&self) -> Result<Duration> {
        let target = process::work_folder("crates/clean")?;
        run(process::cargo("tree", &self.folder, &target).arg("--depth=0"))?;
        fs::remove_dir_all(&target)?;
        process::time(process::cargo("build", &self.folder, &target).arg("--offline"))
    }

    /// The time to generate the parser and compile this crate alone, in release.
    pub fn rebuild(&self) -> Result<Duration> {
        // With trivial sources, a build makes the dependencies and little else.
        let sources = ["build.rs", "src/main.rs"].map(|path| self.folder.join(path));
        let texts = [fs::read(&sources[0])?, fs::read(&sources[1])?];
        sources.iter().try_for_each(|path| fs::write(path, "fn main() {}"))?;
        self.build(Profile::Release)?;
        sources.iter().zip(texts).try_for_each(|(path, text)| fs::write(path, text))?;
        run(self.cargo("clean", Profile::Release).args(["--package", self.name]))?;
        self.build(Profile::Release)
    }

    pub fn program(&self, profile: Profile) -> PathBuf {
        let folder = match profile {
            Profile::Debug => "debug",
            Profile::Release => "release",
        };
        self.target.join(folder).join(format!("{}{EXE_SUFFIX}", self.name))
    }

    /// Runs the release build with `text` as its argument.
    pub fn expect(&self, text: &str, expected: usize) -> Result {
        let output = run(Command::new(self.program(Profile::Release)).arg(text))?;
        let (name, output) = (self.name, output.trim());
        check(output == expected.to_string(), || format!("{name} gave {output}, not {expected}"))
    }

    /// The bytes of Rust that the build script wrote in [`Self::rebuild`].
    pub fn emitted_bytes(&self) -> Result<u64> {
        let mut bytes = 0;
        for build in fs::read_dir(self.target.join("release/build"))? {
            let (build, prefix) = (build?, format!("{}-", self.name));
            if build.file_name().to_string_lossy().starts_with(&prefix) {
                bytes += bytes_under(&build.path().join("out"));
            }
        }
        check(bytes > 0, || format!("the output of {} was not found", self.name))?;
        Ok(bytes)
    }

    fn cargo(&self, subcommand: &str, profile: Profile) -> Command {
        let mut command = process::cargo(subcommand, &self.folder, &self.target);
        command.args(matches!(profile, Profile::Release).then_some("--release"));
        command
    }
}

fn bytes_under(path: &Path) -> u64 {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().map(|entry| bytes_under(&entry.path())).sum(),
        Err(_) => path.metadata().map_or(0, |file| file.len()),
    }
}
