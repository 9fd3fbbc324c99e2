//! The outline of a module.

use super::documents::View;
use crate::diagnostic::render::escape;
use crate::ide::declared::constructor_names;
use crate::source::Span;
use crate::syntax::ast::*;
use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation,
    SymbolKind,
};
use rustc_hash::FxHashMap;

/// How many `where`s deep the outline goes.
const DEEPEST: usize = 8;
/// How many characters of a type are shown.
const LONGEST: usize = 120;

pub(super) fn outline(view: &View<'_>, _: DocumentSymbolParams) -> Option<DocumentSymbolResponse> {
    let module = view.analysis.parsed.module();
    let symbols = Outliner { view, module }.block(module.declarations(), SymbolKind::FUNCTION, 0);
    if view.client.nested_symbols {
        return Some(symbols.into());
    }
    let mut flat = Vec::new();
    flatten(view, symbols, None, &mut flat);
    Some(flat.into())
}

fn flatten(
    view: &View<'_>,
    symbols: Vec<DocumentSymbol>,
    container: Option<&str>,
    flat: &mut Vec<SymbolInformation>,
) {
    for symbol in symbols {
        #[expect(deprecated, reason = "the field must be given")]
        flat.push(SymbolInformation {
            name: symbol.name.clone(),
            kind: symbol.kind,
            location: Location::new(view.document.uri.clone(), symbol.range),
            container_name: container.map(str::to_owned),
            tags: None,
            deprecated: None,
        });
        flatten(
            view,
            symbol.children.unwrap_or_default(),
            Some(&symbol.name),
            flat,
        );
    }
}

struct Outliner<'a> {
    view: &'a View<'a>,
    module: &'a Module,
}

impl Outliner<'_> {
    /// `function` is the kind that the functions of this block get.
    fn block(&self, decls: List<Decl>, function: SymbolKind, depth: usize) -> Vec<DocumentSymbol> {
        let module = self.module;
        let (mut symbols, mut signatures) = (Vec::new(), FxHashMap::default());
        for decl in module.nodes(decls) {
            if let DeclKind::Signature { names, ty } | DeclKind::PatternSignature { names, ty } =
                decl.kind
            {
                signatures.extend(
                    module
                        .nodes(names)
                        .map(|&name| (module.name(name), (name, decl.span, ty))),
                );
            }
        }
        for decl in module.nodes(decls) {
            let first = symbols.len();
            self.declaration(decl, function, depth, &mut symbols);
            // A type may share its name with a pattern synonym.
            for symbol in symbols[first..]
                .iter_mut()
                .filter(|symbol| VALUES.contains(&symbol.kind))
            {
                symbol.detail = signatures
                    .remove(symbol.name.as_str())
                    .map(|(.., ty)| self.text(module[ty].span));
            }
        }
        // What is left has no definition here: a method, or a function yet to be written.
        for (name, span, ty) in signatures.into_values() {
            let detail = Some(self.text(module[ty].span));
            symbols.push(DocumentSymbol {
                detail,
                ..self.named(name, function, span, Vec::new())
            });
        }
        symbols.retain(|symbol| !symbol.name.trim().is_empty());
        symbols.sort_by_key(|symbol| symbol.selection_range.start);
        symbols
    }

    fn declaration(
        &self,
        decl: &Decl,
        function: SymbolKind,
        depth: usize,
        symbols: &mut Vec<DocumentSymbol>,
    ) {
        let module = self.module;
        let leaf = |name: Name, kind: SymbolKind| self.named(name, kind, decl.span, Vec::new());
        let instance = |keyword: &str, ty: Id<Type>, children: Vec<DocumentSymbol>| {
            let name = format!("{keyword} {}", self.text(module[ty].span));
            self.symbol(
                name,
                SymbolKind::OBJECT,
                module[ty].span,
                decl.span,
                children,
            )
        };
        match decl.kind {
            DeclKind::Function { name, clauses } => {
                let blocks = module
                    .nodes(clauses)
                    .filter_map(|clause| module[clause.rhs].bindings);
                let blocks = blocks.filter(|_| depth < DEEPEST);
                let locals =
                    blocks.flat_map(|block| self.block(block, SymbolKind::FUNCTION, depth + 1));
                symbols.push(self.named(name, function, decl.span, locals.collect()));
            }
            DeclKind::PatternBinding { pattern, .. } => {
                symbols.extend(module.subtree(pattern).filter_map(|node| match node {
                    Node::Pat(id) => match module[id].kind {
                        PatKind::Var { name } | PatKind::As { name, .. } => {
                            Some(leaf(name, SymbolKind::VARIABLE))
                        }
                        _ => None,
                    },
                    _ => None,
                }));
            }
            DeclKind::Data { head, body, .. } => {
                let kind = if body.constructors.len() > 1 {
                    SymbolKind::ENUM
                } else {
                    SymbolKind::STRUCT
                };
                symbols.push(self.named(head.name, kind, decl.span, self.constructors(body)));
            }
            DeclKind::Synonym { head, .. }
            | DeclKind::TypeFamily { head, .. }
            | DeclKind::DataFamily { head, .. } => {
                symbols.push(leaf(head.name, SymbolKind::TYPE_PARAMETER));
            }
            DeclKind::Class { head, body, .. } => {
                let members = self.block(body, SymbolKind::METHOD, depth + 1);
                symbols.push(self.named(head.name, SymbolKind::INTERFACE, decl.span, members));
            }
            DeclKind::Instance { ty, body, .. } => {
                symbols.push(instance(
                    "instance",
                    ty,
                    self.block(body, SymbolKind::METHOD, depth + 1),
                ));
            }
            DeclKind::Deriving { ty, .. } => {
                symbols.push(instance("deriving instance", ty, Vec::new()))
            }
            DeclKind::DataInstance { head, body, .. } => {
                symbols.push(instance("data instance", head, self.constructors(body)));
            }
            DeclKind::TypeInstance { equation } => {
                symbols.push(instance("type instance", module[equation].left, Vec::new()));
            }
            DeclKind::Foreign {
                export: false,
                name,
                ..
            } => symbols.push(leaf(name, function)),
            DeclKind::PatternSynonym { name, .. } => {
                symbols.push(leaf(name, SymbolKind::CONSTRUCTOR))
            }
            // A declaration stays in the outline while it is being typed.
            DeclKind::Error { names, .. } => {
                symbols.extend(module.nodes(names).next().map(|&name| {
                    leaf(
                        name,
                        if is_constructor(module.name(name)) {
                            SymbolKind::STRUCT
                        } else {
                            function
                        },
                    )
                }))
            }
            _ => {}
        }
    }

    fn constructors(&self, body: DataBody) -> Vec<DocumentSymbol> {
        let module = self.module;
        let mut symbols = Vec::new();
        for (id, constructor) in module.ids(body.constructors).map(|id| (id, &module[id])) {
            let mut fields = Vec::new();
            for node in module.subtree(id) {
                let Node::FieldDecl(field) = node else {
                    continue;
                };
                let FieldDecl {
                    span, names, ty, ..
                } = module[field];
                fields.extend(module.nodes(names).map(|&name| DocumentSymbol {
                    detail: Some(self.text(module[ty].span)),
                    ..self.named(name, SymbolKind::FIELD, span, Vec::new())
                }));
            }
            for name in constructor_names(module, constructor) {
                symbols.push(self.named(
                    name,
                    SymbolKind::CONSTRUCTOR,
                    constructor.span,
                    std::mem::take(&mut fields),
                ));
            }
        }
        symbols
    }

    fn named(
        &self,
        name: Name,
        kind: SymbolKind,
        whole: Span,
        children: Vec<DocumentSymbol>,
    ) -> DocumentSymbol {
        self.symbol(
            self.module.name(name).to_owned(),
            kind,
            name.span,
            whole,
            children,
        )
    }

    fn symbol(
        &self,
        name: String,
        kind: SymbolKind,
        at: Span,
        whole: Span,
        inner: Vec<DocumentSymbol>,
    ) -> DocumentSymbol {
        #[expect(deprecated, reason = "the field must be given")]
        DocumentSymbol {
            name,
            kind: self.view.client.symbol_kind(kind, false),
            range: self.view.positions.range(whole.to(at)),
            selection_range: self.view.positions.range(at),
            children: (!inner.is_empty()).then_some(inner),
            detail: None,
            tags: None,
            deprecated: None,
        }
    }

    /// The user's text on one line, cut short if it is long.
    fn text(&self, span: Span) -> String {
        let words = self
            .view
            .document
            .text
            .get(span.range())
            .unwrap_or_default()
            .split_whitespace();
        let mut characters = words
            .flat_map(|word| std::iter::once(' ').chain(word.chars()))
            .skip(1);
        let mut text: String = characters.by_ref().take(LONGEST).collect();
        text.extend(characters.next().map(|_| '…'));
        escape::line(&text).into_owned()
    }
}

const VALUES: [SymbolKind; 4] = [
    SymbolKind::FUNCTION,
    SymbolKind::METHOD,
    SymbolKind::VARIABLE,
    SymbolKind::CONSTRUCTOR,
];
