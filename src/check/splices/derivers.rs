//! The libraries that only write instances: aeson, th-lift, generics-sop and the like.
//! `known::derivers` lists them.

use super::expressions::ExpressionModel;
use super::plan::{Maker, Plan};
use super::reading::{Reader, Value};
use crate::known::derivers::{Deriver, MethodMaker};

pub(super) fn plans<'r>(
    reader: &Reader<'r>,
    deriver: Deriver,
    names: Value<'r>,
) -> Option<Vec<Plan>> {
    let mut plans = Vec::new();
    for ty in reader.reify_all(names)? {
        for class in deriver.classes.into_iter().flatten() {
            if !reader.surroundings.has(class.class()?) {
                return None;
            }
            plans.push(ty.plan(Maker::Instance(class), Vec::new()));
        }
    }
    Some(plans)
}

pub(super) fn method<'r>(
    reader: &Reader<'r>,
    maker: MethodMaker,
    name: Value<'r>,
) -> Option<ExpressionModel> {
    Some(ExpressionModel::Method(maker, reader.reify(name)?.id))
}
