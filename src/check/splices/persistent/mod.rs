//! persistent: `mkPersist` and the functions that `share` a quasi-quotation with it, and
//! `derivePersistField`.

mod entity;
mod schema;

use super::Site;
use super::call::{call_of, plain_string, without_parentheses};
use super::expansion::{Declaration, Expansion, Term, apply};
use super::quoted::Quoted;
use crate::known::persistent::{self as library, ENTITY_DEF, MIGRATION};
use crate::known::{Known, Splicer};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, FieldBinding, Id};
use crate::syntax::extensions::Extension;
use schema::Entity;

/// The fields of `MkPersistSettings` that change what is declared.
#[derive(Default)]
struct Settings {
    /// Whether each entity has a parameter for its backend.
    is_generic: bool,
    /// Whether a field is called `name`, rather than `personName`.
    omits_prefixes: bool,
    has_lenses: bool,
    /// Whether a part of a key is called `personKeyName`, rather than `personKeyname`.
    capitalises_key_fields: bool,
}

/// What `mkPersist` asks of its module, beside a way to write constructors with equalities.
const EXTENSIONS: [Extension; 8] = [
    Extension::TypeFamilies,
    Extension::DerivingStrategies,
    Extension::GeneralizedNewtypeDeriving,
    Extension::StandaloneDeriving,
    Extension::UndecidableInstances,
    Extension::DataKinds,
    Extension::FlexibleInstances,
    Extension::MultiParamTypeClasses,
];

pub(super) fn expand(site: &Site<'_, '_>, id: Id<Expr>, span: Span) -> Option<Expansion> {
    let module = site.module;
    let (function, arguments) = call_of(module, id)?;
    let splicer = (site.splicer)(function)?;
    let (&last, before) = arguments.split_last()?;
    let mut expansion = Expansion {
        span,
        declarations: Vec::new(),
        extensions: Vec::new(),
    };
    match (splicer, before) {
        (Splicer::DerivePersistField { by_json }, []) => {
            expansion.declarations = field_instances(Quoted::string(module, last)?, by_json)?;
        }
        (Splicer::Share, &[list]) => {
            let ExprKind::List { items } = module[list].kind else {
                return None;
            };
            let entities = definitions(site, last)?;
            for item in module.ids(items) {
                let (function, arguments) = call_of(module, item)?;
                consume(
                    site,
                    (site.splicer)(function)?,
                    &arguments,
                    &entities,
                    &mut expansion,
                )?;
            }
        }
        _ => consume(
            site,
            splicer,
            before,
            &definitions(site, last)?,
            &mut expansion,
        )?,
    }
    Some(expansion)
}

/// The entities of `[persistLowerCase| … |]`.
fn definitions<'a>(site: &Site<'_, 'a>, id: Id<Expr>) -> Option<Vec<Entity<'a>>> {
    let (quoter, body) =
        Quoted::quasi_quotation(site.module, without_parentheses(site.module, id))?;
    if (site.splicer)(quoter)? != Splicer::PersistQuoter {
        return None;
    }
    schema::entities(body)
}

/// Adds what one function, after its first `arguments`, makes of some entities.
fn consume(
    site: &Site<'_, '_>,
    function: Splicer,
    arguments: &[Id<Expr>],
    entities: &[Entity<'_>],
    expansion: &mut Expansion,
) -> Option<()> {
    let definitions = || Term::List(Box::new(ENTITY_DEF.into()));
    let declarations = &mut expansion.declarations;
    match (function, arguments) {
        (Splicer::MkMigrate, &[name]) => {
            let name = plain_string(site.module, name)?;
            declarations.push(Declaration::value(
                format!("entityDefListFor{name}"),
                definitions(),
            ));
            declarations.push(Declaration::value(name, MIGRATION.into()));
        }
        (Splicer::MkEntityDefList, &[name]) => {
            declarations.push(Declaration::value(
                plain_string(site.module, name)?,
                definitions(),
            ));
        }
        (Splicer::MkPersist, &[settings]) => {
            make_entities(site, &read_settings(site, settings)?, entities, expansion)?;
        }
        // The other entities only matter to the types of generic ones.
        (Splicer::MkPersistWith, &[settings, others])
            if calls(site, others, Splicer::DiscoverEntities) =>
        {
            let settings = read_settings(site, settings).filter(|it| !it.is_generic)?;
            make_entities(site, &settings, entities, expansion)?;
        }
        _ => return None,
    }
    Some(())
}

fn calls(site: &Site<'_, '_>, id: Id<Expr>, splicer: Splicer) -> bool {
    call_of(site.module, id).is_some_and(|(name, arguments)| {
        arguments.is_empty() && (site.splicer)(name) == Some(splicer)
    })
}

fn make_entities(
    site: &Site<'_, '_>,
    settings: &Settings,
    entities: &[Entity<'_>],
    expansion: &mut Expansion,
) -> Option<()> {
    // There the backend could be of any kind, and persistent's own code often fails on that.
    if settings.is_generic && site.module.has_extension(Extension::PolyKinds) {
        return None;
    }
    for entity in entities {
        // persistent makes nothing for an entity that is in scope already.
        if (site.imports_type)(entity.name.text) {
            return None;
        }
        expansion
            .declarations
            .extend(entity::declarations(settings, entities, entity)?);
    }
    expansion.extensions.extend(EXTENSIONS);
    if !site
        .module
        .has_extension(Extension::ExistentialQuantification)
    {
        expansion.extensions.push(Extension::GADTs);
    }
    Some(())
}

/// `sqlSettings`, with any of its switches set to `True` or `False`.
fn read_settings(site: &Site<'_, '_>, id: Id<Expr>) -> Option<Settings> {
    let module = site.module;
    let mut settings = Settings::default();
    let mut id = without_parentheses(module, id);
    if let ExprKind::Record { base, fields, .. } = module[id].kind {
        for field in module.nodes(fields) {
            set(site, field, &mut settings)?;
        }
        id = base;
    }
    calls(site, id, Splicer::SqlSettings).then_some(settings)
}

fn set(site: &Site<'_, '_>, field: &FieldBinding, settings: &mut Settings) -> Option<()> {
    let module = site.module;
    let ExprKind::Con { name: value } = module[field.value?].kind else {
        return None;
    };
    let is_on = match module.split_name(value).1 {
        "True" => true,
        "False" => false,
        _ => return None,
    };
    match module.split_name(*module.nodes(field.path).last()?).1 {
        "mpsGeneric" => settings.is_generic = is_on,
        "mpsPrefixFields" => settings.omits_prefixes = !is_on,
        "mpsGenerateLenses" => settings.has_lenses = is_on,
        "mpsCamelCaseCompositeKeySelector" => settings.capitalises_key_fields = is_on,
        "mpsEntityHaddocks" => {}
        _ => return None,
    }
    Some(())
}

/// `derivePersistField "Colour"` stores a value as the text that `show` gives, or as JSON.
fn field_instances(name: Quoted<'_>, by_json: bool) -> Option<Vec<Declaration>> {
    let ty @ Term::Written(_) = name.as_type()? else {
        return None;
    };
    let classes: [Term; 2] = if by_json {
        [library::TO_JSON.into(), library::FROM_JSON.into()]
    } else {
        [Known::Show.into(), Known::Read.into()]
    };
    let instance = |class, needs| Declaration::Instance {
        context: Vec::new(),
        head: apply(class, ty.clone()),
        needs,
    };
    let needs = classes.map(|class| (class.of(ty.clone()), name.span()));
    Some(vec![
        instance(library::PERSIST_FIELD, needs.to_vec()),
        instance(library::PERSIST_FIELD_SQL, Vec::new()),
    ])
}
