//! Options. Each is declared once, and serves as a flag, a key and a line of help.

use std::collections::BTreeMap;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::Error;
use crate::scene::Casters;

pub(crate) const NO_SHADOWS: Control = Control::switch("no-shadows", 'n', "Draw no shadows");
pub(crate) const CASTERS: Control =
    Control::choice::<Casters>("casters", 'c', "What casts a shadow");
pub(crate) const PROFILE: Control =
    Control::switch("profile", 'p', "Show each step's time on a real card");
pub(crate) const REAL_SPEED: Control =
    Control::switch("real-speed", 'r', "Pace the window as a real card would");

/// The options of every technique.
pub(crate) const COMMON: &[Control] = &[NO_SHADOWS, CASTERS, PROFILE, REAL_SPEED];

/// An option. Its name is unique among all techniques, and its key within one.
#[derive(Clone, Copy)]
pub(crate) struct Control {
    /// The flag, less its dashes.
    pub name: &'static str,
    /// A lower-case letter. It steps the value up, and with Shift down.
    pub key: char,
    /// At most 44 characters, to fit the window's help.
    pub help: &'static str,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Switch,
    /// One of several names, the first by default.
    Choice(fn() -> Vec<PossibleValue>),
    Number {
        default: i32,
        min: i32,
        max: i32,
        step: i32,
    },
}

impl Control {
    /// An option that is off by default.
    pub(crate) const fn switch(name: &'static str, key: char, help: &'static str) -> Self {
        Self { name, key, help, kind: Kind::Switch }
    }

    /// An option with the variants of `T`, the first by default.
    pub(crate) const fn choice<T: ValueEnum>(
        name: &'static str,
        key: char,
        help: &'static str,
    ) -> Self {
        let values = || T::value_variants().iter().filter_map(T::to_possible_value).collect();
        Self { name, key, help, kind: Kind::Choice(values) }
    }

    /// An option whose `kind` is a [`Kind::Number`].
    pub(crate) const fn number(
        name: &'static str,
        key: char,
        help: &'static str,
        kind: Kind,
    ) -> Self {
        Self { name, key, help, kind }
    }

    /// Its values, in words.
    fn values(&self) -> String {
        match self.kind {
            Kind::Number { min, max, .. } => format!("{min} to {max}"),
            _ => self.names().join(", "),
        }
    }

    /// The names of the values, in order. A number has none.
    fn names(&self) -> Vec<String> {
        match self.kind {
            Kind::Switch => vec!["off".into(), "on".into()],
            Kind::Choice(values) => values().iter().map(|value| value.get_name().into()).collect(),
            Kind::Number { .. } => Vec::new(),
        }
    }
}

/// The value of every option: a number, or a place in the option's list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings(BTreeMap<&'static str, i32>);

impl Settings {
    pub(crate) fn is_on(&self, switch: &Control) -> bool {
        self.number(switch) != 0
    }

    /// The value of an option that was declared with the same `T`.
    pub(crate) fn choice<T: ValueEnum>(&self, control: &Control) -> T {
        T::value_variants()[self.number(control) as usize].clone()
    }

    pub(crate) fn number(&self, control: &Control) -> i32 {
        let default = if let Kind::Number { default, .. } = control.kind { default } else { 0 };
        self.0.get(control.name).copied().unwrap_or(default)
    }

    /// The value as it is written on the command line.
    pub(crate) fn text(&self, control: &Control) -> String {
        let value = self.number(control);
        control.names().into_iter().nth(value as usize).unwrap_or_else(|| value.to_string())
    }

    pub(crate) fn set(&mut self, control: &Control, text: &str) -> Result<(), Error> {
        let value = match control.kind {
            Kind::Number { min, max, .. } => text.parse().ok().filter(|n| (min..=max).contains(n)),
            _ => control.names().iter().position(|name| name == text).map(|place| place as i32),
        };
        let refused = || Error::BadValue {
            option: control.name,
            value: text.into(),
            expected: control.values(),
        };
        self.0.insert(control.name, value.ok_or_else(refused)?);
        Ok(())
    }

    /// Moves a number by `steps` steps, or a choice round its list.
    pub(crate) fn step(&mut self, control: &Control, steps: i32) {
        let value = match control.kind {
            Kind::Number { min, max, step, .. } => {
                (self.number(control) + steps * step).clamp(min, max)
            }
            _ => (self.number(control) + steps).rem_euclid(control.names().len() as i32),
        };
        self.0.insert(control.name, value);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_go_round_and_numbers_stop_at_their_ends() {
        let number =
            Control::number("n", 'n', "", Kind::Number { default: 8, min: 0, max: 10, step: 4 });
        let mut settings = Settings::default();
        settings.step(&CASTERS, -1);
        settings.step(&number, 1);
        assert_eq!(settings.choice::<Casters>(&CASTERS), Casters::All);
        assert_eq!((settings.text(&CASTERS), settings.text(&number)), ("all".into(), "10".into()));
        let mut refusal = |control, text| settings.set(control, text).unwrap_err().to_string();
        assert!(refusal(&number, "11").ends_with("takes 0 to 10"));
        assert!(refusal(&CASTERS, "none").ends_with("takes one, fighters, all"));
    }
}
