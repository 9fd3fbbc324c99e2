//! Gives types to the declarations in the expansion of a splice.

use super::{Equation, InstanceInfo, add_instance, families, settle_unquantified};
use crate::check::infer::Context;
use crate::check::scope::Lookup;
use crate::check::solve::Goal;
use crate::check::splices::{Constructor, Declaration, Expansion, Term};
use crate::check::types::{Cause, Con, Node, Reason, Site, Ty, Var};
use crate::check::violation::Instance;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::INVALID_TEMPLATE;
use crate::interface::{
    self, Data, DataForm, Definition, Entity, EntityId, Entry, Literal, Role, Space, Visibility,
};
use crate::source::Span;
use crate::syntax::ast::{List, Name};
use std::sync::Arc;

/// Reads the types of one generated declaration.
struct TermReader<'c, 'a> {
    cx: &'c mut Context<'a>,
    /// What is blamed for a type that the user did not write.
    span: Span,
    /// The variables so far, in the order in which they were met.
    vars: Vec<Var>,
    /// Those of them that are parameters of the user's type.
    rigid: Vec<Var>,
}

/// Defines the types that need nothing of the user's. A type below the splice may mention them,
/// and be mentioned by their fields in turn.
pub(super) fn announce<'a>(cx: &mut Context<'a>, expansion: &'a Expansion) {
    cx.solver.enter();
    for declaration in &expansion.declarations {
        let mut reader = TermReader::new(cx, expansion.span);
        match declaration {
            Declaration::Data {
                name,
                parameters,
                constructors,
            } => reader.data_head(name, parameters, constructors),
            Declaration::Synonym { name, body } if !body.has_written() => {
                reader.synonym(name, body)
            }
            _ => {}
        }
    }
}

/// Defines the rest, once the types that it mentions are known.
pub(super) fn declare<'a>(cx: &mut Context<'a>, expansion: &'a Expansion) {
    for &extension in &expansion.extensions {
        cx.gate(extension, expansion.span, "the code that this splice makes");
    }
    cx.solver.enter();
    let first_failure = cx.failures.len();
    for (position, declaration) in expansion.declarations.iter().enumerate() {
        TermReader::new(cx, expansion.span).declaration(declaration, position);
    }
    // A mistake in a type is told at its first use, and not again for each instance that has it.
    cx.keep_one_failure_a_place(first_failure);
}

/// What generated code expects of a value that it uses, for some choice of the variables. From
/// here on, what is `given` is assumed.
pub(in crate::check::infer) fn type_of_use<'a>(
    cx: &mut Context<'a>,
    given: &'a [Term],
    context: &'a [Term],
    ty: &'a Term,
    span: Span,
) -> Ty {
    let mut reader = TermReader::new(cx, span);
    let body = reader.read(ty, Ty::STAR);
    let context = reader.read_all(context, Ty::CONSTRAINT);
    let given = reader.read_all(given, Ty::CONSTRAINT);
    if !given.is_empty() {
        reader.cx.solver.assume(&given);
    }
    reader.vars.retain(|var| !reader.rigid.contains(var));
    reader.cx.types.quantified(&reader.vars, &context, body)
}

/// The instances that an expansion leaves to `deriving`.
pub(in crate::check::infer) fn derived_instance<'a>(
    cx: &mut Context<'a>,
    head: &'a Term,
    span: Span,
) -> Option<InstanceInfo<'a>> {
    cx.nested(|cx| {
        cx.solver.enter();
        TermReader::new(cx, span).instance(&[], head)
    })
}

/// Asks for what the methods of the generated instances need.
pub(in crate::check::infer) fn check_instances<'a>(cx: &mut Context<'a>, expansion: &'a Expansion) {
    // An expansion with an error has had its say.
    let module = cx.module;
    let has_failed = |span: Span| expansion.span.contains(module.anchor(span));
    if cx.failures.iter().any(|it| has_failed(it.span)) {
        return;
    }
    let first_failure = cx.failures.len();
    for declaration in &expansion.declarations {
        if let Declaration::Instance {
            context,
            head,
            needs,
        } = declaration
            && !needs.is_empty()
        {
            cx.definition(expansion.span, |cx| {
                cx.solver.enter();
                TermReader::new(cx, expansion.span).want(context, head, needs);
            });
        }
    }
    cx.keep_one_failure_a_place(first_failure);
}

/// What a name that the user wrote in a splice means as a type. A constructor is promoted.
pub(super) fn lookup<'a>(cx: &Context<'a>, name: Name) -> Lookup<'a> {
    let text = cx.module.name(name);
    match cx.scope.lookup(Space::Type, text) {
        Lookup::Missing if let found @ Lookup::Found(_) = cx.scope.lookup(Space::Value, text) => {
            found
        }
        found => found,
    }
}

impl<'c, 'a> TermReader<'c, 'a> {
    fn new(cx: &'c mut Context<'a>, span: Span) -> TermReader<'c, 'a> {
        TermReader {
            cx,
            span,
            vars: Vec::new(),
            rigid: Vec::new(),
        }
    }

    fn own_id(&self, space: Space, name: &str) -> EntityId {
        EntityId::new(self.cx.types.world.home, space, name)
    }

    /// A whole type of some kind. Its own kind variables are settled.
    fn read(&mut self, term: &'a Term, kind: Ty) -> Ty {
        let mark = self.cx.solver.mark();
        let ty = self.checked(term, kind);
        settle_unquantified(self.cx, mark, &[ty]);
        self.cx.types.zonk(ty)
    }

    fn scheme(&mut self, context: &'a [Term], ty: &'a Term) -> Ty {
        let context = self.read_all(context, Ty::CONSTRAINT);
        let body = self.read(ty, Ty::STAR);
        self.cx.types.quantified(&self.vars, &context, body)
    }

    fn read_all(&mut self, terms: &'a [Term], kind: Ty) -> Vec<Ty> {
        terms.iter().map(|term| self.read(term, kind)).collect()
    }

    fn checked(&mut self, term: &'a Term, expected: Ty) -> Ty {
        let (ty, kind, span) = self.infer(term);
        if self.cx.fit(Site::Type, span, expected, kind) {
            ty
        } else {
            self.cx.after_error()
        }
    }

    /// A type, its kind, and its place.
    fn infer(&mut self, term: &'a Term) -> (Ty, Ty, Span) {
        let types = self.cx.types;
        let mut span = self.span;
        let ty = match term {
            Term::App(parts) => return self.application(&parts[0], &parts[1]),
            Term::Written(name) => {
                span = name.span;
                self.written(*name)
            }
            Term::Own(name) => types.named(self.own_id(Space::Type, name), &[]),
            Term::Library(address) => match types.world.library_type(*address) {
                Some(entry) => types.named(entry.id, &[]),
                None => self.cx.after_error(),
            },
            Term::Known(known) => types.known(*known, &[]),
            Term::Entity(id) => types.named(*id, &[]),
            Term::FieldOf(constructor, position) => self.part_of(*constructor, Some(*position)),
            Term::ResultOf(constructor) => self.part_of(*constructor, None),
            Term::ArgumentOf(whole) => {
                let whole = self.checked(whole, Ty::STAR);
                let argument = types.spine(whole).1.last().copied();
                argument.unwrap_or_else(|| self.cx.after_error())
            }
            Term::Var(name) => self.variable(name, Ty::STAR),
            Term::Functor(name) => self.variable(name, types.function(Ty::STAR, Ty::STAR)),
            Term::Parameter(name) => {
                let known = self.vars.len();
                let ty = self.variable(name, types.fresh(Ty::STAR));
                self.rigid.extend_from_slice(&self.vars[known..]);
                ty
            }
            Term::Unit => types.tuple(&[]),
            Term::Symbol(text) => types.symbol(text),
            Term::Natural(number) => types.literal(Literal::Natural(Arc::new((*number).into()))),
            Term::List(element) => types.list(self.checked(element, Ty::STAR)),
            Term::Pair(parts) => {
                types.tuple(&parts.each_ref().map(|it| self.checked(it, Ty::STAR)))
            }
            Term::Function(parts) => {
                let argument = self.checked(&parts[0], Ty::STAR);
                types.function(argument, self.checked(&parts[1], Ty::STAR))
            }
        };
        let (ty, kind) = self.with_kind_arguments(ty, types.kind_of(ty));
        (ty, kind, span)
    }

    /// The type of a field of a constructor or, with no position, of its result.
    fn part_of(&mut self, constructor: EntityId, position: Option<usize>) -> Ty {
        let types = self.cx.types;
        let whole = self.cx.type_of(constructor);
        let (fields, result) = types.parameters(whole, usize::MAX);
        let part = position.map_or(Some(result), |it| fields.get(it).copied());
        part.filter(|_| !types.has_forall(whole))
            .unwrap_or_else(|| self.cx.skip("a type that a splice may not see", self.span))
    }

    fn application(&mut self, function: &'a Term, argument: &'a Term) -> (Ty, Ty, Span) {
        let types = self.cx.types;
        let (function, kind, span) = self.infer(function);
        let (parameter, result) = types.as_function(kind).unwrap_or_else(|| {
            let parts = (types.fresh(Ty::STAR), types.fresh(Ty::STAR));
            self.cx
                .fit(Site::Type, span, types.function(parts.0, parts.1), kind);
            parts
        });
        let ty = types.app(function, self.checked(argument, parameter));
        let (ty, kind) = self.with_kind_arguments(ty, result);
        (ty, kind, span)
    }

    /// Gives `Proxy :: forall k. k -> Type` a new variable for its `k`.
    fn with_kind_arguments(&self, mut ty: Ty, mut kind: Ty) -> (Ty, Ty) {
        let types = self.cx.types;
        while let Node::Forall(var, body) = types.view(kind) {
            if types.visibility(var) == Visibility::Required {
                let unknown = self.cx.skip("dependent kinds in a splice", self.span);
                return (unknown, unknown);
            }
            let argument = types.fresh(types.var_kind(var));
            ty = types.app(ty, argument);
            kind = types.open(var, body, argument);
        }
        (ty, kind)
    }

    fn variable(&mut self, name: &'a str, kind: Ty) -> Ty {
        let types = self.cx.types;
        let known = self
            .vars
            .iter()
            .copied()
            .find(|&var| types.var_name(var) == name);
        let var = known.unwrap_or_else(|| types.binder(name, kind));
        if known.is_none() {
            self.vars.push(var);
        }
        types.var_type(var)
    }

    fn written(&mut self, name: Name) -> Ty {
        let types = self.cx.types;
        let scope = self.cx.scope;
        let entry: &'a Entry = match lookup(self.cx, name) {
            Lookup::Found(entry) => entry,
            found => {
                scope.explain(
                    found,
                    Space::Type,
                    name,
                    std::iter::empty(),
                    &mut self.cx.report,
                );
                return self.cx.after_error();
            }
        };
        let con = types.con(entry.id);
        let splice = scope
            .own
            .expansion(self.cx.module.anchor(name.span))
            .map_or(self.span, |it| it.span);
        if scope.owns(entry.id) && !(types.is_announced(con) && scope.is_seen_from(splice, entry)) {
            return self.cx.skip("a type that a splice may not see", name.span);
        }
        types.sourced(types.con_type(con), name.span, Cause::Declaration)
    }
}

impl<'a> TermReader<'_, 'a> {
    fn define_type(&self, id: EntityId, name: &str, kind: Ty, definition: Definition) {
        let types = self.cx.types;
        types.define(Entity::new(
            id,
            name.into(),
            self.span,
            types.freeze(kind, &[]),
            definition,
        ));
    }

    /// A data type over the variables so far. Its constructors are defined later.
    fn data(&self, constructors: &[Constructor], form: DataForm) -> Data {
        let id = |constructor: &Constructor| self.own_id(Space::Value, &constructor.name);
        Data {
            binders: self.cx.types.freeze_binders(&self.vars),
            roles: vec![Role::Nominal; self.vars.len()],
            instance_of: None,
            constructors: constructors.iter().map(id).collect(),
            form,
        }
    }

    fn parameters(&mut self, names: &[&'a str]) -> Vec<Ty> {
        names
            .iter()
            .map(|name| self.variable(name, Ty::STAR))
            .collect()
    }

    fn data_head(&mut self, name: &str, parameters: &[&'a str], constructors: &[Constructor]) {
        self.parameters(parameters);
        let mut data = self.data(constructors, DataForm::Data);
        for (role, parameter) in data.roles.iter_mut().zip(parameters) {
            let mut is_used = false;
            for field in constructors.iter().flat_map(|it| &it.fields) {
                field.ty.each_leaf(&mut |leaf| {
                    is_used |= matches!(leaf, Term::Var(it) if it == parameter)
                });
            }
            if !is_used {
                *role = Role::Phantom;
            }
        }
        let kind = self
            .cx
            .types
            .functions(&vec![Ty::STAR; parameters.len()], Ty::STAR);
        self.define_type(
            self.own_id(Space::Type, name),
            name,
            kind,
            Definition::Data(data),
        );
    }

    fn synonym(&mut self, name: &str, body: &'a Term) {
        let types = self.cx.types;
        let kind = types.fresh(Ty::STAR);
        let body = self.read(body, kind);
        let definition = Definition::Synonym {
            arity: self.vars.len() as u32,
            body: types.freeze(body, &self.vars),
        };
        let parameters: Vec<Ty> = self.vars.iter().map(|&it| types.var_kind(it)).collect();
        let kind = types.functions(&parameters, kind);
        self.define_type(
            self.own_id(Space::Type, name),
            name,
            types.zonk(kind),
            definition,
        );
    }

    /// `position` tells one declaration of a splice from the others.
    fn declaration(&mut self, declaration: &'a Declaration, position: usize) {
        let types = self.cx.types;
        match declaration {
            Declaration::Data {
                name,
                parameters,
                constructors,
            } => {
                let id = self.own_id(Space::Type, name);
                let ty = types.named(id, &self.parameters(parameters));
                self.constructors(id, ty, constructors);
            }
            Declaration::DataInstance {
                family,
                arguments,
                is_newtype,
                constructors,
            } => {
                let form = if *is_newtype {
                    DataForm::Newtype
                } else {
                    DataForm::Data
                };
                if let Some(family) = types.world.library_type(*family) {
                    self.data_instance(
                        types.con(family.id),
                        arguments,
                        form,
                        constructors,
                        position,
                    );
                }
            }
            Declaration::TypeInstance { left, right } => {
                let kind = types.fresh(Ty::STAR);
                let left = self.read(left, kind);
                let result = self.read(right, kind);
                if let Some((family, arguments)) = types.as_family(left) {
                    self.equation(family, &arguments, result);
                }
            }
            Declaration::Instance { context, head, .. } => {
                if let Some(instance) = self.instance(context, head) {
                    add_instance(self.cx, &instance, None);
                }
            }
            Declaration::Value { name, context, ty } => {
                let ty = self.scheme(context, ty);
                let id = self.own_id(Space::Value, name);
                self.cx
                    .define_entity(id, name, self.span, ty, Definition::Variable);
            }
            Declaration::Refused {
                span,
                message,
                label,
            } => {
                let error = Diagnostic::error(INVALID_TEMPLATE, *span, message);
                self.cx.report.error(match label {
                    Some((place, words)) => error.label(*place, *words),
                    None => error,
                });
            }
            Declaration::Synonym { name, body } if body.has_written() => self.synonym(name, body),
            Declaration::Synonym { .. }
            | Declaration::Derived { .. }
            | Declaration::Constant { .. }
            | Declaration::Use { .. } => {}
        }
    }

    fn data_instance(
        &mut self,
        family: Con,
        arguments: &'a [Term],
        form: DataForm,
        constructors: &'a [Constructor],
        position: usize,
    ) {
        let types = self.cx.types;
        let arguments = self.read_all(arguments, Ty::STAR);
        let ty = self.cx.elaborated(family, &arguments);
        let ty = types.zonk(ty);
        let id = match constructors.first() {
            Some(first) => EntityId::data_instance(types.world.home, &first.name),
            None => EntityId::data_instance(
                types.world.home,
                &format!("{}.{position}", self.span.start),
            ),
        };
        let data = Data {
            instance_of: Some(types.freeze_expanded(ty, &self.vars)),
            ..self.data(constructors, form)
        };
        let kind = types.quantified(&self.vars, &[], Ty::STAR);
        self.define_type(id, types.con_name(family), kind, Definition::Data(data));
        self.equation(
            family,
            &types.spine(ty).1,
            types.named(id, &types.var_types(&self.vars)),
        );
        self.constructors(id, ty, constructors);
    }

    fn equation(&mut self, family: Con, arguments: &[Ty], result: Ty) {
        let equation = Equation {
            span: self.span,
            family,
            vars: self.vars.clone(),
            arguments: arguments.into(),
            result,
        };
        families::add(self.cx, &equation);
    }

    /// Defines the constructors and the fields of `data`, which declares the type `whole`.
    fn constructors(&mut self, data: EntityId, whole: Ty, constructors: &'a [Constructor]) {
        let types = self.cx.types;
        for constructor in constructors {
            let id = self.own_id(Space::Value, &constructor.name);
            let fields: Vec<Ty> = constructor
                .fields
                .iter()
                .map(|it| self.read(&it.ty, Ty::STAR))
                .collect();
            let result = match &constructor.result {
                Some(result) => self.read(result, Ty::STAR),
                None => whole,
            };
            let mut vars = self.vars.clone();
            vars.retain(|&var| types.mentions(result, var));
            let arguments = self.cx.scope.arguments(id).unwrap_or_default().to_vec();
            for (argument, &field) in arguments.iter().zip(&fields) {
                if let Some((label, field_id)) = &argument.field {
                    let selector = types.quantified(&vars, &[], types.function(result, field));
                    let has_field = |other: &&Constructor| {
                        other
                            .fields
                            .iter()
                            .any(|it| it.label.as_ref() == Some(label))
                    };
                    let owners = constructors.iter().filter(has_field);
                    let own = interface::Field {
                        constructors: owners
                            .map(|it| self.own_id(Space::Value, &it.name))
                            .collect(),
                        escapes: false,
                    };
                    self.cx.define_entity(
                        *field_id,
                        label,
                        self.span,
                        selector,
                        Definition::Field(own),
                    );
                }
            }
            let ty = types.quantified(&vars, &[], types.functions(&fields, result));
            let own = interface::Constructor {
                data,
                arguments,
                demanded: 0,
            };
            self.cx.define_entity(
                id,
                &constructor.name,
                self.span,
                ty,
                Definition::Constructor(own),
            );
        }
    }

    fn instance(&mut self, context: &'a [Term], head: &'a Term) -> Option<InstanceInfo<'a>> {
        let types = self.cx.types;
        // The head settles the kinds of the variables.
        let head = self.read(head, Ty::CONSTRAINT);
        let context = self.read_all(context, Ty::CONSTRAINT);
        let (class, arguments) = types.as_applied(head)?;
        if types.entity(class).and_then(Entity::as_class).is_none() {
            self.cx.refuse(self.span, Instance::NotAClass { head });
            return None;
        }
        Some(InstanceInfo {
            span: self.span,
            class: Some(class),
            vars: self.vars.clone(),
            scope: Vec::new(),
            context,
            arguments,
            body: List::EMPTY,
        })
    }

    fn want(&mut self, context: &'a [Term], head: &'a Term, needs: &'a [(Term, Span)]) {
        let Some(instance) = self.instance(context, head) else {
            return;
        };
        self.cx.solver.assume(&instance.context);
        for (need, span) in needs {
            let need = self.read(need, Ty::CONSTRAINT);

            self.cx
                .solver
                .want(Goal::Holds(need), *span, Reason::Deriving);
        }
    }
}
