//! Random well-typed cons-free systems and goals, small enough for the reference engine.

mod palette;
mod terms;

use std::fmt;

use consfree_runtime::afs::{ConsFree, SymbolId, System, Term, TermId, Terms, TypeId};
use consfree_runtime::format::{self, Format};
use fastrand::Rng;

use self::palette::Palette;
use self::terms::Scope;

/// No symbol has more than 2 to this power tuples of arguments, which bounds the statements.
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
    /// Symbols that call one another round and round, on one sort that is slow to fill up.
    Cycles,
}

/// A system and some goals. It displays as what is needed to reproduce a failure.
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
        let mut generator = Generator { rng, system, palette, profile, defined: Vec::new() };
        generator.add_choices();
        if profile.theme == Theme::Cycles {
            generator.add_steps();
        }
        let symbols = generator.declare_symbols();
        for &symbol in &symbols {
            generator.add_rules(symbol);
        }
        let goals = symbols.iter().rev().take(3).map(|&symbol| generator.goal(symbol)).collect();
        let system = ConsFree::new(generator.system).expect("the generator keeps the restrictions");
        Self { system, goals, palette: generator.palette, profile, seed }
    }

    /// The data of a term's sort that the system may hold.
    pub fn data_like(&self, term: TermId) -> Vec<TermId> {
        self.palette.data(self.system.terms(), self.system.terms().type_of(term))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let afs = format::write(&self.system, Format::Afs).expect("any system has an .afs");
        write!(f, "seed {} of {:?}:\n{}", self.seed, self.profile, afs.text)
    }
}

struct Generator {
    rng: Rng,
    system: System,
    palette: Palette,
    profile: Profile,
    /// The symbols that have rules, or will.
    defined: Vec<SymbolId>,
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

    /// Adds `either` for some sorts, and a symbol that only loops.
    fn add_choices(&mut self) {
        for ty in self.palette.outputs.clone() {
            if self.palette.bits(self.system.terms(), ty) <= BITS / 2 && self.chance(60) {
                let either = self.declare("either", &[ty, ty], ty);
                let sides = [0, 1].map(|index| self.variable(ty, index));
                let left = self.terms().fun(either, &sides).unwrap();
                for side in sides {
                    self.system.add_rule(left, side).unwrap();
                }
            }
        }
        if self.chance(40) {
            let ty = self.output();
            let bottom = self.declare("bottom", &[], ty);
            let bottom = self.terms().fun(bottom, &[]).unwrap();
            self.system.add_rule(bottom, bottom).unwrap();
        }
    }

    /// Adds a symbol that takes each datum to the next, and two that each map a single one.
    fn add_steps(&mut self) {
        let ty = self.output();
        let data = self.palette.data(self.system.terms(), ty);
        for stem in ["next", "jump", "jump"] {
            let symbol = self.declare(stem, &[ty], ty);
            let steps = match stem {
                "next" => data.windows(2).map(|step| [step[0], step[1]]).collect(),
                _ => vec![[(); 2].map(|()| self.pick(&data).unwrap())],
            };
            for [from, to] in steps {
                let left = self.terms().fun(symbol, &[from]).unwrap();
                self.system.add_rule(left, to).unwrap();
            }
        }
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
            let left = self.terms().fun(symbol, &patterns).unwrap();
            scope.callable = self.defined.clone();
            scope.callable.retain(|&other| index > 0 || other < symbol);
            let depth = match self.profile.theme {
                Theme::Cycles if index == 0 => 0,
                _ => self.rng.u32(1..=if index == 0 { 2 } else { 3 }),
            };
            scope.shuns_data = self.profile.theme == Theme::Cycles && index > 0;
            let right = self.term(declaration.output, &scope, depth);
            self.system.add_rule(left, right).unwrap();
        }
    }

    fn goal(&mut self, symbol: SymbolId) -> TermId {
        let scope = Scope { callable: self.defined.clone(), ..Scope::default() };
        let terms = self.system.terms();
        let mut results = self.palette.outputs.clone();
        results.retain(|&ty| terms.types().order(ty) == 0);
        if results.contains(&terms.symbol(symbol).output) && self.chance(75) {
            return self.call(symbol, &scope, 3);
        }
        let ty = self.pick(&results).unwrap();
        self.term(ty, &scope, 3)
    }

    /// A linear pattern, whose parts go into `scope`.
    fn pattern(&mut self, ty: TypeId, scope: &mut Scope) -> TermId {
        let shapes = self.palette.shapes(self.system.terms(), ty);
        let pattern = match self.pick(&shapes) {
            Some(shape) if self.chance(45) => self.pattern_like(shape, scope),
            _ => self.variable(ty, scope.parts.len()),
        };
        scope.parts.push(pattern);
        pattern
    }

    /// A pattern with the root of `shape`.
    fn pattern_like(&mut self, shape: TermId, scope: &mut Scope) -> TermId {
        let terms = self.system.terms();
        let types: Vec<_> = terms.children(shape).iter().map(|&t| terms.type_of(t)).collect();
        let parts: Vec<_> = types.into_iter().map(|ty| self.pattern(ty, scope)).collect();
        match self.system.terms().get(shape) {
            Term::Function(constructor, _) => self.terms().fun(constructor, &parts).unwrap(),
            _ => self.terms().pair(parts[0], parts[1]),
        }
    }

    /// One of few variables, so that binders often hide one another.
    fn variable(&mut self, ty: TypeId, index: usize) -> TermId {
        let variable = self.terms().variable_named(&format!("x{index}t{}", ty.index()), ty);
        self.terms().var(variable)
    }
}
