//! Damaged files get a grammar or an error that can be printed, never a panic.

use fastrand::Rng;
use takin_tests::loaded::Loaded;

const YACC: &str = r#"%{ int x; %}
%union { int i; }
%define lr.type ielr
%token <i> N 300 _("number") END 0 "end"
%left '+' "-" /* sums */
%%
e[sum]: e '+' <i>{ f("}"); }[mid] e %prec "-" { $$ = '\''; }
 | "number" | %empty ; // done
%start e;
%%
int y;
"#;

const LEX: &str = r#"%{
#define GIVE(t) { return t; }
%}
%option caseless stack
%x S
D [[:digit:]\200-\377]{-}[9]
%%
 /* numbers */
^{D}+("."{D}{1,2})?/x GIVE(N)
<S,INITIAL>{
  "\x41"|(?ix: a b )* |
  \+$ { yy_push_state(S, s); return c ? (int) yytext[0] : f('-'); }
}
<<EOF>> BEGIN(0); yyterminate();
%%
int f(int c) { input(); return c; }
"#;

const TEXTBOOK: &str = "G[<程序>]：\nsigma: a, b\n(1) <程序> → begin{<S>;}[E']end   (2) E'->+TE'|ε // 空\n<S> ::= '|' | (a|b)<S>\n  | 0|…|9 /* x */\nT->ab<=T;";

const SPLINTERS: [&str; 30] = [
    "%", "%%", "{", "}", "(", ")", "[", "]", "<", ">", "'", "\"", "\\", "\n", " ", "|", ":", ";",
    "/*", "//", "->", "中", "\u{a0}", "″", "0", "#", "$", "=", ",", "?",
];

fn damaged(rng: &mut Rng, text: &str) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..5) {
        let start = rng.usize(..=characters.len());
        let most = if rng.u8(..10) == 0 { characters.len() } else { 3 };
        let end = (start + rng.usize(..=most)).min(characters.len());
        let splinter = if rng.bool() { rng.choice(SPLINTERS).unwrap() } else { "" };
        characters.splice(start..end, splinter.chars());
    }
    characters.into_iter().collect()
}

fn try_damaged(text: &str, load: fn(&str) -> Loaded) {
    load(text).grammar();
    let mut rng = Rng::with_seed(9);
    for _ in 0..600 {
        let text = damaged(&mut rng, text);
        let outcome = std::panic::catch_unwind(|| {
            let loaded = load(&text);
            assert_eq!(loaded.is_sound(), loaded.errors().is_empty());
            loaded.rendered()
        });
        assert!(outcome.is_ok(), "{text}");
    }
}

#[test]
fn yacc_files() {
    try_damaged(YACC, |text| Loaded::new("t.y", text));
}

#[test]
fn lex_files() {
    try_damaged(LEX, |text| Loaded::with_lexer("%token N\n%%\na: N;", text));
}

#[test]
fn textbook_files() {
    try_damaged(TEXTBOOK, |text| Loaded::new("t.bnf", text));
}
