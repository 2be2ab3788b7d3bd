//! Runs a program such as `begin a=9; x=2*3; b=a+x end #`, and prints its variables.
//!
//! `descent-lab` runs the lab's three programs, and `descent-lab PROGRAM` runs yours.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::{env, fmt};

takin_runtime::include_grammar!(program);

const LAB: [&str; 3] = ["begin a=9; x=2*3; b=a+x end #", "x=a+b*c end #", "begin x=a end #"];

/// What can go wrong in a program whose syntax is right.
#[derive(Debug)]
enum Fault {
    Unassigned(String),
    DivisionByZero,
    Overflow,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unassigned(name) => write!(formatter, "`{name}` is read before it is assigned"),
            Self::DivisionByZero => formatter.write_str("division by zero"),
            Self::Overflow => formatter.write_str("the number does not fit in 64 bits"),
        }
    }
}

#[derive(Default)]
struct Variables(BTreeMap<String, i64>);

impl Variables {
    fn assign(&mut self, name: &str, value: i64) {
        self.0.insert(name.to_owned(), value);
    }

    fn read(&self, name: &str) -> Result<i64, Fault> {
        self.0.get(name).copied().ok_or_else(|| Fault::Unassigned(name.to_owned()))
    }
}

fn divide(dividend: i64, divisor: i64) -> Result<i64, Fault> {
    let fault = if divisor == 0 { Fault::DivisionByZero } else { Fault::Overflow };
    dividend.checked_div(divisor).ok_or(fault)
}

fn run(text: &str) -> ExitCode {
    let mut variables = Variables::default();
    if let Err(error) = program::parse(text, &mut variables) {
        println!("error!\n{error}");
        return ExitCode::FAILURE;
    }
    println!("success!");
    for (name, value) in variables.0 {
        println!("{name} = {value}");
    }
    ExitCode::SUCCESS
}

fn main() -> ExitCode {
    if let Some(text) = env::args().nth(1) {
        return run(&text);
    }
    for text in LAB {
        println!("== {text}");
        run(text);
        println!();
    }
    ExitCode::SUCCESS
}
