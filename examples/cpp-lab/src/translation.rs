//! The quadruples that the actions of quadruples.grm emit.

use std::fmt;

#[derive(Debug)]
pub enum Fault {
    DivisionByZero,
    Overflow,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::DivisionByZero => "division by zero",
            Self::Overflow => "the number does not fit in 64 bits",
        })
    }
}

#[derive(Default)]
pub struct Translation {
    pub quadruples: Vec<String>,
}

impl Translation {
    /// Adds `(operator,left,right,result)`, and returns the result.
    pub fn emit(
        &mut self,
        operator: char,
        left: i64,
        right: i64,
        compute: fn(i64, i64) -> Option<i64>,
    ) -> Result<i64, Fault> {
        let fault = if right == 0 { Fault::DivisionByZero } else { Fault::Overflow };
        let result = compute(left, right).ok_or(fault)?;
        self.quadruples.push(format!("({operator},{left},{right},{result})"));
        Ok(result)
    }
}
