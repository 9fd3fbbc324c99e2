//! Every name in a module, with what it refers to. Warnings and editors read this.

use super::imports::item_space;
use super::{Lookup, Meaning, Resolved, Scope, VariableId, head_name};
use crate::interface::{Entry, Space, built_in};
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;

/// Why a name stands where it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It is defined or bound here.
    Definition,
    /// An expression, a pattern or a type uses it.
    Use,
    /// It is a field between braces, or a method that an instance defines.
    Label,
    /// A signature, a fixity declaration, a pragma or a later clause is about it.
    Mention,
    /// It is in an import list.
    Import,
    /// It is in the export list.
    Export,
}

#[derive(Clone, Copy)]
pub(crate) enum Target<'a> {
    Local(VariableId),
    Entity(Space, &'a Entry),
    Unknown(Space),
}

#[derive(Clone, Copy)]
pub(crate) struct Reference<'a> {
    pub(crate) name: Name,
    pub(crate) role: Role,
    pub(crate) target: Target<'a>,
    /// The position of the top-level declaration that it is in.
    pub(crate) within: Option<usize>,
    /// Whether it is found through its constructor, class or type, under whichever qualifier it is in scope.
    pub(crate) is_indirect: bool,
}

struct Collector<'s, 'a> {
    module: &'a Module,
    scope: &'s Scope<'a>,
    resolved: &'s Resolved<'a>,
    within: Option<usize>,
    found: Vec<Reference<'a>>,
}

/// Type variables are left out. A pun has two references: its field, and its variable.
pub(crate) fn references<'a>(scope: &Scope<'a>, resolved: &Resolved<'a>) -> Vec<Reference<'a>> {
    let module = scope.module;
    let mut collector = Collector {
        module,
        scope,
        resolved,
        within: None,
        found: Vec::with_capacity(resolved.name_count()),
    };
    collector.lists();
    for (position, decl) in module.ids(module.declarations()).enumerate() {
        collector.within = Some(position);
        for node in module.subtree(decl) {
            collector.node(node);
        }
    }
    collector.found
}

impl<'a> Collector<'_, 'a> {
    fn add(&mut self, name: Name, role: Role, target: Target<'a>, is_indirect: bool) {
        self.found.push(Reference {
            name,
            role,
            target,
            within: self.within,
            is_indirect,
        });
    }

    fn add_child(&mut self, name: Name, role: Role, space: Space, entry: Option<&'a Entry>) {
        self.add(
            name,
            role,
            entry.map_or(Target::Unknown(space), |entry| Target::Entity(space, entry)),
            true,
        );
    }

    fn global(&self, space: Space, name: Name) -> Option<Target<'a>> {
        let text = self.module.name(name);
        match self.scope.lookup(space, text) {
            Lookup::Found(entry) => Some(Target::Entity(space, entry)),
            Lookup::Missing
                if space == Space::Value
                    && let Lookup::Found(entry) = self.scope.lookup_field(text) =>
            {
                Some(Target::Entity(space, entry))
            }
            Lookup::Missing => None,
            _ => Some(Target::Unknown(space)),
        }
    }

    /// A top-level name, in the first of these namespaces that has it.
    fn top_level(&mut self, name: Name, role: Role, spaces: &[Space]) {
        if built_in::spelled(spaces[0], self.module.name(name)).is_none() {
            let target = spaces.iter().find_map(|&space| self.global(space, name));
            // An associated type is in scope in an instance under any qualifier.
            let indirect = || {
                self.scope
                    .anywhere(spaces[0], self.module.name(name))
                    .next()
                    .map(|entry| Target::Entity(spaces[0], entry))
            };
            self.add(
                name,
                role,
                target
                    .or_else(indirect)
                    .unwrap_or(Target::Unknown(spaces[0])),
                target.is_none(),
            );
        }
    }

    fn value(&mut self, name: Name, role: Role) {
        let target = match self.resolved.meaning(name) {
            Meaning::Variable(id) => {
                let variable = &self.resolved.variables[id.0];
                let entry = variable.entity.and_then(|id| {
                    self.scope
                        .own
                        .names
                        .get(Space::Value, variable.name)
                        .find(|it| it.id == id)
                });
                entry.map_or(Target::Local(id), |entry| {
                    Target::Entity(Space::Value, entry)
                })
            }
            Meaning::Global(entry) => Target::Entity(Space::Value, entry),
            Meaning::Type => return self.top_level(name, role, &[Space::Type]),
            _ if role != Role::Use
                || built_in::spelled(Space::Value, self.module.name(name)).is_some() =>
            {
                return;
            }
            _ => Target::Unknown(Space::Value),
        };
        self.add(name, role, target, false);
    }

    /// A name that this module declares, here or beside it.
    fn own(&mut self, name: Name, space: Space) {
        let own = self.scope.own;
        let text = self.module.name(name);
        let id = own.id(name);
        let mut entries = own.names.get(space, text);
        // Of several fields of one name, it is the one of this declaration.
        let around = self.within.map(|position| {
            self.module[self.module.nth(self.module.declarations(), position)].span
        });
        let is_near = |entry: &&Entry| {
            own.span(entry.id)
                .zip(around)
                .is_some_and(|(span, around)| around.contains(span))
        };
        if let Some(entry) = id
            .and_then(|id| own.names.with_id(space, text, id).next())
            .or_else(|| entries.clone().find(is_near))
            .or(entries.next())
        {
            self.add(
                name,
                if Some(entry.id) == id {
                    Role::Definition
                } else {
                    Role::Mention
                },
                Target::Entity(space, entry),
                false,
            );
        }
    }

    fn lists(&mut self) {
        let module = self.module;
        let scope = self.scope;
        let exports = module
            .header()
            .and_then(|header| header.exports)
            .map(|items| (items, None));
        let imports = scope
            .sources
            .iter()
            .filter_map(|source| Some((source.import?.items?, Some(source))));
        for (items, source) in exports.into_iter().chain(imports) {
            let role = if source.is_some() {
                Role::Import
            } else {
                Role::Export
            };
            for item in module.nodes(items) {
                let ItemKind::Entity {
                    namespace,
                    name,
                    members,
                } = item.kind
                else {
                    continue;
                };
                let space = if members.is_some() {
                    Space::Type
                } else {
                    item_space(namespace, module.name(name))
                };
                let listed = |space: Space| {
                    Some(Target::Entity(
                        space,
                        source?.names.get(space, module.name(name)).next()?,
                    ))
                };
                let found = if source.is_some() {
                    listed(space).or_else(|| listed(Space::Value))
                } else {
                    self.global(space, name)
                };
                self.add(name, role, found.unwrap_or(Target::Unknown(space)), false);
                for child in members
                    .into_iter()
                    .flat_map(|members| module.nodes(members))
                    .filter_map(|member| member.name)
                {
                    let text = module.split_name(child).1;
                    let find = |space: Space| {
                        let all: Vec<&Entry> = source.map_or_else(
                            || scope.anywhere(space, text).collect(),
                            |it| it.names.get(space, text).collect(),
                        );
                        let is_child = |entry: &&Entry| matches!(found, Some(Target::Entity(_, parent)) if entry.is_child_of(&parent.as_parent()));
                        Some((
                            space,
                            all.iter()
                                .copied()
                                .find(is_child)
                                .or(all.first().copied().filter(|_| space == Space::Value))?,
                        ))
                    };
                    let (space, entry) = find(Space::Type).or_else(|| find(Space::Value)).unzip();
                    self.add_child(child, role, space.unwrap_or(Space::Value), entry);
                }
            }
        }
    }

    fn node(&mut self, node: Node) {
        let module = self.module;
        match node {
            Node::Expr(id) => {
                self.expression(module[id].kind);
                let roots = module.template(id).into_iter().flat_map(Template::nodes);
                for inner in roots.flat_map(|root| module.subtree(root)) {
                    self.node(inner);
                }
            }
            Node::Pat(id) => match module[id].kind {
                PatKind::Var { name } | PatKind::As { name, .. } => {
                    self.value(name, Role::Definition)
                }
                PatKind::NPlusK { name, .. } => self.value(module[name], Role::Definition),
                PatKind::Con { name, .. } => self.constructor(name),
                PatKind::Infix { operator, .. } => self.constructor(module[operator]),
                PatKind::Record { name, fields, .. } => {
                    self.constructor(name);
                    for field in module.nodes(fields) {
                        self.field(Some(name), field.name);
                        field
                            .pattern
                            .is_none()
                            .then(|| self.value(field.name, Role::Definition));
                    }
                }
                _ => {}
            },
            Node::Type(id) if let TypeKind::Con { ticked, name } = module[id].kind => {
                self.top_level(
                    name,
                    Role::Use,
                    &[Space::Type, Space::Value][usize::from(ticked)..],
                );
            }
            Node::Constructor(id) => {
                for name in super::ConstructorParts::of(module, &module[id]).names {
                    self.own(
                        name,
                        if self
                            .scope
                            .declared(Space::Value, module.name(name))
                            .is_some()
                        {
                            Space::Value
                        } else {
                            Space::Type
                        },
                    );
                }
            }
            Node::FieldDecl(id) => module
                .nodes(module[id].names)
                .for_each(|&name| self.own(name, Space::Value)),
            Node::RuleBinder(id) => self.value(module[id].name, Role::Definition),
            Node::Formula(id) if let FormulaKind::Method { name } = module[id].kind => {
                self.own(name, Space::Value)
            }
            Node::Warning(id) => module.nodes(module[id].names).for_each(|&name| {
                [Space::Type, Space::Value]
                    .into_iter()
                    .for_each(|it| self.own(name, it))
            }),
            Node::Decl(id) => self.declaration(module[id].kind),
            _ => {}
        }
    }

    /// The left side of a pattern synonym's builder is not resolved, and names the synonym.
    fn constructor(&mut self, name: Name) {
        match self.resolved.meaning(name) {
            Meaning::Unknown => self.top_level(name, Role::Use, &[Space::Value]),
            _ => self.value(name, Role::Use),
        }
    }

    fn expression(&mut self, kind: ExprKind) {
        let module = self.module;
        match kind {
            ExprKind::Var { name } | ExprKind::Con { name } => self.value(name, Role::Use),
            ExprKind::QuasiQuote { quoter, .. } => self.value(module[quoter], Role::Use),
            ExprKind::QuoteName {
                of_type: true,
                name,
            } => self.top_level(name, Role::Use, &[Space::Type]),
            ExprKind::QuoteName { name, .. } => self.constructor(name),
            ExprKind::GetField { field, .. } => self.field(None, module[field]),
            ExprKind::Projection { fields } => module
                .nodes(fields)
                .for_each(|&name| self.field(None, name)),
            ExprKind::Record { base, fields, .. } => {
                let constructor = if let ExprKind::Con { name } = module[base].kind {
                    Some(name)
                } else {
                    None
                };
                for field in module.nodes(fields) {
                    for &name in module.nodes(field.path) {
                        self.field(constructor, name);
                    }
                    module
                        .nodes(field.path)
                        .last()
                        .filter(|_| field.value.is_none())
                        .inspect(|&&name| self.value(name, Role::Use));
                }
            }
            _ => {}
        }
    }

    fn field(&mut self, constructor: Option<Name>, name: Name) {
        let scope = self.scope;
        let (qualifier, base) = self.module.split_name(name);
        let arguments = constructor.and_then(|it| {
            if let Meaning::Global(entry) = self.resolved.meaning(it) {
                scope.arguments(entry.id)
            } else {
                None
            }
        });
        let id = arguments.and_then(|it| Some(scope.field_among(it, base)?.1));
        let entry = match (id, constructor) {
            (Some(id), _) => scope.value_with_id(base, id),
            (None, None) if let [only] = *scope.fields(self.module.name(name)).0 => Some(only),
            _ => None,
        };
        let is_indirect = entry.is_none()
            || id.is_some()
                && qualifier.is_none()
                && self
                    .module
                    .has_extension(Extension::DisambiguateRecordFields);
        self.add(
            name,
            Role::Label,
            entry.map_or(Target::Unknown(Space::Value), |it| {
                Target::Entity(Space::Value, it)
            }),
            is_indirect,
        );
    }

    /// The names of a function, or in a signature, a fixity declaration or an `INLINE` pragma.
    fn subjects(&self, kind: DeclKind) -> Vec<Name> {
        match kind {
            DeclKind::Function { clauses, .. } => self
                .module
                .nodes(clauses)
                .filter_map(|clause| clause.name)
                .collect(),
            DeclKind::Signature { names, .. }
            | DeclKind::DefaultSignature { names, .. }
            | DeclKind::PatternSignature { names, .. }
            | DeclKind::Fixity { names, .. } => self.module.nodes(names).copied().collect(),
            DeclKind::Pragma {
                pragma: Pragma::Inline { name, .. } | Pragma::Scc { name, .. },
            } => vec![name],
            _ => Vec::new(),
        }
    }

    fn declaration(&mut self, kind: DeclKind) {
        use DeclKind::*;
        let module = self.module;
        match kind {
            Function { name, clauses } => {
                let before = self.found.len();
                self.value(name, Role::Definition);
                if let Some(&first) = self.found.get(before) {
                    let later = module
                        .nodes(clauses)
                        .skip(1)
                        .filter_map(|clause| clause.name);
                    self.found.extend(later.map(|name| Reference {
                        name,
                        role: Role::Mention,
                        ..first
                    }));
                }
            }
            Signature { names, .. } | PatternSignature { names, .. } => module
                .nodes(names)
                .for_each(|&name| self.value(name, Role::Mention)),
            Fixity { .. }
            | Pragma {
                pragma:
                    crate::syntax::ast::Pragma::Inline { .. } | crate::syntax::ast::Pragma::Scc { .. },
            } => self.annotation(kind),
            Data { head, .. }
            | Synonym { head, .. }
            | TypeFamily { head, .. }
            | DataFamily { head, .. } => self.own(head.name, Space::Type),
            KindSignature { name, .. } | Roles { name, .. } => self.own(name, Space::Type),
            Class { head, body, .. } => {
                self.own(head.name, Space::Type);
                let members = module.nodes(body).filter(|it| {
                    matches!(
                        it.kind,
                        Function { .. } | Signature { .. } | DefaultSignature { .. }
                    )
                });
                for member in members {
                    for name in self.subjects(member.kind) {
                        self.own(name, Space::Value);
                    }
                }
            }
            Instance { ty, body, .. } => {
                let class =
                    instance_class(module, ty).and_then(|name| self.global(Space::Type, name));
                for name in module
                    .nodes(body)
                    .flat_map(|member| self.subjects(member.kind))
                    .collect::<Vec<Name>>()
                {
                    let parent = if let Some(Target::Entity(_, it)) = class {
                        Some(it.as_parent())
                    } else {
                        None
                    };
                    let text = module.split_name(name).1;
                    self.add_child(
                        name,
                        Role::Label,
                        Space::Value,
                        parent.and_then(|it| self.scope.child(&it, Space::Value, text)),
                    );
                }
            }
            Foreign {
                export: true, name, ..
            } => self.value(name, Role::Use),
            Foreign { name, .. } => self.own(name, Space::Value),
            PatternSynonym {
                name,
                form,
                parameters,
                ..
            } => {
                self.own(name, Space::Value);
                for &parameter in module.nodes(parameters) {
                    self.value(parameter, Role::Use);
                }
                module
                    .nodes(parameters)
                    .filter(|_| form == SynonymForm::Record)
                    .for_each(|&field| self.own(field, Space::Value));
            }
            Default {
                class: Some(name), ..
            } => self.top_level(name, Role::Use, &[Space::Type]),
            Pragma {
                pragma: crate::syntax::ast::Pragma::Complete { names, ty },
            } => {
                for &name in module.nodes(names) {
                    self.value(name, Role::Use);
                }
                if let Some(name) = ty {
                    self.top_level(name, Role::Use, &[Space::Type]);
                }
            }
            Pragma {
                pragma:
                    crate::syntax::ast::Pragma::Annotation {
                        of_type,
                        name: Some(name),
                        ..
                    },
            } => {
                self.top_level(
                    name,
                    Role::Use,
                    &[if of_type { Space::Type } else { Space::Value }],
                );
            }
            _ => {}
        }
    }

    /// A fixity declaration or a pragma, which stands beside what it is about.
    fn annotation(&mut self, kind: DeclKind) {
        for name in self.subjects(kind) {
            let before = self.found.len();
            self.value(name, Role::Mention);
            if self.found.len() == before
                && self
                    .found
                    .iter()
                    .rev()
                    .take_while(|it| it.within == self.within)
                    .all(|it| it.name.span != name.span)
            {
                self.own(name, Space::Value);
                matches!(kind, DeclKind::Fixity { .. }).then(|| self.own(name, Space::Type));
            }
        }
    }
}

/// The class in the head of an instance.
pub(crate) fn instance_class(module: &Module, mut ty: Id<Type>) -> Option<Name> {
    while let TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } = module[ty].kind {
        ty = body;
    }
    head_name(module, ty)
}

impl<'a> Scope<'a> {
    /// The field at a position of the constructor whose pattern or construction has a `..`.
    pub(crate) fn wildcard_field(
        &self,
        resolved: &Resolved<'a>,
        record: Node,
        position: usize,
    ) -> Option<&'a Entry> {
        let name = match record {
            Node::Pat(id) if let PatKind::Record { name, .. } = self.module[id].kind => name,
            Node::Expr(id)
                if let ExprKind::Record { base, .. } = self.module[id].kind
                    && let ExprKind::Con { name } = self.module[base].kind =>
            {
                name
            }
            _ => return None,
        };
        let Meaning::Global(constructor) = resolved.meaning(name) else {
            return None;
        };
        let (name, id) = self
            .arguments(constructor.id)?
            .get(position)?
            .field
            .as_ref()?;
        self.value_with_id(name, *id)
    }
}
