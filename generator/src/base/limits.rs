//! The sizes past which a grammar is refused. `docs/limits.md` lists them for users.

/// Bytes in one grammar or lexer file.
pub const FILE_BYTES: usize = 64 << 20;

/// Brackets open at once, in a rule or in its Rust code, and operators on one symbol.
pub const NESTING: usize = 100;

/// Files included one inside another.
pub const INCLUDE_DEPTH: usize = 32;

/// Template calls expanded one inside another.
pub const TEMPLATE_DEPTH: usize = 64;

/// Distinct instances of all templates.
pub const TEMPLATE_INSTANCES: usize = 20_000;

/// Productions, once EBNF, templates and `%inline` are expanded.
pub const PRODUCTIONS: usize = 200_000;

/// Symbols in one production.
pub const PRODUCTION_SYMBOLS: usize = 2_000;

/// Symbols, and steps in computing values, that EBNF, templates and `%inline` write out.
pub const EXPANDED_SIZE: usize = 2_000_000;

/// Operators in one Rust expression or type.
pub const RUST_OPERATORS: usize = 2_000;

/// The highest `%cost`.
pub const INSERT_COST: u32 = 255;

/// Tokens, literals included.
pub const TOKENS: usize = 20_000;

/// Start conditions in a lex file.
pub const START_CONDITIONS: usize = 1_000;

/// Bytes in one regular expression, once its named patterns are expanded.
pub const PATTERN_BYTES: usize = 256 << 10;

/// States and edges of the lexer's NFA.
pub const NFA_STATES: usize = 1_000_000;

/// States of the lexer's DFA, before it is minimised.
pub const DFA_STATES: usize = 100_000;

/// NFA states and edges visited in building the lexer's DFA.
pub const DFA_STEPS: usize = 20_000_000;

/// States of an LR automaton.
pub const LR_STATES: usize = 500_000;

/// Bytes that the construction of an LR automaton may hold.
pub const LR_BYTES: usize = 512 << 20;

/// Symbols that removing left recursion may write, for `ll1` and `descent`.
pub const REWRITTEN_SYMBOLS: usize = 500_000;

/// Rules that a recursive-descent parser has begun and must still read more of, unless its caller
/// sets another limit.
pub const DESCENT_DEPTH: usize = 5_000;

/// Cells of a predictive table (rules by tokens) or a relation table (tokens by tokens,
/// and rules by rules).
pub const TABLE_CELLS: usize = 16_000_000;

/// Steps of one search for an example of a conflict. Past it the example is a plainer one.
pub const EXAMPLE_STEPS: usize = 20_000;

/// Steps of all the searches for examples in one grammar.
pub const EXAMPLE_STEPS_IN_ALL: usize = 1_000_000;

/// The stack of the thread that runs the stages: what syn needs, unoptimised, for the deepest Rust
/// within the limits.
pub const WORKER_STACK_BYTES: usize = 256 << 20;
