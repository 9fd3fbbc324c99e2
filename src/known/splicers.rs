//! The functions and quasi-quoters whose Template Haskell is modelled.

/// What a splice or a quasi-quotation calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Splicer {
    RawString,
    Share,
    MkPersist,
    MkPersistWith,
    MkMigrate,
    MkEntityDefList,
    SqlSettings,
    SetImplicitId,
    MkImplicitId,
    /// `persistFileWith` and `persistManyFileWith`
    PersistFiles,
    /// `persistLowerCase` and `persistUpperCase`, which differ only in the database.
    PersistQuoter,
    DerivePersistField {
        by_json: bool,
    },
    MkYesod,
    MkYesodData,
    MkYesodSubData,
    MkYesodDispatch,
    MkYesodSubDispatch,
    MkMessage,
    StaticFiles,
    /// The quoter, or the function that reads a file.
    ParseRoutes {
        checks_overlap: bool,
    },
}

impl Splicer {
    /// The one that `package` defines under this name.
    pub(crate) fn named(package: &str, name: &str) -> Option<Splicer> {
        use Splicer::*;
        Some(match (package, name) {
            ("raw-strings-qq", "r" | "rQ") => RawString,
            ("persistent", "share") => Share,
            ("persistent", "mkPersist") => MkPersist,
            ("persistent", "mkPersistWith") => MkPersistWith,
            ("persistent", "mkMigrate") => MkMigrate,
            ("persistent", "mkEntityDefList") => MkEntityDefList,
            ("persistent", "persistFileWith" | "persistManyFileWith") => PersistFiles,
            ("persistent", "sqlSettings") => SqlSettings,
            ("persistent", "setImplicitIdDef") => SetImplicitId,
            ("persistent", "mkImplicitIdDef") => MkImplicitId,
            ("persistent", "persistLowerCase" | "persistUpperCase") => PersistQuoter,
            ("persistent", "derivePersistField") => DerivePersistField { by_json: false },
            ("persistent", "derivePersistFieldJSON") => DerivePersistField { by_json: true },
            ("yesod-core", "mkYesod") => MkYesod,
            ("yesod-core", "mkYesodData") => MkYesodData,
            ("yesod-core", "mkYesodSubData") => MkYesodSubData,
            ("yesod-core", "mkYesodDispatch") => MkYesodDispatch,
            ("yesod-core", "mkYesodSubDispatch") => MkYesodSubDispatch,
            ("yesod-core", "parseRoutes" | "parseRoutesFile") => ParseRoutes {
                checks_overlap: true,
            },
            ("yesod-core", "parseRoutesNoCheck" | "parseRoutesFileNoCheck") => ParseRoutes {
                checks_overlap: false,
            },
            ("shakespeare", "mkMessage") => MkMessage,
            ("yesod-static", "staticFiles" | "staticFilesList" | "publicFiles") => StaticFiles,
            _ => return None,
        })
    }

    /// The package of a module that has some of these, for when the module cannot be read.
    pub(crate) fn package_of(module: &str) -> Option<&'static str> {
        match module {
            "Control.Lens" | "Control.Lens.TH" => Some("lens"),
            "Lens.Micro.TH" | "Lens.Micro.Platform" => Some("microlens-th"),
            "Data.Aeson.TH" => Some("aeson"),
            _ => None,
        }
    }
}
