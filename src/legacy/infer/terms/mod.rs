//! The types of bindings, expressions and patterns.

mod bindings;
mod call;
mod clauses;
mod expression;
mod pattern;
mod record;
mod repair;
mod start;
mod statements;
