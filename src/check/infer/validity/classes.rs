//! What the superclasses and the methods of a class may look like.

use crate::check::infer::Context;
use crate::check::infer::declarations::ClassInfo;
use crate::check::types::{Matcher, Node, Ty};
use crate::check::violation::Validity;
use crate::interface::{Definition, Entity, Method};
use crate::syntax::extensions::Extension;

pub(super) fn check_class<'a>(cx: &mut Context<'a>, class: &ClassInfo<'a>) {
    let types = cx.types;
    let span = class.name.span;
    let is_open = |superclass: Ty| {
        matches!(
            types.view(types.head(types.scheme(superclass).body)),
            Node::Var(_) | Node::Family(..)
        )
    };
    let direct = cx.solver.superclasses(class.constraint, false);
    if direct
        .iter()
        .any(|&superclass| !types.is_polymorphic(superclass) && is_open(superclass))
    {
        cx.require(
            Extension::UndecidableSuperClasses,
            span,
            "a superclass that is a variable or a family",
        );
    }
    let methods = types
        .head_entity(class.constraint)
        .and_then(Entity::as_class)
        .map_or(&[][..], |class| &class.methods);
    for method in methods.iter().filter_map(|&id| types.world.entity(id)) {
        let whole = cx.type_of(method.id);
        let own = types.scheme(cx.at_instance(whole, &types.var_types(&class.vars)));
        let is_on_class = |&constraint: &Ty| {
            let vars = types.free_vars(constraint);
            !vars.is_empty() && vars.iter().all(|var| class.vars.contains(var))
        };
        if own.context.iter().any(is_on_class) {
            cx.require(
                Extension::ConstrainedClassMethods,
                method.span,
                "a method that constrains only the variables of its class",
            );
        }
        if let Definition::Method(Method {
            default_signature: Some(default),
            ..
        }) = &method.definition
        {
            let default = types.scheme(cx.at_instance(
                types.thaw(default, &mut Vec::new()),
                &types.var_types(&class.vars),
            ));
            let agree = Matcher::new(types, &default.vars).matches(default.body, own.body)
                && Matcher::new(types, &own.vars).matches(own.body, default.body);
            // Under DeepSubsumption, a `forall` after an arrow may have moved to the front.
            let may_be_deep = cx.has(Extension::DeepSubsumption) && types.has_forall(own.body);
            if !agree && !may_be_deep && !types.has_unknown(types.function(own.body, default.body))
            {
                let span = class
                    .defaults
                    .get(&*method.name)
                    .map_or(span, |&(_, written)| cx.module[written].span);
                cx.refuse(span, Validity::DefaultSignature(&method.name));
            }
        }
    }
}
