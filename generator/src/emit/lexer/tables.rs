//! The lexer's tables as a constant expression.

use proc_macro2::TokenStream;
use quote::quote;
use takin_runtime::v1::{LexerRules, LexerTables, Transitions};

use crate::emit::literal::cells;

pub fn tables(tables: &LexerTables) -> TokenStream {
    let LexerTables { is_text, starts, transitions, accepts, under_way, rules } = tables;
    let Transitions { classes, rows, targets, first_runs, run_ends, run_targets } = transitions;
    let LexerRules { tokens, flags, modes, characters } = rules;
    let [starts, accepts, under_way] = [starts, accepts, under_way].map(cells);
    let [classes, rows, targets] = [classes, rows, targets].map(cells);
    let [first_runs, run_ends, run_targets] = [first_runs, run_ends, run_targets].map(cells);
    let [tokens, flags, modes, characters] = [tokens, flags, modes, characters].map(cells);
    quote! {
        rt::LexerTables {
            is_text: #is_text,
            starts: #starts,
            transitions: rt::Transitions {
                classes: #classes,
                rows: #rows,
                targets: #targets,
                first_runs: #first_runs,
                run_ends: #run_ends,
                run_targets: #run_targets,
            },
            accepts: #accepts,
            under_way: #under_way,
            rules: rt::LexerRules {
                tokens: #tokens,
                flags: #flags,
                modes: #modes,
                characters: #characters,
            },
        }
    }
}
