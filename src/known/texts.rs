//! The types of text, and the functions from one to another.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextType {
    String,
    Text,
    LazyText,
    Bytes,
    LazyBytes,
    /// The key of an aeson object.
    Key,
}

impl TextType {
    /// What the type of this name is, if this module of this package defines it.
    pub(crate) fn named(package: &str, module: &str, name: &str) -> Option<TextType> {
        Some(match (package, module, name) {
            ("text", "Data.Text.Internal", "Text") => TextType::Text,
            ("text", "Data.Text.Internal.Lazy", "Text") => TextType::LazyText,
            // It moved in bytestring 0.11.4.
            (
                "bytestring",
                "Data.ByteString.Internal" | "Data.ByteString.Internal.Type",
                "ByteString",
            ) => TextType::Bytes,
            ("bytestring", "Data.ByteString.Lazy.Internal", "ByteString") => TextType::LazyBytes,
            ("aeson", "Data.Aeson.Key", "Key") => TextType::Key,
            _ => return None,
        })
    }

    /// Whether the two are the strict and the lazy form of one type.
    pub(crate) fn is_twin_of(self, other: TextType) -> bool {
        use TextType::{Bytes, LazyBytes, LazyText, Text};
        matches!(
            (self, other),
            (Text, LazyText) | (LazyText, Text) | (Bytes, LazyBytes) | (LazyBytes, Bytes)
        )
    }
}

#[derive(Clone, Copy)]
pub(crate) struct TextConversion {
    pub(crate) home: &'static str,
    /// What that module is mostly imported as.
    pub(crate) qualifier: &'static str,
    pub(crate) function: &'static str,
}

/// Two types, the module with its usual qualifier, and the functions there and back.
#[rustfmt::skip]
const CONVERSIONS: &[(TextType, TextType, &str, &str, &str, &str)] = {
    use TextType::{Bytes, Key, LazyBytes, LazyText, String, Text};
    &[
        (String, Text, "Data.Text", "T", "pack", "unpack"),
        (String, LazyText, "Data.Text.Lazy", "TL", "pack", "unpack"),
        (LazyText, Text, "Data.Text.Lazy", "TL", "toStrict", "fromStrict"),
        (LazyBytes, Bytes, "Data.ByteString.Lazy", "BL", "toStrict", "fromStrict"),
        (Text, Bytes, "Data.Text.Encoding", "TE", "encodeUtf8", "decodeUtf8"),
        (LazyText, LazyBytes, "Data.Text.Lazy.Encoding", "TLE", "encodeUtf8", "decodeUtf8"),
        (String, Bytes, "Data.ByteString.Char8", "BC", "pack", "unpack"),
        (String, LazyBytes, "Data.ByteString.Lazy.Char8", "BLC", "pack", "unpack"),
        (Text, Key, "Data.Aeson.Key", "Key", "fromText", "toText"),
        (String, Key, "Data.Aeson.Key", "Key", "fromString", "toString"),
    ]
};

pub(crate) fn text_conversion(from: TextType, to: TextType) -> Option<TextConversion> {
    CONVERSIONS
        .iter()
        .find_map(|&(one, other, home, qualifier, there, back)| {
            let function = match (from, to) {
                types if types == (one, other) => there,
                types if types == (other, one) => back,
                _ => return None,
            };
            Some(TextConversion {
                home,
                qualifier,
                function,
            })
        })
}
