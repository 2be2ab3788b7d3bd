//! yacc's `error` token.

mod lines {
    takin_macros::grammar! {
        %skip r" +"
        %token NUM -> u32 = r"[0-9]+" { $text.parse().unwrap() }
        %%
        lines -> Vec<String> : line* ;
        line -> String
            : sum ';' { $1.to_string() }
            | e=error ';' { format!("<{}> at {}", &$text[..$span(e).len()], e.column()) }
            ;
        sum -> u32 : sum '+' term { $1 + $3 } | term ;
        term -> u32 : NUM | '(' sum ')' | '[' error ']' { 1000 } ;
    }
}

/// The values, and the columns of the errors reported.
fn run(text: &str) -> (Vec<String>, Vec<usize>) {
    let recovered = lines::parse_recovering(text);
    (recovered.value.unwrap(), recovered.errors.iter().map(|error| error.column()).collect())
}

fn strings<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(str::to_owned).into()
}

#[test]
fn the_action_knows_the_error_and_what_was_popped_and_skipped() {
    assert_eq!(run("1; 2 + ) 3; 4;"), (strings(["1", "<2 + ) 3> at 8", "4"]), vec![8]));
    assert_eq!(run("1; ; 2;"), (strings(["1", "<> at 4", "2"]), vec![4]));
}

mod placed {
    takin_macros::grammar! {
        %skip " "
        %%
        lines -> Vec<(usize, &str)> : line* ;
        line -> (usize, &str) : 'a' ';' { (0, $text) } | e=error ';' { ($span(e).start, $text) } ;
    }
}

#[test]
fn an_error_that_loses_nothing_is_after_the_last_token() {
    assert_eq!(placed::parse_recovering("a; ;").value.unwrap(), [(0, "a;"), (2, ";")]);
}

#[test]
fn the_innermost_error_rule_is_used() {
    assert_eq!(run("1 + [2 ; 3] + 4;"), (strings(["1005"]), vec![6]));
}

#[test]
fn errors_are_quiet_until_three_tokens_are_shifted() {
    assert_eq!(run("); 1 ); 2;"), (strings(["<)> at 1", "<1 )> at 6", "2"]), vec![1]));
    assert_eq!(run("); 1 + ); 2;").1, [1, 8]);
}

#[test]
fn what_is_open_at_the_end_is_completed() {
    assert_eq!(run("1; 2 + + 3"), (strings(["1", "<2 + + 3> at 8"]), vec![8]));
}

#[test]
fn a_bad_character_is_reported_once_even_while_skipping() {
    assert_eq!(run("1 ? 2; 3;"), (strings(["<1 ? 2> at 5", "3"]), vec![3]));
    assert_eq!(run("1 ) ? 2; 3;").1, [3, 5]);
}

#[test]
fn a_parse_that_does_not_recover_ignores_error_rules() {
    let error = lines::parse("1; );").unwrap_err();
    assert_eq!(error.message(), "expected NUM, '(', '[' or end of input, found ')'");
}
