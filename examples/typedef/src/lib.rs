//! A corner of C in which the lexer depends on the parser.

takin_runtime::include_grammar!(pub c);

#[derive(Debug, PartialEq)]
pub enum Statement<'input> {
    Typedef(&'input str),
    Pointer(&'input str),
    Product(&'input str, &'input str),
    Block(Vec<Statement<'input>>),
}

/// The names of types, and how many there were when each open block began.
#[derive(Default)]
pub struct Scopes<'input> {
    types: Vec<&'input str>,
    marks: Vec<usize>,
}

impl<'input> Scopes<'input> {
    fn is_type(&self, name: &str) -> bool {
        self.types.contains(&name)
    }

    fn define(&mut self, name: &'input str) {
        self.types.push(name);
    }

    fn enter(&mut self) {
        self.marks.push(self.types.len());
    }

    fn leave(&mut self) {
        self.types.truncate(self.marks.pop().unwrap_or(0));
    }
}

#[cfg(test)]
mod tests {
    use super::Statement::{Block, Pointer, Product, Typedef};
    use super::{Scopes, c};

    #[test]
    fn a_name_is_a_type_from_its_typedef_to_the_end_of_the_block() {
        let parsed = c::parse("a * b; { typedef int a; a * b; } a * b;", &mut Scopes::default());
        let block = Block(vec![Typedef("a"), Pointer("b")]);
        assert_eq!(parsed.unwrap(), [Product("a", "b"), block, Product("a", "b")]);
    }

    #[test]
    fn an_error_knows_the_kind_too() {
        let error = c::parse("typedef int a; b * a;", &mut Scopes::default()).unwrap_err();
        assert_eq!((error.column(), error.found().unwrap().name()), (20, "TYPE_NAME"));
    }
}
