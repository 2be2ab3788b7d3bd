//! `takin new`: a folder's name, and perhaps a grammar, in; a crate that runs at once out.
//!
//! A grammar of any format first becomes a .grm. If that has no actions, it is given types and
//! actions that build an AST. Nothing is written until the result has passed every check.

mod ast;
mod draft;
mod manifest;
mod program;
mod sample;
mod textbook;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use takin::base::Diagnostics;
use takin::grammar::Format;

use crate::arguments::New;
use crate::console::{Console, Failure, Outcome};
use crate::import;
use crate::load::Loaded;
use draft::Draft;

const CALCULATOR: &str = include_str!("templates/calculator.grm");
const CALCULATION: &str = "2 * (3 + 4)";

/// Each file's path in the crate, and its text.
type Files = Vec<(String, String)>;

pub fn run(arguments: &New, console: &Console) -> Outcome {
    let manifest = manifest::write(arguments)?;
    let mut draft = match &arguments.from {
        Some(path) => convert(path, arguments, console)?,
        None => Draft::of_text(CALCULATOR.to_owned()),
    };
    let ast = draft.complete(&arguments.options, console)?;
    let finished = draft.check(console)?;
    let start = arguments.options.start.as_deref();
    let entry = finished
        .grammar
        .starts
        .iter()
        .position(|&rule| Some(finished.grammar.rules[rule].name.as_str()) == start);
    let entry = entry.unwrap_or(0);
    let sample = match arguments.from {
        Some(_) => sample::find(&finished.grammar, &finished.analysis, entry),
        None => CALCULATION.to_owned(),
    };
    let mut files: Files = vec![
        ("Cargo.toml".into(), manifest),
        (".gitignore".into(), "/target\n".into()),
        ("build.rs".into(), program::build_script()),
        ("src/main.rs".into(), program::main(&finished, entry, &sample, ast.is_some())),
    ];
    files.extend(ast.map(|text| ("src/ast.rs".into(), text)));
    files.extend(draft.files.into_iter().map(|(name, text)| (format!("src/{name}"), text)));
    create(&arguments.directory, &files)?;
    console.print(|output| {
        let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
        writeln!(output, "Made {}: {}", arguments.directory.display(), names.join(", "))?;
        writeln!(
            output,
            "In that folder, `cargo run` parses a sample, and `cargo run -- TEXT` yours."
        )
    })
}

fn convert(path: &Path, arguments: &New, console: &Console) -> Outcome<Draft> {
    let mut loaded = Loaded::new(path, &arguments.options, console)?;
    let analysis = loaded.analyse_in_passing(console);
    loaded.verdict()?;
    let (Some(syntax), Some(grammar), Some(analysis)) =
        (&loaded.syntax, &loaded.grammar, &analysis)
    else {
        return Err(Failure::Reported);
    };
    if syntax.external.is_some() || syntax.generics.is_some() {
        let cause = "has %external or %generics, so only a program of yours can call its parser";
        return Err(Failure::Usage(format!("{} {cause}", path.display())));
    }
    Ok(match grammar.settings.format {
        Format::Grm => Draft::of_sources(loaded.sources()),
        Format::Textbook => Draft::of_text(textbook::grm(syntax, grammar, analysis)),
        Format::Yacc => {
            let (findings, mut warnings) = (&loaded.pipeline.diagnostics, Diagnostics::default());
            let sources = loaded.sources();
            let text = import::grm(sources, syntax, grammar, analysis, findings, &mut warnings);
            console.tell(&warnings.render(sources, console.colours_errors));
            Draft::of_text(text)
        }
    })
}

/// Writes all the files or none, and none over anything that exists.
fn create(directory: &Path, files: &Files) -> Outcome {
    let paths: Vec<PathBuf> = files.iter().map(|(name, _)| directory.join(name)).collect();
    if let Some(taken) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Failure::Usage(format!("{} exists, so nothing was written", taken.display())));
    }
    let source = directory.join("src");
    let new_folders: Vec<&Path> = source.ancestors().take_while(|it| !it.exists()).collect();
    let mut written = Vec::new();
    let mut write = |(path, (_, text)): (&PathBuf, &(String, String))| -> io::Result<()> {
        let mut file = fs::File::create_new(path)?;
        written.push(path.clone());
        file.write_all(text.as_bytes())
    };
    let outcome =
        fs::create_dir_all(&source).and_then(|()| paths.iter().zip(files).try_for_each(&mut write));
    outcome.map_err(|cause| {
        // The first error is the one to report.
        written.iter().for_each(|path| _ = fs::remove_file(path));
        new_folders.iter().for_each(|folder| _ = fs::remove_dir(folder));
        Failure::Usage(format!("cannot write in {}: {cause}", directory.display()))
    })
}
