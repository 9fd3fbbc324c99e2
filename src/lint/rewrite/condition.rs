//! The side condition of a law, such as `isAtom x && notIn x y`.

use super::matcher::Matcher;
use super::rule::{Side, hole};
use super::term::Term;
use crate::diagnostic::words::quoted;
use crate::lint::Context;
use crate::source::deep;
use crate::syntax::ast::{Expr, ExprKind, Id, LiteralKind, Node};

type Test = fn(&Context<'_, '_>, Id<Expr>) -> bool;

#[derive(Debug)]
pub(super) enum Condition {
    Always,
    Not(Box<Condition>),
    Both(Box<Condition>, Box<Condition>),
    Either(Box<Condition>, Box<Condition>),
    Same(char, char),
    /// A hole is the literal that is spelled so.
    Spelled(char, String),
    /// A hole needs no parentheses, or has them.
    Atom(char),
    /// None of the first holes is a variable that one of the second uses.
    NotIn(Vec<char>, Vec<char>),
    Is(Test, char),
    /// A test of all the code that the law matched, which is called `original`.
    Whole(Test),
}

const TESTS: &[(&str, Test)] = &[
    ("isVar", |cx, id| {
        matches!(cx.kind(id), ExprKind::Var { .. } | ExprKind::Con { .. })
    }),
    ("isCon", |cx, id| {
        matches!(cx.kind(id), ExprKind::Con { .. })
    }),
    ("isLit", |cx, id| {
        matches!(cx.kind(id), ExprKind::Literal { .. })
    }),
    ("isLitInt", |cx, id| integer(cx, id).is_some()),
    ("isLitString", |cx, id| {
        is_literal(cx, id, LiteralKind::String)
    }),
    ("isLitChar", |cx, id| is_literal(cx, id, LiteralKind::Char)),
    ("isNat", |cx, id| integer(cx, id).is_some_and(|it| it >= 0)),
    ("isPos", |cx, id| integer(cx, id).is_some_and(|it| it > 0)),
    ("isNeg", |cx, id| integer(cx, id).is_some_and(|it| it < 0)),
    ("isNegZero", |cx, id| {
        integer(cx, id).is_some_and(|it| it <= 0)
    }),
    ("isApp", |cx, id| {
        matches!(cx.kind(id), ExprKind::App { .. })
    }),
    ("isInfixApp", |cx, id| {
        matches!(cx.kind(id), ExprKind::Infix { .. })
    }),
    ("isAnyApp", |cx, id| {
        matches!(cx.kind(id), ExprKind::App { .. } | ExprKind::Infix { .. })
    }),
    ("isLambda", |cx, id| {
        matches!(cx.kind(id), ExprKind::Lambda { .. })
    }),
    ("isTuple", |cx, id| {
        matches!(cx.kind(id), ExprKind::Tuple { .. })
    }),
    ("isList", |cx, id| {
        matches!(cx.kind(id), ExprKind::List { .. })
    }),
    ("isDo", |cx, id| matches!(cx.kind(id), ExprKind::Do { .. })),
    ("isIf", |cx, id| matches!(cx.kind(id), ExprKind::If { .. })),
    ("isWHNF", is_evaluated),
    ("isWildcard", has_wildcard),
    ("isOperand", is_operand),
    ("isParen", |cx, id| {
        cx.tree
            .parent_expression(id)
            .is_some_and(|it| cx.bare(it) == id)
    }),
    ("isRnf", |cx, id| {
        cx.as_call(id)
            .is_some_and(|it| cx.is(it.0, "Control.DeepSeq.rnf"))
    }),
];

fn is_operand(cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
    let parent = cx.tree.parent_expression(id);
    parent.is_some_and(|it| matches!(cx.kind(it), ExprKind::Infix { .. }))
}

fn is_literal(cx: &Context<'_, '_>, id: Id<Expr>, kind: LiteralKind) -> bool {
    matches!(cx.kind(id), ExprKind::Literal { literal } if literal.kind == kind)
}

fn integer(cx: &Context<'_, '_>, id: Id<Expr>) -> Option<i128> {
    let (sign, id) = match cx.kind(id) {
        ExprKind::Negate { operand, .. } => (-1, cx.bare(operand)),
        _ => (1, id),
    };
    match cx.kind(id) {
        ExprKind::Literal { literal } => Some(sign * cx.module.integer_value(literal)?),
        _ => None,
    }
}

/// Whether `seq` would find nothing to do. A constructor of the user's may have strict fields.
fn is_evaluated(cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
    match cx.kind(id) {
        ExprKind::Con { .. }
        | ExprKind::Lambda { .. }
        | ExprKind::Tuple { .. }
        | ExprKind::List { .. } => true,
        ExprKind::Literal { literal } => literal.kind == LiteralKind::Char,
        ExprKind::App { function, .. } => cx.is_any(function, &["Just", "Left", "Right"]).is_some(),
        _ => false,
    }
}

fn has_wildcard(cx: &Context<'_, '_>, id: Id<Expr>) -> bool {
    cx.module.subtree(id).any(|node| {
        let Node::Expr(id) = node else { return false };
        matches!(
            cx.kind(id),
            ExprKind::Record { wildcard: true, .. } | ExprKind::Hole
        )
    })
}

impl Condition {
    /// `is_known` says which holes the left side has.
    pub(super) fn read(side: &Side, is_known: &dyn Fn(char) -> bool) -> Result<Condition, String> {
        Reader { side, is_known }.condition(side.root)
    }

    pub(super) fn asks_about(&self, letter: char) -> bool {
        match self {
            Condition::Always | Condition::Whole(_) => false,
            Condition::Not(inner) => deep(|| inner.asks_about(letter)),
            Condition::Both(a, b) | Condition::Either(a, b) => {
                deep(|| a.asks_about(letter) || b.asks_about(letter))
            }
            Condition::Same(a, b) => [*a, *b].contains(&letter),
            Condition::NotIn(a, b) => a.contains(&letter) || b.contains(&letter),
            Condition::Is(_, own) | Condition::Spelled(own, _) | Condition::Atom(own) => {
                *own == letter
            }
        }
    }

    pub(super) fn holds(&self, matcher: &Matcher<'_, '_, '_>) -> bool {
        let cx = matcher.cx;
        let terms =
            |letters: &[char]| Vec::from_iter(letters.iter().filter_map(|&it| matcher.hole(it)));
        match self {
            Condition::Always => true,
            Condition::Whole(test) => test(cx, matcher.place),
            Condition::Not(inner) => !deep(|| inner.holds(matcher)),
            Condition::Both(a, b) => deep(|| a.holds(matcher) && b.holds(matcher)),
            Condition::Either(a, b) => deep(|| a.holds(matcher) || b.holds(matcher)),
            Condition::Same(a, b) => {
                let pair = matcher.hole(*a).zip(matcher.hole(*b));
                pair.is_some_and(|(a, b)| a.is_same(b, cx))
            }
            Condition::Spelled(letter, text) => {
                let real = matcher.hole(*letter).and_then(|it| it.real(cx));
                real.is_some_and(|id| match cx.kind(id) {
                    ExprKind::Literal { literal } => cx.module.text(literal.text) == text,
                    _ => false,
                })
            }
            Condition::Atom(letter) => {
                matches!(matcher.hole(*letter), Some(&Term::Real(id)) if cx.module.is_atom(id))
            }
            Condition::NotIn(variables, places) => {
                let places = terms(places);
                let is_used = |name| places.iter().any(|it| it.any(&|id| cx.mentions(id, name)));
                !terms(variables)
                    .iter()
                    .filter_map(|it| it.name(cx))
                    .any(is_used)
            }
            Condition::Is(test, letter) => {
                let real = matcher.hole(*letter).and_then(|it: &Term| it.real(cx));
                real.is_some_and(|id| test(cx, id))
            }
        }
    }
}

struct Reader<'r> {
    side: &'r Side,
    is_known: &'r dyn Fn(char) -> bool,
}

impl Reader<'_> {
    fn condition(&self, id: Id<Expr>) -> Result<Condition, String> {
        let law = self.side.module();
        let id = law.without_parentheses(id);
        let (head, arguments) = match law[id].kind {
            ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } => (operator, vec![left, right]),
            _ => (law.spine(id).head, law.spine(id).arguments),
        };
        let inner = |id| deep(|| self.condition(id)).map(Box::new);
        let name = self.side.name(head).unwrap_or_default();
        let test = TESTS.iter().find(|it| it.0 == name);
        Ok(match (name, &arguments[..], test) {
            // These speak to the tests of a rule, and not to its use.
            ("True" | "noTypeCheck" | "noQuickCheck", [], _) => Condition::Always,
            ("not", &[a], _) => Condition::Not(inner(a)?),
            ("&&", &[a, b], _) => Condition::Both(inner(a)?, inner(b)?),
            ("||", &[a, b], _) => Condition::Either(inner(a)?, inner(b)?),
            ("==", &[a, b], _) => self.equality(a, b)?,
            ("/=" | "notEq", &[a, b], _) => Condition::Not(self.equality(a, b)?.into()),
            // Rules ask this of an operator that they bring, which needs parentheses beside another.
            ("isParen", &[a], _) if self.side.name(a) == Some("result") => {
                Condition::Whole(is_operand)
            }
            ("isAtom", &[a], _) => Condition::Atom(self.letter(a)?),
            ("notIn", &[a, b], _) => Condition::NotIn(self.letters(a)?, self.letters(b)?),
            (_, &[a], Some(&(_, test))) if self.side.name(a) == Some("original") => {
                Condition::Whole(test)
            }
            (_, &[a], Some(&(_, test))) => Condition::Is(test, self.letter(a)?),
            _ => return Err(format!("{} is no condition that is known", self.quote(id))),
        })
    }

    fn equality(&self, left: Id<Expr>, right: Id<Expr>) -> Result<Condition, String> {
        let law = self.side.module();
        Ok(match law[right].kind {
            ExprKind::Literal { literal } => {
                Condition::Spelled(self.letter(left)?, law.text(literal.text).to_owned())
            }
            _ => Condition::Same(self.letter(left)?, self.letter(right)?),
        })
    }

    fn letter(&self, id: Id<Expr>) -> Result<char, String> {
        let letter = self
            .side
            .name(id)
            .and_then(hole)
            .filter(|&it| (self.is_known)(it));
        letter.ok_or_else(|| format!("{} is no variable of the left side", self.quote(id)))
    }

    fn letters(&self, id: Id<Expr>) -> Result<Vec<char>, String> {
        let law = self.side.module();
        match law[id].kind {
            ExprKind::List { items } => law.ids(items).map(|it| self.letter(it)).collect(),
            _ => Ok(vec![self.letter(id)?]),
        }
    }

    fn quote(&self, id: Id<Expr>) -> String {
        let span = self.side.module()[id].span;
        quoted(self.side.text.get(span.range()).unwrap_or_default())
    }
}
