//! The actions of groups run once and in order, and empty parts have one place, under every method.

macro_rules! under {
    ($($module:ident $algorithm:ident $backend:ident)*) => {$(
        mod $module {
            takin_macros::grammar! {
                %algorithm $algorithm
                %backend $backend
                %code {
                    fn note(log: &mut String, text: &str) -> String {
                        log.push_str(text);
                        log.clone()
                    }
                }
                %param log: &mut String
                %error String
                %skip " "
                %start listed long unwanted nested late leading
                %%
                word -> String : 'w' { "w".to_owned() } ;
                %inline noted(X) -> String : x=X { note(log, x) } ;
                listed -> Vec<String> : sep_end(noted('a' | 'b'), noted(',')) ;
                long -> String
                    : a=<String>('a' ','* { note(log, $text) } | 'A' { note(log, "A") })
                      b=noted('b')? c=noted('c' | 'C')? d=<String>(w=word { note(log, &w) })?
                      noted('e')? f=<usize>('f' { log.len() } | 'F' { Err($span.start.to_string())? })?
                      { format!("{a} {b:?} {c:?} {d:?} {f:?}") } ;
                unwanted -> (Option<String>, Option<&str>)
                    : '1'? '2'? noted('a')? w=word? z='z'? (noted('b') '3'?)? '.' { (w, z) }
                    | '!' w=word noted('c') { (Some(w), None) } ;
                nested : noted('a')? noted('b')? noted('c')?
                         (noted('d') noted('e')? noted('f')? noted('g')? noted('h')? noted('i')?)? '.' ;
                late : noted('a') ('1'? '2'? '3'? noted('b')?) ;
                leading -> [std::ops::Range<usize>; 2] : '<' inner ;
                inner -> [std::ops::Range<usize>; 2] : a='a'* b='b'? 'c' { [$span(a), $span(b)] } ;
            }

            #[test]
            fn the_items_of_a_list_act_from_first_to_last() {
                assert_eq!(listed::parse("a,b,b,", &mut String::new()).unwrap(), ["a", "a,b", "a,b,b"]);
            }

            #[test]
            fn a_long_alternative_acts_from_left_to_right() {
                let parse = |text| long::parse(text, &mut String::new());
                let all = r#"a, Some("a,b") Some("a,bC") Some("a,bCw") Some(6)"#;
                assert_eq!(parse("a,bCwef").unwrap(), all);
                assert_eq!(parse("Aw").unwrap(), r#"A None None Some("Aw") None"#);
                let mut log = String::new();
                let error = long::parse("ace F", &mut log).unwrap_err();
                assert_eq!((error.span(), error.message(), log), (4..5, "4".into(), "ace".into()));
            }

            #[test]
            fn unwanted_values_act_once() {
                let mut log = String::new();
                assert_eq!(unwanted::parse("awzb.", &mut log), Ok((Some("w".into()), Some("z"))));
                assert_eq!(unwanted::parse("!wc", &mut log), Ok((Some("w".into()), None)));
                assert_eq!(log, "abc");
            }

            #[test]
            fn long_groups_in_long_alternatives_act_in_order() {
                let mut log = String::new();
                assert_eq!((late::parse("ab", &mut log), log), (Ok(()), "ab".to_owned()));
                for present in 0..512 {
                    let letters = ('a'..='i').enumerate().filter(|(at, _)| present >> at & 1 == 1);
                    let letters: String = letters.map(|it| it.1).collect();
                    let mut log = String::new();
                    let is_sentence = present < 8 || present & 8 != 0;
                    assert_eq!(nested::parse(&format!("{letters}."), &mut log).is_ok(), is_sentence);
                    assert!(!is_sentence || log == letters, "{letters} gave {log}");
                }
            }

            #[test]
            fn an_empty_part_lies_within_its_alternative() {
                let parse = |text| leading::parse(text, &mut String::new()).unwrap();
                assert_eq!(parse("<  c"), [3..3, 3..3]);
                assert_eq!(parse("< a c"), [2..3, 3..3]);
                assert_eq!(parse("< b c"), [2..2, 2..3]);
            }
        }
    )*};
}

under!(direct ielr direct tables ielr tables ll1 ll1 auto descent descent auto);
