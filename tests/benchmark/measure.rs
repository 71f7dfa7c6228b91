//! Running one row in a process of its own, under caps.

use std::process::{Command, ExitCode};
use std::time::{Duration, Instant};

use nix::sys::resource::{Resource, UsageWho, getrlimit, getrusage, setrlimit};
use nix::sys::time::TimeValLike;

use crate::work::{Evaluator, Work};

/// The flag with which the benchmark starts itself for one row.
pub const ROW: &str = "--row";

const MOST_SECONDS: u64 = 600;
const MOST_BYTES: u64 = 8 << 30;

/// A row is run this often, unless it has taken [`PATIENCE`] already.
const RUNS: usize = 99;
const PATIENCE: Duration = Duration::from_secs(15);

/// The exit code of a row whose verdict is wrong.
const WRONG: u8 = 10;

#[derive(Clone, Copy)]
pub struct Measurement {
    pub seconds: f64,
    pub peak_bytes: f64,
    /// The peak before the clock started.
    pub baseline_bytes: f64,
}

pub enum Failure {
    /// The verdict is missing or is not the right one.
    Wrong,
    /// A cap was reached, or the evaluator could not be run. This says what happened.
    Stopped(String),
}

/// For each row, the median of several runs. The fastest would favour short rows, which can dodge a
/// disturbance. The rows take turns, so that a slow spell of the computer falls on them all.
pub fn medians(rows: &[(Work, Evaluator)]) -> Vec<Result<Measurement, Failure>> {
    let mut all = Vec::from_iter(rows.iter().map(|_| (Duration::ZERO, Vec::new())));
    for _ in 0..RUNS {
        for (&(work, evaluator), (taken, runs)) in rows.iter().zip(&mut all) {
            if *taken < PATIENCE {
                let start = Instant::now();
                runs.push(once(work, evaluator));
                *taken += start.elapsed();
            }
        }
    }
    let median = |(_, runs): (_, Vec<_>)| {
        let mut runs = runs.into_iter().collect::<Result<Vec<Measurement>, _>>()?;
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        Ok(runs[runs.len() / 2])
    };
    all.into_iter().map(median).collect()
}

pub fn once(work: Work, evaluator: Evaluator) -> Result<Measurement, Failure> {
    let job = crate::jobs().iter().position(|&job| job == (work.problem, evaluator));
    let job = job.expect("every row is listed");
    let program = std::env::current_exe().expect("the benchmark can find itself");
    let output =
        Command::new(program).args([ROW, &job.to_string(), &work.size.to_string()]).output();
    let output = output.expect("the benchmark can start itself");
    let report = String::from_utf8_lossy(&output.stdout);
    let numbers: Vec<f64> = report.split_whitespace().map_while(|word| word.parse().ok()).collect();
    match numbers[..] {
        [seconds, peak_bytes, baseline_bytes] => {
            Ok(Measurement { seconds, peak_bytes, baseline_bytes })
        }
        _ if output.status.code() == Some(WRONG.into()) => Err(Failure::Wrong),
        _ => {
            eprintln!("{}{}", String::from_utf8_lossy(&output.stderr), output.status);
            Err(Failure::Stopped(format!("caps: {MOST_SECONDS} s, {} GiB", MOST_BYTES >> 30)))
        }
    }
}

/// Does one row's work in this process, and prints its seconds and bytes. A peer inherits the caps.
pub fn as_child(work: Work, evaluator: Evaluator) -> ExitCode {
    set_limit(Resource::RLIMIT_CPU, MOST_SECONDS);
    set_limit(Resource::RLIMIT_AS, MOST_BYTES);
    set_limit(Resource::RLIMIT_CORE, 0);
    if let Evaluator::Peer(_) = evaluator {
        // Maude recurses on the native stack.
        set_limit(Resource::RLIMIT_STACK, MOST_BYTES / 8);
    }
    match work.run(evaluator) {
        Ok(Measurement { seconds, peak_bytes, baseline_bytes }) => {
            println!("{seconds} {peak_bytes} {baseline_bytes}");
            ExitCode::SUCCESS
        }
        Err(Failure::Wrong) => ExitCode::from(WRONG),
        Err(Failure::Stopped(cause)) => {
            eprintln!("{cause}");
            ExitCode::FAILURE
        }
    }
}

fn set_limit(resource: Resource, limit: u64) {
    let (_, hard) = getrlimit(resource).unwrap();
    setrlimit(resource, limit.min(hard), hard).unwrap();
}

/// The result of `job`, and what it took. The seconds are the CPU's, the kernel's included.
pub fn measured<T>(job: impl FnOnce() -> T) -> (T, Measurement) {
    let clock = || cpu_time(UsageWho::RUSAGE_SELF);
    let (baseline_bytes, start) = (own_peak(), clock());
    let result = job();
    (result, Measurement { seconds: clock() - start, peak_bytes: own_peak(), baseline_bytes })
}

/// What a peer took, which has ended and reported these seconds.
pub fn of_peer(seconds: f64) -> Measurement {
    Measurement { seconds, peak_bytes: peak(UsageWho::RUSAGE_CHILDREN), baseline_bytes: 0.0 }
}

/// On Linux, `getrusage` starts from the parent's peak, which would hide a smaller one.
fn own_peak() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kibibytes = line.and_then(|line| line.trim_end_matches("kB").trim().parse::<f64>().ok());
    kibibytes.map_or_else(|| peak(UsageWho::RUSAGE_SELF), |kibibytes| kibibytes * 1024.0)
}

pub fn cpu_time(who: UsageWho) -> f64 {
    let usage = getrusage(who).unwrap();
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}

pub fn peak(who: UsageWho) -> f64 {
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    (getrusage(who).unwrap().max_rss() * unit) as f64
}
