//! The code around one error, which proposals are made for.

use super::proposal::Proposal;
use crate::check::{ErrorCause, Outcome, Shape, Symbol};
use crate::diagnostic::{Diagnostic, Edit};
use crate::interface::Entry;
use crate::source::Span;
use crate::syntax::ast::{
    Decl, DeclKind, Expr, ExprKind, Id, Module, Name, Node, Pat, PatKind, StmtKind,
};
use crate::syntax::text::{SourceText, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::LazyCell;

/// How many nodes around an error are looked at.
const NODES: usize = 3_000;
/// How many nodes of a marked expression are searched for the variables that it is about.
const MARKED_NODES: usize = 40;
/// How many definitions of those variables are looked at.
const DEFINITIONS: usize = 4;
/// Of a class or instance with more parts, only the members that are marked are looked at.
const LONG_CLASS: usize = 8;

/// What it adds to the cost of a proposal that it is about a place, from near to far.
pub(super) mod distance {
    pub(in crate::repair) const AT_ERROR: u32 = 0;
    pub(in crate::repair) const AT_LABEL: u32 = 2;
    pub(in crate::repair) const ON_LINE: u32 = 3;
    /// In the definition of a variable that the error is about.
    pub(in crate::repair) const IN_DEFINITION: u32 = 4;
    /// Nothing ties it to the error. From here on it grows with the tokens in between.
    pub(in crate::repair) const FAR: u32 = 8;
    pub(super) const FARTHEST: u32 = 16;

    /// How many tokens away a place on the error's line may be, which is about half a line.
    pub(super) const NEAR_TOKENS: usize = 11;
    /// How many tokens add one to the distance of a far place, which is about four lines.
    pub(super) const TOKENS_PER_STEP: usize = 36;
}

/// Each module of a library that the project imports under a qualifier, with that, the most often first.
///
/// It takes a look at every module of the project, so it is only asked for when a fix needs a qualifier.
pub(crate) trait Qualifiers {
    fn usual(&self) -> &[(String, String)];
}

impl<F: FnOnce() -> Vec<(String, String)>> Qualifiers for LazyCell<Vec<(String, String)>, F> {
    fn usual(&self) -> &[(String, String)] {
        self
    }
}

pub(super) struct Site<'a> {
    pub(super) source: SourceText<'a>,
    pub(super) module: &'a Module,
    pub(super) outcome: &'a Outcome,
    pub(super) error: &'a Diagnostic,
    pub(super) qualifiers: &'a dyn Qualifiers,
    /// Whether the parser gave the error.
    pub(super) is_syntax: bool,
    /// The top-level declaration that has the error.
    pub(super) region: Span,
    /// The nodes of that, and of the other declarations that the error points to, each after its
    /// parent.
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

/// Gathering the code.
impl<'a> Site<'a> {
    pub(super) fn new(
        source: SourceText<'a>,
        outcome: &'a Outcome,
        error: &'a Diagnostic,
        qualifiers: &'a dyn Qualifiers,
    ) -> Site<'a> {
        let module = source.module();
        let parsed = source.parsed();
        let mut from_parser = parsed.diagnostics.iter().chain(&*parsed.late);
        let is_syntax = from_parser.any(|it| it.span == error.span && it.code == error.code);
        let holder = module.declaration_at(error.span.start);
        let mut region = holder.map_or(error.span, |decl| module[decl].span);
        if is_syntax {
            region = region.to(lines_of_declaration(source, error.span));
        }
        let labels = error.labels.iter().map(|label| label.span);
        let marks: Vec<Span> = [error.span].into_iter().chain(labels).collect();

        let mut site = Site {
            source,
            module,
            outcome,
            error,
            qualifiers,
            is_syntax,
            region,
            nodes: Vec::new(),
            parents: FxHashMap::default(),
            marks: marks.clone(),
            definitions: Vec::new(),
        };
        for decl in marks
            .iter()
            .filter_map(|mark| module.declaration_at(mark.start))
        {
            site.take(decl);
        }
        let names = site.marked_names();
        for decl in unsigned_definitions(module, &names) {
            site.take(decl);
        }
        let definitions = site
            .nodes
            .iter()
            .filter(|&&node| site.defines(node, &names));
        site.definitions = definitions.map(|&node| module.span(node)).collect();
        site
    }

    fn take(&mut self, decl: Id<Decl>) {
        if self.nodes.contains(&Node::Decl(decl)) {
            return;
        }
        let mut pending = vec![Node::Decl(decl)];
        while self.nodes.len() < NODES
            && let Some(node) = pending.pop()
        {
            self.nodes.push(node);
            let mut children = self.module.children(node);
            if children.len() > LONG_CLASS && self.has_members(node) {
                children.retain(|&child| self.is_marked(self.module.span(child)));
            }
            self.parents
                .extend(children.iter().map(|&child| (child, node)));
            pending.extend(children.into_iter().rev());
        }
    }

    fn has_members(&self, node: Node) -> bool {
        let Node::Decl(id) = node else { return false };
        matches!(
            self.module[id].kind,
            DeclKind::Class { .. } | DeclKind::Instance { .. }
        )
    }

    fn is_marked(&self, span: Span) -> bool {
        self.marks.iter().any(|&mark| overlap(span, mark))
    }

    /// The variables in the marked expressions, in the calls whose function is marked, and the functions that
    /// they are given to.
    fn marked_names(&self) -> FxHashSet<&'a str> {
        let mut names = FxHashSet::default();
        for marked in self.marked() {
            let call = self
                .outer(self.call_around(marked))
                .map(|it| self.call_around(it));
            names.extend(call.and_then(|it| self.variable(self.call_parts(it)[0])));
            for node in self
                .module
                .subtree(self.call_around(marked))
                .take(MARKED_NODES)
            {
                if let Node::Expr(id) = node {
                    names.extend(self.variable(id));
                }
            }
        }
        names
    }

    /// Whether a node, other than one around the error, binds one of these names.
    fn defines(&self, node: Node, names: &FxHashSet<&str>) -> bool {
        let module = self.module;
        let is_named = |name: Name| names.contains(module.name(name));
        let is_binder = |node: Node| match node {
            Node::Pat(id) => matches!(module[id].kind, PatKind::Var { name } if is_named(name)),
            _ => false,
        };
        let binds = |pattern: Id<Pat>| module.subtree(pattern).any(is_binder);
        match node {
            _ if module.span(node).contains(self.error.span) => false,
            Node::Decl(id) => match module[id].kind {
                DeclKind::Function { name, .. } => is_named(name),
                DeclKind::PatternBinding { pattern, .. } => binds(pattern),
                _ => false,
            },
            Node::Stmt(id) if let StmtKind::Bind { pattern, .. } = module[id].kind => {
                binds(pattern)
            }
            _ => false,
        }
    }
}

/// From the margin before a syntax error to the next. The parser may have ended the declaration
/// too soon.
fn lines_of_declaration(source: SourceText<'_>, error: Span) -> Span {
    let module = source.module();
    let starts = || (module.nodes(module.declarations())).map(|decl| decl.span.start);
    let column = |start: u32| source.token_after(start).map_or(1, |token| token.column);
    let margin = starts().map(column).min().unwrap_or(1);
    let at_margin = || starts().filter(|&start| column(start) == margin);

    let start = at_margin().rfind(|&start| start <= error.start);
    let next = at_margin().find(|&start| start > error.end);
    Span::new(
        start.unwrap_or(error.start),
        next.map_or(source.whole().end, |next| next - 1),
    )
}

/// The top-level functions of these names whose types are inferred, and so may be what is wrong.
fn unsigned_definitions(module: &Module, names: &FxHashSet<&str>) -> Vec<Id<Decl>> {
    let mut unsigned = names.clone();
    for decl in module.nodes(module.declarations()) {
        if let DeclKind::Signature { names, .. } = decl.kind {
            for &name in module.nodes(names) {
                unsigned.remove(module.name(name));
            }
        }
    }
    let is_wanted = |&decl: &Id<Decl>| match module[decl].kind {
        DeclKind::Function { name, .. } => unsigned.contains(module.name(name)),
        _ => false,
    };
    let decls = module.ids(module.declarations());
    decls.filter(is_wanted).take(DEFINITIONS).collect()
}

/// The error.
impl<'a> Site<'a> {
    pub(super) fn cause(&self) -> Option<&'a ErrorCause> {
        self.error.cause()
    }

    /// The causes of the failures at the marked places, some of which got no error of their own.
    pub(super) fn causes(&self) -> impl Iterator<Item = &'a ErrorCause> {
        let causes = self.outcome.causes.iter();
        causes
            .filter(|(span, _)| self.marks.contains(span))
            .map(|(_, cause)| &**cause)
    }

    /// Each expected and found type of those causes.
    pub(super) fn shapes(&self) -> impl Iterator<Item = (Shape, Shape)> {
        self.causes().flat_map(ErrorCause::shapes)
    }

    /// Whether one of the types that do not fit has a `forall`.
    pub(super) fn is_about_forall(&self) -> bool {
        (self.causes()).any(|cause| {
            matches!(
                cause,
                ErrorCause::Mismatch {
                    has_forall: true,
                    ..
                }
            )
        })
    }

    /// The name that the error marks, without parentheses or backticks, and the place of just that.
    pub(super) fn marked_name(&self) -> Option<(&'a str, Span)> {
        use TokenKind::{Backtick, CloseParen, OpenParen};
        let tokens = self.source.tokens_in(self.error.span).iter();
        let mut names = tokens.filter(|it| !matches!(it.kind, OpenParen | CloseParen | Backtick));
        let name = names.next().filter(|name| name.is_typed)?;
        (names.next().is_none()).then(|| (self.source.spelling(name), name.span))
    }

    pub(super) fn distance(&self, span: Span) -> u32 {
        match self.marks.iter().position(|&mark| overlap(span, mark)) {
            Some(0) => return distance::AT_ERROR,
            Some(_) => return distance::AT_LABEL,
            None => {}
        }
        let to_error = |offset: u32| self.source.tokens_between(offset, self.error.span.start);
        let tokens = to_error(span.start).min(to_error(span.end));
        if tokens < distance::NEAR_TOKENS && self.source.is_one_code_line(span.to(self.error.span))
        {
            distance::ON_LINE
        } else if self.definitions.iter().any(|&it| overlap(span, it)) {
            distance::IN_DEFINITION
        } else {
            (distance::FAR + (tokens / distance::TOKENS_PER_STEP) as u32).min(distance::FARTHEST)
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

    /// The user's code in backticks if it is short, or else "this".
    pub(super) fn quote(&self, span: Span) -> String {
        self.source.quote(span).unwrap_or_else(|| "this".to_owned())
    }
}

/// The code.
impl<'a> Site<'a> {
    pub(super) fn parent(&self, node: impl Into<Node>) -> Option<Node> {
        self.parents.get(&node.into()).copied()
    }

    /// The expression that another is a direct part of.
    pub(super) fn outer(&self, id: Id<Expr>) -> Option<Id<Expr>> {
        match self.parent(id)? {
            Node::Expr(outer) => Some(outer),
            _ => None,
        }
    }

    pub(super) fn expressions(&self) -> impl Iterator<Item = (Id<Expr>, &'a Expr)> {
        self.nodes.iter().filter_map(|node| match *node {
            Node::Expr(id) => Some((id, &self.module[id])),
            _ => None,
        })
    }

    pub(super) fn declarations(&self) -> impl Iterator<Item = &'a Decl> {
        self.nodes.iter().filter_map(|node| match *node {
            Node::Decl(id) => Some(&self.module[id]),
            _ => None,
        })
    }

    pub(super) fn top_level_declarations(&self) -> impl Iterator<Item = &'a Decl> {
        self.nodes.iter().filter_map(|node| match *node {
            Node::Decl(id) if self.parent(id).is_none() => Some(&self.module[id]),
            _ => None,
        })
    }

    /// Whether the error is in the definition of this function, so that a call of it would only loop.
    pub(super) fn is_being_defined(&self, entry: &Entry) -> bool {
        let is_it = |decl: &Decl| matches!(decl.kind, DeclKind::Function { name, .. } if *self.module.name(name) == *entry.name);
        entry.id.module == self.outcome.interface.id && self.top_level_declarations().any(is_it)
    }

    /// The expressions that the error marks. For a `do` block it marks only the keyword.
    pub(super) fn marked(&self) -> impl Iterator<Item = Id<Expr>> {
        let is_at = |expr: &Expr, mark: Span| {
            let is_block = matches!(expr.kind, ExprKind::Do { .. });
            expr.span == mark || is_block && expr.span.start == mark.start
        };
        self.expressions()
            .filter(move |(_, expr)| self.marks.iter().any(|&mark| is_at(expr, mark)))
            .map(|(id, _)| id)
    }

    /// The name of a variable, constructor or operator, as it is written.
    pub(super) fn variable(&self, id: Id<Expr>) -> Option<&'a str> {
        Some(self.module.name(self.name(id)?))
    }

    pub(super) fn name(&self, id: Id<Expr>) -> Option<Name> {
        match self.module[id].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => Some(name),
            _ => None,
        }
    }

    /// What a variable, constructor or operator refers to, if that is known.
    pub(super) fn symbol(&self, id: Id<Expr>) -> Option<&'a Symbol> {
        self.outcome.model.as_ref()?.meaning(self.name(id)?)
    }

    /// Whether an expression is the function of a call, or an operator.
    pub(super) fn is_head(&self, id: Id<Expr>) -> bool {
        self.outer(id).and_then(|outer| self.module.applied(outer)) == Some(id)
    }

    /// The whole call that a function or operator is the head of, or else the expression itself.
    pub(super) fn call_around(&self, mut id: Id<Expr>) -> Id<Expr> {
        while self.is_head(id)
            && let Some(outer) = self.outer(id)
        {
            id = outer;
        }
        id
    }

    /// The function of a prefix call, and then its arguments.
    pub(super) fn call_parts(&self, call: Id<Expr>) -> Vec<Id<Expr>> {
        let spine = self.module.spine(call);
        [spine.head].into_iter().chain(spine.arguments).collect()
    }

    pub(super) fn has_token(&self, span: Span, kind: TokenKind) -> bool {
        self.source
            .tokens_in(span)
            .iter()
            .any(|token| token.kind == kind)
    }

    /// How often a name stands in `span`, declarations with syntax errors included.
    pub(super) fn count_name(&self, span: Span, name: &str) -> usize {
        let tokens = self.source.tokens_in(span).iter();
        tokens
            .filter(|token| self.source.spelling(token) == name)
            .count()
    }
}
