//! The macros that join a generated parser to its crate.

/// Declares a module that holds a parser made by `takin::build`.
///
/// The name is the grammar's file name without its extension, or the one given to
/// `takin::Builder::module`. Attributes and a visibility may come before it, as in
/// `include_grammar!(pub calc)`.
#[macro_export]
macro_rules! include_grammar {
    ($(#[$attribute:meta])* $visibility:vis $name:ident $(;)?) => {
        $(#[$attribute])*
        $visibility mod $name {
            ::core::include!(::core::concat!(
                ::core::env!("OUT_DIR", "call `takin::build(\"src/NAME.grm\")` from build.rs"),
                "/",
                ::core::stringify!($name),
                ".rs"
            ));
        }
    };
}

/// Generated code names the interface that it needs. Every version ever released has an arm here.
#[doc(hidden)]
#[macro_export]
macro_rules! require_interface {
    (1) => {};
    ($needed:literal) => {
        ::core::compile_error!(::core::concat!(
            "this parser needs version ",
            $needed,
            " of the runtime interface, and this takin-runtime has version 1: ",
            "update takin-runtime, or generate the parser again with a matching takin"
        ));
    };
}
