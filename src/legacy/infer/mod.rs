//! Kinds and types.
//!
//! Inference is bidirectional: an expected type is pushed into each expression, so an error lands on the smallest part
//! that is wrong. Class constraints are collected as needs, and solved where a binding ends.

mod classes;
mod context;
mod declarations;
mod errors;
mod outline;
mod terms;

use super::interface::{Address, CORE, Entity, Instances, Space};
use super::library::{self, Directives, Plain};
use super::report::{Gap, Report};
use super::scope::{Resolved, Scope};
use super::shadowing::Shadowing;
use super::types::{OriginId, Ty, Types};
use super::{Mode, NameInfo, TopLevel, Wanted};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::Module;
use crate::syntax::extensions::Extension;
use classes::{Givens, InstanceTable, Need};
use context::Context;
use declarations::{Conversion, Scoped};
use errors::{Blame, Cause, Origin};
use outline::Occurrence;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What inference finds, beside errors. The types of the module's entities are stored in them.
pub(super) struct Inferred {
    pub(super) instances: Vec<Arc<Instances>>,
    pub(super) more_instances: bool,
    pub(super) types: Vec<TopLevel>,
    pub(super) names: Vec<NameInfo>,
}

/// What is asked of inference.
#[derive(Clone, Copy)]
pub(super) struct Task {
    pub(super) mode: Mode,
    pub(super) wanted: Wanted,
    /// Whether to check expressions. If not, only signatures give types.
    pub(super) terms: bool,
    /// Whether the module has to define `main`, as an action.
    pub(super) needs_main: bool,
}

struct Checker<'a> {
    module: &'a Module,
    scope: &'a Scope<'a>,
    resolved: &'a Resolved<'a>,
    directives: &'a Directives<'a>,
    report: &'a mut Report,
    mode: Mode,
    wanted: Wanted,
    needs_main: bool,

    types: Types,
    kinds: Types,
    origins: Vec<Origin>,
    variable_types: Vec<Ty>,
    entity_types: FxHashMap<Address, Ty>,
    entity_kinds: FxHashMap<Address, Ty>,
    /// The types and classes that the syntax refers to, by name.
    core: FxHashMap<&'static str, Ty>,
    built_in_constructors: FxHashMap<Box<str>, Ty>,

    type_scope: Shadowing<Arc<str>, Scoped>,
    conversion: Conversion,
    /// The short way to read types, in the library.
    plain: Option<Plain<'a>>,
    context: Context,
    givens: Vec<Givens>,
    needs: Vec<Need>,
    /// The needs that wait for the whole module, because of the monomorphism restriction.
    deferred: Vec<Need>,
    instances: InstanceTable,
    /// The types of a `default` declaration.
    defaults: Option<Vec<Ty>>,
    /// Whether a `default` declaration names its class.
    named_defaults: bool,

    /// How many errors there have been, reported or not.
    failures: usize,
    /// Whether a repair is being tried, so that errors are only counted.
    trying: bool,
    blame: Blame,
    occurrences: Vec<Occurrence<'a>>,
}

pub(super) fn infer<'a>(
    scope: &'a Scope<'a>,
    resolved: &'a Resolved<'a>,
    directives: &'a Directives<'a>,
    task: Task,
    report: &'a mut Report,
) -> Inferred {
    let Task { mode, wanted, terms, needs_main } = task;
    let mut checker = Checker {
        module: scope.module,
        scope,
        resolved,
        directives,
        report,
        mode,
        wanted,
        needs_main,
        types: Types::new(),
        kinds: Types::new(),
        origins: vec![Origin { span: Span::default(), cause: Cause::Nothing }],
        variable_types: vec![Ty::UNKNOWN; resolved.variables.len()],
        entity_types: FxHashMap::default(),
        entity_kinds: FxHashMap::default(),
        core: FxHashMap::default(),
        built_in_constructors: FxHashMap::default(),
        type_scope: Shadowing::default(),
        conversion: Conversion::default(),
        plain: (mode == Mode::Library).then(|| Plain::new(scope)),
        context: Context::default(),
        givens: vec![Givens::default()],
        needs: Vec::new(),
        deferred: Vec::new(),
        instances: InstanceTable::new(scope, mode),
        defaults: None,
        named_defaults: false,
        failures: 0,
        trying: false,
        blame: Blame::default(),
        occurrences: Vec::new(),
    };
    checker.run(terms);
    let (types, names) = (checker.top_level_types(), checker.name_infos());
    let (instances, more_instances) = checker.instances.finish();
    Inferred { instances, more_instances, types, names }
}

impl<'a> Checker<'a> {
    fn run(&mut self, terms: bool) {
        let declared = self.type_declarations();
        self.signatures_without_bindings();
        let instances = self.instance_heads();
        self.derive_all(&declared.data);
        if self.mode != Mode::Program {
            return;
        }
        let group = &self.resolved.groups[0];
        self.declare_signatures(group);
        if !terms {
            return self.store_top_level_types();
        }
        self.infer_group(group);
        // Only a type that the monomorphism restriction left open can depend on the other bodies.
        if !self.wanted.interface_only || !self.deferred.is_empty() {
            self.check_signed_bindings(group);
            declared.classes.iter().for_each(|class| self.default_methods(class));
            instances.iter().for_each(|instance| self.instance_body(instance));
            self.check_main();
        }
        self.finish_module();
        self.store_top_level_types();
    }

    fn has(&self, extension: Extension) -> bool {
        self.module.has_extension(extension)
    }

    fn origin(&mut self, span: Span, cause: Cause) -> OriginId {
        if self.mode == Mode::Library {
            return OriginId::default();
        }
        self.origins.push(Origin { span, cause });
        OriginId(self.origins.len() as u32 - 1)
    }

    /// Counts an error, and reports it unless a repair is being tried.
    fn error(&mut self, describe: impl FnOnce(&mut Self) -> Diagnostic) {
        self.fail();
        if !self.trying {
            let error = describe(self);
            self.report.error(error);
        }
    }

    /// Counts an error that has been reported in another form.
    fn fail(&mut self) {
        self.failures += 1;
        self.types.doubts += 1;
    }

    /// Notes a feature that is let pass.
    fn skip(&mut self, feature: &'static str, span: Span) {
        self.types.doubts += 1;
        if !self.trying {
            self.report.feature(feature, span);
        }
    }

    /// Notes whatever the unifier has let pass.
    fn note_skipped(&mut self, span: Span) {
        if let Some(feature) = self.types.skipped.take() {
            self.skip(feature, span);
        }
    }

    /// Notes that too little is known about something, unless an error or another gap accounts for that.
    fn unsure_of(&mut self, name: &str, span: Span) {
        self.types.doubts += 1;
        if !self.trying && self.report.errors.is_empty() && !self.report.has_gaps() {
            self.report.gap(Gap::Name(name.to_owned()), span);
        }
    }

    /// A type or class that the syntax itself refers to, such as `Bool` or `Num`.
    fn core(&mut self, name: &'static str) -> Ty {
        if let Some(&ty) = self.core.get(name) {
            return ty;
        }
        let home = if name == "IsString" { "Data.String" } else { CORE };
        let entry = library::load(home).and_then(|interface| interface.names.get(Space::Type, name).first());
        let ty = entry.map_or(Ty::UNKNOWN, |entry| self.types.named(&entry.entity, &[]));
        *self.core.entry(name).or_insert(ty)
    }

    /// The type of a value that no binding of this module defines.
    fn type_of(&mut self, entity: &Entity) -> Ty {
        let thaw = || entity.ty.get().map_or(Ty::UNKNOWN, |stored| self.types.thaw(stored, &mut Vec::new()));
        *self.entity_types.entry(entity.address()).or_insert_with(thaw)
    }

    /// Gives one of the module's own values its type, here and for importers.
    fn declare_type(&mut self, entity: &Entity, ty: Ty) {
        let ty = self.types.limited(ty);
        self.note_skipped(entity.span);
        self.entity_types.insert(entity.address(), ty);
        entity.ty.get_or_init(|| self.types.freeze(ty, &[]));
    }
}
