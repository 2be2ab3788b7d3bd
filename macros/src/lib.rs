//! The `grammar!` macro of Takin, a yacc-style parser generator.

#![warn(missing_docs)]

use proc_macro::TokenStream;

/// Expands the text of a `.grm` file into its parser.
///
/// Put it in a module of its own. The module then has `parse`, `parse_recovering`, `parser`,
/// `tokens` and `TokenKind`, and the crate needs `takin-runtime` as a dependency.
///
/// ```
/// mod sum {
///     takin_macros::grammar! {
///         %error std::num::ParseIntError
///         %skip r"\s+"
///         %token NUM -> u32 = r"[0-9]+" { $text.parse()? }
///         %%
///         sum -> u32 : sum '+' NUM { $1 + $3 } | NUM ;
///     }
/// }
///
/// fn main() {
///     assert_eq!(sum::parse("1 + 2 + 39"), Ok(42));
/// }
/// ```
#[proc_macro]
pub fn grammar(body: TokenStream) -> TokenStream {
    takin::expand(body.into()).into()
}
