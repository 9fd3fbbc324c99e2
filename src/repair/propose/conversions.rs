//! A value that lacks a conversion or a wrapper, or has one too many.

use super::suspects::suspects;
use super::{Proposal, Site, pragma};
use crate::check::Shape;
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::{
    INFINITE_TYPE, MISSING_INSTANCE, TOO_MANY_ARGUMENTS, TYPE_MISMATCH,
};
use crate::diagnostic::words::quoted;
use crate::known::{self, TextConversion, TextType, WRAPPERS, Wrapper, WrapperKind};
use crate::repair::site::distance;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, List, LiteralKind, Node, Pat, PatKind};
use crate::syntax::extensions::Extension;
use crate::syntax::text::TokenKind;

const OVERLOAD_STRINGS: u32 = 7;
const CONVERT_TEXT: u32 = 8;
const OTHER_QUOTES: u32 = 8;
const MATCH_JUST: u32 = 9;
const MAKE_LIST: u32 = 12;
const REMOVE_WRAPPER: u32 = 12;
const REMOVE_LIST: u32 = 13;
/// What it takes off the cost of `return` that the value is a statement.
const AS_STATEMENT: u32 = 4;
/// What it adds that there is no `do` nearby. Where a list will do, it is no action that is meant.
const OUTSIDE_DO: u32 = 2;

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let codes = [
        TYPE_MISMATCH,
        MISSING_INSTANCE,
        INFINITE_TYPE,
        TOO_MANY_ARGUMENTS,
    ];
    if !codes.into_iter().any(|code| site.error.has_code(code)) {
        return;
    }
    let setting = Setting::of(site);
    for (id, cost) in suspects(site) {
        // Changing the subject of a `case` to suit one of its patterns is seldom what is meant.
        if is_case_subject(site, id) && site.module[id].span != site.error.span {
            continue;
        }
        let suspect = Suspect {
            site,
            id,
            span: site.module[id].span,
            cost,
        };
        suspect.convert_text(all);
        all.extend(
            WRAPPERS
                .iter()
                .filter_map(|wrapper| suspect.wrap(wrapper, &setting)),
        );
        all.push(suspect.make_list());
        all.extend(suspect.requote());
    }
    for (id, expr) in site.expressions() {
        if site.distance(expr.span) < distance::FAR {
            all.extend(needless(site, id));
        }
    }
    for &node in &site.nodes {
        if let Node::Pat(id) = node {
            all.extend(match_just(site, id));
        }
    }
}

fn is_case_subject(site: &Site<'_>, id: Id<Expr>) -> bool {
    let outer = site.outer(id).map(|outer| site.module[outer].kind);
    matches!(outer, Some(ExprKind::Case { subject, .. }) if subject == id)
}

/// What the code around the error is like.
struct Setting {
    /// `pure` or `return`, whichever the module uses more.
    unit: &'static str,
    has_do: bool,
    /// Whether some failure in the declaration has to do with strings.
    needs_string: bool,
}

impl Setting {
    fn of(site: &Site<'_>) -> Setting {
        let module = site.module;
        let decls = module.ids(module.declarations());
        let mut lead_of_pure = 0;
        for node in decls.flat_map(|decl| module.subtree(decl)) {
            let Node::Expr(id) = node else { continue };
            match site.variable(id) {
                Some("pure") => lead_of_pure += 1,
                Some("return") => lead_of_pure -= 1,
                _ => {}
            }
        }
        Setting {
            unit: if lead_of_pure > 0 { "pure" } else { "return" },
            has_do: site.has_token(site.region, TokenKind::Do),
            needs_string: needs_string(site),
        }
    }
}

/// A value that lacks `show` fails at each use, and the first may not say which type is wanted.
fn needs_string(site: &Site<'_>) -> bool {
    let is_string = |shape: Shape| matches!(shape, Shape::Text(TextType::String) | Shape::Char);
    let nearby = site
        .outcome
        .causes
        .iter()
        .filter(|(span, _)| site.region.contains(*span));
    let mut shapes = site
        .shapes()
        .chain(nearby.flat_map(|(_, cause)| cause.shapes()));
    shapes.any(|(expected, found)| is_string(expected) || is_string(found))
}

/// An expression that may have the wrong type.
struct Suspect<'s, 'a> {
    site: &'s Site<'a>,
    id: Id<Expr>,
    span: Span,
    /// How unlikely that is.
    cost: u32,
}

impl Suspect<'_, '_> {
    fn literal(&self) -> Option<LiteralKind> {
        match self.site.module[self.id].kind {
            ExprKind::Literal { literal } => Some(literal.kind),
            _ => None,
        }
    }

    /// The edits that apply a function to it.
    fn applied(&self, function: &str) -> Vec<Edit> {
        let module = self.site.module;
        let is_argument = match self.site.outer(self.id).map(|outer| module[outer].kind) {
            Some(ExprKind::Record { base, .. }) => base == self.id,
            outer => matches!(
                outer,
                Some(ExprKind::App { .. } | ExprKind::GetField { .. })
            ),
        };
        let (open, close) = match (is_argument, module.is_atom(self.id)) {
            (true, true) => (format!("({function} "), ")"),
            (true, false) => (format!("({function} ("), "))"),
            (false, true) => (format!("{function} "), ""),
            (false, false) => (format!("{function} ("), ")"),
        };
        let mut edits = vec![Edit::new(Span::at(self.span.start), open)];
        if !close.is_empty() {
            edits.push(Edit::new(Span::at(self.span.end), close));
        }
        edits
    }

    /// Whether the types that do not fit leave room for a wrapper.
    fn admits(&self, kind: WrapperKind, setting: &Setting) -> bool {
        let site = self.site;
        let has = |test: fn(Shape) -> bool| {
            site.shapes()
                .any(|(expected, found)| test(expected) || test(found))
        };
        match kind {
            // `show` would put quotes around what is text already.
            WrapperKind::Show => {
                let found_text = site
                    .shapes()
                    .any(|(_, found)| matches!(found, Shape::Text(_)));
                let is_text = site.error.span == self.span && found_text
                    || matches!(
                        self.literal(),
                        Some(LiteralKind::String | LiteralKind::Char)
                    );
                !is_text && setting.needs_string
            }
            WrapperKind::Number => {
                let is_other = has(|shape| matches!(shape, Shape::Text(_) | Shape::Function));
                !is_other && !site.error.has_code(INFINITE_TYPE) && self.literal().is_none()
            }
            // The Prelude has no monad with another inside it.
            WrapperKind::Lift => {
                !site.is_vague() && !site.module.imports().is_empty() && self.literal().is_none()
            }
            WrapperKind::Return => !has(|shape| shape == Shape::Function),
            WrapperKind::Constructor => true,
        }
    }

    fn wrap(&self, wrapper: &Wrapper, setting: &Setting) -> Option<Proposal> {
        if !self.admits(wrapper.kind, setting) {
            return None;
        }
        let is_statement = matches!(self.site.parent(self.id), Some(Node::Stmt(_)));
        let (function, cost) = match wrapper.kind {
            WrapperKind::Return if is_statement => (setting.unit, wrapper.cost - AS_STATEMENT),
            WrapperKind::Return if setting.has_do => (setting.unit, wrapper.cost),
            WrapperKind::Return => (setting.unit, wrapper.cost + OUTSIDE_DO),
            _ => (wrapper.name, wrapper.cost),
        };
        let advice = match self.site.source.quote(self.span) {
            Some(subject) => format!("apply `{function}` to {subject}"),
            None => format!("apply `{function}` here"),
        };
        let words = format!("{} {}", self.site.quote(self.span), wrapper.without_it);
        let proposal = Proposal::new(cost + self.cost, self.span, advice, self.applied(function));
        Some(proposal.or_because(words).introducing(function))
    }

    fn make_list(&self) -> Proposal {
        let subject = self.site.quote(self.span);
        let edits = [
            Edit::new(Span::at(self.span.start), "["),
            Edit::new(Span::at(self.span.end), "]"),
        ];
        let advice = format!("put {subject} in square brackets");
        Proposal::new(MAKE_LIST + self.cost, self.span, advice, edits)
            .or_because(format!("{subject} is one element, where a list is needed"))
    }

    /// `'a'` for `"a"`, or the reverse.
    fn requote(&self) -> Option<Proposal> {
        let module = self.site.module;
        let ExprKind::Literal { literal } = module[self.id].kind else {
            return None;
        };
        let written = module.text(literal.text);
        let content = written
            .get(1..written.len() - 1)
            .filter(|_| !literal.unboxed)?;
        let (quote, advice) = match literal.kind {
            LiteralKind::Char => ('"', "a string goes in double quotes"),
            LiteralKind::String if content.chars().count() == 1 => {
                ('\'', "a character goes in single quotes")
            }
            _ => return None,
        };
        let edit = Edit::new(self.span, format!("{quote}{content}{quote}"));
        Some(Proposal::new(
            OTHER_QUOTES + self.cost,
            self.span,
            advice,
            [edit],
        ))
    }

    fn convert_text(&self, all: &mut Vec<Proposal>) {
        let site = self.site;
        if site.is_vague() {
            return;
        }
        for (expected, found) in site.shapes() {
            let (Shape::Text(to), Shape::Text(from)) = (expected, found) else {
                continue;
            };
            let Some(conversion) = known::text_conversion(from, to) else {
                continue;
            };
            if from == TextType::String && self.literal().is_some() {
                let cost = OVERLOAD_STRINGS + self.cost;
                all.push(pragma(site, cost, self.span, Extension::OverloadedStrings));
            }
            for (function, import) in spellings(site, conversion) {
                let subject = site.quote(self.span);
                let advice = format!("convert {subject} with {}", quoted(&function));
                let edits = import.into_iter().chain(self.applied(&function));
                let proposal = Proposal::new(CONVERT_TEXT + self.cost, self.span, advice, edits);
                let words = format!("{subject} is another type of text, and has to be converted");
                all.push(proposal.or_because(words));
            }
        }
    }
}

/// The ways to write a conversion in this module, each with the import that it needs.
fn spellings(site: &Site<'_>, conversion: TextConversion) -> Vec<(String, Option<Edit>)> {
    let module = site.module;
    let TextConversion {
        home,
        qualifier,
        function,
    } = conversion;
    let import = module
        .nodes(module.imports())
        .find(|it| module.name(it.module) == home);
    let mut spellings = Vec::new();
    if import.is_some_and(|import| !import.qualified && import.alias.is_none()) {
        spellings.push((function.to_owned(), None));
    }
    match import.filter(|import| import.items.is_none()) {
        Some(import) => {
            let alias = module.name(import.alias.unwrap_or(import.module));
            spellings.push((format!("{alias}.{function}"), None));
        }
        None => {
            let edit = site
                .source
                .add_import(home, &format!("import qualified {home} as {qualifier}"));
            spellings.push((format!("{qualifier}.{function}"), edit));
        }
    }
    spellings
}

/// A wrapper, or square brackets, that should not be there.
fn needless(site: &Site<'_>, id: Id<Expr>) -> Option<Proposal> {
    let module = site.module;
    let span = module[id].span;
    let (function, inner) = match module[id].kind {
        ExprKind::App { function, argument } if !site.is_head(id) => (function, argument),
        ExprKind::Infix {
            left,
            operator,
            right,
            ..
        } if site.variable(operator) == Some("$") => (left, right),
        ExprKind::List { items } if items.len() == 1 => {
            return Some(needless_list(site, id, items));
        }
        _ => return None,
    };
    let symbol = site.symbol(function)?;
    // A function that lacks an argument would only fit by chance.
    let found_function = site.shapes().any(|(_, found)| found == Shape::Function);
    if found_function || !known::is_wrapper(&symbol.package, &symbol.name) {
        return None;
    }
    let name = site.variable(function)?;
    let edit = Edit::new(Span::new(span.start, module[inner].span.start), "");
    let proposal = site.proposal(REMOVE_WRAPPER, span, format!("remove `{name}`"), [edit]);
    Some(proposal.or_because(format!(
        "{} needs no `{name}`",
        site.quote(module[inner].span)
    )))
}

fn needless_list(site: &Site<'_>, id: Id<Expr>, items: List<Expr>) -> Proposal {
    let module = site.module;
    let span = module[id].span;
    let stands_alone = site.outer(id).is_none() || module.ids(items).all(|it| module.is_atom(it));
    let [open, close] = if stands_alone { ["", ""] } else { ["(", ")"] };
    let edits = [
        Edit::new(Span::new(span.start, span.start + 1), open),
        Edit::new(Span::new(span.end - 1, span.end), close),
    ];
    let words = format!(
        "the square brackets of {} make a list of one element",
        site.quote(span)
    );
    site.proposal(REMOVE_LIST, span, "remove the square brackets", edits)
        .or_because(words)
}

/// An alternative `x -> …` beside `Nothing -> …`.
fn match_just(site: &Site<'_>, id: Id<Pat>) -> Option<Proposal> {
    let module = site.module;
    let Pat { span, kind } = module[id];
    let is_alternative =
        matches!(site.parent(id), Some(Node::Clause(it)) if module[it].name.is_none());
    let is_plain = matches!(
        kind,
        PatKind::Var { .. } | PatKind::Tuple { .. } | PatKind::Paren { .. }
    );
    if !is_alternative || !is_plain {
        return None;
    }
    let edit = Edit::new(Span::at(span.start), "Just ");
    let words = format!(
        "{} matches the whole `Maybe`, and not what is in it",
        site.quote(span)
    );
    Some(
        site.proposal(MATCH_JUST, span, "put `Just` before it", [edit])
            .or_because(words),
    )
}
