//! The commands in the documentation print what it says they do.
//!
//! Each page is typed into bash in a directory of its own. In a `console` block, a line that
//! starts with `$ ` is a command, and the rest is output. A `yaml` block that starts with
//! `# NAME.yaml` is saved under that name, and so is a block marked `text file=NAME`.
//! A `console lean` block needs Lean, and is typed only by an ignored test.
//! With `UPDATE_DOCS=1`, the real output is written back.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::shell::Shell;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Shares the library of lemmas with the tests in `tests/proofs`.
const CACHE: &str = concat!("export CONSFREE_CACHE='", env!("CARGO_TARGET_TMPDIR"), "/lean'");

fn manual() -> impl Iterator<Item = PathBuf> {
    let files = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    files.map(|entry| entry.unwrap().path()).filter(|path| path.extension() == Some("md".as_ref()))
}

/// The commands of a block, each followed by what it prints.
fn transcript(shell: &Shell, block: &str) -> String {
    let commands = block.lines().filter_map(|line| line.strip_prefix("$ "));
    let script = commands.map(|command| {
        let quoted = shlex::try_quote(command).unwrap();
        format!("status=$?; printf '$ %s\\n' {quoted}; (exit $status); {command}\n")
    });
    shell.bash(&format!("exec 2>&1; {CACHE}\n{}", script.collect::<String>())).out
}

/// Types the blocks of these kinds, on every page that has one of the first kind.
fn type_pages(kinds: &[&str]) {
    let mut pages = 0;
    for path in manual().chain([Path::new(ROOT).join("README.md")]) {
        let (text, page) = (fs::read_to_string(&path).unwrap(), path.display());
        if !text.contains(&format!("```{}\n$ ", kinds[0])) {
            continue;
        }
        pages += 1;
        let shell = Shell::new();
        let mut pieces = Vec::new();
        for piece in text.split("```") {
            let (kind, block) = piece.split_once('\n').unwrap_or_default();
            if kind == "yaml" && block.starts_with("# ") {
                shell.write(&block.lines().next().unwrap()[2..], block);
            } else if let Some(name) = kind.strip_prefix("text file=") {
                shell.write(name, block);
            }
            let real = if kinds.contains(&kind) {
                format!("{kind}\n{}", transcript(&shell, block))
            } else {
                piece.to_owned()
            };
            let agrees = real == piece || env::var_os("UPDATE_DOCS").is_some();
            assert!(
                agrees,
                "{page} says:\n{piece}\nbut prints (UPDATE_DOCS=1 takes this):\n{real}"
            );
            pieces.push(real);
        }
        if pieces.join("```") != text {
            fs::write(&path, pieces.join("```")).unwrap();
        }
    }
    assert!(pages > 0, "no page has a `{}` block", kinds[0]);
}

#[test]
fn pages_show_real_output() {
    type_pages(&["console"]);
}

#[test]
#[ignore = "needs Lean"]
fn pages_show_real_proofs() {
    // A first run also says that it builds the library.
    Shell::new().bash(&format!("{CACHE}; consfree prove parity")).exits(0);
    type_pages(&["console lean", "console"]);
}

#[test]
fn the_manual_has_at_most_13_000_words() {
    let count = |path| fs::read_to_string(path).unwrap().split_whitespace().count();
    let words: usize = manual().map(count).sum();
    assert!(words <= 13_000, "the manual has {words} words");
}
