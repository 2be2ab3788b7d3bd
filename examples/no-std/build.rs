fn main() {
    takin::build("src/bencode.grm");
}
