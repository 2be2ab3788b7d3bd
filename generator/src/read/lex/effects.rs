//! The words of an action in; what it does that matters to a lexer out, in order.

use super::c_program::{ELSE, END_IF, IF, closer, split_outside_brackets};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect<'w> {
    /// With the expression returned.
    Return(&'w [&'w str]),
    /// `BEGIN` and `yy_push_state`, with the words of the condition.
    Begin(&'w [&'w str]),
    Push(&'w [&'w str]),
    Pop,
    /// `name = expression`.
    Assign(&'w str, &'w [&'w str]),
    /// One of flex's ways to move in the input: `REJECT`, `yyless`, `input` and so on.
    Moves(&'w str),
    /// Any other call, or `throw`.
    Call(&'w str),
}

#[derive(Clone, Copy, Debug)]
pub struct Step<'w> {
    pub effect: Effect<'w>,
    /// Whether it is outside every `if`, `switch`, loop and `#if`.
    pub is_certain: bool,
}

/// Stops at the first `return` that is certain.
pub fn find<'w>(words: &'w [&'w str]) -> Vec<Step<'w>> {
    let mut steps = Vec::new();
    // Whether each open block is conditional, and whether the statement under way is.
    let (mut blocks, mut is_guarded) = (vec![false], false);
    let (mut parentheses, mut open_ifs) = (0usize, 0usize);
    for (at, &word) in words.iter().enumerate() {
        let is_conditional = is_guarded || blocks.last() == Some(&true);
        match word {
            "if" | "else" | "for" | "while" | "switch" | "catch" => is_guarded = true,
            "{" => {
                blocks.push(is_conditional);
                is_guarded = false;
            }
            "}" => drop(blocks.pop()),
            "(" => parentheses += 1,
            ")" => parentheses = parentheses.saturating_sub(1),
            ";" if parentheses == 0 => is_guarded = false,
            IF => open_ifs += 1,
            END_IF => open_ifs = open_ifs.saturating_sub(1),
            _ => {
                let is_certain = !is_conditional && open_ifs == 0;
                let Some(effect) = effect(word, &words[at + 1..]) else { continue };
                steps.push(Step { effect, is_certain });
                if let (Effect::Return(_), true) = (effect, is_certain) {
                    steps.extend(calls_in(statement(&words[at + 1..])));
                    break;
                }
            }
        }
    }
    steps
}

fn calls_in<'w>(words: &'w [&'w str]) -> impl Iterator<Item = Step<'w>> {
    let effects = (0..words.len()).filter_map(|at| effect(words[at], &words[at + 1..]));
    effects.map(|effect| Step { effect, is_certain: true })
}

fn effect<'w>(word: &'w str, after: &'w [&'w str]) -> Option<Effect<'w>> {
    let is_called = after.first() == Some(&"(");
    Some(match word {
        "return" => Effect::Return(statement(after)),
        "yyterminate" => Effect::Return(&["0"]),
        "BEGIN" => Effect::Begin(statement(after)),
        "yy_push_state" if is_called => {
            let arguments = statement(after);
            Effect::Push(split_outside_brackets(&arguments[1..closer(arguments, 0)], &[","])[0])
        }
        "yy_pop_state" => Effect::Pop,
        "REJECT" => Effect::Moves(word),
        "yyless"
        | "yymore"
        | "input"
        | "yyinput"
        | "unput"
        | "yyunput"
        | "yyrestart"
        | "yy_switch_to_buffer"
        | "yypush_buffer_state"
        | "yypop_buffer_state"
            if is_called =>
        {
            Effect::Moves(word)
        }
        "throw" | "YY_FATAL_ERROR" => Effect::Call(word),
        _ if !word.starts_with(|it: char| it.is_alphabetic() || it == '_') => return None,
        _ if is_called => Effect::Call(word),
        _ if after.first() == Some(&"=") => Effect::Assign(word, statement(&after[1..])),
        _ => return None,
    })
}

/// An expression longer than `LONGEST` names no token, so its end is not looked for.
fn statement<'w>(words: &'w [&'w str]) -> &'w [&'w str] {
    const LONGEST: usize = 200;
    let end = words.iter().take(LONGEST).take_while(|it| !matches!(**it, ";" | "}")).count();
    &words[..end]
}

/// Whether an action that may return also has a path that does not: a lone `if`.
pub fn may_fall_through(words: &[&str], steps: &[Step]) -> bool {
    let mut returns = steps.iter().filter(|it| matches!(it.effect, Effect::Return(_)));
    let has_branches =
        words.iter().any(|it| matches!(*it, "else" | "switch" | "while" | "for" | ELSE));
    !has_branches && returns.all(|it| !it.is_certain)
}
