//! The proof of a bound on a machine's running time, for `Consfree/Bounds/Sound.lean`.

use consfree_runtime::machine::Machine;
use itertools::Itertools;

use super::hints::{in_parts, tree};
use super::names::{list, mask, option};
use crate::bounds::certificate::{Cell, Head, Label, Node, Potential, Tally, Window};
use crate::bounds::{Bound, Certificate, Halting, Steps};

/// About how many coefficients one theorem compares.
const PART: usize = 10_000;
/// The rest of a step costs the kernel as much as comparing this many.
const STEP: usize = 20;
/// Reading a node and setting up its cases costs as much as this many.
const NODE: usize = 80;
/// The work that takes Lean about half a minute.
const MOST_WORK: usize = 300_000;

const WORDS: &str = "∀ word ⊆ Claim.machine.letters.map (·.1)";

/// Whether the kernel can check it in reasonable time.
pub(super) fn is_checkable(certificate: &Certificate) -> bool {
    work(&certificate.nodes) <= MOST_WORK
}

/// The certificate and its checks. They end with `theorem bounded`, and with `theorem total` if
/// every word halts.
pub(super) fn bounded(machine: &Machine, certificate: &Certificate, bound: &Bound) -> String {
    let Certificate { unit, labels, nodes, .. } = certificate;
    let (step_price, cell_price, first, limit, theorem) = match &bound.steps {
        Steps::Polynomial(steps) => {
            let first = list(&steps.numerators);
            let limit = format!("valueAt {first} word.length / {unit}");
            (*unit, 0, first, limit, "time")
        }
        Steps::Configurations { nodes, bits, cells, .. } => {
            let (tapes, cells) = (machine.tapes(), list(&cells.numerators));
            let used = format!("valueAt {cells} word.length");
            let limit = format!("{nodes} * ({used} + 1) ^ (2 * {tapes}) * 2 ^ ({bits} * {used})");
            (0, *unit, format!("({cells}.map ({unit} * ·))"), limit, "space")
        }
    };

    let is_total = bound.halting() == Halting::Always;
    let cells = labels.iter().flat_map(|label| &label.cells);
    let symbols = list(cells.map(|cell| cell.symbol.index()).sorted().dedup());
    let count = nodes.len();
    let check = "(certificate.checkNode Claim.machine machineIndex)";
    let checks = in_parts("checkNode", check, count, count * PART / work(nodes).max(1));
    let labels = tree(labels.iter().map(label).enumerate());
    let nodes = tree(nodes.iter().map(node).enumerate());
    let mut text = format!(
        "namespace Consfree.Bounds.Hints
noncomputable def certificate : Certificate where
  stepPrice := {step_price}
  cellPrice := {cell_price}
  isTotal := {is_total}
  symbols := {symbols}
  labels := {labels}
  nodeCount := {count}
  nodes := {nodes}
{checks}theorem accepted : certificate.Accepted Claim.machine machineIndex {first} :=
  ⟨machineIndexed, by decide +kernel, by decide +kernel, checkNode⟩
end Consfree.Bounds.Hints

theorem bounded : {WORDS}, ∀ steps verdict,
    Claim.machine.Halts word steps verdict → steps ≤ {limit} :=
  Bounds.Hints.accepted.{theorem} (by decide +kernel)"
    );
    if is_total {
        text += &format!(
            "\ntheorem total : {WORDS},\n    \
             ∃ steps verdict, Claim.machine.Halts word steps verdict :=\n  \
             Bounds.Hints.accepted.total (by decide +kernel)"
        );
    }
    text
}

/// What the checks of these nodes cost, in coefficients compared.
fn work(nodes: &[Node]) -> usize {
    let size = |node: &Node| node.potential.as_ref().map_or(0, Potential::len);
    nodes.iter().map(|node| NODE + node.next.len() * (STEP + size(node))).sum()
}

fn label(Label { cells, tallies }: &Label) -> String {
    let cell =
        |Cell { below, symbol, tally }: &Cell| format!("⟨{below}, {}, {tally}⟩", symbol.index());
    format!("⟨{}, {}⟩", list(cells.iter().map(cell)), mask(tallies.iter().copied()))
}

fn node(node: &Node) -> String {
    let state = option(node.state.map(|state| state.index()));
    let tapes = list(node.tapes.iter().map(window));
    let potential = option(node.potential.as_ref().map(potential));
    format!("⟨{state}, {tapes}, {potential}, {}⟩", list(&node.next))
}

fn window(Window { left, head, right }: &Window) -> String {
    let head = match head {
        Head::Holds(symbol) => format!(".holds {}", symbol.index()),
        Head::Left => ".left".to_owned(),
        Head::Right => ".right".to_owned(),
    };
    format!("⟨{left}, {head}, {right}⟩")
}

fn potential(potential: &Potential) -> String {
    let terms: Vec<_> = potential.iter().map(|(monomial, &it)| (&monomial[..], it)).collect();
    format!("(potential% {})", horner(&terms))
}

/// The constant of these terms, which are in order, and then what multiplies each first tally.
fn horner(terms: &[(&[Tally], u64)]) -> String {
    let (constant, others) = match terms {
        [([], constant), others @ ..] => (*constant, others),
        _ => (0, terms),
    };
    if others.is_empty() {
        return constant.to_string();
    }
    let multiples = others.chunk_by(|one, other| one.0[0] == other.0[0]).map(|terms| {
        let divided: Vec<_> = terms.iter().map(|&(monomial, it)| (&monomial[1..], it)).collect();
        format!("{}: {}", terms[0].0[0], horner(&divided))
    });
    format!("{constant} {}", list(multiples))
}
