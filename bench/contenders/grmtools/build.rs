use cfgrammar::yacc::YaccKind;
use lrlex::CTLexerBuilder;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in ["json", "expressions", "lua"] {
        CTLexerBuilder::new()
            .lrpar_config(move |parser| {
                parser.yacckind(YaccKind::Grmtools).grammar_in_src_dir(format!("{name}.y")).unwrap()
            })
            .lexer_in_src_dir(format!("{name}.l"))?
            .build()?;
    }
    Ok(())
}
