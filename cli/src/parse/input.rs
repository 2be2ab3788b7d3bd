//! The command line's input in; the bytes to parse out, and with `--tokens` their tokens.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use encoding_rs::Encoding;
use takin_runtime::v1::Span;

use super::{Machine, tidy, words};
use crate::arguments::InputOptions;
use crate::console::{Console, Failure, Outcome};
use crate::limits;
use crate::text;

pub struct Input {
    /// As messages call it.
    pub name: String,
    /// Decoded to UTF-8, if that was wanted and could be done.
    pub bytes: Vec<u8>,
    /// The tokens, if the input spells them out.
    pub listed: Option<Vec<(u32, Span)>>,
}

impl Input {
    /// With neither a file nor a text, it reads standard input.
    pub fn read(
        options: &InputOptions,
        encoding: Option<&'static Encoding>,
        machine: &Machine,
        console: &Console,
    ) -> Outcome<Self> {
        if machine.lexer.is_none() && !options.tokens {
            let message =
                "the grammar's lexer is %external: name the input's tokens, with --tokens";
            return Err(Failure::Usage(message.into()));
        }
        let (name, bytes) = match &options.text {
            Some(text) => ("<text>".to_owned(), text.clone().into_bytes()),
            None => fetch(options.file.as_deref().filter(|path| path.as_os_str() != "-"), console)?,
        };
        if !options.tokens && (options.exact || machine.grammar.settings.bytes) {
            return Ok(Self { name, bytes, listed: None });
        }
        let text = match text::decode(&name, &bytes, encoding, console) {
            Ok(text) => text,
            Err(cause) if options.tokens => return Err(Failure::Usage(cause)),
            // No token matches such bytes, so the parser reports them like any other mistake.
            Err(cause) => {
                console.note(cause);
                return Ok(Self { name, bytes, listed: None });
            }
        };
        drop(bytes);
        if options.tokens {
            let listed = Some(words::Spellings::new(machine.grammar).tokens(&text));
            return Ok(Self { name, bytes: text.into_bytes(), listed });
        }
        let bytes = tidy::characters(text, machine).into_bytes();
        let mut input = Self { name, bytes, listed: None };
        // What is typed after -e was saved by no editor, and ends just as it was meant to.
        if options.text.is_none()
            && let Some(change) = tidy::ending(&mut input, machine)
        {
            console
                .note(format_args!("{} was read {change}; --exact keeps it as it is", input.name));
        }
        Ok(input)
    }

    pub fn text(&self, span: Span) -> std::borrow::Cow<'_, str> {
        text_of(&self.bytes[span.range()])
    }
}

/// With escapes, if the bytes are not UTF-8.
pub fn text_of(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string().into(), Into::into)
}

fn fetch(path: Option<&Path>, console: &Console) -> Outcome<(String, Vec<u8>)> {
    let name = path.map_or("<stdin>".to_owned(), |path| path.display().to_string());
    if path.is_none() && io::stdin().is_terminal() {
        let keys = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        console.note(format_args!("type the input, then {keys} on a line of its own"));
    }
    let (mut bytes, most) = (Vec::new(), limits::INPUT_BYTES);
    let mut fill = |source: &mut dyn Read| source.take(most as u64 + 1).read_to_end(&mut bytes);
    let outcome = match path {
        Some(path) => File::open(path).and_then(|mut file| fill(&mut file)),
        None => fill(&mut io::stdin()),
    };
    match outcome {
        Ok(length) if length <= most => Ok((name, bytes)),
        Ok(_) => Err(format!("{name} is larger than the limit of {} MiB", most >> 20)),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound && !looks_like_path(&name) => {
            Err(format!("cannot read {name}: {cause}; the text itself goes after -e"))
        }
        Err(cause) => Err(format!("cannot read {name}: {cause}")),
    }
    .map_err(Failure::Usage)
}

fn looks_like_path(name: &str) -> bool {
    name.contains(['.', '/', '\\']) && !name.contains(['+', '*', '(', '='])
}
