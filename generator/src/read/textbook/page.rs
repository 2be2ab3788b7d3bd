//! A file's text with what word processors and input methods put in it folded to plain characters.

use std::ops::{Index, Range};

use crate::base::{FileId, Span};

pub struct Page {
    pub text: String,
    file: FileId,
    /// For each byte of `text` and for its end, the offset in the file.
    origins: Vec<u32>,
}

impl Page {
    pub fn new(source: &str, file: FileId) -> Self {
        let mut text = String::with_capacity(source.len());
        let mut origins = Vec::with_capacity(source.len() + 1);
        for (offset, character) in source.char_indices() {
            match character {
                '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\u{1a}' => {}
                '″' => text += "''",
                '∷' => text += "::",
                '…' | '⋯' => text += "...",
                _ => text.push(fold(character)),
            }
            origins.resize(text.len(), offset as u32);
        }
        origins.push(source.len() as u32);
        Self { text, file, origins }
    }

    pub fn span(&self, range: &Range<usize>) -> Span {
        Span { file: self.file, start: self.origins[range.start], end: self.origins[range.end] }
    }

    /// `range` without the white space at its ends.
    pub fn trim(&self, range: Range<usize>) -> Range<usize> {
        let start = range.end - self[&range].trim_start().len();
        start..start + self[&range].trim().len()
    }

    /// The parts of `range` between white space.
    pub fn words(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut words = Vec::new();
        let mut start = range.start;
        for word in self[&range].split([' ', '\t']) {
            words.extend((!word.is_empty()).then_some(start..start + word.len()));
            start += word.len() + 1;
        }
        words
    }
}

impl Index<&Range<usize>> for Page {
    type Output = str;

    fn index(&self, range: &Range<usize>) -> &str {
        &self.text[range.clone()]
    }
}

fn fold(character: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        '\n' | '\t' | ' '..='~' => character,
        '！'..='～' => char::from((character as u32 - FULL_WIDTH_OFFSET) as u8),
        '‘' | '’' | '′' | 'ʹ' | 'ʼ' | '´' => '\'',
        '“' | '”' => '"',
        '\u{2329}' | '〈' | '⟨' | '《' | '‹' | '﹤' => '<',
        '\u{232a}' | '〉' | '⟩' | '》' | '›' | '﹥' => '>',
        '【' => '[',
        '】' => ']',
        '∣' | '│' | '丨' | '¦' | '︱' => '|',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∗' => '*',
        '。' => '.',
        // The private-use characters are Word's, from its Symbol and Wingdings fonts.
        '⟶' | '➔' | '➝' | '➞' | '￫' | '\u{f0ae}' | '\u{f0e0}' => '→',
        'ϵ' | 'ɛ' | 'Ɛ' | 'ℇ' | '𝜀' | '𝜖' | '\u{f065}' => 'ε',
        '\u{2028}' | '\u{2029}' | '\u{85}' => '\n',
        _ if character.is_whitespace() => ' ',
        _ => character,
    }
}

/// Whether `text` ends in a tab or two spaces: the gap between columns, not between symbols.
pub fn ends_in_gap(text: &str) -> bool {
    text.ends_with("  ") || text.ends_with('\t') || text.ends_with("\t ")
}

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
