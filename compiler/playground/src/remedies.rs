//! The libraries' remedies, as the page's controls.

use consfree::runtime::{Remedy, Setting};
use consfree::templates::Template;

/// The page's list of levels, `LEVELS` in `web/work.ts`, ends here.
const HIGHEST_LEVEL: u32 = 4;

/// What to do on the page for a remedy, if it has a control for all of it.
pub(crate) fn as_controls(remedy: &Remedy) -> Option<String> {
    let controls = remedy.changes().map(|(setting, value)| control(setting, value));
    Some(controls.collect::<Option<Vec<_>>>()?.join(" and "))
}

fn control(setting: Setting, value: Option<&str>) -> Option<String> {
    match (setting, value) {
        (Setting::Level, Some(level)) => {
            (level.parse::<u32>().ok()? <= HIGHEST_LEVEL).then(|| format!("level {level}"))
        }
        (Setting::Template, Some(name)) => {
            name.parse::<Template>().ok()?.has_counter().then(|| format!("the template `{name}`"))
        }
        (Setting::Time, Some(basis)) => Some(format!("“Time bound” set to `{basis}`")),
        (Setting::Tape, Some(kind)) => Some(format!("“Tape” set to `{kind}`")),
        (Setting::Alphabet, _) => Some("“Input alphabet”".to_owned()),
        (Setting::Accept, _) => Some("“Accepting states”".to_owned()),
        (Setting::AcceptOutput, _) => Some("“Accepting output”".to_owned()),
        (Setting::Nondeterministic, _) => Some("“Nondeterministic”".to_owned()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use consfree::runtime::Hint;

    use super::*;

    #[test]
    fn advice_that_the_page_cannot_follow_is_left_out() {
        let both = Remedy::from_iter([Setting::Template.to("zipper"), Setting::Level.to(1)]);
        let beyond =
            [Setting::Counter.to("lin"), Setting::Level.to(5), Setting::Template.to("figure3")];
        let hint = Hint::remedy("it is feasible with {}", beyond.into_iter().chain([both]))
            .and(Hint::remedy("{} sets the limit", [Setting::Memory]))
            .and("length 3 is practical");
        assert_eq!(
            hint.worded(as_controls).unwrap(),
            "it is feasible with the template `zipper` and level 1; length 3 is practical"
        );
    }
}
