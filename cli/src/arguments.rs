//! The command line. The comments on its fields are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};
use encoding_rs::Encoding;
use takin::Algorithm;
use takin::Split;
use takin::grammar::Backend;

/// A yacc-style parser generator for Rust
///
/// GRAMMAR is a .grm file, a yacc file (.y or .yy, with --lexer FILE.l), or textbook notation
/// (.bnf or .txt).
#[derive(Debug, Parser)]
#[command(
    name = "takin",
    version,
    after_help = "Examples:
  takin check calc.grm
  takin parse expr.bnf -e 'i+i*i' --show steps
  takin show expr.bnf table --algorithm ll1
  takin new my-parser --from expr.bnf

Exit status: 0 success; 1 errors in the grammar or the input; 2 wrong usage or an unreadable file."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// When to use colour; `auto` is on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub color: ColorChoice,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Check a grammar, explain its conflicts and print a summary
    #[command(after_help = "Examples:
  takin check calc.grm
  takin check awk.y --algorithm lalr --json
  takin check expr.bnf --classes")]
    Check(Check),
    /// Parse some input at once, with no compiler and no Rust actions
    #[command(after_help = "Examples:
  takin parse calc.grm -e '1 + 2 * 3'
  takin parse expr.bnf -e 'i+i*i' --algorithm ll1 --show steps
  takin parse calc.y --lexer calc.l input.txt --recover --json
  takin parse sql.y --tokens -e \"SELECT ICONST ';'\"")]
    Parse(Parse),
    /// Print the grammar, its sets, its item sets, its table or its lexer
    #[command(after_help = "Examples:
  takin show expr.bnf sets --algorithm ll1
  takin show expr.bnf table --algorithm slr --format markdown
  takin show calc.grm states --state 4
  takin show calc.grm lexer --automaton nfa --format dot | dot -Tsvg > nfa.svg")]
    Show(Show),
    /// Write one HTML page that shows a grammar and steps through a parse
    #[command(after_help = "Examples:
  takin report calc.grm -o calc.html
  takin report expr.bnf -e 'i+i*i' --algorithm ll1 -o expr.html")]
    Report(Report),
    /// Write the parser's Rust source, for those who commit it
    #[command(after_help = "Examples:
  takin generate src/calc.grm -o src/calc.rs
  takin generate sql.y --lexer sql.l --backend tables > sql.rs")]
    Generate(Generate),
    /// Turn a yacc grammar, and its lex file, into a .grm
    #[command(after_help = "Examples:
  takin import calc.y --lexer calc.l -o calc.grm")]
    Import(Import),
    /// Make a crate with a parser that runs at once
    #[command(after_help = "Examples:
  takin new calc
  takin new my-language --from language.bnf
  takin new calc --path ../takin")]
    New(New),
    /// Print a script that makes a shell complete takin's arguments
    #[command(after_help = "Examples:
  takin completions bash > ~/.local/share/bash-completion/completions/takin
  takin completions fish > ~/.config/fish/completions/takin.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// How a grammar is read: what every command takes.
#[derive(Debug, Args)]
#[command(next_help_heading = "Grammar options")]
pub struct GrammarOptions {
    /// The parsing method, in place of the grammar's %algorithm
    #[arg(short, long, value_name = "NAME", ignore_case = true, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
    /// The lex or flex file of a yacc grammar
    #[arg(long, value_name = "FILE")]
    pub lexer: Option<PathBuf>,
    /// The start symbol, in place of the grammar's first
    #[arg(long, value_name = "RULE")]
    pub start: Option<String>,
    /// For ll1 and descent: keep left recursion and common prefixes as they are
    #[arg(long)]
    pub no_rewrite: bool,
    /// How textbook notation is cut into symbols
    #[arg(long, value_name = "HOW", default_value = "auto", value_parser = splits())]
    pub split: Split,
    /// The encoding of files that are not UTF-8, such as gbk or windows-1252
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

/// What is parsed, and how.
#[derive(Debug, Args)]
pub struct InputOptions {
    /// The input; `-` is standard input
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short = 'e', long, conflicts_with = "file", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The input is terminals between white space, each spelled as in the grammar
    #[arg(long)]
    pub tokens: bool,
    /// Take the input byte for byte, as a generated parser does: no decoding, no tidying
    #[arg(long)]
    pub exact: bool,
}

#[derive(Debug, Args)]
pub struct Check {
    /// The grammar file
    pub grammar: PathBuf,
    /// Say which classes the grammar belongs to, and why not the others
    #[arg(long)]
    pub classes: bool,
    /// Print the summary as JSON, even if there are errors
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Debug, Args)]
pub struct Parse {
    /// The grammar file
    pub grammar: PathBuf,
    #[command(flatten)]
    pub input: InputOptions,
    /// Go on after an error, and report them all
    #[arg(long)]
    pub recover: bool,
    /// What to print; several may be given, with commas between
    #[arg(long, value_name = "WHAT", value_delimiter = ',')]
    pub show: Vec<Trace>,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    /// With --recover, give up after this many errors
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub max_errors: Option<u32>,
    /// Reject input that nests deeper than this
    #[arg(long, value_name = "N")]
    pub max_depth: Option<usize>,
    /// The most steps that --show steps prints
    #[arg(long, value_name = "N", default_value_t = crate::limits::TRACE_STEPS)]
    pub max_steps: usize,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Trace {
    /// The syntax tree
    Tree,
    /// Each production as it is applied, with errors in place
    Productions,
    /// The stack, the remaining input and the action of each step
    Steps,
    /// Each token with its place and text
    Tokens,
}

#[derive(Debug, Args)]
pub struct Show {
    /// The grammar file
    pub grammar: PathBuf,
    /// What to print
    pub subject: Subject,
    /// For states and table: only this LR state
    #[arg(long, value_name = "N")]
    pub state: Option<u32>,
    /// For lexer: only this automaton [default: all three; for csv and dot, the minimal one]
    #[arg(long, value_name = "WHICH")]
    pub automaton: Option<Automaton>,
    /// The form of the output
    #[arg(long, default_value = "text")]
    pub format: Format,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Subject {
    /// The numbered productions; for ll1 and descent, after rewriting
    Grammar,
    /// FIRST and FOLLOW, with SELECT or FIRSTVT and LASTVT where the method has them
    Sets,
    /// The LR item sets
    States,
    /// The ACTION/GOTO, predictive or relation table
    Table,
    /// The lexer's NFA, subset DFA and minimal DFA
    Lexer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Automaton {
    /// The NFA of all the patterns
    Nfa,
    /// The DFA that the subset construction gives
    #[value(alias = "subsets", alias = "subset")]
    Dfa,
    /// The minimal DFA, which the lexer runs
    Minimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Dot,
    Json,
}

#[derive(Debug, Args)]
pub struct Report {
    /// The grammar file
    pub grammar: PathBuf,
    #[command(flatten)]
    pub input: InputOptions,
    /// The page to write
    #[arg(short, long, value_name = "OUT.html")]
    pub output: PathBuf,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Debug, Args)]
pub struct Generate {
    /// The grammar file
    pub grammar: PathBuf,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.rs")]
    pub output: Option<PathBuf>,
    /// How an LR or LL(1) parser is written, in place of the grammar's %backend
    #[arg(long, value_name = "NAME", value_parser = backends())]
    pub backend: Option<Backend>,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Debug, Args)]
pub struct Import {
    /// The yacc file
    #[arg(value_name = "FILE.y")]
    pub grammar: PathBuf,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.grm")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub options: GrammarOptions,
}

#[derive(Debug, Args)]
pub struct New {
    /// The crate's folder, whose last part is its name
    #[arg(value_name = "DIR")]
    pub directory: PathBuf,
    /// Begin with this grammar; if it has no actions, write AST types and actions that build them
    #[arg(long, value_name = "GRAMMAR")]
    pub from: Option<PathBuf>,
    /// Depend on the checkout of Takin in this folder
    #[arg(long, value_name = "DIR", conflicts_with = "git")]
    pub path: Option<PathBuf>,
    /// Depend on the git repository of Takin at this URL
    #[arg(long, value_name = "URL")]
    pub git: Option<String>,
    #[command(flatten)]
    pub options: GrammarOptions,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name))
        .try_map(|name| name.to_lowercase().parse::<Algorithm>())
}

fn splits() -> impl TypedValueParser<Value = Split> {
    PossibleValuesParser::new(["auto", "spaces", "characters"]).try_map(|name| name.parse())
}

fn backends() -> impl TypedValueParser<Value = Backend> {
    PossibleValuesParser::new(["auto", "direct", "tables"]).map(|name| match name.as_str() {
        "direct" => Backend::Direct,
        "tables" => Backend::Tables,
        _ => Backend::Auto,
    })
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let label = if name.eq_ignore_ascii_case("cp936") { "gbk" } else { name };
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("not an encoding; some are gbk, big5, shift_jis, windows-1252 and utf-16le")
}
