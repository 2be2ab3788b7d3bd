//! The items that hold the user's own Rust. They go in the user's module, and each remembers where
//! in the grammar its code stood, so that rustc's errors can point there.

use super::names::{
    RUNTIME, action_name, alias_name, angled, error_type_text, generic_declarations, generics_in,
    input_type, is_projected, type_text, values_type,
};
use crate::base::{FastMap, FastSet, Sort, Span};
use crate::grammar::{Action, ActionId, Code, Grammar, InputKind, Remedy, Type, TypeId, Value};
use crate::read::rust_tokens::tokenize;

/// Lints that the generated signatures would trip. None of them is about a function's body, but
/// for the four about the names that replace `$1`.
const SIGNATURE_LINTS: &str = "clippy::boxed_local, clippy::elidable_lifetime_names, \
    clippy::just_underscores_and_digits, clippy::large_types_passed_by_value, \
    clippy::missing_const_for_fn, clippy::multiple_inherent_impl, clippy::needless_lifetimes, \
    clippy::needless_pass_by_ref_mut, clippy::needless_pass_by_value, clippy::ptr_arg, \
    clippy::ref_option, clippy::result_large_err, clippy::result_unit_err, clippy::similar_names, \
    clippy::too_many_arguments, clippy::trivially_copy_pass_by_ref, clippy::type_complexity, \
    clippy::uninlined_format_args, clippy::unnecessary_wraps, clippy::used_underscore_binding, \
    dead_code";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Code,
    Types,
    /// Associated functions, which stand inside [`UserCode::actions_header`] and braces.
    Actions,
}

/// `before`, `code` and `after` in a row are whole items.
pub struct UserItem {
    pub section: Section,
    pub before: String,
    pub code: Code,
    pub after: String,
    /// Offsets in `before` of names that the user wrote, with their places.
    pub names: Vec<(usize, Span)>,
}

pub struct UserCode {
    pub items: Vec<UserItem>,
    /// The aliases of tuples, which have no place in the grammar.
    pub unplaced: String,
    pub actions_header: String,
}

impl UserCode {
    pub fn new(grammar: &Grammar) -> Self {
        let (generics, values) = (generic_declarations(grammar), values_type(grammar));
        let actions_header =
            format!("#[allow({SIGNATURE_LINTS})] impl<{generics}> self::__takin::{values}");
        let mut user = Self { items: Vec::new(), unplaced: String::new(), actions_header };
        for code in &grammar.semantics.code {
            user.add(Section::Code, String::new(), code.clone(), "\n");
        }
        grammar.semantics.types.ids().for_each(|id| user.add_alias(grammar, id));
        grammar.semantics.params.iter().enumerate().for_each(|(number, param)| {
            user.add_copy_check(number, &grammar.semantics.types[param.value_type]);
        });
        user.add_actions(grammar);
        user.items.arrange_by_key(|item| item.code.span);
        user
    }

    fn add(&mut self, section: Section, before: String, code: Code, after: &str) {
        self.items.push(UserItem {
            section,
            before,
            code,
            after: after.to_owned(),
            names: Vec::new(),
        });
    }

    fn add_alias(&mut self, grammar: &Grammar, id: TypeId) {
        let head = |written: &str| {
            // Only `T::Item` and constants need what follows the name.
            let generics = generics_in(grammar, id).into_iter().map(|it| {
                if is_projected(it, written) || it.declaration.starts_with("const ") {
                    &it.declaration
                } else {
                    &it.name
                }
            });
            let generics = angled(&generics.map(String::as_str).collect::<Vec<_>>());
            format!("#[allow(dead_code, type_alias_bounds)] type {}{generics} =", alias_name(id))
        };
        match &grammar.semantics.types[id] {
            Type::Written { code, arguments } => {
                let mut text = String::new();
                for token in tokenize(&code.text, code.span).unwrap_or_default() {
                    let argument = arguments.iter().find(|(name, _)| token.is_word(name));
                    text += token.leading;
                    text += &argument.map_or(token.text.to_owned(), |it| type_text(grammar, it.1));
                }
                self.add(Section::Types, head(&text), Code { text, span: code.span }, ";");
            }
            Type::Tuple(items) => {
                let items: String = items.iter().map(|&it| type_text(grammar, it) + ", ").collect();
                self.unplaced += &format!("{} ({items});\n", head(""));
            }
            _ => {}
        }
    }

    /// Without it, rustc would blame the generated code for moving the parameter.
    fn add_copy_check(&mut self, number: usize, param_type: &Type) {
        const CHECK: &str = "a_param_must_be_a_reference_or_copy";
        if let Type::Written { code, .. } = param_type
            && !code.text.starts_with('&')
        {
            let before = format!(
                "fn check_param{number}() {{ fn {CHECK}<__T: ::core::marker::Copy>() {{}} {CHECK}::<"
            );
            self.add(Section::Actions, before, code.clone(), ">(); }");
        }
    }

    fn add_actions(&mut self, grammar: &Grammar) {
        let mut roles: FastMap<ActionId, Role> = FastMap::default();
        for (id, token) in grammar.tokens.iter_with_ids() {
            roles.extend(token.kind_hook.map(|it| (it, Role::KindHook)));
            let (Some(pattern), Some(external)) =
                (&token.external_pattern, grammar.semantics.external)
            else {
                continue;
            };
            roles.extend(token.action.map(|it| (it, Role::External(pattern, external))));
            let before = format!(
                "#[inline] #[allow(unused, clippy::pedantic)] fn is_token{}(token: &{}) -> bool {{ ::core::matches!(token,",
                id.0,
                type_text(grammar, external),
            );
            self.add(Section::Actions, before, pattern.clone(), ") }");
        }
        roles.extend(
            grammar.lexer.rules.iter().filter_map(|it| Some((it.scan_hook?, Role::ScanHook))),
        );
        for entry in &grammar.error_entries {
            if let Remedy::Handler(action) = entry.remedy {
                roles.insert(action, Role::Handler);
            }
        }
        let dropped = dropped_actions(grammar);
        for (id, action) in
            grammar.semantics.actions.iter_with_ids().filter(|it| !dropped.contains(&it.0))
        {
            self.items.push(function(grammar, id, action, roles.get(&id).copied()));
        }
    }
}

/// What a block is, where that shapes its function.
#[derive(Clone, Copy)]
enum Role<'a> {
    KindHook,
    ScanHook,
    Handler,
    /// The action of an external token, with its pattern and the tokens' type.
    External(&'a Code, TypeId),
}

/// The actions of rules that lowering dropped.
fn dropped_actions(grammar: &Grammar) -> FastSet<ActionId> {
    let actions = grammar.semantics.actions.iter_with_ids();
    let mut dropped: FastSet<ActionId> =
        actions.filter(|it| it.1.value_type.is_some()).map(|it| it.0).collect();
    for production in grammar.productions.iter() {
        production.value.visit(&mut |value| {
            if let Value::Call { action, .. } = value {
                dropped.remove(action);
            }
        });
    }
    let of_tokens = grammar.tokens.iter().flat_map(|it| [it.action, it.inserted_value]);
    let of_entries = grammar.error_entries.iter().map(|entry| match entry.remedy {
        Remedy::Insert { value, .. } => value,
        _ => None,
    });
    for action in of_tokens.chain(of_entries).flatten() {
        dropped.remove(&action);
    }
    dropped
}

fn function(grammar: &Grammar, id: ActionId, action: &Action, role: Option<Role>) -> UserItem {
    let (mut before, mut names) = (format!("#[inline] fn {}(", action_name(id)), Vec::new());
    let mut opening = String::new();
    if let Some(Role::External(pattern, external)) = role {
        before += &format!("__token: {}, ", type_text(grammar, external));
        opening = format!(
            "#[allow(unused_parens, irrefutable_let_patterns)] let {} = __token else {{ ::core::unreachable!() }}; ",
            on_one_line(pattern)
        );
    }
    let inputs = action
        .inputs
        .iter()
        .map(|it| (&it.name, it.span, it.is_mutable, input_type_text(grammar, it.kind)));
    let params = action.params.iter().map(|&it| &grammar.semantics.params[it]);
    let params =
        params.map(|it| (&it.name, Some(it.span), false, reborrowed_type(grammar, it.value_type)));
    for (name, span, is_mutable, parameter_type) in inputs.chain(params) {
        // The block has this name, but perhaps as a field's.
        if span.is_some() && is_doubtful(&action.body, name) {
            before += "#[allow(unused_variables)] ";
        }
        before += match (is_mutable, span) {
            (false, _) => "",
            (true, Some(_)) => "mut ",
            (true, None) => "#[allow(unused_mut)] mut ",
        };
        names.extend(span.map(|span| (before.len(), span)));
        before += &format!("{name}: {parameter_type}, ");
    }
    before.truncate(before.trim_end_matches(", ").len());
    let result = match (role, action.value_type) {
        (_, Some(value_type)) => type_text(grammar, value_type),
        (Some(Role::ScanHook), _) => "::core::option::Option<usize>".to_owned(),
        (Some(Role::Handler), _) => {
            opening += "#[allow(unused_imports)] use ::takin_runtime::Remedy; ";
            "::takin_runtime::Remedy<self::__takin::TokenKind>".to_owned()
        }
        _ => "self::__takin::TokenKind".to_owned(),
    };
    let mut after = String::new();
    if action.is_fallible {
        before += &format!(") -> ::core::result::Result<{result}, {}> ", error_type_text(grammar));
        opening += &format!("let __value: {result} = ");
        after += "; #[allow(unreachable_code)] ::core::result::Result::Ok(__value)";
    } else {
        before += &if result == "()" { ") ".to_owned() } else { format!(") -> {result} ") };
    }
    let mut code = action.body.clone();
    if !opening.is_empty() || !code.text.starts_with('{') {
        before += &format!("{{ {opening}");
        after += " }";
        if !action.is_fallible && code.text.starts_with('{') {
            // Its statements join those of the opening.
            code.text = format!(" {}", &code.text[1..code.text.len() - 1]);
        }
    }
    UserItem { section: Section::Actions, before, code, after, names }
}

/// Each action borrows a `&mut` parameter anew, for no longer than it runs.
fn reborrowed_type(grammar: &Grammar, id: TypeId) -> String {
    let whole = type_text(grammar, id);
    let Type::Written { code, .. } = &grammar.semantics.types[id] else { return whole };
    match tokenize(&code.text, code.span).unwrap_or_default()[..] {
        [reference, lifetime, word, ..] if reference.is(b'&') && word.is_word("mut") => {
            let names = generics_in(grammar, id).into_iter().map(|it| it.name.as_str());
            let names: Vec<&str> =
                names.map(|it| if it == lifetime.text { "'_" } else { it }).collect();
            alias_name(id) + &angled(&names)
        }
        _ => whole,
    }
}

fn input_type_text(grammar: &Grammar, kind: InputKind) -> String {
    match kind {
        InputKind::Value(id) => type_text(grammar, id),
        InputKind::Borrowed(id) => format!("&{}", type_text(grammar, id)),
        InputKind::Span => format!("impl {RUNTIME}::RangeOf"),
        InputKind::Text | InputKind::Rest => format!("&'input {}", input_type(grammar)),
        InputKind::Token => "self::__takin::TokenKind".to_owned(),
        InputKind::Expected => "&[self::__takin::TokenKind]".to_owned(),
    }
}

/// Whether `name` may stand in the block without being a use of the variable.
fn is_doubtful(body: &Code, name: &str) -> bool {
    let tokens = tokenize(&body.text, body.span).unwrap_or_default();
    !tokens.windows(3).find(|row| row[1].is_word(name)).is_some_and(|row| {
        !matches!(row[0].text, "." | ":" | "let" | "mut" | "|" | "for")
            && !matches!(row[2].text, ":" | "!" | "|")
    })
}

fn on_one_line(code: &Code) -> String {
    let tokens = tokenize(&code.text, code.span).unwrap_or_default();
    tokens.iter().flat_map(|it| [if it.leading.is_empty() { "" } else { " " }, it.text]).collect()
}
