//! Each construct of yacc's and Bison's syntax.

use takin::Algorithm;
use takin::grammar::{Associativity, DefaultReductions, ProductionId, Token, TokenId};
use takin::pipeline::Options;
use takin_tests::loaded::Loaded;

use crate::conformance::assert_same;
use crate::scratch::scratch;

/// Files that Bison takes too, each with its productions, between two spaces.
const BISONS: &[(&str, &str)] = &[
    ("%%\na: 'x' b; b: | 'y';", "a -> 'x' b  b -> ε  b -> 'y'"),
    // Semicolons missing and doubled, and a bar after one.
    ("%%\na: b\nb: 'x';; | 'y'; c: 'z' a\n: c", "a -> b  b -> 'x'  b -> 'y'  c -> 'z'  a -> c"),
    ("%token A;;\n%token B, C\n%%\na.b-c: A B C %%\n} anything", "a.b-c -> A B C"),
    ("%%\na: {x} 'p' {y} {z} 'q' {w};", "$@1 -> ε  $@2 -> ε  $@3 -> ε  a -> $@1 'p' $@2 $@3 'q'"),
    ("%union {int i;}\n%%\na: 'p' <i>{ $$ = 1; }[one] 'q' { f($one); };", "$@1 -> ε  a -> 'p' $@1 'q'"),
    ("%left 'p'\n%%\na: 'q' {x} %prec 'p' | %prec 'p' 'r' {x} {y};", "a -> 'q'  $@1 -> ε  a -> 'r' $@1"),
    ("%%\na[all]: b[x] b [ y ]\nb /* c */ [z] : %empty {};", "a -> b b  b -> ε"),
    (
        "%{\nchar *s = \"%}\"; /* %} */\n%}\n%%\na: 'x' { '}'; \"}\\\"\"; '\\''; /* } */ // }\n {} <% %> }",
        "a -> 'x'",
    ),
    ("%%\na: 'x' { // goes on \\\n } \n } | 'y';", "a -> 'x'  a -> 'y'"),
    ("%%\na: '\\n' '\\'' '\\\\' '\\x41' '\\102' '\\u0043' '\"' '\\a';", r#"a -> '\n' '\'' '\\' 'A' 'B' 'C' '"' '\u{7}'"#),
    ("%token <t> P 300 \"+\" N 0x200 _(\"number\")\n%%\na: \"number\" \"+\" N P;", "a -> N P N P"),
    ("%left \"+\"\n%%\na: a \"+\" a | \"new\";\n%token P \"+\";", "a -> a P a  a -> \"new\""),
    ("%token '+' \"plus\"\n%%\na: \"plus\" '+';", "a -> '+' '+'"),
    ("%token P \"+\"\n%%\na: \"+\" '+' \"-\" '-';", "a -> P '+' \"-\" '-'"),
    ("%token END 0 \"end of file\"\n%%\na: 'x' b; b: END | ';' \"end of file\";", "a -> 'x' b  b -> $end  b -> ';' $end"),
    ("%%\na: error ';' | 'x' YYEOF | YYUNDEF;", "a -> error ';'  a -> 'x' $end  a -> YYUNDEF"),
    ("%start b\n%%\na: 'x';\n%left 'y';\nb: a 'y';\n%type <t> a;", "a -> 'x'  b -> a 'y'"),
    ("%term A\n%binary B\n%pure_parser\n%name-prefix=\"p\"\n%error_verbose\n%%\na: A B;", "a -> A B"),
    ("%no-default-prec\n%left '+'\n%%\ne: e '+' e | e '-' e %prec '+' | 'n';", "e -> e '+' e  e -> e '-' e  e -> 'n'"),
    ("#line 5 \"other.y\"\n%%\n// one\na: /* two */ 'x'", "a -> 'x'"),
    (
        "%require \"3.2\" %language \"c\" %header %verbose %debug %locations %token-table %no-lines
         %define api.pure full %define parse.error verbose %define api.prefix {p} %define parse.trace
         %code requires { struct s { int i; }; } %code { int f(void); } %union u { int i; }
         %param {int a} {int b} %parse-param {int c} %lex-param {int d} %initial-action { f(); }
         %token <std::map<int, f() -> int>> A %nterm <i> a %destructor { f(); } <*> <> A
         %printer { f(); } <i> %expect 0\n%%\na: A { $$ = 1; };",
        "a -> A",
    ),
];

fn load(text: &str) -> Loaded {
    Loaded::new("t.y", text)
}

fn token<'a>(loaded: &'a Loaded, name: &str) -> &'a Token {
    loaded.grammar().tokens.iter().find(|it| it.name == name).unwrap()
}

#[test]
fn bisons_syntax_is_read_without_a_word() {
    for (text, productions) in BISONS {
        let loaded = load(text);
        assert_eq!(loaded.productions().join("  "), *productions, "{text}");
        assert_eq!(loaded.rendered(), "", "{text}");
    }
}

#[test]
#[ignore = "needs Bison"]
fn bison_reads_those_files_the_same_way() {
    let folder = scratch("syntax");
    let useless = "%nterm none\n%%\na: b | none | 'x' c; b: b 'y'; c: {x} 'z'; d: {y} 'w';";
    for text in BISONS.iter().map(|it| it.0).chain([useless]) {
        std::fs::write(folder.join("t.y"), text).unwrap();
        assert_same(&folder.join("t.y"), load(text).grammar(), Algorithm::Lalr, &folder);
    }
}

#[test]
fn what_other_yaccs_and_newer_cpp_allow() {
    for (text, productions) in [
        ("%0 A\n%< B\n%> C\n%2 D\n%%\na: A B C %= D = { x; }", "a -> A B C"),
        ("%%\na: 'x' { n = 1'000; s = R\"x(\" })x\"; }", "a -> 'x'"),
        ("%%\na: 'x' {\n#if 0\n it's gone\n#endif\n}", "a -> 'x'"),
        ("%token A NUMBER(A) \"a\"\n%%\na: \"a\" 'é'", "a -> A 'é'"),
        ("\u{feff}%token\u{a0}A\r\n%%\r\na: A\r", "a -> A"),
    ] {
        assert_eq!(load(text).productions().join("  "), productions, "{text}");
    }
}

#[test]
fn an_alias_names_its_token_in_messages_and_shares_its_precedence() {
    let loaded = load("%right \"**\"\n%token POW \"**\" END 0 \"EOF\"\n%%\ne: e POW e | 'n'");
    assert_eq!(token(&loaded, "POW").display_name(), "**");
    assert_eq!(token(&loaded, "POW").precedence.unwrap().associativity, Associativity::Right);
    assert_eq!(loaded.grammar().tokens[TokenId::END].display_name(), "EOF");
}

#[test]
fn the_algorithm_is_lalr_unless_the_file_or_the_user_says_otherwise() {
    use DefaultReductions::{Accepting, Consistent, Most};
    for (head, expected) in [
        ("", (Algorithm::Lalr, Most)),
        ("%define lr.type ielr", (Algorithm::Ielr, Most)),
        ("%define lr.type \"canonical-lr\"", (Algorithm::Lr1, Accepting)),
        (
            "%define lr.default-reductions \"all\" %define lr.type canonical-lr",
            (Algorithm::Lr1, Most),
        ),
        ("%define lr.default-reduction consistent", (Algorithm::Lalr, Consistent)),
    ] {
        let settings = load(&format!("{head}\n%%\na: 'x'")).grammar().settings.clone();
        assert_eq!((settings.algorithm, settings.default_reductions), expected, "{head}");
    }
    let options = Options { algorithm: Some(Algorithm::Slr), ..Options::default() };
    let loaded = Loaded::with("t.yy", "%define lr.type ielr\n%%\na: 'x'", &options);
    assert_eq!(loaded.grammar().settings.algorithm, Algorithm::Slr);
}

#[test]
fn default_precedence_can_be_turned_off_and_on() {
    let has_precedence = |head: &str| {
        let loaded = load(&format!("%left '+'\n{head}\n%%\ne: e '+' e | 'n'"));
        loaded.grammar().precedence(ProductionId(1)).is_some()
    };
    assert!(!has_precedence("%no-default-prec"));
    assert!(has_precedence("%no_default_prec %default-prec"));
}

#[test]
fn there_may_be_several_start_symbols() {
    assert_eq!(load("%start b a\n%start b\n%%\na: 'x'; b: 'y'").grammar().starts.len(), 2);
}

#[test]
fn what_changes_meaning_and_is_unsupported_gets_a_warning() {
    let loaded = load("%glr-parser\n%%\na: 'x' %merge <f> %dprec 1\n | %?{ ok } 'y' %expect 1;");
    let expected = [
        "1:1: `%glr-parser` is not supported, and is ignored",
        "3:8: `%merge` is not supported, and is ignored",
        "3:19: `%dprec` is not supported, and is ignored",
        "4:4: a semantic predicate is not supported, and is ignored",
        "4:17: `%expect` on one alternative is not supported, and is ignored",
    ];
    assert_eq!(loaded.warnings(), expected);
    assert_eq!(loaded.productions(), ["a -> 'x'", "$@1 -> ε", "a -> $@1 'y'"]);
}

#[test]
fn useless_rules_and_doubtful_declarations_get_a_warning() {
    let loaded = load("%token A \"a\" B \"a\"\n%%\ns: A | t | B %prec HIGH;\nt: t A;\nu: B;");
    assert_eq!(loaded.productions(), ["s -> A", "s -> B"]);
    for expected in [
        "1:16: this alias belongs",
        "3:20: `HIGH` is not declared",
        "4:1: `t` is unproductive",
        "5:1: `u` is unreachable",
    ] {
        assert!(loaded.warnings().iter().any(|it| it.starts_with(expected)), "{expected}");
    }
}

#[test]
fn each_mistake_is_reported_once_at_its_place() {
    let loaded = load(
        "%tokn A B\n%define lr.type lr2\n%expect many\n%%\na: 'xy' | b + c;\nb c;\nc: %empty 'x' | '\\q' | %prec;\nd: 'x' [;",
    );
    let mut errors = loaded.errors();
    errors.sort();
    let expected = [
        "1:1: unknown directive `%tokn`",
        "2:17: invalid value for `lr.type`",
        "3:9: expected a number, found `many`",
        "5:13: unexpected character '+'",
        "5:4: a character literal holds exactly one character",
        "6:3: expected `:` after the name of a rule, found `c`",
        "7:18: invalid escape in a literal",
        "7:29: expected a token after `%prec`, found `;`",
        "7:4: `%empty` in an alternative that is not empty",
        "8:8: expected one name and `]` after `[`",
    ];
    assert_eq!(errors, expected);
}

#[test]
fn a_file_that_ends_too_soon() {
    for (text, error) in [
        ("", "1:1: the grammar has no rules"),
        ("%token A\n%%\n", "2:3: the grammar has no rules"),
        ("%token A\na: A;", "2:1: a rule among the declarations"),
        ("%{\nint x;", "1:1: this `%{` is never closed (no `%}` matches this)"),
        ("%%\na: 'x' { {\n}", "2:8: this block is never closed (no `}` matches this)"),
        ("%%\na: 'x' /* ", "2:8: this comment is never closed (no `*/` matches this)"),
        ("%%\na: \"x\nb: 'y'", "2:4: this literal is never closed (no `\"` matches this)"),
    ] {
        assert_eq!(load(text).errors(), [error], "{text}");
    }
    assert!(load("%%\na: undefined;").errors()[0].starts_with("2:4: "));
}
