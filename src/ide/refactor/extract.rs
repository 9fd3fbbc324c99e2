//! Gives the selected expression a name: beside its use, or at the top level with its variables as parameters.

use super::bindings::local_declarations;
use super::code::Replacement;
use super::scene::{Scene, first_that_works};
use super::substitute::{Tightness, demand, is_operator_of, unwrapped};
use super::trial::Leeway;
use super::writer::{Writer, margin_at};
use super::{NO_LAYOUT, Refactoring, Refusal};
use crate::check::Role;
use crate::check::model::{Meaning, VariableId, Written};
use crate::diagnostic::Edit;
use crate::evidence::Doubt;
use crate::ide::in_prefix_form;
use crate::interface::Space;
use crate::project::Analysis;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::text::TokenKind;

/// What the new binding is called, until the user renames it.
const NAME: &str = "extracted";

/// How many places are tried for a local binding, beside the `let … in` that is the last resort.
const PLACES: usize = 2;

/// How far a new `where` is indented, and its declarations under it.
const WHERE_INDENT: u32 = 2;

struct Extraction {
    /// The nodes around the expression, the outermost first.
    around: Vec<Node>,
    /// With any parentheses around it.
    whole: Id<Expr>,
    value: Id<Expr>,
    /// The local variables that it uses and does not bind, in the order of their first uses.
    free: Vec<VariableId>,
    name: String,
}

/// Where a local binding can go.
#[derive(Clone, Copy)]
enum Place {
    /// A `let` above this statement of a `do`.
    Statement(Span),
    /// Beside this declaration of a `let` or a `where`.
    Beside(Span),
    /// A new `where` under this clause.
    Where(Span),
    /// A `let … in` around this expression.
    Around(Span),
}

pub(super) fn to_local(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let extraction = Extraction::selected(scene)?;
    let attempts = extraction.places(scene).into_iter().map(|place| {
        let replacements = extraction.bound_at(scene, place)?;
        scene.try_out(replacements, Leeway::default())
    });
    Some(Refactoring {
        title: "extract to a local binding".to_owned(),
        edits: (extraction.expect_movable(scene)).and_then(|()| first_that_works(attempts)),
    })
}

pub(super) fn to_top_level(scene: &Scene<'_, '_>) -> Option<Refactoring> {
    let extraction = Extraction::selected(scene)?;
    Some(Refactoring {
        title: "extract to the top level".to_owned(),
        edits: (extraction.expect_movable(scene)).and_then(|()| extraction.lifted(scene)),
    })
}

impl Extraction {
    fn selected(scene: &Scene<'_, '_>) -> Option<Extraction> {
        let module = scene.module;
        let tokens = scene.source.tokens_in(scene.selection);
        let span = tokens.first()?.span.to(tokens.last()?.span);
        if !scene.selection.contains(span) {
            return None;
        }
        let mut around = module.path_to(span);
        let Node::Expr(mut whole) = around.pop().filter(|&it| module.span(it) == span)? else {
            return None;
        };
        if let Some(&Node::Expr(parent)) = around.last()
            && matches!(module[parent].kind, ExprKind::Paren { .. })
        {
            whole = parent;
            around.pop();
        }
        let value = unwrapped(scene, whole);
        let is_name = matches!(
            module[value].kind,
            ExprKind::Var { .. } | ExprKind::Con { .. } | ExprKind::Hole
        );
        let mut inside_out = around.iter().rev();
        let owner = inside_out.find(|node| matches!(node, Node::Rhs(_) | Node::Pat(_)))?;
        if is_name
            || matches!(owner, Node::Pat(_))
            || is_operator_of(module, *around.last()?, whole)
        {
            return None;
        }
        Some(Extraction {
            free: free_variables(scene, value)?,
            name: scene.fresh_name(NAME),
            around,
            whole,
            value,
        })
    }

    fn expect_movable(&self, scene: &Scene<'_, '_>) -> Result<(), Refusal> {
        scene.can_move_code(scene.module[self.whole].span)?;
        let own = scene
            .module
            .declaration_at(scene.module[self.whole].span.start);
        scene.can_move_types(self.value.into(), own)?;
        // A binding of such a type is computed at once, though its use may never be reached.
        let ty = scene.semantics.type_of_expression(self.value);
        Ok(scene.evidence.stays_as_lazy(ty)?)
    }

    /// The places that have all its variables in scope, the nearest first.
    fn places(&self, scene: &Scene<'_, '_>) -> Vec<Place> {
        let module = scene.module;
        let variables = || self.free.iter().map(|&id| scene.semantics.variable(id));
        let binds_one = |span: Span| variables().any(|it| span.contains(it.span));
        let mut places = Vec::new();
        for (position, &node) in self.around.iter().enumerate().skip(1).rev() {
            let span = module.span(node);
            match (self.around[position - 1], node) {
                (Node::Expr(block), Node::Stmt(_))
                    if matches!(module[block].kind, ExprKind::Do { .. }) && !binds_one(span) =>
                {
                    places.push(Place::Statement(span));
                }
                (holder, Node::Decl(_))
                    if local_declarations(module, holder).is_some() && !binds_one(span) =>
                {
                    places.push(Place::Beside(span));
                }
                (_, Node::Expr(id))
                    if let ExprKind::Let { bindings, body } = module[id].kind
                        && module[body].span.contains(module[self.whole].span)
                        && !binds_one(module[body].span) =>
                {
                    let last = module.nodes(bindings).next_back();
                    places.extend(last.map(|it| Place::Beside(it.span)));
                }
                (Node::Decl(decl), Node::Clause(id)) => {
                    // A local definition that binds none of them can have it as a neighbour.
                    let holder = position.checked_sub(2).map(|it| self.around[it]);
                    let is_local = holder.is_some_and(|it| !matches!(it, Node::Decl(_)));
                    if !is_local || binds_one(module[decl].span) {
                        places.extend(self.in_where(scene, &module[id]));
                    }
                }
                _ => {}
            }
        }
        places.truncate(PLACES);
        places.push(Place::Around(self.innermost_body(module)));
        places
    }

    /// The place in the `where` of a clause, unless a variable is bound further in.
    fn in_where(&self, scene: &Scene<'_, '_>, clause: &Clause) -> Option<Place> {
        let rhs = scene.module[clause.rhs];
        let locals = || {
            rhs.bindings
                .into_iter()
                .flat_map(|it| scene.module.nodes(it))
        };
        let is_in_scope = |&id: &VariableId| {
            let variable = scene.semantics.variable(id);
            !rhs.span.contains(variable.span)
                || locals().any(|decl| variable.definition == Some(decl.span))
        };
        let place = match locals().last() {
            Some(last) => Place::Beside(last.span),
            None => Place::Where(clause.span),
        };
        self.free.iter().all(is_in_scope).then_some(place)
    }

    /// The largest expression around it that binds no variable for it.
    fn innermost_body(&self, module: &Module) -> Span {
        use ExprKind::*;
        let mut body = module[self.whole].span;
        for &node in self.around.iter().rev() {
            match node {
                Node::FieldBinding(_) => {}
                Node::Expr(id) => match module[id].kind {
                    Lambda { .. } | Let { .. } | Comprehension { .. } => break,
                    _ => body = module[id].span,
                },
                _ => break,
            }
        }
        body
    }

    /// The name in the place of the expression, with these arguments.
    fn call(&self, scene: &Scene<'_, '_>, arguments: &str) -> Result<Replacement, Refusal> {
        let module = scene.module;
        let demand = (self.around.last()).map(|&parent| demand(module, parent, self.whole));
        let in_parentheses = !arguments.is_empty() && demand == Some(Tightness::Atom);
        let mut writer = Writer::for_expression(scene.source, module[self.whole].span);
        writer.expression(in_parentheses, |writer| {
            writer.text(&self.name);
            writer.text(arguments);
            Ok(())
        })?;
        Ok(writer.finish_expression())
    }

    fn write_definition(
        &self,
        scene: &Scene<'_, '_>,
        writer: &mut Writer<'_>,
        parameters: &str,
    ) -> Result<(), Refusal> {
        let block = writer.column();
        let value = scene.module[self.value].span;
        writer.text(&format!("{}{parameters} = ", self.name));
        writer.expression(false, |writer| writer.moved(value, Vec::new(), block))
    }

    fn bound_at(&self, scene: &Scene<'_, '_>, place: Place) -> Result<Vec<Replacement>, Refusal> {
        let source = scene.source;
        let column_of = |span: Span| source.lines().column(span.start);
        let line_end = |span: Span| source.end_of_code_line(span.end).map(Span::at);
        let call = self.call(scene, "")?;
        let mut writer;
        match place {
            Place::Beside(decl) if let Some(end) = line_end(decl) => {
                writer = Writer::new(source, end);
                writer.new_line(column_of(decl));
                self.write_definition(scene, &mut writer, "")?;
            }
            Place::Statement(next) | Place::Beside(next) => {
                writer = Writer::new(source, Span::at(next.start));
                if let Place::Statement(_) = place {
                    writer.text("let ");
                }
                self.write_definition(scene, &mut writer, "")?;
                let previous = source.token_before(next.start);
                match previous.map(|token| token.kind) {
                    Some(TokenKind::Semicolon | TokenKind::OpenBrace) => {
                        return Err("its block is written with semicolons".into());
                    }
                    _ => writer.new_line(column_of(next)),
                }
            }
            Place::Where(clause) => {
                writer = Writer::new(source, line_end(clause).ok_or(NO_LAYOUT)?);
                writer.new_line(column_of(clause) + WHERE_INDENT);
                writer.text("where");
                writer.new_line(column_of(clause) + 2 * WHERE_INDENT);
                self.write_definition(scene, &mut writer, "")?;
            }
            Place::Around(body) => return Ok(vec![self.in_let(scene, body, call)?]),
        }
        Ok(vec![call, writer.finish_in_place()])
    }

    fn in_let(
        &self,
        scene: &Scene<'_, '_>,
        body: Span,
        call: Replacement,
    ) -> Result<Replacement, Refusal> {
        let source = scene.source;
        let mut writer = Writer::for_expression(source, body);
        let column = writer.column();
        writer.expression(false, |writer| {
            writer.text("let ");
            self.write_definition(scene, writer, "")?;
            let mut block = margin_at(source, body.start);
            if source.lines().is_one_line(body) {
                writer.text(" ");
            } else {
                writer.new_line(column + 1);
                writer.anchor();
                block = column + 1;
            }
            writer.text("in ");
            writer.moved(body, vec![call], block)
        })?;
        Ok(writer.finish_expression())
    }

    /// It gets the types that its variables have here, or else the type that is inferred for it.
    fn lifted(&self, scene: &Scene<'_, '_>) -> Result<Vec<Edit>, Refusal> {
        let semantics = scene.semantics;
        scene.can_move_types(self.value.into(), None)?;
        let leeway = Leeway {
            rebinds: true,
            new_name: Some(&self.name),
            ..Leeway::default()
        };
        let parameters: Option<Vec<_>> = (self.free.iter())
            .map(|&id| semantics.type_of_variable(id))
            .collect();
        let ty = parameters
            .zip(semantics.type_of_expression(self.value))
            .map(|(parameters, result)| semantics.function_type(&parameters, result));
        if let Some(written) = ty.and_then(|ty| semantics.write_common_type(&[ty]))
            && let Ok(edits) = self.lifted_with(scene, &written, leeway)
        {
            return Ok(edits);
        }

        // With no parameter and no signature, it could not be overloaded.
        let mut pragma = Edit::new(Span::at(0), "{-# LANGUAGE NoMonomorphismRestriction #-}\n");
        scene.source.fit([&mut pragma]);
        let unsigned = self.at_top_level(scene, None)?;
        let mut probe = unsigned.clone();
        probe.extend(self.free.is_empty().then(|| pragma.into()));
        match self.lifted_as_inferred(scene, &scene.check(probe)?.1, leeway) {
            Some(Ok(edits)) => Ok(edits),
            _ => scene.try_out(unsigned, leeway),
        }
    }

    fn lifted_as_inferred(
        &self,
        scene: &Scene<'_, '_>,
        unsigned: &Analysis,
        leeway: Leeway<'_>,
    ) -> Option<Result<Vec<Edit>, Refusal>> {
        unsigned.ask(|semantics| {
            let entry = semantics.own_names().get(Space::Value, &self.name).next()?;
            let written = semantics.write_signature(semantics.type_of_entity(entry.id)?)?;
            Some(self.lifted_with(scene, &written, leeway))
        })?
    }

    fn lifted_with(
        &self,
        scene: &Scene<'_, '_>,
        ty: &Written<'_>,
        leeway: Leeway<'_>,
    ) -> Result<Vec<Edit>, Refusal> {
        let mut replacements = scene.imports_for(ty)?;
        replacements.extend(self.at_top_level(scene, Some(&ty.text))?);
        scene.try_out(replacements, leeway)
    }

    fn at_top_level(
        &self,
        scene: &Scene<'_, '_>,
        ty: Option<&str>,
    ) -> Result<Vec<Replacement>, Refusal> {
        let names = self
            .free
            .iter()
            .map(|&id| scene.semantics.variable(id).name);
        let parameters: String = names.map(|it| format!(" {}", in_prefix_form(it))).collect();
        let mut writer = below_declaration(scene, scene.module[self.whole].span)?;
        if let Some(ty) = ty {
            writer.text(&format!("{} :: {ty}", self.name));
            writer.new_line(scene.source.top_column());
        }
        self.write_definition(scene, &mut writer, &parameters)?;
        let call = self.call(scene, &parameters)?;
        Ok(vec![call, writer.finish_in_place()])
    }
}

/// A writer at the start of a new top-level declaration, under the one around `span` and any pragmas that follow it.
pub(super) fn below_declaration<'s>(
    scene: &Scene<'s, '_>,
    span: Span,
) -> Result<Writer<'s>, Refusal> {
    let (source, module) = (scene.source, scene.module);
    let position = module
        .position_of_declaration(span.start)
        .ok_or(NO_LAYOUT)?;
    let mut declarations = module.nodes(module.declarations()).skip(position);
    let mut last = declarations.next().ok_or(NO_LAYOUT)?.span;
    for next in declarations {
        let gap = Span::new(last.end, next.span.start);
        if !matches!(next.kind, DeclKind::Pragma { .. }) || source.lines().breaks_in(gap) > 1 {
            break;
        }
        last = next.span;
    }
    Doubt::Branch.when(source.may_go_on_unread(last))?;
    let end = source.end_of_code_line(last.end).ok_or(NO_LAYOUT)?;
    let mut writer = Writer::new(source, Span::at(end));
    writer.empty_line();
    writer.new_line(source.top_column());
    Ok(writer)
}

fn free_variables(scene: &Scene<'_, '_>, value: Id<Expr>) -> Option<Vec<VariableId>> {
    let (module, semantics) = (scene.module, scene.semantics);
    let span = module[value].span;
    let mut used = Vec::new();
    for reference in semantics.references_in(module.position_of_declaration(span.start)?) {
        if reference.role == Role::Use
            && span.contains(module.anchor(reference.name.span))
            && let Meaning::Variable(id) = semantics.meaning(reference.name)
        {
            used.push(id);
        }
    }
    for node in module
        .subtree(value)
        .filter(|it| matches!(it, Node::Expr(_)))
    {
        used.extend(semantics.wildcard_of(node).iter().map(|&(_, id)| id));
    }
    let mut free = Vec::new();
    for id in used {
        let variable = semantics.variable(id);
        if variable.entity.is_none() && !span.contains(variable.span) && !free.contains(&id) {
            free.push(id);
        }
    }
    Some(free)
}
