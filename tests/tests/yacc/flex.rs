//! Random lex files give the same tokens as the lexer that flex makes of them.

use std::process::Command;

use fastrand::Rng;
use takin_tests::loaded::Loaded;
use takin_tests::random_lex;

use crate::scratch::scratch;

const HEAD: &str = "%option noyywrap\n%{\nenum { T0 = 256, T1, T2, T3 };\n#define ECHO\n%}\n";

/// Prints the tokens of each argument on a line.
const MAIN: &str = r#"%%
int main(int count, char **texts) {
    for (int i = 1, token; i < count; i++) {
        BEGIN(INITIAL);
        yy_scan_string(texts[i]);
        while ((token = yylex())) {
            if (token >= T0) printf("T%d ", token - T0);
            else printf(token == 'a' || token == '+' ? "%c " : "$invalid ", token);
        }
        puts("");
    }
}
"#;

#[test]
#[ignore = "needs flex and a C compiler"]
fn random_lexers_cut_text_as_flex_does() {
    let (folder, mut rng) = (scratch("flex"), Rng::with_seed(3));
    let run = |command: &mut Command| {
        let output = command.current_dir(&folder).output().expect("the program is installed");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    for _ in 0..100 {
        let lexer = format!("{HEAD}{}{MAIN}", random_lex::lexer(&mut rng));
        std::fs::write(folder.join("t.l"), &lexer).unwrap();
        run(Command::new("flex").args(["-w", "-o", "t.c", "t.l"]));
        run(Command::new("cc").args(["-w", "-o", "t", "t.c"]));
        let texts: Vec<String> = (0..60).map(|length| random_lex::text(&mut rng, length)).collect();
        let printed = run(Command::new(folder.join("t")).args(&texts));
        assert_eq!(printed.lines().count(), texts.len());
        let parser = Loaded::with_lexer(random_lex::GRAMMAR, &lexer).parser();
        for (text, tokens) in texts.iter().zip(printed.lines()) {
            assert_eq!(parser.tokens(text), tokens.trim_end(), "{text:?} under\n{lexer}");
        }
    }
}
