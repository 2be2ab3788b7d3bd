#![deny(deprecated)]

mod calc {
    takin_macros::grammar! {
        %%
        sum : '1' ;
        island : '2' ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
