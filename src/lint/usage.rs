//! Which extensions a module's syntax makes use of.

use super::Context;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension::{self, *};
use crate::syntax::extensions::Extensions;
use crate::syntax::text::TokenKind;

/// The extensions whose every use shows in the syntax.
const DECIDABLE: &[Extension] = &[
    Arrows,
    BangPatterns,
    BinaryLiterals,
    DefaultSignatures,
    DeriveAnyClass,
    DeriveDataTypeable,
    DeriveFoldable,
    DeriveFunctor,
    DeriveGeneric,
    DeriveLift,
    DeriveTraversable,
    DerivingVia,
    EmptyCase,
    EmptyDataDecls,
    FunctionalDependencies,
    GeneralizedNewtypeDeriving,
    HexFloatLiterals,
    ImplicitParams,
    ImportQualifiedPost,
    InstanceSigs,
    LambdaCase,
    MagicHash,
    MultiWayIf,
    NamedFieldPuns,
    NumericUnderscores,
    OverloadedLabels,
    OverloadedLists,
    OverloadedRecordDot,
    OverloadedStrings,
    PackageImports,
    ParallelListComp,
    PatternGuards,
    PatternSynonyms,
    QuasiQuotes,
    RecordWildCards,
    RecursiveDo,
    RoleAnnotations,
    StandaloneDeriving,
    StandaloneKindSignatures,
    TemplateHaskell,
    TemplateHaskellQuotes,
    TransformListComp,
    TupleSections,
    TypeApplications,
    TypeData,
    TypeOperators,
    UnboxedSums,
    UnboxedTuples,
    ViewPatterns,
];

/// The classes that GHC derives by itself, each with any extension that this takes.
const STOCK: &[(&str, Option<Extension>)] = &[
    ("Eq", None),
    ("Ord", None),
    ("Show", None),
    ("Read", None),
    ("Ix", None),
    ("Bounded", None),
    ("Enum", None),
    ("Data", Some(DeriveDataTypeable)),
    ("Typeable", Some(DeriveDataTypeable)),
    ("Generic", Some(DeriveGeneric)),
    ("Generic1", Some(DeriveGeneric)),
    ("Functor", Some(DeriveFunctor)),
    ("Foldable", Some(DeriveFoldable)),
    ("Traversable", Some(DeriveTraversable)),
    ("Lift", Some(DeriveLift)),
];

pub(super) fn is_decidable(extension: Extension) -> bool {
    DECIDABLE.contains(&extension)
}

pub(super) struct Usage<'u, 'c, 'a> {
    cx: &'u Context<'c, 'a>,
    used: Extensions,
    /// Whether there is a splice or a quotation, whose code may need an extension where it lands.
    has_splice: bool,
}

impl<'u, 'c, 'a> Usage<'u, 'c, 'a> {
    pub(super) fn of(cx: &'u Context<'c, 'a>) -> Usage<'u, 'c, 'a> {
        let mut usage = Usage {
            cx,
            used: Extensions::NONE,
            has_splice: false,
        };
        cx.module.descendants().for_each(|node| usage.node(node));
        usage
    }

    pub(super) fn has(&self, extension: Extension) -> bool {
        let source = self.cx.source;
        let tokens = || {
            source
                .tokens()
                .iter()
                .map(|it| (it.kind, source.spelling(it)))
        };
        let numbers = || {
            tokens().map(|it| it.1).filter(|it| {
                it.trim_start_matches('-')
                    .starts_with(|it: char| it.is_ascii_digit())
            })
        };
        let has_prefix = |it: &str, letter: char| {
            it.trim_start_matches('-')
                .to_ascii_lowercase()
                .starts_with(&format!("0{letter}"))
        };
        let is_word =
            |it: &str| it.starts_with(|it: char| it.is_alphanumeric() || "_'\"".contains(it));
        let is_for_splices = matches!(extension, TemplateHaskell | TemplateHaskellQuotes);
        self.used.contains(extension)
            || self.has_splice && !is_for_splices
            || match extension {
                MagicHash => tokens().any(|(kind, it)| {
                    it.contains('#')
                        && is_word(it)
                        && (it.ends_with('#') || kind != TokenKind::String)
                }),
                NumericUnderscores => numbers().any(|it| it.contains('_')),
                BinaryLiterals => numbers().any(|it| has_prefix(it, 'b')),
                HexFloatLiterals => {
                    numbers().any(|it| has_prefix(it, 'x') && it.contains(['.', 'p', 'P']))
                }
                _ => false,
            }
    }

    /// Whether an extension that is only on because another implies it would be missed.
    pub(super) fn may_need(&self, extension: Extension) -> bool {
        match extension {
            _ if is_decidable(extension) => self.has(extension),
            _ => self.used.contains(extension),
        }
    }

    fn add(&mut self, extension: Extension, is_used: bool) {
        if is_used {
            self.used.set(extension, true);
        }
    }

    fn node(&mut self, node: Node) {
        let module = self.cx.module;
        match node {
            Node::Expr(id) => self.expression(module[id].kind),
            Node::Pat(id) => self.pattern(module[id].kind),
            Node::Type(id) => self.ty(module[id].kind),
            Node::Decl(id) => self.declaration(id),
            Node::Stmt(id) => match module[id].kind {
                StmtKind::Rec { .. } => self.add(RecursiveDo, true),
                StmtKind::Parallel { .. } => self.add(ParallelListComp, true),
                StmtKind::Transform { .. } | StmtKind::Group { .. } => {
                    self.add(TransformListComp, true)
                }
                _ => {}
            },
            Node::Guarded(id) => {
                let mut guards = module.nodes(module[id].guards);
                self.add(
                    PatternGuards,
                    guards.len() > 1 || guards.any(|it| !matches!(it.kind, StmtKind::Expr { .. })),
                );
            }
            Node::Import(id) => {
                self.add(PackageImports, module[id].package.is_some());
                self.add(ImportQualifiedPost, module[id].qualified_after);
            }
            Node::Item(id)
                if let ItemKind::Entity {
                    namespace,
                    name,
                    members,
                } = module[id].kind =>
            {
                self.namespace(namespace);
                self.add(
                    TypeOperators,
                    is_operator(module.name(name))
                        && (members.is_some() || namespace == Some(Namespace::Type)),
                );
                // `T (.., P)` bundles a synonym with a type.
                let is_bundle = |all: List<Member>| {
                    all.len() > 1 && module.nodes(all).any(|it| it.name.is_none())
                };
                self.add(PatternSynonyms, members.is_some_and(is_bundle));
            }
            Node::Member(id) => self.namespace(module[id].namespace),
            Node::Binder(id) => self.add(KindSignatures, module[id].kind.is_some()),
            Node::FieldBinding(id) => self.add(NamedFieldPuns, module[id].value.is_none()),
            Node::FieldPat(id) => self.add(NamedFieldPuns, module[id].pattern.is_none()),
            _ => {}
        }
    }

    fn namespace(&mut self, namespace: Option<Namespace>) {
        self.add(PatternSynonyms, namespace == Some(Namespace::Pattern));
        self.add(
            ExplicitNamespaces,
            matches!(namespace, Some(Namespace::Type | Namespace::Data)),
        );
    }

    /// `[]`, `(#,#)` and the like.
    fn built_in(&mut self, name: Name) {
        let text = self.cx.module.name(name);
        self.add(OverloadedLists, text == "[]");
        self.unboxed(text.starts_with("(#"));
    }

    /// Either extension makes `(#` a token.
    fn unboxed(&mut self, is_used: bool) {
        self.add(UnboxedTuples, is_used);
        self.add(UnboxedSums, is_used);
    }

    fn expression(&mut self, kind: ExprKind) {
        use ExprKind as E;
        match kind {
            E::Con { name } => self.built_in(name),
            E::ImplicitParameter { .. } => self.add(ImplicitParams, true),
            E::Label { .. } => self.add(OverloadedLabels, true),
            E::Literal { literal } => self.add(
                OverloadedStrings,
                literal.kind == LiteralKind::String && !literal.unboxed,
            ),
            E::TypeApp { .. } => self.add(TypeApplications, true),
            E::Tuple { unboxed, .. } => self.unboxed(unboxed),
            E::Sum { .. } => self.unboxed(true),
            E::Missing => self.add(TupleSections, true),
            E::List { .. } | E::Range { .. } => self.add(OverloadedLists, true),
            E::LambdaCase { alternatives, .. } => {
                self.add(LambdaCase, true);
                self.add(EmptyCase, alternatives.is_empty());
            }
            E::Case { alternatives, .. } => self.add(EmptyCase, alternatives.is_empty()),
            E::MultiIf { .. } => self.add(MultiWayIf, true),
            E::Do { recursive, .. } => self.add(RecursiveDo, recursive),
            E::Record { wildcard, .. } => self.add(RecordWildCards, wildcard),
            E::GetField { .. } | E::Projection { .. } => self.add(OverloadedRecordDot, true),
            E::Proc { .. } => self.add(Arrows, true),
            E::QuoteExpr { .. }
            | E::QuotePat { .. }
            | E::QuoteType { .. }
            | E::QuoteDecls { .. }
            | E::QuoteName { .. } => {
                self.has_splice = true;
                self.add(TemplateHaskellQuotes, true);
            }
            E::Splice { .. } => self.splice(TemplateHaskell),
            E::QuasiQuote { .. } => self.splice(QuasiQuotes),
            _ => {}
        }
    }

    fn splice(&mut self, extension: Extension) {
        self.has_splice = true;
        self.add(extension, true);
        self.add(TemplateHaskellQuotes, extension == TemplateHaskell);
    }

    fn pattern(&mut self, kind: PatKind) {
        match kind {
            PatKind::Con { name, .. } => self.built_in(name),
            PatKind::Record { wildcard, .. } => self.add(RecordWildCards, wildcard),
            PatKind::Literal { literal, .. } => self.add(
                OverloadedStrings,
                literal.kind == LiteralKind::String && !literal.unboxed,
            ),
            PatKind::Tuple { unboxed, .. } => self.unboxed(unboxed),
            PatKind::Sum { .. } => self.unboxed(true),
            PatKind::List { .. } => self.add(OverloadedLists, true),
            PatKind::Bang { .. } => self.add(BangPatterns, true),
            PatKind::View { .. } => self.add(ViewPatterns, true),
            PatKind::TypeArgument { .. } => self.add(TypeApplications, true),
            _ => {}
        }
    }

    fn ty(&mut self, kind: TypeKind) {
        match kind {
            TypeKind::Con { name, .. } => {
                let text = self.cx.module.name(name);
                self.unboxed(text.starts_with("(#"));
                self.add(TypeOperators, is_operator(text) && text != "->");
            }
            TypeKind::KindApp { .. } => self.add(TypeApplications, true),
            TypeKind::Infix { .. } => self.add(TypeOperators, true),
            TypeKind::Tuple { unboxed, .. } => self.unboxed(unboxed),
            TypeKind::Sum { .. } => self.unboxed(true),
            TypeKind::Kinded { .. } => self.add(KindSignatures, true),
            TypeKind::ImplicitParameter { .. } => self.add(ImplicitParams, true),
            _ => {}
        }
    }

    fn head(&mut self, head: Head) {
        self.add(
            TypeOperators,
            head.infix || is_operator(self.cx.module.name(head.name)),
        );
    }

    fn declaration(&mut self, id: Id<Decl>) {
        use DeclKind as D;
        let module = self.cx.module;
        match module[id].kind {
            D::ImplicitBinding { .. } => self.add(ImplicitParams, true),
            D::DefaultSignature { .. } => self.add(DefaultSignatures, true),
            D::Data {
                keyword,
                head,
                body,
                ..
            } => {
                self.head(head);
                self.data(keyword, body);
            }
            D::DataInstance { keyword, body, .. } => self.data(keyword, body),
            D::Synonym { head, .. } => self.head(head),
            D::TypeFamily { head, kind, .. } | D::DataFamily { head, kind } => {
                self.head(head);
                self.add(KindSignatures, kind.is_some());
            }
            D::KindSignature { .. } => self.add(StandaloneKindSignatures, true),
            D::Roles { .. } => self.add(RoleAnnotations, true),
            D::Class {
                head, dependencies, ..
            } => {
                self.head(head);
                self.add(FunctionalDependencies, !dependencies.is_empty());
                self.add(MultiParamTypeClasses, head.binders.len() != 1);
            }
            D::Instance { ty, body, .. } => {
                self.instance(ty);
                let is_signature = |it: &Decl| matches!(it.kind, D::Signature { .. });
                self.add(InstanceSigs, module.nodes(body).any(is_signature));
            }
            D::Deriving {
                strategy, via, ty, ..
            } => {
                self.add(StandaloneDeriving, true);
                self.instance(ty);
                self.derived(ty, strategy, via.is_some(), None);
            }
            D::PatternSynonym { .. } | D::PatternSignature { .. } => {
                self.add(PatternSynonyms, true)
            }
            D::Splice { expr } if !matches!(module[expr].kind, ExprKind::QuasiQuote { .. }) => {
                self.splice(TemplateHaskell)
            }
            _ => {}
        }
    }

    fn instance(&mut self, mut ty: Id<Type>) {
        let module = self.cx.module;
        while let TypeKind::Forall { body, .. }
        | TypeKind::Qualified { body, .. }
        | TypeKind::Paren { inner: body } = module[ty].kind
        {
            ty = body;
        }
        self.add(
            MultiParamTypeClasses,
            module.type_spine(ty).arguments.len() != 1,
        );
    }

    fn data(&mut self, keyword: DataKeyword, body: DataBody) {
        let module = self.cx.module;
        self.add(TypeData, keyword == DataKeyword::TypeData);
        self.add(EmptyDataDecls, body.constructors.is_empty());
        self.add(KindSignatures, body.kind.is_some());
        for clause in module.nodes(body.derivings) {
            self.add(DerivingStrategies, clause.strategy.is_some());
            for class in module.ids(clause.classes) {
                self.derived(class, clause.strategy, clause.via.is_some(), Some(keyword));
            }
        }
    }

    /// A standalone `deriving` has no `keyword`, and may be for either sort of type.
    fn derived(
        &mut self,
        class: Id<Type>,
        strategy: Option<Strategy>,
        is_via: bool,
        keyword: Option<DataKeyword>,
    ) {
        let module = self.cx.module;
        let name = module
            .head_of_type(class)
            .map_or("", |it| module.split_name(it).1);
        let stock = STOCK.iter().find(|it| it.0 == name);
        self.add(DerivingStrategies, strategy.is_some());
        // The methods that a newtype inherits may have unboxed tuples in their types.
        self.unboxed(is_via || stock.is_none() && keyword != Some(DataKeyword::Data));
        match strategy {
            _ if is_via => self.add(DerivingVia, true),
            Some(Strategy::Newtype) => self.add(GeneralizedNewtypeDeriving, true),
            Some(Strategy::Anyclass) => self.add(DeriveAnyClass, true),
            _ => {
                if let Some(&(_, Some(extension))) = stock {
                    self.add(extension, true);
                }
                // It turns on the other two, and is often named for their sake.
                self.add(DeriveTraversable, matches!(name, "Functor" | "Foldable"));
                let may_be_newtype = strategy.is_none() && keyword != Some(DataKeyword::Data);
                let may_be_inherited =
                    stock.is_none() || matches!(name, "Enum" | "Functor" | "Foldable");
                self.add(
                    GeneralizedNewtypeDeriving,
                    may_be_newtype && may_be_inherited,
                );
                self.add(DeriveAnyClass, strategy.is_none() && stock.is_none());
            }
        }
    }
}
