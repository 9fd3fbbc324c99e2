//! `staticFiles` and its relatives: a route for each file, such as `css_site_css`.

use crate::check::splices::call::{plain_string, without_parentheses};
use crate::check::splices::expansion::Declaration;
use crate::known::yesod::STATIC_ROUTE;
use crate::syntax::ast::{Content, Expr, ExprKind, Id, Module};

/// `staticFiles "static"`, or `staticFilesList "static" ["css/site.css"]`.
pub(super) fn declarations(module: &Module, arguments: &[Id<Expr>]) -> Option<Vec<Declaration>> {
    let folder = without_parentheses(module, *arguments.first()?);
    let mut found = module.files_named_by(folder);
    let top = found
        .next()
        .filter(|it| matches!(it.content, Content::Folder))?;
    let mut files: Vec<&str> = found.map(|it| &it.name[top.name.len() + 1..]).collect();
    match arguments[1..] {
        [] => files.retain(|file| !file.split('/').any(is_hidden)),
        [list] if let ExprKind::List { items } = module[list].kind => {
            let listed = |item| plain_string(module, item).filter(|it| files.contains(it));
            files = module.ids(items).map(listed).collect::<Option<_>>()?;
        }
        _ => return None,
    }
    let route = |file: &str| Declaration::value(route_name(file), STATIC_ROUTE.into());
    Some(files.into_iter().map(route).collect())
}

fn is_hidden(name: &str) -> bool {
    name == "tmp" || name.starts_with('.')
}

fn route_name(file: &str) -> String {
    let plain = |letter: char| match letter.is_ascii_alphanumeric() {
        true => letter,
        false => '_',
    };
    let name: String = file.chars().map(plain).collect();
    match name.starts_with(char::is_lowercase) {
        true => name,
        false => format!("_{name}"),
    }
}
