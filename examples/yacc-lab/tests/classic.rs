//! The lab's classic yacc and lex files, built as they stand.

takin_runtime::include_grammar!(classic);

const LR_OK: &str = include_str!("lr-ok.trace");

/// The productions applied, in the words of the lab's trace, and the error's column.
fn trace(text: &str) -> (Vec<String>, Option<usize>) {
    let mut lines = Vec::new();
    let result = classic::parser().observe(|event| lines.push(event.to_string())).parse_tree(text);
    let column = result.err().map(|error| error.column());
    let names = [("expr", "E"), ("term", "T"), ("factor", "F"), ("DIGIT", "num")];
    let renamed =
        |line: &String| names.iter().fold(line.clone(), |line, it| line.replace(it.0, it.1));
    let productions =
        lines.iter().filter(|line| line.contains(" -> ") && !line.starts_with("line"));
    (productions.map(renamed).collect(), column)
}

#[test]
fn correct_input_gives_the_labs_trace() {
    let expected = LR_OK.lines().filter(|&line| line != "ACCEPT").map(String::from).collect();
    assert_eq!(trace("(1+(2-3)*(4+5))/(6-7)\n"), (expected, None));
}

#[test]
fn faulty_input_stops_at_column_7() {
    let expected = LR_OK.lines().take(6).map(String::from).collect();
    assert_eq!(trace("(1+(2-)*(3+4)))/(56-7\n"), (expected, Some(7)));
}

#[test]
fn parse_gives_the_syntax_tree() {
    let tree = classic::parse("1 + 23\n").unwrap();
    assert_eq!(tree.to_string(), "1 + 23\n");
    assert!(format!("{tree:?}").contains("factor"));
    assert_eq!(classic::parse("1 ? 2\n").unwrap_err().column(), 3);
}
