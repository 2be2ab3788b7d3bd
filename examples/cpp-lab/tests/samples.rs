//! What the program prints for the lab's samples.

use std::process::Command;

fn lab(arguments: &[&str]) -> (bool, Vec<String>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cpp-lab"));
    let output = command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    (output.status.success(), text.lines().map(str::to_owned).collect())
}

#[test]
fn the_token_table_has_line_category_and_text() {
    let (is_right, table) = lab(&["tokens", "sample.cpp"]);
    assert!(is_right);
    assert_eq!(table[..3], ["1 keyword void", "1 identifier myPrint", "1 delimiter ("]);
    for row in [
        "5 constant 5",
        "8 keyword true",
        "9 operator +=",
        "11 constant 156.154",
        "12 constant 0.123E+5",
        "13 constant 5+9i",
        r#"14 constant "hello \"world!""#,
        "16 constant 'a'",
        "16 operator &&",
    ] {
        assert!(table.iter().any(|it| it == row), "{row}");
    }
    assert_eq!(table.last().unwrap(), "20 delimiter }");
}

#[test]
fn the_correct_sample_is_accepted() {
    assert_eq!(lab(&["parse", "sample.cpp"]), (true, vec!["YES".to_owned()]));
}

#[test]
fn the_faulty_sample_has_four_errors() {
    let (is_right, lines) = lab(&["parse", "sample-errors.cpp"]);
    assert!(!is_right);
    assert_eq!(
        lines.iter().filter(|line| !line.starts_with(' ')).collect::<Vec<_>>(),
        [
            "NO",
            "9:12: missing ')'",
            "11:5: missing ';'",
            "15:17: missing ']'",
            "19:14: missing '}'"
        ]
    );
    assert_eq!(lines[2..4], [" 9 |     n+=(3*m;", "   |            ^"]);
}

#[test]
fn quadruples_come_in_the_order_of_reduction() {
    assert_eq!(
        lab(&["quadruples", "5+2*(4-1)+8/(4-2)"]).1,
        ["(-,4,1,3) (*,2,3,6) (+,5,6,11) (-,4,2,2) (/,8,2,4) (+,11,4,15)", "15"]
    );
    assert_eq!(lab(&["quadruples", "2*8/5-1"]).1, ["(-,5,1,4) (/,8,4,2) (*,2,2,4)", "4"]);
    assert_eq!(lab(&["quadruples", "1/(2-2)"]).1[0], "1:1: division by zero");
}
