//! How a saved system departs from the compiled one. Symbols are compared by their names, and
//! neither the names of variables nor the order of the rules matter.

use consfree_runtime::afs::System;
use itertools::Itertools;
use rustc_hash::FxHashSet as Set;

use crate::prove::rules::{Variables, sides};

/// A rule, by its index in each system that has it. If both do, it was changed.
#[derive(Clone, Copy)]
pub(super) struct Difference {
    pub(super) saved: Option<usize>,
    pub(super) compiled: Option<usize>,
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

    let changed = changed.into_iter().map(|(saved, compiled)| (Some(saved), Some(compiled)));
    let added = added.iter().map(|rule| (Some(rule.index), None));
    let missing = missing.iter().map(|rule| (None, Some(rule.index)));
    let all = changed.chain(added).chain(missing);
    all.map(|(saved, compiled)| Difference { saved, compiled }).collect()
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
    let mut waiting = first.iter().rev().map(|rule| (key(rule), rule.index)).into_group_map();
    let mut partner = |rule| waiting.get_mut(&key(rule))?.pop();
    let pairs: Vec<_> = second.iter().filter_map(|it| Some((partner(it)?, it.index))).collect();
    let (in_first, in_second): (Set<_>, Set<_>) = pairs.iter().copied().unzip();
    first.retain(|rule| !in_first.contains(&rule.index));
    second.retain(|rule| !in_second.contains(&rule.index));
    pairs
}
