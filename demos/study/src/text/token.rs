//! C's tokens, which equations share.

use std::fmt;

use super::TextError;

/// The most brackets, or signs, that an expression can have within one another.
pub(crate) const MAX_DEPTH: usize = 64;
/// The most characters of a token that a message repeats.
const QUOTED_CHARS: usize = 60;

const PAIRS: [&str; 16] = [
    "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "->", "++", "--", "+=", "-=", "*=", "|=", "&=",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    /// Punctuation, or a string.
    Other,
}

/// It prints in quotes, for messages.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) text: &'a str,
    pub(crate) kind: Kind,
    pub(crate) line: usize,
    /// Whether it is the first on its line, which a backslash does not join to the one before.
    pub(crate) starts_line: bool,
    /// Whether it touches the token before it.
    pub(crate) is_joined: bool,
}

impl Token<'_> {
    pub(crate) fn error(self, message: impl Into<String>) -> TextError {
        TextError::new(self.line, message)
    }

    pub(crate) fn hex_digits(&self) -> Option<&str> {
        self.text.strip_prefix("0x").or(self.text.strip_prefix("0X"))
    }

    /// Its value, if it is an integer of C's: decimal, hexadecimal, binary or octal.
    pub(crate) fn integer(self) -> Option<u64> {
        let digits = self.text.to_ascii_lowercase().replace('_', "");
        let (digits, radix) = match digits.trim_end_matches(['u', 'l']) {
            hex if hex.starts_with("0x") => (&hex[2..], 16),
            binary if binary.starts_with("0b") => (&binary[2..], 2),
            octal if octal.starts_with('0') => (octal, 8),
            decimal => (decimal, 10),
        };
        u64::from_str_radix(digits, radix).ok()
    }

    /// Its value, if it is any number of C's.
    pub(crate) fn number(self) -> Result<f64, TextError> {
        let float = || self.text.trim_end_matches(['f', 'F', 'l', 'L']).parse().ok();
        let value = self.integer().map(|integer| integer as f64).or_else(float);
        value.filter(|value| self.kind == Kind::Number && value.is_finite()).ok_or_else(|| {
            self.error(format!("{self} is not a number; hexadecimal ones start with 0x"))
        })
    }

    /// Its value as the contents of a register. There, leading zeros hint at a forgotten `0x`.
    pub(crate) fn word(self) -> Result<u32, TextError> {
        let looks_octal = matches!(self.text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let word = self.integer().and_then(|integer| integer.try_into().ok());
        word.filter(|&word| word == 0 || !looks_octal).ok_or_else(|| {
            self.error(format!("{self} is not a 32-bit integer; hexadecimal ones start with 0x"))
        })
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cut = if self.text.chars().nth(QUOTED_CHARS).is_some() { "..." } else { "" };
        write!(f, "`{:.QUOTED_CHARS$}{cut}`", self.text)
    }
}

/// Splits decoded text into tokens, and drops its comments.
pub(crate) fn tokenize(text: &str) -> Result<Vec<Token<'_>>, TextError> {
    let (mut tokens, mut rest) = (Vec::new(), text);
    let (mut line, mut starts_line, mut is_joined, mut continued) = (1, true, false, false);
    while let Some(first) = rest.chars().next() {
        let (kind, length) = match rest.as_bytes() {
            [b' ' | b'\n' | b'\\', ..] => (None, 1),
            // A final backslash does not continue it: Shift JIS characters can end in that byte.
            [b'/', b'/', ..] => (None, rest.find('\n').unwrap_or(rest.len())),
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(inside) => (None, inside + "/**/".len()),
                None => return Err(TextError::new(line, "this comment has no closing `*/`")),
            },
            [b'"', ..] => (Some(Kind::Other), string_length(rest)),
            [b'\'', b'\\', _, b'\'', ..] => (Some(Kind::Other), 4),
            [b'\'', _, b'\'', ..] => (Some(Kind::Other), 3),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (Some(Kind::Number), number_length(rest))
            }
            _ if is_word(first) => {
                (Some(Kind::Name), rest.find(|c| !is_word(c)).unwrap_or(rest.len()))
            }
            _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => (Some(Kind::Other), 2),
            _ => (Some(Kind::Other), first.len_utf8()),
        };
        let text;
        (text, rest) = rest.split_at(length);
        if let Some(kind) = kind {
            tokens.push(Token { text, kind, line, starts_line, is_joined });
        }
        starts_line = kind.is_none() && (starts_line || first == '\n' && !continued);
        continued = first == '\\' || continued && first == ' ';
        is_joined = kind.is_some();
        line += text.matches('\n').count();
    }
    Ok(tokens)
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// A string that is not closed ends with its line.
fn string_length(text: &str) -> usize {
    let mut escaped = false;
    for (index, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' => return index,
            b'"' if !escaped => return index + 1,
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    text.len()
}

fn number_length(text: &str) -> usize {
    let is_hex = text.starts_with("0x") || text.starts_with("0X");
    let belongs = |&(index, c): &(usize, char)| {
        let signs_exponent = matches!(c, '+' | '-') && text[..index].ends_with(['e', 'E']);
        is_word(c) || c == '.' || signs_exponent && !is_hex
    };
    text.char_indices().find(|place| !belongs(place)).map_or(text.len(), |(index, _)| index)
}

/// The likely cause of trouble in `tokens`, if they hold something like `0,5`.
pub(crate) fn decimal_comma(tokens: &[Token]) -> Option<TextError> {
    let is_whole = |token: &Token| token.text.bytes().all(|byte| byte.is_ascii_digit());
    tokens.array_windows().find_map(|[whole, comma, fraction]| {
        let touching = comma.text == "," && comma.is_joined && fraction.is_joined;
        let joined = touching.then(|| format!("{}.{}", whole.text, fraction.text))?;
        let number = Token { text: &joined, ..*whole };
        (is_whole(whole) && fraction.kind == Kind::Number && number.number().is_ok())
            .then(|| whole.error(format!("this looks like a decimal comma; write {number}")))
    })
}

pub(crate) fn too_deep(line: usize) -> TextError {
    TextError::new(line, format!("the expression is nested past the limit of {MAX_DEPTH} levels"))
}

/// A parser's place in its tokens.
pub(crate) struct Cursor<'t, 'a> {
    rest: &'t [Token<'a>],
    /// The line of the last token taken.
    line: usize,
    depth: usize,
}

impl<'t, 'a> Cursor<'t, 'a> {
    pub(crate) fn new(tokens: &'t [Token<'a>], line: usize) -> Self {
        Self { rest: tokens, line, depth: 0 }
    }

    pub(crate) fn rest(&self) -> &'t [Token<'a>] {
        self.rest
    }

    pub(crate) fn skip(&mut self, count: usize) {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.line = taken.last().map_or(self.line, |token| token.line);
        self.rest = rest;
    }

    /// Takes the next token if `wanted` says so.
    pub(crate) fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token<'a>> {
        let token = *self.rest.first().filter(|token| wanted(token))?;
        self.skip(1);
        Some(token)
    }

    /// Takes the next token if it is `text`.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        self.take_if(|token| token.text == text).is_some()
    }

    pub(crate) fn expect(&mut self, text: &str) -> Result<(), TextError> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub(crate) fn expected(&self, what: &str) -> TextError {
        match self.rest.first() {
            Some(token) => token.error(format!("expected {what}, found {token}")),
            None => TextError::new(self.line, format!("expected {what}, found nothing more")),
        }
    }

    /// Parses one level further down, within the limit that keeps the stack safe.
    pub(crate) fn nested<T, E: From<TextError>>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.depth == MAX_DEPTH {
            return Err(too_deep(self.line).into());
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }
}
