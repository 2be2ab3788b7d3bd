//! The results, as one Markdown table.

use std::fmt;
use std::time::Duration;

use crate::failure::{Failure, Result};

/// What a row's ratio should be. The ratio is always Takin's figure over the one beside it.
#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

#[derive(Clone, Copy)]
pub enum Unit {
    MegabytesPerSecond,
    Seconds,
    Bytes,
    Percent,
}

pub struct Row {
    pub work: String,
    pub unit: Unit,
    pub takin: f64,
    /// Named figures. The ratio is to the first.
    pub beside: Vec<(String, f64)>,
    pub target: Target,
}

pub struct Report {
    filter: String,
    lines: Vec<String>,
    has_failed: bool,
}

impl Row {
    pub fn new(work: impl Into<String>, unit: Unit, takin: f64) -> Self {
        Self { work: work.into(), unit, takin, beside: Vec::new(), target: Target::None }
    }

    pub fn time(work: impl Into<String>, takin: Duration) -> Self {
        Self::new(work, Unit::Seconds, takin.as_secs_f64())
    }

    pub fn beside(mut self, name: &str, figure: f64) -> Self {
        self.beside.push((name.to_owned(), figure));
        self
    }

    pub fn target(self, target: Target) -> Self {
        Self { target, ..self }
    }
}

impl Report {
    pub fn new(filter: String) -> Self {
        Self { filter, lines: Vec::new(), has_failed: false }
    }

    /// Takes a measurement, unless `--only` leaves it out. Its failure stops no other.
    pub fn measure(&mut self, work: &str, measurement: impl FnOnce(&mut Self) -> Result) {
        if work.to_lowercase().contains(&self.filter) {
            eprintln!("{work}");
            let outcome = measurement(self);
            self.note_failure(work, outcome);
        }
    }

    pub fn add(&mut self, row: Row) {
        self.push(row.to_string());
    }

    /// A failure gets a row, so that the table never looks more complete than it is.
    pub fn note_failure(&mut self, work: &str, outcome: Result) {
        let Err(failure) = outcome else { return };
        self.has_failed |= matches!(failure, Failure::Broken(_));
        let text = failure.to_string();
        let (summary, details) = text.split_once('\n').unwrap_or((&text, ""));
        self.push(format!("| {work} | **{summary}** | | | | |"));
        eprint!("{details}");
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    fn push(&mut self, line: String) {
        eprintln!("    {line}");
        self.lines.push(line);
    }
}

impl fmt::Display for Report {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "| Work | Takin | Beside | Ratio | Target | Met |")?;
        writeln!(formatter, "|---|--:|---|--:|--:|---|")?;
        self.lines.iter().try_for_each(|line| writeln!(formatter, "{line}"))
    }
}

impl fmt::Display for Row {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { work, unit, takin, beside, target } = self;
        let ratio = beside.first().map(|(_, figure)| takin / figure);
        let beside = beside.iter().map(|(name, figure)| format!("{name} {}", unit.show(*figure)));
        let beside = beside.collect::<Vec<_>>().join("; ");
        let (target, is_met) = match (*target, ratio) {
            (Target::AtLeast(bound), Some(ratio)) => {
                (format!("≥ {}", short(bound)), ratio >= bound)
            }
            (Target::AtMost(bound), Some(ratio)) => (format!("≤ {}", short(bound)), ratio <= bound),
            _ => (String::new(), false),
        };
        let verdict = match is_met {
            true => "yes",
            false if target.is_empty() => "",
            false => "**no**",
        };
        let (takin, ratio) = (unit.show(*takin), ratio.map(rounded).unwrap_or_default());
        write!(formatter, "| {work} | {takin} | {beside} | {ratio} | {target} | {verdict} |")
    }
}

impl Unit {
    fn show(self, figure: f64) -> String {
        let (figure, unit) = match self {
            Self::MegabytesPerSecond => (figure, " MB/s"),
            Self::Seconds if figure < 1.0 => (figure * 1e3, " ms"),
            Self::Seconds => (figure, " s"),
            Self::Bytes if figure < 1e6 => (figure / 1e3, " kB"),
            Self::Bytes => (figure / 1e6, " MB"),
            Self::Percent => (figure, "%"),
        };
        rounded(figure) + unit
    }
}

/// To three significant digits, but with all those before the point and at most three after it.
fn rounded(figure: f64) -> String {
    let decimals = [100.0, 10.0, 1.0].iter().filter(|&&power| figure < power).count();
    format!("{figure:.decimals$}")
}

fn short(figure: f64) -> String {
    format!("{figure:.3}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
