//! The names that a module's splices declare: as a build found them, or as a model says.

use super::surroundings::{self, AtSplice, Bodies};
use super::{Declared, Home, ResolvedImport, generated, planned};
use crate::check::report::{Gap, Report};
use crate::check::splices::{self, Reading, Site, Translator};
use crate::interface::{Entry, Extent, Space};
use crate::known::Splicer;
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Id, Name};
use crate::syntax::extensions::Extension;
use std::cell::OnceCell;

pub(super) fn declare_spliced<'a>(
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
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
    let bodies = OnceCell::new();
    let is_all_built = home.world.built_extent() == Some(Extent::Whole);
    let mut gaps = Vec::new();

    for decl in module.nodes(module.declarations()) {
        let DeclKind::Splice { expr } = decl.kind else {
            continue;
        };
        // A quasi-quotation is expanded first, and divides nothing.
        declared.splices.extend(
            (!matches!(module[expr].kind, ExprKind::QuasiQuote { .. })).then_some(decl.span),
        );
        declared.staged = true;
        if is_all_built
            || splices::is_empty(module, expr)
            || module.hoisted_splices().contains(&expr)
        {
            continue;
        }
        if let Some(Reading::Declarations(plans)) =
            read(home, sources, declared, &bodies, expr, false)
            && planned::declare(home, sources, plans, decl.span, declared, report).is_some()
        {
            continue;
        }
        let expansion = splices::expand(&site, expr, decl.span);
        if expansion.is_some_and(|it| generated::declare(home, it, declared).is_some()) {
            continue;
        }
        declared.unmodelled.push(expr);
        // Without the extension it is a stray expression, which has its own error.
        let is_run = module.has_extension(Extension::TemplateHaskell)
            || matches!(module[expr].kind, ExprKind::QuasiQuote { .. });
        if is_run && !declared.names.open {
            declared.open_from = Some(declared.splices.last().map_or(0, |it| it.start));
        }
        declared.names.open = true;
        let gap = if is_run {
            Gap::Splice(home.name.to_owned())
        } else {
            Gap::Definition
        };
        gaps.push((gap, decl.span));
    }
    if !is_all_built && !trust_build(home, sources, declared) {
        home.world.forget_build();
        gaps.into_iter()
            .for_each(|(gap, span)| report.gap(gap, span));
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
    model_expressions(home, sources, declared, &bodies);
}

/// Whether a build of an earlier text still says what the splices with no model make. If it does,
/// they no longer leave the module open.
fn trust_build<'a>(
    home: Home<'a>,
    sources: &[ResolvedImport<'a>],
    declared: &mut Declared,
) -> bool {
    let Some(extent) = home
        .world
        .built_extent()
        .filter(|_| !declared.unmodelled.is_empty())
    else {
        return false;
    };
    let digest = super::digest::of_unmodelled(home, sources, declared);
    if ![Extent::AnySplices, Extent::Splices(digest)].contains(&extent) {
        return false;
    }
    declared.splices_digest = Some(digest);
    declared.unmodelled.clear();
    if declared.open_from.take().is_some() {
        declared.names.open = false;
    }
    true
}

/// What the generators that a splice calls make, if that is known.
fn read<'a>(
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
    declared: &Declared,
    bodies: &OnceCell<Bodies>,
    splice: Id<Expr>,
    is_expression: bool,
) -> Option<Reading> {
    let module = home.module;
    let here = AtSplice {
        home,
        sources,
        declared,
        bodies: bodies.get_or_init(|| surroundings::bodies(module, declared)),
        in_expression: is_expression.then(|| module.anchor(module[splice].span)),
    };
    splices::read(&here, &Translator::splice(module, &here, splice))
}

fn model_expressions<'a>(
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
    declared: &mut Declared,
    bodies: &OnceCell<Bodies>,
) {
    let module = home.module;
    if !module.has_extension(Extension::TemplateHaskell)
        && !module.has_extension(Extension::QuasiQuotes)
    {
        return;
    }
    for id in (0..module.all::<Expr>().len() as u32).map(Id::<Expr>::new) {
        if let ExprKind::Splice { typed: false, .. } | ExprKind::QuasiQuote { .. } = module[id].kind
            && declared.models_at(module[id].span).is_empty()
            && let Some(Reading::Expression(model)) =
                read(home, sources, declared, bodies, id, true)
        {
            declared.expressions.insert(id, model);
        }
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
