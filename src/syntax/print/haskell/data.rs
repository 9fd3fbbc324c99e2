//! The parts of type and class declarations.

use super::ty::{Bare, context, forall, has_kind};
use super::writer::{
    Between, Break, Defined, Indented, Infix, Print, Printer, Spaced, block, commas, record,
};
use crate::syntax::ast::*;

impl Print for Head {
    fn print(self, p: &mut Printer<'_>) {
        p.put(Defined {
            name: self.name,
            infix: self.infix,
            arguments: self.binders,
        });
    }
}

impl Print for DataKeyword {
    fn print(self, p: &mut Printer<'_>) {
        p.put(match self {
            DataKeyword::Data => "data ",
            DataKeyword::Newtype => "newtype ",
            DataKeyword::TypeData => "type data ",
        });
    }
}

impl Print for DataBody {
    fn print(self, p: &mut Printer<'_>) {
        p.put(has_kind(self.kind));
        if self.gadt {
            p.put((" where ", block(self.constructors)));
        } else if self.constructors.len() == 1 {
            p.put((" =", Spaced(self.constructors)));
        } else {
            for (position, constructor) in p.module.ids(self.constructors).enumerate() {
                p.put(Indented((
                    Break,
                    if position == 0 { "= " } else { "| " },
                    constructor,
                )));
            }
        }
        p.module
            .ids(self.derivings)
            .for_each(|deriving| p.put(Indented((Break, deriving))));
    }
}

impl Print for Constructor {
    fn print(self, p: &mut Printer<'_>) {
        p.put((forall(self.binders), context(self.context)));
        match self.kind {
            ConstructorKind::Prefix { name, fields } => p.put((name, Spaced(fields))),
            ConstructorKind::Infix { left, name, right } => {
                p.put((left, " ", Infix(name), " ", right))
            }
            ConstructorKind::Record { name, fields } => p.put((name, record(fields, false))),
            ConstructorKind::Gadt { names, ty } => p.put((commas(names), " :: ", ty)),
        }
    }
}

impl Print for FieldDecl {
    fn print(self, p: &mut Printer<'_>) {
        p.put((
            commas(self.names),
            self.multiplicity.map(|ty| (" %", ty)),
            " :: ",
            self.ty,
        ));
    }
}

impl Print for Deriving {
    fn print(self, p: &mut Printer<'_>) {
        let (open, close) = (
            self.parenthesised.then_some("("),
            self.parenthesised.then_some(")"),
        );
        p.put((
            "deriving ",
            self.strategy,
            open,
            commas(self.classes),
            close,
            self.via.map(|via| (" via ", via)),
        ));
    }
}

impl Print for Strategy {
    fn print(self, p: &mut Printer<'_>) {
        p.put(match self {
            Strategy::Stock => "stock ",
            Strategy::Newtype => "newtype ",
            Strategy::Anyclass => "anyclass ",
        });
    }
}

impl Print for FamilyEquations {
    fn print(self, p: &mut Printer<'_>) {
        match self {
            FamilyEquations::Open => {}
            FamilyEquations::Closed { equations } => p.put((" where ", block(equations))),
            FamilyEquations::Abstract => p.put(" where { .. }"),
        }
    }
}

impl Print for Equation {
    fn print(self, p: &mut Printer<'_>) {
        p.put((forall(self.binders), Bare(self.left), " = ", self.right));
    }
}

impl Print for Dependency {
    fn print(self, p: &mut Printer<'_>) {
        p.put((Between(self.from, " "), " ->", Spaced(self.to)));
    }
}
