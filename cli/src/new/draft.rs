//! The .grm files of the new crate, while they are still in memory.
//!
//! They are changed by edits to their text, so the user's comments and layout stay.

use std::ops::Range;
use std::path::Path;

use takin::base::{FastSet, FileId, Id, Sources, Span};
use takin::grammar::{Grammar, TokenId};
use takin::pipeline::{Analysis, Options, Pipeline};
use takin::read::rust_tokens::{Token, tokenize};
use takin::read::syntax::Syntax;

use super::{Files, ast};
use crate::arguments::GrammarOptions;
use crate::console::{Console, Failure, Outcome};

pub const MAIN_FILE: &str = "grammar.grm";

pub struct Draft {
    /// The main file, then those that it includes, in the order in which they are read.
    pub files: Files,
}

pub struct Finished {
    pub grammar: Grammar,
    pub analysis: Analysis,
}

/// Text in place of a span, which is empty for an insertion. Those at one place keep their order.
pub type Edit = (Span, String);

impl Draft {
    pub fn of_text(text: String) -> Self {
        Self { files: vec![(MAIN_FILE.to_owned(), text)] }
    }

    /// Puts all the files in one folder, wherever they were.
    pub fn of_sources(sources: &Sources) -> Self {
        let mut draft = Self::of_text(sources[FileId::MAIN].text.clone());
        for file in sources.files.iter().skip(1) {
            let mut name = file.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            while draft.files.iter().any(|it| it.0.eq_ignore_ascii_case(&format!("{name}.grm"))) {
                name.push('_');
            }
            draft.files.push((format!("{name}.grm"), file.text.clone()));
        }
        let redirect = |(_, _, argument): (Span, &str, Option<Token>)| {
            let Token { text, span, .. } = argument?;
            let written = text.trim_start_matches('r').trim_matches('#').trim_matches('"');
            let target = sources[span.file].path.parent()?.join(written).canonicalize().ok();
            let index =
                sources.files.iter().position(|it| it.path.canonicalize().ok() == target)?;
            Some((span, format!("{:?}", draft.files[index].0)))
        };
        let includes = directives(sources).filter(|it| it.1 == "include");
        let edits = includes.filter_map(redirect).collect();
        draft.edit(edits);
        draft
    }

    /// Writes the command line's options into the grammar and, if it has no actions, those that
    /// build an AST. Then it gives the source of the AST's types.
    pub fn complete(
        &mut self,
        options: &GrammarOptions,
        console: &Console,
    ) -> Outcome<Option<String>> {
        let (pipeline, syntax, grammar) = self.load(console)?;
        let ast = ast::is_wanted(&syntax).then(|| ast::write(&pipeline.sources, &syntax, &grammar));
        let (mut edits, mut head) = (Vec::new(), String::new());
        let algorithm = options.algorithm.filter(|&it| it != syntax.settings.algorithm);
        for (span, name, argument) in directives(&pipeline.sources) {
            match (name, argument) {
                ("tree", _) if ast.is_some() => {
                    edits.push((with_remark(&pipeline.sources, span), String::new()))
                }
                ("algorithm", Some(word)) if algorithm.is_some() => {
                    edits.push((span.to(word.span), String::new()));
                }
                _ => {}
            }
        }
        head.extend(algorithm.map(|algorithm| format!("%algorithm {algorithm}\n")));
        head.extend((options.no_rewrite && !syntax.settings.no_rewrite).then_some("%no_rewrite\n"));
        let is_start =
            |name: &&String| grammar.starts.iter().any(|&it| grammar.rules[it].name == **name);
        let is_rule = |name: &&String| syntax.rules.iter().any(|it| it.name.text == **name);
        let start = options.start.as_ref().filter(|it| is_rule(it) && !is_start(it));
        head.extend(start.map(|name| format!("%start {name}\n")));
        let declarations = first_declaration(&pipeline.sources);
        edits.insert(0, (declarations, head + &stand_in_lexer(&grammar)));
        let types = ast.map(|ast| {
            edits.insert(0, (declarations, ast.import));
            edits.extend(ast.edits);
            ast.types
        });
        self.edit(edits);
        Ok(types)
    }

    /// Takes the files through every stage, as the crate's build will.
    pub fn check(&self, console: &Console) -> Outcome<Finished> {
        let (mut pipeline, _, grammar) = self.load(console)?;
        let analysis = console.with_progress("checking", || pipeline.analyse(&grammar));
        let analysis = analysis.filter(|_| !pipeline.diagnostics.has_errors());
        Ok(Finished { grammar, analysis: analysis.ok_or_else(|| refuse(&pipeline, console))? })
    }

    fn load(&self, console: &Console) -> Outcome<(Pipeline, Syntax, Grammar)> {
        let read_file = |path: &Path| {
            let file = self.files.iter().find(|(name, _)| Path::new(name) == path);
            file.map(|it| it.1.clone()).ok_or(format!("{} cannot be copied", path.display()))
        };
        let mut pipeline = Pipeline::default();
        let file = pipeline.open(Path::new(MAIN_FILE), &read_file);
        let syntax = file.and_then(|file| pipeline.read(file, &Options::default(), &read_file));
        let grammar = syntax.as_ref().and_then(|syntax| pipeline.lower(syntax));
        let (syntax, grammar) = syntax.zip(grammar).ok_or_else(|| refuse(&pipeline, console))?;
        Ok((pipeline, syntax, grammar))
    }

    fn edit(&mut self, mut edits: Vec<Edit>) {
        edits.sort_by_key(|(span, _)| *span);
        for of_file in edits.chunk_by(|one, next| one.0.file == next.0.file) {
            let text = &mut self.files[of_file[0].0.file.index()].1;
            let (mut edited, mut done) = (String::new(), 0);
            for (span, replacement) in of_file {
                let Range { start, end } = span.range();
                edited.extend([&text[done..start], replacement]);
                done = end;
            }
            *text = edited + &text[done..];
        }
    }
}

fn refuse(pipeline: &Pipeline, console: &Console) -> Failure {
    console.tell(&pipeline.rendered_diagnostics(console.colours_errors));
    console.note("the grammar has these errors once it is a .grm, so nothing was written");
    Failure::Reported
}

fn tokens_of(sources: &Sources, file: FileId) -> Vec<Token<'_>> {
    let text = &sources[file].text;
    tokenize(text, Span::new(file, 0..text.len())).unwrap_or_default()
}

/// Each `%name` outside brackets, with its place and the token after it.
fn directives(sources: &Sources) -> impl Iterator<Item = (Span, &str, Option<Token<'_>>)> {
    sources.files.ids().flat_map(|file| {
        let (tokens, mut found, mut at) = (tokens_of(sources, file), Vec::new(), 0);
        while let Some([percent, name]) = tokens.get(at..at + 2) {
            let is_separator = name.is(b'%');
            if percent.is(b'%') && !is_separator {
                found.push((percent.span.to(name.span), name.text, tokens.get(at + 2).copied()));
            }
            at += if percent.is(b'%') && is_separator { 2 } else { percent.extent() };
        }
        found
    })
}

/// With the rest of its line, if that is no more than a comment.
fn with_remark(sources: &Sources, span: Span) -> Span {
    let Range { start, end } = span.range();
    let rest = sources[span.file].text[end..].split_inclusive('\n').next().unwrap_or("");
    let is_remark = rest.trim().is_empty() || rest.trim_start().starts_with("//");
    Span::new(span.file, start..end + if is_remark { rest.len() } else { 0 })
}

/// The place after the comments that head the file, but before those of its first item.
fn first_declaration(sources: &Sources) -> Span {
    let tokens = tokens_of(sources, FileId::MAIN);
    let leading = tokens.first().map_or("", |token| token.leading);
    let is_plain = !leading.contains("/*");
    let at = leading.rfind("\n\n").filter(|_| is_plain).map_or(0, |at| at + 2);
    Span::new(FileId::MAIN, at..at)
}

/// A yacc file without its lex file says nothing of how tokens are spelled.
fn stand_in_lexer(grammar: &Grammar) -> String {
    let has_lexer = grammar.lexer.rules.iter().any(|it| !grammar.tokens[it.token].is_literal);
    let named =
        grammar.terminals().filter(|&it| it > TokenId::INVALID).map(|it| &grammar.tokens[it]);
    let (literals, names): (Vec<_>, Vec<_>) = named.partition(|token| token.is_literal);
    if has_lexer || names.is_empty() {
        return String::new();
    }
    let literals: FastSet<&str> = literals.iter().map(|token| token.name.as_str()).collect();
    let blanks = [" ", "\t", "\r", "\n"].into_iter().filter(|it| !literals.contains(it));
    let blanks: String = blanks.map(|it| it.escape_default().to_string()).collect();
    let mut text = "// Each token matches its own name, until you give it a pattern.\n".to_owned();
    text.extend((!blanks.is_empty()).then(|| format!("%skip r\"[{blanks}]+\"\n")));
    let free = names.iter().map(|it| &it.name).filter(|it| !literals.contains(it.as_str()));
    text.extend(free.map(|name| format!("%match {name} = {name:?}\n")));
    text + "\n"
}
