//! The C action of a lex rule in; the token it yields and its change of mode out.
//! Where C decides either at run time, the likeliest choice is taken and the loss is recorded.

use super::c_program::{Program, closer, split_outside_brackets};
use super::effects::{self, Effect, Step};
use super::losses::Losses;
use crate::base::{FastMap, FastSet, Span};
use crate::grammar::quote_literal;
use crate::read::c_code;
use crate::read::syntax::{ModeChange, Name, Outcome, SymbolName, Syntax};

/// Parentheses, casts and conditions looked through in one `return`.
const MOST_STEPS: usize = 64;
/// A call whose name holds one of these, in an action that returns nothing, refuses the text.
const ERROR_WORDS: [&str; 8] =
    ["error", "fatal", "illegal", "invalid", "unexpected", "exit", "abort", "throw"];

#[derive(Clone, PartialEq, Eq)]
pub enum Yield {
    Named(String),
    Literal(String),
    FirstCharacter,
    Nothing,
}

impl Yield {
    fn invalid() -> Self {
        Self::Named("$invalid".to_owned())
    }

    pub fn end() -> Self {
        Self::Named("$end".to_owned())
    }

    fn is_ordinary(&self) -> bool {
        !matches!(self, Self::Named(name) if name.starts_with('$'))
    }

    pub fn outcome(&self, span: Span) -> Outcome {
        let token = |text: &str, is_literal| SymbolName { text: text.to_owned(), is_literal, span };
        match self {
            Self::Named(name) => Outcome::Token(token(name, false)),
            Self::Literal(text) => Outcome::Token(token(text, true)),
            Self::FirstCharacter => Outcome::FirstCharacter,
            Self::Nothing => Outcome::Skip(None),
        }
    }

    fn described(&self) -> String {
        match self {
            _ if *self == Self::invalid() => "its text is a lexical error".to_owned(),
            Self::Named(name) => format!("always yields `{name}`"),
            Self::Literal(text) => format!("always yields {}", quote_literal(text)),
            Self::FirstCharacter => "always yields its first character".to_owned(),
            Self::Nothing => "its text is always skipped".to_owned(),
        }
    }
}

pub struct Meaning {
    pub yields: Yield,
    pub mode_change: Option<ModeChange>,
    /// It always ends in `REJECT`, so it never matches.
    pub rejects: bool,
    /// The function with which it reads past its match, if it does.
    pub reads_with: Option<String>,
}

pub struct Actions<'a> {
    program: Program<'a>,
    /// By the names and numbers that C knows them by.
    tokens: FastMap<String, Yield>,
    modes: FastMap<&'a str, &'a Name>,
    /// The functions that change the start condition, and those that move in the input.
    switching: FastSet<&'a str>,
    reading: FastSet<&'a str>,
}

impl<'a> Actions<'a> {
    pub fn new(program: Program<'a>, syntax: &Syntax, modes: FastMap<&'a str, &'a Name>) -> Self {
        let of = |it: &SymbolName| match it.is_literal {
            true => Yield::Literal(it.text.clone()),
            false => Yield::Named(it.text.clone()),
        };
        let mut tokens = FastMap::default();
        tokens.extend(["0", "EOF", "YYEOF", "YY_NULL"].map(|it| (it.to_owned(), Yield::end())));
        tokens.extend(["YYerror", "YYUNDEF"].map(|it| (it.to_owned(), Yield::invalid())));
        let named = syntax.tokens.iter().map(|it| &it.name).filter(|it| !it.is_literal);
        tokens.extend(named.map(|it| (it.text.clone(), of(it))));
        tokens.extend(syntax.c_names.iter().map(|(name, token)| (name.clone(), of(token))));
        let prefixed = tokens.iter().map(|(name, it)| (syntax.c_prefix.clone() + name, it.clone()));
        tokens.extend(prefixed.collect::<Vec<_>>());
        let having = |wanted: fn(Effect) -> bool| {
            let functions = program.functions.iter();
            let having = functions
                .filter(|(_, body)| effects::find(body).iter().any(|it| wanted(it.effect)));
            having.map(|(name, _)| *name).collect()
        };
        let switching = having(|it| matches!(it, Effect::Begin(_) | Effect::Push(_) | Effect::Pop));
        let reading = having(|it| matches!(it, Effect::Moves(_)));
        Self { program, tokens, modes, switching, reading }
    }

    /// Whether `code` returns a token, changes the start condition or moves in the input.
    pub fn steers_lexer(&self, code: &'a str) -> bool {
        let words = self.program.words(code, &|_| false);
        effects::find(&words)
            .iter()
            .any(|it| !matches!(it.effect, Effect::Assign(..) | Effect::Call(_)))
    }

    /// Losses are recorded at `span`, the rule's pattern.
    pub fn meaning(&self, action: &'a str, span: Span, losses: &mut Losses) -> Meaning {
        let is_kept = |name: &str| self.tokens.contains_key(name) || self.modes.contains_key(name);
        let words = self.program.words(action, &is_kept);
        let steps = effects::find(&words);
        let mut meaning = Meaning {
            yields: self.yields(&words, &steps, span, losses),
            mode_change: self.mode_change(&steps, span, losses),
            rejects: false,
            reads_with: None,
        };
        for step in &steps {
            match step.effect {
                Effect::Moves("REJECT") if step.is_certain => meaning.rejects = true,
                Effect::Moves("REJECT") => losses.add("`REJECT`", span, "never rejects"),
                Effect::Moves("yyless") => losses.add("`yyless`", span, "takes its whole match"),
                Effect::Moves("yymore") => {
                    losses.add("`yymore`", span, "its text is not joined to the next token's");
                }
                Effect::Moves(name @ ("input" | "yyinput")) => {
                    meaning.reads_with = Some(name.to_owned())
                }
                Effect::Moves(name) => {
                    losses.add(&format!("`{name}`"), span, "the call is ignored")
                }
                Effect::Call(name) if self.reading.contains(name) => {
                    meaning.reads_with = Some(name.to_owned())
                }
                Effect::Call(name) if self.switching.contains(name) => {
                    let what = format!("`{name}`, which changes the start condition");
                    losses.add(&what, span, "the start condition stays");
                }
                _ => {}
            }
        }
        meaning
    }

    fn yields(&self, words: &[&str], steps: &[Step], span: Span, losses: &mut Losses) -> Yield {
        let mut values = Values::default();
        let mut last_return = None;
        for step in steps {
            if let Effect::Return(expression) = step.effect {
                self.evaluate(expression, steps, &mut values);
                last_return = Some(step);
            }
        }
        let Some(last_return) = last_return else { return refusal(steps, span, losses) };
        let likeliest = values.known.iter().rfind(|it| it.is_ordinary()).or(values.known.last());
        let mut chosen = likeliest.cloned().unwrap_or_else(Yield::invalid);
        if effects::may_fall_through(words, steps) {
            chosen = Yield::Nothing;
        }
        let is_settled = last_return.is_certain && values.known.iter().all(|it| *it == chosen);
        if let Some(unknown) = values.unknown {
            losses.add(&unknown, span, &chosen.described());
        } else if !is_settled {
            losses.add("a `return` that depends on C code", span, &chosen.described());
        }
        chosen
    }

    /// Adds all that `expression` may be worth to `values`, in the order written.
    fn evaluate<'w>(&'w self, expression: &'w [&'w str], steps: &[Step<'w>], values: &mut Values) {
        let mut pending = vec![expression];
        for _ in 0..MOST_STEPS {
            let Some(words) = pending.pop() else { return };
            if let Some(token) = self.token(words) {
                values.known.push(token);
            } else if let Some(simpler) = simplified(words, steps) {
                pending.extend(simpler.into_iter().rev());
            } else if let Some((function, arguments)) = call(words) {
                let what = || format!("the token that `{function}` returns");
                values.unknown.get_or_insert_with(what);
                // `keyword(IF)` most likely returns its argument.
                if let Some(token) =
                    arguments.iter().find_map(|it| self.token(it).filter(Yield::is_ordinary))
                {
                    values.known.push(token);
                } else if let Some(body) = self.program.functions.get(function) {
                    pending.extend(effects::find(body).iter().rev().filter_map(
                        |it| match it.effect {
                            Effect::Return(expression) => Some(expression),
                            _ => None,
                        },
                    ));
                }
            } else {
                values.unknown.get_or_insert_with(|| match words {
                    [name] => format!("`return {name}`, which names no token of the grammar"),
                    _ => "a token that C code computes".to_owned(),
                });
            }
        }
        values.unknown.get_or_insert_with(|| "a token that C code computes".to_owned());
    }

    fn token(&self, mut words: &[&str]) -> Option<Yield> {
        while let [_, "::", rest @ ..] | ["::", rest @ ..] = words {
            words = rest;
        }
        match words {
            [text @ .., "[", "0", "]"] | ["*", text @ ..] if is_matched_text(text) => {
                Some(Yield::FirstCharacter)
            }
            ["-", "1"] => Some(Yield::end()),
            [quoted] if quoted.starts_with('\'') && quoted.len() > 2 => {
                self.character(c_code::unquote(quoted).ok()?.parse().ok()?)
            }
            [word] => self
                .tokens
                .get(*word)
                .cloned()
                .or_else(|| self.character(word.parse::<u8>().ok()?.into())),
            // Bison's C++ parsers take `make_NAME(value, location)`.
            [maker, "(", .., ")"] => self.tokens.get(maker.strip_prefix("make_")?).cloned(),
            _ => None,
        }
    }

    fn character(&self, character: char) -> Option<Yield> {
        let numbered = self.tokens.get(&u32::from(character).to_string()).cloned();
        numbered.or_else(|| Some(Yield::Literal(character.to_string())))
    }

    fn mode_change(&self, steps: &[Step], span: Span, losses: &mut Losses) -> Option<ModeChange> {
        let mode = |words: &[&str]| {
            let mut names = words.iter().filter(|it| !matches!(**it, "(" | ")"));
            let name = self.modes.get(names.next()?).filter(|_| names.next().is_none())?;
            Some(Name { text: name.text.clone(), span })
        };
        let mut changes = Vec::new();
        for step in steps {
            let change = match step.effect {
                Effect::Begin(words) => mode(words).map(ModeChange::Switch),
                Effect::Push(words) => mode(words).map(ModeChange::Push),
                Effect::Pop => Some(ModeChange::Pop),
                _ => continue,
            };
            match change {
                Some(change) => changes.push((change, step.is_certain)),
                None => losses.add(
                    "a start condition that C code computes",
                    span,
                    "this change is ignored",
                ),
            }
        }
        let chosen = changes.iter().rfind(|(_, is_certain)| *is_certain).or(changes.first())?;
        if changes.len() > 1 || !chosen.1 {
            let instead = match &chosen.0 {
                ModeChange::Switch(mode) => format!("always switches to `{}`", mode.text),
                ModeChange::Push(mode) => format!("always pushes `{}`", mode.text),
                ModeChange::Pop => "always pops".to_owned(),
            };
            losses.add("changes of start condition that depend on C code", span, &instead);
        }
        Some(chosen.0.clone())
    }
}

/// What the `return`s of an action may be worth.
#[derive(Default)]
struct Values {
    known: Vec<Yield>,
    /// The first part that could not be followed, as a warning names it.
    unknown: Option<String>,
}

/// `yytext`, or the function that gives it to a C++ or a reentrant lexer.
fn is_matched_text(words: &[&str]) -> bool {
    match words {
        [name] => *name == "yytext",
        _ => call(words).is_some_and(|(name, _)| name == "YYText" || name.ends_with("get_text")),
    }
}

/// What an action that never returns yields.
fn refusal(steps: &[Step], span: Span, losses: &mut Losses) -> Yield {
    let only_reports = !steps.iter().any(is_other_work);
    for step in steps.iter().filter(|it| it.is_certain || only_reports) {
        if let Effect::Call(name) = step.effect
            && reports_error(name)
        {
            losses.add(&format!("the call of `{name}`"), span, &Yield::invalid().described());
            return Yield::invalid();
        }
    }
    Yield::Nothing
}

fn reports_error(function: &str) -> bool {
    ERROR_WORDS.iter().any(|word| function.to_lowercase().contains(word))
}

/// An action that only sometimes reports an error has some other job too.
fn is_other_work(step: &Step) -> bool {
    !matches!(step.effect, Effect::Call(name) if reports_error(name))
}

/// The expressions whose value `words` has: without parentheses, a cast, a condition or a variable.
fn simplified<'w>(words: &'w [&'w str], steps: &[Step<'w>]) -> Option<Vec<&'w [&'w str]>> {
    let last_after =
        |mark| split_outside_brackets(words, &[mark]).pop().filter(|it| it.len() < words.len());
    if let Some(last) = last_after(",").or_else(|| last_after("=")) {
        return Some(vec![last]);
    }
    let branches = split_outside_brackets(words, &["?"]);
    if let [_condition, choices @ .., last] = branches.as_slice() {
        // In `a ? b : c ? d : e` the `c` is a condition.
        let chosen = choices.iter().map(|it| split_outside_brackets(it, &[":"])[0]);
        return Some(chosen.chain(split_outside_brackets(last, &[":"])).collect());
    }
    let inner = match words {
        ["(", ..] => match words.split_at_checked(closer(words, 0) + 1)? {
            ([_, inside @ .., _], []) => inside,
            (_cast, operand) => operand,
        },
        ["static_cast", rest @ ..] => &rest[rest.iter().position(|it| *it == "(")?..],
        [variable] | [_, "." | "->", variable] => {
            let values = steps.iter().filter_map(|step| match step.effect {
                Effect::Assign(name, value) if name == *variable => Some(value),
                _ => None,
            });
            return Some(values.collect()).filter(|values: &Vec<_>| !values.is_empty());
        }
        _ => match call(words)? {
            ("int" | "char" | "token_type" | "token_kind_type" | "symbol_type", arguments) => {
                arguments[0]
            }
            _ => return None,
        },
    };
    Some(vec![inner])
}

/// The function and the arguments of `object.function(a, b)`.
fn call<'w>(words: &'w [&'w str]) -> Option<(&'w str, Vec<&'w [&'w str]>)> {
    let opener = words.iter().position(|it| *it == "(").filter(|&at| at > 0)?;
    let is_whole = closer(words, opener) == words.len() - 1;
    is_whole.then(|| {
        (words[opener - 1], split_outside_brackets(&words[opener + 1..words.len() - 1], &[","]))
    })
}
