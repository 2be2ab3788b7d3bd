//! Precedence, yacc's defaults, default reductions and what they leave of the automaton.

use takin::Algorithm::{Ielr, Lalr};
use takin::analyse::lr::Outcome;

use crate::Subject;

#[test]
fn precedence_and_associativity_group_operators() {
    let subject = Subject::new(
        "%nonassoc '<' %left '-' %precedence NEG %right '^'
         %% E: E '<' E | E '-' E | E '^' E | '-' E %prec NEG | 'n';",
    );
    let parse = |input| subject.bracketed(Ielr, input);
    assert_eq!(parse("n-n-n").as_deref(), Ok("[[n-n]-n]"));
    assert_eq!(parse("n^n^n").as_deref(), Ok("[n^[n^n]]"));
    assert_eq!(parse("-n-n<-n^n").as_deref(), Ok("[[[-n]-n]<[-[n^n]]]"));
    assert_eq!(parse("n<n<n"), Err(3));
    let table = subject.table(Ielr);
    let count = |outcome| table.resolutions.iter().filter(|it| it.outcome == outcome).count();
    assert_eq!([Outcome::Shift, Outcome::Reduce, Outcome::Forbid].map(count), [5, 6, 1]);
    assert!(table.conflicts.is_empty());
}

#[test]
fn conflicts_are_counted_as_bison_counts_them() {
    let counts = |text| {
        let table = Subject::new(text).table(Lalr);
        (table.shift_reduce_count(), table.reduce_reduce_count())
    };
    assert_eq!(
        counts("%% S: A 'x' | B 'x' | C 'x' | 'a' 'x' 'y'; A: 'a'; B: 'a'; C: 'a';"),
        (1, 2)
    );
    assert_eq!(counts("%precedence '+' %% E: E '+' E | 'n';"), (1, 0));
    // `A` takes the shift away, so `B`, which would lose to it, is never compared with it.
    let order = "%left 'b' %left 'x' %left 'a' %% S: A 'x' | B 'x' | 'a' 'x' 'y'; A: 'a'; B: 'a' %prec 'b';";
    assert_eq!(counts(order), (0, 1));
}

#[test]
fn states_that_resolution_cuts_off_are_dropped_with_their_conflicts() {
    let rules = "%% S: A 'x' | 'a' 'x' E; A: 'a'; E: E E | 'n';";
    let (open, settled) = (Subject::new(rules), Subject::new(&format!("%left 'a' 'x' {rules}")));
    let size =
        |subject: &Subject| (subject.table(Lalr).states.len(), subject.table(Lalr).conflicts.len());
    assert_eq!((size(&open), size(&settled)), ((9, 2), (5, 0)));
}

#[test]
fn default_reductions_follow_the_setting() {
    let defaults = |setting: &str| -> Vec<String> {
        let rules = "S: A 'x' | B 'y' | B 'z' | 'c' L; A: 'a'; B: 'a'; L: error | %empty;";
        let subject = Subject::new(&format!("%default_reductions {setting} %% {rules}"));
        let table = subject.table(Lalr);
        let defaults = table.states.iter().filter_map(|state| state.default_reduction);
        defaults
            .map(|it| subject.grammar.describe(it, None))
            .filter(|it| !it.starts_with('S'))
            .collect()
    };
    assert_eq!(defaults("most"), ["B -> 'a'", "L -> error"]);
    assert_eq!(defaults("consistent"), ["L -> error"]);
    assert_eq!(defaults("accepting"), [""; 0]);
}
