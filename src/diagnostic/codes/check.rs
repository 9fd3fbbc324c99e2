//! Codes for names and types.

codes! {}
