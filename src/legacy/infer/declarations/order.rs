//! The order in which declarations of types are checked, and the cycles that they may not form.

use super::Declaration;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::CYCLIC_DECLARATION;
use crate::diagnostic::words::quoted;
use crate::legacy::graph::{components, is_cycle};
use crate::legacy::infer::Checker;
use crate::legacy::interface::{Key, Space};
use crate::legacy::report::listed;
use crate::legacy::scope::Lookup;
use crate::syntax::ast::{DataKeyword, DeclKind, Node, TypeKind};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

impl<'a> Checker<'a> {
    /// The sets of declarations that mention each other, each after those that it mentions. Within a set, a synonym
    /// or class comes after those that it is defined by, and before any data type.
    pub(super) fn declaration_groups(&mut self) -> Vec<Vec<Declaration<'a>>> {
        let module = self.module;
        let mut all: Vec<Declaration<'a>> = Vec::new();
        let mut positions: FxHashMap<Key, usize> = FxHashMap::default();
        for decl in module.nodes(module.declarations()) {
            let head = match decl.kind {
                DeclKind::Data { keyword: DataKeyword::TypeData, .. } => {
                    self.skip("type-level data", decl.span);
                    continue;
                }
                DeclKind::Data { head, .. } | DeclKind::Synonym { head, .. } | DeclKind::Class { head, .. } => head,
                _ => continue,
            };
            if let Some(entity) = self.own(Space::Type, head.name).filter(|entity| !positions.contains_key(&entity.key))
            {
                positions.insert(entity.key, all.len());
                all.push(Declaration { decl, head, entity, cyclic: false });
            }
        }
        let mentions = |roots: Vec<Node>| -> Vec<usize> {
            let mention = |node: Node| {
                let Node::Type(id) = node else { return None };
                let TypeKind::Con { ticked: false, name } = module[id].kind else { return None };
                let Lookup::Found(entry) = self.scope.lookup(Space::Type, module.name(name)) else { return None };
                positions.get(&entry.entity.key).copied()
            };
            roots.into_iter().flat_map(|root| module.subtree(root)).filter_map(mention).collect()
        };
        let defined_by: Vec<Vec<usize>> = all.iter().map(|member| mentions(definition(member))).collect();
        let used =
            all.iter().zip(&defined_by).map(|(member, first)| [first.clone(), mentions(self.body(member))].concat());
        let uses: Vec<Vec<usize>> = used.collect();

        let mut ranks = vec![0; all.len()];
        for (rank, component) in components(&defined_by).into_iter().enumerate() {
            let cyclic = is_cycle(&component, &defined_by);
            component.iter().for_each(|&member| (ranks[member], all[member].cyclic) = (rank, cyclic));
            if cyclic {
                self.cycle(&component.iter().map(|&member| all[member]).collect::<Vec<_>>());
            }
        }
        let arrange = |mut group: Vec<usize>| {
            group.sort_by_key(|&member| (matches!(all[member].decl.kind, DeclKind::Data { .. }), ranks[member]));
            group.into_iter().map(|member| all[member]).collect()
        };
        components(&uses).into_iter().map(arrange).collect()
    }

    /// The constructors of a data type, or the method signatures of a class.
    fn body(&self, declaration: &Declaration) -> Vec<Node> {
        let module = self.module;
        match declaration.decl.kind {
            DeclKind::Data { context, body, .. } => {
                module.ids(body.constructors).map(Node::from).chain(context.map(Node::from)).collect()
            }
            DeclKind::Class { body, .. } => module
                .ids(body)
                .filter(|&id| matches!(module[id].kind, DeclKind::Signature { .. }))
                .map(Node::from)
                .collect(),
            _ => Vec::new(),
        }
    }

    fn cycle(&mut self, members: &[Declaration]) {
        let module = self.module;
        let synonyms = members.iter().all(|member| matches!(member.decl.kind, DeclKind::Synonym { .. }));
        // A class may be an argument of its own superclass.
        let is_argument = |node: Node| {
            let Node::Type(id) = node else { return false };
            matches!(module[id].kind, TypeKind::App { argument, .. } if !matches!(module[argument].kind, TypeKind::Var { .. }))
                || matches!(module[id].kind, TypeKind::Infix { .. } | TypeKind::Forall { .. })
        };
        let plain_class = |member: &Declaration| match member.decl.kind {
            DeclKind::Class { context: Some(context), .. } => !module.subtree(context).any(is_argument),
            _ => false,
        };
        let span = members[0].head.name.span;
        if !synonyms && (!members.iter().all(plain_class) || self.has(Extension::UndecidableSuperClasses)) {
            return self.skip("recursive superclasses", span);
        }
        let names = listed(&members.iter().map(|member| quoted(&member.entity.name)).collect::<Vec<_>>());
        let message = match (synonyms, members.len()) {
            (true, 1) => format!("the type synonym {names} is defined in terms of itself"),
            (true, _) => format!("the type synonyms {names} are defined in terms of each other"),
            (false, 1) => format!("the class {names} is its own superclass"),
            (false, _) => format!("the classes {names} are superclasses of each other"),
        };
        let error = Diagnostic::error(CYCLIC_DECLARATION, span, message);
        let error = members
            .iter()
            .skip(1)
            .take(3)
            .fold(error, |error, member| error.label(member.head.name.span, "part of the cycle"));
        self.error(|_| {
            if synonyms { error.hint("only a `data` or `newtype` declaration can be recursive") } else { error }
        });
    }
}

/// The right side of a synonym, or the superclasses of a class.
fn definition(declaration: &Declaration) -> Vec<Node> {
    match declaration.decl.kind {
        DeclKind::Synonym { ty, .. } | DeclKind::Class { context: Some(ty), .. } => vec![ty.into()],
        _ => Vec::new(),
    }
}
