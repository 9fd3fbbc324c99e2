//! Derived instances: their heads, their strategies, and the contexts that they need.

mod conditions;
mod functorial;
mod generic;
mod obligations;

pub(super) use generic::add_representation;
pub(super) use obligations::each_constructor;

use super::Context;
use super::declarations::{
    DataInfo, InstanceInfo, add_default, add_instance, add_over_variables, derived_instance,
    instance_head, instances_to_derive,
};
use super::written::{Binding, Expect, Reader, generalise_kinds, outer_forall};
use crate::check::infer::validity::check_instance;
use crate::check::solve::{Goal, Rule};
use crate::check::splices;
use crate::check::types::{Cause, Node, Range, Site, Substitution, Ty, Tys};
use crate::check::violation::Restriction;
use crate::check::violation::{Underivable, Violation};
use crate::interface::{Data, DataForm, Entity, EntityId, Unseen};
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{self, DeclKind, Deriving, Id, List, Overlap, Type, TypeKind};
use crate::syntax::extensions::Extension;
use std::rc::Rc;

/// Where the methods of a derived instance come from.
#[derive(Clone, Copy)]
enum Strategy {
    /// The compiler writes them for this class.
    Stock(Known),
    /// They are those of this other type: what a newtype wraps, or the one after `via`.
    Via(Ty),
    /// They are the defaults of the class.
    AnyClass,
}

struct Derived<'a> {
    instance: InstanceInfo<'a>,
    strategy: Strategy,
    /// Whether its context is inferred, rather than written.
    is_inferred: bool,
    rule: Rc<Rule<'a>>,
}

/// What the user asked for.
struct Request<'a> {
    instance: InstanceInfo<'a>,
    strategy: Option<ast::Strategy>,
    via: Option<Ty>,
    overlap: Option<Overlap>,
    is_inferred: bool,
    is_standalone: bool,
}

/// How often the contexts are worked out again. Each round can only add to them.
const ROUNDS: usize = 100;

/// Adds every derived instance. Unless they are `checked`, only as much is done as their contexts need.
pub(super) fn derive<'a>(cx: &mut Context<'a>, data: &[DataInfo<'a>], checked: bool) {
    let mut derived = Vec::new();
    for info in data {
        add_clauses(cx, info, &mut derived);
    }
    add_generated(cx, &mut derived);
    add_modelled(cx, &mut derived);
    add_standalone(cx, &mut derived);
    infer_contexts(cx, &mut derived);
    if !checked {
        return;
    }
    for Derived {
        instance,
        strategy,
        is_inferred,
        ..
    } in &derived
    {
        cx.definition(instance.span, |cx| {
            cx.solver.enter();
            // As in any instance, its own variables are not ones that a use may yet choose.
            for &var in &instance.vars {
                cx.types.make_opaque(var);
            }
            cx.solver.assume(&instance.context);
            obligations::want(cx, instance, *strategy, *is_inferred);
        });
    }
}

fn add_clauses<'a>(cx: &mut Context<'a>, info: &DataInfo<'a>, derived: &mut Vec<Derived<'a>>) {
    let module = cx.module;
    for deriving in module.nodes(info.body.derivings) {
        for class in module.ids(deriving.classes) {
            derived.extend(cx.definition(module[class].span, |cx| {
                let request = clause(cx, info, deriving, class)?;
                add(cx, request)
            }));
        }
    }
}

/// The `deriving` clauses of the types that splices declare.
fn add_generated<'a>(cx: &mut Context<'a>, derived: &mut Vec<Derived<'a>>) {
    let expansions = &cx.scope.own.expansions;
    for declaration in expansions.iter().flat_map(|it| &it.declarations) {
        if let splices::Declaration::Derived { head, span } = declaration {
            derived.extend(cx.definition(*span, |cx| {
                let request = Request {
                    instance: derived_instance(cx, head, *span)?,
                    strategy: None,
                    via: None,
                    overlap: None,
                    is_inferred: true,
                    is_standalone: false,
                };
                add(cx, request)
            }));
        }
    }
}

/// The instances that generators and wrappers leave to `deriving`.
fn add_modelled<'a>(cx: &mut Context<'a>, derived: &mut Vec<Derived<'a>>) {
    for model in &cx.scope.own.models {
        cx.definition(model.span, |cx| {
            cx.solver.enter();
            for wanted in instances_to_derive(cx, model) {
                let request = Request {
                    instance: wanted.instance,
                    strategy: wanted.strategy,
                    via: None,
                    overlap: None,
                    is_inferred: wanted.is_inferred,
                    is_standalone: !wanted.is_inferred,
                };
                derived.extend(cx.nested(|cx| add(cx, request)));
            }
        });
    }
}

fn add_standalone<'a>(cx: &mut Context<'a>, derived: &mut Vec<Derived<'a>>) {
    let module = cx.module;
    for decl in module.nodes(module.top_level()) {
        if let DeclKind::Deriving {
            strategy,
            via,
            overlap,
            ty,
            ..
        } = decl.kind
        {
            derived.extend(cx.definition(decl.span, |cx| {
                let request = Request {
                    strategy,
                    overlap,
                    ..standalone(cx, ty, via)
                };
                add(cx, request)
            }));
        }
    }
}

/// Starts from empty contexts, and adds to them until none grows.
///
/// In `data T a = T (U a)` and `data U a = U a (T a)`, `Eq (T a)` needs `Eq a` only once `Eq (U a)` does.
fn infer_contexts<'a>(cx: &mut Context<'a>, derived: &mut [Derived<'a>]) {
    for _ in 0..ROUNDS {
        let mut has_grown = false;
        for it in derived.iter_mut() {
            if it.is_inferred && !it.instance.vars.is_empty() {
                has_grown |= infer_context(cx, it);
            }
        }
        if !has_grown {
            break;
        }
    }
}

fn refuse<'a>(cx: &mut Context<'a>, span: Span, class: &'a str, ty: Ty, why: Underivable<'a>) {
    cx.refuse(
        span,
        Violation::Deriving {
            class,
            ty: cx.kept(ty),
            why,
        },
    );
    cx.types
        .world
        .add_unseen(Unseen::Broken(cx.scope.home.name.into()));
}

/// One class of a `deriving` clause. The class may fix the kinds of the type's parameters, and drops the last ones.
fn clause<'a>(
    cx: &mut Context<'a>,
    info: &DataInfo<'a>,
    deriving: &Deriving,
    written: Id<Type>,
) -> Option<Request<'a>> {
    let types = cx.types;
    let span = cx.module[written].span;
    let outer = cx.mark();
    let mark = cx.solver.mark();
    cx.solver.enter();
    let mut fresh = Substitution::default();
    for &var in &info.vars {
        types.instantiate_var(var, Range::Monotype, &mut fresh);
    }
    for &(name, ty) in &info.scope {
        cx.type_scope.push(name, types.substitute(ty, &fresh));
    }
    let mut reader = Reader::new(cx, Cause::Instance);
    let mut named: Vec<Ty> = info.vars.iter().filter_map(|&var| fresh.get(var)).collect();
    let mut read = |id: Id<Type>| {
        let (bound, body) = reader.outer_variables(id, Binding::Type);
        named.extend(bound);
        reader.read(body, Expect::Any)
    };
    let via = deriving.via.map(&mut read);
    let (class, kind) = read(written);
    let whole = types.substitute(info.ty, &fresh);
    let name = types.head_con(class).map_or("", |con| types.con_name(con));
    if types.is_unknown(class) {
        if !cx.report.errors.is_empty() || !cx.failures.is_empty() {
            types
                .world
                .add_unseen(Unseen::Broken(cx.scope.home.name.into()));
        }
        return None;
    }
    if types.head_known(class) == Some(Known::Typeable) {
        return None;
    }
    let Some((parameter, _)) = types
        .as_function(kind)
        .filter(|&(_, result)| types.is_constraint_kind(result))
    else {
        refuse(cx, span, name, whole, Underivable::NotAClass);
        return None;
    };
    if let Some((_, kind)) = via {
        cx.fit(Site::Type, span, parameter, kind);
    }
    let mut ty = whole;
    let mut dropped = Vec::new();
    for _ in types.parameters(parameter, usize::MAX).0 {
        let Node::App(rest, last) = types.view(ty) else {
            refuse(cx, span, name, whole, Underivable::NoParameter);
            return None;
        };
        dropped.push(last);
        ty = rest;
    }
    let head = types.app(class, ty);
    let via = via.map(|(via, _)| via);
    let is_kept = |&last: &Ty| {
        let others = [head]
            .into_iter()
            .chain(via)
            .chain(dropped.iter().copied().filter(|other| !other.is(last)));
        types.as_meta(last).is_none_or(|meta| {
            others
                .flat_map(|it| types.metas(it))
                .any(|other| other == meta)
        })
    };
    if cx
        .unify(Site::Type, span, parameter, types.kind_of(ty))
        .is_err()
        || dropped.iter().any(is_kept)
    {
        refuse(cx, span, name, whole, Underivable::CannotDrop);
        return None;
    }
    cx.restore(outer);
    // A parameter of the type is no kind variable, whatever it is the kind of.
    let parts: Vec<Ty> = [head].into_iter().chain(via).collect();
    named
        .into_iter()
        .filter_map(|ty| types.as_meta(ty))
        .for_each(|meta| types.narrow(meta, Range::Variable));
    let vars = generalise_kinds(cx, mark, &parts);
    let (class, arguments) = types
        .as_applied(types.zonk(head))
        .filter(|&(con, _)| types.entity(con).is_some_and(|it| it.as_class().is_some()))?;
    let instance = InstanceInfo {
        span,
        class: Some(class),
        vars,
        scope: Vec::new(),
        context: Vec::new(),
        arguments,
        body: List::EMPTY,
    };
    let via = via.map(|via| types.zonk(via));
    Some(Request {
        instance,
        strategy: deriving.strategy,
        via,
        overlap: None,
        is_inferred: true,
        is_standalone: false,
    })
}

fn standalone<'a>(cx: &mut Context<'a>, written: Id<Type>, via: Option<Id<Type>>) -> Request<'a> {
    let types = cx.types;
    let module = cx.module;
    let mut other = None;
    let instance = instance_head(cx, written, |reader| {
        let body = via.map(|via| reader.outer_variables(via, Binding::Skolem).1);
        other = body.map(|body| reader.read(body, Expect::Any).0);
        Vec::from_iter(other)
    });
    if let Some((via, &last)) = other.zip(instance.arguments.last()) {
        cx.fit(
            Site::Type,
            instance.span,
            types.kind_of(last),
            types.kind_of(via),
        );
    }
    let body = outer_forall(module, written).1;
    let is_inferred = matches!(module[body].kind, TypeKind::Qualified { context, .. } if matches!(module[context].kind, TypeKind::Wildcard));
    Request {
        instance,
        strategy: None,
        via: other.map(|via| types.zonk(via)),
        overlap: None,
        is_inferred,
        is_standalone: true,
    }
}

/// The declaration of the type that an instance is for, which may lack its last arguments.
fn declaration<'a>(cx: &mut Context<'a>, ty: Ty) -> Option<&'a Entity> {
    let whole = obligations::completed(cx, ty).0;
    cx.solver.representation(whole).map(|(entity, _)| entity)
}

fn add<'a>(cx: &mut Context<'a>, request: Request<'a>) -> Option<Derived<'a>> {
    let types = cx.types;
    let class = request.instance.class?;
    if types.known_as(class) == Some(Known::Typeable) {
        return None;
    }
    cx.solver.enter();
    let instance = &request.instance;
    let ty = request.instance.arguments.last().copied();
    let strategy = match choose(cx, &request, ty) {
        Ok(strategy) => strategy,
        Err(why) => {
            // With the instance in place, its uses give no more errors.
            if let Some(ty) = ty.or(Some(Ty::STAR)).filter(|&ty| !types.has_unknown(ty)) {
                let has_families = types
                    .entity(class)
                    .and_then(Entity::as_class)
                    .is_some_and(|it| !it.families.is_empty());
                if has_families {
                    refuse(cx, instance.span, types.con_name(class), ty, why);
                } else {
                    cx.refuse(
                        instance.span,
                        Violation::Deriving {
                            class: types.con_name(class),
                            ty: cx.kept(ty),
                            why,
                        },
                    );
                }
            }
            add_instance(cx, instance, request.overlap);
            return None;
        }
    };
    let is_generic = matches!(
        types.known_as(class),
        Some(Known::Generic | Known::Generic1)
    );
    if is_generic && cx.has(Extension::Safe) && !matches!(strategy, Strategy::Stock(_)) {
        let what = "an instance of `Generic` that is not derived by the stock strategy";
        cx.refuse(instance.span, Restriction::Unsafe(what));
    }
    check_instance(cx, instance, !request.is_inferred);
    let rule = add_instance(cx, instance, request.overlap)?;
    let families = types
        .entity(class)
        .and_then(Entity::as_class)
        .map_or(&[][..], |class| &class.families);
    match strategy {
        Strategy::Stock(known @ (Known::Generic | Known::Generic1)) => {
            generic::add_representation(cx, instance, known)
        }
        Strategy::Stock(_) => {}
        Strategy::AnyClass => families
            .iter()
            .for_each(|&family| add_default(cx, family, &instance.arguments, instance.span)),
        Strategy::Via(other) => {
            // `type T (Age a) = T a` comes to an end, but `type T Age = T [Int]` may not.
            let own = instance.arguments.last().copied();
            let is_smaller =
                own.is_some_and(|own| super::validity::is_smaller(types, &[other], &[own]));
            if !families.is_empty() && !is_smaller {
                cx.require(
                    Extension::UndecidableInstances,
                    instance.span,
                    "deriving a class with an associated type from another instance",
                );
            }
            for &family in families.iter() {
                add_borrowed(cx, family, instance, other);
            }
        }
    }
    Some(Derived {
        instance: request.instance,
        strategy,
        is_inferred: request.is_inferred,
        rule,
    })
}

/// Whether the compiler can write the methods of a class.
fn is_stock(class: Known) -> bool {
    use Known::*;
    matches!(class, Eq | Ord | Enum | Bounded | Ix | Functor | Foldable) || is_never_borrowed(class)
}

/// Whether a newtype gets methods of its own: `show (Age 3)` is `"Age 3"`, and not `"3"`.
fn is_never_borrowed(class: Known) -> bool {
    use Known::*;
    matches!(
        class,
        Show | Read | Traversable | Data | Generic | Generic1 | Lift
    )
}

/// The constructors of a type, which all have to be in scope for the derived code to use them.
fn visible_constructors<'a>(
    cx: &Context<'a>,
    data: &Data,
) -> Result<Vec<&'a Entity>, Underivable<'a>> {
    let ids = data.constructors.iter();
    let constructors: Vec<&'a Entity> = ids.filter_map(|&id| cx.types.world.entity(id)).collect();
    let is_hidden = |it: &&Entity| !cx.scope.has_value(&it.name, it.id);
    if data.form == DataForm::Abstract || constructors.iter().any(is_hidden) {
        return Err(Underivable::HiddenConstructors);
    }
    Ok(constructors)
}

/// The strategy that is asked for, or else the one that GHC's guide gives.
fn choose<'a>(
    cx: &mut Context<'a>,
    request: &Request<'a>,
    ty: Option<Ty>,
) -> Result<Strategy, Underivable<'a>> {
    let class = request.instance.class.ok_or(Underivable::NotAClass)?;
    if let Some(via) = request.via {
        ty.ok_or(Underivable::NotData)?;
        conditions::coercible(cx, class)?;
        return Ok(Strategy::Via(via));
    }
    let stock = cx.types.known_as(class).filter(|&known| is_stock(known));
    let has_any_class = cx.has(Extension::DeriveAnyClass);
    let data = ty
        .and_then(|ty| declaration(cx, ty))
        .and_then(Entity::as_data);
    let is_any_class = match request.strategy {
        Some(strategy) => strategy == ast::Strategy::Anyclass,
        None => stock.is_none() && has_any_class,
    };
    if is_any_class {
        return Ok(Strategy::AnyClass);
    }

    let (ty, data) = ty.zip(data).ok_or(Underivable::NotData)?;
    let constructors = visible_constructors(cx, data)?;
    let is_newtype = data.form == DataForm::Newtype;
    let wrapped = match constructors.first() {
        Some(constructor) if is_newtype => cx.solver.wrapped(constructor, ty),
        _ => None,
    };
    let can_borrow = || wrapped.is_some() || has_unknown_field(cx, &constructors);
    let is_clause = request.is_inferred && !request.is_standalone;
    // With DeriveAnyClass on too, a newtype only borrows a stock class that it cannot have otherwise.
    let is_last_resort = |cx: &mut Context<'a>| match stock {
        Some(Known::Functor) if !cx.has(Extension::DeriveFunctor) => true,
        Some(Known::Foldable) if !cx.has(Extension::DeriveFoldable) => true,
        Some(known) => conditions::stock(cx, known, ty, &constructors, is_clause).is_err(),
        None => false,
    };
    let is_borrowed = match request.strategy {
        Some(strategy) => strategy == ast::Strategy::Newtype,
        None => {
            is_newtype
                && cx.has(Extension::GeneralizedNewtypeDeriving)
                && stock.is_none_or(|known| !is_never_borrowed(known) && can_borrow())
                && (!has_any_class || is_last_resort(cx))
        }
    };
    if is_borrowed {
        if !is_newtype {
            return Err(Underivable::NotNewtype);
        }
        conditions::coercible(cx, class)?;
        return borrowed_from(cx, wrapped, &constructors).map(Strategy::Via);
    }

    let known = stock.ok_or(Underivable::NotStock { is_newtype })?;
    conditions::stock(cx, known, ty, &constructors, is_clause)?;
    conditions::extensions(cx, known, request, constructors.is_empty());
    Ok(Strategy::Stock(known))
}

/// `newtype P a = P (a, Int)` cannot borrow a `Functor`: its field does not end in `a`. An unknown one may.
fn borrowed_from<'a>(
    cx: &Context<'a>,
    wrapped: Option<Ty>,
    constructors: &[&'a Entity],
) -> Result<Ty, Underivable<'a>> {
    match wrapped {
        Some(wrapped) => Ok(wrapped),
        None if has_unknown_field(cx, constructors) => Ok(cx.after_error()),
        None => Err(Underivable::CannotDrop),
    }
}

fn has_unknown_field<'a>(cx: &Context<'a>, constructors: &[&'a Entity]) -> bool {
    let types = cx.types;
    let has_unknown = |it: &&'a Entity| types.has_unknown(types.thaw(&it.ty, &mut Vec::new()));
    constructors.iter().any(has_unknown)
}

/// Gives an instance the equation `Family … New … = Family … Other …`.
fn add_borrowed<'a>(
    cx: &mut Context<'a>,
    family: EntityId,
    instance: &InstanceInfo<'a>,
    other: Ty,
) {
    let types = cx.types;
    let con = cx.types.con(family);
    let Some(associated) = types
        .entity(con)
        .and_then(|it| it.as_family()?.associated.as_ref())
    else {
        return;
    };
    let mut left = Tys::new();
    let mut right = Tys::new();
    for shared in &associated.shared {
        let kind = types.kind_after(types.con_kind(con), &left);
        let own = || match types.view(kind) {
            Node::Forall(var, _) => types.var_kind(var),
            _ => types.as_function(kind).map_or(kind, |(own, _)| own),
        };
        let argument =
            shared.and_then(|position| instance.arguments.get(position as usize).copied());
        left.push(argument.unwrap_or_else(|| types.var_type(types.binder("a", own()))));
        let is_last =
            shared.is_some_and(|position| position as usize + 1 == instance.arguments.len());
        right.push(if is_last { other } else { left[left.len() - 1] });
    }
    add_over_variables(cx, instance.span, con, left, types.applied(con, &right));
}

/// Works out a context from those that the others have so far. Returns whether it has changed.
fn infer_context<'a>(cx: &mut Context<'a>, derived: &mut Derived<'a>) -> bool {
    let types = cx.types;
    let snapshot = cx.snapshot();
    let within = cx.nested(|cx| {
        let within = cx.solver.enter();
        obligations::want(cx, &derived.instance, derived.strategy, true);
        within
    });
    let wanted = cx.solver.take(0);
    let mut context = Vec::new();
    for wanted in cx.solver.simplify(wanted) {
        if let Goal::Holds(constraint) = wanted.goal
            && cx.solver.floats_to(&wanted, within)
            && conditions::is_simple(cx, constraint, &derived.instance.vars)
        {
            context.push(types.zonk(constraint));
        }
    }
    cx.rollback(&snapshot);
    let implied = cx.solver.consequences(&derived.instance.context);
    if context
        .iter()
        .all(|&new| implied.iter().any(|&old| types.equal(old, new)))
    {
        return false;
    }
    context.extend(&derived.instance.context);
    derived.instance.context = cx
        .solver
        .minimal(&context)
        .into_iter()
        .map(|position| context[position])
        .collect();
    let overlap = derived
        .rule
        .instance()
        .map(|instance| instance.overlap)
        .unwrap_or_default();
    derived.rule.revise(
        types
            .world
            .keep_instance(derived.instance.stored(cx, overlap)),
    );
    true
}
