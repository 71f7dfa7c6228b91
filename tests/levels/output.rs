//! The tapes that are read from normal forms are those that simulation leaves.

use consfree::Target;
use consfree::counting::Counter;
use consfree_runtime::Limits;
use consfree_runtime::afs::ConsFree;
use consfree_runtime::machine::{Acceptance, Machine, Outcome, TapeSymbol};
use consfree_runtime::run::Strip;
use fastrand::Rng;

use crate::support::{KINDS, options, random_machine};

const WORDS: [&str; 4] = ["", "x", "aa", "axaxa"];
/// The counter's capacity. Longer runs, as lowered, are left out.
const STEPS: u64 = 120;

/// A symbol, with its distance from the head.
type Cell = (isize, TapeSymbol);

fn written(machine: &Machine, cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
    cells.filter(|cell| cell.1 != machine.blank()).collect()
}

fn simulated(machine: &Machine, word: &str) -> Vec<Vec<Cell>> {
    let mut run = machine.begin(word).unwrap();
    run.advance(STEPS);
    let tapes = (0..machine.tapes()).map(|tape| {
        written(machine, run.extent(tape).map(|at| (at - run.head(tape), run.symbol(tape, at))))
    });
    tapes.collect()
}

/// Compares the tapes, and says on how many words.
fn check(machine: &Machine, template: &str) -> usize {
    let (mut options, limits) =
        (options(Target::Counter(Counter::Constant(STEPS)), None), Limits::default());
    (options.template, options.max_steps) = (template.parse().unwrap(), STEPS);
    let halts = |machine: &Machine, word| {
        let outcome = machine.simulate(word, STEPS - 1).unwrap().outcome;
        matches!(outcome, Outcome::Accept | Outcome::Reject)
    };
    if !WORDS.iter().any(|word| halts(machine, word)) {
        return 0;
    }
    let compiled = consfree::compile(machine, &options, &limits).unwrap();
    let system = ConsFree::new(compiled.construction.system.clone()).unwrap();
    let words: Vec<_> = WORDS.iter().filter(|it| halts(compiled.lowered.simulated(), it)).collect();
    for word in &words {
        let (_, tape) = compiled.decide_with_output(&system, word, &limits).unwrap();
        let wanted = machine.simulate(word, STEPS).unwrap().tape;
        assert_eq!(tape, Some(wanted), "{template} on `{word}`: {machine:?}");

        let (text, strips) = compiled.decide_with_tapes(&system, word, &limits).unwrap().1.unwrap();
        assert_eq!(Some(text), tape);
        let read = strips.iter().map(|Strip { cells, head }| {
            let offsets = (0..).map(|cell| cell - head.cast_signed());
            written(machine, offsets.zip(cells.iter().copied()))
        });
        assert_eq!(
            Vec::from_iter(read),
            simulated(machine, word),
            "{template} on `{word}`: {machine:?}"
        );
    }
    words.len()
}

#[test]
fn random_machines_leave_the_same_tapes_under_every_template() {
    for (template, times) in [("figure2", 1), ("head", 2), ("zipper", 2)] {
        let mut rng = Rng::with_seed(13);
        for kind in KINDS {
            for (tapes, machines) in [(1, 18), (2, 6), (3, 1)] {
                let counts = (0..1000).map(|turn| {
                    let mut machine = random_machine(&mut rng, kind, tapes);
                    if turn % 3 == 2 {
                        let output = machine.simulate("aa", STEPS).unwrap().tape;
                        machine.set_acceptance(Acceptance::Output(output));
                    }
                    check(&machine, template)
                });
                let compared = counts.filter(|&words| words > 0).take(machines * times).count();
                assert_eq!(compared, machines * times, "{template}, {kind:?}, {tapes} tapes");
            }
        }
    }
}
