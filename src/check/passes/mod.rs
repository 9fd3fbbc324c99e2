//! The passes of one check, in their order.

mod notices;
mod offer;
mod unseen;
mod variation;
mod varying_instances;

use super::infer::{self, Context, Task};
use super::model::{Demand, Facts, Model, Semantics};
use super::report::{Gap, Report};
use super::scope::{self, Export, Home, Resolved, Scope, Supplied};
use super::solve::Solver;
use super::types::{Con, Reason, Ty, Types};
use super::world::{Imported, Storage, World};
use super::{Purpose, Reader, Request, explain};
use crate::diagnostic::warnings::Warning;
use crate::interface::{self, EntityId, Importable, SourceInterface, Stored};
use crate::source::{Change, Release, Span, limits};
use crate::syntax::Parsed;
use crate::syntax::ast::{DeclKind, Module};
use crate::syntax::extensions::Extension;
use crate::syntax::text::SourceText;
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

/// What the passes leave, beside their report.
pub(super) struct Product {
    pub(super) interface: Arc<SourceInterface>,
    pub(super) model: Option<Model>,
    /// How many constraints were neither solved nor reported.
    pub(super) let_pass: usize,
    pub(super) work: usize,
}

/// What the parts of a check cost, beside the reading of one token. They were fitted to timings.
const WORK_PER_CHECK: usize = 1_000;
const WORK_PER_IMPORT: usize = 100;
const WORK_PER_TOKEN: usize = 2;
const WORK_PER_ERROR: usize = 100;

/// What each name in a module means, and what it exports.
pub(super) struct Names<'a> {
    pub(super) resolved: Resolved<'a>,
    pub(super) exports: interface::Names,
    pub(super) listed: Vec<Export>,
}

impl<'a> Names<'a> {
    pub(super) fn resolve(scope: &Scope<'a>, is_boot: bool, report: &mut Report) -> Names<'a> {
        let resolved = scope::resolve(scope, is_boot, report);
        let (exports, listed) = scope::exports(scope, report);
        Names {
            resolved,
            exports,
            listed,
        }
    }
}

/// Resolves names, infers types, words the failures, and lends the result to `read`.
pub(super) fn run(request: &Request<'_>, report: &mut Report, read: Reader<'_>) -> Product {
    // Few modules meet a linear arrow without LinearTypes. Those are checked again, so that the
    // others never pay for counting the uses of their variables.
    let mut counts_uses = request
        .parsed
        .module()
        .has_extension(Extension::LinearTypes);
    loop {
        if let Some(product) = attempt(request, counts_uses, report, read) {
            return product;
        }
        let is_trial = report.is_trial;
        *report = Report::default();
        report.is_trial = is_trial;
        counts_uses = true;
    }
}

/// The same, unless it turns out that uses have to be counted and were not.
///
/// Each step borrows from those before it, so their storage is all declared here.
fn attempt(
    request: &Request<'_>,
    counts_uses: bool,
    report: &mut Report,
    read: Reader<'_>,
) -> Option<Product> {
    let &Request {
        parsed,
        text,
        imports,
        supplied,
        purpose,
    } = request;
    let module = parsed.module();
    let is_boot = parsed.settings.boot;
    let name = module_name(module);

    let built = has_splices(module).then(|| imports.built(name)).flatten();
    let mut interface = imports.blank_interface(name);
    interface.built.clone_from(&built);
    interface.boot = is_boot;
    let finished = OnceCell::new();
    let storage = Storage::default();
    let libraries = imports.view().libraries();
    let world = World::new(interface.id, libraries, supplied.modules.iter(), &storage)
        .with_built(built.as_deref());
    if world.orphans.len() > limits::ORPHAN_MODULES {
        let reason = "its imports lead to more modules with orphan instances than the limit";
        report.gap(Gap::Everything(reason), Span::at(0));
        return Some(super::unknown(parsed));
    }
    let home = home_of(parsed, text, &world, imports.view());

    report.errors.extend_from_slice(&supplied.errors);
    super::splices::report_faults(module, report);
    let sources = scope::sources(module, supplied, report);
    let own = scope::declare(home, &sources, is_boot, report);
    let scope = Scope::new(home, &own, &sources);
    let Names {
        resolved,
        exports,
        listed,
    } = Names::resolve(&scope, is_boot, report);
    interface.exports = exports;
    unseen::note_unseen(&scope, &resolved);

    let types = Types::new(&world);
    let consulted: RefCell<FxHashMap<EntityId, Arc<str>>> = RefCell::default();
    let in_scope = |name: &str, id: EntityId| {
        let mut consulted = consulted.borrow_mut();
        consulted.entry(id).or_insert_with(|| name.into());
        scope.has_value(name, id)
    };
    let mut solver = Solver::new(&types, &in_scope);
    configure(&mut solver, parsed, purpose);
    solver.defaults.named = imported_defaults(supplied, &types);
    solver.stages.splices = &own.splices;
    solver.stages.open_from = own.open_from;
    let version = parsed.settings.ghc_version;
    let mut cx = Context::new(&scope, &types, solver, version, purpose.records_types());
    cx.counts_uses = counts_uses;
    // What an import offers is remembered in more places than one, and costs little.
    cx.cancellation = imports.cancellation().filter(|_| purpose.finds_errors());
    // Inference resolves the names in types, so it reports errors of scope too.
    std::mem::swap(&mut cx.report, report);
    let references = OnceCell::new();
    let mut unfinished = Some(interface);
    let mut finish = |cx: &Context<'_>| {
        let survey = variation::Survey {
            source: SourceText::new(text, parsed),
            scope: &scope,
            resolved: &resolved,
            listed: &listed,
            restricted: &cx.facts.restricted,
            references: &references,
        };
        let mut interface = unfinished.take()?;
        offer::fill_interface(&mut interface, &scope, &resolved, cx, supplied);
        interface.variation = survey.variation(&interface);
        Some(finished.get_or_init(|| Arc::new(interface)))
    };
    let must_count = || !counts_uses && types.has_met_multiplicity();

    let bodies = infer::heads(&mut cx, &resolved, task_of(request));
    let is_ready = !bodies.may_decide_types() && !cx.was_stopped && !must_count();
    if let Some(interface) = is_ready.then(|| finish(&cx)).flatten() {
        imports.offer(interface);
    }
    bodies.check(&mut cx);
    finish(&cx);
    let interface = finished.get()?;
    if let Some(boot) = world.boot().filter(|_| purpose.finds_errors() && !is_boot) {
        infer::check_against_boot(&mut cx, boot, &interface.exports);
    }
    std::mem::swap(&mut cx.report, report);
    if cx.was_stopped {
        *report = Report::default();
        report.gap(Gap::STOPPED, Span::at(0));
        return Some(super::unknown(parsed));
    } else if must_count() {
        return None;
    }

    report.gaps.extend(types.gaps());
    if !cx.failures.is_empty()
        && let Some(name) = outdated_name(
            &world,
            references.get_or_init(|| scope::references(&scope, &resolved)),
        )
    {
        for failure in cx.failures.drain(..) {
            report.gap(Gap::Version(name.to_owned()), failure.span);
        }
    }
    if purpose.words_errors() {
        explain::explain(&cx.failures, &types, &scope, &resolved, report);
    }
    let mut solver = cx.solver;
    // What is asked from now on is about the whole module.
    solver.stages = Default::default();
    let mut facts = cx.facts;
    facts.consulted = consulted.take();
    facts.is_whole = report.gaps.is_empty();
    facts.has_errors = !report.errors.is_empty();
    add_solvers_facts(&mut facts, &mut solver);
    let semantics = Semantics {
        parsed,
        interface,
        scope: &scope,
        resolved: &resolved,
        listed: &listed,
        types: &types,
        solver: RefCell::new(solver),
        facts,
        references,
    };
    let work = WORK_PER_CHECK
        + WORK_PER_IMPORT * sources.len()
        + WORK_PER_TOKEN * parsed.work.reading
        + WORK_PER_ERROR * report.errors.len()
        + types.total_work();
    let may_be_repaired = purpose.shows_errors() && semantics.has_errors();
    read(&semantics);
    Some(Product {
        interface: Arc::clone(semantics.interface),
        model: (purpose.keeps_model() || may_be_repaired)
            .then(|| Model::keep(&semantics, supplied, imports.shared_view())),
        let_pass: cx.let_pass,
        work,
    })
}

/// A name that the module takes from a library which is older than its project allows. Its type may since have
/// changed, so no failure of the module is sure to be a mistake.
fn outdated_name<'a>(world: &World<'a>, references: &[scope::Reference<'a>]) -> Option<&'a str> {
    let outdated = |reference: &scope::Reference<'a>| match reference.target {
        scope::Target::Entity(_, entry) if world.module(entry.id.module)?.is_outdated() => {
            Some(&*entry.name)
        }
        _ => None,
    };
    references.iter().find_map(outdated)
}

pub(super) fn module_name(module: &Module) -> &str {
    let header = module.header();
    header.map_or("Main", |header| module.name(header.name))
}

pub(crate) fn has_splices(module: &Module) -> bool {
    let mut declarations = module.nodes(module.declarations());
    declarations.any(|decl| matches!(decl.kind, DeclKind::Splice { .. }))
}

pub(super) fn home_of<'a>(
    parsed: &'a Parsed,
    text: &'a str,
    world: &'a World<'a>,
    view: &'a dyn Importable,
) -> Home<'a> {
    Home {
        module: parsed.module(),
        source: SourceText::new(text, parsed),
        name: module_name(parsed.module()),
        world,
        is_partial: parsed.settings.partial,
        version: parsed.settings.ghc_version,
        view,
    }
}

/// Tells the solver what the extensions, the flags and the version of GHC change.
fn configure(solver: &mut Solver<'_>, parsed: &Parsed, purpose: Purpose) {
    let module = parsed.module();
    let settings = parsed.settings;
    let version = settings.ghc_version;

    let defaults = &mut solver.defaults;
    defaults.extended =
        purpose.is_interactive() || module.has_extension(Extension::ExtendedDefaultRules);
    defaults.incoherent = module.has_extension(Extension::IncoherentInstances);
    defaults.strings = module.has_extension(Extension::OverloadedStrings);
    defaults.equalities = !version.lacks(Change::EqualitiesDefault);
    defaults.ignores_contradictions = version.lacks(Change::ContradictionsStopDefaulting);
    defaults.keeps_determined = version.has(Change::DeterminedConstraintsAreKept);
    defaults.unlimited = settings.deep_reductions;

    let warning = Warning::RedundantConstraints;
    if settings
        .warnings
        .is_on(warning, version.unwrap_or_default())
    {
        solver.met = Some(Vec::new());
    }
}

fn task_of(request: &Request<'_>) -> Task {
    let purpose = request.purpose;
    let settings = request.parsed.settings;
    let is_main = module_name(request.parsed.module()) == "Main";
    Task {
        purpose,
        is_outline: settings.boot,
        needs_main: is_main && !purpose.is_interactive() && !settings.other_main,
    }
}

fn add_solvers_facts(facts: &mut Facts, solver: &mut Solver<'_>) {
    facts.met = solver.met.take();
    if let Some(met) = &mut facts.met {
        met.sort_by_key(|(span, _)| span.start);
    }
    for (demands, ty) in solver.defaulted.drain(..) {
        let demands = demands.iter().map(|(_, wanted)| Demand {
            span: wanted.span,
            is_literal: wanted.reason == Reason::Literal,
        });
        facts.defaulted.push((demands.collect(), ty));
    }
}

/// The defaults for other classes than `Num` that the imports bring.
fn imported_defaults<'a>(supplied: &'a Supplied<'a>, types: &Types<'a>) -> Vec<(Con, Vec<Ty>)> {
    let sources = supplied.modules.iter().filter_map(|it| {
        if let Imported::Source(it) = it {
            Some(it)
        } else {
            None
        }
    });
    let thaw = |list: &'a [Stored]| {
        list.iter()
            .map(|ty| types.thaw(ty, &mut Vec::new()))
            .collect()
    };
    sources
        .flat_map(|it| &it.declarations.defaults)
        .map(|(class, list)| (types.con(*class), thaw(list)))
        .collect()
}
