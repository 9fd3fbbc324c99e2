//! The instances that `deriving` clauses make, and their contexts.

use super::Reason;
use super::solve::Step;
use crate::check::Mode;
use crate::check::infer::Checker;
use crate::check::infer::declarations::{Data, Free};
use crate::check::infer::errors::Cause;
use crate::check::interface::{Entity, Instance, InstanceKey};
use crate::check::types::{Node, Scheme, Ty};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::CANNOT_DERIVE;
use crate::source::{Span, limits};
use crate::syntax::ast::{Deriving, Id, Strategy, Type};
use crate::syntax::extensions::Extension;

/// The classes that the Report derives, each from the same class of every field.
pub(crate) const BY_FIELDS: &[&str] = &["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"];
const FUNCTORS: &[&str] = &["Functor", "Foldable", "Traversable"];
const OTHER_STOCK: &[&str] = &["Data", "Typeable", "Generic", "Generic1", "Lift"];

/// A derived instance whose context follows from what its fields need.
struct Derived {
    scheme: Scheme,
    /// The constraints that must hold, each with the place to blame.
    needs: Vec<(Ty, Span)>,
    place: (InstanceKey, usize),
}

impl Checker<'_> {
    pub(in crate::check::infer) fn derive_all(&mut self, all: &[Data]) {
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
            self.top_level_definition(|this| {
                this.assume(&instance.scheme.context);
                let class = this.types.head(instance.scheme.body).node;
                for (predicate, span) in instance.needs {
                    let reason =
                        if this.types.head(predicate).node == class { Reason::Deriving } else { Reason::Superclass };
                    this.need(predicate, span, reason);
                }
            });
        }
    }

    fn derive(&mut self, data: &Data, clause: &Deriving, written: Id<Type>) -> Option<Derived> {
        let span = self.module[written].span;
        let partial = self.nested(|this| {
            this.bring_into_scope(&data.parameters);
            this.converting(Free::Bind, Cause::Declaration, |this| {
                this.conversion.loose_synonyms = true;
                let kind = this.kinds.function(Ty::UNKNOWN, Ty::CONSTRAINT);
                this.convert(written, kind)
            })
        });
        let (head, leading) = self.types.spine(partial.0);
        let Some(class) = self.types.entity(head).cloned() else {
            self.instances.more = true;
            return None;
        };
        let among = |names: &[&str]| names.iter().any(|name| class.is(name));
        let stock = clause.via.is_none() && matches!(clause.strategy, None | Some(Strategy::Stock));
        let any_class = self.has(Extension::DeriveAnyClass);
        let by_default =
            stock && clause.strategy.is_none() && self.has(Extension::GeneralizedNewtypeDeriving) && !any_class;
        let through = data.newtype && (by_default && !among(OTHER_STOCK) || clause.strategy == Some(Strategy::Newtype));
        let refusal = if stock && !through && !any_class {
            self.refusal(data, &class, among(BY_FIELDS) || among(FUNCTORS) || among(OTHER_STOCK))
        } else {
            None
        };
        if let Some(message) = refusal.clone() {
            self.report.consequent(span);
            self.error(|_| Diagnostic::error(CANNOT_DERIVE, span, message));
        }

        let kind = self.kind_of(&class);
        let of_types = self.kinds.as_function(kind).is_some_and(|(parameter, _)| parameter.node == Ty::STAR.node)
            && leading.is_empty();
        let binders = &data.parameters.binders[..];
        let (binders, fields) = match &data.fields {
            Some(fields)
                if refusal.is_none()
                    && (stock && among(BY_FIELDS) && !(data.newtype && any_class && class.is("Enum"))
                        || through && of_types) =>
            {
                (binders, fields.concat())
            }
            // The context could only be about higher-kinded parameters, which are never defaulted.
            Some(_) if stock && among(FUNCTORS) && !binders.is_empty() => (&binders[..binders.len() - 1], Vec::new()),
            _ => {
                let instance = Instance { span, variables: 0, context: Vec::new(), arguments: None };
                self.instances.own.by_head.entry((class.key, Some(data.entity.key))).or_default().push(instance);
                return None;
            }
        };
        let ty = self.types.named(data.entity, binders).from(self.origin(data.entity.span, Cause::Declaration));
        let scheme =
            Scheme { binders: binders.to_vec(), context: Vec::new(), body: self.types.app(head, ty), specified: true };
        let place = self.add_instance(&scheme, span)?;
        let mut needs = self.superclasses(scheme.body).unwrap_or_default();
        needs.extend(fields.into_iter().map(|field| self.types.app(head, field)));
        Some(Derived { scheme, needs: needs.into_iter().map(|predicate| (predicate, span)).collect(), place })
    }

    /// Why the compiler cannot write an instance of this class for this type, if it cannot.
    fn refusal(&self, data: &Data, class: &Entity, stock: bool) -> Option<String> {
        let (class_name, name) = (&class.name, &data.entity.name);
        if !stock {
            let way =
                if data.newtype { ", unless GeneralizedNewtypeDeriving is on" } else { ": write an instance for it" };
            return Some(format!("`{class_name}` is not a class that can be derived{way}"));
        }
        let fields = data.fields.as_ref()?;
        let enumeration = !fields.is_empty() && fields.iter().all(Vec::is_empty);
        match &**class_name {
            "Enum" if !enumeration => Some(format!(
                "`Enum` can only be derived for constructors without fields, which `{name}` does not have"
            )),
            "Bounded" | "Ix" if !enumeration && fields.len() != 1 => Some(format!(
                "`{class_name}` can only be derived for one constructor, or for constructors without fields"
            )),
            _ if FUNCTORS.contains(&&**class_name) && data.parameters.binders.is_empty() => {
                Some(format!("`{class_name}` can only be derived for a type with a parameter, and `{name}` has none"))
            }
            _ => None,
        }
    }

    /// Adds to a context what the fields need of the parameters, and says whether there was anything to add.
    fn grow_context(&mut self, instance: &mut Derived) -> bool {
        let mut pending: Vec<(Ty, Span)> = instance.needs.iter().rev().copied().collect();
        let (before, mut budget) = (instance.scheme.context.clone(), limits::TYPE_SIZE + pending.len());
        let mut context = before.clone();
        while let Some((predicate, span)) = pending.pop().filter(|_| budget > 0) {
            budget -= 1;
            let (_, arguments) = self.types.spine(predicate);
            let head = arguments.last().map(|&last| self.types.head(last));
            if head.is_some_and(|head| matches!(self.types.view(head), Node::Bound(_))) {
                context.extend(Some(self.types.limited(predicate)).filter(|_| !self.types.has_unknown(predicate)));
            } else if let Step::Reduced(parts) = self.step(predicate, 0, span) {
                pending.extend(parts.into_iter().rev().map(|part| (part, span)));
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
