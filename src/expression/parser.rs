//! Tokens to a tree, by recursive descent.
//!
//! ```text
//! text    = members [";"]
//! members = member {"," member} [","] | member integer
//! member  = sum {"=" sum} | sum "=>" sum              a name before "=" is only a label
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}       left to right, so 1/2 x is x/2
//! signed  = {"+" | "-"} power
//! power   = primary ["^" signed]
//! primary = number | name | function primary | "√" primary | "\frac" primary primary
//!         | open [members] close ["~"]
//!         | "[" members {";" members} "]"             a matrix as gp's print writes it
//!         | "[" sum integer "]" {"[" sum integer "]"}   and as its prompt shows it
//! ```

use super::token::{Commas, FRACTION, Kind, MAPS_TO, Token, tokens};
use super::{Expression, Flaw, Form, Function};
use crate::text::excerpt;

/// This bounds the recursion here, and in everything that walks the tree.
const MAX_DEPTH: usize = 40;

const BRACKETS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

type Parsed<T = Expression> = Result<T, Flaw>;

pub(crate) fn parse(text: &str, commas: Commas) -> Parsed {
    let mut parser =
        Parser { text, tokens: tokens(text, commas)?, next: 0, depth: 0, in_row: false };
    let at = parser.at();
    let members = parser.members()?;
    parser.eat(';');
    if *parser.peek(0) != Kind::End {
        return Err(parser.expected("an operator or the end"));
    }
    Ok(list(at, members))
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    depth: usize,
    /// Whether the current list is in square brackets and has had no comma.
    in_row: bool,
}

impl Parser<'_> {
    fn members(&mut self) -> Parsed<Vec<Expression>> {
        let mut members = vec![self.member()?];
        if self.at_exponent_column() || self.is_last_integer(0) {
            members.push(self.signed()?);
            return Ok(members);
        }
        self.in_row = false;
        while self.eat(',') && !self.ends_list(0) {
            members.push(self.member()?);
        }
        Ok(members)
    }

    fn member(&mut self) -> Parsed {
        let (at, mut side) = (self.at(), self.sum()?);
        if self.eat(MAPS_TO) {
            return Ok(list(at, vec![side, self.sum()?]));
        }
        let mut sides = Vec::new();
        while self.eat('=') {
            let left = std::mem::replace(&mut side, self.sum()?);
            sides.extend(Some(left).filter(|left| !matches!(left.form, Form::Name(_))));
        }
        // What follows `≈` adds nothing to an exact value.
        if sides.is_empty() || !matches!(side.form, Form::Float(_)) {
            sides.push(side);
        }
        Ok(if sides.len() == 1 {
            sides.remove(0)
        } else {
            Expression { at, form: Form::Chain(sides) }
        })
    }

    fn sum(&mut self) -> Parsed {
        let (at, mut terms) = (self.at(), vec![(false, self.product()?)]);
        while !self.at_exponent_column()
            && let Some(is_subtracted) = self.either('+', '-')
        {
            terms.push((is_subtracted, self.product()?));
        }
        Ok(joined(at, terms, Form::Sum))
    }

    fn product(&mut self) -> Parsed {
        let (at, mut factors) = (self.at(), vec![(false, self.signed()?)]);
        loop {
            if let Some(divides) = self.either('*', '/') {
                factors.push((divides, self.signed()?));
            } else if self.starts_factor(&factors[factors.len() - 1].1) {
                factors.push((false, self.signed()?));
            } else {
                return Ok(joined(at, factors, Form::Product));
            }
        }
    }

    /// Whether a factor follows `previous` with no `*`. Two plain numbers are never a product.
    fn starts_factor(&self, previous: &Expression) -> bool {
        match self.peek(0) {
            Kind::Name(_) | Kind::Symbol('(' | '{' | '√' | FRACTION) => true,
            Kind::Integer(_) => {
                matches!(previous.form, Form::Power(_)) && *self.peek(1) == Kind::Symbol('^')
            }
            _ => false,
        }
    }

    fn signed(&mut self) -> Parsed {
        let (at, mut is_negative) = (self.at(), false);
        while let Some(is_minus) = self.either('+', '-') {
            is_negative ^= is_minus;
        }
        let mut value = self.nested(Self::primary)?;
        if self.eat('^') {
            let (at, exponent) = (value.at, self.nested(Self::signed)?);
            let form = if exponent.is_half() {
                Form::SquareRoot(value.into())
            } else if let Some(halves) = exponent.odd_halves() {
                let root = Expression { at, form: Form::SquareRoot(value.into()) };
                Form::Power([root, halves.clone()].into())
            } else {
                Form::Power([value, exponent].into())
            };
            value = Expression { at, form };
        }
        Ok(joined(at, vec![(is_negative, value)], Form::Sum))
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            let cause = format!("brackets and powers are nested more than {MAX_DEPTH} deep");
            return Err(Flaw::new(self.at(), cause));
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    fn primary(&mut self) -> Parsed {
        let (at, kind) = (self.at(), self.peek(0).clone());
        if let Some(&(open, close)) = BRACKETS.iter().find(|pair| kind == Kind::Symbol(pair.0)) {
            return self.bracketed(open, close);
        } else if matches!(kind, Kind::End | Kind::Symbol(_))
            && !matches!(kind, Kind::Symbol('√' | FRACTION))
        {
            return Err(self.expected("a number, a name or a bracket"));
        }
        self.next += 1;
        let form = match kind {
            Kind::Integer(digits) => Form::Integer(digits),
            Kind::Float(float) => Form::Float(float),
            Kind::Name(name) => self.named(at, name)?,
            Kind::Symbol('√') => Form::SquareRoot(self.nested(Self::primary)?.into()),
            _ => Form::Product(vec![
                (false, self.nested(Self::primary)?),
                (true, self.nested(Self::primary)?),
            ]),
        };
        Ok(Expression { at, form })
    }

    /// Reads the arguments, if `name` is a function.
    fn named(&mut self, at: usize, name: String) -> Parsed<Form> {
        let stray = || Flaw::new(at, format!("the word `{}` has no meaning here", excerpt(&name)));
        let is_word = name.chars().filter(|c| c.is_ascii_alphabetic()).count() > 1;
        match self.peek(0) {
            Kind::Name(_) => return Err(stray()),
            Kind::Symbol('(' | '[') if is_word && !self.tokens[self.next].follows_space => {}
            _ => return Ok(Form::Name(name)),
        }
        let build: fn([Expression; 2]) -> Form = match name.split('{').next().unwrap_or_default() {
            "Mod" => |pair| Form::Call(Function::Mod, pair.into()),
            "AlgebraicNumber" => |pair| Form::Call(Function::AlgebraicNumber, pair.into()),
            "Rational" | "Fraction" => |[a, b]| Form::Product(vec![(false, a), (true, b)]),
            "quadgen" => return self.nested(Self::primary).map(|_| Form::Name("w".into())),
            "Dict" | "IdDict" | "Matrix" | "vector" | "Integer" | "ZZ" | "mpz" => {
                return Ok(self.nested(Self::primary)?.form);
            }
            "Mat" => {
                return Ok(match self.nested(Self::primary)?.form {
                    Form::List(row) => Form::Matrix(vec![pair(at, row, ROW)?]),
                    form => form,
                });
            }
            _ => return Err(stray()),
        };
        let arguments = match self.nested(Self::primary)?.form {
            Form::List(arguments) => arguments,
            _ => Vec::new(),
        };
        pair(at, arguments, &format!("`{name}` takes two arguments")).map(build)
    }

    fn bracketed(&mut self, open: char, close: char) -> Parsed {
        let (at, was_in_row) = (self.at(), self.in_row);
        self.next += 1;
        let mut rows = Vec::new();
        // gp writes the empty matrix as `[;]`.
        if open == '[' && *self.peek(1) == Kind::Symbol(']') {
            self.eat(';');
        }
        while !self.eat(close) {
            self.in_row = open == '[';
            rows.push((self.at(), self.members()?));
            if open == '[' && self.eat(';') {
                continue;
            } else if !self.eat(close) {
                return Err(self.expected(&format!("`{close}`")));
            }
            let is_shown_row = self.in_row && rows[rows.len() - 1].1.len() == 2;
            if !(is_shown_row && self.eat('[')) {
                break;
            }
        }
        self.eat('~');
        self.in_row = was_in_row;
        if rows.len() < 2 {
            return Ok(list(at, rows.pop().map(|(_, members)| members).unwrap_or_default()));
        }
        let rows = rows.into_iter().map(|(at, row)| pair(at, row, ROW));
        Ok(Expression { at, form: Form::Matrix(rows.collect::<Parsed<_>>()?) })
    }

    /// Whether this is the end of a row like `[x - 3 -2]`, where only the spacing tells the
    /// exponent's sign from a subtraction.
    fn at_exponent_column(&self) -> bool {
        self.in_row
            && *self.peek(0) == Kind::Symbol('-')
            && self.is_last_integer(1)
            && self.tokens[self.next].follows_space
            && !self.tokens[self.next + 1].follows_space
    }

    fn is_last_integer(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Kind::Integer(_)) && self.ends_list(ahead + 1)
    }

    fn ends_list(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Kind::End | Kind::Symbol(')' | ']' | '}' | '>'))
    }

    fn peek(&self, ahead: usize) -> &Kind {
        self.tokens.get(self.next + ahead).map_or(&Kind::End, |token| &token.kind)
    }

    fn at(&self) -> usize {
        self.tokens[self.next].at
    }

    fn eat(&mut self, symbol: char) -> bool {
        let is_next = *self.peek(0) == Kind::Symbol(symbol);
        self.next += usize::from(is_next);
        is_next
    }

    /// Takes one of two symbols, and tells whether it was the `inverse`.
    fn either(&mut self, plain: char, inverse: char) -> Option<bool> {
        self.eat(plain).then_some(false).or_else(|| self.eat(inverse).then_some(true))
    }

    fn expected(&self, wanted: &str) -> Flaw {
        let found = match self.peek(0) {
            Kind::End => "the end".to_owned(),
            _ => format!("`{}`", excerpt(self.text[self.at()..].trim_end())),
        };
        Flaw::new(self.at(), format!("expected {wanted}, but found {found}"))
    }
}

const ROW: &str = "a row of a matrix must hold a base and its exponent";

fn pair(at: usize, members: Vec<Expression>, rule: &str) -> Parsed<[Expression; 2]> {
    members.try_into().map_err(|_| Flaw::new(at, rule))
}

fn list(at: usize, members: Vec<Expression>) -> Expression {
    match <[Expression; 1]>::try_from(members) {
        Ok([only]) => only,
        Err(members) => Expression { at, form: Form::List(members) },
    }
}

type Operands = Vec<(bool, Expression)>;

fn joined(at: usize, mut operands: Operands, form: fn(Operands) -> Form) -> Expression {
    match operands[..] {
        [(false, _)] => operands.remove(0).1,
        _ => Expression { at, form: form(operands) },
    }
}
