//! One name or operator in the place of another.

use super::proposal::Proposal;
use super::site::{FAR, Site};
use crate::diagnostic::Edit;
use crate::diagnostic::codes::check::{DUPLICATE_DEFINITION, MISSING_BINDING, NOT_IN_SCOPE};
use crate::diagnostic::words::quoted;
use crate::source::Span;
use crate::syntax::ast::{
    DeclKind, Expr, ExprKind, Id, Name, Node, PatKind, is_constructor, is_operator,
};

/// What is often written, what is then meant, how unlikely that is, and the difference.
#[rustfmt::skip]
const SIBLINGS: &[(&str, &str, u32, &str)] = &[
    ("+", "++", 7, "`+` adds numbers, and lists are joined with `++`"),
    ("+", "<>", 12, "`+` adds numbers, and text is joined with `<>`"),
    ("++", ":", 15, "`++` joins two lists, and `:` puts one element in front of a list"),
    ("++", "<>", 12, "`++` only joins lists, and `<>` joins text too"),
    ("++", "+", 14, "`++` joins lists, and numbers are added with `+`"),
    (":", "++", 8, "`:` puts one element in front of a list, and two lists are joined with `++`"),
    (".", "$", 8, "`.` composes two functions, and `$` applies a function to a value"),
    ("$", ".", 9, "`$` applies a function to a value, and `.` composes two functions"),
    (".", "<$>", 18, "`.` composes two functions, and `<$>` applies one to a result"),
    ("$", "<$>", 18, "`$` applies a function to a plain value, and `<$>` to the result of an action"),
    ("$", "=<<", 19, "`$` applies a function to a plain value, and `=<<` to the result of an action"),
    ("<$>", "<*>", 16, "each argument after the first is given with `<*>`"),
    ("<*>", "<$>", 16, "the first argument of a plain function is given with `<$>`"),
    ("<$>", "=<<", 17, "`<$>` takes a plain function, and `=<<` one that gives an action"),
    ("<$>", "$", 19, "`<$>` applies a function to a result, and `$` to a plain value"),
    (">>=", ">>", 10, "`>>=` passes a result on to a function, and `>>` runs the next action"),
    (">>", ">>=", 10, "`>>` drops a result, and `>>=` passes it on to a function"),
    ("/", "`div`", 7, "`/` divides fractions, and whole numbers are divided with `div`"),
    ("`div`", "/", 11, "`div` divides whole numbers, and fractions are divided with `/`"),
    ("**", "^", 8, "`**` is for fractions, and a whole power is written with `^`"),
    ("^", "**", 12, "`^` takes a whole power, and `**` any"),
    ("%", "`mod`", 0, "the remainder of a division is written with `mod`"),
    ("//", "`div`", 0, "whole numbers are divided with `div`"),
    ("&", "&&", 0, "two conditions are joined with `&&`"),
    ("<>", "/=", 14, "`<>` joins two values, and \"not equal\" is `/=`"),
    ("=<", "<=", 0, "\"at most\" is written `<=`"),
    ("!", "!!", 10, "an element of a list is taken with `!!`"),
    ("^.", "^?", 9, "`^.` needs exactly one target, and `^?` allows for none"),
    ("^.", "^..", 12, "`^.` needs exactly one target, and `^..` lists any number"),
    ("view", "preview", 10, "`view` needs exactly one target, and `preview` allows for none"),
    ("map", "mapM_", 8, "`map` gives a list of actions, and `mapM_` runs them"),
    ("map", "mapM", 9, "`map` gives a list of actions, and `mapM` runs them and gives their results"),
    ("map", "concatMap", 13, "`map` gives a list of lists here, and `concatMap` joins them"),
    ("map", "fmap", 12, "`map` is only for lists, and `fmap` is for other types too"),
    ("mapM", "mapM_", 8, "`mapM` gives a list of results, and `mapM_` drops them"),
    ("mapM_", "mapM", 10, "`mapM_` drops the results, and `mapM` keeps them"),
    ("mapM", "map", 14, "`mapM` takes a function that gives an action, and `map` a plain one"),
    ("concatMap", "map", 14, "`concatMap` takes a function that gives a list, and `map` any"),
    ("forM", "forM_", 8, "`forM` gives a list of results, and `forM_` drops them"),
    ("traverse", "traverse_", 8, "`traverse` keeps the results, and `traverse_` drops them"),
    ("sequence", "sequence_", 8, "`sequence` keeps the results, and `sequence_` drops them"),
    ("filter", "filterM", 14, "`filter` takes a plain test, and `filterM` one that is an action"),
    ("putStrLn", "print", 10, "`putStrLn` takes a string, and `print` any value that can be shown"),
    ("foldl", "foldr", 17, "the function of `foldl` takes the result so far first, and that of `foldr` last"),
    ("foldr", "foldl", 17, "the function of `foldr` takes the result so far last, and that of `foldl` first"),
    ("max", "maximum", 12, "`max` takes two values, and `maximum` a list"),
    ("min", "minimum", 12, "`min` takes two values, and `minimum` a list"),
    ("maximum", "max", 12, "`maximum` takes a list, and `max` two values"),
    ("minimum", "min", 12, "`minimum` takes a list, and `min` two values"),
    ("fromInteger", "fromIntegral", 8, "`fromInteger` only takes an `Integer`, and `fromIntegral` any whole number"),
    ("State", "state", 0, "`State` is only a type, and its values are made with `state`"),
    ("Reader", "reader", 0, "`Reader` is only a type, and its values are made with `reader`"),
    ("Writer", "writer", 0, "`Writer` is only a type, and its values are made with `writer`"),
    ("len", "length", 0, "the length of a list is `length`"),
    ("nil", "[]", 2, "the empty list is `[]`"),
    ("None", "Nothing", 2, "a missing value is `Nothing`"),
    ("Some", "Just", 2, "a value that is there is wrapped in `Just`"),
];

/// Words that other languages put between their operands.
const WORDS: [(&str, &str); 2] = [("and", "&&"), ("or", "||")];

/// The functions that mostly stand between their arguments.
const INFIX: &str = "div mod rem quot divMod quotRem elem notElem on isPrefixOf isSuffixOf isInfixOf seq catch mappend mplus union xor";

pub(super) fn propose(site: &Site<'_>, all: &mut Vec<Proposal>) {
    for (id, expr) in site.expressions() {
        match expr.kind {
            ExprKind::Var { .. } | ExprKind::Con { .. } => siblings(site, id, all),
            ExprKind::App { .. } if !site.is_head(id) => backticks(site, id, all),
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } => operands(site, [left, operator, right], all),
            _ => {}
        }
    }
    if site.error.code == NOT_IN_SCOPE.name() {
        binders(site, all);
    } else if site.error.code == DUPLICATE_DEFINITION.name()
        || site.error.code == MISSING_BINDING.name()
    {
        clauses(site, all);
    }
}

/// The place of a name, with its backticks.
fn written(site: &Site<'_>, id: Id<Expr>) -> Span {
    let span = site.module[id].span;
    let wider = Span::new(span.start.saturating_sub(1), span.end + 1);
    if site.text(wider).starts_with('`') && site.text(wider).ends_with('`') {
        wider
    } else {
        span
    }
}

fn siblings(site: &Site<'_>, id: Id<Expr>, all: &mut Vec<Proposal>) {
    let (span, call) = (written(site, id), site.module[site.call_around(id)].span);
    let text = site.text(span);
    let bare = text.trim_matches(['(', ')']);
    let is_missing = site.error.code == NOT_IN_SCOPE.name();
    for &(_, meant, cost, cause) in SIBLINGS
        .iter()
        .filter(|(own, ..)| *own == bare && (!is_missing || span.contains(site.error.span)))
    {
        let name = meant.trim_matches('`');
        let new = if text == bare {
            meant.to_owned()
        } else if is_operator(name) {
            format!("({name})")
        } else {
            name.to_owned()
        };
        let proposal = |cost: u32, edits: Vec<Edit>| {
            let proposal = Proposal::new(
                cost + site.distance(span).min(site.distance(call) + 1),
                span,
                format!("write {}", quoted(name)),
                edits,
            );
            proposal.because(cause).introducing(name)
        };
        all.push(proposal(cost, vec![Edit::new(span, &new)]));
        // A habit shows in each place.
        let others = site
            .expressions()
            .map(|(id, _)| written(site, id))
            .filter(|&other| site.text(other) == text);
        let on_line = |other: &Span| is_missing || !site.text(span.to(*other)).contains('\n');
        let edits: Vec<Edit> = others
            .filter(on_line)
            .map(|other| Edit::new(other, &new))
            .collect();
        all.extend((edits.len() > 1 && edits[0].span == span).then(|| proposal(cost + 2, edits)));
    }
}

fn backticks(site: &Site<'_>, id: Id<Expr>, all: &mut Vec<Proposal>) {
    let parts = site.spine(id);
    let is_section = site
        .outer(id)
        .is_some_and(|outer| matches!(site.module[outer].kind, ExprKind::Paren { .. }));
    for (position, &part) in parts.iter().enumerate() {
        let Some(name) = site
            .variable(part)
            .filter(|name| name.starts_with(char::is_alphabetic))
        else {
            continue;
        };
        let (span, is_inner) = (
            site.module[part].span,
            position > 0 && position + 1 < parts.len(),
        );
        if let Some((_, meant)) = WORDS.iter().find(|(word, _)| *word == name && is_inner) {
            let cause =
                format!("`{name}` takes a list, and two conditions are joined with `{meant}`");
            all.push(
                site.proposal(
                    2,
                    span,
                    format!("write `{meant}`"),
                    [Edit::new(span, *meant)],
                )
                .because(cause),
            );
        }
        let is_usual = INFIX
            .split(' ')
            .any(|usual| usual == name.rsplit('.').next().unwrap_or(name));
        let cost = match (is_inner, is_usual) {
            (true, true) => 4,
            (true, false) => 13,
            (false, true) if is_section => 13,
            (false, false) if is_section && position > 0 => 24,
            (false, _) => continue,
        };
        let edits = [
            Edit::new(Span::at(span.start), "`"),
            Edit::new(Span::at(span.end), "`"),
        ];
        let proposal = Proposal::new(
            cost + site.distance(site.module[id].span),
            span,
            format!("put {} in backticks", quoted(name)),
            edits,
        );
        all.push(proposal.because(format!(
            "a function only stands between its arguments in backticks, and {} has none",
            quoted(name)
        )));
    }
}

fn operands(site: &Site<'_>, [left, operator, right]: [Id<Expr>; 3], all: &mut Vec<Proposal>) {
    let [before, sign, after] = [left, operator, right].map(|id| site.module[id].span);
    let record = *site.spine(left).last().unwrap_or(&left);
    match (site.text(sign), site.variable(site.spine(right)[0])) {
        (":", _) if site.distance(before.to(after)) < FAR => {
            let edits = [
                Edit::new(sign, "++"),
                Edit::new(Span::at(after.start), "["),
                Edit::new(Span::at(after.end), "]"),
            ];
            let proposal = Proposal::new(
                15 + site.distance(before.to(after)),
                sign,
                format!("write `++ [{}]`", site.quote(after).trim_matches('`')),
                edits,
            );
            all.push(
                proposal.because("`:` only puts an element in front of a list, never after it"),
            );
        }
        (".", Some(field))
            if before.end == sign.start && sign.end == after.start && !is_constructor(field) =>
        {
            let (record, is_alone) = (
                site.module[record].span,
                record == left && site.variable(right).is_some(),
            );
            let (whole, call) = (
                Span::new(record.start, after.start + field.len() as u32),
                format!("{field} {}", site.text(record)),
            );
            let edit = Edit::new(
                whole,
                if is_alone {
                    call.clone()
                } else {
                    format!("({call})")
                },
            );
            let proposal = site.proposal(
                5,
                whole,
                format!("write {}, or turn on OverloadedRecordDot", quoted(&call)),
                [edit],
            );
            all.push(proposal.because(format!(
                "without the OverloadedRecordDot extension, the dot in {} composes functions",
                site.quote(whole)
            )));
        }
        _ => {}
    }
}

/// A variable is not in scope because its binder has another name, or is missing.
fn binders(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let (module, name) = (site.module, site.text(site.error.span));
    if !site.marked().any(|id| site.variable(id) == Some(name))
        || !name.starts_with(char::is_lowercase)
    {
        return;
    }
    let uses = |name: &str| {
        site.expressions()
            .filter(|&(id, _)| site.variable(id) == Some(name))
            .count()
    };
    let binder = |node: &Node| match *node {
        Node::Pat(id) if let PatKind::Var { name } = module[id].kind => Some(name),
        Node::Decl(id) if let DeclKind::Function { name, clauses } = module[id].kind => {
            Some(name).filter(|_| clauses.len() == 1 && site.parent(id).is_some())
        }
        _ => None,
    };
    let binders: Vec<Name> = site.nodes.iter().filter_map(binder).collect();
    for &other in binders
        .iter()
        .filter(|other| site.marks[1..].contains(&other.span))
    {
        let (span, text) = (other.span, module.name(other));
        // If the code needs both names, or the other is bound twice, it is the binder that is wrong.
        let is_suspect = uses(text) > 0
            || uses(name) > 1
            || binders
                .iter()
                .filter(|&&it| module.name(it) == text)
                .count()
                > 1;
        let renamed = Proposal::new(
            if is_suspect { 10 } else { 15 },
            span,
            format!("call it {}", quoted(name)),
            [Edit::new(span, name)],
        );
        all.push(renamed.because(format!(
            "this binds {}, but the code under it uses {}",
            quoted(text),
            quoted(name)
        )));
        all.push(Proposal::new(
            12,
            site.error.span,
            format!("did you mean {}?", quoted(text)),
            [Edit::new(site.error.span, text)],
        ));
    }
    for decl in site
        .declarations()
        .filter(|decl| decl.span.contains(site.error.span))
    {
        let DeclKind::Function {
            name: function,
            clauses,
        } = decl.kind
        else {
            continue;
        };
        let Some(clause) = module
            .nodes(clauses)
            .next()
            .filter(|clause| clauses.len() == 1 && !clause.infix)
        else {
            continue;
        };
        let ends = [function.span]
            .into_iter()
            .chain(module.nodes(clause.patterns).map(|pattern| pattern.span));
        for (position, before) in ends.enumerate() {
            let cost = 18 + (clause.patterns.len() - position) as u32;
            let advice = format!(
                "add {} as a parameter of {}",
                quoted(name),
                quoted(module.name(function))
            );
            // Without a signature or a use, any name would do as a parameter.
            let is_constrained = site.text.matches(module.name(function)).nth(1).is_some();
            all.extend(is_constrained.then(|| {
                Proposal::new(
                    cost,
                    site.error.span,
                    advice,
                    [Edit::new(Span::at(before.end), format!(" {name}"))],
                )
            }));
        }
    }
}

/// A clause or a signature has a name that is nearly that of the ones around it.
fn clauses(site: &Site<'_>, all: &mut Vec<Proposal>) {
    let (module, meant) = (site.module, site.text(site.error.span));
    for decl in module
        .arenas
        .of::<crate::syntax::ast::Decl>()
        .iter()
        .filter(|decl| site.distance(decl.span) <= FAR + 2)
    {
        let DeclKind::Function { name, clauses } = decl.kind else {
            continue;
        };
        let (own, is_between) = (
            module.name(name),
            site.marks
                .iter()
                .fold(site.error.span, |all, &mark| all.to(mark))
                .contains(name.span),
        );
        if own != meant
            && is_between
            && (strsim::osa_distance(own, meant) <= 2 || clauses.len() == 1)
        {
            let edits = module
                .nodes(clauses)
                .filter_map(|clause| clause.name)
                .map(|name| Edit::new(name.span, meant));
            let proposal = Proposal::new(
                6,
                name.span,
                format!("write {} in place of {}", quoted(meant), quoted(own)),
                edits,
            );
            let around = if site.error.code == MISSING_BINDING.name() {
                "the signature before it is"
            } else {
                "the clauses around it are"
            };
            all.push(proposal.because(format!(
                "this defines {}, but {around} for {}",
                quoted(own),
                quoted(meant)
            )));
        }
    }
}
