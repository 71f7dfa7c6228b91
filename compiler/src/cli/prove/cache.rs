//! The library, built once for each version of its text and of Lean.
//!
//! One run at a time builds it, under a lock that the operating system frees however that run
//! ends. It is marked only when it is whole. Lake takes up a build that was cut short.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::{env, io, path, thread};

use consfree::prove::library;
use consfree_runtime::{Diagnostic, GaveUp, Limits};
use etcetera::base_strategy::{BaseStrategy, choose_native_strategy};

use super::directory::{checksum, entry, put};
use super::outcome::Unproved;
use super::process::PAUSE;
use super::toolchain::Toolchain;
use crate::console::Console;
use crate::read::cause;

/// The environment variable that names another directory for the cache.
const VARIABLE: &str = "CONSFREE_CACHE";
/// The file that marks a finished build.
const MARK: &str = "built";
/// Where Lake puts the compiled modules.
const MODULES: &str = ".lake/build/lib/lean";

/// The directory of the library's compiled modules, which are built if need be.
pub fn library(toolchain: &Toolchain, console: &Console) -> Result<PathBuf, Unproved> {
    let obstacle = match place(&toolchain.version) {
        Some(package) if is_built(&package) => return Ok(package.join(MODULES)),
        Some(package) => match lock(&package, toolchain.limits, console)? {
            Ok(_lock) => return build(&package, toolchain, console),
            Err(error) => format!("cannot write `{}`: {}", package.display(), cause(&error)),
        },
        None => "there is no cache directory".to_owned(),
    };
    let warning = Diagnostic::warning(format!("{obstacle}, so the library will not be kept"));
    console.tell(&warning.with_hint(format!("`{VARIABLE}` names another directory for the cache")));
    build(&toolchain.scratch().join("library"), toolchain, console)
}

/// Builds the package, unless another run has done so meanwhile.
fn build(package: &Path, toolchain: &Toolchain, console: &Console) -> Result<PathBuf, Unproved> {
    if !is_built(package) {
        console.note(format!("building the Lean library in `{}`", package.display()));
        let modules = Some(modules().count() as u64);
        let progress = console.progress("building the library", modules, toolchain.limits);
        library::files().try_for_each(|(name, text)| put(package, &name, text))?;
        toolchain.build(package, &progress)?;
        put(package, MARK, "")?;
    }
    Ok(package.join(MODULES))
}

/// Where in the cache this library belongs.
fn place(lean_version: &str) -> Option<PathBuf> {
    let chosen = env::var_os(VARIABLE).and_then(|directory| path::absolute(directory).ok());
    let cache =
        chosen.or_else(|| Some(choose_native_strategy().ok()?.cache_dir().join("consfree")))?;
    let list: String = library::files().map(|(name, text)| entry(&name, text.as_bytes())).collect();
    let key = checksum((list + lean_version).as_bytes());
    Some(cache.join(format!("library-{}", &key[..16])))
}

/// The paths of the modules, without their extension.
fn modules() -> impl Iterator<Item = String> {
    library::files().filter_map(|(name, _)| Some(name.strip_suffix(".lean")?.to_owned()))
}

/// The mark is not enough, since a program that cleans caches may remove any file.
fn is_built(package: &Path) -> bool {
    let is_compiled = |module: String| package.join(MODULES).join(module + ".olean").exists();
    package.join(MARK).exists() && modules().all(is_compiled)
}

/// Waits until no other run is building the package. The lock lasts while the file is open.
fn lock(package: &Path, limits: &Limits, console: &Console) -> Result<io::Result<File>, GaveUp> {
    let file = match fs::create_dir_all(package).and_then(|()| File::create(package.join("lock"))) {
        Ok(file) => file,
        Err(error) => return Ok(Err(error)),
    };
    let _progress = console.progress("waiting for another run to build the library", None, limits);
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(Ok(file)),
            Err(TryLockError::Error(error)) => return Ok(Err(error)),
            Err(TryLockError::WouldBlock) => limits.check()?,
        }
        thread::sleep(PAUSE);
    }
}
