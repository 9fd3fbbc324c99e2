//! The index of names: what each module declares, and where it names anything that is not local.
//!
//! It is filled in as it is asked for. What a module declares holds until its text changes, and what it names
//! holds for as long as its [`Basis`].

use super::basis::Basis;
use super::files::digest;
use super::modules::Unit;
use super::run::Run;
use super::{Analysis, Workspace, lock, read};
use crate::check::{Purpose, Role, Symbol};
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::text::declared::all_declared;
use std::hash::{Hash, Hasher};
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use xxhash_rust::xxh3::Xxh3Default;

/// One module's part of the index.
#[derive(Clone, Default)]
pub(super) struct Names {
    declarations: Option<Arc<Declarations>>,
    mentions: Option<(Basis, Arc<Mentions>)>,
}

/// The top-level names of a module.
pub(crate) struct Declarations {
    pub(crate) module: Box<str>,
    pub(crate) names: Vec<Declared>,
    text: u64,
}

pub(crate) struct Declared {
    pub(crate) name: Box<str>,
    pub(crate) is_type: bool,
    pub(crate) span: Span,
}

impl Declarations {
    fn of(text: &str, module: &Module) -> Declarations {
        let mut names = Vec::new();
        for (name, is_type) in all_declared(module) {
            names.push(Declared {
                name: module.name(name).into(),
                is_type,
                span: name.span,
            });
        }
        names.retain(|it| !it.name.is_empty());
        let header = module.header();
        Declarations {
            module: header.map_or("Main", |it| module.name(it.name)).into(),
            names,
            text: digest(text),
        }
    }

    /// Whether its spans are places in this text.
    pub(crate) fn are_of(&self, text: &str) -> bool {
        self.text == digest(text)
    }
}

/// The places in a module that name something of its top level, or of another module's.
pub(crate) struct Mentions {
    /// By symbol, and then in source order.
    places: Box<[Mention]>,
    /// The symbols in the files that its splices read.
    in_files: Box<[SymbolKey]>,
    text: u64,
}

pub(crate) struct Mention {
    symbol: SymbolKey,
    pub(crate) span: Span,
    pub(crate) is_definition: bool,
}

/// The hash of a symbol, which is a tenth of its size.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SymbolKey(u64);

impl SymbolKey {
    fn of(symbol: &Symbol) -> SymbolKey {
        let mut hasher = Xxh3Default::new();
        symbol.hash(&mut hasher);
        SymbolKey(hasher.finish())
    }
}

impl Mentions {
    fn of(analysis: &Analysis) -> Mentions {
        let mut places = Vec::new();
        for name in analysis.occurrences() {
            if let Some(symbol) = name.symbol.as_ref().filter(|it| it.binder.is_none()) {
                places.push(Mention {
                    symbol: SymbolKey::of(symbol),
                    span: name.span,
                    is_definition: name.role == Role::Definition,
                });
            }
        }
        places.sort_by_key(|it| it.symbol);
        let in_files = analysis.checked.iter().flat_map(|it| &it.details.in_files);
        let symbols = in_files.filter_map(|it| it.symbol.as_ref());
        Mentions {
            places: places.into(),
            in_files: symbols.map(SymbolKey::of).collect(),
            text: digest(&analysis.text),
        }
    }

    pub(crate) fn of_symbol(&self, symbol: &Symbol) -> &[Mention] {
        let key = SymbolKey::of(symbol);
        let from_first = &self.places[self.places.partition_point(|it| it.symbol < key)..];
        &from_first[..from_first.partition_point(|it| it.symbol == key)]
    }

    /// Whether a file that one of its splices reads names a symbol.
    pub(crate) fn has_in_files(&self, symbol: &Symbol) -> bool {
        self.in_files.contains(&SymbolKey::of(symbol))
    }

    /// Whether its spans are places in this text.
    pub(crate) fn are_of(&self, text: &str) -> bool {
        self.text == digest(text)
    }
}

impl Unit {
    fn current_mentions(&self) -> Option<Arc<Mentions>> {
        let (basis, mentions) = lock(&self.names).mentions.clone()?;
        (self.basis() == Some(basis)).then_some(mentions)
    }

    fn index_names(&self, analysis: &Analysis) -> Arc<Mentions> {
        let mentions = Arc::new(Mentions::of(analysis));
        let declarations = Declarations::of(&analysis.text, analysis.parsed.module());
        let names = Names {
            declarations: Some(Arc::new(declarations)),
            mentions: self.basis().map(|basis| (basis, Arc::clone(&mentions))),
        };
        *lock(&self.names) = names;
        mentions
    }
}

impl Workspace {
    /// What a module declares, if it can be read.
    pub(crate) fn declarations(&self, path: &Path) -> Option<Arc<Declarations>> {
        let unit = self.unit(self.module_at(&read::absolute(path)));
        if let Some(known) = &lock(&unit.names).declarations {
            return Some(Arc::clone(known));
        }
        let (text, parsed) = self.parse(path).ok()?;
        let declarations = Arc::new(Declarations::of(&text, parsed.module()));
        lock(&unit.names).declarations = Some(Arc::clone(&declarations));
        Some(declarations)
    }

    /// What each of the modules at these absolute paths names. One that is not in the index is checked if it
    /// `is_wanted`, and else has none.
    pub(crate) fn mentions(
        &self,
        paths: &[PathBuf],
        is_wanted: impl Fn(&Path) -> bool,
    ) -> Vec<Option<Arc<Mentions>>> {
        let unit = |path: &PathBuf| self.unit(self.module_at(path));
        // After an edit elsewhere, the basis of a module is not known until its imports are checked again.
        let mut in_doubt = paths.to_vec();
        in_doubt
            .retain(|path| !self.is_settled(path) && lock(&unit(path).names).mentions.is_some());
        self.settle(&in_doubt);

        let mut found: Vec<_> = paths.iter().map(|it| unit(it).current_mentions()).collect();
        let mut lacking: Vec<usize> = (0..paths.len()).collect();
        lacking.retain(|&at| found[at].is_none() && is_wanted(&paths[at]));
        let targets: Vec<PathBuf> = lacking.iter().map(|&at| paths[at].clone()).collect();
        let run = Run::new(self, targets.iter().map(Into::into).zip(0..).collect());
        let finish = |position: usize, id, analysis: Option<io::Result<Analysis>>| {
            let analysis = analysis.and_then(Result::ok);
            (position, analysis.map(|it| self.unit(id).index_names(&it)))
        };
        let accept = |(position, mentions): (usize, Option<Arc<Mentions>>)| {
            found[lacking[position]] = mentions;
            ControlFlow::Continue(())
        };
        self.in_parallel(&run, &targets, Some(Purpose::Navigate), finish, accept);
        found
    }
}
