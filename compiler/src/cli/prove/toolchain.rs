//! The installed Lean: finding the right version, and running its programs.

use std::ffi::OsStr;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, io, thread};

use consfree::prove::library;
use consfree_runtime::{Diagnostic, Limits};
use tempfile::TempDir;

use super::directory::put;
use super::outcome::Unproved;
use super::process::Process;
use crate::destination::cannot_write;
use crate::progress::Progress;
use crate::read::cause;

/// The memory that is set aside for each of Lean's threads, or each of Lake's jobs.
const MEMORY_PER_THREAD: usize = 2 << 30;
/// How much of a program's output explains its end.
const LAST_LINES: usize = 10;

/// The right version of Lean, and a temporary directory for it to work in.
pub struct Toolchain<'a> {
    /// All that `lean --version` prints, which tells one build from another.
    pub version: String,
    scratch: TempDir,
    /// The limits on all that it does.
    pub limits: &'a Limits,
}

impl<'a> Toolchain<'a> {
    /// Tries the `lean` that is on the path.
    pub fn find(limits: &'a Limits) -> Result<Self, Unproved> {
        let scratch = tempfile::Builder::new().prefix("consfree-").tempdir();
        let scratch = scratch.map_err(|error| cannot_write(&env::temp_dir(), &error))?;
        let mut this = Self { version: String::new(), scratch, limits };
        // If `lean` is elan's, this file tells it which version to run.
        put(this.scratch(), "lean-toolchain", library::TOOLCHAIN)?;
        this.version = this.ask("--version")?;
        let (_, rest) = this.version.split_once("version ").unwrap_or_default();
        let (found, needed) = (rest.split([',', ')']).next(), library::lean_version());
        match found.filter(|found| !found.is_empty()) {
            Some(found) if found == needed => Ok(this),
            Some(found) => {
                Err(install(format!("this is Lean {found}, but the proof needs {needed}")))
            }
            None => Err(install("the `lean` on the path does not tell its version".to_owned())),
        }
    }

    /// The temporary directory, in which `lean` runs.
    pub fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    /// Runs `lean`, with the modules of `library` and of the temporary directory.
    /// `listen` gets each line, and gives back those that it does not understand.
    pub fn lean(
        &self,
        arguments: &[&str],
        library: &Path,
        listen: impl FnMut(String) -> Result<Option<String>, Unproved>,
    ) -> Result<(), Unproved> {
        let search_path = env::join_paths([library, Path::new(".")]).map_err(|error| {
            Diagnostic::error(format!("Lean cannot load from `{}`: {error}", library.display()))
        })?;
        let mut command = self.command("lean");
        // With a single thread, Lean reports nothing until it is done.
        command.arg(format!("--threads={}", self.threads().max(2))).args(arguments);
        command.env("LEAN_PATH", search_path);
        self.run(command, listen).map(drop)
    }

    /// Builds a package with the Lake that belongs to this Lean, and counts its modules.
    pub fn build(&self, package: &Path, progress: &Progress) -> Result<(), Unproved> {
        let mut command = self.command(PathBuf::from(self.ask("--print-prefix")?).join("bin/lake"));
        command.current_dir(package).env("LEAN_NUM_THREADS", self.threads().to_string());
        command.args(["build", "--no-ansi"]);
        self.run(command, |line| {
            let is_module = line.contains("] Built ");
            if is_module {
                progress.advance();
            }
            Ok((!is_module).then_some(line))
        })
        .map(drop)
    }

    /// The last line that `lean` prints for this flag. Before it, elan may tell of a download.
    fn ask(&self, flag: &str) -> Result<String, Unproved> {
        let mut command = self.command("lean");
        command.arg(flag);
        let lines = self.run(command, |line| Ok(Some(line)))?;
        Ok(lines.into_iter().rfind(|line| !line.is_empty()).unwrap_or_default())
    }

    /// A command without the user's settings, which could choose other modules or another Lean.
    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.scratch()).env_remove("ELAN_TOOLCHAIN");
        for (name, _) in env::vars_os() {
            if ["LEAN", "LAKE"].iter().any(|start| name.to_string_lossy().starts_with(start)) {
                command.env_remove(name);
            }
        }
        command
    }

    fn threads(&self) -> usize {
        let cores = thread::available_parallelism().map_or(1, NonZero::get);
        self.limits.memory().map_or(cores, |bytes| (bytes / MEMORY_PER_THREAD).clamp(1, cores))
    }

    /// Succeeds only if the program ends by itself with code 0. An error of `listen` ends it.
    /// The result is the lines that `listen` gave back.
    fn run(
        &self,
        command: Command,
        mut listen: impl FnMut(String) -> Result<Option<String>, Unproved>,
    ) -> Result<Vec<String>, Unproved> {
        let program = command.get_program().to_string_lossy().into_owned();
        let cannot_run = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => install(format!("Lean is missing: found no `{program}`")),
            _ => install(format!("cannot run `{program}`: {}", cause(&error))),
        };
        let mut process = Process::start(command, self.limits).map_err(cannot_run)?;
        let mut rest = Vec::new();
        while let Some(line) = process.line()? {
            rest.extend(listen(line)?);
        }
        let status = process.status()?.map_err(cannot_run)?;
        if status.success() {
            return Ok(rest);
        }
        let error = Diagnostic::error(format!("`{program}` ended before it was done ({status})"));
        Err(Unproved::Unchecked(match rest[rest.len().saturating_sub(LAST_LINES)..].join("\n") {
            said if said.is_empty() => error.with_hint("it may have run out of memory"),
            said => error.with_hint(format!("it said:\n{said}")),
        }))
    }
}

/// An error that tells how to get Lean.
fn install(title: String) -> Unproved {
    let version = library::lean_version();
    Unproved::Unchecked(Diagnostic::error(title).with_hint(format!(
        "install elan (https://lean-lang.org/install), which fetches Lean {version} by itself,\n\
         or conda-forge's `lean4={version}`, and put its `lean` first on the path"
    )))
}
