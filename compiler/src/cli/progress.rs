//! A line on the terminal that shows how long work is getting on.

use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use consfree_runtime::Limits;
use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressState, ProgressStyle};

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const BAR_WIDTH: u64 = 20;

/// The line, which is erased when this is dropped. Only a terminal gets it.
pub struct Progress {
    bar: ProgressBar,
    activity: Arc<Mutex<String>>,
}

impl Progress {
    pub(crate) fn start(activity: &str, total: Option<u64>, limits: &Limits) -> Self {
        let bar = ProgressBar::no_length();
        let activity = Arc::new(Mutex::new(activity.to_owned()));
        if !bar.is_hidden() {
            let (activity, limits) = (activity.clone(), limits.clone());
            let draw = move |state: &ProgressState, line: &mut dyn Write| {
                if state.elapsed() >= PATIENCE {
                    let activity = activity.lock().unwrap_or_else(PoisonError::into_inner);
                    let done = total.map(|total| (state.pos(), total));
                    let _ = line.write_str(&describe(&activity, done, state.elapsed(), &limits));
                }
            };
            let style = ProgressStyle::with_template("{line}").expect("the template is valid");
            bar.set_style(style.with_key("line", draw));
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self { bar, activity }
    }

    pub(crate) fn bar(&self) -> ProgressBar {
        self.bar.clone()
    }

    /// Counts one more of the `total` as done.
    pub fn advance(&self) {
        self.bar.inc(1);
    }

    /// Counts one more as done, and names the next.
    pub fn advance_to(&self, activity: &str) {
        activity.clone_into(&mut self.activity.lock().unwrap_or_else(PoisonError::into_inner));
        self.advance();
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

fn describe(
    activity: &str,
    done: Option<(u64, u64)>,
    elapsed: Duration,
    limits: &Limits,
) -> String {
    let mut line = activity.to_owned();
    if let Some((done, total)) = done.filter(|&(_, total)| total > 1) {
        let full = done.saturating_mul(BAR_WIDTH) / total;
        let bar: String = (0..BAR_WIDTH).map(|cell| if cell < full { '━' } else { '·' }).collect();
        line += &format!(" {bar} {done}/{total}");
    }
    line += &format!("  {} s", elapsed.as_secs());
    if limits.work_done() > 0 {
        let bytes = HumanBytes(limits.memory_in_use() as u64);
        line += &format!(", {} units of work, {bytes}", HumanCount(limits.work_done()));
    }
    line
}
