//! Declares the names that the generators in a splice are to make.

use super::{Declared, Home, ResolvedImport, duplicate};
use crate::check::report::Report;
use crate::check::splices::{ClassOrigin, Made, Model, Plan, Planned, PlannedField, Role};
use crate::interface::{Argument, EntityId, Entry, Parent, Sort, Space};
use crate::source::Span;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Gathers what one splice adds to the top level, so that it adds all of that or nothing.
struct Additions<'s, 'a> {
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
    declared: &'s Declared,
    entries: Vec<(Space, Entry)>,
    arguments: Vec<(EntityId, Vec<Argument>)>,
    families: Vec<Entry>,
    /// Each class that it declares, with the number of the plan that does.
    classes: FxHashMap<Arc<str>, (Parent, usize)>,
}

/// `None` if it cannot be told what they declare. Then nothing is.
pub(super) fn declare<'a>(
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
    plans: Vec<Plan>,
    span: Span,
    declared: &mut Declared,
    report: &mut Report,
) -> Option<()> {
    let mut additions = Additions {
        home,
        sources,
        declared,
        entries: Vec::new(),
        arguments: Vec::new(),
        families: Vec::new(),
        classes: FxHashMap::default(),
    };
    let mut models = Vec::new();
    for (number, plan) in plans.into_iter().enumerate() {
        let made = plan
            .names
            .iter()
            .map(|name| additions.add(&plan, number, name));
        let made = made.collect::<Option<_>>()?;
        models.push(Model {
            span,
            subject: plan.subject,
            maker: plan.maker,
            made,
        });
    }
    let Additions {
        entries,
        arguments,
        families,
        ..
    } = additions;
    let mut has_clash = false;
    for (space, entry) in entries {
        let first = declared
            .names
            .get(space, &entry.name)
            .find(|other| clashes(home, &entry, other));
        match first.and_then(|first| declared.span(first.id)) {
            // The names of one splice clash for one reason.
            Some(_) if has_clash => {}
            Some(first) => {
                has_clash = true;
                report.error(duplicate(&entry.name, first.min(span), first.max(span)));
            }
            None => {
                declared.spans.insert(entry.id, span);
                declared.names.insert(space, entry);
            }
        }
    }
    declared.arguments.extend(arguments);
    declared.families.extend(families);
    declared.models.extend(models);
    Some(())
}

fn clashes(home: Home<'_>, entry: &Entry, other: &Entry) -> bool {
    match (entry.sort, other.sort) {
        (Sort::Field { .. }, Sort::Field { .. }) => {
            !home.module.has_extension(Extension::DuplicateRecordFields)
        }
        (Sort::Field { selector }, _) | (_, Sort::Field { selector }) => selector,
        _ => true,
    }
}

impl Additions<'_, '_> {
    fn add(&mut self, plan: &Plan, number: usize, planned: &Planned) -> Option<Made> {
        let name = &planned.name;
        let mut class = None;
        let id = match &planned.role {
            Role::Label => None,
            Role::Function => Some(self.add_name(Space::Value, name, Sort::Variable, None)),
            Role::Data => Some(self.add_name(Space::Type, name, Sort::Data, None)),
            Role::Method(owner, origin) => {
                let (owner, is_new) = self.class(owner, *origin, number)?;
                class = Some(owner);
                is_new.then(|| self.add_name(Space::Value, name, Sort::Method, class.clone()))
            }
            Role::Constructor(fields) => {
                let [data, first, ..] = &plan.names[..] else {
                    return None;
                };
                let id = EntityId::new(self.home.world.home, Space::Type, &data.name);
                let parent = Parent {
                    name: data.name.clone(),
                    id,
                };
                Some(self.add_constructor(name, &first.name, fields, parent))
            }
            Role::Wrapper(family) => {
                let family = self.home.world.library_type(*family)?;
                self.families.push(family.clone());
                let field = PlannedField {
                    label: None,
                    is_strict: false,
                };
                Some(self.add_constructor(name, name, &[field], family.as_parent()))
            }
        };
        Some(Made {
            name: name.clone(),
            id,
            sources: planned.sources.clone(),
            class,
        })
    }

    fn add_name(
        &mut self,
        space: Space,
        name: &Arc<str>,
        sort: Sort,
        parent: Option<Parent>,
    ) -> EntityId {
        let id = EntityId::new(self.home.world.home, space, name);
        self.entries
            .push((space, Entry::new(name.clone(), id, sort, parent)));
        id
    }

    /// `first` is the first constructor of its type.
    fn add_constructor(
        &mut self,
        name: &Arc<str>,
        first: &str,
        fields: &[PlannedField],
        parent: Parent,
    ) -> EntityId {
        let selector = self.home.module.has_extension(Extension::FieldSelectors);
        let mut arguments = Vec::new();
        for field in fields {
            let id = |label: &str| EntityId::field(self.home.world.home, first, label);
            let label = field.label.as_ref().map(|label| (label.clone(), id(label)));
            if let Some((label, id)) = &label
                && self.entries.iter().all(|(_, other)| other.id != *id)
            {
                let entry = Entry::new(
                    label.clone(),
                    *id,
                    Sort::Field { selector },
                    Some(parent.clone()),
                );
                self.entries.push((Space::Value, entry));
            }
            arguments.push(Argument {
                field: label,
                strict: field.is_strict,
            });
        }
        let id = self.add_name(Space::Value, name, Sort::Constructor, Some(parent));
        self.arguments.push((id, arguments));
        id
    }

    /// The class of this name, and whether the plan of this number is the one that declares it.
    fn class(
        &mut self,
        name: &Arc<str>,
        origin: ClassOrigin,
        number: usize,
    ) -> Option<(Parent, bool)> {
        if let Some((class, owner)) = self.classes.get(name) {
            // Two calls in one splice do not see each other's classes, and both declare one.
            return (*owner == number).then(|| (class.clone(), true));
        }
        if origin != ClassOrigin::Declared {
            let unqualified = self.sources.iter().filter(|source| source.answers_to(None));
            let imported = unqualified
                .clone()
                .flat_map(|source| source.visible(Space::Type, name));
            if let Some(found) = self
                .declared
                .names
                .get(Space::Type, name)
                .chain(imported)
                .next()
            {
                return (found.sort == Sort::Class).then(|| (found.as_parent(), false));
            }
            // A splice that is not modelled may have declared it, here or in an import.
            let may_supply =
                |it: &ResolvedImport<'_>| !it.is_unreadable && it.may_supply(Space::Type, name);
            if origin == ClassOrigin::InScope
                || self.declared.names.open
                || unqualified.into_iter().any(may_supply)
            {
                return None;
            }
        }
        let id = self.add_name(Space::Type, name, Sort::Class, None);
        let class = Parent {
            name: name.clone(),
            id,
        };
        self.classes.insert(name.clone(), (class.clone(), number));
        Some((class, true))
    }
}
