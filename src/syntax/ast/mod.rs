//! The syntax tree.
//!
//! A [`Module`] owns every node. Nodes refer to each other by [`Id`] and [`List`], which the module looks up:
//!
//! ```
//! use offside::ast::DeclKind;
//!
//! let parsed = offside::parse_program("double x = x + x");
//! let module = parsed.module();
//! for decl in module.nodes(module.declarations()) {
//!     if let DeclKind::Function { name, clauses } = decl.kind {
//!         assert_eq!((module.name(name), clauses.len()), ("double", 1));
//!     }
//! }
//! ```
//!
//! The tree keeps parentheses, pragmas and literals as written. Built-in constructors are names with a fixed
//! spelling: `()`, `[]`, `(,)`, `(,,)`, `(##)`, `(#,#)`, `(#|#)` and `->`.

#[macro_use]
pub(crate) mod reflect;

mod arena;
mod attached;
mod data;
mod decl;
mod expr;
mod header;
mod hoisted;
mod leaf;
mod module;
mod pat;
mod pragma;
mod template;
mod ty;
mod visit;

pub(crate) use arena::Arenas;
pub use arena::{Id, List, Node, Stored};
pub(crate) use attached::{Content, NamedFile};
pub use data::*;
pub use decl::*;
pub use expr::*;
pub use header::*;
pub use leaf::{Comment, CommentKind, Literal, LiteralKind, Name, Text};
pub(crate) use leaf::{is_constructor, is_operator, split_qualifier};
pub use module::Module;
pub use pat::*;
pub use pragma::*;
pub(crate) use template::{Branching, Hole, Language, Part, Template};
pub use ty::*;
pub use visit::{Visitor, Walk};
