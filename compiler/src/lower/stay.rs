//! Stay moves. After one, the next symbol read is the one just written, so the rule that follows
//! is known in advance and the two are merged. This saves steps rather than adding any.

use consfree_runtime::machine::{Machine, Move, State, TapeSymbol};
use rustc_hash::FxHashMap;

use super::decode::{Meaning, Origin};
use super::generate::{Blueprint, Name, Rule, generate, is_accepting, rule_of};
use super::{Passed, Slowdown};

/// A machine without stay moves.
pub(super) fn remove(source: &Machine) -> Passed {
    let blueprint = Merged { source, rules: merged_rules(source) };
    Ok((generate(&blueprint, source, source.tape_kind())?, Slowdown::NONE))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Running(State),
    /// Stay moves led to a stop, which accepts or not.
    Stopped(bool),
    /// Stay moves led round in a circle.
    Looping,
}

type Rules = FxHashMap<(State, TapeSymbol), Rule<TapeSymbol, Phase>>;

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
                break (read, Move::Right, Phase::Stopped(is_accepting(source, state)));
            };
            // This entry is read only if the chain comes back to it.
            rules.insert((state, read), (read, Move::Right, Phase::Looping));
            chain.push((state, read));
            if direction != Move::Stay {
                break (write, direction, Phase::Running(next));
            }
            (state, read) = (next, write);
        };
        rules.extend(chain.into_iter().map(|case| (case, merged)));
    }
    rules
}

struct Merged<'a> {
    source: &'a Machine,
    rules: Rules,
}

impl Blueprint for Merged<'_> {
    type State = Phase;
    type Symbol = TapeSymbol;

    fn start(&self) -> Phase {
        Phase::Running(self.source.start())
    }

    fn blank(&self) -> TapeSymbol {
        self.source.blank()
    }

    fn input(&self, symbol: TapeSymbol) -> TapeSymbol {
        symbol
    }

    fn rule(&self, phase: Phase, read: TapeSymbol) -> Option<Rule<TapeSymbol, Phase>> {
        match phase {
            Phase::Running(state) => self.rules.get(&(state, read)).copied(),
            Phase::Stopped(_) => None,
            Phase::Looping => Some((read, Move::Right, phase)),
        }
    }

    fn meaning(&self, symbol: TapeSymbol) -> Meaning {
        symbol.into()
    }

    fn origin(&self, phase: Phase) -> Origin {
        match phase {
            Phase::Running(state) => Origin::State(state),
            Phase::Stopped(accepts) => Origin::Stopped(accepts),
            Phase::Looping => Origin::Looping,
        }
    }

    fn accepts(&self, phase: Phase) -> bool {
        match phase {
            Phase::Running(state) => is_accepting(self.source, state),
            _ => phase == Phase::Stopped(true),
        }
    }

    fn state_name(&self, phase: Phase) -> Name {
        match phase {
            Phase::Running(state) => Name::of_state(self.source, state),
            Phase::Stopped(true) => Name::New("accepted".into()),
            Phase::Stopped(false) => Name::New("rejected".into()),
            Phase::Looping => Name::New("loop".into()),
        }
    }

    fn symbol_name(&self, symbol: TapeSymbol) -> Name {
        Name::of_symbol(self.source, symbol)
    }
}
