//! The proof that the counter obeys Definition 15, module by module from the inside out.

use super::names::list;
use super::proof::Proof;
use crate::counting::{Counter, Modules, RADIX};

impl Proof<'_> {
    /// Checks a module and gives its number, as in `module1` for its rules and `counts1` for the
    /// proof that it counts. A module that several others use has its rules once, and one number.
    pub(super) fn module(&mut self, counter: &Counter) -> usize {
        if let Some(index) = self.modules.iter().position(|it| it == counter) {
            return index + 1;
        }
        let declared = &self.roles().modules[&counter.to_string()];
        let is_growing = self.claim.compiled.modules == Modules::Growing;
        let kind = if is_growing { "Growing" } else { "" };
        let functions = declared.functions.iter();
        let mut given: Vec<_> = functions.map(|(name, it)| (&**name, self.function(it))).collect();
        if !declared.get("first").is_empty() {
            given.push(("knowsItsEnds", "true".into()));
        }
        let (structure, premises) = match Counter::product_of(&counter.factors()) {
            Counter::Lin => (format!("{kind}Linear"), String::new()),
            Counter::Base if is_growing => {
                (format!("GrowingBase module{}", self.module(&Counter::Lin)), String::new())
            }
            Counter::Base => ("Base".to_owned(), String::new()),
            Counter::Constant(count) if count > RADIX => {
                let places = counter.outline().sorts;
                let digits = Counter::digits(places);
                let (ten, inner) = (self.module(&Counter::digits(1)), self.module(&digits));
                for table in ["difference", "borrow"] {
                    given.retain(|(name, _)| !name.starts_with(table));
                    let place = |place| self.function(declared.get(&format!("{table}{place}")));
                    given.push((table, list((1..=places).map(place))));
                }
                let structure = format!("Decimal module{ten} module{inner}.toOperations {count}");
                (structure, format!(" {}", self.is_decimal(&digits)))
            }
            Counter::Constant(count) => {
                let digits: Vec<_> = declared.constructors.iter().map(|it| it.1).collect();
                given.push(("digits", self.symbols(&digits)));
                (format!("Digit {} {count}", self.ifelse(digits[0])), String::new())
            }
            Counter::Product(high, low) => {
                let (high, low) = (self.module(&high), self.module(&low));
                let factors = format!("module{high}.toOperations module{low}.toOperations");
                (format!("{kind}Product {factors}"), format!(" counts{high} counts{low}"))
            }
            Counter::Exp(inner) => {
                let inner = self.module(&inner);
                (format!("{kind}Exponent module{inner}.toOperations"), format!(" counts{inner}"))
            }
            Counter::File(_) => return self.assume(counter),
            Counter::Pair(_) => unreachable!("there is no project for `pair`"),
        };
        self.modules.push(counter.clone());
        let number = self.modules.len();
        let symbols: Vec<_> = declared.defined().collect();
        self.stage_for(&format!("the counting module {counter}"), &symbols);
        self.check(&format!("module{number}"), &structure, given);
        let assuming = self.assuming();
        self.write(&format!(
            "def counts{number}{assuming} [Input] := module{number}.counts{premises}"
        ));
        number
    }

    /// The proof that the numbers of a power of ten are their digits.
    fn is_decimal(&mut self, power: &Counter) -> String {
        let proof = format!("module{}.isDecimal", self.module(power));
        let Counter::Product(high, low) = power else { return proof };
        format!("({proof} {} {})", self.is_decimal(high), self.is_decimal(low))
    }
}
