//! The yacc and lex readers, and every stage after them.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| takin_fuzz::check_grammar("fuzzed.y", data));
