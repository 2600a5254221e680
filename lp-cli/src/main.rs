//! The `simplex` command.

fn main() -> std::process::ExitCode {
    lp_cli::main(std::env::args_os().collect()).into()
}
