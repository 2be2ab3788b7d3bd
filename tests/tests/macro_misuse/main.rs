//! Misuse of `grammar!`: each mistake gives one error, on the user's own tokens.

#[test]
fn cases() {
    trybuild::TestCases::new().compile_fail("tests/macro_misuse/ui/*.rs");
}
