//! Codes for lexing, layout, parsing and fixity.

codes! {
    UNEXPECTED_TOKEN = "unexpected-token",
    UNEXPECTED_CHARACTER = "unexpected-character",
    UNCLOSED_BRACKET = "unclosed-bracket",
    UNCLOSED_STRING = "unclosed-string",
    UNCLOSED_COMMENT = "unclosed-comment",
    INVALID_ESCAPE = "invalid-escape",
    EXTENSION_REQUIRED = "extension-required",
}
