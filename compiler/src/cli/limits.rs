//! `--timeout` and `--memory`.

use std::time::Duration;

use clap::Args;
use consfree_runtime::Limits;
use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::console::Console;

/// The default where the operating system does not say how much memory there is.
const MODEST_MEMORY: usize = 2 << 30;

/// Limits on the whole command.
#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Limits")]
pub struct LimitArguments {
    /// Give up after this many seconds in all
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Give up beyond this much memory, such as 500M or 8G [default: half of what there is]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<usize>,
}

impl LimitArguments {
    /// The limits, with the clock started.
    pub fn start(&self, console: &Console) -> Limits {
        if let Some(timeout) = self.timeout {
            console.watchdog.clone().start(timeout);
        }
        let limits = Limits::default().with_memory(self.memory.unwrap_or_else(default_memory));
        self.timeout.into_iter().fold(limits, Limits::with_timeout)
    }
}

/// Half of what the computer has, or of what a container or control group allows this process.
/// It ignores what is free at the moment, so that a command does the same every time.
fn default_memory() -> usize {
    let known = ceilings().into_iter().flatten().chain(address_space()).filter(|&bytes| bytes > 0);
    known.min().map_or(MODEST_MEMORY, |bytes| usize::try_from(bytes / 2).unwrap_or(MODEST_MEMORY))
}

/// The memory of the computer, and of the control groups that this process is in.
fn ceilings() -> Option<Vec<u64>> {
    let (id, mut system) = (sysinfo::get_current_pid().ok()?, System::new().ok()?);
    system.refresh_memory();
    let this = ProcessesToUpdate::Some(&[id]);
    system.refresh_processes_specifics(this, false, ProcessRefreshKind::nothing());
    let groups = [system.process(id).and_then(Process::cgroup_limits), system.cgroup_limits()];
    let groups = groups.into_iter().flatten().map(|group| group.total_memory);
    Some(groups.chain([system.total_memory()]).collect())
}

/// What `ulimit -v` allows, where that is known.
fn address_space() -> Option<u64> {
    let table = std::fs::read_to_string("/proc/self/limits").ok()?;
    let row = table.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    row.split_whitespace().next()?.parse().ok()
}

/// Reads a time limit.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

fn size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size such as 500M or 1.5G; the units are K, M, G and T";
    let number = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let exponent = match text[number.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return Err(EXPECTED),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| EXPECTED)? * 2f64.powi(exponent);
    num_traits::cast(bytes).filter(|&bytes| bytes > 0).ok_or(EXPECTED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_powers_of_two() {
        let sizes = ["7", "2k", "500M", "1.5GiB", "3 MB"].map(|text| size(text).unwrap());
        assert_eq!(sizes, [7, 2048, 500 << 20, 3 << 29, 3 << 20]);
        for bad in ["", "M", "0", "-1M", "1X", "inf", "NaN", "1e30G"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
