//! Whether `verify ORIGINAL --system CHANGED` notices that one rule of a machine was changed.
//!
//! A change counts only if some word gets another verdict. That word is sought here, by plain
//! simulation, so the choice of changes owes nothing to the search that is being measured.

use std::ops::ControlFlow;
use std::time::Duration;

use consfree::templates::Template;
use consfree::verify::{Client, Conclusion, Event, Judgement, Request, Subject};
use consfree::{Compiled, Error, Options, Target};
use consfree_runtime::Limits;
use consfree_runtime::afs::ConsFree;
use consfree_runtime::machine::{Machine, Outcome};
use fastrand::Rng;

use crate::machines::{Alphabet, built_in, change, corpus};

/// For each machine, this many changes are wanted, among at most this many that are drawn.
const CHANGES: usize = 8;
const DRAWS: usize = 64;
/// A change is tried on this many of the shortest words, and on as many random ones,
const WORDS: usize = 2000;
/// which have up to this many letters,
const LETTERS: usize = 24;
/// for this many steps each.
const STEPS: u64 = 20_000;
/// The cap on one compilation or verification.
const TIMEOUT: Duration = Duration::from_secs(60);

/// A machine with one rule changed.
struct Mutant {
    machine: Machine,
    /// The change, and a word that shows it.
    description: String,
}

/// Prints the table and then each miss, and tells whether the targets are met: 95% from verdicts
/// alone, and all when the counter and the template are given.
pub fn print(is_wanted: impl Fn(String) -> bool) -> bool {
    let zipper = "zipper".parse().unwrap();
    let rows = [
        ("built-in", built_in(), zipper),
        ("built-in", built_in(), Template::default()),
        ("corpus", corpus(Alphabet::Default), zipper),
    ];
    println!(
        "| Machines | Template | Not compiled | Caught by verdicts | Caught with the counter |"
    );
    println!("|---|---|--:|--:|--:|");
    let (mut remarks, mut meets_targets) = (Vec::new(), true);
    for (group, mut machines, template) in rows {
        machines.retain(|(name, _)| is_wanted(format!("{group} {name} {template}")));
        if machines.is_empty() {
            continue;
        }
        let Score { total, not_compiled, caught: [alone, told] } =
            score(&machines, template, &mut remarks);
        let machines = format!("{} {group}", machines.len());
        println!("| {machines} | {template} | {not_compiled} | {alone}/{total} | {told}/{total} |");
        meets_targets &= 100 * alone >= 95 * total && told == total;
    }
    println!();
    remarks.iter().for_each(|remark| println!("- {remark}"));
    meets_targets
}

#[derive(Default)]
struct Score {
    /// The changed systems.
    total: usize,
    /// The changed machines that gave no system to verify.
    not_compiled: usize,
    /// How many failed by verdicts alone, and how many with the counter and template given.
    caught: [usize; 2],
}

fn score(machines: &[(String, Machine)], template: Template, remarks: &mut Vec<String>) -> Score {
    let mut score = Score::default();
    let mut options = Options::default();
    options.template = template;
    for (name, original) in machines {
        let mutants = mutants(original);
        if mutants.is_empty() {
            remarks.push(format!("`{name}`: no change was shown to alter its language"));
        }
        for Mutant { machine, description } in mutants {
            let mut remark =
                |what| remarks.push(format!("`{name}`, {template}, {description}: {what}"));
            let changed = match consfree::compile(&machine, &options, &limits()) {
                Ok(changed) => changed,
                Err(error) => {
                    score.not_compiled += 1;
                    remark(format!("not compiled ({})", first_line(&error)));
                    continue;
                }
            };
            score.total += 1;
            let mut told = options.clone();
            told.target = Target::Counter(changed.counter.clone().expect("it is cons-free"));
            let ways = [("by verdicts", Options::default()), ("with the counter", told)];
            for ((way, options), caught) in ways.iter().zip(&mut score.caught) {
                match verify(original, &changed, options) {
                    Ok(Conclusion::Failed) => *caught += 1,
                    Ok(conclusion) => remark(format!("missed {way} ({conclusion})")),
                    Err(error) => remark(format!("missed {way} ({})", first_line(&error))),
                }
            }
        }
    }
    score
}

fn verify(original: &Machine, changed: &Compiled, options: &Options) -> Result<Conclusion, Error> {
    let (system, limits) = (ConsFree::new(changed.construction.system.clone())?, limits());
    let subject = Subject::with_system(original, system, options, &limits)?;
    Ok(subject.verify(&Request::default(), &limits, &UntilFailure)?.conclusion())
}

struct UntilFailure;

impl Client for UntilFailure {
    fn hear(&self, event: Event) -> ControlFlow<()> {
        match event {
            Event::Found(it) | Event::FoundNamed(it) if it.judgement == Judgement::Fails => {
                ControlFlow::Break(())
            }
            _ => ControlFlow::Continue(()),
        }
    }
}

fn limits() -> Limits {
    Limits::default().with_timeout(TIMEOUT)
}

fn first_line(error: &Error) -> String {
    error.to_string().lines().next().unwrap_or_default().to_owned()
}

/// A seeded sample of the changes that alter the language.
fn mutants(original: &Machine) -> Vec<Mutant> {
    let mut rng = Rng::with_seed(1);
    let words = words(original, &mut rng).into_iter();
    let verdicts: Vec<_> = words.filter_map(|it| Some((verdict(original, &it)?, it))).collect();
    let mut drawn = Vec::new();
    let mutants = (0..DRAWS).filter_map(|_| {
        let (machine, change) = change(original, &mut rng).filter(|it| !drawn.contains(&it.1))?;
        drawn.push(change.clone());
        let (_, word) = (verdicts.iter())
            .find(|(before, word)| verdict(&machine, word).is_some_and(|after| after != *before))?;
        Some(Mutant { machine, description: format!("{change}, which shows on {word:?}") })
    });
    mutants.take(CHANGES).collect()
}

/// The shortest words, the sample, and random words.
fn words(machine: &Machine, rng: &mut Rng) -> Vec<String> {
    let letters: Vec<_> = machine.letters().map(|(letter, _)| letter).collect();
    let mut words = vec![String::new()];
    for index in 0..WORDS {
        let Some(stem) = words.get(index).filter(|it| it.chars().count() < LETTERS) else { break };
        words.extend(letters.iter().map(|letter| format!("{stem}{letter}")).collect::<Vec<_>>());
    }
    words.truncate(WORDS);
    words.extend(machine.sample().map(str::to_owned));
    for _ in 0..WORDS {
        words.push((0..rng.usize(1..=LETTERS)).filter_map(|_| rng.choice(&letters)).collect());
    }
    words
}

fn verdict(machine: &Machine, word: &str) -> Option<Outcome> {
    let outcome = machine.simulate(word, STEPS).expect("the word is over the alphabet").outcome;
    matches!(outcome, Outcome::Accept | Outcome::Reject).then_some(outcome)
}
