//! A tree as bytes, which are the same for the spellings that formatting chooses between.

use crate::format::print::{Spine, constraints, shown, string_value};
use crate::format::style::Style;
use crate::source::deep;
use crate::syntax::ast::reflect::{Flat, Part};
use crate::syntax::ast::*;
use xxhash_rust::xxh3::Xxh3Default;

/// How many bytes are hashed at a time: enough for the hasher's quick path.
const BATCH: usize = 4096;

/// Stand for the two commonest forms, which take a short cut. No form has these for its tag.
const CALL: u8 = 0xFD;
const VARIABLE: u8 = 0xFE;

struct Flattener<'a> {
    module: &'a Module,
    style: &'a Style,
    flat: Flat,
}

/// A digest of those bytes. They are never all in memory.
pub(super) fn digest(module: &Module, style: &Style) -> u128 {
    let mut flattener = Flattener {
        module,
        style,
        flat: Flat::default(),
    };
    let mut hasher = Xxh3Default::new();
    flattener.imports();
    flattener.add(&module.header);
    flattener.add_pending();
    for id in module.ids(module.declarations()) {
        if flattener.flat.bytes.len() > BATCH {
            hasher.update(&flattener.flat.bytes);
            flattener.flat.bytes.clear();
        }
        flattener.add(&id);
        flattener.add_pending();
    }
    hasher.update(&flattener.flat.bytes);
    hasher.digest128()
}

impl<'a> Flattener<'a> {
    fn add(&mut self, part: &impl Part) {
        part.flatten(self.module, &mut self.flat);
    }

    /// Adds the children and the literals that have been met, and theirs.
    fn add_pending(&mut self) {
        loop {
            while let Some(text) = self.flat.texts.pop() {
                self.flat.word(&string_value(self.module.text(text)));
            }
            match self.flat.nodes.pop() {
                Some(Node::Expr(id)) => self.expr(id),
                Some(Node::Type(id)) => self.ty(id),
                Some(Node::Decl(id)) => self.decl(id),
                Some(Node::Constructor(id)) => {
                    let mut constructor = self.module[id];
                    self.context(constructor.context.take());
                    self.add(&constructor);
                }
                Some(Node::Equation(id)) => {
                    let equation = self.module[id];
                    self.add(&equation.binders);
                    self.spine(equation.left);
                    self.add(&equation.right);
                }
                Some(Node::Deriving(id)) => self.deriving(id),
                Some(Node::Rule(id)) => self.rule(id),
                Some(other) => self
                    .module
                    .arenas
                    .part(other)
                    .flatten(self.module, &mut self.flat),
                None => return,
            }
        }
    }

    /// The bytes of some parts by themselves.
    fn apart(&self, add: impl FnOnce(&mut Flattener<'_>)) -> Vec<u8> {
        let mut inner = Flattener {
            flat: Flat::default(),
            ..*self
        };
        add(&mut inner);
        deep(|| inner.add_pending());
        inner.flat.bytes
    }

    fn add_set(&mut self, mut members: Vec<Vec<u8>>) {
        members.sort_unstable();
        self.add(&(members.len() as u32));
        for member in members {
            self.add(&(member.len() as u32));
            self.flat.bytes.extend(member);
        }
    }

    /// Nodes whose order does not count if the style sorts them.
    fn add_all<T: Part>(&mut self, parts: Vec<T>, are_sorted: bool) {
        if are_sorted && parts.len() > 1 {
            let members = parts.iter().map(|part| self.apart(|it| it.add(part)));
            return self.add_set(members.collect());
        }
        self.add(&(parts.len() as u32));
        parts.iter().for_each(|part| self.add(part));
    }

    fn expr(&mut self, mut id: Id<Expr>) {
        while let ExprKind::App { function, argument } = self.module[id].kind {
            self.flat.bytes.push(CALL);
            self.flat.nodes.push(argument.into());
            id = function;
        }
        let kind = &self.module[id].kind;
        if let ExprKind::Var { name } = *kind {
            self.flat.bytes.push(VARIABLE);
            return self.flat.word(self.module.name(name));
        }
        if let ExprKind::Scc { label, body } = kind {
            self.flat.word(self.module.text(*label).trim_matches('"'));
            return self.add(body);
        }
        self.add(kind);
        if let ExprKind::QuasiQuote { body, .. } = *kind {
            self.flat.word(self.module.text(body));
        }
    }

    fn ty(&mut self, id: Id<Type>) {
        let mut kind = self.module[id].kind;
        match &mut kind {
            TypeKind::Qualified { context, body } => {
                self.flat.word("=>");
                self.context(Some(*context));
                return self.add(body);
            }
            TypeKind::Function {
                multiplicity,
                lollipop,
                ..
            } => {
                let is_one = |id: &mut Id<Type>| match self.module[*id].kind {
                    TypeKind::Literal { literal } => self.module.text(literal.text) == "1",
                    _ => false,
                };
                *lollipop |= multiplicity.take_if(is_one).is_some();
            }
            _ => {}
        }
        self.add(&kind);
    }

    fn context(&mut self, context: Option<Id<Type>>) {
        let items = context.map_or(Vec::new(), |it| constraints(self.module, it));
        self.add_all(items, self.style.sort_constraints);
    }

    fn spine(&mut self, ty: Id<Type>) {
        let spine = Spine::new(self.module, ty);
        self.add(&spine.head);
        self.add(&(spine.arguments.len() as u32));
        for (argument, is_kind) in spine.arguments {
            self.add(&argument);
            self.add(&is_kind);
        }
    }

    fn decl(&mut self, id: Id<Decl>) {
        let mut kind = self.module[id].kind;
        match &mut kind {
            DeclKind::Class { context, .. } => {
                self.flat.word("class");
                self.context(context.take());
            }
            DeclKind::Data { context, body, .. } => {
                self.flat.word("data");
                self.context(context.take());
                self.data_body(body);
            }
            DeclKind::DataInstance {
                keyword,
                c_type,
                binders,
                context,
                head,
                body,
            } => {
                self.flat.word("data instance");
                self.add(keyword);
                self.add(c_type);
                self.add(binders);
                self.context(*context);
                self.spine(*head);
                self.data_body(body);
                return self.add(body);
            }
            _ => {}
        }
        self.add(&kind);
    }

    /// Takes the `deriving` clauses out.
    fn data_body(&mut self, body: &mut DataBody) {
        body.gadt &= !body.constructors.is_empty();
        let clauses = std::mem::replace(&mut body.derivings, List::EMPTY);
        self.add_all(
            self.module.ids(clauses).collect(),
            self.style.sort_deriving_clauses,
        );
    }

    fn rule(&mut self, id: Id<Rule>) {
        let rule = self.module[id];
        self.flat.word(&shown(self.module.text(rule.name.text)));
        self.add(&rule.phase);
        self.add(&rule.foralls);
        self.add(&rule.left);
        self.add(&rule.right);
    }

    fn deriving(&mut self, id: Id<Deriving>) {
        let clause = self.module[id];
        self.add(&clause.strategy);
        self.add(&clause.via);
        self.add_all(
            self.module.ids(clause.classes).collect(),
            self.style.sort_derived_classes,
        );
    }

    /// The imports as a set of sources, each with the names that it brings into scope.
    fn imports(&mut self) {
        let module = self.module;
        let mut sources: Vec<(Vec<u8>, Vec<Imported<'_>>)> = Vec::new();
        for import in module.nodes(module.imports()) {
            let mut names = self.imported_names(import);
            let source = self.apart(|it| {
                it.add(&Import {
                    qualified_after: false,
                    items: import.items.map(|_| List::EMPTY),
                    ..*import
                });
                // Two lists of what to hide cannot be joined.
                if import.hiding {
                    it.add_names(std::mem::take(&mut names));
                }
            });
            sources.push((source, names));
        }
        sources.sort_unstable_by(|one, other| one.0.cmp(&other.0));
        for alike in sources.chunk_by(|one, other| one.0 == other.0) {
            self.flat.bytes.extend(&alike[0].0);
            self.add_names(alike.iter().flat_map(|it| &it.1).copied().collect());
        }
    }

    fn imported_names(&self, import: &Import) -> Vec<Imported<'a>> {
        let module = self.module;
        let spelled = |namespace: Option<Namespace>, name: Option<Name>| {
            let name = name.map_or("", |it| module.name(it));
            (namespace.map_or(0, |it| it as u8 + 1), name)
        };
        let mut names = Vec::new();
        for item in import.items.into_iter().flat_map(|it| module.nodes(it)) {
            let ItemKind::Entity {
                namespace,
                name,
                members,
            } = item.kind
            else {
                continue;
            };
            let parent = spelled(namespace, Some(name));
            names.push((parent, None));
            for member in members.into_iter().flat_map(|it| module.nodes(it)) {
                names.push((parent, Some(spelled(member.namespace, member.name))));
            }
        }
        names
    }

    /// In order, and without those that are repeated or that a `..` brings anyway.
    fn add_names(&mut self, mut names: Vec<Imported<'_>>) {
        names.sort_unstable();
        names.dedup_by(|name, kept| name == kept || name.0 == kept.0 && kept.1 == Some((0, "")));
        self.add(&(names.len() as u32));
        for (parent, member) in names {
            self.add(&member.is_some());
            for (namespace, name) in [parent].into_iter().chain(member) {
                self.flat.bytes.push(namespace);
                self.flat.word(name);
            }
        }
    }
}

/// The number of a namespace's keyword, or 0, and a name. That of `..` is empty.
type Spelled<'a> = (u8, &'a str);

/// An item of an import, or one of its members.
type Imported<'a> = (Spelled<'a>, Option<Spelled<'a>>);
