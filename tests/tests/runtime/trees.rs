//! The lossless syntax tree.

use takin_runtime::NodeKind;

mod config {
    takin_macros::grammar! {
        %tree
        %skip r"\s+"
        %skip COMMENT = r"#.*"
        %token NAME = r"\p{Alphabetic}+"
        %%
        file : setting* ;
        setting : flags NAME '=' value ';' | error ';' ;
        flags : '!'* ;
        value : NAME | '[' sep(value, ',') ']' ;
    }
}

#[test]
fn the_dump_has_lists_spliced_in() {
    let tree = config::parse("a = [b, 程];").unwrap();
    let dump = r#"file
  setting
    flags
    NAME "a"
    =
    value
      [
      value
        NAME "b"
      ,
      value
        NAME "程"
      ]
    ;"#;
    assert_eq!(format!("{tree:?}"), dump);
}

#[test]
fn it_prints_as_the_input_was() {
    for text in ["", " # nothing\n", "\ta = b ; # one\r\n! c=[ ];  "] {
        assert_eq!(config::parse(text).unwrap().to_string(), text);
    }
}

#[test]
fn spans_hold_no_skipped_text_at_their_ends() {
    let tree = config::parse("x = y;\n# about a\n a = [ b ] ; ").unwrap();
    let setting = tree.root().children().nth(1).unwrap();
    assert_eq!((setting.name(), setting.text()), ("setting", "a = [ b ] ;"));
    assert_eq!(setting.child("value").unwrap().span(), 22..27);
    assert_eq!(String::from_iter(setting.leaves().map(|leaf| leaf.text())), setting.text());
    let comments = setting.skipped_before().filter(|it| it.name() == "COMMENT");
    assert_eq!(Vec::from_iter(comments.map(|it| it.text())), ["# about a"]);
}

#[test]
fn what_recovery_left_out_is_kept() {
    let text = "a = b c ?; d = e;";
    let tree = config::parse_recovering(text).value.unwrap();
    assert_eq!(tree.to_string(), text);
    let error = tree.root().child("setting").unwrap().child("error").unwrap();
    assert_eq!((error.kind(), error.text()), (NodeKind::Error, "a = b c ?"));
    let left_out = tree.leaves().filter(|leaf| leaf.kind() == NodeKind::Error);
    assert_eq!(String::from_iter(left_out.map(|leaf| leaf.text())), "a=bc?");
}

#[test]
fn an_inserted_token_is_a_node_without_text() {
    let tree = config::parse_recovering("a = b ").value.unwrap();
    let last = tree.root().descendants().last().unwrap().1;
    assert_eq!((last.name(), last.kind(), last.span()), (";", NodeKind::Missing, 5..5));
}

#[test]
fn a_parser_that_gives_up_still_returns_all_of_the_input() {
    let text = "a = b; ? c = d; ? e = f;";
    let recovered = config::parser().max_errors(1).parse_tree_recovering(text);
    let tree = recovered.value.unwrap();
    assert_eq!((tree.to_string().as_str(), tree.root().children().len()), (text, 2));
}

#[test]
fn long_and_deep_trees_need_no_stack() {
    let long = "a=b;".repeat(30_000);
    assert_eq!(config::parse(&long).unwrap().root().children().len(), 30_000);
    let deep = format!("a={}{};", "[".repeat(50_000), "]".repeat(50_000));
    let tree = config::parse(&deep).unwrap();
    assert_eq!(tree.clone().to_string(), deep);
    assert!(format!("{tree:?}").len() < 150 * 150_010);
}
