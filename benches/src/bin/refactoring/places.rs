//! Where each refactoring applies, by the tree alone. The server has no say in it.

use offside::ast::*;
use offside::{Parsed, Span};
use std::fmt;
use std::path::PathBuf;

pub struct Source {
    pub name: String,
    pub path: PathBuf,
    text: String,
    parsed: Parsed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Alias,
    Module,
    ExtractLocal,
    ExtractTop,
    Inline,
    Explicit,
    Qualified,
    Export,
    Delete,
    Wildcard,
    Define,
    Fields,
}

use Kind::*;

#[rustfmt::skip]
pub const KINDS: [Kind; 12] = [
    Alias, Module, ExtractLocal, ExtractTop, Inline, Explicit, Qualified, Export, Delete, Wildcard, Define, Fields,
];

#[derive(Clone)]
pub struct Place {
    pub module: String,
    pub path: PathBuf,
    /// That of the file, unless something had to be taken out for the refactoring to apply.
    pub text: std::rc::Rc<str>,
    pub selection: Span,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.text[..self.selection.start as usize]
            .matches('\n')
            .count()
            + 1;
        let code = self.text[self.selection.start as usize..].lines().next();
        let code: String = code.unwrap_or_default().chars().take(40).collect();
        write!(out, "{}:{line} `{code}`", self.module)
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Alias => "alias",
            Module => "module",
            ExtractLocal => "extract-local",
            ExtractTop => "extract-top",
            Inline => "inline",
            Explicit => "explicit-import",
            Qualified => "qualified-import",
            Export => "export",
            Delete => "delete",
            Wildcard => "wildcard",
            Define => "define",
            Fields => "fields",
        }
    }

    pub fn places(self, source: &Source) -> Vec<Place> {
        let module = source.parsed.module();
        let imports = module.nodes(module.imports());
        let plain = imports.clone().filter(|it| !it.qualified);
        let spans: Vec<Span> = match self {
            Alias => imports
                .filter_map(|it| Some(start(it.alias?.span)))
                .collect(),
            Module => Vec::from_iter(module.header().map(|it| start(it.name.span))),
            ExtractLocal | ExtractTop => source.compound_expressions(),
            Inline => source.local_bindings(),
            Explicit => (plain.filter(|it| it.hiding || it.items.is_none()))
                .map(|it| start(it.module.span))
                .collect(),
            Qualified => (plain.filter(|it| it.items.is_none_or(|it| !it.is_empty())))
                .map(|it| start(it.module.span))
                .collect(),
            Wildcard => source.wildcards(),
            Export | Delete => return source.unexported(),
            Define => return source.misspelt_calls(),
            Fields => return source.shortened_records(),
        };
        let text: std::rc::Rc<str> = source.text.as_str().into();
        spans
            .into_iter()
            .map(|it| source.place(text.clone(), it))
            .collect()
    }

    /// The module itself, and those that import it if what it exports may have changed.
    pub fn modules_to_load(self, place: &Place, sources: &[Source]) -> Vec<PathBuf> {
        let own = sources.iter().find(|it| it.path == place.path);
        let header = own.and_then(|it| it.parsed.module().header());
        let exports_all = header.is_none_or(|it| it.exports.is_none());
        let is_seen =
            matches!(self, Module | Export) || matches!(self, ExtractTop | Define) && exports_all;
        let imports_it = |source: &&Source| {
            let module = source.parsed.module();
            let mut imports = module.nodes(module.imports());
            is_seen && imports.any(|it| module.name(it.module) == place.module)
        };
        let importers = sources.iter().filter(imports_it).map(|it| it.path.clone());
        importers.chain([place.path.clone()]).collect()
    }
}

fn start(span: Span) -> Span {
    Span::new(span.start, span.start)
}

impl Source {
    pub fn new(name: &str, text: String, path: PathBuf) -> Source {
        Source {
            name: name.to_owned(),
            parsed: offside::parse_program(&text),
            path,
            text,
        }
    }

    fn place(&self, text: std::rc::Rc<str>, selection: Span) -> Place {
        Place {
            module: self.name.clone(),
            path: self.path.clone(),
            text,
            selection,
        }
    }

    /// The text with spaces in the place of some parts, so that all else stays where it is.
    fn blanked(&self, parts: &[Span]) -> std::rc::Rc<str> {
        let mut text = self.text.clone().into_bytes();
        for byte in parts.iter().flat_map(|it| it.range()) {
            if text[byte] != b'\n' {
                text[byte] = b' ';
            }
        }
        String::from_utf8_lossy(&text).into()
    }

    /// The first comma from an offset on that is in no comment, if it comes before `end`.
    fn comma_after(&self, offset: u32, end: u32) -> Option<Span> {
        let comments = self.parsed.comments();
        let commas = self.text[offset as usize..end as usize].match_indices(',');
        let mut commas =
            commas.map(|(at, _)| Span::new(offset + at as u32, offset + at as u32 + 1));
        commas.find(|&comma| !comments.iter().any(|it| it.span.contains(comma)))
    }

    /// Where a variable of this name is used under a node.
    fn uses(&self, name: Name, under: Node) -> Vec<Span> {
        let module = self.parsed.module();
        let used = module.subtree(under).filter_map(|node| match node {
            Node::Expr(id) if let ExprKind::Var { name } = module[id].kind => Some(name),
            _ => None,
        });
        used.filter(|&it| module.name(it) == module.name(name))
            .map(|it| it.span)
            .collect()
    }

    /// Each expression in the body of a definition that is more than a name or a literal.
    fn compound_expressions(&self) -> Vec<Span> {
        use ExprKind::*;
        let module = self.parsed.module();
        let mut found = Vec::new();
        let mut pending: Vec<(Node, bool)> =
            module.roots().into_iter().map(|it| (it, false)).collect();
        while let Some((node, mut is_in_body)) = pending.pop() {
            let mut is_guess = false;
            match node {
                Node::Rhs(_) => is_in_body = true,
                Node::Pat(_) | Node::Decl(_) => is_in_body = false,
                Node::Expr(id) => match module[id].kind {
                    Var { .. } | Con { .. } | Literal { .. } | Missing | Hole => {}
                    LeftSection { .. } | RightSection { .. } => {}
                    Paren { inner } if matches!(module[inner].kind, Var { .. } | Con { .. }) => {}
                    kind => {
                        is_guess = matches!(kind, Infix { guessed: true, .. });
                        found.extend(is_in_body.then_some(module[id].span));
                    }
                },
                _ => {}
            }
            // Without the imports, how a chain of operators is grouped is not known. Its operands are.
            let mut children = module.children(node);
            while let Some(child) = children.pop() {
                match child {
                    Node::Expr(id) if is_guess && matches!(module[id].kind, Infix { .. }) => {
                        children.extend(module.children(child))
                    }
                    _ => pending.push((child, is_in_body)),
                }
            }
        }
        found
    }

    /// Each local binding with one clause and no guard, which is used and is not recursive.
    fn local_bindings(&self) -> Vec<Span> {
        let module = self.parsed.module();
        let mut found = Vec::new();
        for top in module.ids(module.declarations()) {
            let groups = module.subtree(top).filter_map(|node| match node {
                Node::Rhs(id) => module[id].bindings,
                Node::Expr(id) if let ExprKind::Let { bindings, .. } = module[id].kind => {
                    Some(bindings)
                }
                Node::Stmt(id) if let StmtKind::Let { bindings } = module[id].kind => {
                    Some(bindings)
                }
                _ => None,
            });
            for id in groups.flat_map(|it| module.ids(it)) {
                if let DeclKind::Function { name, clauses } = module[id].kind
                    && let [clause] = module.nodes(clauses).collect::<Vec<_>>()[..]
                    && matches!(module[clause.rhs].body, Body::Plain { .. })
                    && self.uses(name, id.into()).is_empty()
                    && !self.uses(name, top.into()).is_empty()
                {
                    found.push(start(name.span));
                }
            }
        }
        found
    }

    fn wildcards(&self) -> Vec<Span> {
        let module = self.parsed.module();
        let has_wildcard = |node: &Node| match *node {
            Node::Pat(id) => matches!(module[id].kind, PatKind::Record { wildcard: true, .. }),
            Node::Expr(id) => matches!(module[id].kind, ExprKind::Record { wildcard: true, .. }),
            _ => false,
        };
        let ends = module
            .descendants()
            .filter(has_wildcard)
            .map(|it| module.span(it).end - 1);
        ends.map(|end| Span::new(end, end)).collect()
    }

    /// Each top-level function, with its uses in other declarations.
    fn functions(&self) -> Vec<(Name, Vec<Span>)> {
        let module = self.parsed.module();
        let declarations = || module.ids(module.declarations());
        let function = |id: Id<Decl>| {
            let DeclKind::Function { name, .. } = module[id].kind else {
                return None;
            };
            let others = declarations().filter(|&it| it != id);
            Some((
                name,
                others.flat_map(|it| self.uses(name, it.into())).collect(),
            ))
        };
        declarations().filter_map(function).collect()
    }

    /// Each function that only the export list uses, once it has been taken out of that.
    fn unexported(&self) -> Vec<Place> {
        let module = self.parsed.module();
        let Some((header, items)) = module.header().and_then(|it| Some((it, it.exports?))) else {
            return Vec::new();
        };
        let mut places = Vec::new();
        for (name, _) in self.functions().into_iter().filter(|it| it.1.is_empty()) {
            let mut parts = Vec::new();
            for item in module.nodes(items) {
                if matches!(item.kind, ItemKind::Entity { name: own, .. } if module.name(own) == module.name(name))
                {
                    parts.push(item.span);
                    parts.extend(self.comma_after(item.span.end, header.span.end));
                }
            }
            if !parts.is_empty() {
                places.push(self.place(self.blanked(&parts), start(name.span)));
            }
        }
        places
    }

    /// Each use of one of the module's functions, with a first letter that makes it a name which nothing has.
    fn misspelt_calls(&self) -> Vec<Place> {
        let mut places = Vec::new();
        for span in self.functions().into_iter().flat_map(|it| it.1) {
            let Some(rest) =
                self.text[span.range()].strip_prefix(|it: char| it.is_ascii_lowercase())
            else {
                continue;
            };
            let new = format!("q{rest}");
            if !self.text.contains(&new) {
                let mut text = self.text.clone();
                text.replace_range(span.range(), &new);
                places.push(self.place(text.into(), start(span)));
            }
        }
        places
    }

    /// Each record that is built with several fields, without the last of them.
    fn shortened_records(&self) -> Vec<Place> {
        let module = self.parsed.module();
        let mut places = Vec::new();
        for node in module.descendants() {
            if let Node::Expr(id) = node
                && let ExprKind::Record {
                    base,
                    fields,
                    wildcard: false,
                } = module[id].kind
                && matches!(module[base].kind, ExprKind::Con { .. })
                && let [.., before, last] = module.nodes(fields).collect::<Vec<_>>()[..]
                && let Some(comma) = self.comma_after(before.span.end, last.span.start)
            {
                places.push(self.place(self.blanked(&[comma, last.span]), start(module[id].span)));
            }
        }
        places
    }
}
