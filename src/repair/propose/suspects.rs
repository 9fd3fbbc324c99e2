//! The expressions that may have the wrong type, each with how unlikely that is.

use super::Site;
use crate::repair::site::distance;
use crate::syntax::ast::{Body, Expr, ExprKind, Id, Module, Node, StmtKind};
use rustc_hash::FxHashMap;

/// An operand of a marked call is a little less likely than the call.
const OPERAND: u32 = 2;
/// Any other expression near the error.
const BYSTANDER: u32 = 7;

/// How many calls around a marked expression are suspects, each one dearer than the last.
const CALLS: usize = 5;
/// Of how many of those the operands are too.
const CALLS_WITH_OPERANDS: u32 = 3;

struct Suspects<'s, 'a> {
    site: &'s Site<'a>,
    costs: FxHashMap<Id<Expr>, u32>,
}

/// The likeliest come first.
pub(super) fn suspects(site: &Site<'_>) -> Vec<(Id<Expr>, u32)> {
    let mut suspects = Suspects {
        site,
        costs: FxHashMap::default(),
    };
    for marked in site.marked() {
        suspects.add_calls_around(marked);
    }
    for &node in &site.nodes {
        suspects.add_by_distance(node);
    }
    let mut all = Vec::from_iter(suspects.costs);
    all.sort_by_key(|&(id, cost)| (cost, site.module[id].span));
    all
}

impl Suspects<'_, '_> {
    fn add(&mut self, id: Id<Expr>, cost: u32) {
        let is_paren = matches!(self.site.module[id].kind, ExprKind::Paren { .. });
        if !is_paren && !self.site.is_head(id) {
            let old = self.costs.entry(id).or_insert(cost);
            *old = cost.min(*old);
        }
    }

    fn add_calls_around(&mut self, marked: Id<Expr>) {
        let site = self.site;
        let module = site.module;
        let is_label = module[marked].span != site.error.span;
        let base = if is_label {
            distance::AT_LABEL
        } else {
            distance::AT_ERROR
        };
        let outer_call = |&id: &Id<Expr>| Some(site.call_around(site.outer(id)?));
        let calls = std::iter::successors(Some(site.call_around(marked)), outer_call);
        for (call, steps) in calls.take(CALLS).zip(0..) {
            self.add(call, base + steps);
            if steps >= CALLS_WITH_OPERANDS {
                continue;
            }
            let operands = match module[call].kind {
                ExprKind::Infix { left, right, .. } => vec![left, right],
                _ => site.call_parts(call),
            };
            // If the error is at the function itself, its arguments are as likely as its result.
            let is_own_call = steps == 0 && site.is_head(marked);
            let cost = base + steps + if is_own_call { 0 } else { OPERAND };
            for operand in operands {
                self.add(operand, cost);
                for result in results(module, vec![operand]) {
                    self.add(result, cost);
                }
            }
        }
    }

    fn add_by_distance(&mut self, node: Node) {
        let site = self.site;
        let module = site.module;
        let values = match node {
            Node::Rhs(id) => bodies(module, module[id].body),
            Node::Stmt(id) => match module[id].kind {
                StmtKind::Bind { expr, .. } | StmtKind::Expr { expr } => vec![expr],
                _ => return,
            },
            Node::Expr(id) => {
                let distance = site.distance(module[id].span);
                if distance <= distance::IN_DEFINITION {
                    self.add(id, BYSTANDER + distance);
                }
                return;
            }
            _ => return,
        };
        for result in results(module, values) {
            self.add(result, site.distance(module[result].span));
        }
    }
}

/// The expressions whose value some expressions may have: the branches of an `if`, and so on.
fn results(module: &Module, mut pending: Vec<Id<Expr>>) -> Vec<Id<Expr>> {
    let mut found = Vec::new();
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
                if let Some(last) = module.nodes(statements).last()
                    && let StmtKind::Expr { expr } = last.kind =>
            {
                pending.push(expr);
            }
            ExprKind::Case { alternatives, .. } => {
                for alternative in module.nodes(alternatives) {
                    pending.extend(bodies(module, module[alternative.rhs].body));
                }
            }
            _ => found.push(id),
        }
    }
    found
}

fn bodies(module: &Module, body: Body) -> Vec<Id<Expr>> {
    match body {
        Body::Plain { expr } => vec![expr],
        Body::Guarded { alternatives } => module.nodes(alternatives).map(|it| it.body).collect(),
    }
}
