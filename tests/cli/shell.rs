//! A scratch directory in which to type commands.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_consfree");

/// Accepts the empty word, and runs right for ever on any other.
pub const LOOPER: &str = "blank: _\nalphabet: '1'\nstart state: a\ntable:
  a: {_: {R: accept}, 1: {R: b}}\n  b: {'_,1': R}\n  accept:\n";

/// Accepts the empty word, and counts up for ever on any other, so never repeats itself.
pub const COUNTER: &str = "blank: _\nalphabet: '1'\nstart state: a\ntable:
  a: {_: {R: accept}, 1: {R: b}}\n  b: {'0,1': R, _: {L: c}}
  c: {1: {write: 0, L}, '0,_': {write: 1, R: b}}\n  accept:\n";

pub struct Shell(TempDir);

pub struct Outcome {
    command: String,
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

/// Runs `consfree` with these arguments in an empty directory.
pub fn consfree(arguments: &str) -> Outcome {
    Shell::new().consfree(arguments)
}

impl Shell {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    /// Runs `consfree` with arguments that are split as a shell would.
    pub fn consfree(&self, arguments: &str) -> Outcome {
        self.piping("", arguments)
    }

    pub fn piping(&self, input: &str, arguments: &str) -> Outcome {
        self.finish(Command::new(PROGRAM).args(shlex::split(arguments).unwrap()), input)
    }

    /// Runs a script in bash, with `consfree` on the path.
    #[cfg(unix)]
    pub fn bash(&self, script: &str) -> Outcome {
        let programs = Path::new(PROGRAM).parent().unwrap().display();
        let path = format!("{programs}:{}", std::env::var("PATH").unwrap());
        self.finish(Command::new("bash").args(["-c", script]).env("PATH", path), "")
    }

    fn finish(&self, command: &mut Command, input: &str) -> Outcome {
        command.current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        // A command that fails early may not read its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Outcome { command: format!("{command:?}"), code: output.status.code(), out, err }
    }
}

impl Outcome {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}\n{}{}", self.command, self.out, self.err);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "{}: no {text:?} in\n{}", self.command, self.out);
        self
    }

    #[track_caller]
    pub fn tells(self, text: &str) -> Self {
        assert!(self.err.contains(text), "{}: no {text:?} in\n{}", self.command, self.err);
        self
    }

    /// Standard output, every line of which must be JSON.
    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// One key of every line, as text.
    pub fn column(&self, key: &str) -> Vec<String> {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        self.json().iter().map(|object| text(&object[key])).collect()
    }
}
