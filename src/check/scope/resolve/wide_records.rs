//! The `..` of a record with very many fields. To bind them all in each of as many functions would take the square
//! of their number, so it binds only those that its equation names.

use super::{Meaning, Resolver};
use crate::source::{Span, limits};
use crate::syntax::ast::{Clause, DeclKind, ExprKind, Id, List, Module, Name, Node, PatKind};
use crate::syntax::extensions::Extension;
use std::cell::Cell;

/// Up to this many fields, a `..` binds them all.
const NARROW: usize = 256;

/// How many fields the `..` of wide records have stood for, where they could not leave any out.
#[derive(Default)]
pub(super) struct Budget {
    spent: Cell<usize>,
    exceeded_at: Cell<Option<Span>>,
}

/// The last item of a list that starts at or before a place, if it holds that.
fn holding<T>(list: List<T>, place: Span, span_of: impl Fn(usize) -> Span) -> Option<usize> {
    let (mut low, mut high) = (0, list.len());
    while low < high {
        let middle = low.midpoint(high);
        if span_of(middle).start <= place.start {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    low.checked_sub(1).filter(|&it| span_of(it).contains(place))
}

/// The equation, of a top-level function or of a method, that holds a place.
fn equation_at(module: &Module, place: Span) -> Option<Id<Clause>> {
    let mut decl = module.declaration_at(place.start)?;
    if let DeclKind::Class { body, .. } | DeclKind::Instance { body, .. } = module[decl].kind {
        let position = holding(body, place, |it| module[module.nth(body, it)].span)?;
        decl = module.nth(body, position);
    }
    let DeclKind::Function { clauses, .. } = module[decl].kind else {
        return None;
    };
    let position = holding(clauses, place, |it| module[module.nth(clauses, it)].span)?;
    Some(module.nth(clauses, position))
}

/// Each name that a part of the tree binds or uses as a variable. `None` if it may do so without
/// naming one, by a splice or by a second `..`.
fn named_variables(module: &Module, root: Node) -> Option<Vec<Name>> {
    let (mut names, mut wildcards) = (Vec::new(), 0);
    for node in module.subtree(root) {
        match node {
            Node::Expr(id) => match module[id].kind {
                ExprKind::Var { name } | ExprKind::QuoteName { name, .. } => names.push(name),
                ExprKind::Record { wildcard: true, .. }
                | ExprKind::Splice { .. }
                | ExprKind::QuasiQuote { .. } => return None,
                _ => {}
            },
            Node::Pat(id) => match module[id].kind {
                PatKind::Var { name } | PatKind::As { name, .. } => names.push(name),
                PatKind::NPlusK { name, .. } => names.push(module[name]),
                PatKind::Record { wildcard, .. } => wildcards += usize::from(wildcard),
                PatKind::Splice { .. } => return None,
                _ => {}
            },
            Node::FieldPat(id) => names.push(module[id].name),
            Node::FieldBinding(id) => names.extend(module.nodes(module[id].path)),
            Node::Decl(id) if let DeclKind::Function { name, .. } = module[id].kind => {
                names.push(name)
            }
            _ => {}
        }
    }
    (wildcards <= 1).then_some(names)
}

impl<'a> Resolver<'_, 'a> {
    /// The positions of the fields that matter to the `..` of a pattern, in order. `None` if all do.
    ///
    /// One more than there are `given` fields always counts, so that the `..` is seen to stand for something.
    pub(super) fn fields_that_matter(
        &self,
        constructor: Meaning<'a>,
        given: usize,
        place: Span,
    ) -> Option<Vec<usize>> {
        let module = self.module;
        let Meaning::Global(entry) = constructor else {
            return None;
        };
        let arguments = self.scope.arguments(entry.id)?;
        let may_use_any = module.has_extension(Extension::RebindableSyntax)
            || module.has_extension(Extension::LinearTypes);
        if arguments.len() <= NARROW || may_use_any || self.is_in_template {
            return None;
        }
        let names = named_variables(module, equation_at(module, place)?.into())?;
        let field = |name: Name| self.scope.field_among(arguments, module.name(name));
        let named = names.into_iter().filter_map(field).map(|(it, _)| it);
        let mut positions: Vec<usize> = named.chain(0..arguments.len().min(given + 1)).collect();
        positions.sort_unstable();
        positions.dedup();
        Some(positions)
    }

    /// Counts the fields of one more `..`, and says whether that is within the limit.
    pub(super) fn can_afford_fields(&self, count: usize, place: Span) -> bool {
        if count <= NARROW {
            return true;
        }
        let Budget { spent, exceeded_at } = &self.wildcard_budget;
        spent.update(|spent| spent + count);
        if spent.get() > limits::WILDCARD_FIELDS {
            exceeded_at.update(|first| first.or(Some(place)));
        }
        exceeded_at.get().is_none()
    }

    pub(super) fn note_unaffordable_fields(&mut self) {
        if let Some(place) = self.wildcard_budget.exceeded_at.get() {
            self.skip("`..` past the limit on fields", place);
        }
    }
}
