//! Asking for a proof.

use serde_json::Value;

use crate::shell::{Outcome, Shell};

/// Where the library is built. It lasts from one run of the tests to the next.
pub const CACHE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/lean");

pub fn prove(shell: &Shell, arguments: &str) -> Outcome {
    shell.bash(&format!("CONSFREE_CACHE='{CACHE}' consfree prove {arguments} --json"))
}

/// The object of a proof that must succeed.
#[track_caller]
pub fn proved_in(shell: &Shell, arguments: &str) -> Value {
    let object = prove(shell, arguments).exits(0).json().remove(0);
    assert_eq!(object["conclusion"], "proved", "{arguments}");
    object
}

#[track_caller]
pub fn proved(arguments: &str) -> Value {
    proved_in(&Shell::new(), arguments)
}
