//! Turns a tree back into text: for a person, for another program, or for a Haskell compiler.
//!
//! Each printer takes time and space in proportion to the tree, and is safe on a tree of any depth.

mod haskell;
mod json;
mod tree;

pub use haskell::haskell;
pub use json::json;
#[cfg(feature = "project")]
pub(crate) use tree::outline;
pub use tree::tree;

/// Starts a line. Indentation stops growing at some depth, or a deep tree would take quadratic space.
pub(crate) fn start_line(out: &mut String, depth: usize) {
    const DEEPEST: usize = 32;
    out.push('\n');
    out.extend(std::iter::repeat_n(' ', 2 * depth.min(DEEPEST)));
}
