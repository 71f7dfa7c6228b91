//! The machines, rewrite systems and counting modules that are built into the program.

/// A built-in file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The name that [`find`] knows it by.
    pub name: &'static str,
    /// The name of its file, whose extension tells its format.
    pub file: &'static str,
    /// What it is, in one line.
    pub summary: &'static str,
    /// The file's content.
    pub text: &'static str,
}

impl Example {
    /// Whether it is a Turing machine, and not a rewrite system or a counting module.
    pub fn is_machine(&self) -> bool {
        !self.file.ends_with(".afs") && !self.is_module()
    }

    /// Whether it is one of the [`modules`].
    pub fn is_module(&self) -> bool {
        self.file.ends_with(".module")
    }
}

macro_rules! examples {
    ($($name:literal $extension:literal: $summary:literal,)*) => {
        &[$(Example {
            name: $name,
            file: concat!($name, $extension),
            summary: $summary,
            text: include_str!(concat!("../../machines/", $name, $extension)),
        }),*]
    };
}

const EXAMPLES: &[Example] = examples! {
    "parity" ".yaml": "an even number of 1s; linear time",
    "thirds" ".yaml": "binary multiples of three; linear time, in the paper's own model",
    "same-ends" ".yaml": "the first letter equals the last; linear time, with stay moves",
    "overflow" ".yaml": "adding 1 needs a new digit; linear time, on a two-way tape",
    "mirror" ".tm": "binary palindromes; linear time, with two tapes",
    "palindrome" ".yaml": "binary palindromes; quadratic time",
    "brackets" ".yaml": "balanced brackets; quadratic time, on a one-way tape",
    "majority" ".yaml": "more a's than b's; quadratic time, with the answer on the tape",
    "countdown" ".yaml": "counts a binary number down, and accepts if it was even; exponential time",
    "odometer" ".yaml": "counts through all 2^n numbers of n bits, to accept even n; exponential time",
    "doubling" ".yaml": "counts through all numbers of 2^n bits; 2^2^n steps, which need level 2",
    "not-ww" ".yaml": "the words that are not of the form ww; it guesses, and wants the zipper",
    "succ" ".afs": "the paper's binary successor, which is not cons-free",
    "hocount" ".afs": "the paper's counting with functions as numbers; order 2",
    "palindrome-afs" ".afs": "the paper's cons-free system for palindromes",
    "sat" ".afs": "the paper's system for satisfiability, which guesses an assignment",
};

const MODULES: &[Example] = examples! {
    "lin" ".module": "the built-in counter to n + 1, by the suffixes of the input",
    "base" ".module": "the built-in counter to 2^(n+1), by sets of suffixes",
    "exp" ".module": "the built-in counter to 2^P, by functions on an inner module's P numbers",
    "fib" ".module": "counts to a Fibonacci number, by bits of which no two neighbours are 1",
};

/// The counting modules, as [files](crate::counting::ModuleFile). They are not among [`all`].
pub fn modules() -> &'static [Example] {
    MODULES
}

/// The counting module with this name.
pub fn module(name: &str) -> Option<&'static Example> {
    MODULES.iter().find(|example| example.name == name)
}

/// First the deterministic machines, from fast to slow, then one that guesses, and then the systems.
pub fn all() -> &'static [Example] {
    EXAMPLES
}

/// The machine or system with this name or file name.
pub fn find(name: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.name == name || example.file == name)
}
