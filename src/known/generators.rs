//! The functions that a splice is seen through: those that generate code, and the plain ones that
//! are used to put their results together.

use super::combinators::Combinator;
use super::derivers::{Deriver, MethodMaker};
use super::effects::EffectSystem;
use super::expressions::ExpressionMaker;
use super::lens::{OpticsFunction, OpticsLibrary};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Generator {
    Plain(Combinator),
    Optics(OpticsLibrary, OpticsFunction),
    Instances(Deriver),
    Method(MethodMaker),
    Effect(EffectSystem),
    /// `makeBaseFunctor`, of recursion-schemes.
    BaseFunctor,
    /// `derivingUnbox`, of vector-th-unbox.
    Unbox,
    Expression(ExpressionMaker),
}

impl Generator {
    /// The one that `package` defines under this name.
    pub(crate) fn named(package: &str, name: &str) -> Option<Generator> {
        if let Some(combinator) = Combinator::named(package, name) {
            return Some(Generator::Plain(combinator));
        }
        if let Some(library) = OpticsLibrary::of_package(package) {
            return Some(Generator::Optics(library, OpticsFunction::named(name)?));
        }
        match (package, name) {
            ("effectful-th", "makeEffect" | "makeEffect_") => {
                Some(Generator::Effect(EffectSystem::Effectful))
            }
            ("polysemy", "makeSem" | "makeSem_") => Some(Generator::Effect(EffectSystem::Polysemy)),
            ("recursion-schemes", "makeBaseFunctor") => Some(Generator::BaseFunctor),
            ("vector-th-unbox", "derivingUnbox") => Some(Generator::Unbox),
            _ => (Deriver::named(package, name).map(Generator::Instances))
                .or_else(|| MethodMaker::named(package, name).map(Generator::Method))
                .or_else(|| ExpressionMaker::named(package, name).map(Generator::Expression)),
        }
    }

    /// How many arguments it takes before it gives anything.
    pub(crate) fn arity(self) -> usize {
        match self {
            Generator::Plain(combinator) => combinator.arity(),
            Generator::Optics(_, function) => function.arity(),
            Generator::Instances(deriver) => deriver.options + 1,
            Generator::Method(maker) => maker.options + 1,
            Generator::Effect(_) | Generator::BaseFunctor => 1,
            Generator::Unbox => 4,
            Generator::Expression(maker) => maker.arity(),
        }
    }
}
