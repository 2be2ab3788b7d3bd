//! Generated names beside the user's own.

mod expr {
    #[derive(Debug, PartialEq)]
    pub struct Leaf;
}

fn parse(text: &str) -> [bool; 3] {
    [glob_in_code::parse(text), glob_in_code::expr::parse(text), glob_beside::parse(text)]
        .map(|outcome| outcome == Ok(1))
}

const ONE: u8 = 1;

mod glob_in_code {
    takin_macros::grammar! {
        %code { use super::*; }
        %%
        expr -> u8 : 'a' { ONE } ;
    }
}

mod glob_beside {
    use super::*;
    takin_macros::grammar! { %% one -> u8 : 'a' { ONE } ; }
}

#[test]
fn generated_names_win_over_a_glob() {
    assert_eq!(parse("a"), [true; 3]);
}

mod own_items {
    takin_macros::grammar! {
        %code { pub fn parse(text: &str) -> u8 { one::parse(text).unwrap_or(0) } }
        %%
        one -> u8 : 'a' { 1 } ;
    }
}

#[test]
fn an_item_in_code_hides_a_generated_one() {
    assert_eq!([own_items::parse("a"), own_items::parse("b")], [1, 0]);
}

mod paths {
    takin_macros::grammar! {
        %start expr core Leaf
        %%
        expr -> super::expr::Leaf : 'a' { super::expr::Leaf } ;
        core -> u8 : 'b' { core::cmp::max(1, 2) } ;
        Leaf -> super::expr::Leaf : 'c' { expr::parse("a").unwrap() } ;
    }
}

#[test]
fn a_module_is_renamed_only_if_a_path_starts_with_its_name() {
    assert_eq!(paths::expr::parse("a"), Ok(expr::Leaf));
    assert_eq!(paths::core_rule::parse("b"), Ok(2));
    assert_eq!(paths::Leaf::parse("c"), Ok(expr::Leaf));
}

mod lexer {
    pub enum TokenKind {
        Word,
    }
}

mod external {
    takin_macros::grammar! {
        %code { use super::lexer::*; }
        %external TokenKind
        %token WORD = TokenKind::Word
        %%
        words -> usize : WORD* { $1.len() } ;
    }
}

#[test]
fn external_tokens_may_be_called_token_kind() {
    assert_eq!(external::parse("", [(lexer::TokenKind::Word, 0..0)]), Ok(1));
}

mod parameters {
    takin_macros::grammar! {
        %param parser: u8
        %param text: u8
        %param values: u8
        %%
        sum -> u8 : 'a' { parser + text + values } ;
    }
}

#[test]
fn a_param_may_have_the_name_of_a_generated_item() {
    assert_eq!(parameters::parse("a", 1, 2, 3), Ok(6));
}
