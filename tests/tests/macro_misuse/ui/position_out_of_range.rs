mod calc {
    takin_macros::grammar! {
        %%
        sum -> u32 : sum '+' sum ';' { $1 + $5 } | '1' { 1 } ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
