//! The lambda calculus, parsed with no `Box` and no `String`.

takin_runtime::include_grammar!(pub lambda);

#[derive(Debug, PartialEq)]
pub enum Term<'arena, 'input> {
    Variable(&'input str),
    Function(&'input str, &'arena Self),
    Call(&'arena Self, &'arena Self),
}

#[cfg(test)]
mod tests {
    use typed_arena::Arena;

    use super::Term::{Call, Function, Variable};

    #[test]
    fn every_node_is_in_the_arena() {
        let arena = Arena::new();
        let term = super::lambda::parse(r"\f x. f (f x)", &arena).unwrap();
        let twice = Call(&Variable("f"), &Call(&Variable("f"), &Variable("x")));
        assert_eq!(term, &Function("f", &Function("x", &twice)));
        assert_eq!(arena.len(), 7);
    }
}
