fn main() -> std::process::ExitCode {
    ratefile::cli::run()
}
