//! Declares a textbook grammar's terminals, and makes up the lexer that it lacks: white space is
//! skipped, each terminal matches its own spelling, and `id`, `num` and their like match more.

use super::doubts::{alternatives, symbols};
use super::vocabulary::{Vocabulary, is_letter_name};
use crate::base::{Diagnostic, Diagnostics, Sources, Span};
use crate::grammar::{Pattern, PatternKind};
use crate::read::syntax::{LexerRule, Outcome, SymbolName, Syntax, TokenDeclaration};

pub struct Terminal {
    /// With the place of its first use.
    pub name: SymbolName,
    pub is_quoted: bool,
}

const IDENTIFIER_NAMES: &[&str] = &["id", "ident", "identifier", "name", "variable", "标识符"];
const NUMBER_NAMES: &[&str] =
    &["num", "number", "numeral", "digits", "无符号整数", "无符号数", "整数", "数"];
const CONSTANT_NAMES: &[&str] = &["constant", "literal", "const", "常数", "常量"];
const STRING_NAMES: &[&str] = &["str", "string_literal", "字符串", "string"];
const LETTER_NAMES: &[&str] = &["letter", "字母"];
const DIGIT_NAMES: &[&str] = &["digit", "数字"];
/// These name numbers only in a grammar of arithmetic that has no better name for them.
const INTEGER_NAMES: &[&str] = &["int", "integer"];

/// Beside one of these, `int` and `string` are names of types too.
const TYPE_NAMES: &[&str] =
    &["float", "real", "double", "char", "bool", "boolean", "void", "long", "short"];

const STRING: &str = r#""(?:[^"\\\n]|\\.)*""#;
const CHARACTER: &str = r"'(?:[^'\\\n]|\\.)+'";

fn is_named(text: &str, names: &[&str]) -> bool {
    let bare = text.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(text);
    names.iter().any(|name| name.eq_ignore_ascii_case(bare))
}

/// Whether a terminal so named may stand for more than its spelling.
pub fn is_class_name(text: &str) -> bool {
    let strong = [IDENTIFIER_NAMES, NUMBER_NAMES, CONSTANT_NAMES, STRING_NAMES];
    let weak = [LETTER_NAMES, DIGIT_NAMES, INTEGER_NAMES];
    strong.iter().chain(&weak).any(|names| is_named(text, names))
}

/// Warns of terminals that the header omits, or that look like nonterminals.
pub fn check(terminals: &[Terminal], vocabulary: &Vocabulary, diagnostics: &mut Diagnostics) {
    let bare = terminals.iter().filter(|it| !it.is_quoted).map(|it| &it.name);
    let has_list = !vocabulary.declared.is_empty();
    let doubtful: Vec<&SymbolName> = if has_list {
        bare.filter(|it| !vocabulary.declared.contains(&*it.text)).collect()
    } else {
        bare.filter(|it| vocabulary.has_only_letters && is_letter_name(&it.text)).collect()
    };
    if doubtful.is_empty() {
        return;
    }
    let names: Vec<String> = doubtful.iter().map(|it| format!("`{}`", it.text)).collect();
    let (names, count) = (names.join(", "), names.len());
    let warning = Diagnostic::warning(match (has_list, count) {
        (true, 1) => format!("the list of terminals omits {names}"),
        (true, _) => {
            format!("the list of terminals omits {count} that the productions use: {names}")
        }
        (false, 1) => format!("{names} has no production, so it was read as a terminal"),
        (false, _) => format!("{names} have no productions, so they were read as terminals"),
    });
    diagnostics.push(doubtful.iter().fold(warning, |warning, name| warning.at(name.span)));
}

pub fn declare(terminals: &[Terminal], sources: &Sources, syntax: &mut Syntax) {
    let Some(first_rule) = syntax.rules.first() else { return };
    let blank = PatternKind::Regex(r"\s+".to_owned());
    syntax.lexer_rules.push(lexer_rule(blank, first_rule.name.span, Outcome::Skip(None)));
    let yielding =
        |pattern, name: &SymbolName| lexer_rule(pattern, name.span, Outcome::Token(name.clone()));
    for Terminal { name, is_quoted } in terminals {
        syntax.tokens.push(TokenDeclaration::new(name.clone()));
        syntax.lexer_rules.push(yielding(PatternKind::Literal(name.text.clone()), name));
        // A grammar typed with `，` is likely to get input typed with it.
        let written = sources.text(name.span);
        if !is_quoted
            && written != name.text
            && written.chars().count() == name.text.chars().count()
        {
            syntax.lexer_rules.push(yielding(PatternKind::Literal(written.to_owned()), name));
        }
    }
    for (name, pattern) in classes(terminals, syntax) {
        syntax.lexer_rules.push(yielding(PatternKind::Regex(pattern), name));
    }
}

fn lexer_rule(kind: PatternKind, span: Span, outcome: Outcome) -> LexerRule {
    let pattern = Pattern { kind, ignores_case: false, span };
    LexerRule { pattern, outcome, modes: Vec::new(), mode_change: None, scan_hook: None }
}

/// Whether a word that can name a class of tokens is used as a declaration's keyword: only before
/// what it declares, or in a choice of types.
fn is_keyword(word: &str, syntax: &Syntax) -> bool {
    let is_const = word.eq_ignore_ascii_case("const");
    if !is_const && !["int", "integer", "string"].iter().any(|it| it.eq_ignore_ascii_case(word)) {
        return false;
    }
    let is_operand =
        |it: &SymbolName| is_named(&it.text, IDENTIFIER_NAMES) || is_named(&it.text, NUMBER_NAMES);
    let is_declared = |next: &SymbolName| {
        is_named(&next.text, IDENTIFIER_NAMES)
            || is_const && !next.is_literal && !next.text.ends_with('\'')
    };
    let only_declares = alternatives(syntax).all(|alternative| {
        let nexts = symbols(alternative).skip(1).map(Some).chain([None]);
        symbols(alternative)
            .zip(nexts)
            .all(|(it, next)| it.text != word || next.is_some_and(is_declared))
    });
    only_declares
        || syntax.rules.iter().any(|rule| {
            let lone = rule.alternatives.iter().filter(|it| it.parts.len() == 1);
            let lone: Vec<&SymbolName> = lone.flat_map(symbols).collect();
            lone.iter().any(|it| it.text == word)
                && lone.iter().any(|it| is_named(&it.text, TYPE_NAMES))
                && !lone.iter().any(|it| is_operand(it))
        })
}

/// The terminals that stand for more than their spelling, with patterns in order of priority.
fn classes<'a>(terminals: &'a [Terminal], syntax: &Syntax) -> Vec<(&'a SymbolName, String)> {
    let has = |wanted: &dyn Fn(&str) -> bool| terminals.iter().any(|it| wanted(&it.name.text));
    let bare = || terminals.iter().filter(|it| !it.is_quoted).map(|it| &it.name);
    let find = |names: &[&str]| {
        let mut named =
            names.iter().filter_map(|name| bare().find(|it| is_named(&it.text, &[name])));
        named.find(|it| !is_keyword(&it.text, syntax))
    };
    // Among other letters, as in `S -> iEtS | a`, an `i` or `n` is just a letter.
    let has_letters =
        has(&|it| it.len() == 1 && it != "i" && it != "n" && it.starts_with(char::is_alphabetic));
    let has_marks = has(&|it| !it.starts_with(char::is_alphanumeric));
    let initial = |letter: &str| bare().find(|it| it.text == letter && has_marks && !has_letters);

    let letter = find(LETTER_NAMES);
    let digit = find(DIGIT_NAMES);
    let identifier = find(IDENTIFIER_NAMES).or_else(|| initial("i"));
    let mut number = find(NUMBER_NAMES).or_else(|| initial("n"));
    // Beside a name for numbers, `const` is more likely the keyword.
    let constant =
        find(CONSTANT_NAMES).filter(|it| number.is_none() || !is_named(&it.text, &["const"]));
    let string = find(STRING_NAMES).filter(|it| constant.is_none() || it.text != "string");
    if number.is_none() && constant.is_none() {
        let integer = find(INTEGER_NAMES).filter(|_| has(&|it| it == "+"));
        number = digit.filter(|_| letter.is_none()).or(integer);
    }

    let fraction = if has(&|it| it == ".") { "" } else { r"(?:\.[0-9]+)?" };
    let numeral = format!("[0-9]+{fraction}(?:[eE][+-]?[0-9]+)?");
    let mut classes = Vec::new();
    let mut add =
        |name: Option<_>, pattern: &str| classes.extend(name.map(|it| (it, pattern.to_owned())));
    add(digit.filter(|_| digit != number), "[0-9]");
    add(letter, "[A-Za-z]");
    add(number, &numeral);
    add(string, STRING);
    let suffixed = format!("(?:{numeral}|0[xX][0-9a-fA-F]+)[iuUlLfF]*");
    add(constant, &format!("{suffixed}|{CHARACTER}|{STRING}|true|false"));
    if identifier.is_none() && letter.is_none() && !has(&|it| it == "n") {
        add(number, "n");
    }
    // `ii` is two operands in a row, not a name.
    let is_initial = identifier.is_some_and(|it| it.text == "i");
    let start = if is_initial { "(?:i*[A-Za-hj-z_]|i+[0-9])" } else { "[A-Za-z_]" };
    add(identifier, &format!("{start}[A-Za-z0-9_]*"));
    if number.or(constant).or(digit).is_none() && !has(&|it| it.starts_with(char::is_numeric)) {
        add(identifier, &numeral);
    }
    classes
}
