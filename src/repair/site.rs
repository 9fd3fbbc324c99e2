//! The code around one error, which proposals are made for.

use super::proposal::{Offer, Proposal};
use crate::check::Outcome;
use crate::check::report::Clue;
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::Parsed;
use crate::syntax::ast::{
    Decl, DeclKind, Expr, ExprKind, Id, Module, Name, Node, PatKind, StmtKind,
};
use crate::syntax::edit::line_start;
use crate::syntax::options::Settings;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many nodes around an error are looked at.
const NODES: usize = 3_000;
/// The distance of code that nothing ties to the error.
pub(super) const FAR: u32 = 8;

pub(super) struct Site<'a> {
    pub(super) text: &'a str,
    pub(super) module: &'a Module,
    pub(super) settings: Settings,
    pub(super) error: &'a Diagnostic,
    /// Whether the parser gave the error.
    pub(super) is_syntax: bool,
    /// Whether a name that is not in scope may pass for one of an unknown import.
    pub(super) is_vague: bool,
    /// The clues of all errors.
    pub(super) all_clues: &'a [(Span, Clue)],
    /// The top-level declaration that has the error.
    pub(super) region: Span,
    /// The nodes of that, and of the other declarations that the error points to, each after its parent.
    pub(super) nodes: Vec<Node>,
    parents: FxHashMap<Node, Node>,
    /// The places that the error marks, with its own first.
    pub(super) marks: Vec<Span>,
    /// The definitions of the variables that it is about.
    definitions: Vec<Span>,
}

fn overlap(one: Span, other: Span) -> bool {
    one.start < other.end && other.start < one.end || one.contains(other)
}

impl<'a> Site<'a> {
    pub(super) fn new(
        text: &'a str,
        parsed: &'a Parsed,
        checked: &'a Outcome,
        error: &'a Diagnostic,
    ) -> Site<'a> {
        let (module, decls) = (parsed.module(), || {
            parsed.module().ids(parsed.module().declarations())
        });
        let marks: Vec<Span> = [error.span]
            .into_iter()
            .chain(error.labels.iter().map(|label| label.span))
            .collect();
        let holder =
            |span: Span| decls().find(|&decl| module[decl].span.contains(Span::at(span.start)));
        let mut site = Site {
            text,
            module,
            settings: parsed.settings,
            error,
            is_syntax: parsed
                .diagnostics
                .iter()
                .chain(&*parsed.late)
                .any(|it| (it.span, it.code) == (error.span, error.code)),
            is_vague: checked.gaps.iter().any(|gap| !gap.is_secondary()),
            all_clues: &checked.clues,
            region: holder(error.span).map_or(error.span, |decl| module[decl].span),
            nodes: Vec::new(),
            parents: FxHashMap::default(),
            marks,
            definitions: Vec::new(),
        };
        if site.is_syntax {
            // The parser may have ended the declaration too soon.
            let starts = || decls().map(|decl| module[decl].span.start);
            let margin = |start: u32| {
                start as usize - line_start(text, text.floor_char_boundary(start as usize))
            };
            let outermost = starts().map(margin).min().unwrap_or(0);
            let starts = || starts().filter(|&start| margin(start) == outermost);
            let end = starts()
                .find(|&start| start > error.span.end)
                .unwrap_or(text.len() as u32 + 1);
            site.region = site.region.to(Span::new(
                starts()
                    .rfind(|&start| start <= error.span.start)
                    .unwrap_or(error.span.start),
                end - 1,
            ));
        }
        site.marks
            .clone()
            .into_iter()
            .filter_map(holder)
            .for_each(|decl| site.take(decl));
        let names = site.marked_names();
        let signed = |name: &str| {
            decls().any(|it| matches!(module[it].kind, DeclKind::Signature { names, .. } if module.nodes(names).any(|&it| module.name(it) == name)))
        };
        let is_used = |&decl: &Id<Decl>| matches!(module[decl].kind, DeclKind::Function { name, .. } if names.contains(module.name(name)) && !signed(module.name(name)));
        decls()
            .filter(is_used)
            .take(4)
            .for_each(|decl| site.take(decl));
        site.definitions = site
            .nodes
            .iter()
            .filter(|&&node| site.defines(node, &names))
            .map(|&node| module.span(node))
            .collect();
        site
    }

    fn take(&mut self, decl: Id<Decl>) {
        let mut pending =
            Vec::from_iter(Some(Node::Decl(decl)).filter(|node| !self.nodes.contains(node)));
        while let Some(node) = pending.pop().filter(|_| self.nodes.len() < NODES) {
            self.nodes.push(node);
            let mut children = self.module.children(node);
            // Of a long class or instance, only the members that are marked.
            if children.len() > 8
                && matches!(node, Node::Decl(id) if matches!(self.module[id].kind, DeclKind::Class { .. } | DeclKind::Instance { .. }))
            {
                children.retain(|&child| {
                    self.marks
                        .iter()
                        .any(|&mark| overlap(self.module.span(child), mark))
                });
            }
            self.parents
                .extend(children.iter().map(|&child| (child, node)));
            pending.extend(children.into_iter().rev());
        }
    }

    /// The variables in the marked expressions, and in the calls whose function or operator is marked.
    fn marked_names(&self) -> FxHashSet<&'a str> {
        let marked = self.marked().map(|id| {
            if self.is_head(id) {
                self.call_around(id)
            } else {
                id
            }
        });
        let variables = marked.flat_map(|id| self.module.subtree(id).take(40));
        variables
            .filter_map(|node| {
                if let Node::Expr(id) = node {
                    self.variable(id)
                } else {
                    None
                }
            })
            .collect()
    }

    fn defines(&self, node: Node, names: &FxHashSet<&str>) -> bool {
        let module = self.module;
        let is_named = |name: Name| names.contains(module.name(name));
        let binds = |pattern| {
            module.subtree(pattern).any(
                |it| matches!(it, Node::Pat(id) if matches!(module[id].kind, PatKind::Var { name } if is_named(name))),
            )
        };
        let is_outside = !module.span(node).contains(self.error.span);
        is_outside
            && match node {
                Node::Decl(id) if let DeclKind::Function { name, .. } = module[id].kind => {
                    is_named(name)
                }
                Node::Decl(id)
                    if let DeclKind::PatternBinding { pattern, .. } = module[id].kind =>
                {
                    binds(pattern)
                }
                Node::Stmt(id) if let StmtKind::Bind { pattern, .. } = module[id].kind => {
                    binds(pattern)
                }
                _ => false,
            }
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The user's text in backticks if it is short, or else "this".
    pub(super) fn quote(&self, span: Span) -> String {
        let text = self.text(span);
        if text.len() <= 40 && !text.contains(['\n', '`']) {
            quoted(text)
        } else {
            "this".to_owned()
        }
    }

    /// The clues of this error.
    pub(super) fn clues(&self) -> impl Iterator<Item = &'a Clue> {
        self.all_clues
            .iter()
            .filter(|(span, _)| self.marks.contains(span))
            .map(|(_, clue)| clue)
    }

    /// What it adds to the cost of a proposal that it is about this place.
    pub(super) fn distance(&self, span: Span) -> u32 {
        let gap = span
            .start
            .abs_diff(self.error.span.start)
            .min(span.end.abs_diff(self.error.span.start));
        match self.marks.iter().position(|&mark| overlap(span, mark)) {
            Some(0) => 0,
            Some(_) => 2,
            None if gap < 40 && !self.text(span.to(self.error.span)).contains('\n') => 3,
            None if self
                .definitions
                .iter()
                .any(|&definition| overlap(span, definition)) =>
            {
                4
            }
            None => FAR + (gap / 150).min(8),
        }
    }

    /// A proposal about a place, which costs more the further that is from the error.
    pub(super) fn proposal(
        &self,
        cost: u32,
        subject: Span,
        advice: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Proposal {
        Proposal::new(cost + self.distance(subject), subject, advice, edits)
    }

    pub(super) fn parent(&self, node: impl Into<Node>) -> Option<Node> {
        self.parents.get(&node.into()).copied()
    }

    /// The expression that another is a direct part of.
    pub(super) fn outer(&self, id: Id<Expr>) -> Option<Id<Expr>> {
        if let Node::Expr(outer) = self.parent(id)? {
            Some(outer)
        } else {
            None
        }
    }

    pub(super) fn expressions(&self) -> impl Iterator<Item = (Id<Expr>, &'a Expr)> {
        self.nodes.iter().filter_map(|node| {
            if let Node::Expr(id) = *node {
                Some((id, &self.module[id]))
            } else {
                None
            }
        })
    }

    pub(super) fn declarations(&self) -> impl Iterator<Item = &'a Decl> {
        self.nodes.iter().filter_map(|node| {
            if let Node::Decl(id) = *node {
                Some(&self.module[id])
            } else {
                None
            }
        })
    }

    /// The expressions that the error marks. For a `do` block it marks only the keyword.
    pub(super) fn marked(&self) -> impl Iterator<Item = Id<Expr>> {
        let is_it = |expr: &Expr, mark: Span| {
            expr.span == mark
                || matches!(expr.kind, ExprKind::Do { .. }) && expr.span.start == mark.start
        };
        self.expressions()
            .filter(move |(_, expr)| self.marks.iter().any(|&mark| is_it(expr, mark)))
            .map(|(id, _)| id)
    }

    pub(super) fn variable(&self, id: Id<Expr>) -> Option<&'a str> {
        if let ExprKind::Var { name } | ExprKind::Con { name } = self.module[id].kind {
            Some(self.module.name(name))
        } else {
            None
        }
    }

    /// Whether an expression is the function of a call, or an operator.
    pub(super) fn is_head(&self, id: Id<Expr>) -> bool {
        self.outer(id)
            .is_some_and(|outer| match self.module[outer].kind {
                ExprKind::App { function: head, .. }
                | ExprKind::TypeApp { function: head, .. }
                | ExprKind::Infix { operator: head, .. } => head == id,
                ExprKind::LeftSection { operator, .. }
                | ExprKind::RightSection { operator, .. } => operator == id,
                _ => false,
            })
    }

    /// The whole call that a function or operator is the head of.
    pub(super) fn call_around(&self, mut id: Id<Expr>) -> Id<Expr> {
        while let Some(outer) = self.outer(id).filter(|_| self.is_head(id)) {
            id = outer;
        }
        id
    }

    /// The function of a prefix call, and then its arguments.
    pub(super) fn spine(&self, mut id: Id<Expr>) -> Vec<Id<Expr>> {
        let mut parts = Vec::new();
        while let ExprKind::App { function, argument } = self.module[id].kind {
            parts.push(argument);
            id = function;
        }
        parts.push(id);
        parts.reverse();
        parts
    }

    /// Whether an expression needs no parentheses to be an argument.
    pub(super) fn is_atom(&self, id: Id<Expr>) -> bool {
        use ExprKind::*;
        matches!(
            self.module[id].kind,
            Var { .. }
                | Con { .. }
                | Literal { .. }
                | Paren { .. }
                | Tuple { .. }
                | List { .. }
                | Range { .. }
                | Comprehension { .. }
                | LeftSection { .. }
                | RightSection { .. }
                | Record { .. }
                | GetField { .. }
                | Hole
        )
    }

    /// Puts a hole in the place of the call that has the error, to see which other errors go with it.
    pub(super) fn call_as_hole(&self) -> Option<Proposal> {
        let id = self
            .marked()
            .find(|&id| self.module[id].span == self.error.span)
            .filter(|_| !self.is_syntax)?;
        let is_call = |outer: &Id<Expr>| {
            matches!(
                self.module[*outer].kind,
                ExprKind::App { .. } | ExprKind::Infix { .. } | ExprKind::Paren { .. }
            )
        };
        let span = self.module[self.call_around(self.outer(id).filter(is_call).unwrap_or(id))].span;
        let edit = Edit::new(
            span,
            format!(
                "{:1$}",
                "_",
                if self.text(span).contains('\n') {
                    1
                } else {
                    self.text(span).chars().count()
                }
            ),
        );
        Some(Proposal {
            offer: Offer::Hole,
            ..Proposal::new(0, span, "", [edit])
        })
    }
}
