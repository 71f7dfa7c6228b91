//! Writing a project so that nothing of the user's is lost.
//!
//! A project lists the checksums of its files. A later run replaces only what that list vouches
//! for, and refuses a directory that holds anything else. Lake's `.lake` is left as it is.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use consfree_runtime::Diagnostic;
use sha2::{Digest, Sha256};

use crate::destination::{cannot_write, draft_beside, replace};
use crate::read::is_dash;

/// The list, in the format of `sha256sum`.
const CHECKSUMS: &str = ".consfree.sha256";

/// Texts by their paths, in which `/` is the separator.
pub type Files = BTreeMap<String, String>;

/// A place for a project, which has been checked before the work begins.
#[derive(Debug, derive_more::Display)]
#[display("{}", _0.display())]
pub struct Directory(PathBuf);

impl Directory {
    /// Checks that `path` can be written, and is new, empty, or an earlier project as it was left.
    pub fn new(path: &Path) -> Result<Self, Diagnostic> {
        if is_dash(path) {
            return Err(Diagnostic::error("a project cannot go to standard output")
                .with_hint("name a directory, as in `-o proof`"));
        }
        let directory = Self(path.to_owned());
        let is_there = path.symlink_metadata().is_ok();
        if is_there && !path.is_dir() {
            return Err(Diagnostic::error(format!("`{directory}` is not a directory"))
                .with_hint("`-o` names a directory for the project's files"));
        }
        directory.earlier_files(&directory.checksums())?;
        let trial = if is_there { path.join(CHECKSUMS) } else { path.to_owned() };
        draft_beside(&trial).map_err(|error| cannot_write(path, &error))?;
        Ok(directory)
    }

    /// Replaces the earlier project, if there is one, with these files.
    pub fn write(&self, files: &Files) -> Result<(), Diagnostic> {
        let old_list = self.checksums();
        let earlier = self.earlier_files(&old_list)?;
        let new_list: String =
            files.iter().map(|(name, text)| entry(name, text.as_bytes())).collect();
        // Until the end the list has both projects, so that a run which is cut short can be redone.
        put(&self.0, CHECKSUMS, &(old_list + &new_list))?;
        for (name, text) in files {
            put(&self.0, name, text)?;
        }
        for stale in earlier.iter().filter(|name| !files.contains_key(*name)) {
            let path = self.0.join(stale);
            fs::remove_file(&path).map_err(|error| cannot_write(&path, &error))?;
        }
        put(&self.0, CHECKSUMS, &new_list)
    }

    fn checksums(&self) -> String {
        let path = Some(self.0.join(CHECKSUMS)).filter(|path| path.is_file());
        path.and_then(|path| fs::read_to_string(path).ok()).unwrap_or_default()
    }

    /// The files that are there. It fails on the first that the list does not vouch for.
    fn earlier_files(&self, list: &str) -> Result<Vec<String>, Diagnostic> {
        let unreadable = |error| cannot_write(&self.0, &error);
        let mut files = Vec::new();
        let mut folders = Vec::from_iter(self.0.exists().then(String::new));
        while let Some(folder) = folders.pop() {
            for found in fs::read_dir(self.0.join(&folder)).map_err(unreadable)? {
                let found = found.map_err(unreadable)?;
                let name = format!("{folder}{}", found.file_name().to_string_lossy());
                let metadata = found.metadata().map_err(unreadable)?;
                if list.is_empty() {
                    return Err(self.refusal(&name, "is no part of an earlier project"));
                } else if name == CHECKSUMS || name == ".lake" {
                    continue;
                } else if metadata.is_dir() {
                    folders.push(name + "/");
                } else if !metadata.is_file() || !list.contains(&format!("  {name}\n")) {
                    return Err(self.refusal(&name, "was added to the project"));
                } else if !list
                    .contains(&entry(&name, &fs::read(found.path()).map_err(unreadable)?))
                {
                    return Err(self.refusal(&name, "was edited"));
                } else if metadata.permissions().readonly() {
                    return Err(self.refusal(&name, "is read-only"));
                } else {
                    files.push(name);
                }
            }
        }
        Ok(files)
    }

    fn refusal(&self, name: &str, fault: &str) -> Diagnostic {
        Diagnostic::error(format!("`{self}` holds `{name}`, which {fault}"))
            .with_hint("write to a new directory, so that nothing is lost")
    }
}

/// A file's line in the list.
pub fn entry(name: &str, content: &[u8]) -> String {
    format!("{}  {name}\n", checksum(content))
}

/// SHA-256, in hexadecimal.
pub fn checksum(content: &[u8]) -> String {
    Sha256::digest(content).iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Replaces a file under `root`, and makes the directories that lead to it.
pub fn put(root: &Path, name: &str, text: &str) -> Result<(), Diagnostic> {
    let path = root.join(name);
    let made = path.parent().map_or(Ok(()), fs::create_dir_all);
    made.and_then(|()| replace(&path, text)).map_err(|error| cannot_write(&path, &error))
}
