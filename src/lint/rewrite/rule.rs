//! A law, read and ready to be matched, and the index that finds it.

use super::condition::Condition;
use crate::known::vocabulary::FIXITIES;
use crate::lint::names::Author;
use crate::lint::report::{MEANING, Safety};
use crate::lint::settings::Level;
use crate::lint::tree::bare;
use crate::source::deep;
use crate::syntax::ast::{Expr, ExprKind, Id, Module, Node, PatKind, split_qualifier};
use crate::syntax::extensions::Extension;
use crate::syntax::fixity::Fixity;
use crate::syntax::options::Options;
use crate::syntax::{Fragment, parse_expression};
use rustc_hash::FxHashMap;
use std::mem::Discriminant;

/// A law as it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Law<'l> {
    /// With none, it is named after what it brings in or takes away.
    pub(crate) name: Option<&'l str>,
    pub(crate) level: Level,
    pub(crate) group: &'l str,
    pub(crate) left: &'l str,
    pub(crate) right: &'l str,
    pub(crate) condition: Option<&'l str>,
    pub(crate) note: Option<&'l str>,
}

/// The part of a law that something is wrong with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Left,
    Right,
    Condition,
}

#[derive(Debug)]
pub(super) struct Side {
    pub(super) text: String,
    fragment: Fragment<Expr>,
    pub(super) root: Id<Expr>,
}

/// One of the functions that a side puts its last variable through.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stage {
    Function(Id<Expr>),
    /// `(operand operator)`
    Left(Id<Expr>, Id<Expr>),
    /// `(operator operand)`
    Right(Id<Expr>, Id<Expr>),
}

/// A law without its last variable: `concat . map f` is `concatMap f`.
#[derive(Debug)]
pub(super) struct Composition {
    pub(super) left: Vec<Stage>,
    pub(super) right: Vec<Stage>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Whole,
    /// By its position in the rule.
    Composed(usize),
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(in crate::lint) name: String,
    pub(super) level: Level,
    pub(in crate::lint) group: String,
    pub(super) note: Option<String>,
    pub(super) safety: Safety,
    pub(super) author: Author,
    pub(super) left: Side,
    pub(super) right: Side,
    pub(super) condition: Option<Condition>,
    pub(super) compositions: Vec<Composition>,
}

/// The letter of a variable that stands for any code.
pub(super) fn hole(name: &str) -> Option<char> {
    let mut letters = name.chars();
    letters
        .next()
        .filter(|it| it.is_lowercase() && letters.next().is_none())
}

impl Side {
    pub(super) fn parse(text: &str, options: &Options) -> Result<Side, String> {
        let fragment = parse_expression(text, options);
        let Some(root) = fragment.root() else {
            let mut errors = fragment.diagnostics().iter().filter(|it| it.is_error());
            return Err(errors
                .next()
                .map_or_else(String::new, |it| it.message.clone()));
        };
        Ok(Side {
            text: text.to_owned(),
            root: bare(fragment.module(), root),
            fragment,
        })
    }

    pub(super) fn module(&self) -> &Module {
        self.fragment.module()
    }

    /// The variable or constructor that an expression is.
    pub(super) fn name(&self, id: Id<Expr>) -> Option<&str> {
        match self.module()[bare(self.module(), id)].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => Some(self.module().name(name)),
            _ => None,
        }
    }

    fn names_in(&self, id: Id<Expr>) -> impl Iterator<Item = &str> {
        let module = self.module();
        module.subtree(id).filter_map(move |node| match node {
            Node::Expr(id) if bare(module, id) == id => self.name(id),
            _ => None,
        })
    }

    pub(super) fn holes(&self) -> impl Iterator<Item = char> {
        self.names_in(self.root).filter_map(hole)
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        let names = self.names_in(self.root).filter(|it| hole(it).is_none());
        names.map(|it| split_qualifier(it).1)
    }

    pub(super) fn binds(&self, letter: char) -> bool {
        let module = self.module();
        module.subtree(self.root).any(|node| match node {
            Node::Pat(id) if let PatKind::Var { name } = module[id].kind => {
                hole(module.name(name)) == Some(letter)
            }
            _ => false,
        })
    }

    /// The name that an expression calls, unless that is a hole.
    fn head(&self, mut id: Id<Expr>) -> Option<&str> {
        while let Some(inner) = self.module().applied(self.module().without_parentheses(id)) {
            id = inner;
        }
        let name = self.name(id).filter(|it| hole(it).is_none())?;
        Some(split_qualifier(name).1)
    }

    /// Each way to read an expression as some functions around a variable that stands only there.
    fn pipelines(&self, id: Id<Expr>) -> Vec<(Vec<Stage>, char)> {
        let id = bare(self.module(), id);
        let inside = |stage: Stage, inner: Id<Expr>| {
            let mut found = deep(|| self.pipelines(inner));
            found.iter_mut().for_each(|it| it.0.insert(0, stage));
            found
        };
        match self.module()[id].kind {
            ExprKind::App { function, argument } => inside(Stage::Function(function), argument),
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } => {
                let mut found = inside(Stage::Left(left, operator), right);
                found.extend(inside(Stage::Right(operator, right), left));
                found
            }
            _ => {
                let is_single =
                    |&letter: &char| self.holes().filter(|&it| it == letter).count() == 1;
                let letter = self.name(id).and_then(hole).filter(is_single);
                Vec::from_iter(letter.map(|it| (Vec::new(), it)))
            }
        }
    }
}

/// How the sides of a law are parsed.
pub(crate) fn law_options() -> Options {
    let mut options = Options::default().all_extensions(true);
    for &(associativity, precedence, operators) in FIXITIES {
        for operator in operators {
            options = options.fixity(*operator, Fixity::new(associativity, precedence));
        }
    }
    options
        .enable(Extension::TemplateHaskellQuotes)
        .enable(Extension::MultiWayIf)
}

/// A side that is longer is a mistake, and some work on it is quadratic.
const LONGEST_SIDE: usize = 2000;

impl Rule {
    /// A law of the user's. `options` has the fixities of the operators in it.
    pub(crate) fn of_user(law: Law<'_>, options: &Options) -> Result<Rule, (Part, String)> {
        Rule::new(law, options, Author::User, MEANING)
    }

    pub(in crate::lint) fn new(
        law: Law<'_>,
        options: &Options,
        author: Author,
        safety: Safety,
    ) -> Result<Rule, (Part, String)> {
        let side = |part: Part, text: &str| match text.len() {
            ..=LONGEST_SIDE => Side::parse(text, options).map_err(|problem| (part, problem)),
            _ => Err((
                part,
                format!("this is longer than the limit of {LONGEST_SIDE} bytes"),
            )),
        };
        let left = side(Part::Left, law.left)?;
        let right = side(Part::Right, law.right)?;
        if left.name(left.root).and_then(hole).is_some() {
            return Err((
                Part::Left,
                "a variable alone would match all code".to_owned(),
            ));
        }
        let is_known = |letter: char| left.holes().any(|it| it == letter) || left.binds(letter);
        let read = |text| {
            Condition::read(&side(Part::Condition, text)?, &is_known)
                .map_err(|it| (Part::Condition, it))
        };
        let condition = law.condition.map(read).transpose()?;
        Ok(Rule {
            name: law
                .name
                .map_or_else(|| usual_name(&left, &right), str::to_owned),
            level: law.level,
            group: law.group.to_owned(),
            note: law.note.map(str::to_owned),
            safety,
            author,
            compositions: compositions(&left, &right, condition.as_ref()),
            left,
            right,
            condition,
        })
    }

    pub(in crate::lint) fn summary(&self) -> String {
        format!(
            "`{}` can be `{}`",
            self.left.text.trim(),
            self.right.text.trim()
        )
    }

    /// Whether the right side has a name that the left lacks.
    pub(super) fn introduces(&self, name: &str) -> bool {
        self.right.words().any(|it| it == name) && self.left.words().all(|it| it != name)
    }

    /// The `M` of `M.name ==> name`, a rule that only says where to import a name from.
    pub(super) fn unwanted_import(&self) -> Option<&str> {
        let (home, name) = split_qualifier(self.left.name(self.left.root)?);
        home.filter(|_| self.right.name(self.right.root) == Some(name))
    }

    pub(super) fn result_head(&self) -> Option<&str> {
        self.right.head(self.right.root)
    }
}

fn usual_name(left: &Side, right: &Side) -> String {
    let only_in = |one: &Side, other: &Side| {
        let mut words = one.words().filter(|&it| it != ".");
        words
            .find(|&word| other.words().all(|it| it != word))
            .map(str::to_owned)
    };
    match (only_in(right, left), only_in(left, right)) {
        (Some(new), _) => format!("Use {new}"),
        (None, Some(old)) => format!("Redundant {old}"),
        (None, None) => "Use alternative".to_owned(),
    }
}

fn compositions(left: &Side, right: &Side, condition: Option<&Condition>) -> Vec<Composition> {
    let mut found = Vec::new();
    for (stages, letter) in left.pipelines(left.root) {
        if stages.is_empty() || condition.is_some_and(|it| it.asks_about(letter)) {
            continue;
        }
        let results = right.pipelines(right.root).into_iter();
        let mut results = results.filter(|it| it.1 == letter && stages.len().max(it.0.len()) > 1);
        if let Some((results, _)) = results.next() {
            found.push(Composition {
                left: stages,
                right: results,
            });
        }
    }
    found
}

/// What a law is filed under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key<'k> {
    /// The function or operator that its left side calls.
    Name(&'k str),
    Form(Discriminant<ExprKind>),
}

#[derive(Debug, Default)]
pub(in crate::lint) struct RuleSet {
    rules: Vec<Rule>,
    by_name: FxHashMap<String, Vec<(usize, Form)>>,
    by_form: FxHashMap<Discriminant<ExprKind>, Vec<(usize, Form)>>,
}

impl RuleSet {
    pub(in crate::lint) fn add(&mut self, rule: Rule) {
        let position = self.rules.len();
        let left = &rule.left;
        let mut file = |head: Option<&str>, form: Form| match head {
            Some(name) => self
                .by_name
                .entry(name.to_owned())
                .or_default()
                .push((position, form)),
            None => {
                let key = std::mem::discriminant(&left.module()[left.root].kind);
                self.by_form.entry(key).or_default().push((position, form));
            }
        };
        file(left.head(left.root), Form::Whole);
        for (index, composition) in rule.compositions.iter().enumerate() {
            let (Stage::Function(head) | Stage::Left(_, head) | Stage::Right(head, _)) =
                composition.left[0];
            file(left.head(head).or(Some(".")), Form::Composed(index));
        }
        self.rules.push(rule);
    }

    pub(super) fn candidates(&self, key: Key<'_>) -> impl Iterator<Item = (&Rule, Form)> + use<'_> {
        let found = match key {
            Key::Name(name) => self.by_name.get(name),
            Key::Form(form) => self.by_form.get(&form),
        };
        found
            .into_iter()
            .flatten()
            .map(|&(position, form)| (&self.rules[position], form))
    }
}
