// The program of every crate whose build is measured. It parses its argument.
#![allow(dead_code)]

ITEMS!();

/// What the actions of a converted grammar build.
pub struct Node {
    production: u32,
    tokens: usize,
    children: Vec<Node>,
}

impl Node {
    fn new(production: u32, tokens: usize, children: Vec<Self>) -> Self {
        Self { production, tokens, children }
    }

    fn all_tokens(&self) -> usize {
        self.tokens + self.children.iter().map(Self::all_tokens).sum::<usize>()
    }
}

impl std::fmt::Display for Node {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::hint::black_box(self).all_tokens().fmt(formatter)
    }
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    match PARSE!() {
        Ok(value) => println!("{value}"),
        Err(error) => println!("{error}"),
    }
}
