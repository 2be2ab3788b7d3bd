//! A crate in a temporary folder, compiled by rustc itself, which is much quicker than cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use tempfile::TempDir;

pub struct Crate {
    pub folder: TempDir,
}

/// The runtime has no dependencies, so one call builds it.
fn runtime() -> &'static Path {
    static LIBRARY: OnceLock<PathBuf> = OnceLock::new();
    LIBRARY.get_or_init(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let status = Command::new("rustc")
            .args([
                "--edition=2024",
                "--crate-type=lib",
                "--crate-name=takin_runtime",
                "--emit=metadata",
            ])
            .args(["--cap-lints=allow", "../runtime/src/lib.rs", "--out-dir"])
            .arg(folder)
            .status();
        assert!(status.unwrap().success());
        folder.join("libtakin_runtime.rmeta")
    })
}

impl Crate {
    /// The first file is the grammar, and has the name `calc.grm`.
    pub fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::Builder::new().prefix("a crate ").tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        Self { folder }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn builder(&self) -> takin::Builder {
        takin::Builder::new(self.path("calc.grm")).out_dir(self.path("out"))
    }

    /// What `compiler` says of a library with this source: a line a diagnostic, from the file's name on.
    pub fn compile(&self, compiler: &str, flags: &[&str], source: &str) -> Vec<String> {
        fs::write(self.path("lib.rs"), source).unwrap();
        let output = Command::new(compiler)
            .current_dir(self.folder.path())
            .env("OUT_DIR", self.path("out"))
            .args([
                "--crate-type=lib",
                "--emit=metadata",
                "--error-format=short",
                "lib.rs",
                "--extern",
            ])
            .arg(format!("takin_runtime={}", runtime().display()))
            .args(flags)
            .output()
            .unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        let located = said.lines().filter_map(|line| {
            let file_end = line.find(".rs:")?;
            Some(line[line[..file_end].rfind('/').map_or(0, |at| at + 1)..].to_owned())
        });
        let located: Vec<String> = located.collect();
        assert!(output.status.success() || !located.is_empty(), "{said}");
        located
    }
}
