//! The `[format]` table of `offside.toml`.

use crate::format::Style;
use crate::format::style::Dialect;
use ignore::gitignore::Gitignore;
use toml::de::DeValue;

#[derive(Debug, Default)]
pub(in crate::project) struct FormatTable {
    pub(in crate::project) exclude: Option<Gitignore>,
    pub(super) dialect: Option<Dialect>,
    pub(super) settle: Option<bool>,
    /// Fourmolu's options, by their names in `fourmolu.yaml`. Each is known to be valid.
    pub(super) options: Vec<(String, String)>,
}

impl FormatTable {
    /// Takes any key but `exclude`.
    pub(in crate::project) fn set(&mut self, key: &str, value: &DeValue<'_>) -> Result<(), String> {
        if key == "style" {
            self.dialect = Some(match value.as_str() {
                Some("ormolu") => Dialect::Ormolu,
                Some("fourmolu") => Dialect::Fourmolu,
                _ => return Err("expected \"ormolu\" or \"fourmolu\"".to_owned()),
            });
        } else if key == "settle" {
            self.settle = Some(value.as_bool().ok_or("expected `true` or `false`")?);
        } else {
            Style::check_name(key)?;
            match value.as_array().filter(|_| Style::takes_list(key)) {
                Some(list) => list.iter().try_for_each(|it| self.add(key, it.get_ref()))?,
                None => self.add(key, value)?,
            }
        }
        if self.dialect == Some(Dialect::Ormolu) && !self.options.is_empty() {
            return Err("Ormolu's style has no options; write `style = \"fourmolu\"`".to_owned());
        }
        Ok(())
    }

    fn add(&mut self, name: &str, value: &DeValue<'_>) -> Result<(), String> {
        let text = match value {
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Boolean(flag) => flag.to_string(),
            _ => return Err("expected a string, a whole number, `true` or `false`".to_owned()),
        };
        Style::fourmolu().assign(name, &text)?;
        self.options.push((name.to_owned(), text));
        Ok(())
    }
}
