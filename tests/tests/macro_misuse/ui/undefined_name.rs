mod calc {
    takin_macros::grammar! {
        %token NUM = r"[0-9]+"
        %%
        sum : sum '+' NUN | NUM ;
    }
}

fn main() {
    let _ = calc::parse("1").unwrap();
}
