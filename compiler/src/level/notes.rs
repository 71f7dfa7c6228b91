//! What the user should know of the running time, and of the counter.

use consfree_runtime::support::listed;
use consfree_runtime::{Diagnostic, Hint, Setting};

use super::premise::{Origin, Premise};
use super::proved::Proved;
use super::target::Target;
use super::timing::Timing;
use super::trial::NoVerdict;
use crate::counting::Counter;
use crate::text::the_word;

impl Timing {
    /// The warnings, and whether the counter for this target and premise is proved to suffice.
    pub(crate) fn notes(
        &self,
        target: &Target,
        premise: &Premise,
        counter: &Counter,
    ) -> Vec<Diagnostic> {
        let mut notes = self.warnings();
        let is_given = matches!(target, Target::Counter(_));
        let too_small = if is_given { self.too_small(premise, counter) } else { None };
        notes.push(too_small.unwrap_or_else(|| self.sufficiency(premise, counter, is_given)));
        notes
    }

    /// One warning for each way in which the machine failed to stop.
    pub(crate) fn warnings(&self) -> Vec<Diagnostic> {
        // A declared bound may itself allow more steps than a simulation does.
        let is_allowed = |word: &str| {
            let allowed = self.declared.as_ref().map(|it| it.bound.at(word.chars().count()));
            allowed > Some(self.max_steps.into())
        };
        let troubles = self.measurement.troubles.iter();
        let troubles = troubles
            .filter(|(trouble, word)| *trouble != NoVerdict::OutrunsLimit || !is_allowed(word));
        let warnings = troubles.map(|(trouble, word)| {
            let left_out = "such words are left out of the running time, and are undecided";
            let (fault, hint) = match trouble {
                NoVerdict::Loops => ("loops for ever".into(), left_out.into()),
                NoVerdict::FallsOff => ("falls off the tape".into(), left_out.into()),
                NoVerdict::OutrunsLimit => (
                    format!("does not halt within {} steps", self.max_steps),
                    Hint::from(format!("{left_out} unless the counter is larger"))
                        .and(Hint::remedy("{} sets the limit", [Setting::MaxSteps])),
                ),
            };
            Diagnostic::warning(format!("the machine {fault} on {}", the_word(word)))
                .with_hint(hint)
        });
        warnings.collect()
    }

    fn too_small(&self, premise: &Premise, counter: &Counter) -> Option<Diagnostic> {
        let mut lengths = self.measurement.lengths.iter().enumerate();
        let (n, case) =
            lengths.find(|(n, case)| counter.capacity(*n) <= case.lowered_steps.into())?;
        let title = format!(
            "the counter `{counter}` runs out on some words of length {n}, which take {} steps",
            case.lowered_steps
        );
        let hint = premise
            .demand
            .slowest()
            .map(|it| Hint::remedy("{} would do", [Setting::Counter.to(it)]));
        Some(hint.into_iter().fold(Diagnostic::warning(title), Diagnostic::with_hint))
    }

    fn sufficiency(&self, premise: &Premise, counter: &Counter, is_given: bool) -> Diagnostic {
        if let Some(assumed) = listed(counter.assumed().iter().map(|it| format!("`{it}`"))) {
            let reason = format!("the laws and the capacity of {assumed} are assumed");
            return Diagnostic::note(format!("the counter is not proved to suffice: {reason}"))
                .with_remedy("{} tests them on short words", [Setting::Check]);
        }
        let basis = if is_given { None } else { self.unproved_basis(premise) };
        let (reason, hint) = match &self.proved {
            Ok(proved) if proved.guarantee(counter).is_some() => {
                let time = &proved.premise.bound;
                let title =
                    format!("the counter is proved to suffice: the time is at most `{time}`");
                return Diagnostic::note(title).into_detail();
            }
            Ok(Proved { simulated: None, premise: proved, .. }) => (
                Some("the steps that lowering adds are only tested".to_owned()),
                Hint::remedy(
                    format!("{{}} needs no lowering, and the time `{}` is proved", proved.bound),
                    [Setting::Template.to("zipper")],
                ),
            ),
            Ok(Proved { premise: proved, .. }) => (
                basis,
                Hint::remedy(
                    format!("{{}} chooses one that is, for the bound `{}`", proved.bound),
                    [Setting::Time.to("proved")],
                ),
            ),
            Err(obstacle) => (basis, format!("no bound is proved: {obstacle}").into()),
        };
        let reason = reason.map_or(String::new(), |reason| format!(": {reason}"));
        Diagnostic::note(format!("the counter is not proved to suffice{reason}")).with_hint(hint)
    }

    fn unproved_basis(&self, Premise { bound, origin, .. }: &Premise) -> Option<String> {
        let basis = match (origin, self.measurement.lengths.len() - 1) {
            _ if self.declared.is_some() => "declared".to_owned(),
            (Origin::Estimated, 0) => "an estimate, from the empty word".to_owned(),
            (Origin::Estimated, n) => format!("an estimate, from words of up to {n} letters"),
            _ => return None,
        };
        Some(format!("the time `{bound}` is {basis}"))
    }
}
