//! What is needed of a term: the root that it reaches, after it is applied and taken apart.

use crate::engine::Value;
use crate::support::{Interner, id};

id! {
    /// A [`Need`].
    pub(super) struct NeedId
}

id! {
    /// An [`Offer`].
    pub(super) struct OfferId
}

/// The way into one side of a pair. A term may reach several pairs, so this says which.
pub(super) type Side = (Value, usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Need {
    /// It must be rewritten until its root is a constructor or a pair.
    Root,
    /// This is needed of a component.
    Component(Side, NeedId),
    /// This is needed of its result on an argument.
    Result(OfferId, NeedId),
}

/// A term as those see it who are given it.
///
/// Two functions with one value may differ in whether they look at their argument. So an offer also
/// says that, as far as anyone has asked. For data it is just the value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Offer {
    pub(super) value: Value,
    /// In ascending order.
    pub(super) habits: Vec<Habit>,
}

/// When a function is `asked` something, it `needs` this of the argument in the [`Need::Result`] that
/// is the part `argument` of the question.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Habit {
    pub(super) asked: NeedId,
    pub(super) argument: NeedId,
    pub(super) needs: NeedId,
}

/// The needs and offers so far. A type has finitely many, as they are made of those of smaller types.
#[derive(Default)]
pub(super) struct Needs {
    needs: Interner<Need>,
    offers: Interner<Offer>,
}

impl Needs {
    pub(super) fn id(&mut self, need: Need) -> NeedId {
        NeedId::new(self.needs.insert_full(need).0)
    }

    pub(super) fn get(&self, need: NeedId) -> Need {
        self.needs[need.index()]
    }

    /// The need of a nest of pairs, if `need` is that of the component at the end of `path`.
    pub(super) fn inside(&mut self, path: &[Side], need: NeedId) -> NeedId {
        path.iter().rfold(need, |need, &side| self.id(Need::Component(side, need)))
    }

    pub(super) fn offer(&mut self, offer: Offer) -> OfferId {
        OfferId::new(self.offers.insert_full(offer).0)
    }

    pub(super) fn offered(&self, offer: OfferId) -> &Offer {
        &self.offers[offer.index()]
    }
}
