mod parser {
    takin_macros::grammar! {
        %param name: String
        %%
        start : 'a' ;
    }
}

fn main() {}
