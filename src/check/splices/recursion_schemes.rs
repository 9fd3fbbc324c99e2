//! `makeBaseFunctor`: a copy of a type, with a parameter where the type mentions itself.

use super::plan::{Maker, Plan, Planned, PlannedField, Reified, Role};
use super::reading::{Reader, Value};
use crate::interface::Argument;
use crate::known::shapes::BASE;
use crate::syntax::ast::is_operator;

pub(super) fn plans<'r>(reader: &Reader<'r>, names: Value<'r>) -> Option<Vec<Plan>> {
    let types = reader
        .reify_all(names)
        .filter(|_| reader.surroundings.has(BASE))?;
    Some(types.iter().map(plan).collect())
}

fn plan(ty: &Reified) -> Plan {
    let field = |argument: &Argument| PlannedField {
        label: argument
            .field
            .as_ref()
            .map(|(label, _)| renamed(label).into()),
        is_strict: argument.strict,
    };
    let mut names = vec![Planned::new(&renamed(&ty.name), None, Role::Data)];
    for constructor in &ty.constructors {
        let role = Role::Constructor(constructor.arguments.iter().map(field).collect());
        names.push(Planned::new(
            &renamed(&constructor.name),
            Some(constructor.id),
            role,
        ));
    }
    ty.plan(Maker::BaseFunctor, names)
}

fn renamed(name: &str) -> String {
    format!("{name}{}", if is_operator(name) { '$' } else { 'F' })
}
