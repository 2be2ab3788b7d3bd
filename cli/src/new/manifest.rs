//! The new crate's `Cargo.toml`: its name, and where it finds Takin.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::arguments::New;
use crate::console::{Failure, Outcome};

/// Names that cargo refuses for a program, or that the crate's dependencies have.
const RESERVED: [&str; 11] = [
    "build",
    "core",
    "deps",
    "examples",
    "incremental",
    "std",
    "takin",
    "takin-runtime",
    "takin_runtime",
    "test",
    "self",
];

enum Origin<'a> {
    Checkout(PathBuf),
    Git(&'a str),
    Registry,
}

pub fn write(arguments: &New) -> Outcome<String> {
    let directory = resolved(&arguments.directory)?;
    let origin = origin(arguments)?;
    // A JSON string is a TOML string too.
    let dependency = |folder: &str| match &origin {
        Origin::Checkout(root) => {
            format!("{{ path = {} }}", json!(root.join(folder).to_string_lossy()))
        }
        Origin::Git(url) => format!("{{ git = {} }}", json!(url)),
        Origin::Registry => json!(env!("CARGO_PKG_VERSION")).to_string(),
    };
    let mut text = format!(
        "[package]\nname = \"{}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
         [dependencies]\ntakin-runtime = {}\n\n[build-dependencies]\ntakin = {}\n",
        package_name(&directory),
        dependency("runtime"),
        dependency("generator"),
    );
    if directory.ancestors().skip(1).any(is_workspace) {
        text +=
            "\n# Remove this to make the crate a member of the workspace around it.\n[workspace]\n";
    }
    Ok(text)
}

/// With no flag it is the checkout that this program was built from, whose crates are sure to match
/// it. A program that came from a registry has none.
fn origin(arguments: &New) -> Outcome<Origin<'_>> {
    match (&arguments.path, &arguments.git) {
        (_, Some(url)) => Ok(Origin::Git(url)),
        (Some(path), _) if is_checkout(path) => resolved(path).map(Origin::Checkout),
        (Some(path), _) => Err(Failure::Usage(format!(
            "--path: {} is not a checkout of Takin, with `generator` and `runtime` in it",
            path.display()
        ))),
        (None, None) => {
            let own = Path::new(env!("CARGO_MANIFEST_DIR")).parent().filter(|it| is_checkout(it));
            Ok(own.map_or(Origin::Registry, |root| Origin::Checkout(root.to_owned())))
        }
    }
}

fn is_checkout(root: &Path) -> bool {
    ["generator", "runtime"].iter().all(|folder| root.join(folder).join("Cargo.toml").is_file())
}

fn is_workspace(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    manifest.lines().any(|line| line.trim_start().starts_with("[workspace"))
}

/// Absolute, whether it exists or not. Windows' canonical paths have a prefix that cargo mistakes.
fn resolved(path: &Path) -> Outcome<PathBuf> {
    let canonical = path.canonicalize().ok().filter(|_| !cfg!(windows));
    canonical.map_or_else(|| std::path::absolute(path), Ok).map_err(|cause| {
        Failure::Usage(format!("cannot use the folder `{}`: {cause}", path.display()))
    })
}

fn package_name(directory: &Path) -> String {
    let folder = directory.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let words = folder.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    match name.chars().next() {
        None => "parser".to_owned(),
        Some('0'..='9') => format!("parser-{name}"),
        Some(_) if RESERVED.contains(&name.as_str()) => format!("{name}-parser"),
        Some(_) => name,
    }
}
