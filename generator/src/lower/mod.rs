//! A syntax tree in, a [`Grammar`] out: names resolved, EBNF, templates and `%inline` expanded,
//! the user's Rust parsed, and useless rules dropped. Every fault found is reported, and then
//! there is no grammar.

mod action;
mod alternative;
mod combine;
mod cycles;
mod effects;
mod expansion;
mod lexer;
mod lists;
mod parts;
mod recovery;
mod rules;
mod tokens;
mod types;
mod useless;

use self::expansion::{Expansion, Key};
use crate::base::{
    Diagnostic, Diagnostics, FastMap, FastSet, IdVec, Severity, Sort, Sources, Span, did_you_mean,
};
use crate::grammar::{
    ActionId, Format, Grammar, InputKind, LexerSpec, RuleId, Semantics, TokenId, TypeId,
};
use crate::read::syntax::{self, Syntax};

pub fn lower(sources: &Sources, syntax: &Syntax, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut lowering = Lowering::new(sources, syntax);
    lowering.declare_rust();
    lowering.declare_tokens();
    lowering.declare_rules();
    lowering.expand_rules();
    lowering.declare_fallbacks();
    lowering.build_lexer();
    lowering.declare_recovery();
    lowering.collect_generics();
    if !lowering.diagnostics.has_errors() {
        useless::remove(&mut lowering.grammar, &mut lowering.diagnostics);
    }
    if !lowering.diagnostics.has_errors() {
        cycles::check(&lowering.grammar, &mut lowering.diagnostics);
        lowering.check_token_use();
    }
    let is_sound = !lowering.diagnostics.has_errors();
    lowering.diagnostics.list.arrange_by_key(|it| it.labels.first().map(|label| label.span));
    diagnostics.list.append(&mut lowering.diagnostics.list);
    is_sound.then_some(lowering.grammar)
}

/// What a name in a rule can stand for.
#[derive(Clone, Copy)]
enum Named<'a> {
    Token(TokenId),
    Rule(RuleId),
    /// A template or an `%inline` rule, which is expanded where it is used.
    Expandable(&'a syntax::Rule),
}

struct Lowering<'a> {
    sources: &'a Sources,
    syntax: &'a Syntax,
    grammar: Grammar,
    diagnostics: Diagnostics,
    /// A fault in a template is met once for each instance, and reported once.
    reported: FastSet<(String, Option<Span>)>,
    names: FastMap<&'a str, Named<'a>>,
    literals: FastMap<&'a str, TokenId>,
    /// The tokens that some rule or declaration makes use of.
    mentioned_tokens: FastSet<TokenId>,
    expanded_names: FastSet<&'a str>,
    /// By their spelling, so that equal types share a stack.
    types: FastMap<String, TypeId>,
    /// By place and signature, so that instances of a template share what they can.
    actions: FastMap<(Span, Option<TypeId>, Vec<InputKind>), ActionId>,
    /// Lists and instances of templates: two uses of `x+` must be one rule, or they would conflict.
    instances: FastMap<Key, Expansion>,
    /// The templates and inline rules being expanded, outermost first, with their places of use.
    calls: Vec<(&'a syntax::Rule, Span)>,
    mid_rules: usize,
    /// Symbols and values written so far by expansion.
    work: usize,
    /// A limit has been passed: nothing more is expanded or reported.
    is_exhausted: bool,
}

impl<'a> Lowering<'a> {
    fn new(sources: &'a Sources, syntax: &'a Syntax) -> Self {
        let grammar = Grammar {
            tokens: IdVec::default(),
            rules: IdVec::default(),
            productions: IdVec::default(),
            starts: Vec::new(),
            lexer: LexerSpec::default(),
            error_entries: Vec::new(),
            semantics: Semantics::default(),
            settings: syntax.settings.clone(),
        };
        Self {
            sources,
            syntax,
            grammar,
            diagnostics: Diagnostics::default(),
            reported: FastSet::default(),
            names: FastMap::default(),
            literals: FastMap::default(),
            mentioned_tokens: FastSet::default(),
            expanded_names: FastSet::default(),
            types: FastMap::default(),
            actions: FastMap::default(),
            instances: FastMap::default(),
            calls: Vec::new(),
            mid_rules: 0,
            work: 0,
            is_exhausted: false,
        }
    }

    /// Files from yacc and from textbooks are taken as they come; a .grm is held to more.
    fn is_strict(&self) -> bool {
        self.syntax.settings.format == Format::Grm
    }

    fn report(&mut self, mut diagnostic: Diagnostic) {
        let place = diagnostic.labels.first().map(|label| label.span);
        if self.is_exhausted || !self.reported.insert((diagnostic.message.clone(), place)) {
            return;
        }
        if let Some(&(rule, span)) = self.calls.first()
            && !rule.parameters.is_empty()
            && diagnostic.severity == Severity::Error
            && place != Some(span)
        {
            diagnostic = diagnostic.label(span, format!("in this use of `{}`", rule.name.text));
        }
        self.diagnostics.push(diagnostic);
    }

    /// Looking for a near name takes a pass over all names, so only the first errors get one.
    fn suggest<'b>(
        &self,
        error: Diagnostic,
        name: &str,
        known: impl Iterator<Item = &'b str>,
    ) -> Diagnostic {
        if self.diagnostics.is_crowded() { error } else { did_you_mean(error, name, known) }
    }

    fn report_duplicate(&mut self, what: String, span: Span, first: Option<Span>) {
        let error = Diagnostic::error(format!("{what} is declared twice")).at(span);
        self.report(match first {
            Some(first) => error.label(first, "first declared here"),
            None => error.note("it is predefined"),
        });
    }

    fn exceed(&mut self, what: &str, limit: usize, span: Span) {
        self.report(Diagnostic::error(format!("{what} exceed the limit of {limit}")).at(span));
        self.is_exhausted = true;
    }
}
