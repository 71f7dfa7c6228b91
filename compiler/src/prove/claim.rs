//! Claim.lean: the system and the machines by their names, and the proposition about them.
//!
//! Symbols, sorts, states and tape symbols are numbered by their `index()`.

use consfree_runtime::afs::{SymbolId, System, Type, TypeId, Types, letter_name};
use consfree_runtime::machine::{Acceptance, Action, Machine, Move, State, TapeKind, TapeSymbol};
use itertools::Itertools;

use super::names::{characters, comment, function_of_length, identifier, list};
use super::rules::{Variables, sides};
use super::{About, Theorem, cover};
use crate::compile::{Compiled, Guarantee};
use crate::counting::Counter;

/// What is claimed.
pub(super) struct Claim<'a> {
    pub(super) compiled: &'a Compiled,
    /// The saved system, or else the compiled one.
    pub(super) system: &'a System,
    pub(super) theorem: &'a Theorem,
    /// For each symbol of the compiled system, the one that stands for it in `system`.
    pub(super) counterparts: &'a [Option<SymbolId>],
}

/// A machine of the claim.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    /// The namespace, inside `Claim`, of its `state`s, its `tape` symbols and its `transitions`.
    pub(super) namespace: &'static str,
    pub(super) machine: &'a Machine,
}

impl<'a> Table<'a> {
    /// Its transitions, in the order of the claim.
    pub(super) fn transitions(self) -> Vec<(State, &'a [TapeSymbol], &'a Action)> {
        let mut transitions: Vec<_> = self.machine.rules().collect();
        transitions.sort_by_key(|&(state, ..)| state);
        transitions
    }
}

impl<'a> Claim<'a> {
    /// The Lean term for the claim's symbol that stands for this one of the compiled system.
    pub(super) fn symbol(&self, compiled: SymbolId) -> String {
        match self.counterparts[compiled.index()] {
            Some(own) => self.symbol_in("Claim.symbol", &self.system.terms().symbol(own).name),
            None => self.number(compiled).to_string(),
        }
    }

    /// Its value.
    pub(super) fn number(&self, compiled: SymbolId) -> usize {
        let lacking = self.system.terms().symbols().len();
        self.counterparts[compiled.index()].map_or(lacking, SymbolId::index)
    }

    /// The symbol of this name, in a namespace. If there is none, it is a number that no symbol has.
    pub(super) fn symbol_in(&self, namespace: &str, name: &str) -> String {
        match self.system.terms().symbol_named(name) {
            Some(_) => format!("{namespace}.{}", identifier(name)),
            None => self.system.terms().symbols().len().to_string(),
        }
    }

    /// The capacity, as a Lean function of the length of the word.
    pub(super) fn capacity(&self) -> String {
        function_of_length(&self.theorem.capacity)
    }

    /// The evidence that the counter suffices, if the theorem has no condition.
    pub(super) fn guarantee(&self) -> Option<Guarantee<'a>> {
        self.compiled.guarantee().filter(|_| self.theorem.condition.is_none())
    }

    /// The arguments of `Correct` that follow the machines.
    pub(super) fn measures(&self) -> String {
        let Theorem { added_steps, order, .. } = self.theorem;
        format!("(added := {added_steps}) (order := {order}) {}", self.capacity())
    }

    fn statement(&self) -> String {
        let mut parts = vec![format!("Correct system machine lowered {}", self.measures())];
        if let Some(Guarantee { bound, .. }) = self.guarantee() {
            parts.push(format!("Decides system machine {}", cover::time(bound)));
        }
        if self.theorem.halts {
            parts.push("machine.AlwaysHalts".to_owned());
        }
        self.hypotheses() + &parts.join(" ∧\n  ")
    }

    /// `Claim.machine`.
    pub(super) fn machine(&self) -> Table<'a> {
        match self.theorem.about {
            About::Machine => {
                Table { namespace: "Written", machine: self.compiled.lowered.original() }
            }
            About::Lowered => self.simulated(),
        }
    }

    /// `Claim.lowered`, unless that is defined as `Claim.machine`.
    pub(super) fn lowered(&self) -> Option<Table<'a>> {
        let is_same = self.compiled.lowered.is_as_written() || self.theorem.about == About::Lowered;
        (!is_same).then(|| self.simulated())
    }

    fn simulated(&self) -> Table<'a> {
        Table { namespace: "Lowered", machine: self.compiled.lowered.simulated() }
    }

    /// Claim.lean.
    pub(super) fn text(&self) -> String {
        let Theorem { order, counter, about, .. } = self.theorem;
        let (system, statement) = (self.system_text(), self.statement());
        let machine = self.machine_text("machine", self.machine());
        let heading = match about {
            About::Machine => "/-! ## The machine -/",
            About::Lowered => {
                "/-! ## The machine, after lowering\n\n\
                 Its choices are walked, its tapes joined or its output checked, and that is not \
                 proved.\nSo `machine` is the lowered machine, not the one that was written, and \
                 no steps are added. -/"
            }
        };
        let lowered = match self.lowered() {
            Some(table) => self.machine_text("lowered", table),
            None => "noncomputable def lowered : Machine := machine\n".to_owned(),
        };
        let (import, interfaces) = match self.interfaces() {
            Some(interfaces) => ("import Consfree.Hypothesis\n", interfaces),
            None => Default::default(),
        };
        format!(
            "{import}import Consfree.Notation
/-!
# The claim

Compare the system and the machine with your own. `Consfree/Spec.lean` says what `statement`, at the
end, means, and `Consfree/Notation.lean` how to read the rest. `Proof.lean` proves it.
-/
{OPTIONS}
namespace Claim
open Consfree

/-! ## The system -/

{system}
{heading}

{machine}
/-! ## The machine that the system simulates step for step -/

{lowered}
{interfaces}/-! ## The proposition -/

/-- The system has order {order}, and counts with `{counter}`. -/
def statement : Prop :=
  {statement}

end Claim
"
        )
    }

    fn system_text(&self) -> String {
        let (terms, types) = (self.system.terms(), self.system.terms().types());
        let sorts = types.sorts().map(|(_, name)| identifier(name));
        let mut text = format!("#names sort {}\n\n#signature\n", list(sorts));
        for (_, symbol) in terms.symbols() {
            let inputs: Vec<_> = symbol.inputs.iter().map(|&ty| input_type(types, ty)).collect();
            text += &format!("  | {} : ", identifier(&symbol.name));
            if !inputs.is_empty() {
                text += &format!("[{}] ⇒ ", inputs.join(" × "));
            }
            text += &format!("{}\n", type_text(types, symbol.output));
        }
        text += "\n#rules\n";
        for (title, rules) in self.system.rules_by_section("") {
            if !title.is_empty() {
                text += &format!("\n  -- {}\n", comment(title));
            }
            for index in rules {
                let [left, right] = sides(terms, &self.system.rules()[index], Variables::Named);
                text += &format!("  {}: {left} => {right}\n", index + 1);
            }
        }
        text += "\nnoncomputable def system : System where\n";
        text += "  signature := signature\n  rules := rules\n";
        for name in ["decide", "nil", "true", "false"] {
            text += &format!("  {name} := {}\n", self.symbol_in("symbol", name));
        }
        let letters = self.machine().machine.letters().map(|(letter, _)| self.letter(letter));
        text + &format!("  alphabet := {}\n", list(letters))
    }

    fn letter(&self, letter: char) -> String {
        self.symbol_in("symbol", &letter_name(letter))
    }

    fn machine_text(&self, name: &str, table: Table) -> String {
        let Table { namespace, machine } = table;
        let state = |state| identifier(machine.state_name(state));
        let symbol = |symbol| identifier(machine.symbol_name(symbol));
        let states = list(machine.states().map(state));
        let symbols = list(machine.symbols().map(symbol));
        let transitions = table.transitions().into_iter().map(|(from, read, action)| {
            let read = read.iter().copied().map(symbol).join(", ");
            let write = |&(it, to): &_| format!("{} {}", symbol(it), direction(to));
            let write = action.tapes.iter().map(write).join(", ");
            format!("  | {}({read}) => {}({write})\n", state(from), state(action.next))
        });
        let transitions: String = transitions.collect();

        let work_tapes = machine.tapes() - 1;
        let kind = match machine.tape_kind() {
            TapeKind::TwoWay => "twoWay",
            TapeKind::OneWay => "oneWay",
            TapeKind::Paper => "paper",
            other => unreachable!("the statement has no {other} tapes"),
        };
        let (start, blank) = (state(machine.start()), symbol(machine.blank()));
        let letters = machine.letters();
        let letters =
            list(letters.map(|(a, it)| format!("({}, tape.{})", self.letter(a), symbol(it))));
        let acceptance = match machine.acceptance() {
            Acceptance::States(states) => {
                format!(".states {}", list(states.iter().map(|&it| format!("state.{}", state(it)))))
            }
            Acceptance::Output(text) => {
                let names = list(machine.symbols().map(|it| characters(machine.symbol_name(it))));
                format!(".output {names} {}", characters(text))
            }
            other => unreachable!("the statement has no acceptance by {other:?}"),
        };
        format!(
            "namespace {namespace}
#names state {states}
#names tape {symbols}
#transitions
{transitions}end {namespace}

open {namespace} in
noncomputable def {name} : Machine where
  workTapes := {work_tapes}
  kind := .{kind}
  start := state.{start}
  blank := tape.{blank}
  letters := {letters}
  transitions := transitions
  acceptance := {acceptance}
"
        )
    }
}

/// The command line sets the limits, on time and memory. Taking one thing at a time is faster.
pub(super) const OPTIONS: &str = "set_option maxHeartbeats 0
set_option maxRecDepth 1000000
set_option Elab.async false";

fn direction(direction: Move) -> &'static str {
    match direction {
        Move::Left => "left",
        Move::Right => "right",
        Move::Stay => "stay",
    }
}

fn type_text(types: &Types, ty: TypeId) -> String {
    let (inputs, output) = types.uncurry(ty);
    let Type::Sort(sort) = types.get(output) else {
        unreachable!("a system with products has no claim")
    };
    let inputs = inputs.into_iter().map(|input| input_type(types, input) + " → ");
    inputs.chain([identifier(sort)]).collect()
}

fn input_type(types: &Types, ty: TypeId) -> String {
    let text = type_text(types, ty);
    if types.is_arrow(ty) { format!("({text})") } else { text }
}

/// P(n), with its products bracketed as the modules are. There is none for `pair`.
pub(super) fn capacity(counter: &Counter, assumed: &[Counter]) -> Option<String> {
    let part = |counter: &Counter| match counter {
        Counter::Lin | Counter::Product(..) => Some(format!("({})", capacity(counter, assumed)?)),
        _ => capacity(counter, assumed),
    };
    Some(match Counter::product_of(&counter.factors()) {
        Counter::Lin => "n + 1".to_owned(),
        Counter::Base => "2 ^ (n + 1)".to_owned(),
        Counter::Constant(count) => count.to_string(),
        Counter::Product(high, low) => format!("{} * {}", part(&high)?, part(&low)?),
        Counter::Exp(inner) => format!("2 ^ {}", part(&inner)?),
        Counter::File(_) => format!("P{} n", assumed.iter().position(|it| it == counter)? + 1),
        Counter::Pair(_) => return None,
    })
}
