//! The bridge between text and proc-macro2's tokens, in both directions, and syn's check of the
//! user's Rust.
//!
//! The body of `grammar!` is printed to text and read like a file. The table of where each token
//! landed leads back to the compiler's spans, so errors fall on the user's own tokens.

use proc_macro2::{Delimiter, Group, LexError, Spacing, TokenStream, TokenTree};

use super::rust_tokens::{self, Kind};
use crate::base::{Diagnostic, FileId, Sources, Span, limits};
use crate::grammar::Code;

/// Adds the body of a macro call to `sources`.
pub fn add_macro_body(sources: &mut Sources, body: TokenStream) -> FileId {
    let mut printer = Printer::default();
    printer.print(body, true);
    let file = sources.add("grammar!", &printer.text);
    sources.files[file].compiler_spans = printer.spans;
    file
}

#[derive(Default)]
struct Printer {
    text: String,
    spans: Vec<(u32, proc_macro2::Span)>,
}

impl Printer {
    fn word(&mut self, word: &str, span: proc_macro2::Span, is_joined: bool) {
        self.spans.push((self.text.len() as u32, span));
        self.text += &word.replace("\r\n", "\n");
        if !is_joined {
            self.text.push(' ');
        }
    }

    /// `is_grammar`: these are declarations and rules, not Rust code.
    fn print(&mut self, stream: TokenStream, is_grammar: bool) {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        let mut rest = trees.as_slice();
        while let [tree, after @ ..] = rest {
            if is_grammar && let Some(docs) = doc_comment(rest) {
                for line in docs.split('\n') {
                    self.text += &format!("\n///{}\n", line.trim_end());
                }
                rest = &rest[2..];
                continue;
            }
            match tree {
                TokenTree::Group(group) => self.group(group, is_grammar),
                TokenTree::Punct(punct) => {
                    let is_joined = punct.spacing() == Spacing::Joint || punct.as_char() == '$';
                    self.word(&punct.to_string(), punct.span(), is_joined);
                }
                _ => self.word(&tree.to_string(), tree.span(), false),
            }
            rest = after;
        }
    }

    fn group(&mut self, group: &Group, is_grammar: bool) {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Brace => ("{", "}"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::None => return self.print(group.stream(), is_grammar),
        };
        // Of all blocks, only that of `%mode` starts with a declaration.
        let first_punctuation = group.stream().into_iter().find(|tree| match tree {
            TokenTree::Punct(punct) => punct.as_char() != '#',
            other => !matches!(other, TokenTree::Group(_)),
        });
        let is_mode =
            matches!(first_punctuation, Some(TokenTree::Punct(it)) if it.as_char() == '%');
        self.word(open, group.span(), false);
        self.print(group.stream(), is_grammar && is_mode);
        self.word(close, group.span_close(), false);
    }
}

/// The compiler turns `/// text` into `#[doc = " text"]`.
fn doc_comment(trees: &[TokenTree]) -> Option<String> {
    let [TokenTree::Punct(hash), TokenTree::Group(attribute), ..] = trees else { return None };
    let last = attribute.stream().into_iter().nth(2).filter(|_| hash.as_char() == '#')?;
    syn::parse2::<syn::LitStr>(last.into()).ok().map(|text| text.value())
}

/// The tokens of `code`, with the compiler's spans if it came through `grammar!`.
pub fn to_stream(sources: &Sources, code: &Code) -> Result<TokenStream, LexError> {
    let (file, span) = (&sources[code.span.file], code.span);
    if file.compiler_spans.is_empty() {
        return code.text.parse();
    }
    spanned_stream(&code.text, &|offset| {
        file.compiler_span((span.start + offset as u32).min(span.end - 1))
    })
}

/// The tokens of `text`, each with the span that `span_at` gives for its offset.
pub fn spanned_stream(
    text: &str,
    span_at: &dyn Fn(usize) -> Option<proc_macro2::Span>,
) -> Result<TokenStream, LexError> {
    let tokens =
        rust_tokens::tokenize(text, Span::new(FileId::MAIN, 0..text.len())).unwrap_or_default();
    let mut offsets = Vec::new();
    for token in tokens.iter().filter(|token| token.kind != Kind::Close) {
        offsets.push(token.span.range().start);
        if token.kind == Kind::Lifetime {
            offsets.push(token.span.range().start + 1);
        }
    }
    let mut offsets = offsets.into_iter();
    let mut next =
        || span_at(offsets.next().unwrap_or(0)).unwrap_or_else(proc_macro2::Span::call_site);
    Ok(respan(text.parse()?, &mut next))
}

/// Gives each tree, in the order of the text, the next span.
fn respan(stream: TokenStream, next: &mut dyn FnMut() -> proc_macro2::Span) -> TokenStream {
    let mut trees = Vec::new();
    for mut tree in stream {
        let span = next();
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), next)).into();
        }
        tree.set_span(span);
        trees.push(tree);
    }
    trees.into_iter().collect()
}

/// What a piece of the user's Rust must be.
#[derive(Clone, Copy, Debug)]
pub enum Fragment {
    Block,
    Type,
    Items,
    Pattern,
    Generics,
}

/// Parses `code` with syn.
pub fn check(sources: &Sources, code: &Code, fragment: Fragment) -> Result<(), Diagnostic> {
    use syn::parse::Parser;
    check_depth(code)?;
    let stream = to_stream(sources, code).map_err(|error| {
        Diagnostic::error("this is not a valid Rust token").at(locate(sources, code, error.span()))
    })?;
    let (what, outcome) = match fragment {
        Fragment::Block => ("block", syn::parse2::<syn::Block>(stream).map(drop)),
        Fragment::Type => ("type", syn::parse2::<syn::Type>(stream).map(drop)),
        Fragment::Items => ("item", syn::parse2::<syn::File>(stream).map(drop)),
        Fragment::Pattern => ("pattern", syn::Pat::parse_multi.parse2(stream).map(drop)),
        Fragment::Generics => {
            let generics = syn::parse2::<syn::Generics>(quote::quote!(<#stream>));
            ("list of generics", generics.map(drop))
        }
    };
    outcome.map_err(|error| {
        Diagnostic::error(format!("this is not a valid Rust {what}"))
            .label(locate(sources, code, error.span()), error.to_string())
    })
}

/// syn also recurses without brackets, as on `!!!!x` and `A<A<A<..>>>`, so an expression or a type
/// may have only so many operators and keywords. The count starts again wherever one surely ends.
fn check_depth(code: &Code) -> Result<(), Diagnostic> {
    if code.text.len() < limits::RUST_OPERATORS {
        return Ok(());
    }
    let (mut outer, mut base, mut depth) = (Vec::new(), 0, 0);
    // After `<` or `|`, a comma may be one between generics or between a closure's parameters.
    let mut is_in_list = false;
    for pair in rust_tokens::tokenize(&code.text, code.span)?.windows(2) {
        let (previous, token) = (pair[0], pair[1]);
        let is_word = token.kind == Kind::Identifier;
        let ends = token.is(b';')
            || (token.is(b',') && !is_in_list)
            || (previous.is(b'=') && token.is(b'>'))
            || (previous.text == "}"
                && (is_word || token.is(b'#'))
                && !matches!(token.text, "else" | "as"));
        match token.kind {
            _ if ends => (depth, is_in_list) = (base, false),
            Kind::Open { .. } => {
                outer.push((base, depth + 1, is_in_list));
                (base, is_in_list) = (depth, false);
            }
            Kind::Close => (base, depth, is_in_list) = outer.pop().unwrap_or_default(),
            Kind::Punctuation(b'<' | b'|') => (depth, is_in_list) = (depth + 1, true),
            Kind::Punctuation(b':' | b',') => {}
            Kind::Punctuation(_) => depth += 1,
            _ => depth += usize::from(is_word && previous.kind == Kind::Identifier),
        }
        if depth > limits::RUST_OPERATORS {
            let limit = limits::RUST_OPERATORS;
            let message = format!("this expression has more operators than the limit of {limit}");
            return Err(Diagnostic::error(message).at(token.span).help("split it with `let`"));
        }
    }
    Ok(())
}

/// The token of `code` that one of proc-macro2's spans points at, or else all of `code`.
fn locate(sources: &Sources, code: &Code, span: proc_macro2::Span) -> Span {
    let file = &sources[code.span.file];
    let written = code.span.range();
    let start = if file.compiler_spans.is_empty() {
        let range = span.byte_range();
        (range.end > 0).then_some(written.start + range.start)
    } else {
        let mut inside = file.compiler_spans.iter().filter(|it| written.contains(&(it.0 as usize)));
        inside.find(|it| it.1.start() == span.start()).map(|it| it.0 as usize)
    };
    let tokens = rust_tokens::tokenize(sources.text(code.span), code.span).unwrap_or_default();
    let token = start.and_then(|start| tokens.iter().find(|it| it.span.range().end > start));
    token.map_or(code.span, |token| token.span)
}
