//! A prompt on the push parser. Tokens are fed as lines arrive, and a statement that is merely
//! unfinished, such as `1 +`, goes on in the next line.

mod calc;

use std::collections::HashMap;
use std::io::{self, BufRead, Write};

use typed_arena::Arena;

type Variables = HashMap<String, f64>;

fn main() -> io::Result<()> {
    repl(io::stdin().lock(), io::stdout())
}

fn repl(input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let (mut lines, mut variables) = (input.lines(), Variables::new());
    while let Some(outcome) = statement(&mut lines, &mut output, &mut variables)? {
        match outcome {
            Ok(value) => writeln!(output, "{value}")?,
            Err(message) => writeln!(output, "error: {message}")?,
        }
    }
    writeln!(output)
}

/// Reads lines until they are a statement, or cannot become one. `None` at the end of the input.
fn statement(
    lines: &mut impl Iterator<Item = io::Result<String>>,
    output: &mut impl Write,
    variables: &mut Variables,
) -> io::Result<Option<Result<f64, String>>> {
    // Values may borrow from any line, so all lines outlive the parser.
    let kept: Arena<String> = Arena::new();
    let mut parser = calc::parser(variables).push();
    let mut is_begun = false;
    while !parser.is_complete() {
        write!(output, "{}", if is_begun { "... " } else { "> " })?;
        output.flush()?;
        let Some(line) = lines.next() else { return Ok(None) };
        let line: &str = kept.alloc(line?);
        for token in calc::tokens(line) {
            let token = token.map_err(|error| error.message());
            if let Err(message) =
                token.and_then(|it| parser.feed(it).map_err(|error| error.message()))
            {
                return Ok(Some(Err(message)));
            }
            is_begun = true;
        }
    }
    Ok(Some(parser.finish().map_err(|error| error.message())))
}

#[cfg(test)]
mod tests {
    fn dialogue(typed: &str) -> String {
        let mut shown = Vec::new();
        super::repl(typed.as_bytes(), &mut shown).unwrap();
        String::from_utf8(shown).unwrap()
    }

    #[test]
    fn it_calculates() {
        assert_eq!(dialogue("x = 9 - 3 - 2\nmax(1, -x ^ 2, x / 2)\n"), "> 4\n> 2\n> \n");
    }

    #[test]
    fn an_unfinished_line_goes_on() {
        assert_eq!(dialogue("\n1 +\n(2\n* 3)\n"), "> > ... ... 7\n> \n");
    }

    #[test]
    fn a_wrong_line_is_refused_at_once() {
        let shown = dialogue("1 )\ny + 1\n2\n");
        assert!(shown.starts_with("> error: expected '+', "), "{shown}");
        assert!(shown.ends_with("found ')'\n> error: `y` has no value\n> 2\n> \n"), "{shown}");
    }
}
