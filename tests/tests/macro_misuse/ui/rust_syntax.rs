mod calc {
    takin_macros::grammar! {
        %%
        sum -> u32 : '1' { let one = ; one } ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
