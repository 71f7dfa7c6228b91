//! Functions that are made from another one, result by result.
//!
//! Take λk. s, where a captured F occurs only as F · k. Its result on a probe depends on that
//! probe, on F's result there, and on the rest of what it captures, which is its *context*. Once
//! those have been seen for every probe, the function is made without running any code.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::program::{Pointwise, ProcedureId};
use super::store::{Value, Values};
use crate::support::id;

/// The most probes that are known, over all contexts.
const KNOWN: usize = 1 << 16;

id! {
    /// The body of an abstraction, and a context.
    pub(super) struct ContextId
}

/// What an abstraction captures.
pub(super) type Captured = SmallVec<[Value; 4]>;

/// Two results of F on one probe, each with what became of it.
type Point = [(Value, Value); 2];

/// No function has this result.
const UNSEEN: (Value, Value) = (Value(u32::MAX), Value::EMPTY);

#[derive(Debug, Default)]
pub(super) struct Points {
    /// A context is what is captured, with ∅ for F.
    known: IndexMap<(Pointwise, Captured), Vec<Point>, FxBuildHasher>,
    count: usize,
}

impl Points {
    /// Puts the function's results in `results`, if all are known. Gives its context, and F.
    #[inline(always)]
    pub(super) fn recall(
        &self,
        values: &Values,
        abstraction: Pointwise,
        mut captured: Captured,
        results: &mut Vec<Value>,
    ) -> Option<(ContextId, Value)> {
        let function = std::mem::take(&mut captured[abstraction.function as usize]);
        let (context, _, points) = self.known.get_full(&(abstraction, captured))?;
        results.clear();
        results.extend(values.children(function));
        let mut are_known = results.len() == points.len();
        for (result, point) in results.iter_mut().zip(points) {
            // Which of the two it is cannot be predicted, so this is no branch.
            let (given, made) = point[usize::from(point[0].0 != *result)];
            are_known &= given == std::mem::replace(result, made);
        }
        are_known.then(|| (ContextId::new(context), function))
    }

    /// Notes the results that the code has given, which must rest on no open call.
    pub(super) fn note(
        &mut self,
        values: &Values,
        abstraction: Pointwise,
        mut captured: Captured,
        results: &[Value],
    ) {
        let function = std::mem::take(&mut captured[abstraction.function as usize]);
        let context = (abstraction, captured);
        if !results.is_empty() && self.count < KNOWN && !self.known.contains_key(&context) {
            self.count += results.len() + 8;
            self.known.insert(context.clone(), vec![[UNSEEN; 2]; results.len()]);
        }
        let points = self.known.get_mut(&context).into_iter().flatten();
        for (point, seen) in points.zip(values.children(function).zip(results.iter().copied())) {
            if !point.contains(&seen) {
                *point = [seen, point[0]];
            }
        }
    }

    /// The body that has this context, and all that it captures with this F.
    pub(super) fn closure(&self, context: ContextId, function: Value) -> (ProcedureId, Captured) {
        let ((abstraction, captured), _) =
            self.known.get_index(context.index()).expect("it is kept");
        let mut captured = captured.clone();
        captured[abstraction.function as usize] = function;
        (abstraction.body, captured)
    }

    pub(super) fn bytes(&self) -> usize {
        self.count * size_of::<Point>()
    }
}
