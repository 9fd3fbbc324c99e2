//! `mkMessage`: a type with a constructor for each message of the main language.
//!
//! The text of the messages, in every language, is read as a template.

use crate::check::splices::call::{plain_string, without_parentheses};
use crate::check::splices::expansion::{Constructor, Declaration, Field, Term, apply};
use crate::check::splices::quoted::Quoted;
use crate::check::splices::{Site, capitalised, lowered};
use crate::known::templates::RENDER_MESSAGE;
use crate::syntax::MESSAGE_PREFIX;
use crate::syntax::ast::{Content, Expr, Id};

/// `mkMessage "App" "messages" "en"`
pub(super) fn declarations(
    site: &Site<'_, '_>,
    splice: Id<Expr>,
    arguments: &[Id<Expr>],
) -> Option<Vec<Declaration>> {
    let module = site.module;
    let &[foundation, folder, language] = arguments else {
        return None;
    };
    module.template(splice)?;
    let foundation = Quoted::string(module, foundation).filter(|it| it.is_identifier())?;
    let folder = without_parentheses(module, folder);
    // A language has one file, or a folder of them.
    let main = format!(
        "{}/{}",
        plain_string(module, folder)?,
        plain_string(module, language)?
    );
    let is_main = |name: &str| {
        let rest = name.strip_prefix(&main);
        rest.is_some_and(|rest| rest == ".msg" || rest.starts_with('/'))
    };
    let mut constructors = Vec::new();
    for file in module.files_named_by(folder).filter(|it| is_main(&it.name)) {
        let Content::Text { text, .. } = file.content else {
            continue;
        };
        for line in Quoted::attached(module, text)
            .lines()
            .map(Quoted::trim_start)
        {
            if !line.text.is_empty() && !line.text.starts_with('#') {
                constructors.push(constructor(foundation.text, line)?);
            }
        }
    }
    if constructors.is_empty() {
        return None;
    }
    let name = format!("{}Message", foundation.text);
    let head = apply(RENDER_MESSAGE, Term::Written(foundation.name()));
    Some(vec![
        Declaration::Instance {
            context: Vec::new(),
            head: head.of(Term::Own(name.as_str().into())),
            needs: Vec::new(),
        },
        Declaration::Data {
            name: name.into(),
            parameters: Vec::new(),
            constructors,
        },
    ])
}

/// `Greeting name@Text: …` gives `MsgGreeting {appMessageName :: Text}`.
fn constructor(foundation: &str, line: Quoted<'_>) -> Option<Constructor> {
    let (head, _) = line.break_at(|letter| letter == ':');
    let (name, mut rest) = head.break_at(char::is_whitespace);
    let mut fields = Vec::new();
    while !rest.trim_start().text.is_empty() {
        let (word, after) = rest.trim_start().break_at(char::is_whitespace);
        let (variable, ty) = word.break_at(|letter| letter == '@');
        let label = format!(
            "{}Message{}",
            lowered(foundation),
            capitalised(variable.text)
        );
        fields.push(Field {
            label: Some(label.into()),
            ..Field::plain(ty.after('@')?.as_type()?)
        });
        rest = after;
    }
    let name = format!("{MESSAGE_PREFIX}{}", name.text);
    Some(Constructor::new(name, fields))
}
