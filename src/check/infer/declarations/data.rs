//! `data` and `newtype`: the types of constructors and fields.

use super::headers::{Header, next_parameter};
use crate::check::infer::Context;
use crate::check::infer::validity::TypeContext;
use crate::check::infer::written::{Binding, Expect, Reader};
use crate::check::scope::ConstructorParts;
use crate::check::types::{Cause, Con, Matcher, Range, Site, Substitution, Ty, Var};
use crate::check::violation::Declaration;
use crate::check::violation::Restriction;
use crate::interface::built_in;
use crate::interface::{self, Data, DataForm, Definition, Entity, EntityId, Field, Role};
use crate::source::Span;
use crate::syntax::ast::{
    Constructor, ConstructorKind, DataBody, DataKeyword, DeclKind, Id, Name, Type, TypeKind,
};
use crate::syntax::ast::{FieldDecl, List};
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashMap;

/// A data type or data instance of this module.
pub(in crate::check::infer) struct DataInfo<'a> {
    pub(in crate::check::infer) id: EntityId,
    /// All its parameters.
    pub(in crate::check::infer) vars: Vec<Var>,
    /// The type that it declares, over those.
    pub(in crate::check::infer) ty: Ty,
    pub(in crate::check::infer) scope: Vec<(&'a str, Ty)>,
    pub(in crate::check::infer) keyword: DataKeyword,
    pub(in crate::check::infer) body: DataBody,
    /// The context before its name.
    pub(in crate::check::infer) context: Vec<Ty>,
}

/// A constructor declaration, before its kinds are generalised.
pub(super) struct Parts {
    bound: Vec<Ty>,
    /// Whether a `forall` gives the order of its variables.
    is_ordered: bool,
    context: Vec<Ty>,
    fields: Vec<Ty>,
    /// Of each field, unless it is linear.
    multiplicities: Vec<Option<Ty>>,
    /// In GADT syntax.
    result: Option<(Ty, Span)>,
}

impl Parts {
    /// Under LinearTypes, a plain arrow in GADT syntax makes its field unrestricted.
    fn add_arrow(&mut self, cx: &Context<'_>, written: Option<Ty>) {
        let plain = || cx.has(Extension::LinearTypes).then(|| cx.types.many());
        let multiplicity = written.or_else(plain);
        self.multiplicities
            .push(multiplicity.filter(|&it| !cx.types.is_one(it)));
    }

    /// The fields of a record are linear unless they say otherwise.
    fn add_record(&mut self, reader: &mut Reader<'_, '_>, fields: List<FieldDecl>) {
        for field in reader.cx.module.nodes(fields) {
            let written = field.multiplicity.map(|it| reader.multiplicity(it));
            let multiplicity = written.filter(|&it| !reader.cx.types.is_one(it));
            self.multiplicities
                .extend(std::iter::repeat_n(multiplicity, field.names.len()));
        }
    }
}

/// The type of a constructor, in its parts.
struct Signature {
    vars: Vec<Var>,
    context: Vec<Ty>,
    fields: Vec<Ty>,
    result: Ty,
    /// The function from the fields to the result.
    body: Ty,
}

pub(super) fn declare<'a>(
    cx: &mut Context<'a>,
    header: &Header<'a>,
    is_outline: bool,
) -> DataInfo<'a> {
    let types = cx.types;
    let DeclKind::Data {
        keyword,
        context,
        body,
        ..
    } = cx.module[header.decl].kind
    else {
        unreachable!("it is data")
    };
    let (vars, result) = with_implied(cx, header.vars(), header.result);
    // With `type T :: Type -> Type`, the declaration has to name the parameter or repeat the kind.
    let is_short = body.kind.is_none() && types.as_function(header.result).is_some();
    check_result_kind(
        cx,
        header.name,
        keyword,
        if is_short { header.result } else { result },
    );
    let context = context.map_or_else(Vec::new, |context| {
        cx.nested(|cx| {
            header.enter(cx);
            Reader::new(cx, Cause::Declaration).context(context)
        })
    });
    let ty = types.sourced(
        types.named(header.id, &types.var_types(&vars)),
        header.name.span,
        Cause::Declaration,
    );
    let info = DataInfo {
        id: header.id,
        vars,
        ty,
        scope: header.scope.clone(),
        keyword,
        body,
        context,
    };
    let mut data = constructors(cx, &info, result);
    if is_outline && data.constructors.is_empty() {
        data.form = DataForm::Abstract;
    }
    header.define(cx, Definition::Data(data));
    info
}

/// Parameters with those that only a kind implies, and the kind that is left.
pub(super) fn with_implied(
    cx: &mut Context<'_>,
    mut vars: Vec<Var>,
    mut kind: Ty,
) -> (Vec<Var>, Ty) {
    while let Some((parameter, rest)) = next_parameter(cx, kind, None) {
        vars.push(parameter.var);
        kind = rest;
    }
    (vars, kind)
}

pub(super) fn check_result_kind(cx: &mut Context<'_>, name: Name, keyword: DataKeyword, kind: Ty) {
    let types = cx.types;
    let extension = if keyword == DataKeyword::Newtype {
        Extension::UnliftedNewtypes
    } else {
        Extension::UnliftedDatatypes
    };
    // A `data` type is always a pointer, lifted or not.
    let is_possible = |representation: Ty| {
        let head = types.head_entity(representation);
        keyword == DataKeyword::Newtype || head.is_none_or(|it| it.id == built_in::BOXED_REP)
    };
    let is_allowed = types.equal(kind, Ty::STAR)
        || cx.has(extension) && types.argument_of(Con::TYPE, kind).is_some_and(is_possible);
    if !is_allowed && !types.has_unknown(kind) && !types.has_metas(kind) {
        cx.refuse(
            name.span,
            Declaration::WrongResultKind {
                name: cx.module.name(name),
                kind,
                is_class: false,
            },
        );
    }
}

/// The kind of a data family ends in a sort of values, or in a variable.
pub(super) fn check_family_kind<'a>(cx: &mut Context<'a>, header: &Header<'a>) {
    let types = cx.types;
    let (_, kind) = cx.nested(|cx| with_implied(cx, Vec::new(), header.result));
    if types.head_con(kind).is_some_and(|con| con != Con::TYPE) {
        let name = cx.module.name(header.name);
        let violation = Declaration::WrongResultKind {
            name,
            kind,
            is_class: false,
        };
        cx.refuse(header.name.span, violation);
    }
}

/// Reads a constructor. Its variables stay in scope. Its fields have the kind `field`.
pub(super) fn read_constructor(
    cx: &mut Context<'_>,
    constructor: &Constructor,
    field: Expect,
    binding: Binding,
) -> Parts {
    let module = cx.module;
    let mut reader = Reader::new(cx, Cause::Declaration);
    let mut parts = Parts {
        bound: Vec::new(),
        is_ordered: true,
        context: Vec::new(),
        fields: Vec::new(),
        multiplicities: Vec::new(),
        result: None,
    };
    let mut result = None;
    if let ConstructorKind::Gadt { ty, .. } = constructor.kind {
        let (bound, mut rest) = reader.outer_variables(ty, binding);
        (parts.bound, parts.is_ordered) = (bound, rest != ty);
        result = loop {
            rest = match module[rest].kind {
                TypeKind::Forall { binders, body, .. } => {
                    parts.bound.extend(reader.binders(binders, binding));
                    body
                }
                TypeKind::Qualified { context, body } => {
                    parts.context.extend(reader.context(context));
                    body
                }
                TypeKind::Function {
                    argument,
                    multiplicity,
                    lollipop,
                    result,
                } => {
                    match module[argument].kind {
                        TypeKind::Record { fields } => parts.add_record(&mut reader, fields),
                        _ => {
                            let written = reader.multiplicity_of_arrow(multiplicity, lollipop);
                            parts.add_arrow(reader.cx, written);
                        }
                    }
                    result
                }
                TypeKind::Paren { inner } => inner,
                _ => break Some(rest),
            };
        };
    } else {
        parts.bound = constructor
            .binders
            .map_or_else(Vec::new, |binders| reader.binders(binders, binding));
        parts.context = constructor
            .context
            .map_or_else(Vec::new, |context| reader.context(context));
        if let ConstructorKind::Record { fields, .. } = constructor.kind {
            parts.add_record(&mut reader, fields);
        }
    }
    let mut last: Option<(Id<Type>, Ty)> = None;
    for (_, written) in ConstructorParts::of(module, constructor).fields {
        let ty = last
            .filter(|(id, _)| *id == written)
            .map_or_else(|| reader.read(written, field).0, |(_, ty)| ty);
        parts.fields.push(last.insert((written, ty)).1);
    }
    parts.result = result.map(|result| (reader.read(result, Expect::Open).0, module[result].span));
    parts
}

/// A constructor whose type is known.
struct Built {
    id: EntityId,
    vars: Vec<Var>,
    fields: Vec<Ty>,
    result: Ty,
}

/// Defines the constructors and fields of a declaration, whose kind ends in `result_kind`. Its roles are the strictest.
pub(super) fn constructors<'a>(cx: &mut Context<'a>, info: &DataInfo<'a>, result_kind: Ty) -> Data {
    let types = cx.types;
    let module = cx.module;
    let is_newtype = info.keyword == DataKeyword::Newtype;
    let mut built = Vec::new();
    let mut labels = Vec::new();
    for constructor in module.nodes(info.body.constructors) {
        let syntax = ConstructorParts::of(module, constructor);
        let field = if is_newtype && !info.body.gadt {
            Expect::Kind(result_kind)
        } else {
            Expect::Open
        };
        let Signature {
            vars,
            context,
            fields,
            result,
            body,
        } = constructor_type(cx, info, constructor, field);
        let mut ty = types.quantified(&vars, &context, body);
        cx.validate(ty, constructor.span);
        if !is_newtype {
            // A constructor with no field is itself a value.
            let is_value = fields.is_empty() && context.is_empty();
            let held = if is_value { &[result][..] } else { &fields };
            cx.check_fixed_representations(held, constructor.span);
            check_extensions(cx, info, &vars, &context, result, constructor.span);
        } else if syntax.fields.iter().any(|(label, _)| label.is_some()) {
            // The selector has to take the value.
            cx.check_fixed_representations(&fields, constructor.span);
        }
        if is_newtype
            && info.body.gadt
            && context.is_empty()
            && cx.is_sure()
            && refines(cx, info, &vars, result)
        {
            cx.refuse(constructor.span, Restriction::RefiningNewtype);
        }
        // The context of the declaration is asked for wherever a constructor with one of its variables is used.
        let is_used = |&it: &Ty| {
            types
                .free_vars(it)
                .iter()
                .any(|&var| fields.iter().any(|&field| types.mentions(field, var)))
        };
        let demanded: Vec<Ty> = info.context.iter().copied().filter(is_used).collect();
        if !demanded.is_empty() {
            ty = types.quantified(&vars, &[&demanded[..], &context].concat(), body);
        }
        if syntax.takes_types {
            ty = cx.skip(
                "constructors with required type arguments",
                constructor.span,
            );
        }
        for &name in &syntax.names {
            let Some(id) = cx.scope.own.id(name) else {
                continue;
            };
            if info.keyword == DataKeyword::TypeData {
                define_type(cx, name, id, ty);
                continue;
            }
            let arguments = cx.scope.arguments(id).unwrap_or_default().to_vec();
            let constructor = interface::Constructor {
                data: info.id,
                arguments,
                demanded: demanded.len() as u32,
            };
            cx.define_value(name, ty, Definition::Constructor(constructor));
            built.push(Built {
                id,
                vars: vars.clone(),
                fields: fields.clone(),
                result,
            });
            labels.push(
                syntax
                    .fields
                    .iter()
                    .map(|&(label, _)| label)
                    .collect::<Vec<Option<Name>>>(),
            );
        }
    }
    fields(cx, &built, &labels);
    Data {
        binders: types.freeze_binders(&info.vars),
        roles: vec![Role::Nominal; info.vars.len()],
        instance_of: None,
        constructors: built.iter().map(|constructor| constructor.id).collect(),
        form: if is_newtype {
            DataForm::Newtype
        } else {
            DataForm::Data
        },
    }
}

/// GADTSyntax alone only allows what the plain syntax could say.
fn check_extensions(
    cx: &mut Context<'_>,
    info: &DataInfo<'_>,
    vars: &[Var],
    context: &[Ty],
    result: Ty,
    span: Span,
) {
    let is_allowed = cx.has(Extension::GADTs) || cx.has(Extension::ExistentialQuantification);
    if info.body.gadt && !is_allowed && cx.is_sure() && refines(cx, info, vars, result) {
        cx.gate(
            Extension::GADTs,
            span,
            "a constructor that hides or refines a type",
        );
    }
    if info.keyword == DataKeyword::TypeData {
        let is_class = |&it: &Ty| {
            let class = cx.types.head_con(it);
            class.is_some_and(|class| ![Con::EQUAL, Con::HETEROGENEOUS].contains(&class))
        };
        if context.iter().any(is_class) {
            cx.refuse(span, Restriction::ConstraintInKind);
        }
    }
}

/// Whether a constructor has a variable that its result lacks, or a result that is less general than its type.
fn refines(cx: &Context<'_>, info: &DataInfo<'_>, vars: &[Var], result: Ty) -> bool {
    let types = cx.types;
    let shown = types.free_vars(result);
    vars.iter().any(|var| !shown.contains(var))
        || !Matcher::new(types, vars).matches(result, info.ty)
}

fn constructor_type<'a>(
    cx: &mut Context<'a>,
    info: &DataInfo<'a>,
    constructor: &Constructor,
    field: Expect,
) -> Signature {
    let types = cx.types;
    let mark = cx.solver.mark();
    // A signature in GADT syntax sees none of the variables around it.
    let outer: Vec<(&'a str, Ty)> = cx.type_scope.since(0).collect();
    cx.type_scope.truncate(0);
    let parts = cx.nested(|cx| {
        info.scope
            .iter()
            .filter(|_| !info.body.gadt)
            .for_each(|&(name, ty)| cx.type_scope.push(name, ty));
        cx.solver.enter();
        let parts = read_constructor(cx, constructor, field, Binding::Skolem);
        if let Some((result, span)) = parts.result {
            fit_result(cx, info, &parts, result, span);
        }
        parts
    });
    for (name, ty) in outer {
        cx.type_scope.push(name, ty);
    }
    let result = parts.result.map_or(info.ty, |(result, _)| result);
    let mut all = [&parts.context[..], &parts.fields, &[result]].concat();
    all.extend(parts.multiplicities.iter().flatten());
    let mut reader = Reader::new(cx, Cause::Declaration);
    let own = reader.close(mark, &parts.bound, &all, parts.is_ordered);
    reader.check_scoping(&own, &parts.bound, parts.is_ordered, constructor.span);
    let vars = if info.body.gadt {
        own
    } else {
        [info.vars.clone(), own].concat()
    };
    let zonked = |list: &[Ty]| list.iter().map(|&ty| types.zonk(ty)).collect::<Vec<Ty>>();
    let mut result = types.zonk(result);
    if let Some((_, span)) = parts.result
        && !types.has_unknown(result)
        && !Matcher::new(types, &info.vars).matches(info.ty, result)
    {
        let (owner, found) = (info.ty, result);
        // In `data File :: Effect`, an unknown kind may stand for more parameters.
        result = match types.has_unknown(types.kind_of(owner)) {
            true => cx.after_error(),
            false => cx.refuse(span, Declaration::WrongResult { owner, found }),
        };
    } else if let Some((_, span)) = parts.result {
        cx.check_ranks(
            result,
            span,
            TypeContext::Monomorphic("the result of a constructor"),
        );
    }
    let fields = zonked(&parts.fields);
    let mut body = result;
    for (position, &field) in fields.iter().enumerate().rev() {
        let multiplicity = parts.multiplicities.get(position).copied().flatten();
        body = types.arrow(multiplicity, field, body);
    }
    Signature {
        vars,
        context: zonked(&parts.context),
        fields,
        result,
        body,
    }
}

/// Lets the kinds of a data instance, and of a newtype's field, say what they can of a constructor in GADT syntax.
fn fit_result<'a>(
    cx: &mut Context<'a>,
    info: &DataInfo<'a>,
    parts: &Parts,
    result: Ty,
    span: Span,
) {
    let types = cx.types;
    let mut fresh = Substitution::default();
    if types.head_con(result) == types.head_con(info.ty) {
        for &var in &info.vars {
            types.instantiate_var(var, Range::Monotype, &mut fresh);
        }
        drop(types.unify(
            types.substitute(info.ty, &fresh),
            result,
            Default::default(),
        ));
    }
    if let (DataKeyword::Newtype, &[field]) = (info.keyword, &parts.fields[..]) {
        cx.fit(
            Site::Type,
            span,
            types.kind_of(result),
            types.kind_of(field),
        );
    }
}

/// A constructor of a `type data` declaration is a type.
fn define_type(cx: &mut Context<'_>, name: Name, id: EntityId, kind: Ty) {
    let types = cx.types;
    let vars = with_implied(cx, Vec::new(), kind).0;
    let binders = types.freeze_binders(&vars);
    let roles = vec![Role::Nominal; vars.len()];
    let data = Data {
        binders,
        roles,
        instance_of: None,
        constructors: Vec::new(),
        form: DataForm::Abstract,
    };
    types.define(Entity::new(
        id,
        cx.module.name(name).into(),
        name.span,
        types.freeze(kind, &[]),
        Definition::Data(data),
    ));
}

/// Defines each field by the first constructor that has it, and holds the others to that.
fn fields(cx: &mut Context<'_>, constructors: &[Built], labels: &[Vec<Option<Name>>]) {
    let types = cx.types;
    let module = cx.module;
    let mut found: Vec<(Name, &Built, Ty, Vec<EntityId>)> = Vec::new();
    let mut positions: FxHashMap<&str, usize> = FxHashMap::default();
    for (constructor, labels) in constructors.iter().zip(labels) {
        for (label, &ty) in labels
            .iter()
            .zip(&constructor.fields)
            .filter_map(|(label, ty)| Some(((*label)?, ty)))
        {
            let position = *positions.entry(module.name(label)).or_insert(found.len());
            let Some((first, owner, own, owners)) = found.get_mut(position) else {
                found.push((label, constructor, ty, vec![constructor.id]));
                continue;
            };
            let [one, other] = [
                types.function(owner.result, *own),
                types.function(constructor.result, ty),
            ];
            let agree = types.equal(one, other)
                || Matcher::new(types, &owner.vars).matches(one, other)
                    && Matcher::new(types, &constructor.vars).matches(other, one);
            if !agree
                && !types.has_unknown(one)
                && !types.has_unknown(other)
                && !owners.contains(&constructor.id)
            {
                cx.refuse(
                    label.span,
                    Declaration::FieldTypes {
                        field: module.name(label),
                        first: first.span,
                    },
                );
            }
            owners.push(constructor.id);
        }
    }
    for (name, owner, ty, constructors) in found {
        let universal = types.free_vars(owner.result);
        let escapes = types
            .free_vars(ty)
            .iter()
            .any(|var| !universal.contains(var))
            && !types.has_unknown(owner.result);
        let vars: Vec<Var> = owner
            .vars
            .iter()
            .copied()
            .filter(|var| escapes || universal.contains(var))
            .collect();
        let selector = types.quantified(&vars, &[], types.function(owner.result, ty));
        cx.define_value(
            name,
            selector,
            Definition::Field(Field {
                constructors,
                escapes,
            }),
        );
    }
}
