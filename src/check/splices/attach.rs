//! The step between the parse and the check. It gives a tree the files that its splices name, and
//! the Haskell in its templates. Both depend on what the imports are.

use super::call::{call_of, plain_string, without_parentheses};
use super::callee::{Callee, FindCallee};
use super::constants::Constants;
use super::files::{NoFile, PackageFiles};
use crate::check::passes::module_name;
use crate::check::report::Report;
use crate::check::scope::{self, Imports, Supplied};
use crate::check::world::{Storage, World};
use crate::interface::{Constant, RouteTable, Space};
use crate::known::templates::{WIDGET_FILES, WIDGET_FOLDER};
use crate::known::{Combinator, Generator};
use crate::known::{FileUse, Input, Splicer, file_use};
use crate::syntax::ast::{
    Content, DeclKind, Expr, ExprKind, Id, Language, Module, Name, NamedFile, Text,
};
use crate::syntax::extensions::Extension;
use crate::syntax::{Origin, Unresolved};

/// What one splice reads.
enum Need {
    /// The paths in some strings. With a language, each text that they lead to is a template.
    Files(Vec<Id<Expr>>, FileUse, Option<Language>),
    /// The templates that have the name in a string.
    WidgetFiles(Id<Expr>),
    /// The body of a quasi-quotation.
    Template(Language, Text),
    /// The table that an argument such as `resourcesApp` stands for.
    Routes(Id<Expr>, RouteTable),
}

/// What a string names, each thing with its path from the top of the package.
type Found = Result<Vec<(String, Content)>, NoFile>;

/// Attaches what the splices of a module read. Call it before the tree is resolved.
pub(crate) fn attach(tree: &mut Unresolved, supplied: &Supplied<'_>, imports: &dyn Imports) {
    for (splice, need) in needs(tree.module(), supplied, imports) {
        let sections = match (need, imports.files()) {
            (Need::Template(language, text), _) => Some(vec![(language, Origin::Quoted(text))]),
            (Need::Routes(argument, table), _) => {
                attach_routes(tree.module_mut(), argument, table);
                None
            }
            (Need::Files(literals, purpose, language), Some(files)) => {
                let texts = attach_files(tree.module_mut(), files, &literals, purpose);
                texts.zip(language).map(|(texts, language)| {
                    let section = |text| (language, Origin::Attached(text));
                    texts.into_iter().map(section).collect()
                })
            }
            (Need::WidgetFiles(literal), Some(files)) => {
                attach_widget(tree.module_mut(), files, literal)
            }
            (_, None) => None,
        };
        // There a library's `do` and literals would mean the user's own functions.
        let is_rebound = tree.module().has_extension(Extension::RebindableSyntax);
        if let Some(sections) = sections.filter(|_| !is_rebound) {
            tree.read_template(splice, &sections);
        }
    }
}

fn needs(module: &Module, supplied: &Supplied<'_>, imports: &dyn Imports) -> Vec<(Id<Expr>, Need)> {
    let splices = splices_of(module);
    if splices.is_empty() {
        return Vec::new();
    }
    let storage = Storage::default();
    let home = imports.blank_interface(module_name(module)).id;
    let libraries = imports.view().libraries();
    let world = World::new(home, libraries, supplied.modules.iter(), &storage);
    let sources = scope::sources(module, supplied, &mut Report::default());
    let callee = |space: Space, name: Name| Callee::imported(module, &sources, &world, space, name);
    let need = |splice: Id<Expr>| Some((splice, need_of(module, &callee, splice)?));
    splices.into_iter().filter_map(need).collect()
}

/// The splices and quasi-quotations at any depth, and the expressions that stand for declarations.
fn splices_of(module: &Module) -> Vec<Id<Expr>> {
    let has = |extension| module.has_extension(extension);
    if !has(Extension::TemplateHaskell) && !has(Extension::QuasiQuotes) {
        return Vec::new();
    }
    let is_marked = |id: &Id<Expr>| {
        matches!(
            module[*id].kind,
            ExprKind::Splice { typed: false, .. } | ExprKind::QuasiQuote { .. }
        )
    };
    let all = (0..module.all::<Expr>().len() as u32).map(Id::new);
    let mut found: Vec<Id<Expr>> = all.filter(is_marked).collect();
    for decl in module.nodes(module.declarations()) {
        if let DeclKind::Splice { expr } = decl.kind
            && !is_marked(&expr)
        {
            found.push(expr);
        }
    }
    found.sort_by_key(|id| id.index());
    found
}

fn need_of<'a>(module: &'a Module, callee: FindCallee<'_, 'a>, splice: Id<Expr>) -> Option<Need> {
    if let ExprKind::QuasiQuote { quoter, body } = module[splice].kind {
        let Input::Quotation(language) = callee(Space::Value, module[quoter])?.templater()?.input
        else {
            return None;
        };
        return Some(Need::Template(language, body));
    }
    let (function, arguments) =
        call_of(module, splice).or_else(|| call_in_project(module, callee, splice))?;
    let function = callee(Space::Value, function)?;
    let constants = Constants::imported(module, callee);
    let last = arguments.last().map(|&it| without_parentheses(module, it));
    if let Some(templater) = function.templater() {
        return match (templater.input, &arguments[..]) {
            (Input::File(language, arity), _) if arity == arguments.len() => {
                Some(Need::Files(vec![last?], FileUse::Text, Some(language)))
            }
            (Input::WidgetFiles(1), [_]) => Some(Need::WidgetFiles(last?)),
            (Input::WidgetFiles(2), &[settings, _]) if constants.has_usual_languages(settings) => {
                Some(Need::WidgetFiles(last?))
            }
            _ => None,
        };
    }
    if let Some(Splicer::MkYesodDispatch | Splicer::MkYesodSubDispatch) = function.splicer() {
        let Constant::Routes(table) = constants.named(last?)?.constant? else {
            return None;
        };
        return Some(Need::Routes(last?, table.clone()));
    }
    let (position, purpose) = file_use(function.package, function.name)?;
    let argument = without_parentheses(module, *arguments.get(position)?);
    let literals = match module[argument].kind {
        ExprKind::List { items } => module.ids(items).collect(),
        _ => vec![argument],
    };
    let has_messages = function.splicer() == Some(Splicer::MkMessage);
    let language = has_messages.then_some(Language::Messages);
    Some(Need::Files(literals, purpose, language))
}

/// Reads `makeRelativeToProject "logo.png" >>= embedFile` as `embedFile "logo.png"`.
fn call_in_project<'a>(
    module: &'a Module,
    callee: FindCallee<'_, 'a>,
    splice: Id<Expr>,
) -> Option<(Name, Vec<Id<Expr>>)> {
    let ExprKind::Splice { body, .. } = module[splice].kind else {
        return None;
    };
    let ExprKind::Infix {
        left,
        operator,
        right,
        ..
    } = module[without_parentheses(module, body)].kind
    else {
        return None;
    };
    let combinator = |id: Id<Expr>| {
        let (function, arguments) = call_of(module, id)?;
        let function = callee(Space::Value, function)?;
        match Generator::named(function.package, function.name)? {
            Generator::Plain(combinator) => Some((combinator, arguments)),
            _ => None,
        }
    };
    let (path, reader) = match combinator(operator)?.0 {
        Combinator::Bind => (left, right),
        Combinator::BindTo => (right, left),
        _ => return None,
    };
    let (Combinator::InProject, path) = combinator(path)? else {
        return None;
    };
    let (function, earlier) = call_of(module, reader)?;
    Some((function, [earlier, path].concat()))
}

/// Gives the texts that were read, unless something could not be.
fn attach_files(
    module: &mut Module,
    files: &dyn PackageFiles,
    literals: &[Id<Expr>],
    purpose: FileUse,
) -> Option<Vec<Text>> {
    let mut texts = Vec::new();
    for &literal in literals {
        let name = plain_string(module, literal)?.to_owned();
        let alone = |content: Content| vec![(name.clone(), content)];
        let found = match purpose {
            FileUse::Bytes => files.find(&name).map(|()| alone(Content::Unread)),
            FileUse::Text => read(module, files, &name).map(alone),
            FileUse::Folder { reads } => folder(module, files, &name, reads),
        };
        texts.extend(keep(module, literal, name, found)?);
    }
    Some(texts)
}

/// Records what a string names, and gives the texts among that.
fn keep(module: &mut Module, literal: Id<Expr>, name: String, found: Found) -> Option<Vec<Text>> {
    let mut add = |name: String, content: Content| {
        module.files.push(NamedFile {
            literal,
            name,
            content,
        })
    };
    if let Err(NoFile::Missing) = found {
        add(name, Content::Missing);
    }
    let mut texts = Vec::new();
    for (name, content) in found.ok()? {
        if let Content::Text { text, .. } = content {
            texts.push(text);
        }
        add(name, content);
    }
    Some(texts)
}

fn read(module: &mut Module, files: &dyn PackageFiles, name: &str) -> Result<Content, NoFile> {
    let (path, text) = files.text(name)?;
    let text = module.attach_text(text.strip_prefix('\u{feff}').unwrap_or(&text));
    Ok(Content::Text {
        path: Some(path),
        text: text.ok_or(NoFile::OutOfSight)?,
    })
}

/// A folder and then its files, with the text of those whose names end in `reads`.
fn folder(module: &mut Module, files: &dyn PackageFiles, name: &str, reads: Option<&str>) -> Found {
    let mut found = vec![(name.to_owned(), Content::Folder)];
    for inner in files.files_under(name)? {
        let inner = format!("{name}/{inner}");
        let content = match reads {
            Some(ending) if inner.ends_with(ending) => {
                read(module, files, &inner).map_err(|_| NoFile::OutOfSight)?
            }
            _ => Content::Unread,
        };
        found.push((inner, content));
    }
    Ok(found)
}

/// A widget has whichever of its files are there, and needs one.
fn attach_widget(
    module: &mut Module,
    files: &dyn PackageFiles,
    literal: Id<Expr>,
) -> Option<Vec<(Language, Origin)>> {
    let stem = format!("{WIDGET_FOLDER}/{}", plain_string(module, literal)?);
    let mut sections = Vec::new();
    for (extension, language) in WIDGET_FILES {
        let name = format!("{stem}.{extension}");
        let content = match read(module, files, &name) {
            Err(NoFile::Missing) => continue,
            other => other.ok()?,
        };
        let texts = keep(module, literal, name.clone(), Ok(vec![(name, content)]))?;
        sections.push((language, Origin::Attached(*texts.first()?)));
    }
    if sections.is_empty() {
        let name = format!("{stem}.{}", WIDGET_FILES[0].0);
        keep(module, literal, name, Err(NoFile::Missing))?;
    }
    Some(sections)
}

/// With its text here, an error on a handler can point at the route.
fn attach_routes(module: &mut Module, argument: Id<Expr>, table: RouteTable) {
    let (name, path) = table.file.unzip();
    if let Some(text) = module.attach_text(&table.text) {
        module.files.push(NamedFile {
            literal: argument,
            name: name.unwrap_or_default(),
            content: Content::Text { path, text },
        });
    }
}
