//! The words for a change to a call that has been tried, and that makes it fit.

use super::Explainer;
use crate::check::failure::Repair;
use crate::diagnostic::{Diagnostic, Edit};

impl Explainer<'_, '_> {
    pub(super) fn with_repair(&mut self, error: Diagnostic, repair: Option<&Repair>) -> Diagnostic {
        let Some(repair) = repair else { return error };
        self.report.withdraw_suspects(error.span);
        let error = Diagnostic { hints: Vec::new(), fixes: Vec::new(), ..error };
        match *repair {
            Repair::Operator(span, other) => {
                let is_marked = error.labels.iter().any(|label| label.span == span);
                let error = if is_marked { error } else { error.label(span, "for this operator") };
                error.hint(format!("the types fit with `{other}` in place of {}", self.excerpt(span)))
            }
            Repair::Swap(one, other) => {
                error.hint(format!("the types fit if {} and {} are swapped", self.excerpt(one), self.excerpt(other)))
            }
            Repair::Parentheses(span) => {
                error.fix(format!("put parentheses around {}", self.excerpt(span)), Edit::parentheses(span))
            }
            Repair::Add { function, before, is_first, ty } => {
                let what =
                    ty.map_or_else(|| "an argument".to_owned(), |ty| format!("an argument of type {}", self.show(ty)));
                let place = match before {
                    Some(next) => format!(" before {}", self.excerpt(next)),
                    None => if is_first { "" } else { " at the end" }.to_owned(),
                };
                error.hint(format!("{} seems to lack {what}{place}", self.excerpt(function)))
            }
            Repair::Remove(span) => error.hint(format!("the types fit without the argument {}", self.excerpt(span))),
        }
    }
}
