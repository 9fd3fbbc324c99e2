//! From an expression to its recipe.

use crate::check::splices::call::plain_string;
use crate::interface::recipe::{
    Clause, Global, Methods, Pattern, QuotedInstance, QuotedType, Recipe,
};
use crate::interface::{Entry, Sort, Space};
use crate::known::{Generator, is_base};
use crate::source::limits;
use crate::syntax::ast::{
    self, Body, Decl, DeclKind, Expr, ExprKind, Id, List, Literal, LiteralKind, Module, Name, Pat,
    PatKind, Rhs, Stmt, StmtKind, Strategy, Type, TypeKind,
};
use crate::syntax::extensions::Extension;
use std::sync::Arc;

/// What the top-level names of a module mean.
pub(in crate::check) trait TopLevel {
    /// A variable or constructor.
    fn global(&self, name: Name) -> Option<Global>;

    fn entry(&self, space: Space, name: Name) -> Option<Entry>;
}

pub(in crate::check) struct Translator<'t> {
    module: &'t Module,
    top_level: &'t dyn TopLevel,
    locals: Vec<&'t str>,
    depth: usize,
    /// Whether the recipe stays in this module, and so may point into its tree.
    is_splice: bool,
}

/// `name arguments`, for a function of `base` that syntax stands for.
fn base(name: &str, arguments: Vec<Recipe>) -> Recipe {
    let global = Global {
        id: None,
        package: "base".into(),
        name: name.into(),
    };
    Recipe::Apply(Box::new(Recipe::Global(global)), arguments)
}

/// `\patterns -> body`
fn lambda(patterns: Vec<Pattern>, body: Recipe) -> Recipe {
    Recipe::Function(vec![Clause {
        patterns,
        bindings: Vec::new(),
        alternatives: vec![(Vec::new(), body)],
    }])
}

fn conditional(condition: Recipe, consequent: Recipe, alternative: Recipe) -> Recipe {
    Recipe::Function(vec![Clause {
        patterns: Vec::new(),
        bindings: Vec::new(),
        alternatives: vec![(vec![condition], consequent), (Vec::new(), alternative)],
    }])
}

impl<'t> Translator<'t> {
    fn new(module: &'t Module, top_level: &'t dyn TopLevel, is_splice: bool) -> Translator<'t> {
        Translator {
            module,
            top_level,
            locals: Vec::new(),
            depth: 0,
            is_splice,
        }
    }

    /// The recipe of a splice or a quasi-quotation.
    pub(in crate::check) fn splice(
        module: &Module,
        top_level: &dyn TopLevel,
        id: Id<Expr>,
    ) -> Recipe {
        let mut translator = Translator::new(module, top_level, true);
        match module[id].kind {
            ExprKind::Splice { typed: false, body } => translator.expression(body),
            ExprKind::QuasiQuote { quoter, body } => match translator.name(module[quoter]) {
                Recipe::Global(quoter)
                    if Generator::named(&quoter.package, &quoter.name).is_some() =>
                {
                    Recipe::Apply(
                        Box::new(Recipe::Global(quoter)),
                        vec![Recipe::Text(module.text(body).into())],
                    )
                }
                _ => Recipe::Unknown,
            },
            _ => translator.expression(id),
        }
    }

    /// The recipe of a top-level function.
    pub(in crate::check) fn function(
        module: &Module,
        top_level: &dyn TopLevel,
        clauses: List<ast::Clause>,
    ) -> Recipe {
        Translator::new(module, top_level, false)
            .nested(|it| it.clauses(clauses))
            .unwrap_or(Recipe::Unknown)
    }

    /// Goes one level down, and then forgets the variables that were bound there.
    fn nested<T>(&mut self, translate: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth >= limits::SPLICE_DEPTH
            || self.module.has_extension(Extension::RebindableSyntax)
        {
            return None;
        }
        let bound = self.locals.len();
        self.depth += 1;
        let result = crate::source::deep(|| translate(self));
        self.depth -= 1;
        self.locals.truncate(bound);
        result
    }

    fn expression(&mut self, id: Id<Expr>) -> Recipe {
        self.nested(|it| it.known_expression(id))
            .unwrap_or(Recipe::Unknown)
    }

    fn expressions(&mut self, ids: impl IntoIterator<Item = Id<Expr>>) -> Vec<Recipe> {
        ids.into_iter().map(|id| self.expression(id)).collect()
    }

    fn call<const N: usize>(&mut self, function: Id<Expr>, arguments: [Id<Expr>; N]) -> Recipe {
        Recipe::Apply(
            Box::new(self.expression(function)),
            self.expressions(arguments),
        )
    }

    fn known_expression(&mut self, id: Id<Expr>) -> Option<Recipe> {
        let module = self.module;
        Some(match module[id].kind {
            ExprKind::Var { name } | ExprKind::Con { name } => self.name(name),
            ExprKind::Literal { literal } => match literal.kind {
                LiteralKind::Integer => Recipe::Number(module.text(literal.text).parse().ok()?),
                LiteralKind::Char => Recipe::Char(self.character(literal)?),
                _ => Recipe::Text(plain_string(module, id)?.into()),
            },
            ExprKind::Paren { inner } | ExprKind::Typed { expr: inner, .. } => {
                self.expression(inner)
            }
            ExprKind::App { function, argument } => self.call(function, [argument]),
            ExprKind::Infix {
                left,
                operator,
                right,
                guessed: false,
            } => self.call(operator, [left, right]),
            ExprKind::LeftSection { operand, operator } => self.call(operator, [operand]),
            ExprKind::RightSection { operator, operand } => {
                base("flip", self.expressions([operator, operand]))
            }
            ExprKind::List { items } => Recipe::List(self.expressions(module.ids(items))),
            ExprKind::Tuple {
                items,
                unboxed: false,
            } => {
                let is_section = module.nodes(items).any(|it| it.kind == ExprKind::Missing);
                (!is_section).then(|| Recipe::Tuple(self.expressions(module.ids(items))))?
            }
            ExprKind::Lambda { patterns, body } => {
                lambda(self.patterns(patterns)?, self.expression(body))
            }
            ExprKind::LambdaCase { alternatives, .. } => self.clauses(alternatives)?,
            ExprKind::Case {
                subject,
                alternatives,
            } => Recipe::Apply(
                Box::new(self.clauses(alternatives)?),
                self.expressions([subject]),
            ),
            ExprKind::If {
                condition,
                consequent,
                alternative,
            } => conditional(
                self.expression(condition),
                self.expression(consequent),
                self.expression(alternative),
            ),
            ExprKind::Let { bindings, body } => {
                self.under(bindings, |it| Some(it.expression(body)))?
            }
            ExprKind::Do {
                qualifier: None,
                recursive: false,
                statements,
            } => self.statements(&Vec::from_iter(module.ids(statements)), None)?,
            ExprKind::Comprehension { body, statements } => {
                self.statements(&Vec::from_iter(module.ids(statements)), Some(body))?
            }
            ExprKind::QuoteName { of_type, name } => {
                let space = if of_type { Space::Type } else { Space::Value };
                let is_local = self.locals.contains(&module.name(name));
                Recipe::Quoted(self.top_level.entry(space, name).filter(|_| !is_local)?)
            }
            ExprKind::QuoteDecls { body } => {
                let instances = module.nodes(body).map(|decl| self.instance(decl));
                Recipe::Instances(instances.collect::<Option<_>>()?)
            }
            ExprKind::QuoteType { .. } | ExprKind::QuoteExpr { typed: false, .. }
                if self.is_splice =>
            {
                Recipe::Quotation(id)
            }
            _ => return None,
        })
    }

    fn name(&self, name: Name) -> Recipe {
        match self.module.name(name) {
            "[]" => Recipe::List(Vec::new()),
            "()" => Recipe::Tuple(Vec::new()),
            ":" => base(":", Vec::new()),
            text if self.locals.contains(&text) => Recipe::Local(text.into()),
            _ => self
                .top_level
                .global(name)
                .map_or(Recipe::Unknown, Recipe::Global),
        }
    }

    /// A character with no escape.
    fn character(&self, literal: Literal) -> Option<char> {
        let text = self.module.text(literal.text);
        text.strip_prefix('\'')?.strip_suffix('\'')?.parse().ok()
    }

    /// Those of a `do`, or of a comprehension with this `body`.
    fn statements(&mut self, statements: &[Id<Stmt>], body: Option<Id<Expr>>) -> Option<Recipe> {
        let Some((&first, rest)) = statements.split_first() else {
            return Some(Recipe::List(self.expressions([body?])));
        };
        self.nested(|this| match this.module[first].kind {
            StmtKind::Expr { expr } if body.is_some() => {
                let nothing = Recipe::List(Vec::new());
                Some(conditional(
                    this.expression(expr),
                    this.statements(rest, body)?,
                    nothing,
                ))
            }
            StmtKind::Expr { expr } if rest.is_empty() => Some(this.expression(expr)),
            StmtKind::Expr { expr } => Some(base(
                ">>",
                vec![this.expression(expr), this.statements(rest, body)?],
            )),
            StmtKind::Bind { pattern, expr } => {
                let action = this.expression(expr);
                let after = lambda(vec![this.pattern(pattern)?], this.statements(rest, body)?);
                Some(base(">>=", vec![action, after]))
            }
            StmtKind::Let { bindings } => this.under(bindings, |it| it.statements(rest, body)),
            _ => None,
        })
    }

    /// `let bindings in body`
    fn under(
        &mut self,
        bindings: List<Decl>,
        body: impl FnOnce(&mut Self) -> Option<Recipe>,
    ) -> Option<Recipe> {
        Some(Recipe::Function(vec![Clause {
            patterns: Vec::new(),
            bindings: self.bindings(bindings)?,
            alternatives: vec![(Vec::new(), body(self)?)],
        }]))
    }

    fn bindings(&mut self, decls: List<Decl>) -> Option<Vec<(Arc<str>, Recipe)>> {
        let mut functions = Vec::new();
        for decl in self.module.nodes(decls) {
            match decl.kind {
                DeclKind::Function { name, clauses } => {
                    functions.push((self.module.name(name), clauses))
                }
                DeclKind::Signature { .. } | DeclKind::Pragma { .. } => {}
                _ => return None,
            }
        }
        self.locals.extend(functions.iter().map(|(name, _)| name));
        let binding = |(name, clauses): (&str, List<ast::Clause>)| {
            (
                name.into(),
                self.clauses(clauses).unwrap_or(Recipe::Unknown),
            )
        };
        Some(functions.into_iter().map(binding).collect())
    }

    fn clauses(&mut self, clauses: List<ast::Clause>) -> Option<Recipe> {
        let clauses = self.module.nodes(clauses);
        let clauses =
            clauses.map(|clause| self.nested(|it| it.clause(clause.patterns, clause.rhs)));
        Some(Recipe::Function(clauses.collect::<Option<_>>()?))
    }

    fn clause(&mut self, patterns: List<Pat>, rhs: Id<Rhs>) -> Option<Clause> {
        let module = self.module;
        let patterns = self.patterns(patterns)?;
        let bindings = self.bindings(module[rhs].bindings.unwrap_or(List::EMPTY))?;
        let mut alternatives = Vec::new();
        match module[rhs].body {
            Body::Plain { expr } => alternatives.push((Vec::new(), self.expression(expr))),
            Body::Guarded {
                alternatives: guarded,
            } => {
                for guarded in module.nodes(guarded) {
                    let conditions = module.nodes(guarded.guards).map(|guard| match guard.kind {
                        StmtKind::Expr { expr } => Some(self.expression(expr)),
                        _ => None,
                    });
                    alternatives.push((
                        conditions.collect::<Option<_>>()?,
                        self.expression(guarded.body),
                    ));
                }
            }
        }
        Some(Clause {
            patterns,
            bindings,
            alternatives,
        })
    }

    fn patterns(&mut self, patterns: List<Pat>) -> Option<Vec<Pattern>> {
        self.module
            .ids(patterns)
            .map(|id| self.pattern(id))
            .collect()
    }

    fn pattern(&mut self, id: Id<Pat>) -> Option<Pattern> {
        // Its variables stay in scope, so this is not `nested`.
        self.depth += 1;
        let pattern = (self.depth < limits::SPLICE_DEPTH).then(|| self.known_pattern(id));
        self.depth -= 1;
        pattern?
    }

    fn known_pattern(&mut self, id: Id<Pat>) -> Option<Pattern> {
        let module = self.module;
        Some(match module[id].kind {
            PatKind::Wildcard => Pattern::Any,
            PatKind::Var { name } => {
                self.locals.push(module.name(name));
                Pattern::Variable(module.name(name).into())
            }
            PatKind::Paren { inner } | PatKind::Bang { inner } | PatKind::Typed { inner, .. } => {
                self.pattern(inner)?
            }
            PatKind::Literal { literal, .. } => Pattern::Char(self.character(literal)?),
            PatKind::List { items } => Pattern::List(self.patterns(items)?),
            PatKind::Tuple {
                items,
                unboxed: false,
            } => Pattern::Tuple(self.patterns(items)?),
            PatKind::Infix {
                left,
                operator,
                right,
                guessed: false,
            } if module.name(module[operator]) == ":" => {
                Pattern::Constructor(":".into(), vec![self.pattern(left)?, self.pattern(right)?])
            }
            PatKind::Con { name, .. } if module.name(name) == "[]" => Pattern::List(Vec::new()),
            PatKind::Con { name, arguments } => {
                let constructor = self
                    .top_level
                    .global(name)
                    .filter(|it| is_base(&it.package))?;
                Pattern::Constructor(constructor.name, self.patterns(arguments)?)
            }
            _ => return None,
        })
    }

    fn instance(&mut self, decl: &Decl) -> Option<QuotedInstance> {
        let is_method = |member: &Decl| {
            !matches!(
                member.kind,
                DeclKind::TypeInstance { .. } | DeclKind::DataInstance { .. }
            )
        };
        let (ty, methods) = match decl.kind {
            DeclKind::Instance {
                overlap: None,
                ty,
                body,
                ..
            } if body.is_empty() => (ty, Methods::Derived(Some(Strategy::Anyclass))),
            DeclKind::Instance {
                overlap: None,
                ty,
                body,
                ..
            } if self.module.nodes(body).all(is_method) => (ty, Methods::Written),
            DeclKind::Deriving {
                strategy,
                via: None,
                overlap: None,
                ty,
                ..
            } => (ty, Methods::Derived(strategy)),
            _ => return None,
        };
        Some(QuotedInstance {
            head: self.quoted_type(ty)?,
            methods,
        })
    }

    fn quoted_type(&mut self, id: Id<Type>) -> Option<QuotedType> {
        let module = self.module;
        self.nested(|this| match module[id].kind {
            TypeKind::Paren { inner } => this.quoted_type(inner),
            TypeKind::Con {
                ticked: false,
                name,
            } => {
                let entry = this.top_level.entry(Space::Type, name)?;
                (entry.sort != Sort::Family).then(|| QuotedType::Named(entry.id, Vec::new()))
            }
            TypeKind::App { function, argument } => {
                let QuotedType::Named(head, mut arguments) = this.quoted_type(function)? else {
                    return None;
                };
                arguments.push(this.quoted_type(argument)?);
                Some(QuotedType::Named(head, arguments))
            }
            TypeKind::Splice { expr } if let ExprKind::Splice { body, .. } = module[expr].kind => {
                Some(QuotedType::Splice(this.expression(body)))
            }
            _ => None,
        })
    }
}
