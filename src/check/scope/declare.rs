//! The names that a module declares at its top level.

use super::{Home, ResolvedImport};
use crate::check::report::Report;
use crate::check::splices::{Expansion, ExpressionModel, Model};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::DUPLICATE_DEFINITION;
use crate::diagnostic::words::quoted;
use crate::interface::{Argument, EntityId, Entry, Names, Parent, Sort, Space};
use crate::source::Span;
use crate::syntax::ast::Expr;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The name and the entity of a field.
type Label = (Arc<str>, EntityId);

/// A constructor declaration in any syntax, as its names and fields.
pub(crate) struct ConstructorParts {
    pub(crate) names: Vec<Name>,
    pub(crate) fields: Vec<(Option<Name>, Id<Type>)>,
    /// Whether it also takes types as ordinary arguments.
    pub(crate) takes_types: bool,
}

impl ConstructorParts {
    pub(crate) fn of(module: &Module, constructor: &Constructor) -> ConstructorParts {
        let record = |fields: List<FieldDecl>| {
            module.nodes(fields).flat_map(|field| {
                module
                    .nodes(field.names)
                    .map(|name| (Some(*name), field.ty))
            })
        };
        let mut takes_types = false;
        let (names, fields) = match constructor.kind {
            ConstructorKind::Prefix { name, fields } => (
                vec![name],
                module.ids(fields).map(|ty| (None, ty)).collect(),
            ),
            ConstructorKind::Infix { left, name, right } => {
                (vec![name], vec![(None, left), (None, right)])
            }
            ConstructorKind::Record { name, fields } => (vec![name], record(fields).collect()),
            ConstructorKind::Gadt { names, mut ty } => {
                let mut found = Vec::new();
                loop {
                    ty = match module[ty].kind {
                        TypeKind::Forall { body, visible, .. } => {
                            takes_types |= visible;
                            body
                        }
                        TypeKind::Qualified { body, .. } => body,
                        TypeKind::Paren { inner } => inner,
                        TypeKind::Function {
                            argument, result, ..
                        } => {
                            match module[argument].kind {
                                TypeKind::Record { fields } => found.extend(record(fields)),
                                _ => found.push((None, argument)),
                            }
                            result
                        }
                        _ => break (module.nodes(names).copied().collect(), found),
                    };
                }
            }
        };
        ConstructorParts {
            names,
            fields,
            takes_types,
        }
    }
}

/// The error for a second definition of a name.
pub(crate) fn duplicate(name: &str, first: Span, second: Span) -> Diagnostic {
    Diagnostic::error(
        DUPLICATE_DEFINITION,
        second,
        format!("{} is defined twice", quoted(name)),
    )
    .caption("defined again here")
    .label(first, "first defined here")
}

/// What a module declares, as far as its syntax tells.
#[derive(Default)]
pub(crate) struct Declared {
    pub(crate) names: Names,
    /// The entity that each name declares, by where the name's text starts.
    ids: FxHashMap<u32, EntityId>,
    pub(super) spans: FxHashMap<EntityId, Span>,
    /// Of each constructor and pattern synonym.
    pub(crate) arguments: FxHashMap<EntityId, Vec<Argument>>,
    /// The constructors that take types as ordinary arguments, before those.
    pub(super) taking_types: Vec<EntityId>,
    /// The data families that it has instances of. They are exported with their constructors.
    pub(super) families: Vec<Entry>,
    /// Whether an import has a syntax error, so that any qualifier may be in scope.
    pub(super) may_lack_import: bool,
    /// Whether a splice divides it.
    pub(in crate::check) staged: bool,
    /// Its declaration splices, in order.
    pub(in crate::check) splices: Vec<Span>,
    /// What the generators in them make, in order.
    pub(in crate::check) models: Vec<Model>,
    /// What is known of the splices in its expressions.
    pub(in crate::check) expressions: FxHashMap<Id<Expr>, ExpressionModel>,
    /// What the splices declare whose text alone says that, in order.
    pub(in crate::check) expansions: Vec<Expansion>,
    /// If only those splices leave its names open: where the first group starts that has one.
    pub(in crate::check) open_from: Option<u32>,
    /// Of the splices that have no model, if a build of another text says what they make.
    pub(in crate::check) splices_digest: Option<u64>,
    /// The splices that may declare anything.
    pub(in crate::check) unmodelled: Vec<Id<Expr>>,
}

impl Declared {
    /// What the splice at `span` is known to make.
    pub(in crate::check) fn models_at(&self, span: Span) -> &[Model] {
        let later = &self.models[self.models.partition_point(|model| model.span < span)..];
        &later[..later.partition_point(|model| model.span == span)]
    }

    /// The number of the group that a place is in. What a splice makes starts the next group.
    pub(in crate::check) fn group_of(&self, place: Span) -> usize {
        self.splices
            .partition_point(|splice| splice.start <= place.start)
    }

    /// The expansion of the splice that `span` is, or lies in.
    pub(in crate::check) fn expansion(&self, span: Span) -> Option<&Expansion> {
        let position = self.expansions.partition_point(|it| it.span.end < span.end);
        self.expansions
            .get(position)
            .filter(|it| it.span.contains(span))
    }

    /// The entity that a name declares. A second declaration of the same name declares none.
    pub(crate) fn id(&self, name: Name) -> Option<EntityId> {
        self.ids.get(&name.text.0.start).copied()
    }

    pub(crate) fn span(&self, id: EntityId) -> Option<Span> {
        self.spans.get(&id).copied()
    }
}

struct Declarer<'a> {
    module: &'a Module,
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
    /// Whether a signature stands for a binding, as in an `.hs-boot` file.
    is_outline: bool,
    declared: Declared,
    errors: Vec<Diagnostic>,
    /// What declarations with syntax errors may have defined.
    broken: FxHashSet<&'a str>,
}

pub(crate) fn declare<'a>(
    home: Home<'a>,
    sources: &'a [ResolvedImport<'a>],
    is_outline: bool,
    report: &mut Report,
) -> Declared {
    let module = home.module;
    let decls = home.module.top_level();
    let declared = Declared {
        names: Names::with_capacity(decls.len()),
        ..Declared::default()
    };
    let mut declarer = Declarer {
        module,
        home,
        sources,
        is_outline,
        declared,
        errors: Vec::new(),
        broken: broken_names(module),
    };
    for decl in module.nodes(decls) {
        declarer.declaration(decl);
    }
    // The family of a data instance may be declared after it.
    for decl in module.nodes(decls) {
        declarer.data_instances(decl, false);
    }
    if home.is_partial {
        declarer.promised();
    }
    super::spliced::declare_spliced(home, sources, &mut declarer.declared, report);
    declarer.fixities();
    let Declarer {
        mut declared,
        broken,
        errors,
        ..
    } = declarer;
    let mut broken = Vec::from_iter(broken);
    broken.sort_unstable();
    for (name, space) in broken
        .into_iter()
        .flat_map(|name| [(name, Space::Value), (name, Space::Type)])
    {
        if !declared.names.contains(space, name) {
            declared.names.insert(space, Entry::unknown(name, None));
        }
    }
    report.errors.extend(errors);
    declared
}

pub(super) fn broken_names(module: &Module) -> FxHashSet<&str> {
    let names = module
        .nodes(module.top_level())
        .filter_map(|decl| match decl.kind {
            DeclKind::Error { names, .. } => {
                Some(module.nodes(names).map(|name| module.name(*name)))
            }
            _ => None,
        });
    names.flatten().collect()
}

impl Declarer<'_> {
    fn declaration(&mut self, decl: &Decl) {
        let module = self.module;
        match decl.kind {
            DeclKind::Function { name, .. }
            | DeclKind::Foreign {
                export: false,
                name,
                ..
            } => {
                self.add(Space::Value, name, Sort::Variable, None);
            }
            DeclKind::Signature { names, .. } if self.is_outline => {
                for &name in module.nodes(names) {
                    self.add(Space::Value, name, Sort::Variable, None);
                }
            }
            DeclKind::PatternBinding { pattern, .. } => self.pattern(pattern),
            DeclKind::Data {
                keyword: DataKeyword::TypeData,
                head,
                body,
                ..
            } => {
                let parent = self.add(Space::Type, head.name, Sort::Data, None);
                let names = module
                    .nodes(body.constructors)
                    .flat_map(|node| ConstructorParts::of(module, node).names);
                for name in names {
                    self.add(Space::Type, name, Sort::Data, Some(&parent));
                }
            }
            DeclKind::Data {
                keyword,
                head,
                body,
                ..
            } => {
                let parent = self.add(Space::Type, head.name, Sort::Data, None);
                self.constructors(&parent, keyword, body);
            }
            DeclKind::Synonym { head, .. } => {
                _ = self.add(Space::Type, head.name, Sort::Synonym, None)
            }
            DeclKind::TypeFamily { head, .. } | DeclKind::DataFamily { head, .. } => {
                self.add(Space::Type, head.name, Sort::Family, None);
            }
            DeclKind::Class { head, body, .. } => self.class(head, body),
            DeclKind::PatternSynonym {
                name,
                form,
                parameters,
                ..
            } => {
                let synonym = self.add(Space::Value, name, Sort::PatternSynonym, None);
                let argument = |&field: &Name| Argument {
                    field: (form == SynonymForm::Record)
                        .then(|| self.field(field, module.name(name), None)),
                    strict: false,
                };
                let arguments = module.nodes(parameters).map(argument).collect();
                self.declared
                    .arguments
                    .entry(synonym.id)
                    .or_insert(arguments);
            }
            DeclKind::Error { open, .. } => {
                self.declared.names.open |= open;
                self.declared.may_lack_import = !module.broken_imports.is_empty();
            }
            _ => {}
        }
    }

    /// Declares what has a signature and no definition. A generator will define it, and any other name too.
    fn promised(&mut self) {
        let module = self.module;
        for decl in module.nodes(module.top_level()) {
            let DeclKind::Signature { names, .. } = decl.kind else {
                continue;
            };
            for &name in module.nodes(names) {
                if !self
                    .declared
                    .names
                    .contains(Space::Value, module.name(name))
                {
                    self.add(Space::Value, name, Sort::Variable, None);
                }
            }
        }
        self.declared.names.open |= self.home.source.unread().has_unknown_declarations();
    }

    fn class(&mut self, head: Head, body: List<Decl>) {
        let module = self.module;
        let class = self.add(Space::Type, head.name, Sort::Class, None);
        for member in module.nodes(body) {
            match member.kind {
                DeclKind::TypeFamily { head, .. } | DeclKind::DataFamily { head, .. } => {
                    self.add(Space::Type, head.name, Sort::Family, Some(&class));
                }
                DeclKind::Signature { names, .. } => {
                    for &name in module.nodes(names) {
                        self.add(Space::Value, name, Sort::Method, Some(&class));
                    }
                }
                _ => {}
            }
        }
    }

    /// In an instance, the family may be in scope under any qualifier.
    fn data_instances(&mut self, decl: &Decl, is_associated: bool) {
        let module = self.module;
        match decl.kind {
            DeclKind::Instance { body, .. } => module
                .nodes(body)
                .for_each(|member| self.data_instances(member, true)),
            DeclKind::DataInstance {
                keyword,
                head,
                body,
                ..
            } => {
                let (qualifier, name) =
                    head_name(module, head).map_or((None, ""), |name| module.split_name(name));
                let own = self
                    .declared
                    .names
                    .get(Space::Type, name)
                    .filter(|_| qualifier.is_none_or(|it| it == self.home.name));
                let sources = self
                    .sources
                    .iter()
                    .filter(|source| is_associated || source.answers_to(qualifier));
                let imported = sources.flat_map(|source| source.visible(Space::Type, name));
                let family = own
                    .cloned()
                    .chain(imported.cloned())
                    .find(|entry| entry.sort == Sort::Family);
                let family = family.unwrap_or_else(|| Entry::unknown(name, None));
                self.constructors(&family.as_parent(), keyword, body);
                self.declared.families.push(family);
            }
            _ => {}
        }
    }

    fn constructors(&mut self, parent: &Parent, keyword: DataKeyword, body: DataBody) {
        let module = self.module;
        let all: Vec<ConstructorParts> = module
            .nodes(body.constructors)
            .map(|node| ConstructorParts::of(module, node))
            .collect();
        let first = all
            .iter()
            .flat_map(|parts| &parts.names)
            .next()
            .map_or("", |&name| module.name(name));
        // Each field, with the constructor that last had it, and where.
        let mut fields: FxHashMap<&str, (Label, EntityId, Span)> = FxHashMap::default();
        for (parts, &name) in all
            .iter()
            .flat_map(|parts| parts.names.iter().map(move |name| (parts, name)))
        {
            let constructor = self
                .add(Space::Value, name, Sort::Constructor, Some(parent))
                .id;
            if parts.takes_types {
                self.declared.taking_types.push(constructor);
            }
            let mut arguments = Vec::new();
            for &(label, ty) in &parts.fields {
                let field = label.map(|label| {
                    let field = match fields.remove(module.name(label)) {
                        Some((field, owner, span)) if owner == constructor => {
                            self.errors
                                .push(duplicate(module.name(label), span, label.span));
                            field
                        }
                        Some((field, ..)) => field,
                        None => self.field(label, first, Some(parent)),
                    };
                    fields.insert(module.name(label), (field.clone(), constructor, label.span));
                    field
                });
                let strict = match module[ty].kind {
                    TypeKind::Annotated {
                        strict: Some(strict),
                        ..
                    } => strict,
                    _ if keyword == DataKeyword::Newtype => false,
                    _ => module.has_extension(Extension::StrictData),
                };
                arguments.push(Argument { field, strict });
            }
            self.declared
                .arguments
                .entry(constructor)
                .or_insert(arguments);
        }
    }

    fn field(&mut self, name: Name, owner: &str, parent: Option<&Parent>) -> Label {
        let id = EntityId::field(self.home.world.home, owner, self.module.name(name));
        let sort = Sort::Field {
            selector: self.module.has_extension(Extension::FieldSelectors),
        };
        (self.add_as(Space::Value, name, id, sort, parent).name, id)
    }

    /// Gives each name the fixity that is declared for it, at the top level or in a class.
    fn fixities(&mut self) {
        let module = self.module;
        let members = |decl: &Decl| {
            if let DeclKind::Class { body, .. } = decl.kind {
                body
            } else {
                List::EMPTY
            }
        };
        let decls = module.nodes(module.top_level());
        let mut fixities = FxHashMap::default();
        for decl in decls
            .clone()
            .chain(decls.flat_map(|decl| module.nodes(members(decl))))
        {
            let DeclKind::Fixity {
                fixity,
                namespace,
                names,
            } = decl.kind
            else {
                continue;
            };
            let spaces = [
                (Space::Value, Namespace::Data),
                (Space::Type, Namespace::Type),
            ];
            for (space, _) in spaces
                .into_iter()
                .filter(|(_, own)| namespace.is_none_or(|only| only == *own))
            {
                fixities.extend(
                    module
                        .nodes(names)
                        .map(|&name| ((space, module.name(name)), fixity)),
                );
            }
        }
        for (space, entry) in self
            .declared
            .names
            .iter_mut()
            .filter(|_| !fixities.is_empty())
        {
            entry.fixity = fixities
                .get(&(space, &*entry.name))
                .copied()
                .unwrap_or(entry.fixity);
        }
    }

    fn pattern(&mut self, pattern: Id<Pat>) {
        let module = self.module;
        let mut pending = vec![Node::Pat(pattern)];
        while let Some(node) = pending.pop() {
            let name = match node {
                Node::FieldPat(id) => module[id].pattern.is_none().then_some(module[id].name),
                Node::Pat(id) => match module[id].kind {
                    PatKind::Var { name } | PatKind::As { name, .. } => Some(name),
                    PatKind::NPlusK { name, .. } => Some(module[name]),
                    PatKind::Record { wildcard: true, .. }
                    | PatKind::Splice { .. }
                    | PatKind::Error => {
                        self.declared.names.open = true;
                        None
                    }
                    _ => None,
                },
                _ => continue,
            };
            if let Some(name) = name {
                self.add(Space::Value, name, Sort::Variable, None);
            }
            pending.extend(module.children(node).into_iter().rev());
        }
    }

    fn add(&mut self, space: Space, name: Name, sort: Sort, parent: Option<&Parent>) -> Parent {
        let id = EntityId::new(self.home.world.home, space, self.module.split_name(name).1);
        self.add_as(space, name, id, sort, parent)
    }

    /// Declares a name, unless it is taken.
    fn add_as(
        &mut self,
        space: Space,
        name: Name,
        id: EntityId,
        sort: Sort,
        parent: Option<&Parent>,
    ) -> Parent {
        let text = self.module.split_name(name).1;
        // The compiler's own modules do define them.
        if (text == ":" || text.starts_with(['(', '['])) && !self.home.name.starts_with("GHC.") {
            let message = format!(
                "{} is part of the language, and cannot be defined again",
                quoted(text)
            );
            self.errors
                .push(Diagnostic::error(DUPLICATE_DEFINITION, name.span, message));
        }
        let shared_fields = self.module.has_extension(Extension::DuplicateRecordFields);
        let clashes = |other: &&Entry| match (other.sort, sort) {
            (Sort::Field { .. }, Sort::Field { .. }) => !shared_fields,
            (Sort::Field { selector }, _) | (_, Sort::Field { selector }) => selector,
            _ => true,
        };
        let entry = Entry::new(text.into(), id, sort, parent.cloned());
        let declared = &mut self.declared;
        let own = entry.as_parent();
        let first = declared
            .names
            .samples(space, text)
            .find(clashes)
            .and_then(|first| declared.span(first.id));
        match first {
            Some(_) if self.broken.contains(text) => {}
            Some(first) => {
                self.errors
                    .push(duplicate(text, first.min(name.span), first.max(name.span)))
            }
            None => {
                declared.ids.insert(name.text.0.start, id);
                declared.spans.insert(id, name.span);
                declared.names.insert(space, entry);
            }
        }
        own
    }
}

/// The name at the head of a type, as `F` is in `F a [b]`.
pub(crate) fn head_name(module: &Module, mut ty: Id<Type>) -> Option<Name> {
    loop {
        ty = match module[ty].kind {
            TypeKind::Con { name, .. } => return Some(name),
            TypeKind::App { function, .. } | TypeKind::KindApp { function, .. } => function,
            TypeKind::Infix {
                operator: inner, ..
            }
            | TypeKind::Paren { inner }
            | TypeKind::Kinded { ty: inner, .. } => inner,
            _ => return None,
        };
    }
}
