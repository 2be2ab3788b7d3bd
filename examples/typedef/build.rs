fn main() {
    takin::build("src/c.grm");
}
