mod calc {
    takin_macros::grammar! {
        %token NUM = r"[0-9]+"
        %%
        sum -> usize : sum '+' NUM { $1 + $3.len() == 0 } | n=NUM { n.size() } ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
