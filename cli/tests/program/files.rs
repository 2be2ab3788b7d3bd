//! Files as people save them give the same result as clean ones.

use encoding_rs::{EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use crate::Folder;

fn utf16(text: &str, unit_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit_bytes).collect()
}

fn saved(text: &str, page: &'static Encoding) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(text, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("blank lines at the end", format!("{text}\n\n").into()),
        ("no-break spaces", text.replace("  ", "\u{a0}\u{a0}").into()),
        ("a code page", page.encode(text).0.into()),
    ]
}

/// Saves each of the files in turn in every way. The last is the input.
fn assert_same(files: &[(&str, &str)], options: &[&str], page: &'static Encoding) {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    let command = ["parse", files[0].0, files[files.len() - 1].0, "--show", "tokens,tree"];
    let parse = || folder.takin(&[&command[..], options].concat());
    let clean = parse();
    assert_eq!((clean.status, clean.errors.as_str()), (0, ""));
    for (name, text) in files {
        for (way, bytes) in saved(text, page) {
            folder.write(name, bytes);
            let run = parse();
            assert_eq!(
                (run.status, &run.output),
                (0, &clean.output),
                "{name}, {way}: {}",
                run.errors
            );
        }
        folder.write(name, text);
    }
}

#[test]
fn textbook_notation_in_chinese() {
    let grammar = "<程序>  ->  开始 <语句> 结束\n<语句>  ->  打印 id | 打印 id ; <语句>\n";
    let input = "开始\n  打印  x;\n  打印  y\n结束\n";
    assert_same(&[("g.bnf", grammar), ("input", input)], &[], GBK);
}

#[test]
fn a_grm_with_an_include_in_french() {
    let grammar = "// Déjà vu\n%include  \"words.grm\"\n%%\nlines  :  (\"été\"  WORD '\\n')+ ;\n";
    let words = "%skip  r\" +\"\n%token  WORD  =  r\"[a-zéç]+\"\n";
    let input = "été  français\nété  ici\n";
    assert_same(&[("g.grm", grammar), ("words.grm", words), ("input", input)], &[], WINDOWS_1252);
}

#[test]
fn yacc_and_lex() {
    let grammar = "/* 计算器 */\n%token  DIGIT\n%%\nline  :  DIGIT  '+'  DIGIT  '\\n'  ;\n";
    let lexer = "digit  [0-9]\n%%\n{digit}+  { return  DIGIT; /* 数字 */ }\n[+\\n]  return  *yytext;\n\" \"  ;\n";
    let files = [("g.y", grammar), ("g.l", lexer), ("input", "1  +  2\n")];
    assert_same(&files, &["--lexer", "g.l"], GBK);
}

#[test]
fn an_unclear_encoding_is_refused_until_it_is_named() {
    let folder = Folder::new();
    folder
        .write("g.bnf", "S -> こんにちは 世界\n")
        .write("input", SHIFT_JIS.encode("\nこんにちは世界").0);
    let run = folder.takin(&["parse", "g.bnf", "input"]);
    assert!(run.errors.contains("input:2:1: ") && run.errors.contains("--encoding"), "{run:?}");
    assert_eq!(run.status, 1);
    assert_eq!(folder.takin(&["parse", "g.bnf", "input", "--encoding", "shift_jis"]).status, 0);

    for (page, text) in [(EUC_KR, "// 문법을 읽고 표를 만듭니다"), (EUC_JP, "// これは文法です")]
    {
        folder.write("g.grm", page.encode(&format!("{text}\ns : 'a' ;")).0);
        assert_eq!(folder.takin(&["check", "g.grm"]).status, 2, "{text}");
        assert_eq!(folder.takin(&["check", "g.grm", "--encoding", page.name()]).status, 0);
    }

    folder.write("damaged.bnf", ["S -> 你好 世界 ".as_bytes(), b"\xE4\n"].concat());
    let run = folder.takin(&["check", "damaged.bnf"]);
    assert!(run.status == 2 && run.errors.contains("1:12: the byte 0xE4"), "{run:?}");
}

fn accepts(grammar: &str, input: &[u8], options: &[&str]) -> bool {
    let folder = Folder::new();
    folder.write("g.grm", grammar).write("input", input);
    let run = folder.takin(&[&["parse", "g.grm", "input", "--json"], options].concat());
    run.json()["accepted"] == true
}

#[test]
fn a_character_that_the_grammar_mentions_is_left_alone() {
    for crlf in [r#"s : 'a' "\r\n" 'b' ;"#, r#"%token END = r"[\x0D-\x0E]\n" %% s : 'a' END 'b' ;"#]
    {
        assert!(accepts(crlf, b"a\r\nb", &[]), "{crlf}");
        assert!(!accepts(crlf, b"a\nb", &[]), "{crlf}");
    }
    assert!(!accepts(r#"%token LINE = r"[^\r]+" %% s : LINE ;"#, b"a\rb", &[]));
    for space in
        [r"s : 'a' '\u{a0}' 'b' ;", r#"%token HIGH = r"[\x90-\xB0]" %% s : 'a' HIGH 'b' ;"#]
    {
        assert!(accepts(space, "a\u{a0}b".as_bytes(), &[]), "{space}");
        assert!(!accepts(space, b"a b", &[]), "{space}");
    }
}

#[test]
fn bytes_and_exact_input_are_untouched() {
    let bytes = r#"%bytes %token MARK = r"\xFF\xFE" %% s : MARK 'a' '\n' ;"#;
    assert!(accepts(bytes, b"\xFF\xFEa\n", &[]));
    assert!(!accepts(bytes, b"\xFF\xFEa\r\n", &[]));
    assert!(!accepts(bytes, b"\xFF\xFEa", &[]));
    for input in [&b"a\r\n"[..], b"a", b"\xEF\xBB\xBFa\n"] {
        assert!(accepts(r"s : 'a' '\n' ;", input, &[]));
        assert!(!accepts(r"s : 'a' '\n' ;", input, &["--exact"]));
    }
}

#[test]
fn a_last_comment_gets_the_line_end_that_closes_it() {
    let grammar = r#"%skip r"\s+" %skip r"//.*\n" %% s : 'a' ;"#;
    assert!(accepts(grammar, b"a // the end", &[]));
    assert!(!accepts(grammar, b"a / the end", &[]));
}

#[test]
fn a_stray_zero_does_not_make_a_file_utf16() {
    assert!(accepts(r"s : 'a' 'b' 'c' '\0' ;", b"abc\0", &[]));
    assert!(accepts(r"s : '[' '\0' ']' ;", b"[\0]", &[]));
}
