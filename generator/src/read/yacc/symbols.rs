//! Gives each token of a yacc file one name, wherever and however the file mentions it.
//!
//! This runs once the whole file is read, because an alias may be declared after its first use.

use super::{DeclaredToken, Draft};
use crate::base::{Diagnostic, Diagnostics, FastMap, FastSet};
use crate::read::syntax::{Name, PartKind, Rule, SymbolName, Syntax, TokenDeclaration};

const END: &str = "$end";

pub fn resolve(source: &str, draft: &mut Draft, diagnostics: &mut Diagnostics) {
    let names = Names::new(source, draft, diagnostics);
    let syntax = &mut draft.syntax;
    declare_tokens(&names, &draft.tokens, syntax);
    names.rename_mentions(syntax);
    syntax.remarks.tags.iter_mut().for_each(|(symbol, _)| names.rename(symbol));
    declare_implied_tokens(syntax, diagnostics);

    let mut started = FastSet::default();
    syntax.starts.retain(|name| started.insert(name.text.clone()));
    if syntax.starts.is_empty() {
        syntax.starts.extend(syntax.rules.first().map(|rule| rule.name.clone()));
    }
    // A `%nterm` with no rule is not undefined, only useless.
    let mut defined: FastSet<String> = syntax.rules.iter().map(|it| it.name.text.clone()).collect();
    for SymbolName { text, is_literal, span } in draft.nonterminals.drain(..) {
        if is_literal {
            diagnostics.push(Diagnostic::error("a literal cannot be a nonterminal").at(span));
        } else if defined.insert(text.clone()) {
            syntax.rules.push(Rule::new(Name { text, span }, Vec::new()));
        }
    }
}

struct Names<'a> {
    source: &'a str,
    /// The token that each alias stands for.
    aliases: FastMap<String, SymbolName>,
    /// The text of every character literal.
    characters: FastSet<String>,
    /// The name of the token numbered 0.
    end: Option<String>,
}

impl<'a> Names<'a> {
    fn new(source: &'a str, draft: &mut Draft, diagnostics: &mut Diagnostics) -> Self {
        let (aliases, characters) = Default::default();
        let mut names = Self { source, aliases, characters, end: None };
        let mut aliased: FastMap<(String, bool), SymbolName> = FastMap::default();
        for token in &mut draft.tokens {
            if token.number == Some(0) && !token.name.is_literal {
                names.end = Some(token.name.text.clone());
            }
            let Some(alias) = token.alias.take() else { continue };
            let key = (token.name.text.clone(), token.name.is_literal);
            let clash = match (aliased.get(&key), names.aliases.get(&alias.text)) {
                (Some(earlier), _) if earlier.text == alias.text => continue,
                (Some(earlier), _) => Some(("this token has an alias already", earlier.span)),
                (None, owner) => owner.map(|it| ("this alias belongs to another token", it.span)),
            };
            if let Some((message, earlier)) = clash {
                let warning = Diagnostic::warning(message).label(alias.span, "ignored");
                diagnostics.push(warning.label(earlier, "declared here"));
            } else {
                names.aliases.insert(alias.text.clone(), token.name.clone());
                aliased.insert(key, alias.clone());
                token.alias = Some(alias);
            }
        }
        let mut note_character = |symbol: &mut SymbolName| {
            if symbol.is_literal && source.as_bytes()[symbol.span.start as usize] == b'\'' {
                names.characters.insert(symbol.text.clone());
            }
        };
        draft.tokens.iter_mut().for_each(|token| note_character(&mut token.name));
        for_each_mention(&mut draft.syntax, &mut note_character);
        names
    }

    fn rename_mentions(&self, syntax: &mut Syntax) {
        for_each_mention(syntax, &mut |symbol| self.rename(symbol));
    }

    fn rename(&self, symbol: &mut SymbolName) {
        if symbol.is_literal && self.source.as_bytes()[symbol.span.start as usize] == b'"' {
            if let Some(token) = self.aliases.get(&symbol.text) {
                symbol.text.clone_from(&token.text);
                symbol.is_literal = token.is_literal;
            } else if symbol.text.is_empty() || self.characters.contains(&symbol.text) {
                // To Bison "+" and '+' are two tokens, so the string keeps its quotes as a name.
                symbol.text = format!("{:?}", symbol.text);
                symbol.is_literal = false;
            }
        }
        let predefined = match (symbol.is_literal, symbol.text.as_str()) {
            (true, "\0") | (false, "YYEOF") => END,
            (false, "YYerror") => "error",
            (false, name) if self.end.as_deref() == Some(name) => END,
            _ => return,
        };
        symbol.text = predefined.to_owned();
        symbol.is_literal = false;
    }
}

fn for_each_mention(syntax: &mut Syntax, visit: &mut dyn FnMut(&mut SymbolName)) {
    syntax.precedence.iter_mut().flat_map(|level| &mut level.tokens).for_each(&mut *visit);
    for alternative in syntax.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        for part in &mut alternative.parts {
            if let PartKind::Symbol(symbol) = &mut part.kind {
                visit(symbol);
            }
        }
        alternative.precedence.iter_mut().for_each(&mut *visit);
    }
}

fn declare_tokens(names: &Names, declared: &[DeclaredToken], syntax: &mut Syntax) {
    let mut positions: FastMap<(String, bool), usize> = FastMap::default();
    for token in declared {
        let mut name = token.name.clone();
        names.rename(&mut name);
        if !token.name.is_literal && name.text != token.name.text {
            syntax.c_names.push((token.name.text.clone(), name.clone()));
        }
        syntax.c_names.extend(token.number.map(|number| (number.to_string(), name.clone())));
        let key = (name.text.clone(), name.is_literal);
        let position = *positions.entry(key).or_insert(syntax.tokens.len());
        if position == syntax.tokens.len() {
            syntax.tokens.push(TokenDeclaration::new(name));
        }
        if let Some(alias) = &token.alias {
            syntax.tokens[position].display = Some(alias.text.clone());
        }
    }
}

/// Bison needs no declaration for a string or `YYUNDEF`, nor, with a warning, for a `%prec` name.
fn declare_implied_tokens(syntax: &mut Syntax, diagnostics: &mut Diagnostics) {
    let tokens = syntax.tokens.iter().filter(|it| !it.name.is_literal).map(|it| &*it.name.text);
    let rules = syntax.rules.iter().map(|rule| &*rule.name.text);
    let mut known: FastSet<&str> = tokens.chain(rules).chain([END, "error"]).collect();
    let mut implied = Vec::new();
    for alternative in syntax.rules.iter().flat_map(|rule| &rule.alternatives) {
        for part in &alternative.parts {
            if let PartKind::Symbol(symbol) = &part.kind
                && !symbol.is_literal
                && (symbol.text == "YYUNDEF" || symbol.text.starts_with('"'))
                && known.insert(&symbol.text)
            {
                implied.push(symbol.clone());
            }
        }
        if let Some(name) = &alternative.precedence
            && !name.is_literal
            && known.insert(&name.text)
        {
            let message = format!("`{}` is not declared, so it has no precedence", name.text);
            diagnostics.push(Diagnostic::warning(message).at(name.span));
            implied.push(name.clone());
        }
    }
    syntax.tokens.extend(implied.into_iter().map(TokenDeclaration::new));
}
