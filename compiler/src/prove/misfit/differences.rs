//! How a saved system departs from the compiled one. Symbols are compared by their names, and
//! neither the names of variables nor the order of the rules matter.

use consfree_runtime::afs::System;
use rustc_hash::{FxHashMap as Map, FxHashSet as Set};

use crate::prove::rules::{Variables, sides};

/// One departure, with the indices of the rules in their systems.
#[derive(Clone, Copy, Debug)]
pub(super) enum Difference {
    Changed { saved: usize, compiled: usize },
    Added { saved: usize },
    Missing { compiled: usize },
}

impl Difference {
    pub(super) fn saved(self) -> Option<usize> {
        match self {
            Self::Changed { saved, .. } | Self::Added { saved } => Some(saved),
            Self::Missing { .. } => None,
        }
    }

    pub(super) fn compiled(self) -> Option<usize> {
        match self {
            Self::Changed { compiled, .. } | Self::Missing { compiled } => Some(compiled),
            Self::Added { .. } => None,
        }
    }
}

/// The name of the function that a rule defines.
pub(super) fn function(system: &System, rule: usize) -> &str {
    let root = system.terms().root(system.rules()[rule].left);
    &system.terms().symbol(root.expect("a symbol heads every rule of a claim")).name
}

/// A rule, apart from its system.
struct Spelt<'a> {
    index: usize,
    function: &'a str,
    left: String,
    right: String,
}

/// The changed rules, then the added, then the missing.
pub(super) fn differences(saved: &System, compiled: &System) -> Vec<Difference> {
    let (mut added, mut missing) = (spelt(saved), spelt(compiled));
    pair_off(&mut added, &mut missing, |rule| [&rule.left, &rule.right]);
    // What is left of one function is taken for changes, the closest pairs first.
    let mut changed = pair_off(&mut added, &mut missing, |rule| [&rule.left, ""]);
    changed.extend(pair_off(&mut added, &mut missing, |rule| [rule.function, &rule.right]));
    changed.extend(pair_off(&mut added, &mut missing, |rule| [rule.function, ""]));
    changed.sort_unstable();

    let changed =
        changed.into_iter().map(|(saved, compiled)| Difference::Changed { saved, compiled });
    let added = added.iter().map(|rule| Difference::Added { saved: rule.index });
    let missing = missing.iter().map(|rule| Difference::Missing { compiled: rule.index });
    changed.chain(added).chain(missing).collect()
}

/// The compiled rule that has the same left side as this saved one.
pub(super) fn rival(saved: &System, rule: usize, compiled: &System) -> Option<usize> {
    let [left, _] = sides(saved.terms(), &saved.rules()[rule], Variables::Numbered);
    spelt(compiled).iter().position(|it| it.left == left)
}

fn spelt(system: &System) -> Vec<Spelt<'_>> {
    let rules = system.rules().iter().enumerate().map(|(index, rule)| {
        let [left, right] = sides(system.terms(), rule, Variables::Numbered);
        Spelt { index, function: function(system, index), left, right }
    });
    rules.collect()
}

/// Removes pairs of rules that have the same key, one from each list, and gives their indices.
fn pair_off(
    first: &mut Vec<Spelt>,
    second: &mut Vec<Spelt>,
    key: for<'a> fn(&'a Spelt) -> [&'a str; 2],
) -> Vec<(usize, usize)> {
    let mut waiting: Map<_, Vec<usize>> = Map::default();
    for rule in first.iter().rev() {
        waiting.entry(key(rule)).or_default().push(rule.index);
    }
    let partner = |rule| waiting.get_mut(&key(rule))?.pop();
    let partners: Vec<_> = second.iter().map(partner).collect();
    let pairs = partners.into_iter().zip(&*second).filter_map(|(it, rule)| Some((it?, rule.index)));
    let pairs: Vec<_> = pairs.collect();
    let (in_first, in_second): (Set<_>, Set<_>) = pairs.iter().copied().unzip();
    first.retain(|rule| !in_first.contains(&rule.index));
    second.retain(|rule| !in_second.contains(&rule.index));
    pairs
}
