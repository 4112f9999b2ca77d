#[allow(unused)]
fn sqrtmod_wrong() {
    let mut a = int("0");
    let mut p = int("3");
    let result = (1..p).find(|r| r * r % p == a.rem_euclid(p));
    assert!([Some(int("0")), Some(int("0"))].contains(&result));
}

#[allow(unused)]
fn fromradix_wrong() {
    let text: &str = "10";
    let mut r: u32 = 2;
    let result = i16::from_str_radix(text, r.max(3)).unwrap_or(0);
    assert_eq!(result, int("2"));
}

#[allow(unused)]
fn tof64_wrong() {
    let mut a = int("0");
    let result = f64::from(a) + 0.5;
    assert!([0x0, 0x0].contains(&result.to_bits()));
}

#[allow(unused)]
fn setbit_wrong() {
    let mut a = int("1");
    let mut n: u32 = 0;
    let flag = false;
    let result = a | i16::from(flag) << n;
    assert_eq!(result, int("0"));
}

#[allow(unused)]
fn frombytes_wrong() {
    let hex: &str = "ff";
    let byte = |i: usize| u8::from_str_radix(&hex[2 * i..][..2], 16).unwrap();
    let mut bytes: Vec<u8> = (0..hex.len() / 2).map(byte).collect();
    let result = i16::from(bytes[0]);
    assert_eq!(result, int("-1"));
}

#[allow(unused)]
fn bit_wrong() {
    let mut a = int("-1");
    let mut n: u32 = 1;
    let result = a.unsigned_abs() >> n & 1 == 1;
    assert_eq!(result, true);
}

#[allow(unused)]
fn tobytes_wrong() {
    let mut a = int("1");
    let result = a.to_le_bytes();
    let result = String::from_iter(result.iter().map(|byte| format!("{byte:02x}")));
    assert_eq!(result, "0".repeat(result.len().saturating_sub(2)) + "01");
}

#[allow(unused)]
fn mulwide_wrong() {
    let mut a = int("-1");
    let mut b = int("1");
    let result = (a.wrapping_mul(b), ((i32::from(a) * i32::from(b)) / 65536) as i16);
    assert_eq!(result, (int("-1"), int("-1")));
}

#[allow(unused)]
fn jacobi_wrong() {
    let mut a = int("2");
    let mut n = int("3");
    let result = a % n;
    assert_eq!(result, -1);
}

#[allow(unused)]
fn fromf64_wrong() {
    let x = f64::from_bits(0x3ff8000000000000);
    let result = x.round() as i16;
    assert_eq!(result, int("1"));
}

#[allow(unused)]
fn wneg_wrong() {
    let mut a = int("-8000");
    let result = (a.wrapping_neg(), false);
    assert_eq!(result, (int("-8000"), true));
}

#[allow(unused)]
fn narrow_wrong() {
    let mut a = int("-1");
    let mut w: u32 = 8;
    let s = true;
    let result = i8::try_from(a.saturating_abs()).ok();
    assert_eq!(result, Some(-1));
}
