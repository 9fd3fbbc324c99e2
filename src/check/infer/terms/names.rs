//! The types of variables and constructors, where they are used.

use super::Terms;
use crate::check::report::Gap;
use crate::check::scope::Meaning;
use crate::check::types::{Cause, Ty};
use crate::check::violation::{Record, Term};
use crate::interface::{Definition, EntityId, Space, built_in};
use crate::known::Known;
use crate::syntax::ast::{Expr, ExprKind, Id, Name};

impl Terms<'_, '_> {
    /// The function of `base` that an expression names, if the language has a rule for it.
    pub(super) fn known_function(&self, id: Id<Expr>) -> Option<Known> {
        let ExprKind::Var { name } = self.module[id].kind else {
            return None;
        };
        let Meaning::Global(entry) = self.resolved.meaning(name) else {
            return None;
        };
        self.types.world.recognise(&entry.name, entry.id)
    }

    pub(super) fn name_type(&mut self, name: Name) -> Ty {
        let (types, mut cause) = (self.types, Cause::Use);
        let ty = match self.resolved.meaning(name) {
            Meaning::Variable(id) => {
                self.saw_variable(name, id);
                self.type_of_variable(id)
            }
            Meaning::Global(entry) => {
                cause = if types.world.is_source(entry.id.module) {
                    Cause::Imported
                } else {
                    cause
                };
                self.global_type(name, entry.id)
            }
            Meaning::Type => self.cx.refuse(name.span, Term::TypeAsValue),
            Meaning::Unknown | Meaning::Missing | Meaning::Hole => self.cx.after_error(),
        };
        if types.origin_of(ty).is_none() {
            types.sourced(ty, name.span, cause)
        } else {
            ty
        }
    }

    fn global_type(&mut self, name: Name, id: EntityId) -> Ty {
        let (types, text, ty) = (self.types, self.module.name(name), self.cx.type_of(id));
        self.cx.saw(name, ty);
        let entity = types.world.entity(id);
        if types.has_unknown(ty) {
            let is_library = !types.world.is_source(id.module);
            types.excuse(
                if is_library {
                    Gap::in_library(types.world.module(id.module), text)
                } else {
                    Gap::Name(text.to_owned())
                },
                name.span,
            );
        }
        if entity.is_some_and(|entity| entity.linear) {
            self.cx.skip("linearity", name.span);
        }
        match entity.map(|entity| &entity.definition) {
            Some(Definition::Field(field)) if field.escapes => self
                .cx
                .refuse(name.span, Record::EscapingSelector { field: text }),
            _ => ty,
        }
    }

    /// The entity that a constructor in an expression or pattern is, if that is known.
    pub(super) fn constructor_id(&self, name: Name) -> Option<EntityId> {
        match self.resolved.meaning(name) {
            Meaning::Global(entry) => Some(entry.id),
            _ => built_in::spelled(Space::Value, self.module.name(name)),
        }
    }

    pub(super) fn constructor_type(&mut self, name: Name, is_expression: bool) -> Ty {
        let Some(id) = self.constructor_id(name) else {
            return self.name_type(name);
        };
        match self.types.world.entity(id).map(|entity| &entity.definition) {
            Some(Definition::PatternSynonym(synonym))
                if is_expression && !synonym.bidirectional =>
            {
                self.cx
                    .refuse(name.span, Term::Unidirectional { synonym: id })
            }
            _ if id.module == built_in::MODULE => {
                self.types
                    .sourced(self.cx.type_of(id), name.span, Cause::Use)
            }
            _ => self.name_type(name),
        }
    }
}
