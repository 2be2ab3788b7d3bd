//! The AST's model in; the source of its structs and enums out.

use codegen::Scope;

use super::model::{Field, Model, Shape, Variant};
use super::names::camel;

const HEADING: &str =
    "//! The types that the actions in grammar.grm build. Both files are yours to change.\n\n";

const DERIVED: [&str; 3] = ["Clone", "Debug", "PartialEq"];

pub fn write(model: &Model) -> String {
    let mut scope = Scope::new();
    for (index, node) in model.nodes.iter().enumerate() {
        let name = model.applied(index, node.parameters.iter().map(|it| parameter(it)));
        let type_of = |field: &Field| spell(model, Some(index), &field.shape);
        if let [only] = &node.variants[..] {
            let item = scope.new_struct(name).vis("pub").doc(doc(only));
            DERIVED.iter().for_each(|it| _ = item.derive(it));
            only.fields.iter().for_each(|it| _ = item.new_field(&it.name, type_of(it)).vis("pub"));
            continue;
        }
        let item = scope.new_enum(name).vis("pub");
        DERIVED.iter().for_each(|it| _ = item.derive(it));
        for variant in &node.variants {
            let entry = item.new_variant(&variant.name).doc(doc(variant));
            match &variant.fields[..] {
                [only] => _ = entry.tuple(type_of(only)),
                fields => fields.iter().for_each(|it| _ = entry.named(&it.name, type_of(it))),
            }
        }
    }
    // codegen puts the comma after a variant's `}` on a line of its own.
    format!("{HEADING}{}\n", scope.to_string().replace("}\n    ,", "},"))
}

fn doc(variant: &Variant) -> String {
    let source = crate::view::visible(&variant.source);
    if source.contains('`') { format!("`` {source} ``") } else { format!("`{source}`") }
}

/// The suffix keeps it from hiding the type of a rule.
fn parameter(name: &str) -> String {
    camel(name) + "Value"
}

/// Nothing is boxed without an `owner`: a list needs no box, and an argument is as it was built.
fn spell(model: &Model, owner: Option<usize>, shape: &Shape) -> String {
    let text = match shape {
        Shape::Leaf { rust, .. } => rust.clone(),
        Shape::Parameter(name) => parameter(name),
        Shape::Node { index, arguments } => {
            model.applied(*index, arguments.iter().map(|it| spell(model, None, it)))
        }
        Shape::Option(inner) => format!("Option<{}>", spell(model, owner, inner)),
        Shape::List(inner) => format!("Vec<{}>", spell(model, None, inner)),
        Shape::Flag => "bool".to_owned(),
        Shape::Count => "usize".to_owned(),
    };
    if owner.is_some_and(|owner| model.is_boxed(owner, shape)) {
        format!("Box<{text}>")
    } else {
        text
    }
}
