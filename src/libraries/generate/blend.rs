//! One declaration that accepts what each of several releases accepts.

use super::compare::Comparer;
use crate::interface::*;

/// `forms` are those of one entity, the main release's first. `None` if they cannot be reconciled.
pub(super) fn entity(forms: &[&Entity], comparer: &Comparer<'_>) -> Option<Entity> {
    let first = *forms.first()?;
    let mut blended = match &first.definition {
        Definition::Data(_)
        | Definition::Class(_)
        | Definition::Synonym { .. }
        | Definition::Family(_) => forms[1..]
            .iter()
            .try_fold(first.clone(), |blended, other| {
                declaration(blended, other, comparer)
            })?,
        _ => value(forms, comparer)?,
    };
    blended.warning = blended
        .warning
        .filter(|_| forms.iter().all(|form| form.warning.is_some()));
    blended.linear = forms.iter().any(|form| form.linear);
    Some(blended)
}

/// The most general form.
fn value(forms: &[&Entity], comparer: &Comparer<'_>) -> Option<Entity> {
    let stands_for = |one: &Entity, other: &Entity| {
        let labels = |entity: &Entity| {
            Some(
                entity
                    .arguments()?
                    .iter()
                    .map(|it| it.field.clone())
                    .collect::<Vec<_>>(),
            )
        };
        let is_same = || comparer.subsumes(&other.ty, &one.ty);
        comparer.subsumes(&one.ty, &other.ty)
            && match (&one.definition, &other.definition) {
                (_, Definition::Variable) => true,
                // These are also defined, matched or updated, which needs the very same type.
                (Definition::Method(_), Definition::Method(_))
                | (Definition::Field(_), Definition::Field(_)) => is_same(),
                (_, Definition::Constructor(_) | Definition::PatternSynonym(_)) => {
                    let fits =
                        |(own, other): (&Option<_>, &Option<_>)| other.is_none() || own == other;
                    labels(one)
                        .zip(labels(other))
                        .is_some_and(|(own, other)| own.iter().zip(&other).all(fits))
                        && is_same()
                }
                _ => false,
            }
    };
    let mut blended = Entity::clone(
        forms
            .iter()
            .find(|one| forms.iter().all(|other| stands_for(one, other)))?,
    );
    for other in forms {
        match (&mut blended.definition, &other.definition) {
            (Definition::Method(own), Definition::Method(other)) => {
                own.has_default |= other.has_default
            }
            (Definition::Constructor(own), Definition::Constructor(other)) => {
                // A strict field may not be left out.
                own.arguments
                    .iter_mut()
                    .zip(&other.arguments)
                    .for_each(|(own, other)| own.strict &= other.strict);
            }
            _ => {}
        }
    }
    Some(blended)
}

fn declaration(mut blended: Entity, other: &Entity, comparer: &Comparer<'_>) -> Option<Entity> {
    let is_same_kind = comparer.is_same(0, &blended.ty, &other.ty);
    match (&mut blended.definition, &other.definition) {
        (Definition::Data(own), Definition::Data(other)) if is_same_kind => {
            own.roles
                .iter_mut()
                .zip(&other.roles)
                .for_each(|(own, other)| *own = *other.min(own));
        }
        (Definition::Class(own), Definition::Class(other)) if is_same_kind => {
            class(own, other, comparer)
        }
        (
            Definition::Synonym { arity, body },
            Definition::Synonym {
                arity: other_arity,
                body: other,
            },
        ) => {
            // A synonym may have been written with fewer parameters.
            let bound = *other_arity.max(arity);
            let applied =
                |body: &Stored, arity: u32| body.clone().apply((arity..bound).map(Stored::Var));
            comparer
                .is_same(
                    bound as usize,
                    &applied(body, *arity),
                    &applied(other, *other_arity),
                )
                .then_some(())?;
        }
        // A synonym took the place of a type, as `Nat` did, and every use of either is read as one of the synonym.
        (Definition::Synonym { .. }, Definition::Data(_))
        | (Definition::Family(_), Definition::Family(_)) => {}
        _ => return None,
    }
    Some(blended)
}

fn class(own: &mut Class, other: &Class, comparer: &Comparer<'_>) {
    let bound = own.binders.len();
    let has = |all: &[Stored], one: &Stored| all.iter().any(|it| comparer.is_same(bound, it, one));
    let (shared, lone): (Vec<Stored>, Vec<Stored>) = own
        .superclasses
        .drain(..)
        .partition(|it| has(&other.superclasses, it));
    own.superclasses = shared;
    for superclass in lone.iter().chain(&other.superclasses) {
        if !has(&own.superclasses, superclass) && !has(&own.optional_superclasses, superclass) {
            own.optional_superclasses.push(superclass.clone());
        }
    }
    for (own, other) in [
        (&mut own.methods, &other.methods),
        (&mut own.families, &other.families),
    ] {
        let added: Vec<EntityId> = other
            .iter()
            .filter(|member| !own.contains(member))
            .copied()
            .collect();
        own.extend(added);
    }
    if own.minimal != other.minimal {
        own.minimal = Formula::Any(vec![own.minimal.clone(), other.minimal.clone()]);
    }
}

/// Whether the head of `specific` is an instance of that of `general`.
pub(super) fn covers(general: &Instance, specific: &Instance, comparer: &Comparer<'_>) -> bool {
    implied(general, specific, comparer).is_some()
}

fn implied(general: &Instance, specific: &Instance, comparer: &Comparer<'_>) -> Option<Vec<bool>> {
    let scheme = |it: &Instance| comparer.scheme(&it.binders, &it.context, &it.arguments);
    comparer.implied(&scheme(general), &scheme(specific))
}

/// Of the forms of one instance, that with the most general head, less the constraints that another does without.
pub(super) fn instance(forms: &[&Instance], comparer: &Comparer<'_>) -> Option<Instance> {
    let weakened = |one: &&Instance| {
        let implied: Vec<Vec<bool>> = forms
            .iter()
            .map(|other| implied(one, other, comparer))
            .collect::<Option<_>>()?;
        let kept = one
            .context
            .iter()
            .enumerate()
            .filter(|(position, _)| implied.iter().all(|it| it[*position]));
        let context: Vec<Stored> = kept.map(|(_, constraint)| constraint.clone()).collect();
        Some((
            one.context.len() - context.len(),
            Instance {
                context,
                ..Instance::clone(one)
            },
        ))
    };
    let least_changed = forms
        .iter()
        .filter_map(weakened)
        .min_by_key(|(dropped, _)| *dropped);
    least_changed
        .map(|(_, instance)| instance)
        .or_else(|| Some(Instance::clone(forms.first()?)))
}
