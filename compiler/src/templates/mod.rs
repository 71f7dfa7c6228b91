//! The rules that simulate a Turing machine, and [`construct`], which writes them for one.

mod construction;
mod figure2;
mod figure3;
mod head;
mod machine;
mod tape;
mod template;
mod witness;

pub use construction::{Construction, construct, construct_with};
pub use template::Template;
pub use witness::{Witness, figure3_witness};
