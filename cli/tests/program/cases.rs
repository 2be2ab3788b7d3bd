//! Each file in `tests/cases` is some files and a transcript, which must come out again.
//!
//! `-- NAME` begins a file, and `$ ` a command: `takin ...`, or `cat FILE`. After a command come its
//! standard output, its standard error with `! ` before each line, and any exit status but 0.
//! With `TAKIN_BLESS=1` the transcripts are rewritten, to be read and then committed.

use std::fs;

use crate::{Folder, Run, fixtures};

#[test]
fn transcripts_come_out_again() {
    let mut changed = Vec::new();
    for path in fixtures("cases") {
        let expected = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let actual = replay(&expected);
        if std::env::var_os("TAKIN_BLESS").is_some() {
            fs::write(&path, actual).unwrap();
        } else if actual != expected {
            let same = actual.lines().zip(expected.lines()).take_while(|(a, b)| a == b).count();
            let now: Vec<&str> = actual.lines().skip(same).take(10).collect();
            changed.push(format!("{}:{} is now:\n{}", path.display(), same + 1, now.join("\n")));
        }
    }
    assert!(changed.is_empty(), "{}", changed.join("\n\n"));
}

fn replay(case: &str) -> String {
    let (files, transcript) = case.split_at(case.find("\n$ ").expect("it has a command") + 1);
    let folder = Folder::new();
    for file in files.split("\n-- ").skip(1) {
        let (name, text) = file.split_once('\n').unwrap_or((file, ""));
        folder.write(name, format!("{}\n", text.trim_end()));
    }
    let commands =
        transcript.lines().filter(|it| it.starts_with("$ takin") || it.starts_with("$ cat"));
    let results: Vec<String> =
        commands.map(|line| format!("{line}\n{}", run(&folder, line))).collect();
    files.to_owned() + &results.join("\n")
}

fn run(folder: &Folder, line: &str) -> String {
    let words = words(line);
    if words[1] == "cat" {
        return folder.read(words[2]);
    }
    let Run { status, mut output, errors } = folder.takin(&words[2..]);
    output.extend(
        errors.trim_end().lines().map(|line| format!("! {line}").trim_end().to_owned() + "\n"),
    );
    output.extend((status != 0).then(|| format!("exit {status}\n")));
    output
}

/// A word in backquotes may hold spaces and both kinds of quote.
fn words(line: &str) -> Vec<&str> {
    let pieces = line.split('`').enumerate();
    pieces
        .flat_map(|(at, it)| if at % 2 == 1 { vec![it] } else { it.split_whitespace().collect() })
        .collect()
}
