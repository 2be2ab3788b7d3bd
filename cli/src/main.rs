fn main() -> std::process::ExitCode {
    takin_cli::main()
}
