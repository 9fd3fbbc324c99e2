//! The instances that a library derives, such as aeson's, and those that a wrapper quotes.

use super::{InstanceInfo, Subject, declare_equation, instance, library, library_con};
use crate::check::infer::Context;
use crate::check::infer::declarations::add_instance;
use crate::check::infer::deriving::{add_representation, each_constructor};
use crate::check::solve::Goal;
use crate::check::splices::{Applied, Model};
use crate::check::types::{Node, Reason, Substitution, Ty, Var};
use crate::interface::{EntityId, Role, Unseen};
use crate::known::Known;
use crate::known::derivers::{Derivable, MethodMaker, Style};
use crate::known::shapes::{DATATYPE_INFO_OF, SOP_CODE};
use crate::source::{Span, deep};

/// A type as it stands in a derived instance.
struct Instantiated {
    /// With all its arguments.
    whole: Ty,
    /// Without those that the class leaves out.
    head: Ty,
    dropped: Vec<Var>,
    context: Vec<Ty>,
}

/// How many arguments a kind takes, if they and its result may all be `Type`; and its variables.
fn as_chain(cx: &Context<'_>, kind: Ty) -> Option<(usize, Vec<Var>)> {
    let types = cx.types;
    let (mut parts, result) = types.parameters(kind, usize::MAX);
    let arguments = parts.len();
    parts.push(result);
    parts.retain(|&part| !types.equal(part, Ty::STAR));
    let vars: Option<Vec<Var>> = parts.into_iter().map(|part| types.as_var(part)).collect();
    Some((arguments, vars?))
}

fn instantiate(cx: &Context<'_>, class: Derivable, subject: &Subject<'_>) -> Option<Instantiated> {
    let types = cx.types;
    let (con, arguments) = types.as_applied(subject.ty)?;
    let visible = types.visible_arguments(con, &arguments);
    let (kept, dropped) = visible.split_at(visible.len().checked_sub(class.dropped)?);
    let roles = &subject.data.as_data()?.roles;
    let is_phantom = |var: Var| {
        subject
            .vars
            .iter()
            .zip(roles)
            .any(|it| it == (&var, &Role::Phantom))
    };

    // The variables in the kind of a parameter that is dropped, or that needs a class, become `Type`.
    let mut lifted = Vec::new();
    for &parameter in dropped {
        lifted.extend(as_chain(cx, types.kind_of(parameter))?.1);
    }
    let mut needs = Vec::new();
    for var in kept.iter().filter_map(|&parameter| types.as_var(parameter)) {
        if let Some((lacking, vars)) = as_chain(cx, types.var_kind(var))
            && let Some(needed) = class.needed(lacking)
            && (lacking > 0 || vars.is_empty())
            && !(class.style == Style::SkipsPhantoms && is_phantom(var))
        {
            needs.push((needed, var));
            lifted.extend(vars);
        }
    }
    let mut fresh = Substitution::default();
    for &var in &subject.vars {
        if lifted.contains(&var) {
            fresh.add(var, Ty::STAR);
        } else {
            types.skolemise_var(var, &mut fresh);
        }
    }

    let whole = types.substitute(subject.ty, &fresh);
    let mut head = whole;
    let mut dropped = Vec::new();
    for _ in 0..class.dropped {
        let Node::App(rest, last) = types.view(head) else {
            return None;
        };
        dropped.push(types.as_var(last)?);
        head = rest;
    }
    let context = needs
        .into_iter()
        .map(|(needed, var)| library(cx, needed, &[fresh.get(var)?]));
    Some(Instantiated {
        whole,
        head,
        dropped,
        context: context.collect::<Option<_>>()?,
    })
}

pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    class: Derivable,
    subject: &Subject<'a>,
    span: Span,
) -> Option<()> {
    let types = cx.types;
    // With no library to read, nothing can ask for the instance.
    if library_con(cx, class.class()?).is_none() {
        return Some(());
    }
    let Instantiated { head, context, .. } = instantiate(cx, class, subject)?;
    let instance = instance(cx, context, library(cx, class.class()?, &[head])?, span)?;
    if add_instance(cx, &instance, None).is_none() {
        return Some(());
    }
    match class.style {
        Style::Structural | Style::SkipsPhantoms => {}
        Style::Generic if class.dropped == 0 => add_representation(cx, &instance, Known::Generic),
        Style::Generic => add_representation(cx, &instance, Known::Generic1),
        Style::SumOfProducts => {
            let constructors = subject.constructors.iter();
            let products = Vec::from_iter(
                constructors.map(|(_, it)| types.promoted_list(Ty::STAR, &it.fields)),
            );
            let code = types.promoted_list(types.list(Ty::STAR), &products);
            declare_equation(cx, SOP_CODE, subject.ty, code, span)?;
        }
        // It spells out how each field is unpacked, which only the compiler knows.
        Style::Metadata => types.world.add_unseen(Unseen::Instance {
            of: DATATYPE_INFO_OF.name.into(),
            named: Vec::from_iter(types.head_con(head).and_then(|con| types.con_id(con))),
        }),
    }
    Some(())
}

pub(super) fn want_needs<'a>(cx: &mut Context<'a>, class: Derivable, model: &Model) -> Option<()> {
    let span = model.span;
    let subject = Subject::of(cx, model.subject?, span)?;
    let ty = instantiate(cx, class, &subject)?;
    let (con, arguments) = cx
        .types
        .as_applied(library(cx, class.class()?, &[ty.head])?)?;
    cx.solver.assume(&ty.context);
    cx.want_superclasses(con, &arguments, span);
    want_for_fields(cx, class, ty.whole, &ty.dropped, span);
    Some(())
}

/// Each field that has none of the `dropped` variables needs the plain form of the class.
fn want_for_fields(cx: &mut Context<'_>, class: Derivable, whole: Ty, dropped: &[Var], span: Span) {
    let types = cx.types;
    let Some(needed) = class.needed(0) else {
        return;
    };
    each_constructor(cx, whole, span, |cx, _, opened| {
        // What a GADT makes of a dropped variable is beyond this rule.
        if !dropped.is_empty() && !opened.givens.is_empty() {
            return;
        }
        for field in opened.fields {
            let is_plain = !types.is_unlifted(field) && !types.has_forall(field);
            if is_plain
                && !dropped.iter().any(|&var| types.mentions(field, var))
                && let Some(need) = library(cx, needed, &[field])
            {
                cx.solver.want(Goal::Holds(need), span, Reason::Deriving);
            }
        }
    });
}

/// The type of `$(mkToJSON options ''T)`: that of the method, at `T` with any arguments.
pub(in crate::check::infer) fn type_of_method(
    cx: &mut Context<'_>,
    maker: MethodMaker,
    id: EntityId,
    span: Span,
) -> Option<Ty> {
    let types = cx.types;
    let subject = Subject::of(cx, id, span)?;
    let ty = instantiate(cx, maker.class, &subject)?;
    let any = types.instantiate_all(&super::variables_of(cx, &[ty.head]));
    let constraint = library(cx, maker.class.class()?, &[types.substitute(ty.head, &any)])?;
    let (class, arguments) = types.as_applied(constraint)?;
    let methods = types.entity(class)?.as_class()?.methods.iter();
    let method = methods
        .filter_map(|&id| types.world.entity(id))
        .find(|it| *it.name == *maker.method)?;
    want_for_fields(
        cx,
        maker.class,
        types.substitute(ty.whole, &any),
        &ty.dropped,
        span,
    );
    let whole = cx.type_of(method.id);
    Some(cx.at_instance(whole, &arguments))
}

fn applied(cx: &Context<'_>, ty: &Applied) -> Ty {
    let arguments = Vec::from_iter(ty.arguments.iter().map(|it| deep(|| applied(cx, it))));
    cx.elaborated(cx.types.con(ty.head), &arguments)
}

/// `None` unless its head is plainly of the right kinds.
pub(super) fn quoted<'a>(cx: &Context<'a>, head: &Applied, span: Span) -> Option<InstanceInfo<'a>> {
    let types = cx.types;
    let info = instance(cx, Vec::new(), types.zonk(applied(cx, head)), span)?;
    let kind = types.con_kind(info.class?);
    let fits = |position: usize| {
        let rest = types.kind_after(kind, &info.arguments[..position]);
        let own = types.kind_of(info.arguments[position]);
        types
            .as_function(rest)
            .is_none_or(|(wanted, _)| types.equal(wanted, own))
    };
    (0..info.arguments.len()).all(fits).then_some(info)
}

/// An instance whose methods are written in a wrapper. GHC checks those anew at each splice.
pub(super) fn declare_quoted(cx: &mut Context<'_>, head: &Applied, span: Span) -> Option<()> {
    let instance = quoted(cx, head, span)?;
    // Its families would take their defaults.
    if !cx
        .types
        .entity(instance.class?)?
        .as_class()?
        .families
        .is_empty()
    {
        return None;
    }
    add_instance(cx, &instance, None);
    cx.skip("the methods of a quoted instance", span);
    Some(())
}

pub(super) fn want_superclasses(cx: &mut Context<'_>, head: &Applied, span: Span) -> Option<()> {
    let instance = quoted(cx, head, span)?;
    cx.want_superclasses(instance.class?, &instance.arguments, span);
    Some(())
}
