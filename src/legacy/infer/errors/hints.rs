//! Hints at the conversion that a mismatch seems to lack.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::check::TYPE_MISMATCH;
use crate::legacy::infer::Checker;
use crate::legacy::types::{Clash, Node, Ty};
use crate::syntax::ast::{Expr, Id, Pat};

pub(super) const WHOLE: &[&str] = &["Int", "Integer", "Word", "Natural"];
pub(super) const FRACTIONAL: &[&str] = &["Double", "Float"];

const RETURN: &str = "it is a plain value: make it an action with `return`";

impl Checker<'_> {
    fn is_string(&mut self, ty: Ty) -> bool {
        matches!(self.types.view(ty), Node::App(list, element) if self.types.is_one_of(list, &["[]"]) && self.types.is_one_of(element, &["Char"]))
    }

    /// Whether `outer` is `inner` inside one of these types, or inside a type variable if `variable`.
    fn wraps(&mut self, outer: Ty, inner: Ty, names: &[&str], variable: bool) -> bool {
        let Node::App(wrapper, content) = self.types.view(outer) else { return false };
        (self.types.is_one_of(wrapper, names) || variable && matches!(self.types.view(wrapper), Node::Rigid(_)))
            && self.types.could_unify(content, inner)
    }

    pub(super) fn with_conversion_hint(
        &mut self,
        error: Diagnostic,
        expected: Ty,
        found: Ty,
        clash: Clash,
    ) -> Diagnostic {
        let is = |this: &mut Self, ty: Ty, names: &[&str]| this.types.is_one_of(ty, names);
        let result = self.types.parameters(expected, usize::MAX).1;
        let lacks_parameter = self
            .blame
            .clause
            .filter(|&(_, ty)| self.types.resolve(ty).node == expected.node && expected.node != result.node);
        if let Some((name, _)) =
            lacks_parameter.filter(|_| !is(self, found, &["->"]) && self.types.could_unify(result, found))
        {
            self.report.consequent(error.span);
            return error.label(name, "this clause has fewer parameters than its type has arguments");
        }
        let plain = !is(self, found, &["->", "IO"]);
        let hint = if is(self, found, WHOLE) && (is(self, expected, WHOLE) || is(self, expected, FRACTIONAL)) {
            "numbers are never converted silently: use `fromIntegral`"
        } else if is(self, found, FRACTIONAL) && is(self, expected, WHOLE) {
            "make it a whole number with `round`, `floor` or `ceiling`"
        } else if is(self, found, FRACTIONAL) && is(self, expected, FRACTIONAL) {
            "numbers are never converted silently: use `realToFrac`"
        } else if self.is_string(expected)
            && (is(self, found, WHOLE) || is(self, found, FRACTIONAL) || is(self, found, &["Bool"]))
        {
            "turn it into text with `show`"
        } else if self.wraps(found, expected, &["IO"], false) {
            "this is an action: get its result with `<-` in a `do` block"
        } else if plain && self.wraps(expected, found, &["IO", "ST"], true) {
            RETURN
        } else if plain && self.wraps(expected, found, &["Maybe"], false) {
            "wrap it in `Just`"
        } else if self.wraps(found, expected, &["Maybe"], false) {
            "it may be `Nothing`: handle that with `case`, `maybe` or `fromMaybe`"
        } else if self.is_string(expected) && is(self, found, &["Char"]) {
            "a string goes in double quotes, and `[c]` is the string of one character"
        } else {
            return self.with_rigid_hint(error, clash);
        };
        error.hint(hint)
    }

    /// After `pattern <- expr` has been checked: if `expr` is no action, it was probably meant for a `let`.
    pub(in crate::legacy::infer) fn hint_let(&mut self, errors: usize, pattern: Id<Pat>, expr: Id<Expr>) {
        let (pattern, span) = (self.subject(self.module[pattern].span, "`x`"), self.module[expr].span);
        let is_plain = |error: &&mut Diagnostic| {
            error.span == span && error.code == TYPE_MISMATCH.name() && error.hints == [RETURN]
        };
        if let Some(error) = self.report.errors[errors..].iter_mut().find(is_plain) {
            error.hints = vec![format!("it is a plain value: name it with `let {} = …`", pattern.trim_matches('`'))];
        }
    }
}
