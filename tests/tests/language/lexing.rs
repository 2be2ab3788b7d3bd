mod words {
    takin_macros::grammar! {
        %pattern LETTER = r"\p{XID_Start}"
        %skip r"\s+"
        %skip COMMENT = "/*" push comment
        %mode comment {
            %skip COMMENT = "/*" push comment
            %skip COMMENT = "*/" pop
            %skip COMMENT = r"[^*/]+|[*/]"
        }
        %token nocase "select"
        %token NAME = r"{LETTER}\p{XID_Continue}*"
        %match NAME = r"`[^`]*`"
        %token RAW = r"#+" scan { $rest.find($text).map(|at| at + $text.len()) }
        %fallback NAME "async"
        %%
        statement -> (u8, Vec<&'input str>)
            : "select" all=(NAME | RAW)* { (0, all) }
            | "async" name=NAME { (1, vec![name]) }
            ;
    }
}

#[test]
fn patterns_modes_hooks_and_fallbacks() {
    let found = words::parse("SeLeCt 变量 /* a /* b */ c */ `a b` ##x#y## async").unwrap();
    assert_eq!(found, (0, vec!["变量", "`a b`", "##x#y##", "async"]));
    assert_eq!(words::parse("async async"), Ok((1, vec!["async"])));
    assert!(words::parse("select /* /* */").unwrap_err().is_incomplete());
    assert_eq!(words::parse("select ## #").unwrap_err().column(), 8);
}

#[test]
fn the_lexer_works_alone() {
    use words::TokenKind::{COMMENT, NAME, Select, Skipped};
    let text = "select/**/ a";
    let kinds: Vec<_> = words::tokens(text).map(|it| it.unwrap().kind).collect();
    assert_eq!(kinds, [Select, NAME]);
    let all: Vec<_> = words::tokens(text).keep_skipped().map(Result::unwrap).collect();
    assert_eq!(
        all.iter().map(|it| it.kind).collect::<Vec<_>>(),
        [Select, COMMENT, COMMENT, Skipped, NAME]
    );
    assert_eq!((all[4].text, all[4].span.clone()), ("a", 11..12));
}

#[test]
fn long_tokens_and_long_runs_of_comments_need_no_stack() {
    let text = format!("select `{}` {}", "x".repeat(256 << 10), "/**/".repeat(100_000));
    assert_eq!(words::parse(&text).unwrap().1[0].len(), (256 << 10) + 2);
}

#[test]
fn a_tree_gives_its_input_back() {
    let text = " select /* c */ a\tb \n";
    assert_eq!(words::parser().parse_tree(text).unwrap().to_string(), text);
}

mod chunks {
    takin_macros::grammar! {
        %bytes
        %token CHUNK -> &[u8] = r"[\x00-\xFF]" scan { Some(usize::from($text[0])) } { &$text[1..] }
        %token MAGIC = b"\x89"
        %%
        file -> Vec<&'input [u8]> : MAGIC chunks=CHUNK* ;
    }
}

#[test]
fn input_may_be_bytes() {
    assert_eq!(chunks::parse(b"\x89\x02\xFF\xFE\x00"), Ok(vec![&b"\xFF\xFE"[..], b""]));
    assert!(chunks::parse(b"\x89\x05abc").is_err());
}

#[derive(Debug)]
enum Lexeme {
    Number(Box<i32>),
    Word(&'static str),
    Plus,
    Stray,
}

mod external {
    takin_macros::grammar! {
        %code { use super::Lexeme; }
        %external Lexeme
        %token NUM -> i32 = Lexeme::Number(n) { *n }
        %token "twice" = Lexeme::Word("twice")
        %token WORD -> &'static str = Lexeme::Word(word)
        %token '+' = Lexeme::Plus
        %%
        sum -> i32 : sum '+' term { $1 + $3 } | term ;
        term -> i32 : NUM | "twice" term { 2 * $2 } | WORD { $1.len() as i32 } ;
    }
}

#[test]
fn tokens_may_come_from_any_iterator() {
    use Lexeme::{Number, Plus, Stray, Word};
    let spanned =
        |all: Vec<Lexeme>| all.into_iter().zip(0..).map(|(token, at)| (token, at..at + 1));
    let sum = vec![Word("twice"), Number(Box::new(4)), Plus, Word("abc")];
    assert_eq!(external::parse("", spanned(sum)), Ok(11));
    assert_eq!(external::parse("a?", spanned(vec![Word("a"), Stray])).unwrap_err().column(), 2);
}
