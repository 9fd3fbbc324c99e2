//! Walking the tree. No walk recurses, so a tree of any depth is safe on any stack.

use super::{Module, Node};

/// What a [`Visitor`] wants done after it enters a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Walk {
    /// Visit the node's children.
    Into,
    /// Leave the node without visiting its children.
    Past,
}

/// Is called for each node in source order, parents first.
///
/// ```
/// use offside::ast::{ExprKind, Module, Node, Visitor, Walk};
///
/// struct Variables(Vec<String>);
///
/// impl Visitor for Variables {
///     fn enter(&mut self, module: &Module, node: Node) -> Walk {
///         if let Node::Expr(id) = node
///             && let ExprKind::Var { name } = module[id].kind
///         {
///             self.0.push(module.name(name).to_owned());
///         }
///         Walk::Into
///     }
/// }
///
/// let mut variables = Variables(Vec::new());
/// offside::parse_program("area r = pi * r").module().visit(&mut variables);
/// assert_eq!(variables.0, ["pi", "*", "r"]);
/// ```
pub trait Visitor {
    /// Is called before the children of `node`.
    fn enter(&mut self, module: &Module, node: Node) -> Walk;

    /// Is called after the children of `node`, even if they were passed over.
    fn leave(&mut self, _module: &Module, _node: Node) {}
}

impl Module {
    /// Takes a visitor through the whole module.
    pub fn visit(&self, visitor: &mut impl Visitor) {
        for root in self.roots() {
            self.visit_node(root, visitor);
        }
    }

    /// Takes a visitor through one node and all inside it.
    pub fn visit_node(&self, node: impl Into<Node>, visitor: &mut impl Visitor) {
        let mut pending = vec![node.into()];
        // Each entered node, with how many nodes were pending outside it.
        let mut open: Vec<(Node, usize)> = Vec::new();
        while let Some(node) = pending.pop() {
            open.push((node, pending.len()));
            if visitor.enter(self, node) == Walk::Into {
                self.push_children(node, &mut pending);
            }
            while let Some((done, _)) = open.pop_if(|(_, outside)| *outside == pending.len()) {
                visitor.leave(self, done);
            }
        }
    }

    /// Every node of the module in source order, parents first.
    pub fn descendants(&self) -> impl Iterator<Item = Node> {
        let mut pending = self.roots();
        pending.reverse();
        self.drain(pending)
    }

    /// A node and all inside it, in source order, parents first.
    pub fn subtree(&self, node: impl Into<Node>) -> impl Iterator<Item = Node> {
        self.drain(vec![node.into()])
    }

    fn drain(&self, mut pending: Vec<Node>) -> impl Iterator<Item = Node> {
        std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|&node| self.push_children(node, &mut pending))
        })
    }

    pub(crate) fn push_children(&self, node: Node, pending: &mut Vec<Node>) {
        let first = pending.len();
        self.arenas.part(node).children(self, pending);
        pending[first..].reverse();
    }
}
