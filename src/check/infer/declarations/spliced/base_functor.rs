//! The type that recursion-schemes makes of a recursive one, and its instances.
//!
//! `data List a = Nil | Cons a (List a)` gives `data ListF a r = NilF | ConsF a r`.

use super::{Subject, ToDerive, declare_equation, declare_instance, instance, kind_over, library};
use crate::check::infer::Context;
use crate::check::splices::Model;
use crate::check::types::{Node, Ty, Var};
use crate::interface::{Constructor, Data, DataForm, Definition, Entity, EntityId, Field, Role};
use crate::known::Known;
use crate::known::shapes::{BASE, CORECURSIVE, RECURSIVE};
use crate::source::deep;
use crate::syntax::ast::Strategy;
use crate::syntax::extensions::Extension;

pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    model: &Model,
    subject: &Subject<'a>,
) -> Option<()> {
    let types = cx.types;
    let span = model.span;
    let (functor, constructors) = model.made.split_first()?;
    let original = subject
        .data
        .as_data()
        .filter(|it| it.instance_of.is_none())?;
    let mut opened = subject.constructors.iter().map(|(_, opened)| opened);
    if opened.any(|it| !it.existentials.is_empty() || !it.givens.is_empty()) {
        return None;
    }
    let id = functor.id?;
    let hole = types.binder("r", Ty::STAR);
    let vars = [&subject.vars[..], &[hole]].concat();
    let mut visible = types.visibilities(
        types.con_kind(types.con(subject.data.id)),
        subject.vars.len(),
    );
    visible.push(true);
    let data = Data {
        binders: types.freeze_binders(&vars),
        roles: [&original.roles[..], &[Role::Representational]].concat(),
        instance_of: None,
        constructors: constructors.iter().filter_map(|it| it.id).collect(),
        form: if original.form == DataForm::Newtype {
            DataForm::Newtype
        } else {
            DataForm::Data
        },
    };
    let kind = types.freeze(kind_over(cx, &vars, &visible, Ty::STAR), &[]);
    types.define(Entity::new(
        id,
        functor.name.clone(),
        span,
        kind,
        Definition::Data(data),
    ));

    for (made, (_, opened)) in constructors.iter().zip(&subject.constructors) {
        let fields = opened
            .fields
            .iter()
            .map(|&field| replaced(cx, field, subject.ty, types.var_type(hole)));
        let fields: Vec<Ty> = fields.collect();
        define_constructor(cx, model, made.id?, &made.name, &vars, &fields)?;
    }
    cx.gate(
        Extension::TypeFamilies,
        span,
        "the instance that this splice makes",
    );
    declare_equation(
        cx,
        BASE,
        subject.ty,
        types.named(id, &types.var_types(&subject.vars)),
        span,
    )?;
    for class in [RECURSIVE, CORECURSIVE] {
        declare_instance(cx, Vec::new(), library(cx, class, &[subject.ty])?, span)?;
    }
    Some(())
}

/// A type with `new` wherever it has `old`.
fn replaced(cx: &Context<'_>, ty: Ty, old: Ty, new: Ty) -> Ty {
    let types = cx.types;
    let inner = |part: Ty| deep(|| replaced(cx, part, old, new));
    if types.equal(ty, old) {
        return new;
    }
    if types
        .head_con(old)
        .is_some_and(|con| !types.cons(types.without_synonyms(ty)).contains(&con))
    {
        return ty;
    }
    match (types.as_function(ty), types.view(ty)) {
        (Some((argument, result)), _) => types.function(inner(argument), inner(result)),
        (_, Node::App(function, argument)) => types.app(inner(function), inner(argument)),
        (_, Node::Forall(var, body)) => types.forall(var, inner(body)),
        (_, Node::Qualified(constraint, body)) => types.qualified(constraint, inner(body)),
        _ => ty,
    }
}

fn define_constructor(
    cx: &mut Context<'_>,
    model: &Model,
    id: EntityId,
    name: &str,
    vars: &[Var],
    fields: &[Ty],
) -> Option<()> {
    let types = cx.types;
    let data = model.made.first()?.id?;
    let whole = types.named(data, &types.var_types(vars));
    let arguments = cx.scope.arguments(id)?.to_vec();
    for (argument, &ty) in arguments.iter().zip(fields) {
        let Some((label, field)) = &argument.field else {
            continue;
        };
        let has_it = |owner: &EntityId| {
            let own = cx.scope.arguments(*owner).unwrap_or_default();
            own.iter().any(|it| it.field == argument.field)
        };
        let constructors = model
            .made
            .iter()
            .filter_map(|it| it.id)
            .filter(has_it)
            .collect();
        let selector = types.quantified(vars, &[], types.function(whole, ty));
        let definition = Definition::Field(Field {
            constructors,
            escapes: false,
        });
        cx.define_entity(*field, label, model.span, selector, definition);
    }
    let ty = types.quantified(vars, &[], types.functions(fields, whole));
    let definition = Definition::Constructor(Constructor {
        data,
        arguments,
        demanded: 0,
    });
    cx.define_entity(id, name, model.span, ty, definition);
    Some(())
}

/// `deriving (Functor, Foldable, Traversable)`
pub(super) fn derived<'a>(cx: &mut Context<'a>, model: &Model) -> Option<Vec<ToDerive<'a>>> {
    let functor = Subject::of(cx, model.made.first()?.id?, model.span)?;
    let Node::App(head, _) = cx.types.view(functor.ty) else {
        return None;
    };
    let derive = |class: Known| {
        let instance = instance(cx, Vec::new(), cx.known(class, &[head]), model.span)?;
        Some(ToDerive {
            instance,
            strategy: Some(Strategy::Stock),
            is_inferred: true,
        })
    };
    [Known::Functor, Known::Foldable, Known::Traversable]
        .into_iter()
        .map(derive)
        .collect()
}
