fn main() {
    takin::build("src/settings.grm");
}
