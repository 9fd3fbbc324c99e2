//! The part of a large module that one error depends on.
//!
//! Most proposals fail in the declaration that they change, so they are first tried on a text that
//! has little else: the imports, that declaration, and what it needs of the others. A proposal that
//! passes there is still tried on the whole module.

use super::site::Site;
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::ast::{Decl, DeclKind, Id, Module, Name, Node, Type, TypeKind};
use crate::syntax::ast::{is_operator, split_qualifier};
use crate::syntax::text::{SourceText, TokenKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// In a module of fewer tokens, an excerpt saves less than the second trial costs.
const SMALL_MODULE: usize = 400;
/// The same holds unless it leaves out one token in so many.
const LEAST_SAVING: usize = 4;

pub(super) struct Excerpt {
    /// The edits that make it from the whole text, in order.
    cuts: Vec<Edit>,
    /// The declarations that the error is about. They are there in full, with all that they need.
    core: Vec<Span>,
}

/// How much of a declaration is needed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    /// Only that it exists: a function that has a signature, or an instance without its methods.
    Head,
    Whole,
}

impl Excerpt {
    pub(super) fn around(site: &Site<'_>) -> Option<Excerpt> {
        let source = site.source;
        if source.tokens().len() < SMALL_MODULE {
            return None;
        }
        let mut core = vec![site.region];
        let roots = site.top_level_declarations().map(|decl| decl.span);
        core.extend(roots);
        let mut selection = Selection::new(site);
        // Once it parses, it may be a clause of the function before or after it.
        if site.is_syntax {
            core.extend(selection.neighbours(site.region));
        }
        selection.keep_core(&core);
        let cuts = selection.cuts();
        let saved: usize = cuts
            .iter()
            .map(|cut| source.tokens_in(cut.span).len())
            .sum();
        (saved * LEAST_SAVING >= source.tokens().len()).then_some(Excerpt { cuts, core })
    }

    /// The edits that make the excerpt with a proposal in it, unless that changes what is left out.
    pub(super) fn with(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let mut all = [edits, &self.cuts].concat();
        all.sort_by_key(|edit| edit.span);
        all.is_sorted_by(|one, other| one.span.end <= other.span.start)
            .then_some(all)
    }

    pub(super) fn leaves_out(&self, offset: u32) -> bool {
        (self.cuts.iter()).any(|cut| cut.span.range().contains(&(offset as usize)))
    }

    pub(super) fn in_core(&self, offset: u32) -> bool {
        self.core.iter().any(|span| span.contains(Span::at(offset)))
    }
}

/// Works out which declarations are needed, by following names from the core.
struct Selection<'a> {
    source: SourceText<'a>,
    module: &'a Module,
    decls: Vec<&'a Decl>,
    needs: Vec<Need>,
    /// The positions of the declarations that define a name, or say something about it.
    homes: FxHashMap<&'a str, Vec<usize>>,
    /// The values whose signature says all that there is to know.
    signed: FxHashSet<&'a str>,
    mentioned: FxHashSet<&'a str>,
}

impl<'a> Selection<'a> {
    fn new(site: &Site<'a>) -> Selection<'a> {
        let module = site.module;
        let decls: Vec<&Decl> = module.nodes(module.declarations()).collect();
        let mut homes: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let mut signed = FxHashSet::default();
        for (position, decl) in decls.iter().enumerate() {
            for name in subjects(module, decl) {
                homes.entry(module.name(name)).or_default().push(position);
            }
            if let DeclKind::Signature { names, ty } = decl.kind
                && !has_wildcard(module, ty)
            {
                signed.extend(module.nodes(names).map(|&name| module.name(name)));
            }
        }
        // The interface has the constructors, fields and methods too.
        for entity in site.outcome.interface.declarations.entities.values() {
            let after = decls.partition_point(|decl| decl.span.start <= entity.span.start);
            homes
                .entry(&entity.name)
                .or_default()
                .extend(after.checked_sub(1));
        }
        Selection {
            source: site.source,
            module,
            needs: vec![Need::Nothing; decls.len()],
            decls,
            homes,
            signed,
            mentioned: FxHashSet::default(),
        }
    }

    fn neighbours(&self, region: Span) -> impl Iterator<Item = Span> {
        let spans = || self.decls.iter().map(|decl| decl.span);
        let before = spans().rfind(|span| span.start < region.start);
        before
            .into_iter()
            .chain(spans().find(|span| span.start > region.end))
    }

    fn keep_core(&mut self, core: &[Span]) {
        let mut unread: Vec<Span> = core.to_vec();
        for (position, decl) in self.decls.iter().enumerate() {
            let is_core = core
                .iter()
                .any(|span| span.contains(Span::at(decl.span.start)));
            let is_global = matches!(
                decl.kind,
                DeclKind::Splice { .. }
                    | DeclKind::Default { .. }
                    | DeclKind::Error { open: true, .. }
            );
            // What CPP has a part in cannot be cut out safely.
            if is_core || is_global || self.source.unread().interrupts(decl.span) {
                self.needs[position] = Need::Whole;
                unread.push(decl.span);
            }
        }
        while !unread.is_empty() {
            while let Some(span) = unread.pop() {
                self.follow_names(span, &mut unread);
            }
            self.keep_instances(&mut unread);
        }
    }

    fn names_in(&self, span: Span) -> impl Iterator<Item = &'a str> + use<'a> {
        let source = self.source;
        let names = source.tokens_in(span).iter().filter(|token| {
            !matches!(
                token.kind,
                TokenKind::String | TokenKind::Integer | TokenKind::Literal
            )
        });
        names.map(move |token| split_qualifier(source.spelling(token)).1)
    }

    /// Keeps the declarations of the names in `span`, and adds to `unread` those that need more.
    fn follow_names(&mut self, span: Span, unread: &mut Vec<Span>) {
        for name in self.names_in(span) {
            if !self.mentioned.insert(name) {
                continue;
            }
            for &position in self.homes.get(name).into_iter().flatten() {
                let decl = self.decls[position];
                let need = match decl.kind {
                    DeclKind::Function { .. } if self.signed.contains(name) => Need::Head,
                    _ => Need::Whole,
                };
                if self.needs[position] < need {
                    self.needs[position] = need;
                    unread.extend((need == Need::Whole).then_some(decl.span));
                }
            }
        }
    }

    /// No name leads to an instance. One is needed if all the module's own types in its head are.
    fn keep_instances(&mut self, unread: &mut Vec<Span>) {
        let module = self.module;
        for (position, decl) in self.decls.iter().enumerate() {
            let head = match decl.kind {
                _ if self.needs[position] != Need::Nothing => continue,
                DeclKind::Instance { ty, .. } | DeclKind::Deriving { ty, .. } => ty,
                DeclKind::DataInstance { head, .. } => head,
                DeclKind::TypeInstance { equation } => module[equation].left,
                _ => continue,
            };
            let is_missing = |name: &str| {
                let is_type = name.starts_with(char::is_uppercase);
                is_type && self.homes.contains_key(name) && !self.mentioned.contains(name)
            };
            if self
                .names_in(module[without_context(module, head)].span)
                .any(is_missing)
            {
                continue;
            }
            if has_only_methods(module, decl) {
                self.needs[position] = Need::Head;
                unread.push(module[head].span);
            } else {
                self.needs[position] = Need::Whole;
                unread.push(decl.span);
            }
        }
    }

    fn cuts(&self) -> Vec<Edit> {
        let mut cuts = Vec::from_iter(self.export_list());
        for (position, decl) in self.decls.iter().enumerate() {
            let next = self.decls.get(position + 1);
            let with_gap = next.map_or(decl.span, |it| Span::new(decl.span.start, it.span.start));
            match (self.needs[position], decl.kind) {
                (Need::Whole, _) => {}
                (Need::Head, DeclKind::Function { name, .. }) => {
                    cuts.push(Edit::new(decl.span, stub(self.module.name(name))));
                }
                (Need::Head, DeclKind::Instance { ty, .. }) => {
                    cuts.push(Edit::new(
                        Span::new(self.module[ty].span.end, decl.span.end),
                        "",
                    ));
                }
                _ if self.is_only_gap(with_gap, decl.span) => cuts.push(Edit::new(with_gap, "")),
                _ => cuts.push(Edit::new(decl.span, "")),
            }
        }
        cuts
    }

    /// Whether the rest of `whole`, after `decl`, has nothing but comments and white space.
    fn is_only_gap(&self, whole: Span, decl: Span) -> bool {
        let gap = Span::new(decl.end.min(whole.end), whole.end);
        self.source.tokens_in(gap).is_empty() && !self.source.unread().interrupts(gap)
    }

    /// Empties the export list, which would name what has been cut.
    fn export_list(&self) -> Option<Edit> {
        let header = self.module.header()?;
        let mut items = self.module.nodes(header.exports?);
        let first = items.next()?.span;
        let all = items.last().map_or(first, |last| first.to(last.span));
        let is_plain = !self.source.unread().interrupts(header.span);
        is_plain.then(|| Edit::new(all, ""))
    }
}

/// The names that a declaration is about, other than those that the interface has.
fn subjects(module: &Module, decl: &Decl) -> Vec<Name> {
    match decl.kind {
        DeclKind::Signature { names, .. }
        | DeclKind::PatternSignature { names, .. }
        | DeclKind::Fixity { names, .. }
        | DeclKind::Error { names, .. } => module.nodes(names).copied().collect(),
        DeclKind::Function { name, .. }
        | DeclKind::KindSignature { name, .. }
        | DeclKind::Roles { name, .. }
        | DeclKind::PatternSynonym { name, .. } => vec![name],
        DeclKind::Data { head, .. }
        | DeclKind::Synonym { head, .. }
        | DeclKind::Class { head, .. }
        | DeclKind::TypeFamily { head, .. }
        | DeclKind::DataFamily { head, .. } => vec![head.name],
        _ => Vec::new(),
    }
}

fn has_wildcard(module: &Module, ty: Id<Type>) -> bool {
    let mut nodes = module.subtree(ty);
    nodes
        .any(|node| matches!(node, Node::Type(id) if matches!(module[id].kind, TypeKind::Wildcard)))
}

fn without_context(module: &Module, mut ty: Id<Type>) -> Id<Type> {
    while let TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } = module[ty].kind {
        ty = body;
    }
    ty
}

/// Whether it is an instance that declares no associated type.
fn has_only_methods(module: &Module, decl: &Decl) -> bool {
    let DeclKind::Instance { body, .. } = decl.kind else {
        return false;
    };
    let is_type = |member: &Decl| {
        matches!(
            member.kind,
            DeclKind::TypeInstance { .. } | DeclKind::DataInstance { .. }
        )
    };
    !module.nodes(body).any(is_type)
}

/// A definition that fits any signature.
fn stub(name: &str) -> String {
    if is_operator(name) {
        format!("({name}) = ({name})")
    } else {
        format!("{name} = {name}")
    }
}
