//! The libraries' remedies, as flags and commands.

use consfree_runtime::{Remedy, Setting};

/// What to type for a remedy.
pub fn as_flags(remedy: &Remedy) -> Option<String> {
    let flags = remedy.changes().map(|(setting, value)| {
        let flag = flag(setting)?;
        Some(match (setting, value) {
            (_, None) => flag.to_owned(),
            (Setting::Counter, Some(counter)) => format!("{flag} '{counter}'"),
            (_, Some(value)) => format!("{flag} {value}"),
        })
    });
    let can_be_pasted = remedy.changes().all(|(_, value)| value.is_some());
    let between = if can_be_pasted { " " } else { "` and `" };
    Some(format!("`{}`", flags.collect::<Option<Vec<_>>>()?.join(between)))
}

fn flag(setting: Setting) -> Option<&'static str> {
    Some(match setting {
        Setting::Accept => "--accept",
        Setting::AcceptOutput => "--accept-output",
        Setting::Alphabet => "--alphabet",
        Setting::Counter => "--counter",
        Setting::Deep => "--deep",
        Setting::Level => "--level",
        Setting::MaxSteps => "--max-steps",
        Setting::Memory => "--memory",
        Setting::Modules => "--modules",
        Setting::Tape => "--tape",
        Setting::Template => "--template",
        Setting::Time => "--time",
        Setting::Timeout => "--timeout",
        Setting::UpTo => "--up-to",
        Setting::InputFormat => "--from",
        Setting::Conversion => "convert --to",
        Setting::Evaluation => "eval",
        Setting::Example => "consfree examples",
        Setting::Plan => "consfree plan",
        Setting::Proof => "consfree prove",
        Setting::SavedSystem => "verify --system",
        Setting::Module => "--module",
        Setting::Nondeterministic => "--nondeterministic",
        Setting::Expect => "verify --expect",
        Setting::Check => "consfree check",
        Setting::Explanation => "consfree explain",
        _ => return None,
    })
}
