//! The judge of one word.

use consfree_runtime::afs::Verdict;
use consfree_runtime::cross_check::Comparison;
use consfree_runtime::machine::Outcome;
use consfree_runtime::{GaveUp, Limits};

use super::fault::describe_difference;
use super::finding::{Finding, Judgement};
use super::subject::Subject;
use crate::compile::Compiled;
use crate::error::Error;
use crate::level::{NoVerdict, trial};
use crate::templates::figure3_witness;
use crate::text::abbreviated;

/// The simulator takes this many steps for one unit of work.
const STEPS_PER_WORK: u64 = 2;
/// The work that the system gets on a word that loops, to show that it has no verdict either:
/// if the user asked for that word,
const PATIENCE_IF_ASKED: u64 = 10_000_000;
/// and if not.
const PATIENCE_IF_PICKED: u64 = 200_000;

/// How a word is examined.
#[derive(Clone, Copy)]
pub(super) struct Manner {
    pub(super) deep: bool,
    /// Whether `verify` picked the word itself. If it outruns the step limit, it is then left out.
    pub(super) is_picked: bool,
}

impl Subject {
    /// Compares the two sides on a word: their verdicts, their last tapes if the system can be asked
    /// for its own and, if `deep`, every cell at every step.
    pub fn examine(&self, word: &str, deep: bool, limits: &Limits) -> Result<Finding, Error> {
        self.examine_in(Manner { deep, is_picked: false }, word, limits)
    }

    pub(super) fn examine_in(
        &self,
        manner: Manner,
        word: &str,
        limits: &Limits,
    ) -> Result<Finding, Error> {
        let limits = &limits.clone().with_budget(u64::MAX);
        let mut finding = self.simulate(word, limits)?;
        self.compiled().map_or(Ok(()), |compiled| compiled.check_time(word, &finding.machine))?;
        if finding.loops {
            self.judge_loop(&mut finding, manner, limits)?;
        } else if finding.machine.outcome == Outcome::Timeout {
            if !manner.is_picked {
                self.rewrite(&mut finding, limits)?;
            }
            finding.add_fault(Judgement::Unjudged, self.at_step_limit("machine"));
        } else {
            self.judge_end(&mut finding, limits)?;
            if manner.deep {
                self.judge_run(&mut finding, limits)?;
            }
        }
        finding.machine.tape = String::new();
        Ok(Finding { work: limits.budget_spent(), ..finding })
    }

    /// The machine's side. A run that provably loops would still be going at the step limit.
    fn simulate(&self, word: &str, limits: &Limits) -> Result<Finding, Error> {
        let (machine, start) = (self.machine(), self.machine().begin(word)?);
        let tried = trial(machine, word, (0, self.max_steps), limits)?;
        limits.spend(tried.steps / STEPS_PER_WORK)?;
        if let Err(trouble @ (NoVerdict::Loops | NoVerdict::OutrunsLimit)) = tried.verdict {
            let mut run = start.finish(0, limits)?;
            run.steps = self.max_steps;
            return Ok(Finding {
                loops: trouble == NoVerdict::Loops,
                ..Finding::new(word, run, Vec::new())
            });
        }
        let mut fired = vec![false; machine.rules().len()];
        let run = start.finish_noting(self.max_steps, limits, |rule| fired[rule] = true)?;
        let mut finding =
            Finding::new(word, run, (0..fired.len()).filter(|&rule| fired[rule]).collect());
        finding.lowered_steps = match self.compiled().map(|compiled| &compiled.lowered) {
            Some(lowered) if lowered.is_as_written() => Some(finding.machine.steps),
            Some(lowered) => {
                let run = lowered.simulated().begin(word)?.finish(self.max_steps, limits)?;
                (run.outcome != Outcome::Timeout).then_some(run.steps)
            }
            None => None,
        };
        Ok(finding)
    }

    /// The system's side. It gives the two verdicts, and the system's last tape if it has one.
    fn rewrite(
        &self,
        finding: &mut Finding,
        limits: &Limits,
    ) -> Result<(Comparison, Option<String>), Error> {
        let (word, run, mut output) = (&finding.word, finding.machine.clone(), None);
        self.compiled().map_or(Ok(()), |compiled| compiled.admit(word, limits))?;
        let told = self.compiled().zip(self.questions().ok()).zip(finding.lowered_steps);
        let both = match (&self.cons_free, told, self.compiled()) {
            (Some(system), Some(((compiled, questions), steps)), _) => {
                let ending = questions.ending(system, word, steps, limits)?;
                output = ending.tape.map(|tape| compiled.lowered.output(&tape));
                finding.has_output = true;
                let mut both = Comparison::new(run, ending.verdict);
                both.reaches_both = ending.reaches_both;
                both
            }
            (Some(system), None, _) => Comparison::with_engine(run, system, word, limits)?,
            (None, _, Some(Compiled { lowered, construction, .. }))
                if run.outcome != Outcome::Timeout =>
            {
                let paper = lowered.paper_machine()?;
                let witness = figure3_witness(paper, construction, word, self.max_steps, limits)?;
                finding.evidence = witness.steps;
                Comparison::new(run, witness.verdict)
            }
            (None, ..) => Comparison::new(run, Verdict::Undecided),
        };
        (finding.system, finding.reaches_both) = (Some(both.system), both.reaches_both);
        Ok((both, output))
    }

    fn judge_end(&self, finding: &mut Finding, limits: &Limits) -> Result<(), Error> {
        let (both, output) = self.rewrite(finding, limits)?;
        finding.has_output &= both.agrees();
        if !both.agrees() {
            finding.add_fault(Judgement::Fails, self.disagreement(finding));
        } else if finding.has_output && output.as_ref() != Some(&both.machine.tape) {
            let shown = |tape: &str| format!("the tape `{}`", abbreviated(tape, "character"));
            let system = output.map_or("no tape that can be read".to_owned(), |tape| shown(&tape));
            let reason = format!(
                "the machine ends with {}, but the system with {system}",
                shown(&both.machine.tape)
            );
            finding.add_fault(Judgement::Fails, reason);
        }
        Ok(())
    }

    fn judge_loop(
        &self,
        finding: &mut Finding,
        manner: Manner,
        limits: &Limits,
    ) -> Result<(), Error> {
        let patience = if manner.is_picked { PATIENCE_IF_PICKED } else { PATIENCE_IF_ASKED };
        if self
            .compiled()
            .is_none_or(|it| it.cost_of(&finding.word, limits).work() <= patience as f64)
        {
            match self.rewrite(finding, &limits.clone().with_budget(patience)) {
                Ok(_) | Err(Error::GaveUp(GaveUp::Work(_))) => limits.check()?,
                Err(error) => return Err(error),
            }
        }
        let reason = "the machine repeats itself and never stops";
        match finding.system {
            None | Some(Verdict::Undecided) => {
                finding.add_fault(Judgement::Loops, reason.to_owned())
            }
            Some(verdict) => {
                finding.add_fault(Judgement::Fails, format!("{reason}, but the system {verdict}s"))
            }
        }
        Ok(())
    }

    fn judge_run(&self, finding: &mut Finding, limits: &Limits) -> Result<(), Error> {
        self.questions()?;
        let (Some(compiled), Some(_)) = (self.compiled(), finding.lowered_steps) else {
            if finding.passes() {
                let reason = self.at_step_limit("lowered machine");
                finding.add_fault(Judgement::Unjudged, reason);
            }
            return Ok(());
        };
        let runs = self.compare_runs(&finding.word, limits)?;
        finding.evidence = runs.configurations as u64 * runs.cells as u64;
        if let Some(difference) = &runs.difference {
            finding.add_fault(Judgement::Fails, describe_difference(compiled, difference));
        } else if finding.passes() && !runs.is_complete() {
            let last = runs.configurations - 1;
            let reason = format!("the system's counter ends at {last}, before the run does");
            finding.add_fault(Judgement::Fails, reason);
        }
        finding.difference = runs.difference;
        Ok(())
    }
}
