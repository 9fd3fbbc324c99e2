//! Whether a name is the library's, and how the module can spell one that is.

use super::Context;
use super::code::{Code, Shape};
use crate::check::model::import_item;
use crate::check::model::{Lookup, Meaning, ResolvedImport, VariableId};
use crate::interface::Sort;
use crate::interface::{Entry, Space, built_in};
use crate::known::is_base;
use crate::known::vocabulary::HOMES;
use crate::syntax::ast::{Expr, ExprKind, Id, Name, is_operator, split_qualifier};
use crate::syntax::fixity::{Associativity, Fixity};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// A module of `base`, and what it exports under some name.
type Export<'a> = (&'static str, &'a Entry);

/// What has been looked up so far.
#[derive(Default)]
pub(super) struct Vocabulary<'a> {
    exports: RefCell<FxHashMap<String, Rc<[Export<'a>]>>>,
    locals: OnceCell<FxHashMap<&'a str, Vec<VariableId>>>,
}

/// Who wrote the name that is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Author {
    /// It means the library's, and nothing else.
    Offside,
    /// It may as well be a function of the project.
    User,
}

impl<'a> Context<'_, 'a> {
    fn exports_named(&self, name: &str) -> Rc<[Export<'a>]> {
        if let Some(known) = self.vocabulary.exports.borrow().get(name) {
            return Rc::clone(known);
        }
        let export = |&home| Some((home, self.semantics.export_of_base(home, name)?));
        let found: Rc<[Export<'a>]> = HOMES.iter().filter_map(export).collect();
        let mut known = self.vocabulary.exports.borrow_mut();
        known.insert(name.to_owned(), Rc::clone(&found));
        found
    }

    /// Whether an expression is this variable or constructor of the library.
    pub(super) fn is(&self, id: Id<Expr>, wanted: &str) -> bool {
        match self.kind(self.bare(id)) {
            ExprKind::Var { name } | ExprKind::Con { name } => {
                self.means(name, wanted, Author::Offside)
            }
            _ => false,
        }
    }

    pub(super) fn is_any(&self, id: Id<Expr>, wanted: &[&'static str]) -> Option<&'static str> {
        wanted.iter().copied().find(|it| self.is(id, it))
    }

    /// Whether a name in the code means what a law calls `wanted`, which may have a module before it.
    pub(super) fn means(&self, name: Name, wanted: &str, author: Author) -> bool {
        let (home, base) = split_qualifier(wanted);
        if !self.module.name(name).ends_with(base) {
            return false;
        }
        let (qualifier, spelled) = self.module.split_name(name);
        if spelled != base {
            return false;
        }
        if built_in::spelled(Space::Value, base).is_some() {
            return true;
        }
        let is_users_word = author == Author::User && qualifier.is_none() && home.is_none();
        let entry = match self.semantics.meaning(name) {
            Meaning::Variable(id) => {
                let is_own = author == Author::User && home == Some(self.module_name());
                return self.semantics.variable(id).entity.is_some() && (is_users_word || is_own);
            }
            Meaning::Global(entry) if !entry.is_unknown() => Some(entry),
            _ => None,
        };
        match (home, entry) {
            (Some(home), _) => self.is_from(name, entry, home),
            _ if is_users_word => true,
            (None, Some(entry)) => match &*self.exports_named(base) {
                [] => qualifier.is_none() && !self.semantics.is_users(entry.id),
                exports => exports.iter().any(|it| it.1.id == entry.id),
            },
            // A name of another library, such as `^.`, comes from outside `base` anyway.
            (None, None) if self.exports_named(base).is_empty() => qualifier.is_none(),
            (None, None) => self.may_be_of_base(name),
        }
    }

    /// The imports that supply a name, or may.
    pub(super) fn suppliers(&self, name: Name) -> impl Iterator<Item = &'a ResolvedImport<'a>> {
        let (qualifier, base) = self.module.split_name(name);
        self.semantics.imports().iter().filter(move |it| {
            it.answers_to(qualifier)
                && (it.visible(Space::Value, base).next().is_some()
                    || it.may_supply(Space::Value, base))
        })
    }

    fn is_from(&self, name: Name, entry: Option<&Entry>, home: &str) -> bool {
        let base = self.module.split_name(name).1;
        let Some(entry) = entry else {
            return self.suppliers(name).any(|it| it.module == home);
        };
        let has_it = |it: &ResolvedImport<'_>| {
            it.module == home && it.names.get(Space::Value, base).any(|it| it.id == entry.id)
        };
        let definer = self.semantics.interface_of(entry.id.module);
        let in_base = || self.semantics.export_of_base(home, base);
        self.semantics.imports().iter().any(has_it)
            || definer.is_some_and(|it| it.name() == home)
            || in_base().is_some_and(|it| it.id == entry.id)
    }

    /// For a name from a module that was not read, all that there is to go by is the imports.
    fn may_be_of_base(&self, name: Name) -> bool {
        let (qualifier, base) = self.module.split_name(name);
        let is_foreign = |it: &ResolvedImport<'_>| {
            !HOMES.contains(&it.module)
                && (qualifier.is_some() || !it.hiding && it.names_explicitly(Space::Value, base))
        };
        !self.suppliers(name).any(is_foreign)
    }

    /// Whether the type of this name is the one of `base`.
    pub(super) fn is_type_of_base(&self, name: &str) -> bool {
        let Lookup::Found(entry) = self.semantics.lookup(Space::Type, name) else {
            return false;
        };
        let home = self.semantics.interface_of(entry.id.module);
        entry.id.module == built_in::MODULE || home.is_some_and(|it| is_base(it.package()))
    }

    /// Whether a constructor is surely one of a `data` type.
    pub(super) fn is_data_constructor(&self, name: Name) -> bool {
        match self.semantics.meaning(name) {
            Meaning::Global(entry) => {
                entry.sort == Sort::Constructor && !self.evidence.is_newtype_constructor(entry)
            }
            _ => built_in::spelled(Space::Value, self.module.name(name)).is_some(),
        }
    }

    /// Whether it is known what a name means.
    pub(super) fn is_resolved(&self, name: Name) -> bool {
        match self.semantics.meaning(name) {
            Meaning::Variable(_) => true,
            Meaning::Global(entry) => !entry.is_unknown(),
            _ => built_in::spelled(Space::Value, self.module.name(name)).is_some(),
        }
    }

    /// In the order of the text.
    pub(super) fn locals_named(&self, name: &str) -> &[VariableId] {
        let locals = self.vocabulary.locals.get_or_init(|| {
            let mut locals: FxHashMap<&str, Vec<VariableId>> = FxHashMap::default();
            for id in self.semantics.local_variables() {
                locals
                    .entry(self.semantics.variable(id).name)
                    .or_default()
                    .push(id);
            }
            for namesakes in locals.values_mut() {
                namesakes.sort_by_key(|&id| self.semantics.variable(id).span);
            }
            locals
        });
        locals.get(name).map_or(&[], Vec::as_slice)
    }

    /// The fixity of an operator in the code, if it is known.
    pub(super) fn fixity(&self, operator: Id<Expr>) -> Option<Fixity> {
        let (ExprKind::Var { name } | ExprKind::Con { name }) = self.kind(operator) else {
            return None;
        };
        let text = self.module.name(name);
        let entry = match self.semantics.meaning(name) {
            _ if text == ":" => return Some(CONS),
            Meaning::Global(entry) => entry,
            Meaning::Variable(id) if self.semantics.variable(id).entity.is_some() => {
                match self.semantics.lookup(Space::Value, text) {
                    Lookup::Found(entry) => entry,
                    _ => return None,
                }
            }
            _ => return None,
        };
        (!entry.is_unknown()).then_some(entry.fixity)
    }

    /// How to write a name of the library at `place`, with any import that this takes.
    pub(super) fn word(&self, wanted: &str, author: Author, place: Id<Expr>) -> Word {
        let (home, base) = split_qualifier(wanted);
        let mut word = Word {
            text: base.to_owned(),
            fixity: (base == ":").then_some(CONS),
            import: None,
            is_writable: true,
        };
        if built_in::spelled(Space::Value, base).is_some() {
            return word;
        }
        let exports: Vec<(&str, &Entry)> = match home {
            Some(home) => self.exports_of(home, base),
            None => self.exports_named(base).to_vec(),
        };
        let is_meant = |entry: &Entry| {
            exports.iter().any(|it| it.1.id == entry.id)
                || home.is_none() && exports.is_empty() && !self.semantics.is_users(entry.id)
                || home.is_none() && author == Author::User
        };
        let is_hidden = self.is_bound_near(base, place);
        let plain = (!is_hidden).then(|| base.to_owned());
        let imports = self.semantics.imports().iter();
        let suppliers = imports.filter(|it| it.visible(Space::Value, base).next().is_some());
        for text in plain
            .into_iter()
            .chain(suppliers.map(|it| format!("{}.{base}", it.alias)))
        {
            if let Lookup::Found(entry) = self.semantics.lookup(Space::Value, &text)
                && is_meant(entry)
            {
                word.fixity = (!entry.is_unknown()).then_some(entry.fixity);
                word.text = text;
                return word;
            }
        }
        let lookup = self.semantics.lookup(Space::Value, base);
        let is_free = !is_hidden && matches!(lookup, Lookup::Missing | Lookup::Unknown);
        // An import of the Prelude would end the implicit one.
        let export = exports.iter().find(|it| it.0 != "Prelude");
        word.fixity = exports.first().map(|it| it.1.fixity);
        match export.filter(|it| is_free && !self.evidence.exports_module(it.0)) {
            Some(&(module, entry)) => {
                let item = import_item(entry);
                word.import = Some((module.to_owned(), item));
            }
            None => {
                word.text = wanted.to_owned();
                word.is_writable = false;
            }
        }
        word
    }

    fn exports_of<'h>(&self, home: &'h str, name: &str) -> Vec<(&'h str, &'a Entry)> {
        let imports = self
            .semantics
            .imports()
            .iter()
            .filter(|it| it.module == home);
        let imported = imports.flat_map(|it| it.names.get(Space::Value, name));
        let all = imported.chain(self.semantics.export_of_base(home, name));
        all.map(|entry| (home, entry)).collect()
    }

    /// Whether a local variable of this name is bound in the same top-level declaration as `place`.
    fn is_bound_near(&self, name: &str, place: Id<Expr>) -> bool {
        let top = self.module.declaration_at(self.span(place).start);
        let whole = top.map_or(self.source.whole(), |it| self.module[it].span);
        let mut locals = self.locals_named(name).iter();
        locals.any(|&id| whole.contains(self.semantics.variable(id).span))
    }

    /// A name of the library, as a function.
    pub(super) fn library(&self, name: &str, place: Id<Expr>) -> Code {
        self.word(name, Author::Offside, place).prefix()
    }

    /// `left name right`, for an operator of the library.
    pub(super) fn operation(&self, left: Code, name: &str, right: Code, place: Id<Expr>) -> Code {
        let word = self.word(name, Author::Offside, place);
        Code::infix(left, word.infix(), word.fixity, right)
    }
}

const CONS: Fixity = Fixity::new(Associativity::Right, 5);

/// A name as new code has to spell it.
pub(super) struct Word {
    pub(super) text: String,
    pub(super) fixity: Option<Fixity>,
    /// A module, and the item to import from it.
    pub(super) import: Option<(String, String)>,
    /// Whether it would mean the right thing there.
    pub(super) is_writable: bool,
}

impl Word {
    pub(super) fn prefix(&self) -> Code {
        match is_operator(&self.text) {
            true => self.code(format!("({})", self.text)),
            false => self.code(self.text.clone()),
        }
    }

    pub(super) fn infix(&self) -> Code {
        match is_operator(&self.text) {
            true => self.code(self.text.clone()),
            false => self.code(format!("`{}`", self.text)),
        }
    }

    fn code(&self, text: String) -> Code {
        let mut code = Code::new(text).shaped(Shape::Atom);
        code.imports.extend(self.import.clone());
        code.is_writable = self.is_writable;
        code
    }
}
