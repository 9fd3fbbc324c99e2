//! Arguments that are grouped wrongly, in expressions, patterns and types, or given in the wrong order.

use super::proposal::{Offer, Proposal};
use super::site::{FAR, Site};
use crate::check::report::{Clue, Outline};
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::{MISSING_INSTANCE, NOT_IN_SCOPE, TYPE_MISMATCH};
use crate::source::Span;
use crate::syntax::ast::{
    ConstructorKind, Expr, ExprKind, Id, LiteralKind, Node, PatKind, TypeKind,
};

/// The most words that are put in one pair of parentheses.
const LONGEST: usize = 9;

/// One word of a chain of calls and operators.
#[derive(Clone, Copy, PartialEq)]
enum Word {
    Function(Id<Expr>),
    Argument(Id<Expr>),
    Operator(Id<Expr>),
}

impl Word {
    fn id(self) -> Id<Expr> {
        let (Word::Function(id) | Word::Argument(id) | Word::Operator(id)) = self;
        id
    }
}

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    if site.error.code == NOT_IN_SCOPE.name() {
        return;
    }
    for (id, expr) in site.expressions() {
        let is_chain =
            |expr: &Expr| matches!(expr.kind, ExprKind::App { .. } | ExprKind::Infix { .. });
        if is_chain(expr)
            && !site
                .outer(id)
                .is_some_and(|outer| is_chain(&site.module[outer]))
        {
            let words = words(site, id);
            groups(site, &words, all);
            negatives(site, &words, all);
        }
        if matches!(expr.kind, ExprKind::App { .. }) && !site.is_head(id) {
            call(site, id, all);
        }
    }
    site.nodes
        .iter()
        .for_each(|&node| patterns_and_types(site, node, all));
}

fn words(site: &Site<'_>, id: Id<Expr>) -> Vec<Word> {
    let (mut words, mut pending) = (Vec::new(), vec![Word::Function(id)]);
    while let Some(word) = pending.pop() {
        match (word, site.module[word.id()].kind) {
            (Word::Function(_), ExprKind::App { function, argument }) => {
                pending.extend([Word::Argument(argument), Word::Function(function)])
            }
            (
                Word::Function(_),
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    ..
                },
            ) => pending.extend([
                Word::Function(right),
                Word::Operator(operator),
                Word::Function(left),
            ]),
            _ => words.push(word),
        }
    }
    words
}

fn parenthesised(site: &Site<'_>, cost: u32, span: Span) -> Proposal {
    let text = site.quote(span);
    site.proposal(
        cost,
        span,
        format!("put parentheses around {text}"),
        Edit::parentheses(span),
    )
}

fn groups(site: &Site<'_>, words: &[Word], all: &mut Vec<Proposal>) {
    let span = |position: usize| site.module[words[position].id()].span;
    let is_operator = |position: usize| matches!(words.get(position), Some(Word::Operator(_)));
    for first in (0..words.len()).filter(|&first| !is_operator(first)) {
        let start = (0..=first)
            .rfind(|&position| matches!(words[position], Word::Function(_)))
            .unwrap_or(0);
        let is_literal = matches!(
            site.module[words[first].id()].kind,
            ExprKind::Literal { .. } | ExprKind::List { .. } | ExprKind::Tuple { .. }
        );
        for last in (first + 1..words.len())
            .take(LONGEST)
            .filter(|&last| !is_operator(last))
        {
            let (whole, crossed) = (
                span(first).to(span(last)),
                (first..last)
                    .filter(|&it| is_operator(it))
                    .collect::<Vec<usize>>(),
            );
            let (is_end, is_tight) = (
                last + 1 == words.len(),
                crossed.iter().all(|&it| span(it - 1).end == span(it).start),
            );
            let ends_call = is_end || is_operator(last + 1);
            let cost = match (first > start, crossed.len()) {
                _ if is_literal && !is_operator(first + 1) => continue,
                (true, 0) => {
                    if ends_call {
                        9
                    } else {
                        11
                    }
                }
                (true, _) if is_tight => 9,
                (true, _) if is_end => 12,
                (true, count) => 15 + count as u32,
                (false, 0) => continue,
                (false, _) if first == 0 && is_end => continue,
                // `f . g x` for `(f . g) x`.
                (false, _)
                    if !ends_call && crossed.iter().all(|&it| site.text(span(it)) == ".") =>
                {
                    11
                }
                (false, 1 | 2) if ends_call => 22,
                (false, _) => continue,
            };
            let cause = match first > start {
                true => format!(
                    "{} is meant as one argument of {}, so it needs parentheses",
                    site.quote(whole),
                    site.quote(span(start))
                ),
                false => format!(
                    "{} needs parentheses, or it is not read as a whole",
                    site.quote(whole)
                ),
            };
            let mut proposal = parenthesised(site, cost, whole).because(cause);
            proposal.cost = cost + site.distance(span(start).to(span(last)));
            all.extend(Some(proposal).filter(|it| it.cost < FAR + 18));
        }
    }
}

/// `abs -x` is a subtraction.
fn negatives(site: &Site<'_>, words: &[Word], all: &mut Vec<Proposal>) {
    let negative = |three: &[Word]| {
        let [before, minus, after] =
            [0, 1, 2].map(|position| site.module[three[position].id()].span);
        (matches!(three[1], Word::Operator(_))
            && site.text(minus) == "-"
            && before.end < minus.start
            && minus.end == after.start)
            .then(|| minus.to(after))
    };
    let spans: Vec<Span> = words.windows(3).filter_map(negative).collect();
    let cause = |span: Span| {
        format!(
            "{} is read as a subtraction: a negative argument needs parentheses",
            site.quote(span)
        )
    };
    all.extend(
        spans
            .iter()
            .map(|&span| parenthesised(site, 3, span).because(cause(span))),
    );
    if let [first, _, ..] = spans[..] {
        let edits = spans.iter().flat_map(|&span| Edit::parentheses(span));
        all.push(
            site.proposal(4, first, "put parentheses around each", edits)
                .because(cause(first)),
        );
    }
}

/// The edits that make the items of a tuple separate arguments, each with whether it needs no parentheses.
fn spread(site: &Site<'_>, tuple: Span, items: &[(Span, bool)]) -> Vec<Edit> {
    let touches = !site.text[..tuple.start as usize].ends_with(char::is_whitespace);
    let (mut edits, mut end, mut text) = (
        Vec::new(),
        tuple.start,
        if touches { " " } else { "" }.to_owned(),
    );
    for &(span, is_atom) in items {
        let gap = site.text(Span::new(end, span.start));
        let kept = gap
            .find(['\n', '\r'])
            .map_or("", |at| &gap[at..])
            .replace(',', " ");
        edits.push(Edit::new(
            Span::new(end, span.start),
            format!(
                "{}{kept}{}",
                if kept.is_empty() {
                    &text
                } else {
                    text.trim_end()
                },
                if is_atom { "" } else { "(" }
            ),
        ));
        (end, text) = (span.end, if is_atom { " " } else { ") " }.to_owned());
    }
    edits.push(Edit::new(Span::new(end, tuple.end), text.trim_end()));
    edits
}

fn call(site: &Site<'_>, id: Id<Expr>, all: &mut Vec<Proposal>) {
    let (module, parts) = (site.module, site.spine(id));
    let spans: Vec<Span> = parts.iter().map(|&part| module[part].span).collect();
    let (whole, function) = (module[id].span, site.quote(spans[0]));
    for (position, &part) in parts.iter().enumerate().skip(1) {
        if let ExprKind::Tuple {
            items,
            unboxed: false,
        } = module[part].kind
        {
            let items: Vec<(Span, bool)> = module
                .ids(items)
                .map(|item| (module[item].span, site.is_atom(item)))
                .collect();
            let cost = if spans[position - 1].end == spans[position].start {
                2
            } else {
                12
            };
            let proposal = site.proposal(
                cost,
                spans[0].to(spans[position]),
                "separate the arguments with spaces",
                spread(site, spans[position], &items),
            );
            all.push(proposal.because(format!(
                "{function} takes its arguments one by one, but here it is given one tuple"
            )));
        }
    }
    if site.distance(whole) >= FAR || parts.len() > LONGEST {
        return;
    }
    for (first, last) in
        (1..parts.len()).flat_map(|first| (first + 1..parts.len()).map(move |last| (first, last)))
    {
        let (one, other) = (spans[first], spans[last]);
        let edits = [
            Edit::new(one, site.text(other)),
            Edit::new(other, site.text(one)),
        ];
        let advice = format!("swap {} and {}", site.quote(one), site.quote(other))
            .replace("this and this", "the two");
        all.push(
            site.proposal(20 + (last - first) as u32, one.to(other), advice, edits)
                .or_because(format!(
                    "the arguments of {function} are in the wrong order"
                )),
        );
    }
    if let [_, first, .., last] = spans[..] {
        let commas = spans[1..spans.len() - 1]
            .iter()
            .map(|span| Edit::new(Span::at(span.end), ","));
        let proposal = site.proposal(
            26,
            first.to(last),
            "put the arguments in one tuple",
            commas.chain(Edit::parentheses(first.to(last))),
        );
        all.push(proposal.because(format!(
            "{function} takes one tuple, but here it is given separate arguments"
        )));
    }
    missing_argument(site, &parts, all);
}

/// Only the user knows what the argument is, so this gives a hint.
fn missing_argument(site: &Site<'_>, parts: &[Id<Expr>], all: &mut Vec<Proposal>) {
    let is_about_function = site.clues().any(
        |clue| matches!(clue, Clue::Types { found: Outline::Function, expected } if *expected != Outline::Function),
    );
    let is_literal = |id: Id<Expr>| matches!(site.module[id].kind, ExprKind::Literal { literal } if literal.kind != LiteralKind::Integer);
    let is_plain = site.error.code == MISSING_INSTANCE.name()
        || site.error.code == TYPE_MISMATCH.name() && site.error.message.contains(" is expected");
    if !is_plain || is_literal(parts[0]) {
        return;
    }
    let (head, last) = (
        site.module[parts[0]].span,
        site.module[parts[parts.len() - 1]].span,
    );
    let mut add = |cost: u32, edit: Edit, place: String| {
        let proposal = site.proposal(
            cost,
            head.to(last),
            format!("{} seems to lack an argument {place}", site.quote(head)),
            [edit],
        );
        all.push(Proposal {
            offer: Offer::Hole,
            ..proposal.or_because(format!("{} is given too few arguments", site.quote(head)))
        });
    };
    add(
        if is_about_function { 27 } else { 32 },
        Edit::new(Span::at(last.end), " _"),
        "at the end".to_owned(),
    );
    for next in parts[1..].iter().rev().map(|&part| site.module[part].span) {
        add(
            30,
            Edit::new(Span::at(next.start), "_ "),
            format!("before {}", site.quote(next)),
        );
    }
}

fn patterns_and_types(site: &Site<'_>, node: Node, all: &mut Vec<Proposal>) {
    let module = site.module;
    let row: Vec<Span> = match node {
        Node::Clause(id) => module
            .nodes(module[id].patterns)
            .map(|pattern| pattern.span)
            .collect(),
        Node::Expr(id) if let ExprKind::Lambda { patterns, .. } = module[id].kind => {
            module.nodes(patterns).map(|it| it.span).collect()
        }
        Node::Constructor(id) if let ConstructorKind::Prefix { fields, .. } = module[id].kind => {
            module.nodes(fields).map(|it| it.span).collect()
        }
        Node::Pat(id) => match module[id].kind {
            PatKind::Con { arguments, .. } => module
                .nodes(arguments)
                .map(|pattern| pattern.span)
                .collect(),
            _ => return pattern(site, id, all),
        },
        Node::Type(mut id) if !matches!(site.parent(id), Some(Node::Type(outer)) if matches!(module[outer].kind, TypeKind::App { .. })) =>
        {
            let mut arguments = Vec::new();
            while let TypeKind::App { function, argument } = module[id].kind {
                arguments.insert(0, module[argument].span);
                id = function;
            }
            arguments
        }
        _ => return,
    };
    let may_take = |first: &usize| {
        matches!(node, Node::Type(_)) || site.text(row[*first]).starts_with(char::is_uppercase)
    };
    for first in (0..row.len().min(LONGEST)).filter(may_take) {
        for last in first + 1..row.len().min(LONGEST) {
            let span = row[first].to(row[last]);
            let cause = format!(
                "{} is meant as one argument, so it needs parentheses",
                site.quote(span)
            );
            all.push(parenthesised(site, 7 + u32::from(last + 1 < row.len()), span).because(cause));
        }
    }
}

fn pattern(site: &Site<'_>, id: Id<crate::syntax::ast::Pat>, all: &mut Vec<Proposal>) {
    let (module, span) = (site.module, site.module[id].span);
    match module[id].kind {
        PatKind::List { items }
            if items.len() == 1
                && module
                    .nodes(items)
                    .all(|item| matches!(item.kind, PatKind::Infix { .. })) =>
        {
            let edits = [
                Edit::new(Span::new(span.start, span.start + 1), "("),
                Edit::new(Span::new(span.end - 1, span.end), ")"),
            ];
            let cause = format!(
                "{} matches a list that holds one other list",
                site.quote(span)
            );
            all.push(
                site.proposal(
                    1,
                    span,
                    "use parentheses in place of the square brackets",
                    edits,
                )
                .because(cause),
            );
        }
        PatKind::Tuple {
            items,
            unboxed: false,
        } if matches!(site.parent(id), Some(Node::Clause(_))) => {
            let items: Vec<(Span, bool)> = module
                .nodes(items)
                .map(|it| {
                    (
                        it.span,
                        !site.text(it.span).contains([' ', ':'])
                            || site.text(it.span).starts_with(['(', '[']),
                    )
                })
                .collect();
            let proposal = site.proposal(
                14,
                span,
                "separate the parameters with spaces",
                spread(site, span, &items),
            );
            all.push(
                proposal
                    .because("this defines a function of one tuple, but it is meant to take its arguments one by one"),
            );
        }
        _ => {}
    }
}
