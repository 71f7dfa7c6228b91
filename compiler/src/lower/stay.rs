//! Stay moves. After one, the next symbol read is the one just written, so the rule that follows
//! is known in advance and the two are merged. This saves steps rather than adding any.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use rustc_hash::FxHashMap;

use super::generate::{Blueprint, Rule, is_accepting, rule_of};
use super::{Origin, Passed, Slowdown};

/// A machine without stay moves. They may have led to a stop, or round in a circle.
pub(super) fn remove(source: &Machine) -> Result<Passed, Diagnostic> {
    let rules = merged_rules(source);
    let rule = |origin, read| match origin {
        Origin::State(state) => rules.get(&(state, read)).copied(),
        Origin::Looping => Some((read, Move::Right, origin)),
        _ => None,
    };
    let blueprint = Blueprint::new(source, Origin::State(source.start()), &rule)?;
    Ok(blueprint.build(source.tape_kind(), Slowdown::NONE, Origin::describe))
}

type Rules = FxHashMap<(State, TapeSymbol), Rule<TapeSymbol, Origin>>;

/// For each rule, the first real move that it leads to. Each chain is followed only once.
fn merged_rules(source: &Machine) -> Rules {
    let mut rules = Rules::default();
    for (mut state, read, _) in source.rules() {
        let (mut read, mut chain) = (read[0], Vec::new());
        let merged = loop {
            if let Some(&known) = rules.get(&(state, read)) {
                break known;
            }
            let Some((write, direction, next)) = rule_of(source, state, read) else {
                break (read, Move::Right, Origin::Stopped(is_accepting(source, state)));
            };
            // This entry is read only if the chain comes back to it.
            rules.insert((state, read), (read, Move::Right, Origin::Looping));
            chain.push((state, read));
            if direction != Move::Stay {
                break (write, direction, Origin::State(next));
            }
            (state, read) = (next, write);
        };
        rules.extend(chain.into_iter().map(|case| (case, merged)));
    }
    rules
}
