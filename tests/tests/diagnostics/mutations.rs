//! Seeded damage to sound and faulty grammars: whatever is said of the result, it is no panic, and
//! every error has a place.

use std::path::Path;

use takin::base::Severity;

use crate::diagnose;

fn seeds() -> Vec<String> {
    let folders =
        ["tests/diagnostics/cases", "../examples/typedef/src", "../examples/interpolation/src"];
    let mut paths: Vec<_> = folders
        .iter()
        .flat_map(|it| Path::new(it).read_dir().unwrap())
        .map(|it| it.unwrap().path())
        .collect();
    paths.retain(|path| path.extension().is_some_and(|it| it == "grm"));
    paths.sort();
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn damaged_grammars_get_located_errors() {
    let seeds = seeds();
    let words: Vec<&str> = seeds.iter().flat_map(|seed| seed.split_whitespace()).collect();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..1_500 {
        let mut pieces: Vec<&str> =
            seeds[random.usize(..seeds.len())].split_inclusive([' ', '\n']).collect();
        pieces.push("\n");
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..pieces.len());
            match random.u8(..3) {
                0 => pieces[at] = "",
                1 => pieces.insert(at, words[random.usize(..words.len())]),
                _ => pieces[at] = ["é", "'", "$", "%", "<", "? ", "-> ", "() "][random.usize(..8)],
            }
        }
        let text = pieces.concat();
        let pipeline = diagnose("damaged.grm", &text);
        let mut errors =
            pipeline.diagnostics.list.iter().filter(|it| it.severity == Severity::Error);
        let rendered = pipeline.rendered_diagnostics(false);
        assert!(errors.all(|error| !error.labels.is_empty()), "{text}\n{rendered}");
    }
}
