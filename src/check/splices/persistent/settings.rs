//! Reads a value of `MkPersistSettings`: `sqlSettings` or a project's own, with any fields updated.

use crate::check::splices::call::{call_of, plain_string, plain_text, without_parentheses};
use crate::check::splices::constants::Constants;
use crate::interface::{Constant, EntityId, NamePiece, Naming, NamingCase, PersistSettings, Space};
use crate::known::persistent::is_append;
use crate::known::{Splicer, is_base};
use crate::syntax::ast::{Body, Clause, Expr, ExprKind, FieldBinding, Id, Pat, PatKind, TypeKind};
use std::sync::Arc;

/// How many updates of updates are followed, and how many pieces a name may have.
const LONGEST: usize = 16;

pub(in crate::check::splices) fn read_settings(
    constants: &Constants<'_, '_>,
    id: Id<Expr>,
) -> Option<PersistSettings> {
    settings(constants, id, LONGEST)
}

fn settings(constants: &Constants<'_, '_>, id: Id<Expr>, depth: usize) -> Option<PersistSettings> {
    let module = constants.module;
    let inner = |id: Id<Expr>| settings(constants, id, depth.checked_sub(1)?);
    let id = constants.unfolded(id);
    if let ExprKind::Record { base, fields, .. } = module[id].kind {
        let mut settings = inner(base)?;
        for field in module.nodes(fields) {
            set(constants, field, &mut settings)?;
        }
        return Some(settings);
    }
    let (function, arguments) = call_of(module, id)?;
    let function = (constants.callee)(Space::Value, function)?;
    match (function.constant, function.splicer(), &arguments[..]) {
        (Some(Constant::PersistSettings(settings)), _, []) => Some(settings.clone()),
        (_, Some(Splicer::SqlSettings), []) => Some(PersistSettings::default()),
        (_, Some(Splicer::SetImplicitId), &[definition, base]) => Some(PersistSettings {
            implicit_key: Some(implicit_key(constants, definition)?),
            ..inner(base)?
        }),
        _ => None,
    }
}

/// The `UUID` of `mkImplicitIdDef @UUID "gen_random_uuid()"`.
fn implicit_key(constants: &Constants<'_, '_>, id: Id<Expr>) -> Option<EntityId> {
    let module = constants.module;
    let ExprKind::App { function, .. } = module[constants.unfolded(id)].kind else {
        return None;
    };
    let ExprKind::TypeApp { function, argument } = module[function].kind else {
        return None;
    };
    let (Splicer::MkImplicitId, TypeKind::Con { name, .. }) =
        (constants.named(function)?.splicer()?, module[argument].kind)
    else {
        return None;
    };
    Some((constants.callee)(Space::Type, name)?.id)
}

fn set(
    constants: &Constants<'_, '_>,
    field: &FieldBinding,
    settings: &mut PersistSettings,
) -> Option<()> {
    let module = constants.module;
    let value = field.value?;
    let is_on = || match of_base(constants, value)? {
        "True" => Some(true),
        "False" => Some(false),
        _ => None,
    };
    match module.split_name(*module.nodes(field.path).last()?).1 {
        "mpsGeneric" => settings.is_generic = is_on()?,
        "mpsPrefixFields" => settings.omits_prefixes = !is_on()?,
        "mpsGenerateLenses" => settings.has_lenses = is_on()?,
        "mpsCamelCaseCompositeKeySelector" => settings.capitalises_key_fields = is_on()?,
        "mpsFieldLabelModifier" => settings.field_naming = naming(constants, value),
        "mpsConstraintLabelModifier" => settings.constructor_naming = naming(constants, value),
        "mpsDeriveInstances" => settings.derived = classes(constants, value)?,
        "mpsEntityJSON" => settings.omits_entity_json = !is_just(constants, value)?,
        "mpsEntityHaddocks" => {}
        _ => return None,
    }
    Some(())
}

/// The name of the value of `base` that an expression is.
fn of_base<'a>(constants: &Constants<'_, 'a>, id: Id<Expr>) -> Option<&'a str> {
    let found = constants.named(id)?;
    is_base(found.package).then_some(found.name)
}

fn is_just(constants: &Constants<'_, '_>, id: Id<Expr>) -> Option<bool> {
    let head = match constants.module[constants.unfolded(id)].kind {
        ExprKind::App { function, .. } => function,
        ExprKind::Infix { left, .. } => left,
        _ => id,
    };
    match of_base(constants, head)? {
        "Just" => Some(true),
        "Nothing" => Some(false),
        _ => None,
    }
}

/// `[''Show, ''Generic]`
fn classes(constants: &Constants<'_, '_>, id: Id<Expr>) -> Option<Vec<(Arc<str>, EntityId)>> {
    let module = constants.module;
    let class = |item: &Expr| {
        let ExprKind::QuoteName {
            of_type: true,
            name,
        } = item.kind
        else {
            return None;
        };
        let class = (constants.callee)(Space::Type, name)?;
        Some((class.name.into(), class.id))
    };
    match module[constants.unfolded(id)].kind {
        ExprKind::List { items } => module.nodes(items).map(class).collect(),
        ExprKind::Con { name } if module.name(name) == "[]" => Some(Vec::new()),
        _ => None,
    }
}

/// `const id`, or a lambda such as `\entity column -> "db" <> entity <> column`.
fn naming(constants: &Constants<'_, '_>, id: Id<Expr>) -> Naming {
    let module = constants.module;
    let for_any = |pieces: Option<Vec<NamePiece>>| {
        vec![NamingCase {
            entity: None,
            pieces,
        }]
    };
    Naming::Cases(match module[constants.unfolded(id)].kind {
        ExprKind::App { function, argument } => {
            let names = [function, argument].map(|it| of_base(constants, it));
            for_any((names == [Some("const"), Some("id")]).then(|| vec![NamePiece::Column]))
        }
        ExprKind::Lambda { patterns, body } if patterns.len() == 2 => {
            let parameters = [0, 1].map(|position| module.nth(patterns, position));
            cases(constants, parameters, body)
                .unwrap_or_else(|| for_any(pieces(constants, parameters, body)))
        }
        _ => Vec::new(),
    })
}

/// `case entity of { "Person" -> "p" <> column; _ -> column }`
fn cases(
    constants: &Constants<'_, '_>,
    parameters: [Id<Pat>; 2],
    body: Id<Expr>,
) -> Option<Vec<NamingCase>> {
    let module = constants.module;
    let ExprKind::Case {
        subject,
        alternatives,
    } = module[body].kind
    else {
        return None;
    };
    if pieces(constants, parameters, subject)? != [NamePiece::Entity] {
        return None;
    }
    let case = |clause: &Clause| {
        let entity = match module.nodes(clause.patterns).next()?.kind {
            PatKind::Wildcard => None,
            PatKind::Literal { literal, .. } => Some(plain_text(module, literal)?.into()),
            _ => return None,
        };
        let rhs = module[clause.rhs];
        let (Body::Plain { expr }, None) = (rhs.body, rhs.bindings) else {
            return None;
        };
        let pieces = pieces(constants, parameters, expr);
        Some(NamingCase { entity, pieces })
    };
    module.nodes(alternatives).map(case).collect()
}

fn pieces(
    constants: &Constants<'_, '_>,
    [entity, column]: [Id<Pat>; 2],
    body: Id<Expr>,
) -> Option<Vec<NamePiece>> {
    let module = constants.module;
    let binds = |pattern: Id<Pat>, used: &str| matches!(module[pattern].kind, PatKind::Var { name } if module.name(name) == used);
    let appends = |id: Id<Expr>| {
        let function = constants.named(id);
        function.is_some_and(|it| is_append(it.package, it.name))
    };
    let mut found = Vec::new();
    let mut pending = vec![body];
    while let Some(id) = pending.pop() {
        let id = without_parentheses(module, id);
        match module[id].kind {
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } if appends(operator) => pending.extend([right, left]),
            ExprKind::App { function, argument }
                if let ExprKind::App {
                    function,
                    argument: first,
                } = module[function].kind
                    && appends(function) =>
            {
                pending.extend([argument, first])
            }
            ExprKind::Var { name } if binds(entity, module.name(name)) => {
                found.push(NamePiece::Entity)
            }
            ExprKind::Var { name } if binds(column, module.name(name)) => {
                found.push(NamePiece::Column)
            }
            _ => found.push(NamePiece::Literal(plain_string(module, id)?.into())),
        }
    }
    (found.len() <= LONGEST).then_some(found)
}
