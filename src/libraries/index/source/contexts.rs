//! The context of a declaration, as in `data Eq a => Set a`. A library's file has it where GHC's
//! interface does: on the fields, and not on the constructors.

use crate::interface::{Definition, Entity, SourceInterface, Stored};

/// An entity of `module`, as it is to be stored.
pub(super) fn as_ghc_has_it(entity: &Entity, module: &SourceInterface) -> Entity {
    let ty = match &entity.definition {
        Definition::Constructor(constructor) if constructor.demanded > 0 => {
            under_binders(&entity.ty, &|body| {
                split(body, constructor.demanded).1.clone()
            })
        }
        Definition::Field(field) if !field.escapes => {
            let entities = &module.declarations.entities;
            let first = field.constructors.first().and_then(|it| entities.get(it));
            match first.and_then(|it| context(it, binders(&entity.ty).0)) {
                Some(context) => under_binders(&entity.ty, &|body| {
                    let constraints = context.iter().rev();
                    constraints.fold(body.clone(), |body, &it| {
                        Stored::qualified(it.clone(), body)
                    })
                }),
                None => entity.ty.clone(),
            }
        }
        _ => entity.ty.clone(),
    };
    Entity {
        ty,
        ..entity.clone()
    }
}

/// The context that a constructor has from its declaration, if it binds just so many variables.
fn context(entity: &Entity, variables: usize) -> Option<Vec<&Stored>> {
    let Definition::Constructor(constructor) = &entity.definition else {
        return None;
    };
    let (count, body) = binders(&entity.ty);
    (constructor.demanded > 0 && count == variables).then(|| split(body, constructor.demanded).0)
}

/// How many variables a type starts by binding, and the rest of it.
fn binders(mut ty: &Stored) -> (usize, &Stored) {
    let mut count = 0;
    while let Stored::Forall(parts) = ty {
        count += 1;
        ty = &parts.1;
    }
    (count, ty)
}

fn under_binders(ty: &Stored, change: &dyn Fn(&Stored) -> Stored) -> Stored {
    match ty {
        Stored::Forall(parts) => {
            let body = crate::source::deep(|| under_binders(&parts.1, change));
            Stored::forall(parts.0.clone(), body)
        }
        body => change(body),
    }
}

/// The first constraints of a type, and the rest of it.
fn split(mut ty: &Stored, count: u32) -> (Vec<&Stored>, &Stored) {
    let mut context = Vec::new();
    while let Stored::Qualified(parts) = ty
        && context.len() < count as usize
    {
        context.push(&parts.0);
        ty = &parts.1;
    }
    (context, ty)
}
