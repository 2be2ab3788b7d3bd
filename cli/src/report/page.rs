//! The page's data in; one HTML file out, with its styles and its script inside.
//!
//! The script's files are ES modules, so that `tsc` can check who uses what. A page that opens
//! from disk cannot load modules, so they are joined into one, without their `import` statements.
//! Hence top-level names must differ across files, and a file comes after those it imports.

macro_rules! page_files {
    ($($path:literal),* $(,)?) => { [$(include_str!(concat!("page/", $path))),*] };
}

const TEMPLATE: &str = include_str!("page/index.html");

const STYLES: &[&str] = &page_files![
    "style/base.css",
    "style/overview.css",
    "style/grammar.css",
    "style/graphs.css",
    "style/states.css",
    "style/tables.css",
    "style/parse.css",
    "style/outline.css",
    "style/print.css",
];

const MODULES: &[&str] = &page_files![
    "script/base/dom.js",
    "script/base/text.js",
    "script/base/report.js",
    "script/base/router.js",
    "script/base/printing.js",
    "script/base/links.js",
    "script/widgets/pager.js",
    "script/widgets/viewport.js",
    "script/widgets/drawing.js",
    "script/widgets/neighbourhood.js",
    "script/widgets/tree.js",
    "script/widgets/outline.js",
    "script/tables/lr.js",
    "script/tables/ll.js",
    "script/tables/operator.js",
    "script/tables/grid.js",
    "script/sections/overview.js",
    "script/sections/grammar.js",
    "script/sections/sets.js",
    "script/sections/state.js",
    "script/sections/automaton.js",
    "script/sections/table.js",
    "script/sections/conflicts.js",
    "script/sections/lexer.js",
    "script/sections/input.js",
    "script/sections/search.js",
    "script/stepper/moment.js",
    "script/stepper/panels.js",
    "script/stepper/growth.js",
    "script/stepper/trace.js",
    "script/stepper/stepper.js",
    "script/main.js",
];

/// The template is read once from left to right, so a `{{data}}` in a name is not a slot.
pub fn assemble(title: &str, json: &str) -> String {
    let mut pieces = TEMPLATE.split("{{");
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (slot, rest) = piece.split_once("}}").expect("the template closes its slots");
        page += &match slot {
            "title" => title.replace('&', "&amp;").replace('<', "&lt;"),
            "style" => STYLES.join("\n"),
            // Only a `<` can end a script element, and JSON has one only inside a string.
            "data" => json.replace('<', "\\u003c"),
            "script" => MODULES.iter().map(|module| without_imports(module)).collect(),
            _ => unreachable!("the template has no slot `{slot}`"),
        };
        page += rest;
    }
    page
}

fn without_imports(module: &str) -> String {
    let mut is_in_import = false;
    let is_kept = |line: &&str| {
        let is_dropped = is_in_import || line.starts_with("import ");
        is_in_import = is_dropped && !line.ends_with(';');
        !is_dropped
    };
    module.lines().filter(is_kept).flat_map(|line| [line, "\n"]).collect()
}
