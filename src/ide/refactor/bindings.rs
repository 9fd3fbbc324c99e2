//! The definition of a variable, its uses, and how to take it out of its block.

use super::code::Replacement;
use super::scene::Scene;
use super::writer::Writer;
use crate::check::Role;
use crate::check::model::{Meaning, Variable, VariableId};
use crate::diagnostic::Edit;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::text::{SourceText, TokenKind};

/// A function or a plain variable, at the top level or in a `let` or a `where`.
pub(super) struct Binding<'a> {
    pub(super) id: VariableId,
    pub(super) variable: &'a Variable<'a>,
    pub(super) decl: Id<Decl>,
    pub(super) clauses: List<Clause>,
    /// The declarations of its block.
    group: List<Decl>,
    /// The nodes around that block, the outermost first. There are none at the top level.
    around: Vec<Node>,
}

/// What takes a binding away.
#[derive(Default)]
pub(super) struct Removal {
    pub(super) replacements: Vec<Replacement>,
    /// Its Haddock comment, which would be taken for that of the next declaration.
    pub(super) haddock: Vec<Span>,
    pub(super) declarations: Vec<Span>,
}

impl<'a> Binding<'a> {
    /// The binding whose name the selection is on, and why the name stands there.
    pub(super) fn selected(scene: &Scene<'_, 'a>) -> Option<(Binding<'a>, Name, Role)> {
        let module = scene.module;
        let reference = scene.reference()?;
        let Meaning::Variable(id) = scene.semantics.meaning(reference.name) else {
            return None;
        };
        let variable = scene.semantics.variable(id);
        let mut around = module.path_to(variable.span);
        let (position, decl) = around.iter().enumerate().rev().find_map(as_declaration)?;
        let DeclKind::Function { name, clauses } = module[decl].kind else {
            return None;
        };
        around.truncate(position);
        let group = match around.last() {
            None => module.declarations(),
            Some(&holder) => local_declarations(module, holder)?,
        };
        let binding = Binding {
            id,
            variable,
            decl,
            clauses,
            group,
            around,
        };
        (name.span == variable.span).then_some((binding, reference.name, reference.role))
    }

    pub(super) fn is_top_level(&self) -> bool {
        self.around.is_empty()
    }

    /// Whether another module, or the runtime, may use it.
    pub(super) fn is_exported(&self, scene: &Scene<'_, 'a>) -> bool {
        let interface = scene.semantics.interface();
        let mut exports = interface.exports.iter();
        let is_main = self.variable.name == "main" && &*interface.name == "Main";
        (self.variable.entity).is_some_and(|id| is_main || exports.any(|(_, it)| it.id == id))
    }

    /// The names that use it, in order. Those in its own definition are among them, and not those in its pragmas.
    pub(super) fn uses(&self, scene: &Scene<'_, 'a>) -> Vec<Name> {
        let pragmas: Vec<Span> = self.pragmas(scene.module).map(|it| it.0).collect();
        let references = scene.semantics.references().iter();
        let names = references
            .filter(|it| it.role == Role::Use)
            .map(|it| it.name);
        let is_use = |name: &Name| {
            matches!(scene.semantics.meaning(*name), Meaning::Variable(id) if id == self.id)
                && !pragmas.iter().any(|it| it.contains(name.span))
        };
        names.filter(is_use).collect()
    }

    /// Whether it is the value of a field in some `C {..}`.
    pub(super) fn fills_field(&self, scene: &Scene<'_, 'a>) -> bool {
        let mut filled = scene.semantics.filled_records().flat_map(|it| it.1);
        filled.any(|&(_, id)| id == self.id)
    }

    /// The pragmas beside it that are about it alone.
    pub(super) fn pragmas(&self, module: &Module) -> impl Iterator<Item = (Span, Pragma)> {
        let is_it = |name: Name| module.name(name) == self.variable.name;
        module.nodes(self.group).filter_map(move |decl| {
            let DeclKind::Pragma { pragma } = decl.kind else {
                return None;
            };
            let is_about_it = match pragma {
                Pragma::Inline { name, .. } | Pragma::Scc { name, .. } => is_it(name),
                Pragma::Annotation { of_type, name, .. } => !of_type && name.is_some_and(is_it),
                Pragma::Specialise { expr, .. } => {
                    matches!(module[module.spine(expr).head].kind, ExprKind::Var { name } if is_it(name))
                }
                Pragma::Warnings { warnings, .. } => {
                    let mut names = module.nodes(warnings).flat_map(|it| module.nodes(it.names));
                    !warnings.is_empty() && names.all(|&name| is_it(name))
                }
                _ => false,
            };
            is_about_it.then_some((decl.span, pragma))
        })
    }

    /// Takes it away with its signature, fixity and pragmas, and with its `let` or `where` if that is left empty.
    pub(super) fn removal(&self, scene: &Scene<'_, 'a>) -> Removal {
        let (source, module) = (scene.source, scene.module);
        let pragmas: Vec<Span> = self.pragmas(module).map(|it| it.0).collect();
        let mut removal = Removal::default();
        let mut edits = Vec::new();
        for id in module.ids(self.group) {
            let decl = module[id];
            let mut goes = id == self.decl || pragmas.contains(&decl.span);
            if let DeclKind::Signature { names, .. } | DeclKind::Fixity { names, .. } = decl.kind {
                let is_it = |name: &Name| module.name(*name) == self.variable.name;
                let are_it: Vec<bool> = module.nodes(names).map(is_it).collect();
                let spans: Vec<Span> = module.nodes(names).map(|it| it.span).collect();
                goes = !are_it.contains(&false);
                if !goes {
                    edits.extend(source.remove_items(&spans, &are_it));
                }
            }
            if goes {
                removal.declarations.push(decl.span);
            }
        }

        let mut parts = removal.declarations.clone();
        if self.is_top_level() {
            let comments = parts.iter().filter_map(|it| source.haddock_span(it.start));
            removal.haddock = comments.collect();
            parts.extend(&removal.haddock);
        } else if parts.len() == self.group.len() {
            match self.around[..] {
                [.., Node::Expr(id)] if let ExprKind::Let { body, .. } = module[id].kind => {
                    let head = Span::new(module[id].span.start, module[body].span.start);
                    removal.replacements = vec![only_comments(source, head, &parts)];
                    return removal;
                }
                [.., Node::Expr(id), Node::Stmt(statement)]
                    if let ExprKind::Do { .. } = module[id].kind =>
                {
                    parts.extend(other_tokens(source, module[statement].span, &parts));
                }
                [.., holder, statement @ Node::Stmt(_)] => {
                    edits.extend(remove_qualifier(source, holder, statement));
                    parts.clear();
                }
                [.., rhs] => {
                    let keyword = where_before(source, parts[0].start);
                    let block = Span::new(keyword, module.span(rhs).end.max(keyword));
                    parts.extend(other_tokens(source, block, &parts));
                }
                [] => {}
            }
        }
        let runs = joined(source, parts).into_iter();
        edits.extend(runs.map(|run| cut(source, run, self.is_followed(module, run))));
        removal.replacements = apart(edits).into_iter().map(Replacement::from).collect();
        removal
    }

    /// Whether another declaration of its block comes after `span`.
    fn is_followed(&self, module: &Module, span: Span) -> bool {
        let last = module.nodes(self.group).next_back();
        last.is_some_and(|it| it.span.start >= span.end)
    }
}

fn as_declaration((position, node): (usize, &Node)) -> Option<(usize, Id<Decl>)> {
    match *node {
        Node::Decl(id) => Some((position, id)),
        _ => None,
    }
}

/// What a `let` or a `where` declares.
pub(super) fn local_declarations(module: &Module, holder: Node) -> Option<List<Decl>> {
    match holder {
        Node::Rhs(id) => module[id].bindings,
        Node::Expr(id) if let ExprKind::Let { bindings, .. } = module[id].kind => Some(bindings),
        Node::Stmt(id) if let StmtKind::Let { bindings } = module[id].kind => Some(bindings),
        _ => None,
    }
}

/// Where the `where` starts whose first declaration is at `offset`.
fn where_before(source: SourceText<'_>, offset: u32) -> u32 {
    let mut before = source.tokens()[..source.count_before(offset)].iter();
    let keyword = before.rfind(|token| token.kind == TokenKind::Where);
    keyword.map_or(offset, |token| token.span.start)
}

/// The tokens of `whole` that are in none of `parts`: its keyword, and any braces and semicolons.
fn other_tokens(source: SourceText<'_>, whole: Span, parts: &[Span]) -> Vec<Span> {
    let spans = source.tokens_in(whole).iter().map(|token| token.span);
    let is_other = |span: &Span| !parts.iter().any(|part| part.contains(*span));
    spans.filter(is_other).collect()
}

/// Removes a `let` from among the guards of a clause, or the qualifiers of a comprehension.
fn remove_qualifier(source: SourceText<'_>, holder: Node, statement: Node) -> Vec<Edit> {
    let module = source.module();
    let mut all = module.children(holder);
    all.retain(|node| matches!(node, Node::Stmt(_)));
    let spans: Vec<Span> = all.iter().map(|&node| module.span(node)).collect();
    let goes: Vec<bool> = all.iter().map(|&node| node == statement).collect();
    source.remove_items(&spans, &goes)
}

/// Leaves nothing of a `let … in ` but the comments around its declarations, each on a line.
fn only_comments(source: SourceText<'_>, head: Span, declarations: &[Span]) -> Replacement {
    let mut writer = Writer::new(source, head);
    let column = writer.column();
    for comment in source.comments_in(head) {
        if !declarations.iter().any(|it| it.contains(comment.span)) {
            writer.copy(comment.span);
            writer.new_line(column);
        }
    }
    writer.finish()
}

/// Joins the parts that only white space lies between.
fn joined(source: SourceText<'_>, mut parts: Vec<Span>) -> Vec<Span> {
    parts.sort();
    let mut runs: Vec<Span> = Vec::new();
    for part in parts {
        match runs.last_mut() {
            Some(run) if source.lines().is_blank(Span::new(run.end, part.start)) => {
                *run = run.to(part)
            }
            _ => runs.push(part),
        }
    }
    runs
}

/// Removes a part of a block, and as much white space as leaves the rest in place.
fn cut(source: SourceText<'_>, span: Span, is_followed: bool) -> Edit {
    let lines = source.lines();
    let is_semicolon = |kind| matches!(kind, TokenKind::Semicolon | TokenKind::OrSemicolon);
    let previous = source.token_before(span.start);
    let next = source.token_after(span.end);
    let up_to_next = |end: u32| {
        let next = source.token_after(end).map_or(end, |it| it.span.start);
        let is_blank = lines.is_blank(Span::new(end, next));
        Span::new(span.start, if is_blank { next } else { end })
    };
    let from_previous = |start: u32| {
        let previous = source.token_before(start).map_or(start, |it| it.span.end);
        let is_blank = lines.is_blank(Span::new(previous, start));
        Span::new(if is_blank { previous } else { start }, span.end)
    };
    let starts_line = lines.margin(span.start).is_some();
    let ends_line = lines.is_blank(Span::new(span.end, lines.end(span.end)));
    let removed = match (previous, next) {
        (_, Some(next)) if is_semicolon(next.kind) => up_to_next(next.span.end),
        (Some(previous), _) if is_semicolon(previous.kind) => from_previous(previous.span.start),
        _ if starts_line && ends_line => with_empty_line(source, source.remove_lines(span).span),
        // After `let` or `where`, the next declaration takes its place.
        _ if is_followed => up_to_next(span.end),
        _ if starts_line && !source.comments_in(lines.around(span.end)).is_empty() => span,
        _ => from_previous(span.start),
    };
    Edit::new(removed, "")
}

/// Some whole lines, with the empty one above them if another, or the end of the text, is below.
fn with_empty_line(source: SourceText<'_>, span: Span) -> Span {
    let lines = source.lines();
    let Some(above) = span.start.checked_sub(1).map(|it| lines.around(it)) else {
        return span;
    };
    match lines.is_blank(above) && lines.is_blank(lines.around(span.end)) {
        true => Span::new(above.start, span.end),
        false => span,
    }
}

/// Two removals may both take the white space between them.
fn apart(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| edit.span);
    let mut end = 0;
    for edit in &mut edits {
        edit.span.start = edit.span.start.max(end);
        edit.span.end = edit.span.end.max(end);
        end = edit.span.end;
    }
    edits
}
