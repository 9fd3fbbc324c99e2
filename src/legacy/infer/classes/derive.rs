//! The instances that `deriving` clauses make, and their contexts.

use super::Reason;
use super::solve::Step;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::CANNOT_DERIVE;
use crate::legacy::Mode;
use crate::legacy::infer::Checker;
use crate::legacy::infer::declarations::{Data, Free};
use crate::legacy::infer::errors::Cause;
use crate::legacy::interface::{Entity, Instance, InstanceKey};
use crate::legacy::types::{Node, Scheme, Ty, tuple_size};
use crate::source::{Span, limits};
use crate::syntax::ast::{Constructor, Deriving, Id, Strategy, Type};
use crate::syntax::extensions::Extension;

/// The classes that the Report derives, each from the same class of every field.
pub(crate) const BY_FIELDS: &[&str] = &["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"];
const FUNCTORS: &[&str] = &["Functor", "Foldable", "Traversable"];
const OTHER_STOCK: &[&str] = &["Data", "Typeable", "Generic", "Generic1", "Lift"];

/// How an instance is derived.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    /// From the same class of every field.
    Fields,
    /// By mapping over the last parameter.
    Mapping,
    /// From the instance for the field of a newtype.
    Newtype,
    /// In a way whose context is not worked out.
    Unseen,
    Impossible,
}

/// A derived instance whose context follows from what its fields need.
struct Derived {
    scheme: Scheme,
    span: Span,
    needs: Vec<Ty>,
    place: (InstanceKey, usize),
}

impl Checker<'_> {
    pub(in crate::legacy::infer) fn derive_all(&mut self, all: &[Data]) {
        let mut derived = Vec::new();
        for data in all {
            for clause in self.module.nodes(data.body.derivings) {
                derived.extend(self.module.ids(clause.classes).filter_map(|class| self.derive(data, clause, class)));
            }
        }
        // The types come in dependency order, so only those that are recursive need more than one round.
        for _ in 0..limits::CLASS_DEPTH {
            let open = derived.iter_mut().filter(|instance| !instance.scheme.binders.is_empty());
            if !open.fold(false, |grew, instance| self.grow_context(instance) | grew) {
                break;
            }
        }
        for instance in derived
            .into_iter()
            .filter(|_| self.mode == Mode::Program && !self.wanted.interface_only)
            .collect::<Vec<_>>()
        {
            self.top_level_definition(instance.span, |this| {
                this.assume(&instance.scheme.context);
                let class = this.types.head(instance.scheme.body).node;
                for predicate in instance.needs {
                    let reason =
                        if this.types.head(predicate).node == class { Reason::Deriving } else { Reason::Superclass };
                    this.need(predicate, instance.span, reason);
                }
            });
        }
    }

    /// The class that a `deriving` clause names, with any arguments that it gives.
    fn derived_class(&mut self, data: &Data, written: Id<Type>) -> Ty {
        let convert = |this: &mut Self| {
            this.conversion.loose_synonyms = true;
            let kind = this.kinds.function(Ty::UNKNOWN, Ty::CONSTRAINT);
            this.convert(written, kind)
        };
        self.nested(|this| {
            this.bring_into_scope(&data.parameters);
            this.converting(Free::Bind, Cause::Declaration, convert).0
        })
    }

    fn way(&self, data: &Data, clause: &Deriving, class: &Entity) -> Way {
        let among = |names: &[&str]| names.iter().any(|name| class.is(name));
        let (any_class, newtypes) =
            (self.has(Extension::DeriveAnyClass), self.has(Extension::GeneralizedNewtypeDeriving));
        match clause.strategy {
            _ if clause.via.is_some() || among(OTHER_STOCK) => Way::Unseen,
            Some(Strategy::Anyclass) => Way::Unseen,
            Some(Strategy::Newtype) if data.newtype => Way::Newtype,
            _ if among(FUNCTORS) => Way::Mapping,
            None if data.newtype && newtypes && !any_class => Way::Newtype,
            _ if among(BY_FIELDS) && !(data.newtype && any_class) => Way::Fields,
            None if any_class => Way::Unseen,
            _ if data.newtype && among(BY_FIELDS) => Way::Unseen,
            _ => Way::Impossible,
        }
    }

    fn derive(&mut self, data: &Data, clause: &Deriving, written: Id<Type>) -> Option<Derived> {
        let (span, partial) = (self.module[written].span, self.derived_class(data, written));
        let (head, leading) = self.types.spine(partial);
        let Some(class) = self.types.entity(head).cloned() else {
            self.instances.more = true;
            return None;
        };
        let way = self.way(data, clause, &class);
        let hides = |constructor: &Constructor| constructor.binders.is_some_and(|binders| !binders.is_empty());
        let plan = match (refusal(data, &class, way), &data.fields, way) {
            (Some(message), ..) => Err(message),
            (.., Way::Fields) if self.module.nodes(data.body.constructors).any(hides) => Err(format!(
                "`{}` cannot be derived here, because a constructor hides a type: use `deriving instance`",
                class.name
            )),
            (_, Some(fields), Way::Fields) => Ok(Some((0, fields.concat()))),
            (_, Some(fields), Way::Mapping) => {
                self.mapped_types(data, &class, &fields.concat()).map(|types| Some((1, types)))
            }
            (_, Some(fields), Way::Newtype) if leading.is_empty() => {
                Ok(self.representation(data, &class, &fields.concat()))
            }
            _ => Ok(None),
        };
        let Ok(Some((dropped, parts))) = plan else {
            if let Err(message) = plan {
                self.report.consequent(span);
                self.error(|_| Diagnostic::error(CANNOT_DERIVE, span, message));
            }
            let instance = Instance { span, variables: 0, context: Vec::new(), arguments: None };
            self.instances.own.by_head.entry((class.key, Some(data.entity.key))).or_default().push(instance);
            return None;
        };
        let binders = data.parameters.binders[..data.parameters.binders.len() - dropped].to_vec();
        let ty = self.types.named(data.entity, &binders).from(self.origin(data.entity.span, Cause::Declaration));
        let scheme = Scheme { binders, context: Vec::new(), body: self.types.app(head, ty), specified: true };
        let place = self.add_instance(&scheme, span)?;
        let mut needs = self.superclasses(scheme.body).unwrap_or_default();
        needs.extend(parts.into_iter().map(|part| self.types.app(head, part)));
        Some(Derived { scheme, span, needs, place })
    }

    /// How many parameters the class of a newtype's instance leaves off, and the field's type without them.
    fn representation(&mut self, data: &Data, class: &Entity, fields: &[Ty]) -> Option<(usize, Vec<Ty>)> {
        let kind = self.kind_of(class);
        let (parameter, _) = self.kinds.as_function(kind)?;
        let (dropped, result) = self.kinds.parameters(parameter, usize::MAX);
        let (&[mut field], true) = (fields, self.kinds.expand(result).node == Ty::STAR.node) else { return None };
        let kept = data.parameters.binders.len().checked_sub(dropped.len())?;
        for binder in data.parameters.binders[kept..].iter().rev() {
            let Node::App(function, last) = self.types.view(field) else { return None };
            field = Some(function).filter(|_| self.types.expand(last).node == binder.node)?;
        }
        Some((dropped.len(), vec![field]))
    }

    /// The types that `fmap`, `foldr` or `traverse` has to pass through to reach the last parameter, or why it cannot.
    fn mapped_types(&mut self, data: &Data, class: &Entity, fields: &[Ty]) -> Result<Vec<Ty>, String> {
        let Some(&parameter) = data.parameters.binders.last() else { return Ok(Vec::new()) };
        let refuse = |this: &Self, place: &str| {
            Err(format!(
                "`{}` cannot be derived, because a field has `{}` {place}",
                class.name,
                this.types.name_of(parameter)
            ))
        };
        let has = |this: &mut Self, ty: Ty| this.types.leaves(ty).iter().any(|leaf| leaf.node == parameter.node);
        // Each with whether it is a result, rather than an argument, of the functions around it.
        let (mut found, mut pending): (Vec<Ty>, Vec<(Ty, bool)>) =
            (Vec::new(), fields.iter().map(|&field| (field, true)).collect());
        while let Some((ty, positive)) = pending.pop() {
            if !has(self, ty) || self.types.has_unknown(ty) {
                continue;
            }
            let (head, parts) = self.types.spine(ty);
            let is_tuple = self.types.entity(head).is_some_and(|entity| tuple_size(&entity.name).is_some());
            match (self.types.as_function(ty), self.types.view(ty)) {
                (Some((argument, result)), _) if class.is("Functor") => {
                    pending.extend([(argument, !positive), (result, positive)])
                }
                (Some(_), _) => return refuse(self, "in a function"),
                _ if is_tuple => pending.extend(parts.into_iter().map(|part| (part, positive))),
                (_, Node::App(function, _)) if has(self, function) => {
                    return refuse(self, "before the last argument of a type");
                }
                (_, Node::App(function, last)) => {
                    found.push(function);
                    pending.push((last, positive));
                }
                (_, Node::Bound(_)) if !positive => return refuse(self, "as the argument of a function"),
                _ => {}
            }
        }
        Ok(found)
    }

    /// Adds to a context what the fields need of the parameters, and says whether there was anything to add.
    fn grow_context(&mut self, instance: &mut Derived) -> bool {
        let mut pending: Vec<Ty> = instance.needs.iter().rev().copied().collect();
        let (before, mut budget) = (instance.scheme.context.clone(), limits::TYPE_SIZE + pending.len());
        let mut context = before.clone();
        while let Some(predicate) = pending.pop().filter(|_| budget > 0) {
            budget -= 1;
            let (_, arguments) = self.types.spine(predicate);
            let head = arguments.last().map(|&last| self.types.head(last));
            if head.is_some_and(|head| matches!(self.types.view(head), Node::Bound(_))) {
                context.extend(Some(self.types.limited(predicate)).filter(|_| !self.types.has_unknown(predicate)));
            } else if let Step::Reduced(parts) = self.step(predicate, 0, instance.span) {
                pending.extend(parts.into_iter().rev());
            }
        }
        let context = self.minimal_context(context);
        if context.iter().map(|predicate| predicate.node).eq(before.iter().map(|predicate| predicate.node)) {
            return false;
        }
        let stored =
            context.iter().map(|&predicate| self.types.freeze_expanded(predicate, &instance.scheme.binders)).collect();
        let (key, position) = instance.place;
        self.instances.own.by_head.entry(key).or_default()[position].context = stored;
        instance.scheme.context = context;
        true
    }
}

/// Why the compiler cannot write an instance of a class for a type of this shape, if it cannot.
fn refusal(data: &Data, class: &Entity, way: Way) -> Option<String> {
    let (class, name) = (&*class.name, &data.entity.name);
    if way == Way::Impossible {
        let remedy =
            if data.newtype { ", unless GeneralizedNewtypeDeriving is on" } else { ": write an instance for it" };
        return Some(format!("`{class}` is not a class that can be derived{remedy}"));
    }
    let fields = data.fields.as_ref()?;
    let enumeration = !fields.is_empty() && fields.iter().all(Vec::is_empty);
    match (way, class) {
        (Way::Fields, "Enum") if !enumeration => {
            Some(format!("`Enum` cannot be derived for `{name}`: it needs constructors without fields"))
        }
        (Way::Fields, "Bounded" | "Ix") if !enumeration && fields.len() != 1 => Some(format!(
            "`{class}` cannot be derived for `{name}`: it needs one constructor, or constructors without fields"
        )),
        (Way::Mapping, _) if data.parameters.binders.is_empty() => {
            Some(format!("`{class}` cannot be derived for `{name}`: it needs a type parameter"))
        }
        _ => None,
    }
}
