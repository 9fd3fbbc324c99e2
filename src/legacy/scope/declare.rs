//! The names that a module declares at its top level.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::DUPLICATE_DEFINITION;
use crate::diagnostic::words::quoted;
use crate::legacy::Mode;
use crate::legacy::interface::{Entity, Entry, Field, Home, Names, Shape, Sort, Space};
use crate::legacy::library::Directives;
use crate::legacy::report::Report;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A constructor declaration in any syntax, as its names and fields.
pub(crate) struct ConstructorParts {
    pub(crate) names: Vec<Name>,
    pub(crate) fields: Vec<(Option<Name>, Id<Type>)>,
    /// Whether it also takes types as ordinary arguments.
    takes_types: bool,
}

impl ConstructorParts {
    pub(crate) fn of(module: &Module, constructor: &Constructor) -> ConstructorParts {
        let record = |fields: List<FieldDecl>| {
            module.nodes(fields).flat_map(|field| module.nodes(field.names).map(|name| (Some(*name), field.ty)))
        };
        let mut takes_types = false;
        let (names, fields) = match constructor.kind {
            ConstructorKind::Prefix { name, fields } => (vec![name], module.ids(fields).map(|ty| (None, ty)).collect()),
            ConstructorKind::Infix { left, name, right } => (vec![name], vec![(None, left), (None, right)]),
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
                        TypeKind::Function { argument, result, .. } => {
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
        ConstructorParts { names, fields, takes_types }
    }
}

/// The error for a second definition of a name.
pub(crate) fn duplicate(name: &str, first: Span, second: Span) -> Diagnostic {
    Diagnostic::error(DUPLICATE_DEFINITION, second, format!("{} is defined twice", quoted(name)))
        .caption("defined again here")
        .label(first, "first defined here")
}

struct Declarer<'a> {
    module: &'a Module,
    home: &'a Home,
    directives: &'a Directives<'a>,
    report: &'a mut Report,
    names: Names,
    /// What declarations with syntax errors may have defined.
    broken: FxHashSet<&'a str>,
}

pub(crate) fn declare(module: &Module, home: &Home, mode: Mode, directives: &Directives, report: &mut Report) -> Names {
    let mut declarer = Declarer {
        module,
        home,
        directives,
        report,
        names: Names::for_about(module.declarations().len()),
        broken: broken_names(module),
    };
    for decl in module.nodes(module.declarations()) {
        declarer.declaration(decl, mode);
    }
    let Declarer { mut names, broken, .. } = declarer;
    for name in broken {
        for space in [Space::Value, Space::Type] {
            if names.get(space, name).is_empty() {
                names.insert(space, Entry::new(Entity::homeless(name, Sort::Unknown), None));
            }
        }
    }
    names
}

pub(super) fn broken_names(module: &Module) -> FxHashSet<&str> {
    let names = module.nodes(module.declarations()).filter_map(|decl| match decl.kind {
        DeclKind::Error { names, .. } => Some(module.nodes(names).map(|name| module.name(*name))),
        _ => None,
    });
    names.flatten().collect()
}

impl Declarer<'_> {
    fn declaration(&mut self, decl: &Decl, mode: Mode) {
        let module = self.module;
        match decl.kind {
            DeclKind::Function { name, .. } | DeclKind::Foreign { export: false, name, .. } => {
                self.add(Space::Value, name, Sort::Variable, None);
            }
            DeclKind::Signature { names, .. } if mode != Mode::Program => {
                module.nodes(names).for_each(|&name| _ = self.add(Space::Value, name, Sort::Variable, None));
            }
            DeclKind::PatternBinding { pattern, .. } => self.pattern(pattern),
            DeclKind::Data { keyword: DataKeyword::TypeData, head, body, .. } => {
                let parent = self.add(Space::Type, head.name, Sort::Opaque, None);
                let names = module.nodes(body.constructors).flat_map(|node| ConstructorParts::of(module, node).names);
                names.for_each(|name| _ = self.add(Space::Type, name, Sort::Opaque, Some(&parent)));
            }
            DeclKind::Data { head, body, .. } => {
                let sort = Sort::Data(self.directives.knowledge(module.name(head.name)));
                let parent = self.add(Space::Type, head.name, sort, None);
                self.constructors(&parent, body);
            }
            DeclKind::Synonym { head, .. } => _ = self.add(Space::Type, head.name, Sort::Synonym, None),
            DeclKind::TypeFamily { .. } | DeclKind::DataFamily { .. } | DeclKind::DataInstance { .. } => {
                self.family(decl, None)
            }
            DeclKind::Class { head, body, .. } => {
                let sort = Sort::Class(self.directives.knowledge(module.name(head.name)));
                let class = self.add(Space::Type, head.name, sort, None);
                for member in module.nodes(body) {
                    self.family(member, Some(&class));
                    if let DeclKind::Signature { names, .. } = member.kind {
                        module
                            .nodes(names)
                            .for_each(|&name| _ = self.add(Space::Value, name, Sort::Method, Some(&class)));
                    }
                }
            }
            DeclKind::Instance { body, .. } => module.nodes(body).for_each(|member| self.family(member, None)),
            DeclKind::PatternSynonym { name, form, parameters, .. } => {
                self.report.feature("pattern synonyms", name.span);
                self.add(Space::Value, name, Sort::Opaque, None);
                for &field in module.nodes(parameters).filter(|_| form == SynonymForm::Record) {
                    // Such a field may share its name with others, and may have no selector.
                    self.names
                        .insert(Space::Value, Entry::new(Entity::homeless(module.name(field), Sort::Unknown), None));
                }
            }
            DeclKind::Splice { .. } => {
                self.report.feature("Template Haskell", decl.span);
                self.names.open = true;
            }
            DeclKind::Error { open, .. } => self.names.open |= open,
            _ => {}
        }
    }

    fn family(&mut self, decl: &Decl, class: Option<&Arc<Entity>>) {
        match decl.kind {
            DeclKind::TypeFamily { head, .. } | DeclKind::DataFamily { head, .. } => {
                self.add(Space::Type, head.name, Sort::Opaque, class);
            }
            DeclKind::DataInstance { head, body, .. } => {
                let family = head_name(self.module, head).map_or("", |name| self.module.split_name(name).1);
                self.constructors(&Entity::homeless(family, Sort::Unknown), body);
            }
            DeclKind::TypeInstance { .. } => {}
            _ => return,
        }
        self.report.feature("type families", decl.span);
    }

    fn constructors(&mut self, parent: &Arc<Entity>, body: DataBody) {
        let module = self.module;
        let all: Vec<ConstructorParts> =
            module.nodes(body.constructors).map(|node| ConstructorParts::of(module, node)).collect();
        let alone = all.iter().map(|parts| parts.names.len()).sum::<usize>() == 1;
        let mut fields: Vec<(Name, Vec<Arc<Entity>>)> = Vec::new();
        let mut positions: FxHashMap<&str, usize> = FxHashMap::default();
        for (parts, &name) in all.iter().flat_map(|parts| parts.names.iter().map(move |name| (parts, name))) {
            let field = |&(name, ty): &(Option<Name>, Id<Type>)| Field {
                name: name.map(|name| module.name(name).into()),
                strict: matches!(module[ty].kind, TypeKind::Annotated { strict: Some(true), .. }),
            };
            let shape = Shape::new(parts.fields.iter().map(field).collect(), alone);
            let sort = if parts.takes_types { Sort::Opaque } else { Sort::Constructor(shape) };
            let constructor = self.add(Space::Value, name, sort, Some(parent));
            for field in parts.fields.iter().filter_map(|(name, _)| *name) {
                let position = *positions.entry(module.name(field)).or_insert(fields.len());
                match fields.get_mut(position) {
                    Some((first, owners)) if owners.last().is_some_and(|last| Arc::ptr_eq(last, &constructor)) => {
                        self.report.error(duplicate(module.name(field), first.span, field.span));
                    }
                    Some((_, owners)) => owners.push(constructor.clone()),
                    None => fields.push((field, vec![constructor.clone()])),
                }
            }
        }
        let selector = module.has_extension(Extension::FieldSelectors);
        for (name, constructors) in fields {
            self.add(Space::Value, name, Sort::Field { constructors, selector }, Some(parent));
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
                    PatKind::Record { wildcard: true, .. } | PatKind::Splice { .. } | PatKind::Error => {
                        self.names.open = true;
                        None
                    }
                    _ => None,
                },
                _ => continue,
            };
            name.into_iter().for_each(|name| _ = self.add(Space::Value, name, Sort::Variable, None));
            pending.extend(module.children(node).into_iter().rev());
        }
    }

    /// Declares a name, unless it is taken.
    fn add(&mut self, space: Space, name: Name, sort: Sort, parent: Option<&Arc<Entity>>) -> Arc<Entity> {
        let text = self.module.split_name(name).1;
        // The compiler's own modules do define them.
        if (text == ":" || text.starts_with(['(', '['])) && !self.home.name.starts_with("GHC.") {
            let message = format!("{} is part of the language, and cannot be defined again", quoted(text));
            self.report.error(Diagnostic::error(DUPLICATE_DEFINITION, name.span, message));
        }
        let owner = if let Sort::Field { constructors, .. } = &sort {
            constructors[0].name.clone()
        } else {
            self.home.name.clone()
        };
        let entity = Entity::new(self.home, text, &owner, name.span, sort);
        let shared_fields = self.module.has_extension(Extension::DuplicateRecordFields);
        let clashes = |other: &&Entry| match (&other.entity.sort, &entity.sort) {
            (Sort::Field { .. }, Sort::Field { .. }) => !shared_fields,
            (Sort::Field { selector, .. }, _) | (_, Sort::Field { selector, .. }) => *selector,
            (other, _) => !matches!(other, Sort::Unknown),
        };
        match self.names.get(space, text).iter().find(clashes) {
            Some(_) if self.broken.contains(text) => {}
            Some(first) => self.report.error(duplicate(text, first.entity.span, name.span)),
            None => {
                let partial = matches!(entity.sort, Sort::Opaque) || self.directives.open;
                self.names.insert(space, Entry { partial, ..Entry::new(entity.clone(), parent) });
            }
        }
        entity
    }
}

/// The name at the head of a type, as `F` is in `F a [b]`.
fn head_name(module: &Module, mut ty: Id<Type>) -> Option<Name> {
    loop {
        ty = match module[ty].kind {
            TypeKind::Con { name, .. } => return Some(name),
            TypeKind::App { function, .. } | TypeKind::KindApp { function, .. } => function,
            TypeKind::Infix { operator: inner, .. }
            | TypeKind::Paren { inner }
            | TypeKind::Kinded { ty: inner, .. } => inner,
            _ => return None,
        };
    }
}
