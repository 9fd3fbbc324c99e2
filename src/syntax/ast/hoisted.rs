//! A splice that is only a quotation, `$([d| f = 1 |])`, stands for the declarations in that.

use super::*;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

impl Module {
    /// The top-level declarations, with those that a splice merely quotes after that splice.
    pub(crate) fn top_level(&self) -> List<Decl> {
        self.hoisted
            .as_ref()
            .map_or(self.declarations, |(all, _)| *all)
    }

    /// The splices whose declarations are among those.
    pub(crate) fn hoisted_splices(&self) -> &[Id<Expr>] {
        self.hoisted.as_ref().map_or(&[], |(_, splices)| splices)
    }

    /// Finds those splices, once the tree is built.
    pub(crate) fn hoist_quotations(&mut self) {
        let quoted = self
            .nodes(self.declarations)
            .filter_map(|decl| self.quoted_by(decl));
        if !self.has_extension(Extension::TemplateHaskell) || quoted.clone().next().is_none() {
            return;
        }
        // A quotation makes names of its own, so another may have the same ones. Then neither is hoisted.
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        for decls in quoted.map(|(_, decls)| decls).chain([self.declarations]) {
            for name in self.names_bound_by(decls) {
                *counts.entry(name).or_default() += 1;
            }
        }
        let mut all = Vec::new();
        let mut splices = Vec::new();
        for id in self.ids(self.declarations) {
            all.push(id);
            if let Some((splice, decls)) = self.quoted_by(&self[id])
                && self
                    .names_bound_by(decls)
                    .iter()
                    .all(|name| counts[name] == 1)
            {
                splices.push(splice);
                all.extend(self.ids(decls));
            }
        }
        let list = List::new(self.lists.len() as u32, all.len() as u32);
        self.lists.extend(all.iter().map(|id| id.index() as u32));
        self.hoisted = Some((list, splices));
    }

    /// A splice and the declarations that it quotes, if those have no splice in them.
    fn quoted_by(&self, decl: &Decl) -> Option<(Id<Expr>, List<Decl>)> {
        let DeclKind::Splice { expr } = decl.kind else {
            return None;
        };
        let mut inner = expr;
        while let ExprKind::Splice { typed: false, body } | ExprKind::Paren { inner: body } =
            self[inner].kind
        {
            inner = body;
        }
        let ExprKind::QuoteDecls { body } = self[inner].kind else {
            return None;
        };
        let is_opaque = |node: Node| match node {
            Node::Expr(id) => matches!(
                self[id].kind,
                ExprKind::Splice { .. } | ExprKind::QuasiQuote { .. }
            ),
            Node::Decl(id) => matches!(self[id].kind, DeclKind::Splice { .. }),
            _ => false,
        };
        (!self.subtree(inner).any(is_opaque)).then_some((expr, body))
    }

    /// Each name that some declarations may bind, once.
    fn names_bound_by(&self, decls: List<Decl>) -> Vec<&str> {
        let mut names = Vec::new();
        let mut pending = Vec::from_iter(self.ids(decls).map(Node::Decl));
        while let Some(node) = pending.pop() {
            match node {
                Node::Decl(id) => match self[id].kind {
                    DeclKind::Function { name, .. }
                    | DeclKind::Foreign { name, .. }
                    | DeclKind::PatternSynonym { name, .. } => {
                        names.push(name);
                    }
                    DeclKind::Signature { names: signed, .. } => names.extend(self.nodes(signed)),
                    DeclKind::Data { head, .. }
                    | DeclKind::Synonym { head, .. }
                    | DeclKind::Class { head, .. }
                    | DeclKind::TypeFamily { head, .. }
                    | DeclKind::DataFamily { head, .. } => names.push(head.name),
                    DeclKind::Instance { body, .. } => {
                        let is_data = |member: &Id<Decl>| {
                            matches!(self[*member].kind, DeclKind::DataInstance { .. })
                        };
                        pending.extend(self.ids(body).filter(is_data).map(Node::Decl));
                        continue;
                    }
                    _ => {}
                },
                Node::Constructor(id) => match self[id].kind {
                    ConstructorKind::Prefix { name, .. }
                    | ConstructorKind::Infix { name, .. }
                    | ConstructorKind::Record { name, .. } => {
                        names.push(name);
                    }
                    ConstructorKind::Gadt { names: several, .. } => {
                        names.extend(self.nodes(several))
                    }
                },
                Node::FieldDecl(id) => names.extend(self.nodes(self[id].names)),
                Node::Pat(id)
                    if let PatKind::Var { name } | PatKind::As { name, .. } = self[id].kind =>
                {
                    names.push(name)
                }
                Node::Expr(_) | Node::Clause(_) | Node::Rhs(_) => continue,
                _ => {}
            }
            pending.extend(self.children(node));
        }
        let mut names = Vec::from_iter(names.into_iter().map(|name| self.name(name)));
        names.sort_unstable();
        names.dedup();
        names
    }
}
