//! Functions that are made from another one, result by result.
//!
//! Take λk. s, where a captured F occurs only as F · k. Its result on a probe depends on that probe,
//! on F's result there, and on the rest of what it captures, which is its context. Once those have
//! been seen for every probe, the function is made without running any code.

use smallvec::SmallVec;

use super::registers::Registers;
use crate::engine::tabled::program::{Pointwise, PointwiseId, Program};
use crate::engine::tabled::store::{Value, Values, map_bytes};
use crate::support::Map;

/// The most probes that are known at a time, over all contexts.
const KNOWN: usize = 1 << 16;

/// The two latest results of F on one probe, each with what became of it.
type Point = [Option<(Value, Value)>; 2];

#[derive(Debug, Default)]
pub(super) struct Points {
    known: Map<(PointwiseId, SmallVec<[u32; 2]>), Vec<Point>>,
    count: usize,
}

impl Points {
    /// Fills in a result for every probe, if all are known.
    pub(super) fn recall(
        &self,
        (program, values): (&Program, &Values),
        frame: &Registers,
        id: PointwiseId,
        results: &mut [Value],
    ) -> Option<()> {
        let Pointwise { function, context } = &program.pointwise[id.index()];
        let points = self.known.get(&(id, context.iter().map(|&it| frame.get(it)).collect()))?;
        let given = Some(values.children(frame.value(*function))).filter(|it| it.len() == points.len())?;
        for ((result, given), point) in results.iter_mut().zip(given).zip(points) {
            // Which of the two it is cannot be predicted, so it is no branch.
            let seen = point[usize::from(point[0].is_some_and(|first| first.0 != given))];
            *result = seen.filter(|seen| seen.0 == given)?.1;
        }
        Some(())
    }

    /// Notes the results that the code has given, which must rest on no open call.
    pub(super) fn note(
        &mut self,
        (program, values): (&Program, &Values),
        frame: &Registers,
        id: PointwiseId,
        results: &[Value],
    ) {
        if self.count > KNOWN {
            *self = Self::default();
        }
        let Pointwise { function, context } = &program.pointwise[id.index()];
        let points = self.known.entry((id, context.iter().map(|&it| frame.get(it)).collect()));
        let points = points.or_insert_with(|| {
            self.count += results.len() + 1;
            vec![Point::default(); results.len()]
        });
        for ((&result, given), point) in results.iter().zip(values.children(frame.value(*function))).zip(points) {
            if !point.contains(&Some((given, result))) {
                *point = [Some((given, result)), point[0]];
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        map_bytes(&self.known) + self.count * size_of::<Point>()
    }
}
