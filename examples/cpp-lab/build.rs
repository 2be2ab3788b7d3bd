fn main() {
    takin::build("src/cpp.grm");
    takin::build("src/quadruples.grm");
}
