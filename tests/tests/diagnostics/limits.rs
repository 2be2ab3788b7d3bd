//! Past each limit comes a refusal that names it. `.ci/run` also runs these under a cap on memory
//! and time.

use takin::base::limits;
use takin::pipeline::{Options, Pipeline, read_utf8};

use crate::diagnose;

fn assert_refused(text: String, limit: usize) {
    assert_refused_in("large.grm", text, limit);
}

fn assert_refused_in(name: &'static str, text: String, limit: usize) {
    let worker = std::thread::Builder::new().stack_size(limits::WORKER_STACK_BYTES);
    let said = worker.spawn(move || diagnose(name, &text).rendered_diagnostics(false));
    let said = said.unwrap().join().unwrap();
    let first = said.lines().find(|line| line.starts_with("error")).unwrap_or(&said);
    assert!(
        first.contains("limit") && first.replace(',', "").contains(&limit.to_string()),
        "{first}"
    );
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

#[test]
fn nesting() {
    let deep = 100_000;
    assert_refused(format!("s : {}'a'{} ;", "(".repeat(deep), ")".repeat(deep)), limits::NESTING);
    assert_refused(format!("s : 'a'{} ;", "?".repeat(deep)), limits::NESTING);
}

#[test]
fn rust_that_nests_without_brackets() {
    let deep = 100_000;
    for code in
        ["!".repeat(deep), "return ".repeat(deep), "|| ".repeat(deep), "|a, b| ".repeat(deep)]
    {
        assert_refused(format!("s : 'a' {{ {code} x }} ;"), limits::RUST_OPERATORS);
    }
    for opener in ["A<", "A<B, "] {
        let deep_type = format!("{}u8{}", opener.repeat(deep), ">".repeat(deep));
        assert_refused(format!("s -> {deep_type} : 'a' {{ x }} ;"), limits::RUST_OPERATORS);
    }
}

#[test]
fn templates_that_multiply() {
    assert_refused("s : t('a') ; t(X) : X | t(X+) ;".into(), limits::TEMPLATE_DEPTH);
    let doubling = lines(20, |n| format!("t{n}(X) : t{0}(X 'a') | t{0}(X 'b') ;", n + 1));
    assert_refused(format!("s : t0('a') ; {doubling} t20(X) : X ;"), limits::TEMPLATE_INSTANCES);
}

#[test]
fn inlining_that_multiplies() {
    let longer = lines(40, |n| format!("%inline r{n} : r{0} r{0} ;", n + 1));
    assert_refused(format!("s : r0 ; {longer} r40 : 'a' ;"), limits::PRODUCTION_SYMBOLS);
    let wider = lines(40, |n| format!("%inline r{n} : r{0} 'a' | r{0} 'b' ;", n + 1));
    assert_refused(format!("s : r0 ; {wider} r40 : 'a' ;"), limits::EXPANDED_SIZE);
}

#[test]
fn tokens() {
    let literals = lines(limits::TOKENS, |n| format!("| \"t{n}\""));
    assert_refused(format!("s : 'a' {literals} ;"), limits::TOKENS);
}

#[test]
fn lexer_states() {
    assert_refused(r#"%token T = r"((a{200}){200}){200}" %% s : T ;"#.into(), limits::NFA_STATES);
    assert_refused(r#"%token T = r"[ab]*a[ab]{40}" %% s : T ;"#.into(), limits::DFA_STATES);
}

#[test]
fn nesting_in_textbook_notation() {
    let text = format!("S ::= {}'a'{}", "( ".repeat(1_000), " )*".repeat(1_000));
    assert_refused_in("large.ebnf", text, limits::NESTING);
}

#[test]
fn named_patterns_that_multiply() {
    let doubling = lines(30, |n| format!(r#"%pattern P{n} = r"{{P{0}}}{{P{0}}}""#, n + 1));
    let text = format!(r#"{doubling} %pattern P30 = r"a" %token T = r"{{P0}}" %% s : T ;"#);
    assert_refused(text, limits::PATTERN_BYTES);
}

#[test]
fn left_recursion_that_multiplies() {
    let doubling = lines(30, |n| format!("r{0} : r{n} 'a' | r{n} 'b' ;", n + 1));
    let text = format!("%algorithm ll1 %% r0 : r30 'c' | 'd' ; {doubling}");
    assert_refused(text, limits::REWRITTEN_SYMBOLS);
}

#[test]
fn table_cells() {
    let chain = lines(4_100, |n| format!("r{n} : \"t{n}\" r{} ;", n + 1));
    for algorithm in ["ll1", "operator"] {
        let text = format!("%algorithm {algorithm} %% {chain} r4100 : 'b' ;");
        assert_refused(text, limits::TABLE_CELLS);
    }
}

#[test]
fn file_size() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::FILE_BYTES as u64 + 1).unwrap();
    let said = read_utf8(file.path()).unwrap_err();
    assert!(said.ends_with(&format!("limit of {} MiB", limits::FILE_BYTES >> 20)), "{said}");
}

#[test]
fn a_long_line_is_quoted_in_part_with_its_true_column() {
    let before = format!("s : /* {} */ ", "é".repeat(100_000));
    let text = format!("\n{before}missing /* {} */ ;", "é".repeat(100_000));
    let said = diagnose("long.grm", &text).rendered_diagnostics(false);
    assert!(
        said.contains(&format!("--> long.grm:2:{}\n  |\n2 | ...", before.chars().count() + 1)),
        "{said}"
    );
    assert!(said.contains("é */ missing /* é") && said.len() < 1_000, "{said}");
}

#[test]
fn a_message_quotes_a_long_name_in_part() {
    let said =
        diagnose("long.grm", &format!("s : {} ;", "é".repeat(50_000))).rendered_diagnostics(false);
    assert!(said.contains("éé...") && said.len() < 5_000, "{} bytes", said.len());
}

#[test]
fn actions_that_share_their_lines_take_few_files() {
    let rules = lines(300, |n| format!("r{n} -> [u8; {n}] : \"t{n}\" {{ [0; {n}] }} ;"));
    let uses = lines(300, |n| format!("| t(r{n})"));
    let text = format!("s : 'a' {uses} ; {rules}").replace('\n', " ");
    let mut pipeline = Pipeline::default();
    let file = pipeline.sources.add("shared.grm", &(text + "t(X) -> X : X {\n$1\n} ;"));
    let syntax = pipeline.read(file, &Options::default(), &read_utf8).unwrap();
    let grammar = pipeline.lower(&syntax).unwrap();
    let parser = pipeline.generate(&grammar).unwrap();
    let files = takin::emit::output::files(&parser, &pipeline.sources, "shared");
    assert!(files.len() < 120, "{} files", files.len());
}

#[test]
fn the_manual_has_every_limit_with_its_value() {
    let manual = include_str!("../../../docs/limits.md");
    let report = include_str!("../../../docs/report.md").replace(',', "");
    let source = concat!(
        include_str!("../../../generator/src/base/limits.rs"),
        include_str!("../../../cli/src/limits.rs")
    );
    let constants = source.lines().filter_map(|line| line.strip_prefix("pub const "));
    for constant in constants.filter(|it| !it.starts_with("WORKER_STACK")) {
        let (name, _) = constant.split_once(':').unwrap();
        let value = constant.split_once("= ").unwrap().1.replace(['_', ';'], "");
        let value = match value.split_once(" << ") {
            Some((count, "10")) => format!("{count} KiB"),
            Some((count, "20")) => format!("{count} MiB"),
            Some((count, "30")) => format!("{count} GiB"),
            _ => value,
        };
        let is_listed = match name.starts_with("REPORT_") {
            true => report.contains(&format!(" {value} ")),
            false => manual.replace(',', "").contains(&format!("| {value} | `{name}` |")),
        };
        assert!(is_listed, "{name} is {value}");
    }
}

#[test]
fn includes() {
    let folder = tempfile::tempdir().unwrap();
    for depth in 0..=limits::INCLUDE_DEPTH + 1 {
        std::fs::write(
            folder.path().join(format!("{depth}.grm")),
            format!("%include \"{}.grm\"", depth + 1),
        )
        .unwrap();
    }
    assert_refused(format!("%include {:?}", folder.path().join("0.grm")), limits::INCLUDE_DEPTH);
}

#[test]
fn a_long_chain_of_rules_needs_no_stack() {
    let chain = lines(20_000, |n| format!("r{n} : 'a' r{} ;", n + 1));
    assert!(diagnose("chain.grm", &format!("{chain} r20000 : 'b' ;")).diagnostics.list.is_empty());
}
