//! What one pass hands on to the next: B, and the values in its probes.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Head, Value, Values};
use crate::support::{Map, deep};

/// Values, each after those that it is made of.
type Recipes = IndexMap<Value, (Head, Vec<Value>), FxBuildHasher>;

impl Values {
    /// Drops all that has been made from B, apart from these values. They get new numbers.
    pub(crate) fn keep_only(&mut self, kept: &mut [&mut Value]) {
        let mut recipes = Recipes::default();
        kept.iter().for_each(|value| self.take_apart(**value, &mut recipes));
        self.drop_made();

        let mut copies = Map::default();
        let copy = |copies: &Map<_, _>, value| copies.get(&value).copied().unwrap_or(value);
        for (value, (head, parts)) in recipes {
            let parts: Vec<_> = parts.into_iter().map(|part| copy(&copies, part)).collect();
            let is_set = matches!(head, Head::Set | Head::Halves);
            copies.insert(
                value,
                if is_set { self.union(&parts, &mut 0) } else { self.intern(head, &parts) },
            );
        }
        kept.iter_mut().for_each(|value| **value = copy(&copies, **value));
    }

    fn take_apart(&self, value: Value, recipes: &mut Recipes) {
        if !self.is_given(value) && !recipes.contains_key(&value) {
            let is_set = self.tag(value).has_several();
            let parts = if is_set { self.elements(value) } else { self.children(value).collect() };
            parts.iter().for_each(|&part| deep(|| self.take_apart(part, recipes)));
            recipes.insert(value, (self.head(value), parts));
        }
    }
}
