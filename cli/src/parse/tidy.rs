//! Input as an editor saved it in; input as the grammar's author thought of it out.
//!
//! A grammar that speaks of a carriage return or a no-break space has its own idea of it, and gets
//! that character as it came.

use takin::analyse::lexer::Dfa;
use takin::grammar::{Pattern, PatternKind};
use takin_runtime::ErrorKind;
use takin_runtime::internal::Scanner;
use takin_runtime::v1::{END, INVALID};

use super::{Input, Machine};

/// A character that editors put in place of a plainer one.
struct Substitute {
    character: char,
    /// How a pattern may write it, in lower case.
    spellings: &'static [&'static str],
    /// One that every Unicode class treats alike. A lexer that does not must mean to.
    peer: char,
}

const CARRIAGE_RETURN: Substitute = Substitute {
    character: '\r',
    spellings: &["\r", r"\r", r"\x0d", r"\x{d}", r"\x{0d}", r"\u{d}", r"\u000d"],
    peer: '\x0c',
};

const NO_BREAK_SPACE: Substitute = Substitute {
    character: '\u{a0}',
    spellings: &["\u{a0}", r"\xa0", r"{a0}", r"{00a0}", r"\u00a0"],
    peer: '\u{2007}',
};

/// Makes every line end a line feed, and every no-break space a space. No place moves.
pub fn characters(mut text: String, machine: &Machine) -> String {
    if text.contains(CARRIAGE_RETURN.character) && !CARRIAGE_RETURN.is_mentioned(machine) {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if text.contains(NO_BREAK_SPACE.character) && !NO_BREAK_SPACE.is_mentioned(machine) {
        text = text.replace(NO_BREAK_SPACE.character, " ");
    }
    text
}

impl Substitute {
    fn is_mentioned(&self, machine: &Machine) -> bool {
        let spec = &machine.grammar.lexer;
        let named = spec.named_patterns.iter().map(|(_, pattern)| pattern);
        let mut patterns = spec.rules.iter().map(|rule| &rule.pattern).chain(named);
        patterns.any(|pattern| self.is_spelled_in(pattern))
            || machine.grammar.tokens.iter().any(|token| token.name.contains(self.character))
            || machine.analysis.lexer.as_ref().is_some_and(|it| self.is_singled_out(&it.dfa))
    }

    fn is_spelled_in(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Literal(text) => text.contains(self.character),
            PatternKind::Regex(text) | PatternKind::RightLinear(text) => {
                let text = text.replace(r"\\", "/").to_ascii_lowercase();
                self.spellings.iter().any(|spelling| text.contains(spelling))
            }
        }
    }

    /// This finds the mentions that no spelling does, such as a range that ends there.
    fn is_singled_out(&self, dfa: &Dfa) -> bool {
        let (own, peer) = (self.character.to_string(), self.peer.to_string());
        let after = |state, text: &str| {
            text.bytes().try_fold(state, |state, byte| dfa.states[state].next(byte))
        };
        // Where only the peer has a move, it is the peer that is mentioned.
        dfa.states.ids().any(|it| after(it, &own).is_some_and(|to| after(it, &peer) != Some(to)))
    }
}

/// Whether a file ends with a line end is up to the editor. So if the parser objects to nothing but
/// that, this adds one or takes some away, and says which.
pub fn ending(input: &mut Input, machine: &Machine) -> Option<&'static str> {
    if is_indifferent(input, machine) {
        return None;
    }
    let length =
        input.bytes.iter().rposition(|byte| !b"\r\n".contains(byte)).map_or(0, |it| it + 1);
    let own = input.bytes[length..].to_vec();
    let mut objections = |ending: &[u8]| {
        input.bytes.truncate(length);
        input.bytes.extend(ending);
        objections_at_end(input, machine, length)
    };
    let mut best = (objections(&own), &own[..], None);
    let one = if own.is_empty() { "with a line end added" } else { "without its last blank lines" };
    let line_end: &[u8] = if own.starts_with(b"\r\n") { b"\r\n" } else { b"\n" };
    for (ending, change) in [(line_end, one), (b"", "without its last line end")] {
        if best.0 > 0 && ending != own {
            let count = objections(ending);
            best = if count < best.0 { (count, ending, Some(change)) } else { best };
        }
    }
    input.bytes.truncate(length);
    input.bytes.extend(best.1);
    best.2
}

/// Whether line ends are skipped and the last line is whole without one, which saves a trial parse.
fn is_indifferent(input: &Input, machine: &Machine) -> bool {
    let Some(lexer) = &machine.lexer else { return true };
    let last_line = input.bytes.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let mut scanner = Scanner::new(lexer, last_line);
    let tokens = std::iter::repeat_with(|| scanner.next(&mut |_, _| Some(0)).token);
    Scanner::new(lexer, b"\n").next(&mut |_, _| Some(0)).is_skipped
        && tokens.take_while(|&token| token != END).all(|token| token != INVALID)
}

/// Weighs the errors that come after the input's last visible text. A lexical one is worse: the
/// grammar has no use for a line end at all.
fn objections_at_end(input: &Input, machine: &Machine, length: usize) -> usize {
    let mut interpreter = machine.interpreter(input);
    interpreter.recovers = true;
    let errors = interpreter.run(&input.bytes[..]).errors;
    let at_end = errors.iter().filter(|it| it.is_incomplete() || it.span().end > length);
    at_end.map(|error| if error.kind() == ErrorKind::Lexical { 2 } else { 1 }).sum()
}
