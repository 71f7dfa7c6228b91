//! The library's modules import one another in one direction only, and spell no flag.

use std::fs;
use std::path::Path;

/// Each may use those before it.
const LAYERS: [&str; 17] = [
    "examples",
    "text",
    "error",
    "lower",
    "formats",
    "builder",
    "cost",
    "expression",
    "counting",
    "bounds",
    "level",
    "templates",
    "compile",
    "explain",
    "verify",
    "prove",
    "report",
];

/// The modules that the files under a path import. A re-export is no use of what it names.
fn imports(path: &Path) -> Vec<String> {
    if let Ok(entries) = fs::read_dir(path) {
        return entries.flat_map(|entry| imports(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let paths = text.lines().filter_map(|line| line.trim_start().strip_prefix("use crate::"));
    paths.map(|path| path.split([':', ';']).next().unwrap().to_owned()).collect()
}

#[test]
fn no_module_imports_a_later_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("compiler/src");
    let mut checked = 0;
    for (index, layer) in LAYERS.iter().enumerate() {
        let path = Some(source.join(layer)).filter(|path| path.is_dir());
        for import in imports(&path.unwrap_or(source.join(format!("{layer}.rs")))) {
            assert!(LAYERS[..=index].contains(&import.as_str()), "{layer} imports {import}");
            checked += 1;
        }
    }
    assert!(checked > 50);
}

/// The lines of Rust under a path that spell a flag or a command in backquotes, with their places.
fn spelt_flags(path: &Path) -> Vec<String> {
    if let Ok(entries) = fs::read_dir(path) {
        let paths = entries.map(|entry| entry.unwrap().path());
        return paths.filter(|it| !it.ends_with("cli")).flat_map(|it| spelt_flags(&it)).collect();
    }
    let is_spelt = |line: &str| {
        let mut after_dashes = line.split("--").skip(1);
        line.contains("`consfree ")
            || after_dashes.any(|rest| rest.starts_with(|it: char| it.is_ascii_lowercase()))
    };
    let is_rust = path.extension().is_some_and(|extension| extension == "rs");
    let text = if is_rust { fs::read_to_string(path).unwrap() } else { String::new() };
    let lines = text.lines().zip(1..).filter(|(line, _)| is_spelt(line));
    lines.map(|(line, number)| format!("{}:{number}: {line}", path.display())).collect()
}

#[test]
fn only_the_command_line_spells_flags() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for library in ["compiler/src", "runtime/src"] {
        assert_eq!(spelt_flags(&root.join(library)), [""; 0], "give the hint a `Remedy` instead");
    }
    assert!(spelt_flags(&root.join("compiler/src/cli/remedies.rs")).len() > 10);
}
