//! The names that a module's splices declare: as a build found them, or as a model says.

use super::{Declared, Home, ResolvedImport, generated};
use crate::check::report::{Gap, Report};
use crate::check::splices::{self, Made, Maker, Model, Site};
use crate::interface::{EntityId, Entry, Parent, Sort, Space};
use crate::known::Splicer;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Id, Name};
use crate::syntax::extensions::Extension;
use std::sync::Arc;

type Members = Vec<(Arc<str>, EntityId)>;

pub(super) fn declare_spliced<'a>(
    home: Home<'a>,
    sources: &[ResolvedImport<'a>],
    declared: &mut Declared,
    report: &mut Report,
) {
    let module = home.module;
    let imports_type = |name: &str| {
        let mut sources = sources.iter().filter(|source| source.answers_to(None));
        sources.any(|source| source.visible(Space::Type, name).next().is_some())
    };
    let site = Site {
        module,
        splicer: &|name| splicer(home, sources, name),
        callee: &|space, name| splices::Callee::imported(module, sources, home.world, space, name),
        imports_type: &imports_type,
        arity_of_type: &|name| arity_of_type(home, sources, name),
    };

    for decl in module.nodes(module.declarations()) {
        let DeclKind::Splice { expr } = decl.kind else {
            continue;
        };
        // A quasi-quotation is expanded first, and divides nothing.
        declared.splices.extend(
            (!matches!(module[expr].kind, ExprKind::QuasiQuote { .. })).then_some(decl.span),
        );
        declared.staged = true;
        if home.world.built().is_some() || splices::is_empty(module, expr) {
            continue;
        }
        if let Some(model) = model(home, sources, &site, declared, expr, decl.span) {
            declared.models.push(model);
            continue;
        }
        let expansion = splices::expand(&site, expr, decl.span);
        if expansion.is_some_and(|it| generated::declare(home, it, declared).is_some()) {
            continue;
        }
        declared.names.open = true;
        declared.unmodelled.push(expr);
        // Without the extension it is a stray expression, which has its own error.
        let is_run = module.has_extension(Extension::TemplateHaskell)
            || matches!(module[expr].kind, ExprKind::QuasiQuote { .. });
        let gap = if is_run {
            Gap::Splice(home.name.to_owned())
        } else {
            Gap::Definition
        };
        report.gap(gap, decl.span);
    }
    let built = home
        .world
        .built()
        .and_then(|built| built.declared())
        .into_iter()
        .flat_map(|names| names.iter());
    let is_new = |(space, entry): &(Space, &Entry)| {
        declared
            .names
            .get(*space, &entry.name)
            .all(|own| own.id != entry.id)
    };
    for (space, entry) in built.filter(is_new).collect::<Vec<(Space, &Entry)>>() {
        declared.names.insert(space, entry.clone());
    }
}

/// The modelled function that an imported name means. Of a module that cannot be read, its name has to tell.
fn splicer<'a>(home: Home<'a>, sources: &[ResolvedImport<'a>], name: Name) -> Option<Splicer> {
    let (qualifier, name) = home.module.split_name(name);
    let sources = sources.iter().filter(|source| source.answers_to(qualifier));
    let mut entries = sources
        .clone()
        .flat_map(|source| source.visible(Space::Value, name));
    let package = match entries.find(|entry| !entry.is_unknown()) {
        Some(entry) => home.world.module(entry.id.module)?.package(),
        None => sources
            .filter(|source| source.is_unreadable && source.may_supply(Space::Value, name))
            .find_map(|source| Splicer::package_of(source.module))?,
    };
    Splicer::named(package, name)
}

fn imported<'a>(
    home: Home<'a>,
    sources: &[ResolvedImport<'a>],
    space: Space,
    name: Name,
) -> Option<Entry> {
    let (qualifier, name) = home.module.split_name(name);
    let sources = sources.iter().filter(|source| source.answers_to(qualifier));
    let mut entries = sources.flat_map(|source| source.visible(space, name));
    entries.find(|entry| !entry.is_unknown()).cloned()
}

/// How many parameters a data type has, if it is imported or is declared by the module.
fn arity_of_type<'a>(home: Home<'a>, sources: &[ResolvedImport<'a>], name: Name) -> Option<usize> {
    let module = home.module;
    for decl in module.nodes(module.declarations()) {
        if let DeclKind::Data { head, body, .. } = decl.kind
            && module.name(head.name) == module.name(name)
        {
            // A splice cannot ask about a type below it, and takes it to have none.
            let is_seen = decl.span.end <= name.span.start || head.binders.is_empty();
            return (is_seen && body.kind.is_none()).then_some(head.binders.len());
        }
    }
    let entry = imported(home, sources, Space::Type, name);
    let entity = entry.and_then(|entry| home.world.entity(entry.id));
    Some(entity.filter(|it| it.as_data().is_some())?.ty.arity())
}

fn model<'a>(
    home: Home<'a>,
    sources: &[ResolvedImport<'a>],
    site: &Site<'_, 'a>,
    declared: &mut Declared,
    expr: Id<Expr>,
    span: Span,
) -> Option<Model> {
    let request = splices::request(site, expr)?;
    let find = |declared: &Declared, (qualifier, name): (Option<&str>, &str)| {
        let imported = sources
            .iter()
            .filter(|source| source.answers_to(qualifier))
            .flat_map(|it| it.visible(Space::Type, name));
        declared
            .names
            .get(Space::Type, name)
            .filter(|_| qualifier.is_none())
            .cloned()
            .chain(imported.cloned())
            .next()
    };
    let ty = find(declared, home.module.split_name(request.ty))
        .filter(|entry| entry.sort == Sort::Data)?;
    let (constructors, fields) = members(home, declared, &ty)?;
    let (mut made, mut own_classes): (Vec<Made>, Vec<EntityId>) = (Vec::new(), Vec::new());
    for (name, source, class) in request.names(&ty.name, &constructors, &fields) {
        let class = class.map(|class| {
            match find(declared, (None, &class))
                .filter(|it| request.maker == Maker::Fields || own_classes.contains(&it.id))
            {
                Some(entry) => (entry.name, entry.id, own_classes.contains(&entry.id)),
                None => {
                    let id = add(home, declared, Space::Type, &class, Sort::Class, None, span);
                    own_classes.push(id);
                    (class.into(), id, true)
                }
            }
        });
        let id = match &class {
            Some((_, id, false)) => *id,
            Some((class, id, true)) => add(
                home,
                declared,
                Space::Value,
                &name,
                Sort::Method,
                Some(Parent {
                    name: class.clone(),
                    id: *id,
                }),
                span,
            ),
            None => add(
                home,
                declared,
                Space::Value,
                &name,
                Sort::Variable,
                None,
                span,
            ),
        };
        made.push(Made {
            name: name.into(),
            id,
            source,
            class,
        });
    }
    Some(Model {
        span,
        maker: request.maker,
        ty: ty.id,
        made,
    })
}

fn add(
    home: Home<'_>,
    declared: &mut Declared,
    space: Space,
    name: &str,
    sort: Sort,
    parent: Option<Parent>,
    span: Span,
) -> EntityId {
    let id = EntityId::new(home.world.home, space, name);
    declared
        .names
        .insert(space, Entry::new(name.into(), id, sort, parent));
    declared.spans.entry(id).or_insert(span);
    id
}

/// The constructors and the fields of a type.
fn members(home: Home<'_>, declared: &Declared, ty: &Entry) -> Option<(Members, Members)> {
    let world = home.world;
    let constructors: Members = if ty.id.module == world.home {
        let children = declared
            .names
            .children(&ty.as_parent())
            .into_iter()
            .filter(|(_, it)| it.sort == Sort::Constructor);
        children
            .map(|(_, entry)| (entry.name.clone(), entry.id))
            .collect()
    } else {
        world
            .entity(ty.id)?
            .as_data()?
            .constructors
            .iter()
            .map(|&id| Some((world.entity(id)?.name.clone(), id)))
            .collect::<Option<_>>()?
    };
    let mut fields = Members::new();
    for (_, id) in &constructors {
        let arguments = declared
            .arguments
            .get(id)
            .map(Vec::as_slice)
            .or_else(|| world.entity(*id)?.arguments())?;
        let new: Members = arguments
            .iter()
            .filter_map(|it| it.field.clone())
            .filter(|field| !fields.contains(field))
            .collect();
        fields.extend(new);
    }
    Some((constructors, fields))
}
