//! Simple types, and the product types of Section 6.2.

use crate::support::{Interner, deep, id};

id! {
    /// A type in [`Types`]. Equal types have equal ids.
    pub struct TypeId
}

/// The outermost layer of a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// A sort ι, of order 0.
    Sort(Box<str>),
    /// σ ⇒ τ, of order max(order(σ) + 1, order(τ)).
    Arrow(TypeId, TypeId),
    /// σ × τ, of the larger of the two orders.
    Product(TypeId, TypeId),
}

/// The types of one system.
#[derive(Clone, Debug, Default)]
pub struct Types {
    types: Interner<Type>,
    orders: Vec<usize>,
}

impl Types {
    fn intern(&mut self, ty: Type) -> TypeId {
        let order = match ty {
            Type::Sort(_) => 0,
            Type::Arrow(input, output) => (self.order(input) + 1).max(self.order(output)),
            Type::Product(left, right) => self.order(left).max(self.order(right)),
        };
        let (index, new) = self.types.insert_full(ty);
        if new {
            self.orders.push(order);
        }
        TypeId::new(index)
    }

    /// The sort of this name.
    pub fn sort(&mut self, name: &str) -> TypeId {
        self.intern(Type::Sort(name.into()))
    }

    /// σ₁ ⇒ … ⇒ σₙ ⇒ τ, which is τ itself if there are no inputs.
    pub fn arrow(&mut self, inputs: &[TypeId], output: TypeId) -> TypeId {
        inputs.iter().rfold(output, |output, &input| self.intern(Type::Arrow(input, output)))
    }

    /// σ × τ.
    pub fn product(&mut self, left: TypeId, right: TypeId) -> TypeId {
        self.intern(Type::Product(left, right))
    }

    /// The outermost layer of a type.
    pub fn get(&self, ty: TypeId) -> &Type {
        &self.types[ty.index()]
    }

    /// Every type, with the parts of each before it.
    pub fn iter(&self) -> impl Iterator<Item = (TypeId, &Type)> {
        self.types.iter().enumerate().map(|(index, ty)| (TypeId::new(index), ty))
    }

    /// The sorts, with their names.
    pub fn sorts(&self) -> impl Iterator<Item = (TypeId, &str)> {
        self.iter().filter_map(|(id, ty)| match ty {
            Type::Sort(name) => Some((id, &**name)),
            _ => None,
        })
    }

    /// The order of a type.
    pub fn order(&self, ty: TypeId) -> usize {
        self.orders[ty.index()]
    }

    /// Whether the type is σ ⇒ τ.
    pub fn is_arrow(&self, ty: TypeId) -> bool {
        matches!(self.get(ty), Type::Arrow(..))
    }

    /// Splits σ₁ ⇒ … ⇒ σₙ ⇒ ι into the σᵢ and ι, which is not an arrow.
    pub fn uncurry(&self, mut ty: TypeId) -> (Vec<TypeId>, TypeId) {
        let mut inputs = Vec::new();
        while let &Type::Arrow(input, output) = self.get(ty) {
            inputs.push(input);
            ty = output;
        }
        (inputs, ty)
    }

    /// The type as `.afs` spells it, with the system's own names.
    pub fn show(&self, ty: TypeId) -> String {
        deep(|| match *self.get(ty) {
            Type::Sort(ref name) => super::display::quoted(name).into_owned(),
            Type::Arrow(input, output) => format!("{} -> {}", self.atom(input), self.show(output)),
            Type::Product(left, right) => format!("({} & {})", self.atom(left), self.atom(right)),
        })
    }

    fn atom(&self, ty: TypeId) -> String {
        if self.is_arrow(ty) { format!("({})", self.show(ty)) } else { self.show(ty) }
    }
}
