//! What an error says.

use takin_runtime::{Error, ErrorKind, TokenName};
use takin_tests::packed::Packed;

const CALLS: &str = r#"
    %skip r"\s+"
    %token NUM = r"[0-9]+" as "a number"
    %token TEXT = r"'[^'\n]*'" as "a string"
    %token NAME = r"[a-z]+"
    %%
    expr: expr '+' term | term;
    term: NUM | TEXT | NAME '(' sep(expr, ',') ')' | "do" expr "end";
"#;

fn error(text: &str) -> Error {
    Packed::new(CALLS).parse(text).errors.pop().unwrap()
}

#[test]
fn an_error_is_one_pointer_that_can_be_boxed_and_sent() {
    assert_eq!(size_of::<Result<(), Error<[u8; 64]>>>(), size_of::<usize>());
    let boxed: Box<dyn std::error::Error + Send + Sync> = error("+").into();
    assert!(boxed.to_string().starts_with("1:1: expected "));
}

#[test]
fn a_syntax_error_names_what_was_found_and_expected() {
    let error = error("f(1 22)");
    assert_eq!((error.kind(), error.span()), (ErrorKind::Syntax, 4..6));
    assert_eq!(error.message(), "expected '+', ',' or ')', found a number `22`");
    assert_eq!(error.found().map(TokenName::name), Some("NUM"));
    assert_eq!(error.found().map(TokenName::display_name), Some("a number"));
    assert_eq!(Vec::from_iter(error.expected().iter().map(TokenName::name)), ["+", ",", ")"]);
    assert!(!error.is_incomplete());
}

#[test]
fn the_end_of_the_input_is_just_after_the_last_token() {
    let error = error("1 +\n\n");
    assert_eq!((error.span(), error.line(), error.column()), (3..3, 1, 4));
    assert_eq!(error.found().map(TokenName::name), Some("$end"));
    assert!(error.is_incomplete());
}

#[test]
fn a_long_list_of_expected_tokens_is_cut_in_the_message_only() {
    let letters: Vec<String> = ('a'..='z').map(|letter| format!("'{letter}'")).collect();
    let error = Packed::new(&format!("%% s: {};", letters.join("|"))).parse("").errors.remove(0);
    assert!(error.message().ends_with("'h', 'i' or one of 17 more, found end of input"));
    assert_eq!(error.expected().len(), 26);
}

#[test]
fn lexical_errors_say_why_the_text_is_no_token() {
    for (text, message, is_incomplete) in [
        ("1 + é", "1:5: unexpected character `é`", false),
        ("1 \x1b", "1:3: unexpected character `\\u{1b}`", false),
        ("\u{feff}1", "1:1: unexpected character `\\u{feff}`", false),
        ("'abc\n'", "1:1: unfinished string `'abc`", false),
        ("1 + 'abc", "1:5: unfinished string `'abc`", true),
    ] {
        let error = error(text);
        assert_eq!((error.kind(), error.is_incomplete()), (ErrorKind::Lexical, is_incomplete));
        assert_eq!(format!("{error:#}"), message);
    }
}

#[test]
fn an_expected_closer_points_at_the_innermost_open_opener() {
    let opener = |text| error(text).labels().first().map(|it| (it.span(), it.message().to_owned()));
    assert_eq!(opener("f(g(1), h(2"), Some((9..10, "to match this '('".to_owned())));
    assert_eq!(opener("f(g(1), h(2)"), Some((1..2, "to match this '('".to_owned())));
    assert_eq!(opener("f(do 1)"), Some((2..4, "to match this \"do\"".to_owned())));
    assert_eq!(opener("f(1 +"), None);
}

#[test]
fn places_are_right_far_into_the_input_and_back_again() {
    let text = format!("f(\r\n{}1", "'é' + ?\t1 +\r\n".repeat(500));
    let mut errors = Packed::new(CALLS).recover(&text).errors;
    let last = errors.pop().unwrap();
    assert_eq!((last.line(), last.column()), (502, 2));
    assert_eq!((last.labels()[0].line(), last.labels()[0].column()), (1, 2));
    let places = errors.iter().map(|error| (error.line(), error.column()));
    assert!(places.eq((2..502).map(|line| (line, 7))));
}

#[test]
fn an_opener_may_end_in_its_bracket() {
    let packed = Packed::new(r#"e : 'y' | '(' e ')' | "f(" e ')' ;"#);
    assert_eq!(packed.parse("(f(y").errors[0].labels()[0].span(), 1..3);
}

mod latin {
    takin_macros::grammar! { %bytes %token HIGH = r"[\x80-\xFF]+" %% all : HIGH ; }
}

#[test]
fn each_byte_that_is_no_character_takes_a_column() {
    let column = |text: &[u8]| latin::parse(text).unwrap_err().column();
    assert_eq!(
        [b"\xA3\xB0\xA9x", b"\xE9\xE9\xE9x", b"\xC3\xA9\xA9x"].map(|it| column(it)),
        [4, 4, 3]
    );
}
