//! What the methods of a derived instance need.

use super::{Strategy, functorial};
use crate::check::infer::Context;
use crate::check::infer::constructors::Opened;
use crate::check::infer::declarations::InstanceInfo;
use crate::check::solve::Goal;
use crate::check::types::Overlay;
use crate::check::types::{Con, Node, Reason, Site, Ty, Tys, Var};
use crate::interface::{Definition, Entity, Method};
use crate::known::Known;
use crate::source::Span;

/// A type with new skolems for the arguments that it lacks, and the last of those.
pub(super) fn completed(cx: &Context<'_>, mut ty: Ty) -> (Ty, Option<Var>) {
    let types = cx.types;
    let mut last = None;
    while let Some((kind, _)) = types.as_function(types.kind_of(ty)) {
        let declared = types
            .head_entity(ty)
            .and_then(Entity::as_data)
            .and_then(|data| data.binders.get(types.spine(ty).1.len()));
        let var = types.binder(
            declared
                .map(|binder| &*binder.name)
                .filter(|name| !name.is_empty())
                .unwrap_or("a"),
            kind,
        );
        (ty, last) = (types.app(ty, types.var_type(var)), Some(var));
    }
    (ty, last)
}

/// Matches each constructor of a type in turn, and calls `visit` under what that gives.
pub(in crate::check::infer) fn each_constructor<'a>(
    cx: &mut Context<'a>,
    ty: Ty,
    span: Span,
    mut visit: impl FnMut(&mut Context<'a>, &'a Entity, Opened),
) {
    let world = cx.types.world;
    let data = cx
        .solver
        .representation(ty)
        .and_then(|(entity, _)| entity.as_data());
    for constructor in data
        .iter()
        .flat_map(|data| &data.constructors)
        .filter_map(|&id| world.entity(id))
    {
        cx.nested(|cx| {
            let own = cx.type_of(constructor.id);
            // `deriving instance Show (Tag Int)` passes over a constructor of `Tag Bool`.
            let types = cx.types;
            let result = types.parameters(types.scheme(own).body, usize::MAX).1;
            if Overlay::new(types).is_apart(result, ty) {
                return;
            }
            let opened = cx.open_constructor(constructor, own, ty, span);
            visit(cx, constructor, opened.in_full(types));
        });
    }
}

pub(super) fn want<'a>(
    cx: &mut Context<'a>,
    instance: &InstanceInfo<'a>,
    strategy: Strategy,
    is_inferred: bool,
) {
    let types = cx.types;
    let span = instance.span;
    let Some(class) = instance.class else { return };
    cx.want_superclasses(class, &instance.arguments, span);
    match (strategy, instance.arguments.last()) {
        (Strategy::AnyClass, _) => {
            methods(cx, class).for_each(|method| cx.want_default(method, &instance.arguments, span))
        }
        (Strategy::Stock(Known::Generic), _) | (_, None) => {}
        (
            Strategy::Stock(
                known @ (Known::Functor | Known::Foldable | Known::Traversable | Known::Generic1),
            ),
            Some(&ty),
        ) => {
            // Whatever is wrong with its shape has been refused already.
            _ = functorial::containers(cx, known, ty, span, &mut |cx, container| {
                let class = if known == Known::Generic1 {
                    Known::Functor
                } else {
                    known
                };
                cx.want(class, &[container], span, Reason::Deriving);
            });
        }
        (Strategy::Stock(known), Some(&ty)) => {
            each_constructor(cx, ty, span, |cx, _, opened| {
                for &it in &opened.demanded {
                    cx.solver.want(Goal::Holds(it), span, Reason::Deriving);
                }
                let boxed = opened
                    .fields
                    .into_iter()
                    .filter(|&field| !types.is_unlifted(field));
                for field in boxed {
                    cx.want(known, &[field], span, Reason::Deriving);
                }
            });
            // An inferred context also asks `Data` of the parameters, if they are all types of values.
            // For an instance of a data family of any kind, they are its variables.
            let parameters = match types.as_applied(ty) {
                Some((con, all)) if types.visible_arguments(con, &all).len() < all.len() => {
                    types.var_types(&types.free_vars(ty))
                }
                _ => types.spine(ty).1.to_vec(),
            };
            if known == Known::Data
                && is_inferred
                && parameters
                    .iter()
                    .all(|&it| types.equal(types.kind_of(it), Ty::STAR))
            {
                for parameter in parameters {
                    cx.want(known, &[parameter], span, Reason::Deriving);
                }
            }
        }
        (Strategy::Via(other), Some(_)) => borrow(cx, class, instance, other),
    }
}

fn methods<'a>(cx: &Context<'a>, class: Con) -> impl Iterator<Item = &'a Entity> + use<'a> {
    let types = cx.types;
    let ids = types
        .entity(class)
        .and_then(Entity::as_class)
        .map_or(&[][..], |class| &class.methods);
    ids.iter().filter_map(|&id| types.world.entity(id))
}

/// The other type needs an instance, and each of its methods has to be coercible to this one's.
fn borrow<'a>(cx: &mut Context<'a>, class: Con, instance: &InstanceInfo<'a>, other: Ty) {
    let types = cx.types;
    let span = instance.span;
    let mut others: Tys = instance.arguments.clone();
    others.pop();
    others.push(other);
    let methods: Vec<&'a Entity> = methods(cx, class).collect();
    if !methods.is_empty() {
        cx.solver.want(
            Goal::Holds(types.applied(class, &others)),
            span,
            Reason::DerivingVia,
        );
    }
    for method in methods {
        let whole = cx.type_of(method.id);
        let goal = Goal::Coercible(
            cx.at_instance(whole, &others),
            cx.at_instance(whole, &instance.arguments),
        );
        cx.solver.want(goal, span, Reason::DerivingVia);
    }
}

impl<'a> Context<'a> {
    /// The type of a method, or of its default, in the instance for these arguments.
    pub(in crate::check::infer) fn at_instance(&self, whole: Ty, arguments: &[Ty]) -> Ty {
        match self.types.view(self.types.kind_after(whole, arguments)) {
            Node::Qualified(_, own) => own,
            _ => self.after_error(),
        }
    }

    pub(in crate::check::infer) fn want_superclasses(
        &mut self,
        class: Con,
        arguments: &[Ty],
        span: Span,
    ) {
        for superclass in self
            .solver
            .superclasses(self.types.applied(class, arguments), false)
        {
            self.solver
                .want(Goal::Holds(superclass), span, Reason::Superclass);
        }
    }

    /// Leaves a method to its default, which may have a signature that asks for more.
    pub(in crate::check::infer) fn want_default(
        &mut self,
        method: &'a Entity,
        arguments: &[Ty],
        span: Span,
    ) {
        let Definition::Method(Method {
            default_signature: Some(default),
            ..
        }) = &method.definition
        else {
            return;
        };
        let own = self.type_of(method.id);
        let default = self.types.thaw(default, &mut Vec::new());
        let expected = self.at_instance(own, arguments);
        let found = self.at_instance(default, arguments);
        self.subsume(
            Site::Signature,
            span,
            Reason::DefaultMethod(method.id),
            expected,
            found,
        );
    }
}
