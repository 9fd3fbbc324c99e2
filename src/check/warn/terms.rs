//! Expressions that are well typed, and probably not what was meant.

use super::{Warner, warning};
use crate::check::report::listed;
use crate::check::solve::Solver;
use crate::check::types::{Con, Node, Printer, Ty};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::Warning;
use crate::diagnostic::words::quoted;
use crate::source::{GhcVersion, Span};
use crate::syntax::ast::{Expr, ExprKind, Id, LiteralKind};
use crate::syntax::edit::shift_lines;
use crate::syntax::extensions::Extension;
use rustc_hash::FxHashSet;

impl<'a> Warner<'_, 'a> {
    pub(super) fn terms(&mut self, solver: &mut Solver<'a>) {
        let facts = self.facts;
        if self.is_on(Warning::UnusedDoBind) || self.is_on(Warning::WrongDoBind) {
            facts
                .statements
                .iter()
                .for_each(|&(expr, monad, result)| self.statement(expr, monad, result, solver));
        }
        let negated = |&(id, _): &(Id<Expr>, Ty)| {
            if let ExprKind::Negate { operand, .. } = self.module[id].kind {
                Some(operand)
            } else {
                None
            }
        };
        let negated: FxHashSet<Id<Expr>> = facts.numbers.iter().filter_map(negated).collect();
        facts
            .numbers
            .iter()
            .filter(|(id, _)| !negated.contains(id))
            .for_each(|&(id, ty)| self.number(id, ty));
        facts
            .constructions
            .iter()
            .copied()
            .for_each(|id| self.construction(id));
        let warns_of_defaults = self.is_on(Warning::TypeDefaults);
        for &(ref demands, ty) in facts.defaulted.iter().filter(|_| warns_of_defaults) {
            // A top-level binding that is left open comes before its uses.
            let home = |span: Span| self.declaration_at(span).map(|decl| decl.span);
            let first = demands
                .iter()
                .filter(|demand| home(demand.span) == home(demands[0].span))
                .min_by_key(|demand| (demand.is_literal, demand.span.start));
            let Some(span) = first.map(|demand| demand.span) else {
                continue;
            };
            let shown = Printer::new(self.types, &[ty]).quote(ty);
            let found = warning(
                Warning::TypeDefaults,
                span,
                format!("nothing says which type is meant here, so it is {shown} by default"),
            );
            self.found.push(found.hint(format!(
                "say which, with an annotation such as `:: {}`",
                shown.trim_matches('`')
            )));
        }
    }

    fn statement(&mut self, expr: Id<Expr>, monad: Ty, result: Ty, solver: &mut Solver<'a>) {
        let (types, span) = (self.types, self.module[expr].span);
        let result = if types.has_family(result) {
            solver.normalised(result)
        } else {
            result
        };
        let is_unit = types
            .head_con(result)
            .is_some_and(|con| types.con_name(con) == "()");
        // An action that never ends has any result. GHC has let that pass since 9.8.
        let is_open = types.as_meta(result).is_some()
            && (self.version >= GhcVersion::new(9, 8, 1) || !self.is_whole);
        if is_unit || is_open || types.is_unknown(result) || types.as_family(result).is_some() {
            return;
        }
        let is_action =
            matches!(types.view(result), Node::App(function, _) if types.equal(function, monad));
        let kind = if self.is_on(Warning::UnusedDoBind) {
            Warning::UnusedDoBind
        } else if is_action {
            Warning::WrongDoBind
        } else {
            return;
        };
        let (shown, text) = (
            Printer::new(types, &[result]).quote(result),
            self.text(span),
        );
        let found = warning(
            kind,
            span,
            format!("the result of this statement, of type {shown}, is dropped"),
        );
        // Its later lines have to move with it, and those inside a literal cannot.
        let is_rigid = text.contains('\n')
            && (text.contains("|]") || text.contains("\"\"\"") || self.has_conditionals(span));
        let edits = [Edit::new(Span::at(span.start), "_ <- ")]
            .into_iter()
            .chain(shift_lines(self.text, span, "_ <- ".len()));
        let is_safe = !is_action
            && !self.module.has_extension(Extension::Strict)
            && !self.module.has_extension(Extension::ApplicativeDo);
        self.found.push(if is_rigid {
            found
        } else {
            found.fix("say so with `_ <-`", edits).safe(is_safe)
        });
    }

    fn integer(&self, id: Id<Expr>) -> Option<i128> {
        let (id, sign) = if let ExprKind::Negate { operand, .. } = self.module[id].kind {
            (operand, -1)
        } else {
            (id, 1)
        };
        let ExprKind::Literal { literal } = self.module[id].kind else {
            return None;
        };
        let text = self
            .module
            .text(literal.text)
            .replace('_', "")
            .to_ascii_lowercase();
        let (digits, radix) = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find_map(|(it, radix)| Some((text.strip_prefix(it)?, radix)))
            .unwrap_or((&text, 10));
        i128::from_str_radix(digits, radix)
            .ok()
            .filter(|_| literal.kind == LiteralKind::Integer)
            .map(|value| sign * value)
    }

    /// The name and the range of one of the library's types of whole numbers.
    fn whole_type(&self, ty: Ty) -> Option<(&'a str, i128, i128)> {
        let name = &*self
            .types
            .head_entity(ty)
            .filter(|it| !self.types.world.is_source(it.id.module))?
            .name;
        let bits = |digits: &str| {
            if digits.is_empty() {
                Some(usize::BITS)
            } else {
                digits
                    .parse()
                    .ok()
                    .filter(|bits| [8, 16, 32, 64].contains(bits))
            }
        };
        Some(
            match (
                name.strip_prefix("Int").and_then(bits),
                name.strip_prefix("Word").and_then(bits),
                name,
            ) {
                (Some(bits), ..) => (name, -(1 << (bits - 1)), (1 << (bits - 1)) - 1),
                (_, Some(bits), _) => (name, 0, (1 << bits) - 1),
                (.., "Natural") => (name, 0, i128::MAX),
                (.., "Integer") => (name, i128::MIN, i128::MAX),
                _ => return None,
            },
        )
    }

    fn number(&mut self, id: Id<Expr>, ty: Ty) {
        let Expr { span, kind, .. } = self.module[id];
        if self.module.has_extension(Extension::RebindableSyntax) {
        } else if let ExprKind::Range {
            from,
            then,
            to: Some(to),
        } = kind
        {
            let is_whole = self
                .types
                .argument_of(Con::LIST, ty)
                .and_then(|element| self.whole_type(element))
                .is_some();
            let (Some(from), Some(to), true) = (self.integer(from), self.integer(to), is_whole)
            else {
                return;
            };
            if then
                .map_or(Some(from), |then| self.integer(then))
                .is_some_and(|then| if then >= from { from > to } else { from < to })
            {
                self.warn(Warning::EmptyEnumerations, span, "this range is empty");
            }
        } else if let Some((name, least, most)) = self.whole_type(ty)
            && let Some(value) = self.integer(id).filter(|it| !(least..=most).contains(it))
        {
            self.warn(
                Warning::OverflowedLiterals,
                span,
                format!("{value} is outside the range of `{name}`"),
            );
        }
    }

    fn construction(&mut self, id: Id<Expr>) {
        let (
            module,
            Expr {
                span,
                kind:
                    ExprKind::Record {
                        base,
                        fields,
                        wildcard,
                    },
                ..
            },
        ) = (self.module, self.module[id])
        else {
            return;
        };
        let ExprKind::Con { name } = module[base].kind else {
            return;
        };
        let Some(arguments) = self
            .constructor(name)
            .and_then(|it| it.arguments())
            .filter(|_| !self.resolved.unsure_wildcards.contains(&id))
        else {
            return;
        };
        let given: Vec<&str> = module
            .nodes(fields)
            .flat_map(|field| module.nodes(field.path))
            .map(|&name| module.split_name(name).1)
            .collect();
        let is_filled = |position: usize| {
            self.resolved
                .wildcards
                .get(&id.into())
                .is_some_and(|all| all.iter().any(|(own, _)| *own == position))
        };
        let labels = arguments
            .iter()
            .enumerate()
            .filter(|(position, _)| !is_filled(*position))
            .map(|(_, it)| it.field.as_ref().map_or("_", |(name, _)| &**name));
        let missing: Vec<&str> = labels.filter(|label| !given.contains(label)).collect();
        if missing.is_empty() || !self.is_on(Warning::MissingFields) {
            return;
        }
        let all = listed(&Vec::from_iter(missing.iter().map(|name| quoted(name))));
        let found = warning(
            Warning::MissingFields,
            span,
            format!(
                "this {} is given no value for {all}",
                quoted(module.name(name))
            ),
        );
        let is_named = |label: &&str| {
            matches!(
                self.scope.lookup_field(label),
                crate::check::scope::Lookup::Found(_)
            )
        };
        let fix = self
            .placeholder()
            .filter(|_| !wildcard && missing.iter().all(is_named) && self.text(span).ends_with('}'))
            .map(|stub| {
                let stubs = missing
                    .iter()
                    .map(|label| format!("{label} = {stub}"))
                    .collect::<Vec<String>>()
                    .join(", ");
                module
                    .nodes(fields)
                    .last()
                    .map_or(Edit::new(Span::at(span.end - 1), &stubs), |last| {
                        Edit::new(Span::at(last.span.end), format!(", {stubs}"))
                    })
            });
        self.found.push(fix.into_iter().fold(found, |found, edit| {
            found.fix("add the missing fields", [edit])
        }));
    }
}
