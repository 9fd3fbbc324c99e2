//! Supplies a name that is not in scope: a definition with the type that its uses ask for, or an import.

use super::code::Replacement;
use super::extract::below_declaration;
use super::scene::{Scene, first_that_works};
use super::substitute::is_operator_of;
use super::trial::{Leeway, errors};
use super::{Refactoring, Refusal};
use crate::check::model::{Lookup, Meaning, Target, TypeView, Written};
use crate::check::{Gap, Role, Semantics};
use crate::diagnostic::Edit;
use crate::diagnostic::words::quoted;
use crate::evidence::Doubt;
use crate::ide::in_prefix_form;
use crate::interface::Space;
use crate::project::{Analysis, Imported};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Name, Node, is_constructor};

/// The name at the selection, if nothing of that name is in scope.
fn missing_name(scene: &Scene<'_, '_>) -> Option<Name> {
    let reference = scene.reference()?;
    let Target::Unknown(space) = reference.target else {
        return None;
    };
    let found = (scene.semantics).lookup(space, scene.module.name(reference.name));
    (reference.role == Role::Use && matches!(found, Lookup::Missing)).then_some(reference.name)
}

pub(super) fn define(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let name = missing_name(scene)?;
    let (None, text) = scene.module.split_name(name) else {
        return None;
    };
    if is_constructor(text) || text.starts_with('_') {
        return None;
    }
    let (title, edits) = match defined(scene, name) {
        Ok((ty, edits)) => (format!("{} :: {ty}", in_prefix_form(text)), Ok(edits)),
        Err(why) => (text.to_owned(), Err(why)),
    };
    Some(Refactoring {
        title: format!("define {}", quoted(&title)),
        edits,
    })
}

/// Its type, and the edits. The type is that of holes in the place of its uses.
fn defined(scene: &Scene<'_, '_>, name: Name) -> Result<(String, Vec<Edit>), Refusal> {
    let module = scene.module;
    let text = module.name(name);
    // Another build may define it, or use it at another type.
    Doubt::Branch.when(scene.source.unread().mentions(text))?;
    let mut holes = Vec::new();
    for reference in scene.semantics.references() {
        if !matches!(reference.target, Target::Unknown(_)) || module.name(reference.name) != text {
            continue;
        }
        holes.push(match module.path_to(reference.name.span)[..] {
            [.., parent, Node::Expr(id)] if matches!(module[id].kind, ExprKind::Var { .. }) => {
                let is_infix = is_operator_of(module, parent, id);
                Edit::new(module[id].span, if is_infix { "`_`" } else { "_" })
            }
            [.., Node::FieldBinding(_)] if reference.role == Role::Use => {
                Edit::new(Span::at(reference.name.span.end), " = _")
            }
            _ => return Err("it is used where no expression can stand".into()),
        });
    }
    let (new, with_holes) = scene.check(holes.into_iter().map(Replacement::from).collect())?;
    let mut gaps = with_holes.checked.iter().flat_map(|it| &it.outcome.gaps);
    let is_all_in_sight = gaps.all(Gap::is_secondary) && errors(scene.open.analysis).count() == 1;
    let attempt = with_holes.ask(|semantics| {
        let tree = semantics.module();
        let is_ours = |id: Id<Expr>| {
            matches!(tree[id].kind, ExprKind::Hole)
                && new.code.origin(tree[id].span.start).is_none()
        };
        let mut holes: Vec<_> =
            (semantics.types_of_expressions().filter(|it| is_ours(it.0))).collect();
        holes.sort_by_key(|&(id, _)| tree[id].span);
        let types: Vec<_> = holes.into_iter().map(|(_, ty)| ty).collect();
        first_that_works(
            choices(semantics, types, is_all_in_sight)
                .iter()
                .map(|types| {
                    let ty = semantics.write_common_type(types);
                    let ty = ty.ok_or("its type is not known, or cannot be written here")?;
                    Ok((ty.text.clone(), with_stub(scene, name, &ty)?))
                }),
        )
    });
    attempt.unwrap_or(Err(Doubt::UnknownType.into()))
}

/// The types of the uses as they are, and then with what would make a signature of them ambiguous taken out.
fn choices<'a>(
    semantics: &Semantics<'a>,
    mut types: Vec<TypeView<'a>>,
    is_all_in_sight: bool,
) -> Vec<Vec<TypeView<'a>>> {
    let mut choices = vec![types.clone()];
    // In `print (f 1)` nothing decides the result, and the error for that makes it unknown.
    if is_all_in_sight && types.iter().any(|it| !it.is_known()) {
        types = types
            .into_iter()
            .map(|it| semantics.with_stand_ins(it))
            .collect();
        choices.push(types.clone());
    }
    // In `Token s -> Char`, no use could say what `s` is.
    let plain: Vec<_> = types
        .iter()
        .map(|&it| semantics.without_families(it))
        .collect();
    if plain.iter().any(Option::is_some) {
        let pairs = plain.into_iter().zip(types);
        choices.push(pairs.map(|(plain, ty)| plain.unwrap_or(ty)).collect());
    }
    choices
}

fn with_stub(scene: &Scene<'_, '_>, name: Name, ty: &Written<'_>) -> Result<Vec<Edit>, Refusal> {
    const STUB: &str = "undefined";
    let text = scene.module.name(name);
    let head = in_prefix_form(text);
    if !matches!(scene.semantics.lookup(Space::Value, STUB), Lookup::Found(_)) {
        return Err(format!("`{STUB}` is not in scope, to stand for its body").into());
    }
    let mut writer = below_declaration(scene, name.span)?;
    writer.text(&format!("{head} :: {}", ty.text));
    writer.new_line(scene.source.top_column());
    writer.text(&format!("{head}{} = {STUB}", parameters(scene, name)));

    let mut replacements = scene.imports_for(ty)?;
    replacements.push(writer.finish());
    let leeway = Leeway {
        new_name: Some(text),
        ..Leeway::default()
    };
    mended(scene, replacements, leeway)
}

/// The edits, if they leave fewer errors.
fn mended(
    scene: &Scene<'_, '_>,
    replacements: Vec<Replacement>,
    leeway: Leeway<'_>,
) -> Result<Vec<Edit>, Refusal> {
    let (new, after) = scene.check(replacements)?;
    let edits = scene.judge(new, &after, leeway)?;
    let count = |analysis: &Analysis| errors(analysis).count();
    match count(&after) < count(scene.open.analysis) {
        true => Ok(edits),
        false => Err("the error would stay".into()),
    }
}

/// One for each argument of this call, each after a space. An argument that is a local variable gives its name.
fn parameters(scene: &Scene<'_, '_>, name: Name) -> String {
    let module = scene.module;
    let mut arguments = Vec::new();
    for node in module.path_to(name.span).into_iter().rev() {
        let Node::Expr(id) = node else { break };
        let is_name = |id: Id<Expr>| module[id].span.contains(name.span) && module.is_atom(id);
        match module[id].kind {
            ExprKind::Var { .. } => {}
            ExprKind::App { function, argument } if module[function].span.contains(name.span) => {
                arguments.push(argument)
            }
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } if is_name(operator) => {
                arguments = vec![left, right];
                break;
            }
            _ => break,
        }
    }
    let mut names: Vec<String> = Vec::new();
    for (position, argument) in arguments.into_iter().enumerate() {
        let own = match module[argument].kind {
            ExprKind::Var { name } if is_local(scene, name) => in_prefix_form(module.name(name)),
            _ => String::new(),
        };
        names.push(match own.is_empty() || names.contains(&own) {
            true => scene.fresh_name(&format!("x{}", position + 1)),
            false => own,
        });
    }
    names.iter().map(|it| format!(" {it}")).collect()
}

fn is_local(scene: &Scene<'_, '_>, name: Name) -> bool {
    let semantics = scene.semantics;
    matches!(semantics.meaning(name), Meaning::Variable(id) if semantics.variable(id).entity.is_none())
}

/// `Store.load`, where other modules have `import qualified App.Store as Store`. For a library, the error has this fix.
pub(super) fn import_from_project(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let (workspace, path) = (scene.open.workspace, scene.open.path);
    let qualifier = scene.module.split_name(missing_name(scene)?).0?;
    if (scene.semantics.imports().iter()).any(|it| it.alias == qualifier) {
        return None;
    }
    let is_importable = |module: &String| match workspace.imported_file(path, module, None) {
        Imported::File(file) => {
            // Its imports are only known once it has been checked. One that leads back here would close a circle.
            drop(workspace.analyse_all(std::slice::from_ref(&file)));
            let own_name = &scene.semantics.interface().name;
            workspace.module_path(&file, own_name).is_none()
        }
        Imported::Library | Imported::Unknown => false,
    };
    let modules = workspace.imported_as(path, qualifier).into_iter();
    let attempts = modules.filter(is_importable).map(|module| {
        let line = scene.source.qualified_import(&module, qualifier);
        let edit = scene.source.add_import(&module, &line);
        let edit = edit.ok_or("there is no place for an import")?;
        Ok((line, mended(scene, vec![edit.into()], Leeway::default())?))
    });
    let (line, edits) = first_that_works(attempts).ok()?;
    Some(Refactoring {
        title: format!("add `{line}`"),
        edits: Ok(edits),
    })
}
