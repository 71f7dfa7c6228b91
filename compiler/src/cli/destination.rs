//! Writing a result so that a failure leaves the old file as it was.
//!
//! The file is replaced in one step and keeps its permissions. Symbolic links are followed.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use consfree::formats;
use consfree_runtime::{Diagnostic, system_formats};
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::console::Console;
use crate::read::{self, cause, is_dash};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// What a command writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Content {
    #[strum(to_string = "a machine")]
    Machine,
    #[strum(to_string = "a rewrite system")]
    System,
    #[strum(to_string = "a report")]
    Report,
    #[strum(to_string = "a state diagram")]
    Diagram,
}

impl Content {
    /// Whether there is a regular file at `path` that reads as this.
    fn is_in(self, path: &Path) -> bool {
        let source = path.is_file().then(|| read::file(path).ok()).flatten();
        source.is_some_and(|source| match self {
            Self::Machine => formats::read_machine(&source, &Default::default()).is_ok(),
            Self::System => system_formats::read(&source, None).is_ok(),
            Self::Report | Self::Diagram => false,
        })
    }
}

/// A place that has been checked before the work begins, and is written when the work is done.
#[derive(Debug)]
pub enum Destination {
    /// Standard output, under any of its names.
    StandardOutput,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    /// A regular file, old or new, with its links followed.
    File(PathBuf),
}

impl Destination {
    /// Checks that `path` can be written, is none of the command's `inputs`, and holds no machine
    /// or system unless `content` is one too.
    pub fn new(
        path: Option<&Path>,
        content: Content,
        inputs: &[&Path],
    ) -> Result<Self, Diagnostic> {
        let Some(path) = path.filter(|path| !is_dash(path)) else {
            return Ok(Self::StandardOutput);
        };
        if path.is_file() && inputs.iter().any(|input| is_input(path, input)) {
            return Err(Diagnostic::error(format!("`{}` is also an input", path.display()))
                .with_hint("write to another file, so that this one is not lost"));
        }
        let holds = |other: &Content| *other != content && other.is_in(path);
        if let Some(other) = [Content::Machine, Content::System].into_iter().find(holds) {
            let title = format!("`{}` holds {other}, and would become {content}", path.display());
            return Err(Diagnostic::error(title)
                .with_hint("write to another file, or remove this one first"));
        }
        Self::trial(path).map_err(|error| cannot_write(path, &error))
    }

    fn trial(path: &Path) -> io::Result<Self> {
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            _ if is_standard_output(path) => return Ok(Self::StandardOutput),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.to_owned())),
            Ok(found) if found.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            // Renaming needs no right to the file itself, so that is asked for here.
            Ok(_) => drop(OpenOptions::new().write(true).open(path)?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        let target = follow_links(path);
        draft_beside(&target)?;
        Ok(Self::File(target))
    }

    /// Writes all of the text, or to a file none of it.
    pub fn write(&self, text: &str, console: &Console) -> Result<()> {
        let (path, written) = match self {
            Self::StandardOutput => return console.document(text),
            Self::Stream(path) => (path, fs::write(path, text)),
            Self::File(path) => {
                // Ending the process in between would leave the draft behind.
                let _uninterrupted = console.watchdog.hold();
                (path, replace(path, text))
            }
        };
        Ok(written.map_err(|error| cannot_write(path, &error))?)
    }
}

/// The message for a file that could not be written.
pub fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let message = Diagnostic::error(format!("cannot write `{}`: {}", path.display(), cause(error)));
    match error.kind() {
        io::ErrorKind::NotFound => message.with_hint("its directory must exist"),
        _ => message,
    }
}

/// Whether the regular file `output` is `input`, by whatever name or link.
fn is_input(output: &Path, input: &Path) -> bool {
    if is_dash(input) {
        return is_open_as(output, Handle::stdin());
    }
    input.is_file() && is_open_as(output, Handle::from_path(input))
}

/// Replacing the file behind `/dev/stdout` would undo the shell's `>>`.
fn is_standard_output(path: &Path) -> bool {
    path == Path::new("/dev/stdout") || path.is_file() && is_open_as(path, Handle::stdout())
}

fn is_open_as(path: &Path, handle: io::Result<Handle>) -> bool {
    handle.is_ok_and(|handle| Handle::from_path(path).is_ok_and(|file| file == handle))
}

/// Where a chain of symbolic links ends, whether or not a file is there yet.
fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), next);
    chain.take(MOST_LINKS + 1).last().expect("the chain starts with the path")
}

/// An empty file in the same directory, with the permissions that any new file gets.
pub fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let directory = path.parent().filter(|parent| *parent != Path::new(""));
    tempfile::Builder::new()
        .prefix(".consfree-")
        .make_in(directory.unwrap_or(Path::new(".")), |draft| File::create_new(draft))
}

/// Writes all of the text to a regular file, or none of it.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
