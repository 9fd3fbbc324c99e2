//! Imports that are missing, too narrow, or in the way.

use super::proposal::Proposal;
use super::site::Site;
use crate::check::report::Clue;
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::{AMBIGUOUS_NAME, UNKNOWN_METHOD};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{Import, ItemKind, is_operator, split_qualifier};
use crate::syntax::edit::add_import;

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let own = site
        .all_clues
        .iter()
        .filter(|(span, _)| *span == site.error.span);
    for exporters in own.filter_map(|(_, clue)| {
        if let Clue::Exporters(it) = clue {
            Some(it)
        } else {
            None
        }
    }) {
        all.extend(
            exporters
                .iter()
                .zip(0..)
                .filter_map(|((module, _), rank)| missing(site, module, rank)),
        );
    }
    let imports = || site.module.nodes(site.module.imports());
    if site.error.code == AMBIGUOUS_NAME.name() {
        imports()
            .filter(|import| site.marks.contains(&import.span))
            .for_each(|import| clashing(site, import, all));
    } else if site.error.code == UNKNOWN_METHOD.name() {
        for item in imports()
            .filter(|import| !import.hiding)
            .filter_map(|import| import.items)
            .flat_map(|items| site.module.nodes(items))
        {
            if let ItemKind::Entity { name, .. } = item.kind
                && site.error.message.contains(&quoted(site.module.name(name)))
            {
                let whole = format!("{}(..)", site.module.name(name));
                all.push(Proposal::new(
                    4,
                    site.error.span,
                    format!("import the class with its methods: `{whole}`"),
                    [Edit::new(item.span, whole)],
                ));
            }
        }
    }
}

/// One import for all the missing names that a module has.
fn missing(site: &Site<'_>, name: &str, rank: u32) -> Option<Proposal> {
    let module = site.module;
    let exporters = site.all_clues.iter().filter_map(|(_, clue)| {
        if let Clue::Exporters(it) = clue {
            Some(it)
        } else {
            None
        }
    });
    let mut items: Vec<&str> = exporters
        .flatten()
        .filter(|(own, _)| own == name)
        .map(|(_, item)| item.as_str())
        .collect();
    items.sort_unstable_by_key(|item| {
        (
            item.starts_with(char::is_lowercase),
            item.starts_with('('),
            *item,
        )
    });
    items.dedup();
    let whole: Vec<String> = items
        .iter()
        .filter_map(|item| item.strip_suffix("(..)"))
        .map(str::to_owned)
        .collect();
    items.retain(|item| !whole.iter().any(|ty| ty == item));
    let plain = || {
        module
            .nodes(module.imports())
            .filter(|import| !import.qualified && !import.hiding)
    };
    // The error's own fix may be a slip of the pen, which is likelier than a far corner of a library.
    let is_doubted = site
        .error
        .fixes
        .first()
        .is_some_and(|fix| fix.message.starts_with("did you mean"))
        && items.len() == 1;
    let (list, cost) = (items.join(", "), 2 * rank + if is_doubted { 14 } else { 0 });
    if let Some(listed) = plain()
        .filter(|import| module.name(import.module) == name)
        .find_map(|import| import.items)
    {
        let edit = Edit::new(
            Span::at(module.nodes(listed).last()?.span.end),
            format!(", {list}"),
        );
        return Some(Proposal::new(
            cost,
            site.error.span,
            format!("add `{list}` to the import of `{name}`"),
            [edit],
        ));
    }
    // It follows the habit of the file.
    let (with_list, without) = (
        plain().filter(|it| it.items.is_some()).count(),
        plain().filter(|it| it.items.is_none()).count(),
    );
    let import = if without > with_list || with_list == 0 && items.len() > 2 {
        format!("import {name}")
    } else {
        format!("import {name} ({list})")
    };
    Some(Proposal::new(
        cost,
        site.error.span,
        format!("add `{import}`"),
        [add_import(module, site.text, &import)?],
    ))
}

fn clashing(site: &Site<'_>, import: &Import, all: &mut Vec<Proposal>) {
    let (module, span) = (site.module, site.error.span);
    let written = site.text(span).trim_matches(['(', ')', '`']);
    let (name, home) = (split_qualifier(written).1, module.name(import.module));
    let item = if is_operator(name) {
        format!("({name})")
    } else {
        name.to_owned()
    };
    let hidden = match import
        .items
        .filter(|_| import.hiding)
        .and_then(|items| module.nodes(items).last())
    {
        Some(last) => Some(Edit::new(Span::at(last.span.end), format!(", {item}"))),
        None => import
            .items
            .is_none()
            .then(|| Edit::new(Span::at(import.span.end), format!(" hiding ({item})"))),
    };
    all.extend(hidden.map(|edit| {
        Proposal::new(
            0,
            span,
            format!("hide `{item}` in the import of `{home}`"),
            [edit],
        )
    }));
    for (cost, qualifier) in [
        (0, module.name(import.alias.unwrap_or(import.module))),
        (4, "Prelude"),
    ] {
        let qualified = format!("{qualifier}.{name}");
        let edit = Edit::new(span, site.text(span).replacen(written, &qualified, 1));
        all.push(Proposal::new(
            cost + 2,
            span,
            format!("write {}", quoted(&qualified)),
            [edit],
        ));
    }
}
