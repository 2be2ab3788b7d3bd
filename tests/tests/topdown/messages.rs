//! What the generator says of a grammar that a method cannot take.

use takin::Algorithm::{self, Descent, Ll1, Operator};

use crate::harness::try_build;

fn diagnostics(text: &str, algorithm: Algorithm) -> String {
    try_build("test.grm", text, algorithm).map_or_else(|errors| errors, |built| built.diagnostics)
}

#[track_caller]
fn says(text: &str, algorithm: Algorithm, parts: &[&str]) {
    let diagnostics = diagnostics(text, algorithm);
    for part in parts {
        assert!(diagnostics.contains(part), "`{part}` is not in\n{diagnostics}");
    }
}

#[test]
fn a_clash_has_its_cell_its_productions_and_an_input() {
    let text = "%%\nblock : '{' stmt '}' ;\nstmt : assign\n     | call ;\n\
                assign : 'x' '=' ;\ncall : 'x' '(' ;";
    says(
        text,
        Ll1,
        &[
            "error: not LL(1): the cell M[stmt, 'x'] has 2 productions",
            "3 | stmt : assign\n  |        ^^^^^^ `stmt -> assign` can begin with `'x'`",
            "4 |      | call ;\n  |        ---- `stmt -> call` can begin with `'x'`",
            "this input reaches the clash: '{' • 'x'",
            "write `assign` and `call` out in place (`%inline`)",
        ],
    );
}

#[test]
fn the_input_for_a_dangling_else_has_two_ifs() {
    says(
        "%%\nS : \"if\" S | \"if\" S \"else\" S | 'x' ;",
        Descent,
        &[
            r#"clash: "if" "if" 'x' • "else""#,
            "nearest `if`",
            "`%expect 1`",
            "common prefix in `S`",
        ],
    );
}

#[test]
fn precedence_is_no_help_to_ll1() {
    let text = "%left '+'\n%%\nE : E '+' E | 'n' ;";
    says(text, Ll1, &["cannot go by the precedence declared for `'+'`", "'n' '+' 'n' • '+'"]);
}

#[test]
fn left_recursion_that_stays_is_an_error_in_any_format() {
    let hidden = "%%\nA : B A 'c' | 'd' ;\nB : %empty | 'b' ;";
    says(hidden, Ll1, &["error: not LL(1): `A` is left-recursive", "hides behind `B`"]);
    says("%no_rewrite\n%%\nS : A 'a' | 'b' ;\nA : S 'c' ;", Ll1, &["rewriting is turned off"]);
    says("%%\nA : $end A | 'x' ;", Ll1, &["`$end` can be matched any number of times"]);
    assert!(try_build("cyclic.bnf", "S -> A | a\nA -> S | b", Ll1).unwrap().has_errors);
}

#[test]
fn a_wrong_count_is_reported() {
    says("%expect 2\n%%\nS : 'i' S | 'i' S 'e' S | 'x' ;", Ll1, &["1 found, 2 expected"]);
}

#[test]
fn an_entry_without_a_cell_is_reported() {
    let text = "%on_error found 'a' => skip \"one\"\n%on_error found 'a' => stop \"two\"\n\
                %%\nS : 'a' 'b' ;";
    says(text, Ll1, &["fills no cell", "2 | %on_error"]);
    assert_eq!(diagnostics(text, Ll1).matches("fills no cell").count(), 1);
}

#[test]
fn the_form_of_an_operator_grammar_is_checked() {
    says("%%\nS : A A ;\nA : 'a' | %empty ;", Operator, &["side by side", "`A -> ε` is empty"]);
    says("%%\nS : 'a' { } 'b' ;", Operator, &["a mid-rule action is an empty production"]);
}

#[test]
fn a_conflict_of_relations_names_both_causes() {
    says(
        "%%\nE : E '+' E | 'n' ;",
        Operator,
        &["`'+' < '+'` and `'+' > '+'`", "FIRSTVT(E)", "LASTVT(E)", "declare `%left`"],
    );
    let unary = "%left '-'\n%left '*'\n%precedence NEG\n%%\n\
                 E : E '-' E | E '*' E | '-' E %prec NEG | 'n' ;";
    says(unary, Operator, &["give each a token of its own"]);
}

#[test]
fn what_a_method_cannot_do_is_said() {
    let recovers = "%%\nS : '(' error ')' | 'x' ;";
    says(recovers, Ll1, &["warning: productions with `error` are never used under `ll1`"]);
    says(recovers, Operator, &["never used under `operator`"]);
    let entry = "%on_error => skip \"odd\"\n%%\nS : 'x' ;";
    says(entry, Operator, &["`%on_error` has no effect under `operator`"]);
    let name = "%token NAME = r\"[a-z]+\"";
    let fallback = format!("{name}\n%fallback NAME \"if\"\n%%\nS : NAME | \"if\" '(' ;");
    says(&fallback, Operator, &["error: `%fallback` cannot be used"]);
    let hook = format!("%param kind: TokenKind\n{name} kind {{ kind }}\n%%\nS : NAME ;");
    says(&hook, Operator, &["error: a lexer hook cannot read a `%param`"]);
}
