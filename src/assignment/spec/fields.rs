//! The keys of one map, checked against its table and laid over the defaults.

use super::Loader;
use super::keys::{self, Key};
use crate::assignment::nearest;
use crate::assignment::yaml::Node;

/// A value, with the key by which messages name it.
#[derive(Clone, Copy)]
pub struct Field<'n> {
    pub key: &'n str,
    pub node: &'n Node,
}

impl<'n> Field<'n> {
    pub fn line(self) -> usize {
        self.node.line
    }

    /// A list's items. Any other value stands for a list of one.
    pub fn items(self) -> Vec<Field<'n>> {
        let nodes = self.node.list().unwrap_or(std::slice::from_ref(self.node));
        nodes.iter().map(|node| Field { node, ..self }).collect()
    }
}

#[derive(Clone, Default)]
pub struct Fields<'n> {
    pub line: usize,
    /// The map's own fields first, then those that it inherits.
    fields: Vec<Field<'n>>,
    own: usize,
    /// The keys that its unknown ones were taken to mean.
    misspelt: Vec<&'static str>,
}

impl<'n> Fields<'n> {
    /// A blank value counts as none, and so undoes a default.
    pub fn get(&self, key: &str) -> Option<Field<'n>> {
        self.fields.iter().copied().find(|field| field.key == key).filter(|field| !field.node.is_blank())
    }

    /// The value and those that it hides, nearest first.
    pub fn layers(&self, key: &str) -> Vec<Field<'n>> {
        self.fields.iter().copied().filter(|field| field.key == key).take_while(|f| !f.node.is_blank()).collect()
    }

    pub fn own(&self) -> impl Iterator<Item = Field<'n>> {
        self.fields[..self.own].iter().copied().filter(|field| !field.node.is_blank())
    }

    /// Whether an unknown key was taken to mean this one, so that its absence is no second error.
    pub fn is_misspelt(&self, key: &str) -> bool {
        self.misspelt.contains(&key)
    }

    pub fn over(mut self, defaults: &Fields<'n>) -> Self {
        self.fields.extend(&defaults.fields);
        self.misspelt.extend(&defaults.misspelt);
        self
    }

    pub fn only(&self, keys: &[&str]) -> Self {
        Fields { fields: keys.iter().filter_map(|key| self.get(key)).collect(), ..Fields::default() }
    }
}

impl Loader<'_> {
    pub(super) fn fields<'n>(&mut self, map: Field<'n>, known: &[Key]) -> Option<Fields<'n>> {
        let Some(entries) = map.node.map() else {
            let example = known.iter().take(2).map(|key| format!("{}: …", key.name)).collect::<Vec<_>>().join(", ");
            let name = if map.key.contains(' ') { map.key.to_owned() } else { format!("`{}`", map.key) };
            return self.error(
                map.line(),
                format!("{name} must hold keys, as in `{{{example}}}`, with a space after each colon."),
            );
        };
        let mut fields = Fields { line: map.line(), ..Fields::default() };
        for entry in entries {
            if known.iter().any(|key| key.name == entry.key) {
                fields.fields.push(Field { key: &entry.key, node: &entry.value });
                continue;
            }
            let guessed = known.iter().find(|key| key.guesses.contains(&entry.key.as_str())).map(|key| key.name);
            let meant = guessed.or_else(|| nearest(&entry.key, known.iter().map(|key| key.name))).unwrap_or_default();
            let name = &entry.key;
            let advice = match (guessed, keys::home(name)) {
                (Some(_), Some(_)) if keys::is_operation(name) => format!(" Write `{meant}: {{{name}: …}}`."),
                (None, Some(home)) => format!(" `{name}` belongs {home}."),
                _ => String::new(),
            };
            self.reject(entry.line, format!("unknown key `{name}`. The nearest known key is `{meant}`.{advice}"));
            fields.misspelt.push(meant);
        }
        fields.own = fields.fields.len();
        Some(fields)
    }

    pub(super) fn needed<'n>(&mut self, fields: &Fields<'n>, key: &str, complaint: &str) -> Option<Field<'n>> {
        let field = fields.get(key);
        if field.is_none() && !fields.is_misspelt(key) {
            self.reject(fields.line, complaint);
        }
        field
    }
}
