//! A system that holds a module and questions about its numbers.
//!
//! The questions are put and answered in strings, whose lengths do not depend on the module. A
//! cons-free system cannot lengthen a string, so an answer is what is missing from a ruler `r`.

use std::collections::BTreeMap;

use consfree_runtime::afs::{ConsFree, SymbolId, Term, TermId};
use consfree_runtime::{Diagnostic, Limits, Source, Span, Tower, engine};
use itertools::Itertools;
use rustc_hash::FxHashSet as Set;

use super::{Breach, Law};
use crate::builder::{Builder, CountingModule, Modules, WrittenRule};
use crate::counting::Counter;
use crate::error::Error;

pub(super) const LETTERS: [char; 2] = ['0', '1'];

const RULES: &str = "
    # The last number less |i|, and the number |i|.
    down : [string × string] ⇒ π
    up   : [string × string] ⇒ π
    down[cs, nil]  → [last]
    down[cs, a(i)] → [down[cs, i] - 1]   for a ∈ I
    up[cs, nil]    → [0]
    up[cs, a(i)]   → [up[cs, i] + 1]     for a ∈ I

    # One number may have several forms, so it is reached in each way.
    data way = Down | Up | Before | After | Mirror
    operand : [way × string × string] ⇒ π
    operand[Down, cs, i]   → down[cs, i]
    operand[Up, cs, i]     → up[cs, i]
    operand[Before, cs, i] → [down[cs, i] - 1]
    operand[After, cs, i]  → [down[cs, i] + 1]
    operand[Mirror, cs, i] → inv_π[cs, down[cs, i]]

    # What `zero` gives at each step down, for as long as it may be false.
    descent  : [string × string] ⇒ (string & bool)
    descent' : [bool × string × π × string] ⇒ (string & bool)
    descent(cs, r) → descent'(false, cs, [last], r)
    descent'(false, cs, [k], a(r)) → <r, [k = 0]>                      for a ∈ I
    descent'(false, cs, [k], a(r)) → descent'([k = 0], cs, [k-1], r)   for a ∈ I

    compare : [way × string × string × string] ⇒ bool
    compare(w, cs, i, j) → [operand[w, cs, i] = down[cs, j]]

    shorter : [string] ⇒ string
    bit     : [bool × string] ⇒ string
    value   : [string × π × string] ⇒ string
    shorter(a(r))     → r   for a ∈ I
    bit(b, r)         → ifelse(b, shorter(r), r)
    value(cs, [k], r) → ifelse([k = 0], r, shorter(value(cs, [k-1], r)))

    # Of the |c| numbers, those that equal k, and whether `equal` has just one answer for each.
    equals   : [string × π × string × string] ⇒ string
    equals'  : [bool × string × string × string] ⇒ string
    definite : [string × π × string] ⇒ bool
    equals(cs, [k], a(j), r) → equals'([k = down[cs, j]], cs, j, r)   for a ∈ I
    equals(cs, [k], a(j), r) → equals(cs, [k], j, r)                  for a ∈ I
    equals'(true, cs, j, r)  → value(cs, down[cs, j], r)
    definite(cs, [k], nil)   → true
    definite(cs, [k], a(j))  → and(iff([k = down[cs, j]], [k = down[cs, j]]), definite(cs, [k], j))
        for a ∈ I

    data question = Zero | Pred | Inv | Equals | Definite | Suc | Itself | IsLast
    answer : [question × string × π × string × string] ⇒ string
    answer(Zero, cs, [k], c, r)     → bit([k = 0], r)
    answer(Pred, cs, [k], c, r)     → value(cs, [k-1], r)
    answer(Inv, cs, [k], c, r)      → value(cs, inv_π[cs, [k]], r)
    answer(Equals, cs, [k], c, r)   → equals(cs, [k], c, r)
    answer(Definite, cs, [k], c, r) → bit(definite(cs, [k], c), r)
    answer(Suc, cs, [k], c, r)      → value(cs, [k+1], r)
    answer(Itself, cs, [k], c, r)   → value(cs, [k], r)
    answer(IsLast, cs, [k], c, r)   → bit([k = last], r)

    # Every question about every number, in one term, so that they share the engine's tables.
    type row = (way & (question & (string & string)))
    survey  : [string × string × string × string] ⇒ row
    survey' : [way × string × string × string × string] ⇒ row
    ways    : [string × string × string × string] ⇒ row
    survey(cs, a(i), c, r)  → ways(cs, i, c, r)     for a ∈ I
    survey(cs, a(i), c, r)  → survey(cs, i, c, r)   for a ∈ I
    ways(cs, i, c, r)       → survey'(w, cs, i, c, r)   for w ∈ way
    survey'(w, cs, i, c, r) → <w, <q, <i, answer(q, cs, operand[w, cs, i], c, r)>>>   for q ∈ question
";

/// How a number is reached: by counting down or up, or by `pred`, `suc` or `inv` on the way down.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    strum::Display,
    strum::EnumIter,
    strum::EnumString,
)]
pub(super) enum Way {
    Down,
    Up,
    Before,
    After,
    Mirror,
}

/// What `answer` is asked. A truth value is answered with 0 or 1.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::EnumIter, strum::EnumString,
)]
pub(super) enum Question {
    Zero,
    Pred,
    Inv,
    Equals,
    Definite,
    Suc,
    Itself,
    IsLast,
}

/// The answers to each question about the number that a way reaches in so many steps.
pub(super) struct Survey(BTreeMap<(Way, Question, usize), Vec<usize>>);

impl Survey {
    /// They ascend.
    pub(super) fn get(&self, way: Way, question: Question, steps: usize) -> &[usize] {
        self.0.get(&(way, question, steps)).map_or(&[], Vec::as_slice)
    }
}

/// A module, ready to be tested on words over `0` and `1`.
pub struct Probe {
    /// It may be replaced by an edited system that keeps the names.
    pub system: ConsFree,
    operations: Vec<Operation>,
    /// The name of each component of `operand`.
    operand: Vec<String>,
}

struct Operation {
    law: Law,
    /// The name of each component.
    symbols: Vec<String>,
    first_rule: (Source, Span),
}

impl Probe {
    /// A module whose rules have no types is an error, and one that is not cons-free a breach.
    pub fn new(
        module: &dyn CountingModule,
        modules: Modules,
    ) -> Result<Result<Self, Breach>, Diagnostic> {
        let mut builder = Builder::new(LETTERS.into_iter(), modules);
        let scope = &mut builder.template();
        scope.import("π", module)?;
        scope.rules(RULES).expect("they fit any module");
        let declared = scope.declared.clone();
        let built = builder.finish(declared);
        let names = |symbols: &[SymbolId]| {
            symbols.iter().map(|&it| built.system.terms().symbol(it).name.to_string()).collect()
        };
        let operations =
            [Law::Seed, Law::Zero, Law::Pred, Law::Suc, Law::Inv, Law::Equal].map(|law| {
                let symbols = built.roles.modules[&module.name()].get(&law.to_string());
                let written = WrittenRule::of(&built.written, built.system.rules_of(symbols[0])[0]);
                Operation { law, symbols: names(symbols), first_rule: written.place.clone() }
            });
        let operand = names(built.roles.template.get("operand"));
        Ok(match built.cons_free() {
            Ok(system) => Ok(Self { system, operations: operations.into(), operand }),
            Err(message) => Err(Breach { law: Law::ConsFree, word: None, message }),
        })
    }

    /// How many numbers it holds on this word, if it obeys the laws for so many. The `capacity` that it
    /// declares helps to tell which operation is at fault if it does not.
    pub fn test(
        &mut self,
        word: &str,
        capacity: Tower,
        limits: &Limits,
    ) -> Result<Result<usize, Breach>, Error> {
        let cs = self.system.decide_term(word)?;
        let cs = self.system.terms().children(cs)[0];
        let declared = usize::try_from(capacity.to_u64()).unwrap_or(usize::MAX).max(1);
        Trial { probe: self, word, cs, capacity, declared, limits }.run()
    }

    /// Points at the capacity or at the operation's first rule, if the counter is a file's module.
    pub(super) fn locate(&self, breach: Breach, counter: &Counter) -> Breach {
        let Counter::File(instance) = counter else { return breach };
        let (file, operation) = (instance.file(), self.operation(breach.law));
        let message = match operation.map(|it| &it.first_rule) {
            Some((source, span)) if source == file.source() => {
                breach.message.at(source, *span).with_label("the operation's rules begin here")
            }
            _ if breach.law == Law::Capacity => file.at_capacity(breach.message),
            _ => file.at_name(breach.message),
        };
        Breach { message, ..breach }
    }

    fn operation(&self, law: Law) -> Option<&Operation> {
        self.operations.iter().find(|it| it.law == law)
    }

    fn symbol(&self, name: &str) -> SymbolId {
        self.system.terms().symbol_named(name).expect("the system keeps its names")
    }

    /// Whether the rules of one operation lead to another operation.
    pub(super) fn calls(&self, caller: Law, callee: Law) -> bool {
        let symbols = |law| self.operation(law).into_iter().flat_map(|it| &it.symbols);
        let (system, terms) = (&self.system, self.system.terms());
        let rights =
            |symbol| system.rules_of(symbol).iter().map(|&rule| system.rules()[rule].right);
        let mut pending: Vec<_> = symbols(caller).flat_map(|it| rights(self.symbol(it))).collect();
        let (mut seen, mut called) = (Set::default(), Set::default());
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                pending.extend(terms.children(term));
                pending.extend(
                    terms.root(term).filter(|&it| called.insert(it)).into_iter().flat_map(rights),
                );
            }
        }
        caller != callee && symbols(callee).any(|it| called.contains(&self.symbol(it)))
    }
}

/// A probe on one word.
pub(super) struct Trial<'a> {
    pub(super) probe: &'a mut Probe,
    pub(super) word: &'a str,
    cs: TermId,
    pub(super) capacity: Tower,
    /// The same, as far as it can be counted.
    pub(super) declared: usize,
    limits: &'a Limits,
}

impl Trial<'_> {
    /// What `zero` gives at each of so many steps down from `seed`.
    pub(super) fn descent(&mut self, steps: usize) -> Result<Vec<Vec<usize>>, Error> {
        let (ruler, mut answers) = (self.string(steps), vec![Vec::new(); steps]);
        for row in self.ask("descent", &[self.cs, ruler])? {
            let [rest, answer] = self.columns(row);
            answers[steps - 1 - self.length(rest)].push(self.bit(answer));
        }
        answers.iter_mut().for_each(|it| it.sort_unstable());
        Ok(answers)
    }

    /// Every question, about so many numbers.
    pub(super) fn survey(&mut self, count: usize) -> Result<Survey, Error> {
        // Every two numbers will be compared, so a budget that cannot last ends here.
        self.limits.spend((count as u64).pow(2))?;
        let length = 2 * count + 8;
        let (count, ruler) = (self.string(count), self.string(length));
        let mut survey = BTreeMap::<_, Vec<_>>::new();
        for row in self.ask("survey", &[self.cs, count, count, ruler])? {
            let [way, question, steps, rest] = self.columns(row);
            let way = self.name(way).parse().expect("it is a way");
            let question = self.name(question).parse().expect("it is a question");
            let answers = survey.entry((way, question, self.length(steps))).or_default();
            answers.push(length - self.length(rest));
            answers.sort_unstable();
        }
        Ok(Survey(survey))
    }

    /// What `equal` gives for the number that a way reaches, and the one so many steps `down`.
    pub(super) fn compare(
        &mut self,
        (way, steps): (Way, usize),
        down: usize,
    ) -> Result<Vec<usize>, Error> {
        let arguments =
            [self.call(&way.to_string(), &[]), self.cs, self.string(steps), self.string(down)];
        let answers = self.ask("compare", &arguments)?;
        Ok(answers.into_iter().map(|answer| self.bit(answer)).sorted().collect())
    }

    /// The normal forms of each component of the number that a way reaches, unless one is a function.
    pub(super) fn normal_forms(
        &mut self,
        (way, steps): (Way, usize),
    ) -> Result<Option<Vec<Vec<TermId>>>, Error> {
        let arguments = [self.call(&way.to_string(), &[]), self.cs, self.string(steps)];
        let names = self.probe.operand.clone();
        let inputs = |name| self.probe.system.terms().symbol(self.probe.symbol(name)).inputs.len();
        if names.iter().any(|name| inputs(name) > arguments.len()) {
            return Ok(None);
        }
        names.iter().map(|name| self.ask(name, &arguments).map(Some)).collect()
    }

    fn ask(&mut self, function: &str, arguments: &[TermId]) -> Result<Vec<TermId>, Error> {
        let goal = self.call(function, arguments);
        Ok(engine::normal_forms(&mut self.probe.system, goal, self.limits)?.normal_forms)
    }

    fn call(&mut self, name: &str, arguments: &[TermId]) -> TermId {
        let symbol = self.probe.symbol(name);
        self.probe.system.terms_mut().fun(symbol, arguments).expect("it is declared so")
    }

    fn string(&mut self, length: usize) -> TermId {
        let nil = self.call("nil", &[]);
        (0..length).fold(nil, |rest, _| self.call("0", &[rest]))
    }

    fn length(&self, string: TermId) -> usize {
        let terms = self.probe.system.terms();
        std::iter::successors(terms.children(string).first(), |&&it| terms.children(it).first())
            .count()
    }

    fn name(&self, constant: TermId) -> &str {
        let terms = self.probe.system.terms();
        &terms.symbol(terms.root(constant).expect("it is data")).name
    }

    fn bit(&self, truth: TermId) -> usize {
        usize::from(self.name(truth) == "true")
    }

    /// The terms of `<s, <t, …>>`.
    fn columns<const N: usize>(&self, mut row: TermId) -> [TermId; N] {
        std::array::from_fn(|_| match self.probe.system.terms().get(row) {
            Term::Pair(first, rest) => {
                row = rest;
                first
            }
            _ => row,
        })
    }
}
