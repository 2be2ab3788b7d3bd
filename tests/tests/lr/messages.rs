//! What the user reads about conflicts, and that the advice works when followed.

use takin::Algorithm::{Ielr, Lalr, Slr};
use takin::base::Severity::{self, Error, Warning};
use takin::explain::lr::{ExampleKind, Fix};
use takin::pipeline::{Options, Pipeline};

use crate::Subject;

const DANGLING_ELSE: &str = r#"%%
stmt: "if" stmt ("else" stmt)?
    | ';' ;"#;

fn rendered(text: &str) -> String {
    let mut pipeline = Pipeline::default();
    let grammar = pipeline.load_text("test.grm", text, &Options::default());
    pipeline.analyse(&grammar.unwrap());
    pipeline.rendered_diagnostics(false)
}

fn summary(name: &str, text: &str) -> Vec<(Severity, String)> {
    let found = Subject::named(name, text).diagnostics().list;
    found.into_iter().map(|it| (it.severity, it.message)).collect()
}

fn first_help(text: &str) -> String {
    Subject::new(text).diagnostics().list[0].helps[0].clone()
}

/// The text under each label of the first diagnostic, with its offset.
fn labelled(text: &str) -> Vec<(usize, &str)> {
    let labels = Subject::new(text).diagnostics().list.remove(0).labels;
    labels.iter().map(|it| (it.span.range().start, &text[it.span.range()])).collect()
}

#[test]
fn a_conflict_shows_both_places_the_items_a_sentence_and_the_fix() {
    let expected = r#"error: shift/reduce conflict on `"else"`
 --> test.grm:2:7
  |
2 | stmt: "if" stmt ("else" stmt)?
  |       ^^^^^^^^^^^------^^^^^^^
  |       |          |
  |       |          or `"else"` can be shifted here
  |       before `"else"`, this can be a whole `stmt`
  |
  = note: in state 4, with lookahead `"else"`
              reduce  stmt -> "if" stmt •
              shift   stmt -> "if" stmt • "else" stmt
  = note: the grammar is ambiguous: this input has two derivations
              "if" "if" ';' • "else" ';'
  = note: one is to shift
              "if" "if" stmt • "else" stmt
                   └─ stmt ──────────────┘
              └─ stmt ───────────────────┘
  = note: the other is to reduce `stmt -> "if" stmt`
              "if" "if" stmt • "else" stmt
                   └─ stmt ┘
              └─ stmt ───────────────────┘
  = help: to let the shift win, declare:
              %precedence "if"
              %precedence "else"
  = help: or, to always shift, declare `%expect 1`"#;
    assert_eq!(rendered(DANGLING_ELSE).trim_end(), expected);
    assert_eq!(rendered(&format!(r#"%precedence "if" %precedence "else" {DANGLING_ELSE}"#)), "");
}

#[test]
fn missing_precedence_is_one_error_whose_lines_follow_custom() {
    let rules = "%% e: e '*' e | e '^' e | e '+' e | e '-' e | e \"==\" e | '-' e MARK | 'n';";
    let found = Subject::new(&rules.replace("MARK", "")).diagnostics().list;
    assert_eq!(found.len(), 1);
    assert!(found[0].message.starts_with("30 shift/reduce conflicts"));
    let lines = ["%left \"==\"", "%left '+' '-'", "%left '*'", "%right UNARY", "%right '^'"];
    let help: Vec<&str> = found[0].helps[0].lines().map(str::trim).collect();
    assert_eq!(help[1..6], lines);
    assert_eq!(help[6], "and put `%prec UNARY` on `e -> '-' e`");
    assert_eq!(
        rendered(&format!("{} {}", lines.join(" "), rules.replace("MARK", "%prec UNARY"))),
        ""
    );
}

#[test]
fn a_tie_asks_for_an_associativity() {
    assert!(
        first_help("%precedence '+' %% e: e '+' e | 'n';").contains("declare `'+'` with `%left`")
    );
}

#[test]
fn an_operator_rule_is_to_be_inlined() {
    let text = "%left '+' %left '*' %% e: e op e | 'n'; MARK op: '+' | '*';";
    assert!(first_help(&text.replace("MARK", "")).contains("mark `op` `%inline`"));
    assert_eq!(rendered(&text.replace("MARK", "%inline")), "");
}

#[test]
fn inlining_is_suggested_only_if_it_works() {
    let text = "%% s: outer 'x' 'y' | 'x' 'z'; MARK outer: inner; MARK inner: %empty | '@';";
    assert!(
        first_help(&text.replace("MARK", "")).starts_with("mark `inner` and `outer` `%inline`")
    );
    assert_eq!(rendered(&text.replace("MARK", "%inline")), "");

    let unbounded = Subject::new("%% s: a 'x' 'y' | b 'x' 'z'; a: 'n' | a 'n'; b: 'n' | b 'n';");
    let group = &unbounded.groups(Ielr)[0];
    assert_eq!((&group.fix, group.example.kind), (&None, ExampleKind::CommonPrefix));
    assert!(first_help("%% s: { } 'x' 'y' | 'x' 'z';").starts_with("move the mid-rule action"));
}

#[test]
fn a_weak_method_is_blamed_only_for_its_own_conflicts() {
    let subject = Subject::new(
        "%% s: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e' | e; x: 'c'; y: 'c'; e: e '+' e | 'n';",
    );
    for algorithm in [Slr, Lalr] {
        let groups = subject.groups(algorithm);
        let found = groups.iter().map(|it| (it.fix == Some(Fix::UseIelr), it.example.kind));
        assert_eq!(
            Vec::from_iter(found),
            [(true, ExampleKind::Separate), (false, ExampleKind::Ambiguous)]
        );
    }
    let advice = subject.groups(Lalr)[0].advice(&subject.grammar, &subject.table(Lalr));
    assert_eq!(advice, ["only LALR's merging of states causes this: use ielr (`%algorithm ielr`)"]);
}

#[test]
fn lists_and_templates_are_shown_where_they_are_used() {
    assert_eq!(labelled("%% s: 'x'+ ';' | '(' 'x'+ 'x'+ ')';"), [(26, "'x'+"), (21, "'x'+")]);
    let text = "%% s: maybe('a') 'b' | '(' maybe('a') 'a'; maybe(X): %empty | X;";
    let found = labelled(text);
    assert_eq!(found[..2], [(53, "%empty"), (27, "maybe('a')")]);
}

#[test]
fn expect_must_be_exact() {
    let with = |count| format!("%expect {count} {DANGLING_ELSE}");
    assert_eq!(summary("test.grm", &with(1)), []);
    let too_few = (Error, "shift/reduce conflicts: 1 found, 2 expected".to_owned());
    assert_eq!(summary("test.grm", &with(2)), [too_few]);
    assert_eq!(first_help(&with(2)), "declare `%expect 1`");
    assert_eq!(summary("test.grm", &with(0)).len(), 2);
    assert_eq!(first_help("%expect_rr 1 %% s: 'a';"), "remove the `%expect_rr`");

    let both = "%expect 2 %% s: s s | a | b | 'y' b; a: 'x'; b: 'x';";
    let found = summary("test.grm", both);
    assert!(matches!(&found[..], [(Error, it)] if it.contains("reduce/reduce")), "{found:?}");
}

#[test]
fn conflicts_in_a_yacc_file_are_warnings() {
    let found = summary("test.y", "%% e: e '+' e | 'n';");
    assert_eq!(found, [(Warning, "shift/reduce conflict on `'+'`".to_owned())]);
}

#[test]
fn what_resolution_makes_useless_is_a_warning() {
    let warning = |text: &str| vec![(Warning, text.to_owned())];
    assert_eq!(
        summary("test.grm", "%left '+' %left '(' %% e: e '+' e | '(' e ')' | 'n';"),
        warning("the precedence of `'('` decides nothing")
    );
    assert_eq!(
        summary("test.grm", "%left '+' %% e: e '+' e | 'n' %prec '+';"),
        warning("this `%prec` decides nothing")
    );
    assert_eq!(
        summary("test.grm", "%expect_rr 1 %% s: a | b | b 'y' 'z'; a: 'x'; b: 'x' | 'y';"),
        []
    );
    assert_eq!(
        summary("test.grm", "%expect_rr 1 %% s: a | b; a: 'x'; b: 'x' | 'y';"),
        warning("the parser never reduces `b -> 'x'`")
    );
}

#[test]
fn a_parser_that_would_never_end_is_an_error_even_in_a_yacc_file() {
    let errors = |text| summary("test.y", text).into_iter().filter(|it| it.0 == Error).count();
    assert_eq!(errors("%start s %% a: a | 'x'; s: a;"), 1);
    assert_eq!(errors("%start s %% s: a; a: a | 'x';"), 0);
    assert_eq!(errors("%left 'y' %left HIGH %% s: e s 'x' | 'y'; e: %prec HIGH;"), 1);
}

#[test]
fn an_exponentially_long_sentence_is_cut_short() {
    let doubling: String = (0..60).map(|at| format!("r{at}: r{0} r{0};\n", at + 1)).collect();
    let text = rendered(&format!("%% e: e '+' e | r0;\n{doubling} r60: 'x';"));
    assert!(text.contains("ambiguous") && text.len() < 3000, "{text}");
}
