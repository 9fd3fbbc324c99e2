//! An arena of nodes with their spans, and the printer and walker for any of them.

use super::Definition;
use crate::source::Span;
use std::fmt::{Display, Write};
use std::ops::Index;

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Id(u32);

/// A piece of the way a node is written.
pub(crate) enum Part<'a> {
    Text(&'a str),
    Value(&'a dyn Display),
    /// A child that needs no parentheses.
    Child(Id),
    /// A child that gets parentheses unless it is a leaf.
    Operand(Id),
}

/// Nodes refer to each other by [`Id`], so a tree of any depth is dropped without recursion.
#[derive(Clone)]
pub(crate) struct Tree<N>(Vec<(N, Span)>);

impl<N> Default for Tree<N> {
    fn default() -> Tree<N> {
        Tree(Vec::new())
    }
}

impl<N> Index<Id> for Tree<N> {
    type Output = N;

    fn index(&self, id: Id) -> &N {
        &self.0[id.0 as usize].0
    }
}

impl<N> Tree<N> {
    pub(crate) fn add(&mut self, node: N, span: Span) -> Id {
        self.0.push((node, span));
        Id(self.0.len() as u32 - 1)
    }

    pub(crate) fn replace(&mut self, id: Id, node: N, span: Span) {
        self.0[id.0 as usize] = (node, span);
    }

    pub(crate) fn span(&self, id: Id) -> Span {
        self.0[id.0 as usize].1
    }

    pub(super) fn set_span(&mut self, id: Id, span: Span) {
        self.0[id.0 as usize].1 = span;
    }
}

impl<N: Definition> Tree<N> {
    fn children(&self, id: Id) -> impl DoubleEndedIterator<Item = Id> {
        self[id]
            .parts(self)
            .into_iter()
            .filter_map(|part| match part {
                Part::Child(child) | Part::Operand(child) => Some(child),
                Part::Text(_) | Part::Value(_) => None,
            })
    }

    pub(crate) fn is_leaf(&self, id: Id) -> bool {
        self.children(id).next().is_none()
    }

    /// Each node under `root` with its depth, parents first.
    pub(crate) fn walk(&self, root: Id) -> impl Iterator<Item = (Id, usize)> {
        let mut pending = vec![(root, 0)];
        std::iter::from_fn(move || {
            let (id, depth) = pending.pop()?;
            pending.extend(self.children(id).rev().map(|child| (child, depth + 1)));
            Some((id, depth))
        })
    }

    /// Source text that parses back to the same tree.
    pub(crate) fn print(&self, root: Id) -> String {
        let (mut text, mut pending) = (String::new(), vec![Part::Child(root)]);
        while let Some(part) = pending.pop() {
            match part {
                Part::Text(part) => text.push_str(part),
                Part::Value(value) => _ = write!(text, "{value}"),
                Part::Operand(id) if !self.is_leaf(id) => {
                    pending.extend([Part::Text(")"), Part::Child(id), Part::Text("(")])
                }
                Part::Child(id) | Part::Operand(id) => {
                    pending.extend(self[id].parts(self).into_iter().rev())
                }
            }
        }
        text
    }
}
