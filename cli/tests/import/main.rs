//! `takin import`: the .grm loads as it stands, and has its sources' automaton and lexer.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::process::{Command, Output};

use fastrand::Rng;
use takin::analyse::lr::{Action, StateId};
use takin::grammar::{ProductionId, Symbol};
use takin::pipeline::Options;
use takin_tests::loaded::{Loaded, Parser, in_project, read_lossy, real_grammars};
use takin_tests::random_grammar::{RandomGrammar, Shape};
use takin_tests::random_lex;

fn run(grammar: &Path, lexer: Option<&Path>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_takin"));
    command.arg("import").arg(grammar);
    command.args(lexer.into_iter().flat_map(|it| ["--lexer".as_ref(), it]));
    command.output().unwrap()
}

fn run_on_text(grammar: &str, lexer: Option<&str>) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let [grammar_path, lexer_path] = ["t.y", "t.l"].map(|name| folder.path().join(name));
    std::fs::write(&grammar_path, grammar).unwrap();
    std::fs::write(&lexer_path, lexer.unwrap_or_default()).unwrap();
    run(&grammar_path, lexer.map(|_| lexer_path.as_path()))
}

#[track_caller]
fn written(output: Output) -> String {
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{}\n{text}", String::from_utf8_lossy(&output.stderr));
    text
}

/// A .grm fails on a conflict that `%expect` does not count.
#[track_caller]
fn parser(grm: &str) -> Parser {
    let parser = Loaded::new("t.grm", grm).parser();
    assert!(!parser.has_errors, "{grm}");
    parser
}

/// Cell for cell. Mid-rule actions may be numbered differently, so digits are not compared.
#[track_caller]
fn assert_same_automaton(original: &Parser, imported: &Parser) {
    let name = |parser: &Parser, symbol| parser.grammar.name(symbol).replace(['.', '-'], "_");
    let production = |parser: &Parser, id: ProductionId| {
        let it = &parser.grammar.productions[id];
        let symbols = [Symbol::Rule(it.rule)].into_iter().chain(it.symbols.iter().copied());
        symbols
            .map(|it| name(parser, it).replace(|it: char| it.is_ascii_digit(), ""))
            .collect::<Vec<_>>()
    };
    // Each cell that is not blank, with its target if it has one.
    let row = |parser: &Parser, id: StateId| {
        let state = &parser.table.states[id];
        let mut cells: Vec<(String, Option<StateId>)> = Vec::new();
        for token in parser.grammar.terminals() {
            let token_name = parser.grammar.tokens[token].quoted().replace(['.', '-'], "_");
            cells.extend(state.action(token).map(|action| match action {
                Action::Shift(target) => (token_name, Some(target)),
                Action::Reduce(id) => (format!("{token_name} {:?}", production(parser, id)), None),
                other => (format!("{token_name} {other:?}"), None),
            }));
        }
        let gotos =
            state.gotos.iter().map(|&(rule, target)| (name(parser, Symbol::Rule(rule)), target));
        cells.extend(gotos.map(|(name, target)| {
            (if name.starts_with('$') { "$".into() } else { name }, Some(target))
        }));
        cells.sort_by(|left, right| left.0.cmp(&right.0));
        cells
    };
    let mut partners = HashMap::from([(StateId(0), StateId(0))]);
    let mut pending = vec![StateId(0)];
    while let Some(state) = pending.pop() {
        let (before, after) = (row(original, state), row(imported, partners[&state]));
        assert_eq!(before.len(), after.len());
        for ((cell, target), (imported_cell, partner)) in before.into_iter().zip(after) {
            assert_eq!(cell, imported_cell);
            let Some((target, partner)) = target.zip(partner) else { continue };
            match partners.insert(target, partner) {
                Some(known) => assert_eq!(known, partner),
                None => pending.push(target),
            }
        }
    }
    assert_eq!(partners.values().collect::<BTreeSet<_>>().len(), imported.table.states.len());
    assert_eq!(partners.len(), original.table.states.len());
}

#[track_caller]
fn assert_imports(grammar: &str) -> String {
    let grm = written(run_on_text(grammar, None));
    assert_same_automaton(&Loaded::new("t.y", grammar).parser(), &parser(&grm));
    grm
}

#[test]
fn a_grammar_and_its_lexer_become_a_tidy_file() {
    let grm = written(run(
        &in_project("cli/tests/import/sample.y"),
        Some(&in_project("cli/tests/import/sample.l")),
    ));
    assert_eq!(grm, read_lossy(&in_project("cli/tests/import/sample.grm")));
    assert_eq!(parser(&grm).parse("LET x = 1 + /* two */ 2; x = 3;"), Ok(()));
}

#[test]
fn the_classic_lab_imports_without_a_warning() {
    let classic = in_project("examples/yacc-lab/classic");
    let output = run(&classic.join("expr.y"), Some(&classic.join("expr.l")));
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let grm = written(output);
    assert_eq!(Loaded::new("t.grm", &grm).rendered(), "");
    assert_eq!(parser(&grm).parse("(1+(2-3)*(4+5))/(6-7)\n"), Ok(()));
}

#[test]
fn what_a_grm_spells_differently() {
    for grammar in [
        "%token A as push kind nocase \"x\" mut sep\n%%\ntype: A as push kind nocase mut sep self; self: 'x';",
        "%%\na: 'x' {m} {n} | 'y' {m} 'z' | {m} {n} {o};",
        "%no-default-prec\n%left '+' '*'\n%%\ne: e '+' e | e '*' e %prec '*' | 'n';",
        "%token P\n%left '+'\n%%\ne: e '+' e %prec P | 'n' %prec Q;",
        "%token END 0 \"end\"\n%%\na: 'x' b; b: END | error ';';",
        "%nterm none\n%%\na: none | b | 'x'; b: b 'y'; c: 'z';",
        "%define lr.type canonical-lr\n%%\na: 'x' a 'y' | \"/*\" | '\\'' | '\\033';",
        "%%\na[r]: b[x] b[x] b[fn] b[Big-one]; b: 'b' { /* /* */ \"*/\" } /** a */ /*! b */ /// c\n;",
        // `b` must come before `a`, whose later alternative loses to it.
        "%%\ns: a | b; a: 'y'; b: 'x'; a: 'x';",
    ] {
        assert_imports(grammar);
    }
    let grm =
        written(run_on_text("%%\na.b: a-b a_b \"+\" '+' _; a-b: 'x'; a_b: 'y'; _: 'z';", None));
    assert!(grm.contains("a_b_\n    : a_b__ a_b LITERAL_2B '+' __\n"), "{grm}");
}

#[test]
fn what_a_grm_cannot_say_is_reported() {
    let crossed = run_on_text("%%\ns: a | b; a: 'x'; b: 'x' | 'y'; a: 'y';", None);
    assert!(
        String::from_utf8_lossy(&crossed.stderr)
            .contains("resolves a reduce/reduce conflict the other way")
    );
    let longer = run_on_text("%%\ns: 'a' 'b';", Some("%%\n[ab]x* return *yytext;"));
    assert!(String::from_utf8_lossy(&longer.stderr).contains("only its matches of one character"));
    let cyclic = run_on_text("%%\ns: 'x' | s;", None);
    assert_eq!(cyclic.status.code(), Some(1));
    assert_eq!(run(Path::new("t.grm"), None).status.code(), Some(2));
}

#[test]
fn random_grammars_keep_their_automata() {
    let mut rng = Rng::with_seed(4);
    let mut imported = 0;
    while imported < 40 {
        let text =
            RandomGrammar::new(&mut rng, Shape { precedence: true, ..Shape::default() }).text();
        // One whose parser would never end is refused.
        if !Loaded::new("t.y", &text).parser().has_errors {
            assert_imports(&text);
            imported += 1;
        }
    }
}

#[test]
fn random_lexers_keep_their_tokens() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..80 {
        let lexer = random_lex::lexer(&mut rng);
        let grm = written(run_on_text(random_lex::GRAMMAR, Some(&lexer)));
        let (before, after) =
            (Loaded::with_lexer(random_lex::GRAMMAR, &lexer).parser(), parser(&grm));
        for length in 0..40 {
            let text = random_lex::text(&mut rng, length);
            // Where nothing matches, how much text one error takes may differ.
            let up_to_error = |parser: &Parser| {
                let tokens = parser.tokens(&text).replace("INVALID_TEXT", "$invalid");
                let tokens = tokens.replace("LITERAL_2B", "+").replace("LITERAL_", "");
                tokens.split_inclusive("$invalid").next().map(str::to_owned)
            };
            assert_eq!(up_to_error(&before), up_to_error(&after), "{text:?} under\n{lexer}\n{grm}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_grammars_keep_their_automata_and_their_comments() {
    for path in real_grammars() {
        let lexer = Some(path.with_extension("l")).filter(|it| it.exists());
        let grm = written(run(&path, lexer.as_deref()));
        let original = Loaded::from_file(&path, &Options { lexer, ..Options::default() });
        assert_same_automaton(&original.parser(), &parser(&grm));
        let source = read_lossy(&path);
        let rules = source.split("\n%%").nth(1).unwrap();
        let words =
            |text| str::split(text, |it: char| !it.is_alphanumeric()).collect::<BTreeSet<_>>();
        let lost: Vec<_> = words(rules).difference(&words(&grm)).copied().collect();
        // Only the names of directives may go.
        assert!(
            lost.iter().all(|it| source.contains(&format!("%{it}"))),
            "{}: {lost:?}",
            path.display()
        );
    }
}
