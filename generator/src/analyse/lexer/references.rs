//! Finds the `{NAME}`s in a regular expression: not in an escape, a class or a comment.

use std::ops::Range;

/// The place of each reference, braces included.
pub(super) fn find(regex: &str) -> Vec<Range<usize>> {
    let bytes = regex.as_bytes();
    let mut references = Vec::new();
    // For each open group, whether `(?x)` makes `#` start a comment.
    let mut has_comments = vec![false];
    let mut at = 0;
    while at < bytes.len() {
        let is_verbose = has_comments[has_comments.len() - 1];
        let mut next = at + 1;
        match bytes[at] {
            b'\\' => next = escape_end(regex, at),
            b'[' => next = class_end(regex, at),
            b'#' if is_verbose => next = regex[at..].find('\n').map_or(regex.len(), |end| at + end),
            b'(' => {
                let (is_verbose, ends_here) = flags(&regex[next..], is_verbose);
                if ends_here {
                    // `(?x)` changes the enclosing group.
                    has_comments.pop();
                    has_comments.push(is_verbose);
                }
                has_comments.push(is_verbose);
            }
            b')' if has_comments.len() > 1 => drop(has_comments.pop()),
            b'{' => {
                let is_inside = |it: char| it.is_alphanumeric() || it == '_' || it == '-';
                let rest = regex[next..].trim_start_matches(is_inside);
                let is_name = regex[next..].starts_with(|it: char| it.is_alphabetic() || it == '_');
                if is_name && rest.starts_with('}') {
                    next = regex.len() - rest.len() + 1;
                    references.push(at..next);
                }
            }
            _ => {}
        }
        at = next;
    }
    references
}

/// Given what follows a `(`: whether comments are on after its flags, and whether a `)` is next.
fn flags(group: &str, is_verbose: bool) -> (bool, bool) {
    let Some(group) = group.strip_prefix('?') else { return (is_verbose, false) };
    let rest = group.trim_start_matches(|it: char| it.is_ascii_alphabetic() || it == '-');
    let flags = &group[..group.len() - rest.len()];
    let is_verbose = flags.find('x').map_or(is_verbose, |at| !flags[..at].contains('-'));
    (is_verbose, rest.starts_with(')'))
}

/// The end of the escape whose backslash is at `start`.
pub(super) fn escape_end(regex: &str, start: usize) -> usize {
    let after = |at: usize, characters: usize| {
        regex[at..].char_indices().nth(characters).map_or(regex.len(), |(offset, _)| at + offset)
    };
    let operand = after(start, 2);
    let digits = match regex.as_bytes().get(start + 1) {
        Some(b'p' | b'P') => 1,
        Some(b'x') => 2,
        Some(b'u') => 4,
        Some(b'U') => 8,
        Some(b'b') => 0,
        _ => return operand,
    };
    match regex[operand..].starts_with('{') {
        true => regex[operand..].find('}').map_or(regex.len(), |close| operand + close + 1),
        false => after(operand, digits),
    }
}

/// The end of the class whose `[` is at `start`. Classes nest, and a first `]` is a member.
pub(super) fn class_end(regex: &str, start: usize) -> usize {
    let bytes = regex.as_bytes();
    let (mut at, mut depth) = (start, 0);
    while at < bytes.len() {
        at += 1;
        match bytes[at - 1] {
            b'\\' => at = escape_end(regex, at - 1),
            b'[' => {
                depth += 1;
                at += usize::from(bytes.get(at) == Some(&b'^'));
                at += usize::from(bytes.get(at) == Some(&b']'));
            }
            b']' if depth == 1 => break,
            b']' => depth -= 1,
            _ => {}
        }
    }
    at
}
