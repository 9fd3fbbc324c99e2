//! The pragmas that are part of the grammar.

use super::expr::Rewritten;
use super::ty::forall;
use super::writer::{Between, Indented, Joined, Lines, Print, Printer, Spaced, commas};
use crate::syntax::ast::*;

/// What stands between the brackets of a pragma.
impl Print for Pragma {
    fn print(self, p: &mut Printer<'_>) {
        match self {
            Pragma::Inline {
                inlining,
                conlike,
                phase,
                name,
            } => {
                let synonym = is_constructor(p.module.name(name)).then_some("pattern ");
                p.put((
                    inlining,
                    conlike.then_some("CONLIKE "),
                    phase,
                    synonym,
                    name,
                ));
            }
            Pragma::Specialise {
                inlining,
                phase,
                foralls,
                expr,
                types,
            } => {
                let types = (!types.is_empty()).then_some((" :: ", commas(types)));
                p.put((
                    "SPECIALISE ",
                    inlining,
                    phase,
                    foralls,
                    Rewritten(expr),
                    types,
                ));
            }
            Pragma::SpecialiseInstance { ty } => p.put(("SPECIALISE instance ", ty)),
            Pragma::Minimal { formula } => {
                p.put(("MINIMAL", formula.map(|formula| (" ", formula))))
            }
            Pragma::Complete { names, ty } => {
                p.put(("COMPLETE ", commas(names), ty.map(|ty| (" :: ", ty))))
            }
            Pragma::Scc { name, label } => p.put(("SCC ", name, label.map(|label| (" ", label)))),
            Pragma::Annotation {
                of_type,
                name,
                expr,
            } => {
                p.put((
                    "ANN ",
                    of_type.then_some("type "),
                    name,
                    name.is_none().then_some("module"),
                    " ",
                    expr,
                ));
            }
            Pragma::Rules { rules } => p.put(("RULES", Indented(Lines(rules)))),
            Pragma::Warnings {
                deprecated,
                warnings,
            } => {
                p.put((
                    warning_word(deprecated),
                    Joined(p.module.nodes(warnings).map(entry), "; "),
                ));
            }
        }
    }
}

impl Print for Inlining {
    fn print(self, p: &mut Printer<'_>) {
        p.put(match self {
            Inlining::Inline => "INLINE ",
            Inlining::NoInline => "NOINLINE ",
            Inlining::Inlinable => "INLINABLE ",
            Inlining::Opaque => "OPAQUE ",
        });
    }
}

impl Print for Phase {
    fn print(self, p: &mut Printer<'_>) {
        p.put(("[", self.before.then_some("~"), self.number, "] "));
    }
}

impl Print for Overlap {
    fn print(self, p: &mut Printer<'_>) {
        p.put(match self {
            Overlap::Overlappable => "{-# OVERLAPPABLE #-} ",
            Overlap::Overlapping => "{-# OVERLAPPING #-} ",
            Overlap::Overlaps => "{-# OVERLAPS #-} ",
            Overlap::Incoherent => "{-# INCOHERENT #-} ",
        });
    }
}

impl Print for Rule {
    fn print(self, p: &mut Printer<'_>) {
        p.put((
            self.name,
            " ",
            self.phase,
            self.foralls,
            Rewritten(self.left),
            " = ",
            self.right,
        ));
    }
}

impl Print for RuleForalls {
    fn print(self, p: &mut Printer<'_>) {
        let quantified = self.types.is_some() || !self.terms.is_empty();
        p.put((
            forall(self.types),
            quantified.then_some(("forall", Spaced(self.terms), ". ")),
        ));
    }
}

impl Print for RuleBinder {
    fn print(self, p: &mut Printer<'_>) {
        match self.ty {
            Some(ty) => p.put(("(", self.name, " :: ", ty, ")")),
            None => p.put(self.name),
        }
    }
}

/// A whole pragma, as on a module, an export or an instance.
impl Print for Warning {
    fn print(self, p: &mut Printer<'_>) {
        p.put(("{-# ", warning_word(self.deprecated), entry(&self), " #-}"));
    }
}

fn warning_word(deprecated: bool) -> &'static str {
    if deprecated {
        "DEPRECATED "
    } else {
        "WARNING "
    }
}

fn entry(warning: &Warning) -> impl Print {
    let category = warning.category.map(|category| ("in ", category, " "));
    let names = (!warning.names.is_empty()).then_some((commas(warning.names), " "));
    let (open, close) = if warning.messages.len() == 1 {
        ("", "")
    } else {
        ("[", "]")
    };
    (
        category,
        warning.namespace,
        names,
        open,
        commas(warning.messages),
        close,
    )
}

impl Print for Formula {
    fn print(self, p: &mut Printer<'_>) {
        match self.kind {
            FormulaKind::Method { name } => p.put(name),
            FormulaKind::All { parts } => p.put(commas(parts)),
            FormulaKind::Any { parts } => p.put(Between(parts, " | ")),
            FormulaKind::Paren { inner } => p.put(("(", inner, ")")),
        }
    }
}
