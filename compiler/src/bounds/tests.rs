//! A damaged certificate is refused, or else still true.

use consfree_runtime::machine::{Machine, Outcome};
use consfree_runtime::{Limits, Source};
use fastrand::Rng;

use super::certificate::{Head, Potential, Resource};
use super::{Certificate, Halting, Steps, check, search};
use crate::examples;
use crate::formats::read_machine;

/// It loops on a `b`, so that some nodes are doomed.
const LOOPING: &str = "{alphabet: ab, blank: _, start state: s, table: {s: {a: R, b: {L: t}}, \
                       t: {[a, _]: {R: s}}}}";

/// Changes one thing. An index may come to point nowhere.
fn damage(certificate: &mut Certificate, machine: &Machine, rng: &mut Rng) -> Option<()> {
    let Certificate { resource, unit, labels, nodes } = certificate;
    let (any_label, any_node) = (rng.usize(..=labels.len()), rng.usize(..=nodes.len()));
    let symbol = rng.choice(machine.symbols().collect::<Vec<_>>())?;
    let (label, node) = (rng.choice(labels.iter_mut())?, rng.choice(nodes.iter_mut())?);
    match rng.u8(..16) {
        0 => *unit += 1,
        1 => *resource = if *resource == Resource::Time { Resource::Space } else { Resource::Time },
        2 => _ = label.cells.pop()?,
        3 => rng.choice(&mut label.cells)?.below = any_label,
        4 => rng.choice(&mut label.cells)?.symbol = symbol,
        5 => rng.choice(&mut label.cells)?.tally = rng.usize(..4),
        6 => _ = label.tallies.pop_last()?,
        7 => node.potential = node.potential.is_none().then(Potential::new),
        8 => _ = node.potential.as_mut()?.pop_last()?,
        9 => *rng.choice(&mut node.next)? = any_node,
        10 => _ = node.next.pop()?,
        11 => node.state = rng.choice(machine.states().collect::<Vec<_>>()),
        12 => rng.choice(&mut node.tapes)?.left = any_label,
        13 => rng.choice(&mut node.tapes)?.head = Head::Holds(symbol),
        14 => {
            let potentials = nodes.iter_mut().filter_map(|node| node.potential.as_mut());
            potentials.flat_map(Potential::values_mut).for_each(|it| *it = it.saturating_sub(1));
        }
        _ => {
            let coefficient = rng.choice(node.potential.as_mut()?.values_mut())?;
            *coefficient = [*coefficient / 2, *coefficient + 1, u64::MAX][rng.usize(..3)];
        }
    }
    Some(())
}

#[test]
fn a_damaged_certificate_is_refused_or_still_true() {
    let (rng, mut refused, mut accepted) = (&mut Rng::with_seed(1), 0, 0);
    let names = ["palindrome", "brackets", "majority", "mirror", "overflow", "countdown"];
    for text in names.map(|name| examples::find(name).unwrap().text).into_iter().chain([LOOPING]) {
        let file = read_machine(&Source::new("machine", text), &Default::default());
        let machine = file.unwrap().machine;
        let letters: Vec<_> = machine.letters().map(|(letter, _)| letter).collect();
        let word = |n| (0..n).map(|_| *rng.choice(&letters).unwrap()).collect::<String>();
        let words = (0..=8).cycle().take(900).map(word);
        let runs = words.map(|word| (word.len(), machine.simulate(&word, 2000).unwrap()));
        let runs: Vec<_> = runs.collect();
        let whole = search(&machine, &Limits::default()).unwrap().unwrap().certificate;
        for _ in 0..600 {
            let mut certificate = whole.clone();
            while damage(&mut certificate, &machine, rng).is_none() {}
            let Ok(bound) = check(&machine, &certificate) else {
                refused += 1;
                continue;
            };
            // The word itself takes n cells, and these machines use hardly more.
            let allows = |n: usize, steps: u64| match &bound.steps {
                Steps::Polynomial(time) => time.at(n) >= steps.into(),
                Steps::Configurations { cells, .. } => cells.at(n) >= n as i128,
            };
            for (n, run) in &runs {
                let holds = match run.outcome {
                    Outcome::Accept | Outcome::Reject => {
                        bound.halting() != Halting::Never && allows(*n, run.steps)
                    }
                    _ => bound.halting() != Halting::Always,
                };
                assert!(holds, "{bound:?} at {n} letters, by {certificate:?}");
            }
            accepted += 1;
        }
    }
    assert!(refused > 3000 && accepted > 100, "{refused} refused, {accepted} accepted");
}
