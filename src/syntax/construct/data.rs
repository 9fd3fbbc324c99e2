//! Declarations of types and classes, whose heads and constructors arrive as types.

use super::{Builder, BuiltIn};
use crate::diagnostic::codes::syntax::{
    INVALID_CONSTRUCTOR, INVALID_DECLARATION, INVALID_HEAD, LOWER_CASE_NAME, WRONG_SIGN,
};
use crate::diagnostic::words::{capitalised, quoted};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use crate::syntax::lexer::Token;

/// A type with the context before it.
type InContext = (Option<Id<Type>>, Id<Type>);

/// What follows the head of a family.
#[derive(Clone, Copy)]
pub(crate) enum FamilyResult {
    Kind(Option<Id<Type>>, Option<Id<Dependency>>),
    Named(Id<Type>, Option<Id<Dependency>>),
}

/// A type taken apart into what is applied and its arguments, each with whether it follows `@`.
struct Spine {
    head: Type,
    infix: bool,
    arguments: Vec<(Id<Type>, bool)>,
}

impl Builder<'_> {
    fn spine(&mut self, mut ty: Id<Type>, through_parentheses: bool) -> Spine {
        let (mut arguments, mut infix) = (Vec::new(), false);
        let mut head = loop {
            let (function, argument) = match self.module[ty].kind {
                TypeKind::App { function, argument } => (function, Some((argument, false))),
                TypeKind::KindApp { function, argument } => (function, Some((argument, true))),
                TypeKind::Paren { inner } if through_parentheses => (inner, None),
                TypeKind::Infix {
                    left,
                    operator,
                    right,
                    ..
                } => {
                    arguments.extend([(right, false), (left, false)]);
                    infix = true;
                    break self.module[operator];
                }
                _ => break self.module[ty],
            };
            arguments.extend(argument);
            ty = function;
        };
        // `base` itself declares these.
        match head.kind {
            TypeKind::Star => {
                head.kind = TypeKind::Con {
                    ticked: false,
                    name: Name {
                        span: head.span,
                        text: Text(head.span),
                    },
                }
            }
            TypeKind::Tuple {
                ticked: false,
                items,
                unboxed,
            } if arguments.is_empty() => {
                arguments.extend(self.module.ids(items).rev().map(|item| (item, false)));
                let which = if unboxed {
                    BuiltIn::UnboxedTuple
                } else {
                    BuiltIn::Tuple
                }(items.len - 1);
                head.kind = TypeKind::Con {
                    ticked: false,
                    name: self.built_in_name(which, head.span),
                };
            }
            _ => {}
        }
        arguments.reverse();
        Spine {
            head,
            infix,
            arguments,
        }
    }

    /// The name at the head of a declaration of `what`, or of a constructor.
    fn declared_name(&mut self, head: Type, what: &str) -> Name {
        let error = match head.kind {
            TypeKind::Con {
                ticked: false,
                name,
            } => return name,
            TypeKind::Var { name } if self.spelling(name).starts_with(char::is_lowercase) => {
                lower_case(name.span, self.spelling(name), what)
            }
            _ => {
                let code = if what == "constructor" {
                    INVALID_CONSTRUCTOR
                } else {
                    INVALID_HEAD
                };
                Diagnostic::error(
                    code,
                    head.span,
                    format!("the name of the {what} belongs here"),
                )
            }
        };
        self.fault(error);
        Name {
            span: head.span,
            text: Text(head.span),
        }
    }

    fn head(&mut self, ty: Id<Type>, what: &str) -> Head {
        let Spine {
            head,
            infix,
            arguments,
        } = self.spine(ty, true);
        let name = self.declared_name(head, what);
        self.found.late.extend(self.qualified_definition(name));
        let list = self.mark();
        for (argument, invisible) in arguments {
            let binder = self.parameter(argument, invisible);
            self.push(list, binder);
        }
        Head {
            name,
            infix,
            binders: self.close(list),
        }
    }

    fn parameter(&mut self, mut ty: Id<Type>, invisible: bool) -> Id<Binder> {
        let (mut span, mut kind) = (self.module[ty].span, None);
        span.start -= u32::from(invisible && span.start > 0);
        let name = loop {
            let Type {
                span: inner_span,
                kind: form,
            } = self.module[ty];
            match form {
                TypeKind::Var { name } => break name,
                TypeKind::Paren { inner } => ty = inner,
                TypeKind::Kinded {
                    ty: inner,
                    kind: given,
                } if kind.is_none() => (ty, kind) = (inner, Some(given)),
                _ => {
                    if form != TypeKind::Wildcard {
                        let error = Diagnostic::error(
                            INVALID_HEAD,
                            span,
                            "a parameter of a declaration must be a type variable",
                        );
                        self.fault(error.hint("a type variable starts in lower case"));
                    }
                    break Name {
                        span: inner_span,
                        text: Text(inner_span),
                    };
                }
            }
        };
        self.add(Binder {
            span,
            name,
            kind,
            inferred: false,
            invisible,
        })
    }

    pub(crate) fn synonym(&mut self, head: Id<Type>, ty: Id<Type>) -> Id<Decl> {
        let head = self.head(head, "type");
        self.decl(DeclKind::Synonym { head, ty })
    }

    pub(crate) fn kind_signature(&mut self, left: Id<Type>, kind: Id<Type>) -> Id<Decl> {
        let Head { name, binders, .. } = self.head(left, "type");
        if !binders.is_empty() {
            self.fault(Diagnostic::error(
                INVALID_HEAD,
                self.module[left].span,
                "only a name can stand before the `::` of a kind signature",
            ));
        }
        self.decl(DeclKind::KindSignature { name, kind })
    }

    pub(crate) fn class(
        &mut self,
        (context, head): InContext,
        dependencies: Option<List<Dependency>>,
        body: List<Decl>,
    ) -> Id<Decl> {
        let head = self.head(head, "class");
        self.decl(DeclKind::Class {
            context,
            head,
            dependencies: dependencies.unwrap_or(List::EMPTY),
            body,
        })
    }

    pub(crate) fn instance(
        &mut self,
        warning: Option<Id<Warning>>,
        overlap: Option<Overlap>,
        ty: Id<Type>,
        body: List<Decl>,
    ) -> Id<Decl> {
        if let TypeKind::Function {
            argument,
            multiplicity: None,
            result,
            ..
        } = self.module[ty].kind
        {
            let arrow = self.find_sign(
                Span::new(
                    self.module[argument].span.end,
                    self.module[result].span.start,
                ),
                "->",
            );
            let error = Diagnostic::error(
                WRONG_SIGN,
                arrow,
                "the end of a context needs `=>`, not `->`",
            );
            self.found
                .late
                .push(error.fix("write `=>`", [Edit::new(arrow, "=>")]));
        }
        self.decl(DeclKind::Instance {
            warning,
            overlap,
            ty,
            body,
        })
    }

    pub(crate) fn roles(&mut self, name: Name, roles: List<Name>) -> Id<Decl> {
        let is_known = |role: &&Name| {
            matches!(
                self.slice(role.span),
                "nominal" | "representational" | "phantom" | "_"
            )
        };
        let unknown = self
            .module
            .nodes(roles)
            .find(|role| !is_known(role))
            .copied();
        if let Some(role) = unknown {
            self.fault(Diagnostic::error(
                INVALID_DECLARATION,
                role.span,
                "a role is `nominal`, `representational`, `phantom` or `_`",
            ));
        }
        self.decl(DeclKind::Roles { name, roles })
    }

    pub(crate) fn dependency(
        &mut self,
        from: Option<List<Name>>,
        to: List<Name>,
    ) -> Id<Dependency> {
        self.add(Dependency {
            span: self.span,
            from: from.unwrap_or(List::EMPTY),
            to,
        })
    }

    pub(crate) fn type_family(
        &mut self,
        head: Id<Type>,
        result: FamilyResult,
        equations: FamilyEquations,
    ) -> Id<Decl> {
        let head = self.head(head, "family");
        let (kind, result, injectivity) = match result {
            FamilyResult::Kind(kind, injectivity) => (kind, None, injectivity),
            FamilyResult::Named(variable, injectivity) => {
                (None, Some(self.parameter(variable, false)), injectivity)
            }
        };
        self.decl(DeclKind::TypeFamily {
            head,
            kind,
            result,
            injectivity,
            equations,
        })
    }

    /// In a class, `type F a = b` is a default, and with `| b -> a` after it a declaration.
    pub(crate) fn associated_type(&mut self, left: Id<Type>, result: FamilyResult) -> Id<Decl> {
        let FamilyResult::Named(right, None) = result else {
            return self.type_family(left, result, FamilyEquations::Open);
        };
        let equation = self.equation(None, left, right);
        self.module.get_mut(equation).span.start = self.module[left].span.start;
        self.decl(DeclKind::TypeInstance { equation })
    }

    pub(crate) fn data_family(&mut self, head: Id<Type>, kind: Option<Id<Type>>) -> Id<Decl> {
        let head = self.head(head, "family");
        self.decl(DeclKind::DataFamily { head, kind })
    }

    pub(crate) fn equation(
        &mut self,
        binders: Option<List<Binder>>,
        left: Id<Type>,
        right: Id<Type>,
    ) -> Id<Equation> {
        self.instance_head(left);
        self.add(Equation {
            span: self.span,
            binders,
            left,
            right,
        })
    }

    fn instance_head(&mut self, ty: Id<Type>) {
        let head = self.spine(ty, true).head;
        self.declared_name(head, "family");
    }

    pub(crate) fn data(
        &mut self,
        keyword: DataKeyword,
        c_type: Option<Token>,
        (context, head): InContext,
        body: DataBody,
    ) -> Id<Decl> {
        self.require_context(context);
        let head = self.head(head, "type");
        self.decl(DeclKind::Data {
            keyword,
            c_type: c_type.map(|pragma| Text(pragma.span)),
            context,
            head,
            body,
        })
    }

    pub(crate) fn data_instance(
        &mut self,
        keyword: DataKeyword,
        c_type: Option<Token>,
        binders: Option<List<Binder>>,
        (context, head): InContext,
        body: DataBody,
    ) -> Id<Decl> {
        self.require_context(context);
        self.instance_head(head);
        self.decl(DeclKind::DataInstance {
            keyword,
            c_type: c_type.map(|pragma| Text(pragma.span)),
            binders,
            context,
            head,
            body,
        })
    }

    fn require_context(&mut self, context: Option<Id<Type>>) {
        if let Some(context) = context {
            self.require(
                Extension::DatatypeContexts,
                self.module[context].span,
                "a context on a data type",
            );
        }
    }

    pub(crate) fn data_body(
        &self,
        constructors: List<Constructor>,
        derivings: List<Deriving>,
    ) -> DataBody {
        DataBody {
            kind: None,
            gadt: false,
            constructors,
            derivings,
        }
    }

    pub(crate) fn gadt_body(
        &self,
        kind: Option<Id<Type>>,
        block: Option<List<Constructor>>,
        derivings: List<Deriving>,
    ) -> DataBody {
        DataBody {
            kind,
            gadt: block.is_some(),
            constructors: block.unwrap_or(List::EMPTY),
            derivings,
        }
    }

    pub(crate) fn constructor(
        &mut self,
        binders: Option<List<Binder>>,
        (context, ty): InContext,
        fields: Option<List<FieldDecl>>,
    ) -> Id<Constructor> {
        let Spine {
            head,
            infix,
            arguments,
        } = self.spine(ty, false);
        let name = self.declared_name(head, "constructor");
        let error =
            |span: Span, message: &str| Diagnostic::error(INVALID_CONSTRUCTOR, span, message);
        if is_operator(self.spelling(name))
            && !is_constructor(self.spelling(name))
            && matches!(head.kind, TypeKind::Con { .. })
        {
            self.fault(error(
                name.span,
                "a constructor that is an operator must start with `:`",
            ));
        }
        if let Some(&(argument, _)) = arguments
            .iter()
            .find(|&&(_, invisible)| invisible || fields.is_some())
        {
            self.fault(error(
                self.module[argument].span,
                "this cannot stand between a constructor and its fields",
            ));
        }
        let kind = match (fields, &arguments[..]) {
            (Some(fields), _) => {
                self.require(
                    Extension::TraditionalRecordSyntax,
                    self.span,
                    "record syntax",
                );
                ConstructorKind::Record { name, fields }
            }
            (None, &[(left, _), (right, _)]) if infix => {
                if let TypeKind::Infix { .. } = self.module[left].kind {
                    self.fault(error(
                        self.module[left].span,
                        "a field with an operator in it needs parentheses",
                    ));
                }
                ConstructorKind::Infix { left, name, right }
            }
            (None, _) => {
                let indices: Vec<u32> = arguments
                    .iter()
                    .map(|(argument, _)| argument.index() as u32)
                    .collect();
                ConstructorKind::Prefix {
                    name,
                    fields: self.list_of(&indices),
                }
            }
        };
        self.add(Constructor {
            span: self.span,
            binders,
            context,
            kind,
        })
    }

    pub(crate) fn gadt_constructor(&mut self, names: List<Name>, ty: Id<Type>) -> Id<Constructor> {
        let mut inner = ty;
        while let TypeKind::Forall { body, .. } | TypeKind::Qualified { body, .. } =
            self.module[inner].kind
        {
            inner = body;
        }
        if let TypeKind::Function { argument, .. } = self.module[inner].kind {
            self.unfinished
                .record_types
                .pop_if(|record| *record == argument);
        }
        self.add(Constructor {
            span: self.span,
            binders: None,
            context: None,
            kind: ConstructorKind::Gadt { names, ty },
        })
    }

    pub(crate) fn field_decl(
        &mut self,
        names: List<Name>,
        multiplicity: Option<Id<Type>>,
        ty: Id<Type>,
    ) -> Id<FieldDecl> {
        self.add(FieldDecl {
            span: self.span,
            names,
            multiplicity,
            ty,
        })
    }

    pub(crate) fn lone_class(&mut self, token: Token) -> (List<Type>, bool) {
        let class = self.type_constructor(token);
        (self.single(class), false)
    }

    pub(crate) fn deriving(
        &mut self,
        strategy: Option<Strategy>,
        (classes, parenthesised): (List<Type>, bool),
        via: Option<Id<Type>>,
    ) -> Id<Deriving> {
        for class in self.module.nodes(classes) {
            if let TypeKind::Var { name } = class.kind {
                self.found
                    .late
                    .push(lower_case(name.span, self.slice(name.span), "class"));
            }
        }
        self.add(Deriving {
            span: self.span,
            strategy,
            classes,
            parenthesised,
            via,
        })
    }
}

fn lower_case(span: Span, name: &str, what: &str) -> Diagnostic {
    let capital = capitalised(name);
    Diagnostic::error(
        LOWER_CASE_NAME,
        span,
        format!("the name of a {what} must start with a capital letter"),
    )
    .fix(
        format!("write {}", quoted(&capital)),
        [Edit::new(span, capital.as_str())],
    )
}
