//! The files of a build script, in which the user's Rust stands at its line and column in the
//! grammar. Rust has no `#line`, so this is how rustc's errors come to point at the grammar.
//!
//! Code from `calc.grm` goes in files named `calc.grm.rs`. A function's signature takes the line
//! above its body. Where that line is in use, the item goes in a further file, called a sheet.

use std::path::PathBuf;

use super::{BANNER, formatted};
use crate::base::{FileId, Sort, Sources};
use crate::emit::Parser;
use crate::emit::names::tokens;
use crate::emit::user_code::{Section, UserItem};
use crate::grammar::Code;
use crate::read::rust_tokens::tokenize;

const NO_BREAK_SPACE: char = '\u{a0}';

/// Past this many sheets for a file, items that share a line give up their columns.
const MOST_SHEETS_FOR_A_LINE: usize = 8;

/// Past this many they give up their lines too, as the instances of a template's long action do.
const MOST_SHEETS: usize = 100;

struct Sheet {
    section: Section,
    file: FileId,
    text: String,
    /// The line that `text` ends on.
    line: usize,
}

/// Each file's path in the output folder, and its text. The last is the one to include.
pub fn files(parser: &Parser, sources: &Sources, module: &str) -> Vec<(PathBuf, String)> {
    let mut sheets: Vec<Sheet> = Vec::new();
    for item in &parser.user.items {
        let (file, line) =
            (item.code.span.file, sources[item.code.span.file].line(item.code.span.start));
        let index = choose_sheet(&sheets, item, line).unwrap_or_else(|| {
            let text = match item.section {
                Section::Actions => format!("{} {{ ", parser.user.actions_header),
                _ => String::new(),
            };
            sheets.push(Sheet { section: item.section, file, text, line: 1 });
            sheets.len() - 1
        });
        sheets[index].place(item, line, sources);
    }
    // A macro in `%code` must come before its uses.
    sheets.arrange_by_key(|sheet| sheet.section as u8);
    let (mut files, mut main) = (Vec::new(), BANNER.to_owned());
    for (index, sheet) in sheets.into_iter().enumerate() {
        let name = sources[sheet.file].path.file_name().unwrap_or_default().to_string_lossy();
        let path = format!("{module}/{index}/{name}.rs");
        main += &format!("include!({path:?});\n");
        let closer = if sheet.section == Section::Actions { "\n}\n" } else { "\n" };
        files.push((path.into(), sheet.text + closer));
    }
    main += &format!(
        "\n{}{}",
        formatted(tokens(&parser.user.unplaced)),
        formatted(parser.machinery.clone())
    );
    files.push((format!("{module}.rs").into(), main));
    files
}

/// `None`: a new one.
fn choose_sheet(sheets: &[Sheet], item: &UserItem, line: usize) -> Option<usize> {
    let candidates = || {
        let all = sheets.iter().enumerate();
        all.filter(|(_, sheet)| sheet.section == item.section && sheet.file == item.code.span.file)
    };
    let ending_before =
        |limit: usize| candidates().find(|(_, sheet)| sheet.line < limit).map(|it| it.0);
    ending_before(line - 1).or_else(|| match candidates().count() {
        ..MOST_SHEETS_FOR_A_LINE => None,
        MOST_SHEETS_FOR_A_LINE..MOST_SHEETS => ending_before(line + 1),
        _ => ending_before(line + 1).or_else(|| candidates().next_back().map(|it| it.0)),
    })
}

impl Sheet {
    fn place(&mut self, item: &UserItem, line: usize, sources: &Sources) {
        let start = item.code.span.range().start;
        self.advance_to(line - 1);
        self.text += &item.before;
        if self.line < line {
            self.advance_to(line);
            let grammar = &sources[self.file].text[..start];
            self.text += &padding(&grammar[grammar.rfind('\n').map_or(0, |at| at + 1)..]);
        } else {
            self.text.push(' ');
        }
        self.text += &with_plain_spaces(&item.code);
        self.text += &item.after;
        self.line += item.code.text.matches('\n').count() + item.after.matches('\n').count();
    }

    fn advance_to(&mut self, line: usize) {
        while self.line < line {
            self.text.push('\n');
            self.line += 1;
        }
    }
}

/// A grammar may have no-break spaces between its tokens, and rustc refuses them there.
fn with_plain_spaces(code: &Code) -> String {
    if !code.text.contains(NO_BREAK_SPACE) {
        return code.text.clone();
    }
    let (mut plain, mut done) = (String::new(), 0);
    for token in tokenize(&code.text, code.span).unwrap_or_default() {
        plain.extend([&token.leading.replace(NO_BREAK_SPACE, " "), token.text]);
        done += token.leading.len() + token.text.len();
    }
    plain + &code.text[done..].replace(NO_BREAK_SPACE, " ")
}

/// As many characters as `prefix` has. If there is room they quote it, so that rustc's excerpt
/// shows the production too.
fn padding(prefix: &str) -> String {
    let (width, words) =
        (prefix.chars().count(), prefix.split_whitespace().collect::<Vec<_>>().join(" "));
    let comment = format!("/* {words} */");
    let is_safe = !words.contains("*/")
        && !words.contains("/*")
        && !words.contains(|it| ('\u{202a}'..='\u{2069}').contains(&it));
    let fits = is_safe && !words.is_empty() && comment.chars().count() <= width;
    let mut padding = if fits { comment } else { String::new() };
    padding.extend(std::iter::repeat_n(' ', width - padding.chars().count()));
    padding
}
