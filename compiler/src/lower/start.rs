//! The start move, which takes the head from the paper's cell 0 to the first letter.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, TapeKind};

use super::generate::{Blueprint, rule_of, working_states};
use super::{Origin, Passed, Slowdown};

/// Puts a machine on the paper's tape. It must not work further than one cell left of its word.
pub(super) fn add_move(source: &Machine) -> Result<Passed, Diagnostic> {
    let working = working_states(source);
    let rule = |origin, read| {
        let Origin::State(state) = origin else {
            return Some((read, Move::Right, Origin::State(source.start())));
        };
        let (write, direction, next) = rule_of(source, state, read)?;
        // Where the last move goes does not matter, and to the right it cannot fall off.
        let direction = if working.contains(&next) { direction } else { Move::Right };
        Some((write, direction, Origin::State(next)))
    };
    let blueprint = Blueprint::new(source, Origin::New, &rule)?;
    Ok(blueprint.build(TapeKind::Paper, Slowdown::ONE_STEP, Origin::describe))
}
