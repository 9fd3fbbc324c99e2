//! Finds where a module itself binds the operators that it uses, or declares their fixities.

use super::Fixity;
use crate::source::Span;
use crate::syntax::ast::*;

/// One thing that a module says about a name.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub(super) name: Name,
    /// `None` if it holds for types and values alike.
    pub(super) is_type: Option<bool>,
    /// Where it holds, or `None` for the whole module.
    pub(super) scope: Option<Span>,
    pub(super) says: Says,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Says {
    Bound,
    Declared(Fixity),
    /// It stands in a declaration that could not be read.
    Unknown,
}

/// The facts about each name that is `wanted`.
///
/// Few modules bind such a name, and then in few places. So the arenas are scanned first, which is quick, and only
/// the top-level declarations around a find are walked.
pub(super) fn facts(module: &Module, wanted: impl Fn(Name) -> bool) -> Vec<Fact> {
    let mut places: Vec<u32> = Vec::new();
    let mut note = |name: Name, _: Option<bool>, _: Says| {
        if wanted(name) {
            places.push(name.span.start);
        }
    };
    module
        .arenas
        .of::<Pat>()
        .iter()
        .for_each(|pat| of_pattern(pat, &mut note));
    module
        .arenas
        .of::<Decl>()
        .iter()
        .for_each(|decl| of_declaration(module, decl, &mut note));
    module
        .arenas
        .of::<Constructor>()
        .iter()
        .for_each(|constructor| of_constructor(module, constructor, &mut note));
    places.sort_unstable();

    let mut finder = Finder {
        wanted,
        ancestors: Vec::new(),
        facts: Vec::new(),
    };
    if !places.is_empty() {
        for decl in module.ids(module.declarations) {
            let span = module[decl].span;
            if places
                .get(places.partition_point(|&place| place < span.start))
                .is_some_and(|&place| place < span.end)
            {
                module.visit_node(decl, &mut finder);
            }
        }
    }
    finder.facts
}

fn of_pattern(pat: &Pat, note: &mut impl FnMut(Name, Option<bool>, Says)) {
    if let PatKind::Var { name } | PatKind::As { name, .. } = pat.kind {
        note(name, Some(false), Says::Bound);
    }
}

fn of_constructor(
    module: &Module,
    constructor: &Constructor,
    note: &mut impl FnMut(Name, Option<bool>, Says),
) {
    // A constructor can be promoted to a type.
    match constructor.kind {
        ConstructorKind::Prefix { name, .. } | ConstructorKind::Infix { name, .. } => {
            note(name, None, Says::Bound)
        }
        ConstructorKind::Gadt { names, .. } => module
            .nodes(names)
            .for_each(|&name| note(name, None, Says::Bound)),
        ConstructorKind::Record { name, fields } => {
            note(name, None, Says::Bound);
            let fields = module
                .nodes(fields)
                .flat_map(|field| module.nodes(field.names));
            fields.for_each(|&name| note(name, Some(false), Says::Bound));
        }
    }
}

fn of_declaration(module: &Module, decl: &Decl, note: &mut impl FnMut(Name, Option<bool>, Says)) {
    let (names, is_type, says) = match decl.kind {
        DeclKind::Function { name, .. }
        | DeclKind::Foreign {
            export: false,
            name,
            ..
        }
        | DeclKind::PatternSynonym { name, .. } => {
            return note(name, Some(false), Says::Bound);
        }
        DeclKind::Data { head, .. }
        | DeclKind::Synonym { head, .. }
        | DeclKind::Class { head, .. }
        | DeclKind::TypeFamily { head, .. }
        | DeclKind::DataFamily { head, .. } => return note(head.name, Some(true), Says::Bound),
        DeclKind::Signature { names, .. } => (names, Some(false), Says::Bound),
        DeclKind::Fixity {
            fixity,
            namespace,
            names,
        } => (
            names,
            namespace.map(|space| space == Namespace::Type),
            Says::Declared(fixity),
        ),
        DeclKind::Error { names, .. } => (names, None, Says::Unknown),
        _ => return,
    };
    module
        .nodes(names)
        .for_each(|&name| note(name, is_type, says));
}

struct Finder<F> {
    wanted: F,
    ancestors: Vec<Node>,
    facts: Vec<Fact>,
}

impl<F: Fn(Name) -> bool> Visitor for Finder<F> {
    fn enter(&mut self, module: &Module, node: Node) -> Walk {
        self.ancestors.push(node);
        let mut note = |name: Name, is_type: Option<bool>, says: Says| {
            if (self.wanted)(name) {
                self.facts.extend(
                    scopes(module, &self.ancestors)
                        .into_iter()
                        .map(|scope| Fact {
                            name,
                            is_type,
                            scope,
                            says,
                        }),
                );
            }
        };
        match node {
            Node::Pat(id) => of_pattern(&module[id], &mut note),
            Node::Decl(id) => of_declaration(module, &module[id], &mut note),
            Node::Constructor(id) => of_constructor(module, &module[id], &mut note),
            _ => {}
        }
        Walk::Into
    }

    fn leave(&mut self, _: &Module, _: Node) {
        self.ancestors.pop();
    }
}

/// The stretches in which the last of `ancestors` is in scope, `None` being the whole module.
fn scopes(module: &Module, ancestors: &[Node]) -> Vec<Option<Span>> {
    let is_constructor = matches!(ancestors.last(), Some(Node::Constructor(_)));
    // Where the scope starts, once a statement has decided that.
    let mut from: Option<u32> = None;
    for &node in ancestors.iter().rev().skip(1) {
        let span = module.span(node);
        let rest = Span::new(from.unwrap_or(span.start), span.end);
        match node {
            Node::Decl(id) => match module[id].kind {
                // A method belongs to its class.
                DeclKind::Instance { .. } if !is_constructor => return Vec::new(),
                DeclKind::PatternSynonym { .. } => return vec![Some(span)],
                _ => {}
            },
            Node::Stmt(id) => {
                from = Some(if let StmtKind::Bind { .. } = module[id].kind {
                    span.end
                } else {
                    span.start
                })
            }
            Node::Clause(_) | Node::Rhs(_) | Node::Guarded(_) => return vec![Some(rest)],
            Node::Expr(id) => {
                return match module[id].kind {
                    ExprKind::Comprehension { body, .. } => {
                        vec![Some(module[body].span), Some(rest)]
                    }
                    ExprKind::Do {
                        recursive: true, ..
                    } => vec![Some(span)],
                    _ => vec![Some(rest)],
                };
            }
            _ => {}
        }
    }
    vec![None]
}
