//! Reads equations as `explain` prints them, or one bare expression.

use crate::equation::{Channel, Expr, Op, Signal, Source};
use crate::text::{Cursor, Kind, TextError, Token, decimal_comma};

/// The most names, numbers and signs in the equations together.
const MAX_TOKENS: usize = 1000;

/// Each function's name, and how many arguments it takes.
const FUNCTIONS: [(&str, Op, usize); 6] = [
    ("min", Op::Min, 2),
    ("max", Op::Max, 2),
    ("clamp", Op::Clamp, 1),
    ("saturate", Op::Clamp, 1),
    ("mix", Op::Mix, 3),
    ("lerp", Op::Mix, 3),
];

/// An equation as it was written.
pub(super) struct Statement {
    pub(super) line: usize,
    /// `None` for a bare expression.
    pub(super) output: Option<Signal>,
    pub(super) value: Expr,
}

pub(super) fn statements(tokens: &[Token]) -> Result<Vec<Statement>, TextError> {
    if let Some(excess) = tokens.get(MAX_TOKENS) {
        let message = format!("the expression is past the limit of {MAX_TOKENS} names and signs");
        return Err(excess.error(message));
    }
    let mut cursor = Cursor::new(tokens, 1);
    let mut statements = Vec::new();
    while statements.is_empty() || !cursor.rest().is_empty() {
        let next = statement(&mut cursor);
        statements.push(next.map_err(|error| decimal_comma(tokens).unwrap_or(error))?);
    }
    Ok(statements)
}

fn statement(cursor: &mut Cursor) -> Result<Statement, TextError> {
    skip_stage(cursor);
    let line = cursor.rest().first().map_or(1, |token| token.line);
    let output = match cursor.rest() {
        [_, Token { text: "=", .. }, ..]
        | [_, Token { text: ".", .. }, _, Token { text: "=", .. }, ..] => {
            let (name, source, channel) = Source::parse(cursor)?;
            let output = source.at(channel.unwrap_or(Channel::Rgb));
            if !output.is_output() {
                return Err(name.error(format!("{name} is an input; assign to `rgb` or `alpha`")));
            }
            cursor.expect("=")?;
            Some(output)
        }
        _ => None,
    };
    let value = Parser(output.map_or(Channel::Rgb, |output| output.channel)).choice(cursor)?;
    let is_followed =
        matches!(cursor.rest(), [Token { text: ",", .. }, next, ..] if next.kind == Kind::Name);
    let ends = cursor.eat(";") || is_followed && cursor.eat(",");
    if !ends && cursor.rest().first().is_some_and(|next| !next.starts_line) {
        return Err(cursor.expected("`+`, `-`, `*` or the end of the equation"));
    }
    Ok(Statement { line, output, value })
}

/// Skips the heading and the names of stages that `explain` prints before its equations.
fn skip_stage(cursor: &mut Cursor) {
    cursor.eat("Equations");
    let is_label = |name: &Token, next: &Token| {
        matches!(name.text, "combine" | "fog" | "blend") && next.kind == Kind::Name
    };
    match cursor.rest() {
        [Token { text: "TMU", .. }, _, ..] => cursor.skip(2),
        [name, next, ..] if is_label(name, next) => cursor.skip(1),
        _ => {}
    }
}

/// Holds the channel that a name without one stands for.
#[derive(Clone, Copy)]
struct Parser(Channel);

impl Parser {
    /// `sum`, `flag ? sum : choice` or `sum >= 0.5 ? sum : choice`.
    fn choice(self, cursor: &mut Cursor) -> Result<Expr, TextError> {
        let condition = self.sum(cursor)?;
        if cursor.eat(">=") {
            cursor.expect("0.5")?;
            cursor.expect("?")?;
        } else if !cursor.eat("?") {
            return Ok(condition);
        }
        let set = self.sum(cursor)?;
        cursor.expect(":")?;
        let clear = cursor.nested(|cursor| self.choice(cursor))?;
        Ok(Expr::Apply(Op::Choose, vec![condition, set, clear]))
    }

    fn sum(self, cursor: &mut Cursor) -> Result<Expr, TextError> {
        let mut sum = self.product(cursor)?;
        while let Some(sign) = cursor.take_if(|token| matches!(token.text, "+" | "-")) {
            let term = self.product(cursor)?;
            sum = if sign.text == "+" { sum + term } else { sum - term };
        }
        Ok(sum)
    }

    fn product(self, cursor: &mut Cursor) -> Result<Expr, TextError> {
        let mut product = self.factor(cursor)?;
        while let Some(sign) = cursor.take_if(|token| matches!(token.text, "*" | "/")) {
            product = match (sign.text, self.factor(cursor)?) {
                ("*", factor) => product * factor,
                (_, Expr::Number(divisor)) if divisor != 0.0 => {
                    product * Expr::Number(1.0 / divisor)
                }
                _ => {
                    return Err(
                        sign.error("the chip cannot divide, except by a number other than 0")
                    );
                }
            };
        }
        Ok(product)
    }

    fn factor(self, cursor: &mut Cursor) -> Result<Expr, TextError> {
        if let Some(number) = cursor.take_if(|token| token.kind == Kind::Number) {
            Ok(Expr::Number(number.number()?))
        } else if cursor.eat("-") {
            Ok(Expr::ZERO - cursor.nested(|cursor| self.factor(cursor))?)
        } else if cursor.eat("(") {
            let inside = cursor.nested(|cursor| self.choice(cursor))?;
            cursor.expect(")").map(|()| inside)
        } else if let [name @ Token { kind: Kind::Name, .. }, Token { text: "(", .. }, ..] =
            cursor.rest()
        {
            cursor.skip(2);
            cursor.nested(|cursor| self.function(*name, cursor))
        } else {
            let (name, source, channel) = Source::parse(cursor)?;
            let signal = source.at(channel.unwrap_or(self.0));
            if signal.channel > self.0 {
                return Err(name.error(format!("an alpha cannot depend on the colour `{signal}`")));
            }
            Ok(signal.into())
        }
    }

    fn function(self, name: Token, cursor: &mut Cursor) -> Result<Expr, TextError> {
        let Some(&(_, op, count)) = FUNCTIONS.iter().find(|function| function.0 == name.text)
        else {
            let advice = "; there are min, max, clamp and mix, and a product needs its `*`";
            return Err(TextError::unknown(name, "a function", FUNCTIONS.map(|f| f.0), advice));
        };
        let mut arguments = vec![self.choice(cursor)?];
        while cursor.eat(",") {
            arguments.push(self.choice(cursor)?);
        }
        cursor.expect(")")?;
        if op == Op::Clamp && arguments[1..] == [Expr::ZERO, Expr::ONE] {
            arguments.truncate(1);
        }
        match arguments.len() {
            found if found == count => Ok(Expr::Apply(op, arguments)),
            found => Err(name.error(format!("{name} takes {count} arguments, not {found}"))),
        }
    }
}
