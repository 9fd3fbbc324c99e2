//! Declares the names in the expansion of a splice, and keeps them from the code above it.

use super::{Declared, Home, Lookup, Scope};
use crate::check::report::{Gap, Report};
use crate::check::splices::{Constructor, Declaration, Expansion, Term};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::NOT_IN_SCOPE;
use crate::diagnostic::words::quoted;
use crate::interface::{Argument, EntityId, Entry, Parent, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;

/// All that an expansion adds to the top level.
#[derive(Default)]
struct Generated {
    entries: Vec<(Space, Entry)>,
    arguments: Vec<(EntityId, Vec<Argument>)>,
    families: Vec<Entry>,
}

/// Declares an expansion. If it needs what the libraries lack, or one of its names is taken, this
/// declares nothing and gives `None`.
pub(super) fn declare(home: Home<'_>, expansion: Expansion, declared: &mut Declared) -> Option<()> {
    let mut is_supplied = true;
    expansion.each_leaf(|leaf| {
        if let Term::Library(address) = leaf {
            is_supplied &= home.world.library_type(*address).is_some();
        }
    });
    let mut generated = Generated::default();
    for declaration in &expansion.declarations {
        generated.add(home, declaration)?;
    }
    if !is_supplied || generated.clashes(home, declared) {
        return None;
    }
    for (space, entry) in generated.entries {
        declared.spans.insert(entry.id, expansion.span);
        declared.names.insert(space, entry);
    }
    declared.arguments.extend(generated.arguments);
    declared.families.extend(generated.families);
    declared.expansions.push(expansion);
    Some(())
}

impl Generated {
    fn add(&mut self, home: Home<'_>, declaration: &Declaration) -> Option<()> {
        let parent = match declaration {
            Declaration::Data { name, .. } => {
                self.add_name(home, Space::Type, name, Sort::Data, None)
            }
            Declaration::Synonym { name, .. } => {
                self.add_name(home, Space::Type, name, Sort::Synonym, None)
            }
            Declaration::Value { name, .. } => {
                self.add_name(home, Space::Value, name, Sort::Variable, None)
            }
            Declaration::DataInstance { family, .. } => {
                let family = home.world.library_type(*family)?;
                if self.families.iter().all(|other| other.id != family.id) {
                    self.families.push(family.clone());
                }
                family.as_parent()
            }
            _ => return Some(()),
        };
        let constructors = declaration.constructors();
        for constructor in constructors {
            self.add_constructor(home, constructor, constructors, &parent);
        }
        Some(())
    }

    fn add_name(
        &mut self,
        home: Home<'_>,
        space: Space,
        name: &str,
        sort: Sort,
        parent: Option<&Parent>,
    ) -> Parent {
        let id = EntityId::new(home.world.home, space, name);
        let entry = Entry::new(name.into(), id, sort, parent.cloned());
        let own = entry.as_parent();
        self.entries.push((space, entry));
        own
    }

    /// A field belongs to the first of the `siblings` that has it.
    fn add_constructor(
        &mut self,
        home: Home<'_>,
        constructor: &Constructor,
        siblings: &[Constructor],
        parent: &Parent,
    ) {
        let own = self.add_name(
            home,
            Space::Value,
            &constructor.name,
            Sort::Constructor,
            Some(parent),
        );
        let selector = home.module.has_extension(Extension::FieldSelectors);
        let mut arguments = Vec::new();
        for field in &constructor.fields {
            let has_label =
                |other: &&Constructor| other.fields.iter().any(|it| it.label == field.label);
            let owner = siblings.iter().find(has_label).unwrap_or(constructor);
            let label = field.label.as_ref().map(|label| {
                let id = EntityId::field(home.world.home, &owner.name, label);
                (label.clone(), id)
            });
            if let Some((label, id)) = label.as_ref().filter(|_| owner.name == constructor.name) {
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
                strict: field.is_strict || home.module.has_extension(Extension::StrictData),
            });
        }
        self.arguments.push((own.id, arguments));
    }

    fn clashes(&self, home: Home<'_>, declared: &Declared) -> bool {
        let may_share_fields = home.module.has_extension(Extension::DuplicateRecordFields);
        let mut seen = FxHashSet::default();
        self.entries.iter().any(|(space, entry)| {
            let is_shared =
                |other: &Entry| may_share_fields && entry.is_field() && other.is_field();
            let mut others = declared.names.get(*space, &entry.name);
            let is_new = is_shared(entry) || seen.insert((*space, &entry.name));
            !is_new || !others.all(is_shared)
        })
    }
}

/// The error for a function that generated code calls. `span` is what asked for it.
pub(super) fn missing_use(name: &str, span: Span) -> Diagnostic {
    let message = format!(
        "this needs a function {}, which is not in scope",
        quoted(name)
    );
    Diagnostic::error(NOT_IN_SCOPE, span, message)
}

impl<'a> Scope<'a> {
    /// Whether generated code sees what is declared at a place. It joins the declarations after its
    /// splice, as far as the next.
    pub(in crate::check) fn sees_place(&self, splice: Span, place: Span) -> bool {
        let mut later = self
            .own
            .splices
            .iter()
            .filter(|other| other.start >= splice.end);
        later.next().is_none_or(|next| place.start < next.start)
    }

    pub(in crate::check) fn is_seen_from(&self, splice: Span, entry: &Entry) -> bool {
        let declared = self.own.span(entry.id);
        declared.is_none_or(|place| self.sees_place(splice, place))
    }

    /// The value that an expansion uses by a name of its own making. `span` is what asked for it.
    pub(in crate::check) fn used_by_splice(
        &self,
        expansion: &Expansion,
        name: &str,
        span: Span,
        report: &mut Report,
    ) -> Option<&'a Entry> {
        let gap = match self.search(Space::Value, name) {
            Lookup::Found(entry) if self.is_seen_from(expansion.span, entry) => return Some(entry),
            Lookup::Found(_) | Lookup::Ambiguous => Gap::Splice(self.home.name.to_owned()),
            Lookup::Unknown => self.why_unknown(Space::Value, name),
            Lookup::Missing => {
                report.error(missing_use(name, span));
                return None;
            }
        };
        report.gap(gap, span);
        None
    }
}

impl Scope<'_> {
    /// What a splice declares is not in scope above it.
    pub(in crate::check) fn check_generated(&self, entry: &Entry, name: Name, report: &mut Report) {
        if self.own.splices.is_empty() || !self.owns(entry.id) {
            return;
        }
        let Some(splice) = self.own.span(entry.id) else {
            return;
        };
        let may_be_imported = |space: Space| {
            let mut sources = self.sources.iter();
            sources.any(|source| source.may_supply(space, &entry.name))
        };
        if name.span.end > splice.start
            || self.own.splices.binary_search(&splice).is_err()
            // With another splice in between, `check_order` gives the error.
            || self.own.splices.iter().any(|other| name.span.start < other.end && other.end <= splice.start)
            || may_be_imported(Space::Value)
            || may_be_imported(Space::Type)
        {
            return;
        }
        let message = format!(
            "{} is not in scope here, because a splice below declares it",
            quoted(&entry.name)
        );
        let error = Diagnostic::error(NOT_IN_SCOPE, name.span, message)
            .label(splice, "declared by this splice")
            .hint("move this declaration below the splice");
        report.error(error);
    }
}
