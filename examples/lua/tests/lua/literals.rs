//! The values of numerals and strings.

use lua::ast::Expression;
use lua::ast::Number::{self, Float, Integer};

use crate::with_expression;

pub const NUMBERS: &[(&str, Number)] = &[
    ("007", Integer(7)),
    ("9223372036854775807", Integer(i64::MAX)),
    ("9223372036854775808", Float(9_223_372_036_854_775_808.0)),
    ("0XbE", Integer(190)),
    ("0x1ffffffffffffffff", Integer(-1)),
    ("3.", Float(3.0)),
    (".5e+1", Float(5.0)),
    ("1E2", Float(100.0)),
    ("0x.8", Float(0.5)),
    ("0xA.8p-2", Float(2.625)),
    ("0x1.fffffffffffffp1023", Float(f64::MAX)),
    ("0x1p-1074", Float(5e-324)),
    ("0x1.00000000000008", Float(1.0)),
    ("0x1.000000000000080000001", Float(1.0 + f64::EPSILON)),
    ("0x0p99999999999999999999", Float(0.0)),
    ("0x1p99999999999999999999", Float(f64::INFINITY)),
];

pub const STRINGS: &[(&str, &[u8])] = &[
    ("'\"é'", "\"é".as_bytes()),
    (r#""\a\b\f\n\r\t\v\\\"\'""#, b"\x07\x08\x0C\n\r\t\x0B\\\"'"),
    (r"'\0\65\0651\255\xfF'", b"\0AA1\xFF\xFF"),
    (r"'\u{41}\u{80}\u{7FF}\u{800}\u{10000}'", "A\u{80}\u{7FF}\u{800}\u{10000}".as_bytes()),
    (r"'\u{D800}\u{0007FFFFFFF}'", b"\xED\xA0\x80\xFD\xBF\xBF\xBF\xBF\xBF"),
    ("'a\\z  \r\n\t b'", b"ab"),
    ("'a\\\r\nb\\\nc'", b"a\nb\nc"),
    ("[[]]", b""),
    ("[[\n\n\\n]]", b"\n\\n"),
    ("[==[\r\n]]\r]=]\n\r]]==]", b"]]\n]=]\n]"),
];

#[test]
fn numerals_have_their_values() {
    for &(source, value) in NUMBERS {
        with_expression(source, |it| assert_eq!(*it, Expression::Number(value), "{source}"));
    }
}

#[test]
fn strings_have_their_bytes() {
    for &(source, bytes) in STRINGS {
        with_expression(source, |it| assert_eq!(*it, Expression::String(bytes.into()), "{source}"));
    }
}

pub const MALFORMED: &[&str] = &[
    "1..2",
    "1or 2",
    "0x",
    "1e",
    "0x1p",
    "1.2.3",
    "'a",
    "'a\nb'",
    r"'\q'",
    r"'\256'",
    r"'\xF'",
    r"'\u{}'",
    r"'\u{80000000}'",
    "[=[ ]]",
    "[= 1",
    "1 --[[ ]=]",
];

#[test]
fn malformed_literals_are_errors() {
    for source in MALFORMED {
        assert!(lua::parse(&format!("return {source}")).is_err(), "{source}");
    }
}
