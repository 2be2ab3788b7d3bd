//! The pages of the manual, as lists of code blocks.

use std::path::{Path, PathBuf};

pub struct Page {
    /// From the project's root.
    pub name: String,
    pub text: String,
}

pub struct Block {
    pub line: usize,
    pub language: String,
    /// From a `<!-- file: PATH -->` line above it.
    pub file: Option<String>,
    pub text: String,
}

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

pub fn pages() -> Vec<Page> {
    let docs = root().join("docs").read_dir().unwrap();
    let mut names: Vec<String> =
        docs.map(|it| format!("docs/{}", it.unwrap().file_name().display())).collect();
    names.retain(|name| name.ends_with(".md"));
    names.sort();
    names.extend(["README.md".to_owned(), "ARCHITECTURE.md".to_owned()]);
    let read =
        |name: String| Page { text: std::fs::read_to_string(root().join(&name)).unwrap(), name };
    names.into_iter().map(read).collect()
}

impl Page {
    pub fn blocks(&self) -> Vec<Block> {
        let (mut blocks, mut lines, mut previous) = (Vec::new(), (1..).zip(self.text.lines()), "");
        while let Some((line, text)) = lines.next() {
            if let Some(language) = text.strip_prefix("```") {
                let file =
                    previous.strip_prefix("<!-- file: ").and_then(|it| it.strip_suffix(" -->"));
                let body = lines.by_ref().map(|it| it.1).take_while(|&it| it != "```");
                let text = body.map(|it| format!("{it}\n")).collect();
                blocks.push(Block {
                    line,
                    language: language.to_owned(),
                    file: file.map(str::to_owned),
                    text,
                });
            }
            previous = text;
        }
        blocks
    }

    /// The text outside code.
    pub fn prose(&self) -> String {
        let outside_blocks: String = self.text.split("\n```").step_by(2).collect();
        outside_blocks.split('`').step_by(2).collect()
    }
}
