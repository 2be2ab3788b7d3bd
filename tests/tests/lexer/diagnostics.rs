//! Lexers that are refused, or warned of.

use crate::try_build;

/// The declarations are refused with these words, at the column where `place` first stands.
#[track_caller]
fn assert_refused(declarations: &str, place: &str, words: &[&str]) {
    let (built, diagnostics) = try_build(declarations);
    assert!(built.is_none(), "{diagnostics}");
    let column = declarations[..declarations.find(place).unwrap()].chars().count() + 1;
    assert!(diagnostics.contains(&format!("test.grm:1:{column}\n")), "{column}: {diagnostics}");
    assert_eq!(diagnostics.matches("error:").count(), 1, "{diagnostics}");
    for word in words {
        assert!(diagnostics.contains(word), "{diagnostics}");
    }
}

#[test]
fn an_error_in_a_regular_expression_has_its_column() {
    assert_refused(r#"%token T = r"é[z-a]""#, "z-a", &["invalid character class range"]);
    assert_refused(r###"%token T = r##"a"(b"##"###, "(b", &["unclosed group"]);
    assert_refused(r#"%token T = r"a\p{Nothing}""#, r"\p", &["property not found"]);
    assert_refused(r#"%pattern D = r"\d" %token T = r"{D}\q""#, r"\q", &["escape"]);
    assert_refused(r#"%pattern D = r"a)" %token T = r"{D}{D}""#, ")", &["unopened group"]);
    assert_refused(r#"%token T = r"a(?-u:\xFF)""#, r"\xFF", &["%bytes"]);
}

#[test]
fn what_a_dfa_cannot_do_is_refused() {
    assert_refused(r#"%token T = r"a$""#, "$", &["anchors"]);
    assert_refused(r#"%token T = r"if\b""#, r"\b", &["word boundaries"]);
    assert_refused(r#"%token T = r"a(?!b)""#, "(?!", &["look-around", "scan"]);
    assert_refused(r#"%token T = r"<.*?>""#, "*?", &["lazy"]);
}

#[test]
fn names_must_be_known_and_not_circular() {
    let misspelt = r#"%pattern DIGIT = r"\d" %token T = r"x{DIGT}""#;
    assert_refused(misspelt, "{DIGT", &["no pattern is named `DIGT`", "did you mean `{DIGIT}`"]);
    let circular = r#"%pattern A = r"a{B}" %pattern B = r"b{A}?{C}{A}" %pattern C = "c""#;
    assert_refused(circular, r#"r"a{B}"#, &["A -> B -> A"]);
}

#[test]
fn a_token_may_not_match_the_empty_string() {
    assert_refused(r#"%token T = r"a*|b""#, r#"r"a"#, &["token `T` matches the empty string"]);
    assert_refused(r#"%skip r"\s*""#, r#"r"\s"#, &["matches the empty string"]);
    assert_refused(r#"%token T = grammar "S->aS|A A->ε""#, "\"S", &["matches the empty string"]);
}

#[test]
fn the_error_token_has_no_pattern() {
    assert_refused(r#"%token error = "x""#, "\"x", &["`error` cannot have a pattern"]);
}

#[test]
fn a_shadowed_token_is_shown_with_a_string_that_both_match() {
    let shadowed = r#"%token NAME = r"\w+" %token NUM = r"[1-9][0-9]+""#;
    assert_refused(
        shadowed,
        r#"r"[1-9]"#,
        &["`NUM` can never match", "`NAME` also matches \"10\""],
    );
    assert_refused(r#"%token T = r"a[b&&c]""#, r#"r"a"#, &["no text fits it"]);

    let (built, warning) = try_build(r#"%token NUM = r"[0-9]+" %match NUM = r"0+""#);
    assert!(built.is_some() && warning.contains("warning: this pattern can never match"));
    let (built, nothing) = try_build(r#"%token NUM = r"[0-9]+" %token NAME = r"\w+""#);
    assert!(built.is_some() && nothing.is_empty(), "{nothing}");
}

#[test]
fn a_token_grammar_must_be_right_linear() {
    assert_refused(r#"%token T = grammar "S->Sa|a""#, "Sa|", &["not right-linear"]);
    assert_refused(r#"%token T = grammar "S->aB""#, "B", &["`B` has no production", "[B]"]);
    assert_refused(r#"%token T = grammar "S->a[b""#, "[b", &["unclosed character class"]);
    assert_refused(r#"%token T = grammar "s->as""#, "s->", &["expected a production"]);
}

#[test]
fn explosions_meet_a_limit() {
    assert_refused(r#"%token T = r"(a{9999}){99999}""#, r#"r"("#, &["NFA passes the limit"]);
    let exponential = r#"%token A = r"[a-z]" %token T = r"[ab]*a[ab]{40}""#;
    assert_refused(exponential, r#"r"[ab]"#, &["DFA passes the limit of 100000 states"]);

    let doubling = (0..60).map(|it| format!(" %pattern P{} = r\"{{P{it}}}{{P{it}}}\"", it + 1));
    let (built, error) = try_build(&format!("%pattern P0 = \"a\"{}", String::from_iter(doubling)));
    assert!(built.is_none() && error.contains("passes the limit of 262144 bytes"), "{error}");
    let chain = (0..3000).map(|it| format!("%pattern P{it} = r\"{{P{}}}\"\n", it + 1));
    let (built, error) = try_build(&(String::from_iter(chain) + "%pattern P3000 = \"a\""));
    assert!(built.is_none() && error.contains("levels of nesting"), "{error}");
}
