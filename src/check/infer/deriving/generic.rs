//! The `Rep` and `Rep1` of a type that derives `Generic` or `Generic1`.

use super::obligations::{completed, each_constructor};
use crate::check::infer::Context;
use crate::check::infer::declarations::{InstanceInfo, add_over_variables};
use crate::check::scope::ConstructorParts;
use crate::check::types::{Node, Ty, Tys, Var};
use crate::interface::{DataForm, Entity, Literal, Space};
use crate::known::Known;
use crate::source::deep;
use crate::syntax::ast::{self, ConstructorKind, TypeKind};
use crate::syntax::fixity::{Associativity, Fixity};

/// Builds one representation.
struct Builder<'c, 'a> {
    cx: &'c Context<'a>,
    /// The kind of the parameter of the representation.
    kind: Ty,
    /// The last parameter of the type, for `Generic1`.
    parameter: Option<Var>,
}

pub(in crate::check::infer) fn add_representation<'a>(
    cx: &mut Context<'a>,
    instance: &InstanceInfo<'a>,
    class: Known,
) {
    let types = cx.types;
    let Some(&ty) = instance.arguments.last() else {
        return;
    };
    let (whole, parameter) = completed(cx, ty);
    let mut constructors = Vec::new();
    each_constructor(cx, whole, instance.span, |_, constructor, opened| {
        constructors.push((constructor, opened.fields))
    });
    let family = types.world.known(if class == Known::Generic {
        Known::Rep
    } else {
        Known::Rep1
    });
    let Some(((data, _), family)) = cx.solver.representation(whole).zip(family) else {
        return;
    };

    let builder = Builder {
        cx,
        kind: parameter.map_or(Ty::STAR, |var| types.var_kind(var)),
        parameter,
    };
    let alternatives: Vec<Ty> = constructors
        .iter()
        .map(|(constructor, fields)| builder.constructor(constructor, fields))
        .collect();
    let is_newtype = data
        .as_data()
        .is_some_and(|data| data.form == DataForm::Newtype);
    let module = types
        .world
        .module(data.id.module)
        .filter(|_| !cx.scope.owns(data.id));
    let module = module.map_or(cx.scope.home.name, |module| module.name());
    // What a package is called here depends on how it is built.
    let package = types.symbol("main");
    let about = types.known(
        Known::MetaData,
        &[
            types.symbol(&data.name),
            types.symbol(module),
            package,
            builder.flag(is_newtype),
        ],
    );
    let result = builder.named(
        Known::D1,
        &[
            about,
            builder.balanced(&alternatives, Known::V1, Known::Choice),
        ],
    );
    add_over_variables(
        cx,
        instance.span,
        types.con(family),
        instance.arguments.clone(),
        result,
    );
}

impl Builder<'_, '_> {
    /// One of the types that representations are made of, at the kind of this one.
    fn named(&self, known: Known, arguments: &[Ty]) -> Ty {
        let types = self.cx.types;
        types.known(
            known,
            &[self.kind]
                .into_iter()
                .chain(arguments.iter().copied())
                .collect::<Tys>(),
        )
    }

    fn flag(&self, flag: bool) -> Ty {
        self.cx
            .types
            .known(if flag { Known::True } else { Known::False }, &[])
    }

    /// Joins parts into a tree that is as shallow as can be.
    fn balanced(&self, parts: &[Ty], none: Known, join: Known) -> Ty {
        match parts {
            [] => self.named(none, &[]),
            &[only] => only,
            _ => {
                let (left, right) = parts.split_at(parts.len() / 2);
                self.named(
                    join,
                    &[
                        self.balanced(left, none, join),
                        self.balanced(right, none, join),
                    ],
                )
            }
        }
    }

    /// The declaration of a constructor of this module.
    fn syntax(&self, constructor: &Entity) -> Option<&ast::Constructor> {
        let all = self.cx.module.arenas.of::<ast::Constructor>();
        let after = all.partition_point(|node| node.span.start <= constructor.span.start);
        // The constructors that one `#include` brings all have its place.
        let module = self.cx.module;
        let here = all[..after].iter().rev();
        let mut here = here.take_while(|node| node.span.contains(constructor.span));
        let is_named = |&name: &ast::Name| module.name(name) == &*constructor.name;
        here.find(|node| {
            ConstructorParts::of(module, node)
                .names
                .iter()
                .any(is_named)
        })
        .filter(|_| self.cx.scope.owns(constructor.id))
    }

    fn constructor(&self, constructor: &Entity, fields: &[Ty]) -> Ty {
        let types = self.cx.types;
        let module = self.cx.module;
        let arguments = constructor.arguments().unwrap_or_default();
        let syntax = self.syntax(constructor);
        let written = syntax
            .map(|syntax| ConstructorParts::of(module, syntax).fields)
            .unwrap_or_default();
        let selector = |(position, &field): (usize, &Ty)| {
            let symbol = types.known(Known::Symbol, &[]);
            let argument = arguments.get(position);
            let name = match argument.and_then(|argument| argument.field.as_ref()) {
                Some((name, _)) => types.known(Known::Just, &[symbol, types.symbol(name)]),
                None => types.known(Known::Nothing, &[symbol]),
            };
            let (unpack, strict) = match written.get(position).map(|&(_, ty)| module[ty].kind) {
                Some(TypeKind::Annotated { unpack, strict, .. }) => (unpack, strict),
                _ => (None, None),
            };
            let choose = |flag: Option<bool>, [none, yes, no]: [Known; 3]| {
                types.known(flag.map_or(none, |it| if it { yes } else { no }), &[])
            };
            let unpack = choose(
                unpack,
                [
                    Known::NoSourceUnpackedness,
                    Known::SourceUnpack,
                    Known::SourceNoUnpack,
                ],
            );
            let strict = choose(
                strict,
                [
                    Known::NoSourceStrictness,
                    Known::SourceStrict,
                    Known::SourceLazy,
                ],
            );
            let decided = if argument.is_some_and(|it| it.strict) {
                Known::DecidedStrict
            } else {
                Known::DecidedLazy
            };
            self.named(
                Known::S1,
                &[
                    types.known(
                        Known::MetaSel,
                        &[name, unpack, strict, types.known(decided, &[])],
                    ),
                    self.field(field),
                ],
            )
        };
        let selectors: Vec<Ty> = fields.iter().enumerate().map(selector).collect();
        let is_record = arguments.iter().any(|argument| argument.field.is_some());
        let about = [
            types.symbol(&constructor.name),
            self.fixity(constructor, syntax),
            self.flag(is_record),
        ];
        self.named(
            Known::C1,
            &[
                types.known(Known::MetaCons, &about),
                self.balanced(&selectors, Known::U1, Known::Product),
            ],
        )
    }

    fn fixity(&self, constructor: &Entity, syntax: Option<&ast::Constructor>) -> Ty {
        let types = self.cx.types;
        if !syntax.is_some_and(|syntax| matches!(syntax.kind, ConstructorKind::Infix { .. })) {
            return types.known(Known::PrefixI, &[]);
        }
        let fixity = self
            .cx
            .scope
            .declared(Space::Value, &constructor.name)
            .map_or(Fixity::DEFAULT, |entry| entry.fixity);
        let side = match fixity.associativity {
            Associativity::Left => Known::LeftAssociative,
            Associativity::Right => Known::RightAssociative,
            Associativity::None => Known::NotAssociative,
        };
        let precedence = types.literal(Literal::Natural(
            num_bigint::BigUint::from(fixity.precedence).into(),
        ));
        types.known(Known::InfixI, &[types.known(side, &[]), precedence])
    }

    fn field(&self, ty: Ty) -> Ty {
        let types = self.cx.types;
        let unboxed = match types.head_known(ty) {
            Some(Known::AddrPrim) => Known::UAddr,
            Some(Known::CharPrim) => Known::UChar,
            Some(Known::DoublePrim) => Known::UDouble,
            Some(Known::FloatPrim) => Known::UFloat,
            Some(Known::IntPrim) => Known::UInt,
            Some(Known::WordPrim) => Known::UWord,
            _ if !self.parameter.is_some_and(|var| types.mentions(ty, var)) => {
                return self.named(Known::Rec0, &[ty]);
            }
            _ => {
                return match types.view(ty) {
                    Node::Var(_) => types.known(Known::Par1, &[]),
                    Node::App(container, content) if types.as_var(content).is_some() => {
                        self.named(Known::Rec1, &[container])
                    }
                    Node::App(container, content) => self.cx.known(
                        Known::Composition,
                        &[container, deep(|| self.field(content))],
                    ),
                    _ => self.cx.after_error(),
                };
            }
        };
        self.named(unboxed, &[])
    }
}
