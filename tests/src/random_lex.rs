//! Small random lex files, with a yacc file that declares their tokens, and text to try them on.
//! They use all of flex's patterns and actions that can be translated exactly.

use fastrand::Rng;

/// Its tokens are `T0` to `T3`, `'a'` and `'+'`.
pub const GRAMMAR: &str =
    "%token T0 T1 T2 T3\n%%\nall: %empty | all one;\none: T0 | T1 | T2 | T3 | 'a' | '+';\n";

const ATOMS: [&str; 22] = [
    "a",
    "b",
    "B",
    "0",
    r"\+",
    r"\n",
    r"\x61",
    r"\142",
    ".",
    "\"a+\"",
    "\"b\"",
    "\" \"",
    "[ab]",
    "[^a]",
    r"[^b\n]",
    "[+-0]",
    "[]a-]",
    "[[:alpha:]]",
    "[[:digit:][:space:]]",
    "[a-z]{-}[b]",
    "{pair}",
    "{some-b}",
];

/// The definitions and rules, without the second `%%`. No rule matches the empty string only.
pub fn lexer(rng: &mut Rng) -> String {
    let mut text = String::from("%s WITH\n%x ALONE\npair a|0\nsome-b b*\n");
    if rng.u8(..4) == 0 {
        text += "%option case-insensitive\n";
    }
    text += "%%\n";
    for _ in 0..rng.usize(2..9) {
        text += rng.choice(["", "", "", "<WITH>", "<ALONE>", "<INITIAL,ALONE>", "<*>"]).unwrap();
        if rng.u8(..8) == 0 {
            text += rng.choice(["[+a]", "[+b]", "."]).unwrap();
            text += " return *yytext;\n";
            continue;
        }
        // flex stops dead on an empty match, so every pattern starts with a character.
        text += rng.choice(&ATOMS[..ATOMS.len() - 1]).unwrap();
        text += &sequence(rng, 2);
        if rng.u8(..6) == 0 {
            text += " |\nbb+";
        }
        let switch = ["", "", "", "BEGIN(WITH);", "BEGIN ALONE;", "BEGIN(INITIAL);"];
        let result = ["", "return T0;", "return (T1);", "return T2;", "return T3;", "return '+';"];
        text +=
            &format!(" {{ {} {} }}\n", rng.choice(switch).unwrap(), rng.choice(result).unwrap());
    }
    text
}

fn sequence(rng: &mut Rng, depth: usize) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(usize::from(depth < 2)..3) {
        text += &match rng.u8(..8) {
            0 if depth > 0 => {
                format!("({}|{})", sequence(rng, depth - 1), sequence(rng, depth - 1))
            }
            1 if depth > 0 => {
                let flags = rng.choice(["i", "s", "-i"]).unwrap();
                format!("(?{flags}:{})", sequence(rng, depth - 1))
            }
            _ => rng.choice(ATOMS).unwrap().to_owned(),
        };
        text += rng.choice(["", "", "", "", "*", "+", "?", "+?", "{2}", "{1,2}"]).unwrap();
    }
    text
}

pub fn text(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| char::from(*rng.choice(b"aaabbbAB0+ -]\n").unwrap())).collect()
}
