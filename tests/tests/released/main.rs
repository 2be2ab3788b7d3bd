//! What users stored with a released Takin: grammars, and the parsers that it generated from them.
//!
//! Nothing in a `v*` folder may ever be edited or regenerated. Each test runs on the stored parser,
//! against today's runtime, and on the stored grammar, through today's generator.

/// `stored` is the committed parser, and `fresh` is made now from the grammar.
macro_rules! both {
    ($name:ident, $parser:literal, { $($grammar:tt)* }, $tests:ident) => {
        mod $name {
            mod stored {
                mod generated {
                    include!($parser);
                }
                $tests!();
            }
            mod fresh {
                mod generated {
                    takin_macros::grammar! { $($grammar)* }
                }
                $tests!();
            }
        }
    };
}

macro_rules! script {
    () => {
        #[test]
        fn parses() {
            let text = "PRINT 1+2*-3, ##a## // note\n; block { let é = \"ab${4}\"; } break;";
            let mut blocks = 0;
            let lines = generated::parse(text, &mut blocks).unwrap();
            assert_eq!(lines, ["[-5, 5] at 6..19", r#"1: ["é is Some(6)"]"#, "break;"]);
            assert_eq!(blocks, 1);
            assert_eq!(generated::expr::parse("(9-3)-2", &mut 0), Ok(4));
        }

        #[test]
        fn refuses() {
            let error = generated::parse("let a\n)", &mut 0).unwrap_err();
            let expected: Vec<_> = error.expected().iter().map(|it| it.name()).collect();
            assert_eq!((error.line(), error.column(), expected), (2, 1, vec![";", "="]));
            let error = generated::expr::parse(&"9".repeat(30), &mut 0).unwrap_err();
            assert!(error.action_error().is_some());
        }

        #[test]
        fn recovers() {
            let text = "print *7; print (1 2); try ) ); let a = (4;";
            let recovered = generated::parse_recovering(text, &mut 0);
            let messages: Vec<_> = recovered.errors.iter().map(|it| it.message()).collect();
            assert_eq!(messages[..2], ["missing operand", "missing operator"]);
            assert_eq!(recovered.errors[3].labels()[0].column(), 41);
            assert_eq!(
                recovered.value.unwrap(),
                ["[7] at 5..8", "[3] at 16..21", "lost at 28", "a is Some(4)"]
            );
        }

        #[test]
        fn lexes_alone() {
            use generated::TokenKind::{COMMENT, NAME, Skipped, While};
            let tokens = generated::tokens("while whilst//").keep_skipped();
            let kinds: Vec<_> = tokens.map(|it| it.unwrap().kind).collect();
            assert_eq!(kinds, [While, Skipped, NAME, COMMENT]);
        }
    };
}

macro_rules! sum {
    () => {
        #[test]
        fn parses_refuses_and_recovers() {
            assert_eq!(generated::parse("9 - 3 - (1 * 2)"), Ok(4));
            assert_eq!(generated::parse("9 - )").unwrap_err().column(), 5);
            let recovered = generated::parse_recovering("2 * (7 - 3");
            assert_eq!((recovered.value, recovered.errors.len()), (Some(8), 1));
        }

        #[test]
        fn is_fed_and_gives_trees() {
            let mut parser: generated::sum::PushParser<'_> = generated::parser().push();
            generated::tokens("7 - 2").for_each(|token| parser.feed(token.unwrap()).unwrap());
            assert_eq!(parser.finish(), Ok(5));
            assert_eq!(generated::parser().parse_tree("(1 )").unwrap().to_string(), "(1 )");
        }
    };
}

macro_rules! feedback {
    () => {
        #[test]
        fn parses() {
            let types: [&[u8]; 1] = [b"r\xE9el"];
            assert_eq!(generated::parse(b"var r\xE9el var", &types), Ok((types[0], &b"var"[..])));
            assert_eq!(generated::parse(b"var int x", &types).unwrap_err().span(), 4..7);
        }
    };
}

macro_rules! external {
    () => {
        #[test]
        fn parses() {
            use generated::Word::{Number, Plus};
            let tokens = [(Number(1), 0..1), (Plus, 1..2), (Number(2), 2..3)];
            assert_eq!(generated::parse("1+2", tokens), Ok(3));
            assert_eq!(generated::parse("+", [(Plus, 0..1)]).unwrap_err().span(), 0..1);
        }
    };
}

macro_rules! parts {
    () => {
        #[test]
        fn parses() {
            assert_eq!(generated::parse("  4 1, SEVEN, sever,"), Ok((2, 8, vec![1, 5, 0])));
        }
    };
}

macro_rules! tree {
    () => {
        #[test]
        fn parses() {
            let tree = generated::parse("(α (语法))").unwrap();
            assert_eq!(tree.root().child("list").unwrap().text(), "(语法)");
        }
    };
}

both!(direct, "v1/script_direct.rs", { %backend direct %include "tests/released/v1/script.grm" }, script);
both!(tables, "v1/script_tables.rs", { %backend tables %include "tests/released/v1/script.grm" }, script);
both!(ll1, "v1/sum_ll1.rs", { %algorithm ll1 %include "tests/released/v1/sum.grm" }, sum);
both!(descent, "v1/sum_descent.rs", { %algorithm descent %include "tests/released/v1/sum.grm" }, sum);
both!(operator, "v1/sum_operator.rs", { %algorithm operator %include "tests/released/v1/sum.grm" }, sum);
both!(feedback, "v1/feedback.rs", { %include "tests/released/v1/feedback.grm" }, feedback);
both!(external, "v1/external.rs", { %include "tests/released/v1/external.grm" }, external);
both!(tree, "v1/tree.rs", { %include "tests/released/v1/tree.grm" }, tree);
both!(parts, "v1/parts.rs", { %include "tests/released/v1/parts.grm" }, parts);
