//! What can be seen in the text and the tree alone.

use super::{Context, warning};
use crate::check::model::Lookup;
use crate::diagnostic::Edit;
use crate::diagnostic::warnings::{self, Warning};
use crate::diagnostic::words::{count, quoted};
use crate::interface::Space;
use crate::known::Known;
use crate::source::{GhcVersion, Span};
use crate::syntax::ast::{Decl, DeclKind, Expr, ExprKind, Id, Literal, Type, TypeKind};
use crate::syntax::extensions::Extension;
use crate::syntax::text::LoosePragma;

/// The pragmas that GHC passes over without a word, beside those of its grammar and those for the
/// options of any tool.
const SILENT_PRAGMAS: [&str; 8] = [
    "LANGUAGE",
    "LINE",
    "COLUMN",
    "INCLUDE",
    "CFILES",
    "CONTRACT",
    "CORE",
    "GENERATED",
];

/// Each extension that is deprecated, the minor version of GHC 9 from which it is, and what to do.
#[rustfmt::skip]
const DEPRECATED: [(&str, u16, &str); 10] = [
    ("OverlappingInstances", 0, "mark each instance `OVERLAPPING` or `OVERLAPPABLE`"),
    ("DatatypeContexts", 0, "put the constraints on the functions"),
    ("NullaryTypeClasses", 0, "use MultiParamTypeClasses"),
    ("DoRec", 0, "use RecursiveDo"),
    ("PatternSignatures", 0, "use ScopedTypeVariables"),
    ("RecordPuns", 0, "use NamedFieldPuns"),
    ("MonoPatBinds", 0, "it does nothing"),
    ("MonadFailDesugaring", 0, "it does nothing"),
    ("AutoDeriveTypeable", 0, "it does nothing"),
    ("TypeInType", 6, "use DataKinds and PolyKinds"),
];

/// Right before an operand, these start a splice or a multiplicity under some extensions.
const PREFIX_SYMBOLS: [&str; 3] = ["$", "$$", "%"];

pub(super) fn check(cx: &Context<'_, '_>) {
    tabs(cx);
    cx.source.loose_pragmas().for_each(|it| pragma(cx, &it));
    equality_operators(cx);
    tight_operators(cx);
    if let Some(span) = cx.source.first_bidirectional() {
        let message = "this character changes the direction of text, so the code may not be what it looks like";
        cx.warn(Warning::UnicodeBidirectionalFormatCharacters, span, message);
    }
    forall_identifiers(cx);
    cx.declarations().for_each(|decl| declaration(cx, decl));
}

fn tabs(cx: &Context<'_, '_>) {
    let source = cx.source;
    if !cx.is_on(Warning::Tabs) {
        return;
    }
    // The tabs after a bird track are spaces by the time that GHC's lexer sees them.
    let all = source.tabs().iter().copied();
    let tabs: Vec<Span> = all
        .filter(|tab| !source.has_bird_track(tab.start))
        .collect();
    let message = match tabs.len() {
        0 => return,
        1 => "there is a tab here".to_owned(),
        all => format!(
            "there is a tab here, and in {}",
            count(all - 1, "more place")
        ),
    };
    let widths = source.lines().tab_widths(&tabs);
    let spaces = |(&tab, width): (&Span, u32)| Edit::new(tab, " ".repeat(width as usize));
    cx.report_with_fix(
        warning(Warning::Tabs, tabs[0], message),
        "put spaces in their place",
        tabs.iter().zip(widths).map(spaces).collect(),
        cx.evidence.can_expand_tabs(&tabs),
    );
}

fn pragma(cx: &Context<'_, '_>, pragma: &LoosePragma<'_>) {
    match pragma.name.as_str() {
        "LANGUAGE" | "OPTIONS_GHC" | "OPTIONS" => {
            for &(word, span) in &pragma.words {
                flag(cx, word, span);
            }
        }
        name if SILENT_PRAGMAS.contains(&name) || name.starts_with("OPTIONS") => {}
        name => {
            let message = format!("GHC has no pragma {}, and passes over it", quoted(name));
            cx.warn(Warning::UnrecognisedPragmas, pragma.span, message);
        }
    }
}

fn flag(cx: &Context<'_, '_>, word: &str, span: Span) {
    let extension = word.strip_prefix("-X").unwrap_or(word);
    for (name, minor, advice) in DEPRECATED {
        if name == extension && cx.version >= GhcVersion::new(9, minor, 0) {
            cx.warn(
                Warning::DeprecatedFlags,
                span,
                format!("{name} is deprecated: {advice}"),
            );
        }
    }
    if word.starts_with("-W")
        && let Some(problem) = warnings::problem(word)
    {
        cx.warn(Warning::UnrecognisedWarningFlags, span, problem);
    }
}

fn equality_operators(cx: &Context<'_, '_>) {
    let module = cx.module;
    let kind = Warning::TypeEqualityRequiresOperators;
    if cx.has(Extension::TypeOperators) || !cx.is_on(kind) {
        return;
    }
    for ty in module.all::<Type>() {
        if let TypeKind::Infix { operator, .. } = ty.kind
            && let TypeKind::Con { name, .. } = module[operator].kind
            && module.name(name) == "~"
        {
            let message = "`~` is a type operator, and will come to need TypeOperators";
            let pragma = cx.source.add_pragma(Extension::TypeOperators);
            let found = warning(kind, module[operator].span, message);
            cx.report(found.fix("turn on TypeOperators", [pragma]));
        }
    }
}

/// `not $x`
fn tight_operators(cx: &Context<'_, '_>) {
    let module = cx.module;
    let kind = Warning::OperatorWhitespaceExtConflict;
    if !cx.is_on(kind) {
        return;
    }
    for expr in module.all::<Expr>() {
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
        let is_prefix = module[left].span.end < span.start && span.end == module[right].span.start;
        if is_prefix
            && let ExprKind::Var { name } = module[operator].kind
            && let symbol = module.name(name)
            && PREFIX_SYMBOLS.contains(&symbol)
        {
            let message = format!(
                "with no space after it, `{symbol}` would be other syntax under some extensions"
            );
            cx.report(warning(kind, span, message).hint("put a space after it"));
        }
    }
}

fn forall_identifiers(cx: &Context<'_, '_>) {
    let semantics = cx.semantics;
    for id in semantics
        .top_level_variables()
        .chain(semantics.local_variables())
    {
        let variable = semantics.variable(id);
        if variable.name == "forall" && variable.definition.is_some() {
            let message = "`forall` is a keyword from GHC 9.10 on, so this needs another name";
            cx.warn(Warning::ForallIdentifier, variable.span, message);
        }
    }
}

fn declaration(cx: &Context<'_, '_>, decl: &Decl) {
    use DeclKind::*;
    match decl.kind {
        Data { head, .. } | Synonym { head, .. } | TypeFamily { head, .. } | Class { head, .. }
            if cx.module.name(head.name) == "*" && cx.has(Extension::StarIsType) =>
        {
            let message =
                "with StarIsType, `*` means `Type`, so this can only be used with a qualifier";
            cx.warn(Warning::StarBinder, head.name.span, message);
        }
        Foreign {
            export: false,
            entity,
            ty,
            ..
        } if calls_for_pointer(cx, entity, ty) => {
            let message =
                "this calls the function for a `FunPtr`: for its address, put `&` before its name";
            cx.warn(Warning::DodgyForeignImports, decl.span, message);
        }
        _ => {}
    }
}

/// `foreign import ccall "free" release :: FunPtr (Ptr () -> IO ())`
fn calls_for_pointer(cx: &Context<'_, '_>, entity: Option<Literal>, ty: Id<Type>) -> bool {
    let module = cx.module;
    let head = module.head_of_type(ty);
    let head = head.map(|name| cx.semantics.lookup(Space::Type, module.name(name)));
    matches!(head, Some(Lookup::Found(entry)) if cx.semantics.known_as(entry) == Some(Known::FunPtr))
        && !entity.is_some_and(|entity| module.names_foreign_value(entity))
}
