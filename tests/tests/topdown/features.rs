//! The rest of the grammar language, which must mean under the top-down methods what it does
//! under IELR.

macro_rules! under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            mod sums {
                takin_macros::grammar! {
                    %algorithm $algorithm %include "tests/topdown/grammars/sums.grm" %%
                }
            }

            mod keywords {
                takin_macros::grammar! {
                    %algorithm $algorithm
                    %skip " "
                    %token NAME = r"[a-z]+"
                    %fallback NAME "to"
                    %%
                    copy -> String : '!' from=NAME+ ';' a=NAME b=("to" NAME)? { format!("{from:?} {a} {b:?}") } ;
                }
            }

            mod typedefs {
                takin_macros::grammar! {
                    %algorithm $algorithm
                    %param types: &mut Vec<char>
                    %token TYPE
                    %token NAME = r"[a-z]" kind { if types.is_empty() { TokenKind::NAME } else { TokenKind::TYPE } }
                    %%
                    file -> u8 : typedef TYPE { 1 } | '!' { types.push('t') } TYPE { 2 } ;
                    typedef : NAME ';' { types.push('t') } ;
                }
            }

            #[test]
            fn left_recursion_keeps_its_grouping() {
                assert_eq!(sums::parse("9-3-2"), Ok(4));
                assert_eq!(sums::parse("9-(3-2)"), Ok(8));
            }

            #[test]
            fn an_action_can_fail() {
                let error = sums::parse("9-(2-3)").unwrap_err();
                assert_eq!((error.span(), error.action_error()), (3..6, Some(&"negative")));
                let recovered = sums::parse_recovering("(2-3)-(1-2)");
                assert_eq!((recovered.value, recovered.errors.len()), (None, 2));
            }

            #[test]
            fn recovery_inserts_the_declared_value() {
                let recovered = sums::parse_recovering("9-(3-");
                assert_eq!(recovered.value, Some(7));
                assert_eq!(recovered.errors[0].column(), 6);
            }

            #[test]
            fn a_push_parser_knows_what_may_come_next() {
                use sums::TokenKind::{Minus, RightParen};
                let mut parser = sums::parser().push();
                let mut tokens = sums::tokens("(9)").map(Result::unwrap);
                tokens.by_ref().take(2).for_each(|token| parser.feed(token).unwrap());
                assert_eq!(parser.expected(), [Minus, RightParen]);
                assert!(!parser.is_complete());
                parser.feed(tokens.next().unwrap()).unwrap();
                assert_eq!(parser.finish(), Ok(9));
            }

            #[test]
            fn a_keyword_falls_back_where_it_cannot_stand() {
                let wanted = r#"["a", "to"] to Some("to")"#;
                assert_eq!(keywords::parse("! a to; to to to").unwrap(), wanted);
                assert_eq!(keywords::parse_recovering("! a to; to to to").value.unwrap(), wanted);
            }

            #[test]
            fn actions_run_before_the_next_token_is_classified() {
                assert_eq!(typedefs::parse("t;t", &mut Vec::new()), Ok(1));
                assert_eq!(typedefs::parse("!t", &mut Vec::new()), Ok(2));
            }
        }
    )*};
}

under!(ielr ll1 descent);
