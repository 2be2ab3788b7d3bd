//! A parser needs only `core` and `alloc`.

#![no_std]

extern crate alloc;

use alloc::vec::Vec;
use core::str::FromStr;

takin_runtime::include_grammar!(pub bencode);

#[derive(Debug, PartialEq)]
pub enum Value<'input> {
    Number(i64),
    String(&'input [u8]),
    List(Vec<Self>),
    Dictionary(Vec<(&'input [u8], Self)>),
}

fn decimal<T: FromStr>(digits: &[u8]) -> Option<T> {
    str::from_utf8(digits).ok()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::Value::{Dictionary, List, Number, String};
    use super::bencode;

    #[test]
    fn strings_hold_any_bytes() {
        let list = List(vec![Number(-7), String(b"\xFF:e"), String(b"")]);
        assert_eq!(bencode::parse(b"d1:kli-7e3:\xFF:e0:ee"), Ok(Dictionary(vec![(b"k", list)])));
    }

    #[test]
    fn lengths_and_numbers_are_checked() {
        assert_eq!(bencode::parse(b"l9:abce").unwrap_err().span().start, 1);
        let error = bencode::parse(b"i99999999999999999999e").unwrap_err();
        assert_eq!(error.action_error(), Some(&"this number is too large"));
    }
}
