//! The commands in the documentation print what it says they do.
//!
//! Each page is typed into bash in a directory of its own. In a `console` block, a line that
//! starts with `$ ` is a command, and the rest is output. A `yaml` block that starts with
//! `# NAME.yaml` is saved under that name, and so is a block marked `text file=NAME`.
//! With `UPDATE_DOCS=1`, the real output is written back.
#![cfg(unix)]

use std::os::unix::fs::symlink;
use std::{env, fs};

use crate::shell::Shell;

/// The README, and each page of the manual that has a command.
fn pages() -> Vec<String> {
    let manual = fs::read_dir(format!("{}/docs", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let has_command = |text: String| text.contains("```console\n$ ");
    let paths = manual.map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| fs::read_to_string(path).is_ok_and(has_command));
    let names = paths.map(|path| format!("docs/{}", path.file_name().unwrap().display()));
    names.chain(["README.md".to_owned()]).collect()
}

/// The commands of a block, each followed by what it prints.
fn transcript(shell: &Shell, block: &str) -> String {
    let commands = block.lines().filter_map(|line| line.strip_prefix("$ "));
    let script = commands.map(|command| {
        let quoted = shlex::try_quote(command).unwrap();
        format!("status=$?; printf '$ %s\\n' {quoted}; (exit $status); {command}\n")
    });
    shell.bash(&format!("exec 2>&1\n{}", script.collect::<String>())).out
}

#[test]
fn pages_show_real_output() {
    for page in pages() {
        let path = format!("{}/{page}", env!("CARGO_MANIFEST_DIR"));
        let (text, shell) = (fs::read_to_string(&path).unwrap(), Shell::new());
        symlink(format!("{}/machines", env!("CARGO_MANIFEST_DIR")), shell.path("machines"))
            .unwrap();
        assert!(text.contains("```console\n$ "), "{page} has no command");
        let mut pieces = Vec::new();
        for piece in text.split("```") {
            if let Some(file) = piece.strip_prefix("yaml\n").filter(|file| file.starts_with("# ")) {
                shell.write(&file.lines().next().unwrap()[2..], file);
            } else if let Some(named) = piece.strip_prefix("text file=") {
                let (name, file) = named.split_once('\n').unwrap();
                shell.write(name, file);
            }
            let real = match piece.strip_prefix("console\n") {
                Some(block) => format!("console\n{}", transcript(&shell, block)),
                None => piece.to_owned(),
            };
            let agrees = real == piece || env::var_os("UPDATE_DOCS").is_some();
            assert!(
                agrees,
                "{page} says:\n{piece}\nbut prints (UPDATE_DOCS=1 takes this):\n{real}"
            );
            pieces.push(real);
        }
        if pieces.join("```") != text {
            fs::write(path, pieces.join("```")).unwrap();
        }
    }
}
