//! The public view of a program, which is the same for every small language.

use super::shared::{Definition, Id, Tree};
use crate::source::Span;
use std::fmt;

/// A token of a small language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What kind of token it is, such as `number` or `plus`.
    pub class: String,
    /// Where it is.
    pub span: Span,
}

/// A node of a [`Syntax`] tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The construct, such as `number`, `add` or `let`.
    pub kind: &'static str,
    /// The name or the value, for a node with no children.
    pub text: Option<String>,
    /// Where it is.
    pub span: Span,
    /// How many nodes are above it.
    pub depth: usize,
}

/// A parsed program. It displays as source text, with every compound operand in parentheses.
#[derive(Clone, Debug)]
pub struct Syntax {
    nodes: Vec<Node>,
    printed: String,
}

impl Syntax {
    pub(super) fn new<N: Definition>(tree: &Tree<N>, root: Id) -> Syntax {
        let node = |(id, depth): (Id, usize)| {
            let text = tree.is_leaf(id).then(|| tree.print(id));
            Node {
                kind: tree[id].kind(),
                text,
                span: tree.span(id),
                depth,
            }
        };
        Syntax {
            nodes: tree.walk(root).map(node).collect(),
            printed: tree.print(root),
        }
    }

    /// Every node, from the root on. Each is followed by the nodes below it.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.printed)
    }
}
