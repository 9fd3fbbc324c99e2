//! Local variables that nothing uses, or that hide another name.

use super::{Warner, count_words, warning};
use crate::check::scope::{Bound, Group, Lookup, Variable};
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::interface::Space;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Node, Pat, PatKind};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};

impl<'a> Warner<'_, 'a> {
    pub(super) fn bindings(&mut self) {
        let resolved = self.resolved;
        let locals = || {
            resolved
                .variables
                .iter()
                .skip(resolved.groups[0].inner)
                .filter(|it| !it.name.starts_with('_') && it.bound != Bound::Otherwise)
        };
        if self.is_on(Warning::NameShadowing) {
            locals().for_each(|variable| self.shadowing(variable));
        }
        self.pattern_bindings();
        let flags = [
            Warning::UnusedMatches,
            Warning::UnusedLocalBinds,
            Warning::UnusedRecordWildcards,
            Warning::RedundantRecordWildcards,
        ];
        if !flags.into_iter().any(|flag| self.is_on(flag)) {
            return;
        }
        // Where a name is unknown, it may be that of a local variable after all.
        let unknown = (self.references)().iter().filter(|it| {
            resolved.incomplete
                && matches!(
                    it.target,
                    crate::check::scope::Target::Unknown(Space::Value)
                )
        });
        let spots = self
            .blind_spots()
            .into_iter()
            .chain(unknown.map(|it| it.name.span))
            .chain(
                resolved
                    .unsure_wildcards
                    .iter()
                    .map(|&id| self.module[id].span),
            );
        let blind: FxHashSet<Span> = spots
            .filter_map(|spot| Some(self.declaration_at(spot)?.span))
            .collect();
        let is_seen = |this: &Self, span: Span| {
            blind.is_empty()
                || this
                    .declaration_at(span)
                    .is_some_and(|decl| !blind.contains(&decl.span))
        };
        let binders = self.binders();
        let matches = locals()
            .filter(|it| it.bound == Bound::ByPattern && it.uses == 0)
            .map(|it| (it, Warning::UnusedMatches));
        let bindings = resolved.groups[1..]
            .iter()
            .flat_map(|group| self.subject.unused_in(group))
            .map(|it| (it, Warning::UnusedLocalBinds));
        for (variable, kind) in matches.chain(bindings).collect::<Vec<_>>() {
            if self.is_on(kind) && is_seen(self, variable.span) {
                self.found
                    .push(self.unused(variable, kind, binders.get(&variable.span).copied()));
            }
        }
        for (node, bound) in &resolved.wildcards {
            let Node::Pat(id) = *node else { continue };
            let whole = self.module[id].span;
            let dots = self.text(whole).rfind("..").map_or(whole, |at| {
                Span::new(whole.start + at as u32, whole.start + at as u32 + 2)
            });
            let is_unused = |&(_, id): &(usize, crate::check::scope::VariableId)| {
                resolved.variables[id.0].uses == 0 && resolved.variables[id.0].definition.is_none()
            };
            if bound.is_empty() {
                self.warn(
                    Warning::RedundantRecordWildcards,
                    dots,
                    "this `..` stands for no field",
                );
            } else if bound.iter().all(is_unused) && is_seen(self, whole) {
                self.warn(
                    Warning::UnusedRecordWildcards,
                    dots,
                    "none of the fields that this `..` binds is used",
                );
            }
        }
    }

    fn shadowing(&mut self, variable: &Variable<'a>) {
        let (scope, name) = (self.scope, quoted(variable.name));
        let has_puns = [Extension::NamedFieldPuns, Extension::RecordWildCards]
            .into_iter()
            .any(|it| self.module.has_extension(it));
        let found = |other: &str| {
            warning(
                Warning::NameShadowing,
                variable.span,
                format!("this {name} hides {other}"),
            )
        };
        if let Some(other) = variable.hides {
            return self
                .found
                .push(found("another variable of that name").label(
                    self.resolved.variables[other.0].span,
                    "the other is bound here",
                ));
        } else if matches!(scope.lookup(Space::Value, variable.name), Lookup::Missing) {
            return;
        }
        let is_hidden = |entry: &&crate::interface::Entry| {
            !(entry.optional || entry.is_unknown() || has_puns && entry.is_field())
        };
        // What a splice declares is not in scope above it.
        let is_seen =
            |span: &Span| {
                scope.own.splices.iter().all(|splice| {
                    !(variable.span.start < splice.start && splice.start <= span.start)
                })
            };
        let own = scope
            .own
            .names
            .get(Space::Value, variable.name)
            .find(is_hidden)
            .and_then(|entry| scope.own.span(entry.id))
            .filter(is_seen);
        let import = || {
            scope
                .suppliers(None, variable.name)
                .map(|(_, source)| source)
                .find(|it| {
                    !it.qualified
                        && it
                            .visible(Space::Value, variable.name)
                            .any(|entry| is_hidden(&entry))
                })
        };
        self.found.extend(match own {
            Some(span) => Some(found("a top-level name").label(span, "defined here")),
            None => {
                import().map(|source| found(&format!("the one from {}", quoted(source.module))))
            }
        });
    }

    /// The pattern of each variable that has one to itself, by the place of its name.
    fn binders(&self) -> FxHashMap<Span, &'a Pat> {
        let named = |pattern: &'a Pat| {
            if let PatKind::Var { name } | PatKind::As { name, .. } = pattern.kind {
                Some((name.span, pattern))
            } else {
                None
            }
        };
        self.module
            .arenas
            .of::<Pat>()
            .iter()
            .filter_map(named)
            .collect()
    }

    fn unused(&self, variable: &Variable<'a>, kind: Warning, pattern: Option<&Pat>) -> Diagnostic {
        let found = warning(
            kind,
            variable.span,
            format!("{} is never used", quoted(variable.name)),
        );
        let Some(pattern) = pattern.filter(|_| {
            self.text(variable.span) == variable.name
                && variable.signature.is_none()
                && variable.uses == 0
        }) else {
            return found;
        };
        let around = self
            .declaration_at(variable.span)
            .map_or(variable.span, |decl| decl.span);
        let is_safe =
            !self.has_conditionals(around) || count_words(self.text(around), variable.name) == 1;
        let old = match pattern.kind {
            PatKind::As { inner, .. } => {
                Span::new(variable.span.start, self.module[inner].span.start)
            }
            _ => variable.span,
        };
        let (advice, new) = if old == variable.span {
            ("write `_`", "_")
        } else {
            ("remove the name", "")
        };
        // A block that starts on this line has to stay in its column.
        let rest = &self.text
            [old.end as usize..crate::syntax::edit::line_end(self.text, old.end as usize)];
        let opens_block = [
            "do", "mdo", "of", "let", "where", "case", "cases", "if", "rec",
        ]
        .iter()
        .any(|word| count_words(rest, word) > 0 && !rest.trim_end().ends_with(word));
        let width = if opens_block
            || rest.starts_with("  ")
            || new.is_empty() && crate::syntax::edit::margin(self.text, old.start).is_some()
        {
            self.text(old).chars().count()
        } else {
            0
        };
        if new.is_empty() && width > 0 {
            return found
                .fix("write `_` before it", [Edit::new(Span::at(old.start), "_")])
                .safe(is_safe && !opens_block);
        }
        found
            .fix(advice, [Edit::new(old, format!("{new:width$}"))])
            .safe(is_safe)
    }

    fn pattern_bindings(&mut self) {
        let (module, resolved, types, facts) = (self.module, self.resolved, self.types, self.facts);
        for binding in resolved.groups.iter().flat_map(|group| &group.bindings) {
            let Decl {
                span,
                kind: DeclKind::PatternBinding { mut pattern, .. },
                ..
            } = module[binding.decl]
            else {
                continue;
            };
            while let PatKind::Paren { inner } | PatKind::Typed { inner, .. } = module[pattern].kind
            {
                pattern = inner;
            }
            if matches!(
                module[pattern].kind,
                PatKind::Wildcard
                    | PatKind::Bang { .. }
                    | PatKind::Splice { .. }
                    | PatKind::Var { .. }
            ) {
                continue;
            }
            let is_unlifted = |id: &crate::check::scope::VariableId| {
                facts
                    .variables
                    .get(id.0)
                    .copied()
                    .flatten()
                    .and_then(|ty| types.head_entity(ty))
                    .is_some_and(|it| {
                        it.name.ends_with('#') && !types.world.is_source(it.id.module)
                    })
            };
            if binding.variables.is_empty() && self.is_whole {
                self.warn(
                    Warning::UnusedPatternBinds,
                    span,
                    "this pattern binds no variable",
                );
            } else if !matches!(
                module[pattern].kind,
                PatKind::Tuple { unboxed: true, .. } | PatKind::Sum { .. }
            ) && binding.variables.iter().any(is_unlifted)
            {
                self.warn(
                    Warning::UnbangedStrictPatterns,
                    module[pattern].span,
                    "this pattern binds an unlifted value, so it is strict: say so with a `!`",
                );
            }
        }
    }
}

impl<'w, 'a> super::Subject<'w, 'a> {
    /// The variables of a `let` or `where` that are used by nothing, or only by bindings that are not used themselves.
    fn unused_in(&self, group: &Group) -> Vec<&'w Variable<'a>> {
        let (resolved, variables) = (self.resolved, &self.resolved.variables);
        let homes: FxHashMap<usize, usize> = group
            .bindings
            .iter()
            .zip(0..)
            .flat_map(|(it, home)| it.variables.iter().map(move |id| (id.0, home)))
            .collect();
        let inner = |home: usize| {
            resolved.uses[group.bindings[home].uses.clone()]
                .iter()
                .map(|id| id.0)
                .filter(|id| homes.contains_key(id))
        };
        let mut outer: FxHashMap<usize, usize> =
            homes.keys().map(|&id| (id, variables[id].uses)).collect();
        for home in 0..group.bindings.len() {
            inner(home).filter(|id| homes[id] != home).for_each(|id| {
                _ = outer
                    .entry(id)
                    .and_modify(|uses| *uses = uses.saturating_sub(1))
            });
        }
        let mut pending: Vec<usize> = outer
            .into_iter()
            .filter(|&(id, uses)| uses > 0 || variables[id].name.starts_with('_'))
            .map(|(id, _)| id)
            .collect();
        let (mut used, mut visited) = (FxHashSet::default(), FxHashSet::default());
        while let Some(id) = pending.pop() {
            used.insert(id);
            pending.extend(
                visited
                    .insert(homes[&id])
                    .then(|| inner(homes[&id]))
                    .into_iter()
                    .flatten(),
            );
        }
        let all = group
            .bindings
            .iter()
            .flat_map(|binding| &binding.variables)
            .filter(|id| !used.contains(&id.0));
        all.map(|id| &variables[id.0])
            .filter(|variable| variable.bound == Bound::ByBinding)
            .collect()
    }
}
