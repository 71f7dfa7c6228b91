//! Algebraic Functional Systems (Kop and Simonsen, Section 2.2) and cons-freeness (Section 3).

mod cons_free;
mod display;
mod extension;
mod label;
mod system;
mod terms;
mod types;
mod word;

pub use cons_free::{Analysis, ConsFree, Restriction, Violation};
pub use display::DisplayTerm;
pub(crate) use display::{call, is_foreign_letter, is_name_character, is_plain_name, quoted};
pub(crate) use extension::Extension;
pub use label::Label;
pub(crate) use label::{LOWER_DIGITS, UPPER_DIGITS, escaped};
pub(crate) use system::Origin;
pub use system::{Rule, Section, System};
pub use terms::{Symbol, SymbolId, Term, TermId, Terms, TypeError, Variable, VariableId};
pub use types::{Type, TypeId, Types};
pub use word::{Verdict, letter_name};
