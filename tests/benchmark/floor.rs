//! Figure 2's grid as a plain loop: the least that computing every cell can cost.

use std::hint::black_box;

use consfree_runtime::machine::{Move, PaperMachine};

/// `state(n, p)` and `tape(n, p)`, by index.
#[derive(Clone, Copy)]
struct Cell {
    state: u8,
    symbol: u8,
}

/// `transition(n, p)`.
#[derive(Clone, Copy)]
enum Transition {
    NotApplicable,
    Action { write: u8, direction: Move, to: u8 },
    End(u8),
}

/// Whether the machine accepts the word, if it halts within a grid of this side.
pub fn accepts(paper: &PaperMachine, word: &str, side: usize) -> Option<bool> {
    let machine = paper.machine();
    let byte = |index: usize| u8::try_from(index).expect("the machine is small");
    let (fail, symbols) = (byte(machine.states().len()), machine.symbols().len());
    let [accept, reject] = [paper.accept(), paper.reject()].map(|state| byte(state.index()));

    let mut table = vec![Transition::NotApplicable; (usize::from(fail) + 1) * symbols];
    for halt in [accept, reject] {
        table[usize::from(halt) * symbols..][..symbols].fill(Transition::End(halt));
    }
    for rule in paper.transitions() {
        let (write, to) = (byte(rule.write.index()), byte(rule.to.index()));
        table[rule.from.index() * symbols + rule.read.index()] =
            Transition::Action { write, direction: rule.direction, to };
    }
    let transition = |cell: Option<&Cell>| match cell {
        Some(cell) => table[usize::from(cell.state) * symbols + usize::from(cell.symbol)],
        None => Transition::NotApplicable,
    };

    let mut grid = vec![Cell { state: fail, symbol: byte(machine.blank().index()) }; side * side];
    grid[0].state = byte(machine.start().index());
    for (cell, letter) in grid[1..side].iter_mut().zip(machine.encode(word).unwrap()) {
        cell.symbol = byte(letter.index());
    }
    for n in 1..side {
        let (before, row) = grid[(n - 1) * side..][..2 * side].split_at_mut(side);
        for (p, cell) in row.iter_mut().enumerate() {
            let [left, here, right] =
                [p.wrapping_sub(1), p, p + 1].map(|p| transition(before.get(p)));
            cell.symbol = match here {
                Transition::Action { write, .. } => write,
                _ => before[p].symbol,
            };
            cell.state = match (left, here, right) {
                (Transition::Action { direction: Move::Right, to, .. }, _, _)
                | (_, Transition::End(to), _)
                | (_, _, Transition::Action { direction: Move::Left, to, .. }) => to,
                _ => fail,
            };
        }
    }
    let head = black_box(&grid)[(side - 1) * side..].iter().find(|cell| cell.state != fail)?;
    [accept, reject].contains(&head.state).then_some(head.state == accept)
}
