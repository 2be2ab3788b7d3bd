use takin_runtime::ErrorKind;

mod calc {
    takin_macros::grammar! {
        %code { use std::num::ParseFloatError; }
        %error ParseFloatError

        %skip  r"\s+"
        /// A decimal number.
        %token NUM -> f64 = r"[0-9]+(\.[0-9]+)?" as "a number" { $text.parse()? }

        %left '+' '-'
        %left '*' '/'
        %precedence NEG

        %on_error expecting NUM found '+' '-' '*' '/' $end => insert NUM { 0.0 } "missing operand"
        %%
        expr -> f64
            : l=expr '+' r=expr      { l + r }
            | expr '-' expr          { $1 - $3 }
            | expr '*' expr          { $1 * $3 }
            | expr '/' expr          { $1 / $3 }
            | '-' e=expr %prec NEG   { -e }
            | "max" '(' xs=sep1(expr, ',') ')' { xs.into_iter().fold(f64::MIN, f64::max) }
            | '(' expr ')'
            | NUM
            ;
    }
}

#[test]
fn precedence_and_default_actions() {
    assert_eq!(calc::parse("9 - 3 - 2 * -(1 + 1)"), Ok(10.0));
    assert_eq!(calc::expr::parse("max(1, 7 / 2, 3)"), Ok(3.5));
}

#[test]
fn an_entry_gives_its_own_value() {
    let recovered = calc::parse_recovering("5 * + 2");
    assert_eq!(recovered.value, Some(2.0));
    assert_eq!(recovered.errors[0].message(), "missing operand");
}

mod tricky {
    takin_macros::grammar! {
        %code {
            macro_rules! twice { ($x:expr) => { $x * 2 }; }
        }
        %token WORD = r"[a-z]+"
        %start all %start local_macro %start own_names
        %%
        pair -> (u8, (u8, u8)) : '1' { (1, (twice!(1), 3)) } ;
        all -> String : pair w=WORD {
            fn same<'a>(text: &'a str) -> &'a str { text }
            // }
            format!("{}{}{}{}{}{}{w:>3}", '}', '\'', r#"}"#, same("$1"), $1.0, $1.1.1)
        } ;
        local_macro -> u8 : pair {
            macro_rules! first { ($pair:expr) => { $pair.0 }; }
            first!($1)
        } ;
        own_names -> String : WORD {
            let (_1, _text) = ("a", "b");
            [_1, _text, $1, $text].concat()
        } ;
    }
}

#[test]
fn actions_are_rust_tokens() {
    assert_eq!(tricky::parse("1ab").unwrap(), "}'}$113 ab");
    assert_eq!(tricky::local_macro::parse("1"), Ok(1));
    assert_eq!(tricky::own_names::parse("c").unwrap(), "abcc");
}

#[derive(Debug, PartialEq)]
struct Refusal(&'static str);

mod fallible {
    takin_macros::grammar! {
        %error super::Refusal
        %skip " "
        %token N -> u8 = r"[0-9]+" { $text.parse().map_err(|_| super::Refusal("large"))? }
        %%
        all -> Vec<u8> : quotient+ ;
        quotient -> u8 : a=N '/' b=N ';' {
            if b == 0 { return Err(super::Refusal("zero")); }
            a / b
        } ;
    }
}

#[test]
fn an_actions_error_has_its_productions_span() {
    let error = fallible::parse("8/2;  9 / 0; 1/1;").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 6..12));
    assert_eq!(error.into_action_error(), Some(Refusal("zero")));
    let error = fallible::parse("8/999;").unwrap_err();
    assert_eq!((error.span(), error.action_error()), (2..5, Some(&Refusal("large"))));
}

mod effects {
    takin_macros::grammar! {
        %param log: &mut Vec<String>, mark: char
        %token W = r"[a-z]"
        %token LOUD -> () = '!' { log.push("!".to_owned()) }
        %%
        all : first=list ':' { log.push(format!("{first:?}")); } n=<usize>{ first.len() }
              x noted=y z { log.push(format!("{first:?}{n}{noted}{mark}")); } ;
        list -> Vec<&'input str> : mut all=W+ { all.reverse(); all } ;
        %inline x : LOUD { log.push("x".to_owned()); } ;
        %inline y -> u8 : '?' { log.push("y".to_owned()); 7 } ;
        %inline z : %empty { log.push("z".to_owned()); } ;
    }
}

#[test]
fn every_action_runs_once_and_in_order() {
    let mut log = Vec::new();
    effects::parse("ab:!?", &mut log, '.').unwrap();
    assert_eq!(log, [r#"["b", "a"]"#, "!", "x", "y", "z", r#"["b", "a"]27."#]);
}

mod clashing {
    takin_macros::grammar! {
        %code {
            #[derive(Debug, PartialEq)]
            pub struct Expr(pub u8);
            pub type Result = u8;
            pub struct Values;
            pub const fn tokens() -> Values { Values }
        }
        %param text: Result
        %start Expr type
        %%
        Expr -> Expr : "end" { let Values = tokens(); Expr(text) } ;
        type -> &str : "self" | '<' ;
    }
}

#[test]
fn generated_names_give_way_to_the_users() {
    assert_eq!(clashing::expr::parse("end", 3), Ok(clashing::Expr(3)));
    assert_eq!(clashing::r#type::parse("self", 0), Ok("self"));
    assert_eq!(clashing::TokenKind::Less.to_string(), "'<'");
}

mod in_place {
    takin_macros::grammar! {
        %code { use std::fmt::Write; }
        %start list text pair
        %token N -> u8 = r"[0-9]" { $text.parse().unwrap() }
        %%
        list -> Vec<u8>
            : list N { $1.push($2); $1 }
            | list '+' { $1[0] += 1; $1 }
            | list '!' { Vec::clear(&mut $1); $1 }
            | %empty { Vec::new() }
            ;
        text -> String : text N { write!($1, "{}", $2).unwrap(); $1 } | 'x' { $1.to_owned() } ;
        pair -> (u8,) : pair N { $1.0 += $2; $2 *= 2; ($1.0 + $2,) } | N { ($1,) } ;
    }
}

#[test]
fn a_numbered_value_can_be_changed_in_place() {
    assert_eq!(in_place::list::parse("9!12+"), Ok(vec![2, 2]));
    assert_eq!(in_place::text::parse("x12").unwrap(), "x12");
    assert_eq!(in_place::pair::parse("12"), Ok((7,)));
}

mod beside_span {
    takin_macros::grammar! {
        %%
        spanned -> (std::ops::Range<usize>, &str) : word="ab" { ($span, word) } ;
    }
}

#[test]
fn a_name_that_follows_the_whole_span_is_a_value() {
    assert_eq!(beside_span::parse("ab"), Ok((0..2, "ab")));
}

mod own_result {
    takin_macros::grammar! {
        %code { type Checked = Result<u8, ()>; }
        %%
        sum -> Checked : sum '+' term { Ok($1? + $3?) } | term ;
        term -> Checked : '1' { Ok(1) } | '?' { Err(()) } ;
    }
}

#[test]
fn a_question_mark_can_leave_with_the_rules_own_result() {
    assert_eq!([own_result::parse("1+1"), own_result::parse("1+?")], [Ok(Ok(2)), Ok(Err(()))]);
}

mod leaving_macro {
    takin_macros::grammar! {
        %code { macro_rules! number { ($text:expr) => { $text.parse()? }; } }
        %error std::num::ParseIntError
        %token N = r"[0-9]+"
        %%
        byte -> u8 : N { number!($1) } ;
    }
}

#[test]
fn a_macro_can_end_the_parse() {
    assert_eq!(leaving_macro::parse("25"), Ok(25));
    assert!(leaving_macro::parse("256").unwrap_err().action_error().is_some());
}
