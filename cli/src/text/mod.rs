//! Files as people save them in; Unicode text out. Every file the program reads comes through here.

mod decode;

use std::path::Path;

use encoding_rs::Encoding;
use takin::pipeline::read_bytes;

use crate::console::Console;

/// The text of a grammar, an include or a lex file, or a sentence that says why there is none.
pub fn read(
    path: &Path,
    encoding: Option<&'static Encoding>,
    console: &Console,
) -> Result<String, String> {
    decode(&path.display().to_string(), &read_bytes(path)?, encoding, console)
}

/// The text in `bytes`, without a byte-order mark. A guessed code page is named in a note.
pub fn decode(
    name: &str,
    bytes: &[u8],
    encoding: Option<&'static Encoding>,
    console: &Console,
) -> Result<String, String> {
    let decoded = decode::decode(bytes, encoding).map_err(|error| format!("{name}:{error}"))?;
    if let Some(guess) = decoded.guess {
        let guess = guess.name();
        console.note(format_args!("{name} was read as {guess}; --encoding names another encoding"));
    }
    Ok(decoded.text)
}
