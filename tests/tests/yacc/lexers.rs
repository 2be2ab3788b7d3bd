//! Each construct of lex's and flex's syntax, and what is said of those that cannot be translated.

use takin_tests::loaded::Loaded;

const GRAMMAR: &str =
    "%token A B C N 300 SEMI 59 STOP 0\n%%\nall: | all A | all B | all '+' | all '-';";

fn load(lexer: &str) -> Loaded {
    Loaded::with_lexer(GRAMMAR, lexer)
}

#[track_caller]
fn assert_exact(lexer: &str, text: &str, tokens: &str) {
    let loaded = load(lexer);
    assert_eq!(loaded.rendered(), "", "{lexer}");
    assert_eq!(loaded.parser().tokens(text), tokens, "{lexer}");
}

#[test]
fn patterns() {
    for (pattern, matching, other) in [
        (r#""a*\n\"""#, "a*\n\"", "aa"),
        (r#""ab"+"#, "abab", "abb"),
        (r"a\ \/\x41\102\e\u", "a /ABeu", "a"),
        ("a+?b", "b", "c"),
        ("(ab){2,3}c{2}d{1,}", "ababccd", "abccd"),
        ("[]^[&~-]+", "]^[&~-", "a"),
        ("[^a-c]", "\n", "b"),
        ("[[:upper:][:digit:]_]+[[:^alpha:]]", "A1_!", "aa"),
        ("[a-z]{-}[aeiou]{+}[0]", "0", "e"),
        ("(?i:ab(?-i:c))", "ABc", "ABC"),
        ("(?s:a.)", "a\n", "b"),
        ("(?x: a /* then */\n  b \" \" )(?# nothing)c", "ab c", "a b c"),
        ("a$b^<>}]#&-", "a$b^<>}]#&-", "a"),
        (r"[a-z\200-\377]+", "naïve中", "1"),
        (r"\xC3\xA9|中", "é", "è"),
        (".", "中", "\n"),
        ("x*(y?z*)", "xzz", "w"),
    ] {
        let parser = load(&format!("%option nodefault\n%%\n{pattern} return A;")).parser();
        assert_eq!(parser.tokens(matching), "A", "{pattern}");
        assert!(parser.tokens(other).contains("$invalid"), "{pattern}");
    }
}

#[test]
fn definitions_stand_in_parentheses_and_may_come_in_any_order() {
    let lexer = "two {a-or-b}{2}\na-or-b a|b  /* either */\nunused ((\n%%\n{two}c return A;";
    assert_exact(lexer, "abc bbc ac", "A A");
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    assert_exact("%%\nif return A;\n[a-z]+ return B;\nx|do return C;", "if iffy do", "A B B");
}

#[test]
fn case_can_be_ignored() {
    assert_exact(
        "%option noyywrap caseless\nL [a-c]\n%%\nif return A;\n{L}+ return B;",
        "IF aB",
        "A B",
    );
}

#[test]
fn text_that_no_rule_matches_is_dropped_unless_there_is_no_default_rule() {
    assert_exact("%%\nab return A;", "a ab\n", "A");
    assert_exact("%option nodefault\n%%\nab return A;", "?ab", "$invalid A");
}

#[test]
fn start_conditions() {
    let lexer = "%s in\n%x ex main\n%%\na return A;\n<in>b return B;\n<ex,main>c return C;
<*>1 BEGIN(in);\n<*>2 BEGIN ex;\n<*>3 BEGIN(main);\n<*>0 BEGIN 0;";
    assert_exact(lexer, "abc 1abc 2abc 3abc 0abc", "A A B C C A");
    let scopes = "%x P Q\n%option stack\n%%\n\"(\" yy_push_state(P, scanner);\n<P>\n{\n  /* inside */
  \"[\" { yy_push_state(Q); return A; }\n  <Q>{\n    [])] yy_pop_state();\n  }\n  x return B;\n}\nx return C;";
    assert_exact(scopes, "x(x[x]x)x", "C B A B C");
}

#[test]
fn actions() {
    for (action, tokens) in [
        ("", ""),
        (";", ""),
        ("ECHO; /* return A; */", ""),
        ("{ lines++; puts(\"return A; }\"); }", ""),
        ("return(A);", "A"),
        ("{ yylval.n = atoi(yytext);\n  if (big) { warn(); }\n  return A; }", "A"),
        ("%{ return A; %}", "A"),
        ("|\n  y  |  /* too */\nz return B;", "B"),
        ("return '-';", "-"),
        ("return ';';", "SEMI"),
        ("return 300;", "N"),
        ("return yytext[0];", "+"),
        ("return (unsigned char) *yytext;", "+"),
        ("return static_cast<int>(YYText()[0]);", "+"),
        ("{ value->c = yyget_text(scanner)[0]; return value->c; }", "+"),
        ("return yylval.kind = B;", "B"),
        ("return yy::parser::token::A;", "A"),
        ("return yy::parser::make_B(yytext, location);", "B"),
        ("YIELD(C);", "C"),
        ("return YYerror;", "$invalid"),
    ] {
        let head = "%{\n#define YIELD(t) do { \\\n  last = t; return (t); } while (0)\n%}\n%top{\n}\n%e 100\n int x;\n";
        assert_exact(
            &format!("{head}%%\n  int local;\n\"+\" {action}\n%%\nint main() {{}}"),
            "+",
            tokens,
        );
    }
}

#[test]
fn the_input_can_be_ended_early() {
    for action in ["return 0;", "yyterminate();", "return STOP;"] {
        let lexer = format!("%%\na return A;\n\".\" {action}\n<<EOF>> {action}");
        assert_exact(&lexer, "aa.a", "A A");
        assert_eq!(load(&lexer).parser().parse("a.a"), Ok(()));
    }
}

#[test]
fn token_names_may_have_bisons_prefix() {
    let grammar = format!("%define api.token.prefix {{T_}}\n{GRAMMAR}");
    let loaded = Loaded::with_lexer(&grammar, "%%\na return T_A;\n<<EOF>> return T_YYEOF;");
    assert_eq!((loaded.rendered(), loaded.parser().tokens("a")), (String::new(), "A".to_owned()));
}

/// A rule, the warning about it, an input, and its tokens.
const LOSSES: &[(&str, &str, &str, &str)] = &[
    ("^a return A;", "the anchor `^` (matches anywhere in a line)", "ba", "B A"),
    ("a/c return A;", "trailing context (`/` or `$`) (matches whatever follows it)", "ab", "A B"),
    (
        "b$ return A;",
        "trailing context (`/` or `$`) (left out for the rule that has the same pattern without it)",
        "b",
        "B",
    ),
    ("<<EOF>> return A;", "an `<<EOF>>` rule (left out: the input just ends)", "b", "B"),
    ("bb { count++; REJECT; }", "`REJECT` (left out, since it always rejects)", "bb", "B B"),
    ("ab { yyless(1); return A; }", "`yyless` (takes its whole match)", "ab", "A"),
    ("a yymore();", "`yymore` (its text is not joined to the next token's)", "ab", "B"),
    ("a unput('b');", "`unput` (the call is ignored)", "a", ""),
    (
        "\"/*\" skip();",
        "`skip`, which reads the input (taken to skip a C comment)",
        "/* b */b",
        "B",
    ),
    (
        "a while (input() != 'b');",
        "`input`, which reads the input (takes only its match)",
        "ab",
        "B",
    ),
    (
        "a { if (t) return C; else return A; }",
        "a `return` that depends on C code (always yields `A`)",
        "a",
        "A",
    ),
    (
        "a return t ? A : YYerror;",
        "a `return` that depends on C code (always yields `A`)",
        "a",
        "A",
    ),
    (
        "a if (t) return A;",
        "a `return` that depends on C code (its text is always skipped)",
        "a",
        "",
    ),
    ("a return kind();", "the token that `kind` returns (always yields `C`)", "a", "C"),
    ("a return keyword(A, 1);", "the token that `keyword` returns (always yields `A`)", "a", "A"),
    (
        "a return table[i];",
        "a token that C code computes (its text is a lexical error)",
        "a",
        "$invalid",
    ),
    (
        "a return D;",
        "`return D`, which names no token of the grammar (its text is a lexical error)",
        "a",
        "$invalid",
    ),
    ("a yyerror(\"bad\");", "the call of `yyerror` (its text is a lexical error)", "a", "$invalid"),
    (
        "a BEGIN(saved);",
        "a start condition that C code computes (this change is ignored)",
        "ab",
        "B",
    ),
    (
        "a if (t) BEGIN(0);",
        "changes of start condition that depend on C code (always switches to `main`)",
        "ab",
        "B",
    ),
    (
        "a reset();",
        "`reset`, which changes the start condition (the start condition stays)",
        "ab",
        "B",
    ),
    ("%{ if (first) return A; %}", "code that runs before each token (ignored)", "b", "B"),
    (
        r"[\xC2-\xDF][\x80-\xBF] return A;",
        "a byte that is no whole UTF-8 character (a first byte matches its whole character, and a later one nothing)",
        "é中",
        "A",
    ),
];

#[test]
fn what_cannot_be_translated_is_named_with_its_line_and_its_fate() {
    for &(rule, warning, text, tokens) in LOSSES {
        let functions = "void skip(void) { input(); }\nvoid reset() { BEGIN(0); }\nint kind() { if (t) return A; return C; }";
        let loaded = load(&format!("%%\n{rule}\nb return B;\n%%\n{functions}"));
        assert_eq!(loaded.warnings(), [format!("2:1: cannot translate {warning}")]);
        assert_eq!(loaded.parser().tokens(text), tokens, "{rule}");
    }
    let unentered =
        "1:4: cannot translate a start condition that no rule's own action enters (never entered)";
    assert_eq!(load("%x S\n%%\n<S>a return A;").warnings(), [unentered]);
}

#[test]
fn each_mistake_is_reported_once_at_its_place() {
    let lexer = "%bogus\nloop a{loop}\n%%\n[z-a] {\n  return A;\n}\n<S>a ;\n{none} ;\n{loop} ;\n{loop}b ;\n(a ;\n* ;\n\"a ;\n[[:word:]] ;\na{3,2} ;\nb |";
    let expected = [
        "1:1: unknown directive `%bogus`",
        "4:1: the range `z-a` runs backwards",
        "7:2: no start condition is named `S`",
        "8:1: no definition is named `none`",
        "2:7: `loop` is defined in terms of itself",
        "11:1: this `(` is never closed",
        "12:1: `*` has nothing to repeat",
        "13:1: this string is never closed",
        "14:1: there is no class `[:word:]`",
        "15:2: expected `{n}`, `{n,}` or `{n,m}`",
        "16:1: the last rule has no next rule to share an action with",
    ];
    assert_eq!(load(lexer).errors(), expected);
    assert_eq!(load("D [0-9]").errors(), ["1:1: the lexer has no rules"]);
    assert_eq!(load("%%\na {\n").errors(), ["2:3: this action is never closed"]);
    let deep = format!("%%\n{}a ;", "(".repeat(50_000));
    assert_eq!(load(&deep).errors(), ["2:101: a pattern nests deeper than the limit of 100"]);
}

#[test]
fn a_rule_that_counts_the_bytes_of_a_character_is_named() {
    for rule in [r"[\x80-\xff]{3}", "{high}{high}", r"[\xe4-\xe9]{high}+"] {
        let warnings = load(&format!("high [\\x80-\\xff]\n%%\n{rule} return A;")).warnings();
        assert!(warnings[0].starts_with("3:1: cannot translate a count of the bytes"), "{rule}");
    }
    assert_exact("%%\n[\\x80-\\xff][\\x80-\\xff]* return A;", "中文", "A");
}
