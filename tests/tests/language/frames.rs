//! Direct code names each value many times, which must not make its frame grow with their size.

mod bulky {
    takin_macros::grammar! {
        %backend direct
        %%
        sum -> [u64; 1024]
            : sum '+' term { let mut sum = $1; sum[0] += $3[0]; sum }
            | sum '-' term { let mut sum = $1; sum[0] -= $3[0]; sum }
            | term
            ;
        term -> [u64; 1024]
            : term '*' factor { let mut term = $1; term[0] *= $3[0]; term }
            | term '/' factor { let mut term = $1; term[0] /= $3[0]; term }
            | factor
            ;
        factor -> [u64; 1024] : '(' sum ')' | '2' { [2; 1024] } ;
    }
}

#[test]
fn large_values_fit_a_small_thread() {
    let parse = || bulky::parse("(2+2*2)*2-2/2").map(|sum| sum[0]).ok();
    let thread = std::thread::Builder::new().stack_size(768 << 10).spawn(parse).unwrap();
    assert_eq!(thread.join().unwrap(), Some(11));
}
