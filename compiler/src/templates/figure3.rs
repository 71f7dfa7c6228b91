//! Figure 3 of Kop and Simonsen: without left-linearity, a first-order system simulates any
//! machine, with no counter and no bound on its time.
//!
//! The tape is the symbol under the head and a list on each side. `::` is a defined symbol, so
//! rules may build lists but cannot take them apart. Instead they guess a head and a tail, and a
//! rule with a repeated variable tests the guess.

use consfree_runtime::Diagnostic;
use consfree_runtime::machine::PaperMachine;

use super::definition::{Definition, Lists, Writer};
use super::machine;
use crate::builder::{Module, Modules, PreferredLabel};
use crate::cost::{Calls, Cost, Extent, RunSize};

pub(super) const FIGURE3: Definition = Definition {
    name: "figure3",
    follows_the_run: true,
    modules: Modules::Paper,
    writer: Writer::Guesses(write),
    cost: |_, _, run| cost(run),
};

const RULES: &str = "
    # This rule never fires, since nothing gives ⊥.
    cons : [symbol × string] ⇒ string
    ⊥ :: t → t

    # Two guesses with different tags are equal only once both are fully evaluated. That needs the
    # tag on `rnd` as well (repair 12).
    data tag = O | I
    rnd     : [tag] ⇒ symbol
    rndtape : [tag] ⇒ string
    rnd(x)     → b   for b ∈ A
    rndtape(x) → nil
    rndtape(x) → rnd(x) :: rndtape(x)

    translate : [string] ⇒ string
    translate(a(xs)) → b :: translate(xs)   for a, b ∈ Writes
    translate(nil)   → B :: translate(nil)
    translate(nil)   → nil

    equal : [string × string] ⇒ bool
    equal(xl, xl) → true

    run : [states × string × symbol × string] ⇒ bool
    decide(cs)             → run(start, nil, B, translate(cs))
    run(s, xl, r, yl)      → shift(t, xl, w, yl, d)   for s, r, w, d, t ∈ T
    run(accept, xl, c, yl) → true    # repair 13
    run(reject, xl, c, yl) → false

    shift  : [states × string × symbol × string × direction] ⇒ bool
    shift1 : [states × string × symbol × string × direction × symbol × string × string] ⇒ bool
    shift2 : [states × string × symbol × string × direction × symbol × string] ⇒ bool
    shift3 : [states × string × symbol × string × bool] ⇒ bool
    shift(s, xl, c, yl, d)           → shift1(s, xl, c, yl, d, rnd(O), rndtape(O), rndtape(I))
    shift1(s, xl, c, yl, d, b, t, t) → shift2(s, xl, c, yl, d, b, t)   for b ∈ A
    shift2(s, xl, c, yl, R, z, t)    → shift3(s, c :: xl, z, t, equal(yl, z :: t))
    shift2(s, xl, c, yl, L, z, t)    → shift3(s, t, z, c :: yl, equal(xl, z :: t))
    shift3(s, xl, c, yl, true)       → run(s, xl, c, yl)
";

fn write(template: &mut Module, paper: &PaperMachine) -> Result<Lists, Diagnostic> {
    let machine = paper.machine();
    template.rules("data symbol = ⊥")?;
    template.sort("states");
    let symbols = machine.symbols().map(|symbol| {
        let label = PreferredLabel::Machine(machine::shown(machine, symbol));
        template.constructor(&machine::symbol_name(machine, symbol), label, &[], "symbol")
    });
    let symbols: Vec<_> = symbols.collect();
    machine::declare(template, paper, &symbols)?;
    template.begin_section("Guessing the tape (Figure 3)");
    template.rules(RULES)?;
    Ok(Lists { nil: template.symbol("nil"), cons: template.symbol("cons"), symbols })
}

/// A checked rewrite step takes about as long as this many calls in the engine.
pub(super) const CALLS_PER_REWRITE: u32 = 30;

/// Each step of the machine is nine rewrite steps, and four for each cell on the side that it
/// guesses. A run without end gets no rewrite sequence.
fn cost(run: RunSize) -> Cost {
    if run.extent == Extent::Endless {
        return Cost { size: "no rewrite steps".into(), calls: Calls::default() };
    }
    let rewrites = run.steps * run.cells.saturating_mul(2).saturating_add(9).into();
    Cost { size: run.with_cells(), calls: Calls::each(CALLS_PER_REWRITE, rewrites) }
}
