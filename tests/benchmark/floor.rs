//! What the templates define, as plain loops over arrays: the least that computing it can cost.

use std::hint::black_box;

use consfree_runtime::machine::{Acceptance, Machine, Move, PaperMachine, TapeKind};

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
pub fn grid(paper: &PaperMachine, word: &str, side: usize) -> Option<bool> {
    let machine = paper.machine();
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

/// Whether a machine with one two-way tape accepts the word, if it halts within so many steps. As
/// in the zipper, each side of the head is a stack, named by the time just after its last push.
pub fn zipper(machine: &Machine, word: &str, steps: u32) -> Option<bool> {
    assert_eq!((machine.tapes(), machine.tape_kind()), (1, TapeKind::TwoWay));
    let symbols = machine.symbols().len();
    let mut table = vec![None; machine.states().len() * symbols];
    for (state, read, action) in machine.rules() {
        let (write, direction) = action.tapes[0];
        table[state.index() * symbols + read[0].index()] =
            Some((byte(write.index()), direction, action.next));
    }
    let blank = byte(machine.blank().index());
    let mut unread = machine.encode(word).unwrap().into_iter().map(|letter| byte(letter.index()));
    let (mut state, mut read) = (machine.start(), unread.next().unwrap_or(blank));
    let times = steps as usize + 2;
    let (mut left, mut right, mut wrote) =
        (vec![0_u32; times], vec![0_u32; times], vec![blank; times]);
    for (now, next) in (0..).zip(1..=steps + 1) {
        let Some((write, direction, to)) = table[state.index() * symbols + usize::from(read)]
        else {
            black_box((left, right, wrote));
            let Acceptance::States(accepting) = machine.acceptance() else { return None };
            return Some(accepting.contains(&state));
        };
        (wrote[now], state) = (write, to);
        let (pushed, popped) = match direction {
            Move::Right => (&mut left, &mut right),
            Move::Left => (&mut right, &mut left),
            Move::Stay => {
                (left[now + 1], right[now + 1], read) = (left[now], right[now], write);
                continue;
            }
        };
        pushed[now + 1] = next;
        (popped[now + 1], read) = match (popped[now] as usize).checked_sub(1) {
            Some(then) => (popped[then], wrote[then]),
            None if direction == Move::Right => (0, unread.next().unwrap_or(blank)),
            None => (0, blank),
        };
    }
    None
}

fn byte(index: usize) -> u8 {
    u8::try_from(index).expect("the machine is small")
}
