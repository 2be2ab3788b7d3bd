//! The source line and the caret.

use takin_tests::packed::Packed;

const WORDS: &str =
    r#"%skip r"\s+"  %token WORD = r"[^\s(),]+"  %%  list: (WORD | '(' list ')')*;"#;

/// The lines after the first.
fn picture(text: &str) -> Vec<String> {
    let error = Packed::new(WORDS).parse(text).errors.remove(0);
    assert_eq!(format!("{error:?}"), error.to_string());
    error.to_string().split('\n').skip(1).map(str::to_owned).collect()
}

#[test]
fn the_caret_is_under_the_token() {
    assert_eq!(picture("a\nbc ) d\ne"), [" 2 | bc ) d", "   |    ^"]);
    assert_eq!(picture("a\r\nbc )\r\ne"), [" 2 | bc )", "   |    ^"]);
    assert_eq!(picture("a\rbc )\re"), [" 2 | bc )", "   |    ^"]);
}

#[test]
fn tabs_are_copied_and_widths_are_counted() {
    assert_eq!(picture("\ta\t)"), [" 1 | \ta\t)", "   | \t \t^"]);
    assert_eq!(picture("程序 🦀 )"), [" 1 | 程序 🦀 )", "   |         ^"]);
    assert_eq!(picture("e\u{301} )"), [" 1 | e\u{301} )", "   |   ^"]);
}

#[test]
fn marks_are_as_wide_as_the_token_and_stop_with_its_line() {
    let packed = Packed::new(r#"%token TEXT = r"<[^>]*>"  %%  s: TEXT;"#);
    let shown = packed.parse("<><程a\nb>").errors[0].to_string();
    let lines =
        ["1:3: expected end of input, found TEXT `<程a\\nb>`", " 1 | <><程a", "   |   ^^^^"];
    assert_eq!(shown, lines.join("\n"));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    assert_eq!(picture("\x1b[2J\u{202e}\x7f )"), [" 1 | ␛[2J\u{fffd}\u{fffd} )", "   |        ^"]);
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let [line, marks] = &picture(&format!("{0}){0}", "éé ".repeat(100_000)))[..] else {
        panic!()
    };
    assert!(line.starts_with(" 1 | ...") && line.ends_with("...") && line.chars().count() < 160);
    assert_eq!(line.chars().position(|it| it == ')'), marks.find('^'));
}

#[test]
fn an_opener_is_shown_on_its_own_line_or_the_same() {
    assert_eq!(picture("a (b"), [" 1 | a (b", "   |     ^", "   |   - to match this '('"]);
    let lines = [" 10 | b", "    |  ^", "  1 | a (", "    |   - to match this '('"];
    assert_eq!(picture(&format!("a ({}b", "\n".repeat(9))), lines);
}

#[test]
fn bytes_that_are_not_text_are_shown() {
    let packed = Packed::new(r#"%bytes  %token HIGH = r"[\x80-\xfe]"  %%  s: HIGH*;"#);
    let error = packed.interpreter(false).run(&b"\xc0\xfe\xff"[..]).errors.remove(0);
    let lines = ["1:3: unexpected character `\\xff`", " 1 | \u{fffd}\u{fffd}\u{fffd}", "   |   ^"];
    assert_eq!(error.to_string(), lines.join("\n"));
}
