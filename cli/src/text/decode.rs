//! Bytes in; text out, or the place at which their encoding is in doubt.
//!
//! The first that applies decides: a byte-order mark; the zero bytes of UTF-16; being valid UTF-8;
//! `--encoding`; looking like only one of GBK and Windows-1252. The flag comes late so that it can
//! settle one file of a command without spoiling another that is Unicode.

use std::collections::BTreeSet;

use encoding_rs::{DecoderResult, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    /// The code page, if it was judged by the look of the text.
    pub guess: Option<&'static Encoding>,
}

/// The error begins with `line:column: `.
pub fn decode(bytes: &[u8], named: Option<&'static Encoding>) -> Result<Decoded, String> {
    let certain = |text| Decoded { text, guess: None };
    if let Some(text) = marked_utf32(bytes) {
        return Ok(certain(text));
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return strictly(encoding, &bytes[mark..]).map(certain);
    }
    if let Some(text) = unmarked_utf16(bytes) {
        return Ok(certain(text));
    }
    let is_wide = named == Some(UTF_16LE) || named == Some(UTF_16BE);
    if let Ok(text) = str::from_utf8(bytes)
        && !(is_wide && text.contains('\0'))
    {
        return Ok(certain(text.to_owned()));
    }
    match named {
        Some(encoding) => strictly(encoding, bytes).map(certain),
        None => match code_page(bytes) {
            Some(page) => strictly(page, bytes).map(|text| Decoded { text, guess: Some(page) }),
            None => strictly(UTF_8, bytes).map(certain).map_err(|error| {
                format!(
                    "{error}; name the encoding, as in --encoding gbk or --encoding windows-1252"
                )
            }),
        },
    }
}

fn strictly(encoding: &'static Encoding, bytes: &[u8]) -> Result<String, String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or(bytes.len()));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::Malformed(length, after), read) => {
            let byte = bytes[read - usize::from(after) - usize::from(length)];
            let before = text.replace("\r\n", "\n");
            let line = before.split(['\n', '\r']).count();
            let column = before.chars().rev().take_while(|it| !"\r\n".contains(*it)).count() + 1;
            Err(format!("{line}:{column}: the byte 0x{byte:02X} is not {}", encoding.name()))
        }
        _ => Ok(text),
    }
}

fn marked_utf32(bytes: &[u8]) -> Option<String> {
    let ([mark, units @ ..], []) = bytes.as_chunks::<4>() else { return None };
    let orders = [u32::from_le_bytes, u32::from_be_bytes];
    let value = orders.into_iter().find(|value| value(*mark) == 0xFEFF)?;
    units.iter().map(|&unit| char::from_u32(value(unit))).collect()
}

/// In UTF-16 every ASCII character has a zero byte, always on the same side. UTF-8 may hold a stray
/// NUL too, so there most characters must have one.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let (units, []) = bytes.as_chunks::<2>() else { return None };
    if !bytes.contains(&0) {
        return None;
    }
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let (encoding, count) =
        if zeros(0) > zeros(1) { (UTF_16BE, zeros(0)) } else { (UTF_16LE, zeros(1)) };
    let enough = if str::from_utf8(bytes).is_ok() { units.len() / 2 } else { units.len() / 16 };
    let text = strictly(encoding, bytes).ok().filter(|_| count > enough)?;
    (!text.contains('\0')).then_some(text)
}

/// The code page of bytes that are not UTF-8, if just one is likely.
fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    if bytes.contains(&0) || is_damaged_utf8(bytes) || may_be_korean(bytes) {
        return None;
    }
    match common_and_rare_gbk(bytes) {
        Some((common, rare)) if common >= 3 * rare => Some(GBK),
        Some((common, rare)) if common > rare => None,
        _ => is_western(bytes).then_some(WINDOWS_1252),
    }
}

/// A code page makes UTF-8's sequences of three bytes only by chance, so seldom.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut whole, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        whole += chunk.valid().chars().filter(|it| it.len_utf8() > 2).count();
        broken += usize::from(!chunk.invalid().is_empty());
    }
    whole >= broken
}

/// Korean's syllables lie on the first 25 of the 40 rows of GBK's common hanzi, where ten different
/// hanzi would seldom all fall.
fn may_be_korean(bytes: &[u8]) -> bool {
    let high: Vec<u8> = bytes.iter().copied().filter(|byte| !byte.is_ascii()).collect();
    let pairs = high.as_chunks::<2>().0.iter().filter(|pair| pair[0] >= 0xB0);
    let letters: BTreeSet<&[u8; 2]> = pairs.collect();
    letters.len() >= 10 && letters.last().is_some_and(|pair| pair[0] <= 0xC8)
}

/// Counts the characters beyond ASCII, if the bytes are GBK. The common ones are GB 2312's signs and
/// its first level of hanzi, which make up nearly all of any Chinese text.
fn common_and_rare_gbk(bytes: &[u8]) -> Option<(usize, usize)> {
    GBK.decode_without_bom_handling_and_without_replacement(bytes)?;
    let (mut rest, mut common, mut rare) = (bytes, 0, 0);
    loop {
        rest = match rest {
            [] => return Some((common, rare)),
            [0..=0x7F, rest @ ..] => rest,
            [0xA1..=0xA3 | 0xA6 | 0xA9 | 0xB0..=0xD7, 0xA1..=0xFE, rest @ ..] => {
                common += 1;
                rest
            }
            // Four bytes: GB 18030's way to write what GBK lacks.
            [0x81..=0xFE, b'0'..=b'9', _, _, rest @ ..] => rest,
            [0x81..=0xFE, _, rest @ ..] | [_, rest @ ..] => {
                rare += 1;
                rest
            }
        };
    }
}

/// Western text has its accents one or two at a time, where other scripts fill whole words.
fn is_western(bytes: &[u8]) -> bool {
    const NO_BREAK_SPACE: u8 = 0xA0;
    const UNASSIGNED: [u8; 5] = [0x81, 0x8D, 0x8F, 0x90, 0x9D];
    let mut runs = bytes.split(|&byte| byte.is_ascii() || byte == NO_BREAK_SPACE);
    runs.all(|run| run.len() <= 3 && !run.iter().any(|byte| UNASSIGNED.contains(byte)))
}
