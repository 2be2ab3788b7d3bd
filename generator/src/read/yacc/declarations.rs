//! The directives of a yacc file. Those that only shape Bison's output pass quietly.

use super::cursor::{Cursor, Reported};
use super::scanner::Kind;
use super::{DeclaredToken, Draft};
use crate::base::{Diagnostic, Span};
use crate::grammar::{Algorithm, Associativity, DefaultReductions, Expectation};
use crate::read::syntax::{PrecedenceLevel, SymbolName};

pub const WITHOUT_GLR: &str = "the parser is deterministic: each conflict is resolved as in yacc, so it may reject input \
     that a GLR parser accepts";

/// Reads up to the first `%%`, and takes that too.
pub fn read_section(cursor: &mut Cursor, draft: &mut Draft) {
    loop {
        let result = match cursor.kind() {
            Kind::Separator | Kind::End => break,
            Kind::Identifier if cursor.is_at_rule() => {
                let error = Diagnostic::error("a rule among the declarations").at(cursor.span());
                return cursor.diagnostics.push(error.help("put `%%` before the first rule"));
            }
            Kind::Semicolon => cursor.expect(Kind::Semicolon, "`;`").map(drop),
            Kind::Prologue => {
                draft.syntax.remarks.code.push(cursor.advance());
                Ok(())
            }
            Kind::Directive => declaration(cursor, draft),
            _ => Err(cursor.expected("a declaration or `%%`")),
        };
        if result.is_err() {
            cursor.skip_to(&[Kind::Directive, Kind::Prologue]);
        }
    }
    draft.syntax.remarks.separator = Some(cursor.advance());
}

/// Reads the directive that comes next, with its arguments.
pub fn declaration(cursor: &mut Cursor, draft: &mut Draft) -> Result<(), Reported> {
    let directive = cursor.directive().unwrap_or_default();
    let span = cursor.advance();
    let settings = &mut draft.syntax.settings;
    match directive.as_str() {
        "token" => drop(symbol_list(cursor, draft, List::Tokens)?),
        "type" => drop(symbol_list(cursor, draft, List::Plain)?),
        "nterm" => {
            let names = symbol_list(cursor, draft, List::Plain)?;
            draft.nonterminals.extend(names);
        }
        "left" => precedence(cursor, draft, Associativity::Left)?,
        "right" => precedence(cursor, draft, Associativity::Right)?,
        "nonassoc" => precedence(cursor, draft, Associativity::NonAssociative)?,
        "precedence" => precedence(cursor, draft, Associativity::Unspecified)?,
        "start" => start(cursor, draft)?,
        "define" => define(cursor, draft)?,
        "expect" => settings.expect_shift_reduce = Some(expectation(cursor, span)?),
        "expect-rr" => settings.expect_reduce_reduce = Some(expectation(cursor, span)?),
        "default-prec" => settings.no_default_precedence = false,
        "no-default-prec" => settings.no_default_precedence = true,
        "glr-parser" | "nondeterministic-parser" => {
            cursor.unsupported(span, &format!("`%{directive}`"), WITHOUT_GLR);
        }
        "skeleton" => {
            let name = cursor.expect(Kind::String, "a file name in quotes")?;
            if cursor.text(name).contains("glr") {
                cursor.unsupported(name, "a GLR skeleton", WITHOUT_GLR);
            }
        }
        "prec" | "empty" | "dprec" | "merge" => {
            let message = format!("`%{directive}` belongs in an alternative of a rule");
            return Err(cursor.fail(Diagnostic::error(message).at(span)));
        }
        _ => output_directive(cursor, draft, &directive, span)?,
    }
    Ok(())
}

fn output_directive(
    cursor: &mut Cursor,
    draft: &mut Draft,
    directive: &str,
    span: Span,
) -> Result<(), Reported> {
    match directive {
        "debug" | "error-verbose" | "fixed-output-files" | "locations" | "no-lines"
        | "pure-parser" | "token-table" | "verbose" | "yacc" => return Ok(()),
        "defines" | "header" => {
            cursor.take(Kind::String);
            return Ok(());
        }
        "file-prefix" | "ident" | "language" | "name-prefix" | "output" | "require" => {
            cursor.take(Kind::Equals);
            return cursor.expect(Kind::String, "a string").map(drop);
        }
        "code" | "union" => {
            cursor.take(Kind::Identifier);
            cursor.expect(Kind::Code, "`{`")?;
        }
        "initial-action" | "lex-param" | "param" | "parse-param" => {
            cursor.expect(Kind::Code, "`{`")?;
            while cursor.take(Kind::Code).is_some() {}
        }
        "destructor" | "printer" => {
            cursor.expect(Kind::Code, "`{`")?;
            while cursor.take(Kind::Tag).is_some() || cursor.symbol().is_some() {}
        }
        _ => {
            let message = format!("unknown directive `{}`", cursor.text(span));
            let error = Diagnostic::error(message).at(span);
            return Err(cursor.fail(error.note("Takin reads POSIX yacc and Bison 3.8")));
        }
    }
    draft.syntax.remarks.code.push(span.to(cursor.previous()));
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    /// Each symbol may have a number and an alias.
    Tokens,
    /// Each may have a number. A string is a symbol of its own.
    Precedence,
    /// The symbols need not be tokens.
    Plain,
}

fn symbol_list(
    cursor: &mut Cursor,
    draft: &mut Draft,
    list: List,
) -> Result<Vec<SymbolName>, Reported> {
    let mut names = Vec::new();
    let mut tag = None;
    loop {
        if let Some(span) = cursor.take(Kind::Tag) {
            tag = Some(Span { start: span.start + 1, end: span.end - 1, ..span });
        }
        let Some(name) = cursor.symbol() else { break };
        if let Some(tag) = tag {
            draft.syntax.remarks.tags.push((name.clone(), tag));
        }
        if list != List::Plain {
            let number = token_number(cursor)?;
            let has_alias = list == List::Tokens
                && !cursor.text(name.span).starts_with('"')
                && matches!(cursor.kind(), Kind::String | Kind::TranslatedString);
            let alias = has_alias.then(|| cursor.literal());
            draft.tokens.push(DeclaredToken { name: name.clone(), number, alias });
        }
        names.push(name);
    }
    if names.is_empty() { Err(cursor.expected("a symbol")) } else { Ok(names) }
}

fn token_number(cursor: &mut Cursor) -> Result<Option<u32>, Reported> {
    if cursor.kind() == Kind::Integer {
        return cursor.integer().map(Some);
    }
    cursor.take(Kind::MacroCall);
    Ok(None)
}

fn precedence(
    cursor: &mut Cursor,
    draft: &mut Draft,
    associativity: Associativity,
) -> Result<(), Reported> {
    let tokens = symbol_list(cursor, draft, List::Precedence)?;
    draft.syntax.precedence.push(PrecedenceLevel { associativity, tokens });
    Ok(())
}

fn start(cursor: &mut Cursor, draft: &mut Draft) -> Result<(), Reported> {
    cursor.take(Kind::Tag);
    let mut next = Some(cursor.expect(Kind::Identifier, "the name of a rule")?);
    while let Some(span) = next {
        draft.syntax.starts.push(cursor.name(span));
        next = cursor.take(Kind::Identifier);
    }
    Ok(())
}

fn expectation(cursor: &mut Cursor, directive: Span) -> Result<Expectation, Reported> {
    let count = cursor.integer()? as usize;
    Ok(Expectation { count, span: directive.to(cursor.previous()) })
}

fn define(cursor: &mut Cursor, draft: &mut Draft) -> Result<(), Reported> {
    let name = match cursor.take(Kind::String) {
        Some(quoted) => quoted,
        None => cursor.expect(Kind::Identifier, "the name of a variable")?,
    };
    let variable = cursor.text(name).trim_matches('"').replace('_', "-");
    let kinds = [Kind::Identifier, Kind::String, Kind::Code, Kind::Integer];
    let written = kinds.into_iter().find_map(|kind| cursor.take(kind));
    let value = written.map_or("", |span| cursor.text(span).trim_matches(['"', '{', '}']).trim());
    let place = written.unwrap_or(name);
    let mut invalid = |values: &str| {
        let error = Diagnostic::error(format!("invalid value for `{variable}`")).at(place);
        cursor.fail(error.help(format!("the values are {values}")))
    };
    let settings = &mut draft.syntax.settings;
    match variable.as_str() {
        "lr.type" => {
            settings.algorithm = match value {
                "lalr" => Algorithm::Lalr,
                "ielr" => Algorithm::Ielr,
                "canonical-lr" => Algorithm::Lr1,
                _ => return Err(invalid("lalr, ielr and canonical-lr")),
            };
            if settings.algorithm == Algorithm::Lr1 && !draft.has_default_reductions {
                settings.default_reductions = DefaultReductions::Accepting;
            }
        }
        "lr.default-reduction" | "lr.default-reductions" => {
            draft.has_default_reductions = true;
            settings.default_reductions = match value {
                "most" | "all" => DefaultReductions::Most,
                "consistent" => DefaultReductions::Consistent,
                "accepting" => DefaultReductions::Accepting,
                _ => return Err(invalid("most, consistent and accepting")),
            };
        }
        "lr.keep-unreachable-state" | "lr.keep-unreachable-states" if value != "false" => {
            let consequence = "states that no input reaches are dropped, with their conflicts";
            cursor.unsupported(name, &format!("`{variable}`"), consequence);
        }
        "api.token.prefix" | "api.tokens.prefix" => value.clone_into(&mut draft.syntax.c_prefix),
        _ => {}
    }
    Ok(())
}
