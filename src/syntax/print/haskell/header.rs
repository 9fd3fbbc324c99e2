//! The module header, exports and imports.

use super::writer::{Break, Indented, Joined, Print, Printer, commas};
use crate::syntax::ast::{Header, Import, Item, ItemKind, Member, Namespace};

impl Print for Header {
    fn print(self, p: &mut Printer<'_>) {
        p.put((
            "module ",
            self.name,
            self.warning.map(|warning| (" ", warning)),
        ));
        if let Some(exports) = self.exports {
            let lines = Joined(p.module.ids(exports).map(|item| (Break, item)), ",");
            p.put((
                " (",
                Indented(lines),
                (!exports.is_empty()).then_some(Break),
                ")",
            ));
        }
        p.put(" where ");
    }
}

impl Print for Import {
    fn print(self, p: &mut Printer<'_>) {
        let qualified =
            |after: bool| (self.qualified && self.qualified_after == after).then_some(" qualified");
        p.put((
            "import",
            self.source.then_some(" {-# SOURCE #-}"),
            self.safe.then_some(" safe"),
        ));
        p.put((
            self.level.map(|level| (" ", level)),
            qualified(false),
            self.package.map(|package| (" ", package)),
        ));
        p.put((
            " ",
            self.module,
            qualified(true),
            self.alias.map(|alias| (" as ", alias)),
        ));
        p.put((
            self.hiding.then_some(" hiding"),
            self.items.map(|items| (" (", commas(items), ")")),
        ));
    }
}

impl Print for Item {
    fn print(self, p: &mut Printer<'_>) {
        p.put(self.warning.map(|warning| (warning, " ")));
        match self.kind {
            ItemKind::Entity {
                namespace,
                name,
                members,
            } => {
                p.put((
                    namespace,
                    name,
                    members.map(|members| (" (", commas(members), ")")),
                ));
            }
            ItemKind::Module { name } => p.put(("module ", name)),
        }
    }
}

impl Print for Member {
    fn print(self, p: &mut Printer<'_>) {
        p.put((
            self.namespace,
            self.name,
            self.name.is_none().then_some(".."),
        ));
    }
}

impl Print for Namespace {
    fn print(self, p: &mut Printer<'_>) {
        p.put(match self {
            Namespace::Type => "type ",
            Namespace::Data => "data ",
            Namespace::Default => "default ",
            Namespace::Pattern => "pattern ",
        });
    }
}
