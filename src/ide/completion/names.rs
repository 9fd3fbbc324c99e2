//! The names that could stand at a place. They come from a check of the text with a hole there.

use super::place::{Site, Sought};
use super::rank::{Likeness, Offer, Points, Rank};
use super::usage::Usage;
use super::{Completion, Kind, Typing, qualified};
use crate::check::Semantics;
use crate::check::model::{Meaning, TypeView, import_item};
use crate::diagnostic::Edit;
use crate::ide::in_prefix_form;
use crate::ide::unfinished::moved;
use crate::interface::{EntityId, Entry, Sort, Space};
use crate::known::COMMON;
use crate::source::Span;
use crate::syntax::ast::{DeclKind, Expr, ExprKind, Id, Module, Name, Node, PatKind, is_operator};
use rustc_hash::FxHashSet;

/// How many names are offered.
const OFFERED: usize = 150;

/// How many letters a word needs before the names that are not imported are searched.
const SEARCHED: usize = 3;

/// How many modules are offered for a whole name that no common one has.
const EXPORTERS: usize = 4;

pub(super) fn at(typing: Typing<'_>, sought: &Sought, site: Site<'_>) -> Vec<Offer> {
    let source = site.draft.source();
    let added = qualified::missing_modules(typing);
    let import = |name: &String| source.add_import(name, &qualified::import_line(typing, name));
    let mut edits: Vec<Edit> = added.iter().filter_map(import).collect();
    edits.sort_by_key(|edit| edit.span);

    let mut span = moved(site.span, &edits);
    if is_expression(source.module(), site.span) && !is_operator(source.snippet(site.span)) {
        edits.push(Edit::new(site.span, "_"));
        edits.sort_by_key(|edit| edit.span);
        span.end = span.start + 1;
    }
    let text = source.edited(&edits);
    let offers = typing
        .workspace
        .ask_about_text(typing.path, &text, span, |semantics| {
            let mut search = Search::new(typing, semantics, span);
            search.find(*sought, span, &added);
            search.offers(expected_type(semantics, span))
        });
    offers.unwrap_or_default()
}

/// A variable between backticks counts, though its node is wider than the word.
fn is_expression(module: &Module, word: Span) -> bool {
    let is_variable = |id: Id<Expr>| matches!(module[id].kind, ExprKind::Var { .. });
    matches!(module.node_at(word), Some(Node::Expr(_)))
        || module.expression_around(word).is_some_and(is_variable)
}

/// What the import of a module could list, or else the members of one of its types or classes.
pub(super) fn of_import(typing: Typing<'_>, module: &str, parent: Option<&str>) -> Vec<Offer> {
    let text = format!("module Completion () where\nimport {module}\n");
    let wanted = words_outside_imports(typing);
    let belongs = |entry: &Entry| match parent {
        Some(name) => entry.parent.as_ref().is_some_and(|it| *it.name == *name),
        None => entry.sort != Sort::Constructor,
    };
    let offers = typing
        .workspace
        .ask_about_text(typing.path, &text, Span::at(0), |semantics| {
            let mut search = Search::new(typing, semantics, Span::at(0));
            let exports = semantics.imports().first().map(|import| import.names);
            for (_, entry) in exports.into_iter().flat_map(|names| names.iter()) {
                if belongs(entry) {
                    let points = Points::from(wanted.contains(&*entry.name));
                    search.add_with(entry, None, points);
                }
            }
            search.offers(None)
        });
    offers.unwrap_or_default()
}

/// A name that the code has already is the likeliest to be imported.
fn words_outside_imports<'a>(typing: Typing<'a>) -> FxHashSet<&'a str> {
    let source = typing.source;
    let module = source.module();
    let last_import = module.nodes(module.imports()).last();
    let start = last_import.map_or(0, |it| it.span.end);
    let tokens = &source.tokens()[source.count_before(start.max(typing.word.span.end))..];
    tokens.iter().map(|it| source.spelling(it)).collect()
}

fn expected_type<'a>(semantics: &Semantics<'a>, word: Span) -> Option<TypeView<'a>> {
    match semantics.module().node_at(word)? {
        Node::Expr(id) if matches!(semantics.module()[id].kind, ExprKind::Hole) => {
            semantics.type_of_expression(id)
        }
        Node::Pat(id) => semantics.type_of_pattern(id),
        _ => None,
    }
}

struct Candidate<'a> {
    name: &'a str,
    sort: Sort,
    origin: Origin<'a>,
    import: Option<NewImport>,
    rank: Rank,
}

enum Origin<'a> {
    Local(Option<TypeView<'a>>),
    TopLevel(&'a Entry),
}

struct NewImport {
    module: String,
    line: String,
}

struct Search<'s, 'a> {
    typing: Typing<'s>,
    semantics: &'s Semantics<'a>,
    usage: Usage,
    /// The points of a top-level name.
    weigh: fn(&Usage, EntityId) -> Points,
    found: Vec<Candidate<'a>>,
    /// A name in scope hides any other, and an entity is offered from one module only.
    in_scope: FxHashSet<&'a str>,
    entities: FxHashSet<(EntityId, &'a str)>,
}

impl<'s, 'a> Search<'s, 'a> {
    fn new(typing: Typing<'s>, semantics: &'s Semantics<'a>, word: Span) -> Search<'s, 'a> {
        Search {
            typing,
            semantics,
            usage: Usage::around(semantics, word),
            weigh: Usage::of_entity,
            found: Vec::new(),
            in_scope: FxHashSet::default(),
            entities: FxHashSet::default(),
        }
    }

    /// `added` has the modules that were imported for the word's qualifier.
    fn find(&mut self, sought: Sought, word: Span, added: &[String]) {
        let semantics = self.semantics;
        let is_constructor =
            |it: &Entry| matches!(it.sort, Sort::Constructor | Sort::PatternSynonym);
        match sought {
            Sought::Value => {
                self.add_locals(word);
                self.add_top_level(Space::Value, added, &|it| {
                    it.sort != Sort::Field { selector: false }
                });
            }
            Sought::Constructor => self.add_top_level(Space::Value, added, &is_constructor),
            Sought::Type => self.add_top_level(Space::Type, added, &|_| true),
            Sought::Class => self.add_top_level(Space::Type, added, &|it| it.sort == Sort::Class),
            Sought::Export => {
                self.weigh = Usage::of_export;
                self.add_top_level(Space::Type, added, &|_| true);
                self.add_top_level(Space::Value, added, &|_| true);
            }
            Sought::Method => methods(semantics, word)
                .into_iter()
                .for_each(|it| self.add(it, None)),
            Sought::Field => {
                let fields = fields(semantics, word);
                let written = written_fields(semantics.module(), word);
                let belongs = |it: &Entry| {
                    it.is_field()
                        && !written.contains(&&*it.name)
                        && fields.as_ref().is_none_or(|all| all.contains(&it.id))
                };
                self.add_top_level(Space::Value, added, &belongs);
            }
        }
    }

    fn add_locals(&mut self, hole: Span) {
        if self.typing.word.qualifier.is_some() {
            return;
        }
        for &id in self.semantics.locals_at(hole) {
            let name = self.semantics.variable(id).name;
            if let Some(likeness) = Likeness::of(name, self.typing.word.letters) {
                self.in_scope.insert(name);
                self.found.push(Candidate {
                    name,
                    sort: Sort::Variable,
                    origin: Origin::Local(self.semantics.type_of_variable(id)),
                    import: None,
                    rank: Rank::new(likeness, self.usage.of_local(id)),
                });
            }
        }
    }

    fn add_top_level(&mut self, space: Space, added: &[String], belongs: &dyn Fn(&Entry) -> bool) {
        let typing = self.typing;
        let mut visible = self.semantics.in_scope(space, typing.word.qualifier);
        visible.retain(|(entry, _)| belongs(entry));
        // Of the modules that were guessed for a qualifier, the likeliest has the first say.
        let guess = |module: &str| added.iter().position(|it| it == module);
        visible.sort_by_key(|(_, import)| import.and_then(|it| guess(it.module)));
        for (entry, import) in visible {
            let import = import
                .filter(|it| guess(it.module).is_some())
                .map(|it| NewImport {
                    module: it.module.to_owned(),
                    line: qualified::import_line(typing, it.module),
                });
            self.add(entry, import);
        }
        if typing.word.qualifier.is_none() && typing.word.letters.len() >= SEARCHED {
            self.add_unimported(space, belongs);
        }
    }

    /// Reading every module of every library would take too long, so most are only asked for the whole word.
    fn add_unimported(&mut self, space: Space, belongs: &dyn Fn(&Entry) -> bool) {
        let semantics = self.semantics;
        let letters = self.typing.word.letters;
        let imported = semantics.imports().iter().map(|it| (it.module, it.names));
        let common = COMMON
            .iter()
            .filter_map(|&name| Some((name, semantics.library_exports(name)?)));
        let mut exported = Vec::new();
        // An import of the Prelude with a list would hide the rest of it.
        for (module, names) in imported
            .chain(common)
            .filter(|(name, _)| *name != "Prelude")
        {
            let begun = names
                .in_space(space)
                .filter(|it| it.name.starts_with(letters) && !it.optional);
            exported.extend(begun.map(|entry| (module, entry)));
        }
        exported.extend(semantics.library_exporters(space, letters).take(EXPORTERS));
        for (module, entry) in exported
            .into_iter()
            .filter(|(module, it)| belongs(it) && *module != "Prelude")
        {
            let line = format!("import {module} ({})", import_item(entry));
            let module = module.to_owned();
            self.add(entry, Some(NewImport { module, line }));
        }
    }

    fn add(&mut self, entry: &'a Entry, import: Option<NewImport>) {
        self.add_with(entry, import, (self.weigh)(&self.usage, entry.id));
    }

    fn add_with(&mut self, entry: &'a Entry, import: Option<NewImport>, points: Points) {
        let name = &*entry.name;
        let Some(likeness) = Likeness::of(name, self.typing.word.letters) else {
            return;
        };
        let mut rank = Rank::new(likeness, points);
        rank.needs_import = import.is_some();
        rank.length = name.len();
        if self.in_scope.contains(name) || !self.entities.insert((entry.id, name)) {
            return;
        }
        if import.is_none() {
            self.in_scope.insert(name);
        }
        self.found.push(Candidate {
            name,
            sort: entry.sort,
            origin: Origin::TopLevel(entry),
            import,
            rank,
        });
    }

    fn offers(mut self, expected: Option<TypeView<'a>>) -> Vec<Offer> {
        let mut found = std::mem::take(&mut self.found);
        found.sort_by_key(|candidate| candidate.rank);
        found.truncate(OFFERED);
        found
            .into_iter()
            .map(|it| self.offer(it, expected))
            .collect()
    }

    fn offer(&self, candidate: Candidate<'a>, expected: Option<TypeView<'a>>) -> Offer {
        let Candidate {
            name,
            sort,
            origin,
            import,
            mut rank,
        } = candidate;
        let ty = match origin {
            Origin::Local(ty) => ty,
            Origin::TopLevel(entry) => self.semantics.type_of_entity(entry.id),
        };
        let space = match sort {
            Sort::Data | Sort::Class | Sort::Synonym | Sort::Family => Space::Type,
            _ => Space::Value,
        };
        let declared = match origin {
            Origin::Local(_) => None,
            Origin::TopLevel(entry) => self.semantics.declaration_of(space, entry),
        };
        if let Some((expected, ty)) = expected.zip(ty) {
            rank.weigh_fit(self.semantics.fits(expected, ty));
        }
        let mut detail = Vec::new();
        detail.extend(ty.filter(|ty| !ty.is_blank()).map(TypeView::abridged));
        detail.extend(import.as_ref().map(|it| format!("-- {}", it.line)));

        let word = self.typing.word;
        let is_begun = word.qualifier.is_some() || !word.letters.is_empty();
        let completion = Completion {
            label: if is_begun {
                name.to_owned()
            } else {
                in_prefix_form(name)
            },
            kind: Kind::Name(sort),
            detail: (!detail.is_empty()).then(|| detail.join(" ")),
            import: import.and_then(|it| self.typing.source.add_import(&it.module, &it.line)),
            declared,
        };
        Offer { rank, completion }
    }
}

/// The methods that the instance around a word has no other definition of.
fn methods<'a>(semantics: &Semantics<'a>, word: Span) -> Vec<&'a Entry> {
    let module = semantics.module();
    let instance = module.declaration_at(word.start).map(|id| module[id].kind);
    let Some(DeclKind::Instance { ty, body, .. }) = instance else {
        return Vec::new();
    };
    let is_defined = |method: &Entry| {
        module.nodes(body).any(|decl| {
            matches!(decl.kind, DeclKind::Function { name, .. } if *module.name(name) == *method.name && !decl.span.contains(word))
        })
    };
    let class = semantics.class_of_instance(ty);
    let mut methods = class
        .map(|it| semantics.members_in_scope(it))
        .unwrap_or_default();
    methods.retain(|method| !is_defined(method));
    methods
}

/// The other labels between the braces that a word is in.
fn written_fields(module: &Module, word: Span) -> Vec<&str> {
    let labels: Vec<Name> = match module.path_to(word)[..] {
        [.., Node::Expr(id), Node::FieldBinding(_)]
            if let ExprKind::Record { fields, .. } = module[id].kind =>
        {
            // `a.b = 1` leaves the rest of `a` to be set.
            let paths = module.nodes(fields).map(|it| it.path);
            let whole = paths.filter(|path| path.len() == 1);
            whole.flat_map(|path| module.nodes(path)).copied().collect()
        }
        [.., Node::Pat(id), Node::FieldPat(_)]
            if let PatKind::Record { fields, .. } = module[id].kind =>
        {
            module.nodes(fields).map(|it| it.name).collect()
        }
        _ => Vec::new(),
    };
    let others = labels.into_iter().filter(|it| it.span != word);
    others.map(|it| module.name(it)).collect()
}

/// The fields of the record that a word is a label of, if that is known.
fn fields(semantics: &Semantics<'_>, word: Span) -> Option<Vec<EntityId>> {
    let module = semantics.module();
    let of_name = |name: Name| match semantics.meaning(name) {
        Meaning::Global(constructor) => Some(vec![constructor.id]),
        _ => None,
    };
    let of_record = |record: Id<Expr>| match module[record].kind {
        ExprKind::Con { name } => of_name(name),
        _ => Some(
            semantics
                .type_of_expression(record)?
                .head()?
                .as_data()?
                .constructors
                .clone(),
        ),
    };
    let path = module.path_to(word);
    let owner = path
        .iter()
        .rfind(|node| matches!(node, Node::Expr(_) | Node::Pat(_)))?;
    let constructors = match *owner {
        Node::Pat(id) if let PatKind::Record { name, .. } = module[id].kind => of_name(name)?,
        Node::Expr(id) if let ExprKind::Record { base, .. } = module[id].kind => of_record(base)?,
        Node::Expr(id) if let ExprKind::GetField { record, .. } = module[id].kind => {
            of_record(record)?
        }
        _ => return None,
    };
    let arguments = constructors
        .iter()
        .filter_map(|&id| semantics.entity(id)?.arguments())
        .flatten();
    Some(
        arguments
            .filter_map(|it| Some(it.field.as_ref()?.1))
            .collect(),
    )
}
