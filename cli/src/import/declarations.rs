//! The head of the .grm: its switches, then the yacc file's tokens and precedence in their order.

use takin::base::{FastMap, FastSet, FileId, Span};
use takin::grammar::{Associativity, DefaultReductions, TokenId, quote_literal};
use takin::pipeline::Table;
use takin::read::syntax::TokenDeclaration;

use super::Original;
use super::matching::Entry;
use super::names::Names;
use super::sheet::{Sheet, WIDTH};

/// After a token's name these words would describe it, so each starts a `%token` of its own.
const MODIFIERS: [&str; 7] = ["as", "kind", "nocase", "pop", "push", "scan", "switch"];

struct Declaration {
    span: Span,
    directive: &'static str,
    words: Vec<String>,
    /// The C type of its values.
    tag: Option<String>,
}

pub fn write(sheet: &mut Sheet, original: &Original, names: &Names, entries: &[Entry]) {
    let files: Vec<String> = original.sources.files.ids().map(|it| sheet.file_name(it)).collect();
    sheet.comment(&format!(
        "Imported from {}. The C actions are kept as comments.",
        files.join(" and ")
    ));
    sheet.gap();
    switches(sheet, original, names);
    sheet.gap();
    let separator = original.syntax.remarks.separator.unwrap_or(Span::new(FileId::MAIN, 0..0));
    let mut declarations = tokens(original, names, entries);
    declarations.extend(precedence(original, names));
    declarations.sort_by_key(|it| it.span);
    for declaration in declarations {
        // The comments among the rules stay there, though a declaration among them does not.
        sheet.reach(declaration.span.min(separator));
        write_wrapped(sheet, &declaration);
    }
    sheet.reach(separator);
    sheet.gap();
    made_up_tokens(sheet, original, names, entries);
}

fn switches(sheet: &mut Sheet, original: &Original, names: &Names) {
    let settings = &original.grammar.settings;
    sheet.line(format!("%algorithm {}", settings.algorithm));
    match settings.default_reductions {
        DefaultReductions::Most => {}
        DefaultReductions::Consistent => sheet.line("%default_reductions consistent"),
        DefaultReductions::Accepting => sheet.line("%default_reductions accepting"),
    }
    let counts = match original.table {
        Table::Lr(table) => [table.shift_reduce_count(), table.reduce_reduce_count()],
        Table::Ll(table) => [table.conflicts.len(), 0],
        Table::Operator(_) => [0, 0],
    };
    for (directive, count) in
        ["%expect", "%expect_rr"].into_iter().zip(counts).filter(|it| it.1 > 0)
    {
        sheet.line(format!("{directive} {count}"));
    }
    let starts: Vec<String> = original.syntax.starts.iter().map(|it| names.rule(it)).collect();
    sheet.line(format!("%start {}", starts.join(" ")));
    sheet.line("%tree");
    sheet.annotate("`parse` gives the syntax tree; remove this once the rules have actions");
}

/// Plain tokens that shared a line and a type share a declaration.
fn tokens(original: &Original, names: &Names, entries: &[Entry]) -> Vec<Declaration> {
    let syntax = original.syntax;
    let tags: FastMap<_, _> =
        syntax.remarks.tags.iter().map(|(it, tag)| (&it.text, *tag)).collect();
    let in_precedence: FastSet<Span> =
        syntax.precedence.iter().flat_map(|it| &it.tokens).map(|it| it.span).collect();
    let own_spellings = entries.iter().filter(|it| it.is_own_spelling(original));
    let in_lexer: FastSet<&str> =
        own_spellings.map(|it| &*original.grammar.tokens[it.token].name).collect();
    let line = |span: Span| original.sources[span.file].line(span.start);
    let mut declarations: Vec<Declaration> = Vec::new();
    let mut is_open = false;
    for TokenDeclaration { name, display, .. } in &syntax.tokens {
        let is_implied = name.is_literal
            || in_precedence.contains(&name.span)
            || ["$end", "error"].contains(&&*name.text);
        if display.is_none() && is_implied || name.is_literal && in_lexer.contains(&*name.text) {
            continue;
        }
        let tag = tags.get(&name.text).map(|&it| original.sources.text(it).to_owned());
        let spelled = names.symbol(name);
        let is_plain = display.is_none() && !MODIFIERS.contains(&&*spelled);
        let word =
            display.as_ref().map_or(spelled.clone(), |alias| format!("{spelled} as {alias:?}"));
        match declarations.last_mut() {
            Some(last)
                if is_open && is_plain && last.tag == tag && line(last.span) == line(name.span) =>
            {
                last.words.push(word);
                last.span = last.span.to(name.span);
            }
            _ => declarations.push(Declaration {
                span: name.span,
                directive: "%token",
                words: vec![word],
                tag,
            }),
        }
        is_open = is_plain;
    }
    declarations
}

fn precedence(original: &Original, names: &Names) -> Vec<Declaration> {
    let levels = original.syntax.precedence.iter().map(|level| Declaration {
        span: level.tokens[0].span.to(level.tokens[level.tokens.len() - 1].span),
        directive: match level.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        },
        words: level.tokens.iter().map(|it| names.symbol(it)).collect(),
        tag: None,
    });
    levels.collect()
}

fn write_wrapped(sheet: &mut Sheet, declaration: &Declaration) {
    let mut line = declaration.directive.to_owned();
    for word in &declaration.words {
        if line.len() + 1 + word.len() > WIDTH && line.len() > declaration.directive.len() {
            sheet.line(std::mem::replace(&mut line, " ".repeat(declaration.directive.len())));
        }
        line.extend([" ", word]);
    }
    sheet.line_for(declaration.span, &line, false);
    if let Some(tag) = &declaration.tag {
        sheet.annotate(&format!("<{}>", tag.replace('\n', " ")));
    }
}

fn made_up_tokens(sheet: &mut Sheet, original: &Original, names: &Names, entries: &[Entry]) {
    let aliased =
        original.syntax.tokens.iter().filter(|it| it.name.is_literal && it.display.is_some());
    let aliased: FastSet<&String> = aliased.map(|it| &it.name.text).collect();
    for text in names.named_literals.iter().filter(|it| !aliased.contains(it)) {
        sheet.line(format!("%token {} as {:?}", names.of(text, true), quote_literal(text)));
        sheet.annotate("no literal, since the lexer gives its text to another rule");
    }
    if entries.iter().any(|it| it.token == TokenId::INVALID && it.omission.is_none()) {
        sheet.line(format!("%token {} as \"invalid text\"", names.of("$invalid", false)));
        sheet.annotate("in no rule, so always an error");
    }
    if original.grammar.settings.no_default_precedence {
        sheet.line(format!("%token {}", names.no_precedence));
        sheet.annotate("in place of %no-default-prec");
    }
    sheet.gap();
}
