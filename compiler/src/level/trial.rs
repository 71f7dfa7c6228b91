//! Runs a machine on one word, and tells a run that provably never ends from one that is long.

use consfree_runtime::machine::{
    Branch, Machine, Outcome, Run, Simulation, State, TapeKind, TapeSymbol,
};
use consfree_runtime::{GaveUp, Limits};

use crate::error::Error;

/// Why a word has no running time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoVerdict {
    /// The machine repeats itself, on the spot or drifting over blank tape, and so never stops.
    Loops,
    /// It moves left from cell 0 of a `paper` tape.
    FallsOff,
    /// It was still running at the step limit.
    OutrunsLimit,
}

/// What one run showed.
pub(crate) struct Trial {
    /// Whether it accepted, if it stopped.
    pub(crate) verdict: Result<bool, NoVerdict>,
    pub(crate) steps: u64,
    /// The steps on all branches together, which are what the step limit counts.
    pub(super) explored: u64,
    /// What they cost, in steps of a deterministic machine.
    pub(super) effort: u64,
    /// The cells of the first tape that held the word or were visited.
    pub(crate) cells: u64,
    pub(super) state: State,
}

/// A run that has been followed until it ended, was seen to loop, or reached the step limit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulated<'a> {
    /// How it ended. The outcome of a loop is `Timeout`.
    pub run: Run,
    /// Whether it provably never ends.
    pub loops: bool,
    /// Where it had come to.
    pub last: Simulation<'a>,
    /// Which run it is, if the machine is nondeterministic.
    pub branch: Option<Branch>,
}

impl Simulated<'_> {
    /// What it cost, in steps of a deterministic machine.
    pub(crate) fn effort(&self) -> u64 {
        effort(self.run.steps, self.branch.as_ref())
    }
}

/// A search keeps every configuration, so one of its steps costs as much as this many others.
const SEARCH_STEP: u64 = 16;

/// The limit on the machine as written, where that on the one that is compiled is `max_steps`.
/// Walking a tree takes about as many steps as searching it costs, so to search further is in vain.
pub(crate) fn step_limit(machine: &Machine, max_steps: u64) -> u64 {
    const QUICK: u64 = 100_000;
    match machine.is_deterministic() {
        true => max_steps,
        false => (max_steps / SEARCH_STEP).max(QUICK).min(max_steps),
    }
}

fn effort(steps: u64, branch: Option<&Branch>) -> u64 {
    branch.map_or(steps, |branch| branch.explored * SEARCH_STEP)
}

/// The longest cycle that is looked for.
const MAX_PERIOD: u64 = 4096;

/// The fewest steps before the first search for a cycle.
const FIRST_PAUSE: u64 = 64;

/// Searching is slower than running, so it gets one step for this many.
const STEPS_PER_SEARCH_STEP: u64 = 4;

/// The most steps between two looks at the limits.
const STRIDE: u64 = 1 << 20;

/// Runs for at most `max_steps`, and looks for a cycle now and then once past `usual` steps.
/// It tells `fired` the number of each rule.
pub(crate) fn trial(
    machine: &Machine,
    word: &str,
    (usual, max_steps): (u64, u64),
    limits: &Limits,
    fired: impl FnMut(usize),
) -> Result<Trial, GaveUp> {
    let mut run = machine.begin(word).expect("the word is over the machine's alphabet");
    let (verdict, branch) = decide(&mut run, (usual, max_steps), limits, fired)?;
    let (steps, cells) = (run.steps(), run.extent(0).len() as u64);
    let effort = effort(steps, branch.as_ref());
    let explored = branch.map_or(steps, |branch| branch.explored);
    Ok(Trial { verdict, steps, explored, effort, cells, state: run.state() })
}

/// Runs a machine on a word for at most `max_steps`, and tells `fired` the number of each rule.
pub fn simulate<'a>(
    machine: &'a Machine,
    word: &str,
    max_steps: u64,
    limits: &Limits,
    fired: impl FnMut(usize),
) -> Result<Simulated<'a>, Error> {
    let mut last = machine.begin(word)?;
    let (verdict, branch) = decide(&mut last, (0, max_steps), limits, fired)?;
    let outcome = match verdict {
        Ok(true) => Outcome::Accept,
        Ok(false) => Outcome::Reject,
        Err(NoVerdict::FallsOff) => Outcome::FellOff,
        Err(NoVerdict::Loops | NoVerdict::OutrunsLimit) => Outcome::Timeout,
    };
    let loops = verdict == Err(NoVerdict::Loops);
    Ok(Simulated { run: last.run(outcome, limits)?, loops, last, branch })
}

/// Follows the only branch, or else searches them all and then takes the one that decides.
fn decide(
    run: &mut Simulation,
    (usual, max_steps): (u64, u64),
    limits: &Limits,
    fired: impl FnMut(usize),
) -> Result<(Result<bool, NoVerdict>, Option<Branch>), GaveUp> {
    if run.machine().is_deterministic() {
        return Ok((follow(run, (usual, max_steps), limits, fired)?, None));
    }
    let branch = run.search(max_steps, limits, fired)?;
    branch.rules.iter().for_each(|&rule| run.take(rule));
    let verdict = match branch.outcome {
        Outcome::Timeout if branch.loops => Err(NoVerdict::Loops),
        Outcome::Timeout => Err(NoVerdict::OutrunsLimit),
        outcome => Ok(outcome == Outcome::Accept),
    };
    Ok((verdict, Some(branch)))
}

fn follow(
    run: &mut Simulation,
    (usual, max_steps): (u64, u64),
    limits: &Limits,
    mut fired: impl FnMut(usize),
) -> Result<Result<bool, NoVerdict>, GaveUp> {
    let mut pause = usual.clamp(FIRST_PAUSE, STRIDE);
    Ok(loop {
        match run.advance_noting(pause.min(max_steps), &mut fired) {
            Outcome::Accept => break Ok(true),
            Outcome::Reject => break Ok(false),
            Outcome::FellOff => break Err(NoVerdict::FallsOff),
            _ if run.steps() >= max_steps => break Err(NoVerdict::OutrunsLimit),
            _ => check(run, limits)?,
        }
        let period = MAX_PERIOD.min(pause / STEPS_PER_SEARCH_STEP).min(max_steps - run.steps());
        if cycles(run, period, &mut fired) {
            break Err(NoVerdict::Loops);
        }
        pause += pause.min(STRIDE);
    })
}

/// Whether a run of at most `max_steps` steps proves that the machine never stops on a word.
pub fn loops(machine: &Machine, word: &str, max_steps: u64, limits: &Limits) -> bool {
    machine.encode(word).is_ok()
        && trial(machine, word, (0, max_steps), limits, drop)
            .is_ok_and(|found| found.verdict == Err(NoVerdict::Loops))
}

fn check(run: &Simulation, limits: &Limits) -> Result<(), GaveUp> {
    let cells: usize = (0..run.machine().tapes()).map(|tape| run.extent(tape).len()).sum();
    match limits.memory() {
        Some(limit) if cells * size_of::<TapeSymbol>() > limit => Err(GaveUp::Memory(limit)),
        _ => limits.check(),
    }
}

/// Takes up to `period` steps, and is true if they show that the run will repeat them for ever.
fn cycles(run: &mut Simulation, period: u64, mut fired: impl FnMut(usize)) -> bool {
    let before = run.clone();
    let mut visited: Vec<_> =
        (0..run.machine().tapes()).map(|tape| (run.head(tape), run.head(tape))).collect();
    for _ in 0..period {
        if run.advance_noting(run.steps() + 1, &mut fired) != Outcome::Timeout {
            return false;
        }
        for (tape, (low, high)) in visited.iter_mut().enumerate() {
            (*low, *high) = (run.head(tape).min(*low), run.head(tape).max(*high));
        }
        let repeats = |(tape, &cells)| tape_repeats(&before, run, tape, cells);
        if run.state() == before.state() && visited.iter().enumerate().all(repeats) {
            return true;
        }
    }
    false
}

/// Whether the head has around it what it had before, in every cell that it can come to read by
/// repeating moves that stayed within `low..=high`.
fn tape_repeats(
    before: &Simulation,
    now: &Simulation,
    tape: usize,
    (low, high): (isize, isize),
) -> bool {
    let drift = now.head(tape) - before.head(tape);
    let (old, new) = (before.extent(tape), now.extent(tape));
    let two_way = now.machine().tape_kind() == TapeKind::TwoWay;
    let mut cells = match drift {
        0 => low..high + 1,
        1.. if new.end == old.end + drift && (two_way || low > 0) => low..old.end,
        ..0 if new.start == old.start + drift && two_way => old.start..high + 1,
        _ => return false,
    };
    cells.all(|cell| before.symbol(tape, cell) == now.symbol(tape, cell + drift))
}

#[cfg(test)]
mod tests {
    use consfree_runtime::machine::{Action, Move};

    use super::*;

    fn random_machine(rng: &mut fastrand::Rng) -> Machine {
        let mut machine = Machine::new("0", "_", 1);
        machine
            .set_tape_kind([TapeKind::TwoWay, TapeKind::OneWay, TapeKind::Paper][rng.usize(..3)]);
        let states = ["0", "1", "2"].map(|name| machine.add_state(name));
        let symbols = ["_", "a", "b"].map(|name| machine.add_symbol(name));
        machine.add_letter('a', symbols[1]);
        machine.add_letter('_', symbols[0]);
        let missing = rng.usize(..9);
        for case in (0..9).filter(|&case| case != missing) {
            let direction = if rng.bool() { Move::Left } else { Move::Right };
            let action = Action {
                tapes: vec![(symbols[rng.usize(..3)], direction)],
                next: states[rng.usize(..3)],
            };
            machine.set_rule(states[case / 3], &[symbols[case % 3]], action);
        }
        machine
    }

    #[test]
    fn a_run_that_ends_is_never_called_a_loop() {
        let (mut rng, mut loops, mut long_runs) = (fastrand::Rng::with_seed(3), 0, 0);
        for _ in 0..4000 {
            let machine = random_machine(&mut rng);
            let word = ["a", "_", "a"].map(|letter| letter.repeat(rng.usize(..120))).concat();
            let found = trial(&machine, &word, (0, 2000), &Limits::default(), drop).unwrap();
            let run = machine.simulate(&word, 2000).unwrap();
            if found.verdict == Err(NoVerdict::Loops) {
                assert_eq!(run.outcome, Outcome::Timeout, "on `{word}`: {machine:?}");
                loops += 1;
            } else {
                assert_eq!(found.steps, run.steps);
                long_runs += usize::from(run.steps > 64 && run.outcome != Outcome::Timeout);
            }
        }
        assert!(loops > 500 && long_runs > 100, "{loops} loops, {long_runs} long runs");
    }
}
