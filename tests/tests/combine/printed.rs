//! Evaluates equations from their printed text alone, sharing no code with what prints them.

use std::collections::HashMap;

/// Values from 0 to 1 by name. `.rgb` stands for one of the three colour channels.
pub(crate) type Names = HashMap<String, f64>;

/// Works through `name = expression` lines, and adds each clamped result to `names`.
pub(crate) fn run(equations: &[String], names: &mut Names) {
    for equation in equations {
        let (name, expression) = equation.split_once(" = ").unwrap();
        let value = evaluate(expression, names);
        names.insert(name.into(), value);
    }
}

/// The value of an expression, clamped to 0..1.
pub(crate) fn evaluate(expression: &str, names: &Names) -> f64 {
    let spaced = expression.replace('(', " ( ").replace(')', " ) ").replace(',', " , ");
    let mut parser = Parser { words: spaced.split_whitespace().rev().collect(), names };
    let value = parser.choice();
    assert_eq!(parser.words, [""; 0], "left over from {expression}");
    value.clamp(0.0, 1.0)
}

/// The pixel's colour and alpha: the results of the last stages that have equations.
pub(crate) fn result(names: &Names) -> [f64; 2] {
    let last = |stages: &[&str]| *stages.iter().find_map(|&stage| names.get(stage)).unwrap();
    [last(&["pixel.rgb", "fogged.rgb", "rgb"]), last(&["pixel.a", "alpha"])]
}

struct Parser<'a> {
    /// The next word is the last.
    words: Vec<&'a str>,
    names: &'a Names,
}

impl Parser<'_> {
    fn eat(&mut self, word: &str) -> bool {
        self.words.pop_if(|next| *next == word).is_some()
    }

    fn then(&mut self, word: &str, value: f64) -> f64 {
        assert!(self.eat(word), "no {word} before {:?}", self.words);
        value
    }

    fn choice(&mut self) -> f64 {
        let mut value = self.sum();
        if self.eat(">=") {
            value = f64::from(value >= self.sum());
        }
        if !self.eat("?") {
            return value;
        }
        let set = self.sum();
        let (set, clear) = (self.then(":", set), self.sum());
        if value == 0.0 { clear } else { set }
    }

    fn sum(&mut self) -> f64 {
        let mut value = self.product();
        loop {
            match () {
                () if self.eat("+") => value += self.product(),
                () if self.eat("-") => value -= self.product(),
                () => return value,
            }
        }
    }

    fn product(&mut self) -> f64 {
        let value = self.atom();
        if self.eat("*") { value * self.product() } else { value }
    }

    fn atom(&mut self) -> f64 {
        match self.words.pop().unwrap() {
            "(" => {
                let mut value = self.choice();
                // Only `min` has two arguments.
                if self.eat(",") {
                    value = value.min(self.choice());
                }
                self.then(")", value)
            }
            "min" => self.atom(),
            "clamp" => self.atom().clamp(0.0, 1.0),
            word => word.parse().unwrap_or_else(|_| match self.names.get(word) {
                Some(&value) => value,
                None => panic!("{word} has no value"),
            }),
        }
    }
}
