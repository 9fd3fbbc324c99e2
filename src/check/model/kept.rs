//! The model that outlives a check.

use super::{Facts, Semantics, Symbol, Type};
use crate::check::passes::{Names, home_of};
use crate::check::report::Report;
use crate::check::scope::{self, Role, Scope, Supplied};
use crate::check::solve::Solver;
use crate::check::types::{PartId, Printer, Table, TableReader, TableWriter, Types};
use crate::check::world::{Imported, Storage, World};
use crate::interface::{Definition, EntityId, Importable, ModuleId, SourceInterface, Space};
use crate::syntax::Parsed;
use crate::syntax::ast::{Expr, Id, Name, Pat};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// What a check knows of a module: the meaning of each name, and the type of each expression and
/// pattern. It is asked by the nodes of the tree that was checked.
///
/// ```
/// use offside::ast::{ExprKind, Node};
///
/// let source = "count = length \"abc\"\n";
/// let parsed = offside::parse_program(source);
/// let checked = offside::analyse_parsed(&parsed, source);
/// let (module, model) = (parsed.module(), checked.model().unwrap());
///
/// let nodes = module.ids(module.declarations()).flat_map(|decl| module.subtree(decl));
/// for node in nodes {
///     if let Node::Expr(id) = node
///         && let ExprKind::Var { name } = module[id].kind
///     {
///         assert_eq!(&*model.meaning(name).unwrap().name, "length");
///         assert_eq!(model.type_of_expression(id).unwrap().to_string(), "[Char] -> Int");
///     }
/// }
/// ```
pub struct Model {
    interface: Arc<SourceInterface>,
    libraries: Arc<dyn Importable>,
    /// What each import led to, with the implicit one last.
    imports: Vec<Supplier>,
    facts: Facts<PartId>,
    pub(super) table: Table,
    /// The full name of each entity in the table.
    pub(super) constructors: FxHashMap<EntityId, Symbol>,
    /// By where the name starts in the module's own text, which differs for each occurrence.
    meanings: FxHashMap<u32, Symbol>,
}

// Trait objects hide these. All that changes behind them is caches, which a panic leaves empty.
impl UnwindSafe for Model {}
impl RefUnwindSafe for Model {}

enum Supplier {
    Source(Arc<SourceInterface>),
    Library(ModuleId),
    /// It holds the stand-in, which may export anything.
    Unreadable(Arc<SourceInterface>),
}

impl Model {
    /// What a name of a value, type or class refers to. A pun means its variable.
    ///
    /// It is `None` for a type variable, and for a name that is not known.
    pub fn meaning(&self, name: Name) -> Option<&Symbol> {
        self.meanings.get(&name.text.0.start)
    }

    /// The type of an expression where it stands, so that of a polymorphic name is instantiated.
    ///
    /// It is `None` for code that was not looked into, such as a declaration with a syntax error.
    pub fn type_of_expression(&self, id: Id<Expr>) -> Option<Type<'_>> {
        Some(Type::new(self, *self.facts.expressions.get(&id)?))
    }

    /// The type of what a pattern is matched against.
    pub fn type_of_pattern(&self, id: Id<Pat>) -> Option<Type<'_>> {
        Some(Type::new(self, *self.facts.patterns.get(&id)?))
    }

    /// Whether the whole module was checked. If not, its `not-checked` note says why.
    pub fn is_whole(&self) -> bool {
        self.facts.is_whole
    }
}

impl Model {
    /// Copies what a check knows out of its arena.
    pub(in crate::check) fn keep(
        semantics: &Semantics<'_>,
        supplied: &Supplied<'_>,
        libraries: Arc<dyn Importable>,
    ) -> Model {
        let mut writer = TableWriter::new(semantics.types);
        let facts = semantics.facts.map(&mut |ty| writer.write(ty));
        let table = writer.finish();
        let supplier = |(import, &is_unreadable): (&Imported<'_>, &bool)| match import {
            Imported::Source(it) if is_unreadable => Supplier::Unreadable(Arc::clone(it)),
            Imported::Source(it) => Supplier::Source(Arc::clone(it)),
            Imported::Library(it) => Supplier::Library(it.id()),
        };
        Model {
            interface: Arc::clone(semantics.interface),
            libraries,
            imports: (supplied
                .modules
                .iter()
                .zip(&supplied.unreadable)
                .map(supplier))
            .collect(),
            facts,
            constructors: constructors(semantics, &table),
            table,
            meanings: meanings(semantics),
        }
    }

    /// Answers any question that the check could have. `parsed` and `text` are what was checked.
    ///
    /// Names are resolved again, which is quick. No type is inferred again.
    pub(crate) fn open<T>(
        &self,
        parsed: &Parsed,
        text: &str,
        ask: impl for<'a> FnOnce(&Semantics<'a>) -> T,
    ) -> T {
        let supplied = self.supplied();
        let storage = Storage::default();
        let world = self.world(&supplied, &storage);
        let home = home_of(parsed, text, &world, &*self.libraries);

        // The check has reported all that these find.
        let report = &mut Report::default();
        report.is_trial = true;
        let sources = scope::sources(home.module, &supplied, report);
        let own = scope::declare(home, &sources, parsed.settings.boot, report);
        let scope = Scope::new(home, &own, &sources);
        let names = Names::resolve(&scope, parsed.settings.boot, report);
        world.finish(&self.interface);

        let types = Types::new(&world);
        let in_scope = |name: &str, id: EntityId| scope.has_value(name, id);
        let mut solver = Solver::new(&types, &in_scope);
        self.add_own_rules(&types, &mut solver);
        let mut reader = TableReader::new(&self.table);
        ask(&Semantics {
            parsed,
            interface: &self.interface,
            scope: &scope,
            resolved: &names.resolved,
            listed: &names.listed,
            types: &types,
            solver: RefCell::new(solver),
            facts: self.facts.map(&mut |id| reader.read(&types, id)),
            references: OnceCell::new(),
        })
    }

    /// Whether it has the type of every expression and pattern.
    pub(crate) fn is_detailed(&self) -> bool {
        self.facts.is_detailed
    }

    /// A type as GHCi shows it.
    pub(super) fn print(&self, id: PartId) -> String {
        let supplied = self.supplied();
        let storage = Storage::default();
        let world = self.world(&supplied, &storage);
        world.finish(&self.interface);
        let types = Types::new(&world);
        Printer::whole(&types, TableReader::new(&self.table).read(&types, id))
    }

    fn supplied(&self) -> Supplied<'_> {
        let mut supplied = Supplied::default();
        for import in &self.imports {
            let (module, is_unreadable) = match import {
                Supplier::Source(it) => (Imported::Source(Arc::clone(it)), false),
                Supplier::Unreadable(it) => (Imported::Source(Arc::clone(it)), true),
                Supplier::Library(id) => match self.libraries.libraries().module(*id) {
                    Some(it) => (Imported::Library(it), false),
                    None => (
                        Imported::Source(SourceInterface::unreadable("").into()),
                        true,
                    ),
                },
            };
            supplied.modules.push(module);
            supplied.unreadable.push(is_unreadable);
        }
        supplied
    }

    fn world<'a>(&'a self, supplied: &'a Supplied<'a>, storage: &'a Storage) -> World<'a> {
        let libraries = self.libraries.libraries();
        World::new(
            self.interface.id,
            libraries,
            supplied.modules.iter(),
            storage,
        )
        .with_built(self.interface.built.as_deref())
    }

    /// The solver reads other modules' instances and equations by itself, but is told of these.
    fn add_own_rules<'a>(&self, types: &Types<'a>, solver: &mut Solver<'a>) {
        let declarations = &self.interface.declarations;
        for (&class, instances) in &declarations.instances {
            for instance in instances {
                solver
                    .tables
                    .add_instance(types.con(class), instance.clone());
            }
        }
        for (&family, equations) in &declarations.equations {
            for equation in equations {
                solver
                    .tables
                    .add_equation(types.con(family), equation.clone());
            }
        }
    }
}

fn constructors(semantics: &Semantics<'_>, table: &Table) -> FxHashMap<EntityId, Symbol> {
    let symbol = |id: EntityId| {
        let entity = semantics.entity(id)?;
        let space = match entity.definition {
            Definition::Constructor(_) => Space::Value,
            _ => Space::Type,
        };
        Some((id, semantics.top_level_symbol(space, id, &entity.name)?))
    };
    table.entities().filter_map(symbol).collect()
}

fn meanings(semantics: &Semantics<'_>) -> FxHashMap<u32, Symbol> {
    let mut meanings = FxHashMap::default();
    for reference in semantics.references() {
        let start = reference.name.text.0.start;
        let is_field_of_pun = reference.role == Role::Label && meanings.contains_key(&start);
        if !is_field_of_pun && let Some(symbol) = semantics.symbol(reference.target) {
            meanings.insert(start, symbol);
        }
    }
    meanings
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("module", &self.interface.name)
            .finish_non_exhaustive()
    }
}
