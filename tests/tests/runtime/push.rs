//! Push parsers, and tokens from outside.

use takin_runtime::{ErrorKind, Token};

mod sums {
    takin_macros::grammar! {
        %error std::num::ParseIntError
        %skip r"\s+"
        %token NUM -> u8 = r"[0-9]+" { $text.parse()? }
        %%
        sum -> u8 : sum '+' term { $1 + $3 } | term ;
        term -> u8 : NUM | '(' sum ')' ;
    }
}
use sums::TokenKind::{EndOfInput, LeftParen, NUM, Plus, RightParen};

#[test]
fn it_says_what_may_come_next() {
    let mut parser = sums::parser().push();
    let operand = [NUM, LeftParen];
    let expected = [operand, operand, [Plus, RightParen], [Plus, EndOfInput], operand];
    for (token, expected) in sums::tokens("(1) + 2").zip(expected) {
        assert_eq!(parser.expected(), expected);
        assert_eq!(parser.is_complete(), expected.contains(&EndOfInput));
        assert_eq!(parser.accepts(NUM), expected == operand);
        parser.feed(token.unwrap()).unwrap();
    }
    assert_eq!(parser.finish(), Ok(3));
}

#[test]
fn a_wrong_token_leaves_it_usable() {
    let text = "1 ) + 2";
    let mut parser = sums::parser().push().with_source(text);
    let tokens = sums::tokens(text).keep_skipped();
    let errors: Vec<_> = tokens.filter_map(|token| parser.feed(token.unwrap()).err()).collect();
    assert_eq!(errors, [sums::parse(text).unwrap_err()]);
    assert!(!errors[0].is_incomplete());
    assert_eq!(parser.finish(), Ok(3));
}

#[test]
fn an_error_can_be_given_its_text_later() {
    let mut parser = sums::parser().push();
    sums::tokens("(1 +").for_each(|token| parser.feed(token.unwrap()).unwrap());
    let error = parser.finish().unwrap_err();
    assert!(error.is_incomplete());
    assert_eq!(error.to_string(), "byte 4: expected NUM or '(', found end of input");
    assert_eq!(error.with_source("(1 +"), sums::parse("(1 +").unwrap_err());
}

#[test]
fn a_failed_action_stops_it() {
    let mut parser = sums::parser().push();
    assert_eq!(parser.feed(Token::new(NUM, 0..3, "300")).unwrap_err().kind(), ErrorKind::Action);
    assert_eq!(parser.feed(Token::new(Plus, 3..4, "+")).unwrap_err().kind(), ErrorKind::Stopped);
    assert_eq!(parser.expected(), []);
    assert_eq!(parser.finish().unwrap_err().kind(), ErrorKind::Stopped);
}

#[test]
fn the_predefined_kinds_cannot_be_fed() {
    let mut parser = sums::parser().push();
    for kind in [sums::TokenKind::ErrorToken, sums::TokenKind::InvalidText] {
        assert!(parser.feed(Token::new(kind, 0..0, "")).is_err());
    }
}

#[test]
fn the_lexer_alone_goes_on_after_an_error() {
    let items = sums::tokens("1 é+").map(|item| item.map(|it| it.text).map_err(|it| it.span()));
    assert_eq!(Vec::from_iter(items), [Ok("1"), Err(2..4), Ok("+")]);
}

mod words {
    takin_macros::grammar! {
        %code { pub enum Word { Text(String), Comma, Other } }
        %external Word
        %token TEXT -> String = Word::Text(text)
        %token ',' = Word::Comma
        %%
        list -> Vec<String> : sep1(TEXT, ',') ;
    }
}
use words::Word;

fn text(word: &str) -> Word {
    Word::Text(word.to_owned())
}

#[test]
fn external_tokens_come_in_three_shapes() {
    let mut parser = words::parser().push();
    parser.feed_token((text("a"), 0..1)).unwrap();
    assert_eq!(parser.feed_token((1, Word::Other, 2)).unwrap_err().kind(), ErrorKind::Lexical);
    parser.feed_token((1, Word::Comma, 2)).unwrap();
    parser.feed_token((Ok::<_, ()>(text("b")), 2..3)).unwrap();
    assert_eq!(parser.finish().unwrap(), ["a", "b"]);
}

#[test]
fn an_external_lexers_error_is_reported_and_skipped() {
    let tokens = || [(Ok(text("a")), 0..1), (Err(()), 2..3), (Ok(text("b")), 4..5)];
    let recovered = words::parse_recovering("a ? b", tokens());
    assert_eq!(recovered.value.unwrap(), ["a", "b"]);
    assert_eq!(
        Vec::from_iter(recovered.errors.iter().map(|it| it.message())),
        ["invalid token `?`"]
    );
    let tree = words::parser().parse_tokens_tree_recovering("a ? b ", tokens()).value.unwrap();
    assert_eq!(tree.to_string(), "a ? b ");
    assert_eq!(words::parser().parse_tokens_tree("a ? b", tokens()).unwrap_err().span(), 2..3);
}

#[test]
fn a_recovering_push_parser_counts_its_errors_as_it_goes() {
    let mut parser = sums::parser().push_recovering();
    assert_eq!(parser.error_count(), 0);
    // Longer than rival repairs are ever raced, so that one is chosen before the end.
    let text = format!("1 ) {}", "+ 0 ".repeat(20_000));
    sums::tokens(&text).for_each(|token| parser.feed(token.unwrap()));
    assert_eq!(parser.error_count(), 1);
    assert_eq!(parser.finish().errors.len(), 1);
}

#[test]
fn spans_that_make_no_sense_do_no_harm() {
    let tokens = || [(2, text("a"), 1), (1, text("b"), 99), (usize::MAX, Word::Comma, 0)];
    for error in words::parser().parse_tokens_tree_recovering("éé", tokens()).errors {
        assert!(error.to_string().contains("TEXT"));
    }
    assert_eq!(words::parse("éé", tokens()).unwrap_err().span(), 1..99);
}

mod typedefs {
    takin_macros::grammar! {
        %param types: &mut Vec<String>
        %skip r"\s+"
        %token TYPE
        %token NAME = r"[a-z]+" kind {
            if types.iter().any(|it| it == $text) { TokenKind::TYPE } else { TokenKind::NAME }
        }
        %%
        program -> String : items=item* { items.into_iter().collect() } ;
        item -> char
            : "typedef" NAME ';' { types.push($2.to_owned()); 't' }
            | TYPE '*' NAME ';' { 'd' }
            | NAME '*' NAME ';' { 'e' }
            ;
    }
}

#[test]
fn a_token_is_classified_after_the_reductions_that_need_no_lookahead() {
    let text = "a * b; typedef a; a * b;";
    assert_eq!(typedefs::parse(text, &mut Vec::new()).unwrap(), "etd");
    let mut types = Vec::new();
    let mut parser = typedefs::parser(&mut types).push();
    typedefs::tokens(text, &mut Vec::new()).for_each(|token| parser.feed(token.unwrap()).unwrap());
    assert_eq!(parser.finish().unwrap(), "etd");
}

#[test]
fn tokens_seen_ahead_by_a_repair_are_classified_again() {
    let recovered = typedefs::parse_recovering("a * b typedef a; a * b;", &mut Vec::new());
    assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), ("etd", 1));
}
