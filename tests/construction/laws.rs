//! Every counting module obeys Definition 15, on every number.

use consfree::counting::{Counter, CountingModule, Exp, Module, Modules, Pair, Product};
use consfree::templates::{Template, construct_for, construct_with};
use consfree_runtime::Diagnostic;
use consfree_runtime::afs::{ConsFree, System};

use crate::machines::parity;
use crate::support::{answers, capacity, counter, normal_forms, string};

/// A module with questions about its numbers. These are asked and answered in strings of 0s, whose
/// lengths do not depend on the module: `i` stands for the seed less |i|, and `r` is a ruler.
struct Probe<M>(M);

const PROBE: &str = "
    number = π
    seed[cs]      → [last]
    zero(cs, [k]) → [k = 0]
    pred[cs, [k]] → [k-1]
    suc[cs, [k]]  → [k+1]
    inv[cs, [k]]  → inv_π[cs, [k]]

    nth : [string × string] ⇒ π
    nth[cs, nil]  → [last]
    nth[cs, a(i)] → [nth[cs, i] - 1]   for a ∈ I

    # The ruler, less one letter for each step down to zero.
    measure  : [string × π × string] ⇒ string
    measure' : [string × π × string] ⇒ string
    measure(cs, [k], r)     → ifelse([k = 0], r, measure'(cs, [k], r))
    measure'(cs, [k], a(r)) → measure(cs, [k-1], r)   for a ∈ I

    itself : [string × string × string] ⇒ string
    before : [string × string × string] ⇒ string
    after  : [string × string × string] ⇒ string
    mirror : [string × string × string] ⇒ string
    itself(cs, i, r) → measure(cs, nth[cs, i], r)
    before(cs, i, r) → measure(cs, [nth[cs, i] - 1], r)
    after(cs, i, r)  → measure(cs, [nth[cs, i] + 1], r)
    mirror(cs, i, r) → measure(cs, inv_π[cs, nth[cs, i]], r)

    # The same number, counted up from [0], and whether it can be the last.
    up   : [string × string] ⇒ π
    from : [string × string × string] ⇒ string
    ends : [string × string × string] ⇒ string
    up[cs, nil]    → [0]
    up[cs, a(i)]   → [up[cs, i] + 1]   for a ∈ I
    from(cs, i, r) → measure(cs, up[cs, i], r)
    ends(cs, i, r) → ifelse([up[cs, i] = last], r, nil)

    # Each j shorter than the ruler for which `equal` can give b.
    compare : [bool × string × string × string] ⇒ string
    when    : [bool × string] ⇒ string
    compare(b, cs, i, a(j)) → when(iff(b, [nth[cs, i] = nth[cs, j]]), j)   for a ∈ I
    compare(b, cs, i, a(j)) → compare(b, cs, i, j)                         for a ∈ I
    when(true, j) → j
";

impl<M: CountingModule> CountingModule for Probe<M> {
    fn name(&self) -> String {
        "probe".into()
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.import("π", &self.0)?;
        module.rules(PROBE)
    }
}

pub fn probed(module: impl CountingModule) -> System {
    probed_as(Modules::Paper, module)
}

fn probed_as(modules: Modules, module: impl CountingModule) -> System {
    let construction = construct_for(parity().machine(), Template::Head, modules, &Probe(module));
    construction.unwrap_or_else(|error| panic!("{error}")).system
}

/// Each law that fails for a module that should count to `count` on this word.
pub fn broken_laws(system: System, word: &str, count: usize) -> Vec<String> {
    let mut system = ConsFree::new(system).unwrap();
    let (cs, ruler, last) = (string(word), string(&"0".repeat(count)), count - 1);
    let mut broken = Vec::new();
    for m in 0..count {
        let i = string(&"0".repeat(last - m));
        let mut ask = |start: &str| {
            let answers = normal_forms(&mut system, &format!("{start}{cs}, {i}, {ruler})"));
            let mut lengths: Vec<_> =
                answers.iter().map(|text| text.matches('0').count()).collect();
            lengths.sort_unstable();
            lengths
        };
        let laws = [
            ("zero", "itself!probe(", vec![count - m]),
            ("pred", "before!probe(", vec![count - m.saturating_sub(1)]),
            ("suc", "after!probe(", vec![count - last.min(m + 1)]),
            ("inv", "mirror!probe(", vec![count - (last - m)]),
            ("first", "from!probe(", vec![count - (last - m)]),
            ("last", "ends!probe(", vec![if m == 0 { count } else { 0 }]),
            ("equal", "compare!probe(true, ", vec![last - m]),
            ("unequal", "compare!probe(false, ", (0..count).filter(|&j| j != last - m).collect()),
        ];
        let failed = laws.iter().filter(|(_, question, wanted)| ask(question) != *wanted);
        broken.extend(failed.map(|(law, ..)| format!("{law}({m})")));
    }
    broken
}

fn assert_laws(counters: &str, words: &[&str]) {
    for counter in counters.split(' ').map(counter) {
        for (word, &modules) in words.iter().flat_map(|w| Modules::ALL.iter().map(move |m| (w, m)))
        {
            let system = probed_as(modules, counter.clone());
            let broken = broken_laws(system, word, capacity(&counter, word.len()));
            assert!(broken.is_empty(), "{modules} {counter} on {word:?} breaks {broken:?}");
        }
    }
}

#[test]
fn base_and_lin() {
    assert_laws("base lin", &["", "1", "00", "101", "0110"]);
}

#[test]
fn constants() {
    assert_laws("1 2 3 10 11 12 20 21 37 100 101 112", &["1"]);
}

#[test]
fn the_largest_constant_saturates_and_inverts() {
    let mut system = ConsFree::new(probed(Counter::Constant(u64::MAX))).unwrap();
    // The inverse of the seed less 12 is 12, which uses up all but one letter of the ruler.
    let (twelve, ruler) = (string(&"0".repeat(12)), string(&"0".repeat(13)));
    assert_eq!(
        normal_forms(&mut system, &format!("mirror!probe(nil, {twelve}, {ruler})")),
        ["0(nil)"]
    );
    let seed = (1..=20).map(|i| normal_forms(&mut system, &format!("seed{i}!probe(nil)")).concat());
    assert_eq!(seed.collect::<String>().replace("!10", ""), (u64::MAX - 1).to_string());
}

#[test]
fn products() {
    assert_laws("lin^2 2*base lin*3 1*lin*1 lin*base lin^3", &["", "0", "10"]);
    assert_laws("base^2 2*exp(lin) exp(lin)*lin exp(2)*pair(lin) 12*lin", &["", "1"]);
}

#[test]
fn exponents() {
    assert_laws("exp(lin)", &["", "0", "110"]);
    assert_laws("exp(1) exp(base) exp(lin^2) exp(exp(lin)) exp(pair(lin))", &["", "1"]);
    assert_laws("exp(exp(base)) exp(exp(exp(lin))) exp(2*exp(lin))", &[""]);
}

#[test]
fn pairs() {
    assert_laws("pair(lin)", &["", "0", "110"]);
    assert_laws("pair(3) pair(base) pair(lin^2) pair(pair(lin)) pair(exp(lin))", &["", "1"]);
    assert_laws("pair(pair(base)) pair(pair(pair(lin))) pair(lin*exp(lin)*2)", &[""]);
}

/// Counts to 2, in ASCII, and leaves `equal` to the default.
struct Bit;

impl CountingModule for Bit {
    fn name(&self) -> String {
        // A built-in module has this name too, and the two must stay apart.
        "lin".into()
    }

    fn define(&self, module: &mut Module) -> Result<(), Diagnostic> {
        module.rules(
            "number = bool
             seed(cs) -> true   zero(cs, b) -> not(b)   inv(cs, b) -> not(b)
             pred(cs, b) -> false   suc(cs, b) -> true",
        )
    }
}

#[test]
fn a_module_of_ones_own_composes_with_the_others() {
    let none: [&str; 0] = [];
    for &kind in Modules::ALL {
        assert_eq!(broken_laws(probed_as(kind, Product(Bit, Counter::Lin)), "01", 6), none);
        assert_eq!(broken_laws(probed_as(kind, Exp(Product(Bit, Bit))), "0", 16), none);
        assert_eq!(broken_laws(probed_as(kind, Pair(Bit)), "0", 4), none);
    }
}

#[test]
fn a_module_of_ones_own_counts_for_the_zipper() {
    let construction = construct_with(&parity(), Template::Zipper, &Exp(Exp(Product(Bit, Bit))));
    let mut system = ConsFree::new(construction.unwrap().system).unwrap();
    assert_eq!([answers(&mut system, "101"), answers(&mut system, "100")], [["true"], ["false"]]);
}
