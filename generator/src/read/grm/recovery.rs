//! The declarations that say what to do with a token that does not fit: `%fallback`, `%on_error`,
//! `%insert` and `%cost`.

use super::{Parsed, Reader};
use crate::base::Span;
use crate::read::syntax::{ErrorEntry, Fallback, Insertion, InsertionProperty, Remedy};

impl Reader<'_> {
    pub(super) fn fallback(&mut self) -> Parsed<()> {
        let target = self.cursor.symbol("the token to fall back on")?;
        let keywords = self.cursor.symbols("a keyword")?;
        self.syntax.fallbacks.push(Fallback { target, keywords });
        Ok(())
    }

    pub(super) fn error_entry(&mut self, directive: Span) -> Parsed<()> {
        let cursor = &mut self.cursor;
        let expecting =
            cursor.eat_word("expecting").then(|| cursor.symbol("a token")).transpose()?;
        let mut found = Vec::new();
        if cursor.eat_word("found") {
            let ends_list = |word: &str| matches!(word, "in" | "insert" | "skip" | "stop");
            while found.is_empty() || (cursor.is_at_symbol() && !ends_list(cursor.peek(0).text)) {
                found.push(cursor.symbol("a token")?);
            }
        }
        let within = cursor.eat_word("in").then(|| cursor.name("a rule's name")).transpose()?;
        if !cursor.eat_pair(*b"=>") {
            return Err(cursor.expected("`=>`").help(
                "write `%on_error [expecting TOKEN] [found TOKEN...] [in RULE] => REMEDY \"message\"`",
            ));
        }
        let remedy = if cursor.eat_word("insert") {
            Remedy::Insert { token: cursor.symbol("the token to insert")?, value: cursor.block() }
        } else if cursor.eat_word("skip") {
            Remedy::Skip
        } else if cursor.eat_word("stop") {
            Remedy::Stop
        } else {
            let handler = cursor.block().map(Remedy::Handler);
            handler.ok_or_else(|| cursor.expected("`insert`, `skip`, `stop` or a Rust block"))?
        };
        let message = cursor.string("the error's message, in quotes")?;
        let span = directive.to(cursor.previous());
        let entry = ErrorEntry { expecting, found, within, remedy, message, span };
        self.syntax.error_entries.push(entry);
        Ok(())
    }

    pub(super) fn inserted_value(&mut self) -> Parsed<()> {
        let token = self.cursor.symbol("a token")?;
        let property = InsertionProperty::Value(self.cursor.required_block()?);
        self.syntax.insertions.push(Insertion { token, property });
        Ok(())
    }

    pub(super) fn cost(&mut self) -> Parsed<()> {
        let property = if self.cursor.eat_word("never") {
            InsertionProperty::Never
        } else {
            InsertionProperty::Cost(self.cursor.number()?)
        };
        for token in self.cursor.symbols("a token")? {
            self.syntax.insertions.push(Insertion { token, property: property.clone() });
        }
        Ok(())
    }
}
