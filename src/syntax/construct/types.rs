//! Types.

use super::{Builder, BuiltIn, Mark};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::syntax::INVALID_TYPE;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use crate::syntax::lexer::{Detail, Kind, Token};

impl Builder<'_> {
    #[inline]
    pub(crate) fn type_variable(&mut self, token: Token) -> Id<Type> {
        if matches!(token.kind, Kind::Forall | Kind::TermForall) {
            self.fault(Diagnostic::error(
                INVALID_TYPE,
                token.span,
                "a `forall` type needs parentheses here",
            ));
        }
        let name = self.unqualified(self.name(token));
        self.ty(TypeKind::Var { name })
    }

    #[inline]
    pub(crate) fn type_constructor(&mut self, token: Token) -> Id<Type> {
        self.ty(TypeKind::Con {
            ticked: false,
            name: self.name(token),
        })
    }

    pub(crate) fn built_in_type(&mut self, which: BuiltIn) -> Id<Type> {
        let name = self.built_in_name(which, self.span);
        self.ty(TypeKind::Con {
            ticked: false,
            name,
        })
    }

    pub(crate) fn type_operator(&mut self, ticked: bool, name: Name) -> Id<Type> {
        let is_variable = !is_operator(self.spelling(name)) && !is_constructor(self.spelling(name));
        self.ty(if is_variable {
            TypeKind::Var { name }
        } else {
            TypeKind::Con { ticked, name }
        })
    }

    /// As [`Builder::infix`] does for expressions.
    pub(crate) fn infix_type(
        &mut self,
        left: Id<Type>,
        operator: Id<Type>,
        right: Id<Type>,
    ) -> Id<Type> {
        let mut guessed = false;
        if let TypeKind::Infix {
            guessed: is_root, ..
        } = &mut self.module.get_mut(left).kind
        {
            (*is_root, guessed) = (false, true);
        }
        let id = self.ty(TypeKind::Infix {
            left,
            operator,
            right,
            guessed,
        });
        if guessed {
            self.extend_chain(Node::Type(left), Node::Type(id));
        }
        id
    }

    #[inline]
    pub(crate) fn function_type(
        &mut self,
        argument: Id<Type>,
        multiplicity: Option<Id<Type>>,
        result: Id<Type>,
    ) -> Id<Type> {
        self.ty(TypeKind::Function {
            argument,
            multiplicity,
            lollipop: false,
            result,
        })
    }

    pub(crate) fn linear_type(&mut self, argument: Id<Type>, result: Id<Type>) -> Id<Type> {
        self.require(Extension::LinearTypes, self.span, "`⊸`");
        self.ty(TypeKind::Function {
            argument,
            multiplicity: None,
            lollipop: true,
            result,
        })
    }

    pub(crate) fn forall(&mut self, word: Token, binders: List<Binder>) -> List<Binder> {
        if word.detail != Detail::InPragma {
            self.require(Extension::ExplicitForAll, word.span, "`forall`");
        }
        binders
    }

    pub(crate) fn visible_forall(
        &mut self,
        word: Token,
        binders: List<Binder>,
        body: Id<Type>,
    ) -> Id<Type> {
        let binders = self.forall(word, binders);
        self.ty(TypeKind::Forall {
            binders,
            visible: true,
            body,
        })
    }

    pub(crate) fn binder(
        &mut self,
        name: Name,
        kind: Option<Id<Type>>,
        inferred: bool,
    ) -> Id<Binder> {
        self.add(Binder {
            span: self.span,
            name,
            kind,
            inferred,
            invisible: false,
        })
    }

    pub(crate) fn parenthesised_types(&mut self, items: Mark) -> Id<Type> {
        let kind = match self.close_if_single(items) {
            Some(inner) => TypeKind::Paren { inner },
            None => TypeKind::Tuple {
                ticked: false,
                items: self.close(items),
                unboxed: false,
            },
        };
        self.ty(kind)
    }

    pub(crate) fn bracketed_types(&mut self, items: Mark) -> Id<Type> {
        let kind = match self.close_if_single(items) {
            Some(element) => TypeKind::List { element },
            None => TypeKind::PromotedList {
                ticked: false,
                items: self.close(items),
            },
        };
        self.ty(kind)
    }

    pub(crate) fn sum_type(&mut self, alternatives: Mark) -> Id<Type> {
        let alternatives = self.close(alternatives);
        self.ty(TypeKind::Sum { alternatives })
    }

    pub(crate) fn promoted(&mut self, ty: Id<Type>) -> Id<Type> {
        let kind = match self.module[ty].kind {
            TypeKind::Con {
                ticked: false,
                name,
            } if self.spelling(name) == "[]" => TypeKind::PromotedList {
                ticked: true,
                items: List::EMPTY,
            },
            TypeKind::Con {
                ticked: false,
                name,
            }
            | TypeKind::Var { name } => TypeKind::Con { ticked: true, name },
            TypeKind::List { element } => TypeKind::PromotedList {
                ticked: true,
                items: self.single(element),
            },
            TypeKind::PromotedList {
                ticked: false,
                items,
            } => TypeKind::PromotedList {
                ticked: true,
                items,
            },
            TypeKind::Tuple {
                ticked: false,
                items,
                unboxed,
            } => TypeKind::Tuple {
                ticked: true,
                items,
                unboxed,
            },
            _ => {
                self.fault(Diagnostic::error(
                    INVALID_TYPE,
                    self.span,
                    "only a constructor, a list or a tuple can follow `'` in a type",
                ));
                TypeKind::Error
            }
        };
        self.ty(kind)
    }

    pub(crate) fn strictness(&mut self, strict: bool, ty: Id<Type>) -> Id<Type> {
        self.ty(TypeKind::Annotated {
            unpack: None,
            strict: Some(strict),
            ty,
        })
    }

    pub(crate) fn unpackedness(&mut self, pragma: Token, ty: Id<Type>) -> Id<Type> {
        let unpack = Some(!self.pragma_has(pragma, "NOUNPACK"));
        self.ty(match self.module[ty].kind {
            TypeKind::Annotated {
                unpack: None,
                strict,
                ty,
            } => TypeKind::Annotated { unpack, strict, ty },
            _ => TypeKind::Annotated {
                unpack,
                strict: None,
                ty,
            },
        })
    }

    pub(crate) fn record_type(&mut self, fields: List<FieldDecl>) -> Id<Type> {
        self.require(
            Extension::TraditionalRecordSyntax,
            self.span,
            "record syntax",
        );
        let id = self.ty(TypeKind::Record { fields });
        self.unfinished.record_types.push(id);
        id
    }

    /// The name of a type or constructor that was read as a type, since that allows `[]` and `(,)`.
    pub(crate) fn constructor_name(&mut self, ty: Id<Type>) -> Name {
        if let TypeKind::Con {
            ticked: false,
            name,
        } = self.module[ty].kind
        {
            return name;
        }
        self.fault(Diagnostic::error(
            INVALID_TYPE,
            self.span,
            "the name of a constructor belongs here",
        ));
        Name {
            span: self.span,
            text: Text(self.span),
        }
    }
}
