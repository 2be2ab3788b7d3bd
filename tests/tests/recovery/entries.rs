//! `%on_error`.

use takin::analyse::lr::ErrorCells;
use takin::base::Diagnostics;
use takin_tests::packed::Packed;

const RULES: &str = r#"
    %skip r"\s+"
    %%
    sum: sum '+' term | term;
    term: 'n' | '(' sum ')' | '[' items ']';
    items: sum | items ',' sum;
"#;

fn packed(entries: &str) -> Packed {
    Packed::new(&format!("{entries}{RULES}"))
}

#[test]
fn the_first_entry_that_matches_wins() {
    let packed = packed(r#"%on_error found ')' => skip "first"  %on_error => stop "second""#);
    assert_eq!(packed.errors("n) n"), ["1:2: first [delete ')']", "1:4: second []"]);
    assert!(!packed.recover("n) n").is_finished);
}

#[test]
fn a_parse_that_does_not_recover_uses_the_message() {
    let packed = packed(r#"%on_error expecting 'n' => insert 'n' "missing operand""#);
    let error = packed.parse("(n+)").errors.remove(0);
    assert_eq!((error.message().as_str(), error.expected().len()), ("missing operand", 3));
}

#[test]
fn an_entry_in_a_rule_applies_within_it_and_just_before_it() {
    let packed = packed(r#"%on_error found ']' in items => insert 'n' "missing item""#);
    assert_eq!(packed.errors("[n,]"), ["1:4: missing item [insert 'n']"]);
    assert_eq!(packed.errors("[]"), ["1:2: missing item [insert 'n']"]);
    assert_eq!(packed.errors("n]"), ["1:2: unexpected ']' [delete ']']"]);
}

#[test]
fn nonassociative_cells_take_entries() {
    let text = r#"%nonassoc '<'  %on_error found '<' => stop "chained"  %%  e: e '<' e | 'n';"#;
    assert_eq!(Packed::new(text).errors("n<n<n"), ["1:4: chained []"]);
}

#[test]
fn an_entry_may_insert_once_for_each_open_bracket() {
    let packed = packed(r#"%on_error expecting ')' found $end => insert ')' "unclosed""#);
    let text = "(".repeat(300) + "n";
    let recovered = packed.recover(&text);
    assert!(recovered.is_finished);
    assert!(recovered.errors.iter().map(|error| error.labels()[0].column()).eq((1..=300).rev()));
}

#[test]
fn entries_take_turns_before_one_token() {
    let entries = r#"%on_error expecting 'n' => insert 'n' "operand"
                     %on_error expecting ')' => insert ')' "unclosed""#;
    let messages: Vec<_> =
        packed(entries).recover("(((").errors.iter().map(|it| it.message()).collect();
    assert_eq!(messages, ["operand", "unclosed", "unclosed", "unclosed"]);
}

#[test]
fn entries_that_go_in_a_circle_give_way_to_repair() {
    let entries = r#"%on_error expecting 'n' => insert 'n' "a"  %on_error => insert '+' "b""#;
    let packed = packed(entries);
    let expected = ["1:2: b [insert '+']", "1:2: a [insert 'n', delete ')']"];
    assert_eq!(packed.errors("n)"), expected);
}

#[test]
fn an_impossible_remedy_keeps_its_message() {
    let packed = packed(r#"%on_error found ']' => insert ')' "stray""#);
    assert_eq!(packed.errors("n]+n"), ["1:2: stray [delete ']']"]);
}

#[test]
fn entries_that_fill_no_cell_are_warned_of() {
    let packed = packed(
        r#"%on_error found ')' => skip "used"
           %on_error expecting 'n' found ')' => stop "shadowed"
           %on_error expecting 'n' found '(' => stop "shifted""#,
    );
    let (cells, mut diagnostics) =
        (ErrorCells::new(&packed.grammar, &packed.table), Diagnostics::default());
    cells.warn_of_unused(&mut diagnostics);
    let warnings = diagnostics.list.iter().map(|it| format!("{}: {}", it.message, it.notes[0]));
    let expected = [
        "error entry e2 fills no cell of the table: earlier entries take all of its cells",
        "error entry e3 fills no cell of the table: where it applies, its tokens are shifted or a reduction is made",
    ];
    assert_eq!(Vec::from_iter(warnings), expected);
    let start = packed.table.states.ids().next().unwrap();
    assert_eq!(
        [")", "(", "]"].map(|it| cells.entry(start, packed.token(it))),
        [Some(0), None, None]
    );
}

mod handled {
    takin_macros::grammar! {
        %param seen: &mut Vec<String>
        %token NUM -> u32 = r"[0-9]" { $text.parse().unwrap() }
        %insert NUM { 100 }
        %on_error expecting NUM => {
            seen.push(format!("{:?} {:?} {:?} {:?}", $token, $text, $span, $expected));
            match $token {
                TokenKind::Plus => Remedy::Insert(TokenKind::NUM),
                TokenKind::EndOfInput => Remedy::Stop,
                _ => Remedy::Skip,
            }
        } "missing number"
        %%
        sum -> u32 : sum '+' NUM { $1 + $3 } | sum '!' | NUM ;
    }
}

#[test]
fn a_handler_sees_the_error_and_picks_the_remedy() {
    let mut seen = Vec::new();
    let recovered = handled::parse_recovering("1++!2", &mut seen);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(103), 2));
    assert_eq!(seen, [r#"Plus "+" 2..3 [NUM]"#, r#"Bang "!" 3..4 [NUM]"#]);
    assert_eq!(handled::parse_recovering("1+", &mut seen).value, None);
}

#[test]
fn without_rust_a_handler_is_no_entry() {
    let packed = packed(r#"%on_error => { takin_runtime::Remedy::Stop } "handled""#);
    assert_eq!(packed.errors("(n"), ["1:3: missing ')' [insert ')']"]);
}
