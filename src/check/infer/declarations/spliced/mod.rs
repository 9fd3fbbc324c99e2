//! The types, classes and instances that the well-known generators make of a data type.

mod base_functor;
mod effects;
mod instances;
mod optics;
mod unbox;

pub(in crate::check::infer) use instances::type_of_method;
pub(in crate::check::infer) use unbox::conversion_types;

use super::{InstanceInfo, add_instance, add_over_variables};
use crate::check::infer::Context;
use crate::check::infer::constructors::Opened;
use crate::check::infer::deriving::each_constructor;
use crate::check::report::Gap;
use crate::check::splices::{Made, Maker, Model};
use crate::check::types::{Con, Node, Substitution, Ty, Tys, Var};
use crate::interface::recipe::Methods;
use crate::interface::{Definition, Entity, EntityId, Unseen, Visibility};
use crate::known::Address;
use crate::source::Span;
use crate::syntax::ast::{List, Strategy};

/// The type that a generator is called for.
struct Subject<'a> {
    data: &'a Entity,
    vars: Vec<Var>,
    ty: Ty,
    constructors: Vec<(&'a Entity, Opened)>,
}

/// An instance that a splice leaves to `deriving`.
pub(in crate::check::infer) struct ToDerive<'a> {
    pub(in crate::check::infer) instance: InstanceInfo<'a>,
    pub(in crate::check::infer) strategy: Option<Strategy>,
    /// Whether its context is inferred.
    pub(in crate::check::infer) is_inferred: bool,
}

pub(super) fn declare<'a>(cx: &mut Context<'a>, model: &'a Model) {
    cx.solver.enter();
    if declare_known(cx, model).is_none() {
        give_up(cx, model);
    }
}

/// `None` if the model does not fit the type.
fn declare_known<'a>(cx: &mut Context<'a>, model: &'a Model) -> Option<()> {
    match &model.maker {
        Maker::Quoted(head, Methods::Written) => {
            return instances::declare_quoted(cx, head, model.span);
        }
        Maker::Quoted(_, Methods::Derived(_)) => return Some(()),
        Maker::Unbox(unboxing) => return unbox::declare(cx, model, unboxing),
        _ => {}
    }
    let subject = Subject::of(cx, model.subject?, model.span)?;
    match model.maker {
        Maker::Fields(_) | Maker::Prisms(..) => optics::declare(cx, model, &subject),
        Maker::Wrapped => optics::declare_wrapped(cx, model, &subject),
        Maker::Instance(class) => instances::declare(cx, class, &subject, model.span),
        Maker::Effect(system) => effects::declare(cx, model, system, &subject),
        Maker::BaseFunctor => base_functor::declare(cx, model, &subject),
        Maker::Quoted(..) | Maker::Unbox(_) => None,
    }
}

/// Leaves unknown, with a note, whatever a model has not declared.
fn give_up<'a>(cx: &mut Context<'a>, model: &'a Model) {
    let world = cx.types.world;
    let unknown = unknown(cx, model.span);
    for made in &model.made {
        let classes = made.class.iter().filter(|_| made.id.is_some());
        for class in classes.filter(|class| world.entity(class.id).is_none()) {
            cx.types.renounce(class.id, &class.name);
        }
        match made.id.filter(|&id| world.entity(id).is_none()) {
            Some(id) if matches!(model.maker, Maker::BaseFunctor | Maker::Unbox(_)) => {
                cx.types.renounce(id, &made.name);
            }
            Some(_) => define_function(cx, model, made, unknown),
            None => {}
        }
    }
    // It may stand above the first splice that has no model at all.
    let stages = &mut cx.solver.stages;
    stages.open_from = stages.open_from.map(|from| from.min(model.span.start));
    world.add_unseen(Unseen::Splice {
        module: world.home,
        module_name: cx.scope.home.name.into(),
        named: model.mentioned(),
    });
}

/// Asks for what the code of the generated instances needs.
pub(in crate::check::infer) fn check_needs<'a>(cx: &mut Context<'a>, model: &'a Model) {
    cx.solver.enter();
    let first_failure = cx.failures.len();
    match &model.maker {
        Maker::Instance(class) => _ = instances::want_needs(cx, *class, model),
        Maker::Quoted(head, Methods::Written) => {
            _ = instances::want_superclasses(cx, head, model.span)
        }
        _ => {}
    }
    cx.keep_one_failure_a_place(first_failure);
}

pub(in crate::check::infer) fn instances_to_derive<'a>(
    cx: &mut Context<'a>,
    model: &'a Model,
) -> Vec<ToDerive<'a>> {
    match &model.maker {
        Maker::Quoted(head, Methods::Derived(strategy)) => {
            let Some(instance) = instances::quoted(cx, head, model.span) else {
                give_up(cx, model);
                return Vec::new();
            };
            vec![ToDerive {
                instance,
                strategy: *strategy,
                is_inferred: false,
            }]
        }
        Maker::BaseFunctor => base_functor::derived(cx, model).unwrap_or_default(),
        _ => Vec::new(),
    }
}

impl<'a> Subject<'a> {
    /// The type of this id, or the one that has this constructor.
    fn of(cx: &mut Context<'a>, id: EntityId, span: Span) -> Option<Subject<'a>> {
        let types = cx.types;
        let named = types.world.entity(id)?;
        let data = cx.data_of(named).map_or(named, |(data, _)| data);
        let mut images = Vec::new();
        let mut vars = Vec::new();
        for binder in &data.as_data()?.binders {
            let var = types.thaw_binder(binder, &mut images);
            types.set_visibility(var, Visibility::Specified);
            vars.push(var);
        }
        let ty = cx.declared_type(data, &images);
        let mut constructors = Vec::new();
        each_constructor(cx, ty, span, |_, constructor, opened| {
            constructors.push((constructor, opened))
        });
        Some(Subject {
            data,
            vars,
            ty,
            constructors,
        })
    }

    /// New variables for all those of the type but `fixed`, and but those that their kinds mention.
    fn copy_all_but(&self, cx: &Context<'_>, fixed: &[Ty]) -> Substitution {
        let fixed = variables_of(cx, fixed);
        let mut copies = Substitution::default();
        for &var in self.vars.iter().filter(|var| !fixed.contains(var)) {
            cx.types.skolemise_var(var, &mut copies);
        }
        copies
    }
}

/// The free variables of some types and of their kinds, each after those that its kind mentions.
fn variables_of(cx: &Context<'_>, parts: &[Ty]) -> Vec<Var> {
    let types = cx.types;
    let mut found: Vec<Var> = Vec::new();
    let mut pending: Vec<Ty> = parts.iter().rev().copied().collect();
    while let Some(part) = pending.pop() {
        let mut bound = Vec::new();
        types.each_part(part, &mut |_, node| {
            if let Node::Forall(var, _) = node {
                bound.push(var);
            }
        });
        for var in types.free_vars(part) {
            if !found.contains(&var) && !bound.contains(&var) {
                found.push(var);
                pending.push(types.var_kind(var));
            }
        }
    }
    types.well_scoped(&found)
}

fn unknown(cx: &Context<'_>, span: Span) -> Ty {
    let excuse = cx
        .types
        .excuse(Gap::Splice(cx.scope.home.name.to_owned()), span);
    cx.types.unknown(excuse)
}

fn library_con(cx: &Context<'_>, address: Address) -> Option<Con> {
    Some(cx.types.con(cx.types.world.library_type(address)?.id))
}

/// A library's type or class, with the arguments that would be written.
fn library(cx: &Context<'_>, address: Address, arguments: &[Ty]) -> Option<Ty> {
    Some(
        cx.types
            .zonk(cx.elaborated(library_con(cx, address)?, arguments)),
    )
}

/// `one ~ other`
fn equality(cx: &Context<'_>, one: Ty, other: Ty) -> Ty {
    cx.types
        .applied(Con::EQUAL, &[cx.types.kind_of(one), one, other])
}

fn define_function(cx: &mut Context<'_>, model: &Model, made: &Made, ty: Ty) {
    if let Some(id) = made.id {
        cx.define_entity(id, &made.name, model.span, ty, Definition::Variable);
    }
}

/// `instance context => head`, over all the variables in it. `None` if that is of no class.
fn instance<'a>(
    cx: &Context<'a>,
    context: Vec<Ty>,
    head: Ty,
    span: Span,
) -> Option<InstanceInfo<'a>> {
    let types = cx.types;
    let (class, arguments) = types.as_applied(head).filter(|_| !types.has_metas(head))?;
    let binders = &types.entity(class)?.as_class()?.binders;
    (binders.len() == arguments.len()).then(|| InstanceInfo {
        span,
        class: Some(class),
        vars: variables_of(cx, &[&[head][..], &context].concat()),
        scope: Vec::new(),
        context,
        arguments,
        body: List::EMPTY,
    })
}

fn declare_instance(cx: &mut Context<'_>, context: Vec<Ty>, head: Ty, span: Span) -> Option<()> {
    let instance = instance(cx, context, head, span)?;
    add_instance(cx, &instance, None);
    Some(())
}

/// `type instance family argument = result`
fn declare_equation(
    cx: &mut Context<'_>,
    family: Address,
    argument: Ty,
    result: Ty,
    span: Span,
) -> Option<()> {
    let (family, arguments): (Con, Tys) = cx.types.as_family(library(cx, family, &[argument])?)?;
    add_over_variables(cx, span, family, arguments, result);
    Some(())
}

/// The kind of something with these parameters. Those that are not `visible` are never written.
fn kind_over(cx: &Context<'_>, vars: &[Var], visible: &[bool], result: Ty) -> Ty {
    let types = cx.types;
    let mut copies = Substitution::default();
    let vars = Vec::from_iter(
        vars.iter()
            .map(|&var| types.skolemise_var(var, &mut copies)),
    );
    vars.iter()
        .zip(visible)
        .rfold(result, |rest, (&var, &is_visible)| {
            if is_visible && !types.mentions(rest, var) {
                return types.function(types.var_kind(var), rest);
            }
            if is_visible {
                types.set_visibility(var, Visibility::Required);
            }
            types.forall(var, rest)
        })
}
