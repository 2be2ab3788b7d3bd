/// The same grammar under several methods.
macro_rules! under {
    ($($module:ident $algorithm:ident)*) => {$(
        mod $module {
            takin_macros::grammar! {
                %algorithm $algorithm
                %skip " "
                %token DIGIT = r"[0-9]"
                %start options written_out lists groups templates
                %%
                N -> u8 : digit=DIGIT { digit.as_bytes()[0] - b'0' } ;
                options -> String : '<' a='a'? b='b'? c='c'? n=N d='d'? e='e'? f='f'? g='g'? m=N? '>' {
                    format!("{}{n}{m:?}", [a, b, c, d, e, f, g].map(|it| it.unwrap_or("-")).concat())
                } ;
                written_out -> u8 : 'a'? 'b' { 1 } | 'a' 'c' { 2 } ;
                lists -> [Vec<u8>; 5]
                    : a=N* ';' b=N+ ';' c=sep(N, ',') ';' d=sep1(N, ',' | '.') ';' e=sep_end(N, ',') { [a, b, c, d, e] } ;
                groups -> String
                    : pairs=(('+' | '-') N)* one=('(' N ')')? picked=(x=N N)? ';' sign=<i8>('+' { 1 } | '-' { -1 }) {
                        format!("{pairs:?} {one:?} {picked:?} {sign}")
                    } ;
                pair(A, B) -> (A, B) : a=A ':' b=B { (a, b) } ;
                %inline boxed(X) -> Box<X> : '[' x=X ']' { Box::new(x) } ;
                templates -> (Box<(u8, Vec<u8>)>, &'input str) : pair(boxed(pair(N, N+)), 'x') ;
            }

            #[test]
            fn many_options_keep_their_values() {
                assert_eq!(options::parse("<1>").unwrap(), "-------1None");
                assert_eq!(options::parse("<abc1defg2>").unwrap(), "abcdefg1Some(2)");
                assert_eq!(options::parse("<b 1 e g>").unwrap(), "-b--e-g1None");
                assert!(options::parse("<1 g e>").is_err());
            }

            #[test]
            fn an_option_brings_no_conflict() {
                assert_eq!(["b", "ab", "ac"].map(|it| written_out::parse(it).unwrap()), [1, 1, 2]);
            }

            #[test]
            fn lists_are_vectors() {
                assert_eq!(lists::parse(";1;;2;").unwrap(), [vec![], vec![1], vec![], vec![2], vec![]]);
                let full = [vec![1, 2], vec![3, 4], vec![5, 6], vec![7, 8, 9], vec![1, 2]];
                assert_eq!(lists::parse("12;34;5,6;7.8,9;1,2").unwrap(), full);
                assert_eq!(lists::parse("12;34;5,6;7.8,9;1,2,").unwrap(), full);
                assert!(lists::parse(";1;;2;,").is_err() && lists::parse(";1;5,;2;").is_err());
            }

            #[test]
            fn groups_yield_what_is_not_a_literal() {
                let shown = groups::parse("+1 -2 (3) 4 5 ; -").unwrap();
                assert_eq!(shown, r#"[("+", 1), ("-", 2)] Some(3) Some(4) -1"#);
            }

            #[test]
            fn a_parameter_stands_for_its_arguments_type() {
                assert_eq!(templates::parse("[1:23]:x"), Ok((Box::new((1, vec![2, 3])), "x")));
            }
        }
    )*};
}

under!(ielr ielr ll1 ll1 descent descent);

mod operators {
    takin_macros::grammar! {
        %token N -> i32 = r"[0-9]" { $text.parse().unwrap() }
        %left '+' '-'
        %left '*'
        %%
        expr -> i32 : l=expr apply=operator 'a'? 'b'? r=expr { apply(l, r) } | N ;
        %inline operator -> fn(i32, i32) -> i32
            : '+' { |l, r| l + r } | '-' { |l, r| l - r } | '*' { |l, r| l * r } ;
        %left 'a' 'b'
    }
}

#[test]
fn an_inlined_operator_keeps_its_precedence_across_a_tail() {
    assert_eq!(operators::parse("9-3-2*2+1"), Ok(3));
    assert_eq!(operators::parse("2*3+4"), Ok(10));
}

mod split {
    takin_macros::grammar! {
        %include "tests/language/grammars/library.grm"
        %%
        all -> Vec<u8> : bracketed(DIGIT+) ;
    }
}

#[test]
fn a_macro_includes_files() {
    assert_eq!(split::parse("[12]"), Ok(vec![1, 2]));
}
