//! The deriving clauses and the fields of a data declaration.

use super::super::top_level::derived_class;
use super::Context;
use crate::check::model::ConstructorParts;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{Constructor, DataBody, Name};

pub(super) fn check(cx: &Context<'_, '_>, body: DataBody) {
    let module = cx.module;
    for deriving in module.nodes(body.derivings) {
        if deriving.strategy.is_none() && deriving.via.is_none() {
            no_strategy(cx, deriving.span);
        }
        for class in module.ids(deriving.classes) {
            if cx.is_on(Warning::DerivingTypeable)
                && derived_class(cx, class) == Some(Known::Typeable)
            {
                let message = "every type is `Typeable`, so deriving it does nothing";
                cx.warn(Warning::DerivingTypeable, module[class].span, message);
            }
        }
    }
    if cx.is_on(Warning::PartialFields) {
        partial_fields(cx, body);
    }
}

pub(super) fn no_strategy(cx: &Context<'_, '_>, span: Span) {
    let message = "this does not say how to derive: add `stock`, `newtype`, `anyclass` or `via`";
    cx.warn(Warning::MissingDerivingStrategies, span, message);
}

fn partial_fields(cx: &Context<'_, '_>, body: DataBody) {
    let module = cx.module;
    let labels = |constructor: &Constructor| -> Vec<Name> {
        let fields = ConstructorParts::of(module, constructor).fields;
        fields.into_iter().filter_map(|(label, _)| label).collect()
    };
    let all: Vec<Vec<Name>> = module.nodes(body.constructors).map(labels).collect();
    for &field in all.iter().flatten() {
        let name = module.name(field);
        let lacks_it = |labels: &Vec<Name>| labels.iter().all(|&it| module.name(it) != name);
        let is_first = cx.semantics.declared_by(field).is_some();
        if is_first && !name.starts_with('_') && all.iter().any(lacks_it) {
            let message = format!(
                "not every constructor has the field {}, so using it may fail",
                quoted(name)
            );
            cx.warn(Warning::PartialFields, field.span, message);
        }
    }
}
