//! A machine, how it is compiled, and the words that it is given.

use std::fmt;

use consfree::{Compiled, Options, Target, examples, formats};
use consfree_runtime::machine::{Machine, Run};
use consfree_runtime::{Limits, Source};
use fastrand::Rng;

/// What a user would give on the command line.
#[derive(Clone, Copy, PartialEq)]
pub struct Setup {
    /// The name of a built-in machine, or a machine in bbchallenge's notation.
    pub machine: &'static str,
    pub template: &'static str,
    pub modules: &'static str,
    pub aim: Aim,
}

/// A [`Target`] as it is typed.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Default,
    Level(u32),
    Counter(&'static str),
}

impl Setup {
    pub fn compile(self) -> Compiled {
        let mut options = Options::default();
        let file = self.read();
        if examples::find(self.machine).is_none() {
            options.max_steps = 50_000_000;
        }
        options.time = file.time.map(|(bound, _)| bound.parse().unwrap());
        options.template = self.template.parse().unwrap();
        options.modules = Some(self.modules.parse().unwrap());
        options.target = match self.aim {
            Aim::Default => Target::default(),
            Aim::Level(level) => Target::Level(level),
            Aim::Counter(counter) => Target::Counter(counter.parse().unwrap()),
        };
        consfree::compile(&file.machine, &options, &Limits::default()).unwrap()
    }

    /// A word that keeps the machine running long.
    pub fn word(self, letters: usize) -> String {
        let (half, odd) = (letters / 2, letters % 2);
        match self.machine {
            "brackets" => "(".repeat(half + odd) + &")".repeat(half),
            "majority" => "a".repeat(half + odd) + &"b".repeat(half),
            "countdown" => "1".repeat(letters),
            _ => palindrome(&self.read().machine, letters),
        }
    }

    pub fn simulate(self, word: &str) -> Run {
        self.read().machine.simulate(word, u64::MAX).unwrap()
    }

    /// How many units of work there are, and what one is called, if the template has a unit.
    pub fn units(self, letters: usize) -> Option<(f64, &'static str)> {
        match self.template {
            "figure2" => Some(((self.side(letters) as f64).powi(2), "cell")),
            "zipper" => Some((self.simulate(&self.word(letters)).steps as f64, "step")),
            _ => None,
        }
    }

    /// P(n), the side of Figure 2's grid.
    pub fn side(self, letters: usize) -> usize {
        let counter = self.compile().counter.expect("Figure 2 has a counter");
        counter.capacity(letters).to_u64().try_into().expect("it is no tower")
    }

    pub fn read(self) -> formats::MachineFile {
        let text = examples::find(self.machine).map_or(self.machine, |example| example.text);
        formats::read_machine(&Source::new(self.machine, text), &Default::default()).unwrap()
    }
}

/// A random palindrome over the machine's alphabet.
fn palindrome(machine: &Machine, letters: usize) -> String {
    let alphabet: Vec<_> = machine.letters().map(|(letter, _)| letter).collect();
    let mut rng = Rng::with_seed(1);
    let front: Vec<_> = (0..letters.div_ceil(2)).map(|_| *rng.choice(&alphabet).unwrap()).collect();
    front.iter().chain(front[..letters / 2].iter().rev()).collect()
}

impl fmt::Display for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`, {}, {} modules, ", self.machine, self.template, self.modules)?;
        match self.aim {
            Aim::Default => write!(f, "default counter"),
            Aim::Level(level) => write!(f, "level {level}"),
            Aim::Counter(counter) => write!(f, "`{counter}`"),
        }
    }
}
