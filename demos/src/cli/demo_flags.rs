//! A flag for each option that a technique declares.

use clap::builder::PossibleValuesParser;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches, value_parser};

use crate::settings::{COMMON, Control, Kind, Settings};
use crate::{Error, techniques};

/// The options that were given, with their values.
pub(super) struct Flags(Vec<(&'static str, String)>);

impl Flags {
    /// Fails if an option belongs to another technique.
    pub(super) fn settings_for(&self, name: &str) -> Result<Settings, Error> {
        let (technique, mut settings) = (techniques::named(name)?, Settings::default());
        for (option, value) in &self.0 {
            settings.set(technique.control(option)?, value)?;
        }
        Ok(settings)
    }
}

/// Every option, under its heading in the help.
fn controls() -> impl Iterator<Item = (&'static str, &'static Control)> {
    let own = techniques::ALL.iter().map(|technique| (technique.name(), technique.controls()));
    let groups = std::iter::once(("Every technique", COMMON)).chain(own);
    groups.flat_map(|(heading, controls)| controls.iter().map(move |control| (heading, control)))
}

fn flag(control: &Control) -> Arg {
    let key = control.key.to_ascii_uppercase();
    let flag =
        Arg::new(control.name).long(control.name).help(format!("{} (key {key})", control.help));
    match control.kind {
        Kind::Switch => flag.action(ArgAction::SetTrue),
        Kind::Choice(values) => {
            flag.value_name("CHOICE").value_parser(PossibleValuesParser::new(values()))
        }
        Kind::Number { default, min, max, .. } => flag
            .value_name("N")
            .allow_negative_numbers(true)
            .value_parser(value_parser!(i32).range(i64::from(min)..=i64::from(max)))
            .help(format!("{}, {min} to {max} (key {key}) [default: {default}]", control.help)),
    }
}

impl clap::Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(controls().map(|(heading, control)| flag(control).help_heading(heading)))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |&Control { name, kind, .. }: &Control| {
            let value = match kind {
                Kind::Switch => "on".into(),
                Kind::Choice(_) => matches.get_one::<String>(name)?.clone(),
                Kind::Number { .. } => matches.get_one::<i32>(name)?.to_string(),
            };
            (matches.value_source(name) == Some(ValueSource::CommandLine)).then_some((name, value))
        };
        Ok(Self(controls().filter_map(|(_, control)| given(control)).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
