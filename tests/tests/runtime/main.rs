//! The runtime on input that it does not repair: tables, errors, push parsers, trees and steps.

mod drivers;
mod errors;
mod push;
mod rendering;
mod steps;
mod tables;
mod trees;
