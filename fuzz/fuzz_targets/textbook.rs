//! The reader of textbook notation, and every stage after it.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| takin_fuzz::check_grammar("fuzzed.bnf", data));
