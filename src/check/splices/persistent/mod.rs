//! persistent: `mkPersist` and the functions that `share` a quasi-quotation with it, and
//! `derivePersistField`.

mod entity;
pub(super) mod schema;
mod settings;

pub(super) use settings::read_settings;

use super::Site;
use super::call::{call_of, plain_string, without_parentheses};
use super::constants::Constants;
use super::expansion::{Declaration, Expansion, Term, apply};
use super::quoted::Quoted;
use crate::diagnostic::words::quoted;
use crate::interface::PersistSettings;
use crate::known::persistent::{self as library, ENTITY_DEF, MIGRATION};
use crate::known::{Known, Splicer};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id};
use crate::syntax::extensions::Extension;
use schema::Entity;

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

/// The entities of `[persistLowerCase| … |]`, or of `$(persistFileWith settings "models")`.
fn definitions<'a>(site: &Site<'_, 'a>, id: Id<Expr>) -> Option<Vec<Entity<'a>>> {
    let module = site.module;
    let id = without_parentheses(module, id);
    if let Some((quoter, body)) = Quoted::quasi_quotation(module, id) {
        return schema::entities(body)
            .filter(|_| (site.splicer)(quoter) == Some(Splicer::PersistQuoter));
    }
    // These settings only decide the names in the database.
    let (function, arguments) = call_of(module, id)?;
    let (Splicer::PersistFiles, &[_, paths]) = ((site.splicer)(function)?, &arguments[..]) else {
        return None;
    };
    let paths = without_parentheses(module, paths);
    let paths = match module[paths].kind {
        ExprKind::List { items } => module.ids(items).collect(),
        _ => vec![paths],
    };
    let mut entities = Vec::new();
    for path in paths {
        entities.extend(schema::entities(Quoted::file(module, path)?)?);
    }
    Some(entities)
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
    let constants = Constants::imported(site.module, site.callee);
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
            make_entities(
                site,
                &read_settings(&constants, settings)?,
                entities,
                expansion,
            )?;
        }
        // The other entities only matter to the types of generic ones.
        (Splicer::MkPersistWith, &[settings, _]) => {
            let settings = read_settings(&constants, settings).filter(|it| !it.is_generic)?;
            make_entities(site, &settings, entities, expansion)?;
        }
        _ => return None,
    }
    Some(())
}

fn make_entities(
    site: &Site<'_, '_>,
    settings: &PersistSettings,
    entities: &[Entity<'_>],
    expansion: &mut Expansion,
) -> Option<()> {
    // There the backend could be of any kind, and persistent's own code often fails on that.
    if settings.is_generic && site.module.has_extension(Extension::PolyKinds) {
        return None;
    }
    for entity in entities {
        expansion
            .declarations
            .extend(entity.unknown_columns.iter().map(|column| {
                let name = quoted(entity.name.text);
                Declaration::Refused {
                    span: column.span(),
                    message: format!("{name} has no column {}", quoted(column.text)),
                    label: None,
                }
            }));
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
