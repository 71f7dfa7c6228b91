//! The library's modules import one another in one direction only.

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
