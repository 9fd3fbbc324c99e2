//! Records what of a module's interface another build may see otherwise. See [`Variation`].

use crate::check::model::Steadiness;
use crate::check::scope::{self, Export, Reference, Resolved, Role, Scope, Target};
use crate::interface::{EntityId, Entry, SourceInterface, Space, Variation};
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Item, ItemKind};
use crate::syntax::extensions::Extension;
use crate::syntax::text::{Passage, PassageKind, SourceText, TokenKind, Word};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// The extensions that change which type is inferred for a binding, or whether it can be written.
const TYPING_EXTENSIONS: [Extension; 14] = {
    use Extension::*;
    [
        MonomorphismRestriction,
        MonoLocalBinds,
        GADTs,
        TypeFamilies,
        ExtendedDefaultRules,
        OverloadedStrings,
        OverloadedLists,
        RebindableSyntax,
        MonadComprehensions,
        ApplicativeDo,
        FlexibleContexts,
        RankNTypes,
        DataKinds,
        TypeOperators,
    ]
};

/// A type that rests on more uses than this counts as varying. Otherwise a thousand constants, all
/// used in one table, would each keep a list of the thousand.
const MOST_USES: usize = 1_000;

/// A module whose names are resolved and whose types are inferred.
pub(super) struct Survey<'s, 'a> {
    pub(super) source: SourceText<'a>,
    pub(super) scope: &'s Scope<'a>,
    pub(super) resolved: &'s Resolved<'a>,
    pub(super) listed: &'s [Export],
    /// The variables whose uses decide their types.
    pub(super) restricted: &'s [EntityId],
    pub(super) references: &'s OnceCell<Vec<Reference<'a>>>,
}

/// What one top-level declaration rests on.
#[derive(Clone, Default)]
struct Footing {
    /// Whether its text may differ, or what a name in it means.
    varies: bool,
    uses: Vec<EntityId>,
}

impl<'a> Survey<'_, 'a> {
    /// `interface` has all else already.
    pub(super) fn variation(&self, interface: &SourceInterface) -> Variation {
        let has_cpp = !self.source.unread().is_empty();
        let imported = || interface.imports.iter().map(|import| &import.variation);
        let mut variation = Variation {
            is_near_cpp: has_cpp || imported().any(|it| it.is_near_cpp),
            instance_heads: imported()
                .flat_map(|it| &it.instance_heads)
                .cloned()
                .collect(),
            has_unread_instances: imported().any(|it| it.has_unread_instances),
            orphans: imported().any(|it| it.orphans),
            imports: imported().any(|it| it.imports),
            ..Variation::default()
        };
        let has_unknown_names = self.resolved.incomplete
            || self.resolved.has_generated_code
            || !interface.unseen.is_empty()
            || (self.scope.sources.iter()).any(|it| it.open || !it.assumed.is_empty());
        if !variation.is_near_cpp && !has_unknown_names {
            return variation;
        }

        let steadiness = Steadiness::new(self.source, self.scope.sources);
        let has_inferred = self.inferred().next().is_some();
        let footings = self.footings(&steadiness, has_inferred);
        self.note_declared(&footings, &mut variation);
        if has_inferred {
            self.note_inferred(&footings, &mut variation);
        }
        if has_cpp || !steadiness.is_all_steady() || imported().any(|it| it.may_export_more) {
            self.note_exports(&steadiness, &mut variation);
        }
        if has_cpp {
            super::varying_instances::note(self.source, self.scope, interface, &mut variation);
            let positions = 0..self.scope.sources.len();
            variation.imports |= self.has_left_out(TokenKind::Import)
                || positions.into_iter().any(|it| !steadiness.is_fixed(it));
        }
        variation
    }

    fn declarations(&self) -> impl Iterator<Item = &'a Decl> + use<'a> {
        let module = self.scope.module;
        module.nodes(module.declarations())
    }

    fn has_left_out(&self, keyword: TokenKind) -> bool {
        let unread = self.source.unread();
        unread.lacks_header() || unread.has_token(keyword)
    }

    /// The top-level variables that have no complete signature, each with the place of its name.
    fn inferred(&self) -> impl Iterator<Item = (EntityId, &scope::Variable<'a>)> {
        let top_level = &self.resolved.variables[..self.resolved.groups[0].inner];
        let inferred = top_level.iter().filter(|it| it.is_inferred);
        inferred.filter_map(|variable| Some((variable.entity?, variable)))
    }

    /// One for each declaration. The names in them are only looked at where that can matter.
    fn footings(&self, steadiness: &Steadiness<'a>, has_inferred: bool) -> Vec<Footing> {
        let footing = |decl: &Decl| Footing {
            varies: !self.source.is_same_in_every_build(decl.span),
            uses: Vec::new(),
        };
        let mut footings: Vec<Footing> = self.declarations().map(footing).collect();
        let is_all_steady = steadiness.is_all_steady();
        if is_all_steady && !has_inferred {
            return footings;
        }
        let find = || scope::references(self.scope, self.resolved);
        let mut steady: FxHashMap<(EntityId, Option<&str>), bool> = FxHashMap::default();
        for reference in self.references.get_or_init(find) {
            let Some(footing) = reference.within.map(|it| &mut footings[it]) else {
                continue;
            };
            match reference.target {
                Target::Local(_) => {}
                Target::Unknown(_) => footing.varies = true,
                Target::Entity(space, entry) => {
                    // What a declaration defines counts too: its signature has a say in its body.
                    if has_inferred && reference.role != Role::Mention {
                        footing.uses.push(entry.id);
                    }
                    if !is_all_steady && !self.scope.owns(entry.id) {
                        let (qualifier, _) = self.scope.module.split_name(reference.name);
                        let ask = || self.is_always_in_scope(steadiness, space, entry, qualifier);
                        footing.varies |= !*steady.entry((entry.id, qualifier)).or_insert_with(ask);
                    }
                }
            }
        }
        footings
    }

    fn is_always_in_scope(
        &self,
        steadiness: &Steadiness<'a>,
        space: Space,
        entry: &Entry,
        qualifier: Option<&str>,
    ) -> bool {
        let mut suppliers = self.scope.suppliers(qualifier, &entry.name);
        suppliers.any(|(position, import)| {
            // A field or a method may be found through its type or class, under any qualifier.
            (import.answers_to(qualifier) || qualifier.is_none() && entry.parent.is_some())
                && import
                    .visible(space, &entry.name)
                    .any(|it| it.id == entry.id)
                && steadiness.always_means(position, space, entry)
        })
    }

    fn footing_at<'f>(&self, footings: &'f [Footing], place: Span) -> Option<&'f Footing> {
        footings.get(self.scope.module.position_of_declaration(place.start)?)
    }

    /// Where the type of one of the module's own entities is given: at its signature, if it has one.
    fn place_of_type(&self, entry: &Entry) -> Option<Span> {
        let variable = self.resolved.top_level.get(&*entry.name);
        let variable = variable.map(|id| &self.resolved.variables[id.0]);
        let variable = variable.filter(|it| it.entity == Some(entry.id));
        let signature = variable.and_then(|it| it.signature);
        signature
            .map(|(name, _)| name.span)
            .or(self.scope.own.span(entry.id))
    }

    /// The types, classes and signatures that may differ. The body of a signed function does not count.
    fn note_declared(&self, footings: &[Footing], variation: &mut Variation) {
        if !variation.is_near_cpp {
            return;
        }
        for (_, entry) in self.scope.own.names.iter() {
            let place = self.place_of_type(entry);
            let footing = place.and_then(|place| self.footing_at(footings, place));
            if footing.is_some_and(|it| it.varies) {
                variation.entities.insert(entry.id);
            }
        }
    }

    fn note_inferred(&self, footings: &[Footing], variation: &mut Variation) {
        let unread = self.source.unread();
        let are_rules_in_doubt = unread.lacks_header()
            || TYPING_EXTENSIONS
                .iter()
                .any(|&it| self.source.extension_varies(it));
        let are_defaults_in_doubt = self.has_left_out(TokenKind::Default)
            || (self.declarations().zip(footings))
                .any(|(decl, it)| it.varies && matches!(decl.kind, DeclKind::Default { .. }));
        let declared_unread = self.left_sides();
        let users = self.users_of_restricted(footings);

        for (id, variable) in self.inferred() {
            let mut rests_on = Vec::from_iter(self.footing_at(footings, variable.span));
            // Another branch may have a signature for it, or more clauses.
            let mut varies = are_rules_in_doubt || declared_unread.contains(variable.name);
            // In `limit = 2 ^ 64`, the type is whichever a use of `limit` asks for.
            if let Some(users) = users.get(&id) {
                rests_on.extend(users);
                varies |= are_defaults_in_doubt
                    || self.resolved.incomplete
                    || self.resolved.has_generated_code
                    || unread.mentions(variable.name);
            }
            let count: usize = rests_on.iter().map(|it| it.uses.len()).sum();
            if varies || count > MOST_USES || rests_on.iter().any(|it| it.varies) {
                variation.entities.insert(id);
                continue;
            }
            let mut uses: Vec<EntityId> =
                rests_on.iter().flat_map(|it| &it.uses).copied().collect();
            uses.sort_unstable();
            uses.dedup();
            variation.inferred_from.insert(id, uses);
        }
    }

    /// For each variable under the monomorphism restriction, the declarations that use it.
    fn users_of_restricted<'f>(
        &self,
        footings: &'f [Footing],
    ) -> FxHashMap<EntityId, Vec<&'f Footing>> {
        let mut users: FxHashMap<EntityId, Vec<&Footing>> =
            self.restricted.iter().map(|&id| (id, Vec::new())).collect();
        for footing in footings {
            for id in &footing.uses {
                if let Some(known) = users.get_mut(id)
                    && known
                        .last()
                        .is_none_or(|last| !std::ptr::eq(*last, footing))
                {
                    known.push(footing);
                }
            }
        }
        users
    }

    /// The words before the `=` or `::` of each top-level binding or signature that was left out.
    fn left_sides(&self) -> FxHashSet<&'a str> {
        use TokenKind::*;
        let column = self.source.top_column();
        let is_binding = |item: &&[Word]| {
            item[0].starts_item(column) && !matches!(item[0].kind, Import | Instance)
        };
        let is_left = |word: &&Word| !matches!(word.kind, Equals | DoubleColon | Bar | Where);
        let bindings = self.source.left_out_items().filter(is_binding);
        let words = bindings.flat_map(|item| item.iter().take_while(is_left));
        words.map(Word::base).collect()
    }

    fn note_exports(&self, steadiness: &Steadiness<'a>, variation: &mut Variation) {
        let module = self.scope.module;
        let unread = self.source.unread();
        let header = module.header();
        let is_header_fixed = header.is_none_or(|it| !unread.is_conditional(it.name.span));
        let has_other_text = self.may_declare_unread();
        let Some((header, items)) = header.and_then(|it| Some((it, it.exports?))) else {
            let is_plain = is_header_fixed && header.is_none_or(|it| !unread.interrupts(it.span));
            let own = self.scope.own.names.iter().map(|(_, entry)| entry);
            let unsteady = own.filter(|entry| !is_plain || !self.is_always_declared(entry));
            variation.exports.extend(unsteady.map(|entry| entry.id));
            variation.may_export_more = has_other_text;
            return;
        };

        let imports = 0..self.scope.sources.len();
        let has_other_names = has_other_text
            || self.has_left_out(TokenKind::Import)
            || imports.into_iter().any(|it| steadiness.may_supply_more(it));
        variation.may_export_more = !is_header_fixed || unread.interrupts(header.span);
        let mut listed = self.listed.iter().peekable();
        for item in module.nodes(items) {
            let is_fixed = !unread.is_conditional(item.span) && !unread.interrupts(item.span);
            let is_spelled_out = self.is_spelled_out(item);
            variation.may_export_more |= has_other_names && !is_spelled_out;
            while let Some(export) = listed.next_if(|export| export.item == item.span) {
                let is_always_there = self.is_always_there(steadiness, item, export);
                if !is_fixed || !is_spelled_out && !is_always_there {
                    variation.exports.insert(export.id);
                } else if !is_always_there && !self.scope.owns(export.id) {
                    variation.replaceable.insert(export.id);
                }
            }
        }
    }

    /// Whether text that was not read may declare a name. An import or an instance does not.
    fn may_declare_unread(&self) -> bool {
        let unread = self.source.unread();
        let is_macro = |passage: &Passage| passage.kind != PassageKind::LeftOut;
        let may_declare = |item: &[Word]| match item[0].kind {
            TokenKind::Import => false,
            TokenKind::Instance => item
                .iter()
                .any(|it| matches!(it.kind, TokenKind::Data | TokenKind::Newtype)),
            _ => true,
        };
        unread.lacks_header()
            || unread.passages().iter().any(is_macro)
            || self.source.left_out_items().any(may_declare)
    }

    /// Whether an item names all that it exports, as `T (..)` and `module M` do not.
    fn is_spelled_out(&self, item: &Item) -> bool {
        let ItemKind::Entity { members, .. } = item.kind else {
            return false;
        };
        let module = self.scope.module;
        members.is_none_or(|members| module.nodes(members).all(|it| it.name.is_some()))
    }

    fn is_always_declared(&self, entry: &Entry) -> bool {
        let unread = self.source.unread();
        let place = self.place_of_type(entry);
        place.is_none_or(|span| !unread.is_conditional(span) && !unread.is_generated(span))
    }

    fn is_always_there(&self, steadiness: &Steadiness<'a>, item: &Item, export: &Export) -> bool {
        let module = self.scope.module;
        let qualifier = match item.kind {
            ItemKind::Module { name } => Some(module.name(name)),
            ItemKind::Entity { name, .. } => module.split_name(name).0,
        };
        let mut entries = self.scope.anywhere(export.space, &export.name);
        let entry = entries.find(|entry| entry.id == export.id);
        entry.is_some_and(|entry| {
            if self.scope.owns(entry.id) {
                self.is_always_declared(entry)
            } else {
                self.is_always_in_scope(steadiness, export.space, entry, qualifier)
            }
        })
    }
}
