//! Whether an import that this build does not need can go in every build.

use super::{Doubt, Evidence, Verdict};
use crate::check::model::{Lookup, ResolvedImport, Target};
use crate::interface::{
    DataForm, Definition, Entity, Entry, ModuleId, Sort, SourceInterface, Space,
};
use crate::syntax::ast::ItemKind;
use crate::syntax::extensions::Extension;
use crate::syntax::text::{TokenKind, Word};
use rustc_hash::FxHashSet;

/// How a use names an entity.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Qualifier<'a> {
    /// With this qualifier, or with none.
    Written(Option<&'a str>),
    /// It only has to be in scope somehow, as a method that an instance defines does.
    Any,
}

impl<'a> Qualifier<'a> {
    pub(crate) fn admits(self, import: &ResolvedImport<'_>) -> bool {
        match self {
            Qualifier::Written(qualifier) => import.answers_to(qualifier),
            Qualifier::Any => true,
        }
    }

    pub(crate) fn alias(self) -> Option<&'a str> {
        match self {
            Qualifier::Written(qualifier) => qualifier,
            Qualifier::Any => None,
        }
    }
}

/// A use of an imported entity.
#[derive(Clone, Copy)]
pub(crate) struct Use<'a> {
    pub(crate) space: Space,
    pub(crate) entry: &'a Entry,
    pub(crate) qualifier: Qualifier<'a>,
}

/// What a fix would take away from one import.
pub(crate) struct Removal<'r> {
    pub(crate) position: usize,
    /// The names that leave its list, or `None` if all that it supplies goes.
    pub(crate) names: Option<&'r [&'r str]>,
    /// The uses that it could serve, and that another import was credited with.
    pub(crate) passed_over: &'r [Use<'r>],
    /// Whether the import at a position still supplies an entry once every fix has been made.
    pub(crate) stays: &'r dyn Fn(usize, &Entry) -> bool,
}

impl Removal<'_> {
    fn takes(&self, entry: &Entry) -> bool {
        let parent = entry.parent.as_ref().map(|parent| &*parent.name);
        self.names.is_none_or(|names| {
            names.contains(&&*entry.name) || parent.is_some_and(|it| names.contains(&it))
        })
    }
}

/// A name that another build may use, and that nothing is known to supply there.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Unsupplied<'e> {
    qualifier: Option<&'e str>,
    name: &'e str,
}

impl<'e, 'a> Evidence<'e, 'a> {
    pub(crate) fn can_remove(&self, removal: &Removal<'_>) -> Verdict {
        Doubt::Header.when(self.source.unread().lacks_header())?;
        self.uses_stay_supplied(removal)?;
        self.no_unnamed_need(removal)?;
        if self.semantics.interface().variation.is_near_cpp {
            self.no_hidden_syntax_needs(removal)?;
            self.no_hidden_word_needs(removal)?;
            self.exports_stay(removal)?;
            self.supplies_nothing_more(removal)?;
        }
        Ok(())
    }

    fn import_of(&self, removal: &Removal<'_>) -> &'a ResolvedImport<'a> {
        &self.semantics.imports()[removal.position]
    }

    /// What the import supplies in this build, and would no longer.
    fn lost(&self, removal: &Removal<'_>) -> impl Iterator<Item = (Space, &'a Entry)> {
        let import = self.import_of(removal);
        let entries = import.names.iter();
        entries.filter(move |&(space, entry)| import.shows(space, entry) && removal.takes(entry))
    }

    /// Whether another import serves a use in every build, and will stay.
    fn is_backed(&self, removal: &Removal<'_>, used: Use<'_>) -> Verdict {
        let Use {
            space,
            entry,
            qualifier,
        } = used;
        let removed = self.import_of(removal);
        let mut doubt = Doubt::Branch;
        for (position, other) in self.semantics.suppliers_of(qualifier.alias(), &entry.name) {
            let supplies = position != removal.position
                && qualifier.admits(other)
                && other
                    .visible(space, &entry.name)
                    .any(|it| it.id == entry.id)
                && (removal.stays)(position, entry);
            if !supplies {
                continue;
            }
            let is_fixed = self.steadiness().is_fixed(position);
            // Two imports of one module lack a name in the same builds.
            if is_fixed && other.interface.id() == removed.interface.id() {
                return Ok(());
            }
            if !self.steadiness().always_supplies(position, space, entry) {
                doubt = if is_fixed {
                    Doubt::ImportedBranch
                } else {
                    Doubt::Branch
                };
            } else if !self.every_release_supplies(other, space, entry) {
                doubt = Doubt::OtherGhc;
            } else {
                return Ok(());
            }
        }
        Err(doubt)
    }

    /// `import Data.List (sort)` is only redundant beside `import L` if `L` always exports `sort`.
    fn uses_stay_supplied(&self, removal: &Removal<'_>) -> Verdict {
        let uses = removal.passed_over.iter();
        let mut lost = uses.filter(|used| removal.takes(used.entry));
        lost.try_for_each(|&used| self.is_backed(removal, used))
    }

    /// Whether `coerce` may need this in scope, though no code names it.
    pub(crate) fn is_newtype_constructor(&self, entry: &Entry) -> bool {
        if entry.sort != Sort::Constructor {
            return false;
        }
        let data = match self.semantics.entity(entry.id).map(|it| &it.definition) {
            Some(Definition::Constructor(constructor)) => self.semantics.entity(constructor.data),
            _ => None,
        };
        let data = data.and_then(Entity::as_data);
        data.is_none_or(|data| data.form != DataForm::Data) || self.is_marked_as_varying(entry.id)
    }

    /// Whether every `Coercible` and `HasField` constraint of this build was seen and solved.
    pub(crate) fn all_coercions_seen(&self) -> Verdict {
        Doubt::UnknownType.when(!self.semantics.is_whole() || self.semantics.has_errors())
    }

    /// In `view coerced segment`, the constructor of the newtype must be in scope. So must the field
    /// in `getField @"name"`, and each in `P {..}`.
    fn no_unnamed_need(&self, removal: &Removal<'_>) -> Verdict {
        let import = self.import_of(removal);
        let has_unknown_members = import.open || self.loses_unknown_member(removal);
        Doubt::UnknownType.when(has_unknown_members && self.semantics.has_consulted())?;
        let Err(doubt) = self.no_unseen_constraints() else {
            return Ok(());
        };
        doubt.when(has_unknown_members)?;
        for (space, entry) in self.lost(removal) {
            if entry.is_field() || self.is_newtype_constructor(entry) {
                let qualifier = Qualifier::Any;
                let used = Use {
                    space,
                    entry,
                    qualifier,
                };
                self.is_backed(removal, used).or(Err(doubt))?;
            }
        }
        Ok(())
    }

    /// Whether a constructor or field would go that is only known from the import's list.
    fn loses_unknown_member(&self, removal: &Removal<'_>) -> bool {
        let assumed = &self.import_of(removal).assumed;
        // A member is assumed in both namespaces, and an item in one.
        let is_member = |name| {
            [Space::Value, Space::Type]
                .iter()
                .all(|&it| assumed.contains(&(it, name)))
        };
        let mut names = assumed.iter().map(|&(_, name)| name);
        names.any(|name| is_member(name) && removal.names.is_none_or(|it| it.contains(&name)))
    }

    fn no_unseen_constraints(&self) -> Verdict {
        self.all_coercions_seen()?;
        if !self.semantics.interface().variation.is_near_cpp {
            return Ok(());
        }
        Doubt::Branch.when(!self.hidden().code.is_empty())?;
        // What is imported may have another type in another build, with such a constraint.
        let varies = |entry: &Entry| self.is_marked_as_varying(entry.id);
        let mut references = self.semantics.references().iter();
        Doubt::ImportedBranch.when(
            references.any(|it| matches!(it.target, Target::Entity(_, entry) if varies(entry))),
        )
    }

    /// Code in another branch that can use a name without spelling it.
    fn no_hidden_syntax_needs(&self, removal: &Removal<'_>) -> Verdict {
        let code = &self.hidden().code;
        Doubt::Branch.when(self.source.extension_varies(Extension::RebindableSyntax))?;
        Doubt::Branch.when(!code.is_empty() && self.may_have(Extension::RebindableSyntax))?;
        Doubt::Splice.when(code.iter().any(|words| self.may_splice(words)))?;
        // `M.do` stands for `M.>>=`.
        let alias = self.import_of(removal).alias;
        let is_qualified_do =
            |word: &Word| word.qualifier() == Some(alias) && matches!(word.base(), "do" | "mdo");
        Doubt::Branch.when(self.hidden().words().any(is_qualified_do))
    }

    fn no_hidden_word_needs(&self, removal: &Removal<'_>) -> Verdict {
        let unread = self.source.unread();
        let import = self.import_of(removal);
        if self.hidden().code.is_empty() {
            return Ok(());
        }
        let is_qualifier_used = unread.mentions_qualifier(import.alias)
            || unread.pastes_tokens() && unread.mentions(import.alias);
        let may_derive = unread.has_token(TokenKind::Deriving);

        for (space, entry) in self.lost(removal) {
            let is_named = unread.mentions(&entry.name);
            // `T (..)`, an instance and a deriving declaration take children under any qualifier.
            let is_child_used = entry.parent.as_ref().is_some_and(|parent| {
                is_named
                    || unread.mentions(&parent.name)
                    || may_derive && entry.sort == Sort::Constructor
            });
            let ways = [
                (is_named && !import.qualified, Qualifier::Written(None)),
                (
                    is_named && is_qualifier_used,
                    Qualifier::Written(Some(import.alias)),
                ),
                (is_child_used, Qualifier::Any),
            ];
            for (_, qualifier) in ways.into_iter().filter(|(is_used, _)| *is_used) {
                let used = Use {
                    space,
                    entry,
                    qualifier,
                };
                self.is_backed(removal, used).or(Err(Doubt::Branch))?;
            }
        }
        let mut assumed = import.assumed.iter().map(|&(_, name)| name);
        let is_lost = |name: &str| removal.names.is_none_or(|names| names.contains(&name));
        Doubt::Branch.when(assumed.any(|name| is_lost(name) && unread.mentions(name)))
    }

    /// Whether the export list has `module alias` in this build.
    pub(crate) fn exports_module(&self, alias: &str) -> bool {
        let module = self.source.module();
        let items = module.header().and_then(|header| header.exports);
        let mut items = items.into_iter().flat_map(|items| module.nodes(items));
        items.any(
            |item| matches!(item.kind, ItemKind::Module { name } if module.name(name) == alias),
        )
    }

    /// Whether it may have that in another.
    pub(super) fn hides_export_of(&self, alias: &str) -> bool {
        let pairs = self.hidden().code.iter().flat_map(|words| words.windows(2));
        let mut exported = pairs.filter(|pair| pair[0].kind == TokenKind::Module);
        exported.any(|pair| pair[1].text == alias)
    }

    fn exports_stay(&self, removal: &Removal<'_>) -> Verdict {
        let import = self.import_of(removal);
        Doubt::Export.when(self.hides_export_of(import.alias))?;
        // `module Q` exports what is in scope both as `Q.x` and, through any import, as `x`.
        let mut qualified = self.semantics.imports().iter().filter(|it| it.qualified);
        Doubt::Export
            .when(!import.qualified && qualified.any(|it| self.hides_export_of(it.alias)))?;
        let may_grow = self.steadiness().may_supply_more(removal.position);
        Doubt::Export.when(may_grow && self.exports_module(import.alias))
    }

    /// An import with no list may supply a name in another build that its module lacks in this one.
    fn supplies_nothing_more(&self, removal: &Removal<'_>) -> Verdict {
        let import = self.import_of(removal);
        if self.steadiness().lists_every_name(import) {
            return Ok(());
        }
        let unsupplied = self.unsupplied().iter();
        let mut wanted = unsupplied.filter(|it| import.answers_to(it.qualifier));
        if let Some(exports) = self.exports_in_any_release(import) {
            let is_elsewhere = |name: &str| {
                let has =
                    |space| exports.contains(space, name) && !import.names.contains(space, name);
                has(Space::Value) || has(Space::Type)
            };
            return Doubt::OtherGhc.when(wanted.any(|it| is_elsewhere(it.name)));
        }
        if wanted.next().is_none() {
            return Ok(());
        }
        Doubt::Branch.when(import.open)?;
        Doubt::OtherGhc.when(import.interface.variation().is_none())?;
        Doubt::ImportedBranch.when(self.steadiness().may_supply_more(removal.position))
    }

    fn unsupplied(&self) -> &[Unsupplied<'e>] {
        self.unsupplied.get_or_init(|| {
            let mut found = FxHashSet::default();
            for word in self.hidden().words().filter(|word| word.is_name()) {
                let is_supplied = |space: Space| match self.semantics.lookup(space, &word.text) {
                    Lookup::Found(entry) => self.is_always_in_scope(space, entry),
                    _ => false,
                };
                if !is_supplied(Space::Value) && !is_supplied(Space::Type) {
                    let qualifier = word.qualifier();
                    found.insert(Unsupplied {
                        qualifier,
                        name: word.base(),
                    });
                }
            }
            for reference in self.semantics.references() {
                if let Target::Entity(space, entry) = reference.target
                    && !self.source.unread().is_conditional(reference.name.span)
                    && !self.is_always_in_scope(space, entry)
                {
                    let (qualifier, name) = self.source.module().split_name(reference.name);
                    found.insert(Unsupplied { qualifier, name });
                }
            }
            found.into_iter().collect()
        })
    }

    fn is_always_in_scope(&self, space: Space, entry: &Entry) -> bool {
        if let Some(place) = self.semantics.own_place(entry.id) {
            return !self.source.unread().is_conditional(place);
        }
        let mut suppliers = self.semantics.suppliers_of(None, &entry.name);
        suppliers.any(|(position, import)| {
            import
                .visible(space, &entry.name)
                .any(|it| it.id == entry.id)
                && self.steadiness().always_supplies(position, space, entry)
        })
    }

    /// The modules whose orphan instances the imports at these positions bring in every build.
    pub(crate) fn orphans_brought_by(
        &self,
        positions: impl Iterator<Item = usize>,
    ) -> FxHashSet<ModuleId> {
        let fixed = positions.filter(|&position| self.steadiness().is_fixed(position));
        let modules = fixed.map(|position| self.semantics.imports()[position].interface);
        let steady = modules.filter(|it| it.variation().is_none_or(|it| !it.imports));
        steady.flat_map(|it| it.orphans()).copied().collect()
    }

    /// Whether an import may bring instances, in any build, beyond those of the `kept` modules.
    /// `import M ()` then has to stay.
    pub(crate) fn may_bring_instances(
        &self,
        import: &ResolvedImport<'_>,
        kept: &FxHashSet<ModuleId>,
    ) -> bool {
        let interface = import.interface;
        let sources = &self.semantics.interface().imports;
        // A named `default` declaration comes with any import of its module, as an instance does.
        let may_bring_more = |source: &SourceInterface| {
            !source.unseen.is_empty() || !source.declarations.defaults.is_empty()
        };
        import.is_unreadable
            || sources
                .iter()
                .any(|it| it.id == interface.id() && may_bring_more(it))
            || interface
                .variation()
                .is_some_and(|it| it.orphans || it.imports)
            || interface.orphans().iter().any(|it| !kept.contains(it))
    }
}
