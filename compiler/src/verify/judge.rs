//! The judge of one word.

use consfree_runtime::afs::Verdict;
use consfree_runtime::cross_check::Comparison;
use consfree_runtime::machine::{Outcome, Run};
use consfree_runtime::{GaveUp, Limits};

use super::fault::{at_step_limit, describe_difference};
use super::finding::{Finding, Judgement};
use super::subject::{Subject, SystemKind};
use crate::compile::Compiled;
use crate::error::Error;
use crate::level::simulate;
use crate::templates::figure3_witness;
use crate::text::abbreviated;

/// The simulator takes this many steps for one unit of work.
const STEPS_PER_WORK: u64 = 2;
/// The work that the system gets on a word that loops, to show that it has no verdict either:
/// if the user asked for that word,
const PATIENCE_IF_ASKED: u64 = 10_000_000;
/// and if not.
const PATIENCE_IF_PICKED: u64 = 200_000;

/// How far a word is looked into.
#[derive(Clone, Copy)]
pub(super) struct Depth {
    /// Whether every cell is compared at every step.
    pub(super) is_deep: bool,
    /// A picked word that outruns the step limit is left out, so is not rewritten.
    pub(super) is_picked: bool,
}

impl Subject {
    /// Compares the two sides on a word: their verdicts, their last tapes if the system can be asked
    /// for its own and, if `deep`, every cell at every step.
    pub fn examine(&self, word: &str, deep: bool, limits: &Limits) -> Result<Finding, Error> {
        self.examine_to(Depth { is_deep: deep, is_picked: false }, word, limits)
    }

    pub(super) fn examine_to(
        &self,
        Depth { is_deep, is_picked }: Depth,
        word: &str,
        limits: &Limits,
    ) -> Result<Finding, Error> {
        let limits = &limits.clone().with_budget(u64::MAX);
        let mut finding = self.simulate(word, limits)?;
        if finding.loops {
            let patience = if is_picked { PATIENCE_IF_PICKED } else { PATIENCE_IF_ASKED };
            self.judge_loop(&mut finding, patience, limits)?;
        } else if finding.machine.outcome == Outcome::Timeout {
            if !is_picked {
                self.rewrite(&mut finding, limits)?;
            }
            finding.add_fault(Judgement::Unjudged, at_step_limit("machine", self.own_limit()));
        } else {
            self.judge_end(&mut finding, limits)?;
            if is_deep {
                self.judge_run(&mut finding, limits)?;
            }
        }
        finding.machine.tape = String::new();
        Ok(Finding { work: limits.budget_spent(), ..finding })
    }

    /// The machine's side, with nothing else found yet. It fails if the run breaks the declared time bound.
    fn simulate(&self, word: &str, limits: &Limits) -> Result<Finding, Error> {
        let (machine, max_steps) = (self.machine(), self.own_limit());
        let mut fired = vec![false; machine.rules().len()];
        let simulated = simulate(machine, word, max_steps, limits, |it| fired[it] = true)?;
        limits.spend(simulated.effort() / STEPS_PER_WORK)?;
        let (steps, loops, mut run) = (simulated.run.steps, simulated.loops, simulated.run);
        // For the time bound, a run that loops is one that is still going at the step limit.
        run.steps = if loops { max_steps } else { steps };
        self.compiled().map_or(Ok(()), |compiled| compiled.check_time(word, &run))?;
        run.steps = steps;
        Ok(Finding {
            word: word.to_owned(),
            lowered_steps: self.lowered_steps(word, &run, limits)?,
            machine: run,
            loops,
            fired: (0..fired.len()).filter(|&rule| fired[rule]).collect(),
            system: None,
            has_output: false,
            judgement: Judgement::Agrees,
            reason: None,
            reaches_both: false,
            evidence: 0,
            difference: None,
            work: 0,
        })
    }

    /// The steps of the machine that the system simulates, if that is known and stops in time.
    fn lowered_steps(&self, word: &str, run: &Run, limits: &Limits) -> Result<Option<u64>, Error> {
        let steps = |run: &Run| (run.outcome != Outcome::Timeout).then_some(run.steps);
        let Some(Compiled { lowered, .. }) = self.compiled() else { return Ok(None) };
        if lowered.is_as_written() || run.outcome == Outcome::Timeout {
            return Ok(steps(run));
        }
        Ok(steps(&lowered.simulated().begin(word)?.finish(self.max_steps, limits)?))
    }

    /// The system's side. It gives the two verdicts, and the system's last tape if it has one.
    fn rewrite(
        &self,
        finding: &mut Finding,
        limits: &Limits,
    ) -> Result<(Comparison, Option<String>), Error> {
        let (word, run, mut output) = (&finding.word, finding.machine.clone(), None);
        self.compiled().map_or(Ok(()), |compiled| compiled.admit(word, limits))?;
        let both = match &self.kind {
            SystemKind::Witnessed(_) if run.outcome == Outcome::Timeout => {
                Comparison::new(run, Verdict::Undecided)
            }
            SystemKind::Witnessed(Compiled { lowered, construction, .. }) => {
                let paper = lowered.paper_machine()?;
                let witness = figure3_witness(paper, construction, word, self.max_steps, limits)?;
                finding.evidence = witness.steps;
                Comparison::new(run, witness.verdict)
            }
            SystemKind::Constructed { compiled, system, reader: Ok(reader), .. }
                if let Some(steps) = finding.lowered_steps
                    && self.machine().is_deterministic() =>
            {
                let ending = reader.ending(system, word, steps, limits)?;
                output = ending.tape.map(|tape| compiled.lowered.output(&tape));
                finding.has_output = true;
                let mut both = Comparison::new(run, ending.verdict);
                both.reaches_both = ending.reaches_both;
                both
            }
            SystemKind::Constructed { system, .. } | SystemKind::Foreign(system) => {
                Comparison::with_engine(run, system, word, limits)?
            }
        };
        (finding.system, finding.reaches_both) = (Some(both.system), both.reaches_both);
        Ok((both, output))
    }

    fn judge_end(&self, finding: &mut Finding, limits: &Limits) -> Result<(), Error> {
        let (both, output) = self.rewrite(finding, limits)?;
        finding.has_output &= both.agrees();
        if !both.agrees() {
            finding.add_fault(Judgement::Fails, self.disagreement(finding, limits));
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
        patience: u64,
        limits: &Limits,
    ) -> Result<(), Error> {
        let work = self.compiled().map(|compiled| compiled.cost_of(&finding.word, limits).calls());
        if work.is_none_or(|work| work <= patience as f64) {
            match self.rewrite(finding, &limits.clone().with_budget(patience)) {
                Ok(_) | Err(Error::GaveUp(GaveUp::Work(_))) => limits.check()?,
                Err(error) => return Err(error),
            }
        }
        let reason = "the machine repeats itself and never stops";
        match finding.system {
            None | Some(Verdict::Undecided) => finding.add_fault(Judgement::Loops, reason.into()),
            Some(verdict) => {
                finding.add_fault(Judgement::Fails, format!("{reason}, but the system {verdict}s"))
            }
        }
        Ok(())
    }

    fn judge_run(&self, finding: &mut Finding, limits: &Limits) -> Result<(), Error> {
        let (compiled, ..) = self.readable()?;
        if finding.lowered_steps.is_none() {
            if finding.passes() {
                let reason = at_step_limit("lowered machine", self.max_steps);
                finding.add_fault(Judgement::Unjudged, reason);
            }
            return Ok(());
        }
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
