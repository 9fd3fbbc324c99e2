//! Where things are declared, and which instances a use of a name takes.

use super::{Semantics, Symbol, TypeView};
use crate::check::types::{Con, Matcher, Printer, Ty};
use crate::interface::{Definition, EntityId, Entry, Space, built_in};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};
use std::sync::Arc;

/// A top-level name of some module.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(crate) symbol: Symbol,
    /// Where it was in its module when that was checked, if it is of the project.
    pub(crate) place: Option<Span>,
}

/// An instance that the types at a use pick out.
pub(crate) struct ChosenInstance {
    /// As in `Show [a]`.
    pub(crate) head: String,
    pub(crate) class: Declared,
    /// The type at the head of its last argument.
    pub(crate) subject: Option<Declared>,
    pub(crate) module: Arc<str>,
    /// Its class, and its position among that class's instances in its module, if that is of the project.
    pub(crate) position: Option<(EntityId, usize)>,
}

impl<'a> Semantics<'a> {
    pub(crate) fn declaration_of(&self, space: Space, entry: &Entry) -> Option<Declared> {
        Some(Declared {
            symbol: self.symbol_of_entry(space, entry)?,
            place: self.place_of(entry.id),
        })
    }

    /// There is none for syntax, such as a list or a tuple.
    fn declaration_of_type(&self, con: Con) -> Option<Declared> {
        let entity = self.types.entity(con)?;
        let space = match entity.definition {
            Definition::Constructor(_) => Space::Value,
            _ => Space::Type,
        };
        let is_syntax = built_in::spelled(space, &entity.name).is_some()
            || built_in::shape(entity.id).is_some();
        let symbol = self.top_level_symbol(space, entity.id, &entity.name)?;
        (!is_syntax).then(|| Declared {
            symbol,
            place: self.place_of(entity.id),
        })
    }

    /// The types that a type is written with, from its result on. Its context is left out.
    pub(crate) fn types_named_in(&self, ty: TypeView<'a>) -> Vec<Declared> {
        let written = Printer::written(self.types, ty.context_and_body().1.ty).into_iter();
        written
            .filter_map(|con| self.declaration_of_type(con))
            .collect()
    }

    /// The instances that meet the constraints of a name where it is used. One that the signature around it meets has none.
    pub(crate) fn chosen_instances(&self, used: Id<Expr>) -> Vec<ChosenInstance> {
        let constraints = self.constraints_at(used).unwrap_or_default().into_iter();
        constraints.filter_map(|it| self.instance_for(it)).collect()
    }

    /// Matches the declared type of a name with its type at a use.
    fn constraints_at(&self, used: Id<Expr>) -> Option<Vec<Ty>> {
        let types = self.types;
        let ExprKind::Var { name } = self.module()[used].kind else {
            return None;
        };
        let mut body = self.type_of_name(name)?.ty;
        let mut variables = Vec::new();
        let mut context = Vec::new();
        // A method has its own variables and constraints inside those of its class.
        while types.is_polymorphic(body) {
            let scheme = types.scheme(body);
            if scheme.vars.is_empty() && scheme.context.is_empty() {
                break;
            }
            variables.extend(scheme.vars);
            context.extend(scheme.context);
            body = scheme.body;
        }
        let mut matcher = Matcher::new(types, &variables);
        if !matcher.matches(body, self.type_of_expression(used)?.ty) {
            return None;
        }
        let substitution = matcher.finish();
        let is_decided = |ty: &Ty| {
            let mut free = types.free_vars(*ty).into_iter();
            free.all(|it| !variables.contains(&it) || substitution.get(it).is_some())
        };
        context.retain(is_decided);
        Some(types.substitute_all(&context, &substitution))
    }

    fn instance_for(&self, constraint: Ty) -> Option<ChosenInstance> {
        let types = self.types;
        let (class, arguments) = types.as_applied(self.normalised(self.view(constraint)).ty)?;
        // At a bare variable, a constraint is met by a context, even if an instance fits everything.
        let visible = types.visible_arguments(class, &arguments);
        if visible.iter().all(|&it| types.head_con(it).is_none()) {
            return None;
        }
        let mut rules = (self.solver.borrow_mut().tables).candidates(class, &arguments);
        rules.retain(|rule| {
            let head = rule.head(types);
            Matcher::new(types, &head.vars).matches_all(&head.arguments, &arguments)
        });
        // Of instances that overlap, it is the one that all the others cover.
        let rule = rules.iter().find(|specific| {
            rules.iter().all(|general| {
                let head = general.head(types);
                Matcher::new(types, &head.vars)
                    .matches_all(&head.arguments, &specific.head(types).arguments)
            })
        })?;

        let home = self.interface_of(rule.module)?;
        let class_id = types.con_id(class)?;
        let mut declared = home.instances(class_id).iter();
        let position = declared.position(|it| Some(it) == rule.instance());
        let is_of_project = self.types.world.is_source(rule.module);
        let last = rule.head(types).arguments.last();
        Some(ChosenInstance {
            head: self.view(rule.head(types).result).to_string(),
            class: self.declaration_of_type(class)?,
            subject: last.and_then(|&it| self.declaration_of_type(types.head_con(it)?)),
            module: home.name().into(),
            position: position.filter(|_| is_of_project).map(|it| (class_id, it)),
        })
    }
}
