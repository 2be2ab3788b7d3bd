//! Sets of characters as flex sees them, and their spelling in regex-syntax's dialect.

use crate::base::Sort;

const LAST: u32 = char::MAX as u32;

/// Sorted ranges of code points that neither overlap nor touch.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct CharacterSet(Vec<(u32, u32)>);

impl CharacterSet {
    pub fn range(first: char, last: char) -> Self {
        Self(vec![(first.into(), last.into())])
    }

    /// The characters whose UTF-8 starts with one of the bytes `first..=last`.
    pub fn starting_with(first: u8, last: u8) -> Self {
        let lowest = |byte: u32| match byte {
            ..=0x7F => byte,
            0x80..=0xC2 => 0x80,
            0xC3..=0xDF => (byte & 0x1F) << 6,
            0xE0..=0xEF => ((byte & 0x0F) << 12).max(0x800),
            0xF0..=0xF4 => ((byte & 0x07) << 18).max(0x1_0000),
            _ => LAST + 1,
        };
        let (start, end) = (lowest(first.into()), lowest(u32::from(last) + 1));
        Self(if start < end { vec![(start, end - 1)] } else { Vec::new() })
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_ascii(&self) -> bool {
        self.0.first().is_some_and(|range| range.0 < 0x80)
    }

    pub fn add(&mut self, other: &Self) {
        let mut all = [self.0.as_slice(), &other.0].concat();
        all.arrange();
        self.0.clear();
        for (first, last) in all {
            match self.0.last_mut() {
                Some(before) if first <= before.1 + 1 => before.1 = before.1.max(last),
                _ => self.0.push((first, last)),
            }
        }
    }

    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(first, last) in &self.0 {
            gaps.extend((next < first).then(|| (next, first - 1)));
            next = last + 1;
        }
        gaps.extend((next <= LAST).then_some((next, LAST)));
        Self(gaps)
    }

    pub fn without(&self, other: &Self) -> Self {
        let mut outside = self.complement();
        outside.add(other);
        outside.complement()
    }

    /// One that `is_negated` is spelled by what it lacks, which `(?i)` then folds as flex does.
    /// The set must not be empty.
    pub fn regex(&self, is_negated: bool) -> String {
        let complement = self.complement();
        let members = if is_negated { &complement } else { self };
        if members.is_empty() {
            return "(?s:.)".to_owned();
        }
        let mut regex = String::from(if is_negated { "[^" } else { "[" });
        for &(first, last) in &members.0 {
            // No character lies in the gap that UTF-16 keeps for its surrogates.
            push_escaped(&mut regex, char::from_u32(first).unwrap_or('\u{e000}'), r"\[]^-&~");
            if last > first {
                regex += if last > first + 1 { "-" } else { "" };
                push_escaped(&mut regex, char::from_u32(last).unwrap_or('\u{d7ff}'), r"\[]^-&~");
            }
        }
        regex + "]"
    }
}

/// Appends what matches `character`, with a backslash if it is one of the `special` ones.
pub fn push_escaped(regex: &mut String, character: char, special: &str) {
    match character {
        '\n' => *regex += r"\n",
        '\r' => *regex += r"\r",
        '\t' => *regex += r"\t",
        _ if special.contains(character) => regex.extend(['\\', character]),
        _ if matches!(character, ' '..='~') || character.is_alphanumeric() => regex.push(character),
        '\0'..='\u{ff}' => *regex += &format!(r"\x{:02X}", u32::from(character)),
        _ => *regex += &format!(r"\x{{{:X}}}", u32::from(character)),
    }
}
