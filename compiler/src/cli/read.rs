//! From a path on the command line to text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use consfree::formats::{self, MachineFormat};
use consfree_runtime::{Diagnostic, Source};

use crate::examples;

/// Whether the path is `-`, which stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// The text of a file, or of standard input.
pub fn file(path: &Path) -> Result<Source, Diagnostic> {
    static STANDARD_INPUT_IS_READ: AtomicBool = AtomicBool::new(false);
    if !is_dash(path) {
        let name = path.to_string_lossy();
        return decode(&name, File::open(path).map_err(|error| cannot_read(&name, &error))?);
    }
    if STANDARD_INPUT_IS_READ.swap(true, Relaxed) {
        return Err(Diagnostic::error("`-` is given twice, but standard input can be read once"));
    }
    decode("<stdin>", io::stdin().lock())
}

/// As [`file`], but where there is no such file, the path may be the name of a built-in example,
/// or a whole machine in bbchallenge's notation.
pub fn file_or_example(path: &Path) -> Result<Source, Diagnostic> {
    let is_there = is_dash(path) || path.symlink_metadata().is_ok();
    let Some(name) = path.to_str().filter(|_| !is_there) else {
        return file(path);
    };
    if let Some(example) = examples::all().find(|example| example.name == name) {
        return Ok(Source::new(example.file, example.text));
    }
    let literal = Source::new(name, name);
    if matches!(formats::detect(&literal), Some(MachineFormat::Bbchallenge)) {
        return Ok(literal);
    }
    file(path)
        .map_err(|error| error.with_hint("`consfree examples` lists the names that need no file"))
}

fn decode(name: &str, reader: impl Read) -> Result<Source, Diagnostic> {
    // One byte too many lets the decoder refuse the file, however long it goes on.
    let mut bytes = Vec::new();
    let read = reader.take(Source::MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| cannot_read(name, &error))?;
    Source::decode(name, &bytes)
}

fn cannot_read(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot read `{name}`: {}", cause(error)))
}

/// What went wrong with a file, without the operating system's number for it.
pub fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a directory".to_owned(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}
