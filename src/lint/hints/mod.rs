//! The hints that no law can state, a file for each family.

mod brackets;
mod costly;
mod declarations;
mod extensions;
mod functions;
mod imports;
mod lambdas;
mod lists;
mod monads;
mod patterns;
mod pragmas;
mod recursion;
mod reflection;
mod restrictions;
mod sizes;

pub(super) use costly::NEED_TYPES;

use super::Context;
use crate::syntax::ast::Node;

pub(super) fn of_module(cx: &Context<'_, '_>) {
    pragmas::check(cx);
    extensions::check(cx);
    imports::check(cx);
    declarations::check(cx);
    restrictions::check(cx);
    sizes::check(cx);
    costly::check(cx);
    brackets::in_rules(cx);
}

pub(super) fn of_node(cx: &Context<'_, '_>, node: Node) {
    match node {
        Node::Expr(id) => {
            brackets::expression(cx, id);
            lambdas::expression(cx, id);
            lists::expression(cx, id);
            monads::expression(cx, id);
            patterns::expression(cx, id);
            reflection::expression(cx, id);
        }
        Node::Pat(id) => {
            brackets::pattern(cx, id);
            lists::pattern(cx, id);
            patterns::pattern(cx, id);
        }
        Node::Type(id) => {
            brackets::ty(cx, id);
            lists::ty(cx, id);
        }
        Node::Decl(id) => {
            functions::declaration(cx, id);
            recursion::declaration(cx, id);
            patterns::declaration(cx, id);
        }
        _ => {}
    }
}
