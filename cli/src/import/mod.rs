//! `takin import`: a yacc grammar and its lex file in, a .grm with the same automaton out.
//!
//! The .grm follows its sources line by line, so that comments stay where they were. What a .grm
//! would refuse, such as a useless rule or a shadowed pattern, is kept as a comment.

mod declarations;
mod lexer;
mod matching;
mod names;
mod order;
mod rules;
mod sheet;

use takin::analyse::lexer::Lexer;
use takin::base::{Diagnostic, Diagnostics, Sources};
use takin::grammar::{Format, Grammar};
use takin::pipeline::{Analysis, Table, format_of, grammar_from_text};
use takin::read::syntax::Syntax;

use crate::arguments::Import;
use crate::console::{Console, Failure, Outcome};
use crate::load::Loaded;
use names::Names;
use sheet::Sheet;

pub fn run(arguments: &Import, console: &Console) -> Outcome {
    let Import { grammar: path, output, options } = arguments;
    if format_of(path) != Format::Yacc {
        return Err(Failure::Usage(format!("{} is not a yacc file (.y or .yy)", path.display())));
    }
    let mut loaded = Loaded::new(path, options, console)?;
    let analysis = loaded.analyse_in_passing(console);
    let (Some(syntax), Some(grammar), Some(analysis)) =
        (&loaded.syntax, &loaded.grammar, &analysis)
    else {
        return Err(Failure::Reported);
    };
    let mut warnings = Diagnostics::default();
    let text = grm(
        loaded.sources(),
        syntax,
        grammar,
        analysis,
        &loaded.pipeline.diagnostics,
        &mut warnings,
    );
    console.tell(&warnings.render(loaded.sources(), console.colours_errors));
    loaded.check_output(output.as_deref())?;
    console.deliver(output.as_deref(), text.as_bytes())?;
    // yacc takes a few things that a .grm does not, such as a rule that derives itself.
    let name =
        output.as_ref().map_or("imported".into(), |it| it.with_extension("").display().to_string());
    if let Err(errors) = grammar_from_text(&format!("{name}.grm"), &text) {
        console.tell(&errors);
        console.note("the .grm is written, but these errors must be mended by hand");
        return Err(Failure::Reported);
    }
    loaded.verdict()
}

/// What the .grm is made from.
struct Original<'a> {
    sources: &'a Sources,
    syntax: &'a Syntax,
    grammar: &'a Grammar,
    table: &'a Table,
    /// `None` without a lex file.
    lexer: Option<&'a Lexer>,
    /// What reading it said.
    findings: &'a [Diagnostic],
}

/// The text of the .grm. Where it differs in meaning from its sources, `warnings` says so.
pub fn grm(
    sources: &Sources,
    syntax: &Syntax,
    grammar: &Grammar,
    analysis: &Analysis,
    findings: &Diagnostics,
    warnings: &mut Diagnostics,
) -> String {
    let lexer = analysis.lexer.as_ref().filter(|_| syntax.settings.lex_order);
    let original = Original {
        sources,
        syntax,
        grammar,
        table: &analysis.table,
        lexer,
        findings: &findings.list,
    };
    let entries = matching::entries(&original, warnings);
    let names = Names::new(&original, &entries);
    let mut sheet = Sheet::new(sources, &syntax.remarks);
    declarations::write(&mut sheet, &original, &names, &entries);
    lexer::write(&mut sheet, &original, &names, &entries);
    rules::write(&mut sheet, &original, &names, warnings);
    sheet.finish()
}
