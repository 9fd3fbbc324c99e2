//! effectful's `makeEffect` and polysemy's `makeSem`: a function for each constructor.

use super::plan::{Maker, Plan, Planned, Role};
use super::reading::{Reader, Value};
use super::{is_variable, lowered};
use crate::known::effects::EffectSystem;

pub(super) fn plan<'r>(reader: &Reader<'r>, system: EffectSystem, name: Value<'r>) -> Option<Plan> {
    let effect = reader.reify(name)?;
    let mut names = Vec::new();
    for constructor in &effect.constructors {
        // An operator would pass on its fixity, which the parser has not been told.
        let name = Some(lowered(&constructor.name)).filter(|it| is_variable(it))?;
        names.push(Planned::new(&name, Some(constructor.id), Role::Function));
    }
    let needed = [system.monad(), system.membership()];
    let is_supplied = needed.into_iter().all(|it| reader.surroundings.has(it));
    is_supplied.then(|| effect.plan(Maker::Effect(system), names))
}
