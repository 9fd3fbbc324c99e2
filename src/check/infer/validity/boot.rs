//! A module has to keep what its `.hs-boot` file promises.

use crate::check::infer::Context;
use crate::check::types::{Matcher, Ty};
use crate::check::violation::Validity;
use crate::interface::{DataForm, Definition, Entity, Names, SourceInterface, Stored};
use crate::source::Span;

pub(in crate::check) fn check_against_boot<'a>(
    cx: &mut Context<'a>,
    boot: &'a SourceInterface,
    exports: &Names,
) {
    let types = cx.types;
    let header = cx
        .module
        .header()
        .map_or(Span::at(0), |header| header.name.span);
    for (space, entry) in boot
        .exports
        .iter()
        .filter(|(_, entry)| entry.id.module == boot.id && !exports.open)
    {
        let own = cx.scope.own.span(entry.id);
        let promised = boot.declarations.entities.get(&entry.id);
        match own
            .filter(|_| exports.get(space, &entry.name).any(|it| it.id == entry.id))
            .zip(types.world.entity(entry.id))
        {
            Some((span, own))
                if let Some(promised) = promised.filter(|promised| !agree(cx, own, promised)) =>
            {
                let ty = types.thaw(&promised.ty, &mut Vec::new());
                cx.refuse(
                    span,
                    Validity::Boot {
                        name: &entry.name,
                        promised: Some(ty),
                    },
                );
            }
            // A field is known by its first constructor, which the file need not give.
            None if !exports.contains(space, &entry.name) => {
                _ = cx.refuse(
                    own.unwrap_or(header),
                    Validity::Boot {
                        name: &entry.name,
                        promised: None,
                    },
                )
            }
            _ => {}
        }
    }
    let mut classes = Vec::from_iter(&boot.declarations.instances);
    classes.sort_by_key(|(_, instances)| instances.first().map(|instance| instance.span));
    for (class, instance) in classes
        .into_iter()
        .flat_map(|(&class, all)| all.iter().map(move |it| (types.con(class), it)))
    {
        let mut images = Vec::new();
        for binder in &instance.binders {
            types.thaw_binder(binder, &mut images);
        }
        let arguments: Vec<Ty> = instance
            .arguments
            .iter()
            .map(|argument| types.thaw(argument, &mut images))
            .collect();
        let is_kept = cx
            .solver
            .tables
            .candidates(class, &arguments)
            .iter()
            .any(|rule| {
                let head = rule.head(types);
                rule.is_optional()
                    || Matcher::new(types, &head.vars).matches_all(&head.arguments, &arguments)
            });
        if !is_kept && !instance.optional && !cx.scope.own.staged && cx.failures.is_empty() {
            cx.refuse(
                header,
                Validity::BootInstance(types.applied(class, &arguments)),
            );
        }
    }
}

fn agree<'a>(cx: &Context<'a>, own: &'a Entity, promised: &'a Entity) -> bool {
    let types = cx.types;
    let same = |one: &'a Stored, other: &'a Stored, arity: u32| {
        let images: Vec<Ty> = (0..arity)
            .map(|_| types.var_type(types.binder("", Ty::STAR)))
            .collect();
        let [one, other] = [one, other].map(|stored| types.thaw(stored, &mut images.clone()));
        types.equal(one, other) || types.has_unknown(one) || types.has_unknown(other)
    };
    same(&own.ty, &promised.ty, 0)
        && match (&own.definition, &promised.definition) {
            (Definition::Data(own), Definition::Data(promised)) => {
                promised.form == DataForm::Abstract || own.constructors == promised.constructors
            }
            (Definition::Class(own), Definition::Class(promised)) => {
                promised.methods.is_empty() || own.methods == promised.methods
            }
            (Definition::Synonym { arity, body }, Definition::Synonym { body: promised, .. }) => {
                same(body, promised, *arity)
            }
            (_, Definition::Variable) => true,
            (own, promised) => std::mem::discriminant(own) == std::mem::discriminant(promised),
        }
}
