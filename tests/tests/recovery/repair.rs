//! Automatic repair, and panic mode.

use takin_tests::packed::Packed;

const SCRIPT: &str = r#"
    %skip r"\s+"
    %token NAME = r"[a-z]+"
    %%
    block: statement*;
    statement: NAME '=' expr ';' | "if" expr "then" block "end" | "do" block "end";
    expr: term | term '+' expr;
    term: NAME | "nil" | '(' expr ')' | '[' sep(expr, ',') ']';
"#;

fn errors(text: &str) -> Vec<String> {
    let packed = Packed::new(SCRIPT);
    assert!(packed.recover(text).is_finished);
    packed.errors(text)
}

#[test]
fn the_message_follows_the_repair() {
    assert_eq!(errors("a = (b; c = d;"), ["1:7: missing ')' [insert ')']"]);
    assert_eq!(errors("a = b); c = d;"), ["1:6: unexpected ')' [delete ')']"]);
    assert_eq!(errors("if a b = c; end"), ["1:6: missing \"then\" [insert \"then\"]"]);
    assert_eq!(errors("a = [b c];"), ["1:8: missing ',' [insert ',']"]);
    assert_eq!(errors("a = [(b;"), ["1:8: missing ')' ']' [insert ')', insert ']']"]);
}

#[test]
fn no_one_operand_is_said_to_be_missing() {
    let expected = "1:5: expected NAME, \"nil\", '(' or '[', found ';' [insert \"nil\"]";
    assert_eq!(errors("a = ; c = d;"), [expected]);
}

#[test]
fn of_equal_repairs_the_one_that_parses_furthest_wins() {
    let body = "a = b; ".repeat(200);
    assert!(errors(&format!("] {body}"))[0].ends_with("[delete ']']"));
    let replaced = errors(&format!("] {body} end"));
    assert!(matches!(&replaced[..], [only] if only.ends_with("[insert \"do\", delete ']']")));
}

#[test]
fn a_dearer_repair_wins_if_it_saves_a_second_error() {
    let text = format!("a = b; then {} end", "a = b; ".repeat(5));
    assert_eq!(errors(&text).len(), 1);
}

#[test]
fn a_repair_does_not_swallow_a_later_mistake() {
    let text = format!("do a = b {}", "c = d; ".repeat(5));
    assert_eq!(
        errors(&text),
        ["1:10: missing ';' [insert ';']", "1:44: missing \"end\" [insert \"end\"]"]
    );
}

#[test]
fn costs_steer_the_choice() {
    let repair = |declarations: &str| {
        let packed = Packed::new(&format!("{declarations} %% s: '<' ('a' | 'b' | 'c' 'd') '>';"));
        packed.recover("<>").errors[0].repairs()[0].to_string()
    };
    assert_eq!(repair(""), "insert 'a'");
    assert_eq!(repair("%cost 2 'a'"), "insert 'b'");
    assert_eq!(repair("%cost 3 'a'  %cost never 'b'"), "insert 'c'");
}

#[test]
fn a_bad_character_and_the_gap_it_leaves_are_one_error() {
    assert_eq!(errors("a = b; ?? c = d;").len(), 1);
    let expected = "1:3: unexpected character `?` [delete $invalid, insert '=']";
    assert_eq!(errors("a ? b; c = d;"), [expected.replace("$invalid", "invalid text")]);
}

#[test]
fn an_unfinished_token_stands_in_for_a_whole_one() {
    let grammar = r#"%skip r"\s+" %token S = r"<[a-z ]*>" %% all : ('x' '=' (S | 'x'))* ;"#;
    let packed = Packed::new(grammar);
    let recovered = packed.recover("x = <a b\nx = x");
    assert_eq!((recovered.errors.len(), recovered.is_finished), (1, true));
}

#[test]
fn panic_mode_skips_what_no_repair_can_mend() {
    let text = format!("a = b; c = {} d = e; f = g g;", "then ) ] , ".repeat(30));
    let errors = errors(&text);
    assert_eq!(errors.len(), 2, "{errors:?}");
    assert!(errors[0].starts_with("1:12: expected "));
}

#[test]
fn a_truncated_input_is_completed_however_deep() {
    let text = format!("{}a = {}", "if a then do ".repeat(2_000), "([b + ".repeat(2_000));
    let packed = Packed::new(SCRIPT);
    let recovered = packed.recover(&text);
    assert!(recovered.is_finished);
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.errors[0].repairs().len(), 1 + 4_000 + 1 + 4_000);
}

#[test]
fn errors_on_top_of_a_long_right_recursion_are_each_found() {
    let text = format!("a = {}b;", "b + b + b ] + ".repeat(3_000));
    assert_eq!(Packed::new(SCRIPT).recover(&text).errors.len(), 3_000);
}

mod numbers {
    takin_macros::grammar! {
        %skip r"\s+"
        %token NUM -> u32 = r"[0-9]+" { $text.parse().unwrap() }
        %%
        sum -> u32 : sum '+' NUM { $1 + $3 } | NUM ;
    }
}

#[test]
fn a_token_with_no_value_to_insert_is_never_inserted() {
    assert_eq!(numbers::parse_recovering("1 + + 2").value, Some(3));
    let recovered = numbers::parse_recovering("1 + 2 +");
    assert_eq!(recovered.value, Some(3));
    assert_eq!(recovered.errors[0].repairs()[0].to_string(), "take back 1 token");
    assert_eq!(numbers::parse_recovering("").value, None);
}

#[test]
fn the_parser_gives_up_past_the_cap() {
    let text = |errors| "1 + 1 + + ".repeat(errors) + "1";
    let at_cap = numbers::parse_recovering(&text(100));
    assert_eq!((at_cap.value, at_cap.errors.len()), (Some(201), 100));
    let past_cap = numbers::parse_recovering(&text(101));
    assert_eq!((past_cap.value, past_cap.errors.len()), (None, 100));
    assert_eq!(numbers::parser().max_errors(3).parse_recovering(&text(9)).errors.len(), 3);
}
