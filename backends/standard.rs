//! What num-bigint, ibig and rug all do through the traits of Rust's standard library.

/// Those methods of `Backend`. `into` completes rug's lazy results.
macro_rules! standard_methods {
    () => {
        fn parse(&self, decimal: &str) -> Self::Int {
            decimal.parse().expect("the library reads decimal integers")
        }

        fn to_decimal(&self, a: &Self::Int) -> String {
            a.to_string()
        }

        fn add(&self, a: &Self::Int, b: &Self::Int) -> Self::Int {
            (a + b).into()
        }

        fn sub(&self, a: &Self::Int, b: &Self::Int) -> Self::Int {
            (a - b).into()
        }

        fn mul(&self, a: &Self::Int, b: &Self::Int) -> Self::Int {
            (a * b).into()
        }

        fn compare(&self, a: &Self::Int, b: &Self::Int) -> std::cmp::Ordering {
            a.cmp(b)
        }
    };
}
pub(super) use standard_methods;
