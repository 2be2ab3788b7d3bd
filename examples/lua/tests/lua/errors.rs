//! Errors, and the trees that recovery still gives.

use lua::Invalid;
use lua::ast::{MISSING_NAME, Statement};

#[test]
fn parsing_stops_at_the_first_token_that_cannot_go_on() {
    // `@` marks the place.
    for marked in [
        "f() @= 1",
        "(a) @= 1",
        "a.b@",
        "return 1 @x = 2",
        "function f(a, @) end",
        "function f(...@, a) end",
        "function a:b@.c() end",
        "for a, b @= 1, 2 do end",
        "t = {@,}",
        "x = 'a'@:upper()",
        "local @goto",
    ] {
        let error = lua::parse(&marked.replace('@', "")).unwrap_err();
        assert_eq!(Some(error.span().start), marked.find('@'), "{marked}");
    }
}

#[test]
fn an_unknown_attribute_is_an_error() {
    let error = lua::parse("local a <fixed> = 1").unwrap_err();
    assert_eq!((error.span(), error.action_error()), (8..15, Some(&Invalid::UnknownAttribute)));
}

#[test]
fn recovery_reports_each_mistake_once() {
    let source =
        "if a  print(1) end\nprint(2)\nwhile b do c = (1 + 2 end\nprint(3)\nlocal t = {1,, 2}";
    let recovered = lua::parse_recovering(source);
    let lines: Vec<_> = recovered.errors.iter().map(|error| error.line()).collect();
    assert_eq!(lines, [1, 3, 5]);
    assert_eq!(recovered.value.unwrap().statements.len(), 5);
}

#[test]
fn recovery_makes_up_a_name() {
    let recovered = lua::parse_recovering("local function (a) return a end");
    assert_eq!(recovered.errors.len(), 1);
    let statement = &recovered.value.unwrap().statements[0].node;
    assert!(matches!(statement, Statement::LocalFunction { name: MISSING_NAME, .. }));
}

#[test]
fn a_file_may_begin_with_a_line_for_the_shell() {
    let error = lua::parse(lua::chunk_of("\u{FEFF}#!/usr/bin/lua\nx = #t\n)")).unwrap_err();
    assert_eq!(error.line(), 3);
}
