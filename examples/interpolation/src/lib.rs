//! Evaluates strings such as `"Hello, ${first + " " + last}!"`.

takin_runtime::include_grammar!(pub template);

#[cfg(test)]
mod tests {
    fn evaluate(text: &str) -> Result<String, takin_runtime::Error<String>> {
        super::template::parse(text, &[("first", "Ada"), ("last", "L")].into())
    }

    #[test]
    fn strings_nest_in_expressions_in_strings() {
        assert_eq!(evaluate(r#""Hi, ${first + " ${last}." }!""#).unwrap(), "Hi, Ada L.!");
    }

    #[test]
    fn each_mode_has_its_own_tokens() {
        let text = r#"/* a /* " */ b */ "$5 + /* \" */ \${x}""#;
        assert_eq!(evaluate(text).unwrap(), r#"$5 + /* " */ ${x}"#);
    }

    #[test]
    fn an_open_string_or_comment_is_incomplete() {
        for text in [r#""a ${first"#, r#""a"#, "first /* /* */"] {
            assert!(evaluate(text).unwrap_err().is_incomplete(), "{text}");
        }
    }
}
