//! Modes, hooks, faults, and the cost of falling back.

use takin_runtime::internal::{Fault, FaultKind, Scanner};
use takin_runtime::v1::{END, Span};

use crate::build;

const STRINGS: &str = r##"%skip " " %token STRING = r#""[^"\né]*""# %token "<=" %token "<>""##;

#[test]
fn a_fault_says_what_was_under_way_and_where_it_stopped() {
    let built = build(STRINGS);
    let cases = [
        ("中", 0..3, FaultKind::Character, None, 0, false),
        ("\"ab\n", 0..3, FaultKind::Unfinished, Some("STRING"), 3, false),
        ("\"aé", 0..2, FaultKind::Unfinished, Some("STRING"), 2, false),
        ("\"ab", 0..3, FaultKind::Unfinished, Some("STRING"), 3, true),
        ("<", 0..1, FaultKind::Unfinished, None, 1, true),
    ];
    for (input, range, kind, token, stopped, is_incomplete) in cases {
        let lexeme = built.lexemes(input)[0];
        let fault = lexeme.fault.expect(input);
        assert_eq!((lexeme.span.range(), fault.token.map(|it| built.name(it))), (range, token));
        assert_eq!(fault, Fault { kind, stopped, is_incomplete, ..fault }, "{input}");
    }
}

#[test]
fn a_hook_lengthens_its_token_or_makes_it_an_error() {
    let built = build(r#"%token LONG = "[" scan { None } %token OTHER = r"[^\[]""#);
    let first = |more| built.lexemes_with("[aé".as_bytes(), &mut |_, _| more)[0];
    assert_eq!((first(Some(3)).span, first(Some(3)).fault), (Span::new(0, 4), None));
    for (more, is_incomplete) in
        [(None, false), (Some(2), false), (Some(4), true), (Some(usize::MAX), true)]
    {
        let fault = first(more).fault.expect("a fault");
        assert_eq!((fault.kind, fault.is_incomplete), (FaultKind::Malformed, is_incomplete));
        assert_eq!(first(more).span, Span::new(0, 1));
    }
}

#[test]
fn modes_nest_and_an_unclosed_one_points_at_its_opener() {
    let built = build(
        r#"%token WORD = r"[a-z]+" %skip "(*" push comment
           %mode comment { %skip "(*" push comment  %skip "*)" pop  %skip r"(?s)." }"#,
    );
    assert_eq!(built.words("a(*b(*c*)d*)e"), "WORD:a WORD:e");
    for (input, opener) in [("a(*(**)*)", None), ("a(*(**)", Some(Span::new(1, 3)))] {
        let mut scanner = Scanner::new(&built.tables, input.as_bytes());
        while scanner.next(&mut |_, _| None).token != END {}
        assert_eq!(scanner.unclosed_mode().map(|it| it.span), opener);
    }
}

/// Without remembered failures this takes 10^10 steps.
#[test]
fn unclosed_comments_are_not_scanned_again_and_again() {
    let built = build(r#"%skip r"/\*([^*]|\*+[^*/])*\*+/" %token '/' %token '*' %token ' '"#);
    assert_eq!(built.lexemes("/* ".repeat(80_000)).len(), 240_000);
}

#[test]
fn a_failure_is_remembered_only_for_its_own_state() {
    let built = build(r#"%token EVEN = r"(aa)+b" %token A = "a""#);
    let lexemes = built.lexemes("a".repeat(101) + "b");
    assert_eq!(lexemes.iter().map(|it| it.span.range()).collect::<Vec<_>>(), [0..1, 1..102]);
}

#[test]
fn bytes_that_are_not_utf8_are_tiled_like_any_others() {
    let (built, rng) = (build(STRINGS), &mut fastrand::Rng::with_seed(3));
    for _ in 0..2_000 {
        let byte = |_| *rng.choice(b"\"<= a\x80\xA8\xC3\xE4\xF0\xFF").unwrap();
        let input: Vec<u8> = (0..6).map(byte).collect();
        let (mut scanner, mut end) = (Scanner::new(&built.tables, &input), 0);
        while end < input.len() {
            let span = scanner.next(&mut |_, _| None).span;
            assert!(span.start == end && span.end > end, "{input:?}");
            end = span.end;
        }
    }
}
