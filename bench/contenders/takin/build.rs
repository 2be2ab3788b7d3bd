//! Generates each grammar's parser by every method that is measured on it.

use takin::{Algorithm, Backend, Builder};

fn main() {
    for name in ["json", "expressions", "lua"] {
        let builder =
            |method| Builder::new(format!("src/{name}.grm")).module(format!("{name}_{method}"));
        builder("default").build();
        builder("tables").backend(Backend::Tables).build();
        if name != "lua" {
            builder("ll1").algorithm(Algorithm::Ll1).build();
            builder("descent").algorithm(Algorithm::Descent).build();
        }
    }
}
