//! Likely slips in a system that is written by hand, found without running it.

mod names;
mod reach;

use itertools::Itertools;

use crate::Diagnostic;
use crate::afs::{System, TermId};

/// A likely slip.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// Its kind.
    pub slip: Slip,
    /// The index of the rule.
    pub rule: usize,
    /// The explanation, which points at the subterm.
    pub diagnostic: Diagnostic,
}

/// A kind of slip. The first two are guesses, and the others are certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Slip {
    /// A name seems to be another one, misspelt.
    Misspelt,
    /// A constant seems to be meant as a variable.
    UndeclaredVariable,
    /// No call of the rule's symbol is reached from `decide`.
    Unreachable,
    /// On no word does a call match the rule.
    NeverMatches,
}

/// The likely slips in any system, at most one for each rule and in their order.
pub fn warnings(system: &System) -> Vec<Warning> {
    let all = names::findings(system).into_iter().chain(reach::findings(system));
    let firsts = all.unique_by(|it| it.place.0).sorted_by_key(|it| it.place.0);
    firsts.map(|finding| finding.located(system)).collect()
}

struct Finding {
    slip: Slip,
    /// A rule, and a term in it.
    place: (usize, TermId),
    title: String,
    hint: String,
}

impl Finding {
    fn located(self, system: &System) -> Warning {
        let Self { slip, place: (rule, term), title, hint } = self;
        let mut diagnostic = Diagnostic::warning(title).with_hint(hint);
        if let (Some(source), Some(origin)) = (&system.source, &system.rules()[rule].origin) {
            let place = origin.left.iter().chain(&origin.right).find(|place| place.0 == term);
            diagnostic = diagnostic.at(source, place.map_or(origin.rule, |place| place.1));
        }
        Warning { slip, rule, diagnostic }
    }
}
