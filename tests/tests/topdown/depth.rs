//! The depth limit of recursive descent: the same on every path, and safe on a small stack.

use takin::Algorithm;
use takin::base::limits::DESCENT_DEPTH;
use takin_runtime::ErrorKind;

use crate::harness::build;

mod nested {
    takin_macros::grammar! { %algorithm descent %include "tests/topdown/grammars/nested.grm" %% }
}

mod unlimited {
    takin_macros::grammar! { %algorithm ll1 %include "tests/topdown/grammars/nested.grm" %% }
}

mod bulky {
    takin_macros::grammar! {
        %algorithm descent
        %%
        block -> [u8; 50_000] : '(' mut inner=block ')' { inner[0] ^= 1; inner } | 'x' { [0; 50_000] } ;
    }
}

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

fn parenthesised(depth: usize) -> String {
    format!("{}x{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn every_path_has_the_same_limit() {
    on_small_stack(|| {
        let interpreted = build(include_str!("grammars/nested.grm"), Algorithm::Descent);
        // Each parenthesis opens `sum`, `power` and `operand`.
        let deepest = DESCENT_DEPTH / 3 - 1;
        for depth in [0, 100, 700, deepest, deepest + 1, 100_000] {
            let text = parenthesised(depth);
            let fast = nested::parse(&text);
            let wanted = if depth <= deepest { Ok(depth) } else { Err(ErrorKind::TooDeep) };
            assert_eq!(fast.clone().map_err(|error| error.kind()), wanted);
            assert_eq!(nested::parser().max_depth(DESCENT_DEPTH).parse(&text), fast);
            assert_eq!(nested::parse_recovering(&text).errors.pop(), fast.clone().err());
            assert_eq!(interpreted.parse(&text).errors.pop(), fast.err());
        }
    });
}

#[test]
fn the_caller_can_move_the_limit() {
    let parse = |limit, depth| nested::parser().max_depth(limit).parse(&parenthesised(depth)).ok();
    assert_eq!((parse(30, 9), parse(30, 10)), (Some(9), None));
    assert_eq!(parse(100_000, 20_000), Some(20_000));
}

#[test]
fn lists_have_no_depth_whichever_way_they_recur() {
    on_small_stack(|| {
        const LENGTH: usize = 50_000;
        let inputs = ["x+".repeat(LENGTH), "x^".repeat(LENGTH), "-!".repeat(LENGTH / 2)];
        for input in inputs.map(|it| it + "x") {
            assert_eq!(nested::parse(&input), Ok(LENGTH));
            assert_eq!(nested::parser().max_depth(10).parse(&input), Ok(LENGTH));
        }
        assert_eq!(nested::parse(&format!("[{}x]", "x,".repeat(LENGTH))), Ok(LENGTH));
    });
}

#[test]
fn large_values_do_not_overflow_the_stack() {
    on_small_stack(|| {
        assert_eq!(bulky::parse(&parenthesised(1_001)).unwrap()[0], 1);
        assert_eq!(bulky::parse(&"(".repeat(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}

#[test]
fn ll1_has_no_limit_unless_it_is_given_one() {
    on_small_stack(|| assert_eq!(unlimited::parse(&parenthesised(100_000)), Ok(100_000)));
    let error = unlimited::parser().max_depth(10).parse(&parenthesised(11)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}
