//! A call's arguments, converted to the types of the Rust API.

use glide_api::{Constant, Tmu};

use super::Notes;
use super::constant::{Fault, Variables};
use crate::text::{Kind, MAX_DEPTH, TextError, Token, decimal_comma, nearest, too_deep};

pub(super) struct Arguments<'t, 'a> {
    /// The call's name.
    call: Token<'a>,
    /// Those not yet taken.
    rest: std::vec::IntoIter<&'t [Token<'a>]>,
    variables: &'t Variables<'a>,
    pub(super) notes: &'t mut Notes,
}

/// Splits what follows a call's opening bracket at its commas, up to the closing one.
pub(super) fn split<'t, 'a>(
    call: Token,
    tokens: &'t [Token<'a>],
    wanted: usize,
) -> Result<Vec<&'t [Token<'a>]>, TextError> {
    let (mut list, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (index, token) in tokens.iter().enumerate() {
        match (token.text, depth) {
            (";", _) => break,
            ("(" | "[" | "{", MAX_DEPTH) => return Err(too_deep(token.line)),
            ("(" | "[" | "{", _) => depth += 1,
            (")" | "]" | "}", 1..) => depth -= 1,
            (",", 0) => {
                list.push(&tokens[start..index]);
                start = index + 1;
            }
            (")", 0) => {
                list.extend((index > 0).then(|| &tokens[start..index]));
                let (found, plural) = (list.len(), if wanted == 1 { "" } else { "s" });
                let comma = decimal_comma(&tokens[..index]).filter(|_| found > wanted);
                let count = || format!("{call} takes {wanted} argument{plural}, not {found}");
                let error = || comma.unwrap_or_else(|| call.error(count()));
                return if found == wanted { Ok(list) } else { Err(error()) };
            }
            _ => {}
        }
    }
    Err(call.error(format!("the call of {call} has no closing `)`")))
}

impl<'t, 'a> Arguments<'t, 'a> {
    pub(super) fn new(
        call: Token<'a>,
        list: Vec<&'t [Token<'a>]>,
        variables: &'t Variables<'a>,
        notes: &'t mut Notes,
    ) -> Self {
        Self { call, rest: list.into_iter(), variables, notes }
    }

    pub(super) fn line(&self) -> usize {
        self.call.line
    }

    /// The next argument as it is written.
    pub(super) fn text(&mut self) -> String {
        self.rest.next().unwrap_or_default().iter().map(|token| token.text).collect()
    }

    pub(super) fn number(&mut self) -> Result<f64, Fault<'a>> {
        Ok(self.variables.evaluate(self.rest.next().unwrap_or_default(), self.call.line)?.number)
    }

    /// The next argument's low 32 bits, as C passes them.
    pub(super) fn word(&mut self) -> Result<u32, Fault<'a>> {
        Ok(self.number()? as i64 as u32)
    }

    pub(super) fn flag(&mut self) -> Result<bool, Fault<'a>> {
        let number = self.number();
        Ok(number.map_err(|fault| misspelt(fault, "an FxBool", &["FXTRUE", "FXFALSE"]))? != 0.0)
    }

    /// A constant of another family counts by its number, as it does in C.
    pub(super) fn constant<T: Constant>(&mut self) -> Result<T, Fault<'a>> {
        let tokens = self.rest.next().unwrap_or_default();
        let line = tokens.first().unwrap_or(&self.call).line;
        let names: Vec<_> = T::NAMES.iter().map(|&(name, _)| name).collect();
        let family = format!("a {}", T::C_TYPE);
        let value = self.variables.evaluate(tokens, line);
        let value = value.map_err(|fault| misspelt(fault, &family, &names))?;
        let number = value.number as i64;
        let Ok(constant) = T::from_c(number) else {
            let written = value.name.map_or(number.to_string(), |name| format!("`{name}`"));
            let message = format!("{written} is not {family}, such as `{}`", names[1]);
            return Err(TextError::new(line, message).into());
        };
        if let Some(name) = value.name.filter(|name| !names.contains(name)) {
            self.notes.add(line, format!("`{name}` is not {family}; C takes it as `{constant}`"));
        }
        Ok(constant)
    }

    /// Programs often keep the TMU in a variable, and most boards have only one.
    pub(super) fn tmu(&mut self) -> Result<Tmu, Fault<'a>> {
        match self.constant() {
            Err(Fault::Unknown(name)) => {
                self.notes.add(name.line, format!("{name} is not known here; taken as `GR_TMU0`"));
                Ok(Tmu::Tmu0)
            }
            known => known,
        }
    }
}

/// Makes an unknown name an error, if it was evidently meant to be one of `names`.
fn misspelt<'a>(fault: Fault<'a>, family: &str, names: &[&str]) -> Fault<'a> {
    let Fault::Unknown(token @ Token { kind: Kind::Name, .. }) = fault else { return fault };
    let upper = token.text.to_ascii_uppercase();
    let all = || names.iter().copied();
    let is_glides = upper.starts_with("GR_") || token.text.starts_with("FX");
    if is_glides || nearest(token.text, all(), 2).is_some() {
        let advice = format!(", such as `{}`", names[1]);
        return TextError::unknown(token, family, all(), &advice).into();
    }
    fault
}
