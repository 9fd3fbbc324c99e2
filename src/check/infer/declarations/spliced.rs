//! The types, classes and instances that the well-known splices are documented to make.

use super::{InstanceInfo, add_instance};
use crate::check::infer::Context;
use crate::check::infer::deriving::each_constructor;
use crate::check::report::Gap;
use crate::check::solve::Goal;
use crate::check::splices::{Made, Maker, Model};
use crate::check::types::{Reason, Substitution, Ty, Tys, Var};
use crate::interface::Supply;
use crate::interface::{
    Class, Definition, Dependency, Entity, EntityId, Formula, Method, Role, Space,
};
use crate::known::Known;
use crate::syntax::ast::List;

/// The type that a splice is for.
struct Subject<'a> {
    vars: Vec<Var>,
    ty: Ty,
    /// Each constructor, with the types of its fields.
    constructors: Vec<(&'a Entity, Vec<Ty>)>,
    /// Whether no constructor hides a type or has a context, and no field is polymorphic. Otherwise other optics are made.
    is_plain: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Optic {
    Lens,
    Traversal,
    Iso,
    Prism,
}

fn subject<'a>(cx: &mut Context<'a>, model: &Model) -> Option<Subject<'a>> {
    let (types, mut images) = (cx.types, Vec::new());
    let binders = &types.world.entity(model.ty)?.as_data()?.binders;
    let vars: Vec<Var> = binders
        .iter()
        .map(|binder| types.thaw_binder(binder, &mut images))
        .collect();
    let mut subject = Subject {
        vars,
        ty: types.named(model.ty, &images),
        constructors: Vec::new(),
        is_plain: true,
    };
    each_constructor(cx, subject.ty, model.span, |_, constructor, opened| {
        subject.is_plain &= opened.existentials.is_empty()
            && opened.givens.is_empty()
            && !opened.fields.iter().any(|&it| types.has_forall(it));
        subject.constructors.push((constructor, opened.fields));
    });
    Some(subject)
}

/// A type or class that a dependency exports.
fn exported(cx: &Context<'_>, module: &str, name: &str) -> Option<EntityId> {
    let Supply::Module(interface) = cx.scope.home.view.find(module, None) else {
        return None;
    };
    interface
        .exports()
        .get(Space::Type, name)
        .next()
        .map(|entry| entry.id)
}

pub(super) fn declare<'a>(cx: &mut Context<'a>, model: &'a Model) {
    cx.solver.enter();
    let Some(subject) = subject(cx, model) else {
        return;
    };
    if let Maker::Json { .. } = model.maker {
        return json_instances(cx, model, &subject)
            .iter()
            .for_each(|instance| _ = add_instance(cx, instance, None));
    }
    for group in model.made.chunk_by(|one, other| one.class == other.class) {
        if group[0].class.is_some() {
            class(cx, model, &subject, group);
            continue;
        }
        for made in group {
            let ty = changing(cx, model, &subject, made);
            cx.define_entity(made.id, &made.name, model.span, ty, Definition::Variable);
        }
    }
}

/// The instances that `deriveJSON` makes need instances for the fields.
pub(in crate::check::infer) fn check_needs<'a>(cx: &mut Context<'a>, model: &'a Model) {
    let (types, Some(subject)) = (cx.types, subject(cx, model)) else {
        return;
    };
    for class in json_instances(cx, model, &subject)
        .into_iter()
        .filter_map(|instance| instance.class)
    {
        for &field in subject
            .constructors
            .iter()
            .flat_map(|(_, fields)| fields)
            .filter(|&&field| types.is_closed(field))
        {
            cx.solver.want(
                Goal::Holds(types.applied(class, &[field])),
                model.span,
                Reason::Deriving,
            );
        }
    }
}

fn json_instances<'a>(
    cx: &Context<'a>,
    model: &Model,
    subject: &Subject<'a>,
) -> Vec<InstanceInfo<'a>> {
    let (types, Maker::Json { to, from }) = (cx.types, model.maker) else {
        return Vec::new();
    };
    let names = [("ToJSON", to), ("FromJSON", from)]
        .into_iter()
        .filter(|(_, is_made)| *is_made);
    let instance = |id: EntityId| {
        let parameters =
            types.visible_arguments(types.con(model.ty), &types.var_types(&subject.vars));
        let values = parameters
            .into_iter()
            .filter(|&parameter| types.equal(types.kind_of(parameter), Ty::STAR));
        instance(
            cx,
            model,
            subject,
            id,
            &[subject.ty],
            values.map(|value| types.named(id, &[value])).collect(),
        )
    };
    names
        .filter_map(|(name, _)| exported(cx, "Data.Aeson", name))
        .map(instance)
        .collect()
}

fn instance<'a>(
    cx: &Context<'a>,
    model: &Model,
    subject: &Subject<'a>,
    class: EntityId,
    arguments: &[Ty],
    context: Vec<Ty>,
) -> InstanceInfo<'a> {
    let (class, vars, arguments) = (
        Some(cx.types.con(class)),
        subject.vars.clone(),
        Tys::from_slice(arguments),
    );
    InstanceInfo {
        span: model.span,
        class,
        vars,
        scope: Vec::new(),
        context,
        arguments,
        body: List::EMPTY,
    }
}

/// What an optic looks at, the other fields of the type, and what sort it is.
fn focus(
    cx: &Context<'_>,
    maker: Maker,
    subject: &Subject<'_>,
    made: &Made,
) -> (Ty, Vec<Ty>, Optic) {
    let (types, is_prism) = (
        cx.types,
        matches!(maker, Maker::Prisms | Maker::ClassyPrisms),
    );
    let (mut own, mut others) = (Vec::new(), Vec::new());
    for (constructor, fields) in &subject.constructors {
        for (argument, &field) in constructor
            .arguments()
            .unwrap_or_default()
            .iter()
            .zip(fields)
        {
            let source = if is_prism {
                Some(constructor.id)
            } else {
                argument.field.as_ref().map(|(_, id)| *id)
            };
            if source.is_some() && source == made.source {
                &mut own
            } else {
                &mut others
            }
            .push(field);
        }
    }
    let is_alone = subject.constructors.len() == 1;
    let optic = match maker {
        Maker::Prisms if is_alone => Optic::Iso,
        Maker::Lenses { isos: true } if is_alone && others.is_empty() => Optic::Iso,
        _ if is_prism => Optic::Prism,
        _ if made.source.is_none() || own.len() == subject.constructors.len() => Optic::Lens,
        _ => Optic::Traversal,
    };
    let focus = match own[..] {
        _ if made.source.is_none() => subject.ty,
        [first, ..] if !is_prism || own.len() == 1 => first,
        _ => types.tuple(&own),
    };
    (focus, others, optic)
}

/// `Optic s t a b`
fn optic(
    cx: &Context<'_>,
    model: &Model,
    subject: &Subject<'_>,
    optic: Optic,
    [s, t, a, b]: [Ty; 4],
) -> Ty {
    let types = cx.types;
    let synonym = |name: &str| {
        exported(cx, "Control.Lens.Type", name)
            .map(|id| cx.elaborated(types.con(id), &[s, t, a, b]))
    };
    let plain = |class: Known| {
        let var = types.binder("f", types.function(Ty::STAR, Ty::STAR));
        let f = types.var_type(var);
        let body = types.functions(&[types.function(a, types.app(f, b)), s], types.app(f, t));
        Some(types.quantified(&[var], &[cx.known(class, &[f])], body))
    };
    let ty = match optic {
        _ if !subject.is_plain => None,
        Optic::Lens => plain(Known::Functor),
        Optic::Traversal => plain(Known::Applicative),
        Optic::Iso => synonym("Iso"),
        Optic::Prism => synonym("Prism"),
    };
    ty.map_or_else(
        || types.unknown(types.excuse(Gap::Splice(cx.scope.home.name.to_owned()), model.span)),
        |ty| types.zonk(ty),
    )
}

/// An optic that may change each parameter that no other field has.
fn changing(cx: &Context<'_>, model: &Model, subject: &Subject<'_>, made: &Made) -> Ty {
    let (types, (focus, others, sort), mut copies) = (
        cx.types,
        focus(cx, model.maker, subject, made),
        Substitution::default(),
    );
    let kinds = subject.vars.iter().map(|&var| types.var_kind(var));
    let fixed: Vec<Var> = others
        .into_iter()
        .chain(kinds)
        .flat_map(|ty| types.free_vars(ty))
        .collect();
    let free = subject.vars.iter().filter(|var| !fixed.contains(var));
    let vars: Vec<Var> = subject
        .vars
        .iter()
        .copied()
        .chain(free.map(|&var| types.skolemise_var(var, &mut copies)))
        .collect();
    let parts = [
        subject.ty,
        types.substitute(subject.ty, &copies),
        focus,
        types.substitute(focus, &copies),
    ];
    types.quantified(&vars, &[], optic(cx, model, subject, sort, parts))
}

/// A class with these methods, unless an earlier splice has declared it, and its instance for the type.
fn class<'a>(cx: &mut Context<'a>, model: &Model, subject: &Subject<'a>, methods: &[Made]) {
    let (types, Some((name, id, is_new))) = (cx.types, &methods[0].class) else {
        return;
    };
    let (own, is_field) = (types.binder("s", Ty::STAR), model.maker == Maker::Fields);
    let others = if is_field {
        vec![types.binder("a", Ty::STAR)]
    } else {
        subject.vars.clone()
    };
    let (vars, whole) = ([&[own][..], &others].concat(), types.var_type(own));
    if *is_new {
        let kinds: Vec<Ty> = vars.iter().map(|&var| types.var_kind(var)).collect();
        let dependency = Dependency {
            from: vec![0],
            to: (1..vars.len() as u32).collect(),
        };
        let class = Class {
            binders: types.freeze_binders(&vars),
            roles: vec![Role::Nominal; vars.len()],
            superclasses: Vec::new(),
            optional_superclasses: Vec::new(),
            dependencies: Vec::from_iter((!others.is_empty()).then_some(dependency)),
            methods: methods.iter().map(|method| method.id).collect(),
            families: Vec::new(),
            minimal: Formula::Method(methods[0].name.clone()),
        };
        let kind = types.freeze(types.functions(&kinds, Ty::CONSTRAINT), &[]);
        types.define(Entity::new(
            *id,
            name.clone(),
            model.span,
            kind,
            Definition::Class(class),
        ));
    }
    for (position, made) in methods.iter().enumerate().filter(|_| *is_new) {
        let (focus, _, sort) = focus(cx, model.maker, subject, made);
        let focus = if is_field {
            types.var_type(others[0])
        } else {
            focus
        };
        let ty = optic(cx, model, subject, sort, [whole, whole, focus, focus]);
        let method = Method {
            class: *id,
            has_default: position > 0,
            default_signature: None,
        };
        let ty = types.quantified(&vars, &[types.named(*id, &types.var_types(&vars))], ty);
        cx.define_entity(
            made.id,
            &made.name,
            model.span,
            ty,
            Definition::Method(method),
        );
    }
    let rest = if is_field {
        vec![focus(cx, model.maker, subject, &methods[0]).0]
    } else {
        types.var_types(&others)
    };
    let instance = instance(
        cx,
        model,
        subject,
        *id,
        &[&[subject.ty][..], &rest].concat(),
        Vec::new(),
    );
    add_instance(cx, &instance, None);
}
