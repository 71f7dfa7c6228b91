//! Random well-typed cons-free systems and goals, small enough for the reference engine.

mod basics;
mod closures;
mod families;
mod palette;
mod sets;
mod terms;
mod tuples;

use std::thread;

use consfree_runtime::afs::{ConsFree, SymbolId, System, TermId, Terms, TypeId};
use consfree_runtime::system_formats::{self, Format};
use fastrand::Rng;

use self::basics::Basics;
use self::palette::Palette;
use self::terms::Scope;
use self::tuples::Tuples;

/// A symbol has at most 2 to this power lists of arguments, which bounds the statements. Only
/// those that pass functions in tuples have more.
const BITS: u32 = 8;

/// The kind of system to draw.
#[derive(Clone, Copy, Debug)]
pub struct Profile {
    /// The order of the system.
    pub order: usize,
    pub theme: Theme,
}

/// What the systems are rich in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    /// Several sorts, with nested patterns.
    Patterns,
    /// The same with product types.
    Pairs,
    /// The same with constructors whose output is a product type.
    ProductConstructors,
    /// Symbols that call one another round and round, on one sort that is slow to fill up.
    Cycles,
    /// Two or three arguments that travel together. At order 2, one of them is a function.
    Tuples,
    /// A function that is made by selectors and curried calls: a tuple of one component.
    Selectors,
    /// Recursion that wraps a function in ever more functions.
    Closures,
    /// Tail calls on sets, which some symbols use once and others more often.
    Sets,
}

/// A system and some goals. If a test fails while it holds one, the system is printed.
pub struct Case {
    pub system: ConsFree,
    pub goals: Vec<TermId>,
    palette: Palette,
    profile: Profile,
    seed: u64,
}

impl Case {
    pub fn new(profile: Profile, seed: u64) -> Self {
        let (mut rng, mut system) = (Rng::with_seed(seed), System::default());
        let palette = Palette::new(system.terms_mut(), profile, &mut rng);
        let (basics, tuples) = Default::default();
        let defined = Vec::new();
        let mut generator = Generator { rng, system, palette, profile, defined, basics, tuples };
        let goals = match profile.theme {
            Theme::Tuples | Theme::Selectors => generator.draw_tuples(),
            Theme::Closures => generator.draw_closures(),
            Theme::Sets => generator.draw_sets(),
            _ => generator.draw_freely(),
        };
        let system = ConsFree::new(generator.system).expect("the generator keeps the restrictions");
        Self { system, goals, palette: generator.palette, profile, seed }
    }

    /// The data of a term's sort that the system may hold.
    pub fn data_like(&self, term: TermId) -> Vec<TermId> {
        self.palette.data(self.system.terms(), self.system.terms().type_of(term))
    }
}

impl Drop for Case {
    fn drop(&mut self) {
        if thread::panicking() {
            let afs = system_formats::write(&self.system, Format::Afs).unwrap();
            eprintln!("seed {} of {:?}:\n{}", self.seed, self.profile, afs.text);
            for &goal in &self.goals {
                eprintln!("goal: {}", self.system.terms().display(goal));
            }
        }
    }
}

struct Generator {
    rng: Rng,
    system: System,
    palette: Palette,
    profile: Profile,
    /// The symbols that have rules, or will.
    defined: Vec<SymbolId>,
    basics: Basics,
    tuples: Tuples,
}

impl Generator {
    fn terms(&mut self) -> &mut Terms {
        self.system.terms_mut()
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> Option<T> {
        self.rng.choice(options).copied()
    }

    fn declare(&mut self, stem: &str, inputs: &[TypeId], output: TypeId) -> SymbolId {
        let name = format!("{stem}{}", self.defined.len());
        let symbol = self.terms().declare(&name, inputs, output).unwrap();
        self.defined.push(symbol);
        symbol
    }

    fn fun(&mut self, symbol: SymbolId, arguments: &[TermId]) -> TermId {
        self.terms().fun(symbol, arguments).unwrap()
    }

    fn rule(&mut self, symbol: SymbolId, patterns: &[TermId], right: TermId) {
        let left = self.fun(symbol, patterns);
        self.system.add_rule(left, right).unwrap();
    }

    /// A scope without variables, in which every symbol so far may be called.
    fn everything(&self) -> Scope {
        Scope { callable: self.defined.clone(), ..Scope::default() }
    }

    /// Draws rules of no particular shape, and gives the goals.
    fn draw_freely(&mut self) -> Vec<TermId> {
        self.add_choices();
        if self.profile.theme == Theme::Cycles {
            self.add_steps();
        }
        let symbols = self.declare_symbols();
        for &symbol in &symbols {
            self.add_rules(symbol);
        }
        symbols.iter().rev().take(3).map(|&symbol| self.goal(symbol)).collect()
    }

    fn output(&mut self) -> TypeId {
        *self.rng.choice(&self.palette.outputs).unwrap()
    }

    /// Declares a few symbols. The last takes an input of the highest order that the profile has.
    fn declare_symbols(&mut self) -> Vec<SymbolId> {
        let count = self.rng.usize(2..=5);
        let declare = |index| {
            let mut inputs = Vec::new();
            let mut spare = BITS;
            let arity = match self.profile.theme {
                Theme::Cycles if index < count - 1 => self.rng.usize(0..=1),
                _ => self.rng.usize(1..=3),
            };
            for position in 0..arity {
                let highest = position == 0 && (index == count - 1 || self.chance(30));
                let least_order = if highest { self.profile.order - 1 } else { 0 };
                let Some(input) = self.input(spare, least_order) else { break };
                spare -= self.palette.bits(self.system.terms(), input);
                inputs.push(input);
            }
            self.rng.shuffle(&mut inputs);
            let output = self.output();
            self.declare("f", &inputs, output)
        };
        (0..count).map(declare).collect()
    }

    /// A type of at least this order, with at most 2 to the power `bits` values.
    fn input(&mut self, bits: u32, least_order: usize) -> Option<TypeId> {
        let terms = self.system.terms();
        let mut fitting = self.palette.inputs.clone();
        fitting.retain(|&ty| {
            self.palette.bits(terms, ty) <= bits && terms.types().order(ty) >= least_order
        });
        self.pick(&fitting)
    }

    /// Adds rules that may overlap, and may leave cases out. The first is shallow and calls only
    /// earlier symbols, so that recursion often has somewhere to stop.
    fn add_rules(&mut self, symbol: SymbolId) {
        let declaration = self.system.terms().symbol(symbol).clone();
        for index in
            0..self.rng.usize(if self.profile.theme == Theme::Cycles { 2..=4 } else { 1..=4 })
        {
            let mut scope = Scope::default();
            let patterns = declaration.inputs.iter().map(|&ty| self.pattern(ty, &mut scope));
            let patterns: Vec<_> = patterns.collect();
            scope.callable = self.defined.clone();
            scope.callable.retain(|&other| index > 0 || other < symbol);
            let depth = match self.profile.theme {
                Theme::Cycles if index == 0 => 0,
                _ => self.rng.u32(1..=if index == 0 { 2 } else { 3 }),
            };
            scope.shuns_data = self.profile.theme == Theme::Cycles && index > 0;
            let right = self.term(declaration.output, &scope, depth);
            self.rule(symbol, &patterns, right);
        }
    }

    fn goal(&mut self, symbol: SymbolId) -> TermId {
        let scope = self.everything();
        let terms = self.system.terms();
        let mut results = self.palette.outputs.clone();
        results.retain(|&ty| terms.types().order(ty) == 0);
        if results.contains(&terms.symbol(symbol).output) && self.chance(75) {
            return self.call(symbol, &scope, 3);
        }
        let ty = self.pick(&results).unwrap();
        self.term(ty, &scope, 3)
    }
}
