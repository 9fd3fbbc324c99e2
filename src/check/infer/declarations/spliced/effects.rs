//! The functions that effectful and polysemy make of the constructors of an effect.
//!
//! `Ask :: Reader i m i` gives `ask :: Member (Reader i) r => Sem r i`.

use super::{Subject, declare_equation, define_function, library, library_con, variables_of};
use crate::check::infer::Context;
use crate::check::splices::Model;
use crate::check::types::{Node, Substitution, Ty};
use crate::interface::Entity;
use crate::known::Known;
use crate::known::effects::{DISPATCH, DISPATCH_OF, EffectSystem};

pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    model: &Model,
    system: EffectSystem,
    subject: &Subject<'a>,
) -> Option<()> {
    for (made, (constructor, _)) in model.made.iter().zip(&subject.constructors) {
        let ty = operation(cx, system, constructor)?;
        define_function(cx, model, made, ty);
    }
    if system == EffectSystem::Effectful {
        let types = cx.types;
        let sorts = &types
            .entity(library_con(cx, DISPATCH)?)?
            .as_data()?
            .constructors;
        let dynamic = sorts
            .iter()
            .filter_map(|&id| types.world.entity(id))
            .find(|it| &*it.name == "Dynamic")?;
        let [effect, ..] = split(cx, subject.ty)?;
        declare_equation(
            cx,
            DISPATCH_OF,
            effect,
            types.named(dynamic.id, &[]),
            model.span,
        )?;
    }
    Some(())
}

/// The parts of `effect monad result`.
fn split(cx: &Context<'_>, ty: Ty) -> Option<[Ty; 3]> {
    let Node::App(rest, result) = cx.types.view(ty) else {
        return None;
    };
    let Node::App(effect, monad) = cx.types.view(rest) else {
        return None;
    };
    Some([effect, monad, result])
}

fn operation(cx: &mut Context<'_>, system: EffectSystem, constructor: &Entity) -> Option<Ty> {
    let types = cx.types;
    let scheme = types.scheme(cx.type_of(constructor.id));
    let (fields, whole) = types.parameters(scheme.body, constructor.arguments()?.len());
    let [effect, monad, result] = split(cx, whole)?;
    let effects_kind = types
        .as_function(types.con_kind(library_con(cx, system.monad())?))?
        .0;

    // The kinds of a monad and a result that nothing mentions are variables until now.
    let mut images = Substitution::default();
    let kinds = [
        (monad, types.function(Ty::STAR, Ty::STAR)),
        (result, Ty::STAR),
    ];
    for (part, kind) in kinds {
        let own = types.kind_of(part);
        let pieces = types
            .as_function(own)
            .map_or(vec![(own, kind)], |(from, to)| {
                vec![(from, Ty::STAR), (to, Ty::STAR)]
            });
        for (piece, kind) in pieces {
            if let Some(var) = types.as_var(piece).filter(|&var| images.get(var).is_none()) {
                images.add(var, kind);
            }
        }
    }
    let mut added = Vec::new();
    let effects = match (types.as_var(monad), types.view(monad)) {
        (Some(var), _) => {
            let name = if system == EffectSystem::Effectful {
                "es"
            } else {
                "r"
            };
            added.push(types.binder(name, effects_kind));
            images.add(var, library(cx, system.monad(), &types.var_types(&added))?);
            types.var_type(added[0])
        }
        (None, Node::App(_, effects)) if system == EffectSystem::Effectful => effects,
        _ => return None,
    };
    let mut vars = Vec::new();
    for &var in &scheme.vars {
        if images.get(var).is_none() {
            vars.push(types.skolemise_var(var, &mut images));
        }
    }
    vars.extend(added);

    let [effect, effects, result] =
        [effect, effects, result].map(|it| types.substitute(it, &images));
    let mut context = vec![library(cx, system.membership(), &[effect, effects])?];
    context.extend(types.substitute_all(&scheme.context, &images));
    let action = library(cx, system.monad(), &[effects, result])?;
    let body = types.functions(&types.substitute_all(&fields, &images), action);
    match system {
        EffectSystem::Effectful => context.insert(0, types.known(Known::HasCallStack, &[])),
        // It quantifies in the order in which the variables first stand.
        EffectSystem::Polysemy => vars = variables_of(cx, &[&context[..], &[body]].concat()),
    }
    Some(types.quantified(&vars, &context, body))
}
