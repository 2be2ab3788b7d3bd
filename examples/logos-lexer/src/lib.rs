//! Settings such as `ports = 80, 443; workers = 4`, with logos for the lexer.

use logos::Logos;

takin_runtime::include_grammar!(settings);

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'input> {
    #[regex("[a-z]+")]
    Key(&'input str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u64),
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

/// The text goes in beside the tokens, so that errors can quote it.
pub fn parse(text: &str) -> Result<Vec<(&str, Vec<u64>)>, takin_runtime::Error> {
    settings::parse(text, Token::lexer(text).spanned())
}

#[cfg(test)]
mod tests {
    use takin_runtime::ErrorKind;

    use super::parse;

    #[test]
    fn values_come_from_the_lexer() {
        assert_eq!(
            parse("ports = 80, 443; workers = 4;").unwrap(),
            [("ports", vec![80, 443]), ("workers", vec![4])]
        );
    }

    #[test]
    fn errors_of_both_stages_have_their_places() {
        let error = parse("a = 1;\nb = ,").unwrap_err();
        assert_eq!(
            (error.line(), error.column(), error.expected()[0].display_name()),
            (2, 5, "a number")
        );
        let error = parse("a = ?").unwrap_err();
        assert_eq!((error.kind(), error.column()), (ErrorKind::Lexical, 5));
    }
}
