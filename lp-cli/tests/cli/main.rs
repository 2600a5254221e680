//! Tests of the `simplex` binary, as a user runs it.

mod analysing;
mod converting;
mod documented;
mod explaining;
mod pasting;
mod proving;
mod quirks;
mod solving;
mod teaching;
mod verifying;
mod watching;

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_simplex");

const WORKSHOP: &str = "\
Maximize
 profit: 3 x + 4 y
Subject To
 wood: 2 x + 4 y <= 120
 hours: 2 x + 2 y <= 80
End
";

/// A path below this crate's `tests`.
fn data(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", name].iter().collect()
}

/// A scratch folder to run commands in. It starts with [`WORKSHOP`] as `plan.lp`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("plan.lp", WORKSHOP);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs `simplex` with the words of `line`.
    fn run(&self, line: &str) -> Run {
        self.pipe("", line)
    }

    fn pipe(&self, stdin: impl Into<Vec<u8>>, line: &str) -> Run {
        let output = assert_cmd::Command::new(BINARY)
            .current_dir(self.0.path())
            .args(line.split_whitespace())
            .write_stdin(stdin)
            .timeout(Duration::from_secs(120))
            .output()
            .unwrap();
        Run {
            line: line.to_owned(),
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

#[derive(Debug)]
struct Run {
    line: String,
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self
    }

    #[track_caller]
    fn prints(self, words: &str) -> Self {
        assert!(self.stdout.contains(words), "no {words:?} in {self:#?}");
        self
    }

    #[track_caller]
    fn warns(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "no {words:?} in {self:#?}");
        self
    }

    /// Ends with `code`, no output, and an error that holds `words`.
    #[track_caller]
    fn refuses(self, code: i32, words: &str) {
        assert_eq!(self.stdout, "", "{}", self.line);
        self.exits(code).warns("error: ").warns(words);
    }

    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:#?}"))
    }
}
