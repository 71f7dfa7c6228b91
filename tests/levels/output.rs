//! The tape that is read from normal forms is the one that simulation leaves.

use consfree::Target;
use consfree::counting::Counter;
use consfree_runtime::Limits;
use consfree_runtime::afs::ConsFree;
use consfree_runtime::machine::{Acceptance, Machine, Outcome};
use fastrand::Rng;

use crate::support::{KINDS, options, random_machine};

const WORDS: [&str; 4] = ["", "x", "aa", "axaxa"];
/// The counter's capacity. Longer runs, as lowered, are left out.
const STEPS: u64 = 120;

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
    }
    words.len()
}

#[test]
fn random_machines_leave_the_same_tape_under_every_template() {
    for template in ["figure2", "head", "zipper"] {
        let mut rng = Rng::with_seed(13);
        for kind in KINDS {
            for (tapes, machines) in [(1, 18), (2, 6)] {
                let counts = (0..machines).map(|turn| {
                    let mut machine = random_machine(&mut rng, kind, tapes);
                    if turn % 3 == 2 {
                        let output = machine.simulate("aa", STEPS).unwrap().tape;
                        machine.set_acceptance(Acceptance::Output(output));
                    }
                    check(&machine, template)
                });
                assert!(counts.sum::<usize>() > 0, "{template}, {kind:?}, {tapes} tapes");
            }
        }
    }
}
