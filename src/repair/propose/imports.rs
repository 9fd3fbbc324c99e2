//! Imports that are missing, too narrow, or in the way.

use super::spelling::{longer_list, new_import, plain_import, usual_imports};
use super::{Proposal, Site};
use crate::check::{ErrorCause, Exporter, ImportItem};
use crate::diagnostic::codes::check::AMBIGUOUS_NAME;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Edit, FixKind};
use crate::source::Span;
use crate::syntax::ast::{Import, ItemKind, split_qualifier};

/// For each module that is likelier to be the one that a name is from.
const PER_LIKELIER_MODULE: u32 = 2;
/// A slip of the pen is likelier than one name from a far corner of a library.
const AGAINST_RESPELLING: u32 = 14;
const WITH_MEMBERS: u32 = 4;
const NEW_IMPORT: u32 = 5;
/// What the project imports under a qualifier comes before what that is short for.
const USUAL_IMPORT: u32 = 0;
const HIDE: u32 = 0;
const QUALIFY: u32 = 2;
const QUALIFY_AS_PRELUDE: u32 = 6;

/// In a file with no import lists, more names than this are imported without one.
const FEW_NAMES: usize = 2;

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let module = site.module;
    match site.cause() {
        Some(ErrorCause::NotInScope { exporters }) => {
            for (exporter, rank) in exporters.iter().zip(0..) {
                all.extend(missing(site, &exporter.module, rank));
            }
            for import in usual_imports(site) {
                let span = site.error.span;
                all.push(Proposal::new(
                    USUAL_IMPORT,
                    span,
                    import.advice,
                    [import.edit],
                ));
            }
        }
        Some(ErrorCause::UnknownMethod { class }) => {
            all.extend(with_members(site, class, "the class with its methods"));
        }
        Some(ErrorCause::HiddenConstructor { ty, exporter }) => {
            let words = format!("`{ty}` can only be coerced where its constructor is in scope");
            let import = exporter
                .as_ref()
                .and_then(|it| plain_import(site, &it.module, &it.item));
            let added =
                import.map(|it| Proposal::new(NEW_IMPORT, site.error.span, it.advice, [it.edit]));
            let widened = with_members(site, ty, "the type with its constructor");
            all.extend(
                widened
                    .into_iter()
                    .chain(added)
                    .map(|it| it.because(&words)),
            );
        }
        _ if site.error.has_code(AMBIGUOUS_NAME) => {
            for import in module.nodes(module.imports()) {
                if site.marks.contains(&import.span) {
                    clashing(site, import, all);
                }
            }
        }
        _ => {}
    }
}

/// All the missing names that a module has, as an import list would name them.
fn missing_items<'a>(site: &Site<'a>, module: &str) -> Vec<&'a ImportItem> {
    let mut items: Vec<&ImportItem> = Vec::new();
    for (_, cause) in &site.outcome.causes {
        if let ErrorCause::NotInScope { exporters } = &**cause {
            let own = exporters.iter().filter(|it| it.module == module);
            items.extend(own.map(|Exporter { item, .. }| item));
        }
    }
    // `T(..)` comes before `T`, and makes it needless.
    items.sort_by_key(|item| (item.rank(), &item.name, !item.with_members));
    items.dedup_by(|next, first| next.name == first.name);
    items
}

/// One import for all the missing names that a module has.
fn missing(site: &Site<'_>, name: &str, rank: u32) -> Option<Proposal> {
    let module = site.module;
    let span = site.error.span;
    let items = missing_items(site, name);
    let list = Vec::from_iter(items.iter().map(ToString::to_string)).join(", ");
    let may_be_slip = (site.error.fixes.first()).is_some_and(|fix| fix.kind == FixKind::Respelling);
    let mut cost = PER_LIKELIER_MODULE * rank;
    if may_be_slip && items.len() == 1 {
        cost += AGAINST_RESPELLING;
    }

    let imports = module.nodes(module.imports());
    let plain: Vec<&Import> = imports.filter(|it| !it.qualified && !it.hiding).collect();
    let mut of_module = plain.iter().filter(|it| module.name(it.module) == name);
    if of_module.any(|import| import.items.is_some()) {
        let longer = longer_list(site, name, &list)?;
        return Some(Proposal::new(cost, span, longer.advice, [longer.edit]));
    }

    // It follows the habit of the file.
    let with_list = plain.iter().filter(|it| it.items.is_some()).count();
    let without_list = plain.len() - with_list;
    let import = if without_list > with_list || with_list == 0 && items.len() > FEW_NAMES {
        format!("import {name}")
    } else {
        format!("import {name} ({list})")
    };
    let new = new_import(site, name, &import)?;
    Some(Proposal::new(cost, span, new.advice, [new.edit]))
}

/// Turns each `T` in an import list into `T(..)`.
fn with_members(site: &Site<'_>, parent: &str, what: &str) -> Vec<Proposal> {
    let module = site.module;
    let imports = module.nodes(module.imports()).filter(|it| !it.hiding);
    let items = (imports.filter_map(|it| it.items)).flat_map(|items| module.nodes(items));
    let whole = format!("{parent}(..)");
    items
        .filter(
            |it| matches!(it.kind, ItemKind::Entity { name, .. } if module.name(name) == parent),
        )
        .map(|item| {
            let advice = format!("import {what}: `{whole}`");
            Proposal::new(
                WITH_MEMBERS,
                site.error.span,
                advice,
                [Edit::new(item.span, &whole)],
            )
        })
        .collect()
}

fn clashing(site: &Site<'_>, import: &Import, all: &mut Vec<Proposal>) {
    let module = site.module;
    let span = site.error.span;
    let Some((written, place)) = site.marked_name() else {
        return;
    };
    let name = split_qualifier(written).1;
    let item = ImportItem::plain(name);
    let hidden = match import.items.map(|items| module.nodes(items).last()) {
        None => Some(Edit::new(
            Span::at(import.span.end),
            format!(" hiding ({item})"),
        )),
        Some(Some(last)) if import.hiding => {
            Some(Edit::new(Span::at(last.span.end), format!(", {item}")))
        }
        Some(_) => None,
    };
    if let Some(edit) = hidden {
        let advice = format!(
            "hide `{item}` in the import of `{}`",
            module.name(import.module)
        );
        all.push(Proposal::new(HIDE, span, advice, [edit]));
    }

    let alias = module.name(import.alias.unwrap_or(import.module));
    for (cost, qualifier) in [(QUALIFY, alias), (QUALIFY_AS_PRELUDE, "Prelude")] {
        let qualified = format!("{qualifier}.{name}");
        let advice = format!("write {}", quoted(&qualified));
        all.push(Proposal::new(
            cost,
            span,
            advice,
            [Edit::new(place, qualified)],
        ));
    }
}
