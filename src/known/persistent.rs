//! The types and classes that the code which persistent generates refers to.

use super::Address;

const fn class(name: &'static str) -> Address {
    Address::new("persistent", "Database.Persist.Class", name)
}

const fn entity(name: &'static str) -> Address {
    Address::new("persistent", "Database.Persist.Class.PersistEntity", name)
}

const fn unique(name: &'static str) -> Address {
    Address::new("persistent", "Database.Persist.Class.PersistUnique", name)
}

const fn sql(name: &'static str) -> Address {
    Address::new("persistent", "Database.Persist.Sql", name)
}

pub(crate) const PERSIST_FIELD: Address = class("PersistField");
pub(crate) const PERSIST_STORE: Address = class("PersistStore");
pub(crate) const PERSIST_STORE_WRITE: Address = class("PersistStoreWrite");
pub(crate) const BACKEND_KEY: Address = class("BackendKey");
pub(crate) const TO_BACKEND_KEY: Address = class("ToBackendKey");

pub(crate) const PERSIST_ENTITY: Address = entity("PersistEntity");
pub(crate) const PERSIST_ENTITY_BACKEND: Address = entity("PersistEntityBackend");
pub(crate) const ENTITY: Address = entity("Entity");
pub(crate) const ENTITY_FIELD: Address = entity("EntityField");
pub(crate) const KEY: Address = entity("Key");
pub(crate) const UNIQUE: Address = entity("Unique");
pub(crate) const SYMBOL_TO_FIELD: Address = entity("SymbolToField");
/// It came with persistent 2.14, so an older version is not modelled.
pub(crate) const SAFE_TO_INSERT: Address = entity("SafeToInsert");
pub(crate) const SAFE_TO_INSERT_ERROR: Address = entity("SafeToInsertErrorMessage");

pub(crate) const ONLY_ONE_UNIQUE_KEY: Address = unique("OnlyOneUniqueKey");
pub(crate) const AT_LEAST_ONE_UNIQUE_KEY: Address = unique("AtLeastOneUniqueKey");
pub(crate) const NO_UNIQUE_KEYS_ERROR: Address = unique("NoUniqueKeysError");
pub(crate) const MULTIPLE_UNIQUE_KEYS_ERROR: Address = unique("MultipleUniqueKeysError");

pub(crate) const PERSIST_FIELD_SQL: Address = sql("PersistFieldSql");
pub(crate) const SQL_BACKEND: Address = sql("SqlBackend");
pub(crate) const MIGRATION: Address = sql("Migration");
pub(crate) const ENTITY_DEF: Address = sql("EntityDef");

pub(crate) const TO_JSON: Address = Address::new("aeson", "Data.Aeson", "ToJSON");
pub(crate) const FROM_JSON: Address = Address::new("aeson", "Data.Aeson", "FromJSON");
pub(crate) const PATH_PIECE: Address = Address::new("path-pieces", "Web.PathPieces", "PathPiece");
pub(crate) const TO_HTTP_API_DATA: Address =
    Address::new("http-api-data", "Web.HttpApiData", "ToHttpApiData");
pub(crate) const FROM_HTTP_API_DATA: Address =
    Address::new("http-api-data", "Web.HttpApiData", "FromHttpApiData");

/// Whether a function joins two texts, as in a setting that makes names.
pub(crate) fn is_append(package: &str, name: &str) -> bool {
    super::is_base(package) && matches!(name, "<>" | "mappend")
        || (package, name) == ("text", "append")
}
