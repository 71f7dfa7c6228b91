//! Families of symbols that compute one component of a tuple each:
//!
//! ```text
//! f₁(a, x, F)    → if(b, x,     g₁(a, x, F))
//! f₂(a, x, F, k) → if(b, F · k, g₂(a, x, F, k))
//! ```

use consfree_runtime::afs::{SymbolId, TermId, TypeId};

use super::terms::Scope;
use super::{BITS, Generator, Theme};

/// Symbols that take the same arguments: one for each component, or a single one that gives a sort.
#[derive(Clone)]
pub struct Family {
    pub members: Vec<SymbolId>,
    pub makes_tuple: bool,
    /// The arguments beside the tuple, on which the rules may match.
    pub others: Vec<TypeId>,
    /// Where among them the tuple goes, if the family takes one.
    pub place: Option<usize>,
}

impl Generator {
    /// Draws the rules, and gives the goals.
    pub(super) fn draw_tuples(&mut self) -> Vec<TermId> {
        self.add_basics();
        self.tuples.components = self.components();
        self.tuples.strays = self.chance(20);
        if self.chance(50) {
            self.declare_family(false, true);
        }
        for _ in 0..self.rng.u32(1..=2) {
            self.declare_family(true, true);
        }
        self.declare_family(true, false);
        let families = self.tuples.families.clone();
        for family in &families {
            self.add_family_rules(family);
        }
        let scope = self.everything();
        let goal = |family: &Family| {
            let member = self.pick(&family.members).unwrap();
            let depth = self.rng.u32(2..=3);
            self.call(member, &scope, depth)
        };
        families.iter().rev().take(3).map(goal).collect()
    }

    fn components(&mut self) -> Vec<TypeId> {
        let [unit, bit, digit] = self.sorts();
        let [small, narrow, wide, full] = [(unit, bit), (bit, unit), (unit, digit), (bit, bit)]
            .map(|(input, output)| self.terms().types_mut().arrow(&[input], output));
        let options: &[&[_]] = match (self.profile.theme, self.profile.order) {
            (Theme::Selectors, _) => &[&[small], &[narrow], &[wide], &[wide], &[full], &[full]],
            (_, 1) => &[
                &[bit, bit],
                &[bit, digit],
                &[digit, digit],
                &[bit, bit, bit],
                &[unit, bit, digit],
            ],
            _ => &[
                &[bit, small],
                &[bit, small],
                &[digit, small],
                &[bit, narrow],
                &[unit, bit, small],
            ],
        };
        let mut components = self.pick(options).unwrap().to_vec();
        self.rng.shuffle(&mut components);
        components
    }

    fn declare_family(&mut self, takes_tuple: bool, makes_tuple: bool) {
        let components = self.tuples.components.clone();
        let taken = if takes_tuple { &components[..] } else { &[] };
        let bits: u32 = taken.iter().map(|&ty| self.palette.bits(self.system.terms(), ty)).sum();
        let [_, bit, digit] = self.sorts();
        let mut others = vec![self.pick(&[bit, bit, digit]).unwrap()];
        others.retain(|&ty| bits + self.palette.bits(self.system.terms(), ty) <= BITS);
        let place = takes_tuple.then(|| self.rng.usize(..=others.len()));
        let mut shared = others.clone();
        shared.splice(place.unwrap_or(0)..place.unwrap_or(0), taken.iter().copied());

        let results =
            if makes_tuple { components } else { vec![self.pick(&[bit, digit]).unwrap()] };
        let declare = |result| {
            let (index, output) = self.system.terms().types().uncurry(result);
            self.declare(
                if makes_tuple { "f" } else { "read" },
                &[&shared[..], &index].concat(),
                output,
            )
        };
        let members = results.into_iter().map(declare).collect();
        self.tuples.families.push(Family { members, makes_tuple, others, place });
    }

    /// Adds a rule for each datum of the other argument, or else one or two that may overlap.
    fn add_family_rules(&mut self, family: &Family) {
        let cases = match family.others[..] {
            [ty] if self.chance(60) => {
                self.palette.data(self.system.terms(), ty).into_iter().map(Some).collect()
            }
            _ => vec![None; self.rng.usize(1..=2)],
        };
        for (index, &case) in cases.iter().enumerate() {
            let mut scope = self.everything();
            let patterns = self.family_patterns(family, case, &mut scope);
            // The first rule, or one side of the only rule, gives the recursion somewhere to stop.
            let mut base = scope.clone();
            base.callable.retain(|&symbol| symbol < family.members[0]);
            let rights = match (index, cases.len()) {
                (0, 1) => {
                    let sides = [self.results(family, &base), self.recursion(family, &scope)];
                    self.select_each(sides, &base, 2)
                }
                (0, _) => self.results(family, &base),
                _ if self.chance(50) => self.recursion(family, &scope),
                _ => self.results(family, &scope),
            };
            let lacking = self.pick(&family.members).filter(|_| index > 0 && self.chance(8));
            let doubled = self.pick(&family.members).filter(|_| self.chance(5));
            let extras = self.results(family, &scope);
            for ((&member, right), extra) in family.members.iter().zip(rights).zip(extras) {
                let patterns = self.with_index(member, &patterns);
                if Some(member) != lacking {
                    self.rule(member, &patterns, right);
                }
                if Some(member) == doubled {
                    self.rule(member, &patterns, extra);
                }
            }
        }
    }

    fn family_patterns(
        &mut self,
        family: &Family,
        case: Option<TermId>,
        scope: &mut Scope,
    ) -> Vec<TermId> {
        let others = family.others.iter();
        let mut patterns: Vec<_> =
            others.map(|&ty| case.unwrap_or_else(|| self.variable(ty, 0))).collect();
        if let Some(place) = family.place {
            let components = self.tuples.components.clone().into_iter().zip(1..);
            scope.tuple = components.map(|(ty, index)| self.variable(ty, index)).collect();
            patterns.splice(place..place, scope.tuple.clone());
        }
        scope.parts.clone_from(&patterns);
        patterns
    }

    /// A right side for each member.
    fn results(&mut self, family: &Family, scope: &Scope) -> Vec<TermId> {
        if !family.makes_tuple {
            let output = self.system.terms().symbol(family.members[0]).output;
            let component = self.pick(&scope.tuple).unwrap();
            return vec![self.around(component, output, scope, 2)];
        }
        if self.chance(50) { self.loose(scope, 2) } else { self.tuple(scope, 2) }
    }

    /// Right sides that call the family itself.
    fn recursion(&mut self, family: &Family, scope: &Scope) -> Vec<TermId> {
        let calls = self.call_each(family, scope, 1);
        if self.chance(30) {
            return calls;
        }
        let others = self.results(family, scope);
        self.select_each([calls, others], scope, 2)
    }
}
