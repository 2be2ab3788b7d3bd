//! Turns comments into spaces. `#`, `//` and `/*` may be terminals too, so their place decides.

use std::ops::Range;

use super::layout;
use super::page::ends_in_gap;
use super::pieces::LONGEST_NAME;
use crate::base::FastSet;

pub fn blank_out(text: &mut String) {
    let blocks = block_comments(text);
    blank(text, &blocks);
    let lines = line_comments(text);
    blank(text, &lines);
}

/// Offsets and line breaks stay as they are.
fn blank(text: &mut String, comments: &[Range<usize>]) {
    let mut result = String::with_capacity(text.len());
    for comment in comments {
        result += &text[result.len()..comment.start];
        result.extend(text[comment.clone()].bytes().map(|it| if it == b'\n' { '\n' } else { ' ' }));
    }
    result += &text[result.len()..];
    *text = result;
}

/// A `/* */` may run over several lines only if it starts one.
fn block_comments(text: &str) -> Vec<Range<usize>> {
    let mut comments: Vec<Range<usize>> = Vec::new();
    let mut closers = text.match_indices("*/").map(|(at, _)| at).peekable();
    let mut breaks = text.match_indices('\n').map(|(at, _)| at).peekable();
    for (start, _) in text.match_indices("/*") {
        while closers.next_if(|&at| at < start + 2).is_some() {}
        while breaks.next_if(|&at| at < start).is_some() {}
        let Some(&closer) = closers.peek() else { break };
        let before = text[..start].trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with('\n');
        if comments.last().is_none_or(|last| last.end <= start)
            && !text[..start].ends_with(['\'', '"', '/'])
            && (starts_line || breaks.peek().is_none_or(|&at| closer < at))
        {
            comments.push(start..closer + 2);
        }
    }
    comments
}

fn line_comments(text: &str) -> Vec<Range<usize>> {
    let heads: FastSet<&str> = text.lines().filter_map(layout::head_of).collect();
    let mut comments = Vec::new();
    let mut start = 0;
    for line in text.split('\n') {
        comments.extend(comment_start(line, &heads).map(|at| start + at..start + line.len()));
        start += line.len() + 1;
    }
    comments
}

fn comment_start(line: &str, heads: &FastSet<&str>) -> Option<usize> {
    if ["#", "//", "--", ";", "%"].iter().any(|mark| line.trim_start().starts_with(mark)) {
        return Some(0);
    }
    if layout::is_terminal_list(line) {
        return None;
    }
    line.match_indices(['#', '/']).map(|(at, _)| at).find(|&at| {
        let (before, rest) = line.split_at(at);
        let Some(after) = rest.strip_prefix("//").or_else(|| rest.strip_prefix("# ")) else {
            return false;
        };
        let after = after.trim_start();
        let near = after.char_indices().nth(LONGEST_NAME).map_or(after, |(end, _)| &after[..end]);
        let next_word = near.split([' ', '\t', '|']).next().unwrap_or_default();
        // In `T -> T // F | F` the slashes are an operator.
        let is_prose = !next_word.is_empty() && !heads.contains(next_word);
        if ends_in_gap(before) {
            !after.is_empty() && !after.starts_with('|')
        } else if rest.starts_with('/') {
            is_prose && (before.ends_with(' ') || !next_word.is_ascii())
        } else {
            // In `S -> # E #` and `S -> a # b` the mark is a terminal.
            let follows_symbol =
                !["->", "→", "=", "|"].iter().any(|it| before.trim_end().ends_with(it));
            let is_word = next_word.len() >= 3 && next_word.starts_with(char::is_alphabetic);
            is_prose && is_word && follows_symbol && before.ends_with(' ')
        }
    })
}
