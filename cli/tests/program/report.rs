//! The data in a report, held against what the other commands print. `tests/browser` has the page.

use serde_json::{Value, json};

use crate::{EXPRESSIONS, Folder, Run};

const METHODS: [&str; 8] = ["ielr", "lalr", "lr1", "slr", "lr0", "ll1", "descent", "operator"];

fn report(folder: &Folder, arguments: &[&str]) -> (Run, Value) {
    let run = folder.takin(&[&["report", "-o", "out.html"], arguments].concat());
    let page = folder.read("out.html");
    let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
    (run, serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap())
}

fn expressions() -> Folder {
    let folder = Folder::new();
    folder.write("e.bnf", EXPRESSIONS);
    folder
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn name<'a>(data: &'a Value, symbol: &Value) -> &'a str {
    let mut symbols = list(&data["tokens"]).iter().chain(list(&data["grammar"]["rules"]));
    symbols.nth(index(symbol)).unwrap()["name"].as_str().unwrap()
}

/// `E[T[id] + ...]`, with `~` before what a repair dropped and `^` before what it inserted.
fn brackets(tree: &Value, nodes: &Value) -> String {
    let words = list(nodes).iter().map(|node| {
        let node = &tree["nodes"][index(node)];
        let mark = match (node.get("dropped"), node["kind"].as_str()) {
            (Some(_), _) => "~",
            (None, Some("inserted")) => "^",
            _ => "",
        };
        let label = node["label"].as_str().unwrap();
        match node.get("children") {
            Some(children) => format!("{mark}{label}[{}]", brackets(tree, children)),
            None => format!("{mark}{label}"),
        }
    });
    Vec::from_iter(words).join(" ")
}

fn whole(tree: &Value) -> String {
    brackets(tree, &tree["roots"])
}

#[test]
fn each_stack_is_the_one_that_parse_prints() {
    let folder = expressions();
    for method in METHODS {
        let arguments = ["e.bnf", "-a", method, "-e", "(id+)*id id"];
        let (run, data) = report(&folder, &arguments);
        assert_eq!(run.status, 1);
        let printed =
            folder.takin(&[&["parse", "--recover", "--show", "steps"], &arguments[..]].concat());
        let rows =
            printed.output.lines().filter(|row| row.trim_start().starts_with(char::is_numeric));
        let (rows, steps) = (Vec::from_iter(rows), list(&data["parse"]["steps"]));
        assert_eq!(rows.len(), steps.len(), "{method}");
        for (row, step) in rows.iter().zip(steps) {
            let (mut symbols, mut top) = (Vec::new(), step.get("top"));
            while let Some(frame) = top.map(|it| &data["parse"]["frames"][index(it)]) {
                symbols.insert(0, frame.get("symbol").map_or("$", |it| name(&data, it)));
                top = frame.get("below");
            }
            assert!(row.contains(&format!("  {}  ", symbols.join(" "))), "{symbols:?} in {row}");
        }
    }
}

#[test]
fn the_tree_is_that_of_the_steps() {
    let folder = expressions();
    for (method, input, tree) in [
        ("lalr", "id*id", "E[T[T[F[id]] * F[id]]]"),
        ("lalr", "id*", "E[T[T[F[id]] * F[^id]]]"),
        ("lalr", ")id", "E[T[F[~) id]]]"),
        ("ll1", "id*id", "E[T[F[id] T'[* F[id] T'[ε]]] E'[ε]]"),
        ("ll1", "id*", "E[T[F[id] T'[* ~F T'[ε]]] E'[ε]]"),
        ("operator", "id*id", "T[F[id] * F[id]]"),
    ] {
        let (_, data) = report(&folder, &["e.bnf", "-a", method, "-e", input]);
        assert_eq!(whole(&data["parse"]["tree"]), tree, "{method} on {input}");
    }
    folder.write("e.y", "%%\ns : s t | t ;\nt : 'a' 'b' ';' | error ';' ;");
    let (_, data) = report(&folder, &["e.y", "--tokens", "-e", "a a ;"]);
    assert_eq!(whole(&data["parse"]["tree"]), "s[t[~a ~a ^error ;]]");
}

#[test]
fn a_grammar_with_conflicts_gets_its_page_and_fails() {
    let folder = Folder::new();
    folder.write("sum.grm", "%%\ne : e '+' e | 'n' ;");
    let (run, data) = report(&folder, &["sum.grm", "-e", "n"]);
    assert_eq!(run.status, 1);
    let readings = list(&data["conflicts"][0]["readings"]);
    let trees = Vec::from_iter(readings.iter().map(|reading| whole(&reading["tree"])));
    assert_eq!(trees, ["e[e + e[e • + e]]", "e[e[e + e] • + e]"]);
    assert_eq!(data["cuts"], json!(["The input was not parsed, because the grammar has errors."]));
    assert_eq!(data["findings"][0]["isError"], true);
}

#[test]
fn a_contested_cell_has_a_tree_down_to_its_token_for_each_claim() {
    let folder = Folder::new();
    for (method, grammar, expected) in [
        ("operator", "E -> E + E | i", ["E[E + E[E + E]]", "E[E[E + E] + E]"]),
        ("ll1", "S -> A x | N B y\nA -> a\nB -> A\nN -> n | ε", ["S[A[a] x]", "S[N B[A[a]] y]"]),
    ] {
        let (_, data) = report(folder.write("g.bnf", grammar), &["g.bnf", "-a", method]);
        let readings = list(&data["conflicts"][0]["readings"]);
        assert_eq!(Vec::from_iter(readings.iter().map(|it| whole(&it["tree"]))), expected);
    }
}

#[test]
fn no_edge_or_state_of_a_drawing_runs_through_a_state() {
    let folder = expressions();
    folder.write("list.bnf", "S -> ( L ) | x\nL -> S | L , S\n");
    for (grammar, method) in [("e.bnf", "lalr"), ("e.bnf", "lr1"), ("list.bnf", "slr")] {
        let (_, data) = report(&folder, &[grammar, "-a", method]);
        let edge_count = |state: &Value| {
            ["shifts", "gotos"].map(|key| list(&data["lists"][index(&state[key])]).len())
        };
        let edges: usize = list(&data["table"]["states"]).iter().flat_map(edge_count).sum();
        assert_eq!(list(&data["table"]["drawing"]["edges"]).len(), edges);
        check_drawing(&data["table"]["drawing"]);
        check_drawing(&data["lexer"]["drawing"]);
    }
}

fn check_drawing(drawing: &Value) {
    let number = |value: &Value| value.as_f64().unwrap();
    let nodes = list(&drawing["nodes"]);
    let covering = |x: f64, y: f64| {
        let covers = move |node: &Value| {
            (x - number(&node["x"])).abs() < number(&node["width"]) / 2.0
                && (y - number(&node["y"])).abs() < number(&node["height"]) / 2.0
        };
        (0..nodes.len()).filter(move |&at| covers(&nodes[at]))
    };
    for node in nodes {
        let top = number(&node["y"]) - number(&node["height"]) / 2.0;
        assert_eq!(covering(number(&node["x"]), top + 1.0).count(), 1, "{node}");
    }
    for edge in list(&drawing["edges"]) {
        assert_eq!(covering(number(&edge["x"]), number(&edge["y"])).count(), 0, "{edge}");
        for (pair, tenth) in
            list(&edge["points"]).windows(2).flat_map(|it| (0..10).map(move |tenth| (it, tenth)))
        {
            let [x, y] = [0, 1].map(|axis| {
                let (from, to) = (number(&pair[0][axis]), number(&pair[1][axis]));
                from + (to - from) * f64::from(tenth) / 10.0
            });
            assert!(covering(x, y).all(|it| edge["from"] == it || edge["to"] == it), "{edge}");
        }
    }
}

#[test]
fn the_lexer_moves_on_whole_characters() {
    let folder = Folder::new();
    for (declaration, labels) in [
        (r#"%token t = "如果""#, &["如", "果"][..]),
        (r#"%token t = r"[α-ω😀]""#, &["α-ω 😀"]),
        (r#"%token t = r"'[^'\n]'""#, &["'", r"not \n '", "'"]),
        (r#"%token t = r"(?s).""#, &["any"]),
        (r#"%token t = r"\w""#, &["0-9 A-Z _ a-z …"]),
        (r#"%bytes %token t = r"[\x00\x80-\x90]""#, &[r"\x00 \x80-\x90"]),
    ] {
        folder.write("t.grm", format!("{declaration}\n%%\ns : t ;"));
        let (_, data) = report(&folder, &["t.grm"]);
        let moves = list(&data["lexer"]["states"]).iter().flat_map(|state| list(&state["moves"]));
        assert_eq!(Vec::from_iter(moves.map(|it| it[0].as_str().unwrap())), labels);
    }
}

#[test]
fn places_count_characters_and_every_kind_of_line_end() {
    let folder = Folder::new();
    folder.write("w.grm", "%skip r\"\\s+\"\n%token w = r\"\\w+\"\n%%\ns : w '=' w ;");
    folder.write("in.txt", "甲乙\r\n=\r 丙 丁戊\n");
    let (_, data) = report(&folder, &["w.grm", "in.txt", "--exact"]);
    assert_eq!(data["parse"]["lines"], json!(["甲乙", "=", " 丙 丁戊"]));
    let error = &data["parse"]["errors"][0];
    assert_eq!([&error["line"], &error["column"], &error["length"]], [3, 4, 2]);
    assert_eq!(data["parse"]["steps"][index(&error["step"])]["action"]["kind"], "error");
}

#[test]
fn the_page_is_the_same_on_every_run_and_names_no_folder() {
    let folder = Folder::new();
    folder.write("private/sum.bnf", "E -> E + E | n\n").write("private/in.txt", "n+n");
    let pages = [(); 2].map(|()| {
        assert_eq!(report(&folder, &["private/sum.bnf", "private/in.txt"]).0.status, 0);
        folder.read("out.html")
    });
    assert!(pages[0] == pages[1] && !pages[0].contains("private"));
}

#[test]
fn nothing_is_written_over_its_sources_or_for_a_broken_grammar() {
    let folder = expressions();
    folder.write("in.txt", "id").write("bad.grm", "%%\ns : missing ;");
    for output in ["e.bnf", "in.txt"] {
        assert_eq!(folder.takin(&["report", "e.bnf", "in.txt", "-o", output]).status, 2);
    }
    assert_eq!([folder.read("e.bnf"), folder.read("in.txt")], [EXPRESSIONS, "id"]);
    assert_eq!(folder.takin(&["report", "bad.grm", "-o", "out.html"]).status, 1);
    assert!(!folder.path("out.html").exists());
}
