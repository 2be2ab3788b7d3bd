fn main() {
    takin::build("src/tree.grm");
    takin::build("src/count.grm");
}
