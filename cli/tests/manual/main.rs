//! The examples and links of the manual. Its ```` ```rust ```` blocks are doctests of `takin-tests`,
//! but for those that name a file: these make up a crate, in which the page's commands then run.

#![cfg(unix)]

mod page;

use std::fs;
use std::path::Path;
use std::process::Command;

use page::{Block, Page, pages, root};

const TAKIN: &str = env!("CARGO_BIN_EXE_takin");

#[test]
fn grammars_pass_or_fail_as_marked() {
    let folder = tempfile::tempdir().unwrap();
    for page in pages() {
        for block in page.blocks() {
            let (extension, mark) = block.language.split_once(',').unwrap_or((&block.language, ""));
            if extension == "grm" {
                let path = folder.path().join("example.grm");
                fs::write(&path, &block.text).unwrap();
                let output = Command::new(TAKIN).arg("check").arg(path).output().unwrap();
                let said = String::from_utf8_lossy(&output.stderr);
                let wanted = i32::from(mark == "fails");
                assert_eq!(
                    output.status.code(),
                    Some(wanted),
                    "{}:{}\n{said}",
                    page.name,
                    block.line
                );
            }
        }
    }
}

#[test]
fn commands_print_what_is_shown() {
    for page in pages() {
        let scratch = tempfile::tempdir().unwrap();
        let (project, mut folder) = (scratch.path().join("project"), root());
        for block in page.blocks() {
            if let Some(file) = &block.file {
                fs::create_dir_all(project.join(file).parent().unwrap()).unwrap();
                // The project's own versions are at hand without a network.
                fs::copy(root().join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
                let text = block.text.replace("../takin", root().to_str().unwrap());
                fs::write(project.join(file), text).unwrap();
                folder = project.clone();
            } else if block.language == "console" {
                run_transcript(&page, &block, &folder);
            }
        }
    }
}

fn run_transcript(page: &Page, block: &Block, folder: &Path) {
    let programs = Path::new(TAKIN).parent().unwrap();
    for exchange in format!("\n{}", block.text).split("\n$ ").skip(1) {
        let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1; {command}")])
            .current_dir(folder)
            .env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()))
            // As for the crates of `takin new`, so that the generator is compiled once for both.
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates"))
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .env("CARGO_NET_OFFLINE", "true")
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        let lines = |text: &str| {
            text.trim_end().lines().map(|it| it.trim_end().to_owned()).collect::<Vec<_>>()
        };
        assert!(
            matches(&lines(shown), &lines(&printed)),
            "{}:{}: $ {command}\n{printed}",
            page.name,
            block.line
        );
    }
}

/// A line `...` stands for any lines.
fn matches(shown: &[String], printed: &[String]) -> bool {
    match (shown, printed) {
        ([gap, rest @ ..], _) if gap.trim() == "..." => {
            (0..=printed.len()).any(|at| matches(rest, &printed[at..]))
        }
        ([line, rest @ ..], [same, others @ ..]) => line == same && matches(rest, others),
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn every_rust_block_is_run() {
    let doctested = fs::read_to_string(root().join("tests/src/manual.rs")).unwrap();
    for page in pages() {
        for block in
            page.blocks().iter().filter(|it| it.language.starts_with("rust") && it.file.is_none())
        {
            let is_run = doctested.contains(&page.name) && !block.language.contains("ignore");
            assert!(is_run, "{}:{} is no doctest", page.name, block.line);
        }
    }
}

#[test]
fn links_lead_somewhere() {
    let anchor = |heading: &str| -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|it| it.is_alphanumeric() || matches!(it, '-' | '_')).collect()
    };
    for page in pages() {
        let here = root().join(&page.name);
        for link in page.prose().split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { here.clone() } else { here.with_file_name(file) };
            assert!(link.starts_with("https://") || target.exists(), "{}: {link}", page.name);
            if !section.is_empty() && target.exists() {
                let text = fs::read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|it| anchor(it) == section), "{}: {link}", page.name);
            }
        }
    }
}
