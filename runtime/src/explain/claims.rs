//! Keeps an explanation from going round in circles.
//!
//! The engine confirms that f → f leads to whatever f does, but taking that rule gets nowhere. So
//! a claim may not be used to justify itself, and a choice that leads only to that is undone.

use crate::afs::SymbolId;
use crate::engine::Value;
use crate::support::{Interner, Set, id};

/// The statement f(A₁, …, Aₙ) ≈ t, without the arguments that its justification ignores.
pub(super) type Claim = (SymbolId, Vec<Option<Value>>, Value);

/// A way to justify a claim: a rule, and the values that its right side takes from its left.
pub(super) type Attempt = (usize, Vec<Value>);

id! {
    /// One use of a claim, linked to the use that it helps to justify.
    pub(super) struct Link
}

#[derive(Debug, Default)]
pub(super) struct Claims {
    /// How often a claim may recur within its own justification.
    repeats: usize,
    claims: Interner<Claim>,
    links: Vec<(usize, Option<Link>)>,
    /// The claims that were refused for being in use already.
    blocking: Set<usize>,
    /// What led nowhere. Trying it again is no use until a blocking claim is justified.
    failed: Set<(usize, Attempt)>,
}

impl Claims {
    /// With enough `repeats`, no derivation is ruled out.
    pub(super) fn allowing(repeats: usize) -> Self {
        Self { repeats, ..Self::default() }
    }

    /// Starts to justify a claim for the sake of `parent`, unless that would be circular.
    pub(super) fn begin(
        &mut self,
        claim: Claim,
        attempt: &Attempt,
        parent: Option<Link>,
    ) -> Option<Link> {
        let (claim, is_new) = self.claims.insert_full(claim);
        if !is_new {
            let link = |link: Option<Link>| link.map(|link| self.links[link.index()]);
            let uses = std::iter::successors(link(parent), |&(_, parent)| link(parent));
            if uses.filter(|&(used, _)| used == claim).count() > self.repeats {
                self.blocking.insert(claim);
                return None;
            }
        }
        if self.repeats == 0 && self.failed.contains(&(claim, attempt.clone())) {
            return None;
        }
        self.links.push((claim, parent));
        Some(Link::new(self.links.len() - 1))
    }

    pub(super) fn end(&mut self, link: Link, attempt: Attempt, justified: bool) {
        let claim = self.links[link.index()].0;
        if !justified {
            self.failed.insert((claim, attempt));
        } else if self.blocking.remove(&claim) {
            self.failed.clear();
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.links[..])
            + (self.claims.len() + self.failed.len()) * 2 * size_of::<Claim>()
    }
}
