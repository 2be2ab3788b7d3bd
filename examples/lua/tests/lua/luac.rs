//! Agreement with Lua's own compiler, on real programs and on mutations of them.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::ops::Range;
use std::process::{Command, Output, Stdio};

use fastrand::Rng;
use lua::ast::Number;

use crate::literals::{MALFORMED, NUMBERS, STRINGS};

/// What luac says of programs that are wrong in something other than their syntax.
const NOT_SYNTAX: [&str; 7] = [
    "break outside",
    "no visible label",
    "jumps into the scope",
    "already defined",
    "outside a vararg function",
    "attempt to assign to const",
    "multiple to-be-closed",
];

/// Tokens that real files seldom have.
const RARE_TOKENS: [&str; 14] = [
    "goto",
    "::",
    "...",
    "<",
    ">",
    "<<",
    "//",
    "~",
    "&",
    ";",
    "repeat",
    "until",
    "[==[ ]==]",
    "0x.1p4",
];

fn run(program: &str, arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    // luac stops reading at its first error, which may break the pipe.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

/// luac's message, such as `luac5.4: stdin:3: syntax error near 'x'`.
fn luac_error(source: &str) -> Option<String> {
    let output = run("luac5.4", &["-p", "-"], source);
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

fn real_chunks() -> Vec<String> {
    let listing = run("dpkg", &["-L", "lua-penlight", "luarocks"], "");
    assert!(listing.status.success(), "lua-penlight and luarocks are not both installed");
    let listing = String::from_utf8(listing.stdout).unwrap();
    let paths = listing.lines().filter(|path| path.ends_with(".lua"));
    // Most are listed several times, through links.
    let paths: BTreeSet<_> = paths.map(|path| fs::canonicalize(path).unwrap()).collect();
    assert!(paths.len() > 100);
    paths.iter().map(|path| lua::chunk_of(&fs::read_to_string(path).unwrap()).to_owned()).collect()
}

/// Deletes, inserts or replaces one token.
fn mutate(source: &str, tokens: &[Range<usize>], random: &mut Rng) -> String {
    let [Range { start, end }, other] = [(); 2].map(|()| random.choice(tokens).unwrap().clone());
    let new =
        if random.u8(..4) == 0 { random.choice(RARE_TOKENS).unwrap() } else { &source[other] };
    let (new, resume) = random.choice([("", end), (new, start), (new, end)]).unwrap();
    format!("{} {new} {}", &source[..start], &source[resume..])
}

#[test]
#[ignore = "needs luac5.4, lua-penlight and luarocks"]
fn real_files_are_accepted() {
    for chunk in real_chunks() {
        assert_eq!(luac_error(&chunk), None);
        let tree = lua::parse(&chunk).unwrap_or_else(|error| panic!("{error}"));
        let recovered = lua::parse_recovering(&chunk);
        assert!(recovered.errors.is_empty() && recovered.value == Some(tree));
    }
}

#[test]
#[ignore = "needs luac5.4, lua-penlight and luarocks"]
fn mutations_get_the_same_verdict_on_the_same_line() {
    let mut random = Rng::with_seed(54);
    let (mut accepted, mut rejected, mut set_apart) = (0, 0, 0);
    for chunk in real_chunks() {
        let tokens: Vec<_> = lua::tokens(&chunk).map(|token| token.unwrap().span).collect();
        for _ in 0..30 {
            let mutant = mutate(&chunk, &tokens, &mut random);
            match (lua::parse(&mutant), luac_error(&mutant)) {
                (_, Some(theirs)) if NOT_SYNTAX.iter().any(|it| theirs.contains(it)) => {
                    set_apart += 1
                }
                (Ok(_), None) => accepted += 1,
                (Err(ours), Some(theirs)) => {
                    // luac names the line on which the token ends.
                    let end = if ours.span().is_empty() { mutant.len() } else { ours.span().end };
                    let line = 1 + mutant[..end].matches('\n').count();
                    assert!(theirs.contains(&format!("stdin:{line}:")), "{ours}\n{theirs}");
                    rejected += 1;
                }
                (ours, theirs) => panic!("{mutant}\nours: {:?}\nluac: {theirs:?}", ours.err()),
            }
        }
    }
    println!("{accepted} accepted, {rejected} rejected, {set_apart} set apart");
    assert!(accepted > 100 && rejected > 3_000 && set_apart < 100);
}

#[test]
#[ignore = "needs lua5.4 and luac5.4"]
fn lua_reads_the_literals_as_the_other_tests_expect() {
    let written =
        |expression: String| run("lua5.4", &["-"], &format!("io.write({expression})")).stdout;
    for &(source, bytes) in STRINGS {
        assert_eq!(written(source.to_owned()), bytes, "{source}");
    }
    for &(source, value) in NUMBERS {
        let (kind, format, bytes) = match value {
            Number::Integer(integer) => ("integer", "<i8", integer.to_le_bytes()),
            Number::Float(float) => ("float", "<d", float.to_le_bytes()),
        };
        let theirs = written(format!("math.type({source}), string.pack('{format}', {source})"));
        assert_eq!(theirs, [kind.as_bytes(), &bytes].concat(), "{source}");
    }
    for source in MALFORMED {
        assert!(luac_error(&format!("return {source}")).is_some(), "{source}");
    }
}
