//! The one grammar for mathematics as people type it and as other systems print it.
//!
//! [`token`] reduces the many spellings to a few symbols, and [`parser`] makes a tree of them.
//! The tree has no meaning yet: [`integer`] takes it for a number on the command line, and
//! `certify` for an element of a field.

mod integer;
mod parser;
mod token;

pub(crate) use parser::parse;
pub(crate) use token::Commas;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Expression {
    /// The offset in the text at which it starts.
    pub at: usize,
    pub form: Form,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Decimal digits, and nothing else.
    Integer(String),
    /// A number with a decimal point or in scientific notation.
    Float(Float),
    Name(String),
    /// Terms, each with whether it is subtracted. A negation is a sum of one term.
    Sum(Vec<(bool, Expression)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<[Expression; 2]>),
    SquareRoot(Box<Expression>),
    Call(Function, Box<[Expression; 2]>),
    /// Values that are said to be equal.
    Chain(Vec<Expression>),
    /// A tuple, vector or set. Around one member, brackets only group.
    List(Vec<Expression>),
    /// Rows of a base and its exponent.
    Matrix(Vec<[Expression; 2]>),
}

impl Expression {
    /// The expressions directly inside this one.
    pub fn parts(&self) -> Vec<&Expression> {
        match &self.form {
            Form::Integer(_) | Form::Float(_) | Form::Name(_) => Vec::new(),
            Form::Sum(parts) | Form::Product(parts) => parts.iter().map(|(_, part)| part).collect(),
            Form::Power(pair) | Form::Call(_, pair) => pair.iter().collect(),
            Form::SquareRoot(radicand) => vec![radicand],
            Form::List(members) | Form::Chain(members) => members.iter().collect(),
            Form::Matrix(rows) => rows.iter().flatten().collect(),
        }
    }

    fn is_digits(&self, wanted: &str) -> bool {
        matches!(&self.form, Form::Integer(digits) if digits == wanted)
    }

    /// The n of n/2, if it is odd.
    fn odd_halves(&self) -> Option<&Expression> {
        let Form::Product(factors) = &self.form else { return None };
        let [(false, above), (true, below)] = &factors[..] else { return None };
        let is_odd =
            matches!(&above.form, Form::Integer(n) if n.ends_with(['1', '3', '5', '7', '9']));
        (is_odd && below.is_digits("2")).then_some(above)
    }

    fn is_half(&self) -> bool {
        match &self.form {
            Form::Float(Float { whole, fraction, exponent: None }) => {
                whole == "0" && fraction == "5"
            }
            _ => self.odd_halves().is_some_and(|halves| halves.is_digits("1")),
        }
    }
}

/// The digits on both sides of the point, and the power of ten that follows `e`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Float {
    whole: String,
    fraction: String,
    exponent: Option<i32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// PARI's `Mod(element, polynomial)`.
    Mod,
    /// Mathematica's `AlgebraicNumber[θ, {a, b}]`, which is a + bθ.
    AlgebraicNumber,
}

/// What is wrong with a text, and at which offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flaw {
    pub at: usize,
    /// Safe for a terminal.
    pub cause: String,
    /// The text may be right, but is more than is read.
    pub is_too_long: bool,
}

impl Flaw {
    pub fn new(at: usize, cause: impl Into<String>) -> Self {
        Flaw { at, cause: cause.into(), is_too_long: false }
    }

    pub fn too_long(at: usize, cause: impl Into<String>) -> Self {
        Flaw { is_too_long: true, ..Flaw::new(at, cause) }
    }
}
