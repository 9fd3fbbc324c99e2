//! Signatures that are missing, and variables in types that nothing uses.

use super::{Warner, warning};
use crate::check::scope::{Lookup, import_item};
use crate::check::types::{Con, Printer, Ty};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::interface::{Definition, Sort, Space, built_in};
use crate::source::Span;
use crate::syntax::ast::{
    DeclKind, Equation, FamilyEquations, Id, Node, Type, TypeKind, is_operator,
};
use crate::syntax::edit::{add_import, line_ending, margin};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

impl<'a> Warner<'_, 'a> {
    pub(super) fn signatures(&mut self) {
        let (module, resolved, types) = (self.module, self.resolved, self.types);
        for binding in &resolved.groups[0].bindings {
            let decl = &module[binding.decl];
            let is_synonym = matches!(decl.kind, DeclKind::PatternSynonym { .. });
            let kind = if is_synonym {
                Warning::MissingPatternSynonymSignatures
            } else {
                Warning::MissingSignatures
            };
            for id in binding
                .variables
                .iter()
                .take(if is_synonym { 1 } else { usize::MAX })
            {
                let variable = &resolved.variables[id.0];
                if variable.signature.is_some() || !self.is_on(kind) {
                    continue;
                }
                let found = warning(
                    kind,
                    variable.span,
                    format!("{} has no signature", quoted(variable.name)),
                );
                let entity = variable.entity.and_then(|id| types.world.entity(id));
                // The two contexts of a pattern synonym are not written as those of a function are.
                let entity = entity.filter(
                    |it| !matches!(&it.definition, Definition::PatternSynonym(it) if it.existentials + it.provided > 0),
                );
                let name = if is_operator(variable.name) {
                    format!("({})", variable.name)
                } else {
                    variable.name.to_owned()
                };
                let start = format!("{}{name} :: ", if is_synonym { "pattern " } else { "" });
                let fix = entity.and_then(|entity| {
                    self.signature(&start, types.thaw(&entity.ty, &mut Vec::new()), decl.span)
                });
                let is_safe = !self.has_conditionals(decl.span);
                self.found
                    .push(fix.into_iter().fold(found, |found, (advice, edits)| {
                        found.fix(advice, edits).safe(is_safe)
                    }));
            }
        }
        self.type_variables();
    }

    /// The fix that puts a signature above the definition at `span`, if the module can write the type.
    fn signature(&self, start: &str, ty: Ty, span: Span) -> Option<(String, Vec<Edit>)> {
        let (types, has) = (self.types, |extension: Extension| {
            self.module.has_extension(extension)
        });
        let scheme = types.scheme(ty);
        let is_simple = |&constraint: &Ty| {
            types.as_applied(constraint).is_some_and(|(class, all)| {
                types
                    .visible_arguments(class, &all)
                    .iter()
                    .all(|&it| types.as_var(types.head(it)).is_some())
            })
        };
        let is_writable = (has(Extension::FlexibleContexts)
            || scheme.context.iter().all(is_simple))
            && (has(Extension::RankNTypes) || !types.has_forall(scheme.body));
        if types.has_unknown(ty) || types.has_metas(ty) || !is_writable {
            return None;
        }
        let written = |ty: Ty| {
            let (mut spellings, mut imports) = (FxHashMap::default(), Vec::new());
            for con in Printer::written(types, ty) {
                spellings.insert(con, self.spelling_of(con, &mut imports)?);
            }
            Some((
                Printer::new(types, &[ty])
                    .spelling(spellings)
                    .unabridged()
                    .show(ty),
                imports,
            ))
        };
        let (text, imports) = [ty, types.without_synonyms(ty)]
            .into_iter()
            .filter_map(written)
            .min_by_key(|(_, imports)| imports.len())?;
        let (margin, signature) = (margin(self.text, span.start)?, format!("{start}{text}"));
        let mut edits: Vec<Edit> = imports
            .iter()
            .map(|import| add_import(self.module, self.text, import))
            .collect::<Option<_>>()?;
        edits.push(Edit::new(
            Span::at(span.start),
            format!("{signature}{}{margin}", line_ending(self.text)),
        ));
        edits.sort_by_key(|edit| edit.span);
        Some((format!("add `{signature}`"), edits))
    }

    /// How this module names a type. If it has to be imported for that, the import is added to `imports`.
    fn spelling_of(&self, con: Con, imports: &mut Vec<String>) -> Option<String> {
        let (scope, name, id) = (
            self.scope,
            self.types.con_name(con),
            self.types.con_id(con)?,
        );
        let is_value = matches!(
            self.types.entity(con)?.definition,
            Definition::Constructor(_)
        );
        let space = if is_value { Space::Value } else { Space::Type };
        if built_in::spelled(space, name).is_some()
            || matches!(name, "~" | "IP")
            || built_in::shape(id).is_some()
        {
            return Some(name.to_owned());
        } else if name == "Any" && self.types.world.known(crate::known::Known::Any) == Some(id) {
            return None;
        }
        let aliases = scope
            .sources
            .iter()
            .filter(|it| it.visible(space, name).next().is_some())
            .map(|it| it.alias)
            .chain([scope.home.name]);
        let mut spellings = [name.to_owned()]
            .into_iter()
            .chain(aliases.map(|alias| format!("{alias}.{name}")));
        if let Some(spelling) = spellings
            .find(|it| matches!(scope.search(space, it), Lookup::Found(entry) if entry.id == id && !entry.optional))
        {
            return Some(spelling);
        }
        let imported = scope.sources.iter().filter_map(|it| {
            Some((
                it.module,
                it.names.get(space, name).find(|it| !it.optional)?,
            ))
        });
        let (module, entry) = imported
            .chain(scope.exporters(space, name, None))
            .find(|(_, entry)| entry.id == id && entry.sort != Sort::Constructor)?;
        let is_free = matches!(scope.search(space, name), Lookup::Missing) && module != "Prelude";
        imports.extend(is_free.then(|| format!("import {module} ({})", import_item(entry))));
        is_free.then(|| name.to_owned())
    }

    fn variables_in(
        &self,
        root: impl Into<Node>,
    ) -> impl Iterator<Item = crate::syntax::ast::Name> {
        let variable = |node: Node| {
            if let Node::Type(id) = node
                && let TypeKind::Var { name } = self.module[id].kind
            {
                Some(name)
            } else {
                None
            }
        };
        self.module.subtree(root.into()).filter_map(variable)
    }

    /// A `forall` that binds a name again, inside a type or in the constructors of a declaration that binds it.
    fn shadowed_type_variables(&mut self) {
        let module = self.module;
        let parameters = |decl: &crate::syntax::ast::Decl| {
            if let DeclKind::Data { head, body, .. } = decl.kind {
                Some(head.binders).filter(|_| !body.gadt)
            } else {
                None
            }
        };
        let of_data = self
            .declarations()
            .filter_map(|decl| Some((decl.span, parameters(decl)?)));
        let foralls = || {
            module.arenas.of::<Type>().iter().filter_map(|ty| {
                if let TypeKind::Forall { binders, .. } = ty.kind {
                    Some((ty.span, binders))
                } else {
                    None
                }
            })
        };
        let mut scopes: Vec<_> = of_data.chain(foralls()).collect();
        scopes.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        let mut open: Vec<(Span, crate::syntax::ast::List<crate::syntax::ast::Binder>)> =
            Vec::new();
        for (span, binders) in scopes {
            open.retain(|(outer, _)| outer.contains(span) && *outer != span);
            for name in module
                .nodes(binders)
                .map(|binder| binder.name)
                .filter(|&name| !module.name(name).starts_with('_'))
            {
                if open
                    .iter()
                    .flat_map(|&(_, outer)| module.nodes(outer))
                    .any(|other| module.name(other.name) == module.name(name))
                {
                    self.warn(
                        Warning::NameShadowing,
                        name.span,
                        format!(
                            "this {} hides another type variable of that name",
                            quoted(module.name(name))
                        ),
                    );
                }
            }
            open.push((span, binders));
        }
    }

    fn type_variables(&mut self) {
        let module = self.module;
        let mut equations: Vec<Id<Equation>> = Vec::new();
        for decl in self.declarations() {
            match decl.kind {
                DeclKind::TypeInstance { equation } => equations.push(equation),
                DeclKind::TypeFamily {
                    equations: FamilyEquations::Closed { equations: own },
                    ..
                } => equations.extend(module.ids(own)),
                _ => {}
            }
        }
        for equation in equations
            .into_iter()
            .filter(|_| {
                self.subject
                    .parsed
                    .settings
                    .warnings
                    .is_on(Warning::UnusedTypePatterns, self.version)
            })
            .collect::<Vec<_>>()
        {
            let all: Vec<&str> = self
                .variables_in(equation)
                .map(|name| module.name(name))
                .collect();
            let is_lone = |name: &crate::syntax::ast::Name| {
                !module.name(*name).starts_with('_')
                    && all.iter().filter(|it| **it == module.name(*name)).count() == 1
            };
            for name in self
                .variables_in(module[equation].left)
                .filter(is_lone)
                .collect::<Vec<_>>()
            {
                let found = warning(
                    Warning::UnusedTypePatterns,
                    name.span,
                    format!(
                        "{} is not used on the right side",
                        quoted(module.name(name))
                    ),
                );
                self.found.push(
                    if module[equation].binders.is_none() && self.is_written(name) {
                        found
                            .fix("write `_`", [Edit::new(name.span, "_")])
                            .safe(true)
                    } else {
                        found
                    },
                );
            }
        }
        let checks_foralls = self.is_on(Warning::UnusedForalls);
        for ty in module.arenas.of::<Type>().iter().filter(|_| checks_foralls) {
            let TypeKind::Forall {
                binders,
                body,
                visible: false,
            } = ty.kind
            else {
                continue;
            };
            let kinds = module.nodes(binders).filter_map(|binder| binder.kind);
            let used: Vec<&str> = kinds
                .chain([body])
                .flat_map(|part| self.variables_in(part))
                .map(|name| module.name(name))
                .collect();
            for binder in module.nodes(binders).filter(|it| {
                !module.name(it.name).starts_with('_') && !used.contains(&module.name(it.name))
            }) {
                self.warn(
                    Warning::UnusedForalls,
                    binder.span,
                    format!(
                        "this `forall` binds {}, which its type does not use",
                        quoted(module.name(binder.name))
                    ),
                );
            }
        }
        if self.is_on(Warning::NameShadowing) {
            self.shadowed_type_variables();
        }
        let has_wildcards = module.has_extension(Extension::PartialTypeSignatures);
        for decl in module
            .arenas
            .of::<crate::syntax::ast::Decl>()
            .iter()
            .filter(|_| has_wildcards)
        {
            let DeclKind::Signature { ty, .. } = decl.kind else {
                continue;
            };
            for node in module
                .subtree(ty)
                .filter(|node| matches!(*node, Node::Type(id) if matches!(module[id].kind, TypeKind::Wildcard)))
            {
                self.warn(
                    Warning::PartialTypeSignatures,
                    module.span(node),
                    "this signature leaves part of its type to be inferred",
                );
            }
        }
    }
}
