//! What a module imports, defines and exports: all that is kept of it to follow an operator through it.

use super::super::Fixity;
use crate::syntax::ast::{
    self, ConstructorKind, DeclKind, ItemKind, Module, Namespace, is_constructor,
};
use crate::syntax::extensions::Extension;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// A name and its namespace, hashed, so that an outline is quick to make and small to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(pub(crate) u64);

impl Key {
    pub(super) fn new(name: &str, is_type: bool) -> Key {
        Key(FxBuildHasher.hash_one((name, is_type)))
    }

    fn of(module: &Module, name: ast::Name, is_type: bool) -> Key {
        Key::new(module.split_name(name).1, is_type)
    }
}

/// What `T(..)` must name to bring a name with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parent {
    None,
    Type(Key),
    /// A pattern synonym may be bundled with any type, and the family of a data instance is not followed.
    Unknown,
}

/// One name of an import or export list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Name(Key),
    /// `T(..)`
    MembersOf(Key),
}

/// An import, but for its list.
#[derive(Clone, Copy)]
pub(super) struct ImportHead<'a> {
    pub(super) module: &'a str,
    pub(super) package: Option<&'a str>,
    /// The alias, or else the module.
    pub(super) qualifier: &'a str,
    pub(super) qualified: bool,
    pub(super) source: bool,
    /// Whether its entries are left out. An import with no list hides nothing.
    pub(super) hiding: bool,
}

impl<'a> ImportHead<'a> {
    pub(super) const PRELUDE: ImportHead<'static> = ImportHead {
        module: "Prelude",
        package: None,
        qualifier: "Prelude",
        qualified: false,
        source: false,
        hiding: true,
    };

    pub(super) fn new(module: &'a Module, import: &ast::Import) -> ImportHead<'a> {
        ImportHead {
            module: module.name(import.module),
            package: import
                .package
                .map(|package| module.text(package.text).trim_matches('"')),
            qualifier: module.name(import.alias.unwrap_or(import.module)),
            qualified: import.qualified,
            source: import.source,
            hiding: import.hiding || import.items.is_none(),
        }
    }
}

/// Whether a module imports the Prelude without saying so. A package's own Prelude does not.
pub(crate) fn has_implicit_prelude(module: &Module) -> bool {
    let name = module.header().map(|header| module.name(header.name));
    module.has_extension(Extension::ImplicitPrelude)
        && name != Some("Prelude")
        && !module
            .nodes(module.imports())
            .any(|import| module.name(import.module) == "Prelude")
}

/// The entries of an import's list.
pub(super) fn import_entries<'a>(
    module: &'a Module,
    import: &'a ast::Import,
) -> impl Iterator<Item = Entry> + Clone {
    module
        .nodes(import.items.unwrap_or(ast::List::EMPTY))
        .flat_map(|item| entries(module, item, import.hiding))
}

fn entries<'a>(
    module: &'a Module,
    item: &ast::Item,
    hiding: bool,
) -> impl Iterator<Item = Entry> + Clone + use<'a> {
    let entity = match item.kind {
        ItemKind::Entity {
            namespace,
            name,
            members,
        } => Some((namespace, name, members.unwrap_or(ast::List::EMPTY))),
        ItemKind::Module { .. } => None,
    };
    entity
        .into_iter()
        .flat_map(move |(namespace, name, members)| {
            let is_type = namespace.map_or_else(
                || is_constructor(module.name(name)),
                |word| word == Namespace::Type,
            );
            let key = Key::of(module, name, is_type);
            // Hiding a bare `C` hides the constructor as well as the type.
            let constructor =
                (hiding && is_type && namespace.is_none()).then(|| Key::of(module, name, false));
            let members = module.nodes(members).map(move |member| match member.name {
                Some(name) => Entry::Name(Key::of(
                    module,
                    name,
                    member.namespace == Some(Namespace::Type),
                )),
                None => Entry::MembersOf(key),
            });
            [key]
                .into_iter()
                .chain(constructor)
                .map(Entry::Name)
                .chain(members)
        })
}

/// An import of an [`Outline`].
#[derive(Debug)]
pub(crate) struct OutlineImport {
    pub(crate) module: Box<str>,
    pub(crate) package: Option<Box<str>>,
    pub(crate) source: bool,
    pub(crate) qualifier: Box<str>,
    pub(crate) qualified: bool,
    pub(crate) hiding: bool,
    pub(crate) entries: Vec<Entry>,
}

impl OutlineImport {
    fn new(head: ImportHead<'_>, entries: Vec<Entry>) -> OutlineImport {
        let ImportHead {
            module,
            package,
            qualifier,
            qualified,
            source,
            hiding,
        } = head;
        let (module, package, qualifier) =
            (module.into(), package.map(Box::from), qualifier.into());
        OutlineImport {
            module,
            package,
            source,
            qualifier,
            qualified,
            hiding,
            entries,
        }
    }

    pub(super) fn head(&self) -> ImportHead<'_> {
        let OutlineImport {
            qualified,
            source,
            hiding,
            ..
        } = *self;
        let (module, package, qualifier) =
            (&*self.module, self.package.as_deref(), &*self.qualifier);
        ImportHead {
            module,
            package,
            qualifier,
            qualified,
            source,
            hiding,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Export {
    Entry {
        qualifier: Option<Box<str>>,
        entry: Entry,
    },
    Module(Box<str>),
}

/// A module's imports, exports and top-level names.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) name: Box<str>,
    pub(crate) imports: Vec<OutlineImport>,
    pub(crate) exports: Vec<Export>,
    pub(crate) defined: Vec<(Key, Parent)>,
    pub(crate) declared: FxHashMap<Key, Fixity>,
    /// Whether a declaration did not parse, and so may have been a fixity declaration.
    pub(crate) broken: bool,
}

impl Outline {
    pub(crate) fn of(module: &Module) -> Outline {
        let name = module
            .header()
            .map_or("Main", |header| module.name(header.name));
        let prelude = has_implicit_prelude(module)
            .then(|| OutlineImport::new(ImportHead::PRELUDE, Vec::new()));
        let imports = module.nodes(module.imports()).map(|import| {
            let entries = import_entries(module, import).collect();
            OutlineImport::new(ImportHead::new(module, import), entries)
        });
        let mut outline = Outline {
            name: name.into(),
            imports: prelude.into_iter().chain(imports).collect(),
            exports: Vec::new(),
            defined: Vec::new(),
            declared: FxHashMap::default(),
            broken: false,
        };
        match module.header().and_then(|header| header.exports) {
            Some(items) => module
                .nodes(items)
                .for_each(|item| outline.export(module, item)),
            None => outline.exports.push(Export::Module(name.into())),
        }
        module
            .nodes(module.declarations())
            .for_each(|decl| outline.declare(module, decl, Parent::None));
        outline
    }

    /// Whether the text of the module defines a name at its top level.
    #[cfg(feature = "project")]
    pub(crate) fn declares(&self, name: &str, is_type: bool) -> bool {
        let key = Key::new(name, is_type);
        self.defined.iter().any(|&(own, _)| own == key)
    }

    /// The fixity and parent of a name that the module itself defines, and whether that fixity is sure.
    pub(super) fn own(&self, key: Key) -> Option<(Fixity, Parent, bool)> {
        let parent = self
            .defined
            .iter()
            .find(|defined| defined.0 == key)
            .map(|defined| defined.1);
        match self.declared.get(&key) {
            Some(&fixity) => Some((fixity, parent.unwrap_or(Parent::Unknown), parent.is_some())),
            None => parent.map(|parent| (Fixity::DEFAULT, parent, !self.broken)),
        }
    }

    fn export(&mut self, module: &Module, item: &ast::Item) {
        match item.kind {
            ItemKind::Module { name } => {
                self.exports.push(Export::Module(module.name(name).into()))
            }
            ItemKind::Entity { name, .. } => {
                let qualifier = module.split_name(name).0;
                let export = |entry| Export::Entry {
                    qualifier: qualifier.map(Box::from),
                    entry,
                };
                self.exports
                    .extend(entries(module, item, false).map(export));
            }
        }
    }

    fn define(
        &mut self,
        module: &Module,
        names: impl IntoIterator<Item = ast::Name>,
        parent: Parent,
    ) {
        self.defined.extend(
            names
                .into_iter()
                .map(|name| (Key::new(module.name(name), false), parent)),
        );
    }

    /// Defines a type, and gives it as the parent of its members.
    fn define_type(&mut self, module: &Module, head: ast::Head, parent: Parent) -> Parent {
        let key = Key::new(module.name(head.name), true);
        self.defined.push((key, parent));
        Parent::Type(key)
    }

    fn declare(&mut self, module: &Module, decl: &ast::Decl, parent: Parent) {
        match decl.kind {
            DeclKind::Function { name, .. }
            | DeclKind::Foreign {
                export: false,
                name,
                ..
            } => {
                self.define(module, [name], parent);
            }
            DeclKind::Signature { names, .. } => {
                self.define(module, module.nodes(names).copied(), parent)
            }
            DeclKind::PatternSynonym { name, .. } => self.define(module, [name], Parent::Unknown),
            DeclKind::Fixity {
                fixity,
                namespace,
                names,
            } => {
                for &name in module.nodes(names) {
                    let namespaces = [false, true].into_iter();
                    let meant = namespaces.filter(|&is_type| {
                        namespace.is_none_or(|word| (word == Namespace::Type) == is_type)
                    });
                    self.declared.extend(
                        meant.map(|is_type| (Key::new(module.name(name), is_type), fixity)),
                    );
                }
            }
            DeclKind::Synonym { head, .. }
            | DeclKind::TypeFamily { head, .. }
            | DeclKind::DataFamily { head, .. } => {
                self.define_type(module, head, parent);
            }
            DeclKind::Data { head, body, .. } => {
                let parent = self.define_type(module, head, parent);
                self.constructors(module, body, parent);
            }
            DeclKind::DataInstance { body, .. } => self.constructors(module, body, Parent::Unknown),
            DeclKind::Class { head, body, .. } if parent == Parent::None => {
                let parent = self.define_type(module, head, parent);
                module
                    .nodes(body)
                    .for_each(|member| self.declare(module, member, parent));
            }
            DeclKind::Error { .. } => self.broken = true,
            _ => {}
        }
    }

    fn constructors(&mut self, module: &Module, body: ast::DataBody, parent: Parent) {
        for constructor in module.nodes(body.constructors) {
            match constructor.kind {
                ConstructorKind::Prefix { name, .. } | ConstructorKind::Infix { name, .. } => {
                    self.define(module, [name], parent);
                }
                ConstructorKind::Record { name, fields } => {
                    let fields = module
                        .nodes(fields)
                        .flat_map(|field| module.nodes(field.names).copied());
                    self.define(module, fields.chain([name]), parent);
                }
                ConstructorKind::Gadt { names, .. } => {
                    self.define(module, module.nodes(names).copied(), parent)
                }
            }
        }
    }
}
