//! The source of the Lean library, a Lake package that every [`Project`](super::Project) imports.

use include_dir::{Dir, File, include_dir};

/// The text of `lean-toolchain`, by which elan chooses the version of Lean.
pub const TOOLCHAIN: &str = include_str!("../../lean/lean-toolchain");

const PACKAGE: [(&str, &str); 3] = [
    ("lake-manifest.json", include_str!("../../lean/lake-manifest.json")),
    ("lakefile.toml", include_str!("../../lean/lakefile.toml")),
    ("lean-toolchain", TOOLCHAIN),
];

static MODULES: Dir = include_dir!("$CARGO_MANIFEST_DIR/compiler/lean/Consfree");

/// The version of Lean that the library is written for, such as `4.33.0`.
pub fn lean_version() -> &'static str {
    TOOLCHAIN.trim_end().trim_start_matches("leanprover/lean4:v")
}

/// The path and the text of each file, always in the same order. Paths are separated by `/`.
pub fn files() -> impl Iterator<Item = (String, &'static str)> {
    let modules = files_in(&MODULES).into_iter().filter_map(|file| {
        let path = file.path().to_str().filter(|path| path.ends_with(".lean"))?;
        Some((format!("Consfree/{path}"), file.contents_utf8()?))
    });
    PACKAGE.into_iter().map(|(path, text)| (path.to_owned(), text)).chain(modules)
}

fn files_in(directory: &'static Dir) -> Vec<&'static File<'static>> {
    directory.files().chain(directory.dirs().flat_map(files_in)).collect()
}
