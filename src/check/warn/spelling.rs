//! What can be seen in the text and the tree alone.

use super::{Warner, warning};
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::{self, Warning};
use crate::diagnostic::words::quoted;
use crate::source::{GhcVersion, Span};
use crate::syntax::ast::{CommentKind, DeclKind, Expr, ExprKind, Type, TypeKind};
use crate::syntax::edit::line_start;
use crate::syntax::extensions::Extension;

/// The pragmas that GHC passes over without a word, beside those of its grammar.
const PRAGMAS: &str = "LANGUAGE LINE COLUMN INCLUDE CFILES CONTRACT OPTIONS OPTIONS_GHC OPTIONS_HADDOCK OPTIONS_HUGS OPTIONS_NHC98 \
    OPTIONS_JHC OPTIONS_YHC OPTIONS_CATCH OPTIONS_DERIVE CORE GENERATED";

/// Each extension that is deprecated, the minor version of GHC 9 from which it is, and what to do instead.
const DEPRECATED: [(&str, u16, &str); 10] = [
    (
        "OverlappingInstances",
        0,
        "mark each instance `OVERLAPPING` or `OVERLAPPABLE`",
    ),
    (
        "DatatypeContexts",
        0,
        "put the constraints on the functions",
    ),
    ("NullaryTypeClasses", 0, "use MultiParamTypeClasses"),
    ("DoRec", 0, "use RecursiveDo"),
    ("PatternSignatures", 0, "use ScopedTypeVariables"),
    ("RecordPuns", 0, "use NamedFieldPuns"),
    ("MonoPatBinds", 0, "it does nothing"),
    ("MonadFailDesugaring", 0, "it does nothing"),
    ("AutoDeriveTypeable", 0, "it does nothing"),
    ("TypeInType", 6, "use DataKinds and PolyKinds"),
];

impl Warner<'_, '_> {
    pub(super) fn spelling(&mut self) {
        self.tabs();
        self.pragmas();
        self.operators();
        let is_bidirectional =
            |c: char| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if let Some(at) = memchr::memchr_iter(0xe2, self.text.as_bytes())
            .find(|&at| self.text[at..].starts_with(is_bidirectional))
        {
            let message = "this character changes the direction of text, so the code may not be what it looks like";
            self.warn(
                Warning::UnicodeBidirectionalFormatCharacters,
                Span::of(at..at + 3),
                message,
            );
        }
        for variable in self
            .subject
            .resolved
            .variables
            .iter()
            .filter(|it| it.name == "forall" && it.definition.is_some())
        {
            self.warn(
                Warning::ForallIdentifier,
                variable.span,
                "`forall` is a keyword from GHC 9.10 on, so this needs another name",
            );
        }
        for decl in self.declarations() {
            match decl.kind {
                DeclKind::Data { head, .. }
                | DeclKind::Synonym { head, .. }
                | DeclKind::TypeFamily { head, .. }
                | DeclKind::Class { head, .. }
                    if self.module.name(head.name) == "*"
                        && self.module.has_extension(Extension::StarIsType) =>
                {
                    self.warn(
                        Warning::StarBinder,
                        head.name.span,
                        "with StarIsType, `*` means `Type`, so this can only be used with a qualifier",
                    );
                }
                DeclKind::Foreign {
                    export: false,
                    entity,
                    ty,
                    ..
                } => {
                    let returns = crate::check::scope::head_name(self.module, ty)
                        .map(|name| self.module.split_name(name).1);
                    let entity = entity.map_or("", |it| self.module.text(it.text));
                    if returns == Some("FunPtr")
                        && !entity.contains('&')
                        && !entity.contains("value")
                    {
                        self.warn(
                            Warning::DodgyForeignImports,
                            decl.span,
                            "this calls the function for a `FunPtr`: for its address, put `&` before its name",
                        );
                    }
                }
                _ => {}
            }
        }
    }

    fn tabs(&mut self) {
        // The tabs after a bird track are spaces by the time that GHC's lexer sees them.
        let is_bird = |tab: &&Span| {
            self.parsed.settings.literate
                && self.text[line_start(self.text, tab.start as usize)..].starts_with('>')
        };
        let tabs: Vec<Span> = crate::syntax::text::SourceText::new(self.text, self.parsed)
            .tabs()
            .iter()
            .filter(|tab| self.is_on(Warning::Tabs) && !is_bird(tab))
            .copied()
            .collect();
        let Some(&first) = tabs.first() else { return };
        let (mut from, mut column) = (0, 0);
        let spaces = |&tab: &Span| {
            let step = |column: usize, c: char| match c {
                '\n' | '\r' => 0,
                '\t' => column / 8 * 8 + 8,
                '\u{feff}' => column,
                _ => column + 1,
            };
            column = self
                .text
                .get(from..tab.start as usize)
                .unwrap_or_default()
                .chars()
                .fold(column, step);
            from = tab.start as usize;
            Edit::new(tab, " ".repeat(8 - column % 8))
        };
        let more = if tabs.len() > 1 {
            format!(
                ", and in {}",
                crate::diagnostic::words::count(tabs.len() - 1, "more place")
            )
        } else {
            String::new()
        };
        let found = warning(Warning::Tabs, first, format!("there is a tab here{more}"));
        let edits: Vec<Edit> = tabs.iter().map(spaces).collect();
        self.found.push(
            found
                .fix("put spaces in their place", edits)
                .safe(!self.has_conditionals(Span::of(0..self.text.len()))),
        );
    }

    fn pragmas(&mut self) {
        for comment in self
            .subject
            .parsed
            .comments()
            .iter()
            .filter(|comment| comment.kind == CommentKind::Pragma)
        {
            let text = self
                .module
                .text(comment.text)
                .trim_start_matches("{-#")
                .trim_end_matches("#-}");
            let mut words = text
                .split(|c: char| c.is_whitespace() || ",\"[]".contains(c))
                .filter(|word| !word.is_empty());
            let name = words.next().unwrap_or_default().to_ascii_uppercase();
            if !PRAGMAS.split(' ').any(|known| known == name) && !name.starts_with("OPTIONS") {
                self.warn(
                    Warning::UnrecognisedPragmas,
                    comment.span,
                    format!("GHC has no pragma {}, and passes over it", quoted(&name)),
                );
            }
            for word in
                words.filter(|_| ["LANGUAGE", "OPTIONS_GHC", "OPTIONS"].contains(&name.as_str()))
            {
                let at = self
                    .text(comment.span)
                    .find(word)
                    .map(|at| comment.span.start + at as u32);
                let span = at.map_or(comment.span, |at| Span::new(at, at + word.len() as u32));
                let old = DEPRECATED.iter().find(|(own, minor, _)| {
                    *own == word.trim_start_matches("-X")
                        && self.version >= GhcVersion::new(9, *minor, 0)
                });
                old.into_iter().for_each(|(own, _, advice)| {
                    self.warn(
                        Warning::DeprecatedFlags,
                        span,
                        format!("{own} is deprecated: {advice}"),
                    )
                });
                let problem = word
                    .starts_with("-W")
                    .then(|| warnings::problem(word))
                    .flatten();
                problem.into_iter().for_each(|problem| {
                    self.warn(Warning::UnrecognisedWarningFlags, span, problem)
                });
            }
        }
    }

    fn operators(&mut self) {
        let module = self.module;
        let lacks_operators =
            !module.has_extension(Extension::TypeOperators) && self.text.contains('~');
        for ty in module
            .arenas
            .of::<Type>()
            .iter()
            .filter(|_| lacks_operators)
        {
            if let TypeKind::Infix { operator, .. } = ty.kind
                && self.text(module[operator].span) == "~"
            {
                let found = warning(
                    Warning::TypeEqualityRequiresOperators,
                    module[operator].span,
                    "`~` is a type operator, and will come to need TypeOperators",
                );
                let fix = [Edit::new(Span::at(0), "{-# LANGUAGE TypeOperators #-}\n")];
                self.found.extend(
                    self.is_on(Warning::TypeEqualityRequiresOperators)
                        .then(|| found.fix("turn on TypeOperators", fix)),
                );
            }
        }
        for expr in module.arenas.of::<Expr>() {
            let ExprKind::Infix {
                left,
                operator,
                right,
                ..
            } = expr.kind
            else {
                continue;
            };
            let span = module[operator].span;
            let is_prefix =
                module[left].span.end < span.start && span.end == module[right].span.start;
            if is_prefix
                && ["$", "$$", "%"].contains(&self.text(span))
                && self.is_on(Warning::OperatorWhitespaceExtConflict)
            {
                let message = format!(
                    "with no space after it, `{}` would be other syntax under some extensions",
                    self.text(span)
                );
                self.found.push(
                    warning(Warning::OperatorWhitespaceExtConflict, span, message)
                        .hint("put a space after it"),
                );
            }
        }
    }
}
