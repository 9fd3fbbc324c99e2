//! Names, and functions applied to arguments.

use super::Terms;
use crate::check::failure::{Applied, Excess};
use crate::check::infer::written::Reader;
use crate::check::scope::{Meaning, VariableId, is_partial};
use crate::check::solve::Goal;
use crate::check::types::{Cause, Node, Range, Reason, Site, Ty};
use crate::check::violation::Term;
use crate::interface::Visibility;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Id, Type};
use crate::syntax::extensions::Extension;
use smallvec::SmallVec;

/// An application in any syntax: prefix, infix, a section, or with `$`.
#[derive(Clone)]
pub(super) struct Call {
    pub(super) span: Span,
    pub(super) head: Id<Expr>,
    pub(super) arguments: SmallVec<[Argument; 4]>,
}

#[derive(Clone)]
pub(super) enum Argument {
    Value(Id<Expr>),
    Type(Id<Type>),
    /// The left operand that a right section leaves out.
    Omitted,
}

/// What the type of a function says of a call.
pub(super) struct Instantiated<'c> {
    pub(super) parameters: SmallVec<[(&'c Argument, Ty); 4]>,
    pub(super) result: Ty,
    /// How many arguments it takes, and what is left then, if it is given more.
    excess: Option<(usize, Ty)>,
}

impl Terms<'_, '_> {
    fn is_dollar(&self, id: Id<Expr>) -> bool {
        self.known_function(id) == Some(Known::Dollar)
    }

    pub(super) fn spine(&self, id: Id<Expr>) -> Call {
        let (mut head, mut arguments) = (id, SmallVec::new());
        loop {
            head = match self.module[head].kind {
                ExprKind::App { function, argument } => {
                    arguments.push(Argument::Value(argument));
                    function
                }
                ExprKind::TypeApp { function, argument } => {
                    arguments.push(Argument::Type(argument));
                    function
                }
                // `f $ x` is `f x`, even if `f` takes a polymorphic argument.
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    guessed: false,
                } if self.is_dollar(operator) => {
                    arguments.push(Argument::Value(right));
                    left
                }
                ExprKind::Infix {
                    left,
                    operator,
                    right,
                    guessed: false,
                } => {
                    arguments.extend([Argument::Value(right), Argument::Value(left)]);
                    operator
                }
                ExprKind::LeftSection { operand, operator } => {
                    arguments.push(Argument::Value(operand));
                    operator
                }
                ExprKind::RightSection { operator, operand } if head == id => {
                    arguments.extend([Argument::Value(operand), Argument::Omitted]);
                    operator
                }
                ExprKind::Paren { inner } => inner,
                _ => break,
            };
        }
        arguments.reverse();
        Call {
            span: self.module[id].span,
            head,
            arguments,
        }
    }

    pub(super) fn call(&mut self, id: Id<Expr>, expected: Ty) {
        let call = &self.spine(id);
        let (head, whole) = (self.module[call.head].span, self.head_type(call.head));
        let mut impredicative = self.has(Extension::ImpredicativeTypes).then(Vec::new);
        let Instantiated {
            parameters,
            result,
            excess,
        } = self.instantiate_call(call, head, whole, &mut impredicative);
        if self.cx.wants_facts()
            && parameters
                .iter()
                .all(|(argument, _)| !matches!(argument, Argument::Omitted))
        {
            self.cx.saw_expression(
                call.head,
                self.types.functions(
                    &Vec::from_iter(parameters.iter().map(|&(_, ty)| ty)),
                    result,
                ),
            );
        }
        if let Some((taken, result)) = excess {
            let extra = if let Argument::Value(extra) = parameters[taken].0 {
                self.module[*extra].span
            } else {
                call.span
            };
            self.excess(
                extra,
                Excess {
                    of: Applied::Call(head),
                    taken,
                    given: parameters.len(),
                    whole,
                    result,
                },
            );
        }
        if let Some(variables) = impredicative {
            self.end_quick_look(&variables, expected, result);
        }
        let check_arguments = |this: &mut Self| {
            for (argument, parameter) in parameters {
                match argument {
                    Argument::Value(value) => {
                        this.hold(this.module[*value].span, parameter);
                        this.check(*value, parameter);
                    }

                    Argument::Type(_) | Argument::Omitted => {}
                }
            }
            this.around.subject = this.head_variable(call);
        };
        if self.cx.is_deep(expected) || self.cx.is_deep(result) {
            self.cx
                .subsume_bodies(Site::Expression, call.span, Reason::Use, expected, result);
            check_arguments(self);
        } else {
            self.fit_around(call.span, expected, result, check_arguments);
        }
        self.around.subject = None;
    }

    /// Walks the type of a function along its arguments. With `impredicative`, it takes a quick look at each.
    pub(super) fn instantiate_call<'c>(
        &mut self,
        call: &'c Call,
        head: Span,
        whole: Ty,
        impredicative: &mut Option<Vec<Ty>>,
    ) -> Instantiated<'c> {
        let types = self.types;
        let (mut ty, mut parameters, mut omitted, mut excess) =
            (whole, SmallVec::new(), None, None);
        for argument in &call.arguments {
            if let Argument::Type(written) = argument {
                ty = self.type_application(ty, *written, head, whole);
                continue;
            }
            ty = self.cx.instantiate_as(ty, head, Reason::Use, impredicative);
            if let (Node::Forall(var, body), Argument::Value(written)) = (types.view(ty), argument)
            {
                ty = types.open(
                    var,
                    body,
                    Reader::new(self.cx, Cause::Signature)
                        .expression(*written, types.var_kind(var)),
                );
                continue;
            }
            let parts = self.cx.split_function(ty, head, |function| {
                types.sourced(function, call.span, Cause::Applied)
            });
            if parts.is_none() {
                excess = Some((parameters.len(), ty));
            }
            let parameter;
            (parameter, ty) =
                parts.unwrap_or_else(|| (self.cx.after_error(), self.cx.after_error()));
            match (argument, &mut *impredicative) {
                (Argument::Omitted, _) => omitted = Some(parameter),
                (Argument::Value(value), Some(variables)) => {
                    variables.extend(
                        types
                            .metas(types.function(parameter, ty))
                            .into_iter()
                            .filter(|&it| types.range(it) == Range::Polytype)
                            .map(|it| types.meta_type(it)),
                    );
                    self.quick_look(*value, parameter, variables);
                }
                _ => {}
            }
            parameters.push((argument, parameter));
        }
        ty = self.cx.instantiate_as(ty, head, Reason::Use, impredicative);
        let result = omitted.map_or(ty, |omitted| {
            types.sourced(types.function(omitted, ty), call.span, Cause::Expression)
        });
        Instantiated {
            parameters,
            result,
            excess,
        }
    }

    fn head_variable(&self, call: &Call) -> Option<VariableId> {
        let ExprKind::Var { name } = self.module[call.head].kind else {
            return None;
        };
        let Meaning::Variable(id) = self.resolved.meaning(name) else {
            return None;
        };
        Some(id).filter(|id| self.resolved.variables[id.0].definition.is_some())
    }

    /// The type of what a call starts with. It may be polymorphic.
    fn head_type(&mut self, id: Id<Expr>) -> Ty {
        match self.module[id].kind {
            ExprKind::Var { name } if !matches!(self.resolved.meaning(name), Meaning::Hole) => {
                self.name_type(name)
            }
            ExprKind::Con { name } => self.constructor_type(name, true),
            ExprKind::Typed { expr, ty: written }
                if self.has(Extension::PartialTypeSignatures)
                    && is_partial(self.module, written) =>
            {
                let ty = Reader::new(self.cx, Cause::Signature)
                    .with_wildcards()
                    .partial(written);
                self.check(expr, ty);
                ty
            }
            ExprKind::Typed { expr, ty: written } => {
                let ty = Reader::new(self.cx, Cause::Signature).value_signature(written);
                self.nested(|this| {
                    let expected = this.enter_signature(written, ty);
                    this.check(expr, expected);
                });
                ty
            }
            _ => self.infer(id),
        }
    }

    /// `function @written`. The call started with the type `whole`, at `head`.
    fn type_application(
        &mut self,
        mut function: Ty,
        written: Id<Type>,
        head: Span,
        whole: Ty,
    ) -> Ty {
        let (types, span) = (self.types, self.module[written].span);
        loop {
            function = match types.view(function) {
                Node::Forall(var, body) if types.visibility(var) == Visibility::Inferred => types
                    .open(
                        var,
                        body,
                        types.fresh_named(
                            types.var_kind(var),
                            Range::Monotype,
                            types.var_name(var),
                        ),
                    ),
                Node::Forall(var, body) if types.visibility(var) == Visibility::Specified => {
                    let argument = Reader::new(self.cx, Cause::Signature)
                        .type_argument(written, types.var_kind(var));
                    return types.open(var, body, argument).or_from(function.origin);
                }
                Node::Qualified(constraint, body) => {
                    self.cx
                        .solver
                        .want(Goal::Holds(constraint), head, Reason::Use);
                    body
                }
                node => {
                    let unknown = self.cx.after_error();
                    Reader::new(self.cx, Cause::Signature).type_argument(written, unknown);
                    if node != Node::Unknown && !types.has_unknown(whole) {
                        let is_inferred = types
                            .scheme(whole)
                            .vars
                            .iter()
                            .any(|&var| types.visibility(var) == Visibility::Inferred);
                        self.cx.refuse(
                            span,
                            Term::NeedlessTypeArgument {
                                ty: self.cx.kept(function),
                                is_inferred,
                            },
                        );
                    }
                    types.abandon(function);
                    return self.cx.after_error();
                }
            };
        }
    }
}
