//! Real grammars with their own lex files parse real text.

use takin::pipeline::Options;
use takin_tests::loaded::{Loaded, corpus};

#[track_caller]
fn assert_parses(name: &str, good: &[&str], bad: &[&str]) -> Loaded {
    let options = Options { lexer: Some(corpus().join(format!("{name}.l"))), ..Options::default() };
    let loaded = Loaded::from_file(&corpus().join(format!("{name}.y")), &options);
    let parser = loaded.parser();
    for text in good {
        assert_eq!(parser.parse(text), Ok(()), "{text}");
    }
    for text in bad {
        assert!(parser.parse(text).is_err(), "{text}");
    }
    loaded
}

#[test]
#[ignore = "needs the corpus"]
fn cmake_expressions() {
    assert_parses(
        "cmake_expr",
        &["(1 + 0x1F) * -3 % 2", "~1 << 4 | 7 & 2 ^ 1\n"],
        &["1 +", "(1", "1 2", "1 ?"],
    );
}

#[test]
#[ignore = "needs the corpus"]
fn bc_programs() {
    let program = "/* n! */\ndefine f(n) {\n  auto r; # the result\n  if (n <= 1) return (1)\n  \
        for (r = 1; n > 1; n--) r *= n\n  return r\n}\nscale = 20; print \"f = \", f(5) / 2.5, a[1]\n";
    assert_parses("bc", &[program], &["1 +\n", "define (x) {}\n", "a @ b\n"]);
}

#[test]
#[ignore = "needs the corpus"]
fn jq_filters() {
    let good = [
        r#".items[] | select(.price >= 10 and .name != "a\tb") | {name, total: (.price * 2)} # cheap"#,
        "def sum(f): reduce (.[] | f) as $x (0; . + $x); if . then sum(.a?) else @json end",
    ];
    let loaded = assert_parses("jq", &good, &[".a |", "{a:", "if . then 1"]);
    // String interpolation is done in C functions, and the warnings say so.
    assert!(
        loaded
            .warnings()
            .iter()
            .any(|it| it.contains("`enter`, which changes the start condition"))
    );
}
