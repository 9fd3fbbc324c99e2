//! The way up from a node, and questions about whole subtrees.

use super::Context;
use crate::check::model::Meaning;
use crate::source::{Span, deep};
use crate::syntax::ast::reflect::Value;
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Id, Module, Node, Pat, PatKind, Pragma};
use rustc_hash::FxHashMap;

/// The nodes of a module in source order, and the parent of each.
pub(super) struct Tree {
    nodes: Vec<Node>,
    /// A `RULES` or `SPECIALIZE` pragma has to spell out the very code that a hint would change,
    /// so what is inside one is kept apart.
    in_rules: Vec<Node>,
    /// Most nodes are expressions, so theirs are kept by index.
    of_expressions: Vec<Option<Node>>,
    of_others: FxHashMap<Node, Node>,
}

impl Tree {
    pub(super) fn of(module: &Module) -> Tree {
        let mut tree = Tree {
            nodes: Vec::new(),
            in_rules: Vec::new(),
            of_expressions: vec![None; module.all::<Expr>().len()],
            of_others: FxHashMap::default(),
        };
        let mut pending = module.roots();
        pending.reverse();
        let mut verbatim = Span::default();
        while let Some(node) = pending.pop() {
            if let Node::Decl(id) = node
                && let DeclKind::Pragma { pragma } = module[id].kind
                && matches!(pragma, Pragma::Rules { .. } | Pragma::Specialise { .. })
            {
                verbatim = module[id].span;
                tree.nodes.push(node);
            } else if verbatim.end > 0 && verbatim.contains(module.span(node)) {
                tree.in_rules.push(node);
            } else {
                tree.nodes.push(node);
            }
            let first = pending.len();
            module.push_children(node, &mut pending);
            for &child in &pending[first..] {
                match child {
                    Node::Expr(id) => tree.of_expressions[id.index()] = Some(node),
                    _ => _ = tree.of_others.insert(child, node),
                }
            }
        }
        tree
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(super) fn in_rules(&self) -> &[Node] {
        &self.in_rules
    }

    pub(super) fn parent(&self, node: impl Into<Node>) -> Option<Node> {
        match node.into() {
            Node::Expr(id) => self.of_expressions[id.index()],
            other => self.of_others.get(&other).copied(),
        }
    }

    /// The innermost first.
    pub(super) fn ancestors(&self, node: impl Into<Node>) -> impl Iterator<Item = Node> {
        std::iter::successors(self.parent(node), |&it| self.parent(it))
    }

    /// The expression that a node is directly in.
    pub(super) fn parent_expression(&self, node: impl Into<Node>) -> Option<Id<Expr>> {
        match self.parent(node)? {
            Node::Expr(id) => Some(id),
            _ => None,
        }
    }

    /// The nearest expression around a node, with any statements or bindings between them.
    pub(super) fn enclosing_expression(&self, node: impl Into<Node>) -> Option<Id<Expr>> {
        self.ancestors(node).find_map(|it| match it {
            Node::Expr(id) => Some(id),
            _ => None,
        })
    }
}

pub(super) fn is_section(kind: ExprKind) -> bool {
    matches!(
        kind,
        ExprKind::LeftSection { .. } | ExprKind::RightSection { .. }
    )
}

/// What is inside any parentheses. Those of a section are a part of it.
pub(super) fn bare(module: &Module, mut id: Id<Expr>) -> Id<Expr> {
    while let ExprKind::Paren { inner } = module[id].kind
        && !is_section(module[inner].kind)
    {
        id = inner;
    }
    id
}

/// Whether two values are alike but for their places. `nodes` says so of the nodes in them.
pub(super) fn alike(
    modules: [&Module; 2],
    one: &Value,
    other: &Value,
    nodes: &mut dyn FnMut(Node, Node) -> bool,
) -> bool {
    let [first, second] = modules;
    match (one, other) {
        (Value::Absent, Value::Absent) | (Value::Span(_), Value::Span(_)) => true,
        (Value::Flag(a), Value::Flag(b)) => a == b,
        (Value::Number(a), Value::Number(b)) => a == b,
        (Value::Fixity(a), Value::Fixity(b)) => a == b,
        (Value::Text(a), Value::Text(b)) => first.text(*a) == second.text(*b),
        (Value::Name(a), Value::Name(b)) => first.name(*a) == second.name(*b),
        (Value::Node(a), Value::Node(b)) => deep(|| nodes(*a, *b)),
        (Value::List(a), Value::List(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| alike(modules, a, b, nodes))
        }
        (Value::Record(form, a), Value::Record(other_form, b)) => {
            let mut fields = a.iter().zip(b).filter(|(a, _)| a.0 != "guessed");
            form == other_form && fields.all(|(a, b)| alike(modules, &a.1, &b.1, nodes))
        }
        _ => false,
    }
}

impl Context<'_, '_> {
    /// Whether two nodes are the same code, but for parentheses and layout.
    pub(super) fn is_same(&self, one: impl Into<Node>, other: impl Into<Node>) -> bool {
        let describe = |node: Node| match node {
            Node::Expr(id) => self.module.describe(self.bare(id).into()),
            _ => self.module.describe(node),
        };
        let (one, other) = (describe(one.into()), describe(other.into()));
        alike([self.module; 2], &one, &other, &mut |a, b| {
            self.is_same(a, b)
        })
    }

    /// Whether some code may use a variable of this name that is bound outside it.
    pub(super) fn mentions(&self, code: impl Into<Node>, wanted: &str) -> bool {
        let (module, semantics) = (self.module, self.semantics);
        let code = code.into();
        let whole = module.span(code);
        let is_outside = |id| !whole.contains(semantics.variable(id).span);
        let is_use = |name| {
            module.name(name) == wanted
                && match semantics.meaning(name) {
                    Meaning::Variable(id) => is_outside(id),
                    _ => true,
                }
        };
        module.subtree(code).any(|node| match node {
            Node::Expr(id) => match module[id].kind {
                ExprKind::Var { name } | ExprKind::QuoteName { name, .. } => is_use(name),
                // What a quoter makes may use any variable.
                ExprKind::QuasiQuote { .. } => true,
                ExprKind::Record { wildcard: true, .. } => {
                    let mut filled = semantics.wildcard_of(id).iter();
                    semantics.unsure_wildcards().any(|it| it == id)
                        || filled.any(|it| semantics.variable(it.1).name == wanted)
                }
                _ => false,
            },
            Node::FieldBinding(id) if module[id].value.is_none() => {
                let mut path = module.nodes(module[id].path);
                path.any(|&name| module.split_name(name).1 == wanted)
            }
            _ => false,
        })
    }

    /// The variables that a pattern binds. There is no answer if a `..` or a splice may bind more.
    pub(super) fn bound_by(&self, pattern: Id<Pat>) -> Option<Vec<&str>> {
        let module = self.module;
        let mut names = Vec::new();
        for node in module.subtree(pattern) {
            match node {
                Node::Pat(id) => match module[id].kind {
                    PatKind::Var { name } | PatKind::As { name, .. } => {
                        names.push(module.name(name))
                    }
                    PatKind::NPlusK { name, .. } => names.push(module.name(module[name])),
                    PatKind::Record { wildcard: true, .. } | PatKind::Splice { .. } => return None,
                    _ => {}
                },
                Node::FieldPat(id) if module[id].pattern.is_none() => {
                    names.push(module.split_name(module[id].name).1);
                }
                _ => {}
            }
        }
        Some(names)
    }

    pub(super) fn has_expression(&self, node: impl Into<Node>) -> bool {
        self.module
            .subtree(node)
            .any(|it| matches!(it, Node::Expr(_)))
    }

    /// Whether a node is in a quotation of Template Haskell.
    pub(super) fn is_quoted(&self, node: impl Into<Node>) -> bool {
        use ExprKind::*;
        self.tree.ancestors(node).any(|it| {
            matches!(it, Node::Expr(id) if matches!(
                self.kind(id),
                QuoteExpr { .. } | QuotePat { .. } | QuoteType { .. } | QuoteDecls { .. }
            ))
        })
    }
}
