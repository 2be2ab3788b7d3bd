//! Textbook notation: how it is laid out, how it is cut into symbols, and the lexer it gets.

use takin::Algorithm;
use takin::Split;
use takin::pipeline::Options;
use takin_tests::loaded::{Loaded, in_project, read_lossy};

fn load(text: &str) -> Loaded {
    Loaded::new("t.bnf", text)
}

/// `expected` has two spaces between productions.
#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    let loaded = load(text);
    assert_eq!(loaded.productions().join("  "), expected, "{text}");
    assert_eq!(loaded.warnings(), [""; 0], "{text}");
}

#[track_caller]
fn assert_guesses(text: &str, expected: &str, reading: &str) {
    let loaded = load(text);
    assert_eq!(loaded.productions().join("  "), expected, "{text}");
    assert!(loaded.rendered().contains(reading), "{}", loaded.rendered());
    assert!(loaded.rendered().contains("--split"));
}

const SUMS: &str = "E -> E + T  E -> T  T -> ( E )  T -> i";

#[test]
fn every_way_of_typing_a_grammar_gives_the_same_productions() {
    for text in [
        "E -> E + T | T\nT -> ( E ) | i",
        "E->E+T|T\nT->(E)|i\n",
        "E → E+T | T      T → (E)|i",
        "E->E+T|T T->(E)|i",
        "E->E+T|T; T->(E)|i",
        "E -> E + T | T, T -> ( E ) | i",
        "E ::= E + T\nE ::= T\n\n\nT ::= ( E )\nT ::= i",
        "E --> E + T\n   | T\nT => ( E ) |\n     i",
        "  E -> E + T\n  | T\n  T -> ( E ) | i",
        "E -> E +\n     T | T\nT ->\n( E ) | i",
        "E = E + T | T\nT = ( E ) | i",
        "E : E + T | T\nT : ( E ) | i",
        "\u{feff}E\u{a0}->\u{a0}E\u{3000}+ T | T\r\nT\u{200b} -> ( E ) | i\r",
        "Ｅ－＞Ｅ＋Ｔ｜Ｔ\nT—>（E）｜i",
        "E∷=E+T∣T\nT\u{f0ae}(E)|i",
        "(1) E->E+T\n(2) E->T\n（3）T->(E)\n(4)T->i",
        "1. E->E+T\n2) E->T\n3、T->(E)\n④ T->i",
        "0 E → E + T\n1   | T\n2 T → ( E )\n3   | i",
        "(1) E->E+T (2) E->T\n(3) T->(E)   (4) T->i",
        "E -> E + T   (1)\nE -> T   (2)\nT -> ( E )  (3)\nT -> i\t(4)",
        "G[E]:\nE->E+T|T\nT->(E)|i",
        "文法G(E)：E->E+T|T\n    T->(E)|i",
        "G = ({E, T}, {+, (, ), i}, P, E)\nP:\nE->E+T|T\nT->(E)|i",
        "G=({E,T},{+,(,),i},P,E)\nP={E→E+T|T,T→(E)|i}",
        "P = {\nE -> E + T | T\nT -> ( E ) | i\n}",
        "# sums -> here\nE -> E + T | T // a sum\n/* then\nterms */\nT -> ( E ) /* or */ | i  # last",
        "E -> E + T | T # sums\nT -> ( E ) | i # 因子",
        "VN = {E,T}\nVT = {+,(,),i}\nstart: E\nE->E+T|T\nT->(E)|i",
        "E -> E '+' T | T\nT -> \"(\" E ')' | i",
    ] {
        assert_reads(text, SUMS);
    }
}

#[test]
fn a_title_or_a_header_names_the_start() {
    for start in ["G[E]:", "G[E]", "S: E", "文法 G1[E]："] {
        assert_reads(&format!("{start}\nT->i\nE->T+T"), "T -> i  E -> T + T");
    }
}

#[test]
fn empty_alternatives() {
    for empty in ["ε", "ϵ", "epsilon", "λ", "", "\"\"", "/* empty */"] {
        assert_reads(&format!("S -> a S | {empty}"), "S -> a S  S -> ε");
        assert_reads(&format!("S->{empty}|aS"), "S -> ε  S -> a S");
    }
    assert_reads("E -> λ x . E | x", "E -> λ x . E  E -> x");
    assert_reads("S -> a $ | $", "S -> a $  S -> $");
    assert_eq!(load("S->aS|$").warnings(), ["1:7: `$` was read as ε"]);
}

#[test]
fn primes_and_indexes() {
    let expected = "E -> T E'  E' -> + T E'  E' -> ε  T -> i";
    assert_reads("E->TE'\nE'->+TE'|ε\nT->i", expected);
    assert_reads("E → T E’\nE′ → + T E‘ | ε\nT → i", expected);
    assert_reads("S->A1A2'a\nA1->1\nA2'->2", "S -> A1 A2' a  A1 -> 1  A2' -> 2");
}

#[test]
fn words_stay_whole_where_the_grammar_is_written_in_words() {
    assert_reads(
        "S -> if E then S | ID := E\nE -> E <= NUM | true",
        "S -> if E then S  S -> ID := E  E -> E <= NUM  E -> true",
    );
    assert_reads("S -> SELECT E FROM T\nE -> x\nT -> y", "S -> SELECT E FROM T  E -> x  T -> y");
    assert_reads(
        "expr->expr+term|term\nterm->terminal",
        "expr -> expr + term  expr -> term  term -> terminal",
    );
    assert_reads(
        "stmt-list -> stmt-list ; s | s()",
        "stmt-list -> stmt-list ; s  stmt-list -> s ( )",
    );
    assert_reads(
        "句子->主语谓语\n主语->我们\n谓语->学习",
        "句子 -> 主语 谓语  主语 -> 我们  谓语 -> 学习",
    );
}

#[test]
fn arrows_bars_and_comment_marks_can_be_terminals() {
    assert_reads("T -> T -> U | U\nU -> x", "T -> T -> U  T -> U  U -> x");
    assert_reads(
        "T -> T // U | T || U | U '|' U\nU -> # x #",
        "T -> T // U  T -> T || U  T -> U | U  U -> # x #",
    );
    assert_reads("op -> |\nop -> ||", "op -> |  op -> ||");
}

#[test]
fn a_guess_is_reported() {
    assert_guesses("S->aSb|ab", "S -> a S b  S -> a b", "read as 2 symbols, `a b`");
    assert_guesses("S -> 0S1 | 01", "S -> 0 S 1  S -> 0 1", "`0 1`");
    assert_guesses("F->(F)|num", "F -> ( F )  F -> num", "read as one terminal, `num`");
    assert_guesses("S->ifEthenS|a\nE->b", "S -> if E then S  S -> a  E -> b", "`if E then S`");
    assert_guesses("S -> a S | bS | c", "S -> a S  S -> b S  S -> c", "`b S`");
    assert_guesses("E->E<=E|i", "E -> E <= E  E -> i", "`<=`");
    assert_guesses("S->iEtS|abcd\nE->b", "S -> i E t S  S -> a b c d  E -> b", "`a b c d`");
}

#[test]
fn the_flag_settles_a_guess() {
    for (split, expected) in [
        (Split::Characters, "S -> n u m  S -> ( S ) + +  S -> a S b"),
        (Split::Spaces, "S -> num  S -> (S) ++  S -> aSb"),
    ] {
        let loaded =
            Loaded::with("t.txt", "S->num|(S) ++|aSb", &Options { split, ..Options::default() });
        assert_eq!(loaded.productions().join("  "), expected);
        assert!(loaded.warnings().is_empty());
    }
}

#[test]
fn other_doubts_are_reported_too() {
    assert_eq!(
        load("S->a B").warnings(),
        ["1:6: `B` has no production, so it was read as a terminal"]
    );
    let loaded = load("S -> a T ;\nT -> b ;");
    assert_eq!(loaded.productions(), ["S -> a T", "T -> b"]);
    assert_eq!(
        loaded.warnings(),
        ["1:10: the `;` that ends every production was read as punctuation"]
    );
}

#[test]
fn dots_stand_for_the_characters_between() {
    assert_reads("D->0|1|…|4", "D -> 0  D -> 1  D -> 2  D -> 3  D -> 4");
    assert_reads("L -> a | ... | c | x '...'", "L -> a  L -> b  L -> c  L -> x ...");
}

#[test]
fn brackets_are_ebnf_among_angle_names() {
    let parser = load("<sum> ::= [-] <a term> {(+|-)<a term>}\n< a  term > ::= (<sum>) | <number> | '[' <sum> ']' | {}").parser();
    for text in ["1", "-1+2-(3+[4])", "{}"] {
        assert_eq!(parser.parse(text), Ok(()), "{text}");
    }
    assert!(parser.parse("--1").is_err());
    assert_reads(
        "<a> -> <b> < <b> | <b><=<b>\n<b> -> { | } | ( | )",
        "<a> -> <b> < <b>  <a> -> <b> <= <b>  <b> -> {  <b> -> }  <b> -> (  <b> -> )",
    );
    assert_reads("B -> { S } [ x ]\nS -> s", "B -> { S } [ x ]  S -> s");
}

#[test]
fn a_grammar_that_quotes_its_terminals_has_ebnf() {
    let parser =
        load("list ::= \"[\" [item (\",\" item)*] \"]\"\nitem ::= '-'? NUMBER | list+ '!'")
            .parser();
    assert_eq!(parser.parse("[1, -2, [][]!]"), Ok(()));
    assert!(parser.parse("[1,]").is_err());
}

#[test]
fn mistakes_have_their_places() {
    let errors = load("E -> a\nwhat is this\nA B -> c").errors();
    let expected = [
        "2:1: expected a production, but this line has no arrow",
        "3:1: the left side of a production must be one nonterminal",
    ];
    assert_eq!(errors, expected);
    assert_eq!(load("// nothing").errors(), ["1:1: the grammar has no productions"]);
    assert!(load("<甲>　→　<乙>").errors()[0].starts_with("1:7: "));
    let deep = format!("<a> -> {}x{}", "{".repeat(5000), "}".repeat(5000));
    assert_eq!(load(&deep).errors(), ["1:108: brackets nest deeper than the limit of 100"]);
}

#[test]
fn class_names_match_more_than_their_spelling() {
    for (grammar, text, tokens) in [
        ("E -> E + id | id", "id + x1\u{a0}+ 2.5", "id + id + id"),
        ("E -> ID = NUM | begin", "ID NUM x 10 begin beginner", "ID NUM ID NUM begin ID"),
        ("E->E+i|i", "i+ii+it+7", "i + i i + i + i"),
        ("E -> E - num | num", "(nn-56)num", "$invalid num num - num $invalid num"),
        ("S->iEtS|a\nE->b", "ibta x", "i b t a $invalid"),
        ("T -> int * T | int + T | int", "2*int", "int * int"),
        ("D -> int id | const id = num", "int const 2", "int const num"),
        ("V -> string | number | null", r#""a\"b" 1e3 null"#, "string number null"),
        ("S -> a ， b", "a，b,", "a , b ,"),
    ] {
        assert_eq!(load(grammar).parser().tokens(text), tokens, "{grammar}");
    }
}

#[test]
fn the_language_of_lab_3_loads_as_typed() {
    let loaded = load(
        "<程序> -> begin<语句串>end
         <语句串> -> <语句>{;<语句>}
         <语句> -> <赋值语句>
         <赋值语句> -> ID=<表达式>
         <表达式> -> <项>{+<项> | -<项>}
         <项> -> <因子>{*<因子> | /<因子>}
         <因子> -> ID | NUM | (<表达式>)",
    );
    assert!(loaded.warnings().is_empty());
    let parser = loaded.parser();
    assert!(parser.table.conflicts.is_empty());
    assert_eq!(parser.parse("begin a=9; x=2*3; b=(a+x)/2 end"), Ok(()));
    assert!(parser.parse("x=a+b*c end").unwrap_err().contains("begin"));
}

#[test]
fn the_cpp_subset_has_bisons_counts_and_parses_its_sample() {
    let path = in_project("examples/cpp-lab/cpp-subset.bnf");
    for (algorithm, counts) in [(Algorithm::Lalr, (191, 88, 2)), (Algorithm::Lr1, (282, 241, 2))] {
        let loaded =
            Loaded::from_file(&path, &Options { algorithm: Some(algorithm), ..Options::default() });
        let omitted = "the list of terminals omits 5 that the productions use: `bool`, `+=`, `-=`, `*=`, `/=`";
        assert!(loaded.warnings().iter().all(|it| it.ends_with(omitted)), "{}", loaded.rendered());
        assert_eq!(loaded.warnings().len(), 5);
        let parser = loaded.parser();
        let table = &parser.table;
        assert_eq!(
            (table.states.len(), table.shift_reduce_count(), table.reduce_reduce_count()),
            counts
        );
        assert_eq!(parser.parse(&read_lossy(&in_project("examples/cpp-lab/sample.cpp"))), Ok(()));
    }
}

#[test]
fn a_makeshift_epsilon_is_a_terminal_with_a_warning() {
    for (text, found) in [
        ("S -> a S b | @", "1:14: `@`"),
        ("S->aS\nS->#", "2:4: `#`"),
        ("S->aST|e\nT->bT|e", "1:8: `e`"),
    ] {
        assert_eq!(load(text).warnings(), [format!("{found} was read as a terminal")]);
    }
    for text in ["S -> a S | '@'", "S -> a S | e", "S -> a @ S | @", "S -> a O a\nO -> & | +"] {
        assert_eq!(load(text).warnings(), [""; 0], "{text}");
    }
}

#[test]
fn a_grammar_that_is_augmented_already_gets_a_warning() {
    for first in ["S' -> S", "T -> S $", "S' -> # S #"] {
        let grammar = load(&format!("{first}\nS -> a S | b"));
        assert_eq!(grammar.warnings(), ["1:1: the grammar is augmented already"], "{first}");
    }
    assert_eq!(load("T -> S #\nS -> a # | b").warnings(), [""; 0]);
    for text in ["S' -> S\nS -> a S' | b", "S' -> S\nS' -> c\nS -> b", "S' -> T\nT -> b"] {
        assert_eq!(load(text).warnings(), [""; 0], "{text}");
    }
}

#[test]
fn the_keywords_of_declarations_match_only_themselves() {
    for (grammar, text, tokens) in [
        ("<s> ::= CONST <d> ;\n<d> ::= 0|...|9", "CONST 10", "CONST 1 0"),
        ("S -> T id = E\nT -> int | float\nE -> E + id | id", "int x = 1", "int id = id"),
        ("D -> int id = id + id", "int x = 1", "int id = id"),
        ("D -> T id\nT -> char | string", "string \"", "string $invalid"),
        ("E -> F + E | F\nF -> id | int | float", "1 + x", "int + id"),
        ("E -> int Y | const\nY -> + E | ε", "1", "const"),
    ] {
        assert_eq!(load(grammar).parser().tokens(text), tokens, "{grammar}");
    }
}

#[test]
fn a_run_of_letters_may_span_both_alphabets_and_other_dots_get_a_warning() {
    assert_eq!(load("<l> ::= a|b|...|X|Y|Z").productions().len(), 52);
    let warnings = load("<l> ::= a|b|c...|z").warnings();
    assert!(warnings.iter().any(|it| it.ends_with("`...` was read as a terminal")), "{warnings:?}");
    assert_eq!(load("list -> name , list | name | ...").warnings(), [""; 0]);
}

#[test]
fn the_punctuation_of_a_sentence_is_dropped_or_doubted() {
    for text in ["S→aA；\nA→bB；\nB→c。", "S→aA，\nA→bB，\nB→c"] {
        assert_eq!(load(text).productions(), ["S -> a A", "A -> b B", "B -> c"], "{text}");
    }
    let doubt = "1:6: the `;` that ends all but one production was read as a terminal";
    assert_eq!(load("S->aA;\nA->bB;\nB->c").warnings(), [doubt]);
    assert_reads("S -> a A ;\nA -> b", "S -> a A ;  A -> b");
}
