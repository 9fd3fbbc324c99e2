//! The names that could stand at a place in the text, for an editor to offer.

use super::scope::{Scope, import_item};
use super::types::{Printer, Ty, Types};
use crate::interface::Supply;
use crate::interface::{Entry, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::{is_constructor, split_qualifier};
use rustc_hash::FxHashSet;

/// How many names are offered.
const OFFERED: usize = 150;

/// How many letters a word needs before the names that are not imported are searched.
const SEARCHED: usize = 3;

/// A word that is being typed.
pub(crate) struct Probe {
    /// Where something stands in for it. In an expression that is a hole.
    pub(crate) span: Span,
    /// As far as it goes, with any qualifier.
    pub(crate) word: String,
    pub(crate) sought: Sought,
}

pub(crate) enum Sought {
    Value,
    Type,
    /// What the import of this module could list.
    Item(String),
}

pub(crate) struct Candidate {
    pub(crate) name: String,
    pub(crate) sort: Sort,
    pub(crate) ty: Option<String>,
    /// Whether it, or a call of it, has the type that is expected.
    pub(crate) fits: bool,
    /// The import that it needs.
    pub(crate) import: Option<String>,
}

impl Probe {
    fn parts(&self) -> (Option<&str>, &str) {
        match self.word.strip_suffix('.') {
            Some(qualifier) if is_constructor(qualifier) => (Some(qualifier), ""),
            _ => split_qualifier(&self.word),
        }
    }

    pub(super) fn admits_local(&self, name: &str) -> bool {
        self.parts().0.is_none() && self.admits(name)
    }

    /// The letters typed so far have to come in order, starting with the first.
    fn admits(&self, name: &str) -> bool {
        let (typed, mut letters) = (self.parts().1, name.chars());
        typed
            .chars()
            .next()
            .is_none_or(|first| name.starts_with(first))
            && typed
                .chars()
                .all(|c| letters.any(|own| own.eq_ignore_ascii_case(&c)))
    }

    /// The top-level names that match, the nearest first, each with any import that it needs.
    pub(super) fn entries<'a>(&self, scope: &Scope<'a>) -> Vec<(&'a Entry, Option<String>)> {
        let ((qualifier, typed), view) = (self.parts(), scope.home.view);
        let space = if matches!(self.sought, Sought::Type) {
            Space::Type
        } else {
            Space::Value
        };
        let mut found: Vec<(&'a Entry, Option<String>)> = match &self.sought {
            Sought::Item(module) => scope
                .sources
                .iter()
                .filter(|it| it.module == module)
                .flat_map(|it| it.names.iter())
                .map(|(_, it)| (it, None))
                .collect(),
            _ => {
                let imported = scope
                    .sources
                    .iter()
                    .filter(|it| it.answers_to(qualifier))
                    .flat_map(|it| {
                        it.names
                            .in_space(space)
                            .filter(move |own| it.shows(space, own))
                    });
                scope
                    .own
                    .names
                    .in_space(space)
                    .filter(|_| qualifier.is_none())
                    .chain(imported)
                    .map(|entry| (entry, None))
                    .collect()
            }
        };
        found.retain(|(entry, _)| self.admits(&entry.name));
        found.sort_by_key(|(entry, _)| !entry.name.starts_with(typed));
        if qualifier.is_none() && typed.len() >= SEARCHED && !matches!(self.sought, Sought::Item(_))
        {
            // Reading every module of every library would take too long, so the others are only asked for the whole word.
            let usual = crate::known::COMMON.iter().filter_map(|&name| {
                if let Supply::Module(it) = view.find(name, None) {
                    Some((name, it.exports()))
                } else {
                    None
                }
            });
            let modules = scope
                .sources
                .iter()
                .map(|it| (it.module, it.names))
                .chain(usual)
                .filter(|(name, _)| *name != "Prelude");
            let begun = modules.flat_map(|(module, names)| {
                names
                    .in_space(space)
                    .filter(|it| it.name.starts_with(typed) && !it.optional)
                    .map(move |it| (module, it))
            });
            let others = begun.chain(scope.exporters(space, typed, None).take(4));
            found.extend(others.map(|(module, entry)| {
                (
                    entry,
                    Some(format!("import {module} ({})", import_item(entry))),
                )
            }));
        }
        let (mut ids, mut in_scope) = (FxHashSet::default(), FxHashSet::default());
        found.retain(|(entry, import)| {
            ids.insert((entry.id, &entry.name))
                && if import.is_none() {
                    in_scope.insert(&entry.name)
                } else {
                    !in_scope.contains(&entry.name)
                }
        });
        found.truncate(OFFERED);
        found
    }

    /// What there is to offer where the type that is expected is not known.
    pub(super) fn untyped<'a>(&self, scope: &Scope<'a>, types: &Types<'a>) -> Vec<Candidate> {
        let ty = |entry: &Entry| {
            types
                .world
                .entity(entry.id)
                .map(|entity| types.thaw(&entity.ty, &mut Vec::new()))
        };
        self.entries(scope)
            .into_iter()
            .map(|(entry, import)| {
                Candidate::new(types, &entry.name, entry.sort, ty(entry), import)
            })
            .collect()
    }
}

impl Candidate {
    pub(super) fn new(
        types: &Types<'_>,
        name: &str,
        sort: Sort,
        ty: Option<Ty>,
        import: Option<String>,
    ) -> Candidate {
        let ty = ty
            .map(|ty| Printer::new(types, &[ty]).show(ty))
            .filter(|ty| ty != "_");
        Candidate {
            name: name.to_owned(),
            sort,
            ty,
            fits: false,
            import,
        }
    }
}
