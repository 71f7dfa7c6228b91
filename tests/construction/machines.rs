//! Machines in the paper's model, for the tests to compile.

use consfree_runtime::machine::{Action, Machine, Move, PaperMachine, TapeKind};
use fastrand::Rng;

/// From rows such as `even 1 1 R odd`. `_` is the blank, the first state is the start state, and
/// a missing rule rejects.
pub fn from_table(alphabet: &str, table: &str) -> PaperMachine {
    let rows: Vec<Vec<&str>> =
        table.split(';').map(|row| row.split_whitespace().collect()).collect();
    let mut machine = Machine::new(rows[0][0], "_", 1);
    machine.set_tape_kind(TapeKind::Paper);
    for letter in alphabet.chars() {
        let symbol = machine.add_symbol(&letter.to_string());
        machine.add_letter(letter, symbol);
    }
    for row in rows.iter().filter(|row| row.len() > 1) {
        let (from, next) = (machine.add_state(row[0]), machine.add_state(row[4]));
        let (read, write) = (machine.add_symbol(row[1]), machine.add_symbol(row[2]));
        let direction = if row[3] == "L" { Move::Left } else { Move::Right };
        machine.set_rule(from, &[read], Action { tapes: vec![(write, direction)], next });
    }
    let (accept, reject) = (machine.add_state("accept"), machine.add_state("reject"));
    for state in machine.states().filter(|&state| state != accept && state != reject) {
        for symbol in machine.symbols() {
            if machine.rule(state, &[symbol]).is_none() {
                let action = Action { tapes: vec![(symbol, Move::Right)], next: reject };
                machine.set_rule(state, &[symbol], action);
            }
        }
    }
    PaperMachine::new(machine, accept, reject).unwrap()
}

/// Accepts an even number of 1s, in n + 2 steps.
pub fn parity() -> PaperMachine {
    from_table(
        "01",
        "start _ _ R even; even 0 0 R even; even 1 1 R odd; even _ _ R accept;
         odd 0 0 R odd; odd 1 1 R even",
    )
}

/// A machine over `0`, `1` and `x`. In some, the letter `1` puts the blank on the tape.
pub fn random(random: &mut Rng) -> PaperMachine {
    let working = &["start", "a", "b"][..random.usize(1..=3)];
    let mut table = String::new();
    for state in working {
        for read in ['_', '0', '1', 'x'] {
            // Most would fall off at once if the first move were left half of the time.
            let left = random.u8(..10) < if (*state, read) == ("start", '_') { 1 } else { 4 };
            let next = match random.u8(..8) {
                0 => "accept",
                1 => "reject",
                _ => working[random.usize(..working.len())],
            };
            let write = ['_', '0', '1', 'x'][random.usize(..4)];
            table += &format!("{state} {read} {write} {} {next};", if left { 'L' } else { 'R' });
        }
    }
    let paper = from_table("01", &table);
    let mut machine = paper.machine().clone();
    if random.u8(..5) == 0 {
        machine.add_letter('1', machine.blank());
    }
    PaperMachine::new(machine, paper.accept(), paper.reject()).unwrap()
}
