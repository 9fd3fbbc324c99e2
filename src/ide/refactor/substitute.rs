//! Writes the body of a definition in the place of one call.
//!
//! With `f x = x * x`, the call `f n` becomes `n * n`. But `f (g n)` becomes `(\x -> x * x) (g n)`, so that `g n` is
//! still computed once.

use super::Refusal;
use super::code::Replacement;
use super::scene::Scene;
use super::writer::{Writer, margin_at};
use crate::check::Role;
use crate::check::model::Meaning;
use crate::known::Known;
use crate::source::Span;
use crate::syntax::ast::*;

/// The one clause of a function or a variable.
pub(super) struct Definition {
    pub(super) parameters: Vec<Id<Pat>>,
    pub(super) value: Id<Expr>,
    /// What its `where` declares.
    pub(super) locals: Option<List<Decl>>,
    pub(super) signature: Option<Id<Type>>,
}

/// How much is done to keep the meaning. Each is tried only if the one before it fails, since it reads worse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Caution {
    None,
    /// The whole is in parentheses, and no argument is put for a parameter, where it could be captured.
    Parentheses,
    /// It has the type of its signature too.
    Annotation,
}

/// How tightly an expression binds, or has to bind to stand at a place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tightness {
    Annotated,
    /// A chain of operators, or a form that reaches as far right as it can.
    Loose,
    Application,
    Atom,
}

fn tightness(module: &Module, id: Id<Expr>) -> Tightness {
    match module[id].kind {
        _ if module.is_atom(id) => Tightness::Atom,
        ExprKind::App { .. } | ExprKind::TypeApp { .. } => Tightness::Application,
        ExprKind::Typed { .. } => Tightness::Annotated,
        _ => Tightness::Loose,
    }
}

/// What the place of an expression asks for. `parent` is the node around it.
pub(super) fn demand(module: &Module, parent: Node, id: Id<Expr>) -> Tightness {
    use ExprKind::*;
    let Node::Expr(parent) = parent else {
        return match parent {
            Node::Rhs(_) | Node::FieldBinding(_) => Tightness::Annotated,
            Node::Pat(_) => Tightness::Application,
            _ => Tightness::Loose,
        };
    };
    // Should this `$` have a fixity of its own, the trial finds the code grouped differently.
    let is_dollar = |operator: Id<Expr>| matches!(module[operator].kind, Var { name } if module.name(name) == "$");
    match module[parent].kind {
        Paren { .. } | Tuple { .. } | List { .. } => Tightness::Annotated,
        Infix {
            operator, right, ..
        } if right == id && is_dollar(operator) => Tightness::Loose,
        App { function, .. } if function == id => Tightness::Application,
        Infix { .. } | Negate { .. } | LeftSection { .. } | RightSection { .. } | Typed { .. } => {
            Tightness::Application
        }
        Lambda { .. } | Let { .. } | If { .. } | Case { .. } | Comprehension { .. } => {
            Tightness::Loose
        }
        Range { .. } => Tightness::Application,
        _ => Tightness::Atom,
    }
}

/// What is inside the parentheses of an expression, unless they are those of a section or hold a comment too.
pub(super) fn unwrapped(scene: &Scene<'_, '_>, id: Id<Expr>) -> Id<Expr> {
    let module = scene.module;
    let ExprKind::Paren { inner } = module[id].kind else {
        return id;
    };
    let comments = |id: Id<Expr>| scene.source.comments_in(module[id].span).len();
    match module[inner].kind {
        ExprKind::LeftSection { .. } | ExprKind::RightSection { .. } => id,
        _ if comments(id) > comments(inner) => id,
        _ => inner,
    }
}

/// Whether nothing is lost if an expression is evaluated many times.
pub(super) fn is_cheap(module: &Module, id: Id<Expr>) -> bool {
    use ExprKind::*;
    matches!(
        module[module.without_parentheses(id)].kind,
        Var { .. } | Con { .. } | Literal { .. } | Lambda { .. } | LambdaCase { .. }
    )
}

/// Whether the code at `used` may run many times for each time that what is at `bound` comes into scope.
pub(super) fn may_repeat(scene: &Scene<'_, '_>, bound: Span, used: Span) -> bool {
    let module = scene.module;
    // In most monads, the rest of a block may run any number of times after a statement.
    let is_between = |statement: &Stmt| {
        !matches!(statement.kind, StmtKind::Let { .. }) && statement.span.end <= used.start
    };
    let is_io = |id: Id<Expr>| {
        let ty = scene.semantics.type_of_expression(id);
        ty.is_some_and(|it| it.known_head() == Some(Known::IO))
    };
    module.path_to(used).into_iter().any(|node| {
        let is_around_both = module.span(node).contains(bound);
        match node {
            Node::Clause(id) => {
                !is_around_both && module[id].name.is_some() && !module[id].patterns.is_empty()
            }
            Node::Expr(id) => match module[id].kind {
                ExprKind::Lambda { .. } | ExprKind::LambdaCase { .. } => !is_around_both,
                ExprKind::Comprehension { .. } => true,
                // An action may itself be run many times.
                ExprKind::Do { statements, .. } if !is_around_both => {
                    let first = module.nodes(statements).next();
                    first.is_some_and(|it| it.span.end <= used.start)
                }
                ExprKind::Do { statements, .. } => {
                    let mut later = module
                        .nodes(statements)
                        .filter(|it| it.span.end > bound.end);
                    !is_io(id) && later.any(is_between)
                }
                _ => false,
            },
            _ => false,
        }
    })
}

/// A use of the definition, with as many of its arguments as take part.
struct Call {
    span: Span,
    /// The arguments that are put for the first parameters.
    taken: Vec<Id<Expr>>,
    /// The operands of an infix call that are left, and become arguments.
    rest: Vec<Id<Expr>>,
    demand: Tightness,
}

impl Definition {
    /// What takes the place of these uses.
    pub(super) fn put_for(
        &self,
        scene: &Scene<'_, '_>,
        uses: &[Name],
        caution: Caution,
    ) -> Result<Vec<Replacement>, Refusal> {
        let mut done = Vec::new();
        let mut calls = Vec::new();
        for name in uses {
            let path = scene.module.path_to(name.span);
            if let Some(Node::FieldBinding(_)) = path.last() {
                let mut writer = Writer::new(scene.source, Span::at(name.span.end));
                writer.text(" = ");
                let pun = Call::alone(name.span, Tightness::Annotated);
                self.write(scene, &mut writer, &pun, caution, &[])?;
                done.push(writer.finish());
            } else {
                calls.push(self.call_at(scene, &path, caution)?);
            }
        }
        // In `f (f x)`, the inner call has to be ready for the outer one to take.
        calls.sort_by_key(|call| call.span.range().len());
        for call in calls {
            self.replace(scene, call, caution, &mut done)?;
        }
        Ok(done)
    }

    /// Adds the replacement for one call. Those of `done` that lie in its arguments become part of it.
    fn replace(
        &self,
        scene: &Scene<'_, '_>,
        call: Call,
        caution: Caution,
        done: &mut Vec<Replacement>,
    ) -> Result<(), Refusal> {
        let source = scene.source;
        let inner: Vec<Replacement> = done
            .extract_if(.., |it| call.span.contains(it.span))
            .collect();
        let mut writer = Writer::for_expression(source, call.span);
        if call.rest.is_empty() {
            self.write(scene, &mut writer, &call, caution, &inner)?;
        } else {
            let block = margin_at(source, call.span.start);
            let head = Call {
                demand: Tightness::Application,
                taken: call.taken.clone(),
                ..Call::alone(call.span, call.demand)
            };
            writer.expression(false, |writer| {
                self.write(scene, writer, &head, caution, &inner)?;
                call.rest.iter().try_for_each(|&operand| {
                    writer.text(" ");
                    write_argument(scene, writer, operand, Tightness::Atom, &inner, block)
                })
            })?;
        }
        done.push(writer.finish_expression());
        Ok(())
    }

    /// `path` leads to the name that is used.
    fn call_at(
        &self,
        scene: &Scene<'_, '_>,
        path: &[Node],
        caution: Caution,
    ) -> Result<Call, Refusal> {
        let module = scene.module;
        let [ref outer @ .., parent, Node::Expr(head)] = *path else {
            return Err("it is used where no expression can stand".into());
        };
        let takes = |arguments: &[Id<Expr>]| {
            let count = arguments.len().min(self.parameters.len());
            let can = caution == Caution::None && self.can_take(scene, &arguments[..count]);
            if can { count } else { 0 }
        };
        if let Node::Expr(id) = parent
            && module.applied(id) == Some(head)
        {
            match module[id].kind {
                ExprKind::Infix { left, right, .. } => {
                    let operands = [left, right];
                    let (taken, rest) = operands.split_at(takes(&operands));
                    return Ok(Call {
                        span: module[id].span,
                        taken: taken.to_vec(),
                        rest: rest.to_vec(),
                        demand: (outer.last())
                            .map_or(Tightness::Atom, |&it| demand(module, it, id)),
                    });
                }
                ExprKind::App { .. } => {}
                _ => return Err("it is used in a section, or with a type argument".into()),
            }
        }

        // The head, and then each application of it.
        let mut calls = vec![head];
        let mut arguments = Vec::new();
        for &node in path.iter().rev().skip(1) {
            match node {
                Node::Expr(id)
                    if let ExprKind::App { function, argument } = module[id].kind
                        && calls.last() == Some(&function) =>
                {
                    calls.push(id);
                    arguments.push(argument);
                }
                Node::Expr(id)
                    if let ExprKind::Infix {
                        left,
                        operator,
                        right,
                        ..
                    } = module[id].kind
                        && calls.last() == Some(&left)
                        && is_application(scene, operator) =>
                {
                    calls.push(id);
                    arguments.push(right);
                }
                _ => break,
            }
        }
        arguments.truncate(takes(&arguments));
        let call = calls[arguments.len()];
        let around = path[path.len() - 2 - arguments.len()];
        Ok(Call {
            span: module[call].span,
            taken: arguments,
            rest: Vec::new(),
            demand: demand(module, around, call),
        })
    }

    /// Whether these can be put for the first parameters, and be computed no more often than they were.
    fn can_take(&self, scene: &Scene<'_, '_>, arguments: &[Id<Expr>]) -> bool {
        let module = scene.module;
        let is_whole_call = arguments.len() == self.parameters.len();
        let can_take = |(&parameter, &argument): (&Id<Pat>, &Id<Expr>)| {
            let Some(uses) = uses_of(scene, parameter) else {
                return false;
            };
            let ty = scene.semantics.type_of_expression(argument);
            let is_once = match uses[..] {
                [] => true,
                [(_, only)] => {
                    is_whole_call && !may_repeat(scene, module[parameter].span, module[only].span)
                }
                _ => false,
            };
            let is_name = module.is_atom(argument) && is_cheap(module, argument);
            ty.is_some_and(|it| !it.is_unlifted())
                && (is_once || is_name && !matches!(module[argument].kind, ExprKind::Paren { .. }))
        };
        self.locals.is_none() && self.parameters.iter().zip(arguments).all(can_take)
    }

    fn write(
        &self,
        scene: &Scene<'_, '_>,
        writer: &mut Writer<'_>,
        call: &Call,
        caution: Caution,
        inner: &[Replacement],
    ) -> Result<(), Refusal> {
        let module = scene.module;
        let block = margin_at(scene.source, call.span.start);
        let mut inside = Vec::new();
        let mut own = tightness(module, self.value);
        for (&parameter, &argument) in self.parameters.iter().zip(&call.taken) {
            for (parent, used) in uses_of(scene, parameter).unwrap_or_default() {
                let span = module[used].span;
                let mut demand = demand(module, parent, used);
                if used == self.value {
                    // The argument is all that is left, and stands where the call did.
                    let is_alone = call.taken.len() == self.parameters.len();
                    demand = if is_alone {
                        call.demand
                    } else {
                        Tightness::Loose
                    };
                }
                let mut writer = Writer::for_expression(scene.source, span);
                let block = margin_at(scene.source, span.start);
                write_argument(scene, &mut writer, argument, demand, inner, block)?;
                inside.push(writer.finish_expression());
            }
        }
        let left = &self.parameters[call.taken.len()..];
        if !left.is_empty() || self.locals.is_some() {
            own = Tightness::Loose;
        }

        let bare = |writer: &mut Writer<'_>| self.write_bare(scene, writer, left, inside, block);
        match self.signature.filter(|_| caution == Caution::Annotation) {
            Some(ty) => writer.expression(true, |writer| {
                writer.expression(own < Tightness::Application, bare)?;
                writer.text(" :: ");
                writer.moved(module[ty].span, Vec::new(), block)
            }),
            None => {
                let is_cautious = caution > Caution::None && own < Tightness::Atom;
                writer.expression(own < call.demand || is_cautious, bare)
            }
        }
    }

    /// `\parameters -> let locals in value`, without the parts that are empty.
    fn write_bare(
        &self,
        scene: &Scene<'_, '_>,
        writer: &mut Writer<'_>,
        parameters: &[Id<Pat>],
        inside: Vec<Replacement>,
        mut block: u32,
    ) -> Result<(), Refusal> {
        let module = scene.module;
        for (position, &parameter) in parameters.iter().enumerate() {
            // `\~x` would be an operator.
            let is_marked = matches!(
                module[parameter].kind,
                PatKind::Lazy { .. } | PatKind::Bang { .. }
            );
            writer.text(match position {
                0 if is_marked => "\\ ",
                0 => "\\",
                _ => " ",
            });
            let is_atom = module.is_atom(parameter);
            writer.text(if is_atom { "" } else { "(" });
            writer.moved(module[parameter].span, Vec::new(), block)?;
            writer.text(if is_atom { "" } else { ")" });
        }
        if !parameters.is_empty() {
            writer.text(" -> ");
        }
        let locals = self.locals.into_iter().flat_map(|it| module.nodes(it));
        if let Some(locals) = locals.map(|it| it.span).reduce(Span::to) {
            block = writer.column();
            writer.text("let ");
            writer.moved(locals, Vec::new(), block)?;
            writer.new_line(block + 1);
            writer.anchor();
            writer.text("in ");
        }
        writer.expression(false, |it| it.moved(module[self.value].span, inside, block))
    }
}

impl Call {
    fn alone(span: Span, demand: Tightness) -> Call {
        Call {
            span,
            taken: Vec::new(),
            rest: Vec::new(),
            demand,
        }
    }
}

/// Whether an operator is the `$` of `base`.
fn is_application(scene: &Scene<'_, '_>, operator: Id<Expr>) -> bool {
    let ExprKind::Var { name } = scene.module[operator].kind else {
        return false;
    };
    let meant = scene.semantics.top_level_entry(name);
    let dollar = scene.semantics.export_of_base("Prelude", "$");
    meant
        .zip(dollar)
        .is_some_and(|(meant, dollar)| meant.id == dollar.id)
}

/// Moves an argument, with those of `inner` that lie in it.
fn write_argument(
    scene: &Scene<'_, '_>,
    writer: &mut Writer<'_>,
    argument: Id<Expr>,
    demand: Tightness,
    inner: &[Replacement],
    block: u32,
) -> Result<(), Refusal> {
    let module = scene.module;
    let argument = unwrapped(scene, argument);
    let span = module[argument].span;
    let mut inside = inner.to_vec();
    inside.retain(|it| span.contains(it.span));
    // What has taken the place of a whole call only binds as tightly as it had to there.
    let own = match module.path_to(span)[..] {
        [.., parent, _] if inside.iter().any(|it| it.span == span) => {
            self::demand(module, parent, argument)
        }
        _ => tightness(module, argument),
    };
    writer.expression(own < demand, |writer| writer.moved(span, inside, block))
}

/// The uses of a parameter, each after the node around it. There is no answer unless it is a plain variable or `_`,
/// and any expression could stand at each use.
fn uses_of(scene: &Scene<'_, '_>, parameter: Id<Pat>) -> Option<Vec<(Node, Id<Expr>)>> {
    let (module, semantics) = (scene.module, scene.semantics);
    let variable = |name: Name| match semantics.meaning(name) {
        Meaning::Variable(id) => Some(id),
        _ => None,
    };
    let id = match module[parameter].kind {
        PatKind::Wildcard => return Some(Vec::new()),
        PatKind::Var { name } => variable(name)?,
        _ => return None,
    };
    let mut filled = semantics.filled_records().flat_map(|it| it.1);
    if filled.any(|it| it.1 == id) {
        return None;
    }
    let position = module.position_of_declaration(module[parameter].span.start)?;
    let mut uses = Vec::new();
    for reference in semantics.references_in(position) {
        if reference.role != Role::Use || variable(reference.name) != Some(id) {
            continue;
        }
        let path = module.path_to(reference.name.span);
        let [.., parent, Node::Expr(used)] = path[..] else {
            return None;
        };
        let is_plain = matches!(module[used].kind, ExprKind::Var { .. })
            && !is_operator_of(module, parent, used)
            && !path.iter().any(|node| matches!(node, Node::Pat(_)));
        uses.push(is_plain.then_some((parent, used))?);
    }
    Some(uses)
}

/// Whether an expression is the operator of an infix call or a section.
pub(super) fn is_operator_of(module: &Module, parent: Node, id: Id<Expr>) -> bool {
    let Node::Expr(parent) = parent else {
        return false;
    };
    let is_prefix = matches!(
        module[parent].kind,
        ExprKind::App { .. } | ExprKind::TypeApp { .. }
    );
    !is_prefix && module.applied(parent) == Some(id)
}
