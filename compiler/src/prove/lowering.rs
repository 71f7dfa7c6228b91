//! The proof that a machine and its lowering agree, for `Consfree/Lowering.lean`.
//!
//! Lean has its own definition of each pass. The hints say what each lowered state and symbol
//! stands for in their outcome, and the kernel compares the two tables.

use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::machine::{Machine, PaperMachine, State, TapeSymbol};

use super::hints::{in_parts, tree};
use super::names::mask;
use super::proof::PART;
use crate::lower::reach::{self, FIRST, REST, Surroundings};
use crate::lower::{Decoder, Lowered, Meaning, Origin, Pass};

/// The passes from some point back to the original.
type Decoders<'a> = &'a [(Pass, &'a Decoder)];

/// Hints and checks that end with `theorem lowers`, for a machine with one tape that accepts by its
/// state.
pub(super) fn certificate(lowered: &Lowered, paper: &PaperMachine) -> String {
    let (original, machine) = (lowered.original(), lowered.simulated());
    let decoders = lowered.decoders();
    let (hints, placed, places) = match decoders[0] {
        (Pass::OneWay, edge) => (
            occurring(original, edge),
            "source.markEdge.addStartMove fun state =>\n  \
             hasBit occurring.working (state.getD Claim.machine.start)",
            "(occurring.lowers machineIndexed rfl (by decide +kernel))",
        ),
        (Pass::StartMove, _) => (
            reach(original),
            "source.addStartMove (hasBit machineIndex.keys)",
            "(reach.lowers machineIndexed rfl (by decide +kernel) checkMargin)",
        ),
        (Pass::Fold, _) => (String::new(), "source.fold", "(Blueprint.fold_lowers rfl)"),
        _ => (String::new(), "source", ".refl"),
    };

    let states = machine.states().map(|state| match state {
        _ if state == paper.accept() => ".stopped true".to_owned(),
        _ if state == paper.reject() => ".stopped false".to_owned(),
        _ => phase(&decoders, state),
    });
    let states = tree(states.enumerate());
    let symbols = tree(machine.symbols().map(|it| symbol(&decoders, it)).enumerate());
    let missing = u8::from(lowered.passes().contains(&Pass::MissingRules));
    let symbol_count = machine.symbols().len();
    let checks = in_parts(
        "checkState",
        "dictionary.checkState",
        machine.states().len(),
        PART / symbol_count,
    );
    let added = lowered.slowdown().apply(0, 0);
    format!(
        "namespace Consfree.Lowering.Hints
def source := Claim.machine.blueprint machineIndex
{hints}def placed := {placed}
noncomputable def dictionary : Dictionary placed Claim.lowered loweredIndex where
  states := {states}
  symbols := {symbols}
  symbolCount := {symbol_count}
  added := {missing}
{checks}end Consfree.Lowering.Hints

open Lowering Hints in
theorem lowers : Claim.machine.LowersTo Claim.lowered {added} :=
  dictionary.lowersTo machineIndexed loweredIndexed (by decide +kernel)
    {places}
    rfl checkState (by decide +kernel)"
    )
}

/// The `Phase` that a state stands for. Lean merges stay moves even where there are none.
fn phase(decoders: Decoders, state: State) -> String {
    let [earlier @ .., (pass @ (Pass::StayMoves | Pass::MissingRules), decoder)] = decoders else {
        return format!(".running {}", placed_state(decoders, state));
    };
    match decoder.origins[state.index()] {
        Origin::State(state) => phase(earlier, state),
        Origin::Stopped(accepts) => format!(".stopped {accepts}"),
        Origin::Looping => ".looping".to_owned(),
        other => unreachable!("no state is {other:?} after {pass}"),
    }
}

/// What a state stands for after the passes that lead to the paper's tape.
fn placed_state(decoders: Decoders, state: State) -> String {
    let [earlier @ .., (pass, decoder)] = decoders else { return state.index().to_string() };
    match (pass, decoder.origins[state.index()]) {
        (Pass::Fold, Origin::State(it)) => format!("(some ({}, .right))", it.index()),
        (Pass::Fold, Origin::Mirrored(it)) => format!("(some ({}, .left))", it.index()),
        (_, Origin::State(it)) => format!("(some {})", placed_state(earlier, it)),
        _ => "none".to_owned(),
    }
}

/// What a symbol stands for after these passes.
fn symbol(decoders: Decoders, of: TapeSymbol) -> String {
    let [earlier @ .., (pass, decoder)] = decoders else { return of.index().to_string() };
    let Meaning { symbol: source, mirrored, begins_tape } = decoder.meanings[of.index()];
    let source = symbol(earlier, source);
    match (pass, mirrored) {
        (Pass::OneWay, _) => format!("({source}, {begins_tape})"),
        (Pass::Fold, None) => format!(".hinge {source}"),
        (Pass::Fold, Some(left)) => format!(".both {} {source}", left.index()),
        _ => source,
    }
}

/// The states and symbols of a one-way machine that the marking of its edge has kept.
fn occurring(machine: &Machine, edge: &Decoder) -> String {
    let states = edge.origins.iter().map(|origin| match origin {
        Origin::State(state) => *state,
        _ => machine.start(),
    });
    let symbols: BTreeSet<_> = edge.meanings.iter().map(|meaning| meaning.symbol).collect();
    let working = machine.rules().filter(|(_, read, _)| symbols.contains(&read[0]));
    format!(
        "def occurring : Occurring where\n  states := {}\n  symbols := {}\n  working := {}\n",
        mask(states.map(State::index)),
        mask(symbols.iter().map(|symbol| symbol.index())),
        mask(working.map(|(state, ..)| state.index())),
    )
}

/// The invariant which shows that a two-way machine stays near its word.
fn reach(machine: &Machine) -> String {
    let count = machine.symbols().len();
    let mut table = BTreeMap::<usize, BTreeMap<usize, BTreeSet<usize>>>::new();
    let surroundings = reach::explore(machine, |(zone, state, margin, read)| {
        let reads = table.entry(margin.index()).or_default().entry(state.index()).or_default();
        reads.insert(zone * count + read.index());
    });
    let Surroundings { ahead, behind } = surroundings.expect("lowering has found it so");
    let [ahead, behind] = [ahead, behind].map(|zones| {
        let [first, rest] = [FIRST, REST].map(|it| mask(zones[it].iter().map(|it| it.index())));
        format!("fun | .first => {first} | _ => {rest}")
    });
    let margins = mask(table.keys().copied());
    let checks = in_parts("checkMargin", "reach.checkMargin", count, count / table.len());
    let table = tree(table.into_iter().map(|(margin, mut reads)| {
        let states = 0..machine.states().len();
        (margin, tree(states.map(|it| (it, mask(reads.remove(&it).unwrap_or_default())))))
    }));
    format!(
        "noncomputable def reach : Reach Claim.machine machineIndex where
  symbolCount := {count}
  margins := {margins}
  ahead := {ahead}
  behind := {behind}
  table := {table}
{checks}"
    )
}
