//! What stays only for released programs. Each item keeps its old path by a re-export.
//!
//! An old name is a `use` and no type alias, so that an enum's variants can be imported through it.
//! rustc does not warn of a deprecated `use`.

use consfree_runtime::machine::PaperMachine;

#[deprecated = "use `Error`"]
pub use crate::Error as CompileError;
use crate::compile::Compiled;
use crate::lower::Lowered;

pub(crate) mod explain {
    #[deprecated = "use `Justification`"]
    pub use crate::explain::Justification as Account;
}

pub(crate) mod level {
    use consfree_runtime::Tower;

    use crate::counting::Counter;
    #[deprecated = "use `NoVerdict`"]
    pub use crate::level::NoVerdict as Trouble;
    #[deprecated = "import it from the root of the crate"]
    pub use crate::{Choice, Cost, Plan, plan};

    /// How many numbers a counter holds on a word of `n` letters.
    #[deprecated = "use `Counter::capacity`"]
    pub fn capacity(counter: &Counter, n: usize) -> Tower {
        counter.capacity(n)
    }
}

impl Compiled {
    /// The text of [`Compiled::cheaper_settings`].
    #[deprecated = "use `cheaper_settings`"]
    pub fn advice(&self, word: &str) -> Option<String> {
        self.cheaper_settings(word).map(|hint| hint.to_string())
    }
}

impl Lowered {
    /// The machine in the paper's model.
    ///
    /// # Panics
    /// If the template took the machine as written, and it is too large to lower.
    #[deprecated = "use `paper_machine`, which cannot panic"]
    pub fn machine(&self) -> &PaperMachine {
        self.paper_machine().expect("the machine is small enough to lower")
    }
}
