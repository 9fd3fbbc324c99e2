//! The libraries that make a function of each constructor of an effect.

use super::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EffectSystem {
    Effectful,
    Polysemy,
}

pub(crate) const DISPATCH_OF: Address = effectful("DispatchOf");
/// The type of which `Dynamic` is a constructor.
pub(crate) const DISPATCH: Address = effectful("Dispatch");

const fn effectful(name: &'static str) -> Address {
    Address::new("effectful-core", "Effectful", name)
}

impl EffectSystem {
    /// It takes a list of effects, and a result.
    pub(crate) fn monad(self) -> Address {
        match self {
            EffectSystem::Effectful => effectful("Eff"),
            EffectSystem::Polysemy => Address::new("polysemy", "Polysemy.Internal", "Sem"),
        }
    }

    /// It holds if an effect is in such a list.
    pub(crate) fn membership(self) -> Address {
        match self {
            EffectSystem::Effectful => effectful(":>"),
            EffectSystem::Polysemy => Address::new("polysemy", "Polysemy.Internal", "Member"),
        }
    }
}
