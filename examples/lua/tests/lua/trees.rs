//! The trees of correct programs.

use lua::ast::{Attribute, Call, Expression, Field, Local, Statement, Variable};

use crate::with_expression;

/// The manual's binary operators, loosest first.
const LEVELS: [&str; 11] =
    ["or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"];

/// An expression with every operation in parentheses, and `_` for each operator.
fn shape(expression: &Expression) -> String {
    match expression {
        Expression::Binary(left, _, right) => format!("({}_{})", shape(left), shape(right)),
        Expression::Unary(_, operand) => format!("(_{})", shape(operand)),
        Expression::Parenthesized(inner) => format!("<{}>", shape(inner)),
        Expression::Variable(Variable::Name(name)) => (*name).to_owned(),
        Expression::Variable(Variable::Field(table, name)) => format!("{}.{name}", shape(table)),
        Expression::Variable(Variable::Index(table, key)) => {
            format!("{}[{}]", shape(table), shape(key))
        }
        Expression::Call(Call { callee, method, arguments }) => {
            let method = method.map(|name| format!(":{name}")).unwrap_or_default();
            let arguments: Vec<String> = arguments.iter().map(shape).collect();
            format!("{}{method}({})", shape(callee), arguments.join(","))
        }
        _ => "value".to_owned(),
    }
}

fn operators() -> impl Iterator<Item = (usize, &'static str)> {
    LEVELS.iter().enumerate().flat_map(|(level, all)| all.split(' ').map(move |it| (level, it)))
}

fn statements(source: &str) -> Vec<Statement<'_>> {
    lua::parse(source).unwrap().statements.into_iter().map(|it| it.node).collect()
}

#[test]
fn every_pair_of_operators_groups_as_the_manual_says() {
    for (first_level, first) in operators() {
        for (second_level, second) in operators() {
            let groups_right =
                first_level < second_level || first == second && ["..", "^"].contains(&first);
            let expected = if groups_right { "(a_(b_c))" } else { "((a_b)_c)" };
            let source = format!("a {first} b {second} c");
            assert_eq!(with_expression(&source, shape), expected, "{source}");
        }
    }
}

#[test]
fn only_a_power_binds_tighter_than_a_unary_operator() {
    for unary in ["not", "-", "#", "~"] {
        for (_, binary) in operators() {
            let expected = if binary == "^" { "(_(a_b))" } else { "((_a)_b)" };
            assert_eq!(with_expression(&format!("{unary} a {binary} b"), shape), expected);
            assert_eq!(with_expression(&format!("a {binary} {unary} b"), shape), "(a_(_b))");
        }
    }
}

#[test]
fn suffixes_chain() {
    assert_eq!(with_expression("(f).x[i]:m(a, b) 's' {}", shape), "<f>.x[i]:m(a,b)(value)(value)");
}

#[test]
fn a_parenthesis_continues_the_statement_before_it() {
    let [Statement::Assign { values, .. }] = &statements("a = b + c\n(f)(x)")[..] else { panic!() };
    assert_eq!(shape(&values[0]), "(b_c(f)(x))");
    assert_eq!(statements("f()\n(g)()").len(), 1);
    assert_eq!(statements("f();\n(g)()").len(), 3);
    assert_eq!(statements("a = 1\n(g)()").len(), 2);
}

#[test]
fn declarations_keep_their_parts() {
    let all = statements("local a <const>, b = 1 function t.u:m(x, ...) end");
    let [Statement::Local { names, values }, Statement::Function { path, method, function }] =
        &all[..]
    else {
        panic!("{all:?}")
    };
    let (a, b) = (
        Local { name: "a", attribute: Some(Attribute::Const) },
        Local { name: "b", attribute: None },
    );
    assert_eq!((&names[..], values.len()), (&[a, b][..], 1));
    assert_eq!((&path[..], *method), (&["t", "u"][..], Some("m")));
    assert_eq!(
        (&function.parameters.names[..], function.parameters.has_varargs),
        (&["x"][..], true)
    );
}

#[test]
fn a_table_has_three_kinds_of_field() {
    with_expression("{ a, b = 1; [c] = 2, }", |table| {
        let Expression::Table(fields) = table else { panic!() };
        assert!(matches!(
            fields[..],
            [Field::Positional(_), Field::Named("b", _), Field::Keyed(..)]
        ));
    });
}

#[test]
fn each_statement_has_its_span() {
    let written = [
        "::top::",
        "if a then elseif b then return; else break end",
        "while a do goto top end",
        "repeat local b until b",
        "for i = 1, 2, 3 do end",
        "for k, v in next, t do end",
        "local function f(...) return ... end",
        "local c",
        "do end",
        "a.b, c = 1, 2",
        ";",
    ];
    let source = written.join(" --[==[ ]] \n ]==] --[ \n");
    let block = lua::parse(&source).unwrap();
    let covered: Vec<&str> = block.statements.iter().map(|it| &source[it.span.clone()]).collect();
    assert_eq!(covered, written);
}

#[test]
fn long_chains_are_parsed_and_dropped() {
    for link in ["+a", ".b", "()", "[1]"] {
        assert!(lua::parse(&format!("return a{}", link.repeat(50_000))).is_ok());
    }
}

#[test]
fn nesting_goes_as_deep_as_in_lua_and_is_then_refused() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + &close.repeat(depth);
    assert!(lua::parse(&nested("for i = 1, 2, 3 do ", "end ", 200)).is_ok());
    for (open, close) in [("do ", "end "), ("f{", "}"), ("f(function() ", "end)")] {
        let verdicts = [100, 200, 400, 800, 1_600, 50_000]
            .map(|depth| lua::parse(&nested(open, close, depth)).is_ok());
        assert!(verdicts[1] && !verdicts[5], "{open}: {verdicts:?}");
    }
}
