//! Codes of the small languages.

codes! {}
