//! The module: its header, exports and imports, and the list of its declarations.

use super::Builder;
use crate::diagnostic::codes::syntax::{
    BARE_EXPRESSION, EMPTY_DO, INVALID_IMPORT, MISPLACED_IMPORT,
};
use crate::diagnostic::words::quoted;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::extensions::Extension;
use crate::syntax::lexer::{Kind, Token};

impl Builder<'_> {
    pub(crate) fn finish(&mut self, header: Option<Id<Header>>) {
        let (imports, declarations) = (
            std::mem::take(&mut self.imports),
            std::mem::take(&mut self.declarations),
        );
        self.module.header = header;
        self.module.imports = self.list_of(&imports);
        let declarations = self.list_of(&declarations);
        self.module.declarations = self.group(declarations);
    }

    pub(crate) fn top_import(&mut self, import: Id<Import>) {
        let start_of = |index: &u32| self.module[Id::<Import>::new(*index)].span.start;
        let declaration = |index: &u32| self.module[Id::<Decl>::new(*index)];
        // A broken declaration may well be a mistyped import, and a run of late imports is one mistake.
        let is_new_run = |last: Decl| {
            !matches!(last.kind, DeclKind::Error { .. })
                && self.imports.last().map(start_of) < Some(last.span.start)
        };
        if self
            .declarations
            .last()
            .map(declaration)
            .is_some_and(is_new_run)
        {
            let error = self.misplaced_import(
                self.module[import].span,
                declaration(&self.declarations[0]).span.start,
            );
            self.fault(error);
        }
        self.imports.push(import.index() as u32);
    }

    fn misplaced_import(&self, import: Span, first: u32) -> Diagnostic {
        let error = Diagnostic::error(
            MISPLACED_IMPORT,
            import,
            "an import must come before all declarations",
        )
        .label(Span::at(first), "the first declaration is here");
        // An indented module may be a literate one, whose margin cannot be seen from here.
        if !self.before_on_line(first).is_empty() {
            return error.hint("move the import up");
        }
        error.fix(
            "move the import up",
            [
                Edit::new(Span::at(first), format!("{}\n", self.slice(import))),
                Edit::new(import, ""),
            ],
        )
    }

    #[inline]
    pub(crate) fn top_decl(&mut self, decl: Id<Decl>) {
        self.declarations.push(decl.index() as u32);
        self.settle();
    }

    pub(crate) fn top_broken(&mut self, token: Token) {
        let Some(broken) = self.broken.pop() else {
            return;
        };
        let list = self.mark();
        for span in broken.names {
            let name = self.add(Name {
                span,
                text: Text(span),
            });
            self.push(list, name);
        }
        let kind = DeclKind::Error {
            names: self.close(list),
            open: broken.open,
        };
        let decl = self.add(Decl {
            span: token.span,
            kind,
        });
        if broken.may_import {
            self.module.broken_imports.push(decl);
        }
        self.top_decl(decl);
    }

    pub(crate) fn top_splice(&mut self, expr: Id<Expr>) -> Id<Decl> {
        let explicit = matches!(
            self.module[expr].kind,
            ExprKind::Splice { .. } | ExprKind::QuasiQuote { .. }
        );
        self.found.has_splice |= !explicit;
        if !explicit && !self.has(Extension::TemplateHaskell) && !self.follows_mistake() {
            self.found.late.push(self.bare_expression(expr));
        }
        self.decl(DeclKind::Splice { expr })
    }

    /// Whether the declaration above has an error, which a bare expression then most likely belongs to.
    fn follows_mistake(&self) -> bool {
        let Some(above) = self
            .declarations
            .last()
            .map(|&index| self.module[Id::<Decl>::new(index)])
        else {
            return false;
        };
        match above.kind {
            DeclKind::Error { .. } => true,
            DeclKind::Splice { .. } => !self.found.late.is_empty(),
            _ => self.found.late.last().is_some_and(|error| {
                error.code == EMPTY_DO.name() && error.span.end == above.span.end
            }),
        }
    }

    fn bare_expression(&self, expr: Id<Expr>) -> Diagnostic {
        let mut first = expr;
        let mut sign = None;
        while let ExprKind::Infix { left, operator, .. } = self.module[first].kind {
            (first, sign) = (left, Some(self.module[operator].span));
        }
        let is_name = matches!(self.module[first].kind, ExprKind::Var { .. });
        let error = |span: Span, message: &str| Diagnostic::error(BARE_EXPRESSION, span, message);
        match sign.map(|span| (span, self.slice(span))) {
            Some((span, ":")) if is_name => error(span, "a type signature needs `::`, not `:`")
                .fix("write `::`", [Edit::new(span, "::")]),
            Some((span, "==" | ":=")) => {
                error(span, "a definition needs a plain `=`").hint("write `=`")
            }
            _ => error(
                self.span,
                "an expression cannot stand alone at the top level",
            )
            .caption("this has no `=` or `::`")
            .hint("give it a name, as in `main = …`; or indent it, if it continues the line above")
            .hint("if it is a splice, it needs the TemplateHaskell extension"),
        }
    }

    pub(crate) fn header(
        &mut self,
        name: Name,
        warning: Option<Id<Warning>>,
        exports: Option<List<Item>>,
    ) -> Id<Header> {
        self.add(Header {
            span: self.span,
            name,
            warning,
            exports,
        })
    }

    pub(crate) fn item(&mut self, kind: ItemKind) -> Id<Item> {
        self.add(Item {
            span: self.span,
            warning: None,
            kind,
        })
    }

    pub(crate) fn exported(&mut self, warning: Option<Id<Warning>>, item: Id<Item>) -> Id<Item> {
        if self.bundles(item) {
            self.require(
                Extension::PatternSynonyms,
                self.span,
                "`..` beside other names",
            );
        }
        *self.module.get_mut(item) = Item {
            span: self.span,
            warning,
            ..self.module[item]
        };
        item
    }

    pub(crate) fn imported(&mut self, item: Id<Item>) -> Id<Item> {
        if self.bundles(item) {
            self.fault(Diagnostic::error(
                INVALID_IMPORT,
                self.span,
                "in an import, `..` cannot stand beside other names",
            ));
        }
        item
    }

    /// Whether an item is like `T (.., P)`.
    fn bundles(&self, item: Id<Item>) -> bool {
        let ItemKind::Entity {
            members: Some(members),
            ..
        } = self.module[item].kind
        else {
            return false;
        };
        members.len() > 1
            && self
                .module
                .nodes(members)
                .any(|member| member.name.is_none())
    }

    pub(crate) fn entity(
        &mut self,
        namespace: Option<Namespace>,
        name: Name,
        members: Option<List<Member>>,
    ) -> Id<Item> {
        if members.is_some()
            && namespace.is_none()
            && !is_constructor(self.spelling(name))
            && !is_operator(self.spelling(name))
        {
            let message = format!(
                "{} is not a type or class, so no list can follow it",
                quoted(self.spelling(name))
            );
            self.fault(Diagnostic::error(INVALID_IMPORT, name.span, message));
        }
        self.item(ItemKind::Entity {
            namespace,
            name,
            members,
        })
    }

    pub(crate) fn member(
        &mut self,
        namespace: Option<Namespace>,
        name: Option<Name>,
    ) -> Id<Member> {
        self.add(Member {
            span: self.span,
            namespace,
            name,
        })
    }

    pub(crate) fn namespace(&mut self, word: Token) -> Namespace {
        let (namespace, extension) = match word.kind {
            Kind::Type => (Namespace::Type, Extension::ExplicitNamespaces),
            Kind::Data => (Namespace::Data, Extension::ExplicitNamespaces),
            Kind::Default => (Namespace::Default, Extension::NamedDefaults),
            _ => return Namespace::Pattern,
        };
        if !self.has(extension) {
            self.require(
                extension,
                word.span,
                &format!("`{}` before a name", self.slice(word.span)),
            );
        }
        namespace
    }

    #[expect(clippy::too_many_arguments, reason = "one for each part of the rule")]
    pub(crate) fn import(
        &mut self,
        source: bool,
        before: List<Name>,
        package: Option<Literal>,
        module: Name,
        after: List<Name>,
        alias: Option<Name>,
        list: Option<(bool, List<Item>)>,
    ) -> Id<Import> {
        let mut import = Import {
            span: self.span,
            module,
            source,
            safe: false,
            level: None,
            qualified: false,
            qualified_after: false,
            package,
            alias,
            hiding: list.is_some_and(|(hiding, _)| hiding),
            items: list.map(|(_, items)| items),
        };
        for (words, is_after) in [(before, false), (after, true)] {
            for position in 0..words.len() {
                self.import_word(
                    &mut import,
                    self.module[self.module.nth(words, position)],
                    is_after,
                );
            }
        }
        self.add(import)
    }

    fn import_word(&mut self, import: &mut Import, word: Name, is_after: bool) {
        match self.slice(word.span) {
            "qualified" if !import.qualified => {
                (import.qualified, import.qualified_after) = (true, is_after);
                if is_after {
                    self.require(
                        Extension::ImportQualifiedPost,
                        word.span,
                        "`qualified` after the module name",
                    );
                }
            }
            "safe" if !import.safe && !import.qualified && !is_after => {
                import.safe = true;
                if !self.has(Extension::Safe) && !self.has(Extension::Unsafe) {
                    self.require_late(Extension::Trustworthy, word.span, "`import safe`");
                }
            }
            "splice" | "quote" if import.level.is_none() => {
                import.level = Some(word);
                self.require(
                    Extension::ExplicitLevelImports,
                    word.span,
                    "a `splice` or `quote` import",
                );
            }
            text => self.fault(Diagnostic::error(
                INVALID_IMPORT,
                word.span,
                format!("`{text}` is out of place in this import"),
            )),
        }
    }
}
