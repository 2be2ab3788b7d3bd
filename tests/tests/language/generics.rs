use std::rc::Rc;

mod any_number {
    takin_macros::grammar! {
        %code { use std::{iter::Sum, str::FromStr}; }
        %generics <T: FromStr + Sum<T>, const MOST: usize>
        %error T::Err
        %token N -> T = r"[0-9.]+" { $text.parse()? }
        %%
        sum -> T : all=sep1(N, '+') { all.into_iter().take(MOST).sum() } ;
    }
}

#[test]
fn the_caller_picks_the_types() {
    assert_eq!(any_number::parse::<u8, 2>("1+2+3"), Ok(3));
    assert_eq!(any_number::parse::<f32, 9>("1.5+2"), Ok(3.5));
    assert!(any_number::parse::<u8, 9>("1.5").unwrap_err().action_error().is_some());
}

mod borrowing {
    takin_macros::grammar! {
        %param table: &'table [String]
        %param pick: &dyn Fn(&str) -> usize
        %token KEY = r"[a-z]+"
        %%
        entry -> (&str, &'table str) : key=KEY { (key, &table[pick(key)]) } ;
    }
}

#[test]
fn a_value_borrows_from_a_param_for_longer_than_the_input_lives() {
    let table = ["zero".to_owned(), "one".to_owned()];
    let found = {
        let text = "a".to_owned();
        borrowing::parse(&text, &table, &|key| key.len()).unwrap().1
    };
    assert_eq!(found, "one");
}

#[test]
fn the_lexer_alone_needs_no_param_that_its_hooks_do_not_read() {
    assert_eq!(borrowing::tokens("key").next().unwrap().unwrap().text, "key");
}

mod counted {
    takin_macros::grammar! {
        %code {
            /// It has no trait at all.
            pub struct Handle(pub std::rc::Rc<()>);
        }
        %param counter: &std::rc::Rc<()>
        %error &'static str
        %token X -> Handle = 'x' { Handle(counter.clone()) }
        %%
        list -> Vec<Handle> : item* ;
        item -> Handle : X | '(' X list ')' { $2 } | '[' X ']' { Err("refused")? } ;
    }
}

#[test]
fn values_are_dropped_on_every_path() {
    let counter = Rc::new(());
    let kept = counted::parse("x(xxx)", &counter).ok().unwrap();
    assert_eq!(Rc::strong_count(&kept[1].0), 3);
    drop(kept);
    for faulty in ["x(x(xx", "x(xx[x]x)", "x(x?", "xx))x"] {
        assert!(counted::parse(faulty, &counter).is_err());
        assert!(!counted::parse_recovering(faulty, &counter).errors.is_empty());
        assert_eq!(Rc::strong_count(&counter), 1, "{faulty}");
    }
}

mod bounded {
    takin_macros::grammar! {
        %code { use std::{ops::Mul, str::FromStr}; }
        %generics <'a, T: FromStr + 'a, F: Mul<T> + Copy>
        %error T::Err
        %param factor: &'a F
        %token N -> T = r"[0-9]+" { $text.parse()? }
        %%
        scaled -> F::Output : N { *factor * $1 } ;
    }
}

#[test]
fn an_associated_type_may_come_from_a_bound_that_names_other_generics() {
    assert_eq!(bounded::parse::<u8, u8>("4", &3), Ok(12));
}

mod functions {
    takin_macros::grammar! {
        %%
        pair -> (Box<dyn Fn(&str) -> Option<&str>>, &str, Box<dyn (Fn() -> &str) + '_>)
            : 'a' { (Box::new(|text| text.get(1..)), $1, Box::new(move || $1)) } ;
    }
}

#[test]
fn a_function_type_elides_lifetimes_as_rust_does() {
    let (tail, text, lazy) = functions::parse("a").unwrap();
    assert_eq!(tail(&String::from("xy")), Some("y"));
    assert_eq!([text, lazy()], ["a"; 2]);
}

#[test]
fn a_push_parser_and_a_lexer_can_be_kept_in_a_struct() {
    struct Reader<'a> {
        tokens: any_number::sum::Tokens<'a, u8, 2>,
        strict: any_number::sum::PushParser<'a, u8, 2>,
        lenient: any_number::sum::RecoveringPushParser<'a, u8, 2>,
    }
    let mut reader = Reader {
        tokens: any_number::tokens("1+2"),
        strict: any_number::parser().push(),
        lenient: any_number::parser().push_recovering(),
    };
    for token in reader.tokens.map(Result::unwrap) {
        reader.lenient.feed(token.clone());
        reader.strict.feed(token).unwrap();
    }
    assert_eq!(reader.strict.finish(), Ok(3));
    assert_eq!(reader.lenient.finish().value, Some(3));
}

mod bound_like_an_alias {
    takin_macros::grammar! {
        %code {
            pub trait Tokens { const COUNT: usize; }
            impl Tokens for u8 { const COUNT: usize = 8; }
        }
        %generics <T: Tokens>
        %%
        count -> usize : 'a' { T::COUNT } ;
    }
}

#[test]
fn an_alias_hides_no_bound() {
    assert_eq!(bound_like_an_alias::parse::<u8>("a"), Ok(8));
}
