//! What an instance of a class may be for, and what it may ask for.

use super::{TypeContext, sizes};
use crate::check::infer::Context;
use crate::check::infer::declarations::InstanceInfo;
use crate::check::types::{Con, Node, Overlay, Ty, Var};
use crate::check::violation::Restriction;
use crate::check::violation::{Consistency, Validity};
use crate::interface::Dependency;
use crate::interface::built_in::Shape;
use crate::known::Known;
use crate::source::{Change, Span};
use crate::syntax::extensions::Extension;

/// Checks an instance that is about to be added. Unless it `is_written`, its context is still to be inferred.
pub(in crate::check::infer) fn check_instance<'a>(
    cx: &mut Context<'a>,
    info: &InstanceInfo<'a>,
    is_written: bool,
) {
    let types = cx.types;
    let failures = cx.failures.len();
    let Some(class) = info
        .class
        .filter(|_| cx.is_thorough && !info.arguments.iter().any(|&it| types.has_unknown(it)))
    else {
        return;
    };
    let steps: [&dyn Fn(&mut Context<'a>); 6] = [
        &|cx| check_head(cx, info, class),
        &|cx| check_shape(cx, info, class),
        &|cx| check_context(cx, info, class),
        &|cx| check_coverage(cx, info, class),
        &|cx| check_consistency(cx, info, class),
        &|cx| {
            let whole = types.quantified(
                &info.vars,
                &info.context,
                types.applied(class, &info.arguments),
            );
            for postponed in cx.postponed.iter_mut() {
                postponed.push((whole, info.span));
            }
        },
    ];
    for (number, step) in steps.into_iter().enumerate() {
        if cx.failures.len() == failures && (is_written || number == 0 || number == 4) {
            step(cx);
        }
    }
}

fn check_head<'a>(cx: &mut Context<'a>, info: &InstanceInfo<'a>, class: Con) {
    use Known::*;
    let types = cx.types;
    let span = info.span;
    let is_built_in = matches!(
        types.known_as(class),
        Some(Typeable | KnownNat | KnownSymbol | KnownChar | WithDict | DataToTag)
    ) || [Con::EQUAL, Con::HETEROGENEOUS, Con::COERCIBLE].contains(&class)
        || types.shape(class).is_some();
    let is_generic = matches!(types.known_as(class), Some(Generic | Generic1));
    if is_generic && cx.has(Extension::Safe) && !info.body.is_empty() {
        cx.refuse(
            span,
            Restriction::Unsafe("an instance of `Generic` that is not derived"),
        );
    } else if is_built_in {
        cx.refuse(span, Validity::BuiltInClass(types.con_name(class)));
    } else if let Some(family) = info
        .arguments
        .iter()
        .find_map(|&argument| types.families(argument).first().copied())
    {
        cx.refuse(span, Validity::FamilyInHead(family));
    } else if let (Some(HasField), &[.., label, record, _]) =
        (types.known_as(class), &info.arguments[..])
    {
        let data = types.head_entity(record);
        let constructors = data
            .and_then(|data| data.as_data())
            .iter()
            .flat_map(|data| &data.constructors)
            .copied()
            .collect::<Vec<_>>();
        let mut arguments = constructors
            .into_iter()
            .filter_map(|id| types.world.entity(id)?.arguments())
            .flatten();
        let may_be_field =
            types.as_var(label).is_some() && arguments.any(|argument| argument.field.is_some());
        if data.is_none_or(|data| data.as_family().is_some())
            || may_be_field
            || cx.solver.field_of(label, record).is_some()
        {
            cx.refuse(span, Validity::RealField);
        }
    }
    for argument in types.visible_arguments(class, &info.arguments) {
        cx.check_ranks(
            argument,
            span,
            TypeContext::Monomorphic("the head of an instance"),
        );
    }
}

/// The gates see a head as it is written. This is for what its synonyms hide.
fn check_shape<'a>(cx: &mut Context<'a>, info: &InstanceInfo<'a>, class: Con) {
    let types = cx.types;
    let is_synonym = |&argument: &Ty| {
        let mut head = types.resolve(argument);
        while let Node::App(function, _) = types.node(head) {
            head = types.resolve(function);
        }
        matches!(types.node(head), Node::Synonym(..)) && !head.is(Ty::STAR)
    };
    let is_plain = |&argument: &Ty| match types.as_applied(argument) {
        Some((con, own)) => {
            let visible = types.visible_arguments(con, &own);
            visible
                .iter()
                .filter_map(|&it| types.as_var(it))
                .collect::<rustc_hash::FxHashSet<Var>>()
                .len()
                == visible.len()
        }
        None => types.as_literal(argument).is_some(),
    };
    if types.known_as(class) == Some(Known::HasField) {
        return;
    }
    let visible = types.visible_arguments(class, &info.arguments);
    // The gates have passed over any class of that name.
    let is_ungated = Known::named(types.con_name(class)) == Some(Known::HasField);
    if is_ungated && visible.len() > 1 {
        cx.require(
            Extension::MultiParamTypeClasses,
            info.span,
            "an instance with several types",
        );
    }
    if (is_ungated || cx.has(Extension::TypeSynonymInstances)) && !visible.iter().all(is_plain) {
        cx.require(
            Extension::FlexibleInstances,
            info.span,
            "an instance for anything but a type constructor with distinct variables",
        );
    } else if visible.iter().any(is_synonym) && !cx.has(Extension::TypeSynonymInstances) {
        cx.require(
            Extension::FlexibleInstances,
            info.span,
            "an instance for a type synonym",
        );
    }
}

/// Each constraint of a context has to be smaller than the head that it serves. Returns whether it is.
pub(super) fn check_termination(
    cx: &mut Context<'_>,
    context: &[Ty],
    class: Con,
    arguments: &[Ty],
    place: Span,
) -> bool {
    let types = cx.types;
    let is_decidable = !cx.has(Extension::UndecidableInstances);
    let head = types.applied(class, arguments);
    let visible = types.visible_arguments(class, arguments);
    let mut pending: Vec<(Ty, Vec<Var>)> = context
        .iter()
        .rev()
        .map(|&constraint| (constraint, Vec::new()))
        .collect();
    while let Some((constraint, bound)) = pending.pop().filter(|_| is_decidable) {
        let scheme = types.scheme(constraint);
        let part = scheme.body;
        let bound = [bound, scheme.vars].concat();
        let why = match types.as_applied(part) {
            _ if types.has_unknown(part) => None,
            Some((con, parts)) if matches!(types.shape(con), Some((Shape::Constraints, _))) => {
                pending.extend(parts.into_iter().rev().map(|part| (part, bound.clone())));
                None
            }
            Some((con, _)) if always_ends(cx, con) => None,
            Some((con, own)) => sizes::growth(
                types,
                [&own, &types.visible_arguments(con, &own)],
                [arguments, &visible],
                &bound,
            ),
            None if types
                .as_family(part)
                .is_some_and(|(family, _)| sizes::is_stuck(types, family)) =>
            {
                None
            }
            None => {
                let whole = [head];
                sizes::growth(types, [&[part], &[part]], [&whole, &whole], &bound)
            }
        };
        if let Some(why) = why {
            let span = types
                .origin_of(constraint)
                .map_or(place, |origin| origin.span);
            cx.refuse(span, Validity::MayNotEnd { part, head, why });
            return false;
        }
    }
    true
}

fn check_context<'a>(cx: &mut Context<'a>, info: &InstanceInfo<'a>, class: Con) {
    let types = cx.types;
    let is_decidable = !cx.has(Extension::UndecidableInstances);
    if !check_termination(cx, &info.context, class, &info.arguments, info.span) {
        return;
    }
    for &constraint in &info.context {
        cx.refuse_implicit(constraint, info.span, "the context of an instance");
    }
    // UndecidableInstances used to allow any constraint here.
    if is_decidable || cx.is_from(Change::InstanceContextsAreChecked) {
        for &constraint in &info.context {
            cx.check_constraint(
                constraint,
                types.origin_of(constraint).map_or(info.span, |it| it.span),
            );
        }
    }
}

/// Whether a class has no instances that could lead back to another.
fn always_ends(cx: &Context<'_>, class: Con) -> bool {
    [Con::EQUAL, Con::HETEROGENEOUS, Con::COERCIBLE].contains(&class)
        || matches!(
            cx.types.known_as(class),
            Some(Known::Typeable | Known::Unsatisfiable)
        )
        || cx.solver.is_implicit_parameter(class)
        || cx
            .types
            .entity(class)
            .and_then(|entity| entity.as_class())
            .is_some_and(|class| class.binders.is_empty())
}

fn at(arguments: &[Ty], positions: &[u32]) -> Vec<Ty> {
    positions
        .iter()
        .filter_map(|&position| arguments.get(position as usize).copied())
        .collect()
}

/// The arguments that a dependency starts from have to determine the others.
fn check_coverage<'a>(cx: &mut Context<'a>, info: &InstanceInfo<'a>, class: Con) {
    let types = cx.types;
    let dependencies = cx.solver.dependencies(class);
    let vars = |parts: Vec<Ty>| {
        parts
            .into_iter()
            .flat_map(|ty| types.free_vars(types.without_synonyms(ty)))
            .collect::<Vec<Var>>()
    };
    let fixed = |parts: Vec<Ty>| -> Vec<Var> {
        let each = parts.into_iter();
        each.flat_map(|ty| super::ambiguity::determined_injectively(types, ty))
            .collect()
    };
    let mut rules: Vec<(Vec<Var>, Vec<Var>)> = Vec::new();
    for given in if dependencies.is_empty() {
        Vec::new()
    } else {
        cx.solver.consequences(&info.context)
    } {
        match types.as_applied(given) {
            _ if types.has_unknown(given)
                || types.head_known(given) == Some(Known::Unsatisfiable) =>
            {
                return;
            }
            Some((Con::EQUAL | Con::HETEROGENEOUS, sides)) if let [.., one, other] = sides[..] => {
                rules.extend([
                    (vars(vec![one]), fixed(vec![other])),
                    (vars(vec![other]), fixed(vec![one])),
                ]);
            }
            Some((con, own)) => rules.extend(
                cx.solver
                    .dependencies(con)
                    .iter()
                    .map(|it| (vars(at(&own, &it.from)), fixed(at(&own, &it.to)))),
            ),
            None => {}
        }
    }
    for Dependency { from, to } in dependencies {
        // GHC counts a variable that a synonym is given, even if the synonym drops it.
        let given = at(&info.arguments, from).into_iter();
        let mut known: Vec<Var> = given.flat_map(|ty| types.free_vars(ty)).collect();
        let needed = vars(at(&info.arguments, to));
        let open = |known: &[Var]| needed.iter().copied().find(|var| !known.contains(var));
        let (Some(first), mut left) = (open(&known), rules.clone()) else {
            continue;
        };
        while let Some(position) = left
            .iter()
            .position(|(from, _)| from.iter().all(|var| known.contains(var)))
        {
            known.extend(left.swap_remove(position).1);
        }
        if open(&known).is_some() || !cx.has(Extension::UndecidableInstances) {
            let variable = types.var_name(open(&known).unwrap_or(first));
            let is_liberal = open(&known).is_none();
            cx.refuse(
                info.span,
                Validity::Uncovered {
                    class: types.con_name(class),
                    variable,
                    is_liberal,
                },
            );
            return;
        }
    }
}

/// Two instances that may agree on where a dependency starts have to be able to agree on the rest.
fn check_consistency<'a>(cx: &mut Context<'a>, info: &InstanceInfo<'a>, class: Con) {
    let types = cx.types;
    for Dependency { from, to } in cx.solver.dependencies(class) {
        let blank = |(position, &argument): (usize, &Ty)| {
            if from.contains(&(position as u32)) {
                argument
            } else {
                types.fresh_open()
            }
        };
        for rule in cx.solver.tables.candidates(
            class,
            &info
                .arguments
                .iter()
                .enumerate()
                .map(blank)
                .collect::<Vec<Ty>>(),
        ) {
            let other = rule.head(types);
            let mut overlay = Overlay::new(types);
            let is_unrelated = rule.is_optional()
                || overlay.are_apart(&at(&info.arguments, from), &at(&other.arguments, from))
                || overlay.infinite;
            if !is_unrelated
                && (overlay.are_apart(&at(&info.arguments, to), &at(&other.arguments, to))
                    || overlay.infinite)
            {
                let own = types.applied(class, &info.arguments);
                let place = (rule.module == types.world.home).then(|| rule.span());
                cx.refuse(
                    info.span,
                    Validity::Conflict {
                        own,
                        other: other.result,
                        place,
                        rule: Consistency::Dependency,
                    },
                );
                return;
            }
        }
    }
}
