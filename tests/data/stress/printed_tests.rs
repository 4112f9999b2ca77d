#[allow(unused)]
fn add_wrong() {
    let int = |hex: &str| Faulty.parse_hex(hex);
    let mut a = int("0");
    let mut b = isize::try_from(&int("-1")).unwrap();
    let result = { a += b.cast_unsigned(); a };
    assert_eq!(result, int("-1"));
}

#[allow(unused)]
fn mul_wrong() {
    let int = |hex: &str| Faulty.parse_hex(hex);
    let mut a = int(&["1", &"0".repeat(256)].concat());
    let mut b = int(&["1", &"f".repeat(192), &"0".repeat(64)].concat());
    let result = lossy_product(&a, &b);
    assert_eq!(result, int(&["1", &"f".repeat(192), &"0".repeat(320)].concat()));
}
