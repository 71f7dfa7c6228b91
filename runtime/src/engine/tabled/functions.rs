//! When two functions count as the same, and how many passes that takes.
//!
//! At first a function is a *closure*: its code and what it captured. That is exact, and the work
//! ends unless closures keep capturing closures. If too many do, the pass is abandoned.
//!
//! From then on a function is its results on the *probes* of its type: the argument tuples to
//! which any function of that type had been applied when the pass began. A pass that finds no new
//! probe is exact, because nothing in it could tell apart two functions that it merged. Any other
//! pass is run again. In it, a function's result on a new probe comes from a closure that made it.

use super::pointwise::{Captured, ContextId, Points};
use super::program::{Pointwise, PoolId, PoolShape, ProcedureId, Program};
use super::store::{Buffer, Head, Pool, Value, Values};
use crate::support::narrow;

/// A first pass may make this many closures of closures, and so many more for each data term.
const NESTED_CLOSURES: usize = 64;
const NESTED_CLOSURES_PER_DATUM: usize = 4;

/// The body of an abstraction, and what it captured.
#[derive(Clone, Copy, Debug)]
pub(super) enum Closure {
    /// That is this key.
    Keyed(ProcedureId, u32),
    /// It was [recalled](Points::recall) in this context, from this function.
    Recalled(ContextId, Value),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Identity {
    #[default]
    ByClosure,
    ByProbes,
}

#[derive(Default)]
pub(super) struct Functions {
    identity: Identity,
    /// How many more closures of closures there may be.
    nested_allowed: usize,
    /// For each pool of probes, how many of them identify a function in this pass.
    known: Vec<u32>,
    /// For each function, a closure that produced it in this pass.
    closures: Buffer<Option<Closure>>,
    pub(super) points: Points,
    /// Room for the results of a function that is recalled.
    recalled: Vec<Value>,
    /// The number of probes at the last look, and the work of this pass when that last grew.
    probes_seen: usize,
    last_find: u64,
    /// The rest of this pass is not worth its work, and answers ∅ to everything.
    pub(super) is_abandoned: bool,
}

impl Functions {
    pub(super) fn new(identity: Identity, pools: usize, data: usize) -> Self {
        let nested_allowed = NESTED_CLOSURES + NESTED_CLOSURES_PER_DATUM * data;
        Self { identity, nested_allowed, known: vec![0; pools], ..Self::default() }
    }

    #[inline]
    pub(super) fn known_probes(&self, pool: PoolId) -> u32 {
        self.known[pool.index()]
    }

    /// The function that a closure has just produced, with its results on the known probes.
    pub(super) fn make(
        &mut self,
        program: &Program,
        values: &mut Values,
        (body, captured): (ProcedureId, u32),
        pool: PoolId,
        results: &[Value],
    ) -> Value {
        let function = match self.identity {
            Identity::ByProbes => values.intern(Head::Function(narrow(pool.index())), results),
            Identity::ByClosure => {
                if program.procedures[body.index()].captures_functions {
                    self.nested_allowed = self.nested_allowed.saturating_sub(1);
                    self.is_abandoned |= self.nested_allowed == 0;
                }
                values.add_closure()
            }
        };
        self.note(function, Closure::Keyed(body, captured));
        function
    }

    /// The function that a pointwise abstraction produces, if that is known without running it.
    #[inline(never)]
    pub(super) fn recall(
        &mut self,
        values: &mut Values,
        abstraction: Pointwise,
        probes: PoolId,
        captured: Captured,
    ) -> Option<Value> {
        let (context, from) =
            self.points.recall(values, abstraction, captured, &mut self.recalled)?;
        let function = values.intern(Head::Function(narrow(probes.index())), &self.recalled);
        self.note(function, Closure::Recalled(context, from));
        Some(function)
    }

    fn note(&mut self, function: Value, closure: Closure) {
        self.closures.pad(function.0 as usize + 1, None);
        self.closures[function.0 as usize].get_or_insert(closure);
    }

    /// A closure that has produced a function. One that this pass has met only inside a probe has
    /// none.
    pub(super) fn closure(&self, function: Value) -> Option<Closure> {
        *self.closures.get(function.0 as usize)?
    }

    /// Lets the union of some functions go on through one of them when it meets a new probe.
    pub(super) fn inherit(&mut self, union: Value, part: Value) {
        if let Some(closure) = self.closure(part) {
            self.note(union, closure);
        }
    }

    /// If the pass is not exact, the highest order whose probes the next one can keep.
    ///
    /// Probes of a higher order hold functions that are about to lose their identity. The least
    /// order that grew keeps its probes, and each order has finitely many: so passes end.
    pub(super) fn order_to_keep(&self, shapes: &[PoolShape], pools: &[Pool]) -> Option<usize> {
        if self.identity == Identity::ByClosure {
            return self.is_abandoned.then_some(1);
        }
        let all = shapes.iter().zip(pools).zip(&self.known);
        let grown = all.filter(|((_, pool), known)| pool.len() > **known as usize);
        grown.filter_map(|((shape, _), _)| shape.probes_of_order).min()
    }

    /// Begins a pass in which all of these probes are known.
    pub(super) fn begin_pass(&mut self, pools: &[Pool]) {
        let known = pools.iter().map(|pool| narrow(pool.len())).collect();
        let mut closures = std::mem::take(&mut self.closures);
        closures.truncate(0);
        *self = Self { identity: Identity::ByProbes, known, closures, ..Self::default() };
    }

    /// A pass that must run again anyway is worth going on with only while it finds more probes.
    pub(super) fn review(&mut self, shapes: &[PoolShape], pools: &[Pool], work: u64) {
        if self.order_to_keep(shapes, pools).is_none() {
            return;
        }
        let probes = shapes.iter().zip(pools).filter(|(shape, _)| shape.probes_of_order.is_some());
        let probes = probes.map(|(_, pool)| pool.len()).sum();
        if probes > self.probes_seen {
            (self.probes_seen, self.last_find) = (probes, work);
        }
        self.is_abandoned |= work > self.last_find + self.last_find / 32;
    }

    pub(super) fn bytes(&self) -> usize {
        self.closures.bytes() + self.points.bytes()
    }
}
