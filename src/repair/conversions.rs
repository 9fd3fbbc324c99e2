//! A value that lacks a conversion or a wrapper, or has one too many.

use super::proposal::Proposal;
use super::site::{FAR, Site};
use crate::check::report::{Clue, Outline};
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::{
    INFINITE_TYPE, MISSING_INSTANCE, TOO_MANY_ARGUMENTS, TYPE_MISMATCH,
};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{Body, Expr, ExprKind, Id, LiteralKind, Node, PatKind, StmtKind};
use crate::syntax::edit::add_import;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

/// Each function, how unlikely it is to have been left out, and what the value is without it.
const WRAPPERS: &[(&str, u32, &str)] = &[
    (
        "fromIntegral",
        10,
        "is a whole number, and has to be converted",
    ),
    ("show", 11, "has to be turned into text"),
    ("Just", 11, "has to be wrapped in `Just`"),
    (
        "liftIO",
        12,
        "is an `IO` action, and has to be lifted into this monad",
    ),
    ("return", 13, "is a plain value, where an action is needed"),
    (
        "lift",
        15,
        "is an action of an inner monad, and has to be lifted",
    ),
    (
        "realToFrac",
        17,
        "is another type of number, and has to be converted",
    ),
    ("Right", 19, "has to be wrapped in `Right`"),
];

/// From one type of text to another: the module, its usual qualifier, and the function.
const TEXTS: &[(Outline, Outline, &str, &str, &str)] = {
    use Outline::*;
    &[
        (String, Text, "Data.Text", "T", "pack"),
        (Text, String, "Data.Text", "T", "unpack"),
        (String, LazyText, "Data.Text.Lazy", "TL", "pack"),
        (LazyText, String, "Data.Text.Lazy", "TL", "unpack"),
        (LazyText, Text, "Data.Text.Lazy", "TL", "toStrict"),
        (Text, LazyText, "Data.Text.Lazy", "TL", "fromStrict"),
        (LazyBytes, Bytes, "Data.ByteString.Lazy", "BL", "toStrict"),
        (Bytes, LazyBytes, "Data.ByteString.Lazy", "BL", "fromStrict"),
        (Text, Bytes, "Data.Text.Encoding", "TE", "encodeUtf8"),
        (Bytes, Text, "Data.Text.Encoding", "TE", "decodeUtf8"),
        (
            LazyText,
            LazyBytes,
            "Data.Text.Lazy.Encoding",
            "TLE",
            "encodeUtf8",
        ),
        (
            LazyBytes,
            LazyText,
            "Data.Text.Lazy.Encoding",
            "TLE",
            "decodeUtf8",
        ),
        (String, Bytes, "Data.ByteString.Char8", "BC", "pack"),
        (Bytes, String, "Data.ByteString.Char8", "BC", "unpack"),
        (
            String,
            LazyBytes,
            "Data.ByteString.Lazy.Char8",
            "BLC",
            "pack",
        ),
        (
            LazyBytes,
            String,
            "Data.ByteString.Lazy.Char8",
            "BLC",
            "unpack",
        ),
        (Text, Key, "Data.Aeson.Key", "Key", "fromText"),
        (Key, Text, "Data.Aeson.Key", "Key", "toText"),
        (String, Key, "Data.Aeson.Key", "Key", "fromString"),
        (Key, String, "Data.Aeson.Key", "Key", "toString"),
    ]
};

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let codes = [
        TYPE_MISMATCH,
        MISSING_INSTANCE,
        INFINITE_TYPE,
        TOO_MANY_ARGUMENTS,
    ];
    if codes.iter().all(|code| code.name() != site.error.code) {
        return;
    }
    // Changing the subject of a `case` to suit one of its patterns is seldom what is meant.
    let is_subject = |id: Id<Expr>| {
        site.outer(id)
            .is_some_and(|outer| matches!(site.module[outer].kind, ExprKind::Case { subject, .. } if subject == id))
    };
    for (id, cost) in suspects(site)
        .into_iter()
        .filter(|&(id, _)| !is_subject(id) || site.module[id].span == site.error.span)
    {
        texts(site, id, cost, all);
        wrappers(site, id, cost, all);
    }
    for (id, expr) in site
        .expressions()
        .filter(|(_, expr)| site.distance(expr.span) < FAR)
    {
        needless(site, id, expr, all);
    }
    for &node in &site.nodes {
        if let (Node::Pat(id), Some(Node::Clause(clause))) = (node, site.parent(node))
            && site.module[clause].name.is_none()
            && matches!(
                site.module[id].kind,
                PatKind::Var { .. } | PatKind::Tuple { .. } | PatKind::Paren { .. }
            )
        {
            let span = site.module[id].span;
            let proposal = site.proposal(
                9,
                span,
                "put `Just` before it",
                [Edit::new(Span::at(span.start), "Just ")],
            );
            all.push(proposal.or_because(format!(
                "{} matches the whole `Maybe`, and not what is in it",
                site.quote(span)
            )));
        }
    }
}

/// The expressions whose value an expression may have.
fn results(site: &Site<'_>, id: Id<Expr>, found: &mut Vec<Id<Expr>>) {
    let (module, mut pending) = (site.module, vec![id]);
    while let Some(id) = pending.pop() {
        match module[id].kind {
            ExprKind::Paren { inner }
            | ExprKind::Let { body: inner, .. }
            | ExprKind::Lambda { body: inner, .. } => pending.push(inner),
            ExprKind::If {
                consequent,
                alternative,
                ..
            } => pending.extend([consequent, alternative]),
            ExprKind::Do { statements, .. }
                if let Some(StmtKind::Expr { expr }) =
                    module.nodes(statements).last().map(|it| it.kind) =>
            {
                pending.push(expr)
            }
            ExprKind::Case { alternatives, .. } => pending.extend(
                module
                    .nodes(alternatives)
                    .flat_map(|it| bodies(site, module[it.rhs].body)),
            ),
            _ => found.push(id),
        }
    }
}

fn bodies(site: &Site<'_>, body: Body) -> Vec<Id<Expr>> {
    match body {
        Body::Plain { expr } => vec![expr],
        Body::Guarded { alternatives } => site
            .module
            .nodes(alternatives)
            .map(|alternative| alternative.body)
            .collect(),
    }
}

/// The expressions that may have the wrong type, each with how unlikely that is.
fn suspects(site: &Site<'_>) -> Vec<(Id<Expr>, u32)> {
    let (module, mut costs) = (site.module, FxHashMap::<Id<Expr>, u32>::default());
    let mut add = |id: Id<Expr>, cost: u32| {
        let is_bare = matches!(module[id].kind, ExprKind::Paren { .. }) || site.is_head(id);
        costs
            .entry(id)
            .and_modify(|old| *old = cost.min(*old))
            .or_insert(cost);
        if is_bare {
            costs.remove(&id);
        }
    };
    for marked in site.marked() {
        let (id, cost) = (
            site.call_around(marked),
            2 * u32::from(module[marked].span != site.error.span),
        );
        let parts = |id: Id<Expr>| {
            if let ExprKind::Infix { left, right, .. } = module[id].kind {
                vec![left, right]
            } else {
                site.spine(id)
            }
        };
        let around = std::iter::successors(Some(id), |&id| {
            site.outer(id).map(|outer| site.call_around(outer))
        });
        for (id, steps) in around.take(5).zip(0..) {
            add(id, cost + steps);
            for part in parts(id).into_iter().filter(|_| steps < 3) {
                let mut inner = vec![part];
                results(site, part, &mut inner);
                inner.into_iter().for_each(|id| {
                    add(
                        id,
                        cost + steps + u32::from(steps > 0 || !site.is_head(marked)) * 2,
                    )
                });
            }
        }
    }
    for &node in &site.nodes {
        let mut found = Vec::new();
        match node {
            Node::Rhs(id) => bodies(site, module[id].body)
                .into_iter()
                .for_each(|body| results(site, body, &mut found)),
            Node::Stmt(id)
                if let StmtKind::Bind { expr, .. } | StmtKind::Expr { expr } = module[id].kind =>
            {
                results(site, expr, &mut found)
            }
            Node::Expr(id) if site.distance(module[id].span) <= 4 => {
                add(id, 7 + site.distance(module[id].span))
            }
            _ => {}
        }
        found
            .into_iter()
            .for_each(|id| add(id, site.distance(module[id].span)));
    }
    let mut suspects = Vec::from_iter(costs);
    suspects.sort_by_key(|&(id, cost)| (cost, module[id].span));
    suspects
}

/// The edits that apply a function to an expression.
fn applied(site: &Site<'_>, id: Id<Expr>, function: &str) -> Vec<Edit> {
    let span = site.module[id].span;
    let is_argument = site
        .outer(id)
        .is_some_and(|outer| match site.module[outer].kind {
            ExprKind::Record { base, .. } => base == id,
            kind => matches!(kind, ExprKind::App { .. } | ExprKind::GetField { .. }),
        });
    let (open, close) = match (is_argument, site.is_atom(id)) {
        (true, true) => (format!("({function} "), ")"),
        (true, false) => (format!("({function} ("), "))"),
        (false, true) => (format!("{function} "), ""),
        (false, false) => (format!("{function} ("), ")"),
    };
    [
        Edit::new(Span::at(span.start), open),
        Edit::new(Span::at(span.end), close),
    ]
    .into_iter()
    .filter(|edit| !edit.text.is_empty())
    .collect()
}

fn wrappers(site: &Site<'_>, id: Id<Expr>, cost: u32, all: &mut Vec<Proposal>) {
    let (span, subject) = (site.module[id].span, site.quote(site.module[id].span));
    let is_textual = |outline: Outline| !matches!(outline, Outline::Function | Outline::Other);
    // `show` would put quotes around text.
    let is_text = site.error.span == span
        && site
            .clues()
            .any(|clue| matches!(clue, Clue::Types { found, .. } if is_textual(*found)));
    let literal = if let ExprKind::Literal { literal } = site.module[id].kind {
        Some(literal.kind)
    } else {
        None
    };
    let has = |wanted: &dyn Fn(Outline) -> bool| {
        site.clues().any(|clue| matches!(*clue, Clue::Types { expected, found } if wanted(expected) || wanted(found)))
    };
    let is_numeric =
        site.error.code != INFINITE_TYPE.name() && !has(&|outline| outline != Outline::Other);
    let is_statement =
        matches!(site.parent(id), Some(Node::Stmt(_))) || site.text(site.region).contains(" do");
    for &(function, own, cause) in WRAPPERS {
        let (function, own) = match function {
            "show"
                if is_text || matches!(literal, Some(LiteralKind::String | LiteralKind::Char)) =>
            {
                continue;
            }
            "show"
                if !has(&|outline| outline == Outline::String)
                    && !site.error.message.contains("`Char`") =>
            {
                continue;
            }
            "fromIntegral" | "realToFrac" if !is_numeric => continue,
            "fromIntegral" | "realToFrac" | "lift" | "liftIO" if literal.is_some() => continue,
            "lift" | "liftIO" if site.is_vague || !site.text.contains("import") => continue,
            "return" if has(&|outline| outline == Outline::Function) => continue,
            "return" => {
                let name =
                    if site.text.matches("pure ").count() > site.text.matches("return ").count() {
                        "pure"
                    } else {
                        "return"
                    };
                // Where a list will do, it is no action that is meant.
                (
                    name,
                    if matches!(site.parent(id), Some(Node::Stmt(_))) {
                        own - 4
                    } else {
                        own + 2 * u32::from(!is_statement)
                    },
                )
            }
            _ => (function, own),
        };
        let proposal = Proposal::new(
            own + cost,
            span,
            format!("apply `{function}` to {subject}").replace("to this", "here"),
            applied(site, id, function),
        );
        all.push(
            proposal
                .or_because(format!("{subject} {cause}"))
                .introducing(function),
        );
    }
    let edits = [
        Edit::new(Span::at(span.start), "["),
        Edit::new(Span::at(span.end), "]"),
    ];
    let proposal = Proposal::new(
        12 + cost,
        span,
        format!("put {subject} in square brackets"),
        edits,
    );
    all.push(proposal.or_because(format!("{subject} is one element, where a list is needed")));
    let text = site.text(span);
    let requoted = match literal {
        Some(LiteralKind::Char) => Some(('"', "a string goes in double quotes")),
        Some(LiteralKind::String) if text.chars().count() == 3 => {
            Some(('\'', "a character goes in single quotes"))
        }
        _ => None,
    };
    if let Some((quote, advice)) = requoted.filter(|_| text.len() > 2) {
        all.push(Proposal::new(
            8 + cost,
            span,
            advice,
            [Edit::new(
                span,
                format!("{quote}{}{quote}", &text[1..text.len() - 1]),
            )],
        ));
    }
}

fn texts(site: &Site<'_>, id: Id<Expr>, cost: u32, all: &mut Vec<Proposal>) {
    let (module, span) = (site.module, site.module[id].span);
    for clue in site.clues().filter(|_| !site.is_vague) {
        let Clue::Types { expected, found } = *clue else {
            continue;
        };
        let Some(&(.., home, usual, function)) = TEXTS
            .iter()
            .find(|(from, to, ..)| (*from, *to) == (found, expected))
        else {
            continue;
        };
        if found == Outline::String && matches!(module[id].kind, ExprKind::Literal { .. }) {
            all.push(super::declarations::pragma(
                7 + cost,
                span,
                Extension::OverloadedStrings,
            ));
        }
        let import = module
            .nodes(module.imports())
            .find(|import| module.name(import.module) == home);
        let qualifier = import.map_or(usual, |import| {
            module.name(import.alias.unwrap_or(import.module))
        });
        let plain = import
            .filter(|import| !import.qualified && import.alias.is_none())
            .map(|_| (function.to_owned(), None));
        let added = import.is_none_or(|it| it.items.is_some()).then(|| {
            add_import(
                module,
                site.text,
                &format!("import qualified {home} as {usual}"),
            )
        });
        let qualified = (
            format!(
                "{}.{function}",
                if added.is_some() { usual } else { qualifier }
            ),
            added.flatten(),
        );
        for (function, import) in plain.into_iter().chain([qualified]) {
            let (subject, edits) = (
                site.quote(span),
                import.into_iter().chain(applied(site, id, &function)),
            );
            let proposal = Proposal::new(
                8 + cost,
                span,
                format!("convert {subject} with {}", quoted(&function)),
                edits,
            );
            all.push(proposal.or_because(format!(
                "{subject} is another type of text, and has to be converted"
            )));
        }
    }
}

fn needless(site: &Site<'_>, id: Id<Expr>, expr: &Expr, all: &mut Vec<Proposal>) {
    let module = site.module;
    let (function, inner) = match expr.kind {
        ExprKind::App { function, argument } if !site.is_head(id) => (function, argument),
        ExprKind::Infix {
            left,
            operator,
            right,
            ..
        } if site.variable(operator) == Some("$") => (left, right),
        ExprKind::List { items } if items.len() == 1 => {
            let ends = [
                Span::new(expr.span.start, expr.span.start + 1),
                Span::new(expr.span.end - 1, expr.span.end),
            ];
            let texts =
                if module.ids(items).all(|item| site.is_atom(item)) || site.outer(id).is_none() {
                    ["", ""]
                } else {
                    ["(", ")"]
                };
            let proposal = site.proposal(
                13,
                expr.span,
                "remove the square brackets",
                ends.into_iter()
                    .zip(texts)
                    .map(|(end, text)| Edit::new(end, text)),
            );
            return all.push(proposal.or_because(format!(
                "the square brackets of {} make a list of one element",
                site.quote(expr.span)
            )));
        }
        _ => return,
    };
    if let Some(name) = site
        .variable(function)
        .filter(|name| *name == "pure" || WRAPPERS.iter().any(|(own, ..)| own == name))
    {
        // It is a function that lacks an argument, and the types would only fit by chance.
        if site.clues().any(|clue| {
            matches!(
                clue,
                Clue::Types {
                    found: Outline::Function,
                    ..
                }
            )
        }) {
            return;
        }
        let edit = Edit::new(Span::new(expr.span.start, module[inner].span.start), "");
        let proposal = site.proposal(12, expr.span, format!("remove `{name}`"), [edit]);
        all.push(proposal.or_because(format!(
            "{} needs no `{name}`",
            site.quote(module[inner].span)
        )));
    }
}
