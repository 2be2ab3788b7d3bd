mod calc {
    takin_macros::grammar! {
        %%
        sum -> Number : sum '+' '1' { $1 } | '1' { todo!() } ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
