mod calc {
    takin_macros::grammar! {
        %%
        sum : sum '+' sum | '1' ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
