//! What the program prints for the lab's inputs, and for others like them.

use std::process::Command;

/// Without the source lines under an error.
fn run(program: &str) -> Vec<String> {
    let output = Command::new(env!("CARGO_BIN_EXE_descent-lab")).arg(program).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.success(), text.starts_with("success!"));
    text.lines().filter(|line| !line.starts_with(' ')).map(str::to_owned).collect()
}

#[test]
fn a_correct_program_succeeds() {
    assert_eq!(run("begin a=9; x=2*3; b=a+x end #"), ["success!", "a = 9", "b = 15", "x = 6"]);
    assert_eq!(run("begin a=9-3-2; b=(a+8)/3/2 end #"), ["success!", "a = 4", "b = 2"]);
}

#[test]
fn a_missing_keyword_is_named() {
    assert_eq!(run("x=a+b*c end #"), ["error!", "1:1: `begin` is missing"]);
    assert_eq!(run("begin x=1 #"), ["error!", "1:11: `end` is missing"]);
    assert_eq!(run("begin x=1 end"), ["error!", "1:14: `#` is missing"]);
}

#[test]
fn a_variable_is_assigned_before_it_is_read() {
    assert_eq!(run("begin x=a end #"), ["error!", "1:9: `a` is read before it is assigned"]);
}

#[test]
fn arithmetic_faults_are_errors() {
    assert_eq!(run("begin x=1+4/0 end #"), ["error!", "1:11: division by zero"]);
    assert_eq!(
        run("begin x=99999999999999999999 end #"),
        ["error!", "1:9: the number does not fit in 64 bits"]
    );
}
