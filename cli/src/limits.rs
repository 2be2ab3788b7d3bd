//! The limits that only the program has. `docs/limits.md` lists them for users.

/// Bytes in the data of a report.
pub const REPORT_BYTES: usize = 64 << 20;

/// States of an LR automaton that a report is made of.
pub const REPORT_STATES: usize = 100_000;

/// Steps of a parse that a report holds, and likewise tokens. The rest are cut.
pub const REPORT_STEPS: usize = 20_000;

/// Bytes of the input that a report shows.
pub const REPORT_SOURCE_BYTES: usize = 256 << 10;

/// Bytes of all railroad diagrams in a report. Later rules have none.
pub const REPORT_DIAGRAM_BYTES: usize = 6 << 20;

/// States of an automaton that a report draws whole.
pub const REPORT_DRAWN_STATES: usize = 64;

/// Edges of an automaton that a report draws whole.
pub const REPORT_DRAWN_EDGES: usize = 200;

/// Tokens whose patterns a report draws alone.
pub const REPORT_PATTERNS: usize = 40;

/// Bytes in one input of the program.
pub const INPUT_BYTES: usize = 1 << 30;

/// Steps that `takin parse --show steps` prints, unless `--max-steps` says otherwise.
pub const TRACE_STEPS: usize = 10_000;
