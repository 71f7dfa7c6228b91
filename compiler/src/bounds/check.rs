//! The checker. It is exact, and trusts nothing of the search. `Consfree/Bounds/` defines it again,
//! and proves it sound.
//!
//! The nodes are closed under every step, so each run is a path from the first. Doomed nodes lead
//! only to doomed nodes and never halt, so a halting run avoids them. On every other step the
//! potential falls by the step's cost, whatever the tallies are. It is never negative, so its first
//! value, a polynomial in n, bounds the cost of the run so far.

use std::collections::{BTreeMap, BTreeSet};

use consfree_runtime::machine::{Machine, Move, State, TapeKind, TapeSymbol};

use super::bound::{Bound, Halting, Steps};
use super::certificate::{
    Certificate, EMPTY, Head, Label, LabelId, Monomial, Node, NodeId, Potential, Resource, Tally,
    UNLOADED, Window,
};
use super::polynomial::Polynomial;

/// Why a certificate proves nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the certificate is refused: {0}")]
pub struct Flaw(&'static str);

/// The bound that a certificate proves for a machine.
pub fn check(machine: &Machine, certificate: &Certificate) -> Result<Bound, Flaw> {
    let Certificate { resource, unit, labels, nodes } = certificate;
    let mut checker = Checker { machine, certificate, may_fall_off: false };
    need(machine.is_deterministic(), "the machine is nondeterministic")?;
    need(*unit > 0, "the unit is 0")?;
    checker.labels()?;
    let first = checker.node(0)?;
    need(first.state.is_none() && first.tapes == blank_tapes(machine), "it starts elsewhere")?;
    for node in nodes {
        let mut next = node.next.iter().copied();
        match node.state {
            None => checker.loads(node, &mut next)?,
            Some(state) => checker.runs(node, state, &mut next)?,
        }
    }

    let cost = first_value(first, *unit);
    let is_doomed = |node: &Node| node.potential.is_none();
    let halting = match resource {
        _ if is_doomed(first) => Halting::Never,
        Resource::Time if !checker.may_fall_off && !nodes.iter().any(is_doomed) => Halting::Always,
        _ => Halting::Unknown,
    };
    let cells = labels.iter().flat_map(|label| &label.cells);
    let symbols: BTreeSet<_> = cells.map(|cell| cell.symbol).collect();
    let steps = match resource {
        Resource::Time => Steps::Polynomial(cost),
        Resource::Space => Steps::Configurations {
            nodes: nodes.len(),
            tapes: machine.tapes(),
            bits: symbols.len().next_power_of_two().ilog2(),
            cells: cost.rounded_up(),
        },
    };
    Ok(Bound { steps, halting })
}

fn need(condition: bool, flaw: &'static str) -> Result<(), Flaw> {
    condition.then_some(()).ok_or(Flaw(flaw))
}

/// The tapes before the word is loaded.
fn blank_tapes(machine: &Machine) -> Vec<Window> {
    let blank = Window { left: EMPTY, head: Head::Holds(machine.blank()), right: EMPTY };
    let mut tapes = vec![blank; machine.tapes()];
    if machine.tape_kind() != TapeKind::Paper {
        tapes[0].head = Head::Right;
    }
    tapes
}

/// The potential when n letters are still to be loaded, and the tapes are blank.
fn first_value(first: &Node, unit: u64) -> Polynomial {
    let terms = first.potential.iter().flatten();
    let terms = terms.filter(|(monomial, _)| monomial.iter().all(|&tally| tally == UNLOADED));
    Polynomial::new(terms.map(|(monomial, &factor)| (monomial.len(), factor.into())), unit.into())
}

struct Checker<'a> {
    machine: &'a Machine,
    certificate: &'a Certificate,
    may_fall_off: bool,
}

/// One case of a node, once every head has its symbol.
#[derive(Clone, Default)]
struct Case {
    read: Vec<TapeSymbol>,
    tapes: Vec<Window>,
    popped: Vec<Tally>,
}

impl<'a> Checker<'a> {
    fn node(&self, node: NodeId) -> Result<&'a Node, Flaw> {
        let node = self.certificate.nodes.get(node).ok_or(Flaw("a node is missing"))?;
        need(node.tapes.len() == self.machine.tapes(), "a node has other tapes").map(|()| node)
    }

    fn label(&self, label: LabelId) -> Result<&'a Label, Flaw> {
        self.certificate.labels.get(label).ok_or(Flaw("a label is missing"))
    }

    fn labels(&self) -> Result<(), Flaw> {
        need(self.label(EMPTY)?.cells.is_empty(), "the empty stack has a cell")?;
        for Label { cells, tallies } in &self.certificate.labels {
            for cell in cells {
                let below = &self.label(cell.below)?.tallies;
                need(tallies.contains(&cell.tally) && below.is_subset(tallies), "a tally is lost")?;
            }
        }
        Ok(())
    }

    fn following(&self, next: &mut impl Iterator<Item = NodeId>) -> Result<&'a Node, Flaw> {
        self.node(next.next().ok_or(Flaw("a step is missing"))?)
    }

    /// The machine starts, or else one more letter is loaded.
    fn loads(&self, node: &Node, next: &mut impl Iterator<Item = NodeId>) -> Result<(), Flaw> {
        let start = self.following(next)?;
        need(start.state == Some(self.machine.start()) && start.tapes == node.tapes, "no start")?;
        let mut live = self.tallies(&node.tapes)?;
        self.pays((node, &[]), (start, &[]), &live, 0)?;

        live.insert(UNLOADED);
        for (_, symbol) in self.machine.letters() {
            let to = self.following(next)?;
            let mut tapes = node.tapes.clone();
            let pushed = self.push(symbol, &mut tapes[0].right, to.tapes[0].right, true)?;
            need(to.state.is_none() && to.tapes == tapes, "a letter is not loaded")?;
            let cost = self.cost(0, &[], pushed.as_slice());
            self.pays((node, &[UNLOADED]), (to, pushed.as_slice()), &live, cost)?;
        }
        Ok(())
    }

    /// In each case the machine halts, falls off, or takes a step.
    fn runs(
        &mut self,
        node: &Node,
        state: State,
        next: &mut impl Iterator<Item = NodeId>,
    ) -> Result<(), Flaw> {
        let kind = self.machine.tape_kind();
        for Case { read, mut tapes, popped } in self.cases(node)? {
            let Some(action) = self.machine.rule(state, &read) else {
                need(node.potential.is_some(), "a doomed node halts")?;
                continue;
            };
            let leaves = |(tape, &(_, to)): (&Window, _)| tape.left == EMPTY && to == Move::Left;
            if kind == TapeKind::Paper && tapes.iter().zip(&action.tapes).any(leaves) {
                self.may_fall_off = true;
                continue;
            }
            let (to, live, mut pushed) = (self.following(next)?, self.tallies(&tapes)?, Vec::new());
            for ((tape, goal), &(symbol, direction)) in
                tapes.iter_mut().zip(&to.tapes).zip(&action.tapes)
            {
                tape.head = match direction {
                    Move::Left if kind == TapeKind::TwoWay || tape.left != EMPTY => {
                        pushed.extend(self.push(symbol, &mut tape.right, goal.right, true)?);
                        Head::Left
                    }
                    Move::Right => {
                        let is_endless = kind == TapeKind::TwoWay;
                        pushed.extend(self.push(symbol, &mut tape.left, goal.left, is_endless)?);
                        Head::Right
                    }
                    Move::Left | Move::Stay => Head::Holds(symbol),
                };
            }
            need(to.state == Some(action.next) && to.tapes == tapes, "a step leads elsewhere")?;
            self.pays((node, &popped), (to, &pushed), &live, self.cost(1, &popped, &pushed))?;
        }
        Ok(())
    }

    fn cases(&self, node: &Node) -> Result<Vec<Case>, Flaw> {
        let mut cases = vec![Case::default()];
        for &tape in &node.tapes {
            let choices = self.choices(tape)?;
            let pairs = cases.iter().flat_map(|case| choices.iter().map(move |it| (case, it)));
            let longer = pairs.map(|(case, &(symbol, rest, popped))| {
                let mut case = case.clone();
                case.read.push(symbol);
                case.tapes.push(rest);
                case.popped.extend(popped);
                case
            });
            cases = longer.collect();
        }
        Ok(cases)
    }

    /// Each symbol that a head may read, with the stacks that remain and the tally that is popped.
    fn choices(&self, tape: Window) -> Result<Vec<(TapeSymbol, Window, Option<Tally>)>, Flaw> {
        Ok(match tape {
            Window { head: Head::Holds(symbol), .. } => vec![(symbol, tape, None)],
            Window { head: Head::Left, left: EMPTY, .. }
            | Window { head: Head::Right, right: EMPTY, .. } => {
                vec![(self.machine.blank(), tape, None)]
            }
            Window { head: Head::Left, left, .. } => (self.label(left)?.cells.iter())
                .map(|it| (it.symbol, Window { left: it.below, ..tape }, Some(it.tally)))
                .collect(),
            Window { head: Head::Right, right, .. } => (self.label(right)?.cells.iter())
                .map(|it| (it.symbol, Window { right: it.below, ..tape }, Some(it.tally)))
                .collect(),
        })
    }

    /// Pushes a cell that gives the stack the label `goal`, and returns its tally. On an empty
    /// stack with endless blanks beyond it, a blank changes nothing.
    fn push(
        &self,
        symbol: TapeSymbol,
        stack: &mut LabelId,
        goal: LabelId,
        is_endless: bool,
    ) -> Result<Option<Tally>, Flaw> {
        if is_endless && *stack == EMPTY && symbol == self.machine.blank() {
            return Ok(None);
        }
        let mut cells = self.label(goal)?.cells.iter();
        let cell = cells.find(|cell| cell.below == *stack && cell.symbol == symbol);
        *stack = goal;
        Ok(Some(cell.ok_or(Flaw("a cell is missing"))?.tally))
    }

    /// The tallies that may be above 0 on these stacks.
    fn tallies(&self, tapes: &[Window]) -> Result<BTreeSet<Tally>, Flaw> {
        let mut tallies = BTreeSet::new();
        for stack in tapes.iter().flat_map(|tape| [tape.left, tape.right]) {
            tallies.extend(&self.label(stack)?.tallies);
        }
        Ok(tallies)
    }

    fn cost(&self, steps: i128, popped: &[Tally], pushed: &[Tally]) -> i128 {
        match self.certificate.resource {
            Resource::Time => steps,
            Resource::Space => pushed.len() as i128 - popped.len() as i128,
        }
    }

    /// With x for the tallies of the cells that a step leaves alone, of which all but `live` are 0:
    /// from(x + popped) ≥ cost + to(x + pushed), in every coefficient.
    fn pays(
        &self,
        (from, popped): (&Node, &[Tally]),
        (to, pushed): (&Node, &[Tally]),
        live: &BTreeSet<Tally>,
        cost: i128,
    ) -> Result<(), Flaw> {
        let Some(after) = &to.potential else { return Ok(()) };
        let before = from.potential.as_ref().ok_or(Flaw("a doomed node leads to another kind"))?;
        let mut rise =
            BTreeMap::from([(Monomial::new(), cost * i128::from(self.certificate.unit))]);
        add_shifted(&mut rise, 1, after, pushed, live).ok_or(Flaw("a number is too large"))?;
        add_shifted(&mut rise, -1, before, popped, live).ok_or(Flaw("a number is too large"))?;
        need(rise.values().all(|&coefficient| coefficient <= 0), "a potential does not pay")
    }
}

/// Adds sign · potential(x + added) to the sum, unless a number overflows.
fn add_shifted(
    sum: &mut BTreeMap<Monomial, i128>,
    sign: i128,
    potential: &Potential,
    added: &[Tally],
    live: &BTreeSet<Tally>,
) -> Option<()> {
    for (monomial, &coefficient) in potential {
        let mut terms = vec![(Monomial::new(), sign * i128::from(coefficient))];
        for &tally in monomial {
            let copies = added.iter().filter(|&&it| it == tally).count() as i128;
            for (product, factor) in std::mem::take(&mut terms) {
                if copies > 0 {
                    terms.push((product.clone(), factor.checked_mul(copies)?));
                }
                if live.contains(&tally) {
                    terms.push(([product, vec![tally]].concat(), factor));
                }
            }
        }
        for (product, factor) in terms {
            let entry = sum.entry(product).or_default();
            *entry = entry.checked_add(factor)?;
        }
    }
    Some(())
}
