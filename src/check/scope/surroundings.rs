//! What a splice sees of its module: the meanings of its names, and the types that it reifies.

use super::{ConstructorParts, Declared, Home, ResolvedImport};
use crate::check::splices::{Reified, ReifiedConstructor, Surroundings, TopLevel};
use crate::interface::recipe::{Global, Recipe};
use crate::interface::{Definition, EntityId, Entry, Sort, Space, built_in};
use crate::known::{Address, Splicer};
use crate::source::Span;
use crate::syntax::ast::{
    self, ConstructorKind, DataBody, DeclKind, Id, Module, Name, Node, Type, TypeKind,
};
use rustc_hash::FxHashMap;

/// The body of the declaration that has each of the module's own constructors.
pub(super) type Bodies = FxHashMap<EntityId, DataBody>;

pub(super) struct AtSplice<'s, 'a> {
    pub(super) home: Home<'a>,
    pub(super) sources: &'a [ResolvedImport<'a>],
    pub(super) declared: &'s Declared,
    pub(super) bodies: &'s Bodies,
    /// The place of the splice, if it stands in an expression.
    pub(super) in_expression: Option<Span>,
}

pub(super) fn bodies(module: &Module, declared: &Declared) -> Bodies {
    let mut found = Bodies::default();
    for decl in module.all::<ast::Decl>() {
        if let DeclKind::Data { body, .. } | DeclKind::DataInstance { body, .. } = decl.kind {
            let names = module
                .nodes(body.constructors)
                .flat_map(|it| ConstructorParts::of(module, it).names);
            found.extend(names.filter_map(|name| Some((declared.id(name)?, body))));
        }
    }
    found
}

impl<'a> AtSplice<'_, 'a> {
    fn imported(&self, space: Space, qualifier: Option<&str>, name: &str) -> Option<&'a Entry> {
        let sources = self
            .sources
            .iter()
            .filter(|source| source.answers_to(qualifier));
        sources
            .flat_map(|source| source.visible(space, name))
            .find(|entry| !entry.is_unknown())
    }

    /// Whether a splice stands between a declaration and this one, as `reify` needs.
    fn is_reifiable(&self, id: EntityId) -> bool {
        let Some((place, declared)) = self.in_expression.zip(self.declared.span(id)) else {
            return true;
        };
        self.declared.group_of(declared) < self.declared.group_of(place)
    }

    fn own_constructors(&self, entry: &Entry) -> Option<Vec<(EntityId, &str)>> {
        let module = self.home.module;
        if let Some(body) = self.bodies.get(&entry.id) {
            let names = module
                .nodes(body.constructors)
                .flat_map(|it| ConstructorParts::of(module, it).names);
            return names
                .map(|name| Some((self.declared.id(name)?, module.name(name))))
                .collect();
        }
        let children = self.declared.names.children(&entry.as_parent()).into_iter();
        let constructors = children.filter(|(_, it)| it.sort == Sort::Constructor);
        (entry.sort == Sort::Data).then(|| constructors.map(|(_, it)| (it.id, &*it.name)).collect())
    }

    fn reify_own(&self, entry: &Entry) -> Option<Reified> {
        let mut reified = Reified {
            id: entry.id,
            name: entry
                .parent
                .as_ref()
                .map_or(&entry.name, |parent| &parent.name)
                .clone(),
            constructors: Vec::new(),
            escaping: Vec::new(),
        };
        for (id, name) in self.own_constructors(entry)? {
            let arguments = self.declared.arguments.get(&id)?.clone();
            reified.constructors.push(ReifiedConstructor {
                id,
                name: name.into(),
                arguments,
            });
        }
        let module = self.home.module;
        let body = reified
            .constructors
            .first()
            .and_then(|it| self.bodies.get(&it.id));
        let written = body
            .into_iter()
            .flat_map(|body| module.nodes(body.constructors));
        let labels = written.flat_map(|constructor| escaping_fields(module, constructor));
        reified.escaping = labels.filter_map(|label| self.declared.id(label)).collect();
        Some(reified)
    }

    fn reify_imported(&self, entry: &Entry) -> Option<Reified> {
        let world = self.home.world;
        let mut data = world.entity(entry.id)?;
        if let Definition::Constructor(constructor) = &data.definition {
            data = world.entity(constructor.data)?;
        }
        let mut reified = Reified {
            id: entry.id,
            name: data.name.clone(),
            constructors: Vec::new(),
            escaping: Vec::new(),
        };
        for &id in &data.as_data()?.constructors {
            let constructor = world.entity(id)?;
            let arguments = constructor.arguments()?.to_vec();
            for (_, field) in arguments.iter().filter_map(|it| it.field.as_ref()) {
                if matches!(&world.entity(*field)?.definition, Definition::Field(it) if it.escapes)
                {
                    reified.escaping.push(*field);
                }
            }
            reified.constructors.push(ReifiedConstructor {
                id,
                name: constructor.name.clone(),
                arguments,
            });
        }
        Some(reified)
    }
}

/// The fields of a constructor whose types have a variable that it hides.
fn escaping_fields(module: &Module, constructor: &ast::Constructor) -> Vec<Name> {
    let variables = |ty: Id<Type>| {
        let mut used = Vec::new();
        let mut bound = Vec::new();
        for node in module.subtree(Node::Type(ty)) {
            match node {
                Node::Type(id) if let TypeKind::Var { name } = module[id].kind => {
                    used.push(module.name(name))
                }
                Node::Binder(id) => bound.push(module.name(module[id].name)),
                _ => {}
            }
        }
        used.retain(|name| !bound.contains(name));
        used
    };
    let in_result = match constructor.kind {
        ConstructorKind::Gadt { ty, .. } => Some(variables(result_of(module, ty))),
        _ => None,
    };
    let is_hidden = |variable: &&str| match &in_result {
        Some(in_result) => !in_result.contains(variable),
        None => {
            let mut binders = constructor
                .binders
                .into_iter()
                .flat_map(|it| module.nodes(it));
            binders.any(|binder| module.name(binder.name) == *variable)
        }
    };
    let fields = ConstructorParts::of(module, constructor).fields.into_iter();
    fields
        .filter_map(|(label, ty)| label.filter(|_| variables(ty).iter().any(is_hidden)))
        .collect()
}

fn result_of(module: &Module, mut ty: Id<Type>) -> Id<Type> {
    while let TypeKind::Forall { body: inner, .. }
    | TypeKind::Qualified { body: inner, .. }
    | TypeKind::Function { result: inner, .. }
    | TypeKind::Paren { inner } = module[ty].kind
    {
        ty = inner;
    }
    ty
}

impl TopLevel for AtSplice<'_, '_> {
    /// Of a module that cannot be read, its name has to tell the package.
    fn global(&self, name: Name) -> Option<Global> {
        let (qualifier, name) = self.home.module.split_name(name);
        if let Some(entry) = self.imported(Space::Value, qualifier, name) {
            return global(self.home, entry);
        }
        let sources = self
            .sources
            .iter()
            .filter(|it| it.answers_to(qualifier) && it.is_unreadable);
        let mut suppliers = sources.filter(|source| source.may_supply(Space::Value, name));
        let package = suppliers.find_map(|source| Splicer::package_of(source.module))?;
        Some(Global {
            id: None,
            package: package.into(),
            name: name.into(),
        })
    }

    fn entry(&self, space: Space, name: Name) -> Option<Entry> {
        let text = self.home.module.name(name);
        if let Some(id) = built_in::spelled(space, text).filter(|_| space == Space::Type) {
            return Some(Entry::new(text.into(), id, Sort::Data, None));
        }
        let (qualifier, base) = self.home.module.split_name(name);
        let mut own = self.declared.names.get(space, base);
        let own =
            own.find(|it| !it.is_unknown() && qualifier.is_none_or(|it| it == self.home.name));
        let is_above = |entry: &&Entry| {
            self.declared
                .span(entry.id)
                .is_some_and(|it| it.start < name.span.start)
        };
        // One that is only declared below has an error of its own.
        let found = own
            .filter(is_above)
            .or_else(|| self.imported(space, qualifier, base))
            .or(own);
        found.cloned()
    }
}

pub(super) fn global(home: Home<'_>, entry: &Entry) -> Option<Global> {
    let is_own = entry.id.module == home.world.home;
    let package = if is_own {
        ""
    } else {
        home.world.module(entry.id.module)?.package()
    };
    Some(Global {
        id: Some(entry.id),
        package: package.into(),
        name: entry.name.clone(),
    })
}

impl Surroundings for AtSplice<'_, '_> {
    fn module(&self) -> &Module {
        self.home.module
    }

    fn reify(&self, entry: &Entry) -> Option<Reified> {
        if entry.id.module != self.home.world.home {
            return self.reify_imported(entry);
        }
        self.reify_own(entry)
            .filter(|_| self.is_reifiable(entry.id))
    }

    fn recipe(&self, id: EntityId) -> Option<&Recipe> {
        self.home.world.recipe(id)
    }

    /// What an import that cannot be read would supply is unknown anyway, and has its note.
    fn has(&self, address: Address) -> bool {
        let is_unread = |source: &ResolvedImport<'_>| {
            source.is_unreadable && Splicer::package_of(source.module) == Some(address.package)
        };
        self.home.world.library_type(address).is_some() || self.sources.iter().any(is_unread)
    }
}
