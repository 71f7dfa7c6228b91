//! Nondeterministic machines: the search against a plain recursion, and the walk against the search.

use std::collections::HashMap;

use consfree::bounds::{Obstacle, search};
use consfree::level::simulate;
use consfree::lower::{Pass, lower};
use consfree::templates::Template;
use consfree::verify::{Conclusion, Request, Subject};
use consfree::{Options, Target, compile, plan};
use consfree_runtime::Limits;
use consfree_runtime::machine::{Acceptance, Machine, Move, Outcome, Simulation, TapeKind};
use fastrand::Rng;

use crate::support::{KINDS, example, machine, options, random_machine, words};

/// A random machine with a few more choices.
fn random_guesser(rng: &mut Rng, kind: TapeKind, tapes: usize) -> Machine {
    let mut machine = random_machine(rng, kind, tapes);
    let rules = machine.rules().map(|(state, read, action)| (state, read.to_vec(), action.clone()));
    let rules: Vec<_> = rules.collect();
    for (state, read, _) in &rules {
        while rng.u8(..3) == 0 {
            machine.add_choice(*state, read, rng.choice(&rules).unwrap().2.clone());
        }
    }
    machine
}

fn guessers(count: u64) -> impl Iterator<Item = Machine> {
    let draw = |seed: u64| {
        let (rng, kind) = (&mut Rng::with_seed(seed), KINDS[usize::try_from(seed % 3).unwrap()]);
        random_guesser(rng, kind, if seed.is_multiple_of(4) { 2 } else { 1 })
    };
    (0..).map(draw).filter(|it| !it.is_deterministic()).take(count.try_into().unwrap())
}

/// The depth of the shallowest leaf that accepts, and of the deepest node, by trying every branch.
fn depths(machine: &Machine, at: &Simulation, most: u64) -> (Option<u64>, u64) {
    let read: Vec<_> = (0..machine.tapes()).map(|tape| at.symbol(tape, at.head(tape))).collect();
    if machine.rule(at.state(), &read).is_none() {
        return ((at.clone().advance(0) == Outcome::Accept).then_some(at.steps()), at.steps());
    }
    let (mut accepts, mut deepest) = (None, at.steps());
    for (place, (state, symbols, action)) in machine.rules().enumerate() {
        let falls = |tape: usize| at.head(tape) == 0 && action.tapes[tape].1 == Move::Left;
        let falls = machine.tape_kind() == TapeKind::Paper && (0..machine.tapes()).any(falls);
        if (state, symbols) == (at.state(), &read[..]) && !falls && at.steps() < most {
            let mut next = at.clone();
            next.take(place);
            let below = depths(machine, &next, most);
            accepts = accepts.into_iter().chain(below.0).min();
            deepest = deepest.max(below.1);
        }
    }
    (accepts, deepest)
}

#[test]
fn the_search_finds_what_trying_every_branch_does() {
    const DEPTH: u64 = 8;
    let mut seen = HashMap::<_, usize>::new();
    for (index, mut machine) in guessers(400).enumerate() {
        if index % 5 == 0 {
            machine.set_acceptance(Acceptance::Output("a".into()));
        }
        for word in words(&machine, 2) {
            let found = simulate(&machine, &word, 5000, &Limits::default(), drop).unwrap();
            let (outcome, steps) = (found.run.outcome, found.run.steps);
            match depths(&machine, &machine.begin(&word).unwrap(), DEPTH) {
                (Some(depth), _) => assert_eq!((outcome, steps), (Outcome::Accept, depth)),
                (None, depth @ ..DEPTH) => assert_eq!((outcome, steps), (Outcome::Reject, depth)),
                _ => assert!(outcome == Outcome::Timeout || steps >= DEPTH, "{word}: {machine:?}"),
            }
            assert!(
                !found.loops || depths(&machine, &machine.begin(&word).unwrap(), 11) == (None, 11)
            );
            *seen.entry((outcome, found.loops)).or_default() += 1;
        }
    }
    assert!(seen.len() == 4 && seen.values().all(|&times| times > 50), "{seen:?}");
}

fn zipper() -> Options {
    let mut options = options(Target::Counter("2^20".parse().unwrap()), None);
    (options.template, options.max_steps) = (Template::Zipper, 50);
    options
}

#[test]
fn the_lowered_machine_gives_the_verdict_of_the_search_within_its_bound() {
    let mut seen = HashMap::<_, usize>::new();
    for machine in guessers(90) {
        let walked = compile(&machine, &zipper(), &Limits::default()).unwrap().lowered;
        assert_eq!(walked.passes(), [Pass::Choices]);
        let in_paper_model = (machine.rules().len() <= 8).then(|| lower(&machine).unwrap());
        for word in words(&machine, 3) {
            let run = machine.simulate(&word, 300).unwrap();
            let loops = simulate(&machine, &word, 300, &Limits::default(), drop).unwrap().loops;
            for lowered in in_paper_model.iter().chain([&walked]) {
                let limit = match run.outcome {
                    _ if loops => 5000,
                    Outcome::Accept | Outcome::Reject if run.steps <= 6 => {
                        lowered.slowdown().apply(run.steps, word.len())
                    }
                    _ => continue,
                };
                assert!(lowered.simulated().is_deterministic());
                let outcome = lowered.simulated().simulate(&word, limit).unwrap().outcome;
                assert_eq!(outcome, run.outcome, "on `{word}`: {machine:?}");
                *seen.entry((outcome, lowered.passes().len() > 1)).or_default() += 1;
            }
        }
    }
    assert!(seen.len() == 6 && seen.values().all(|&times| times >= 10), "{seen:?}");
}

#[test]
fn the_systems_of_random_machines_agree_with_the_search() {
    let mut verified = 0;
    let mut options = zipper();
    options.max_steps = 5000;
    for machine in guessers(19).filter(|it| it.tapes() == 1) {
        let subject = Subject::new(&machine, &options, &Limits::default()).unwrap();
        let is_quick = |word: &String| {
            let run = machine.simulate(word, 100).unwrap();
            run.outcome != Outcome::Timeout && run.steps <= 5
        };
        let mut request = Request::default();
        request.words = words(&machine, 2).into_iter().filter(is_quick).collect();
        request.deep = true;
        if !request.words.is_empty() {
            let summary = subject.verify(&request, &Limits::default(), &()).unwrap();
            assert_eq!(summary.conclusion(), Conclusion::Verified, "{machine:?}");
            verified += summary.total.words;
        }
    }
    assert!(verified > 40, "{verified}");
}

/// It takes these rules as choices, beside those.
fn with_choices(mut base: Machine, rules: &str) -> Machine {
    let more = machine(base.tape_kind(), "", rules);
    for (state, read, action) in more.rules() {
        let mut action = action.clone();
        let mut symbol = |it| base.add_symbol(more.symbol_name(it));
        let (read, written) = (symbol(read[0]), symbol(action.tapes[0].0));
        action.tapes[0].0 = written;
        action.next = base.add_state(more.state_name(action.next));
        let state = base.add_state(more.state_name(state));
        base.add_choice(state, &[read], action);
    }
    base
}

/// Writes any bits over the word, and accepts if all are 1: the last leaf of a full tree.
fn bit_guesser() -> Machine {
    let zeros = machine(TapeKind::TwoWay, "a", "s a 0 R s; s _ _ L c; c 1 1 L c; c _ _ R yes");
    with_choices(zeros, "s a 1 R s")
}

#[test]
fn the_walk_costs_what_the_tree_has_and_not_what_it_could_have() {
    let steps = |machine: &Machine, length| {
        let (word, limits) = ("a".repeat(length), Limits::default());
        let walked = compile(machine, &zipper(), &limits).unwrap().lowered;
        let tree = simulate(machine, &word, u64::MAX, &limits, drop).unwrap().branch.unwrap();
        (walked.simulated().simulate(&word, 1 << 30).unwrap().steps, tree.explored)
    };
    // It has a choice at each of 2000 steps, but one of the two stops at once.
    let thin = with_choices(machine(TapeKind::TwoWay, "a", "s a a R s"), "s a b R no");
    for (walk, tree) in [steps(&thin, 2000), steps(&bit_guesser(), 12)] {
        assert!(tree >= 4000 && walk <= 30 * tree, "{walk} steps for a tree of {tree}");
    }
}

#[test]
fn an_endless_branch_hides_no_other() {
    let endless = machine(TapeKind::TwoWay, "a", "s a a R s; s _ a R s; t _ _ R yes");
    let machine = with_choices(endless, "s a a R t");
    let walked = compile(&machine, &zipper(), &Limits::default()).unwrap().lowered;
    for it in [&machine, walked.simulated()] {
        let outcomes = ["aaa", ""].map(|word| it.simulate(word, 9000).unwrap().outcome);
        assert_eq!(outcomes, [Outcome::Accept, Outcome::Timeout]);
    }
}

#[test]
fn guessing_adds_one_exponential() {
    let (machine, limits) = (bit_guesser(), Limits::default());
    assert_eq!(search(&machine, &limits).unwrap().unwrap_err(), Obstacle::Nondeterministic);
    for (time, level) in [(None, 1), (Some("2*n + 2"), 1), (Some("n^2 + n + 2"), 2)] {
        let mut options = options(Target::Slowest, time);
        // The search outruns this on a tree that is shallower than any of the bounds.
        (options.template, options.max_steps) = (Template::Zipper, 50_000);
        let plan = plan(&machine, &options, 0, &limits).unwrap();
        assert_eq!((plan.level, plan.is_counter_proved), (level, false), "{time:?}");
        assert!(plan.counter.capacity(40) > (1u64 << 40).into(), "{}", plan.counter);
    }
    let refuted = plan(&machine, &options(Target::Slowest, Some("2*n + 1")), 0, &limits);
    assert!(refuted.unwrap_err().to_string().contains("takes 2 steps on the empty word"));
}

#[test]
fn the_plan_counts_the_rules_that_are_compiled() {
    let limits = Limits::default();
    for machine in [bit_guesser(), example("majority"), example("mirror")] {
        let mut options = Options::default();
        options.max_steps = 3000;
        for choice in plan(&machine, &options, 0, &limits).unwrap().choices.iter().step_by(4) {
            (options.template, options.target) = (choice.template, choice.target.clone());
            let compiled = compile(&machine, &options, &limits).unwrap();
            assert_eq!(compiled.construction.system.rules().len(), choice.rules, "{choice:?}");
        }
    }
}
