//! Gives every procedure at most two keys, so that its table can be a two-dimensional array.
//!
//! Take a procedure of three parameters, where `g` and `h` stand for inlined code:
//!
//! ```text
//! f(a, b, p) = … f(g(a, b), h(a, b), p) …
//! ```
//!
//! 1. [`choose`] sees that the next `a` and `b` are computed from one another, and `p` from neither.
//!    So the first key k is the number of the tuple ⟨a, b⟩ in a pool, and the second is `p`.
//! 2. [`pack`] takes the parameters out of the keys, and puts the arguments of calls into keys:
//!
//!    ```text
//!    f(k, p) = … f(⟨g(k.0, k.1), h(k.0, k.1)⟩, p) …
//!    ```
//!
//! 3. [`cache`] sees that the new tuple depends on k alone, and gives it a procedure and a table of
//!    its own. It is computed once for each k, and costs one load for every other `p`:
//!
//!    ```text
//!    f(k, p) = … f(next(k), p) …
//!    next(k) = ⟨g(k.0, k.1), h(k.0, k.1)⟩
//!    ```

mod cache;
mod choose;
mod pack;

use super::{Draft, Key};
use cache::cache_parts;
use choose::choose;
use pack::use_keys;

/// Rewrites every definition to take its keys as parameters 0 and 1, and returns those keys.
pub(super) fn assign(draft: &mut Draft) -> Vec<[Key; 2]> {
    let keys = choose(draft);
    for (definition, own) in draft.definitions.iter_mut().zip(&keys) {
        let body = use_keys(&mut draft.expressions, definition.body, own, &keys);
        definition.body = cache_parts(&mut draft.expressions, body, own);
    }
    keys
}
