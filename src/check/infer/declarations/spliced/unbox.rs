//! The instances that `derivingUnbox` makes for a type, from those of its representation.

use super::{declare_instance, library, variables_of};
use crate::check::infer::Context;
use crate::check::infer::declarations::add_over_variables;
use crate::check::infer::written::Reader;
use crate::check::solve::Goal;
use crate::check::splices::{Made, Model, Unboxing};
use crate::check::types::{Cause, Reason, Ty};
use crate::interface::{Constructor, Data, DataForm, Definition, Entity, EntityId, Role};
use crate::known::shapes::{MUTABLE_VECTOR, MUTABLE_VECTOR_CLASS, UNBOX, VECTOR, VECTOR_CLASS};
use crate::source::Span;
use crate::syntax::extensions::Extension;

/// The context, the type and its representation.
fn read(cx: &mut Context<'_>, unboxing: &Unboxing) -> Option<(Vec<Ty>, Ty, Ty)> {
    let types = cx.types;
    let signature = Reader::new(cx, Cause::Signature).value_signature(unboxing.signature);
    let scheme = types.scheme(types.zonk(signature));
    let (ty, representation) = types.as_function(scheme.body)?;
    Some((scheme.context, ty, representation))
}

pub(super) fn declare(cx: &mut Context<'_>, model: &Model, unboxing: &Unboxing) -> Option<()> {
    let types = cx.types;
    let span = model.span;
    let (context, ty, representation) = read(cx, unboxing)?;
    let [mutable, frozen] = &model.made[..] else {
        return None;
    };
    cx.gate(
        Extension::TypeFamilies,
        span,
        "the instances that this splice makes",
    );
    let state = types.var_type(types.binder("s", Ty::STAR));
    let wrapped = library(cx, MUTABLE_VECTOR, &[state, representation])?;
    newtype_instance(
        cx,
        mutable,
        library(cx, MUTABLE_VECTOR, &[state, ty])?,
        wrapped,
        span,
    )?;
    let wrapped = library(cx, VECTOR, &[representation])?;
    newtype_instance(cx, frozen, library(cx, VECTOR, &[ty])?, wrapped, span)?;
    let heads = [
        library(
            cx,
            MUTABLE_VECTOR_CLASS,
            &[library(cx, MUTABLE_VECTOR, &[])?, ty],
        )?,
        library(cx, VECTOR_CLASS, &[library(cx, VECTOR, &[])?, ty])?,
        library(cx, UNBOX, &[ty])?,
    ];
    heads
        .into_iter()
        .try_for_each(|head| declare_instance(cx, context.clone(), head, span))
}

/// `newtype instance whole = Made wrapped`
fn newtype_instance(
    cx: &mut Context<'_>,
    made: &Made,
    whole: Ty,
    wrapped: Ty,
    span: Span,
) -> Option<()> {
    let types = cx.types;
    let constructor = made.id?;
    let (family, arguments) = types.as_applied(whole)?;
    let vars = variables_of(cx, &[whole]);
    let id = EntityId::data_instance(types.world.home, &made.name);
    let data = Data {
        binders: types.freeze_binders(&vars),
        roles: vec![Role::Nominal; vars.len()],
        instance_of: Some(types.freeze_expanded(whole, &vars)),
        constructors: vec![constructor],
        form: DataForm::Newtype,
    };
    let kind = types.freeze(types.quantified(&vars, &[], Ty::STAR), &[]);
    types.define(Entity::new(
        id,
        types.con_name(family).into(),
        span,
        kind,
        Definition::Data(data),
    ));
    add_over_variables(
        cx,
        span,
        family,
        arguments,
        types.named(id, &types.var_types(&vars)),
    );
    let arguments = cx.scope.arguments(constructor)?.to_vec();
    let definition = Definition::Constructor(Constructor {
        data: id,
        arguments,
        demanded: 0,
    });
    let ty = types.quantified(&vars, &[], types.function(wrapped, whole));
    cx.define_entity(constructor, &made.name, span, ty, definition);
    Some(())
}

/// The types of the two conversions. This assumes the context, and asks that the representation is unboxed.
pub(in crate::check::infer) fn conversion_types(
    cx: &mut Context<'_>,
    unboxing: &Unboxing,
    span: Span,
) -> Option<[Ty; 2]> {
    let types = cx.types;
    let (context, ty, representation) = read(cx, unboxing)?;
    cx.solver.assume(&context);
    let need = library(cx, UNBOX, &[representation])?;
    cx.solver.want(Goal::Holds(need), span, Reason::Deriving);
    Some([
        types.function(ty, representation),
        types.function(representation, ty),
    ])
}
