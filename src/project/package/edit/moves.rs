//! The entries of a package file that name a file which moves.

use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::project::Move;
use crate::project::package::{Component, Package};
use crate::project::read::normal;
use crate::source::Span;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The file that the component at a position has for a module.
type SourceOf<'a> = &'a dyn Fn(usize, &str) -> Option<PathBuf>;

/// Renames the modules and main files in every component, those of the branches that are not taken too.
pub(in crate::project) fn moved_entries(
    package: &Package,
    moves: &[Move],
    source_of: SourceOf<'_>,
) -> Result<Vec<Edit>, String> {
    // The old text of each entry, and the new if it changes. Several components may share one.
    let mut entries: BTreeMap<Span, (&str, Option<String>)> = BTreeMap::new();
    for (index, component) in package.components.iter().enumerate() {
        let mut own = Vec::new();
        for (name, span) in &component.module_places {
            let is_meant = |it: &&Move| {
                it.names.as_ref().is_some_and(|(old, _)| old == name)
                    && source_of(index, name).as_ref() == Some(&it.from)
            };
            let names = moves.iter().find(is_meant).and_then(|it| it.names.as_ref());
            own.push((*span, name, names.map(|(_, new)| new.clone())));
        }
        for (name, span) in &component.main_places {
            own.push((*span, name, new_main(component, name, moves)?));
        }
        for (span, old, new) in own {
            let (_, earlier) = entries.entry(span).or_insert((old, new.clone()));
            if *earlier != new {
                let old = quoted(old);
                return Err(format!("one entry {old} stands for several files"));
            }
        }
        expect_no_other_mention(component, moves)?;
    }

    let mut edits = Vec::new();
    for (span, (old, new)) in entries {
        let Some(new) = new else { continue };
        let place = name_at(&package.text, span, old).filter(|_| !package.is_generated());
        let place = place.ok_or_else(|| format!("the entry {} cannot be edited", quoted(old)))?;
        edits.push(Edit::new(place, new));
    }
    Ok(edits)
}

/// The entry without its quotes. One that another file supplies is not in the text.
fn name_at(text: &str, entry: Span, name: &str) -> Option<Span> {
    let place = text
        .get(entry.range())
        .map(|_| super::name_in(text, entry))?;
    (text[place.range()] == *name).then_some(place)
}

/// What `main-is` has to say, if the file that it names moves.
fn new_main(component: &Component, main: &str, moves: &[Move]) -> Result<Option<String>, String> {
    let folders = &component.source_dirs;
    let is_main = |it: &&Move| folders.iter().any(|dir| normal(&dir.join(main)) == it.from);
    let Some(moved) = moves.iter().find(is_main) else {
        return Ok(None);
    };
    let relative = folders
        .iter()
        .filter_map(|it| moved.to.strip_prefix(it).ok());
    let shortest = relative.min_by_key(|it| it.components().count());
    match shortest.and_then(as_entry) {
        Some(new) => Ok((new != main).then_some(new)),
        None => Err(format!("{} cannot be named in its new place", quoted(main))),
    }
}

/// A path as a package file writes it, if it needs no quotes.
fn as_entry(path: &Path) -> Option<String> {
    let parts: Option<Vec<&str>> = path.iter().map(|part| part.to_str()).collect();
    let is_plain = |c: char| c.is_alphanumeric() || "/._-".contains(c);
    Some(parts?.join("/")).filter(|entry| entry.chars().all(is_plain))
}

/// These fields keep no places, and a new name there would change what the package offers.
fn expect_no_other_mention(component: &Component, moves: &[Move]) -> Result<(), String> {
    for (old, _) in moves.iter().flat_map(|it| &it.names) {
        let mut mixed = component.mixins.iter().flat_map(|it| &it.modules);
        let field = if component.reexported.iter().any(|it| it.original == *old) {
            "reexported-modules"
        } else if mixed.any(|(original, _)| original == old) {
            "mixins"
        } else if component.start.as_ref().is_some_and(|it| it.0 == *old) {
            "-main-is"
        } else {
            continue;
        };
        return Err(format!("`{field}` names {}", quoted(old)));
    }
    Ok(())
}
