//! Codes for files, pragmas, preprocessing and packages.

codes! {
    LIMIT_EXCEEDED = "limit-exceeded",
    BINARY_FILE = "binary-file",
    UNKNOWN_EXTENSION = "unknown-extension",
    INVALID_PRAGMA = "invalid-pragma",
    LITERATE_LAYOUT = "literate-layout",
    CPP_SYNTAX = "cpp-syntax",
    CPP_MESSAGE = "cpp-message",
    MISSING_INCLUDE = "missing-include",
    INVALID_PACKAGE = "invalid-package",
    INVALID_SETTINGS = "invalid-settings",
    IMPORT_CYCLE = "import-cycle",
    WRONG_MODULE_NAME = "wrong-module-name",
    MISSING_MODULE = "missing-module",
}
