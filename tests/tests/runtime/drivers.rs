//! The fast loop and the careful engine must run the same actions and give the same errors.

use fastrand::Rng;
use takin_runtime::{ErrorKind, Event};

mod statements {
    takin_macros::grammar! {
        %backend tables
        %param log: &mut Vec<String>
        %error &'static str
        %skip r"\s+"
        %token NAME = r"[a-z]+"
        %token NUM -> u8 = r"[0-9]+" { log.push($text.to_owned()); $text.parse().map_err(|_| "large")? }
        %insert NUM { 1 }
        %fallback NAME "let" "in"
        %nonassoc '<'
        %left '-'
        %left '/'
        %%
        program -> Vec<i64> : statement* ;
        statement -> i64
            : "let" name=NAME { log.push(format!("let {name}")); } '=' e=expr ';' { e }
            | e=expr ("in" NAME)? ';' { log.push(format!("{:?}", $span)); e }
            ;
        expr -> i64
            : expr '-' expr { log.push($text.to_owned()); $1 - $3 }
            | expr '/' expr { $1.checked_div($3).ok_or("zero")? }
            | expr '<' expr { i64::from($1 < $3) }
            | '(' expr ')'
            | NUM { log.push("number".to_owned()); $1.into() }
            | NAME { $1.len() as i64 }
            ;
    }
}

/// Its lexer reads a `%param`, so its input can be read only once.
mod with_feedback {
    takin_macros::grammar! {
        %param log: &mut Vec<String>
        %error &'static str
        %skip r"\s+"
        %token KNOWN
        %token NAME = r"[a-z]+" kind {
            if log.iter().any(|it| it == $text) { TokenKind::KNOWN } else { TokenKind::NAME }
        }
        %token NUM -> u8 = r"[0-9]+" { log.push($text.to_owned()); $text.parse().map_err(|_| "large")? }
        %insert NUM { 1 }
        %fallback NAME "let" "in"
        %left '-' '<'
        %left '/'
        %%
        program -> Vec<i64> : statement* ;
        statement -> i64
            : "let" name=NAME '=' e=expr ';' { log.push(name.to_owned()); e }
            | e=expr ("in" NAME)? ';' { log.push(format!("{:?}", $span)); e }
            ;
        expr -> i64
            : expr '-' expr { $1.checked_sub($3).filter(|it| *it >= 0).ok_or("negative")? }
            | expr '/' expr { $1.checked_div($3).ok_or("zero")? }
            | expr '<' expr { i64::from($1 < $3) }
            | '(' expr ')'
            | NUM { $1.into() }
            | KNOWN { 9 }
            | NAME { 1 }
            ;
    }
}

fn inputs() -> impl Iterator<Item = String> {
    let pieces = ["let", "in", "x", "=", ";", "-", "/", "<", "(", ")", "0", "7", "300", "?"];
    let whole = ["let x = 7 ;", "7 - x in y ;", "( 9 - 2 ) / 7 < 2 ;", "let in = let ;", "1 / 0 ;"];
    let mut rng = Rng::with_seed(4);
    (0..1500).map(move |_| {
        let mut words: Vec<&str> = Vec::new();
        for _ in 0..rng.usize(..4) {
            words.extend(whole[rng.usize(..whole.len())].split(' '));
        }
        for _ in 0..rng.usize(..3) {
            let at = rng.usize(..=words.len());
            let end = words.len().min(at + rng.usize(..2));
            words.splice(at..end, rng.bool().then(|| pieces[rng.usize(..pieces.len())]));
        }
        words.join(" ")
    })
}

#[test]
fn both_paths_give_the_same_result_after_the_same_actions() {
    let mut kinds = Vec::new();
    for input in inputs() {
        let (mut fast_log, mut careful_log) = (Vec::new(), Vec::new());
        let fast = statements::parse(&input, &mut fast_log);
        let careful = statements::parser(&mut careful_log).observe(|_| {}).parse(&input);
        assert_eq!((&fast, fast_log), (&careful, careful_log), "{input}");
        kinds.push(fast.err().map(|error| error.kind()));
    }
    for kind in [None, Some(ErrorKind::Lexical), Some(ErrorKind::Syntax), Some(ErrorKind::Action)] {
        assert!(kinds.contains(&kind), "{kind:?}");
    }
}

#[test]
fn recovery_takes_over_from_the_fast_loop_without_running_an_action_twice() {
    for input in inputs() {
        let (mut fast_log, mut careful_log) = (Vec::new(), Vec::new());
        let fast = statements::parse_recovering(&input, &mut fast_log);
        let careful = statements::parser(&mut careful_log).observe(|_| {}).parse_recovering(&input);
        assert_eq!((fast, fast_log), (careful, careful_log), "{input}");
    }
}

#[test]
fn the_loop_that_reads_its_input_once_agrees_with_the_careful_engine() {
    for input in inputs() {
        let logs = &mut [(); 4].map(|()| Vec::new());
        let careful = with_feedback::parser(&mut logs[0]).observe(|_| {}).parse(&input);
        assert_eq!(with_feedback::parse(&input, &mut logs[1]), careful, "{input}");
        let careful = with_feedback::parser(&mut logs[2]).observe(|_| {}).parse_recovering(&input);
        assert_eq!(with_feedback::parse_recovering(&input, &mut logs[3]), careful, "{input}");
        assert_eq!((&logs[0], &logs[2]), (&logs[1], &logs[3]), "{input}");
    }
}

#[test]
fn a_push_parser_recovers_as_a_pull_parser_does() {
    for input in inputs().filter(|input| !input.contains('?')) {
        let (mut pull_log, mut push_log) = (Vec::new(), Vec::new());
        let pulled = statements::parse_recovering(&input, &mut pull_log);
        let mut parser = statements::parser(&mut push_log).push_recovering().with_source(&input);
        statements::tokens(&input).for_each(|token| parser.feed(token.unwrap()));
        assert_eq!((parser.finish(), push_log), (pulled, pull_log), "{input}");
    }
}

#[test]
fn a_keyword_falls_back_only_where_it_cannot_be_shifted() {
    assert_eq!(statements::parse("let let = in; in in let;", &mut Vec::new()), Ok(vec![2, 2]));
}

#[test]
fn an_observer_sees_productions_and_errors_in_order() {
    let mut events = Vec::new();
    let observer = |event: Event<'_, _>| events.push(event.to_string());
    let recovered = statements::parser(&mut Vec::new()).observe(observer).parse_recovering("1/0");
    assert_eq!(recovered.errors.len(), 2);
    assert_eq!(
        events[..5],
        ["expr -> NUM", "expr -> NUM", "expr -> expr / expr", "1:1: zero", "1:4: missing ';'"]
    );
    assert_eq!(recovered.errors[0].action_error(), Some(&"zero"));
}

#[test]
fn depth_is_unlimited_unless_the_caller_sets_a_limit() {
    let input = format!("{}1{};", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(statements::parse(&input, &mut Vec::new()), Ok(vec![1]));
    let error = statements::parser(&mut Vec::new()).max_depth(50).parse(&input).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 50..51));
    let recovered = statements::parser(&mut Vec::new()).max_depth(50).parse_recovering(&input);
    assert_eq!((recovered.value, recovered.errors), (None, vec![error]));
}
