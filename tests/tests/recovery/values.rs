//! Values and actions during recovery.

use std::cell::RefCell;

use fastrand::Rng;

/// For each value made, how often it has been dropped.
#[derive(Default)]
pub struct Ledger(RefCell<Vec<u32>>);

pub struct Tracked<'a>(&'a Ledger, usize);

impl Ledger {
    fn make(&self) -> Tracked<'_> {
        let mut drops = self.0.borrow_mut();
        drops.push(0);
        Tracked(self, drops.len() - 1)
    }
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.0.0.borrow_mut()[self.1] += 1;
    }
}

mod tracked {
    takin_macros::grammar! {
        %code { use super::{Ledger, Tracked}; }
        %generics <'a>
        %param ledger: &'a Ledger
        %error Tracked<'a>
        %token A -> Tracked<'a> = r"[aA]" { if $text == "A" { return Err(ledger.make()) } ledger.make() }
        %token B -> Tracked<'a> = r"[bB]" { if $text == "B" { return Err(ledger.make()) } ledger.make() }
        %insert A { ledger.make() }
        %on_error expecting B found ',' => { takin_runtime::Remedy::Insert(TokenKind::B) } "no value"
        %on_error expecting B found '>' => insert B { ledger.make() } "its own value"
        %on_error found '!' => skip "stray"
        %%
        list -> Vec<Tracked<'a>> : sep(item, ',') ;
        item -> Tracked<'a>
            : A
            | item '!' { Err($1)? }
            | '<' a=A v=<Tracked<'a>>{ let _ = a; ledger.make() } B '>' { v }
            | '(' xs=list ')' { drop(xs); ledger.make() }
            | '[' xs=list ']' { drop(xs); ledger.make() }
            | '[' error ']' { ledger.make() }
            ;
    }
}

#[test]
fn every_value_is_dropped_exactly_once() {
    let pieces = ["a", "a,", "A", "b", "B", ",", "!", "<a", "<ab>", ">", "(", ")", "[", "]", "?"];
    let (mut rng, mut with_value, mut made) = (Rng::with_seed(7), 0, 0);
    for round in 0..800 {
        let text: String = (0..round % 20).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let ledger = Ledger::default();
        drop(tracked::parse(&text, &ledger));
        let parser = tracked::parser(&ledger).max_errors(1 + round % 7);
        with_value += usize::from(parser.parse_recovering(&text).value.is_some());
        let mut parser = tracked::parser(&ledger).push_recovering();
        tracked::tokens(&text).flatten().for_each(|token| parser.feed(token));
        drop(parser);
        assert!(ledger.0.borrow().iter().all(|&drops| drops == 1), "{text}");
        made += ledger.0.borrow().len();
    }
    assert!(with_value > 100 && made > 5_000, "{with_value} values, {made} made");
}

mod program {
    takin_macros::grammar! {
        %param log: &mut Vec<String>
        %error String
        %skip r"\s+"
        %token NUM -> u8 = r"[0-9]+" { $text.parse().map_err(|_| format!("{} is large", $text))? }
        %token SIZE -> u8 = r"#[0-9]+" { $text[1..].parse().map_err(|_| "no size".to_owned())? }
        %insert SIZE { 255 }
        %%
        program -> usize : lines=line* { lines.len() } ;
        line : v=value { log.push(format!("saw {v}")); } ';' { log.push(format!("did {v}")) } ;
        value -> u8
            : NUM
            | SIZE
            | '(' a=value '/' b=value ')' { a.checked_div(b).ok_or("zero".to_owned())? }
            ;
    }
}

fn run(text: &str) -> (Option<usize>, Vec<String>, Vec<String>) {
    let mut log = Vec::new();
    let recovered = program::parse_recovering(text, &mut log);
    (recovered.value, recovered.errors.iter().map(|it| format!("{it:#}")).collect(), log)
}

#[test]
fn a_failed_action_spoils_only_what_depends_on_it() {
    let (value, errors, log) = run("1; ((1/0)/0); (300/1); (6/2;");
    assert_eq!(value, None);
    assert_eq!(errors, ["1:5: zero", "1:16: 300 is large", "1:28: missing ')'"]);
    assert_eq!(log, ["saw 1", "did 1", "saw 3", "did 3"]);
}

#[test]
fn a_failed_token_action_falls_back_on_the_inserted_value() {
    let (value, errors, log) = run("#999;");
    assert_eq!((value, errors), (Some(1), vec!["1:1: no size".to_owned()]));
    assert_eq!(log, ["saw 255", "did 255"]);
}
