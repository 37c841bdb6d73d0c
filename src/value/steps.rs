//! The steps of a computation, marked up for meaning. `render` decides how they look.

use super::Value;

#[derive(Clone, Debug)]
pub struct Explanation {
    /// Element 3 of a list of polynomials is called by this letter and 3.
    pub letter: char,
    /// The numbers of the elements that the user has named, with those names.
    pub names: Vec<(usize, String)>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub level: Level,
    /// What happens, for programs.
    pub kind: &'static str,
    /// A sentence. Mathematics stands between `$` signs, where `*` and `-` with spaces around
    /// them are symbols. Braces refer to `data`:
    ///
    /// | form | shows |
    /// | --- | --- |
    /// | `{name}` | the value; of a list, its elements with commas |
    /// | `{(name)}` | the value and a multiplication sign, in brackets if need be; nothing for 1 |
    /// | `{#name}` | the labels of the elements with these numbers |
    /// | `{q#name}` | the label of the quotient with this number |
    pub template: &'static str,
    pub data: Vec<(&'static str, Value)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Heading,
    Line,
    Detail,
}

impl Explanation {
    pub fn label(&self, number: usize) -> String {
        let own = self.names.iter().find(|(named, _)| *named == number);
        own.map_or_else(|| format!("{}{number}", self.letter), |(_, name)| name.clone())
    }
}

impl Step {
    pub fn datum(&self, name: &str) -> Option<&Value> {
        self.data.iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }
}
