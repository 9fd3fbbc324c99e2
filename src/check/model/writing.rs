//! A type as this module would have to write it in a signature.

use super::{Lookup, Semantics, TypeView};
use crate::check::scope::import_item;
use crate::check::types::{Con, Printer, Ty};
use crate::interface::{Definition, Entity, Entry, Sort, Space, built_in};
use crate::known::Known;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

/// The text of a type, and how each name in it is found.
pub(crate) struct Written<'a> {
    pub(crate) text: String,
    pub(crate) names: Vec<Spelling<'a>>,
}

/// How a type or class is named.
pub(crate) enum Spelling<'a> {
    /// It is syntax, as `[]`, `~` and `?x :: T` are.
    BuiltIn(&'a Entity),
    InScope {
        space: Space,
        entry: &'a Entry,
        qualifier: Option<&'a str>,
    },
    /// It needs `import module (item)`.
    Imported {
        module: &'a str,
        entry: &'a Entry,
        item: String,
    },
}

impl Written<'_> {
    /// The imports that it needs, each as its module and its one item.
    pub(crate) fn imports(&self) -> impl Iterator<Item = (&str, &str)> {
        self.names.iter().filter_map(|name| match name {
            Spelling::Imported { module, item, .. } => Some((*module, &**item)),
            _ => None,
        })
    }
}

impl<'a> Semantics<'a> {
    /// Writes a type with the fewest new imports, if the module's extensions let it be written at all.
    pub(crate) fn write_signature(&self, ty: TypeView<'a>) -> Option<Written<'a>> {
        if !self.is_writable(ty.ty) {
            return None;
        }
        self.write_type(ty.ty)
    }

    /// What is undecided in it is written as a variable.
    pub(super) fn write_type(&self, ty: Ty) -> Option<Written<'a>> {
        let forms = [ty, self.types.without_synonyms(ty)];
        let written = forms.into_iter().filter_map(|form| self.write_form(form));
        written.min_by_key(|it| it.imports().count())
    }

    fn is_writable(&self, ty: Ty) -> bool {
        let types = self.types;
        let has = |extension: Extension| self.module().has_extension(extension);
        let scheme = types.scheme(ty);
        // Haskell 2010 has `Eq a` and `Eq (f a)`, but not `Eq [a]`.
        let is_simple = |&constraint: &Ty| {
            types.as_applied(constraint).is_some_and(|(class, all)| {
                let arguments = types.visible_arguments(class, &all);
                arguments
                    .iter()
                    .all(|&it| types.as_var(types.head(it)).is_some())
            })
        };
        !types.has_unknown(ty)
            && !types.has_metas(ty)
            && (has(Extension::FlexibleContexts) || scheme.context.iter().all(is_simple))
            && (has(Extension::RankNTypes) || !types.has_forall(scheme.body))
    }

    fn write_form(&self, ty: Ty) -> Option<Written<'a>> {
        let mut texts = FxHashMap::default();
        let mut names = Vec::new();
        for con in Printer::written(self.types, ty) {
            let spelling = self.spelling_of(con)?;
            let name = self.types.con_name(con);
            let text = match spelling {
                Spelling::InScope {
                    qualifier: Some(qualifier),
                    ..
                } => format!("{qualifier}.{name}"),
                _ => name.to_owned(),
            };
            texts.insert(con, text);
            names.push(spelling);
        }
        let printer = Printer::new(self.types, &[ty]).spelling(texts);
        let text = printer.unabridged().show(ty);
        Some(Written { text, names })
    }

    fn spelling_of(&self, con: Con) -> Option<Spelling<'a>> {
        let entity = self.types.entity(con)?;
        let space = match entity.definition {
            Definition::Constructor(_) => Space::Value,
            _ => Space::Type,
        };
        let is_syntax = built_in::spelled(space, &entity.name).is_some()
            || built_in::shape(entity.id).is_some()
            || con == Con::EQUAL
            || self.is_implicit_parameter(entity.id);
        if is_syntax {
            return Some(Spelling::BuiltIn(entity));
        }
        // It stands for a type that nothing decided.
        if self.types.world.recognise(&entity.name, entity.id) == Some(Known::Any) {
            return None;
        }
        (self.spelling_in_scope(space, entity)).or_else(|| self.spelling_by_import(space, entity))
    }

    fn spelling_in_scope(&self, space: Space, entity: &'a Entity) -> Option<Spelling<'a>> {
        let name = &*entity.name;
        let suppliers = self.imports().iter();
        let suppliers = suppliers.filter(|it| it.visible(space, name).next().is_some());
        let aliases = suppliers.map(|it| it.alias).chain([self.scope.home.name]);
        let mut qualifiers = [None].into_iter().chain(aliases.map(Some));
        qualifiers.find_map(|qualifier| {
            let text = qualifier.map_or_else(|| name.to_owned(), |it| format!("{it}.{name}"));
            match self.lookup(space, &text) {
                Lookup::Found(entry) if entry.id == entity.id && !entry.optional => {
                    Some(Spelling::InScope {
                        space,
                        entry,
                        qualifier,
                    })
                }
                _ => None,
            }
        })
    }

    /// A module that is imported already is preferred.
    fn spelling_by_import(&self, space: Space, entity: &'a Entity) -> Option<Spelling<'a>> {
        let name = &*entity.name;
        if !matches!(self.lookup(space, name), Lookup::Missing) {
            return None;
        }
        let imported = self.imports().iter().filter_map(|import| {
            let entry = import.names.get(space, name).find(|it| !it.optional)?;
            Some((import.module, entry))
        });
        let mut exporters = imported.chain(self.scope.exporters(space, name, None));
        let (module, entry) = exporters
            .find(|(_, entry)| entry.id == entity.id && entry.sort != Sort::Constructor)?;
        // An import of the Prelude would end the implicit one.
        (module != "Prelude").then(|| Spelling::Imported {
            module,
            entry,
            item: import_item(entry),
        })
    }
}
