//! What every contender's program shares. Each is a process of its own that times itself, so no
//! contender's code or heap can disturb another's, and one written in C takes part as an equal.
//!
//! `PROGRAM JOB FILE [MILLISECONDS]` repeats the job on the file's text for that long, and at
//! least once. It prints the job's result and its best time in nanoseconds.
//!
//! `PROGRAM recover FOLDER` parses `N.faulty` for N = 0, 1, ... and prints a [`Recovery`] for each.

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};
use std::{env, fs};

/// The command line of a contender.
pub struct Request {
    pub job: String,
    path: String,
    duration: Duration,
}

/// How a parser fared on a file with one wrong token.
pub struct Recovery {
    pub errors: usize,
    /// Whether it reached the end and returned a value.
    pub is_finished: bool,
    /// Whether the repairs gave back the kinds of the original's tokens.
    pub is_restored: bool,
    pub time: Duration,
}

impl Request {
    pub fn from_arguments() -> Self {
        let mut arguments = env::args().skip(1);
        let mut required = || arguments.next().expect("usage: JOB FILE [MILLISECONDS]");
        let (job, path) = (required(), required());
        let milliseconds = arguments.next().map_or(0, |it| it.parse().expect("milliseconds"));
        Self { job, path, duration: Duration::from_millis(milliseconds) }
    }

    /// Times `job`, which returns `None` if it rejects the text. Reading the file and checking
    /// that it is UTF-8 are not timed.
    pub fn time(&self, job: &dyn Fn(&str) -> Option<u64>) {
        let text = fs::read_to_string(&self.path).expect("a readable UTF-8 file");
        let (began, mut best) = (Instant::now(), Duration::MAX);
        loop {
            let start = Instant::now();
            let result = black_box(job(black_box(&text))).expect("the input is rejected");
            best = best.min(start.elapsed());
            if began.elapsed() >= self.duration {
                return println!("{result} {}", best.as_nanos());
            }
        }
    }

    /// Calls `job` with the text of each faulty file, and that of its original.
    pub fn recover(&self, job: &dyn Fn(&str, &str) -> Recovery) {
        let read = |name: String| fs::read_to_string(Path::new(&self.path).join(name));
        for index in 0.. {
            let Ok(faulty) = read(format!("{index}.faulty")) else { break };
            let original = read(format!("{index}.original")).expect("a faulty file's original");
            let Recovery { errors, is_finished, is_restored, time } = job(&faulty, &original);
            let [finished, restored] = [is_finished, is_restored].map(u8::from);
            println!("{errors} {finished} {restored} {}", time.as_nanos());
        }
    }

    pub fn refuse(&self) -> ! {
        panic!("no job is named `{}`", self.job)
    }
}

/// The value of a run of digits, modulo 2^64.
#[inline]
pub fn number(digits: &str) -> u64 {
    digits.bytes().fold(0, |sum, digit| sum.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')))
}

/// Division that is defined for every divisor.
#[inline]
pub fn divide(dividend: u64, divisor: u64) -> u64 {
    dividend / (divisor | 1)
}

/// Folds one token into a lexing job's result, which so depends on every token's place, and on
/// the one property of its kind that is passed.
#[inline]
pub fn add_token(sum: u64, span: std::ops::Range<usize>, is_string: bool) -> u64 {
    sum.wrapping_add((span.start + 2 * span.end) as u64 + u64::from(is_string))
}

/// The length of `rest` up to the end of the Lua long bracket that closes `opener`, such as `[==[`.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let level = &opener[1..opener.len() - 1];
    let closes = |after: &str| after.strip_prefix(level).is_some_and(|it| it.starts_with(']'));
    let (start, _) = rest.match_indices(']').find(|&(start, _)| closes(&rest[start + 1..]))?;
    Some(start + opener.len())
}
