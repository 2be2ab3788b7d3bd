//! Generates each grammar twice: table-driven, and as recursive ascent.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for name in ["json", "expressions", "lua"] {
        let path = format!("src/{name}.lalrpop");
        println!("cargo::rerun-if-changed={path}");
        let tables = fs::read_to_string(path).unwrap();
        let ascent = tables.replace("\ngrammar;", "\n#[recursive_ascent]\ngrammar;");
        assert_ne!(tables, ascent);
        fs::write(out.join(format!("{name}_tables.lalrpop")), tables).unwrap();
        fs::write(out.join(format!("{name}_ascent.lalrpop")), ascent).unwrap();
    }
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out).unwrap();
}
