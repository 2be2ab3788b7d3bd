//! What is known of a grammar's symbols before its right sides are cut.

use super::layout::Layout;
use super::lexicon;
use super::page::Page;
use crate::base::{FastSet, Sort};

/// Words that stay whole even in a grammar written without spaces.
const KEYWORDS: &str = "and array begin bool boolean break call case char continue def div do \
    double elif else end endif epsilon false fi float for from fun func function goto if in let mod \
    nil not null od of op or print proc procedure program read real record relop repeat return rop \
    select set skip switch then to true until var void when where while write xor";

pub struct Vocabulary<'a> {
    /// The left sides, and the names after `K:`.
    nonterminals: FastSet<String>,
    /// The terminals after `sigma:`.
    pub declared: FastSet<&'a str>,
    /// The lengths in bytes that nonterminals have, longest first.
    lengths: Vec<usize>,
    pub has_angle_names: bool,
    pub has_primes: bool,
    /// Whether every nonterminal is a letter with primes or an index: `E`, `T'`, `A1`.
    pub has_only_letters: bool,
}

impl<'a> Vocabulary<'a> {
    pub fn new(page: &'a Page, layout: &Layout) -> Self {
        let written = layout.productions.iter().map(|it| &it.head).chain(&layout.nonterminals);
        let nonterminals: FastSet<String> = written.map(|it| name(&page[it])).collect();
        let mut lengths: Vec<usize> = nonterminals.iter().map(String::len).collect();
        lengths.arrange_by(|left, right| right.cmp(left));
        lengths.dedup();
        Self {
            declared: layout.terminals.iter().map(|it| &page[it]).collect(),
            lengths,
            has_angle_names: nonterminals.iter().any(|it| it.starts_with('<')),
            has_primes: nonterminals.iter().any(|it| it.contains('\'')),
            has_only_letters: nonterminals.iter().all(|it| is_letter_name(it)),
            nonterminals,
        }
    }

    pub fn is_nonterminal(&self, name: &str) -> bool {
        self.nonterminals.contains(name)
    }

    /// The longest nonterminal that `text` starts with.
    pub fn nonterminal_at<'t>(&self, text: &'t str) -> Option<&'t str> {
        let mut prefixes = self.lengths.iter().filter_map(|&length| text.get(..length));
        prefixes.find(|it| self.is_nonterminal(it))
    }

    /// Whether `word` is a terminal that the header lists, or one that many grammars have.
    pub fn is_familiar(&self, word: &str) -> bool {
        let is_one_case = word == word.to_lowercase() || word == word.to_uppercase();
        self.declared.contains(word)
            || lexicon::is_class_name(word)
            || is_one_case && KEYWORDS.split(' ').any(|it| it.eq_ignore_ascii_case(word))
    }
}

/// A nonterminal as written, with one space between words and none inside its angle brackets.
pub fn name(written: &str) -> String {
    match written.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
        Some(inside) => format!("<{}>", inside.split_whitespace().collect::<Vec<_>>().join(" ")),
        None => written.to_owned(),
    }
}

pub fn is_letter_name(name: &str) -> bool {
    let index = name.strip_prefix(char::is_uppercase);
    index.is_some_and(|it| it.chars().all(|it| it.is_numeric() || it == '\'' || it == '_'))
}
