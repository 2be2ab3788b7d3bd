fn main() {
    takin::build("src/grammar.grm");
}
