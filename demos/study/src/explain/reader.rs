//! Finds the Glide calls, register values and assignments in a fragment of C, and follows them.

use std::collections::HashMap;

use super::arguments::{self, Arguments};
use super::calls::{self, DRAWS, NOT_FOLLOWED, SETTERS, Setter};
use super::constant::{Fault, Variables};
use super::preprocess::preprocess;
use super::register::Register;
use super::session::Session;
use super::{Explanation, Notes, Pass};
use crate::text::{Kind, TextError, Token, nearest};

/// The most states that one text can draw with.
const MAX_PASSES: usize = 1000;
/// Short of this length, a name can resemble one of Glide's by chance.
const DISTINCTIVE_LENGTH: usize = 7;

struct Reader<'a> {
    session: Session,
    variables: Variables<'a>,
    calls: Vec<&'static str>,
    registers: Vec<(String, Register)>,
    /// How often each name occurs in the text.
    mentions: HashMap<&'a str, usize>,
    /// The registers that were given by value and still hold it.
    given: Vec<(Register, u32)>,
    /// The last `else` or `case`, until a call after it has been remarked on.
    branch: Option<Token<'a>>,
    found_any: bool,
    passes: Vec<Pass>,
    notes: Notes,
}

pub(super) fn read(tokens: &[Token]) -> Result<Explanation, TextError> {
    let mut notes = Notes::default();
    let tokens = preprocess(tokens, &mut notes);
    let mut reader = Reader::new(&tokens, notes);
    let defaults = reader.session.registers();
    for (index, &token) in tokens.iter().enumerate() {
        if token.kind == Kind::Name {
            reader.name(&tokens[..index], token, &tokens[index + 1..])?;
        }
    }
    if !reader.found_any {
        return Err(reader.nothing_found(&tokens));
    }
    reader.end_pass(None)?;
    Ok(Explanation { passes: reader.passes, notes: reader.notes.into_lines(), defaults })
}

impl<'a> Reader<'a> {
    fn new(tokens: &[Token<'a>], notes: Notes) -> Self {
        let mut mentions = HashMap::new();
        tokens.iter().for_each(|token| *mentions.entry(token.text).or_default() += 1);
        Self {
            session: Session::new(),
            variables: Variables::default(),
            calls: calls::names(),
            registers: Register::names(),
            mentions,
            given: Vec::new(),
            branch: None,
            found_any: false,
            passes: Vec::new(),
            notes,
        }
    }

    /// Acts on a name, according to what stands around it.
    fn name(
        &mut self,
        before: &[Token],
        name: Token<'a>,
        after: &[Token<'a>],
    ) -> Result<(), TextError> {
        let text = |token: Option<&Token<'_>>, texts: &[&str]| {
            token.is_some_and(|token| texts.contains(&token.text))
        };
        if matches!(name.text, "else" | "case") && self.found_any {
            self.branch = Some(name);
        }
        if text(after.first(), &["("]) {
            let is_declared = text(before.last(), &["void", "FX_CALL", "FxBool"]);
            return if is_declared { Ok(()) } else { self.call(name, &after[1..]) };
        }
        if SETTERS.iter().any(|setter| setter.name == name.text) && self.mentions[name.text] == 1 {
            self.notes.add(name.line, format!("{name} has no `(` after it, so it is no call"));
        }
        self.register_value(before, name, after)?;
        if text(after.first(), &["="]) && !text(before.last(), &[".", "->"]) {
            self.variables.assign(name, &after[1..]);
        } else if text(after.first(), &["++", "--", "+=", "-=", "*=", "|=", "&="]) {
            self.variables.forget(name);
        }
        Ok(())
    }

    fn call(&mut self, name: Token<'a>, rest: &[Token<'a>]) -> Result<(), TextError> {
        let Some(known) = self.identify(name, rest)? else { return Ok(()) };
        let is_in = |list: &str| list.split_whitespace().any(|listed| listed == known);
        self.found_any = true;
        if let Some(setter) = SETTERS.iter().find(|setter| setter.name == known) {
            self.set(setter, name, rest)?;
        } else if is_in(DRAWS) {
            self.end_pass(Some(name.line))?;
        } else if is_in(NOT_FOLLOWED) {
            self.notes
                .add(name.line, format!("the registers lack what {name} sets from its texture"));
        }
        Ok(())
    }

    /// The Glide function that is called, or `None` for one of the program's own.
    fn identify(&mut self, name: Token, rest: &[Token]) -> Result<Option<&'static str>, TextError> {
        let calls = || self.calls.iter().copied();
        if let Some(known) = calls().find(|&known| known == name.text) {
            return Ok(Some(known));
        }
        let (prefix, stem) = name.text.split_at_checked(2).unwrap_or_default();
        let takes_constant = rest.first().is_some_and(|first| first.text.starts_with("GR_"));
        let has_prefix = matches!(prefix, "gr" | "gu") || prefix == "gl" && takes_constant;
        // Printed listings mix the prefixes up, and leave no doubt of what is meant.
        if let Some(known) = calls().find(|known| has_prefix && known[2..] == *stem) {
            self.notes.add(name.line, format!("{name} is not a Glide call; read as `{known}`"));
            return Ok(Some(known));
        }
        let is_suspect = takes_constant || name.text.starts_with(['g', 'G']);
        let is_misspelt = has_prefix && stem.starts_with(char::is_uppercase)
            || is_suspect
                && name.text.len() >= DISTINCTIVE_LENGTH
                && nearest(name.text, calls(), if prefix == "gl" { 0 } else { 2 }).is_some();
        match is_misspelt {
            true => Err(TextError::unknown(name, "a Glide 2 call", calls(), "")),
            false => Ok(None),
        }
    }

    fn set(
        &mut self,
        setter: &Setter,
        name: Token<'a>,
        rest: &[Token<'a>],
    ) -> Result<(), TextError> {
        let list = arguments::split(name, rest, setter.arguments)?;
        let mut list = Arguments::new(name, list, &self.variables, &mut self.notes);
        match (setter.run)(&mut self.session, &mut list) {
            Ok(()) => {}
            Err(Fault::Invalid(error)) => return Err(error),
            Err(Fault::Unknown(cause)) => {
                let fault = format!("the value at {cause} is not known here");
                if setter.is_essential {
                    let advice = "write the constant itself, or assign it earlier in the text";
                    return Err(cause.error(format!("{fault}, and {name} needs it; {advice}")));
                }
                self.notes.add(cause.line, format!("{fault}, so {name} is skipped"));
            }
        }
        if let Some(branch) = self.branch.take() {
            let note =
                format!("{branch} is not obeyed: the calls of every branch are made in turn");
            self.notes.add(branch.line, note);
        }
        for (register, _) in (self.given)
            .extract_if(.., |(register, value)| register.read(self.session.glide.bus()) != *value)
        {
            let note = format!("{name} rewrites all of {register}; give that value after the call");
            self.notes.add(name.line, note);
        }
        Ok(())
    }

    /// Follows `fbzMode=0x300`, `fbzMode: 0x300` or `fbzMode 0x300`.
    fn register_value(
        &mut self,
        before: &[Token],
        name: Token,
        after: &[Token],
    ) -> Result<(), TextError> {
        let (tmu, after) = match (before, after) {
            (_, [Token { text: "[", .. }, tmu, Token { text: "]", .. }, after @ ..]) => {
                (tmu.text, after)
            }
            ([.., chip, Token { text: ".", .. }], _) if chip.text.len() == "tmu0".len() => (
                chip.text.strip_prefix("tmu").or(chip.text.strip_prefix("TMU")).unwrap_or(""),
                after,
            ),
            _ => ("", after),
        };
        let (value, next) = match after {
            [Token { text: "=" | ":", .. }, value, rest @ ..] => (*value, rest.first()),
            [value, rest @ ..] if value.hex_digits().is_some() => (*value, rest.first()),
            _ => return Ok(()),
        };
        if value.kind != Kind::Number {
            return Ok(());
        }
        let spelling = format!("{}{tmu}", name.text);
        let found = self.registers.iter().find(|(known, _)| known.eq_ignore_ascii_case(&spelling));
        // A name that comes up again may be a variable of the program's, such as `int fogMode = 1`.
        let is_alone = self.mentions[name.text] == 1;
        let Some(&(_, register)) = found else {
            let is_suspect = is_alone && value.hex_digits().is_some();
            let is_misspelt = is_suspect
                && name.text.len() >= DISTINCTIVE_LENGTH
                && nearest(name.text, self.register_names(), 2).is_some();
            return if is_misspelt { Err(self.unknown_register(name)) } else { Ok(()) };
        };
        let is_declared = !name.starts_line && before.last().is_some_and(|t| t.kind == Kind::Name);
        if (is_declared || !is_alone) && value.hex_digits().is_none() {
            return Ok(());
        } else if let Some(next) = next.filter(|next| ["|", "<<", "+", "&"].contains(&next.text)) {
            let note =
                format!("{next} is not followed in a register's value, so {name} is skipped");
            self.notes.add(name.line, note);
            return Ok(());
        }
        let board = self.session.glide.bus_mut();
        register.write(board, value.word()?);
        self.given.retain(|&(given, _)| given != register);
        self.given.extend(is_alone.then(|| (register, register.read(board))));
        self.found_any = true;
        Ok(())
    }

    fn register_names(&self) -> impl Iterator<Item = &str> {
        self.registers.iter().map(|(name, _)| name.as_str())
    }

    fn unknown_register(&self, name: Token) -> TextError {
        let advice = ", such as `fbzColorPath`, `alphaMode`, `fogMode`, `fbzMode` or `textureMode`";
        TextError::unknown(name, "a register of the pixel pipeline", self.register_names(), advice)
    }

    /// Keeps the state that is drawn with at `line`, or that the text ends in, if it is a new one.
    fn end_pass(&mut self, line: Option<usize>) -> Result<(), TextError> {
        let (registers, driver) = (self.session.registers(), self.session.driver);
        if self
            .passes
            .last()
            .is_some_and(|last| last.registers == registers && last.driver == driver)
        {
            return Ok(());
        } else if self.passes.len() == MAX_PASSES {
            let message = format!("the text has more than the limit of {MAX_PASSES} states");
            return Err(TextError::new(line, message));
        }
        self.passes.push(self.session.pass(line));
        Ok(())
    }

    /// With no call to go by, a name that is given a value was meant as a register.
    fn nothing_found(&self, tokens: &[Token]) -> TextError {
        let is_register = |name: &Token| self.register_names().any(|known| known == name.text);
        match tokens {
            [name, Token { text: "=", .. }, rest @ ..] if is_register(name) => {
                let error = rest.first().and_then(|value| value.word().err());
                error.unwrap_or_else(|| name.error(format!("{name} needs one number as its value")))
            }
            [name, Token { text: "=", .. }, ..] => self.unknown_register(*name),
            _ => TextError::new(
                None,
                "found no Glide call, such as `guAlphaSource(GR_ALPHASOURCE_TEXTURE_ALPHA)`, and no \
                 register value, such as `fbzColorPath=0x0c002129`",
            ),
        }
    }
}
