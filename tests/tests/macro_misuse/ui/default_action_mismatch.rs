mod calc {
    takin_macros::grammar! {
        %token NUM = r"[0-9]+"
        %%
        sum -> u32 : '(' NUM ')' ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
