//! Everything that a pass has found out, and what of it the next pass may keep.
//!
//! A function is identified by its results on the *probes* of its type: the argument tuples to
//! which any function of that type had been applied when the pass began. A pass that finds no new
//! probe is exact, because nothing in it could tell apart two functions that it merged. Any other
//! pass is run again.

use super::cycles::{Call, Cycles};
use super::program::{PoolId, ProcedureId, Program};
use super::store::{Cell, Head, Pool, Table, Value, Values};
use crate::GaveUp;
use crate::limits::Meter;
use crate::support::{Map, narrow};

/// The units of work between two looks at the limits.
const BATCH: usize = 1 << 14;

pub(super) struct Knowledge {
    pub(super) values: Values,
    pub(super) tables: Vec<Table>,
    pub(super) pools: Vec<Pool>,
    pub(super) cycles: Cycles,
    /// For each pool, its size when the pass began.
    known_probes: Vec<u32>,
    /// For each function, one procedure and its captured values that produced it in this pass.
    closures: Map<Value, (ProcedureId, u32)>,
    unions: Table,
    meter: Meter,
    /// The bytes that tables may take before the next look at the limits.
    pub(super) spare: usize,
    /// The work since the last look.
    pub(super) work: usize,
    /// The most that the interpreter has held.
    pub(super) stack_bytes: usize,
    pub(super) calls: u64,
    peak_bytes: usize,
    reported_calls: u64,
}

impl Knowledge {
    pub(super) fn new(program: &Program, values: Values, meter: Meter) -> Self {
        Self {
            values,
            tables: program.procedures.iter().map(|_| Table::default()).collect(),
            pools: program.pools.iter().map(|shape| Pool::new(shape.length)).collect(),
            cycles: Cycles::default(),
            known_probes: vec![0; program.pools.len()],
            closures: Map::default(),
            unions: Table::default(),
            spare: meter.spare(),
            meter,
            work: 0,
            stack_bytes: 0,
            calls: 0,
            peak_bytes: 0,
            reported_calls: 0,
        }
    }

    pub(super) fn least_order_with_new_probes(&self, program: &Program) -> Option<usize> {
        let shapes = program.pools.iter().zip(&self.pools).zip(&self.known_probes);
        let grown = shapes.filter(|((_, pool), known)| pool.len() > **known as usize);
        grown.filter_map(|((shape, _), _)| shape.probes_of_order).min()
    }

    /// Ends a pass. If it found new probes, prepares the next one and returns `true`.
    ///
    /// Probes of a higher order hold functions that have just lost their identity, so they go too.
    /// The least order that grew keeps its probes, and each order has finitely many: passes end.
    pub(super) fn needs_another_pass(&mut self, program: &Program) -> bool {
        let Some(least) = self.least_order_with_new_probes(program) else {
            return false;
        };
        for (shape, pool) in program.pools.iter().zip(&mut self.pools) {
            if shape.probes_of_order.is_none_or(|order| order > least) {
                pool.clear();
            }
        }
        self.known_probes = self.pools.iter().map(|pool| narrow(pool.len())).collect();
        self.tables.fill_with(Table::default);
        self.closures.clear();
        self.cycles = Cycles::default();
        true
    }

    #[inline]
    pub(super) fn known_probes(&self, pool: PoolId) -> u32 {
        self.known_probes[pool.index()]
    }

    /// The function with these results, which `closure` has just produced.
    pub(super) fn function(
        &mut self,
        pool: PoolId,
        results: &[Value],
        closure: (ProcedureId, u32),
    ) -> Value {
        let function = self.values.intern(Head::Function(narrow(pool.index())), results);
        self.closures.entry(function).or_insert(closure);
        function
    }

    /// The call that gives a function's result on a new probe. A function that this pass has met
    /// only inside a probe has none; any result will do then, since the pass is run again.
    pub(super) fn call_through(&self, function: Value, probe: u32) -> Option<Call> {
        self.closures.get(&function).map(|&(body, captured)| (body, [captured, probe]))
    }

    #[inline]
    pub(super) fn union(&mut self, left: Value, right: Value) -> Value {
        let (small, large) = (left.min(right), left.max(right));
        if small == large || small == Value::EMPTY {
            return large;
        }
        if let Cell::Settled(union) = self.unions.get([small.0, large.0]) {
            return Value(union);
        }
        let union = self.union_of_all(&[small, large]);
        self.unions.insert([small.0, large.0], Cell::Settled(union.0), &mut self.spare);
        union
    }

    pub(super) fn union_of_all(&mut self, sets: &[Value]) -> Value {
        let (union, work) = self.values.union(sets);
        self.work += work;
        union
    }

    /// Counts one unit of work, and says whether it is time for [`Knowledge::check_limits`].
    #[inline]
    pub(super) fn tick(&mut self) -> bool {
        self.work += 1;
        self.work >= BATCH
    }

    fn bytes(&self) -> usize {
        let tables: usize = self.tables.iter().chain([&self.unions]).map(Table::bytes).sum();
        let pools: usize = self.pools.iter().map(Pool::bytes).sum();
        let closures = self.closures.capacity() * size_of::<(Value, ProcedureId, u32)>();
        tables + pools + closures + self.values.bytes() + self.stack_bytes + self.cycles.bytes()
    }

    pub(super) fn peak_bytes(&self) -> usize {
        self.peak_bytes.max(self.bytes())
    }

    #[cold]
    pub(super) fn check_limits(&mut self) -> Result<(), GaveUp> {
        let bytes = self.bytes();
        self.peak_bytes = self.peak_bytes.max(bytes);
        self.meter.report(bytes, self.calls - self.reported_calls)?;
        (self.spare, self.work, self.reported_calls) = (self.meter.spare(), 0, self.calls);

        let counts =
            self.pools.iter().map(Pool::len).chain([self.values.len(), self.cycles.depth()]);
        if counts.max() > Some(Cell::LIMIT as usize / 2) {
            return Err(GaveUp::TooLarge(
                "there are over 2^30 distinct values or open calls".into(),
            ));
        }
        Ok(())
    }
}
