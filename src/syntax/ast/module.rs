use super::reflect::{Part, Value};
use super::*;
use crate::source::Span;
use crate::syntax::extensions::{Extension, Extensions};
use std::ops::Index;

/// One Haskell file: its header, imports and declarations, and the store of all its nodes.
#[derive(Clone, Debug)]
pub struct Module {
    pub(crate) header: Option<Id<Header>>,
    pub(crate) imports: List<Import>,
    pub(crate) declarations: List<Decl>,
    /// Those with the ones that splices merely quote, and those splices, if there are any.
    pub(crate) hoisted: Option<(List<Decl>, Vec<Id<Expr>>)>,
    /// The error nodes that may have been meant as imports, or hide some.
    pub(crate) broken_imports: Vec<Id<Decl>>,
    pub(crate) comments: Vec<Comment>,
    pub(crate) extensions: Extensions,
    /// The words of the LANGUAGE pragmas in force, in order.
    pub(crate) pragmas: Vec<String>,
    pub(crate) arenas: Arenas,
    /// The indices that each `List` is a range of.
    pub(crate) lists: Vec<u32>,
    /// The preprocessed text, followed by the spellings of built-in names and the attached files.
    pub(crate) text: String,
    /// What its splices name.
    pub(crate) files: Vec<NamedFile>,
    /// In the order of their splices' ids.
    pub(crate) templates: Vec<Template>,
    /// What is surely wrong in the templates that were not read. Each node only marks a place.
    pub(crate) template_faults: Vec<(Id<Expr>, &'static str)>,
}

impl Module {
    pub(crate) fn empty(extensions: Extensions) -> Module {
        Module {
            header: None,
            imports: List::EMPTY,
            declarations: List::EMPTY,
            hoisted: None,
            broken_imports: Vec::new(),
            comments: Vec::new(),
            extensions,
            pragmas: Vec::new(),
            arenas: Arenas::default(),
            lists: Vec::new(),
            text: String::new(),
            files: Vec::new(),
            templates: Vec::new(),
            template_faults: Vec::new(),
        }
    }

    /// `module M (…) where`, if the file has it.
    pub fn header(&self) -> Option<&Header> {
        self.header.map(|id| &self[id])
    }

    /// The imports.
    pub fn imports(&self) -> List<Import> {
        self.imports
    }

    /// The top-level declarations.
    pub fn declarations(&self) -> List<Decl> {
        self.declarations
    }

    /// Whether an extension is on, through the options, the edition or a pragma.
    pub fn has_extension(&self, extension: Extension) -> bool {
        self.extensions.contains(extension)
    }

    /// The ids in a list.
    #[inline]
    pub fn ids<T: Stored>(
        &self,
        list: List<T>,
    ) -> impl ExactSizeIterator<Item = Id<T>> + DoubleEndedIterator + Clone {
        self.lists[list.start as usize..][..list.len()]
            .iter()
            .map(|&index| Id::new(index))
    }

    /// The nodes in a list.
    #[inline]
    pub fn nodes<T: Stored>(
        &self,
        list: List<T>,
    ) -> impl ExactSizeIterator<Item = &T> + DoubleEndedIterator + Clone {
        self.ids(list).map(|id| &self[id])
    }

    /// The text of a literal, comment or quasi-quotation.
    #[inline]
    pub fn text(&self, text: Text) -> &str {
        &self.text[text.0.range()]
    }

    /// A name as written, such as `Map.insert` or `+`.
    #[inline]
    pub fn name(&self, name: Name) -> &str {
        self.text(name.text)
    }

    /// The qualifier of a name, if it has one, and the rest of it.
    ///
    /// ```
    /// use offside::ast::{ExprKind, Node};
    ///
    /// let parsed = offside::parse_program("f = Data.Map.empty");
    /// let module = parsed.module();
    /// let Some(Node::Expr(id)) = module.descendants().last() else { panic!() };
    /// let ExprKind::Var { name } = module[id].kind else { panic!() };
    /// assert_eq!(module.split_name(name), (Some("Data.Map"), "empty"));
    /// ```
    pub fn split_name(&self, name: Name) -> (Option<&str>, &str) {
        split_qualifier(self.name(name))
    }

    /// Where a node stands.
    pub fn span(&self, node: impl Into<Node>) -> Span {
        self.arenas.span(node.into())
    }

    /// The header, the imports and the declarations.
    pub fn roots(&self) -> Vec<Node> {
        let mut found = Vec::new();
        self.header.children(self, &mut found);
        self.imports.children(self, &mut found);
        self.declarations.children(self, &mut found);
        found
    }

    /// The nodes directly inside a node, in source order.
    pub fn children(&self, node: impl Into<Node>) -> Vec<Node> {
        let mut found = Vec::new();
        self.arenas.part(node.into()).children(self, &mut found);
        found
    }

    /// The fields of a node, untyped.
    pub(crate) fn describe(&self, node: Node) -> Value {
        self.arenas.part(node).value(self)
    }

    pub(crate) fn move_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        self.arenas.move_spans(map);
        self.comments
            .iter_mut()
            .for_each(|comment| comment.move_spans(map));
    }

    #[inline]
    pub(crate) fn add<T: Stored>(&mut self, node: T) -> Id<T> {
        let arena = self.arenas.of_mut();
        let id = Id::new(arena.len() as u32);
        arena.push(node);
        id
    }

    #[inline]
    pub(crate) fn get_mut<T: Stored>(&mut self, id: Id<T>) -> &mut T {
        &mut self.arenas.of_mut()[id.index()]
    }

    /// One id of a list, without borrowing the module for the whole of a loop.
    #[inline]
    pub(crate) fn nth<T: Stored>(&self, list: List<T>, position: usize) -> Id<T> {
        Id::new(self.lists[list.start as usize + position])
    }
}

impl<T: Stored> Index<Id<T>> for Module {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.arenas.of()[id.index()]
    }
}
