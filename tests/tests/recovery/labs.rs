//! The faulty inputs of the labs.

use takin::Algorithm;
use takin_tests::packed::Packed;

const YACC_LAB: &str = r#"
    %token num = r"[0-9]+|n"
    %on_error expecting num found '+' '-' '*' '/' $end => insert num "missing operand"
    %on_error found ')'                                => skip       "unmatched parenthesis"
    %on_error expecting '+' found '(' num              => insert '+' "missing operator"
    %on_error expecting ')' found $end                 => insert ')' "missing right parenthesis"
    %%
    E: E '+' T | E '-' T | T;
    T: T '*' F | T '/' F | F;
    F: '(' E ')' | num;
"#;

#[test]
fn four_entries_give_one_trace_under_three_algorithms() {
    for algorithm in [Algorithm::Lr1, Algorithm::Lalr, Algorithm::Ielr] {
        let packed = Packed::under(algorithm, "lab.grm", YACC_LAB).unwrap();
        assert_eq!(
            packed.trace("(n+(n-n)*(n+n))/(n-n)"),
            include_str!("../../../examples/yacc-lab/tests/lr-ok.trace")
        );
        assert_eq!(
            packed.trace("(n+(n-)*(n+n)))/(nn-n"),
            include_str!("../../../examples/yacc-lab/tests/lr-errors.trace")
        );
    }
}

#[test]
fn the_cpp_sample_has_exactly_four_errors() {
    let source = include_str!("../../../examples/cpp-lab/sample-errors.cpp");
    // Textbook notation has no pattern for these constants, so digits of their width stand in.
    let constants = ["0.123E+5", "5+9i", r#""hello \"world!""#, "'a'", "true"];
    let source = constants
        .iter()
        .fold(source.to_owned(), |text, it| text.replace(it, &"1".repeat(it.len())));
    for algorithm in [Algorithm::Lr1, Algorithm::Lalr, Algorithm::Ielr] {
        let packed = Packed::under(
            algorithm,
            "cpp.bnf",
            include_str!("../../../examples/cpp-lab/cpp-subset.bnf"),
        )
        .unwrap();
        let expected = [
            "9:12: missing ')' [insert ')']",
            "11:5: missing ';' [insert ';']",
            "15:17: missing ']' [insert ']']",
            "19:14: missing '}' [insert '}']",
        ];
        assert_eq!(packed.errors(&source), expected);
        let openers = packed.recover(&source).errors;
        let openers =
            openers.iter().map(|it| it.labels().first().map(|it| (it.line(), it.column())));
        assert_eq!(Vec::from_iter(openers), [Some((9, 8)), None, Some((15, 15)), Some((4, 11))]);
    }
}
