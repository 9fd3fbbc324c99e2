//! The fields that a record is built without.

use super::Semantics;
use crate::syntax::ast::{Expr, ExprKind, Id, is_operator};

pub(crate) struct MissingField<'a> {
    /// `_` if the constructor has no labels.
    pub(crate) label: &'a str,
    /// How to name it between the braces, if it is in scope.
    pub(crate) written: Option<String>,
}

impl<'a> Semantics<'a> {
    /// In the order of their declaration. There is no answer unless the expression builds a record, and all is known.
    pub(crate) fn missing_fields(&self, id: Id<Expr>) -> Option<Vec<MissingField<'a>>> {
        let module = self.module();
        let ExprKind::Record { base, fields, .. } = module[id].kind else {
            return None;
        };
        let ExprKind::Con { name } = module[base].kind else {
            return None;
        };
        let arguments = self.constructor_named(name)?.arguments()?;
        if self.unsure_wildcards().any(|unsure| unsure == id) {
            return None;
        }
        let paths = module.nodes(fields).flat_map(|it| module.nodes(it.path));
        let given: Vec<&str> = paths.map(|&label| module.split_name(label).1).collect();
        let filled = self.wildcard_of(id);

        let mut missing = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let label = argument.field.as_ref().map_or("_", |(label, _)| &**label);
            if given.contains(&label) || filled.iter().any(|&(own, _)| own == position) {
                continue;
            }
            // A field is likely to be in scope as its constructor is.
            let qualified = module.split_name(name).0.map(|it| format!("{it}.{label}"));
            let mut spellings = qualified.into_iter().chain([label.to_owned()]);
            let written = spellings.find(|it| !self.scope.fields(it).0.is_empty());
            missing.push(MissingField {
                label,
                written: written.map(|it| {
                    if is_operator(&it) {
                        format!("({it})")
                    } else {
                        it
                    }
                }),
            });
        }
        Some(missing)
    }
}
