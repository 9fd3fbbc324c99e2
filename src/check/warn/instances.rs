//! Instances that are orphans, lack a method or define one the wrong way round, and the clauses that derive others.

use super::{Warner, warning};
use crate::check::report::listed;
use crate::check::scope::{ConstructorParts, Lookup, head_name, instance_class};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Entity, Formula, Instance, Space, Stored};
use crate::known::Known;
use crate::source::{Span, deep};
use crate::syntax::ast::{Body, DataBody, Decl, DeclKind, ExprKind, Id, List, Type, is_operator};
use crate::syntax::edit::lines_after;

impl<'a> Warner<'_, 'a> {
    pub(super) fn instances(&mut self) {
        for decl in self.declarations() {
            match decl.kind {
                DeclKind::Instance { ty, body, .. } => self.instance(decl, ty, body),
                DeclKind::Data { body, .. } | DeclKind::DataInstance { body, .. } => {
                    self.data(body)
                }
                DeclKind::Deriving {
                    strategy: None,
                    via: None,
                    ..
                } => self.warn(Warning::MissingDerivingStrategies, decl.span, NO_STRATEGY),
                _ => {}
            }
        }
        for (&class, instances) in self
            .subject
            .interface
            .declarations
            .instances
            .iter()
            .filter(|_| self.is_on(Warning::Orphans))
            .collect::<Vec<_>>()
        {
            let Some(class) = self
                .types
                .world
                .entity(class)
                .filter(|_| !self.scope.owns(class))
            else {
                continue;
            };
            for instance in instances {
                let decl = self
                    .declaration_at(instance.span)
                    .filter(|decl| !matches!(decl.kind, DeclKind::Splice { .. }));
                if let Some(decl) = decl.filter(|_| self.is_orphan(class, instance)) {
                    let message = format!(
                        "this instance is an orphan: neither {} nor its type is defined in this module",
                        quoted(&class.name)
                    );
                    let found = warning(
                        Warning::Orphans,
                        Span::new(decl.span.start, instance.span.end),
                        message,
                    );
                    self.found.push(
                        found.hint("move it to the module of the class or of the type, or declare it for a `newtype`"),
                    );
                }
            }
        }
    }

    /// Each functional dependency needs something of this module among the arguments that it does not determine.
    fn is_orphan(&self, class: &Entity, instance: &Instance) -> bool {
        let is_anchored = |determined: &[u32]| {
            instance
                .arguments
                .iter()
                .zip(0..)
                .any(|(ty, position)| !determined.contains(&position) && self.may_be_own(ty))
        };
        !is_anchored(&[])
            || class
                .as_class()
                .is_some_and(|class| class.dependencies.iter().any(|it| !is_anchored(&it.to)))
    }

    fn may_be_own(&self, ty: &Stored) -> bool {
        deep(|| match ty {
            Stored::Con(id) => self.scope.owns(*id),
            Stored::App(parts) => parts.iter().any(|part| self.may_be_own(part)),
            Stored::Var(_) | Stored::Literal(_) => false,
            Stored::Unknown | Stored::Forall(_) | Stored::Qualified(_) => true,
        })
    }

    fn instance(&mut self, decl: &Decl, ty: Id<Type>, body: List<Decl>) {
        let (module, world) = (self.module, self.types.world);
        let Some(Lookup::Found(entry)) = instance_class(module, ty)
            .map(|name| self.scope.lookup(Space::Type, module.name(name)))
        else {
            return;
        };
        let Some(class) = world.entity(entry.id).and_then(Entity::as_class) else {
            return;
        };
        module
            .nodes(body)
            .for_each(|member| self.canonical(world.recognise(&entry.name, entry.id), member));
        let name = |member: &Decl| match member.kind {
            DeclKind::Function { name, .. } => Some(name),
            DeclKind::TypeInstance { equation } => head_name(module, module[equation].left),
            DeclKind::DataInstance { head, .. } => head_name(module, head),
            _ => None,
        };
        let defined: Vec<&str> = module
            .nodes(body)
            .filter_map(name)
            .map(|name| module.split_name(name).1)
            .collect();
        let (mut methods, mut lacking) = (Vec::new(), Vec::new());
        missing(&class.minimal, &defined, &mut methods);
        let families = class
            .families
            .iter()
            .filter_map(|&id| world.entity(id))
            .filter(|it| !defined.contains(&&*it.name));
        lacking.extend(
            families
                .filter(|it| {
                    it.as_family()
                        .and_then(|it| it.associated.as_ref())
                        .is_some_and(|it| it.default.is_none())
                })
                .map(|it| &*it.name),
        );
        lacking.extend(&methods);
        if lacking.is_empty() || !self.is_on(Warning::MissingMethods) {
            return;
        }
        let message = format!(
            "this instance does not define {}",
            listed(&Vec::from_iter(lacking.iter().map(|name| quoted(name))))
        );
        let found = warning(Warning::MissingMethods, module[ty].span, message);
        let fix = self
            .placeholder()
            .filter(|_| {
                methods.iter().all(|name| {
                    self.scope
                        .child(&entry.as_parent(), Space::Value, name)
                        .is_some()
                })
            })
            .and_then(|stub| {
                let line = |name: &&str| {
                    format!(
                        "{}{} = {stub}",
                        if body.is_empty() { "  " } else { "" },
                        if is_operator(name) {
                            format!("({name})")
                        } else {
                            (*name).to_owned()
                        }
                    )
                };
                let first = module
                    .nodes(body)
                    .next()
                    .map_or(decl.span, |first| first.span);
                let mut edit = lines_after(
                    self.text,
                    first,
                    decl.span,
                    &Vec::from_iter(methods.iter().map(line)),
                )
                .filter(|_| !methods.is_empty())?;
                if body.is_empty() && !self.text(decl.span).ends_with("where") {
                    let between = self.text(Span::new(decl.span.end, edit.span.start));
                    edit = crate::diagnostic::Edit::new(
                        Span::new(decl.span.end, edit.span.end),
                        format!(" where{between}{}", edit.text),
                    );
                }
                Some(edit).filter(|_| !self.text(decl.span).ends_with('}'))
            });
        self.found.push(fix.into_iter().fold(found, |found, edit| {
            found.fix("add the missing methods", [edit])
        }));
    }

    /// A method of a subclass is to be defined by that of its superclass, and not the other way round.
    fn canonical(&mut self, class: Option<Known>, member: &Decl) {
        let (module, DeclKind::Function { name, clauses }) = (self.module, member.kind) else {
            return;
        };
        let clause = module
            .nodes(clauses)
            .next()
            .filter(|clause| clause.patterns.is_empty());
        let mut value = clause.and_then(|clause| {
            if let Body::Plain { expr } = module[clause.rhs].body {
                Some(expr)
            } else {
                None
            }
        });
        while let Some(ExprKind::Paren { inner }) = value.map(|it| module[it].kind) {
            value = Some(inner);
        }
        let alias = value.and_then(|it| {
            if let ExprKind::Var { name } = module[it].kind {
                Some(module.split_name(name).1)
            } else {
                None
            }
        });
        let (kind, old, new) = match (class, module.name(name), alias) {
            (Some(Known::Monad), "return", Some("pure"))
            | (Some(Known::Monad), ">>", Some("*>"))
            | (Some(Known::Monoid), "mappend", Some("<>")) => return,
            (Some(Known::Monad), "return", _)
            | (Some(Known::Applicative), "pure", Some("return")) => {
                (Warning::NoncanonicalMonadInstances, "return", "pure")
            }
            (Some(Known::Monad), ">>", _) | (Some(Known::Applicative), "*>", Some(">>")) => {
                (Warning::NoncanonicalMonadInstances, ">>", "*>")
            }
            (Some(Known::Monoid), "mappend", _)
            | (Some(Known::Semigroup), "<>", Some("mappend")) => {
                (Warning::NoncanonicalMonoidInstances, "mappend", "<>")
            }
            _ => return,
        };
        self.warn(
            kind,
            name.span,
            format!("the definition belongs in `{new}`, and `{old}` is best left to its default"),
        );
    }

    fn data(&mut self, body: DataBody) {
        let module = self.module;
        for deriving in module.nodes(body.derivings) {
            if deriving.strategy.is_none() && deriving.via.is_none() {
                self.warn(
                    Warning::MissingDerivingStrategies,
                    deriving.span,
                    NO_STRATEGY,
                );
            }
            for class in module.ids(deriving.classes).filter(|&class| {
                head_name(module, class).is_some_and(|name| module.split_name(name).1 == "Typeable")
            }) {
                self.warn(
                    Warning::DerivingTypeable,
                    module[class].span,
                    "every type is `Typeable`, so deriving it does nothing",
                );
            }
        }
        if !self.is_on(Warning::PartialFields) {
            return;
        }
        let fields = |it| {
            ConstructorParts::of(module, it)
                .fields
                .into_iter()
                .filter_map(|(name, _)| name)
                .collect::<Vec<_>>()
        };
        let all: Vec<_> = module.nodes(body.constructors).map(fields).collect();
        for &field in all
            .iter()
            .flatten()
            .filter(|&&field| !module.name(field).starts_with('_'))
        {
            if self.scope.own.id(field).is_some()
                && all
                    .iter()
                    .any(|own| own.iter().all(|&it| module.name(it) != module.name(field)))
            {
                self.warn(
                    Warning::PartialFields,
                    field.span,
                    format!(
                        "not every constructor has the field {}, so using it may fail",
                        quoted(module.name(field))
                    ),
                );
            }
        }
    }
}

const NO_STRATEGY: &str =
    "this does not say how to derive: add `stock`, `newtype`, `anyclass` or `via`";

/// The fewest methods that would make a formula hold.
fn missing<'f>(formula: &'f Formula, defined: &[&str], found: &mut Vec<&'f str>) {
    deep(|| match formula {
        Formula::Method(name) => {
            found.extend((!defined.contains(&&**name) && !name.starts_with('_')).then_some(&**name))
        }
        Formula::All(parts) => parts.iter().for_each(|part| missing(part, defined, found)),
        Formula::Any(parts) => {
            let each = parts.iter().map(|part| {
                let mut own = Vec::new();
                missing(part, defined, &mut own);
                own
            });
            found.extend(each.min_by_key(Vec::len).unwrap_or_default());
        }
    });
}
