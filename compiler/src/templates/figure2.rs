//! Figure 2 of Kop and Simonsen: the state at each time and position follows from the three cells
//! around it one step earlier. The figure's rules for the tape are in [`super::tape`].

use super::definition::{Definition, Writer};
use super::tape::Control;
use crate::cost::{Calls, Cost, RunSize};
use crate::counting::{Counter, Modules};

pub(super) const FIGURE2: Definition = Definition {
    name: "figure2",
    follows_the_run: false,
    modules: Modules::Paper,
    writer: Writer::Grid(Control {
        title: "The state and the answer (Figure 2)",
        rules: RULES,
        state: "state(cs, [n], [p])",
    }),
    cost,
};

const RULES: &str = "
    transition(cs, [n], [p]) → transitionhelp(state(cs, [n], [p]), tape(cs, [n], [p]))

    state  : [string × π × π] ⇒ states
    state0 : [string × π] ⇒ states
    statex : [string × π × π] ⇒ states
    state(cs, [n], [p]) → ifelse([n = 0], state0(cs, [p]), statex(cs, [n-1], [p]))
    state0(cs, [p])     → ifelse([p = 0], start, fail)

    # Since 0-1 is 0, cell 0 would be its own left neighbour without the test (repair 2). The last
    # cell is its own right neighbour, which does no harm: the head is not there before time ends.
    statex(cs, [n], [p]) → statey(ifelse([p = 0], NA, transition(cs, [n], [p-1])),
                                  transition(cs, [n], [p]),
                                  transition(cs, [n], [p+1]))

    statey : [trans × trans × trans] ⇒ states
    statey(action(q, R, s), x, z)   → s
    statey(action(q, L, s), x, z)   → fail
    statey(end(s), x, z)            → fail
    statey(NA, end(s), z)           → s
    statey(NA, action(q, d, s), z)  → fail
    statey(NA, NA, action(q, L, s)) → s
    statey(NA, NA, action(q, R, s)) → fail
    statey(NA, NA, end(s))          → fail
    statey(NA, NA, NA)              → fail   # repair 1

    findanswer : [string × π × π] ⇒ bool
    test       : [states × string × π × π] ⇒ bool
    decide(cs) → findanswer(cs, [last], [last])   # repair 4
    findanswer(cs, [n], [p])   → test(state(cs, [n], [p]), cs, [n], [p])
    test(fail, cs, [n], [p])   → findanswer(cs, [n], [p-1])
    test(accept, cs, [n], [p]) → true
    test(reject, cs, [n], [p]) → false
";

/// A call for each time and position, and a few more for each number.
fn cost(counter: &Counter, modules: Modules, RunSize { length, .. }: RunSize) -> Cost {
    let numbers = counter.capacity(length);
    let grid = Calls::each(1, numbers * numbers) + Calls::each(6, numbers);
    let size = format!("a grid of {} cells", numbers * numbers);
    Cost { size, calls: grid + counter.calls(modules, length, numbers) }
}
