//! The values of C's constant expressions, Glide's constants and the fragment's own variables.

use std::collections::HashMap;
use std::sync::LazyLock;

use glide_api::Constant;

use crate::text::{Cursor, Kind, TextError, Token};

pub(super) const HINT_STW: u32 = 0;
pub(super) const HINT_ALLOW_MIPMAP_DITHER: u32 = 3;

/// Binary operators, loosest first.
const LEVELS: [&[&str]; 6] = [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/"]];
const TYPE_WORDS: [&str; 10] =
    ["const", "unsigned", "signed", "char", "short", "int", "long", "float", "double", "DWORD"];

static CONSTANTS: LazyLock<HashMap<&str, u32>> = LazyLock::new(|| {
    let mut all = HashMap::from([
        ("GR_HINT_STWHINT", HINT_STW),
        ("GR_HINT_ALLOW_MIPMAP_DITHER", HINT_ALLOW_MIPMAP_DITHER),
        ("GR_ZDEPTHVALUE_FARTHEST", 0),
        ("GR_ZDEPTHVALUE_NEAREST", 0xffff),
        ("GR_WDEPTHVALUE_NEAREST", 0),
        ("GR_WDEPTHVALUE_FARTHEST", 0xffff),
    ]);
    all.extend(["FXFALSE", "FALSE", "false"].map(|name| (name, 0)));
    all.extend(["FXTRUE", "TRUE", "true"].map(|name| (name, 1)));
    macro_rules! families {
        ($($family:ident)*) => {$(
            all.extend(glide_api::$family::NAMES.iter().map(|&(name, value)| (name, value.to_c())));
        )*};
    }
    families!(
        AlphaSource BlendFactor Buffer ChromakeyMode ClampMode CmpFunction ColorCombineFunction
        ColorFormat CombineFactor CombineFunction CombineLocal CombineOther CullMode DepthBufferMode
        DitherMode FilterMode FogMode MipMapMode NccSelect Origin StwHint TextureCombineFunction Tmu
    );
    all
});

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub(super) number: f64,
    is_integer: bool,
    /// The constant that it is, if it is nothing more.
    pub(super) name: Option<&'a str>,
}

impl Value<'_> {
    fn integer(number: i64) -> Self {
        Self { number: number as f64, is_integer: true, name: None }
    }

    fn apply(self, operator: &str, other: Self) -> Self {
        let (a, b) = (self.number as i64, other.number as i64);
        let number = match operator {
            "|" => return Self::integer(a | b),
            "^" => return Self::integer(a ^ b),
            "&" => return Self::integer(a & b),
            "<<" => return Self::integer(a.wrapping_shl(b as u32)),
            ">>" => return Self::integer(a.wrapping_shr(b as u32)),
            "+" => self.number + other.number,
            "-" => self.number - other.number,
            "*" => self.number * other.number,
            _ => self.number / other.number,
        };
        let is_integer = self.is_integer && other.is_integer;
        Self { number: if is_integer { number.trunc() } else { number }, is_integer, name: None }
    }
}

/// Why there is no value.
#[derive(Clone)]
pub(super) enum Fault<'a> {
    /// It depends on this name, which is misspelt or is set elsewhere in the program.
    Unknown(Token<'a>),
    Invalid(TextError),
}

impl From<TextError> for Fault<'_> {
    fn from(error: TextError) -> Self {
        Self::Invalid(error)
    }
}

pub(super) type Outcome<'a> = Result<Value<'a>, Fault<'a>>;

/// What the fragment has assigned so far.
#[derive(Default)]
pub(super) struct Variables<'a>(HashMap<&'a str, Outcome<'a>>);

impl<'a> Variables<'a> {
    /// Follows `name = tokens`, as far as the tokens are one constant expression.
    pub(super) fn assign(&mut self, name: Token<'a>, tokens: &[Token<'a>]) {
        let mut cursor = Cursor::new(tokens, name.line);
        let outcome = self.binary(&mut cursor, 0);
        let next = cursor.rest().first();
        let ends = next.is_none_or(|next| next.starts_line || matches!(next.text, ";" | "," | "}"));
        match outcome {
            Ok(_) if ends => _ = self.0.insert(name.text, outcome),
            // A misspelt constant is reported where it stands, if the variable is ever used.
            Err(Fault::Unknown(cause)) if cause.text.starts_with("GR_") => {
                self.0.insert(name.text, outcome);
            }
            _ => self.forget(name),
        }
    }

    pub(super) fn forget(&mut self, name: Token) {
        self.0.remove(name.text);
    }

    /// The value of an argument.
    pub(super) fn evaluate(&self, tokens: &[Token<'a>], line: usize) -> Outcome<'a> {
        let mut cursor = Cursor::new(tokens, line);
        let value = self.binary(&mut cursor, 0)?;
        match cursor.rest().first() {
            None => Ok(value),
            Some(&next) if next.kind == Kind::Other && next.text != ";" => {
                Err(Fault::Unknown(next))
            }
            Some(_) => Err(cursor.expected("`,` or `)`").into()),
        }
    }

    fn binary(&self, cursor: &mut Cursor<'_, 'a>, level: usize) -> Outcome<'a> {
        let Some(operators) = LEVELS.get(level) else {
            return cursor.nested(|cursor| self.unary(cursor));
        };
        let mut value = self.binary(cursor, level + 1)?;
        while let Some(operator) = cursor.take_if(|token| operators.contains(&token.text)) {
            value = value.apply(operator.text, self.binary(cursor, level + 1)?);
        }
        Ok(value)
    }

    fn unary(&self, cursor: &mut Cursor<'_, 'a>) -> Outcome<'a> {
        let Some(token) = cursor.take_if(|_| true) else {
            return Err(cursor.expected("a value").into());
        };
        let operand = |cursor: &mut Cursor<'_, 'a>| self.binary(cursor, LEVELS.len());
        match (token.kind, token.text) {
            (Kind::Number, _) => {
                let is_integer = token.integer().is_some();
                Ok(Value { number: token.number()?, is_integer, name: None })
            }
            (Kind::Name, name) => match (self.0.get(name), CONSTANTS.get(name)) {
                (Some(outcome), _) => outcome.clone(),
                (_, Some(&value)) => Ok(Value { name: Some(name), ..Value::integer(value.into()) }),
                _ => Err(Fault::Unknown(token)),
            },
            (_, "+" | "-") => Ok(Value::integer(0).apply(token.text, operand(cursor)?)),
            (_, "~") => Ok(Value::integer(!(operand(cursor)?.number as i64))),
            (_, "!") => Ok(Value::integer((operand(cursor)?.number == 0.0).into())),
            (_, "(") => match cast(cursor) {
                Some(true) => Ok(Value { is_integer: false, ..operand(cursor)? }),
                Some(false) => {
                    let value = operand(cursor)?;
                    Ok(Value { name: value.name, ..Value::integer(value.number as i64) })
                }
                None => {
                    let value = self.binary(cursor, 0)?;
                    if cursor.eat(")") { Ok(value) } else { Err(Fault::Unknown(token)) }
                }
            },
            _ => Err(Fault::Unknown(token)),
        }
    }
}

/// Takes the rest of a cast, if that is what follows a bracket, and tells whether it is to a float.
fn cast(cursor: &mut Cursor) -> Option<bool> {
    let is_type =
        |word: &str| TYPE_WORDS.contains(&word) || word.starts_with("Fx") || word.ends_with("_t");
    let rest = cursor.rest();
    let words = &rest[..rest.iter().position(|token| !is_type(token.text))?];
    (!words.is_empty() && rest[words.len()].text == ")").then(|| {
        cursor.skip(words.len() + 1);
        words.iter().any(|word| matches!(word.text, "float" | "double" | "FxFloat"))
    })
}
