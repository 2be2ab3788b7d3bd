//! Speed on correct input.

use crate::contenders::{Contender, Program, race};
use crate::failure::Result;
use crate::inputs::{Input, expressions, json, lua};
use crate::options::Options;
use crate::report::{Report, Row, Target, Unit};

/// One of the ways in which Takin can generate a grammar's parser.
struct Method {
    name: &'static str,
    job: &'static str,
    /// The peers it is held to: those whose names begin with this.
    rivals: &'static str,
    target: Target,
}

const METHODS: [Method; 4] = [
    Method { name: "", job: "default", rivals: "", target: Target::AtLeast(1.5) },
    Method { name: ", LR tables", job: "tables", rivals: ASCENT, target: Target::AtLeast(1.2) },
    Method { name: ", LL(1)", job: "ll1", rivals: "LALRPOP", target: Target::AtLeast(1.0) },
    Method { name: ", descent", job: "descent", rivals: "LALRPOP", target: Target::AtLeast(1.0) },
];

const ASCENT: &str = "LALRPOP ascent";

pub fn parse(options: &Options, report: &mut Report) -> Result {
    for input in json::files(options.json.as_deref())? {
        parse_one(options, report, "json", &METHODS, &input);
    }
    // The LR tables have a target on JSON only.
    let [default, tables, ll1, descent] = METHODS;
    let methods = [default, Method { target: Target::None, ..tables }, ll1, descent];
    parse_one(options, report, "expressions", &methods, &expressions::random()?);
    let lua = lua::Sources::read(options.lua.as_deref())?.joined()?;
    parse_one(options, report, "lua", &methods[..2], &lua);
    Ok(())
}

fn parse_one(
    options: &Options,
    report: &mut Report,
    language: &str,
    methods: &[Method],
    input: &Input,
) {
    let work = format!("Parse {}", input.name);
    report.measure(&work, |report| {
        let takin = Program::rust("with-takin")?;
        let job = |method: &Method| takin.job("Takin", format!("{language}-{}", method.job));
        let mut contenders: Vec<Contender> = methods.iter().map(job).collect();
        contenders.extend(peers(report, language)?);
        let speeds = race(&contenders, input, options.rounds)?;

        let mut peers: Vec<_> = contenders.iter().zip(&speeds).skip(methods.len()).collect();
        peers.sort_by(|(_, left), (_, right)| right.total_cmp(left));
        for (method, &speed) in methods.iter().zip(&speeds) {
            let row = Row::new(work.clone() + method.name, Unit::MegabytesPerSecond, speed);
            let rivals = peers.iter().filter(|(peer, _)| peer.name.starts_with(method.rivals));
            let row = rivals.fold(row, |row, &(peer, &speed)| row.beside(peer.name, speed));
            report.add(row.target(method.target));
        }
        Ok(())
    });
}

fn peers(report: &mut Report, language: &str) -> Result<Vec<Contender>> {
    let lalrpop = Program::rust("with-lalrpop")?;
    let mut peers = vec![
        lalrpop.job(ASCENT, format!("{language}-ascent")),
        lalrpop.job("LALRPOP tables", format!("{language}-tables")),
        Program::rust("with-grmtools")?.job("grmtools", language),
    ];
    let bison = Program::bison(language).map(|bison| peers.push(bison.job("Bison", language)));
    report.note_failure(&format!("Bison's {language} parser"), bison);
    Ok(peers)
}

pub fn lex(options: &Options, report: &mut Report) -> Result {
    let mut lex_one = |job, input: Input| {
        let work = format!("Lex {}", input.name);
        let input = Input { result: None, ..input };
        let duel =
            Duel { job, package: "with-lalrpop", peer: "logos", target: Target::AtLeast(1.2) };
        report.measure(&work, |report| duel.run(options, report, &work, &input));
    };
    for input in json::files(options.json.as_deref())? {
        lex_one("json-tokens", input);
    }
    lex_one("lua-tokens", lua::Sources::read(options.lua.as_deref())?.joined()?);
    Ok(())
}

pub fn tree(options: &Options, report: &mut Report) -> Result {
    let (package, peer) = ("with-serde-json", "serde_json's `Value`");
    let duel = Duel { job: "json-tree", package, peer, target: Target::None };
    for input in json::files(options.json.as_deref())? {
        let work = format!("Build and drop the tree of {}", input.name);
        report.measure(&work, |report| duel.run(options, report, &work, &input));
    }
    Ok(())
}

/// Takin and one peer, on a job that both name alike.
struct Duel {
    job: &'static str,
    package: &'static str,
    peer: &'static str,
    target: Target,
}

impl Duel {
    fn run(&self, options: &Options, report: &mut Report, work: &str, input: &Input) -> Result {
        let takin = Program::rust("with-takin")?.job("Takin", self.job);
        let peer = Program::rust(self.package)?.job(self.peer, self.job);
        let speeds = race(&[takin, peer], input, options.rounds)?;
        let row = Row::new(work, Unit::MegabytesPerSecond, speeds[0]);
        report.add(row.beside(self.peer, speeds[1]).target(self.target));
        Ok(())
    }
}
