fn main() {
    takin::build("src/template.grm");
}
