//! Everything that a pass has found out, and what it has cost.

use super::cycles::{Base, Call, Cycles, Ending};
use super::functions::{Closure, Functions, Identity};
use super::program::{PoolId, PoolShape, Program};
use super::store::{Cell, Head, Pool, Table, Value, Values};
use super::work::Work;
use crate::GaveUp;
use crate::limits::Meter;
use crate::support::narrow;

/// Up to this size, glibc moves a table when it grows. Tables that grow in turn then leave holes of
/// about half their size, which count towards the memory limit.
const MOVED_BYTES: usize = 32 << 20;

pub(super) struct Memo<'a> {
    pub(super) program: &'a Program,
    pub(super) values: Values,
    /// The word, if the program has one.
    pub(super) word: Value,
    pub(super) tables: Vec<Table>,
    pub(super) pools: Vec<Pool>,
    pub(super) cycles: Cycles,
    pub(super) functions: Functions,
    unions: Table,
    meter: Meter,
    /// The bytes that tables may take before the next look at the limits.
    pub(super) spare: usize,
    is_out_of_memory: bool,
    pub(super) work: Work,
    /// What the interpreter holds.
    pub(super) stack_bytes: usize,
    /// The calls before this pass.
    earlier_calls: u64,
    pub(super) peak_bytes: usize,
}

/// Number 0 is the tuple of empty sets, so that ∅ is the least result of every procedure.
fn empty(pool: &mut Pool, shape: &PoolShape) {
    pool.clear();
    if shape.probes_of_order.is_none() {
        pool.intern(|_| Value::EMPTY.0);
    }
}

fn new_pool(shape: &PoolShape) -> Pool {
    let mut pool = Pool::new(shape.length, shape.probes_of_order.is_none());
    empty(&mut pool, shape);
    pool
}

impl<'a> Memo<'a> {
    pub(super) fn new(
        program: &'a Program,
        values: Values,
        word: Value,
        identity: Identity,
        meter: Meter,
    ) -> Self {
        Self {
            program,
            functions: Functions::new(identity, program.pools.len(), values.len()),
            values,
            word,
            tables: program.procedures.iter().map(|_| Table::default()).collect(),
            pools: program.pools.iter().map(new_pool).collect(),
            cycles: Cycles::default(),
            unions: Table::default(),
            spare: meter.spare(),
            meter,
            is_out_of_memory: false,
            work: Work::default(),
            stack_bytes: 0,
            earlier_calls: 0,
            peak_bytes: 0,
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.functions.order_to_keep(&self.program.pools, &self.pools).is_none()
    }

    /// Forgets all but the probes that are worth keeping, to follow a pass that was not exact.
    pub(super) fn begin_again(&mut self) {
        let kept = self.functions.order_to_keep(&self.program.pools, &self.pools);
        self.tables.iter_mut().chain([&mut self.unions]).for_each(Table::clear);
        let mut probes = Vec::new();
        for (index, (shape, pool)) in self.program.pools.iter().zip(&mut self.pools).enumerate() {
            if shape.probes_of_order.is_some() && shape.probes_of_order <= kept {
                probes.extend(
                    (0..narrow(pool.len())).map(|it| (PoolId::new(index), pool.values(it))),
                );
            }
            empty(pool, shape);
        }
        self.values
            .keep_only(&mut Vec::from_iter(probes.iter_mut().flat_map(|probe| &mut probe.1)));
        probes.iter().for_each(|(pool, probe)| _ = self.tuple_of(*pool, probe));
        self.functions.begin_pass(&self.pools);
        (self.cycles, self.earlier_calls) = (Cycles::default(), self.work.calls);
    }

    /// The number of the tuple with these components.
    #[inline(always)]
    pub(super) fn tuple(&mut self, pool: PoolId, component: impl Fn(usize) -> u32) -> u32 {
        let pool = &mut self.pools[pool.index()];
        loop {
            match pool.intern(&component) {
                Some(number) => return number,
                None if 2 * pool.bytes() <= self.meter.spare() => pool.widen(),
                None => {
                    // No answer leaves the engine before the next look at the limits.
                    self.is_out_of_memory = true;
                    self.work.add(Work::BATCH);
                    return 0;
                }
            }
        }
    }

    #[inline(never)]
    pub(super) fn tuple_of(&mut self, pool: PoolId, components: &[Value]) -> u32 {
        self.tuple(pool, |index| components[index].0)
    }

    /// The call that gives a function's result on a probe that is not known. If there is none, any
    /// result will do, since the pass is run again.
    pub(super) fn call_through(&mut self, function: Value, probe: u32) -> Option<Call> {
        Some(match self.functions.closure(function)? {
            Closure::Keyed(body, captured) => (body, [captured, probe]),
            Closure::Recalled(context, from) => {
                let (body, captured) = self.functions.points.closure(context, from);
                (body, [self.tuple_of(self.program.pools_of(body)[0], &captured), probe])
            }
        })
    }

    /// Ends a tabled call that rests on an open one, as [`Cycles::end`] does.
    #[cold]
    pub(super) fn end(
        &mut self,
        frames: [Base; 2],
        call: Call,
        pool: Option<PoolId>,
        result: Value,
    ) -> Ending {
        let Cell::Open(place) = self.tables[call.0.index()].get(call.1) else {
            unreachable!("a tabled call is open while it runs");
        };
        let result = self.join(pool, self.cycles.so_far(place), result);
        self.cycles.end(frames, (call, place), result, &mut self.tables, &mut self.spare)
    }

    /// The least upper bound of two results, which are tuples if there is a pool.
    #[inline(never)]
    pub(super) fn join(&mut self, pool: Option<PoolId>, left: Value, right: Value) -> Value {
        let (small, large) = (left.min(right), left.max(right));
        if small == large || small == Value::EMPTY {
            return large;
        }
        if let Some(pool) = pool {
            let [lefts, rights] = [left, right].map(|it| self.pools[pool.index()].values(it.0));
            let tuple = self.join_each(lefts.into_iter().zip(rights).collect());
            return Value(self.tuple_of(pool, &tuple));
        }
        if let (Some(left), Some(right)) = (self.values.bits(left), self.values.bits(right)) {
            return self.values.set_of(left | right);
        }
        if let Cell::Settled(union) = self.unions.get([small.0, large.0]) {
            return union;
        }
        if let Head::Function(_) | Head::Closure = self.values.head(left) {
            return self.join_functions(left, right);
        }
        let union = self.union(&[small, large]);
        self.unions.insert([small.0, large.0], Cell::Settled(union), &mut self.spare);
        union
    }

    fn union(&mut self, sets: &[Value]) -> Value {
        let mut looked_at = 0;
        let union = self.values.union(sets, &mut looked_at);
        self.work.add(looked_at);
        union
    }

    fn join_each(&mut self, pairs: Vec<(Value, Value)>) -> Vec<Value> {
        pairs.into_iter().map(|(left, right)| self.join(None, left, right)).collect()
    }

    /// Functions are joined result by result, which closures do not have.
    #[cold]
    fn join_functions(&mut self, left: Value, right: Value) -> Value {
        let head = self.values.head(left);
        if head == Head::Closure {
            self.functions.is_abandoned = true;
            return left;
        }
        let [lefts, rights] = [left, right].map(|it| self.values.children(it));
        let results = self.join_each(lefts.zip(rights).collect());
        let union = self.values.intern(head, &results);
        self.functions.inherit(union, left);
        union
    }

    /// As [`Memo::join`], for any number of results.
    pub(super) fn join_all(&mut self, pool: Option<PoolId>, results: &[Value]) -> Value {
        match (pool, results) {
            (None, [_, _, _, ..]) => self.union(results),
            _ => results.iter().fold(Value::EMPTY, |all, &next| self.join(pool, all, next)),
        }
    }

    #[cold]
    pub(super) fn check_limits(&mut self) -> Result<(), GaveUp> {
        if self.is_out_of_memory {
            return Err(self.meter.exhausted());
        }
        let tables: usize = self.tables.iter().chain([&self.unions]).map(Table::bytes).sum();
        let pools: usize = self.pools.iter().map(Pool::bytes).sum();
        let stacks = self.stack_bytes + self.cycles.bytes();
        let bytes = tables + pools + stacks + self.values.bytes() + self.functions.bytes();
        self.peak_bytes = self.peak_bytes.max(bytes);
        let holes: usize = self.tables.iter().map(|it| it.bytes().min(MOVED_BYTES) / 2).sum();
        self.meter.report(bytes + holes, self.work.take())?;
        self.spare = self.meter.spare();
        self.functions.review(
            &self.program.pools,
            &self.pools,
            self.work.calls - self.earlier_calls,
        );

        let counts =
            self.pools.iter().map(Pool::len).chain([self.values.len(), self.cycles.depth()]);
        if counts.max() > Some(Values::LIMIT) {
            return Err(GaveUp::TooLarge(
                "there are about 2^30 distinct values or open calls".into(),
            ));
        }
        Ok(())
    }
}
