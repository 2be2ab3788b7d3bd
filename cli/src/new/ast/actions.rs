//! The AST's model in; the types, names and actions to put into the grammar's text out.

use takin::base::Span;

use super::model::{Field, Model, Shape, Site, Variant};
use crate::new::draft::Edit;

/// The order of insertions that fall on one place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Action,
    Closer,
    Opener,
    Binding,
    Type,
}

/// `prefix` is the path of the types' module.
pub fn edits(model: &Model, prefix: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    let before = |span: Span| Span { end: span.start, ..span };
    for (index, node) in model.nodes.iter().enumerate() {
        let name = format!("{prefix}{}", model.applied(index, node.parameters.iter().cloned()));
        match node.site {
            Site::Rule(span) => edits.push((Rank::Type, span, format!(" -> {name}"))),
            Site::Group(span) => edits.push((Rank::Type, before(span), format!("<{name}>"))),
            Site::BareGroup(span) => {
                edits.push((Rank::Opener, before(span), format!("<{name}>(")));
                edits.push((Rank::Closer, Span { start: span.end, ..span }, ")".to_owned()));
            }
        }
        for variant in &node.variants {
            let space = if variant.action.range().is_empty() { " " } else { "" };
            let action = format!("{space}{{ {prefix}{} }}", value(model, index, variant));
            edits.push((Rank::Action, variant.action, action));
            for Field { name, unbound, .. } in &variant.fields {
                edits.extend(unbound.map(|span| (Rank::Binding, before(span), format!("{name}="))));
            }
        }
    }
    edits.sort_by_key(|&(rank, ..)| rank);
    edits.into_iter().map(|(_, span, text)| (span, text)).collect()
}

fn value(model: &Model, owner: usize, variant: &Variant) -> String {
    let node = &model.nodes[owner];
    let is_struct = node.variants.len() == 1;
    let path =
        if is_struct { node.name.clone() } else { format!("{}::{}", node.name, variant.name) };
    let converted = |field: &Field| convert(model, Some(owner), &field.shape, &field.name);
    let initialiser = |field: &Field| match converted(field) {
        Some(value) => format!("{}: {value}", field.name),
        None => field.name.clone(),
    };
    match &variant.fields[..] {
        [] => path,
        [only] if !is_struct => format!("{path}({})", converted(only).unwrap_or(only.name.clone())),
        fields => {
            format!(
                "{path} {{ {} }}",
                fields.iter().map(initialiser).collect::<Vec<_>>().join(", ")
            )
        }
    }
}

/// The expression that makes a field of `variable`, unless it is one as it stands.
fn convert(model: &Model, owner: Option<usize>, shape: &Shape, variable: &str) -> Option<String> {
    let is_boxed = |shape| owner.is_some_and(|owner| model.is_boxed(owner, shape));
    Some(match shape {
        Shape::Flag => format!("{variable}.is_some()"),
        Shape::Count => format!("{variable}.len()"),
        Shape::Option(inner) if is_boxed(inner) => format!("{variable}.map(Box::new)"),
        Shape::Option(inner) => {
            format!("{variable}.map(|it| {})", convert(model, owner, inner, "it")?)
        }
        Shape::List(inner) => {
            format!(
                "{variable}.into_iter().map(|it| {}).collect()",
                convert(model, None, inner, "it")?
            )
        }
        _ if is_boxed(shape) => format!("Box::new({variable})"),
        _ => return None,
    })
}
