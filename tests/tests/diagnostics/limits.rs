//! Past each limit comes a refusal that names it. `.ci/run` also runs these under a cap on memory
//! and time.

use takin::base::limits;

use crate::diagnose;

fn assert_refused(text: String, limit: usize) {
    let worker = std::thread::Builder::new().stack_size(limits::WORKER_STACK_BYTES);
    let said = worker.spawn(move || diagnose("large.grm", &text).rendered_diagnostics(false));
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
