//! The ways to write a pattern.

use crate::build;

#[test]
fn a_literal_beats_a_pattern_and_the_longest_match_beats_both() {
    let built = build(r#"%skip " " %token NAME = r"[a-z]+" %token IF = "if""#);
    assert_eq!(built.words("if iffy i"), "IF:if NAME:iffy NAME:i");
}

#[test]
fn named_patterns_are_groups_and_may_come_in_any_order() {
    let built = build(
        r#"%skip " "
           %pattern NUMBER = r"{DIGIT}+({DOT}{DIGIT}{2})?"
           %pattern DIGIT = r"0|1"
           %pattern DOT = "."
           %token NUM = r"-?{NUMBER}""#,
    );
    assert_eq!(built.words("-10.01 1x01"), "NUM:-10.01 NUM:1 $invalid:x NUM:01");
}

#[test]
fn braces_in_escapes_classes_and_comments_are_not_names() {
    let built = build(
        r##"%pattern L = r"(?x) q # a comment at the end, with {NOTHING} and ["
            %token A = r"\p{L}\u{e9}\x{e9}a{2}"
            %token B = r"[]{L}]+\{L}"
            %token C = r"[[:digit:]{X}]{L} !"
            %token D = r"(?x: \# {L} )#{L}""##,
    );
    assert_eq!(built.words("жééaa]L{L}1q !#q#q"), "A:жééaa B:]L{L} C:1q ! D:#q#q");
}

#[test]
fn nocase_reaches_literals_patterns_and_their_names() {
    let built = build(
        r#"%skip " "
           %pattern HEX = r"[a-f]"
           %pattern UNIT = nocase "kb"
           %token ASK = nocase "ask"
           %token ETE = nocase "été"
           %token NUM = nocase r"0x{HEX}+"
           %token SIZE = r"1{UNIT}s""#,
    );
    assert_eq!(built.words("aSK ÉtÉ 0XaF 1Kbs"), "ASK:aSK ETE:ÉtÉ NUM:0XaF SIZE:1Kbs");
    assert!(built.words("as\u{212a}").starts_with("$invalid"), "the Kelvin sign is no k");
    assert!(built.words("1kbS").starts_with("$invalid"));
}

#[test]
fn bytes_need_not_be_utf8() {
    let built = build(r#"%bytes %token MARK = r"\xFF\xFE" %token OTHER = r"(?s).""#);
    let lexemes = built.lexemes(b"\xFF\xFE\xFF\x80");
    let found: Vec<_> = lexemes.iter().map(|it| (built.name(it.token), it.span.range())).collect();
    assert_eq!(found, [("MARK", 0..2), ("OTHER", 2..3), ("OTHER", 3..4)]);
}

#[test]
fn a_right_linear_grammar_has_the_dfa_of_its_regular_expression() {
    let regex = build(r#"%token T = r"[0-9]+(\.[0-9]+(E[+-][0-9])?)?|\|x ""#);
    let grammars = [
        r"S->[0-9]A|[|]x[ ]  A->[0-9]A|.B|ε  B->[0-9]C  C->[0-9]C|ED|  D->+[0-9]|-[0-9]",
        "<number> → [0-9] <whole part> | \\| x \\ \n<whole part> → <number'> | . B1 | ε
         <number'> ::= [0-9] <whole part>\nB1 -> [0-9] B1 | [0-9] E\nE -> ε\nE -> [E] [+-] [0-9]",
    ];
    for grammar in grammars {
        let built = build(&format!("%token T = grammar r\"{grammar}\""));
        assert_eq!(built.tables, regex.tables, "{grammar}");
    }
}

#[test]
fn the_nfa_of_a_right_linear_grammar_is_the_textbook_one() {
    let lexer = build(r#"%token T = grammar "S->aS|aA A->b""#).lexer;
    let names: Vec<&str> = lexer.nfa.names.iter().map(|(_, name)| name.as_str()).collect();
    assert_eq!(names, ["S", "A"]);
    assert_eq!(lexer.nfa.states.len(), 4, "the mode's start, S, A and the final state");
    let members: Vec<Vec<u32>> =
        lexer.subsets.members.iter().map(|set| set.iter().map(|it| it.0).collect()).collect();
    assert_eq!(members, [vec![0, 1], vec![1, 2], vec![3]]);
}

#[test]
fn a_dead_end_in_a_grammar_leaves_no_state() {
    let built = build(r#"%token T = grammar "S->a|bA A->bA""#);
    assert_eq!(built.lexer.dfa.states.len(), 2);
}

#[test]
fn a_long_counted_repetition_is_built() {
    let built = build(r#"%token T = r"[ab]{20000}""#);
    assert_eq!(built.lexer.dfa.states.len(), 20_001);
    assert_eq!(built.lexemes("ab".repeat(20_000)).len(), 2);
}

#[test]
fn ignoring_case_does_not_widen_the_tables() {
    let cells = |case: &str| {
        let keywords =
            ["select", "from", "where", "group"].map(|it| format!("%token {case} {it:?} "));
        let built = build(&(keywords.concat() + r#"%token NAME = r"[A-Za-z]+""#));
        built.tables.transitions.targets.len()
    };
    assert!(cells("nocase") <= cells(""));
}
