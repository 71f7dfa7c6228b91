//! A static argument that a two-way machine does no work beyond the cell left of its word.
//!
//! The tape is cut into three zones. For each zone, and each side from which the head can enter a
//! cell of it, we collect the states that can enter and the symbols that they can find. A head that
//! comes from the right finds what a right move left behind. One that comes from the left finds the
//! input, or what a left move left behind. Every run stays within these sets, so if no rule in them
//! leaves the margin leftwards, no run does. The margin's symbol is known exactly, since it is
//! carried along with the state.

use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use rustc_hash::FxHashSet;

use super::generate::{MAX_TRANSITIONS, Pairs, rule_of, working_states};

/// The cell left of the word.
const MARGIN: usize = 0;
/// The cell where the head starts.
pub(crate) const FIRST: usize = 1;
/// Every cell right of that.
pub(crate) const REST: usize = 2;

/// A state, and the symbol in the margin.
type Control = (State, TapeSymbol);

type Arrivals = [Pairs<Control, TapeSymbol>; 3];

/// A zone, a state, the symbol in the margin, and the symbol under the head.
pub(crate) type Case = (usize, State, TapeSymbol, TapeSymbol);

/// For each zone, the symbols that can lie on either side of the head.
pub(crate) struct Surroundings {
    pub(crate) ahead: [Vec<TapeSymbol>; 3],
    pub(crate) behind: [Vec<TapeSymbol>; 3],
}

/// True only if, on every word, no move left from the margin leads to a state that has a rule.
pub(super) fn stays_near_the_word(machine: &Machine) -> bool {
    explore(machine, |_| ()).is_some()
}

/// Visits every case that a run can meet, or gives `None` if the machine may stray.
pub(crate) fn explore(machine: &Machine, mut visit: impl FnMut(Case)) -> Option<Surroundings> {
    let working = working_states(machine);
    let mut from_left: Arrivals = std::array::from_fn(|_| Pairs::new());
    let mut from_right: Arrivals = std::array::from_fn(|_| Pairs::new());
    from_right[MARGIN].right.insert(machine.blank());
    from_left[FIRST].left.insert((machine.start(), machine.blank()));
    for zone in [FIRST, REST] {
        from_left[zone].right.insert(machine.blank());
        from_left[zone].right.extend(machine.letters().map(|(_, symbol)| symbol));
    }

    let mut seen = FxHashSet::default();
    while let Some((zone, mut cases)) = next_batch(&mut from_left, &mut from_right) {
        while let Some(((state, margin), read)) = cases.pop() {
            let read = if zone == MARGIN { margin } else { read };
            visit((zone, state, margin, read));
            let rule = rule_of(machine, state, read).filter(|(.., next)| working.contains(next));
            let Some((write, direction, next)) = rule else { continue };
            if !seen.insert((zone, state, margin, read)) {
                continue;
            }
            let next = (next, if zone == MARGIN { write } else { margin });
            match direction {
                Move::Stay => cases.push((next, write)),
                Move::Right => {
                    from_right[zone].right.insert(write);
                    from_left[REST.min(zone + 1)].left.insert(next);
                }
                Move::Left if zone == MARGIN => return None,
                Move::Left => {
                    from_left[zone].right.insert(write);
                    from_right[zone - 1].left.insert(next);
                    from_right[REST].left.extend((zone == REST).then_some(next));
                }
            }
        }
        // Giving up is sound, and keeps the argument quick.
        if from_left.iter().chain(&from_right).any(|pairs| pairs.count() > MAX_TRANSITIONS) {
            return None;
        }
    }
    let symbols = |arrivals: Arrivals| arrivals.map(|pairs| pairs.right.into_iter().collect());
    Some(Surroundings { ahead: symbols(from_left), behind: symbols(from_right) })
}

fn next_batch(
    from_left: &mut Arrivals,
    from_right: &mut Arrivals,
) -> Option<(usize, Vec<(Control, TapeSymbol)>)> {
    let mut zones = from_left.iter_mut().enumerate().chain(from_right.iter_mut().enumerate());
    zones.find_map(|(zone, arrivals)| Some((zone, arrivals.next_batch()?)))
}
