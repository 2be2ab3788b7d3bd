fn main() {
    takin::build("src/program.grm");
}
