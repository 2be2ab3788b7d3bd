//! The rules section of a yacc file, and the epilogue after it.

use super::Draft;
use super::cursor::{Cursor, Reported};
use super::declarations::{self, WITHOUT_GLR};
use super::scanner::Kind;
use crate::base::{Diagnostic, Span};
use crate::read::syntax::{Alternative, Part, PartKind, Rule};

pub fn read_section(cursor: &mut Cursor, draft: &mut Draft) {
    loop {
        match cursor.kind() {
            Kind::End => break,
            Kind::Epilogue | Kind::Prologue => draft.syntax.remarks.code.push(cursor.advance()),
            // A first `%%` here follows a rule that was reported for standing before it.
            Kind::Semicolon | Kind::Separator => drop(cursor.advance()),
            Kind::Identifier if cursor.is_at_rule() => rule(cursor, draft),
            Kind::Directive => {
                if declarations::declaration(cursor, draft).is_err() {
                    cursor.skip_to(&[Kind::Semicolon]);
                }
            }
            kind => {
                if kind == Kind::Identifier {
                    cursor.advance();
                    cursor.expected("`:` after the name of a rule");
                } else {
                    cursor.expected("a rule");
                }
                cursor.skip_to(&[]);
            }
        }
    }
    if draft.syntax.rules.is_empty() && !cursor.diagnostics.has_errors() {
        let error = Diagnostic::error("the grammar has no rules").at(cursor.span());
        cursor.diagnostics.push(error.help("the rules of a yacc file follow a `%%`"));
    }
}

fn rule(cursor: &mut Cursor, draft: &mut Draft) {
    let name = cursor.advance();
    named_reference(cursor, draft, name);
    let mut alternatives = Vec::new();
    // A bar continues the rule even after a semicolon.
    while matches!(cursor.kind(), Kind::Colon | Kind::Bar) {
        let opener = cursor.advance();
        match alternative(cursor, draft, opener) {
            Ok(alternative) => alternatives.push(alternative),
            Err(Reported) => cursor.skip_to(&[Kind::Bar, Kind::Semicolon]),
        }
        while cursor.take(Kind::Semicolon).is_some() {}
        if cursor.kind() == Kind::Colon {
            break;
        }
    }
    draft.syntax.rules.push(Rule::new(cursor.name(name), alternatives));
}

/// An empty alternative has the place of its `%empty`, or else of the `:` or `|` that opens it.
fn alternative(
    cursor: &mut Cursor,
    draft: &mut Draft,
    opener: Span,
) -> Result<Alternative, Reported> {
    let mut found = Alternative { parts: Vec::new(), precedence: None, action: None, span: opener };
    let mut empty = None;
    // An action turns out to be in mid-rule when a symbol or another action follows it.
    let mut last_action: Option<Span> = None;
    loop {
        if let Some(symbol) = cursor.symbol() {
            found.parts.extend(last_action.take().map(mid_rule));
            named_reference(cursor, draft, symbol.span);
            found.parts.push(Part {
                binding: None,
                span: symbol.span,
                kind: PartKind::Symbol(symbol),
            });
        } else if matches!(cursor.kind(), Kind::Code | Kind::Tag | Kind::Equals | Kind::Predicate) {
            let span = action(cursor, draft)?;
            found.parts.extend(last_action.replace(span).map(mid_rule));
        } else if cursor.kind() == Kind::Directive {
            if !annotation(cursor, &mut found, &mut empty)? {
                break;
            }
        } else if cursor.is_at_rule() || ends_alternative(cursor.kind()) {
            break;
        } else {
            return Err(cursor.expected("a symbol, an action, `|` or `;`"));
        }
    }
    match (found.parts.first().zip(found.parts.last()), empty) {
        (Some(_), Some(empty)) => {
            let error = Diagnostic::error("`%empty` in an alternative that is not empty");
            return Err(cursor.fail(error.at(empty)));
        }
        (Some((first, last)), None) => found.span = first.span.to(last.span),
        (None, _) => found.span = empty.unwrap_or(opener),
    }
    Ok(found)
}

fn ends_alternative(kind: Kind) -> bool {
    matches!(kind, Kind::Bar | Kind::Semicolon | Kind::Separator | Kind::Epilogue | Kind::End)
}

fn mid_rule(span: Span) -> Part {
    Part { binding: None, kind: PartKind::MidRule { action: None, value_type: None }, span }
}

/// `{ code }`, `<type>{ code }`, the old `= { code }`, or a predicate.
fn action(cursor: &mut Cursor, draft: &mut Draft) -> Result<Span, Reported> {
    let first = cursor.span();
    if cursor.take(Kind::Predicate).is_some() {
        let opener = Span { end: first.start + 2, ..first };
        cursor.unsupported(opener, "a semantic predicate", "it is taken to be always true");
    } else {
        let _type_or_equals = cursor.take(Kind::Tag).or_else(|| cursor.take(Kind::Equals));
        cursor.expect(Kind::Code, "an action in braces")?;
    }
    let span = first.to(cursor.previous());
    draft.syntax.remarks.actions.push(span);
    named_reference(cursor, draft, span);
    Ok(span)
}

fn named_reference(cursor: &mut Cursor, draft: &mut Draft, of: Span) {
    if let Some(name) = cursor.take(Kind::NamedReference) {
        draft.syntax.remarks.named_references.push((of, cursor.name(name)));
    }
}

/// Reads a directive that belongs to the alternative. `false`: it is a declaration, which ends it.
fn annotation(
    cursor: &mut Cursor,
    alternative: &mut Alternative,
    empty: &mut Option<Span>,
) -> Result<bool, Reported> {
    let directive = cursor.directive().unwrap_or_default();
    if !matches!(&*directive, "empty" | "prec" | "dprec" | "merge" | "expect" | "expect-rr") {
        return Ok(false);
    }
    let span = cursor.advance();
    match directive.as_str() {
        "empty" => *empty = Some(span),
        "prec" => {
            let token = cursor.symbol().ok_or_else(|| cursor.expected("a token after `%prec`"))?;
            if alternative.precedence.replace(token).is_some() {
                let error = Diagnostic::error("an alternative takes only one `%prec`");
                return Err(cursor.fail(error.at(span)));
            }
        }
        "merge" => {
            cursor.expect(Kind::Tag, "a function's name in `<` and `>`")?;
            cursor.unsupported(span, "`%merge`", WITHOUT_GLR);
        }
        "dprec" => {
            cursor.integer()?;
            cursor.unsupported(span, "`%dprec`", WITHOUT_GLR);
        }
        _ => {
            cursor.integer()?;
            let what = format!("`%{directive}` on one alternative");
            cursor.unsupported(span, &what, "conflicts are counted for the whole grammar only");
        }
    }
    Ok(true)
}
