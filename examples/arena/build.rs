fn main() {
    takin::build("src/lambda.grm");
}
