//! Groups, sorts and merges imports.

use super::Printer;
use super::items::Listed;
use crate::format::style::ImportGrouping;
use crate::source::Span;
use crate::syntax::ast::*;

/// The imports that differ only in their lists.
pub(super) struct Merged {
    pub(super) span: Span,
    pub(super) import: Import,
    pub(super) items: Option<Vec<Listed>>,
}

pub(super) fn groups(p: &Printer<'_, '_>) -> Vec<Vec<Merged>> {
    let module = p.module;
    let grouping = &p.style.import_grouping;
    let keeps_groups = match grouping {
        ImportGrouping::Legacy => p.style.respectful,
        ImportGrouping::Preserve => true,
        ImportGrouping::Rules(_) => false,
    };
    let mut imports: Vec<(usize, &Import)> = Vec::new();
    for import in module.nodes(module.imports()) {
        let group = match imports.last() {
            Some(&(group, above)) if keeps_groups => {
                group + usize::from(p.input.positions.has_gap(above.span.end, import.span.start))
            }
            _ => {
                let name = module.name(import.module);
                let mut locals = p.input.local_modules.iter().chain(&p.style.local_modules);
                let has_rules = matches!(grouping, ImportGrouping::Rules(_));
                grouping.group_of(
                    name,
                    import.qualified,
                    has_rules && locals.any(|it| it == name),
                )
            }
        };
        imports.push((group, import));
    }
    imports.sort_by_cached_key(|&(group, import)| (group, key(module, import)));
    let group = |imports: &[(usize, &Import)]| {
        let alike = imports.chunk_by(|one, other| can_merge(module, one.1, other.1));
        alike.map(|imports| merged(module, imports)).collect()
    };
    imports
        .chunk_by(|one, other| one.0 == other.0)
        .map(group)
        .collect()
}

fn key<'a>(module: &'a Module, import: &Import) -> impl Ord + use<'a> {
    let name = module.name(import.module);
    let package = import
        .package
        .map(|it| module.text(it.text).trim_matches('"'));
    (
        name == "Prelude",
        package.map(|it| (it == "this", it)),
        name,
        import.source,
        import.safe,
        import.qualified,
        import.alias.map(|it| module.name(it)),
        import.items.map(|_| import.hiding),
        import.level.map(|it| module.name(it)),
    )
}

/// Two imports that hide different names bring in more than one that hides them all.
fn can_merge(module: &Module, one: &Import, other: &Import) -> bool {
    key(module, one) == key(module, other) && !one.hiding
}

fn merged(module: &Module, imports: &[(usize, &Import)]) -> Merged {
    let first = *imports[0].1;
    let lists = imports.iter().filter_map(|it| it.1.items);
    let mut all: Vec<Listed> = lists
        .flat_map(|it| module.ids(it))
        .map(|id| Listed::new(module, id))
        .collect();
    let item_key = |listed: &Listed| match module[listed.id].kind {
        ItemKind::Entity {
            namespace, name, ..
        } => name_key(module, namespace, Some(name)),
        ItemKind::Module { name } => name_key(module, None, Some(name)),
    };
    all.sort_by_key(item_key);
    let alike = all.chunk_by(|one, other| item_key(one) == item_key(other));
    Merged {
        span: imports[imports.len() - 1].1.span,
        import: first,
        items: first
            .items
            .map(|_| alike.map(|it| merged_item(module, it)).collect()),
    }
}

fn merged_item(module: &Module, alike: &[Listed]) -> Listed {
    let lists = || alike.iter().filter_map(|it| it.members.as_ref());
    let mut members: Vec<Member> = lists().flatten().copied().collect();
    let member_key = |it: &Member| name_key(module, it.namespace, it.name);
    members.sort_by_key(member_key);
    members.dedup_by_key(|it| member_key(it));
    if let Some(&all) = members.iter().find(|it| it.name.is_none()) {
        members = vec![all];
    }
    Listed {
        id: alike[0].id,
        members: lists().next().map(|_| members),
    }
}

/// Names come before operators, and both before those with a keyword.
fn name_key(module: &Module, namespace: Option<Namespace>, name: Option<Name>) -> (u8, bool, &str) {
    let rank = match namespace {
        None => 0,
        Some(Namespace::Default) => 1,
        Some(Namespace::Pattern) => 2,
        Some(Namespace::Type) => 3,
        Some(Namespace::Data) => 4,
    };
    let name = name.map_or("", |it| module.name(it));
    (rank, !name.starts_with(char::is_alphanumeric), name)
}
