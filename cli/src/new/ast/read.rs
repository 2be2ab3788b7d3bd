//! A grammar's rules, as they are written, in; the nodes of its AST out.

use takin::base::{FastMap, Sources, Span};
use takin::grammar::{Grammar, PatternKind, Token, TokenId, Type};
use takin::read::syntax::{Alternative, Part, PartKind, Rule, SymbolName, Syntax};

use super::model::{Field, Node, Shape, Site, Variant};
use super::names::{self, Namer};

/// The names that `ast.rs` itself needs.
const RESERVED: [&str; 5] = ["Box", "Option", "Self", "String", "Vec"];

pub fn nodes(sources: &Sources, syntax: &Syntax, grammar: &Grammar) -> Vec<Node> {
    let mut reader = Reader {
        sources,
        syntax,
        grammar,
        rules: syntax
            .rules
            .iter()
            .enumerate()
            .map(|(at, it)| (it.name.text.as_str(), at))
            .collect(),
        tokens: tokens(grammar),
        namer: Namer::reserving(RESERVED),
        nodes: Vec::new(),
        owner: 0,
    };
    for rule in &syntax.rules {
        let site = Site::Rule(reader.before_colon(rule));
        let parameters = reader.parameters_in(rule, &rule.alternatives);
        reader.add_node(&rule.name.text, parameters, site);
    }
    for (index, rule) in syntax.rules.iter().enumerate() {
        reader.owner = index;
        reader.nodes[index].variants = reader.variants(&rule.alternatives);
    }
    reader.nodes
}

/// By text and whether it is a literal's: each token, and whether its text can vary.
fn tokens(grammar: &Grammar) -> FastMap<(&str, bool), (&Token, bool)> {
    let mut spellings: FastMap<TokenId, usize> = FastMap::default();
    for rule in grammar.lexer.rules.iter() {
        let is_literal = matches!(rule.pattern.kind, PatternKind::Literal(_));
        *spellings.entry(rule.token).or_default() += if is_literal { 1 } else { 2 };
    }
    let mut tokens = FastMap::default();
    for (id, token) in grammar.tokens.iter_with_ids() {
        let is_fixed = id <= TokenId::INVALID || token.is_literal || spellings.get(&id) == Some(&1);
        let entry = (token, !is_fixed || token.action.is_some());
        tokens.insert((token.name.as_str(), token.is_literal), entry);
        tokens.extend(token.spelling.as_deref().map(|text| ((text, true), entry)));
    }
    tokens
}

struct Reader<'a> {
    sources: &'a Sources,
    syntax: &'a Syntax,
    grammar: &'a Grammar,
    /// Each rule's index, which is also that of its node.
    rules: FastMap<&'a str, usize>,
    tokens: FastMap<(&'a str, bool), (&'a Token, bool)>,
    namer: Namer,
    nodes: Vec<Node>,
    /// The rule being read.
    owner: usize,
}

impl Reader<'_> {
    fn add_node(&mut self, name: &str, parameters: Vec<String>, site: Site) -> usize {
        let name = self.namer.fresh(names::camel(name));
        self.nodes.push(Node { name, parameters, variants: Vec::new(), site });
        self.nodes.len() - 1
    }

    fn before_colon(&self, rule: &Rule) -> Span {
        let Some(last) = rule.parameters.last() else { return after(rule.name.span) };
        let rest = &self.sources[last.span.file].text[last.span.range().end..];
        after(Span {
            end: last.span.end + rest.find(')').map_or(0, |at| at as u32 + 1),
            ..last.span
        })
    }

    /// Rust refuses a parameter that no field has.
    fn parameters_in(&self, rule: &Rule, alternatives: &[Alternative]) -> Vec<String> {
        let parts = || alternatives.iter().flat_map(|it| &it.parts);
        let names = rule.parameters.iter().map(|name| name.text.clone());
        names.filter(|name| parts().any(|part| self.mentions(part, name))).collect()
    }

    fn mentions(&self, part: &Part, parameter: &str) -> bool {
        let mentions = |part: &Part| self.mentions(part, parameter);
        match &part.kind {
            PartKind::Symbol(name) => !name.is_literal && name.text == parameter,
            PartKind::Optional(it) | PartKind::ZeroOrMore(it) | PartKind::OneOrMore(it) => {
                mentions(it)
            }
            PartKind::Group { alternatives, .. } => {
                alternatives.iter().flat_map(|it| &it.parts).any(mentions)
            }
            PartKind::Call { name, arguments } if self.rules.contains_key(name.text.as_str()) => {
                arguments.iter().any(mentions)
            }
            // A standard template drops its separators.
            PartKind::Call { arguments, .. } => mentions(&arguments[0]),
            PartKind::MidRule { .. } => false,
        }
    }

    fn variants(&mut self, alternatives: &[Alternative]) -> Vec<Variant> {
        let words: Vec<_> = alternatives.iter().map(|it| self.words(it)).collect();
        let variant = |(alternative, name): (&Alternative, String)| {
            let last =
                alternative.precedence.iter().map(|it| it.span).fold(alternative.span, Span::max);
            let end = after(Span { end: last.end.max(alternative.span.end), ..last });
            let written = self.sources.text(alternative.span).split_whitespace();
            let source = match alternative.parts.is_empty() {
                true => "%empty".to_owned(),
                false => written.collect::<Vec<_>>().join(" "),
            };
            let action = alternative.action.as_ref().map_or(end, |code| code.span);
            Variant { name, source, fields: self.fields(alternative), action }
        };
        alternatives.iter().zip(names::variants(&words)).map(variant).collect()
    }

    /// What each part is called, and whether it is a keyword or a sign.
    fn words(&self, alternative: &Alternative) -> Vec<(String, bool)> {
        let parts =
            alternative.parts.iter().filter(|it| !matches!(it.kind, PartKind::MidRule { .. }));
        parts.map(|part| (self.label(part), self.token(part).is_some_and(|it| !it.1))).collect()
    }

    fn token(&self, part: &Part) -> Option<(&Token, bool)> {
        let PartKind::Symbol(name) = &part.kind else { return None };
        self.tokens.get(&(name.text.as_str(), name.is_literal)).copied()
    }

    fn label(&self, part: &Part) -> String {
        match &part.kind {
            PartKind::Symbol(name) if name.is_literal => names::literal(&name.text),
            PartKind::Symbol(name) => name.text.clone(),
            PartKind::Optional(inner) => self.label(inner),
            PartKind::ZeroOrMore(it) | PartKind::OneOrMore(it) => names::plural(self.label(it)),
            PartKind::Call { arguments, .. } => names::plural(self.label(&arguments[0])),
            PartKind::Group { alternatives, .. } => match self.only_content(alternatives) {
                Some(inner) => self.label(inner),
                None => "part".to_owned(),
            },
            PartKind::MidRule { .. } => "action".to_owned(),
        }
    }

    fn fields(&mut self, alternative: &Alternative) -> Vec<Field> {
        let mut fields = Vec::new();
        for part in &alternative.parts {
            let shape = self.shape(part).kept();
            let name = match (&part.binding, &shape) {
                (Some(binding), _) => binding.name.text.clone(),
                (None, Shape::Flag) => names::snake(&format!("has_{}", self.label(part))),
                (None, shape) if shape.tells() => names::snake(&self.label(part)),
                (None, _) => continue,
            };
            fields.push(Field {
                name,
                shape,
                unbound: part.binding.is_none().then_some(part.span),
            });
        }
        fields.retain(|field| field.name != "_");
        names::tell_apart(&mut fields, self.syntax.params.iter().map(|it| it.0.text.as_str()));
        fields
    }

    fn shape(&mut self, part: &Part) -> Shape {
        match &part.kind {
            PartKind::Symbol(name) => self.symbol(name),
            PartKind::Optional(inner) => Shape::Option(self.shape(inner).into()),
            PartKind::ZeroOrMore(it) | PartKind::OneOrMore(it) => {
                Shape::List(self.shape(it).into())
            }
            PartKind::Group { alternatives, .. } => self.group(alternatives, part.span),
            PartKind::Call { name, arguments } => match self.rules.get(name.text.as_str()) {
                None => Shape::List(self.shape(&arguments[0]).into()),
                Some(&index) => {
                    let (declared, used) =
                        (&self.syntax.rules[index].parameters, &self.nodes[index].parameters);
                    let kept =
                        declared.iter().zip(arguments).filter(|it| used.contains(&it.0.text));
                    let kept: Vec<&Part> = kept.map(|(_, argument)| argument).collect();
                    Shape::Node { index, arguments: kept.iter().map(|it| self.shape(it)).collect() }
                }
            },
            PartKind::MidRule { .. } => Shape::Leaf { rust: "()".to_owned(), tells: false },
        }
    }

    fn symbol(&self, name: &SymbolName) -> Shape {
        let text = name.text.as_str();
        if !name.is_literal && self.nodes[self.owner].parameters.contains(&name.text) {
            return Shape::Parameter(name.text.clone());
        }
        if let Some(&index) = self.rules.get(text).filter(|_| !name.is_literal) {
            return Shape::Node { index, arguments: Vec::new() };
        }
        let token = self.tokens.get(&(text, name.is_literal));
        let rust = match token.map(|it| &self.grammar.semantics.types[it.0.value_type]) {
            Some(Type::Unit) => "()",
            Some(Type::SyntaxError) => "takin_runtime::Error",
            Some(Type::Written { code, .. }) => &code.text,
            _ if self.grammar.settings.bytes => "&'input [u8]",
            _ => "&'input str",
        };
        Shape::Leaf { rust: rust.to_owned(), tells: token.is_some_and(|it| it.1) }
    }

    /// The part whose value a group has without any action: the only one, or the only one that is
    /// not a literal.
    fn only_content<'p>(&self, alternatives: &'p [Alternative]) -> Option<&'p Part> {
        let [Alternative { parts, action: None, .. }] = alternatives else { return None };
        let is_literal = |part: &Part| {
            self.token(part).is_some_and(|(token, tells)| token.spelling.is_some() && !tells)
        };
        let contents: Vec<&Part> = parts.iter().filter(|part| !is_literal(part)).collect();
        let is_plain = parts.iter().all(|part| part.binding.is_none());
        match (&parts[..], &contents[..]) {
            ([only], _) if !matches!(only.kind, PartKind::MidRule { .. }) => Some(only),
            (_, [only]) if is_plain && self.has_value(only, &is_literal) => Some(only),
            _ => None,
        }
    }

    /// Whether a part is sure to outweigh the literals beside it.
    fn has_value(&self, part: &Part, is_literal: &dyn Fn(&Part) -> bool) -> bool {
        match &part.kind {
            PartKind::Symbol(name) => {
                !is_literal(part)
                    && !matches!(self.symbol(name), Shape::Parameter(_))
                    && name.text != "$end"
            }
            PartKind::Optional(it) | PartKind::ZeroOrMore(it) | PartKind::OneOrMore(it) => {
                self.has_value(it, is_literal)
            }
            _ => false,
        }
    }

    fn group(&mut self, alternatives: &[Alternative], span: Span) -> Shape {
        if let Some(content) = self.only_content(alternatives) {
            return self.shape(content);
        }
        let rule = &self.syntax.rules[self.owner];
        let parameters = self.parameters_in(rule, alternatives);
        let arguments = parameters.iter().cloned().map(Shape::Parameter).collect();
        let first = alternatives[0].parts.first();
        let first = first.map(|it| it.binding.as_ref().map_or(it.span, |it| it.name.span));
        let is_bare = first.is_some_and(|first| first.start == span.start);
        let site = if is_bare { Site::BareGroup(span) } else { Site::Group(span) };
        let name = format!("{}Part", self.nodes[self.owner].name);
        let index = self.add_node(&name, parameters, site);
        self.nodes[index].variants = self.variants(alternatives);
        Shape::Node { index, arguments }
    }
}

fn after(span: Span) -> Span {
    Span { start: span.end, ..span }
}
