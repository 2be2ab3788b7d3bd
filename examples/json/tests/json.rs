//! The JSON parsers beside serde_json and JSONTestSuite.

use std::borrow::Cow;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use json::{Invalid, MAX_DEPTH, Value};
use serde_json::Value as Serde;

/// Fragments of JSON, right and wrong.
const SCALARS: &[&str] = &[
    "null",
    "true",
    "false",
    "0",
    "-0",
    "12",
    "-1.5",
    "1e3",
    "2.5E-2",
    "1e999",
    r#""""#,
    r#""a""#,
    r#""羚牛""#,
    r#""\"\\\/\b\f\n\r\t""#,
    r#""\u00e9\u0000""#,
    r#""\ud83d\ude00!""#,
    r#""\ud83d""#,
    r#""\ude00\ud83d""#,
    r#""\ud83d\u0041""#,
];
const DAMAGE: &[&str] =
    &["", ",", ":", "[", "]", "{", "}", "\"", "\\", "0", "-", ".", "e", " ", "\n", "\u{c}", "é"];

fn random_document(random: &mut Rng, depth: usize) -> String {
    let length = random.usize(..4);
    match random.usize(..depth.min(3) + 1) {
        1 => {
            let elements: Vec<_> =
                (0..length).map(|_| random_document(random, depth - 1)).collect();
            format!("[{}]", elements.join(", "))
        }
        2 => {
            let member = |index| format!(r#""k\t{index}": {}"#, random_document(random, depth - 1));
            format!("{{{}}}", (0..length).map(member).collect::<Vec<_>>().join(",\n"))
        }
        _ => SCALARS[random.usize(..SCALARS.len())].to_owned(),
    }
}

/// Replaces one character.
fn damage(random: &mut Rng, text: &mut String) {
    let (start, old) = text.char_indices().nth(random.usize(..text.chars().count())).unwrap();
    text.replace_range(start..start + old.len_utf8(), DAMAGE[random.usize(..DAMAGE.len())]);
}

fn are_equal(ours: &Value, theirs: &Serde) -> bool {
    match (ours, theirs) {
        (Value::Null, Serde::Null) => true,
        (Value::Bool(ours), Serde::Bool(theirs)) => ours == theirs,
        (Value::Number(ours), Serde::Number(theirs)) => Some(*ours) == theirs.as_f64(),
        (Value::String(ours), Serde::String(theirs)) => ours == theirs,
        (Value::Array(ours), Serde::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| are_equal(a, b))
        }
        // Of members with one name, serde_json keeps the last.
        (Value::Object(ours), Serde::Object(theirs)) => {
            let last = |name: &str| ours.iter().rfind(|(it, _)| it == name);
            ours.iter().all(|(name, _)| theirs.contains_key(name.as_ref()))
                && theirs.iter().all(|(name, b)| last(name).is_some_and(|(_, a)| are_equal(a, b)))
        }
        _ => false,
    }
}

fn size(value: &Value) -> usize {
    1 + match value {
        Value::Array(elements) => elements.iter().map(size).sum(),
        Value::Object(members) => members.iter().map(|(_, value)| size(value)).sum(),
        _ => 0,
    }
}

/// Whether `text` is JSON, on which all the parsers must agree.
fn check_beside_serde(text: &str) -> bool {
    match (json::parse(text), serde_json::from_str::<Serde>(text)) {
        (Ok(ours), Ok(theirs)) => {
            assert!(are_equal(&ours, &theirs), "{text} gave {ours}");
            assert_eq!(json::count(text).unwrap(), size(&ours), "{text}");
            assert_eq!(json::parse(&ours.to_string()).unwrap(), ours);
            true
        }
        (Err(_), Err(_)) => false,
        (ours, theirs) => panic!("{text} gave {ours:?}, but serde_json {theirs:?}"),
    }
}

#[test]
fn random_documents_agree_with_serde_json() {
    let mut random = Rng::with_seed(1);
    let mut valid = 0;
    for _ in 0..10_000 {
        let mut text = random_document(&mut random, 4);
        if random.bool() {
            damage(&mut random, &mut text);
        }
        valid += usize::from(check_beside_serde(&text));
    }
    assert!((3_000..7_000).contains(&valid), "{valid} documents were valid");
}

#[test]
fn only_strings_with_escapes_are_copied() {
    assert!(matches!(json::parse(r#""plain""#), Ok(Value::String(Cow::Borrowed("plain")))));
    assert!(matches!(json::parse(r#""a\tb""#), Ok(Value::String(Cow::Owned(it))) if it == "a\tb"));
}

#[test]
fn numbers_are_printed_briefly() {
    let tree = json::parse("[100.0, 2.5e3, -0.50, 1E+300, 1e-300]").unwrap();
    assert_eq!(tree.to_string(), "[100,2500,-0.5,1e300,1e-300]");
}

#[test]
fn errors_have_their_place_and_cause() {
    let error = json::parse("{\n  \"a\": 1\n  \"b\": 2\n}").unwrap_err();
    let expected: Vec<&str> = error.expected().iter().map(|token| token.name()).collect();
    assert_eq!((error.line(), error.column(), expected), (3, 3, vec![",", "}"]));

    let error = json::parse("[1, 1e999]").unwrap_err();
    assert_eq!((error.span(), error.action_error()), (4..9, Some(&Invalid::HugeNumber)));
}

fn nested(depth: usize) -> String {
    "[".repeat(depth) + &"]".repeat(depth)
}

#[test]
fn a_tree_may_nest_up_to_the_limit() {
    let deepest = format!("[{0},{0}]", nested(MAX_DEPTH - 1));
    assert_eq!(json::parse(&deepest).unwrap().to_string(), deepest);

    let error = json::parse(&nested(100_000)).unwrap_err();
    assert_eq!(error.action_error(), Some(&Invalid::TooDeep));
    assert_eq!(error.span(), MAX_DEPTH..MAX_DEPTH + 1);
}

#[test]
fn counting_takes_any_depth() {
    assert_eq!(json::count(&nested(100_000)).unwrap(), 100_000);
    assert!(json::count(&"[".repeat(100_000)).is_err());
}

#[test]
#[ignore = "needs JSONTestSuite in $TAKIN_SHARED/json/suite"]
fn json_test_suite() {
    let shared = env::var("TAKIN_SHARED").expect("TAKIN_SHARED is not set");
    let (mut accepted, mut rejected) = (0, 0);
    for entry in fs::read_dir(Path::new(&shared).join("json/suite")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        let text = String::from_utf8(fs::read(&path).unwrap());
        let verdicts = text.map(|text| (check_beside_serde(&text), json::count(&text).is_ok()));
        if name.starts_with("y_") {
            assert_eq!(verdicts, Ok((true, true)), "{name}");
            accepted += 1;
        } else if name.starts_with("n_") {
            assert_eq!(verdicts.unwrap_or_default(), (false, false), "{name}");
            rejected += 1;
        }
    }
    assert!(accepted >= 95 && rejected >= 186, "the suite is incomplete");
}
