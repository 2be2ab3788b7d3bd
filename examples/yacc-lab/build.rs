use takin::{Algorithm, Builder};

fn main() {
    for (grammar, algorithm, module) in [
        ("src/expr.grm", Algorithm::Descent, "descent"),
        ("src/expr.grm", Algorithm::Ll1, "ll1"),
        ("src/expr.grm", Algorithm::Lalr, "yacc"),
        ("src/entries.grm", Algorithm::Lr1, "lr1"),
        ("src/entries.grm", Algorithm::Lalr, "lalr"),
        ("src/entries.grm", Algorithm::Ielr, "ielr"),
    ] {
        Builder::new(grammar).algorithm(algorithm).module(module).build();
    }
    Builder::new("classic/expr.y").lexer("classic/expr.l").module("classic").build();
}
