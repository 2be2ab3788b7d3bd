//! The runtime's tables in, constant expressions out.

use proc_macro2::TokenStream;
use quote::quote;
use takin_runtime::v1::{
    Entries, Language, LlTables, LrTables, OperatorTables, Productions, Sparse,
};

use super::literal::{cells, lists, strings};

pub fn language(language: &Language) -> TokenStream {
    let productions = productions(&language.productions);
    let (contexts, starts) = (cells(&language.contexts), cells(&language.starts));
    let (spliced, display_names) = (cells(&language.spliced), strings(&language.display_names));
    let (flags, insert_costs) = (cells(&language.flags), cells(&language.insert_costs));
    let (fallbacks, openers) = (cells(&language.fallbacks), lists(&language.openers));
    let entries = entries(&language.entries);
    quote!(rt::Language {
        productions: #productions,
        contexts: #contexts,
        starts: #starts,
        spliced: #spliced,
        display_names: #display_names,
        flags: #flags,
        insert_costs: #insert_costs,
        fallbacks: #fallbacks,
        openers: #openers,
        entries: #entries,
    })
}

pub fn productions(productions: &Productions) -> TokenStream {
    let (names, heads) = (strings(&productions.names), cells(&productions.heads));
    let bodies = lists(&productions.bodies);
    quote!(rt::Productions { names: #names, heads: #heads, bodies: #bodies })
}

fn entries(entries: &Entries) -> TokenStream {
    let (found, remedies) = (lists(&entries.found), cells(&entries.remedies));
    let messages = strings(&entries.messages);
    quote!(rt::Entries { found: #found, remedies: #remedies, messages: #messages })
}

pub fn lr(tables: &LrTables) -> TokenStream {
    let (actions, defaults) = (sparse(&tables.actions), cells(&tables.defaults));
    let (gotos, default_gotos) = (sparse(&tables.gotos), cells(&tables.default_gotos));
    let reducing_states = cells(&tables.reducing_states);
    let (lengths, rules) = (cells(&tables.lengths), cells(&tables.rules));
    let (entries, may_loop) = (lists(&tables.entries), tables.may_loop);
    quote!(rt::LrTables {
        actions: #actions,
        defaults: #defaults,
        gotos: #gotos,
        default_gotos: #default_gotos,
        reducing_states: #reducing_states,
        lengths: #lengths,
        rules: #rules,
        entries: #entries,
        may_loop: #may_loop,
    })
}

pub fn ll(tables: &LlTables) -> TokenStream {
    let productions = productions(&tables.productions);
    let (program, starts) = (cells(&tables.program), cells(&tables.starts));
    let (table, defaults) = (sparse(&tables.cells), cells(&tables.defaults));
    let (flags, first, follow) =
        (cells(&tables.flags), cells(&tables.first), cells(&tables.follow));
    let (completions, sources) = (cells(&tables.completions), cells(&tables.sources));
    let (entry_expects, entry_rules) = (cells(&tables.entry_expects), lists(&tables.entry_rules));
    let descent_limit = tables.descent_limit.map_or(quote!(None), |limit| quote!(Some(#limit)));
    let (has_fallbacks, matches_end) = (tables.has_fallbacks, tables.matches_end);
    quote!(rt::LlTables {
        productions: #productions,
        program: #program,
        starts: #starts,
        cells: #table,
        defaults: #defaults,
        flags: #flags,
        first: #first,
        follow: #follow,
        completions: #completions,
        sources: #sources,
        entry_expects: #entry_expects,
        entry_rules: #entry_rules,
        descent_limit: #descent_limit,
        has_fallbacks: #has_fallbacks,
        matches_end: #matches_end,
    })
}

pub fn operator(tables: &OperatorTables) -> TokenStream {
    let (relations, shapes) = (sparse(&tables.relations), sparse(&tables.shapes));
    let (handles, units, atoms) =
        (lists(&tables.handles), sparse(&tables.units), cells(&tables.atoms));
    quote!(rt::OperatorTables {
        relations: #relations,
        shapes: #shapes,
        handles: #handles,
        units: #units,
        atoms: #atoms,
    })
}

fn sparse(table: &Sparse) -> TokenStream {
    let (bases, values, columns) =
        (cells(&table.bases), cells(&table.values), cells(&table.columns));
    quote!(rt::Sparse { bases: #bases, values: #values, columns: #columns })
}
