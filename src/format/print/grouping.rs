//! The blank lines between declarations. Those that are about one name stand together.

use super::decl::{self, Level};
use super::{Printer, haddock};
use crate::format::comments::{Haddock, Marker};
use crate::source::Span;
use crate::syntax::ast::*;
use smallvec::SmallVec;

#[derive(Clone, Copy)]
enum Item<'a> {
    Decl(Id<Decl>),
    Haddock(&'a Haddock<'a>),
}

/// What an item is, as far as its neighbours care.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Signature,
    DefaultSignature,
    Definition,
    Pragma,
    /// A `DEPRECATED` or `WARNING` pragma.
    Warning,
    PatternSignature,
    Pattern,
    KindSignature,
    Data,
    OtherType,
    Splice,
    DocumentsNext,
    DocumentsPrevious,
    Other,
}

struct Entry<'a> {
    item: Item<'a>,
    span: Span,
    role: Role,
    /// Sorted.
    names: SmallVec<[&'a str; 1]>,
}

pub(super) fn declarations(
    p: &mut Printer<'_, '_>,
    decls: List<Decl>,
    haddocks: &[usize],
    level: Level,
) {
    let all = &p.input.comments.haddocks;
    let haddocks = haddocks.iter().map(|&index| Item::Haddock(&all[index]));
    let items = p.module.ids(decls).map(Item::Decl).chain(haddocks);
    let mut entries: Vec<Entry<'_>> = items.map(|item| Entry::new(p.module, item)).collect();
    entries.sort_by_key(|entry| entry.span.start);

    let groups = groups(p, &entries, level);
    let is_one_line = !p.is_broken && entries.iter().all(|it| matches!(it.item, Item::Decl(_)));
    p.broken(!is_one_line, |p| {
        for (position, group) in groups.iter().enumerate() {
            if position > 0 {
                separate(p, groups[position - 1], group, level);
            }
            p.separated(*group, Printer::semicolon, |p, entry| {
                let has_more = is_one_line && entry.span != entries[entries.len() - 1].span;
                p.node(entry.span, |p| match entry.item {
                    Item::Decl(id) => p.braced(has_more, |p| decl::content(p, id, level)),
                    Item::Haddock(it) => haddock::print(p, it, it.marker),
                });
            });
        }
    });
}

fn separate<'a>(p: &mut Printer<'_, '_>, above: &[Entry<'a>], below: &[Entry<'a>], level: Level) {
    let is_documented =
        |it: &Entry<'_>| matches!(it.role, Role::DocumentsNext | Role::DocumentsPrevious);
    let is_quoted = p.frame.node.is_some();
    let keeps_spacing = level == Level::Member || p.style.respectful && !is_quoted;
    let is_apart = !keeps_spacing
        || p.input
            .positions
            .has_gap(above[above.len() - 1].span.end, below[0].span.start)
        || above.iter().chain(below).any(is_documented);
    if !p.is_broken || !is_apart {
        p.semicolon();
    } else if level == Level::Top {
        p.out.blank_lines(p.style.lines_between_declarations);
    } else {
        p.out.blank_lines(1);
    }
}

fn groups<'e, 'a>(
    p: &Printer<'_, '_>,
    entries: &'e [Entry<'a>],
    level: Level,
) -> Vec<&'e [Entry<'a>]> {
    let mut groups = Vec::new();
    let mut rest = entries;
    while !rest.is_empty() {
        let is_first = |it: &Entry<'_>| it.role != Role::DocumentsNext;
        let first = rest.iter().position(is_first).unwrap_or(rest.len() - 1);
        let joins = |pair: &&[Entry<'_>]| {
            let is_series = level == Level::Top && pair.iter().all(|it| it.role == Role::Signature);
            is_series || belongs(p, &rest[first], &pair[1]) || belongs(p, &pair[0], &pair[1])
        };
        let length = first + 1 + rest[first..].windows(2).take_while(joins).count();
        groups.push(&rest[..length]);
        rest = &rest[length..];
    }
    groups
}

fn belongs(p: &Printer<'_, '_>, above: &Entry<'_>, below: &Entry<'_>) -> bool {
    use Role::*;
    let shares_a_name = || {
        below
            .names
            .iter()
            .any(|it| above.names.binary_search(it).is_ok())
    };
    match (above.role, below.role) {
        (DocumentsNext, _) | (_, DocumentsPrevious) => true,
        (Splice, Splice) => !p.input.positions.has_gap(above.span.end, below.span.start),
        (Signature, Definition | DefaultSignature)
        | (DefaultSignature, Signature | Definition)
        | (Pragma, Data)
        | (Pragma | Warning, Definition | Pragma | Warning | Signature | PatternSignature)
        | (Definition | Data | Signature | PatternSignature, Pragma | Warning)
        | (PatternSignature, Pattern)
        | (KindSignature, Data | OtherType) => shares_a_name(),
        (Pragma | Warning, Pattern) | (Pattern, Pragma | Warning) => {
            p.style.is_fourmolu() && shares_a_name()
        }
        _ => false,
    }
}

impl<'a> Entry<'a> {
    fn new(module: &'a Module, item: Item<'a>) -> Entry<'a> {
        let (span, (role, names)) = match item {
            Item::Decl(id) => (module[id].span, subject(module, module[id].kind)),
            Item::Haddock(haddock) => {
                let role = match haddock.marker {
                    Marker::Next => Role::DocumentsNext,
                    Marker::Previous => Role::DocumentsPrevious,
                    Marker::Section(_) | Marker::Named(_) => Role::Other,
                };
                (haddock.span, (role, Names::new()))
            }
        };
        let mut names: SmallVec<[&str; 1]> = names.iter().map(|&it| module.name(it)).collect();
        names.sort_unstable();
        Entry {
            item,
            span,
            role,
            names,
        }
    }
}

type Names = SmallVec<[Name; 1]>;

fn subject(module: &Module, kind: DeclKind) -> (Role, Names) {
    let one = |name: Name| Names::from_buf([name]);
    let all = |names: List<Name>| module.nodes(names).copied().collect();
    match kind {
        DeclKind::Signature { names, .. } => (Role::Signature, all(names)),
        DeclKind::DefaultSignature { names, .. } => (Role::DefaultSignature, all(names)),
        DeclKind::Function { name, .. } => (Role::Definition, one(name)),
        DeclKind::PatternBinding { pattern, .. } => (Role::Definition, bound_by(module, pattern)),
        DeclKind::PatternSignature { names, .. } => (Role::PatternSignature, all(names)),
        DeclKind::PatternSynonym { name, .. } => (Role::Pattern, one(name)),
        DeclKind::KindSignature { name, .. } => (Role::KindSignature, one(name)),
        DeclKind::Data { head, .. } => (Role::Data, one(head.name)),
        DeclKind::Synonym { head, .. }
        | DeclKind::Class { head, .. }
        | DeclKind::TypeFamily { head, .. }
        | DeclKind::DataFamily { head, .. } => (Role::OtherType, one(head.name)),
        DeclKind::Splice { .. } => (Role::Splice, Names::new()),
        DeclKind::Pragma {
            pragma: Pragma::Warnings { warnings, .. },
        } => {
            let names = module.nodes(warnings).flat_map(|it| module.nodes(it.names));
            (Role::Warning, names.copied().collect())
        }
        DeclKind::Pragma { pragma } => (Role::Pragma, target(module, pragma).into_iter().collect()),
        _ => (Role::Other, Names::new()),
    }
}

/// The one name that a pragma is about.
fn target(module: &Module, pragma: Pragma) -> Option<Name> {
    match pragma {
        Pragma::Inline { name, .. } | Pragma::Scc { name, .. } => Some(name),
        Pragma::Annotation { name, .. } => name,
        Pragma::Specialise { expr, .. } => match module[expr].kind {
            ExprKind::Var { name } => Some(name),
            _ => None,
        },
        _ => None,
    }
}

fn bound_by(module: &Module, pattern: Id<Pat>) -> Names {
    let name = |node: Node| match node {
        Node::Pat(id) => match module[id].kind {
            PatKind::Var { name } | PatKind::As { name, .. } => Some(name),
            PatKind::NPlusK { name, .. } => Some(module[name]),
            _ => None,
        },
        _ => None,
    };
    module.subtree(pattern).filter_map(name).collect()
}
