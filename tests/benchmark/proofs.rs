//! What `consfree prove` takes, beside the floor: Lean loading the library and checking nothing.

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;
use std::{env, fs};

use consfree::prove::library;
use nix::sys::resource::UsageWho;
use tempfile::TempDir;

use crate::{measure, random, table};

/// The flag with which the benchmark starts itself, to measure the command that follows.
pub const COMMAND: &str = "--command";

const PROGRAM: &str = env!("CARGO_BIN_EXE_consfree");
const RUNS: usize = 3;

/// `large.yaml` has 1,000 transitions. On a two-way tape, Figure 2 folds them into many more.
const WORK: [&str; 5] = [
    "palindrome --level 1",
    "palindrome --level 4",
    "odometer --time proved",
    "large.yaml --counter base --tape paper",
    "large.yaml --counter base --tape two-way",
];

/// Prints the table, and tells whether everything was proved.
pub fn print(is_wanted: impl Fn(String) -> bool) -> bool {
    let scratch = TempDir::new().unwrap();
    let directory = scratch.path();
    fs::write(directory.join("large.yaml"), random::machine(1, 250, "01x_", "LR")).unwrap();
    println!("| Work | Wall time | CPU time | Peak memory |\n|---|--:|--:|--:|");

    // The cache is new, so the first run builds the library.
    let first = "The first run: building the library, and `parity`";
    if !row(first, &[PROGRAM, "prove", "parity"], 1, directory) {
        return false;
    }
    let mut all_right = floor(directory);
    for work in WORK {
        for template in ["figure2", "zipper"] {
            let arguments = format!("{work} --template {template}");
            if is_wanted(arguments.clone()) {
                let command = [PROGRAM, "prove"].into_iter().chain(arguments.split(' '));
                let command: Vec<_> = command.collect();
                all_right &= row(&format!("`{arguments}`"), &command, RUNS, directory);
            }
        }
    }
    all_right
}

fn floor(directory: &Path) -> bool {
    let imports = library::files().filter_map(|(path, _)| {
        Some(format!("import {}\n", path.strip_suffix(".lean")?.replace('/', ".")))
    });
    fs::write(directory.join("Floor.lean"), imports.collect::<String>()).unwrap();
    fs::write(directory.join("lean-toolchain"), library::TOOLCHAIN).unwrap();
    let package = directory.join("cache").read_dir().unwrap().next().unwrap().unwrap().path();
    let search_path = format!("LEAN_PATH={}/.lake/build/lib/lean", package.display());
    let command = ["env", &search_path, "lean", "Floor.lean"];
    row("The floor: Lean loads the library", &command, RUNS, directory)
}

/// Prints the run of median wall time, and tells whether the command succeeded.
fn row(name: &str, command: &[&str], runs: usize, directory: &Path) -> bool {
    let runs: Option<Vec<_>> = (0..runs).map(|_| once(command, directory)).collect();
    let Some(mut runs) = runs else {
        println!("| {name} | **not proved** | | |");
        return false;
    };
    runs.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let [wall, cpu, peak] = runs[runs.len() / 2];
    println!("| {name} | {} | {} | {} |", table::time(wall), table::time(cpu), table::memory(peak));
    true
}

/// The wall time, the CPU time and the peak memory. A fresh process has no earlier child's peak.
fn once(command: &[&str], directory: &Path) -> Option<[f64; 3]> {
    let mut child = Command::new(env::current_exe().expect("the benchmark can find itself"));
    child.arg(COMMAND).args(command).current_dir(directory).env("CONSFREE_CACHE", "cache");
    let output = child.output().expect("the benchmark can start itself");
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
    }
    serde_json::from_slice(&output.stdout).ok()
}

/// Runs the command, and prints what it took if it succeeds.
pub fn as_child(program: &str, arguments: &[String]) -> ExitCode {
    let start = Instant::now();
    let status = Command::new(program).args(arguments).stdout(Stdio::null()).status();
    if !status.is_ok_and(|status| status.success()) {
        return ExitCode::FAILURE;
    }
    let who = UsageWho::RUSAGE_CHILDREN;
    println!("{:?}", [start.elapsed().as_secs_f64(), measure::cpu_time(who), measure::peak(who)]);
    ExitCode::SUCCESS
}
