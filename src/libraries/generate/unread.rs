//! Adds what `unread.txt` lists.
//!
//! An entry of that file goes on through the lines that are indented, and is one of these:
//!
//! - `from RELEASE`: what follows is in that release of GHC and the later ones.
//! - `PACKAGE MODULE...: ITEM...`: the modules export the items, which take the place of any of the same name.
//! - `instance CLASS...: TYPE...`: each class has an instance for each type, with no context. Names are qualified.
//!
//! An item is `value`, `Type`, `Type(Child,child)` or `(Pattern,Pattern)`, of which only the names are then known. A
//! qualified one is that of the other module, with its children. `..` stands for any other name.

use super::merge::Merged;
use super::release::position;
use crate::interface::*;
use crate::libraries::format::catalog::Offer;
use crate::libraries::format::module::{Export, Module};
use crate::libraries::reading::{Reading, Readings, Versioned};
use crate::source::Span;

pub(super) const LIST: &str = include_str!("unread.txt");

pub(super) fn add(list: &str, merged: &mut Merged) -> Result<(), String> {
    let mut adder = Adder {
        merged,
        readings: Readings::NONE,
    };
    let joined = list.replace("\n ", " ");
    for line in joined
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        adder.entry(line).ok_or_else(|| {
            format!("an entry of unread.txt is malformed, or names nothing: {line}")
        })?;
    }
    Ok(())
}

struct Adder<'a> {
    merged: &'a mut Merged,
    /// Those that the current entries are for.
    readings: Readings,
}

impl Adder<'_> {
    fn entry(&mut self, line: &str) -> Option<()> {
        if let Some(version) = line.strip_prefix("from ") {
            let first = Reading::of(Some(version.parse().ok()?));
            self.readings = Reading::all()
                .filter(|it| *it >= first)
                .fold(Readings::NONE, |all, it| all | it.into());
            return Some(());
        }
        let (subjects, items) = line.split_once(": ")?;
        let (keyword, subjects) = subjects.split_once(' ')?;
        for subject in subjects.split_whitespace() {
            for item in items.split_whitespace() {
                if keyword == "instance" {
                    self.instance(subject, item)?
                } else {
                    self.item(keyword, subject, item)?
                }
            }
        }
        Some(())
    }

    /// Nothing here was read from a compiler, so anything else of the same name or head is to win.
    fn versioned<T>(&self, item: T) -> Versioned<T> {
        Versioned {
            item,
            absent: !self.readings,
            optional: self.readings,
        }
    }

    fn public(&self, name: &str) -> Option<&Module> {
        let (_, offer) = self
            .merged
            .offers
            .iter()
            .find(|(other, offer)| other == name && !offer.hidden)?;
        Some(&self.merged.modules.get(&offer.module)?.1)
    }

    /// The module that exports a type or class, and that export.
    fn qualified(&self, name: &str) -> Option<(&Module, &Export)> {
        let ends = name.match_indices('.').map(|(at, _)| at);
        let end = ends.take_while(|&at| !name[..at].contains(':')).last()?;
        let module = self.public(&name[..end])?;
        Some((module, type_in(module, &name[end + 1..])?))
    }

    fn item(&mut self, package: &str, name: &str, item: &str) -> Option<()> {
        if self.public(name).is_none() {
            let (unit, module) = (position(package)?, ModuleId::new(package, name));
            self.merged
                .modules
                .entry(module)
                .or_insert_with(|| (unit, Module::new(module, name)));
            self.merged.offers.push((
                name.to_owned(),
                Offer {
                    unit,
                    module,
                    hidden: false,
                    absent: !self.readings,
                },
            ));
        }
        let (id, readings) = (self.public(name)?.id, self.readings);
        let exports = if item == ".." {
            Vec::new()
        } else {
            self.exports(self.public(name)?, item)?
        };
        let exports: Vec<Versioned<Export>> = exports
            .into_iter()
            .map(|export| self.versioned(export))
            .collect();
        let (_, module) = self.merged.modules.get_mut(&id)?;
        if item == ".." {
            module.open = module.open | readings;
        }
        for export in exports {
            let Export { space, entry, .. } = &export.item;
            let replaced = module
                .exports
                .iter_mut()
                .filter(|it| it.item.space == *space && it.item.entry.name == entry.name);
            replaced.for_each(|other| other.absent = other.absent | readings);
            module.exports.push(export);
        }
        Some(())
    }

    fn exports(&self, module: &Module, item: &str) -> Option<Vec<Export>> {
        let unknown = |space, name, parent| Export {
            space,
            entry: Entry::unknown(name, parent),
            partial: Readings::NONE,
        };
        if item.contains('.') {
            let (origin, own) = self.qualified(item)?;
            let all = origin.exports.iter().map(|it| &it.item);
            return Some(
                all.filter(|it| *it == own || it.entry.is_child_of(&own.entry.as_parent()))
                    .cloned()
                    .collect(),
            );
        }
        if !item.starts_with(|first: char| first.is_uppercase() || first == '(') {
            return Some(vec![unknown(Space::Value, item, None)]);
        }
        let (name, children) = item
            .trim_end_matches(')')
            .split_once('(')
            .unwrap_or((item, ""));
        let known = type_in(module, name);
        let new = (known.is_none() && !name.is_empty()).then(|| unknown(Space::Type, name, None));
        let parent = known
            .or(new.as_ref())
            .map(|parent| parent.entry.as_parent());
        let children = children
            .split_terminator(',')
            .map(|child| unknown(Space::Value, child, parent.clone()));
        Some(new.clone().into_iter().chain(children).collect())
    }

    fn entity(&self, name: &str) -> Option<&Entity> {
        if let Some(id) = built_in::spelled(Space::Type, name) {
            return built_in::entity(id);
        }
        let id = self.qualified(name)?.1.entry.id;
        Some(
            &self
                .merged
                .modules
                .get(&id.module)?
                .1
                .entities
                .get(&id)?
                .first()?
                .item,
        )
    }

    fn instance(&mut self, class: &str, ty: &str) -> Option<()> {
        let (class, ty) = (self.entity(class)?, self.entity(ty)?);
        let (parameter, invisible) = class.as_class()?.binders.split_last()?;
        let arity = ty
            .as_family()
            .map(|family| family.arity as usize)
            .or_else(|| Some(ty.as_data()?.binders.len()))?;
        let (first, end) = (
            invisible.len() as u32,
            (invisible.len() + arity.checked_sub(arrows(&parameter.kind))?) as u32,
        );
        let head = Stored::Con(ty.id).apply((first..end).map(Stored::Var));
        let binder = Binder {
            name: "a".into(),
            kind: Stored::Unknown,
            visibility: Visibility::Specified,
        };
        let instance = self.versioned(Instance {
            span: Span::default(),
            binders: vec![binder; end as usize],
            context: Vec::new(),
            arguments: (0..first).map(Stored::Var).chain([head]).collect(),
            overlap: Overlap::default(),
            optional: false,
        });
        let (class, home) = (
            class.id,
            if ty.id.module == built_in::MODULE {
                class.id.module
            } else {
                ty.id.module
            },
        );
        self.merged
            .modules
            .get_mut(&home)?
            .1
            .instances
            .entry(class)
            .or_default()
            .push(instance);
        Some(())
    }
}

fn type_in<'a>(module: &'a Module, name: &str) -> Option<&'a Export> {
    module
        .exports
        .iter()
        .map(|it| &it.item)
        .find(|it| it.space == Space::Type && &*it.entry.name == name)
}

/// How many arguments a type of this kind takes.
fn arrows(kind: &Stored) -> usize {
    match kind.spine() {
        (Stored::Con(built_in::ARROW), [_, result]) => 1 + arrows(result),
        _ => 0,
    }
}
